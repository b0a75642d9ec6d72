/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrix Market files, and the like with just a line that states the size. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    /* So that the banner is no comment. */
    {"%%Matrix", {.source = "%%(?=MatrixMarket)"}, ""},
    {0},
};

typedef struct {
    gboolean is_sparse;
    gboolean is_pattern; /* each entry that is listed is 1 */
    gboolean is_symmetric;
    gboolean is_skew;
} Format;

static gboolean put_entry(PlkGrid *grid, Format format, guint64 row, guint64 column, PlkSpan entry,
                          GError **error)
{
    if (!plk_grid_put(grid, row, column, entry, error))
        return FALSE;
    if (!format.is_symmetric || row == column)
        return TRUE;
    if (!plk_grid_put(grid, column, row, entry, error))
        return FALSE;
    PlkElement *mirrored = &g_array_index(grid->entries, PlkElement, column * grid->columns + row);
    *mirrored = plk_field_signed(grid->style.field, format.is_skew, *mirrored);
    return TRUE;
}

static gboolean read_triples(PlkGrid *grid, Format format, PlkSpan text, guint64 stated,
                             GError **error)
{
    static PlkPattern place = {.source = "(\\d+)[ \\t]+(\\d+)[ \\t]*"};
    size_t count = 0;
    for (; !plk_span_is_empty(text); count++) {
        PlkSpan line = plk_span_trim(plk_span_cut(&text, "\n"));
        g_autoptr(GMatchInfo) match = NULL;
        if (!plk_pattern_take(&place, &line, &match) ||
            (format.is_pattern && !plk_span_is_empty(line)))
            return plk_fail_beside(line, error);
        if (!put_entry(grid, format, plk_match_number(match, 1, 0) - 1,
                       plk_match_number(match, 2, 0) - 1,
                       format.is_pattern ? plk_span_of("1") : line, error))
            return FALSE;
    }
    return plk_grid_check_count(stated, count, error);
}

/* Column by column; of a symmetric matrix only the lower triangle. */
static gboolean read_array(PlkGrid *grid, Format format, PlkSpan text, GError **error)
{
    size_t rows = grid->rows;
    size_t stated = !format.is_symmetric ? rows * grid->columns
                    : format.is_skew     ? rows * (rows - 1) / 2
                                         : rows * (rows + 1) / 2;
    if (!plk_grid_check_count(stated, plk_cell_count(text, ' '), error))
        return FALSE;
    for (size_t column = 0; column < grid->columns; column++) {
        PlkSpan entry;
        for (size_t row = format.is_symmetric ? column + (size_t)format.is_skew : 0;
             row < rows && plk_cell_next(&text, ' ', &entry); row++)
            if (!put_entry(grid, format, row, column, entry, error))
                return FALSE;
    }
    return TRUE;
}

static gboolean read_file(PlkGrid *grid, PlkSpan text, GError **error)
{
    static PlkPattern banner = {
        .source = "(?i)MatrixMarket +matrix +(?:coordinate|array) "
                  "+(?:integer|real|pattern|unsigned-integer) +"
                  "(?:general|(?:skew-)?symmetric)\\s+(\\d+)[ \\t]+(\\d+)(?:[ \\t]+(\\d+))?\\s*"};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&banner, &text, &match))
        return plk_fail_beside(plk_span_cut(&text, "\n"), error);
    g_autofree char *written = g_match_info_fetch(match, 0);
    g_autofree char *words = g_ascii_strdown(written, -1);
    Format format = {strstr(words, "coordinate") != NULL, strstr(words, "pattern") != NULL,
                     strstr(words, "symmetric") != NULL, strstr(words, "skew") != NULL};
    if (!plk_grid_start_sparse(grid, plk_match_number(match, 1, 0), plk_match_number(match, 2, 0),
                               error))
        return FALSE;
    return format.is_sparse ? read_triples(grid, format, text, plk_match_number(match, 3, 0), error)
                            : read_array(grid, format, text, error);
}

/* "2 4" above rows of four entries. Above rows of two it is a row. */
static PlkOutcome take_size_line(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern size = {.source = "([1-9]\\d*)(?:[ \\t]+|[,;] ?)([1-9]\\d*)[ \\t,;]*\\n"};
    PlkSpan rest = *text;
    g_autoptr(GMatchInfo) match = NULL;
    if (grid->has_size || !plk_pattern_take(&size, &rest, &match))
        return PLK_OUTCOME_OTHER;
    guint64 rows = plk_match_number(match, 1, 0);
    guint64 columns = plk_match_number(match, 2, 0);
    PlkSpan below = rest;
    PlkSpan first = plk_span_trim(plk_span_cut(&below, "\n"));
    size_t width =
        plk_grid_is_digit_row(grid, first)
            ? plk_span_length(first)
            : plk_cell_count(first,
                             (char)(plk_span_has(first, ";") ? ';' : plk_cell_separator(first)));
    size_t height = 1;
    for (; !plk_span_is_empty(below); height++)
        plk_span_cut(&below, "\n");
    if (width != columns || (columns == 2 && height != rows))
        return PLK_OUTCOME_OTHER;
    if (columns == 2 && MAX(rows, columns) < grid->style.field->q) {
        plk_text_report_note(
            grid->report, PLK_NOTE_CHOICE,
            _("The first line was taken as a row, though it could state the size."));
        return PLK_OUTCOME_OTHER;
    }
    plk_text_report_note(grid->report, PLK_NOTE_REMARK, _("The first line was taken as the size."));
    plk_grid_state_size(grid, rows, columns);
    *text = rest;
    return PLK_OUTCOME_PREFACE;
}

static PlkOutcome read_market(PlkGrid *grid, PlkSpan *text, GError **error)
{
    if (plk_span_take(&(PlkSpan){text->start, text->end}, "MatrixMarket"))
        return plk_outcome(read_file(grid, *text, error));
    return take_size_line(grid, text);
}

const PlkPrintout plk_printout_market = {rewrites, read_market};
