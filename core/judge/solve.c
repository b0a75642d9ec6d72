#include "core/judge/solve.h"

#include "core/base/error.h"
#include "core/judge/completion.h"
#include "core/judge/count.h"
#include "core/judge/inquiry.h"
#include "core/system/private.h"

#define MAX_KEPT_BYTES (1u << 27)

typedef struct {
    GArray *kept; /* of PlkSolution */
    size_t limit;
    size_t bytes;
    const PlkWork *work;
    PlkCounting counting;
    PlkCompleter *completer; /* of the system in hand, if that has auxiliary unknowns */
} Keeper;

static gboolean wants_more(const Keeper *keeper)
{
    return keeper->kept->len < keeper->limit && keeper->bytes < MAX_KEPT_BYTES;
}

/* Counts through the values of the free unknowns, the last one fastest. */
static gboolean next_point(const PlkSystem *system, const PlkAffine *space, PlkElement *values)
{
    for (size_t unknown = space->unknowns; unknown-- > 0;) {
        if (plk_affine_solving_row(space, unknown) != PLK_NONE ||
            plk_system_is_auxiliary(system, unknown))
            continue;
        if (++values[unknown] < space->field->q)
            return TRUE;
        values[unknown] = 0;
    }
    return FALSE;
}

static gboolean keep_solutions(const PlkSystem *system, const PlkAffine *space, gpointer data)
{
    Keeper *keeper = data;
    g_autofree PlkElement *values = g_new0(PlkElement, space->unknowns + 1);
    do {
        if (!plk_work_check(keeper->work, NULL))
            return FALSE;
        plk_affine_complete(space, 1, values);
        if (keeper->completer && !plk_complete(keeper->completer, PLK_NONE, values))
            return FALSE;
        PlkPoint *point = plk_point_new_assignment(system, values);
        PlkSolution solution = {system->index, point, plk_point_verdict(point)};
        g_array_append_val(keeper->kept, solution);
        keeper->bytes +=
            (space->unknowns + system->k * (system->offset + system->n)) * sizeof *values + 128;
    } while (wants_more(keeper) && next_point(system, space, values));
    return wants_more(keeper);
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
    return !system->given && system->m > MIN(system->k, system->r) &&
           plk_system_kind_is_whole(system, PLK_KIND_BALL) &&
           plk_system_kind_is_whole(system, PLK_KIND_NORMALISATION) &&
           !plk_system_count_on(system, PLK_KIND_ADDED);
}

/* Of the solutions of Algorithm 1 with nothing off, and with or without what was added. */
static gboolean count_listed(const PlkSystem *system, gboolean with_added, fmpz_t count,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystem) whole =
        with_added ? plk_system_restate(system, system->form, 1u << PLK_KIND_ADDED)
                   : plk_system_new(system->instance, system->index,
                                    &(PlkSystemChoices){.form = system->form});
    PlkWork quiet = plk_work_quiet(work);
    return is_plainly_empty(whole) ||
           plk_system_count_solutions(whole, &(PlkCounting){0}, count, &quiet, error);
}

typedef struct {
    fmpz_t solutions;
    fmpz_t matched; /* of those, the listed codewords */
    fmpz_t listed;
} Counts;

static gboolean count_part(const PlkSystem *system, Keeper *keeper, Counts *counts, GError **error)
{
    g_autoptr(PlkCompleter) completer = NULL;
    if (plk_system_has_auxiliary(system) && wants_more(keeper)) {
        completer = plk_completer_new(system, keeper->work, error);
        if (!completer)
            return FALSE;
    }
    keeper->completer = completer;
    keeper->counting.func = wants_more(keeper) ? keep_solutions : NULL;
    keeper->counting.data = keeper;
    if (!plk_system_count_solutions(system, &keeper->counting, counts->solutions, keeper->work,
                                    error))
        return FALSE;
    if (system->given)
        return TRUE;
    if (has_only_listed(system))
        fmpz_set(counts->matched, counts->solutions);
    else if (!count_listed(system, TRUE, counts->matched, keeper->work, error))
        return FALSE;
    fmpz_set(counts->listed, counts->matched);
    return !plk_system_count_on(system, PLK_KIND_ADDED) ||
           count_listed(system, FALSE, counts->listed, keeper->work, error);
}

