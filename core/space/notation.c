#include "core/space/notation.h"

#include <string.h>

#include "core/base/script.h"

static void append_power(GString *text, const char *base, size_t exponent, PlkScript script)
{
    g_string_append(text, base);
    if (exponent == 1)
        return;
    if (script == PLK_SCRIPT_UNICODE)
        plk_append_superscript(text, exponent);
    else
        g_string_append_printf(text, script == PLK_SCRIPT_LATEX ? "^{%zu}" : "^%zu", exponent);
}

/* Appends coefficient·variable^exponent to the sum that began at `start`. */
static void append_term(GString *text, size_t start, const char *coefficient, const char *variable,
                        size_t exponent, PlkScript script)
{
    static const char *const times[] = {"·", "*", " \\cdot "};
    if (text->len > start)
        g_string_append(text, " + ");
    if (exponent == 0) {
        g_string_append(text, coefficient);
        return;
    }

    if (strcmp(coefficient, "1") != 0) {
        gboolean is_sum = strchr(coefficient, '+') != NULL;
        gboolean is_number = coefficient[strspn(coefficient, "0123456789")] == '\0';
        g_string_append_printf(text, is_sum ? "(%s)" : "%s", coefficient);
        if (script == PLK_SCRIPT_ASCII || !(is_sum || is_number))
            g_string_append(text, times[script]);
    }
    append_power(text, variable, exponent, script);
}

void plk_append_element(GString *text, const PlkField *field, PlkElement element,
                        PlkNotation notation, PlkScript script)
{
    char number[16];
    if (notation == PLK_NOTATION_POWER && field->log && element > 1) {
        const char *base = field->primitive == field->p ? "a" : "g";
        g_snprintf(number, sizeof number, "%u", field->primitive);
        append_power(text, field->degree == 1 ? number : base, field->log[element], script);
    } else if (notation == PLK_NOTATION_POLYNOMIAL && element >= field->p) {
        size_t start = text->len;
        guint32 place = field->q;
        for (size_t exponent = field->degree; exponent-- > 0;) {
            place /= field->p;
            guint32 digit = element / place % field->p;
            g_snprintf(number, sizeof number, "%u", digit);
            if (digit)
                append_term(text, start, number, "a", exponent, script);
        }
    } else {
        plk_append_decimal(text, element);
    }
}

void plk_append_polynomial(GString *text, const PlkField *field, const PlkElement *coefficients,
                           size_t length, const char *variable, PlkNotation notation,
                           PlkScript script)
{
    size_t start = text->len;
    g_autoptr(GString) coefficient = g_string_new(NULL);
    for (size_t exponent = length; exponent-- > 0;) {
        if (!coefficients[exponent])
            continue;
        g_string_truncate(coefficient, 0);
        plk_append_element(coefficient, field, coefficients[exponent], notation, script);
        append_term(text, start, coefficient->str, variable, exponent, script);
    }
    if (text->len == start)
        g_string_append_c(text, '0');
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
