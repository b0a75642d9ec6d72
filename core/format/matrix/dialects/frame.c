/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tables with a header or with labels on their rows: pandas, R, Markdown and spreadsheets. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"
#include "core/format/matrix/table.h"

static PlkRewrite rewrites[] = {
    /* Markdown's code and mathematics within cells. */
    {"| `", {.source = "(?<=\\| )`([^`|\\n]+)`(?= )"}, "\\1"},
    {"| $", {.source = "(?<=\\| )\\$\\\\?([^$|\\n]+)\\$(?= )"}, "\\1"},
    {0},
};

typedef struct {
    char separator;
    PlkSpan header; /* without empty cells at either end */
    size_t names;
    size_t width;        /* of the first row, with its label */
    gboolean has_corner; /* the header starts with an empty cell, or is indented as far */
    gboolean has_rule;   /* under the header, in parts as the columns are */
    PlkSpan body;
} Frame;

static char find_separator(PlkSpan header, PlkSpan row)
{
    for (const char *separator = "&|\t;,"; *separator; separator++) {
        const char text[] = {*separator, '\0'};
        gboolean is_inner = *separator != '|' ||
                            plk_cell_count(row, '|') == plk_cell_count(row, ' ') ||
                            plk_span_peek(plk_span_trim(row)) == '|';
        if (is_inner && plk_span_has(header, text) && plk_span_has(row, text) &&
            plk_cell_count(row, *separator) > 1 &&
            (*separator != ',' || !plk_span_has(header, "[,")))
            return *separator;
    }
    return ' ';
}

/* Takes empty cells off both ends, and gives the number of those in front. */
static size_t trim_cells(PlkSpan *line, char separator)
{
    size_t margin = 0;
    *line = plk_table_unquote_line(*line);
    for (; line->start < line->end; line->start++) {
        if (plk_span_take(&(PlkSpan){line->start, line->end}, "\"\""))
            line->start++;
        else if (*line->start == separator)
            margin++;
        else if (!g_ascii_isspace(*line->start))
            break;
    }
    while (line->start < line->end &&
           (line->end[-1] == separator || g_ascii_isspace(line->end[-1])))
        line->end--;
    return margin;
}

/* The next line that has any cell; empty at the end. */
static PlkSpan next_line(PlkSpan *text)
{
    while (!plk_span_is_empty(*text)) {
        PlkSpan line = plk_span_cut(text, "\n");
        if (!plk_span_has_only(line, ",; \t\"") && !plk_table_is_rule(line))
            return line;
    }
    return *text;
}

static gboolean survey(const PlkGrid *grid, PlkSpan text, Frame *frame)
{
    while (text.start > grid->text_start && (text.start[-1] == ' ' || text.start[-1] == '\t'))
        text.start--;
    PlkSpan header = plk_span_cut(&text, "\n");
    frame->body = text;
    PlkSpan rule = plk_span_trim(plk_span_cut(&(PlkSpan){text.start, text.end}, "\n"));
    PlkSpan row = next_line(&text);
    if (plk_span_is_empty(row))
        return FALSE;

    frame->has_rule = plk_table_is_rule(rule) && !plk_span_has_only(rule, "-=");
    frame->separator = find_separator(plk_table_unquote_line(header), plk_table_unquote_line(row));
    gboolean is_aligned =
        plk_span_length(header) == plk_span_length(row) ||
        plk_span_trim(header).end - header.start == plk_span_trim(row).end - row.start;
    size_t corner = trim_cells(&header, frame->separator);
    size_t margin = trim_cells(&row, frame->separator);
    frame->has_corner = corner > margin && (frame->separator != ' ' || is_aligned);
    frame->header = header;
    frame->names = plk_cell_count(header, frame->separator);
    frame->width = plk_cell_count(row, frame->separator);
    return frame->names > 0;
}

/* Whether the cells are 0, 1, 2, … or 1, 2, 3, …; gives the last. */
static gboolean is_numbering(PlkSpan line, char separator, guint64 *last)
{
    size_t count = 0;
    for (PlkSpan cell; plk_cell_next(&line, separator, &cell); count++) {
        if (plk_span_is_empty(cell) || !plk_span_has_only(cell, "0123456789"))
            return FALSE;
        guint64 number = g_ascii_strtoull(cell.start, NULL, 10);
        if (count ? number != *last + 1 : number > 1)
            return FALSE;
        *last = number;
    }
    return count > 1;
}