static gboolean solve_part(const PlkSystem *system, Keeper *keeper, PlkSolutions *solutions,
                           GError **error)
{
    if (is_plainly_empty(system) && !keeper->counting.is_projective)
        return TRUE;
    Counts counts = {0};
    gboolean solved = count_part(system, keeper, &counts, error);
    fmpz_add(solutions->count, solutions->count, counts.solutions);
    if (solved && !system->given) {
        fmpz_add(solutions->spurious, solutions->spurious, counts.solutions);
        fmpz_sub(solutions->spurious, solutions->spurious, counts.matched);
        fmpz_add(solutions->missing, solutions->missing, counts.listed);
        fmpz_sub(solutions->missing, solutions->missing, counts.matched);
    }
    fmpz_clear(counts.solutions);
    fmpz_clear(counts.matched);
    fmpz_clear(counts.listed);
    return solved;
}

/* Whatever was counted, the solutions that were kept and found spurious are so. */
static void count_spurious_seen(PlkSolutions *solutions)
{
    size_t seen = 0;
    for (size_t i = 0; i < solutions->length; i++)
        seen += solutions->solutions[i].verdict < PLK_VERDICT_LISTED;
    if (fmpz_cmp_ui(solutions->spurious, seen) < 0)
        fmpz_set_ui(solutions->spurious, seen);
    if (fmpz_cmp_ui(solutions->count, solutions->length) < 0)
        fmpz_set_ui(solutions->count, solutions->length);
}

static void compare_with_list(const PlkList *list, size_t missing, PlkSolutions *solutions)
{
    fmpz_set_ui(solutions->missing, missing);
    /* The codewords that the list leaves out may all be solutions. */
    fmpz_sub(solutions->spurious, solutions->count, list->count);
    fmpz_add(solutions->spurious, solutions->spurious, solutions->missing);
    if (!list->complete && !solutions->stopped)
        g_set_error(&solutions->stopped, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The list is cut short, so only its first %zu codewords are compared."),
                    list->length);
}

PlkSolutions *plk_solutions_new_listed(const PlkList *list, size_t missing)
{
    PlkSolutions *solutions = g_atomic_rc_box_new0(PlkSolutions);
    fmpz_sub_ui(solutions->count, list->count, missing);
    fmpz_set_ui(solutions->missing, missing);
    solutions->complete = fmpz_is_zero(solutions->count);
    return solutions;
}

/* The unchanged system of a part that is ruled out has no solution, and a code may have many. */
static gboolean can_skip(const PlkSystems *systems, size_t index)
{
    const PlkSystemChoices *choices = plk_systems_choices(systems);
    return index > 0 && !choices->kinds_off && !choices->equations_off->len &&
           choices->relations != PLK_RELATIONS_SHUFFLE && plk_systems_is_ruled_out(systems, index);
}

static gboolean leaves_partial_result(const GError *error)
{
    return g_error_matches(error, PLK_ERROR, PLK_ERROR_TIMEOUT) ||
           g_error_matches(error, PLK_ERROR, PLK_ERROR_COSTLY) ||
           g_error_matches(error, PLK_ERROR, PLK_ERROR_LIMIT);
}

