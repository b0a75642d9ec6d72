/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Macaulay2 prints exponents and subscripts on lines of their own, and wraps what is wide. */
#include <string.h>

#include "core/polynomial/reader.h"

#define LEAST_RULE 10

typedef struct {
    PlkTextSpan span;
    const PlkTextSpan *above, *below; /* its exponents and its subscripts, or NULL */
    gboolean is_script;
} Row;

static char cell(const char *text, const PlkTextSpan *row, size_t column)
{
    return (char)(row && column < row->end - row->start ? text[row->start + column] : ' ');
}

/* Of 12, of 1,2 or of {1, 2}. */
static gboolean is_index_part(const char *text, const PlkTextSpan *row, size_t column)
{
    const char byte = cell(text, row, column);
    return g_ascii_isdigit(byte) || strchr(",{}", byte) ||
           (byte == ' ' && column && cell(text, row, column - 1) == ',');
}

/* Whether the rest of an index such as {1, 2}, which a break has cut, starts here. */
static gboolean ends_cut_index(const char *text, const PlkTextSpan *row, size_t column)
{
    const char *rest = text + row->start + column;
    return rest[strspn(rest, "0123456789, ")] == '}';
}

/* Whether the row has only numbers, each in a gap of the base that follows a name. */
static gboolean fits(const char *text, const Row *row, const Row *base, gboolean is_above)
{
    gboolean has_number = FALSE;
    for (size_t column = 0; column < row->span.end - row->span.start; column++) {
        const char byte = cell(text, &row->span, column);
        if (byte == ' ' || (byte == '|' && cell(text, &base->span, column) == '|'))
            continue;
        if (!column || !is_index_part(text, &row->span, column) ||
            (is_above && !g_ascii_isdigit(byte)) || cell(text, &base->span, column) != ' ')
            return FALSE;
        const char before = cell(text, &base->span, column - 1);
        if (!is_index_part(text, &row->span, column - 1) && !g_ascii_isalnum(before) &&
            !(is_above && before == ')') &&
            (has_number || !ends_cut_index(text, &row->span, column)))
            return FALSE;
        has_number = TRUE;
    }
    return has_number;
}

static gboolean attach_scripts(const char *text, Row *rows, size_t count)
{
    gboolean has_subscripts = FALSE;
    gboolean has_scripts = FALSE;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            const gboolean lowered = i && fits(text, &rows[i], &rows[i - 1], FALSE);
            const gboolean raised = i + 1 < count && fits(text, &rows[i], &rows[i + 1], TRUE);
            has_subscripts |= lowered && !raised;
            has_scripts |= rows[i].is_script = lowered || raised;
            if (pass && lowered && (has_subscripts || !raised))
                rows[i - 1].below = &rows[i].span;
            else if (pass && raised)
                rows[i + 1].above = &rows[i].span;
        }
    }
    return has_scripts;
}

/* Gives the column after the script that starts at this one. */
static size_t put_script(PlkSource *flat, const PlkSource *from, const PlkTextSpan *row,
                         size_t column, gboolean is_above)
{
    size_t end = column;
    while (is_index_part(from->text->str, row, end))
        end++;
    if (end == column)
        return end;
    const PlkTextSpan span = {row->start + column, row->start + end};
    const gboolean is_rest =
        from->text->str[span.start] != '{' && from->text->str[span.end - 1] == '}';
    gboolean is_list =
        plk_part_has(from->text->str, span, ",") && from->text->str[span.start] != '{';
    if (is_rest)
        is_list = FALSE;
    else
        plk_source_put(flat, is_above ? "^" : is_list ? "_(" : "_", from, span.start, span.start);
    plk_source_copy(flat, from, span.start, span.end);
    plk_source_put(flat, is_list ? ")" : "", from, span.start, span.start);
    return end;
}

static size_t width(const char *text, const PlkTextSpan *row)
{
    size_t length = row ? row->end - row->start : 0;
    while (length && cell(text, row, length - 1) == ' ')
        length--;
    return length;
}

/* An exponent that waits for the rest of a cut index. */
typedef struct {
    const PlkTextSpan *row;
    size_t column;
} Waiting;

