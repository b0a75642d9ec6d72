/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures and panes that a lecture can name. docs/lectures.md describes them. */
#pragma once

#include "ui/geometry/scene.h"

/* Up to a NULL. For any thread. */
const char *const *plk_picture_names(void);
const char *const *plk_pane_names(void);

/* The name is one of those. */
const PlkSceneType *plk_picture_type(const char *name);
GtkWidget *plk_pane_new(const char *name, PlkSession *session);

/* The scenes below draw the subspace of the scene as U, and need it to be a codeword. */

/* scenes-code.c */
extern const PlkSceneType plk_lifting_scene;
extern const PlkSceneType plk_row_operation_scene;
extern const PlkSceneType plk_arrival_scene;
extern const PlkSceneType plk_list_scene;

/* scenes-field.c */
extern const PlkSceneType plk_field_scene;
extern const PlkSceneType plk_encoding_scene;

/* scenes-minors.c */
extern const PlkSceneType plk_minors_scene;
extern const PlkSceneType plk_entry_minor_scene;
extern const PlkSceneType plk_square_minor_scene;
extern const PlkSceneType plk_determinant_scene;

/* scenes-equations.c */
extern const PlkSceneType plk_parity_scene;
extern const PlkSceneType plk_basis_scene;
extern const PlkSceneType plk_solutions_scene;
extern const PlkSceneType plk_linear_equations_scene;
extern const PlkSceneType plk_equations_scene;

/* scenes-dimensions.c */
extern const PlkSceneType plk_rank_scene;
extern const PlkSceneType plk_checks_scene;
extern const PlkSceneType plk_overlap_scene;

/* scenes-distance.c */
extern const PlkSceneType plk_distance_scene;
extern const PlkSceneType plk_meeting_scene;
extern const PlkSceneType plk_ball_scene;
extern const PlkSceneType plk_spectrum_scene;
extern const PlkSceneType plk_two_balls_scene;

/* scenes-overview.c */
extern const PlkSceneType plk_route_scene;
extern const PlkSceneType plk_summary_scene;
extern const PlkSceneType plk_mixing_scene;
extern const PlkSceneType plk_section_scene;

/* image-scene.c: a lecturer's own image. It has no `compute`; its model comes from the second
 * function, which takes what the first gave. Both are for a worker. */
extern const PlkSceneType plk_image_scene;
GObject *plk_image_load(const char *path, GError **error);
gpointer plk_image_model_new(GObject *image, const char *description);
