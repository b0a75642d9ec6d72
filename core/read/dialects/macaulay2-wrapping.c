/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Macaulay2 prints what is wide in strips, one below another with a rule between them, and breaks a
 * long string anywhere. This puts the parts side by side again. */
#include "core/read/reader.h"

#define LEAST_RULE 10

typedef struct {
    PlkReader *reader;
    const char *text;
    PlkTextSpan *lines;
    size_t count;
    PlkSource *to;
    size_t open_break; /* in the original, where a matrix may have lost a blank; or 0 */
} Page;

typedef struct {
    size_t first;
    size_t end;
} Strip;

static size_t width(const Page *page, size_t line)
{
    const PlkTextSpan own = plk_span_trim(page->text, page->lines[line]);
    return own.start < own.end ? own.end - page->lines[line].start : 0;
}

static size_t indent(const Page *page, size_t line)
{
    return strspn(page->text + page->lines[line].start, " ");
}

static gboolean is_rule(const Page *page, size_t line)
{
    return line < page->count && width(page, line) >= indent(page, line) + LEAST_RULE &&
           plk_span_has_only(page->text, plk_span_trim(page->text, page->lines[line]), "-");
}

/* The width of "o12 = ", or 0. */
static size_t label_width(const Page *page, size_t line, char sign)
{
    const char *start = page->text + page->lines[line].start;
    const char *at = start + indent(page, line);
    const size_t digits = *at == 'o' ? strspn(at + 1, "0123456789") : 0;
    at += 1 + digits;
    return digits && at[0] == ' ' && at[1] == sign && at[2] == ' ' ? (size_t)(at + 3 - start) : 0;
}

static void put(Page *page, const char *text, size_t line)
{
    plk_source_put(page->to, text, page->reader->source, page->lines[line].end,
                   page->lines[line].end);
}

static void put_line(Page *page, size_t line, size_t column)
{
    const size_t start = page->lines[line].start;
    plk_source_copy(page->to, page->reader->source, start + column, start + width(page, line));
}

/* Whether a blank, which parts two entries of a matrix, was lost at a break. Macaulay2 breaks at a
 * blank in the last two thirds of a strip, or else as late as it can between two tokens. Where that
 * leaves it open there is taken to be none, and the size of the matrix has to confirm it. */
static gboolean breaks_at_blank(Page *page, size_t line, size_t rule, size_t next)
{
    const char *text = page->text;
    const size_t margin = indent(page, rule);
    const size_t used = width(page, line);
    const char *first = text + MIN(page->lines[next].start + margin, page->lines[next].end);
    const char last = (char)(used ? text[page->lines[line].start + used - 1] : ' ');
    if (strchr("+-*^_(,", last) || strchr("+*^_),", *first))
        return FALSE;
    size_t token = 1;
    while (g_ascii_isalnum(*first) && g_ascii_isalnum(first[token]))
        token++;
    const PlkTextSpan late = {page->lines[line].start + margin + (width(page, rule) - margin) / 3 +
                                  1,
                              page->lines[line].start + used};
    if (*first == '|' || used + token <= width(page, rule) ||
        (g_ascii_isalnum(last) && g_ascii_isalnum(*first)) || plk_span_has(text, late, " "))
        return TRUE;
    page->open_break = plk_source_origin(page->reader->source, (size_t)(first - text));
    return FALSE;
}

static void join_rows(Page *page, const Strip *strips, size_t count, size_t rule)
{
    const size_t height = strips[0].end - strips[0].first;
    for (size_t i = 1; i < count; i++)
        if (strips[i].end - strips[i].first != height)
            plk_fail_cut(&page->reader->in, page->lines[strips[i].end - 1].end);
    for (size_t row = 0; row < height && plk_is_fine(&page->reader->in); row++) {
        for (size_t i = 0; i < count; i++) {
            const size_t line = strips[i].first + row;
            put_line(page, line, i ? indent(page, rule) : 0);
            put(page,
                i + 1 == count                                                 ? "\n"
                : breaks_at_blank(page, line, rule, strips[i + 1].first + row) ? " "
                                                                               : "",
                line);
        }
    }
}

/* The line of the strip that has more than exponents and subscripts. */
static size_t base_line(const Page *page, Strip strip)
{
    size_t line = strip.first;
    while (line < strip.end && plk_span_has_only(page->text, page->lines[line], " 0123456789,{}Z"))
        line++;
    return line < strip.end ? line : strip.first;
}

static void join_formula(Page *page, const Strip *strips, size_t count, size_t rule)
{
    /* The line above the base, the base, and the line below. */
    for (size_t level = 0; level < 3; level++) {
        const size_t written = page->to->text->len;
        for (size_t i = 0; i < count; i++) {
            const size_t line = base_line(page, strips[i]) + level - 1;
            const size_t margin = i ? indent(page, rule) : 0;
            const size_t start = page->to->text->len;
            size_t widest = margin;
            for (size_t other = strips[i].first; other < strips[i].end; other++)
                widest = MAX(widest, width(page, other));
            if (strips[i].end - strips[i].first > 3 ||
                base_line(page, strips[i]) > strips[i].first + 1 ||
                base_line(page, strips[i]) + 2 < strips[i].end)
                plk_fail_at(
                    &page->reader->in, page->lines[strips[i].first], PLK_ERROR_INVALID,
                    _("This is drawn on too many lines to be read. Print it with toString."));
            if (line >= strips[i].first && line < strips[i].end)
                put_line(page, line, margin);
            while (page->to->text->len <= start + widest - margin)
                put(page, " ", strips[i].first);
        }
        if (plk_span_has_only(page->to->text->str, (PlkTextSpan){written, page->to->text->len},
                              " "))
            plk_source_truncate(page->to, written);
        else
            put(page, "\n", strips[count - 1].end - 1);
    }
}

