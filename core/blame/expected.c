/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/expected.h"

#include "core/base/error.h"
#include "core/blame/conflicts.h"
#include "core/system/posed.h"

#define MAX_SETS_TO_BLAME 1000

/* What the values leave to solve. Its unknowns are only those that still occur, numbered afresh in
 * the same order, since the solver's work grows with the square of their number. */
typedef struct {
    PlkSolverTask task;
    GArray *conditions;
    GPtrArray *polynomials; /* of the conditions */
    GArray *order;
    PlkUnknown *numbers; /* for each of the system's unknowns, its number here from 1; or 0 */
} Remainder;

static void remainder_clear(Remainder *remainder)
{
    g_array_unref(remainder->conditions);
    g_ptr_array_unref(remainder->polynomials);
    g_array_unref(remainder->order);
    g_free(remainder->numbers);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Remainder, remainder_clear)

static void leftover_clear(gpointer leftover)
{
    plk_polynomial_free(((PlkLeftover *)leftover)->polynomial);
}

static PlkLeftover leftover_of(const PlkValues *values, PlkEquationId id, PlkCondition condition)
{
    PlkLeftover leftover = {id, PLK_LEFTOVER_OPEN, plk_values_put_in(values, condition.polynomial),
                            condition.is_inequation};
    condition.polynomial = leftover.polynomial;
    if (!plk_polynomial_degree(leftover.polynomial))
        leftover.kind =
            plk_condition_is_absurd(&condition) ? PLK_LEFTOVER_FAILS : PLK_LEFTOVER_HOLDS;
    return leftover;
}

PlkElement plk_leftover_value(const PlkLeftover *self)
{
    return self->polynomial->length ? self->polynomial->terms[0].coefficient : 0;
}

char *plk_leftover_text(const PlkLeftover *self, const PlkSystem *system, size_t max_terms,
                        PlkWriting style)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (self->kind == PLK_LEFTOVER_OPEN) {
        PlkPolynomial head = *self->polynomial;
        head.length = MIN(head.length, max_terms);
        const PlkEquation left = {.polynomial = &head,
                                  .is_inequation = self->is_inequation,
                                  .cut = head.length < self->polynomial->length};
        plk_append_relation(text, system, &left, style);
        return g_strdup(text->str);
    }
    if (self->is_inequation && self->kind == PLK_LEFTOVER_FAILS)
        return g_strdup(_("has equal sides"));
    plk_append_element(text, plk_system_field(system), plk_leftover_value(self), style.notation,
                       style.script);
    return g_strdup_printf(_("leaves %s"), text->str);
}

