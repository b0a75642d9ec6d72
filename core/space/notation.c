#include "core/space/notation.h"

#include "core/base/script.h"

void plk_append_element(GString *text, const PlkField *field, PlkElement element,
                        PlkNotation notation, PlkScript script)
{
    PlkSum sum = PLK_SUM(text, field, script);
    sum.notation = notation;
    plk_sum_append_element(&sum, element);
}

void plk_append_polynomial(GString *text, const PlkField *field, const PlkElement *coefficients,
                           size_t length, const char *variable, PlkNotation notation,
                           PlkScript script)
{
    PlkSum sum = PLK_SUM(text, field, script);
    sum.notation = notation;
    plk_sum_append_univariate(&sum, coefficients, length, variable);
}

void plk_append_coordinate(GString *text, const size_t *subset, size_t k, size_t n,
                           PlkScript script)
{
    gboolean commas = n >= 10;
    gboolean braces = script == PLK_SCRIPT_LATEX || (script == PLK_SCRIPT_ASCII && commas);
    g_string_append(text, braces ? "x_{" : "x");
    for (size_t i = 0; i < k; i++) {
        if (i && commas)
            g_string_append_c(text, ',');
        if (script == PLK_SCRIPT_UNICODE)
            plk_append_subscript(text, subset[i] + 1);
        else
            g_string_append_printf(text, "%zu", subset[i] + 1);
    }
    if (braces)
        g_string_append_c(text, '}');
}
