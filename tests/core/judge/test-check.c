/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/code/edit.h"
#include "core/code/family.h"
#include "core/decode/decode.h"
#include "core/format/export/export.h"
#include "planted.h"
#include "tests/core/system/cases.h"

static PlkSystems *read_systems(const PlkInstance *instance, const char *text, const char *unknowns,
                                GError **error)
{
    g_auto(PlkSystemChoices) choices;
    plk_choices_init(&choices);
    plk_choices_set_given(&choices, text, NULL);
    choices.unknowns = g_strdup(unknowns);
    return plk_systems_new(instance, &choices, NULL, error);
}

static PlkSystemVerdict *judge(const PlkInstance *instance, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkSystems) systems = read_systems(instance, text, NULL, &error);
    if (error)
        g_test_message("%s", text);
    g_assert_no_error(error);
    g_autoptr(PlkList) list = plk_instance_decode(instance, &PLK_DECODE_OPTIONS_INIT, NULL, NULL);
    PlkSystemVerdict *verdict = plk_judge(systems, list, NULL, NULL, NULL);
    g_assert_null(verdict->stopped);
    g_autoptr(PlkSolutions) solved = plk_systems_solve(systems, list, 8, NULL, NULL);
    g_assert_true(fmpz_equal(verdict->solutions->count, solved->count));
    return verdict;
}

static void assert_same(const PlkInstance *instance, const char *text)
{
    g_assert_nonnull(text);
    g_autoptr(PlkSystemVerdict) verdict = judge(instance, text);
    if (verdict->outcome != PLK_OUTCOME_SAME)
        g_test_message("%s", text);
    g_assert_cmpint(verdict->outcome, ==, PLK_OUTCOME_SAME);
    g_assert_true(fmpz_equal(verdict->solutions->count, verdict->list->count));
    g_assert_cmpuint(verdict->faults->len, ==, 0);
}

static gboolean names_among_first(const PlkSystemVerdict *verdict, PlkCause cause, guint first)
{
    for (guint i = 0, named = 0; i < verdict->claims->len && named < first; i++) {
        const PlkClaim *claim = &g_array_index(verdict->claims, PlkClaim, i);
        named += claim->kind == PLK_CLAIM_CAUSE;
        if (claim->kind == PLK_CLAIM_CAUSE && claim->cause == cause)
            return TRUE;
    }
    return FALSE;
}

static void test_planted(gconstpointer data)
{
    static const struct {
        guint32 q;
        size_t n, k, delta, erasures, errors;
    } shapes[] = {
        {3, 4, 2, 2, 1, 1}, {5, 5, 2, 2, 1, 1}, {2, 6, 3, 2, 1, 1},
        {3, 6, 3, 2, 1, 1}, {3, 6, 3, 3, 2, 2}, {3, 6, 3, 2, 0, 2},
    };
    PlkCause cause = (PlkCause)GPOINTER_TO_UINT(data);
    PlkRandom random = {cause + 1};
    size_t shown = 0;
    for (size_t round = 0; round < 4 * G_N_ELEMENTS(shapes); round++) {
        size_t i = round % G_N_ELEMENTS(shapes);
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, shapes[i].q, shapes[i].n, shapes[i].k, shapes[i].delta,
                           shapes[i].erasures, shapes[i].errors);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        if (cause == PLK_CAUSE_RADIUS &&
            instance->min_intersection >= MIN(shapes[i].k, instance->space->rows))
            continue;
        g_autofree char *text = planted_system(instance, cause, &random);
        g_autoptr(PlkSystemVerdict) verdict = judge(instance, text);
        if (verdict->outcome == PLK_OUTCOME_SAME)
            continue;
        shown++;
        if (!names_among_first(verdict, cause, 2))
            g_test_message("round %zu:\n%s", round, text);
        g_assert_true(names_among_first(verdict, cause, 2));
        assert_same(instance, verdict->corrected);
    }
    if (cause == PLK_CAUSE_COUNT)
        g_assert_cmpuint(shown, ==, 0);
    else
        g_assert_cmpuint(shown, >=, 4);
}