/* Takes the polynomial. */
static void add_condition(Remainder *remainder, PlkPolynomial *polynomial, gboolean is_inequation,
                          guint member)
{
    g_ptr_array_add(remainder->polynomials, polynomial);
    g_array_append_vals(remainder->conditions, &(PlkCondition){polynomial, is_inequation, member},
                        1);
    for (size_t term = 0; term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            remainder->numbers[plk_polynomial_factors(polynomial, term)[i]] = 1;
}

static void renumber(Remainder *remainder, size_t unknown_count, const PlkPosed *posed)
{
    PlkUnknown *numbers = remainder->numbers;
    for (size_t unknown = 0; unknown < unknown_count; unknown++)
        numbers[unknown] = numbers[unknown] ? ++remainder->task.unknown_count : 0;
    for (guint i = 0; i < remainder->polynomials->len; i++) {
        PlkPolynomial *polynomial = remainder->polynomials->pdata[i];
        for (size_t factor = 0; factor < polynomial->factor_count; factor++)
            polynomial->factors[factor] = numbers[polynomial->factors[factor]] - 1;
    }
    for (size_t i = 0; posed && i < posed->task.order_length; i++)
        if (numbers[posed->task.order[i]])
            g_array_append_vals(remainder->order, &(PlkUnknown){numbers[posed->task.order[i]] - 1},
                                1);
    remainder->task.order = (const PlkUnknown *)(const void *)remainder->order->data;
    remainder->task.order_length = remainder->order->len;
}

/* Also fills in the leftovers. The 1 that a user's system has put for the pivots' coordinate is
 * none of its equations, and so cannot be to blame. */
static Remainder put_values_in(PlkExpected *self, const GPtrArray *equations,
                               const GArray *conditions, const PlkPosed *posed)
{
    const PlkValues *values = self->values;
    const gboolean is_given = plk_system_given(self->blame->system) != NULL;
    Remainder remainder = {.task = {.field = values->field},
                           .conditions = g_array_new(FALSE, FALSE, sizeof(PlkCondition)),
                           .polynomials = plk_polynomial_array_new(),
                           .order = g_array_new(FALSE, FALSE, sizeof(PlkUnknown)),
                           .numbers = g_new0(PlkUnknown, values->unknown_count + 1)};
    for (guint i = 0; i < conditions->len; i++) {
        const PlkCondition condition = g_array_index(conditions, PlkCondition, i);
        const PlkEquationId id = ((const PlkEquation *)equations->pdata[i])->id;
        const PlkLeftover leftover = leftover_of(values, id, condition);
        const gboolean is_implied = is_given && id.kind == PLK_KIND_NORMALISATION;
        g_array_append_val(self->leftovers, leftover);
        if (leftover.kind != PLK_LEFTOVER_HOLDS)
            add_condition(&remainder, plk_polynomial_copy(leftover.polynomial),
                          condition.is_inequation, is_implied ? PLK_ASSUMED : condition.member);
    }
    for (guint i = 0; i < values->equations->len; i++)
        add_condition(&remainder, plk_values_put_in(values, values->equations->pdata[i]), FALSE,
                      PLK_ASSUMED);
    renumber(&remainder, values->unknown_count, posed);
    return remainder;
}

static PlkElement *complete_values(const PlkValues *values, const Remainder *remainder,
                                   const PlkElement *solution)
{
    PlkElement *all = g_memdup2(values->values, (values->unknown_count + 1) * sizeof *all);
    for (size_t unknown = 0; unknown < values->unknown_count; unknown++)
        if (remainder->numbers[unknown])
            all[unknown] = solution[remainder->numbers[unknown] - 1];
    return all;
}

/* Without a whole group, much is free, and the solver may take long. Where some equations are to
 * blame, so are their groups. */
static void blame_groups(PlkExpected *self, const Remainder *remainder, const PlkWork *work)
{
    PlkSuspects *blame = self->blame;
    g_autoptr(GArray) regrouped = plk_suspects_regroup(blame, remainder->conditions);
    if (!regrouped)
        return;
    g_autoptr(PlkSubsystems) groups =
        plk_subsystems_new(&remainder->task, regrouped, blame->groups->len, work);
    for (guint i = 0; i < blame->by_equation->sets->len; i++) {
        const GArray *equations = blame->by_equation->sets->pdata[i];
        g_autoptr(GArray) failing = plk_set_new();
        for (guint j = 0; j < equations->len; j++) {
            const PlkEquationId id = plk_suspects_id(blame, plk_set_at(equations, j));
            const guint group = plk_groups_find(blame->groups, id.kind, id.index);
            if (!plk_set_has(failing, group))
                g_array_append_val(failing, group);
        }
        plk_subsystems_add_witness(groups, failing);
    }
    plk_sets_free(blame->by_group);
    blame->by_group = plk_find_blame(groups, MAX_SETS_TO_BLAME, TRUE);
    if (!self->stopped || g_error_matches(groups->stopped, PLK_ERROR, PLK_ERROR_CANCELLED)) {
        g_clear_error(&self->stopped);
        self->stopped = g_steal_pointer(&groups->stopped);
    }
}

static void examine(PlkExpected *self, const Remainder *remainder, const PlkWork *work)
{
    PlkSuspects *blame = self->blame;
    g_autoptr(PlkSubsystems) equations =
        plk_subsystems_new(&remainder->task, remainder->conditions, blame->ids->len, work);
    g_autoptr(GArray) absurd = plk_subsystems_absurd(equations);
    g_autofree PlkNeed *whole = plk_subsystems_whole(equations);
    if (!absurd->len && plk_subsystems_has_solution(equations, whole)) {
        self->outcome = PLK_EXPECTED_HOLDS;
        self->solution = complete_values(self->values, remainder, equations->solution);
        blame->by_equation->is_complete = TRUE;
        return;
    }
    self->stopped = g_steal_pointer(&equations->stopped);
    if (self->stopped)
        return;

    self->outcome = PLK_EXPECTED_FAILS;
    plk_sets_free(blame->by_equation);
    blame->by_equation = plk_find_blame(equations, MAX_SETS_TO_BLAME, FALSE);
    self->stopped = g_steal_pointer(&equations->stopped);
    blame_groups(self, remainder, work);
    if (blame->by_equation->is_complete && !blame->by_equation->sets->len)
        self->outcome = PLK_EXPECTED_FAILS_PINNED;
}

PlkExpected *plk_system_expect(const PlkSystem *system, const char *text, const GArray *pinned,
                               const PlkWork *work, GError **error)
{
    g_autoptr(PlkExpected) self = g_atomic_rc_box_new0(PlkExpected);
    self->leftovers = g_array_new(FALSE, FALSE, sizeof(PlkLeftover));
    g_array_set_clear_func(self->leftovers, leftover_clear);
    self->values = plk_values_read(system, text, error);
    if (!self->values)
        return NULL;

    /* With enough values, a system can be examined that is too large to be posed whole. */
    g_autoptr(PlkPosed) posed = plk_system_pose(system, FALSE, work, NULL);
    g_autoptr(GPtrArray) equations =
        posed ? g_ptr_array_ref(posed->equations) : plk_system_equations(system, work, error);
    if (!equations)
        return NULL;
    self->blame = plk_suspects_new(system, equations);
    g_autoptr(GArray) conditions = plk_suspects_conditions(self->blame, equations, pinned);
    g_auto(Remainder) remainder = put_values_in(self, equations, conditions, posed);
    examine(self, &remainder, work);
    if (g_error_matches(self->stopped, PLK_ERROR, PLK_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&self->stopped));
        return NULL;
    }
    return g_steal_pointer(&self);
}

