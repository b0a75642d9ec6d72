/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/count.h"

#include "core/system/posed.h"
#include "core/system/private.h"

/* With no more matrices A than this, the full form is solved as it stands in any case. */
#define MAX_LITERAL_MATRICES 4096

/* Where the minors would take long, as over a large field, one quadric or added equations may be
 * quick. That needs them written out, which is tried up to this many unknowns. */
#define LONG_SECONDS 0.05
#define MAX_EXPANDED_UNKNOWNS 16

typedef struct {
    const PlkSystem *system;
    PlkSolutionsFunc func;
    gpointer data;
} Visit;

/* Whether the normalisation and exact relations leave just the lifts of matrices A, and no ball
 * equation is singled out: then the reduced form has the same solutions. */
static gboolean is_reducible(const PlkSystem *system)
{
    return !system->given && system->form == PLK_FORM_FULL &&
           plk_system_relations_are_exact(system) &&
           plk_system_kind_is_whole(system, PLK_KIND_NORMALISATION) &&
           plk_system_kind_is_whole(system, PLK_KIND_RELATION) &&
           (plk_system_kind_is_whole(system, PLK_KIND_BALL) ||
            !plk_system_count_on(system, PLK_KIND_BALL));
}

PlkSystem *plk_system_restate(const PlkSystem *system, PlkForm form, guint kinds)
{
    g_autoptr(GArray) off = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    PlkSystemChoices choices = {.form = form, .equations_off = off, .added = system->added};
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        if (!(kinds >> kind & 1))
            continue;
        if (system->counts[kind] && !plk_system_count_on(system, kind))
            choices.kinds_off |= 1u << kind;
        for (size_t i = 0; i < system->off[kind]->len; i++) {
            PlkEquationId id = {system->part->index, kind,
                                g_array_index(system->off[kind], guint64, i)};
            g_array_append_val(off, id);
        }
    }
    return plk_system_new(system->instance, system->part->index, &choices);
}

static PlkPosed *pose(const PlkSystem *system, const PlkWork *work, GError **error)
{
    gboolean unexpanded;
    if (system->given)
        return plk_system_pose(system, FALSE, work, error);
    if (plk_reduced_estimate(system->part, system->m, &unexpanded) > LONG_SECONDS &&
        system->unknown_count <= MAX_EXPANDED_UNKNOWNS &&
        (plk_system_count_on(system, PLK_KIND_ADDED) || system->counts[PLK_KIND_BALL] == 1))
        unexpanded = FALSE;
    return plk_system_pose(system, unexpanded, work, error);
}

static gboolean pass_on(const PlkAffine *space, gpointer data)
{
    const Visit *visit = data;
    return visit->func(visit->system, space, visit->data);
}

gboolean plk_system_count_solutions(const PlkSystem *stated, PlkSolutionsFunc func, gpointer data,
                                    fmpz_t count, const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystem) system = NULL;
    g_autoptr(PlkPosed) posed = NULL;
    g_autoptr(GError) reduced_error = NULL;
    if (is_reducible(stated) &&
        plk_count_power(stated->field->q, stated->k * stated->width) > MAX_LITERAL_MATRICES) {
        system =
            plk_system_restate(stated, PLK_FORM_REDUCED,
                               1u << PLK_KIND_PARITY | 1u << PLK_KIND_BALL | 1u << PLK_KIND_ADDED);
        posed = pose(system, work, &reduced_error);
    }
    if (!posed) {
        /* An added equation may be too long only in the reduced form. */
        plk_system_unref(system);
        system = plk_system_ref(stated);
        posed = pose(system, work, reduced_error ? NULL : error);
    }
    if (!posed) {
        if (reduced_error)
            g_propagate_error(error, g_steal_pointer(&reduced_error));
        return FALSE;
    }
    Visit visit = {system, func, data};
    posed->task.visit = func ? pass_on : NULL;
    posed->task.data = &visit;
    return plk_solver_run(&posed->task, count, work, error) && plk_work_check(work, error);
}
