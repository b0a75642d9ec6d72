/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whether the first line of a table names its columns, and whether its first column names the rows.
 */
#include "core/read/reader.h"
#include "core/text/text.h"

#define PREVIEW_LINES 5

/* What a run of cells is, as names. */
typedef struct {
    size_t count;
    gboolean are_numbers; /* all of them, and they count from 0 or 1, or down to that */
    gboolean is_series;   /* the same after one stem: c1, c2, c3 or A, B, C */
    gboolean are_names;   /* in any order, unless they share a stem */
    gboolean descends;
    gboolean may_be_powers; /* x12, x13, x14 */
    guint64 highest;

    PlkTextSpan stem;
    PlkTextSpan first_cell;
    guint64 first;
    guint64 last;
    gboolean shares_stem;
    gboolean is_monotone;
    gboolean has_one_letter; /* so "a a2 a1" is a row with a slip */
    gboolean has_bare_letter;
} Run;

static Run run_new(void)
{
    return (Run){.are_numbers = TRUE,
                 .is_series = TRUE,
                 .are_names = TRUE,
                 .may_be_powers = TRUE,
                 .shares_stem = TRUE,
                 .is_monotone = TRUE,
                 .has_one_letter = TRUE};
}

static void run_add(Run *run, const PlkReader *reader, PlkTextSpan cell)
{
    const char *text = reader->text;
    const gboolean is_letter = cell.end - cell.start == 1 && g_ascii_isalpha(text[cell.start]);
    const gboolean is_number = cell.start < cell.end &&
                               (text[cell.start] != '0' || cell.end == cell.start + 1) &&
                               plk_span_has_only(text, cell, "0123456789");
    PlkTextSpan stem = {cell.start, cell.start};
    while (!is_letter && stem.end < cell.end && !g_ascii_isdigit(text[stem.end]))
        stem.end++;
    const guint64 index = is_letter ? (guint64)(g_ascii_tolower(text[cell.start]) - 'a')
                                    : g_ascii_strtoull(text + stem.end, NULL, 10);
    const gboolean has_index =
        is_letter || (stem.end < cell.end &&
                      plk_span_has_only(text, (PlkTextSpan){stem.end, cell.end}, "0123456789:,]}"));
    const gboolean is_name = cell.start < cell.end &&
                             (plk_is_letter(text + cell.start) || text[cell.start] == '[') &&
                             strcspn(text + cell.start, "+^*(") >= cell.end - cell.start;
    if (!run->count) {
        run->first_cell = cell;
        run->stem = stem;
        run->first = index;
    } else {
        run->descends = run->count == 1 ? index < run->last : run->descends;
        run->is_monotone &= run->descends ? index < run->last : index > run->last;
        run->is_series &= (run->descends ? run->last - index : index - run->last) == 1;
        run->are_names &= !plk_spans_equal(text, cell, run->first_cell);
    }
    run->shares_stem &= has_index && plk_spans_equal(text, stem, run->stem);
    run->has_one_letter &=
        text[cell.start] == text[run->first_cell.start] && stem.end - stem.start < 2;
    run->has_bare_letter |= is_letter;
    run->are_numbers &= is_number;
    run->are_names &= is_name;
    run->may_be_powers &= reader->field->degree > 1 && stem.end - stem.start == 1 && index > 1;
    run->highest = MAX(run->highest, index);
    run->last = index;
    run->count++;
}

static Run run_end(Run run)
{
    const gboolean counts =
        run.count > 1 && run.is_series && run.shares_stem && MIN(run.first, run.last) < 2;
    run.are_numbers &= counts;
    run.is_series = counts && run.are_names;
    run.are_names &= !run.shares_stem || run.is_monotone;
    run.are_names &= run.count < 2 || !run.has_one_letter || !run.has_bare_letter;
    run.may_be_powers &= run.shares_stem;
    return run;
}

static Run run_of_line(const PlkReader *reader, PlkTextSpan line, char separator)
{
    Run run = run_new();
    for (PlkTextSpan cell; plk_cell_next(reader, &line, separator, &cell);)
        run_add(&run, reader, cell);
    return run_end(run);
}

/* Of the first block of columns. */
static Run run_of_labels(const PlkReader *reader, const GArray *lines, guint first, char separator)
{
    Run run = run_new();
    for (guint i = first; i < lines->len && (run.are_numbers || run.are_names); i++) {
        PlkTextSpan line = g_array_index(lines, PlkTextSpan, i);
        PlkTextSpan label = line;
        if (first && i > first && separator == ' ' && reader->text[line.start] == ' ' &&
            plk_starts_block(reader, lines, i))
            break;
        plk_trim_cells(reader->text, &line, separator);
        plk_cell_next(reader, &line, separator, &label);
        run_add(&run, reader, label);
    }
    const gboolean is_lone_start = run.count == 1 && run.are_numbers && run.first < 2;
    run = run_end(run);
    run.are_numbers |= is_lone_start;
    return run;
}

