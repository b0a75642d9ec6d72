/* The bar of the first start: a sentence on what is shown, and three ways in. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_WELCOME (plk_welcome_get_type())
G_DECLARE_FINAL_TYPE(PlkWelcome, plk_welcome, PLK, WELCOME, AdwBin)

/* Shows it, unless the user has closed it or taken one of its ways before. */
void plk_welcome_offer(PlkWelcome *self, GSettings *settings);
