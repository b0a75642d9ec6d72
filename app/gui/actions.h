/* The window's actions on files, the undo history and the clipboard. */
#pragma once

#include "window.h"

void plk_actions_attach(PlkWindow *window);
