/* The process: its windows, its settings, and what all windows share. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_APPLICATION (plk_application_get_type())
G_DECLARE_FINAL_TYPE(PlkApplication, plk_application, PLK, APPLICATION, AdwApplication)

GApplication *plk_application_new(void);
