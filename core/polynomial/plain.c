/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Equations one to a line, or parted by commas, with or without labels. */
#include <string.h>

#include "core/polynomial/reader.h"

static gboolean read_label(PlkReader *reader, PlkTextSpan *number)
{
    static const char *const labels[] = {"(%n) ", "%n) ", "%n. ", "%n: ", "[%n] "};
    const char *text = reader->text;
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        size_t at = reader->at;
        if (plk_match(text, &at, labels[i], number) && (text[at - 1] == ' ' || i == 1 || i == 3) &&
            !strchr("*+=\n", text[at])) {
            reader->at = at;
            return TRUE;
        }
    }
    /* Nobody writes the coefficient 1, so that begins a numbering. */
    size_t at = reader->at;
    if (!plk_match(text, &at, "%n ", number) || at == number->end || strchr("*+=,^\n", text[at]))
        return FALSE;
    const gboolean is_apart = at > number->end + 1;
    if (!reader->next_number && !reader->is_export &&
        (plk_part_number(text, *number) != 1 || (!is_apart && !g_ascii_isalnum(text[at]))))
        return FALSE;
    reader->at = at;
    return TRUE;
}

static void check_number(PlkReader *reader, PlkTextSpan label)
{
    const guint64 number = plk_part_number(reader->text, label);
    if (reader->next_number && number != reader->next_number && number != 1 && !reader->is_export)
        plk_reader_fail(reader, label.start, PLK_ERROR_INVALID,
                        _("Number %zu should come next, so a part of the system is missing."),
                        (size_t)reader->next_number);
    reader->next_number = number + 1;
}

static size_t indentation(const char *text, size_t at)
{
    size_t start = at;
    while (start && text[start - 1] == ' ')
        start--;
    return at - start;
}

/* The end of the line, or of the last one that continues it. */
static size_t find_end(PlkReader *reader, size_t lead)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    gboolean has_sides = FALSE;
    size_t at = start;
    while (text[at] && text[at] != ';') {
        if (text[at] != '\n') {
            has_sides |= text[at] == '=';
            const size_t next = plk_skip_group(text, at);
            if (!next)
                return plk_reader_fail(
                    reader, at, PLK_ERROR_INVALID,
                    _("This bracket is never closed, so the system is cut short."));
            at = next;
            continue;
        }
        const size_t end = plk_part_trim(text, (PlkTextSpan){start, at}).end;
        const size_t next = at + 1 + strspn(text + at + 1, " ");
        if (end == start || !text[next] || text[next] == '\n' || text[end - 1] == ',')
            break;
        const gboolean is_minus = text[next] == '-' || plk_looks_at(text, next, "−");
        const gboolean continues =
            (is_minus && indentation(text, next) > indentation(text, lead) + 1) ||
            (text[next] == '-' && reader->has_comma_lines) || strchr("+*=", text[next]);
        if (!strchr("+-*=^", text[end - 1]) && !(end >= 3 && plk_looks_at(text, end - 3, "−")) &&
            (has_sides || !continues))
            break;
        at = next;
    }
    return at;
}

/* Without a number such as "   (3)" and a full stop at its end. */
static PlkTextSpan without_tag(const char *text, PlkTextSpan line)
{
    line = plk_part_trim(text, line);
    size_t tag = line.end;
    while (tag > line.start && strchr("()0123456789", text[tag - 1]))
        tag--;
    size_t end = tag;
    PlkTextSpan number;
    const PlkTextSpan before = plk_part_trim(text, (PlkTextSpan){line.start, tag});
    if (before.end > line.start && before.end < tag && !strchr("+-*=^", text[before.end - 1]) &&
        plk_match(text, &end, "(%n)", &number) && end == line.end)
        line = before;
    if (line.end > line.start + 1 && text[line.end - 1] == '.' && text[line.end - 2] != '.')
        line.end--;
    return line;
}

void plk_plain_statement(PlkReader *reader)
{
    const char *text = reader->text;
    PlkItem item = {.lead = reader->at};
    PlkTextSpan found[2];
    if (plk_match(text, &reader->at, "%w: ", found) || plk_match(text, &reader->at, "• ", found) ||
        plk_match(text, &reader->at, "* ", found)) {
        if (plk_looks_at(text, reader->at, "%$"))
            return; /* a heading such as "Equations:" */
    } else if (read_label(reader, found)) {
        check_number(reader, item.number = found[0]);
    }
    const size_t end = find_end(reader, item.lead);
    if (reader->error)
        return;
    PlkTextSpan line = without_tag(text, (PlkTextSpan){reader->at, end});
    reader->at = end;
    const gboolean has_sides = plk_part_has(text, line, "=");
    /* A terminal that wraps a long list may break it anywhere. */
    if (reader->has_comma_lines && !reader->open_comma && !has_sides && !reader->is_closed)
        plk_reader_fail(reader, item.lead, PLK_ERROR_INVALID,
                        _("Commas part the polynomials, but there is none before this line."));
    reader->open_comma = line.end > line.start && text[line.end - 1] == ',' ? line.end - 1 : 0;
    size_t count = 0;
    for (; plk_next_part(text, &line, &item.span); count++) {
        item.lead = count ? item.span.start : item.lead;
        if (!plk_reader_add_printed(reader, item))
            return;
        item.number = (PlkTextSpan){0};
    }
    reader->has_comma_lines |= !has_sides && (count > 1 || reader->open_comma);
}
