/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/polynomials.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/read/univariate.h"
#include "core/text/text.h"
#include "core/write/sum.h"

static PlkMatrix *read_formulas(const PlkField *field, const char *text, GError **error)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), "[]$", ' ');
    g_auto(GStrv) items = g_strsplit_set(plain, ",;\r\n", -1);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    size_t longest = 1;

    for (char **item = items; *item; item++) {
        if (!*g_strstrip(*item))
            continue;
        if (rows->len == PLK_MAX_K) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                        _("The text is beyond the limit of %u polynomials."), PLK_MAX_K);
            return NULL;
        }

        GArray *coefficients = plk_univariate_read(field, *item, PLK_MAX_N, error);
        if (!coefficients)
            return NULL;
        g_ptr_array_add(rows, coefficients);
        longest = MAX(longest, coefficients->len);
    }

    PlkMatrix *matrix = plk_matrix_new(rows->len, longest);
    for (guint i = 0; i < rows->len; i++) {
        const GArray *row = g_ptr_array_index(rows, i);
        for (guint power = 0; power < row->len; power++)
            plk_matrix_set(matrix, i, power, g_array_index(row, PlkElement, power));
    }
    return matrix;
}

gboolean plk_polynomials_are_written_out(const PlkField *field, const char *text)
{
    /* The x of "matrix" or 0x11b is no variable. Over F_4, "a 1" is a row of elements. */
    return g_regex_match_simple(field->degree > 1
                                    ? "α|alpha|(?<![A-Za-z]|\\b0)[tTxXy](?![A-Za-z])"
                                    : "α|alpha|(?<![A-Za-z]|\\b0)[atTwxXyz](?![A-Za-z])",
                                text, 0, 0);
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

gboolean plk_element_read(const PlkField *field, const char *text, PlkElement *element,
                          GError **error)
{
    g_autoptr(PlkMatrix) entry = plk_matrix_read(field, text, strlen(text), 1, NULL);
    if (entry && entry->rows == 1 && entry->columns == 1) {
        *element = entry->entries[0];
        return TRUE;
    }

    g_autoptr(PlkField) prime_field = plk_field_new(field->p, NULL, 0, NULL);
    g_autoptr(PlkMatrix) terms =
        field->degree > 1 && plk_polynomials_are_written_out(prime_field, text)
            ? read_formulas(prime_field, text, NULL)
            : NULL;
    if (!terms || terms->rows != 1) {
        g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” is not an element of the field, whose numbers are 0 to %u."),
                        excerpt, field->q - 1);
    }
    /* As a number, a is p. */
    *element = 0;
    for (size_t power = terms->columns; power-- > 0;)
        *element =
            plk_field_add(field, plk_field_mul(field, *element, field->p), terms->entries[power]);
    return TRUE;
}

char *plk_polynomials_text(const PlkMatrix *rows, const char *variable, size_t limit)
{
    static const PlkSpelling typed = {
        .gap = " ", .after_number = "", .power_open = "^", .power_close = ""};
    g_autoptr(GString) text = g_string_new(NULL);
    const PlkSum sum = {text, .spelling = &typed, .notation = PLK_NOTATION_INTEGER};

    for (size_t row = 0; row < rows->rows; row++) {
        /* Commas between bare numbers would read back as one row of coefficients. */
        if (row)
            g_string_append(text, "; ");
        plk_sum_append_univariate(&sum, plk_matrix_row(rows, row), rows->columns, variable);
        if (text->len > limit)
            return NULL;
    }
    return g_strdup(text->str);
}
