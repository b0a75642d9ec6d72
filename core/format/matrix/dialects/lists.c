/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Rows in brackets, as most programs take and print them, with the call that makes them a matrix.
 */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"
#include "core/format/matrix/table.h"

static gboolean is_opener(char character)
{
    return character && strchr("[{(", character);
}

/* Round brackets hold a row in "(1, 0)", but an entry in Singular's "(a+1),(a)". */
static gboolean starts_with_list(PlkSpan text)
{
    PlkSpan inside = text;
    if (plk_span_peek(text) != '(' || !plk_span_take_bracket(&text, &inside))
        return is_opener(plk_span_peek(inside));
    return is_opener(plk_span_peek(inside)) || plk_span_has(inside, ",") ||
           plk_cell_count(inside, ' ') > 1;
}

static void skip_row_gap(PlkSpan *text)
{
    while (!plk_span_is_empty(*text) && strchr(",; \t\n", *text->start))
        text->start++;
}

static gboolean fail_unclosed(const PlkGrid *grid, GError **error)
{
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("A bracket from row %zu on is not closed; a part of the matrix is missing."),
                    grid->rows + 1);
}

/* Rows in brackets of their own; the text is left at whatever follows them. */
static gboolean read_bracketed_rows(PlkGrid *grid, PlkSpan *text, GError **error)
{
    for (; is_opener(plk_span_peek(*text)); skip_row_gap(text)) {
        PlkSpan row;
        if (!plk_span_take_bracket(text, &row))
            return fail_unclosed(grid, error);
        if (plk_span_is_empty(row))
            return plk_grid_add(grid, row, error);
        if (!plk_grid_add_row(grid, row, plk_cell_separator(row), error))
            return FALSE;
    }
    if (plk_span_take(text, "..."))
        return plk_grid_add(grid, plk_span_of("..."), error);
    return TRUE;
}

/* Mathematica's ( {{1, 0}, {0, 1}} ). */
static PlkSpan without_parentheses(PlkSpan text)
{
    PlkSpan rest = text;
    PlkSpan inside;
    PlkSpan rows;
    if (plk_span_peek(text) != '(' || !plk_span_take_bracket(&rest, &inside) ||
        !plk_span_is_empty(rest))
        return text;
    rest = inside;
    return is_opener(plk_span_peek(rest)) && plk_span_take_bracket(&rest, &rows) &&
                   plk_span_is_empty(rest) && starts_with_list(rows)
               ? inside
               : text;
}

gboolean plk_lists_read(PlkGrid *grid, PlkSpan text, GError **error)
{
    /* Factors that are 1, and NumPy's remarks. */
    static PlkPattern ending = {
        .source = "(?:[\\s),;]|\\.$|\\(?mod \\d+|(?:dtype|order)=[\\w.'^]+|shape=\\([\\d, ]+\\)|"
                  "(\\* *(?:One\\((?:\\w+|GF\\([\\d^]+\\))\\)|Z\\([\\d^]+\\)\\^0|Z\\(2\\))))*"};
    text = without_parentheses(text);
    PlkSpan rest = text;
    PlkSpan inside;
    if (!plk_span_take_bracket(&rest, &inside))
        return fail_unclosed(grid, error);
    skip_row_gap(&rest);

    gboolean read = FALSE;
    grid->is_empty_list = plk_span_has_only(inside, ";") && plk_span_peek(text) == '[';
    if (starts_with_list(inside)) {
        read = read_bracketed_rows(grid, &inside, error) &&
               (plk_span_is_empty(inside) || plk_fail_beside(inside, error));
    } else if (is_opener(plk_span_peek(rest))) {
        rest = text;
        read = read_bracketed_rows(grid, &rest, error);
    } else if (grid->has_size && !plk_span_has(inside, ";")) {
        read = plk_grid_add_row(grid, inside, plk_cell_separator(inside), error);
    } else {
        read = plk_table_read_rows(grid, inside, error);
    }
    g_autoptr(GMatchInfo) match = NULL;
    if (!read)
        return FALSE;
    plk_pattern_take(&ending, &rest, &match);
    grid->style.is_symbolic |= match && g_match_info_get_match_count(match) > 1;
    return plk_span_is_empty(rest) || plk_fail_beside(rest, error);
}

/* Takes "M := Matrix(GF(3), 2, 4," and its kin off the text, where a list follows. */
static gboolean take_constructor(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern constructor = {
        .source = "(?:[\\w']+\\s*(?::?=|:(?=\\s*matrix))\\s*)?"
                  "(?:(?:\\w+\\.)?(?:(?:Immutable|Mutable)?(?:Dense)?Matrix|matrix|Mat|(?:as)?"
                  "array|tensor|GF)"
                  "\\s*\\(?\\s*([A-Za-z][\\w/]*(?:\\([^()\\[\\]]*\\))?\\s*,\\s*)?"
                  "(?:(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*)?)?"};
    PlkSpan rest = *text;
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&constructor, &rest, &match) || !starts_with_list(rest))
        return FALSE;
    g_autofree char *ring = g_match_info_fetch(match, 1);
    grid->style.is_symbolic |= ring && *ring;
    if (g_match_info_get_match_count(match) > 2)
        plk_grid_state_size(grid, plk_match_number(match, 2, 0), plk_match_number(match, 3, 0));
    *text = rest;
    return TRUE;
}

gboolean plk_lists_read_sparse(PlkGrid *grid, PlkSpan entries, guint64 first, GError **error)
{
    static PlkPattern place = {.source = "\\(\\s*(\\d+),\\s*(\\d+)\\)\\s*[=:]\\s*"};
    for (PlkSpan entry; plk_cell_next(&entries, ',', &entry);) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!plk_pattern_take(&place, &entry, &match))
            return plk_fail_beside(entry, error);
        if (!plk_grid_put(grid, plk_match_number(match, 1, 0) - first,
                          plk_match_number(match, 2, 0) - first, entry, error))
            return FALSE;
    }
    return TRUE;
}

static PlkOutcome read_lists(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern assignment = {.source = "[\\w']+ *:?=(?![^\\n]*=)(?=\\s)"};
    static PlkPattern r_header = {.source = "\\[,\\d+\\]"};
    if (plk_pattern_starts(&r_header, *text))
        return PLK_OUTCOME_OTHER;
    if (take_constructor(grid, text))
        return plk_outcome(plk_lists_read(grid, *text, error));
    return plk_pattern_take(&assignment, text, NULL) ? PLK_OUTCOME_PREFACE : PLK_OUTCOME_OTHER;
}

const PlkPrintout plk_printout_lists = {NULL, read_lists};
