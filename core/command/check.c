/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/error.h"
#include "core/command/command.h"

gboolean command_check(const Request *request, GError **error)
{
    return plk_fail(error, PLK_ERROR_INVALID, "check: not written yet");
}
