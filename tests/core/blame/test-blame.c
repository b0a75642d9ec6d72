/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Needed equations, conflicts and blame, against trying every point and every subset. */
#include "core/base/error.h"
#include "core/base/random.h"
#include "core/blame/expected.h"
#include "core/blame/needed.h"
#include "core/system/systems.h"

#define MAX_EQUATIONS 8
#define MAX_UNKNOWNS 6
#define SUBSETS (1u << MAX_EQUATIONS)
#define UNKNOWN_VALUE G_MAXUINT32

/* A subset is a bit for each equation, or for each group. */
typedef struct {
    PlkField *field;
    PlkSystemChoices choices;
    PlkSystem *system;
    guint unknowns;
    guint length;
    guint pinned;
    guint groups[MAX_EQUATIONS]; /* the subset that each group is */
    guint group_count;
    PlkElement values[MAX_UNKNOWNS];
    GString *expect;
    guint64 counts[SUBSETS]; /* of the solutions that have those values */
} Case;

static void case_clear(Case *own)
{
    plk_system_unref(own->system);
    plk_choices_clear(&own->choices);
    plk_field_unref(own->field);
    g_string_free(own->expect, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)

static Case case_of_field(guint32 q)
{
    Case own = {.field = plk_field_new(q, NULL, 0, NULL), .expect = g_string_new(NULL)};
    plk_choices_init(&own.choices);
    for (guint i = 0; i < MAX_UNKNOWNS; i++)
        own.values[i] = UNKNOWN_VALUE;
    return own;
}

static void read_system(Case *own, const char *text, const char *unknowns)
{
    g_autoptr(GError) error = NULL;
    plk_choices_set_given(&own->choices, text, NULL);
    own->choices.unknowns = g_strdup(unknowns);
    own->choices.integers = g_strdup("residues");
    g_autoptr(PlkSystems) systems = plk_systems_new_free(own->field, &own->choices, NULL, &error);
    g_assert_no_error(error);
    own->system = plk_systems_make(systems, 0);
}

static void append_random_equation(GString *text, PlkRandom *random, const Case *own)
{
    for (guint terms = 1 + plk_random_below(random, 2); terms > 0; terms--) {
        g_string_append_printf(text, "%u", 1 + (guint)plk_random_below(random, own->field->p - 1));
        for (guint degree = 1 + plk_random_below(random, 2); degree > 0; degree--)
            g_string_append_printf(text, "*x%u", (guint)plk_random_below(random, own->unknowns));
        g_string_append(text, terms > 1 ? " + " : "");
    }
    g_string_append_printf(text, " %s %u\n", plk_random_below(random, 6) ? "=" : "!=",
                           (guint)plk_random_below(random, own->field->p));
}

static Case random_case(PlkRandom *random, size_t trial)
{
    static const guint sizes[][2] = {{2, 4}, {2, 6}, {3, 3},  {4, 3},
                                     {5, 2}, {9, 2}, {17, 2}, {19, 2}};
    const guint *size = sizes[trial % G_N_ELEMENTS(sizes)];
    Case own = case_of_field(size[0]);
    own.unknowns = size[1];
    own.length = MAX_EQUATIONS - plk_random_below(random, trial % 2 ? 3 : 6);

    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) names = g_string_new("free:x0");
    for (guint i = 1; i < own.unknowns; i++)
        g_string_append_printf(names, ",x%u", i);
    for (guint i = 0; i < own.length; i++) {
        if (i < 2 || !plk_random_below(random, 2))
            g_string_append_printf(text, "\n# part %u\n", own.group_count++);
        own.groups[own.group_count - 1] |= 1u << i;
        append_random_equation(text, random, &own);
    }
    g_test_message("trial %zu over F_%u:\n%s", trial, size[0], text->str);
    read_system(&own, text->str, names->str);
    for (guint pins = plk_random_below(random, 3); pins > 0; pins--) {
        const PlkEquationId id = {0, PLK_KIND_GIVEN, plk_random_below(random, own.length)};
        g_array_append_val(own.choices.pinned, id);
        own.pinned |= 1u << id.index;
    }
    return own;
}

static void expect_random_values(Case *own, PlkRandom *random)
{
    for (guint i = 0; i < own->unknowns; i++) {
        if (i && plk_random_below(random, 2))
            continue;
        own->values[i] = plk_random_below(random, own->field->q);
        g_string_append_printf(own->expect, "%sx%u = %u", i ? ", " : "", i, own->values[i]);
    }
    g_test_message("%s", own->expect->str);
}

