/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/check.h"

#include "core/judge/reference.h"
#include "core/system/private.h"

/* Equations that get a term to blame, and codewords that are kept for finding it. */
#define MAX_BLAMED 64
#define MAX_KEPT_VALUES (1u << 20)

static int compare_faults(const void *first, const void *second)
{
    const PlkEquationId *a = &((const PlkFalseEquation *)first)->id;
    const PlkEquationId *b = &((const PlkFalseEquation *)second)->id;
    if (a->component != b->component)
        return a->component < b->component ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

typedef struct {
    PlkCheck *check;
    gboolean *solves;     /* for each listed codeword */
    size_t places_before; /* printed equations of the earlier systems */
    const PlkWork *work;
} Trial;

static gboolean try_codeword(Trial *trial, const PlkSystem *system, const GPtrArray *equations,
                             gboolean *is_false, size_t word, const PlkElement *values)
{
    gboolean solves = TRUE;
    for (guint i = 0; i < equations->len; i++) {
        const PlkEquation *equation = equations->pdata[i];
        PlkElement residue =
            is_false[i] && !solves
                ? 0
                : plk_polynomial_evaluate(system->field, equation->polynomial, values);
        solves &= !residue;
        if (!residue || is_false[i])
            continue;
        size_t before = equation->id.kind == PLK_KIND_GIVEN ? trial->places_before
                                                            : system->given->equation_count;
        PlkFalseEquation fault = {.id = equation->id,
                                  .place = before + equation->id.index + 1,
                                  .witness = word,
                                  .residue = residue};
        g_array_append_val(trial->check->false_equations, fault);
        is_false[i] = TRUE;
    }
    return solves;
}

static void blame_terms(const Trial *trial, const PlkSystem *system, guint first,
                        const PlkMatrix *words)
{
    GArray *faults = trial->check->false_equations;
    if (first >= MIN(faults->len, MAX_BLAMED))
        return;
    g_autoptr(PlkReference) reference = plk_reference_new(system, trial->work);
    for (guint i = first; i < MIN(faults->len, MAX_BLAMED); i++)
        plk_blame(&g_array_index(faults, PlkFalseEquation, i), system, reference, words,
                  trial->work);
}

static gboolean try_system(Trial *trial, const PlkSystem *system, gboolean with_blame,
                           GError **error)
{
    PlkCheck *check = trial->check;
    const PlkList *list = check->list;
    g_autoptr(GPtrArray) equations = plk_system_equations(system, trial->work, error);
    if (!equations)
        return FALSE;
    g_autofree gboolean *is_false = g_new0(gboolean, equations->len + 1);
    gboolean keeps = list->complete && list->length * system->unknown_count <= MAX_KEPT_VALUES;
    g_autoptr(PlkMatrix) words = plk_matrix_new(keeps ? list->length : 1, system->unknown_count);
    guint first = check->false_equations->len;
    size_t covered = 0;
    for (size_t word = 0; word < list->length; word++) {
        PlkElement *values = plk_matrix_row(words, keeps ? covered : 0);
        if (!plk_work_check(trial->work, error))
            return FALSE;
        if (!plk_codeword_values(system, list, word, values))
            continue;
        covered++;
        trial->solves[word] |= try_codeword(trial, system, equations, is_false, word, values);
    }
    words->rows = keeps ? covered : 1;
    g_array_sort(check->false_equations, compare_faults);
    if (with_blame)
        blame_terms(trial, system, first, keeps ? words : NULL);
    trial->places_before += plk_system_count(system, PLK_KIND_GIVEN);
    return TRUE;
}

static void fault_clear(gpointer data)
{
    PlkFalseEquation *fault = data;
    g_free(fault->blame);
    plk_polynomial_free(fault->mended);
}

static PlkCheck *check_new(const PlkSystems *systems, const PlkList *list, gboolean with_blame,
                           const PlkWork *work, GError **error)
{
    g_autoptr(PlkCheck) check = g_atomic_rc_box_new0(PlkCheck);
    check->systems = plk_systems_ref(systems);
    check->list = plk_list_ref(list);
    check->complete = list->complete;
    check->false_equations = g_array_new(FALSE, FALSE, sizeof(PlkFalseEquation));
    g_array_set_clear_func(check->false_equations, fault_clear);
    check->missing = g_array_new(FALSE, FALSE, sizeof(size_t));
    check->lacks_field_equations = !plk_given_has_field_equations(plk_systems_given(systems));

    g_autofree gboolean *solves = g_new0(gboolean, list->length + 1);
    Trial trial = {.check = check, .solves = solves, .work = work};
    for (size_t i = 0; i < plk_systems_count(systems); i++)
        if (!try_system(&trial, plk_systems_get(systems, i), with_blame, error))
            return NULL;
    for (size_t word = 0; word < list->length; word++)
        if (!solves[word])
            g_array_append_val(check->missing, word);
    check->matched = list->length - check->missing->len;
    return g_steal_pointer(&check);
}

PlkCheck *plk_check_new(const PlkSystems *systems, const PlkList *list, const PlkWork *work,
                        GError **error)
{
    return check_new(systems, list, TRUE, work, error);
}

PlkCheck *plk_check_new_unblamed(const PlkSystems *systems, const PlkList *list,
                                 const PlkWork *work, GError **error)
{
    return check_new(systems, list, FALSE, work, error);
}

PlkCheck *plk_check_ref(const PlkCheck *check)
{
    return g_atomic_rc_box_acquire((PlkCheck *)check);
}

static void check_clear(gpointer data)
{
    PlkCheck *check = data;
    plk_systems_unref(check->systems);
    plk_list_unref(check->list);
    g_array_unref(check->false_equations);
    g_array_unref(check->missing);
}

void plk_check_unref(PlkCheck *check)
{
    if (check)
        g_atomic_rc_box_release_full(check, check_clear);
}

const PlkFalseEquation *plk_check_find_false(const PlkCheck *check, PlkEquationId id)
{
    guint place = 0;
    if (!g_array_binary_search(check->false_equations, &(PlkFalseEquation){.id = id},
                               compare_faults, &place))
        return NULL;
    return &g_array_index(check->false_equations, PlkFalseEquation, place);
}

gboolean plk_check_is_same(const PlkCheck *check, const PlkSolutions *solutions)
{
    return solutions && !solutions->stopped && !check->missing->len &&
           fmpz_is_zero(solutions->spurious);
}

gboolean plk_check_differs(const PlkCheck *check, const PlkSolutions *solutions)
{
    return check->missing->len || (solutions && !fmpz_is_zero(solutions->spurious));
}