PlkSolutions *plk_systems_solve_with(const PlkSystems *systems, const PlkList *list,
                                     const PlkSolveOptions *options, const PlkWork *work,
                                     GError **error)
{
    const PlkGiven *given = plk_systems_given(systems);
    const gboolean is_compared = given && given->naming != PLK_NAMING_FREE && list;
    g_autoptr(PlkInquiry) inquiry = NULL;
    if (is_compared && !options->missing) {
        inquiry = plk_inquiry_new(systems, list, work, error);
        if (!inquiry)
            return NULL;
    }
    g_autoptr(PlkSolutions) solutions = g_atomic_rc_box_new0(PlkSolutions);
    solutions->exact = TRUE;
    Keeper keeper = {.kept = g_array_new(FALSE, FALSE, sizeof(PlkSolution)),
                     .limit = options->limit,
                     .work = work,
                     .counting = {.is_projective = plk_systems_choices(systems)->projective,
                                  .ways_off = options->ways_off,
                                  .statistics = options->statistics}};
    for (size_t i = 0; i < plk_systems_count(systems) && !solutions->stopped; i++) {
        if (can_skip(systems, i))
            continue;
        g_autoptr(PlkSystem) system = plk_systems_make(systems, i);
        solutions->exact &= plk_system_is_exact(system);
        solve_part(system, &keeper, solutions, &solutions->stopped);
    }
    solutions->length = keeper.kept->len;
    solutions->solutions = (PlkSolution *)g_array_free(keeper.kept, FALSE);
    if (solutions->stopped && !leaves_partial_result(solutions->stopped)) {
        g_propagate_error(error, g_steal_pointer(&solutions->stopped));
        return NULL;
    }
    solutions->complete = !solutions->stopped && fmpz_equal_ui(solutions->count, solutions->length);
    if (is_compared)
        compare_with_list(list, (inquiry ? inquiry->missing : options->missing)->len, solutions);
    count_spurious_seen(solutions);
    return g_steal_pointer(&solutions);
}

PlkSolutions *plk_systems_solve(const PlkSystems *systems, const PlkList *list, size_t limit,
                                const PlkWork *work, GError **error)
{
    return plk_systems_solve_with(systems, list, &(PlkSolveOptions){.limit = limit}, work, error);
}

PlkPoint *plk_subspace_point(const PlkSystem *system, const PlkMatrix *rows, const PlkWork *work)
{
    g_autoptr(PlkPoint) point = plk_point_new_subspace(system->instance, rows, NULL);
    if (!point || !plk_system_has_auxiliary(system))
        return g_steal_pointer(&point);
    g_autoptr(PlkCompleter) completer = plk_completer_new(system, work, NULL);
    g_autofree PlkElement *values = plk_subspace_values(system, plk_point_subspace(point));
    if (completer)
        plk_complete_nearly(completer, values);
    if (!plk_work_check(work, NULL))
        return NULL;
    /* The unknowns cannot stand for every subspace: in the message, only for codewords. */
    g_autoptr(PlkPoint) completed = plk_point_new_assignment(system, values);
    return plk_matrix_equal(plk_point_subspace(completed), plk_point_subspace(point))
               ? g_steal_pointer(&completed)
               : g_steal_pointer(&point);
}

PlkPoint *plk_listed_point(const PlkSystem *system, const PlkList *list, size_t index,
                           const PlkWork *work)
{
    g_autoptr(PlkMatrix) rows = plk_list_matrix(list, index);
    return plk_subspace_point(system, rows, work);
}

PlkSolutions *plk_instance_solve(const PlkInstance *instance, const PlkSystemChoices *choices,
                                 size_t limit, const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystems) systems = plk_systems_new(instance, choices, work, error);
    g_autoptr(PlkSolutions) solutions =
        systems ? plk_systems_solve(systems, NULL, limit, work, error) : NULL;
    if (solutions && solutions->stopped) {
        g_propagate_error(error, g_steal_pointer(&solutions->stopped));
        return NULL;
    }
    return g_steal_pointer(&solutions);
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
    fmpz_clear(solutions->missing);
    g_clear_error(&solutions->stopped);
    for (size_t i = 0; i < solutions->length; i++)
        plk_point_unref(solutions->solutions[i].point);
    g_free(solutions->solutions);
}

void plk_solutions_unref(PlkSolutions *solutions)
{
    if (solutions)
        g_atomic_rc_box_release_full(solutions, solutions_clear);
}