PlkExpected *plk_expected_ref(const PlkExpected *self)
{
    return g_atomic_rc_box_acquire((PlkExpected *)self);
}

static void expected_clear(gpointer data)
{
    PlkExpected *self = data;
    plk_values_free(self->values);
    g_free(self->solution);
    plk_suspects_free(self->blame);
    g_array_unref(self->leftovers);
    g_clear_error(&self->stopped);
}

void plk_expected_unref(PlkExpected *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, expected_clear);
}

const PlkLeftover *plk_expected_leftover(const PlkExpected *self, PlkKind kind, guint64 index)
{
    const PlkLeftover key = {.id = {.kind = kind, .index = index}};
    guint position = 0;
    return g_array_binary_search(self->leftovers, &key, plk_equation_id_compare, &position)
               ? &g_array_index(self->leftovers, PlkLeftover, position)
               : NULL;
}

static gboolean has_all_values(const PlkValues *values)
{
    for (size_t unknown = 0; unknown < values->unknown_count; unknown++)
        if (!values->is_known[unknown])
            return FALSE;
    return TRUE;
}

char *plk_expected_headline(const PlkExpected *self)
{
    const GPtrArray *sets = self->blame->by_equation->sets;
    const guint fewest = sets->len ? ((const GArray *)sets->pdata[0])->len : 0;
    switch (self->outcome) {
    case PLK_EXPECTED_UNDECIDED:
        return g_strdup(_("Not known yet whether these values extend to a solution."));
    case PLK_EXPECTED_HOLDS:
        return g_strdup(has_all_values(self->values) ? _("These values are a solution.")
                                                     : _("These values extend to a solution."));
    case PLK_EXPECTED_FAILS_PINNED:
        return g_strdup(_("No solution has these values: what is pinned already rules them out."));
    default:
        if (!fewest)
            return g_strdup(_("No solution has these values."));
        return g_strdup_printf(ngettext("No solution has these values: %u equation is to blame.",
                                        "No solution has these values: %u equations are to blame.",
                                        fewest),
                               fewest);
    }
}
