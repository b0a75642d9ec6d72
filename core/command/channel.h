/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What `channel` shares with `simulate`. */
#pragma once

#include "core/command/command.h"

/* The RREF that --sent or --message gives. It stays NULL where neither does. */
gboolean input_sent(const Request *request, const PlkCode *code, PlkMatrix **sent, GError **error);
