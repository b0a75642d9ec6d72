/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Rows whose numbers are not one entry each: 1010 has an entry in each digit, and a code's words
 * may have each row packed into one integer. */
#include "core/read/reader.h"

typedef struct {
    size_t count;
    size_t digits;
    size_t shortest;
    size_t longest;
    gboolean are_entries;
    gboolean digits_are_entries;
} Census;

static gboolean take_census(const PlkReader *reader, PlkTextSpan row, char separator,
                            Census *census)
{
    const char *text = reader->text;
    const guint32 q = reader->field->q;
    *census = (Census){.shortest = G_MAXSIZE, .are_entries = TRUE, .digits_are_entries = q <= 10};
    for (PlkTextSpan cell; plk_cell_next(reader, &row, separator, &cell); census->count++) {
        const size_t length = cell.end - cell.start;
        const gboolean is_decimal = length == 1
                                        ? g_ascii_isdigit(text[cell.start])
                                        : length && plk_span_has_only(text, cell, "0123456789");
        if (!is_decimal && !(reader->answers.packing && plk_is_all(&reader->in, cell, "#", NULL)))
            return FALSE;
        if (reader->goal == PLK_GOAL_MATRIX && length == 1)
            return FALSE;
        census->digits += length;
        census->shortest = MIN(census->shortest, length);
        census->longest = MAX(census->longest, length);
        census->are_entries &= length == 1 ? (guint32)(text[cell.start] - '0') < q
                                           : q > 10 && plk_span_number(text, cell) < q;
        for (size_t at = cell.start; at < cell.end; at++)
            census->digits_are_entries &= (guint32)(text[at] - '0') < q;
    }
    return census->count > 0;
}

static void add_digits(PlkReader *reader, PlkTextSpan row, char separator, gboolean cell_is_row)
{
    for (PlkTextSpan cell;
         plk_cell_next(reader, &row, separator, &cell) && plk_is_fine(&reader->in);) {
        for (size_t at = cell.start;
             at < cell.end && plk_grid_add(reader, (PlkTextSpan){at, at + 1});)
            at++;
        if (cell_is_row)
            plk_grid_end_row(reader);
    }
}

/* FALSE where the number has more digits than a row has entries. */
static gboolean unpack(guint64 number, guint32 q, PlkPacking packing, size_t n, PlkElement *row)
{
    const gboolean is_known = number < G_MAXUINT64;
    for (size_t j = 0; j < n; j++, number /= q)
        row[packing == PLK_PACKING_FIRST_LOW ? j : n - 1 - j] = (PlkElement)(number % q);
    return is_known && !number;
}

static void add_packed(PlkReader *reader, PlkTextSpan row, char separator)
{
    const size_t n = reader->grid.expected.columns;
    if (!n)
        plk_fail_at(&reader->in, row, PLK_ERROR_INVALID,
                    _("Rows that are packed as integers do not show their length: give n."));
    for (PlkTextSpan cell;
         plk_is_fine(&reader->in) && plk_cell_next(reader, &row, separator, &cell);) {
        PlkElement *entries = plk_grid_extend(reader, cell, n);
        if (entries && !unpack(plk_span_number(reader->text, cell), reader->field->q,
                               reader->answers.packing, n, entries))
            plk_fail_at(&reader->in, cell, PLK_ERROR_INVALID,
                        _("%.*s is too large for a packed row of length %zu."),
                        (int)MIN(cell.end - cell.start, 40), reader->text + cell.start, n);
        plk_grid_end_row(reader);
    }
}

static char *packed_preview(const PlkReader *reader, PlkTextSpan row, char separator,
                            PlkPacking packing)
{
    PlkElement entries[32];
    const size_t n = reader->grid.expected.columns;
    GString *text = g_string_new(NULL);
    PlkTextSpan cell;
    for (int i = 0;
         i < 4 && n <= G_N_ELEMENTS(entries) && plk_cell_next(reader, &row, separator, &cell);
         i++) {
        unpack(plk_span_number(reader->text, cell), reader->field->q, packing, n, entries);
        for (size_t j = 0; j < n; j++)
            g_string_append_printf(text, j + 1 < n ? "%u " : "%u\n", entries[j]);
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static void ask_packing(PlkReader *reader, PlkTextSpan row, char separator)
{
    plk_reader_doubt(
        reader, row,
        (PlkDoubt){
            "packed",
            g_strdup(_(
                "These numbers are not the entries of a row. If each is a row that is packed as an "
                "integer, its first column may be its highest or its lowest digit.")),
            {{g_strdup("first-high"), g_strdup(_("Highest Digit First")),
              packed_preview(reader, row, separator, PLK_PACKING_FIRST_HIGH)},
             {g_strdup("first-low"), g_strdup(_("Lowest Digit First")),
              packed_preview(reader, row, separator, PLK_PACKING_FIRST_LOW)}}});
}

gboolean plk_grid_take_numbers(PlkReader *reader, PlkTextSpan row, char separator)
{
    const PlkShape shape = reader->grid.expected;
    const gboolean is_list = reader->goal == PLK_GOAL_MATRICES;
    Census census;
    if (reader->grid.is_hexadecimal || !take_census(reader, row, separator, &census))
        return FALSE;
    const gboolean has_runs = reader->field->q <= 10 && shape.columns != 1 && census.longest > 1 &&
                              (!is_list || census.digits_are_entries);
    const gboolean is_one_row =
        census.digits == shape.columns || census.digits == shape.rows * shape.columns;
    const gboolean fits =
        census.count == shape.columns || census.count == shape.rows * shape.columns;
    if (is_list && reader->answers.packing)
        add_packed(reader, row, separator);
    else if (has_runs && census.shortest == census.longest &&
             (census.longest == shape.columns ? is_list || census.count != shape.columns
                                              : is_list && !shape.columns))
        add_digits(reader, row, separator, TRUE);
    else if (has_runs && (is_list ? is_one_row && (census.count != shape.rows || census.count == 1)
                                  : census.count == 1 || (separator == ' ' && is_one_row)))
        add_digits(reader, row, separator, FALSE);
    else if (is_list && !reader->grid.has_size &&
             (shape.columns ? !fits && (census.count == shape.rows || census.count == 1 ||
                                        !census.are_entries)
                            : !census.are_entries))
        ask_packing(reader, row, separator);
    else
        return FALSE;
    return TRUE;
}
