/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Needed equations, pins and conflicts, against their definitions. */
#include "core/base/error.h"
#include "core/judge/needed.h"
#include "core/solver/subsets.h"
#include "tests/core/solver/systems.h"
#include "tests/core/system/cases.h"

#define MAX_EQUATIONS 8

/* A subset is a bit for each equation. */
typedef struct {
    PlkSolverTask task;
    guint all;
    guint pinned;
    gboolean flags[MAX_EQUATIONS];
    guint64 counts[1 << MAX_EQUATIONS];
} Case;

static void count_subsets(Case *own)
{
    for (guint subset = 0; subset <= own->all; subset++) {
        g_autoptr(GPtrArray) kept = g_ptr_array_new();
        for (guint i = 0; i < own->task.equations->len; i++)
            if (subset >> i & 1)
                g_ptr_array_add(kept, own->task.equations->pdata[i]);
        PlkSolverTask task = own->task;
        task.equations = kept;
        own->counts[subset] = count_by_trying(&task);
    }
}

static guint subset_with(const Case *own, const PlkSubsets *found, PlkNeed need)
{
    guint subset = 0;
    for (guint i = 0; i < own->task.equations->len; i++)
        subset |= (guint)(found->needs[i] == need) << i;
    return subset;
}

static guint subset_of(const GArray *equations)
{
    guint subset = 0;
    for (guint i = 0; i < equations->len; i++)
        subset |= 1u << g_array_index(equations, guint, i);
    return subset;
}

static gboolean is_minimal(const Case *own, guint subset)
{
    gboolean minimal =
        !(subset & own->pinned) && own->counts[subset | own->pinned] == own->counts[own->all];
    for (guint bit = 1; bit <= subset; bit *= 2)
        if (subset & bit)
            minimal &= own->counts[(subset ^ bit) | own->pinned] > own->counts[own->all];
    return minimal;
}

/* Returns how many conflicts there are. */
static size_t check_case(const Case *own, size_t wanted)
{
    g_autoptr(PlkSubsets) found = plk_subsets_find(&own->task, own->flags, wanted, NULL, NULL);
    g_assert_no_error(found->stopped);
    guint needed = subset_with(own, found, PLK_NEED_NEEDED);
    g_assert_cmpuint(subset_with(own, found, PLK_NEED_PINNED), ==, own->pinned);
    g_assert_cmpuint(subset_with(own, found, PLK_NEED_UNDECIDED), ==, 0);
    g_assert_cmpint(found->contradictory, ==, !own->counts[own->all]);
    g_assert_cmpint(found->pinned_contradict, ==, !own->counts[own->pinned]);

    /* Later equations give way to earlier ones, so it is the least as a number. */
    size_t conflicts = 0;
    g_assert_true(is_minimal(own, needed));
    for (guint subset = 0; subset <= own->all; subset++) {
        g_assert_false(subset < needed && is_minimal(own, subset));
        conflicts += subset && found->contradictory && is_minimal(own, subset);
    }
    g_assert_cmpuint(found->conflicts->len, ==, MIN(conflicts, wanted));
    g_assert_cmpint(found->all_conflicts, ==, conflicts <= wanted);
    for (size_t i = 0; i < found->conflicts->len; i++) {
        guint conflict = subset_of(found->conflicts->pdata[i]);
        g_assert_true(is_minimal(own, conflict));
        g_assert_true(i > 0 || conflict == needed);
        for (size_t j = 0; j < i; j++)
            g_assert_cmpuint(subset_of(found->conflicts->pdata[j]), !=, conflict);
    }
    return conflicts;
}

static void test_definitions(void)
{
    static const size_t sizes[][2] = {{2, 4}, {2, 6}, {3, 3}, {4, 3}, {5, 2}, {9, 2}, {17, 1}};
    PlkRandom random = {1};
    size_t with_many = 0;
    for (size_t trial = 0; trial < 280; trial++) {
        const size_t *size = sizes[trial % G_N_ELEMENTS(sizes)];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(size[0], NULL, 0, NULL);
        size_t length = MAX_EQUATIONS - plk_random_below(&random, trial % 2 ? 3 : 9);
        g_autoptr(GPtrArray) equations = random_equations(field, &random, size[1], length);
        PlkUnknown order[] = {size[1] - 1, 0};
        Case own = {
            .task = {.field = field,
                     .unknown_count = size[1],
                     .equations = equations,
                     .order = order,
                     .order_length = MIN(size[1], 2),
                     .project = trial % 3 == 0},
            .all = (1u << length) - 1,
        };
        count_subsets(&own);
        for (size_t pins = 0; pins < 3 && pins <= length; pins++) {
            size_t conflicts = check_case(&own, 100);
            with_many += conflicts > 3;
            check_case(&own, MAX(conflicts, 1));
            check_case(&own, MAX(conflicts, 2) - 1);
            size_t pin = plk_random_below(&random, MAX(length, 1));
            own.flags[pin] = TRUE;
            own.pinned |= own.all & 1u << pin;
        }
    }
    g_assert_cmpuint(with_many, >, 50);
}

