#include "core/judge/solve.h"

#include <string.h>

#include "core/system/posed.h"
#include "core/system/private.h"

/* With no more matrices A than this, the full form is solved as it stands in any case. */
#define MAX_LITERAL_MATRICES 4096

/* Where the minors would take long, as over a large field, one quadric or added equations may be
 * quick. That needs them written out, which is tried up to this many unknowns. */
#define LONG_SECONDS 0.05
#define MAX_EXPANDED_UNKNOWNS 16

#define MAX_KEPT_BYTES (1u << 27)

typedef struct {
    const PlkSystem *system;
    GArray *kept; /* of PlkSolution */
    size_t limit;
    size_t bytes;
    const PlkWork *work;
} Keeper;

static gboolean wants_more(const Keeper *keeper)
{
    return keeper->kept->len < keeper->limit && keeper->bytes < MAX_KEPT_BYTES;
}

/* Counts through the values of the free unknowns, the last one fastest. */
static gboolean next_point(const PlkAffine *space, PlkElement *values)
{
    for (size_t unknown = space->unknowns; unknown-- > 0;) {
        if (plk_affine_solving_row(space, unknown) != PLK_NONE)
            continue;
        if (++values[unknown] < space->field->q)
            return TRUE;
        values[unknown] = 0;
    }
    return FALSE;
}

static gboolean keep_solutions(const PlkAffine *space, gpointer data)
{
    Keeper *keeper = data;
    const PlkSystem *system = keeper->system;
    g_autofree PlkElement *values = g_new0(PlkElement, space->unknowns + 1);
    do {
        if (!plk_work_check(keeper->work, NULL))
            return FALSE;
        plk_affine_complete(space, 1, values);
        PlkPoint *point = plk_point_new_assignment(system, values);
        PlkSolution solution = {system->part->index, point, plk_point_verdict(point)};
        g_array_append_val(keeper->kept, solution);
        keeper->bytes +=
            (space->unknowns + system->k * (system->offset + system->n)) * sizeof *values + 128;
    } while (wants_more(keeper) && next_point(space, values));
    return wants_more(keeper);
}

/* Whether the normalisation and exact relations leave just the lifts of matrices A, and no ball
 * equation is singled out: then the reduced form has the same solutions. */
static gboolean is_reducible(const PlkSystem *system)
{
    return system->form == PLK_FORM_FULL && plk_system_relations_are_exact(system) &&
           plk_system_kind_is_whole(system, PLK_KIND_NORMALISATION) &&
           plk_system_kind_is_whole(system, PLK_KIND_RELATION) &&
           (plk_system_kind_is_whole(system, PLK_KIND_BALL) ||
            !plk_system_count_on(system, PLK_KIND_BALL));
}

/* The system in the given form with the chart relations, in which only the given kinds keep what
 * was switched off. */
static PlkSystem *restate(const PlkSystem *system, PlkForm form, guint kinds)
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
    if (plk_reduced_estimate(system->part, system->m, &unexpanded) > LONG_SECONDS &&
        system->unknown_count <= MAX_EXPANDED_UNKNOWNS &&
        (plk_system_count_on(system, PLK_KIND_ADDED) || system->counts[PLK_KIND_BALL] == 1))
        unexpanded = FALSE;
    return plk_system_pose(system, unexpanded, work, error);
}

/* The keeper may be NULL. */
static gboolean count_solutions(const PlkSystem *stated, Keeper *keeper, fmpz_t count,
                                const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystem) system = NULL;
    g_autoptr(PlkPosed) posed = NULL;
    g_autoptr(GError) reduced_error = NULL;
    if (is_reducible(stated) &&
        plk_count_power(stated->field->q, stated->k * stated->width) > MAX_LITERAL_MATRICES) {
        system = restate(stated, PLK_FORM_REDUCED,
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
    if (keeper && wants_more(keeper)) {
        keeper->system = system;
        posed->task.visit = keep_solutions;
        posed->task.data = keeper;
    }
    return plk_solver_run(&posed->task, count, work, error) && plk_work_check(work, error);
}

/* Listed codewords satisfy all of Algorithm 1, so only what was added can take one away. */
static gboolean has_only_listed(const PlkSystem *system)
{
    for (PlkKind kind = 0; kind < PLK_KIND_ADDED; kind++)
        if (!plk_system_kind_is_whole(system, kind))
            return FALSE;
    return plk_system_relations_are_exact(system);
}

/* With m out of reach, the ball equations say that every coordinate is 0, or that 1 is. */
static gboolean is_plainly_empty(const PlkSystem *system)
{
    return system->m > MIN(system->k, system->r) &&
           plk_system_kind_is_whole(system, PLK_KIND_BALL) &&
           plk_system_kind_is_whole(system, PLK_KIND_NORMALISATION) &&
           !plk_system_count_on(system, PLK_KIND_ADDED);
}

static gboolean solve_part(const PlkSystem *system, Keeper *keeper, PlkSolutions *solutions,
                           const PlkWork *work, GError **error)
{
    if (is_plainly_empty(system))
        return TRUE;
    fmpz_t count;
    fmpz_t listed;
    fmpz_init(count);
    fmpz_init(listed);
    gboolean solved = count_solutions(system, keeper, count, work, error);
    if (solved && !has_only_listed(system)) {
        g_autoptr(PlkSystem) whole = restate(system, system->form, 1u << PLK_KIND_ADDED);
        PlkWork quiet = plk_work_quiet(work);
        solved = count_solutions(whole, NULL, listed, &quiet, error);
        fmpz_add(solutions->spurious, solutions->spurious, count);
        fmpz_sub(solutions->spurious, solutions->spurious, listed);
    }
    fmpz_add(solutions->count, solutions->count, count);
    fmpz_clear(count);
    fmpz_clear(listed);
    return solved;
}

PlkSolutions *plk_instance_solve(const PlkInstance *instance, const PlkSystemChoices *choices,
                                 size_t limit, const PlkWork *work, GError **error)
{
    g_autoptr(PlkSolutions) solutions = g_atomic_rc_box_new0(PlkSolutions);
    fmpz_init(solutions->count);
    fmpz_init(solutions->spurious);
    solutions->exact = TRUE;
    Keeper keeper = {
        .kept = g_array_new(FALSE, FALSE, sizeof(PlkSolution)), .limit = limit, .work = work};
    gboolean solved = TRUE;
    for (size_t part = 0; part < instance->part_count && solved; part++) {
        g_autoptr(PlkSystem) system = plk_system_new(instance, part, choices);
        solutions->exact &= plk_system_is_exact(system);
        solved = solve_part(system, &keeper, solutions, work, error);
    }
    solutions->length = keeper.kept->len;
    solutions->solutions = (PlkSolution *)g_array_free(keeper.kept, FALSE);
    solutions->complete = fmpz_equal_ui(solutions->count, solutions->length);
    return solved ? g_steal_pointer(&solutions) : NULL;
}

PlkSolutions *plk_solutions_ref(const PlkSolutions *solutions)
{
    return g_atomic_rc_box_acquire((PlkSolutions *)solutions);
}

static void solutions_clear(gpointer data)
{
    PlkSolutions *solutions = data;
    fmpz_clear(solutions->count);
    fmpz_clear(solutions->spurious);
    for (size_t i = 0; i < solutions->length; i++)
        plk_point_unref(solutions->solutions[i].point);
    g_free(solutions->solutions);
}

void plk_solutions_unref(PlkSolutions *solutions)
{
    if (solutions)
        g_atomic_rc_box_release_full(solutions, solutions_clear);
}
