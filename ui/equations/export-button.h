/* Copies or saves the system in each format. */
#pragma once

#include "ui/model/session.h"

GtkWidget *plk_export_button_new(PlkSession *session);
