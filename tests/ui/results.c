#include "ui/results.h"

#include "core/format/problem-file.h"
#include "support/samples.h"
#include "ui/lesson/examples.h"
#include "ui/model/session.h"

static const char *const edge_cases[] = {
    "\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 2, \"radius\": 2, \"received\": []",
    "\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 2, \"radius\": 1, \"received\": []",
    "\"q\": 3, \"n\": 2, \"k\": 1, \"delta\": 1, \"radius\": 1, \"received\": [[1, 0], [0, 1]]",
    "\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 1, \"e\": 9, \"received\": [[0, 0, 1, 1]]",
    "\"q\": 2147483647, \"n\": 4, \"k\": 2, \"delta\": 2, \"e\": 0, "
    "\"received\": [[1, 0, 2147483646, 77777], [0, 1, 5, 123456789]]",
    /* Its components have A of 3 × 4 and, transposed, of 3 × 2; the last has one word. */
    "\"q\": 2, \"n\": 7, \"k\": 3, \"delta\": 2, \"radius\": 3, \"code\": {\"family\": \"union\"}, "
    "\"received\": [[0, 0, 1, 0, 0, 1, 1], [0, 0, 0, 0, 1, 1, 0]]",
};

PlkResult *result_of(const PlkProblem *problem)
{
    g_autoptr(PlkSession) session = plk_session_new(problem);

    while (!plk_session_result_is_current(session) ||
           plk_session_get_result(session)->state < PLK_RESULT_LISTED)
        g_main_context_iteration(NULL, TRUE);
    g_assert_no_error(plk_session_get_result(session)->error);
    return plk_result_ref(plk_session_get_result(session));
}

PlkResult *result_of_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_problem_read(text, strlen(text), &error);

    g_assert_no_error(error);
    return result_of(problem);
}

PlkResult *result_of_example(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_example_load(name, &error);

    g_assert_no_error(error);
    return result_of(problem);
}

void for_each_result(void (*check)(const PlkResult *result))
{
    const char *files[] = {"same-dimension.json", "other-dimensions.json", "other-codes.json"};
    size_t count = 0;
    const PlkExample *examples = plk_examples(&count);

    for (size_t i = 0; i < count; i++) {
        g_autoptr(PlkResult) result = result_of_example(examples[i].name);
        g_test_message("example %s", examples[i].name);
        check(result);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(edge_cases); i++) {
        g_autofree char *text = g_strdup_printf("{\"format\": 1, %s}", edge_cases[i]);
        g_autoptr(PlkResult) result = result_of_text(text);
        g_test_message("%s", text);
        check(result);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(JsonArray) cases = sample_load_cases(files[i]);
        for (guint j = 0; j < json_array_get_length(cases); j++) {
            JsonObject *sample = json_array_get_object_element(cases, j);
            g_autoptr(PlkInstance) instance = sample_case_instance(sample);
            g_autoptr(PlkResult) result = result_of(instance->problem);
            g_test_message("%s", json_object_get_string_member(sample, "name"));
            check(result);
        }
    }
}

void assert_draws_within(PlkSize size,
                         void (*draw)(gconstpointer data, PlkPen *pen, cairo_t *cr, PlkSize size),
                         gconstpointer data)
{
    const double slack = 3;
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(PlkPen) pen = plk_pen_new(plk_palette_get(PLK_THEME_LIGHT), 14);
    PlkRect ink;

    draw(data, pen, cr, size);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
    g_assert_cmpfloat(ink.width, >, 0);
    g_assert_cmpfloat(ink.x, >=, -slack);
    g_assert_cmpfloat(ink.y, >=, -slack);
    g_assert_cmpfloat(ink.x + ink.width, <=, size.width + slack);
    g_assert_cmpfloat(ink.y + ink.height, <=, size.height + slack);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}
