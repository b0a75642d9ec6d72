/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lines of words above a matrix or a system. One that could be a row or an equation with a slip in
 * it is no title, since that must be reported. */
#include "core/read/reader.h"
#include "core/text/text.h"

#define VALUE_WORDS                                                                             \
    "alpha|beta|gamma|omega|theta|zeta|true|false|True|False|TRUE|FALSE|nan|NaN|NAN|NA|na|inf|" \
    "Inf|none|None|null|NULL|mod"

typedef struct {
    size_t words;
    size_t entries;  /* numbers and lone letters that no word or "=" owns, as in "Run 3" */
    size_t settings; /* q = 3 */
    gboolean starts_with_word;
    gboolean has_formula;
} Census;

gboolean plk_is_rule(const char *text, PlkTextSpan line)
{
    line = plk_span_trim(text, line);
    if (line.end - line.start < 3 || !plk_span_has_only(text, line, "-+=:|[]*_~ \t"))
        return FALSE;
    /* "- - -" may be meant as a row. */
    return plk_span_has(text, line, "--") || plk_span_has(text, line, "===") ||
           plk_span_has(text, line, "***") || plk_span_has(text, line, "___") ||
           (plk_span_has(text, line, "|") && plk_span_has(text, line, "-"));
}

static gboolean is_word(const PlkLexer *in)
{
    return in->kind == PLK_TOKEN_WORD && in->end > in->start + 1 &&
           plk_is_letter(g_utf8_next_char(in->text + in->start)) && !plk_sees(in, VALUE_WORDS);
}

static gboolean follows_blank(const PlkLexer *in)
{
    return in->start > in->last && in->text[in->last] == ' ';
}

/* FALSE for what only a program writes: a call, a list, or the name of one. */
static gboolean take_census(const PlkReader *reader, PlkLexer in, Census *census)
{
    for (gboolean is_owned = FALSE, is_first = TRUE; in.kind != PLK_TOKEN_END; is_first = FALSE) {
        const PlkLexer token = in;
        PlkTextSpan inside;
        const PlkDefinition *named =
            in.kind == PLK_TOKEN_WORD ? plk_find_definition(reader, &in, plk_token(&in)) : NULL;
        if (named && named->kind == PLK_DEFINES_LIST)
            return FALSE;
        if (plk_take(&in, "GF|F_|Z_ ()", NULL) || plk_take(&in, "F_|Z_ {}", NULL) ||
            plk_take(&in, "# - # - #", NULL) || plk_take(&in, "# . # . #", NULL))
            continue;
        /* "A (6, 77, 4; 3)_2 code" */
        if (plk_take(&in, "() _ #", NULL) || plk_take(&in, "() ?code|CDC", NULL) ||
            plk_take(&in, "A|An () ?code|CDC|_", NULL)) {
            plk_take(&in, "_ #", NULL);
            census->starts_with_word |= is_first;
            continue;
        }
        if (plk_take(&in, "modulus|minpoly|polynomial", NULL)) {
            census->words++;
            census->starts_with_word |= is_first;
            return TRUE;
        }
        if (plk_take(&in, "@ = #", NULL)) {
            plk_take(&in, "^ #", NULL);
            census->settings++;
            continue;
        }
        if (plk_take(&in, "\"\"", &inside)) {
            census->starts_with_word |= is_first && plk_is_letter(in.text + inside.start);
            if (!take_census(reader, plk_within(&in, inside), census))
                return FALSE;
            continue;
        }
        plk_next(&in);
        if (token.sign == '[' || token.sign == '{' ||
            (token.kind == PLK_TOKEN_WORD && in.sign == '(' && in.start == in.last))
            return FALSE;
        const gboolean is_hyphen =
            token.sign == '-' && (reader->goal != PLK_GOAL_SYSTEM || is_word(&in));
        census->has_formula |= plk_sees_sign(&token, "+-*^=<>") && !is_hyphen;
        census->has_formula |= token.sign == U'≠' || token.sign == U'≡' || token.sign == U'≔';
        census->starts_with_word |= is_first && is_word(&token);
        census->words += is_word(&token);
        census->entries += !is_word(&token) && !token.sign && !is_owned &&
                           token.end - token.start < strlen("20241231");
        is_owned =
            (is_word(&token) && follows_blank(&in)) ||
            (token.sign && !strchr(",;|", (int)(token.sign & 127)) && (is_owned || census->words));
    }
    return TRUE;
}

