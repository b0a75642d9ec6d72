/* Chooses the component of a union whose system is shown. For other codes it takes no room. */
#pragma once

#include "ui/model/session.h"

GtkWidget *plk_part_chooser_new(PlkSession *session);
