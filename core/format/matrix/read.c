#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/matrix/table.h"
#include "core/format/matrix/transcript.h"
#include "core/text/text.h"

enum {
    MOST_HEADINGS = 1000,
};

static gboolean fail_around(PlkSpan text, GError **error)
{
    g_autofree char *excerpt = plk_span_excerpt(text);
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("“%s” beside the matrix is not understood; copy just the matrix."), excerpt);
}

/* Singular's list of entries: m[1,1]=1 on a line each. */
static PlkPattern listed_entry = {.source = "\\w+\\[(\\d+),(\\d+)\\] ?= ?"};

static gboolean read_entry_list(PlkGrid *grid, PlkSpan text, GError **error)
{
    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_span_trim(plk_span_cut(&text, "\n"));
        g_autoptr(GMatchInfo) match = NULL;
        if (!plk_pattern_take(&listed_entry, &line, &match))
            return fail_around(line, error);
        guint64 row = plk_match_number(match, 1, 0);
        guint64 column = plk_match_number(match, 2, 0);
        if (row == grid->rows + 2 && column == 1 && !plk_grid_end_row(grid, error))
            return FALSE;
        if (row != grid->rows + 1 || column != grid->column + 1)
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("Row %zu, column %zu: this entry comes too early or twice."),
                            (size_t)row, (size_t)column);
        if (!plk_grid_add(grid, line, error))
            return FALSE;
    }
    return TRUE;
}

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

static gboolean read_latex_rows(PlkGrid *grid, PlkSpan body, GError **error)
{
    static PlkPattern row_gap = {.source = "\\[[\\d.]+[a-z]{2}\\]"};
    g_autoptr(GString) simple = g_string_new(NULL);
    while (!plk_span_is_empty(body)) {
        PlkSpan row = plk_span_cut(&body, "\\\\");
        if (plk_span_peek(row) == '[')
            plk_pattern_take(&row_gap, &row, NULL);
        simplify_latex(simple, row);
        row = plk_span_trim(plk_span_of(simple->str));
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
    static PlkPattern opening = {
        .source = "(?:[^&=]*=)?(?:[\\s$(\\[|.]|\\\\(?:left|[\\[(!,{]|begin\\{[a-z]+\\*?\\}))*?"
                  "\\\\begin\\{(?:[a-zA-Z]*matrix\\*?\\}(?:\\[[lcr]\\])?|"
                  "(?:array|tabular)\\}\\s*\\{)"};
    static PlkPattern closing = {
        .source = "(?:[\\s$)\\]|.,]|\\\\(?:right|[\\])!,}]|end\\{[a-zA-Z]+\\*?\\}))*"};
    if (!plk_span_has(text, "\\begin{"))
        return read_latex_rows(grid, text, error);
    if (!plk_pattern_take(&opening, &text, NULL))
        return fail_around(plk_span_cut(&text, "\\begin{"), error);
    /* The columns' alignment may be longer than a pattern reaches. */
    for (size_t depth = text.start[-1] == '{'; depth > 0 && text.start < text.end; text.start++)
        depth += (size_t)(*text.start == '{') - (size_t)(*text.start == '}');

    if (!plk_span_has(text, "\\end{"))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The matrix has no \\end; a part of it is missing."));
    PlkSpan body = plk_span_cut(&text, "\\end{");
    plk_span_cut(&text, "}");
    plk_pattern_take(&closing, &text, NULL);
    return plk_span_is_empty(text) ? read_latex_rows(grid, body, error) : fail_around(text, error);
}

static gboolean is_opener(char character)
{
    return character && strchr("[{(", character);
}

/* Takes the bracket at the start off the text, and gives what it encloses. */
static gboolean take_bracket(PlkSpan *text, PlkSpan *inside)
{
    size_t depth = 0;
    for (const char *at = text->start; at < text->end; at++) {
        depth += *at == '[' || *at == '{' || *at == '(';
        depth -= *at == ']' || *at == '}' || *at == ')';
        if (depth == 0) {
            *inside = plk_span_trim((PlkSpan){text->start + 1, at});
            text->start = at + 1;
            return TRUE;
        }
    }
    return FALSE;
}

/* Round brackets hold a row in "(1, 0)", but an entry in Singular's "(a+1),(a)". */
static gboolean starts_with_list(PlkSpan text)
{
    PlkSpan inside = text;
    if (plk_span_peek(text) != '(' || !take_bracket(&text, &inside))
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
        if (!take_bracket(text, &row))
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

static gboolean read_brackets(PlkGrid *grid, PlkSpan text, GError **error)
{
    /* Factors that are 1, and NumPy's remarks. */
    static PlkPattern ending = {
        .source = "(?:[\\s),;]|(?:dtype|order)=[\\w.'^]+|shape=\\([\\d, ]+\\)|"
                  "(\\* *(?:One\\((?:\\w+|GF\\([\\d^]+\\))\\)|Z\\([\\d^]+\\)\\^0|Z\\(2\\))))*"};
    PlkSpan rest = text;
    PlkSpan inside;
    if (!take_bracket(&rest, &inside))
        return fail_unclosed(grid, error);
    skip_row_gap(&rest);

    gboolean read = FALSE;
    if (starts_with_list(inside)) {
        read = read_bracketed_rows(grid, &inside, error) &&
               (plk_span_is_empty(inside) || fail_around(inside, error));
    } else if (is_opener(plk_span_peek(rest))) {
        rest = text;
        read = read_bracketed_rows(grid, &rest, error);
    } else if (grid->has_size) {
        read = plk_grid_add_row(grid, inside, plk_cell_separator(inside), error);
    } else {
        read = plk_table_read_rows(grid, inside, error);
    }
    g_autoptr(GMatchInfo) match = NULL;
    if (!read)
        return FALSE;
    plk_pattern_take(&ending, &rest, &match);
    grid->style.is_symbolic |= match && g_match_info_get_match_count(match) > 1;
    return plk_span_is_empty(rest) || fail_around(rest, error);
}

/* Takes "M := Matrix(GF(3), 2, 4," and its kin off the text, where a list follows. */
static gboolean take_constructor(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern constructor = {
        .source =
            "(?:[\\w']+\\s*:?=\\s*)?(?:(?:\\w+\\.)?(?:[mM]atrix|(?:as)?array|ImmutableMatrix|GF)"
            "\\s*\\(?\\s*([A-Za-z][\\w/]*(?:\\([^()\\[\\]]*\\))?\\s*,\\s*)?"
            "(?:(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*)?)?"};
    PlkSpan rest = *text;
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&constructor, &rest, &match) || !starts_with_list(rest))
        return FALSE;
    g_autofree char *ring = g_match_info_fetch(match, 1);
    grid->style.is_symbolic |= ring && *ring;
    grid->has_size = g_match_info_get_match_count(match) > 2;
    grid->stated_rows = plk_match_number(match, 2, 0);
    grid->stated_columns = plk_match_number(match, 3, 0);
    *text = rest;
    return TRUE;
}

