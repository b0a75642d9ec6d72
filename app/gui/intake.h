/* What arrives by the clipboard or by drag and drop. */
#pragma once

#include "window.h"

/* Makes the window take dropped files and text. */
void plk_intake_attach(PlkWindow *window);

void plk_intake_paste(PlkWindow *window);