gboolean plk_starts_block(const PlkReader *reader, const GArray *lines, guint index)
{
    PlkTextSpan rows[2] = {g_array_index(lines, PlkTextSpan, 1),
                           g_array_index(lines, PlkTextSpan, MIN(index + 1, lines->len - 1))};
    PlkTextSpan labels[2];
    return index + 1 < lines->len &&
           reader->text[g_array_index(lines, PlkTextSpan, index).start] == ' ' &&
           plk_cell_next(reader, &rows[0], ' ', &labels[0]) &&
           plk_cell_next(reader, &rows[1], ' ', &labels[1]) &&
           plk_spans_equal(reader->text, labels[0], labels[1]) &&
           plk_cell_count(reader, g_array_index(lines, PlkTextSpan, index), ' ') ==
               plk_cell_count(reader, rows[1], ' ');
}

size_t plk_trim_cells(const char *text, PlkTextSpan *line, char separator)
{
    size_t margin = 0;
    for (; line->start < line->end; line->start++) {
        if (!strncmp(text + line->start, "\"\"", 2))
            line->start++;
        else if (text[line->start] == separator)
            margin++;
        else if (!g_ascii_isspace(text[line->start]))
            break;
    }
    while (line->start < line->end &&
           (text[line->end - 1] == separator || g_ascii_isspace(text[line->end - 1])))
        line->end--;
    return margin;
}

static char find_separator(const PlkReader *reader, PlkTextSpan header, PlkTextSpan row)
{
    const char *text = reader->text;
    for (const char *separator = "&|\t;,"; *separator; separator++) {
        const char part[] = {*separator, 0};
        const size_t count = plk_cell_count(reader, row, *separator);
        if (plk_span_has(text, header, part) && plk_span_has(text, row, part) && count > 1 &&
            (*separator != '|' || count == plk_cell_count(reader, row, ' ')) &&
            (*separator != ',' || !plk_span_has(text, header, "[,")))
            return *separator;
    }
    return ' ';
}

static char *preview(const PlkReader *reader, const GArray *lines, guint first)
{
    GString *text = g_string_new(NULL);
    for (guint i = first; i < MIN(lines->len, first + PREVIEW_LINES); i++) {
        const PlkTextSpan line = plk_span_trim(reader->text, g_array_index(lines, PlkTextSpan, i));
        g_autofree char *excerpt =
            plk_text_excerpt(reader->text + line.start, line.end - line.start);
        g_string_append_printf(text, i > first ? "\n%s" : "%s", excerpt);
    }
    return g_string_free(g_string_append(text, lines->len > first + PREVIEW_LINES ? "\n…" : ""),
                         FALSE);
}

static PlkHead ask(PlkReader *reader, const GArray *lines)
{
    if (!reader->answers.header)
        plk_reader_doubt(
            reader, g_array_index(lines, PlkTextSpan, 0),
            (PlkDoubt){"header",
                       g_strdup(_("The first line could be a header, or a row of the matrix.")),
                       {{g_strdup("yes"), g_strdup(_("A Header")), preview(reader, lines, 1)},
                        {g_strdup("no"), g_strdup(_("A Row")), preview(reader, lines, 0)}}});
    return reader->answers.header == PLK_HEADER_YES ? PLK_HEAD_LINE : PLK_HEAD_NONE;
}

static PlkHead judge_numbers(PlkReader *reader, const GArray *lines, const Run *names,
                             gboolean has_rule, char separator)
{
    const gboolean is_exported = strchr(",;\t", separator) && names->count > 2;
    if (reader->answers.header || has_rule)
        return reader->answers.header == PLK_HEADER_NO ? PLK_HEAD_NONE : PLK_HEAD_LINE;
    if (names->highest < reader->field->q)
        return is_exported && !names->descends ? ask(reader, lines) : PLK_HEAD_NONE;
    /* Typed, it is more likely a row over the wrong field. */
    return is_exported || (names->count > 3 && names->highest + 1 == names->count) ? PLK_HEAD_LINE
                                                                                   : PLK_HEAD_NONE;
}

