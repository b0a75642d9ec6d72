/* What all exports share: limits, stopping, and the user's text. */
#include <string.h>

#include "core/format/export/export.h"
#include "core/system/parse.h"
#include "support/samples.h"

static char *export_problem(const PlkProblem *problem, PlkExportFormat format, GError **error)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    return plk_export_text(instance, format, NULL, error);
}

static void test_fields(void)
{
    const struct {
        PlkExportFormat format;
        guint32 q;
        const char *cause;
    } refusals[] = {{PLK_EXPORT_DIMACS, 3, "q = 2"},
                    {PLK_EXPORT_DIMACS, 4, "q = 2"},
                    {PLK_EXPORT_MSOLVE, 9, "prime"}};
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(PlkProblem) problem = plk_problem_new(refusals[i].q, 4, 2, 2);
        g_autoptr(GError) error = NULL;
        g_autofree char *text = export_problem(problem, refusals[i].format, &error);
        g_assert_null(text);
        g_assert_error(error, PLK_ERROR, PLK_ERROR_INVALID);
        g_assert_nonnull(strstr(error->message, refusals[i].cause));
    }
}

static void assert_refused(const PlkInstance *instance, PlkExportFormat format, int code,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_export_text(instance, format, NULL, &error));
    g_assert_error(error, PLK_ERROR, code);
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_too_many_equations(void)
{
    g_autoptr(PlkInstance) packet = sample_named_instance("planted.json", "packet");
    for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++)
        assert_refused(packet, format, PLK_ERROR_LIMIT, "1048576 equations");
}

static void test_too_many_unknowns(void)
{
    g_autoptr(PlkInstance) packet = sample_named_instance("planted.json", "packet");
    g_autoptr(PlkProblem) problem = plk_problem_copy(packet->problem);
    problem->system.kinds_off = 1U << PLK_KIND_BALL | 1U << PLK_KIND_RELATION;
    g_autoptr(PlkInstance) linear = sample_instance(problem);
    assert_refused(linear, PLK_EXPORT_SINGULAR, PLK_ERROR_LIMIT, "1048576 unknowns");

    /* Text declares none, so the parity equations alone are within its limits. */
    g_autofree char *text = plk_export_text(linear, PLK_EXPORT_TEXT, NULL, NULL);
    g_assert_nonnull(strstr(text, "Parity (224)"));
}

static void test_too_many_terms(void)
{
    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 251, 24, 7, 4, 2, 2);
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    assert_refused(instance, PLK_EXPORT_SAGE, PLK_ERROR_LIMIT, "8388608 terms");
    assert_refused(instance, PLK_EXPORT_JSON, PLK_ERROR_LIMIT, "256 MiB");
}

static void test_bad_added_equation(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    g_ptr_array_add(problem->system.added, g_strdup("x19 = 1"));
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    assert_refused(instance, PLK_EXPORT_SAGE, PLK_ERROR_INVALID, "from 1 to 4");
}

static void cancel_late(double fraction, gpointer cancellable)
{
    g_assert_cmpfloat(fraction, <, 0.81);
    if (fraction > 0.8)
        g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", "paper-k4-long");
    for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        const PlkWork work = {
            .cancellable = cancellable, .progress = cancel_late, .progress_data = cancellable};
        g_assert_null(plk_export_text(instance, format, &work, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
    }
}

static void test_text_reads_back(void)
{
    PlkRandom random = {9};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 9, 10, 2, 2, 1, 1);
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
    g_autofree char *text = plk_export_text(instance, PLK_EXPORT_TEXT, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    size_t read = 0;
    for (size_t i = 0; lines[i]; i++) {
        if (lines[i][0] != ' ')
            continue;
        g_autoptr(PlkPolynomial) parsed = plk_system_parse(system, lines[i] + 6, NULL, NULL);
        const PlkEquation *equation = g_ptr_array_index(equations, read++);
        g_assert_true(parsed && plk_polynomial_equal(parsed, equation->polynomial));
    }
    g_assert_cmpuint(read, ==, equations->len);
}

/* The only guard on Magma's script, which no test can run. */
static void test_user_text_stays_in_comments(void)
{
    const char *const markers[PLK_EXPORT_COUNT] = {
        [PLK_EXPORT_TEXT] = "",   [PLK_EXPORT_SINGULAR] = "// ", [PLK_EXPORT_MACAULAY2] = "-- ",
        [PLK_EXPORT_SAGE] = "# ", [PLK_EXPORT_MAGMA] = "// ",    [PLK_EXPORT_DIMACS] = "c "};
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    problem->title = g_strdup("one\\\r\ntwo\rthree\xe2\x80\xa8"
                              "four\x1b\xff");

    for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++) {
        g_autofree char *text = export_problem(problem, format, NULL);
        const char *marker = markers[format];
        g_assert_true(g_utf8_validate(text, -1, NULL));
        g_assert_null(strpbrk(text, "\r\x1b"));
        if (!marker)
            continue;
        g_autofree char *expected = g_strdup_printf(
            "\n%sTitle: \"one\\\"\n%sTitle: \"two\"\n%sTitle: \"three\"\n%sTitle: \"four<U+001B>",
            marker, marker, marker, marker);
        g_assert_nonnull(strstr(text, expected));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/fields", test_fields);
    g_test_add_func("/export/too-many-equations", test_too_many_equations);
    g_test_add_func("/export/too-many-unknowns", test_too_many_unknowns);
    g_test_add_func("/export/too-many-terms", test_too_many_terms);
    g_test_add_func("/export/bad-added-equation", test_bad_added_equation);
    g_test_add_func("/export/cancel", test_cancel);
    g_test_add_func("/export/text-reads-back", test_text_reads_back);
    g_test_add_func("/export/user-text-stays-in-comments", test_user_text_stays_in_comments);
    return g_test_run();
}
