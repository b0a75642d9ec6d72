/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mathematics that is drawn in two dimensions: exponents and subscripts on lines of their own. */
#include "core/read/reader.h"

#define SCRIPT_CHARACTERS " 0123456789,{}|[]Z"

/* A line, with the place of each of its columns. */
typedef struct {
    const char *text;
    GArray *starts; /* of size_t; one more than there are columns */
} Line;

typedef enum {
    ROLE_BASE,
    ROLE_ABOVE,
    ROLE_BELOW,
    ROLE_EITHER,
} Role;

static Line line_new(const char *text, PlkTextSpan span)
{
    Line line = {text, g_array_new(FALSE, FALSE, sizeof(size_t))};
    for (size_t at = span.start; at <= span.end; at++)
        if (at == span.end || ((guchar)text[at] & 0xC0) != 0x80)
            g_array_append_val(line.starts, at);
    return line;
}

static void line_clear(Line *line)
{
    g_array_unref(line->starts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Line, line_clear)

static size_t width(const Line *line)
{
    return line->starts->len - 1;
}

static size_t place(const Line *line, size_t column)
{
    return g_array_index(line->starts, size_t, MIN(column, width(line)));
}

static char cell(const Line *line, size_t column)
{
    return (char)(column < width(line) ? line->text[place(line, column)] : ' ');
}

/* The end of 12, of 1,2 or of {1, 2}. */
static size_t script_end(const Line *line, size_t column)
{
    const gboolean is_list = cell(line, column) == '{';
    while (g_ascii_isdigit(cell(line, column)) || strchr(",{}", cell(line, column)) ||
           (is_list && column < width(line) && cell(line, column) == ' ' &&
            cell(line, column - 1) != '}'))
        column++;
    return column;
}

static gboolean follows_name(const Line *line, size_t column)
{
    if (column && cell(line, column - 1) == ')')
        return TRUE;
    while (column && g_ascii_isdigit(cell(line, column - 1)))
        column--;
    return column && column <= width(line) && plk_is_letter(line->text + place(line, column - 1));
}

/* Whether the line has only numbers, each in a gap of the base that follows a name. Macaulay2 also
 * draws ZZ/p as a fraction. */
static gboolean fits(const PlkReader *reader, PlkTextSpan span, PlkTextSpan base_span,
                     gboolean is_above)
{
    const char *text = reader->text;
    if (plk_span_has_only(text, base_span, SCRIPT_CHARACTERS "-.;\t"))
        return FALSE;
    g_auto(Line) line = line_new(text, span);
    g_auto(Line) base = line_new(text, base_span);
    const gboolean is_type = plk_span_has(text, base_span, " : ");
    const gboolean is_entry = reader->goal != PLK_GOAL_SYSTEM && !is_type;
    gboolean has_script = FALSE;
    for (size_t column = 0, end; column < width(&line); column = end) {
        const char own = cell(&line, column);
        end = column + 1;
        if (own == ' ' || (strchr("|[]", own) && cell(&base, column) == own))
            continue;
        has_script = TRUE;
        if (is_type && cell(&base, column) == '-' && (is_above ? own == 'Z' : g_ascii_isdigit(own)))
            continue;
        end = script_end(&line, column);
        const PlkTextSpan script = {place(&line, column), place(&line, end)};
        if (end == column || !follows_name(&base, column) ||
            (is_above && !plk_span_has_only(text, script, "0123456789")) ||
            !plk_span_has_only(text, (PlkTextSpan){place(&base, column), place(&base, end)}, " ") ||
            (is_entry &&
             (!is_above || plk_span_number(text, script) < 2 || g_ascii_isalnum(cell(&base, end)))))
            return FALSE;
    }
    return has_script;
}

static size_t put_script(PlkSource *flat, const PlkSource *from, const Line *line, size_t column,
                         const char *mark)
{
    const size_t end = script_end(line, column);
    const PlkTextSpan span = {place(line, column), place(line, end)};
    const gboolean needs_brackets =
        cell(line, column) != '{' && plk_span_has(line->text, span, ",");
    if (end == column)
        return end;
    plk_source_put(flat, mark, from, span.start, span.start);
    plk_source_put(flat, needs_brackets ? "(" : "", from, span.start, span.start);
    plk_source_copy(flat, from, span.start, span.end);
    plk_source_put(flat, needs_brackets ? ")" : "", from, span.end - 1, span.end);
    return end;
}

static void put_line(PlkSource *flat, const PlkSource *from, PlkTextSpan upper, PlkTextSpan middle,
                     PlkTextSpan lower)
{
    g_auto(Line) above = line_new(from->text->str, upper);
    g_auto(Line) base = line_new(from->text->str, middle);
    g_auto(Line) below = line_new(from->text->str, lower);
    for (size_t column = 0; column < MAX(width(&base), MAX(width(&above), width(&below)));) {
        size_t end = column;
        while (cell(&base, end) == '-')
            end++;
        const PlkTextSpan over = {place(&above, column), place(&above, end)};
        if (plk_span_has(above.text, over, "ZZ")) {
            const PlkTextSpan under =
                plk_span_trim(below.text, (PlkTextSpan){place(&below, column), place(&below, end)});
            plk_source_put(flat, "ZZ/", from, place(&base, column), place(&base, end));
            plk_source_copy(flat, from, under.start, under.end);
        } else if (end == column) {
            end = put_script(flat, from, &below, column, "_");
            const size_t raised = put_script(flat, from, &above, column, "^");
            end = MAX(end, raised);
            /* Or else x_1 and x_2 would run together into one name. */
            if (end > column && g_ascii_isalpha(cell(&base, end)))
                plk_source_put(flat, " ", from, place(&base, end), place(&base, end));
        }
        if (end == column ||
            (cell(&base, column) == '-' && !plk_span_has(above.text, over, "ZZ"))) {
            end = MAX(end, column + 1);
            plk_source_copy(flat, from, place(&base, column), place(&base, end));
        }
        column = end;
    }
}

static Role find_role(const PlkReader *reader, PlkTextSpan before, PlkTextSpan line,
                      PlkTextSpan after)
{
    if (line.start == line.end || g_ascii_isdigit(reader->text[line.start]) ||
        !plk_span_has_only(reader->text, line, SCRIPT_CHARACTERS))
        return ROLE_BASE;
    return (fits(reader, line, after, TRUE) ? ROLE_ABOVE : 0) |
           (fits(reader, line, before, FALSE) ? ROLE_BELOW : 0);
}

static PlkTextSpan line_after(const char *text, PlkTextSpan line)
{
    const size_t start = line.end + (text[line.end] != 0);
    return (PlkTextSpan){start, plk_line_end(text, start)};
}

gboolean plk_drawing_flatten(PlkReader *reader)
{
    const char *text = reader->text;
    g_autoptr(GByteArray) roles = g_byte_array_new();
    gboolean has[ROLE_EITHER + 1] = {0};
    const PlkTextSpan first = {0, plk_line_end(text, 0)};
    for (PlkTextSpan before = {0}, line = first, after; text[line.start];
         before = line, line = after) {
        after = line_after(text, line);
        const guint8 role = (guint8)find_role(reader, before, line, after);
        g_byte_array_append(roles, &role, 1);
        has[role] = TRUE;
    }
    if (!has[ROLE_ABOVE] && !has[ROLE_BELOW] && !has[ROLE_EITHER])
        return FALSE;
    /* A line that fits both neighbours is what the others are. */
    for (guint i = 0; i < roles->len; i++)
        if (roles->data[i] == ROLE_EITHER)
            roles->data[i] = has[ROLE_BELOW] ? ROLE_BELOW : ROLE_ABOVE;
    PlkSource *flat = plk_source_new();
    PlkTextSpan before = {0};
    PlkTextSpan line = first;
    for (guint i = 0; i < roles->len; i++, before = line, line = line_after(text, line)) {
        if (roles->data[i] != ROLE_BASE)
            continue;
        const gboolean is_lowered = i + 1 < roles->len && roles->data[i + 1] == ROLE_BELOW;
        put_line(flat, reader->source,
                 i && roles->data[i - 1] == ROLE_ABOVE ? before : (PlkTextSpan){0}, line,
                 is_lowered ? line_after(text, line) : (PlkTextSpan){0});
        plk_source_put(flat, "\n", reader->source, line.end, line.end);
    }
    plk_reader_set_source(reader, flat);
    reader->is_rebuilt = TRUE;
    return has[ROLE_BELOW];
}
