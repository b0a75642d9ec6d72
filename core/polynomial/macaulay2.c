/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Macaulay2's output, once nets.c has made it flat. */
#include <string.h>

#include "core/polynomial/reader.h"

static gboolean take(PlkReader *reader, const char *pattern, PlkTextSpan *found)
{
    return plk_reader_match(reader, PLK_PROGRAM_MACAULAY2, pattern, found);
}

/* Bars part the cells of a netList, and blanks the entries of a matrix. */
static void read_row(PlkReader *reader, PlkTextSpan row)
{
    const char *text = reader->text;
    const gboolean is_boxed = reader->is_in_box;
    if (row.end == row.start || text[row.end - 1] != '|') {
        plk_reader_fail_cut(reader, row.end);
        return;
    }
    reader->may_be_short |= !is_boxed;
    reader->is_rebuilt = TRUE;
    for (size_t at = row.start; at < row.end && !reader->error; at++) {
        const size_t start = at;
        while (text[at] != '|' && (is_boxed || text[at] != ' ' || text[at - 1] == ','))
            at++;
        const PlkTextSpan cell = plk_part_trim(text, (PlkTextSpan){start, at});
        if (cell.end > cell.start)
            plk_reader_add_printed(reader, (PlkItem){.lead = cell.start, .span = cell});
    }
}

/* An output that is no system, such as a ring or a count, is passed over. */
static void skip_other_output(PlkReader *reader)
{
    const char *text = reader->text;
    size_t at = plk_line_end(text, reader->at);
    PlkTextSpan found[2];
    const gboolean has_type = plk_match(text, &at, "~o%n : %w", found);
    if (has_type ? !plk_looks_at_word(text, found[1].start,
                                      "Ideal MonomialIdeal Matrix List Sequence String Net Array")
                 : plk_looks_at(text, reader->at, "%n%$") ||
                       plk_looks_at_word(text, reader->at, "true false"))
        reader->at = plk_line_end(text, reader->at);
    else
        reader->is_closed |= reader->draft->items->len > 0;
}

static void check_matrix_size(PlkReader *reader, const PlkTextSpan *found)
{
    const guint64 count = plk_count_multiply(plk_part_number(reader->text, found[2]),
                                             plk_part_number(reader->text, found[4]));
    if (reader->draft->items->len && count != reader->draft->items->len)
        plk_reader_fail(reader, found[0].start, PLK_ERROR_INVALID,
                        _("The number of polynomials should be %zu, but it is %u."), (size_t)count,
                        reader->draft->items->len);
}

gboolean plk_macaulay2_statement(PlkReader *reader)
{
    const char *text = reader->text;
    PlkTextSpan found[6];
    if (take(reader, "+--%l", found)) {
        reader->is_in_box =
            plk_looks_at(text, reader->at, "~|") || plk_looks_at(text, reader->at, "~o%n = |");
        return TRUE;
    }
    if (take(reader, "|%l", found) ||
        (plk_looks_at(text, reader->at, "{") && take(reader, "%b |%l", found))) {
        read_row(reader, found[text[found[0].start - 1] == '{' ? 1 : 0]);
        return TRUE;
    }
    if (reader->program != PLK_PROGRAM_MACAULAY2 || reader->is_prompted)
        return FALSE;
    if (take(reader, "o%n : Matrix %w^%n <-%l", found)) {
        found[3].start += strspn(text + found[3].start, "- ");
        if (plk_match(text, &(size_t){found[3].start}, "%w^%n", found + 3))
            check_matrix_size(reader, found);
    } else if (take(reader, "o%n = ", found)) {
        if (!reader->is_in_box)
            skip_other_output(reader);
    } else if (take(reader, "o%n : Ideal of %l", found)) {
        plk_declare_ring(reader, (PlkTextSpan){0}, found[1]);
    } else if (plk_looks_at(text, reader->at, "ideal %w") &&
               !plk_looks_at(text, reader->at, "ideal map(") &&
               text[reader->at + strlen("ideal")] == ' ' && reader->at >= 2 &&
               text[reader->at - 2] == '=' && take(reader, "ideal %l", found)) {
        /* One generator that needs no brackets. */
        plk_reader_print_list(reader, found[0]);
    } else if (take(reader, "map%b", found) || take(reader, "ideal map%b", found)) {
        /* toExternalString of a matrix: its entries come last. */
        while (plk_next_part(text, &found[0], &found[1]))
            found[2] = found[1];
        if (found[1].end && plk_match(text, &found[2].start, "{%b}", found))
            plk_reader_print_list(reader, found[0]);
        else
            plk_reader_fail_summary(reader, reader->at);
    } else {
        return take(reader, "o%n : %l", found) || take(reader, "Macaulay2, version%l", found) ||
               take(reader, "with packages:%l", found);
    }
    return TRUE;
}