/* Whether the first cells of the rows count up from 0 or 1, as in 0, 1, 2 or r1, r2, r3. */
static gboolean labels_count_up(PlkSpan body, char separator, gboolean *are_numbers)
{
    g_autoptr(GString) labels = g_string_new(NULL);
    for (PlkSpan line, label; !plk_span_is_empty(line = next_line(&body));) {
        trim_cells(&line, separator);
        if (plk_cell_next(&line, separator, &label))
            g_string_append_printf(labels, "%.*s\t", (int)plk_span_length(label), label.start);
    }
    guint64 last = 0;
    *are_numbers = is_numbering(plk_span_of(labels->str), '\t', &last);
    return *are_numbers || plk_table_is_series(plk_span_of(labels->str), '\t');
}

static void free_string(gpointer string)
{
    g_string_free(string, TRUE);
}

static gboolean starts_with_label(PlkSpan line, char separator, PlkSpan label)
{
    PlkSpan cell;
    return plk_cell_next(&line, separator, &cell) &&
           plk_span_length(cell) == plk_span_length(label) &&
           memcmp(cell.start, label.start, plk_span_length(cell)) == 0;
}

/* R and pandas go on with a wide table under a new header, and repeat the labels. */
static gboolean starts_block(const Frame *frame, PlkSpan line, PlkSpan below, PlkSpan first_label)
{
    return frame->separator == ' ' && plk_span_peek(line) == ' ' &&
           starts_with_label(below = next_line(&below), ' ', first_label) &&
           plk_cell_count(line, ' ') + 1 == plk_cell_count(below, ' ');
}

static gboolean fail_incomplete(size_t row, GError **error)
{
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Row %zu is not in every block of columns; copy the whole matrix."), row);
}

static gboolean read_labelled_rows(PlkGrid *grid, const Frame *frame, GError **error)
{
    static PlkPattern footer = {.source = "\\[(\\d+) rows x (\\d+) columns\\]$"};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_string);
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(PlkSpan));
    PlkSpan body = frame->body;
    gboolean is_first_block = TRUE;
    guint row = 0;
    for (PlkSpan line; !plk_span_is_empty(line = next_line(&body));) {
        if (plk_span_has(line, "reached getOption") || plk_span_has(line, "reached 'max'"))
            return plk_fail(error, PLK_ERROR_INVALID, _("R has left rows out; raise max.print."));
        if (*line.start == '[' && plk_grid_take_size(grid, &footer, &line))
            continue;
        if (rows->len && starts_block(frame, line, body, g_array_index(labels, PlkSpan, 0))) {
            if (row != rows->len)
                return fail_incomplete(row + 1, error);
            is_first_block = FALSE;
            row = 0;
            continue;
        }
        trim_cells(&line, frame->separator);
        if (!is_first_block && (row == rows->len ||
                                !starts_with_label(line, ' ', g_array_index(labels, PlkSpan, row))))
            return fail_incomplete(row + 1, error);
        PlkSpan label = line;
        plk_cell_next(&line, frame->separator, &label);
        if (plk_span_is_empty(line))
            return plk_fail_beside(label, error);
        if (is_first_block) {
            g_ptr_array_add(rows, g_string_new(NULL));
            g_array_append_val(labels, label);
        }
        g_string_append_printf(rows->pdata[row++], "%.*s ", (int)plk_span_length(line), line.start);
    }
    if (row != rows->len)
        return fail_incomplete(row + 1, error);
    for (guint i = 0; i < rows->len; i++)
        if (!plk_grid_add_row(grid, plk_span_of(((GString *)rows->pdata[i])->str),
                              (char)(frame->separator == '\t' ? ' ' : frame->separator), error))
            return FALSE;
    return TRUE;
}

static PlkOutcome read_with_labels(PlkGrid *grid, const Frame *frame, PlkNoteKind kind,
                                   GError **error)
{
    plk_text_report_note(grid->report, kind,
                         _("The first line and the first column were taken as labels."));
    return plk_outcome(read_labelled_rows(grid, frame, error));
}

/* "packet, c1, c2, c3": the first name is that of the labels. */
static gboolean names_its_labels(const Frame *frame)
{
    PlkSpan others = frame->header;
    PlkSpan first;
    guint64 last = 0;
    gboolean are_numbers = FALSE;
    return plk_cell_next(&others, frame->separator, &first) && plk_span_length(first) > 1 &&
           g_ascii_isalpha(first.start[0]) && g_ascii_isalpha(first.start[1]) &&
           !plk_table_is_series(frame->header, frame->separator) &&
           (plk_table_is_series(others, frame->separator) ||
            is_numbering(others, frame->separator, &last)) &&
           labels_count_up(frame->body, frame->separator, &are_numbers);
}

