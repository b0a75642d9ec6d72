#include "core/format/matrix/table.h"

#include <string.h>

#include "core/base/error.h"

#define EMPTY_CELLS ",; \t\""

enum {
    MOST_HEADING_CELLS = 1 << 16,
};

/* What a line consists of, cut at every kind of separator. */
typedef struct {
    size_t cells;
    size_t words;   /* Received, col2 */
    size_t entries; /* 3, a+1 */
    size_t symbols; /* b, x2: names of columns, or entries */
    gboolean starts_with_word;
    gboolean has_first_index; /* x0 or x1, which no program prints for a power */
    gboolean letters_ascend;
    gboolean indices_ascend;
    char last_letter;
    guint64 last_index;
} Census;

static gboolean is_letter(char character)
{
    return g_ascii_isalpha(character) || (character & 0x80);
}

static gboolean is_word(PlkSpan token)
{
    static PlkPattern value = {
        .source =
            "(?i)(?:alpha|beta|gamma|omega|theta|zeta|true|false|nan?|inf|none|null)(?![a-z])"};
    return plk_span_length(token) > 1 && is_letter(token.start[0]) && is_letter(token.start[1]) &&
           !plk_pattern_starts(&value, token);
}

static void count_symbol(Census *census, char letter, PlkSpan index)
{
    guint64 number = plk_span_is_empty(index) ? 0 : g_ascii_strtoull(index.start, NULL, 10);
    census->has_first_index |= !plk_span_is_empty(index) && number < 2;
    census->letters_ascend &= letter > census->last_letter;
    census->indices_ascend &=
        !plk_span_is_empty(index) && (!census->symbols || number > census->last_index);
    census->last_letter = letter;
    census->last_index = number;
    census->symbols++;
}

static gboolean could_be_entry(PlkSpan token)
{
    /* Longer runs of digits are years and dates. */
    if (plk_span_has_only(token, "-.0123456789"))
        return plk_span_length(token) < strlen("31.12.99");
    return plk_span_length(token) == 1 ? g_ascii_isalpha(*token.start)
                                       : plk_span_has(token, "+") || plk_span_has(token, "^");
}

static Census take_census(PlkSpan line)
{
    Census census = {.letters_ascend = TRUE, .indices_ascend = TRUE};
    const char *label_end = NULL; /* of a word or "=", which owns what follows: "Run 3", "q = 2" */
    for (const char *at = line.start; at < line.end && census.cells < MOST_HEADING_CELLS; at++) {
        PlkSpan token = {at, at};
        while (token.end < line.end && !strchr(EMPTY_CELLS "|", *token.end))
            token.end++;
        if (plk_span_is_empty(token))
            continue;
        gboolean is_owned = (label_end && label_end + 1 == at && *label_end == ' ') ||
                            (line.end - token.end > 1 && token.end[1] == '=');
        PlkSpan index = {token.start + 1, token.end};
        plk_span_take(&index, "_");
        if (is_word(token)) {
            census.starts_with_word |= census.cells == 0;
            census.words++;
            label_end = token.end;
        } else if (*at == '=') {
            label_end = token.end;
        } else {
            census.entries += !is_owned && could_be_entry(token);
            if (g_ascii_isalpha(*at) && plk_span_has_only(index, "0123456789"))
                count_symbol(&census, *at, index);
        }
        census.cells++;
        at = token.end - 1;
    }
    return census;
}

gboolean plk_table_is_rule(PlkSpan line)
{
    line = plk_span_trim(line);
    return plk_span_length(line) >= 3 && plk_span_has_only(line, "-+=:|[] ") &&
           (plk_span_has(line, "-") || plk_span_has(line, "===")) &&
           (!plk_span_has(line, " ") || plk_span_has(line, "--") || plk_span_has(line, "|") ||
            plk_span_has(line, "=="));
}

gboolean plk_table_is_series(PlkSpan line, char separator)
{
    PlkSpan stem = {line.start, line.start};
    guint64 last = 0;
    size_t count = 0;
    for (PlkSpan cell; plk_cell_next(&line, separator, &cell); count++) {
        PlkSpan own = {cell.start, cell.start};
        while (own.end < cell.end && !g_ascii_isdigit(*own.end))
            own.end++;
        guint64 number = 0;
        if (plk_span_length(cell) == 1 && g_ascii_isalpha(*cell.start)) {
            own.end = own.start;
            number = (guint64)(g_ascii_tolower(*cell.start) - 'a');
        } else if (own.end < cell.end && own.end > own.start &&
                   (is_letter(*own.start) || *own.start == '[') && !strchr("^*+(", own.end[-1]) &&
                   plk_span_has_only((PlkSpan){own.end, cell.end}, "0123456789:,]}")) {
            number = g_ascii_strtoull(own.end, NULL, 10);
        } else {
            return FALSE;
        }
        if (count ? number != last + 1 || plk_span_length(own) != plk_span_length(stem) ||
                        memcmp(own.start, stem.start, plk_span_length(own)) != 0
                  : number > 1)
            return FALSE;
        stem = own;
        last = number;
    }
    return count > 1;
}

