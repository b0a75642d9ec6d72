/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A button that replaces the received space by one with as long a list as can be found, as one
 * undoable edit. A note beneath says whether that is proven, for as long as the space stays. */
#pragma once

#include "ui/model/session.h"

GtkWidget *plk_worst_button_new(PlkSession *session);