static gboolean next_point(const Case *own, PlkElement *point)
{
    for (guint i = 0; i < own->unknowns; i++) {
        if (own->values[i] != UNKNOWN_VALUE)
            continue;
        if (++point[i] < own->field->q)
            return TRUE;
        point[i] = 0;
    }
    return FALSE;
}

static void first_point(const Case *own, PlkElement *point)
{
    for (guint i = 0; i < own->unknowns; i++)
        point[i] = own->values[i] == UNKNOWN_VALUE ? 0 : own->values[i];
}

static guint holding_at(const Case *own, const GPtrArray *equations, const PlkElement *point)
{
    guint holding = 0;
    for (guint i = 0; i < own->length; i++) {
        const PlkEquation *equation = equations->pdata[i];
        const gboolean vanishes = !plk_polynomial_evaluate(own->field, equation->polynomial, point);
        holding |= (guint)(vanishes != equation->is_inequation) << i;
    }
    return holding;
}

static void count_subsets(Case *own)
{
    g_autoptr(GPtrArray) equations = plk_system_equations(own->system, NULL, NULL);
    g_assert_cmpuint(equations->len, ==, own->length);
    PlkElement point[MAX_UNKNOWNS];
    first_point(own, point);
    do {
        const guint holding = holding_at(own, equations, point);
        for (guint subset = 0; subset < 1u << own->length; subset++)
            own->counts[subset] += !((subset | own->pinned) & ~holding);
    } while (next_point(own, point));
}

static guint all_of(const Case *own)
{
    return (1u << own->length) - 1;
}

/* Of the solutions of these members, or of all others. */
static guint64 count_of(const Case *own, guint members, gboolean by_group, gboolean without)
{
    guint subset = by_group ? 0 : members;
    for (guint i = 0; by_group && i < own->group_count; i++)
        subset |= members >> i & 1 ? own->groups[i] : 0;
    return own->counts[without ? all_of(own) & ~subset : subset];
}

/* A conflict has no solution; without a set to blame there is one. */
static gboolean is_minimal(const Case *own, guint members, gboolean by_group, gboolean is_blame)
{
    gboolean minimal = members && (count_of(own, members, by_group, is_blame) > 0) == is_blame;
    for (guint bit = 1; bit <= members; bit *= 2)
        if (members & bit)
            minimal &= (count_of(own, members ^ bit, by_group, is_blame) > 0) != is_blame;
    return minimal;
}

static guint bits_of(const GArray *set)
{
    guint bits = 0;
    for (guint i = 0; i < set->len; i++) {
        g_assert_true(!i || plk_set_at(set, i - 1) < plk_set_at(set, i));
        bits |= 1u << plk_set_at(set, i);
    }
    return bits;
}

/* Each set is right and stands once, also when folded. Returns how many are missing. */
static guint check_sets(const Case *own, const PlkSets *sets, gboolean by_group, gboolean is_blame)
{
    int listed[SUBSETS] = {0};
    int folded[SUBSETS] = {0};
    for (guint i = 0; i < sets->sets->len; i++)
        listed[bits_of(sets->sets->pdata[i])]++;
    for (guint i = 0; i < sets->folded->len; i++) {
        const PlkAlternatives *entry = sets->folded->pdata[i];
        g_assert_cmpuint(entry->one_of->len, !=, 1);
        folded[bits_of(entry->common)] += !entry->one_of->len;
        for (guint j = 0; j < entry->one_of->len; j++)
            folded[bits_of(entry->common) | 1u << plk_set_at(entry->one_of, j)]++;
    }
    guint missing = 0;
    for (guint members = 0; members < 1u << (by_group ? own->group_count : own->length);
         members++) {
        const int expected = is_minimal(own, members, by_group, is_blame);
        g_assert_cmpint(listed[members], <=, expected);
        g_assert_cmpint(folded[members], ==, listed[members]);
        missing += expected - listed[members];
    }
    return missing;
}