/* A header with a name for every cell of a row. */
static PlkOutcome read_full_header(PlkGrid *grid, const Frame *frame, PlkSpan *text, GError **error)
{
    guint64 last = 0;
    if (names_its_labels(frame))
        return read_with_labels(grid, frame, PLK_NOTE_CHOICE, error);

    gboolean are_numbers = FALSE;
    PlkSpan rest = frame->header;
    PlkSpan first;
    if (plk_cell_next(&rest, frame->separator, &first) && g_ascii_isalpha(plk_span_peek(first)) &&
        !plk_table_is_heading(grid, rest) &&
        labels_count_up(*text, frame->separator, &are_numbers) && !are_numbers) {
        Frame rows = {.separator = frame->separator, .body = *text};
        plk_text_report_note(grid->report, PLK_NOTE_REMARK,
                             _("The first column was taken as labels."));
        return plk_outcome(read_labelled_rows(grid, &rows, error));
    }

    gboolean is_numbered = is_numbering(frame->header, frame->separator, &last);
    gboolean could_be_row = is_numbered && last < grid->style.field->q;
    if (is_numbered ? frame->has_rule || (!could_be_row && last + 1 == frame->names && last > 2)
                    : frame->has_rule && (plk_table_is_series(frame->header, frame->separator) ||
                                          plk_table_is_heading(grid, frame->header))) {
        plk_text_report_note(grid->report, is_numbered ? PLK_NOTE_CHOICE : PLK_NOTE_REMARK,
                             _("The first line was taken as a header."));
        *text = frame->body;
        return PLK_OUTCOME_PREFACE;
    }
    PlkSpan rule = plk_span_cut(&(PlkSpan){frame->body.start, frame->body.end}, "\n");
    if ((could_be_row && frame->names > 3) || (frame->has_rule && !plk_span_has(rule, "+")))
        plk_text_report_note(grid->report, PLK_NOTE_CHOICE,
                             _("The first line was taken as a row, though it could be a header."));
    return PLK_OUTCOME_OTHER;
}

static PlkOutcome read_frame(PlkGrid *grid, PlkSpan *text, GError **error)
{
    Frame frame;
    gboolean is_list = strchr("[({", plk_span_peek(*text)) &&
                       !plk_span_take(&(PlkSpan){text->start, text->end}, "[,");
    if (is_list || grid->has_header || !survey(grid, *text, &frame))
        return PLK_OUTCOME_OTHER;
    /* pandas has left columns out, and the reader of entries will say so. */
    if (frame.names + 1 == frame.width && frame.has_corner && plk_span_has(frame.header, " ... "))
        return plk_outcome(plk_grid_add_row(grid, plk_span_of("..."), ' ', error));
    if (frame.names == frame.width) {
        PlkOutcome outcome = read_full_header(grid, &frame, text, error);
        grid->has_header = outcome == PLK_OUTCOME_PREFACE;
        return outcome;
    }
    if (frame.names + 1 != frame.width)
        return PLK_OUTCOME_OTHER;

    guint64 last = 0;
    gboolean are_numbers = FALSE;
    gboolean is_marked = frame.has_corner || frame.has_rule || plk_span_has(frame.header, "[,");
    if (is_numbering(frame.header, frame.separator, &last)) {
        /* Without either sign, it is a row that lacks an entry. */
        if (!is_marked && !labels_count_up(frame.body, frame.separator, &are_numbers))
            return PLK_OUTCOME_OTHER;
        return read_with_labels(grid, &frame, is_marked ? PLK_NOTE_REMARK : PLK_NOTE_CHOICE, error);
    }
    gboolean is_series =
        plk_table_is_series(frame.header, frame.separator) || plk_span_has(frame.header, "[,1]");
    gboolean is_quoted = frame.separator == ' ' && plk_span_has(frame.header, "\" \"");
    if (!is_series && !((is_marked || is_quoted) && plk_table_is_heading(grid, frame.header)))
        return PLK_OUTCOME_OTHER;
    gboolean is_sure = (is_marked && frame.separator != ' ') || plk_span_has(frame.header, "[,") ||
                       labels_count_up(frame.body, frame.separator, &are_numbers);
    if (!is_sure && !is_marked && frame.width == grid->expected_columns)
        return PLK_OUTCOME_OTHER;
    return read_with_labels(grid, &frame, is_sure ? PLK_NOTE_REMARK : PLK_NOTE_CHOICE, error);
}

const PlkPrintout plk_printout_frame = {rewrites, read_frame};
