/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrices without brackets: typed rows, and tables from a spreadsheet or a program. */
#include "core/read/reader.h"

#define EMPTY_CELLS ",; \t\"|"

static gboolean is_empty(const char *text, PlkTextSpan line)
{
    return plk_span_has_only(text, line, EMPTY_CELLS) || plk_is_rule(text, line);
}

/* A row that a spreadsheet holds in one cell loses its quotation marks, and pandas' header the
 * backslash that says that another block follows. */
static PlkTextSpan bare_line(const char *text, PlkTextSpan line)
{
    const PlkTextSpan own = plk_span_trim(text, line);
    if (own.end - own.start > 2 && !strncmp(text + own.end - 2, " \\", 2))
        return (PlkTextSpan){line.start, own.end - 1};
    if (own.end - own.start < 2 || text[own.start] != '"' || text[own.end - 1] != '"')
        return line;
    const PlkTextSpan inner = {own.start + 1, own.end - 1};
    return plk_span_has(text, inner, "\"") ? line : inner;
}

/* Singular goes on with a long row on a line that is indented by two. */
static gboolean continues(const char *text, PlkTextSpan row, PlkTextSpan line)
{
    enum {
        NEARLY_FULL_LINE = 50
    };
    return row.end - row.start >= NEARLY_FULL_LINE && text[row.start] != ' ' &&
           text[plk_span_trim(text, row).end - 1] == ',' && strspn(text + line.start, " ") == 2;
}

/* TRUE if a rule sets the first line apart, as none does the second. */
static gboolean find_lines(PlkReader *reader, PlkTextSpan table, GArray *lines)
{
    const char *text = reader->text;
    PlkTextSpan rules[2] = {0};
    PlkTextSpan found[2];
    for (PlkTextSpan line = table; line.start < table.end; line.start = line.end + 1) {
        line.end = MIN(plk_line_end(text, line.start), table.end);
        PlkTextSpan *last = lines->len ? &g_array_index(lines, PlkTextSpan, lines->len - 1) : NULL;
        const PlkTextSpan row = bare_line(text, line);
        if (last && lines->len < 3 && plk_is_rule(text, line) &&
            !plk_span_has_only(text, plk_span_trim(text, line), "-="))
            rules[lines->len - 1] = line;
        if (is_empty(text, row))
            continue;
        if (text[line.start] == '[' &&
            plk_is_all(&reader->in, line, "[ # rows x # columns ]", found))
            plk_grid_state_size(reader, plk_span_number(text, found[0]),
                                plk_span_number(text, found[1]));
        else if (plk_span_has(text, line, "reached getOption") ||
                 plk_span_has(text, line, "reached 'max'"))
            plk_fail_at(&reader->in, line, PLK_ERROR_INVALID,
                        _("R has left rows out; raise max.print."));
        else if (last && continues(text, *last, line))
            last->end = line.end;
        else
            g_array_append_val(lines, row);
    }
    /* tabulate puts a dash above and below each column. Elsewhere such a line may be meant as a
     * row. */
    const PlkTextSpan top =
        lines->len > 2 ? plk_span_trim(text, g_array_index(lines, PlkTextSpan, 0)) : table;
    if (lines->len > 2 && plk_span_has_only(text, top, "- ") &&
        plk_spans_equal(text, top,
                        plk_span_trim(text, g_array_index(lines, PlkTextSpan, lines->len - 1))))
        g_array_remove_index(g_array_set_size(lines, lines->len - 1), 0);
    return rules[0].end && !plk_spans_equal(text, rules[0], rules[1]);
}

/* Semicolons part the entries in "1;0;1;0", and the rows in "1 0; 0 1" and "1010;0001". */
static gboolean has_semicolon_cells(const PlkReader *reader, PlkTextSpan line,
                                    gboolean is_only_line)
{
    PlkTextSpan cell = {line.start, line.start};
    if (!plk_span_has(reader->text, line, ";"))
        return FALSE;
    while (plk_cell_next(reader, &line, ';', &cell) && cell.start == cell.end)
        continue;
    /* On several lines, "1,0;0,0" may have decimal commas, so it is not taken as two rows. */
    return !plk_span_has_only(reader->text, line, EMPTY_CELLS) &&
           plk_cell_count(reader, cell, ' ') == 1 && !plk_is_digit_row(reader, cell) &&
           !(is_only_line && plk_span_has(reader->text, cell, ","));
}