static void check_leftovers(const Case *own, const PlkExpected *expected)
{
    g_autoptr(GPtrArray) equations = plk_system_equations(own->system, NULL, NULL);
    PlkElement point[MAX_UNKNOWNS];
    first_point(own, point);
    do {
        const guint holding = holding_at(own, equations, point);
        for (guint i = 0; i < own->length; i++) {
            const PlkLeftover *left = &g_array_index(expected->leftovers, PlkLeftover, i);
            const PlkEquation *equation = equations->pdata[i];
            g_assert_cmpuint(plk_polynomial_evaluate(own->field, left->polynomial, point), ==,
                             plk_polynomial_evaluate(own->field, equation->polynomial, point));
            if (left->kind != PLK_LEFTOVER_OPEN)
                g_assert_cmpint(left->kind == PLK_LEFTOVER_HOLDS, ==, holding >> i & 1);
        }
    } while (next_point(own, point));
    for (guint i = 0; expected->solution && i < own->unknowns; i++)
        g_assert_true(own->values[i] == UNKNOWN_VALUE || own->values[i] == expected->solution[i]);
    if (expected->solution)
        g_assert_cmpuint(holding_at(own, equations, expected->solution), ==, all_of(own));
}

static void test_blame(void)
{
    PlkRandom random = {1};
    guint outcomes[PLK_EXPECTED_FAILS_PINNED + 1] = {0};
    guint with_several_sizes = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        g_auto(Case) own = random_case(&random, trial);
        expect_random_values(&own, &random);
        count_subsets(&own);
        g_autoptr(PlkExpected) expected =
            plk_system_expect(own.system, own.expect->str, own.choices.pinned, NULL, NULL);
        g_assert_no_error(expected->stopped);
        g_assert_cmpint(expected->outcome == PLK_EXPECTED_HOLDS, ==, own.counts[all_of(&own)] > 0);
        g_assert_cmpint(expected->outcome == PLK_EXPECTED_FAILS_PINNED, ==, !own.counts[0]);
        g_assert_true(expected->blame->by_equation->is_complete);
        g_assert_cmpuint(check_sets(&own, expected->blame->by_equation, FALSE, TRUE), ==, 0);
        g_assert_cmpuint(check_sets(&own, expected->blame->by_group, TRUE, TRUE), ==, 0);
        check_leftovers(&own, expected);

        const GPtrArray *sets = expected->blame->by_equation->sets;
        for (guint i = 1; i < sets->len; i++) {
            const guint before = ((GArray *)sets->pdata[i - 1])->len;
            g_assert_cmpuint(before, <=, ((GArray *)sets->pdata[i])->len);
            with_several_sizes += before < ((GArray *)sets->pdata[i])->len;
        }
        outcomes[expected->outcome]++;
    }
    for (PlkExpectedOutcome outcome = PLK_EXPECTED_HOLDS; outcome < G_N_ELEMENTS(outcomes);
         outcome++)
        g_assert_cmpuint(outcomes[outcome], >, 20);
    g_assert_cmpuint(with_several_sizes, >, 20);
}

static guint subset_of(const GArray *ids)
{
    guint subset = 0;
    for (guint i = 0; i < ids->len; i++)
        subset |= 1u << g_array_index(ids, PlkEquationId, i).index;
    return subset;
}

static gboolean is_least_enough(const Case *own, guint subset)
{
    const guint64 count = own->counts[all_of(own)];
    gboolean minimal = own->counts[subset] == count;
    for (guint bit = 1; bit <= subset; bit *= 2)
        minimal &= !(subset & bit) || own->counts[subset ^ bit] > count;
    return minimal;
}

/* No conflict that is left out differs from the first entry's only in the alternative. */
static void check_first_is_whole(const Case *own, const PlkAlternatives *first)
{
    const guint common = bits_of(first->common);
    for (guint bit = 1; bit < 1u << own->length; bit *= 2) {
        if (first->one_of->len && !(common & bit))
            g_assert_cmpint(is_minimal(own, common | bit, FALSE, FALSE), ==,
                            (bits_of(first->one_of) & bit) != 0);
        for (guint gone = 1; !first->one_of->len && gone <= common; gone *= 2)
            g_assert_false((common & gone) && !(common & bit) &&
                           is_minimal(own, (common ^ gone) | bit, FALSE, FALSE));
    }
}

