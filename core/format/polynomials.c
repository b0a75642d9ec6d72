/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/polynomials.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/text/text.h"

/* A sign, a coefficient, the variable and its exponent. */
#define TERM_PATTERN \
    "\\G\\s*([-+]?)\\s*([0-9]*)\\s*(?:[*·]?\\s*(alpha|[xXαazt])\\s*(?:\\^\\s*([0-9]+))?)?\\s*"

/* "α²", "α**2" and "\alpha^{2}" with a plain ^2, and with ASCII's minus. */
static char *without_scripts(const char *text)
{
    static const gunichar superscripts[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    GString *plain = g_string_new(NULL);
    gboolean raised = FALSE;

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        size_t digit = 0;
        while (digit < 10 && superscripts[digit] != character)
            digit++;
        if (digit < 10)
            g_string_append_printf(plain, raised ? "%zu" : "^%zu", digit);
        else if (at[0] == '*' && at[1] == '*')
            g_string_append_c(plain, '^');
        else if (!strchr("{}[]$\\", *at) && !(*at == '*' && at > text && at[-1] == '*'))
            g_string_append_unichar(plain, character == U'−' ? '-' : character);
        raised = digit < 10;
    }
    return g_string_free(plain, FALSE);
}

static gboolean fail_at(const char *rest, GError **error)
{
    g_autofree char *excerpt = plk_text_excerpt(rest, strlen(rest));
    return plk_fail(error, PLK_ERROR_INVALID, _("A term such as 2α^3 was expected at “%s”."),
                    excerpt);
}

static gboolean add_term(const PlkField *field, const GMatchInfo *match, GArray *coefficients,
                         GError **error)
{
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    guint count = g_strv_length(groups);
    guint64 factor = count > 2 && *groups[2] ? g_ascii_strtoull(groups[2], NULL, 10) : 1;
    guint64 power = count > 4 ? g_ascii_strtoull(groups[4], NULL, 10) : count > 3;

    if (factor >= field->q)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The coefficient %.20s is not among the elements 0 to %u."), groups[2],
                        field->q - 1);
    if (power > PLK_MAX_N)
        return plk_fail(error, PLK_ERROR_LIMIT, _("An exponent is beyond the limit of %u."),
                        PLK_MAX_N);
    if (power >= coefficients->len)
        g_array_set_size(coefficients, power + 1);

    PlkElement *sum = &g_array_index(coefficients, PlkElement, power);
    *sum = plk_field_add(field, *sum, plk_field_signed(field, *groups[1] == '-', factor));
    return TRUE;
}

static gboolean read_polynomial(const PlkField *field, const GRegex *term, const char *text,
                                GArray *coefficients, GError **error)
{
    int length = (int)strlen(text);

    for (int at = 0, end = 0; at < length; at = end) {
        g_autoptr(GMatchInfo) match = NULL;
        g_regex_match_full(term, text, length, at, 0, &match, NULL);
        g_match_info_fetch_pos(match, 0, NULL, &end);

        gboolean has_sign = text[at] == '+' || text[at] == '-';
        if ((at && !has_sign) || end <= at + (int)strspn(text + at, "+- \t"))
            return fail_at(text + at, error);
        if (!add_term(field, match, coefficients, error))
            return FALSE;
    }
    return TRUE;
}

static PlkMatrix *read_formulas(const PlkField *field, const char *text, GError **error)
{
    g_autoptr(GRegex) term = g_regex_new(TERM_PATTERN, 0, 0, NULL);
    g_autofree char *plain = without_scripts(text);
    g_auto(GStrv) items = g_strsplit_set(plain, ",;\r\n", -1);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    size_t longest = 0;

    for (char **item = items; *item; item++) {
        if (!*g_strstrip(*item))
            continue;
        if (rows->len == PLK_MAX_K) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                        _("The text is beyond the limit of %u polynomials."), PLK_MAX_K);
            return NULL;
        }

        GArray *coefficients = g_array_new(FALSE, TRUE, sizeof(PlkElement));
        g_ptr_array_add(rows, coefficients);
        if (!read_polynomial(field, term, *item, coefficients, error))
            return NULL;
        longest = MAX(longest, coefficients->len);
    }

    PlkMatrix *matrix = plk_matrix_new(rows->len, longest);
    for (guint i = 0; i < rows->len; i++) {
        const GArray *row = g_ptr_array_index(rows, i);
        memcpy(plk_matrix_row(matrix, i), row->data, row->len * sizeof(PlkElement));
    }
    return matrix;
}

