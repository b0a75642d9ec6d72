/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Equations one to a line, or parted by commas, with or without labels. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define POLYNOMIAL_NAMES "f|g|h|F|eq|eqn|poly"

/* A number before a blank is a coefficient. Only a wide gap, or what no product has, makes it the
 * number of the line. */
static gboolean take_bare_number(const PlkReader *reader, PlkLexer *in, PlkTextSpan *number)
{
    PlkLexer ahead = *in;
    if (!plk_take(&ahead, "#", number) || plk_at_line_end(&ahead) || ahead.start == ahead.last ||
        (ahead.sign && !plk_sees_sign(&ahead, "-(")))
        return FALSE;
    const PlkTextSpan gap = {ahead.last, ahead.start};
    const gboolean is_wide = gap.end - gap.start > 1 || in->text[gap.start] == '\t';
    if (!(is_wide || ahead.kind == PLK_TOKEN_NUMBER) ||
        (!reader->has_heading &&
         plk_span_number(in->text, *number) != MAX(reader->draft->next_number, 1)))
        return FALSE;
    for (PlkLexer rest = ahead;
         !reader->has_heading && !reader->draft->next_number && !plk_at_line_end(&rest);
         plk_next(&rest))
        if (rest.start > ahead.start && g_ascii_isdigit(rest.text[rest.last - 1]) &&
            rest.kind == PLK_TOKEN_WORD &&
            plk_spans_equal(rest.text, gap, (PlkTextSpan){rest.last, rest.start}))
            return FALSE;
    if (ahead.sign == '-' && ahead.text[ahead.end] == ' ' && !reader->has_heading &&
        !reader->draft->next_number)
        return FALSE;
    *in = ahead;
    return TRUE;
}

static gboolean take_number(const PlkReader *reader, PlkLexer *in, PlkTextSpan *number)
{
    PlkLexer ahead = *in;
    if (!plk_take(&ahead, "( # )", number) && !plk_take(&ahead, "[ # ]", number) &&
        !plk_take(&ahead, "# )|.|:", number))
        return take_bare_number(reader, in, number);
    if (plk_at_line_end(&ahead) || plk_sees_sign(&ahead, "*+=^/") ||
        (ahead.start == ahead.last && (in->sign || in->text[ahead.last - 1] == '.')))
        return FALSE;
    *in = ahead;
    return TRUE;
}

/* "(a) x + y" is a product, unless the lines count on. */
static gboolean take_letter(PlkReader *reader, PlkLexer *in)
{
    PlkLexer ahead = *in;
    PlkLexer below = *in;
    PlkTextSpan letter;
    plk_seek(&below, plk_line_end(in->text, in->start));
    if (!plk_take(&ahead, "@ )", &letter) && !plk_take(&ahead, "( @ )", &letter))
        return FALSE;
    const gboolean counts_on =
        reader->draft->has_letters ||
        (plk_is_all(in, letter, "a|A|i|I", NULL) && plk_sees(&below, "( b|B|ii|II )"));
    if (ahead.start == ahead.last || letter.end - letter.start > 4 || (in->sign && !counts_on))
        return FALSE;
    *in = ahead;
    return reader->draft->has_letters = TRUE;
}

static void check_number(PlkReader *reader, PlkTextSpan label)
{
    PlkDraft *draft = reader->draft;
    const guint64 number = plk_span_number(reader->text, label);
    if (draft->next_number && number != draft->next_number && number != 1 && !reader->has_heading)
        plk_fail_gap(&reader->in, label, (size_t)draft->next_number);
    draft->next_number = number + 1;
}

static size_t indentation(const char *text, size_t at)
{
    size_t start = at;
    while (start && strchr(" \t", text[start - 1]))
        start--;
    return at - start;
}

/* Whether the line at `in` goes on with the equation that began at `lead`. */
static gboolean continues(const PlkReader *reader, const PlkLexer *in, size_t lead,
                          gboolean has_sides)
{
    const char *text = in->text;
    if (plk_follows_empty_line(in) || text[in->last - 1] == ',' ||
        memchr(text + in->last, PLK_PROMPT, in->start - in->last))
        return FALSE;
    const PlkTextSpan line = {in->start, plk_line_end(text, in->start)};
    if (strchr("+-*=^", text[in->last - 1]) || plk_sees_sign(in, "*="))
        return !plk_is_rule(text, line) && !(in->sign == '*' && text[lead] == '*');
    if (!plk_sees_sign(in, "+-") || plk_is_rule(text, line) ||
        (has_sides && plk_span_has(text, line, "=")))
        return FALSE;
    /* Where every polynomial begins with its sign, that says nothing. */
    if (in->sign == '+')
        return text[lead] != '+' || indentation(text, in->start) > indentation(text, lead);
    return has_sides || reader->draft->has_comma_lines ||
           indentation(text, in->start) > indentation(text, lead) + 1;
}

