/* The Channel page: one message through the network, and the outcome of many transmissions. */
#pragma once

#include "ui/model/session.h"

GtkWidget *plk_channel_page_new(PlkSession *session);