static size_t skip_empty(const Page *page, size_t line)
{
    return line + (line < page->count && !width(page, line));
}

static Strip take_strip(const Page *page, size_t first, size_t margin)
{
    Strip strip = {first, first};
    while (strip.end < page->count && width(page, strip.end) && !is_rule(page, strip.end) &&
           indent(page, strip.end) >= margin &&
           page->text[page->lines[strip.end].start] != PLK_PROMPT)
        strip.end++;
    return strip;
}

/* Gives the line after the paragraph that starts at this one. */
static size_t put_paragraph(Page *page, size_t first)
{
    g_autoptr(GArray) strips = g_array_new(FALSE, FALSE, sizeof(Strip));
    Strip strip = take_strip(page, first, 0);
    const size_t rule = skip_empty(page, strip.end);
    const size_t base = strip.first < strip.end ? base_line(page, strip) : first;
    const size_t label = MAX(label_width(page, base, '='), label_width(page, base, ':'));
    const PlkLexer in = plk_reader_lexer(
        page->reader, (PlkTextSpan){page->lines[base].start + label, page->lines[base].end});
    const gboolean has_bars = plk_span_has(page->text, page->lines[base], "| ");
    const gboolean is_open =
        has_bars ? page->text[page->lines[base].start + width(page, base) - 1] != '|' || label
                 : plk_sees(&in, "ideal|matrix|{");
    if (strip.first >= strip.end || !is_rule(page, rule) || !(label || is_open)) {
        const size_t end = MAX(first + 1, strip.end);
        plk_source_copy(page->to, page->reader->source, page->lines[first].start,
                        MIN(page->lines[end - 1].end + 1, page->reader->source->text->len));
        return end;
    }
    for (g_array_append_val(strips, strip); is_rule(page, skip_empty(page, strip.end));) {
        strip =
            take_strip(page, skip_empty(page, skip_empty(page, strip.end) + 1), indent(page, rule));
        if (strip.first == strip.end) {
            plk_fail_cut(&page->reader->in, page->lines[rule].end);
            return page->count;
        }
        g_array_append_val(strips, strip);
    }
    (has_bars ? join_rows : join_formula)(page, &g_array_index(strips, Strip, 0), strips->len,
                                          rule);
    page->reader->is_rebuilt = TRUE;
    plk_reader_settle(page->reader, &plk_macaulay2_rules);
    return strip.end;
}

static size_t put_string(Page *page, size_t first)
{
    const PlkTextSpan line = plk_span_trim(page->text, page->lines[first]);
    const size_t label = label_width(page, first, '=');
    const gboolean is_compact = g_str_has_prefix(page->text + line.start, "ideal(") &&
                                !plk_span_has(page->text, line, " ") &&
                                !strchr("(,", page->text[line.end - 1]);
    const size_t margin = label ? label : first + 1 < page->count ? indent(page, first + 1) : 0;
    size_t next = first + 1;
    put_line(page, first, 0);
    while ((label || is_compact) && margin && !plk_span_has(page->text, line, "|") &&
           next < page->count && indent(page, next) >= margin && width(page, next) > margin &&
           !(page->text[page->lines[next - 1].start + width(page, next - 1) - 1] == '}' &&
             page->text[page->lines[next].start + margin] == '{'))
        put_line(page, next++, margin);
    put(page, "\n", next - 1);
    page->reader->is_rebuilt |= next > first + 1;
    return next;
}

static size_t rewrite(PlkReader *reader, size_t (*put_next)(Page *page, size_t first))
{
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    for (PlkTextSpan line = {0}; reader->text[line.start];
         line.start = line.end + (reader->text[line.end] != 0)) {
        line.end = plk_line_end(reader->text, line.start);
        g_array_append_val(lines, line);
    }
    Page page = {reader,     reader->text,     (PlkTextSpan *)(void *)lines->data,
                 lines->len, plk_source_new(), 0};
    for (size_t line = 0; line < page.count; line++)
        reader->has_output_labels |=
            label_width(&page, line, ':') ||
            (label_width(&page, line, '=') &&
             (reader->is_session || !plk_is_all(&reader->in, page.lines[line], "@ = #", NULL)));
    for (size_t line = 0; line < page.count;)
        line = put_next(&page, line);
    plk_reader_set_source(reader, page.to);
    return page.open_break;
}

void plk_macaulay2_unwrap(PlkReader *reader)
{
    const char *text = reader->text;
    gboolean has_label = FALSE;
    for (const char *at = text; !has_label && (at = strchr(at, 'o')); at++)
        has_label = g_ascii_isdigit(at[1]) && (at == text || g_ascii_isspace(at[-1]));
    if (reader->is_export || !(has_label || strstr(text, "----------") || strstr(text, "ideal(")))
        return;
    const size_t open_break = rewrite(reader, put_paragraph);
    const PlkLexer original =
        plk_lexer(reader->original, (PlkTextSpan){open_break, open_break}, &reader->fault);
    if (open_break && !strstr(reader->text, ": Matrix"))
        plk_fail_at(&original, plk_token(&original), PLK_ERROR_INVALID,
                    _("A new entry may or may not begin at this break. Include the line that gives "
                      "the size of the matrix."));
    if (plk_drawing_flatten(reader) || reader->has_output_labels)
        plk_reader_settle(reader, &plk_macaulay2_rules);
    rewrite(reader, put_string);
}