static void test_exports_read_back(void)
{
    static const struct {
        PlkFamily family;
        guint32 q;
        size_t n, k, delta, radius;
    } shapes[] = {
        {PLK_FAMILY_GABIDULIN, 2, 6, 3, 2, 2},  {PLK_FAMILY_GABIDULIN, 4, 4, 2, 2, 2},
        {PLK_FAMILY_GABIDULIN, 2, 10, 2, 2, 2}, {PLK_FAMILY_GABIDULIN, 3, 3, 1, 1, 2},
        {PLK_FAMILY_UNION, 2, 6, 2, 2, 2},      {PLK_FAMILY_UNION, 3, 6, 2, 2, 0},
        {PLK_FAMILY_MULTILEVEL, 2, 6, 3, 2, 4}, {PLK_FAMILY_MULTILEVEL, 3, 6, 3, 2, 4},
        {PLK_FAMILY_EXPLICIT, 3, 4, 2, 2, 2},
    };
    PlkRandom random = {7};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes) * PLK_FORM_COUNT; i++) {
        size_t at = i / PLK_FORM_COUNT;
        g_autoptr(PlkProblem) problem =
            plk_problem_new(shapes[at].q, shapes[at].n, shapes[at].k, shapes[at].delta);
        plk_code_spec_set_family(&problem->code, shapes[at].family);
        g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, NULL);
        plk_problem_set_received(problem,
                                 plk_matrix_new_random(field, &random, shapes[at].k, shapes[at].n));
        problem->radius = shapes[at].radius;
        problem->system.form = (PlkForm)(i % PLK_FORM_COUNT);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++) {
            if (!plk_export_check_field(format, field, NULL))
                continue;
            g_test_message("case %zu as %s", i, plk_export_name(format));
            g_autofree char *text = plk_export_text(instance, format, NULL, NULL);
            assert_same(instance, text);
        }
    }
}

/* The paper's second example, in which the relation has lost a term's right index. */
static void test_blames_a_term(void)
{
    g_autoptr(PlkInstance) instance = case_second_example();
    g_autoptr(PlkSystemVerdict) verdict =
        judge(instance, "x12 = 1\nx13 + x23 + x24\nx14 + x23\nx12 + x13 + x23 + x24 + x34\n"
                        "x12*x34 + x13*x24 + x14*x24\n");
    g_assert_cmpuint(verdict->faults->len, ==, 1);
    const PlkFault *fault = &g_array_index(verdict->faults, PlkFault, 0);
    g_assert_cmpuint(fault->place, ==, 5);
    g_assert_cmpuint(fault->residue, ==, 1);
    g_assert_cmpstr(fault->change, ==, "It holds with x14*x23 in place of x14*x24.");
    g_assert_cmpint(g_array_index(verdict->claims, PlkClaim, 0).kind, ==, PLK_CLAIM_FALSE);
    g_assert_cmpuint(verdict->repairs->len, ==, 1);
    assert_same(instance, verdict->corrected);
}

static void test_namings(void)
{
    g_autoptr(PlkInstance) instance = case_second_example();
    assert_same(instance, "a21 + a11 + a12\na22 + a11\n1 + a21 + a11 + a12 + a11*a22 + a12*a21\n");
    assert_same(instance,
                "x13 + x23 + x24\nx14 + x23\n1 + x13 + x23 + x24 + x34\nx34 + x13*x24 + x14*x23\n");

    g_autoptr(GError) error = NULL;
    g_assert_null(read_systems(instance, "x12 = 1\nx13 + x23\n", NULL, &error));
    g_assert_nonnull(strstr(error->message, "sets-from-0"));
    g_autoptr(PlkSystems) chosen =
        read_systems(instance, "x12 = 1\nx13 + x23\n", "sets-from-0", NULL);
    g_assert_cmpint(plk_systems_given(chosen)->naming, ==, PLK_NAMING_SETS_FROM_0);
    g_assert_null(read_systems(instance, "u + v\n", NULL, NULL));
    g_assert_null(read_systems(instance, "u + v\n", "u,v", NULL));
}

static void test_own_system_misses_codewords(void)
{
    g_autoptr(PlkInstance) instance = case_second_example();
    g_auto(PlkSystemChoices) choices;
    plk_choices_init(&choices);
    g_ptr_array_add(choices.added, g_strdup("x13 = 1"));
    g_autoptr(PlkSolutions) solutions = plk_instance_solve(instance, &choices, 8, NULL, NULL);
    assert_count(solutions->count, "2");
    assert_count(solutions->missing, "1");
    assert_count(solutions->spurious, "0");
}