static gboolean take_singular_declaration(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern declaration = {.source =
                                         "(?:matrix|intmat) \\w+\\[(\\d+)\\]\\[(\\d+)\\]\\s*="};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&declaration, text, &match))
        return FALSE;
    grid->style.is_symbolic = grid->has_size = TRUE;
    grid->stated_rows = plk_match_number(match, 1, 0);
    grid->stated_columns = plk_match_number(match, 2, 0);
    if (!plk_span_is_empty(*text) && text->end[-1] == ';')
        text->end--;
    return TRUE;
}

static gboolean read_any_dialect(PlkGrid *grid, PlkSpan text, GError **error)
{
    static PlkPattern assignment = {.source = "[\\w']+ *:?=(?![^\\n]*=)(?=\\s)"};
    if (plk_span_has(text, "\\begin{") || (plk_span_has(text, "&") && plk_span_has(text, "\\\\")))
        return read_latex(grid, text, error);

    PlkSpan heading = {text.start, text.start};
    for (size_t headings = 0; !plk_span_is_empty(text); headings++) {
        text = plk_span_trim(text);
        if (plk_pattern_starts(&listed_entry, text))
            return read_entry_list(grid, text, error);
        if (take_singular_declaration(grid, &text))
            return plk_grid_add_row(grid, text, ',', error);
        if (take_constructor(grid, &text))
            return read_brackets(grid, text, error);
        if (headings < MOST_HEADINGS && plk_pattern_take(&assignment, &text, NULL))
            continue;

        PlkSpan below = text;
        PlkSpan line = plk_span_cut(&below, "\n");
        if (headings >= MOST_HEADINGS || !plk_table_is_heading(grid, line, below))
            return plk_table_read(grid, heading, text, error);
        heading = plk_span_has_only(line, ",; \t\"") ? heading : line;
        text = below;
    }
    return TRUE;
}

PlkMatrix *plk_matrix_read(const PlkField *field, const void *data, size_t length, size_t columns,
                           GError **error)
{
    return plk_matrix_read_reporting(field, data, length, columns, NULL, error);
}

PlkMatrix *plk_matrix_read_reporting(const PlkField *field, const void *data, size_t length,
                                     size_t columns, PlkTextReport *report, GError **error)
{
    g_auto(PlkGrid) grid;
    plk_grid_init(&grid, field, columns);
    g_autofree char *decoded = plk_text_decode(data, length, error);
    g_autofree char *text = decoded ? plk_transcript_strip(decoded, &grid.style, error) : NULL;
    g_clear_pointer(&decoded, g_free);
    if (!text)
        return NULL;

    PlkSpan whole = plk_span_trim(plk_span_of(text));
    if (!read_any_dialect(&grid, whole, error))
        return NULL;
    if (grid.entries->len == 0 && !plk_span_has(whole, "[]") && !plk_span_has(whole, "[ ]")) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The text has no rows of entries; write [] for a matrix with none."));
        return NULL;
    }
    return plk_grid_finish(&grid, error);
}

PlkMatrix *plk_matrix_read_for_code(const PlkCodeSpec *spec, const void *data, size_t length,
                                    size_t columns, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    return field ? plk_matrix_read(field, data, length, columns, error) : NULL;
}

PlkMatrix *plk_matrix_read_received(const PlkCodeSpec *spec, const void *data, size_t length,
                                    GError **error)
{
    return plk_matrix_read_for_code(spec, data, length, spec->n, error);
}