static void put_row(PlkSource *flat, const PlkSource *from, const Row *row, size_t column,
                    Waiting *waiting)
{
    const char *text = from->text->str;
    const size_t end =
        MAX(width(text, &row->span), MAX(width(text, row->above), width(text, row->below)));
    while (column < end) {
        const size_t lower = put_script(flat, from, row->below, column, FALSE);
        const gboolean is_cut =
            cell(text, row->below, column) == '{' && cell(text, row->below, lower - 1) != '}';
        if (lower > column) {
            put_script(flat, from, waiting->row, waiting->column, TRUE);
            *waiting = (Waiting){is_cut ? row->above : NULL, column};
        }
        const size_t upper = is_cut ? column : put_script(flat, from, row->above, column, TRUE);
        if (MAX(lower, upper) == column && column < row->span.end - row->span.start)
            plk_source_copy(flat, from, row->span.start + column, row->span.start + column + 1);
        column = MAX(MAX(lower, upper), column + 1);
    }
}

static gboolean is_rule(const char *text, const Row *row)
{
    const size_t start = row->span.start + strspn(text + row->span.start, " ");
    const size_t dashes = strspn(text + start, "-");
    return dashes >= LEAST_RULE && plk_looks_at(text, start + dashes, "%$");
}

/* Whether a blank, which parts two entries of a matrix, was lost at a break. Macaulay2 breaks at a
 * blank in the last two thirds of a strip, or else as late as it can between two tokens. Where
 * that leaves it open there is taken to be none, and the size of the matrix has to confirm it. */
static gboolean breaks_at_blank(PlkReader *reader, const Row *row, const Row *rule, const Row *next)
{
    const char *text = reader->text;
    const size_t full = width(text, &rule->span);
    const size_t used = width(text, &row->span);
    const size_t indent = strspn(text + rule->span.start, " ");
    const char last = cell(text, &row->span, used - 1);
    const char first = cell(text, &next->span, indent);
    if (strchr("+-*^_(,", last) || strchr("+*^_),", first))
        return FALSE;
    size_t token = 1;
    while (g_ascii_isalnum(first) && g_ascii_isalnum(cell(text, &next->span, indent + token)))
        token++;
    const PlkTextSpan late = {row->span.start + indent + (full - indent) / 3 + 1,
                              row->span.start + used};
    if (first == '|' || used + token <= full || (g_ascii_isalnum(last) && g_ascii_isalnum(first)) ||
        plk_part_has(text, late, " "))
        return TRUE;
    reader->open_break = plk_source_origin(reader->source, next->span.start + indent);
    return FALSE;
}

/* Puts the strips from `first` on side by side, and gives the row after the last one. */
static size_t put_strips(PlkReader *reader, PlkSource *flat, Row **rows, size_t count, size_t first,
                         size_t height)
{
    const PlkSource *from = reader->source;
    const char *text = reader->text;
    const gboolean is_matrix = plk_part_has(text, rows[first]->span, "|");
    size_t end = first + height;
    for (size_t line = 0; line < height; line++) {
        size_t at = first + line;
        Waiting waiting = {0};
        put_row(flat, from, rows[at], 0, &waiting);
        for (size_t rule = first + height; rule < count && is_rule(text, rows[rule]);) {
            size_t next = rule + 1;
            while (height == 1 && next + 1 < count && !width(text, &rows[next]->span))
                next++;
            if (next + height > count)
                break;
            if (height == 1 &&
                (!is_matrix || breaks_at_blank(reader, rows[at], rows[rule], rows[next])))
                plk_source_put(flat, " ", from, rows[at]->span.end, 0);
            at = next + line;
            put_row(flat, from, rows[at], strspn(text + rows[rule]->span.start, " "), &waiting);
            rule = next + height;
            while (height == 1 && rule + 1 < count && !width(text, &rows[rule]->span) &&
                   is_rule(text, rows[rule + 1]))
                rule++;
            end = rule;
        }
        plk_source_put(flat, "\n", from, rows[at]->span.end, 0);
    }
    return end;
}