gboolean plk_table_is_heading(const PlkGrid *grid, PlkSpan line)
{
    if (plk_span_has(line, "[[") || plk_span_has(line, "{{"))
        return FALSE;
    Census census = take_census(line);
    if (census.starts_with_word)
        return census.entries < census.words;
    if (census.cells < 2 || census.words + census.symbols < census.cells)
        return census.words > census.cells / 2 || (census.entries == 0 && plk_span_has(line, "="));
    return census.words || census.letters_ascend ||
           (census.indices_ascend && (census.has_first_index || grid->style.field->degree == 1));
}

gboolean plk_table_take_heading(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern separator_hint = {.source = "sep=.$"}; /* for Excel */
    PlkSpan below = *text;
    PlkSpan line = plk_span_cut(&below, "\n");
    gboolean is_blank = plk_span_has_only(line, EMPTY_CELLS) || plk_table_is_rule(line) ||
                        plk_pattern_starts(&separator_hint, line);
    if (!is_blank && !plk_table_is_heading(grid, line))
        return FALSE;
    *text = below;
    if (is_blank)
        return TRUE;
    while (strchr(EMPTY_CELLS, line.end[-1]) && line.end[-1] != '"')
        line.end--;
    if (plk_table_is_series(line, ' ') || plk_table_is_series(line, ',') ||
        plk_table_is_series(line, ';') || plk_table_is_series(line, '\t'))
        plk_text_report_note(grid->report, PLK_NOTE_REMARK,
                             _("The first line was taken as a header."));
    else
        plk_grid_pass_over(grid, line);
    return TRUE;
}

/* "x12,x13,x14" above plain numbers could name the columns as well as be a row of powers. */
static gboolean check_first_row(PlkSpan line, PlkSpan below, GError **error)
{
    Census census = take_census(line);
    if (census.cells < 2 || census.symbols < census.cells || !census.indices_ascend ||
        plk_span_is_empty(plk_span_trim(below)) ||
        !plk_span_has_only(below, EMPTY_CELLS "\n0123456789"))
        return TRUE;
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Row 1, column 1: this row could be a header or powers of a generator; "
                      "remove it, or write the powers with ^."));
}

PlkSpan plk_table_unquote_line(PlkSpan line)
{
    PlkSpan inner = plk_span_trim(line);
    if (plk_span_length(inner) < 2 || inner.start[0] != '"' || inner.end[-1] != '"')
        return line;
    inner = (PlkSpan){inner.start + 1, inner.end - 1};
    return plk_span_has(inner, "\"") ? line : inner;
}

/* The slash of "1 0 / 0 1" and "1010/0001", but not that of a fraction. */
static gboolean is_row_slash(const PlkGrid *grid, PlkSpan row, const char *at)
{
    return *at == '/' && at - row.start >= 2 &&
           (at[-1] == ' ' || plk_grid_is_digit_row(grid, (PlkSpan){at - 2, at}));
}

gboolean plk_table_read_rows(PlkGrid *grid, PlkSpan text, GError **error)
{
    while (!plk_span_is_empty(text)) {
        PlkSpan row = {text.start, text.start};
        while (row.end < text.end && *row.end != ';' && *row.end != '\n' &&
               !is_row_slash(grid, row, row.end))
            row.end++;
        text.start = row.end < text.end ? row.end + 1 : text.end;
        if (!plk_table_is_rule(row) && !plk_grid_add_row(grid, row, plk_cell_separator(row), error))
            return FALSE;
    }
    return TRUE;
}

/* Semicolons part the entries in "1;0;1;0", and the rows in "1 0; 0 1" and "1010;0001". */
static char find_separator(const PlkGrid *grid, PlkSpan line, PlkSpan below)
{
    PlkSpan rest = line;
    PlkSpan cell = {line.start, line.start};
    while (plk_cell_next(&rest, ';', &cell) && plk_span_is_empty(cell))
        continue;
    if (!plk_span_has(line, ";") || plk_span_has_only(rest, EMPTY_CELLS))
        return plk_cell_separator(line);
    if (plk_cell_count(cell, ' ') > 1 || plk_grid_is_digit_row(grid, cell))
        return plk_cell_separator(cell);
    /* On several lines, "1,0;0,0" may have decimal commas, so it is not taken as two rows. */
    gboolean is_only_line = plk_span_is_empty(plk_span_trim(below));
    return is_only_line && plk_span_has(cell, ",") ? ',' : ';';
}

static size_t count_margin(PlkSpan line, char separator)
{
    size_t margin = 0;
    for (PlkSpan cell; plk_cell_next(&line, separator, &cell) && plk_span_is_empty(cell);)
        margin++;
    return margin;
}

gboolean plk_table_read(PlkGrid *grid, PlkSpan text, GError **error)
{
    PlkSpan below = text;
    PlkSpan first = plk_table_unquote_line(plk_span_cut(&below, "\n"));
    if (!check_first_row(first, below, error))
        return FALSE;
    char separator = find_separator(grid, first, below);

    /* A table may start in a later column. */
    size_t margin = count_margin(first, separator);

    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_table_unquote_line(plk_span_cut(&text, "\n"));
        if (plk_span_has_only(line, EMPTY_CELLS) || plk_table_is_rule(line))
            continue;
        PlkSpan cell;
        for (size_t skip = MIN(margin, count_margin(line, separator)); skip > 0; skip--)
            plk_cell_next(&line, separator, &cell);
        if (separator == ';' ? !plk_grid_add_row(grid, line, ';', error)
                             : !plk_table_read_rows(grid, line, error))
            return FALSE;
    }
    return TRUE;
}