/* Bytes in hexadecimal with no 0x, as in a dump of packets. */
static gboolean find_hexadecimal(PlkReader *reader, const GArray *lines, guint first)
{
    const char *text = reader->text;
    const size_t digits = reader->field->q == 256 ? 2 : reader->field->q == 65536 ? 4 : 0;
    size_t count = 0;
    size_t decimals = 0;
    size_t padded = 0;
    size_t powers = 0;
    for (guint i = first; i < lines->len && digits; i++) {
        PlkTextSpan line = g_array_index(lines, PlkTextSpan, i);
        const char separator = plk_cell_separator(reader, line);
        for (PlkTextSpan cell; plk_cell_next(reader, &line, separator, &cell); count++) {
            if (cell.end - cell.start != digits ||
                !plk_span_has_only(text, cell, "0123456789abcdefABCDEF"))
                return TRUE;
            decimals += plk_span_has_only(text, cell, "0123456789");
            padded += text[cell.start] == '0';
            powers += text[cell.start] == 'a' &&
                      plk_span_has_only(text, (PlkTextSpan){cell.start + 1, cell.end}, "23456789");
        }
    }
    reader->grid.is_hexadecimal |= count > 1 && decimals < count && powers < count;
    if (count > 1 && !reader->grid.is_hexadecimal && decimals == count && padded && padded < count)
        return plk_fail_at(&reader->in, g_array_index(lines, PlkTextSpan, first), PLK_ERROR_INVALID,
                           _("These entries may be decimal or hexadecimal. Take the leading zeros "
                             "off, or put 0x before each."));
    return TRUE;
}

gboolean plk_table_add_blocks(PlkReader *reader, const GArray *rows, size_t height, char separator)
{
    if (rows->len % height)
        return plk_fail_at(&reader->in, g_array_index(rows, PlkTextSpan, rows->len - 1),
                           PLK_ERROR_INVALID,
                           _("Row %zu is not in every block of columns; copy the whole matrix."),
                           rows->len % height + 1);
    for (size_t row = 0; row < height && plk_is_fine(&reader->in); row++) {
        for (size_t i = row; i < rows->len; i += height)
            plk_grid_add_cells(reader, g_array_index(rows, PlkTextSpan, i), separator);
        plk_grid_end_row(reader);
    }
    return plk_grid_end_matrix(reader);
}

static gboolean read_labelled(PlkReader *reader, const GArray *lines, guint first, char separator)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    size_t height = 0;
    for (guint i = first; i < lines->len; i++) {
        PlkTextSpan row = g_array_index(lines, PlkTextSpan, i);
        PlkTextSpan label = row;
        if (first && rows->len && separator == ' ' && plk_starts_block(reader, lines, i)) {
            height = height ? height : rows->len;
            continue;
        }
        plk_trim_cells(reader->text, &row, separator);
        plk_cell_next(reader, &row, separator, &label);
        if (row.start >= row.end ||
            (height && !plk_spans_equal(reader->text, label,
                                        g_array_index(labels, PlkTextSpan, rows->len % height))))
            return plk_fail_about(
                &reader->in, label,
                _("“%s” beside the matrix is not understood; copy just the matrix."));
        g_array_append_val(rows, row);
        g_array_append_val(labels, label);
    }
    return plk_table_add_blocks(reader, rows, height ? height : rows->len,
                                (char)(strchr("\t|", separator) ? ' ' : separator));
}