/* A long string is wrapped anywhere, with no rule. */
static size_t put_string(PlkSource *flat, const PlkSource *from, Row **rows, size_t count,
                         size_t first, size_t indent)
{
    const char *text = from->text->str;
    size_t at = first;
    do {
        put_row(flat, from, rows[at], at > first ? indent : 0, &(Waiting){0});
        at++;
    } while (at < count && strspn(text + rows[at]->span.start, " ") >= indent &&
             width(text, &rows[at]->span) > indent);
    plk_source_put(flat, "\n", from, rows[at - 1]->span.end, 0);
    return at;
}

static size_t put_block(PlkReader *reader, PlkSource *flat, Row **rows, size_t count, size_t first)
{
    const char *text = reader->text;
    const PlkTextSpan line = rows[first]->span;
    const gboolean has_bars = plk_part_has(text, line, "|");
    size_t end = first + 1;
    while (has_bars && end < count && plk_part_has(text, rows[end]->span, "|"))
        end++;
    size_t at = line.start;
    PlkTextSpan number;
    const gboolean is_output = plk_match(text, &at, " o%n = ", &number);
    if (width(text, &line) && end < count && is_rule(text, rows[end])) {
        reader->is_rebuilt = TRUE;
    } else if (!has_bars && end < count && text[rows[end]->span.start] == ' ' &&
               (is_output || (plk_looks_at(text, at, " ideal(") &&
                              !strchr("(,", cell(text, &line, width(text, &line) - 1))))) {
        end = put_string(flat, reader->source, rows, count, first,
                         is_output ? at - line.start : strspn(text + rows[end]->span.start, " "));
        reader->is_rebuilt |= end > first + 1;
        return end;
    }
    return put_strips(reader, flat, rows, count, first, end - first);
}

/* The type of an ideal in a ring with no name has ZZ over the characteristic, as a fraction. */
static void read_fractions(PlkReader *reader, Row *rows, size_t count)
{
    const char *text = reader->text;
    PlkTextSpan order;
    for (size_t i = 1; i + 1 < count; i++) {
        if (plk_looks_at(text, rows[i - 1].span.start, " ZZ%$") &&
            plk_looks_at(text, rows[i].span.start, " o%n : %w of --") &&
            plk_match(text, &(size_t){rows[i + 1].span.start}, " %n%$", &order)) {
            rows[i - 1].is_script = rows[i + 1].is_script = TRUE;
            plk_declare_order(reader, order.start, plk_part_number(text, order));
        }
    }
}

void plk_macaulay2_prepare(PlkReader *reader)
{
    const char *text = reader->text;
    if (reader->program || reader->is_export)
        return;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Row));
    gboolean is_output = FALSE;
    for (size_t at = 0; text[at];) {
        const Row row = {.span = {at, plk_line_end(text, at)}};
        is_output |=
            plk_looks_at(text, at, " o%n : %w") ||
            ((text[at] == ' ' || *text == '|') && is_rule(text, &row)) ||
            (plk_looks_at(text, at, " o%n = ") && !plk_looks_at(text, at, " o%n = %n%$")) ||
            (plk_looks_at(text, at, " ideal(") && plk_part_has(text, row.span, "_") &&
             !plk_part_has(text, row.span, " + ")) ||
            plk_looks_at(text, at, " ideal map(") || plk_looks_at(text, at, " map(");
        at = row.span.end + 1;
        if (all->len / 4 > PLK_MAX_PRINTOUT_EQUATIONS)
            return;
        g_array_append_val(all, row);
    }
    reader->is_rebuilt = attach_scripts(text, (Row *)all->data, all->len);
    if (!is_output && !reader->is_rebuilt)
        return;
    reader->program = PLK_PROGRAM_MACAULAY2;
    read_fractions(reader, (Row *)all->data, all->len);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++) {
        Row *row = &g_array_index(all, Row, i);
        if (!row->is_script)
            g_ptr_array_add(rows, row);
    }
    PlkSource *flat = plk_source_new();
    for (size_t first = 0; first < rows->len;)
        first = put_block(reader, flat, (Row **)rows->pdata, rows->len, first);
    plk_reader_set_source(reader, flat);
    if (reader->open_break && !strstr(reader->text, ": Matrix")) {
        size_t at = 0;
        while (reader->text[at] && plk_source_origin(flat, at) != reader->open_break)
            at++;
        plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                        _("A new entry may or may not begin at this break. Include the line that "
                          "gives the size of the matrix."));
    }
}
