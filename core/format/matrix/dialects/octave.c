/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Octave and MATLAB: the line that names an array's type, and blocks of columns. */
#include "core/base/error.h"
#include "core/format/matrix/dialect.h"

static PlkPattern block_heading = {.source = "Columns? (\\d+)(?: (?:through|and) (\\d+))?:?$"};

static void free_string(gpointer string)
{
    g_string_free(string, TRUE);
}

static gboolean fail_block(guint64 column, GError **error)
{
    return plk_fail(
        error, PLK_ERROR_INVALID,
        _("The block from column %zu on is missing or incomplete; copy the whole matrix."),
        (size_t)column);
}

static gboolean read_blocks(PlkGrid *grid, PlkSpan text, GError **error)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_string);
    guint64 first = 0; /* column of the block at hand */
    guint64 last = 0;
    guint row = 0;
    size_t blocks = 0;
    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_span_trim(plk_span_cut(&text, "\n"));
        g_autoptr(GMatchInfo) match = NULL;
        if (plk_pattern_take(&block_heading, &line, &match)) {
            if (row != rows->len || plk_match_number(match, 1, 0) != last + 1)
                return fail_block(row != rows->len ? first : last + 1, error);
            first = last + 1;
            last = plk_match_number(match, 2, first);
            row = 0;
            blocks++;
            continue;
        }
        if (blocks == 1)
            g_ptr_array_add(rows, g_string_new(NULL));
        if (row == rows->len || plk_cell_count(line, ' ') != last - first + 1)
            return fail_block(first, error);
        g_string_append_len(rows->pdata[row], line.start, (gssize)plk_span_length(line));
        g_string_append_c((GString *)rows->pdata[row++], ' ');
    }
    /* Only a matrix of several blocks gets such headings. */
    if (row != rows->len || blocks == 1)
        return fail_block(blocks == 1 ? last + 1 : first, error);
    for (guint i = 0; i < rows->len; i++)
        if (!plk_grid_add_row(grid, plk_span_of(((GString *)rows->pdata[i])->str), ' ', error))
            return FALSE;
    return TRUE;
}

static PlkOutcome read_octave(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern size = {.source = "(\\d+)(?:×|x)(\\d+) \\w+ (?:array|matrix)\\n"};
    static PlkPattern type = {.source = "(?:GF\\([\\d^]+\\) array\\.[^\\n]*\\s+Array elements =|"
                                        "(?:Diagonal|Permutation) Matrix) *\\n"};
    if (plk_grid_take_size(grid, &size, text) || plk_pattern_take(&type, text, NULL))
        return PLK_OUTCOME_PREFACE;
    PlkSpan below = *text;
    if (*text->start != 'C' ||
        !plk_pattern_starts(&block_heading, plk_span_trim(plk_span_cut(&below, "\n"))))
        return PLK_OUTCOME_OTHER;
    return plk_outcome(read_blocks(grid, *text, error));
}

const PlkPrintout plk_printout_octave = {NULL, read_octave};