/* Without a number such as "   (3)" and a full stop at its end. */
static PlkTextSpan take_equations(PlkReader *reader, size_t lead, gboolean *has_sides)
{
    PlkLexer *in = &reader->in;
    PlkTextSpan span = {in->start, in->start};
    do {
        const gboolean is_tag = span.end > span.start && in->start > in->last &&
                                !strchr("+-*/=^", in->text[in->last - 1]) && in->sign == '(' &&
                                plk_sees(in, "( # ) $");
        const gboolean is_stop = in->sign == '.' && span.end > span.start &&
                                 (plk_sees(in, ". $") || plk_sees(in, ". ( # ) $"));
        *has_sides |= in->sign == '=' || in->sign == U'≡' || in->sign == U'≠';
        plk_skip(in);
        span.end = is_tag || is_stop ? span.end : in->last;
    } while (in->kind != PLK_TOKEN_END && in->sign != ';' &&
             (!in->starts_line || continues(reader, in, lead, *has_sides)));
    return span;
}

/* Words above the first equation are a title, and words with a colon head a group. */
static gboolean take_prose(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    const PlkTextSpan line =
        plk_span_trim(in->text, (PlkTextSpan){in->start, plk_line_end(in->text, in->start)});
    const gboolean is_heading = in->text[line.end - 1] == ':';
    PlkLexer below = *in;
    plk_seek(&below, line.end);
    const gboolean is_underlined =
        plk_is_rule(in->text, (PlkTextSpan){below.start, plk_line_end(in->text, below.start)});
    if (!plk_is_rule(in->text, line)) {
        if ((reader->draft->items->len && !is_heading && !is_underlined) ||
            (reader->definitions->len && !is_heading) ||
            !(plk_is_title(reader, line) || plk_is_all(in, line, "@ :", NULL)))
            return FALSE;
        plk_read_title(reader, line);
        plk_add_comment(reader, (PlkTextSpan){line.start, line.end - is_heading});
    }
    *in = below;
    return TRUE;
}

static gboolean is_whole_answer(const PlkLexer *in)
{
    PlkLexer next = *in;
    plk_next(&next);
    return next.kind == PLK_TOKEN_END ||
           memchr(in->text + next.last, PLK_PROMPT, next.start - next.last);
}

void plk_equations_statement(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkDraft *draft = reader->draft;
    PlkItem item = {.lead = in->start};
    gboolean has_sides = FALSE;
    if (in->starts_line && take_prose(reader))
        return;
    /* A count that the user asked for. */
    if (reader->follows_input && (plk_sees(in, "# $") || plk_sees(in, "true|false|True|False $")) &&
        is_whole_answer(in)) {
        plk_next(in);
        return;
    }
    if (!take_letter(reader, in) && !plk_take(in, "@ :", NULL) && !plk_take(in, "•", NULL) &&
        !(in->text[in->end] == ' ' && plk_take_sign(in, '*')) &&
        take_number(reader, in, &item.number))
        check_number(reader, item.number);
    else
        item.number = (PlkTextSpan){0};
    const PlkTextSpan span = take_equations(reader, item.lead, &has_sides);
    /* A terminal that wraps a long list may break it anywhere. */
    if (draft->has_comma_lines && !draft->open_comma && !has_sides && !draft->is_closed)
        plk_fail_at(in, (PlkTextSpan){item.lead, item.lead}, PLK_ERROR_INVALID,
                    _("Commas part the polynomials, but there is none before this line."));
    draft->open_comma = span.end > span.start && in->text[span.end - 1] == ',' ? span.end : 0;
    PlkLexer items = plk_within(in, span);
    size_t count = 0;
    if (!plk_span_has(in->text, span, ",")) {
        item.span = span;
        plk_draft_add_item(reader, item);
        return;
    }
    for (; plk_take_item(&items, &item.span); count++) {
        item.lead = count ? item.span.start : item.lead;
        plk_draft_add_item(reader, item);
        item.number = (PlkTextSpan){0};
    }
    draft->has_comma_lines |= !has_sides && (count > 1 || draft->open_comma);
}