gboolean plk_is_title(const PlkReader *reader, PlkTextSpan line)
{
    const char *text = reader->text;
    Census census = {0};
    line = plk_span_trim(text, line);
    const PlkLexer in = plk_within(&reader->in, line);
    if (line.end - line.start < 2 || !take_census(reader, in, &census))
        return FALSE;
    if (text[line.end - 1] == ';' && text[line.end - 2] != ';' && plk_span_has(text, line, ","))
        return FALSE;
    /* "be 68 d0" may be bytes. */
    if (reader->goal != PLK_GOAL_SYSTEM && reader->field->q % 256 == 0 &&
        plk_span_has_only(text, line, "0123456789abcdefABCDEF ,;\t"))
        return FALSE;
    if (reader->goal != PLK_GOAL_SYSTEM)
        return census.entries < census.words ? census.starts_with_word || census.words > 1
                                             : !census.entries && census.settings;
    if (census.has_formula || census.entries >= MAX(census.words, 1) + 1 ||
        strchr(",;", text[line.end - 1]))
        return FALSE;
    /* One word could be an unknown or a product, unless it is a capital, or the equations below
     * lack its letters. */
    g_autofree char *word = plk_span_text(text, plk_token(&in));
    gboolean stands_apart = g_unichar_isupper(g_utf8_get_char(word));
    for (const char *letter = word; *letter && !stands_apart && census.words == 1; letter++)
        stands_apart = !strchr(text + in.end, *letter) && strchr(text + in.end, '=');
    const gboolean is_heading =
        stands_apart && in.end - in.start > 3 && !g_ascii_isdigit(text[in.end - 1]);
    if (census.words == 1 && census.starts_with_word)
        return !census.settings &&
               (text[line.end - 1] == ':' ||
                (is_heading && (in.end < line.end || !strstr(text + in.end, word))));
    return census.words > 1 && !plk_span_has_only(text, (PlkTextSpan){in.end, in.end + 1}, ",");
}

/* "modulus x^3 + x + 1", and in a sentence "α^3 = α + 1". */
static gboolean take_modulus(const PlkReader *reader, PlkLexer *in, PlkTextSpan *modulus)
{
    PlkLexer ahead = *in;
    const PlkTextSpan rest = {in->start, in->limit};
    if (plk_take(&ahead, "modulus|minpoly|polynomial", NULL) && plk_span_has(in->text, rest, "^"))
        plk_take(&ahead, "=|:", NULL);
    else if (reader->is_input || reader->field->degree == 1 || !plk_sees(in, "@ ^") ||
             is_word(in) || plk_sees(in, "F|F_2|F_3|F_q|F_p") || !plk_span_has(in->text, rest, "+"))
        return FALSE;
    *modulus = (PlkTextSpan){ahead.start, ahead.start};
    for (; ahead.kind != PLK_TOKEN_END && !plk_sees_sign(&ahead, ",.:;)") && !is_word(&ahead);
         modulus->end = ahead.last)
        plk_skip(&ahead);
    *in = ahead;
    return TRUE;
}

void plk_read_title(PlkReader *reader, PlkTextSpan line)
{
    PlkLexer in = plk_reader_lexer(reader, line);
    PlkDomain domain = {0};
    guint64 order = 0;
    while (in.kind != PLK_TOKEN_END && plk_is_fine(&in)) {
        PlkLexer ahead = in;
        PlkTextSpan modulus;
        if (plk_take(&ahead, "q =", NULL) &&
            plk_reader_take_integer(reader, &ahead, TRUE, &order)) {
            domain = plk_domain_of_order(reader, &in, order);
        } else if (reader->field && take_modulus(reader, &ahead, &modulus)) {
            domain = domain.has_order ? domain : plk_domain_of_order(reader, &in, reader->field->p);
            plk_domain_set_modulus(reader, &in, modulus, &domain);
        } else if (plk_take(&ahead, ". quotient|quo|quotient_ring", NULL)) {
            plk_rule_quotient(reader, &ahead, NULL);
        } else if (!(plk_take(&ahead, "over|Over|in|über|sur", NULL) ||
                     plk_sees(&ahead, "GF|FiniteField|ZZ|Zmod|mod|modulo")) ||
                   !plk_take_field_in_words(reader, &ahead, &domain)) {
            ahead = in;
            plk_next(&ahead);
        }
        in = ahead;
    }
    if (domain.has_order)
        plk_declare_domain(reader, &domain);
    g_autofree char *excerpt = plk_text_excerpt(in.text + line.start, line.end - line.start);
    if (!reader->is_input && !(reader->report && reader->report->notes))
        plk_text_report_note(reader->report, _("“%s” was passed over as a title."), excerpt);
}
