/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/error.h"
#include "core/command/command.h"

gboolean command_exercises(const Request *request, GError **error)
{
    return plk_fail(error, PLK_ERROR_INVALID, "exercises: not written yet");
}
