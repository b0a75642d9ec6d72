/* Chooses the component whose system is shown. Where there is only one, it takes no room. */
#pragma once

#include "ui/model/session.h"

GtkWidget *plk_part_chooser_new(PlkSession *session);
