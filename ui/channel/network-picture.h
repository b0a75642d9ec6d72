/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A typed message on its way through the butterfly network. */
#pragma once

#include "ui/geometry/live-picture.h"

/* Without a session it shows a way in which the result's received space can have arrived. */
extern const PlkSceneType plk_network_scene;

/* A PlkLivePicture with an entry for the message. Typing, cutting a link or corrupting a packet
 * edits the problem's received matrix. All pictures of one session show the same network. */
GtkWidget *plk_network_picture_new(PlkSession *session);

/* The same with the controls on a line of their own, and room for a narrow window. */
GtkWidget *plk_network_page_new(PlkSession *session);
