/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The codewords on rings around the received space, beside the same counts as bars. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_DISTANCES (plk_distances_get_type())
G_DECLARE_FINAL_TYPE(PlkDistances, plk_distances, PLK, DISTANCES, AdwBin)

GtkWidget *plk_distances_new(PlkSession *session);
