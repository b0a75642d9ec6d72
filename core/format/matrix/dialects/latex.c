/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* LaTeX's matrices, arrays and tables. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"
#include "core/format/matrix/table.h"

/* Leaves what plk_entry_read() knows: "2 z_{2}^{3}" becomes "2z_2^3". */
static void simplify_latex(GString *simple, PlkSpan cell)
{
    static const char *const layout[] = {"\\hline",  "\\toprule", "\\midrule", "\\bottomrule",
                                         "\\mathbf", "\\mathrm",  "\\mathit",  "\\left",
                                         "\\right",  "\\,",       "\\;",       "\\!"};
    g_string_truncate(simple, 0);
    while (!plk_span_is_empty(cell)) {
        size_t i = *cell.start == '\\' ? 0 : G_N_ELEMENTS(layout);
        while (i < G_N_ELEMENTS(layout) && !plk_span_take(&cell, layout[i]))
            i++;
        if (i < G_N_ELEMENTS(layout))
            continue;
        if (plk_span_take(&cell, "\\cdots") || plk_span_take(&cell, "\\dots")) {
            g_string_append(simple, "...");
        } else if (plk_span_take(&cell, "\\cdot")) {
            g_string_append_c(simple, '*');
        } else {
            char character = *cell.start++;
            while (g_ascii_isalpha(character) && simple->len && simple->str[simple->len - 1] == ' ')
                g_string_truncate(simple, simple->len - 1);
            if (!strchr("{}$\\", character))
                g_string_append_c(simple, character);
        }
    }
}

/* A line for each row, and a rule as in Markdown for the one under a header. */
static char *plain_rows(PlkSpan body)
{
    static PlkPattern row_gap = {.source = "\\[[\\d.]+[a-z]{2}\\]"};
    g_autoptr(GString) simple = g_string_new(NULL);
    GString *rows = g_string_new(NULL);
    for (size_t i = 0; !plk_span_is_empty(body); i++) {
        PlkSpan row = plk_span_cut(&body, "\\\\");
        if (plk_span_peek(row) == '[')
            plk_pattern_take(&row_gap, &row, NULL);
        simplify_latex(simple, row);
        g_string_append_printf(rows, "%s%s\n",
                               i == 1 && plk_span_has(row, "\\midrule") ? "--|--\n" : "",
                               g_strstrip(g_strdelimit(simple->str, "\n\t", ' ')));
    }
    return g_strstrip(g_string_free(rows, FALSE));
}

static gboolean read_latex_rows(PlkGrid *grid, PlkSpan body, GError **error)
{
    g_autofree char *rows = plain_rows(body);
    PlkSpan rest = plk_span_of(rows);
    grid->text_start = rows;
    PlkOutcome outcome = plk_printout_frame.read(grid, &rest, error);
    grid->text_start = NULL;
    if (outcome == PLK_OUTCOME_READ || outcome == PLK_OUTCOME_FAILED)
        return outcome == PLK_OUTCOME_READ;

    while (!plk_span_is_empty(rest)) {
        PlkSpan row = plk_span_cut(&rest, "\n");
        if (plk_table_is_rule(row))
            continue;
        for (gboolean more = !plk_span_is_empty(row); more;) {
            more = plk_span_has(row, "&");
            if (!plk_grid_add(grid, plk_span_trim(plk_span_cut(&row, "&")), error))
                return FALSE;
        }
        if (!plk_grid_end_row(grid, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_latex(PlkGrid *grid, PlkSpan text, GError **error)
{
    /* A factor in front, or a transposition or second matrix behind, is not passed over. */
    static PlkPattern name = {
        .source = "[\\s$]*(?:\\\\[\\[(]|\\\\begin\\{\\w+\\*?\\})?\\s*"
                  "(?:\\\\\\w+ ?)?\\{?\\w+\\}?(?:_\\{?\\w+\\}?)?'?\\s*:?=(?![^&]*=)"};
    static PlkPattern other_name = {.source = "[^&=]*="};
    static PlkPattern opening = {
        .source = "(?:[\\s$(\\[|.]|\\\\(?:left|langle|[\\[(!,{]|begin\\{[a-z]+\\*?\\})|"
                  "\\\\(?:\\w+\\{)?(?i:rs|row "
                  "?(?:sp|span|space)?)\\b\\}?(?:_\\{\\\\\\w+\\{\\w\\}(?:_\\{[\\d^{}]+)?\\})?)*?"
                  "\\\\begin\\{(?:[a-zA-Z]*matrix\\*?\\}(?:\\[[lcr]\\])?|"
                  "(?:array|tabular)\\}\\s*\\{)"};
    static PlkPattern closing = {
        .source = "(?:[\\s$)\\]|.,]|\\\\(?:right|rangle|[\\])!,}]|end\\{[a-zA-Z]+\\*?\\}|pmod "
                  "?\\{?\\d+\\}?|"
                  "in ?\\\\(?:math\\w+ "
                  "?\\{?)?F\\}?_(?:\\w|\\{[\\w^{}]+?\\})\\^\\{[^{}]+\\\\times[^{}]+\\}))*"};
    if (!plk_span_has(text, "\\begin{"))
        return read_latex_rows(grid, text, error);
    PlkSpan before = text;
    if (!plk_pattern_take(&name, &text, NULL) && plk_pattern_take(&other_name, &text, NULL))
        plk_grid_pass_over(grid, (PlkSpan){before.start, text.start});
    if (!plk_pattern_take(&opening, &text, NULL))
        return plk_fail_beside(plk_span_cut(&text, "\\begin{"), error);
    /* The columns' alignment may be longer than a pattern reaches. */
    for (size_t depth = text.start[-1] == '{'; depth > 0 && text.start < text.end; text.start++)
        depth += (size_t)(*text.start == '{') - (size_t)(*text.start == '}');

    if (!plk_span_has(text, "\\end{"))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The matrix has no \\end; a part of it is missing."));
    PlkSpan body = plk_span_cut(&text, "\\end{");
    plk_span_cut(&text, "}");
    plk_pattern_take(&closing, &text, NULL);
    return plk_span_is_empty(text) ? read_latex_rows(grid, body, error)
                                   : plk_fail_beside(text, error);
}

static PlkOutcome read_if_latex(PlkGrid *grid, PlkSpan *text, GError **error)
{
    if (grid->prefaces > 0 || (!plk_span_has(*text, "\\begin{") &&
                               !(plk_span_has(*text, "&") && plk_span_has(*text, "\\\\"))))
        return PLK_OUTCOME_OTHER;
    return plk_outcome(read_latex(grid, *text, error));
}

const PlkPrintout plk_printout_latex = {NULL, read_if_latex};
