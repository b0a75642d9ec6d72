/* A fault is marked within the text, and an equation that parses is printed so that it parses to
 * the same. */
#include <string.h>

#include "core/system/parse.h"
#include "core/system/text.h"
#include "target.h"

enum {
    MOST_PRINTED_FACTORS = 1000, /* so that the printed text is within the limit of a typed one */
};

static PlkSystem *make_system(guint32 q, size_t n, size_t k, PlkForm form)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(q, n, k, 2);
    problem->system.form = form;
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, NULL, NULL);
    return plk_system_new(instance, 0, &problem->system);
}

static void parse_in(const PlkSystem *system, const char *text)
{
    g_autoptr(GError) error = NULL;
    PlkTextSpan where = {0};
    g_autoptr(PlkPolynomial) polynomial = plk_system_parse(system, text, &where, &error);
    if (!polynomial) {
        assert_explained(error);
        g_assert_true(where.start <= where.end && where.end <= strlen(text));
        return;
    }
    if (polynomial->factor_count > MOST_PRINTED_FACTORS)
        return;
    g_autoptr(GString) printed = g_string_new(NULL);
    PlkScript script = strlen(text) % 2 ? PLK_SCRIPT_UNICODE : PLK_SCRIPT_ASCII;
    plk_append_equation(printed, system, polynomial, FALSE,
                        (PlkWriting){PLK_NOTATION_POLYNOMIAL, script});
    g_autoptr(PlkPolynomial) again = plk_system_parse(system, printed->str, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(plk_polynomial_equal(polynomial, again));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static PlkSystem *systems[3];
    if (!systems[0]) {
        systems[0] = make_system(2, 4, 2, PLK_FORM_FULL);
        systems[1] = make_system(9, 10, 2, PLK_FORM_FULL);
        systems[2] = make_system(5, 6, 3, PLK_FORM_REDUCED);
    }
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        parse_in(systems[i], text);
    size_t subset[2];
    if (plk_parse_coordinate(text, 10, 2, subset, NULL))
        g_assert_true(subset[0] < subset[1] && subset[1] < 10);
    return 0;
}
