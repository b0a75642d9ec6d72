/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/pictures.h"

#include "ui/channel/network-picture.h"
#include "ui/channel/trials.h"
#include "ui/decode/list-pane.h"
#include "ui/decode/table-pane.h"
#include "ui/equations/equations-pane.h"
#include "ui/geometry/distances.h"
#include "ui/solver/solver-page.h"

static const struct {
    const char *name;
    const PlkSceneType *type;
} pictures[] = {
    {"route", &plk_route_scene},
    {"mixing", &plk_mixing_scene},
    {"lifting", &plk_lifting_scene},
    {"distance", &plk_distance_scene},
    {"field", &plk_field_scene},
    {"encoding", &plk_encoding_scene},
    {"code", &plk_table_scene},
    {"rank", &plk_rank_scene},
    {"network", &plk_network_scene},
    {"arrival", &plk_arrival_scene},
    {"vectors", &plk_grid_scene},
    {"meeting", &plk_meeting_scene},
    {"ball", &plk_ball_scene},
    {"two-balls", &plk_two_balls_scene},
    {"spectrum", &plk_spectrum_scene},
    {"minors", &plk_minors_scene},
    {"row-operation", &plk_row_operation_scene},
    {"entry-minor", &plk_entry_minor_scene},
    {"parity", &plk_parity_scene},
    {"checks", &plk_checks_scene},
    {"overlap", &plk_overlap_scene},
    {"lines", &plk_space_scene},
    {"determinant", &plk_determinant_scene},
    {"basis", &plk_basis_scene},
    {"bruhat", &plk_bruhat_scene},
    {"linear-equations", &plk_linear_equations_scene},
    {"solutions", &plk_solutions_scene},
    {"square-minor", &plk_square_minor_scene},
    {"quadric", &plk_quadric_scene},
    {"section", &plk_section_scene},
    {"equations", &plk_equations_scene},
    {"sieve", &plk_sieve_scene},
    {"list", &plk_list_scene},
    {"summary", &plk_summary_scene},
};

static const struct {
    const char *name;
    GtkWidget *(*create)(PlkSession *session);
} panes[] = {
    {"equations", plk_equations_pane_new}, {"list", plk_list_pane_new},
    {"table", plk_table_pane_new},         {"solver", plk_solver_page_new},
    {"distances", plk_distances_new},      {"trials", plk_trials_new},
};

typedef struct {
    const char *pictures[G_N_ELEMENTS(pictures) + 1];
    const char *panes[G_N_ELEMENTS(panes) + 1];
} Names;

static gpointer gather_names(gpointer data)
{
    static Names names;

    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++)
        names.pictures[i] = pictures[i].name;
    for (size_t i = 0; i < G_N_ELEMENTS(panes); i++)
        names.panes[i] = panes[i].name;
    return &names;
}

static const Names *all_names(void)
{
    static GOnce once = G_ONCE_INIT;

    return g_once(&once, gather_names, NULL);
}

const char *const *plk_picture_names(void)
{
    return all_names()->pictures;
}

const char *const *plk_pane_names(void)
{
    return all_names()->panes;
}

const PlkSceneType *plk_picture_type(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++)
        if (g_str_equal(pictures[i].name, name))
            return pictures[i].type;
    g_return_val_if_reached(NULL);
}

GtkWidget *plk_pane_new(const char *name, PlkSession *session)
{
    for (size_t i = 0; i < G_N_ELEMENTS(panes); i++)
        if (g_str_equal(panes[i].name, name))
            return panes[i].create(session);
    g_return_val_if_reached(NULL);
}
