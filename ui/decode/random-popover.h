/* "Random…": a received matrix from the channel. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_RANDOM_POPOVER (plk_random_popover_get_type())
G_DECLARE_FINAL_TYPE(PlkRandomPopover, plk_random_popover, PLK, RANDOM_POPOVER, GtkPopover)

GtkWidget *plk_random_popover_new(PlkSession *session);
