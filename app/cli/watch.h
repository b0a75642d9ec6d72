/* Stopping promptly, and showing progress on a terminal. */
#pragma once

#include "core/base/work.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_UNWRITABLE = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_BEYOND_LIMIT = 3,
} ExitStatus;

/* From now on Ctrl-C ends the program at once, wherever it is. So does the timeout, if that is
 * not 0 and the returned work has not noticed it by itself a moment earlier. */
PlkWork watch_start(double timeout_seconds);

/* Clears the progress bar, as is due before anything else is printed. */
void watch_clear_progress(void);

/* Says that the timeout has passed. Borrowed. */
const char *watch_timeout_message(void);
