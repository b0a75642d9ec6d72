/* Lets one frame show an edit with all that follows from it. Painted at once, the edit would be
 * shown alone, and its results a whole frame later. */
#pragma once

/* Puts off painting until no job is busy, for half a frame at most. Input is handled meanwhile. */
void plk_hold_frame_for_jobs(void);