static void test_needed(void)
{
    PlkRandom random = {2};
    guint cut_short = 0;
    guint with_alternatives = 0;
    for (size_t trial = 0; trial < 500; trial++) {
        g_auto(Case) own = random_case(&random, trial);
        count_subsets(&own);
        const size_t wanted = trial % 3 ? trial % 3 : 100;
        g_autoptr(PlkNeeded) found =
            plk_system_needed(own.system, own.choices.pinned, wanted, NULL, NULL);
        g_assert_no_error(found->stopped);
        g_assert_cmpuint(subset_of(found->pinned), ==, own.pinned);
        g_assert_cmpuint(found->undecided->len, ==, 0);
        g_assert_cmpint(found->contradictory, ==, !own.counts[all_of(&own)]);
        g_assert_cmpint(found->pinned_contradict, ==, !own.counts[0]);

        /* Later equations give way to earlier ones, so it is the least as a number. */
        const guint needed = subset_of(found->needed);
        for (guint subset = 0; subset <= needed; subset++)
            g_assert_cmpint(is_least_enough(&own, subset), ==, subset == needed);

        const PlkSets *conflicts = found->conflicts->by_equation;
        g_assert_cmpint(!check_sets(&own, conflicts, FALSE, FALSE), ==, conflicts->is_complete);
        g_assert_true(conflicts->is_complete ? conflicts->folded->len <= wanted
                                             : conflicts->folded->len == wanted);
        if (!conflicts->sets->len)
            continue;
        g_assert_cmpuint(bits_of(conflicts->sets->pdata[0]), ==, needed);
        check_first_is_whole(&own, conflicts->folded->pdata[0]);
        const PlkSets *groups = found->conflicts->by_group;
        g_assert_cmpint(!check_sets(&own, groups, TRUE, FALSE), ==, groups->is_complete);
        cut_short += !conflicts->is_complete;
        with_alternatives += conflicts->folded->len < conflicts->sets->len;
    }
    g_assert_cmpuint(cut_short, >, 20);
    g_assert_cmpuint(with_alternatives, >, 50);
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
    PlkRandom random = {3};
    size_t half_done = 0;
    for (size_t trial = 0; trial < 150; trial++) {
        g_auto(Case) own = random_case(&random, trial);
        count_subsets(&own);
        Clock clock = {{.progress = tick, .progress_data = &clock}, trial % 10};
        g_autoptr(PlkNeeded) found =
            plk_system_needed(own.system, own.choices.pinned, 5, &clock.work, NULL);
        const guint needed = subset_of(found->needed);
        const guint enough = needed | subset_of(found->undecided);
        if (enough != needed)
            g_assert_error(found->stopped, PLK_ERROR, PLK_ERROR_TIMEOUT);
        g_assert_cmpuint(own.counts[enough], ==, own.counts[all_of(&own)]);
        for (guint bit = 1; bit <= needed; bit *= 2)
            g_assert_true(!(needed & bit) || own.counts[enough ^ bit] > own.counts[enough]);
        check_sets(&own, found->conflicts->by_equation, FALSE, FALSE);
        g_assert_false(found->stopped && found->conflicts->by_equation->is_complete);
        half_done += needed && enough != needed;
    }
    g_assert_cmpuint(half_done, >, 5);
}

