/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the debugger's long jobs ask of the library. */
#pragma once

#include "ui/equations/debugger.h"

extern const PlkLongJobType plk_task_types[PLK_TASK_COUNT];