/* The deadline passes at a given report of progress. */
typedef struct {
    PlkWork work;
    size_t reports;
} Clock;

static void tick(double fraction, gpointer data)
{
    Clock *clock = data;
    if (!clock->reports--)
        clock->work.deadline = 1;
}

static void test_partial(void)
{
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);
    PlkRandom random = {2};
    size_t half_done = 0;
    for (size_t trial = 0; trial < 100; trial++) {
        g_autoptr(GPtrArray) equations = random_equations(field, &random, 3, MAX_EQUATIONS);
        Case own = {.task = {.field = field, .unknown_count = 3, .equations = equations},
                    .all = (1u << MAX_EQUATIONS) - 1};
        count_subsets(&own);
        Clock clock = {{.progress = tick, .progress_data = &clock}, trial % 10};
        g_autoptr(PlkSubsets) found = plk_subsets_find(&own.task, NULL, 5, &clock.work, NULL);
        guint needed = subset_with(&own, found, PLK_NEED_NEEDED);
        guint undecided = subset_with(&own, found, PLK_NEED_UNDECIDED);
        if (undecided)
            g_assert_error(found->stopped, PLK_ERROR, PLK_ERROR_TIMEOUT);
        g_assert_cmpuint(own.counts[needed | undecided], ==, own.counts[own.all]);
        for (guint bit = 1; bit <= needed; bit *= 2)
            if (needed & bit)
                g_assert_cmpuint(own.counts[(needed | undecided) ^ bit], >, own.counts[own.all]);
        for (size_t i = 0; i < found->conflicts->len; i++)
            g_assert_true(is_minimal(&own, subset_of(found->conflicts->pdata[i])));
        g_assert_false(found->stopped && found->all_conflicts);
        half_done += needed && undecided;
    }
    g_assert_cmpuint(half_done, >, 5);
}

/* Each x_i has to be 0 and 1, so there are 20 conflicts, and 2^20 ways to mend them. */
static void test_too_many_ways(void)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    for (PlkUnknown i = 0; i < 40; i++) {
        PlkPolynomial *polynomial = plk_polynomial_new();
        plk_polynomial_append(polynomial, 1, (PlkUnknown[]){i / 2}, 1);
        plk_polynomial_append(polynomial, i % 2, NULL, 0);
        g_ptr_array_add(equations, polynomial);
    }
    PlkSolverTask task = {.field = field, .unknown_count = 20, .equations = equations};
    g_autoptr(PlkSubsets) found = plk_subsets_find(&task, NULL, 100, NULL, NULL);
    g_assert_cmpuint(found->conflicts->len, ==, 20);
    g_assert_error(found->stopped, PLK_ERROR, PLK_ERROR_LIMIT);
    g_assert_false(found->all_conflicts);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(plk_subsets_find(&task, NULL, 1, &(PlkWork){.cancellable = cancellable}, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
}

static void pin(GArray *pinned, size_t component, PlkKind kind, guint64 index)
{
    g_array_append_vals(pinned, &(PlkEquationId){component, kind, index}, 1);
}

/* In the worked example, x12 = 1 and the ball equation is x12 + x23 = 0. */
static void test_system(void)
{
    g_autoptr(PlkInstance) instance = case_first_example();
    PlkSystemChoices choices = case_choices(PLK_FORM_FULL, PLK_RELATIONS_CHART, 0);
    g_ptr_array_add(choices.added, "x12");
    g_ptr_array_add(choices.added, "x23");
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, &choices);
    case_choices_clear(&choices);

    g_autoptr(GArray) pinned = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    pin(pinned, 0, PLK_KIND_BALL, 0);
    pin(pinned, 1, PLK_KIND_ADDED, 0);
    pin(pinned, 0, PLK_KIND_NORMALISATION, 0);
    g_autoptr(PlkNeeded) two = plk_system_needed(system, pinned, 5, NULL, NULL);
    g_assert_true(two->contradictory && two->all_conflicts && !two->pinned_contradict);
    g_assert_cmpuint(two->pinned->len, ==, 2);
    g_assert_cmpuint(two->conflicts->len, ==, 2);
    for (size_t i = 0; i < 2; i++) {
        const GArray *conflict = g_ptr_array_index(two->conflicts, i);
        g_assert_cmpuint(conflict->len, ==, 1);
        g_assert_true(plk_equation_ids_contain(conflict, (PlkEquationId){0, PLK_KIND_ADDED, i}));
    }

    pin(pinned, 0, PLK_KIND_ADDED, 1);
    g_autoptr(PlkNeeded) none = plk_system_needed(system, pinned, 5, NULL, NULL);
    g_assert_true(none->pinned_contradict);
    g_assert_cmpuint(none->conflicts->len + none->needed->len, ==, 0);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(
        plk_system_needed(system, pinned, 5, &(PlkWork){.cancellable = cancellable}, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/subsets/definitions", test_definitions);
    g_test_add_func("/subsets/partial", test_partial);
    g_test_add_func("/subsets/too-many-ways", test_too_many_ways);
    g_test_add_func("/subsets/system", test_system);
    return g_test_run();
}