/* "2 4" above rows of four entries. */
static PlkHead judge_size(PlkReader *reader, const GArray *lines, PlkTextSpan header, size_t width)
{
    PlkTextSpan found[2];
    if (reader->grid.has_size || (!plk_is_all(&reader->in, header, "# #", found) &&
                                  !plk_is_all(&reader->in, header, "# ,|; #", found)))
        return PLK_HEAD_NONE;
    const guint64 rows = plk_span_number(reader->text, found[0]);
    if (plk_span_number(reader->text, found[1]) != width || !rows ||
        (width == 2 && rows + 1 != lines->len) ||
        (width == 2 && MAX(rows, 2) < reader->field->q && reader->answers.header != PLK_HEADER_YES))
        return PLK_HEAD_NONE;
    plk_grid_state_size(reader, rows, width);
    return PLK_HEAD_LINE;
}

static gboolean has_only_numbers(const PlkReader *reader, const GArray *lines)
{
    const PlkTextSpan body = {g_array_index(lines, PlkTextSpan, 1).start,
                              g_array_index(lines, PlkTextSpan, lines->len - 1).end};
    return plk_span_has_only(reader->text, body, "0123456789,; \t\n\"|");
}

PlkHead plk_table_find_head(PlkReader *reader, const GArray *lines, gboolean has_rule,
                            char *separator)
{
    const char *text = reader->text;
    const size_t expected = reader->grid.expected.columns;
    if (lines->len < 2)
        return PLK_HEAD_NONE;
    PlkTextSpan header = g_array_index(lines, PlkTextSpan, 0);
    PlkTextSpan row = g_array_index(lines, PlkTextSpan, 1);
    *separator = find_separator(reader, header, row);
    const gboolean is_aligned =
        plk_span_trim(text, header).end - header.start == plk_span_trim(text, row).end - row.start;
    const size_t corner = plk_trim_cells(text, &header, *separator);
    const gboolean has_corner =
        corner > plk_trim_cells(text, &row, *separator) && (*separator != ' ' || is_aligned);
    const size_t width = plk_is_digit_row(reader, row) ? row.end - row.start
                                                       : plk_cell_count(reader, row, *separator);
    const Run names = run_of_line(reader, header, *separator);
    if (judge_size(reader, lines, header, width))
        return PLK_HEAD_LINE;
    if (names.is_series && names.count > MAX(width, 2) && *separator != ' ' &&
        reader->goal == PLK_GOAL_MATRIX)
        plk_fail_at(
            &reader->in, row, PLK_ERROR_INVALID,
            _("The header names %zu columns, but the number of entries in this row is %zu."),
            names.count, width);
    if (names.count != width && names.count + 1 != width)
        return PLK_HEAD_NONE;

    const Run labels = run_of_labels(reader, lines, 1, *separator);
    const gboolean has_labels = labels.are_numbers || labels.is_series;
    if (names.count + 1 == width) {
        const gboolean is_marked = has_corner || has_rule || text[header.start] == '[' ||
                                   plk_span_has(text, header, "\" \"");
        const gboolean is_run = names.are_numbers || names.is_series ||
                                (names.count == 1 && plk_is_all(&reader->in, header, "0", NULL));
        const gboolean is_labelled =
            is_marked ? is_run || (names.are_names &&
                                   (has_labels || *separator != ' ' || width != expected))
                      : is_run && has_labels && (names.is_series || width != expected);
        return is_labelled ? PLK_HEAD_LINE | PLK_HEAD_LABELS : PLK_HEAD_NONE;
    }
    /* "packet, c1, c2, c3": the first name is that of the labels. */
    PlkTextSpan rest = header;
    PlkTextSpan first = header;
    plk_cell_next(reader, &rest, *separator, &first);
    const Run others = run_of_line(reader, rest, *separator);
    if (first.end - first.start > 1 && plk_is_title(reader, first) && !names.is_series &&
        (others.is_series || others.are_numbers) && width != expected &&
        (has_labels || labels.are_names || width == expected + 1))
        return PLK_HEAD_LINE | PLK_HEAD_LABELS;
    if (names.are_numbers)
        return judge_numbers(reader, lines, &names, has_rule, *separator);
    if (reader->grid.is_hexadecimal && !names.is_series)
        return PLK_HEAD_NONE;
    if (names.are_names && names.may_be_powers)
        return names.count > 1 && !names.descends && has_only_numbers(reader, lines) &&
                       (*separator != ' ' || names.count > 2)
                   ? ask(reader, lines)
                   : PLK_HEAD_NONE;
    if (names.are_names && (names.count > 1 || has_rule))
        return labels.is_series && labels.stem.end > labels.stem.start
                   ? PLK_HEAD_LINE | PLK_HEAD_LABELS
                   : PLK_HEAD_LINE;
    const Run all_labels = run_of_labels(reader, lines, 0, *separator);
    return all_labels.is_series &&
                   (all_labels.stem.end > all_labels.stem.start || reader->field->degree == 1)
               ? PLK_HEAD_LABELS
               : PLK_HEAD_NONE;
}