static gboolean read_rows(PlkReader *reader, const GArray *lines, guint first)
{
    const char *text = reader->text;
    PlkTextSpan top = g_array_index(lines, PlkTextSpan, first);
    const char separator =
        (char)(has_semicolon_cells(reader, top,
                                   lines->len == first + 1 && reader->goal == PLK_GOAL_MATRIX)
                   ? ';'
                   : plk_cell_separator(reader, top));
    /* A table may start in a later column, if all its rows do. */
    size_t margin = G_MAXSIZE;
    for (guint i = first; i < lines->len && margin && separator != ' '; i++) {
        PlkTextSpan line = g_array_index(lines, PlkTextSpan, i);
        const size_t own = plk_trim_cells(text, &line, separator);
        margin = MIN(margin, own);
    }
    for (guint i = first; i < lines->len && plk_is_fine(&reader->in); i++) {
        PlkTextSpan line = plk_span_trim(text, g_array_index(lines, PlkTextSpan, i));
        for (size_t skip = separator == ' ' ? 0 : margin; skip; skip--)
            plk_cell_next(reader, &line, separator, &top);
        if (text[line.start] == '|' && text[line.end - 1] != '|')
            plk_fail_cut(&reader->in, line.end);
        else if (separator == ';' || plk_span_has(text, line, "\n"))
            plk_grid_add_row(reader, line, separator);
        else
            plk_grid_add_rows(reader, line);
    }
    return plk_is_fine(&reader->in);
}

/* FALSE, with no fault, where the first line is a title. */
static gboolean read_table(PlkReader *reader, PlkTextSpan table, gboolean may_have_title)
{
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    const gboolean has_rule = find_lines(reader, table, lines);
    char separator = ' ';
    if (!lines->len || !plk_is_fine(&reader->in))
        return TRUE;
    const PlkTextSpan top = g_array_index(lines, PlkTextSpan, 0);
    const char *gap =
        memmem(reader->text + top.start, top.end - top.start, " ... ", strlen(" ... "));
    if (gap && !plk_is_title(reader, top))
        return !plk_fail_at(
            &reader->in, (PlkTextSpan){(size_t)(gap - reader->text) + 1, top.end},
            PLK_ERROR_INVALID,
            _("“...” stands for entries that were left out; print the whole matrix."));
    if (!find_hexadecimal(reader, lines, 0))
        return TRUE;
    const PlkHead head = plk_table_find_head(reader, lines, has_rule, &separator);
    const guint first = head & PLK_HEAD_LINE ? 1 : 0;
    if (!head && may_have_title && plk_is_title(reader, top))
        return FALSE;
    if (first) {
        plk_text_report_note(reader->report, _("The first line was taken as a header."));
        reader->grid.is_hexadecimal = FALSE;
        find_hexadecimal(reader, lines, first);
    }
    if (head & PLK_HEAD_LABELS)
        read_labelled(reader, lines, first, separator);
    else if (read_rows(reader, lines, first))
        plk_grid_end_matrix(reader);
    return TRUE;
}

gboolean plk_table_read(PlkReader *reader, PlkTextSpan table)
{
    read_table(reader, table, FALSE);
    return plk_is_fine(&reader->in);
}

/* "12:", "12." or "Word 3:" before a matrix of a list. */
static void take_label(PlkReader *reader, PlkLexer *in, PlkTextSpan line)
{
    PlkLexer ahead = *in;
    const char *colon = memchr(in->text + line.start, ':', line.end - line.start);
    const PlkTextSpan words = {line.start, colon ? (size_t)(colon - in->text) : line.start};
    /* In "1. 0. 1." the dots are those of floats. */
    if (plk_take(&ahead, "# :|)", NULL) ||
        (plk_take(&ahead, "# .", NULL) && ahead.last == in->end + 1 && ahead.start > ahead.last &&
         !plk_span_has(in->text, (PlkTextSpan){ahead.last, line.end}, ".")))
        *in = ahead;
    else if (colon && in->kind == PLK_TOKEN_WORD &&
             (plk_is_title(reader, words) || plk_is_all(in, words, "@", NULL)))
        plk_seek(in, words.end + 1);
}

/* Most lines of a long list are a row of digits with one blank or comma between them, or none. */
static gboolean add_plain_row(PlkReader *reader, PlkTextSpan line)
{
    const char *text = reader->text + line.start;
    const size_t n = reader->grid.columns;
    const size_t step = line.end - line.start == n && reader->field->q <= 10 ? 1 : 2;
    if (!reader->grid.rows || reader->grid.column || reader->answers.packing ||
        line.end - line.start != step * (n - 1) + 1)
        return FALSE;
    for (size_t j = 0; j < n; j++)
        if ((guint32)(text[step * j] - '0') >= MIN(reader->field->p, 10) ||
            (step == 2 && j && (text[2 * j - 1] != text[1] || (text[1] != ' ' && text[1] != ','))))
            return FALSE;
    PlkElement *row = plk_grid_extend(reader, line, n);
    for (size_t j = 0; row && j < n; j++)
        row[j] = (PlkElement)(text[step * j] - '0');
    plk_grid_end_row(reader);
    return TRUE;
}