gboolean plk_polynomials_are_written_out(const PlkField *field, const char *text)
{
    /* The x of "matrix" is no variable. Over F_4, "a 1" is a row of elements, and so is "α 1". */
    if (g_regex_match_simple("(?<![A-Za-z])[xX](?![A-Za-z])", text, 0, 0))
        return TRUE;
    return g_regex_match_simple(
        field->degree > 1 ? "α|alpha" : "α|alpha|(?<![A-Za-z])[azt](?![A-Za-z])", text, 0, 0);
}

gboolean plk_polynomials_are_constants(const char *text)
{
    return g_regex_match_simple("^(\\s*(0|[1-9][0-9]*)\\s*(;|$))+$", text, 0, 0);
}

PlkMatrix *plk_polynomial_from_integer(const PlkField *field, const char *text)
{
    g_autofree char *number = g_strstrip(g_ascii_strdown(text, -1));
    int base = g_str_has_prefix(number, "0x") ? 16 : g_str_has_prefix(number, "0b") ? 2 : 10;
    const char *digits = number + (base == 10 ? 0 : 2);
    if (!*digits || strspn(digits, "0123456789abcdef") != strlen(digits) ||
        strlen(digits) > PLK_MAX_N)
        return NULL;

    fmpz_t value;
    fmpz_init(value);
    g_autoptr(GArray) coefficients = g_array_new(FALSE, FALSE, sizeof(PlkElement));
    for (gboolean is_number = fmpz_set_str(value, digits, base) == 0;
         is_number && !fmpz_is_zero(value); fmpz_fdiv_q_ui(value, value, field->q)) {
        PlkElement digit = (PlkElement)fmpz_fdiv_ui(value, field->q);
        g_array_append_val(coefficients, digit);
    }
    fmpz_clear(value);
    return coefficients->len
               ? plk_matrix_new_from(1, coefficients->len, (PlkElement *)(void *)coefficients->data)
               : NULL;
}

static PlkMatrix *read_rows(const PlkField *field, const char *text, size_t length, GError **error)
{
    if (plk_polynomials_are_written_out(field, text))
        return read_formulas(field, text, error);

    /* The reader of matrices would take "4; 0; 6" for one row. */
    PlkMatrix *rows = plk_polynomials_are_constants(text) ? read_formulas(field, text, NULL) : NULL;
    return rows ? rows : plk_matrix_read(field, text, strlen(text), length, error);
}

PlkMatrix *plk_polynomials_read(const PlkField *field, const char *text, size_t length,
                                GError **error)
{
    g_autoptr(PlkMatrix) rows = read_rows(field, text, length, error);

    if (!rows || !length)
        return g_steal_pointer(&rows);
    if (rows->columns > length) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The degree must be below %zu, but it is %zu."), length, rows->columns - 1);
        return NULL;
    }
    if (rows->rows > PLK_MAX_K) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The text is beyond the limit of %u polynomials."), PLK_MAX_K);
        return NULL;
    }
    return plk_matrix_block(rows, 0, 0, rows->rows, length);
}

static void append_polynomial(GString *text, const PlkElement *coefficients, size_t length,
                              const char *variable)
{
    size_t start = text->len;

    for (size_t power = length; power-- > 0;) {
        if (!coefficients[power])
            continue;
        if (text->len > start)
            g_string_append(text, " + ");
        if (coefficients[power] != 1 || !power)
            g_string_append_printf(text, "%u", coefficients[power]);
        if (power)
            g_string_append(text, variable);
        if (power > 1)
            g_string_append_printf(text, "^%zu", power);
    }
    if (text->len == start)
        g_string_append_c(text, '0');
}

char *plk_polynomials_text(const PlkMatrix *rows, const char *variable, size_t limit)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t row = 0; row < rows->rows; row++) {
        /* Commas between bare numbers would read back as one row of coefficients. */
        if (row)
            g_string_append(text, "; ");
        append_polynomial(text, plk_matrix_row(rows, row), rows->columns, variable);
        if (text->len > limit)
            return NULL;
    }
    return g_strdup(text->str);
}
