/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where one entry of a row ends and the next begins. */
#include "core/read/reader.h"

static gboolean is_one_of(char character, const char *characters)
{
    return character && strchr(characters, character);
}

/* Whether the blanks from `at` to `next` lie within an entry: they do in "a - 1" and "2 * a", but
 * "a -1" is two entries. */
static gboolean blanks_join(const PlkReader *reader, PlkTextSpan row, size_t at, size_t next)
{
    const char *text = reader->text;
    const gboolean is_narrow = next == at + 1;
    const gboolean is_lone_sign = at == row.start + 1 && is_one_of(text[row.start], "+-*");
    if (next == row.end || is_one_of(text[next], "\t|"))
        return FALSE;
    if (is_lone_sign)
        return text[row.start] != '*' && is_narrow &&
               (reader->grid.has_wide_gaps || !g_ascii_isalnum(text[next]));
    if (is_one_of(text[at - 1], "+-*^") || (is_narrow && is_one_of(text[next], "*^")) ||
        !strncmp(text + next, "mod ", 4) || (at > 3 && !strncmp(text + at - 4, " mod", 4)))
        return TRUE;
    if (reader->grid.has_wide_gaps && is_narrow && g_ascii_isdigit(text[at - 1]) &&
        plk_is_letter(text + next))
        return TRUE;
    if (!is_one_of(text[next], "+-"))
        return FALSE;
    if (next + 1 < row.end && g_ascii_isspace(text[next + 1]))
        return is_narrow || !reader->grid.has_wide_gaps;
    /* "a +1" is one entry, but "0 +1" is two. */
    return text[next] == '+' &&
           !plk_span_has_only(text, (PlkTextSpan){row.start, at}, "+-.0123456789");
}

static size_t find_cell_end(const PlkReader *reader, PlkTextSpan row, char separator)
{
    const char *text = reader->text;
    size_t depth = 0;
    gboolean is_quoted = FALSE;
    size_t at = row.start;
    for (; at < row.end; at++) {
        if (g_ascii_isalnum(text[at]))
            continue;
        if (text[at] == separator && separator != ' ' && !is_quoted && !depth)
            break;
        is_quoted ^= text[at] == '"';
        depth += is_one_of(text[at], "([{");
        depth -= depth && is_one_of(text[at], ")]}");
        if (is_quoted || depth)
            continue;
        if (text[at] == '|' || (separator == ' ' && text[at] == '\t'))
            break;
        if (separator == ' ' && g_ascii_isspace(text[at])) {
            size_t next = at;
            while (next < row.end && is_one_of(text[next], " \n\f"))
                next++;
            if (!blanks_join(reader, row, at, next))
                break;
            at = next - 1;
        }
    }
    return at;
}

static PlkTextSpan unquote(const char *text, PlkTextSpan cell)
{
    cell = plk_span_trim(text, cell);
    if (cell.end - cell.start < 2 || !is_one_of(text[cell.start], "\"'`"))
        return cell;
    /* One apostrophe is a spreadsheet's mark for a cell that is text. */
    if (text[cell.end - 1] == text[cell.start])
        return plk_span_trim(text, (PlkTextSpan){cell.start + 1, cell.end - 1});
    return (PlkTextSpan){cell.start + (text[cell.start] == '\''), cell.end};
}

gboolean plk_cell_next(const PlkReader *reader, PlkTextSpan *row, char separator, PlkTextSpan *cell)
{
    const char *text = reader->text;
    while (row->start < row->end &&
           (text[row->start] == '|' || (g_ascii_isspace(text[row->start]) &&
                                        (text[row->start] != separator || separator == ' '))))
        row->start++;
    if (row->start >= row->end)
        return FALSE;
    const size_t end = find_cell_end(reader, *row, separator);
    *cell = unquote(text, (PlkTextSpan){row->start, end});
    row->start = end + (end < row->end && text[end] == separator);
    return TRUE;
}

size_t plk_cell_count(const PlkReader *reader, PlkTextSpan row, char separator)
{
    size_t count = 0;
    for (PlkTextSpan cell; plk_cell_next(reader, &row, separator, &cell);)
        count++;
    return count;
}

char plk_cell_separator(const PlkReader *reader, PlkTextSpan row)
{
    PlkTextSpan cell;
    if (plk_span_has(reader->text, row, "&"))
        return '&';
    while (row.start < row.end && is_one_of(reader->text[row.end - 1], ", \t\n"))
        row.end--;
    /* The comma of Mod(1, 5) parts no cells. */
    while (plk_span_has(reader->text, row, ",") && plk_cell_next(reader, &row, ',', &cell))
        if (reader->text[row.start - 1] == ',')
            return ',';
    return ' ';
}

gboolean plk_is_digit_row(const PlkReader *reader, PlkTextSpan span)
{
    /* Up to q = 10, two digits cannot be one entry. */
    return reader->field->q <= 10 && reader->grid.expected.columns != 1 &&
           span.end - span.start > 1 && plk_span_has_only(reader->text, span, "0123456789");
}
