#include "cases.h"

#include "core/format/problem-file.h"

PlkInstance *case_first_example(void)
{
    return sample_named_instance("worked-examples.json", "first");
}

PlkInstance *case_second_example(void)
{
    return sample_named_instance("worked-examples.json", "second");
}

PlkInstance *case_shuffle_counterexample(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_problem_read_file(
        g_test_get_filename(G_TEST_DIST, "vectors", "shuffle-counterexample.plucker", NULL), NULL,
        &error);
    g_assert_no_error(error);
    return sample_instance(problem);
}

PlkInstance *case_random(PlkRandom *random, PlkFamily family, guint32 q, size_t n, size_t k,
                         size_t delta, size_t rows, size_t radius)
{
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(PlkProblem) problem = plk_problem_new(q, n, k, delta);
    problem->code.family = family;
    if (family == PLK_FAMILY_LINEAR)
        problem->code.basis =
            plk_matrix_new_random(field, random, 1 + plk_random_below(random, 4), k * (n - k));
    plk_matrix_free(problem->received);
    problem->received = plk_matrix_new_random(field, random, rows, n);
    /* A zero column makes the left block singular also over a large field. */
    size_t zero_column = plk_random_below(random, 3 * k);
    for (size_t row = 0; row < rows && zero_column < k; row++)
        plk_matrix_set(problem->received, row, zero_column, 0);
    problem->radius = radius;
    problem->radius_is_2e = FALSE;
    return sample_instance(problem);
}

PlkSystem *case_system(const PlkInstance *instance, PlkForm form, PlkRelations relations)
{
    return plk_system_new(instance, 0, &(PlkSystemChoices){.form = form, .relations = relations});
}

PlkEquation *case_equation(const PlkSystem *system, PlkKind kind, guint64 index, size_t max_terms)
{
    g_autoptr(GError) error = NULL;
    PlkEquation *equation = plk_system_equation(system, kind, index, max_terms, &error);
    g_assert_no_error(error);
    return equation;
}

PlkSystemChoices case_choices(PlkForm form, PlkRelations relations, guint kinds_off)
{
    return (PlkSystemChoices){.relations = relations,
                              .form = form,
                              .kinds_off = kinds_off,
                              .equations_off = g_array_new(FALSE, FALSE, sizeof(PlkEquationId)),
                              .added = g_ptr_array_new()};
}

void case_switch_off(PlkSystemChoices *choices, size_t component, PlkKind kind, guint64 index)
{
    PlkEquationId id = {component, kind, index};
    g_array_append_val(choices->equations_off, id);
}

void case_choices_clear(PlkSystemChoices *choices)
{
    g_array_unref(choices->equations_off);
    g_ptr_array_unref(choices->added);
}

gboolean case_next_vector(PlkElement *values, size_t length, guint32 q)
{
    for (size_t i = 0; i < length; i++) {
        values[i] = (values[i] + 1) % q;
        if (values[i])
            return TRUE;
    }
    return FALSE;
}
