/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The title and the comment of the present problem. */
#pragma once

#include "ui/model/session.h"

/* Closing it makes the change, as one step to undo. */
void plk_show_describe_dialog(GtkWindow *parent, PlkSession *session);
