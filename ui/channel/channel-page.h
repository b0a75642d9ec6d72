/* The Channel page: one transmission packet by packet, and the outcome of many. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_CHANNEL_PAGE (plk_channel_page_get_type())
G_DECLARE_FINAL_TYPE(PlkChannelPage, plk_channel_page, PLK, CHANNEL_PAGE, AdwBin)

GtkWidget *plk_channel_page_new(PlkSession *session);
