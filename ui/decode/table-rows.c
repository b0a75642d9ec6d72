#include "ui/decode/table-rows.h"

#include <string.h>

#include "core/base/error.h"
#include "core/space/subset.h"
#include "core/text/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/sheet.h"

#define LONGEST_NAME 16

static size_t code_width(const PlkTableRows *rows)
{
    return rows->n - rows->pivots[0] - rows->length;
}

guint64 plk_table_rows_count(const PlkTableRows *rows)
{
    if (rows->code_only)
        return 1 + (guint64)rows->length * code_width(rows);

    guint64 count = plk_binomial(rows->n, rows->length);
    return count <= PLK_SHEET_MAX_ROWS ? count : 0;
}

void plk_table_rows_subset(const PlkTableRows *rows, guint64 row, size_t *subset)
{
    if (!rows->code_only) {
        plk_subset_unrank(subset, rows->n, rows->length, row);
        return;
    }
    if (row)
        plk_cell_coordinate_subset(rows->pivots, rows->length, rows->n, row - 1, subset);
    else
        memcpy(subset, rows->pivots, rows->length * sizeof *subset);
}

void plk_table_rows_advance(const PlkTableRows *rows, guint64 row, size_t *subset)
{
    if (rows->code_only)
        plk_table_rows_subset(rows, row, subset);
    else
        plk_subset_next(subset, rows->n, rows->length);
}

PlkCoordinateRole plk_coordinate_role(const size_t *subset, size_t k, size_t n,
                                      const size_t *pivots, PlkCodeCoordinate *code, size_t *column)
{
    if (!k)
        return PLK_ROLE_OTHER;
    if (memcmp(subset, pivots, k * sizeof *subset) == 0)
        return PLK_ROLE_IDENTITY;
    return plk_cell_coordinate_find(pivots, k, n, subset, code, column) ? PLK_ROLE_CODE
                                                                        : PLK_ROLE_OTHER;
}

gboolean plk_table_rows_find(const PlkTableRows *rows, const size_t *subset, size_t length,
                             guint64 *row)
{
    PlkCodeCoordinate code = {0};
    size_t column = 0;

    if (!subset || length != rows->length || (length && subset[length - 1] >= rows->n) ||
        !plk_table_rows_count(rows))
        return FALSE;
    if (!rows->code_only) {
        *row = plk_subset_rank(subset, rows->n, length);
        return TRUE;
    }

    PlkCoordinateRole role =
        plk_coordinate_role(subset, length, rows->n, rows->pivots, &code, &column);
    *row = role == PLK_ROLE_CODE ? code.position + 1 : 0;
    return role != PLK_ROLE_OTHER;
}

static int compare_indices(const void *first, const void *second)
{
    size_t a = *(const size_t *)first;
    size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

/* With `single_digits`, as in x13, each digit is a number of its own. */
static gboolean read_numbers(const char *text, gboolean single_digits, GArray *numbers,
                             GError **error)
{
    /* This turns subscripts into digits. */
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_ALL);

    for (char *at = plain; at && *at;) {
        size_t number = (size_t)(*at - '0');
        if (strchr("x_{}()[],; \t", *at)) {
            at++;
            continue;
        }
        if (!g_ascii_isdigit(*at)) {
            g_autofree char *excerpt = plk_text_excerpt(at, strlen(at));
            return plk_fail(error, PLK_ERROR_INVALID, _("An index was expected at “%s”."), excerpt);
        }
        if (single_digits)
            at++;
        else
            number = g_ascii_strtoull(at, &at, 10);
        g_array_append_val(numbers, number);
    }
    return TRUE;
}

gboolean plk_index_set_read(const char *text, size_t n, size_t length, size_t *subset,
                            GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(size_t));

    if (!read_numbers(text, n < 10, numbers, error))
        return FALSE;
    if (numbers->len != length)
        return plk_fail(error, PLK_ERROR_INVALID,
                        g_dngettext(GETTEXT_PACKAGE, "A coordinate has %zu index, not %u.",
                                    "A coordinate has %zu indices, not %u.", length),
                        length, numbers->len);
    g_array_sort(numbers, compare_indices);
    for (size_t i = 0; i < length; i++) {
        size_t number = g_array_index(numbers, size_t, i);
        if (number < 1 || number > n)
            return plk_fail(error, PLK_ERROR_INVALID, _("The indices run from 1 to n = %zu."), n);
        if (i && number - 1 == subset[i - 1])
            return plk_fail(error, PLK_ERROR_INVALID, _("The index %zu occurs twice."), number);
        subset[i] = number - 1;
    }
    return TRUE;
}

char *plk_coordinate_short_text(const size_t *subset, size_t length, size_t n)
{
    const size_t head = 3;
    const size_t tail = 6;

    if (!length)
        return g_strdup("x");
    if (length <= LONGEST_NAME)
        return plk_coordinate_text(subset, length, n);

    g_autofree char *first = plk_coordinate_text(subset, head, n);
    g_autofree char *last = plk_coordinate_text(subset + length - tail, tail, n);
    return g_strconcat(first, " … ", last + strlen("x"), NULL);
}