enum {
    FREE_UNKNOWNS = 4,
    FREE_TERMS = 3,
    MAX_FREE_EQUATIONS = 5
};

typedef struct {
    guint32 coefficient;
    guint32 exponents[FREE_UNKNOWNS];
} Term;

/* Exponents reach beyond q, so that the reader must reduce them. */
static char *write_random_terms(Term *terms, size_t count, guint32 q, PlkRandom *random)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        terms[i].coefficient = (guint32)plk_random_below(random, q);
        g_string_append_printf(text, "%s%u", i % FREE_TERMS ? " + " : "\n", terms[i].coefficient);
        for (size_t j = 0; j < FREE_UNKNOWNS; j++) {
            terms[i].exponents[j] =
                plk_random_below(random, 2) ? (guint32)plk_random_below(random, q + 3) : 0;
            if (terms[i].exponents[j])
                g_string_append_printf(text, "*u%zu^%u", j, terms[i].exponents[j]);
        }
    }
    return g_string_free(text, FALSE);
}

/* The digits of `point` in base q are the values of the unknowns. */
static gboolean all_vanish(const Term *terms, size_t count, guint32 q, guint32 point)
{
    guint32 sum = 0;
    for (size_t i = 0; i < count; i++) {
        guint32 product = terms[i].coefficient;
        for (guint32 j = 0, rest = point; j < FREE_UNKNOWNS; j++, rest /= q)
            for (guint32 power = 0; power < terms[i].exponents[j]; power++)
                product = product * (rest % q) % q;
        sum = (sum + product) % q;
        if (sum && (i + 1) % FREE_TERMS == 0)
            return FALSE;
    }
    return TRUE;
}

static void test_counts_match_brute_force(void)
{
    static const guint32 primes[] = {2, 3, 5, 7};
    PlkRandom random = {11};
    size_t contradictory = 0;
    for (size_t round = 0; round < 200; round++) {
        const guint32 q = primes[round % G_N_ELEMENTS(primes)];
        const size_t count = FREE_TERMS * (1 + plk_random_below(&random, MAX_FREE_EQUATIONS));
        Term terms[FREE_TERMS * MAX_FREE_EQUATIONS];
        g_autofree char *text = write_random_terms(terms, count, q, &random);
        guint64 expected = 0;
        for (guint32 point = 0; point < q * q * q * q; point++)
            expected += all_vanish(terms, count, q, point);
        contradictory += !expected;

        g_test_message("over F_%u:%s", q, text);
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
        g_auto(PlkSystemChoices) choices;
        plk_choices_init(&choices);
        plk_choices_set_given(&choices, text, NULL);
        choices.unknowns = g_strdup("free:u0,u1,u2,u3");
        g_autoptr(PlkSystems) systems = plk_systems_new_free(field, &choices, NULL, &error);
        g_assert_no_error(error);
        g_autoptr(PlkSolutions) solutions = plk_systems_solve(systems, NULL, 0, NULL, NULL);
        g_assert_cmpuint(fmpz_get_ui(solutions->count), ==, expected);
    }
    g_assert_cmpuint(contradictory, >, 0);
    g_assert_cmpuint(contradictory, <, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (PlkCause cause = 0; cause <= PLK_CAUSE_COUNT; cause++) {
        if (cause > PLK_CAUSE_DROPPED && cause < PLK_CAUSE_COUNT)
            continue;
        g_autofree char *path = g_strconcat(
            "/check/planted/", cause < PLK_CAUSE_COUNT ? plk_cause_name(cause) : "none", NULL);
        g_test_add_data_func(path, GUINT_TO_POINTER(cause), test_planted);
    }
    g_test_add_func("/check/exports-read-back", test_exports_read_back);
    g_test_add_func("/check/blames-a-term", test_blames_a_term);
    g_test_add_func("/check/namings", test_namings);
    g_test_add_func("/check/own-system-misses-codewords", test_own_system_misses_codewords);
    g_test_add_func("/check/counts-match-brute-force", test_counts_match_brute_force);
    return g_test_run();
}
