/* What arrives by the clipboard or by drag and drop. */
#pragma once

#include "window.h"

/* Makes the window take dropped files and text. */
void plk_intake_attach(PlkWindow *window);

void plk_intake_paste(PlkWindow *window);

/* Whether one of two files is named as a problem and the other cannot be one, so that they share a
 * window. */
gboolean plk_intake_find_pair(GFile *first, GFile *second, GFile **problem, GFile **text);