/* Each x_i has to be 0 and 1, so there are 200 conflicts, and 2^200 ways to mend them. */
static void test_many_ways(void)
{
    g_auto(Case) own = case_of_field(2);
    g_autoptr(GString) text = g_string_new("y = 1\n");
    for (guint i = 0; i < 400; i++)
        g_string_append_printf(text, "x%u = %u\n", i / 2, i % 2);
    read_system(&own, text->str, "free");
    g_autoptr(PlkExpected) expected = plk_system_expect(own.system, "y = 0", NULL, NULL, NULL);
    g_assert_no_error(expected->stopped);
    g_assert_false(expected->blame->by_equation->is_complete);
    g_assert_cmpuint(((GArray *)expected->blame->by_equation->sets->pdata[0])->len, ==, 201);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(
        plk_system_needed(own.system, NULL, 1, &(PlkWork){.cancellable = cancellable}, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
}

/* Most halves of a cipher are too hard to solve, so the search must not depend on them. */
static void test_cipher(void)
{
    enum {
        WIDTH = 64,
        ROUNDS = 12,
        WRONG = 6 * WIDTH + 3,
    };
    PlkRandom random = {4};
    g_auto(Case) own = case_of_field(2);
    g_autoptr(GString) text = g_string_new(NULL);
    guint key[WIDTH];
    guint bits[(ROUNDS + 1) * WIDTH];
    for (guint i = 0; i < WIDTH; i++) {
        key[i] = plk_random_below(&random, 2);
        bits[i] = plk_random_below(&random, 2);
        g_string_append_printf(own.expect, "k%u = %u\n", i, key[i]);
        g_string_append_printf(text, "s%u = %u\n", i, bits[i]);
    }
    for (guint i = WIDTH; i < G_N_ELEMENTS(bits); i++) {
        const guint before = (i / WIDTH - 1) * WIDTH;
        const guint a = before + (i + 1) % WIDTH;
        const guint b = before + (i + 2) % WIDTH;
        const guint c = before + (i + 7) % WIDTH;
        const guint k = (i + i / WIDTH) % WIDTH;
        bits[i] = (bits[a] * bits[b] + bits[c] + bits[i - WIDTH] + key[k]) % 2;
        g_string_append_printf(text, "s%u = s%u*s%u + s%u + s%u + k%u + %d\n", i, a, b, c,
                               i - WIDTH, k, i == WRONG);
    }
    for (guint i = ROUNDS * WIDTH; i < G_N_ELEMENTS(bits); i++)
        g_string_append_printf(text, "s%u = %u\n", i, bits[i]);
    read_system(&own, text->str, "free");
    g_autoptr(PlkExpected) expected =
        plk_system_expect(own.system, own.expect->str, NULL, NULL, NULL);
    g_assert_no_error(expected->stopped);
    const PlkAlternatives *first = expected->blame->by_equation->folded->pdata[0];
    g_assert_cmpuint(first->common->len, ==, 1);
    g_assert_cmpuint(plk_set_at(first->common, 0), ==, WRONG);
}

static void test_too_many_ways(void)
{
    g_auto(Case) own = case_of_field(2);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < 40; i++)
        g_string_append_printf(text, "x%u = %u\n", i / 2, i % 2);
    read_system(&own, text->str, "free");
    g_autoptr(PlkNeeded) needed = plk_system_needed(own.system, NULL, 100, NULL, NULL);
    g_assert_cmpuint(needed->conflicts->by_equation->sets->len, ==, 20);
    g_assert_false(needed->conflicts->by_equation->is_complete);
    g_assert_error(needed->stopped, PLK_ERROR, PLK_ERROR_LIMIT);
}

static void test_spellings_of_values(void)
{
    static const char *const taken[] = {
        "u = 1, x(1,2) = 4",        "u=1 x(1,2)=-1",
        "u = 1\nx_1_2 = 9\n",       "{u: 1, x[1,2]: 4}",
        "[[u == 1, x(1)(2) == 4]]", "{'u': 1, 'x_1_2': (2 + 2)}",
        "{u => 1, x_(1,2) => 4}",   " u = 1; x₁,₂ = 4; u = 6;",
    };
    static const char *const refused[][2] = {
        {"", "by name"},          {"1, 4", "by name"},
        {"u + v = 1", "by name"}, {"w = 1", "no such"},
        {"u = v", "element"},     {"u = 1, u = 2", "another value"},
        {"u = , v = 1", "u = :"}, {"u = 1, u + v = 2", "u = 1,"},
        {"u != 1", "by name"},
    };
    g_auto(Case) own = case_of_field(5);
    read_system(&own, "u + v + x(1,2) = 0", "free:u,v,x(1,2)");
    for (size_t i = 0; i < G_N_ELEMENTS(taken); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkValues) values = plk_values_read(own.system, taken[i], &error);
        g_assert_no_error(error);
        g_assert_true(values->is_known[0] && !values->is_known[1] && values->is_known[2]);
        g_assert_cmpuint(values->values[0], ==, 1);
        g_assert_cmpuint(values->values[2], ==, 4);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("%s", refused[i][0]);
        g_assert_null(plk_values_read(own.system, refused[i][0], &error));
        g_assert_nonnull(strstr(error->message, refused[i][1]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blame/brute-force", test_blame);
    g_test_add_func("/blame/cipher", test_cipher);
    g_test_add_func("/blame/many-ways", test_many_ways);
    g_test_add_func("/needed/brute-force", test_needed);
    g_test_add_func("/needed/partial", test_partial);
    g_test_add_func("/needed/too-many-ways", test_too_many_ways);
    g_test_add_func("/values/spellings", test_spellings_of_values);
    return g_test_run();
}