/* A list is read line by line, since it may have millions. */
static void read_listed_line(PlkReader *reader, PlkTextSpan line)
{
    PlkLexer *in = &reader->in;
    const gboolean is_plain = plk_span_has_only(in->text, line, "0123456789 ,\t");
    const size_t rows = reader->grid.rows;
    const PlkLexer start = *in;
    if (!is_plain && !plk_is_title(reader, line))
        take_label(reader, in, line);
    if (in->start > start.start) {
        plk_grid_end_matrix(reader);
        return;
    }
    plk_seek(in, line.end);
    g_autoptr(GArray) lines = g_array_sized_new(FALSE, FALSE, sizeof(PlkTextSpan), 2);
    g_array_append_vals(
        lines,
        &(PlkTextSpan[]){bare_line(in->text, line), {in->start, plk_line_end(in->text, in->start)}},
        2);
    char separator = ' ';
    const gboolean may_be_header = (!rows || start.kind == PLK_TOKEN_WORD) &&
                                   !reader->answers.packing && !plk_is_all(in, line, "# #", NULL);
    const gboolean is_header =
        may_be_header && plk_table_find_head(reader, lines, FALSE, &separator) == PLK_HEAD_LINE;
    const gboolean is_title = !is_header && !is_plain && plk_is_title(reader, line);
    if (is_title)
        plk_read_title(reader, line);
    if (is_header || is_title ||
        (read_rows(reader, g_array_set_size(lines, 1), 0) && reader->grid.rows > rows + 1))
        plk_grid_end_matrix(reader);
}

void plk_table_statement(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    const char *text = in->text;
    const gboolean starts_line = in->starts_line;
    PlkTextSpan line = {in->start, plk_line_end(text, in->start)};
    if (reader->goal == PLK_GOAL_MATRICES && add_plain_row(reader, line)) {
        plk_seek(in, line.end);
        return;
    }
    if (is_empty(text, line) || plk_is_all(in, line, "sep = ,|;|\"", NULL)) {
        plk_seek(in, line.end);
        if (reader->goal == PLK_GOAL_MATRICES && !reader->grid.has_size)
            plk_grid_end_matrix(reader);
        return;
    }
    if (in->kind != PLK_TOKEN_SIGN &&
        (plk_span_has(text, line, "{{") || plk_span_has(text, line, "[[") ||
         plk_span_has(text, line, "■")) &&
        !plk_span_has(text, line, ":")) {
        plk_fail_unrun(reader, in, line);
        return;
    }
    if (reader->goal == PLK_GOAL_MATRICES) {
        read_listed_line(reader, line);
        return;
    }
    while (starts_line && line.start && text[line.start - 1] != '\n')
        line.start--;
    PlkLexer next = *in;
    plk_seek(&next, line.end);
    const PlkTextSpan second = {next.start, plk_line_end(text, next.start)};
    /* Above anything but rows, a title need not be told from a header. */
    gboolean is_title = starts_line && !reader->grid.rows && plk_is_title(reader, line) &&
                        ((plk_sees_value(reader, &next) && !plk_sees(&next, "[ # , ]")) ||
                         plk_is_title(reader, second));
    while (!is_title && next.kind != PLK_TOKEN_END &&
           !memchr(text + next.last, PLK_PROMPT, next.start - next.last) &&
           !(next.kind == PLK_TOKEN_WORD && plk_reader_sees_statement(reader, &next)))
        plk_seek(&next, plk_line_end(text, next.start));
    is_title = is_title || !read_table(reader, (PlkTextSpan){line.start, next.last},
                                       starts_line && !reader->grid.rows);
    if (is_title)
        plk_read_title(reader, line);
    plk_seek(in, is_title ? line.end : next.last);
}
