/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scene that follows the session and its selection, as large as its room allows. Where the
 * problem is too large for it, it says so and offers an example, through "win.example".
 *
 * Properties: "covered" (gboolean) leaves the results out of the picture and its caption;
 *             "staged" (gboolean) is as in PlkScene, and drops the heading, the caption and the
 *             button that saves.
 * Signals:    "shown" (), when it has another scene or none;
 *             "spot-activated" (guint spot), for a type that has no `choose`. */
#pragma once

#include "ui/geometry/scene.h"

#define PLK_TYPE_LIVE_PICTURE (plk_live_picture_get_type())
G_DECLARE_FINAL_TYPE(PlkLivePicture, plk_live_picture, PLK, LIVE_PICTURE, AdwBin)

GtkWidget *plk_live_picture_new(PlkSession *session, const PlkSceneType *type);

/* Beside the heading; it stays on a stage. */
void plk_live_picture_add_control(PlkLivePicture *self, GtkWidget *control);

/* The computed scene on show, or NULL. Borrowed. */
const PlkScene *plk_live_picture_get_scene(PlkLivePicture *self);

/* Shows a scene that was computed elsewhere, until the user selects something in it. It is borrowed
 * until the next call; with NULL the picture is empty. From then on, new results are the lender's
 * business. */
void plk_live_picture_lend(PlkLivePicture *self, const PlkScene *scene);

/* Plays the type's motion, unless the desktop asks for none; or ends it. */
void plk_live_picture_move(PlkLivePicture *self, size_t earlier_radius);
void plk_live_picture_rest(PlkLivePicture *self);

/* Whether the scene is of the session's newest problem. */
gboolean plk_live_picture_is_current(PlkLivePicture *self);

/* Computes anew, as when what the type recalls has changed. */
void plk_live_picture_refresh(PlkLivePicture *self);

/* Selects a listed codeword, makes any other subspace the probe, and deselects the selected. */
void plk_live_picture_select(PlkLivePicture *self, const PlkMatrix *rref);
