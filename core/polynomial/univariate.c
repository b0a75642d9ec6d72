/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/polynomial/univariate.h"

#include <string.h>

#include "core/polynomial/expression.h"

#define MAX_TERMS 65536u
#define MAX_EFFORT (1u << 25)

static gboolean read_variable(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    GString *variable = parser->data;
    const gboolean printed = parser->integers == PLK_INTEGERS_RESIDUES;
    const size_t start = scanner->position;
    const char *name = scanner->text + start;
    const gboolean spelt_out = g_str_has_prefix(name, "alpha");
    plk_scanner_advance(scanner);
    scanner->position += spelt_out ? strlen("lpha") : 0;
    while (printed && plk_is_name_start(plk_scanner_current(scanner)))
        plk_scanner_advance(scanner);
    g_autofree char *found = spelt_out ? g_strdup("α") : g_strndup(name, scanner->position - start);

    if (parser->field->degree > 1 && g_str_equal(found, "a")) {
        atom->constant = parser->field->p;
        return TRUE;
    }
    if (variable->len && !g_str_equal(variable->str, found))
        return plk_scanner_fail(
            scanner, start, PLK_ERROR_INVALID,
            _("There can be only one variable, but here are “%.20s” and “%.20s”."), variable->str,
            found);
    g_string_assign(variable, found);
    *atom = (PlkAtom){.is_unknown = TRUE, .takes_digits = printed};
    return TRUE;
}

static GArray *read_formula(const PlkField *field, const char *text, size_t max_degree,
                            PlkIntegers integers, GError **error)
{
    g_autoptr(GString) variable = g_string_new(NULL);
    PlkParser parser = {
        .field = field,
        .integers = integers,
        .max_degree = max_degree,
        .max_terms = MAX_TERMS,
        .effort_left = MAX_EFFORT,
        .read_name = read_variable,
        .data = variable,
    };
    if (!plk_scanner_init(&parser.scanner, text, error))
        return NULL;
    g_autoptr(PlkPolynomial) sum = plk_parser_equation(&parser);
    if (!sum)
        return NULL;
    GArray *coefficients = g_array_new(FALSE, TRUE, sizeof(PlkElement));
    g_array_set_size(coefficients, sum->length ? sum->terms[0].degree + 1 : 0);
    for (size_t i = 0; i < sum->length; i++)
        g_array_index(coefficients, PlkElement, sum->terms[i].degree) = sum->terms[i].coefficient;
    return coefficients;
}

static GArray *read_bits(const char *digits, size_t count, guint width, size_t max_degree,
                         GError **error)
{
    g_autoptr(GArray) bits = g_array_new(FALSE, TRUE, sizeof(PlkElement));
    for (size_t place = 0; place < count * width; place++) {
        if (!((guint)g_ascii_xdigit_value(digits[count - 1 - place / width]) >> place % width & 1))
            continue;
        if (place > max_degree) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("The degree is higher than %u."),
                        (guint)max_degree);
            return NULL;
        }
        g_array_set_size(bits, (guint)place + 1);
        g_array_index(bits, PlkElement, place) = 1;
    }
    return g_steal_pointer(&bits);
}

GArray *plk_univariate_read(const PlkField *field, const char *text, size_t max_degree,
                            GError **error)
{
    const char *start = text + strspn(text, " \t\r\n");
    const gboolean is_hex = !g_ascii_strncasecmp(start, "0x", 2);
    if (is_hex || g_str_has_prefix(start, "0b")) {
        const char *digits = start + 2;
        const size_t count = strspn(digits, is_hex ? "0123456789abcdefABCDEF" : "01");
        if (count && !digits[count + strspn(digits + count, " \t\r\n")]) {
            if (field->q == 2)
                return read_bits(digits, count, is_hex ? 4 : 1, max_degree, error);
            g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                        _("A polynomial can be given by its bits only for q = 2."));
            return NULL;
        }
    }
    return read_formula(field, text, max_degree, PLK_INTEGERS_BELOW_Q, error);
}

GArray *plk_univariate_read_printed(const PlkField *field, const char *text, size_t max_degree,
                                    GError **error)
{
    return read_formula(field, text, max_degree, PLK_INTEGERS_RESIDUES, error);
}