/* Whether the stem is that of a name in the items, other than one that begins an item. */
static gboolean occurs_within(PlkReader *reader, const char *stem)
{
    const GArray *items = reader->draft->items;
    for (guint i = 0; i < items->len; i++) {
        const PlkItem *item = &g_array_index(items, PlkItem, i);
        for (PlkLexer in = plk_reader_lexer(
                 reader,
                 (PlkTextSpan){item->value ? item->value : item->span.start, item->span.end});
             in.kind != PLK_TOKEN_END; plk_next(&in))
            if (in.kind == PLK_TOKEN_WORD &&
                plk_name_stem_end(in.text, in.start) - in.start == strlen(stem) &&
                g_str_has_prefix(in.text + in.start, stem))
                return TRUE;
    }
    return FALSE;
}

/* In "f1 = x + y", f1 only names the polynomial, unless it is among the unknowns. */
static void find_named_polynomials(PlkReader *reader)
{
    GArray *items = reader->draft->items;
    g_autoptr(GHashTable) stems = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < items->len; i++) {
        PlkItem *item = &g_array_index(items, PlkItem, i);
        PlkLexer in = plk_reader_lexer(reader, item->span);
        const PlkTextSpan stem = {in.start, plk_name_stem_end(in.text, in.start)};
        if (plk_is_all(&in, stem, POLYNOMIAL_NAMES, NULL) &&
            plk_take_name(&in, &(PlkTextSpan){0}) && plk_take_sign(&in, '=') &&
            !plk_sees(&in, "# $")) {
            item->value = in.start;
            g_hash_table_add(stems, plk_span_text(in.text, stem));
        }
    }
    GHashTableIter iterator;
    gpointer stem;
    gboolean are_unknowns = FALSE;
    for (g_hash_table_iter_init(&iterator, stems); g_hash_table_iter_next(&iterator, &stem, NULL);)
        are_unknowns |= occurs_within(reader, stem);
    for (guint i = 0; i < items->len && are_unknowns; i++)
        g_array_index(items, PlkItem, i).value = 0;
}

static void check_bullets(PlkReader *reader)
{
    const GArray *items = reader->draft->items;
    gboolean are_bullets = items->len > 1 && !reader->is_program && !reader->dialect &&
                           reader->field && reader->field->p > 2;
    for (guint i = 0; are_bullets && i < items->len; i++) {
        const PlkItem *item = &g_array_index(items, PlkItem, i);
        const size_t margin = item->span.start - indentation(reader->text, item->span.start);
        are_bullets =
            (!margin || reader->text[margin - 1] == '\n') &&
            plk_span_has(reader->text, item->span, "=") &&
            g_str_has_prefix(reader->original + plk_source_origin(reader->source, item->span.start),
                             "- ");
    }
    if (are_bullets)
        plk_fail_at(&reader->in, g_array_index(items, PlkItem, 0).span, PLK_ERROR_INVALID,
                    _("The dashes before the lines may be bullets or minus signs. Remove them, or "
                      "the blank after each."));
}

void plk_equations_finish(PlkReader *reader)
{
    PlkDraft *draft = reader->draft;
    PlkTextSpan order;
    if (draft->open_comma)
        plk_fail_cut(&reader->in, draft->open_comma - 1);
    check_bullets(reader);
    if (reader->is_in_box)
        plk_fail_cut(&reader->in, reader->in.last);
    if (!reader->has_plain_assignment || reader->is_export || !plk_is_fine(&reader->in) ||
        !draft->items->len)
        return;
    find_named_polynomials(reader);
    /* A first line "q = 7" says what the field is. */
    const PlkItem first = g_array_index(draft->items, PlkItem, 0);
    if (reader->given_names || reader->domain.names ||
        !plk_is_all(&reader->in, first.span, "q = #", &order) ||
        plk_span_number(reader->text, order) < 2)
        return;
    g_array_remove_index(draft->items, 0);
    if (occurs_within(reader, "q"))
        g_array_prepend_val(draft->items, first);
    else
        plk_read_title(reader, first.span);
}
