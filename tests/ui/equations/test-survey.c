/* The rows of the list under each filter, against equations that are written out in full. */
#include "support/samples.h"
#include "ui/equations/survey.h"

static void keep(gpointer owner, gpointer survey, const GError *error)
{
    *(PlkSurvey **)owner = survey;
}

static PlkSurvey *survey_of(const PlkSystem *system, const PlkFilter *filter, PlkProbeKind kind,
                            const PlkMatrix *matrix)
{
    static const PlkJobType job = {.run = plk_survey_order_run,
                                   .free_input = plk_survey_order_free,
                                   .free_output = (GDestroyNotify)plk_survey_unref,
                                   .done = keep};
    PlkSurvey *survey = NULL;
    g_autoptr(PlkJobSlot) slot = plk_job_slot_new(&job, (gpointer)&survey);
    plk_job_slot_start(slot, plk_survey_order_new(system, filter, kind, plk_matrix_copy(matrix)));
    while (!survey)
        g_main_context_iteration(NULL, TRUE);
    return survey;
}

static void check_filter(const PlkSystem *system, const PlkMatrix *values, const PlkFilter *filter)
{
    const PlkField *field = plk_system_instance(system)->field;
    g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
    g_autoptr(PlkSurvey) survey = survey_of(system, filter, PLK_PROBE_COORDINATES, values);
    guint64 failing = 0;
    guint64 rows = 0;
    guint kinds = 0;

    for (size_t i = 0; i < equations->len; i++) {
        const PlkEquation *equation = g_ptr_array_index(equations, i);
        const PlkPlace place = {.kind = equation->id.kind, .index = equation->id.index};
        gboolean fails = plk_polynomial_evaluate(field, equation->polynomial, values->entries) != 0;
        gboolean passes =
            (fails || !filter->failing) && (!filter->by_kind || filter->kind == place.kind) &&
            (!filter->by_unknown || plk_polynomial_uses(equation->polynomial, filter->unknown));
        guint64 row = 0;
        failing += fails;
        g_assert_cmpint(plk_survey_find(survey, place, &row), ==, passes);
        if (!passes)
            continue;
        rows += 1 + !(kinds >> place.kind & 1);
        kinds |= 1U << place.kind;
        g_assert_cmpuint(row, ==, rows - 1);
        g_assert_cmpint(plk_survey_place(survey, row).kind, ==, place.kind);
        g_assert_cmpuint(plk_survey_place(survey, row).index, ==, place.index);
    }
    gboolean all_searched = FALSE;
    g_assert_cmpuint(plk_survey_row_count(survey), ==, rows);
    g_assert_cmpuint(plk_survey_failing(survey, &all_searched), ==, failing);
    g_assert_true(all_searched);
}

static void test_filters(void)
{
    PlkRandom random = {5};
    for (guint trial = 0; trial < 64; trial++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 3, 6, 3, 2, 1, 1);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
        g_autoptr(PlkMatrix) values = plk_matrix_new_random(instance->field, &random, 1, 20);
        const PlkFilter filter = {.by_kind = trial % 2 == 1,
                                  .kind = plk_random_below(&random, PLK_KIND_COUNT),
                                  .failing = trial / 2 % 2 == 1,
                                  .by_unknown = trial / 4 % 2 == 1,
                                  .unknown = plk_random_below(&random, 20)};
        check_filter(system, values, &filter);
    }
}

static void test_huge_system(void)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", "packet");
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(PlkSurvey) survey =
        survey_of(system, &(PlkFilter){0}, PLK_PROBE_SUBSPACE, instance->space);

    const PlkPlace last = plk_survey_place(survey, plk_survey_row_count(survey) - 1);
    g_assert_cmpint(last.kind, ==, PLK_KIND_RELATION);
    g_assert_cmpuint(last.index + 1, ==, plk_binomial(64, 8) - 1 - (guint64)8 * 56);

    gboolean all_searched = TRUE;
    plk_survey_failing(survey, &all_searched);
    g_assert_false(all_searched);
    g_assert_cmpuint(survey->sections[PLK_KIND_BALL].failing, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/survey/filters", test_filters);
    g_test_add_func("/survey/huge-system", test_huge_system);
    return g_test_run();
}
