/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/lexer.h"

#include "core/base/count.h"
#include "core/text/text.h"

#define DIGITS "0123456789"

gboolean plk_is_letter(const char *at)
{
    return (guchar)*at < 128 ? g_ascii_isalpha(*at) || *at == '$'
                             : (guchar)*at >= 0xC0 && g_unichar_isalpha(g_utf8_get_char(at));
}

gunichar plk_closing_bracket(gunichar opening)
{
    return opening == '(' ? ')' : opening == '[' ? ']' : opening == '{' ? '}' : 0;
}

gboolean plk_scan_digit(const char *text, size_t *at, PlkDigits digits, guint *digit)
{
    static const gunichar alphabets[][11] = {U"0123456789", U"₀₁₂₃₄₅₆₇₈₉", U"⁰¹²³⁴⁵⁶⁷⁸⁹"};
    const guchar byte = (guchar)text[*at];
    if (digits == PLK_DIGITS_PLAIN) {
        *digit = byte - (guint)'0';
        *at += *digit < 10;
        return *digit < 10;
    }
    if (byte < 0xC0)
        return FALSE;
    const gunichar character = g_utf8_get_char(text + *at);
    for (*digit = 0; *digit < 10; ++*digit) {
        if (alphabets[digits][*digit] == character) {
            *at = (size_t)(g_utf8_next_char(text + *at) - text);
            return TRUE;
        }
    }
    return FALSE;
}

size_t plk_scan_number(const char *text, size_t *at, PlkDigits digits, guint64 *number)
{
    size_t length = 0;
    *number = 0;
    for (guint digit; plk_scan_digit(text, at, digits, &digit); length++)
        *number = plk_count_add(plk_count_multiply(*number, 10), digit);
    return length;
}

/* 2, 16, or 0 where the word that starts here is no such number. */
static guint other_base(const char *at, size_t *length)
{
    if (*at != '0' || (at[1] != 'x' && at[1] != 'X' && at[1] != 'b'))
        return 0;
    *length = 2 + strspn(at + 2, at[1] == 'b' ? "01" : DIGITS "abcdefABCDEF");
    return *length == 2 || g_ascii_isalnum(at[*length]) ? 0 : at[1] == 'b' ? 2 : 16;
}

guint64 plk_span_number(const char *text, PlkTextSpan span)
{
    size_t length;
    const guint base = other_base(text + span.start, &length);
    guint64 number = 0;
    for (size_t at = span.start + (base ? 2 : 0); at < span.end; at++)
        number = plk_count_add(plk_count_multiply(number, base ? base : 10),
                               (guint64)g_ascii_xdigit_value(text[at]));
    return number;
}

/* 0 where no string starts. An apostrophe may also transpose, or quote one name in PARI. */
static size_t string_end(const char *text, size_t at, size_t limit)
{
    const char quote = text[at];
    if (quote == '\'' && at &&
        (strchr(")]}", text[at - 1]) || (g_ascii_isalnum(text[at - 1]) && text[at - 1] != 'f')))
        return 0;
    size_t end = at + 1;
    while (end < limit && text[end] != quote && text[end] != '\n' &&
           (quote == '"' || text[end] != ';'))
        end += text[end] == '\\' && text[end + 1] == quote ? 2 : 1;
    return end < limit && text[end] == quote ? end + 1 : 0;
}

static size_t scan_sign(PlkLexer *in)
{
    static const struct {
        char spelling[4];
        gunichar sign;
    } long_signs[] = {
        {"**", '^'},  {"==", U'≡'}, {"!=", U'≠'},  {"<>", U'≠'}, {":=", U'≔'},
        {"=>", U'⇒'}, {"->", U'→'}, {"...", U'…'}, {"..", U'‥'},
    };
    const char *at = in->text + in->start;
    for (size_t i = 0; g_ascii_ispunct(at[1]) && i < G_N_ELEMENTS(long_signs); i++) {
        const size_t length = strlen(long_signs[i].spelling);
        if (in->start + length <= in->limit && !strncmp(at, long_signs[i].spelling, length)) {
            in->sign = long_signs[i].sign;
            return in->start + length;
        }
    }
    in->sign = g_utf8_get_char(at);
    return (size_t)(g_utf8_next_char(at) - in->text);
}

void plk_next(PlkLexer *in)
{
    const char *text = in->text;
    size_t at = in->last = MIN(in->end, in->limit);
    in->starts_line = FALSE;
    for (; at < in->limit && g_ascii_isspace(text[at]); at++)
        in->starts_line |= text[at] == '\n';
    in->start = at;
    in->sign = 0;
    size_t length;
    if (at >= in->limit) {
        in->kind = PLK_TOKEN_END;
    } else if (g_ascii_isdigit(text[at])) {
        in->kind = PLK_TOKEN_NUMBER;
        if (other_base(text + at, &length))
            at += length;
        while (g_ascii_isdigit(text[at]))
            at++;
    } else if (plk_is_letter(text + at)) {
        in->kind = PLK_TOKEN_WORD;
        while (g_ascii_isalnum(text[at]) || text[at] == '_' || plk_is_letter(text + at))
            at = (size_t)(g_utf8_next_char(text + at) - text);
    } else if ((text[at] == '"' || text[at] == '\'') &&
               (length = string_end(text, at, in->limit))) {
        in->kind = PLK_TOKEN_STRING;
        at = length;
    } else {
        in->kind = PLK_TOKEN_SIGN;
        at = scan_sign(in);
    }
    in->end = MIN(at, in->limit);
}

void plk_seek(PlkLexer *in, size_t at)
{
    in->end = at;
    plk_next(in);
}

PlkLexer plk_lexer(const char *text, PlkTextSpan span, PlkTextFault *fault)
{
    PlkLexer in = {.text = text, .limit = MAX(span.start, span.end), .fault = fault};
    plk_seek(&in, span.start);
    in.starts_line = FALSE;
    return in;
}

gboolean plk_follows_empty_line(const PlkLexer *in)
{
    size_t line_ends = 0;
    for (size_t at = in->last; at < in->start; at++)
        line_ends += in->text[at] == '\n';
    return line_ends > 1;
}

gboolean plk_take_sign(PlkLexer *in, gunichar sign)
{
    if (in->sign != sign)
        return FALSE;
    plk_next(in);
    return TRUE;
}

/* After the bracket that opens at the token, or 0. */
static size_t group_end(const PlkLexer *in)
{
    size_t depth = 0;
    for (size_t at = in->start; at < in->limit; at++) {
        const char byte = in->text[at];
        if (byte == '(' || byte == '[' || byte == '{')
            depth++;
        else if ((byte == ')' || byte == ']' || byte == '}') && !--depth)
            return at + 1;
        else if (byte == '"' || byte == '\'')
            at = MAX(string_end(in->text, at, in->limit), at + 1) - 1;
    }
    return 0;
}

gboolean plk_take_group(PlkLexer *in, PlkTextSpan *inside)
{
    const gunichar closing = plk_closing_bracket(in->sign);
    const size_t end = closing ? group_end(in) : 0;
    if (!end || (guchar)in->text[end - 1] != closing)
        return FALSE;
    *inside = (PlkTextSpan){in->end, end - 1};
    plk_seek(in, end);
    return TRUE;
}

void plk_skip(PlkLexer *in)
{
    const size_t end = plk_closing_bracket(in->sign) ? group_end(in) : in->end;
    if (!end)
        plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID,
                    _("This bracket is never closed, so a part of the text is missing."));
    plk_seek(in, end ? end : in->limit);
}

static gboolean is_one_of(const PlkLexer *in, const char *words, size_t length)
{
    const size_t size = in->end - in->start;
    const char *token = in->text + in->start;
    for (const char *word = words, *end; size && word < words + length; word = end + 1) {
        for (end = word + 1; end < words + length && *end != '|';)
            end++;
        if (*word == *token && (size_t)(end - word) == size && !memcmp(word, token, size))
            return TRUE;
    }
    return FALSE;
}

static gboolean take_part(PlkLexer *in, const char *part, size_t length, PlkTextSpan **found)
{
    PlkTextSpan span = plk_token(in);
    if (length == 2 && plk_closing_bracket((guchar)part[0]) == (guchar)part[1]) {
        if (in->sign != (guchar)*part || !plk_take_group(in, &span))
            return FALSE;
    } else if (length == 2 && *part == '"') {
        if (in->kind != PLK_TOKEN_STRING)
            return FALSE;
        span = (PlkTextSpan){in->start + 1, in->end - 1};
        plk_next(in);
    } else if (length == 1 && (*part == '#' || *part == '@')) {
        if (in->kind != (*part == '#' ? PLK_TOKEN_NUMBER : PLK_TOKEN_WORD))
            return FALSE;
        plk_next(in);
    } else if (length == 1 && *part == '$') {
        return plk_at_line_end(in);
    } else {
        const gboolean is_there = is_one_of(in, part, length);
        if (is_there)
            plk_next(in);
        return is_there;
    }
    *(*found)++ = span;
    return TRUE;
}

static gboolean take_phrase(PlkLexer *in, const char *phrase, gboolean is_all, PlkTextSpan *found)
{
    PlkLexer ahead = *in;
    PlkTextSpan spans[PLK_MAX_FOUND];
    PlkTextSpan *next = spans;
    while (*phrase) {
        if (*phrase == '?' && phrase[1] > ' ') {
            if (!plk_sees(&ahead, phrase + 1))
                return FALSE;
            break;
        }
        size_t length = 1;
        while (phrase[length] && phrase[length] != ' ')
            length++;
        if (!take_part(&ahead, phrase, length, &next))
            return FALSE;
        phrase += length + (phrase[length] == ' ');
    }
    if (is_all && ahead.kind != PLK_TOKEN_END)
        return FALSE;
    if (found)
        memcpy(found, spans, (size_t)(next - spans) * sizeof *spans);
    *in = ahead;
    return TRUE;
}

gboolean plk_take(PlkLexer *in, const char *phrase, PlkTextSpan *found)
{
    return take_phrase(in, phrase, FALSE, found);
}

gboolean plk_is_all(const PlkLexer *in, PlkTextSpan span, const char *phrase, PlkTextSpan *found)
{
    PlkLexer part = plk_within(in, span);
    return take_phrase(&part, phrase, TRUE, found);
}

gboolean plk_take_item(PlkLexer *in, PlkTextSpan *item)
{
    if (in->kind == PLK_TOKEN_END || !plk_is_fine(in))
        return FALSE;
    *item = (PlkTextSpan){in->start, in->start};
    /* The comma of x₁,₂ parts nothing. */
    while (in->kind != PLK_TOKEN_END &&
           (in->sign != ',' || !strncmp(in->text + in->end, "\xe2\x82", 2))) {
        plk_skip(in);
        item->end = in->last;
    }
    plk_take_sign(in, ',');
    return plk_is_fine(in);
}

PlkTextSpan plk_take_line(PlkLexer *in)
{
    PlkTextSpan line = {in->last, in->last};
    if (!plk_at_line_end(in)) {
        line = (PlkTextSpan){in->start, MIN(plk_line_end(in->text, in->start), in->limit)};
        plk_seek(in, line.end);
    }
    return plk_span_trim(in->text, line);
}

gboolean plk_fail_at(const PlkLexer *in, PlkTextSpan where, PlkErrorCode code, const char *format,
                     ...)
{
    if (in->fault->error)
        return FALSE;
    va_list arguments;
    va_start(arguments, format);
    *in->fault = (PlkTextFault){g_error_new_valist(PLK_ERROR, code, format, arguments), in->text,
                                where, FALSE, FALSE};
    va_end(arguments);
    return FALSE;
}

gboolean plk_fail_about(const PlkLexer *in, PlkTextSpan where, const char *format)
{
    g_autofree char *excerpt = plk_text_excerpt(in->text + where.start, where.end - where.start);
    g_auto(GStrv) halves = g_strsplit(format, "%s", 2);
    g_autofree char *message = g_strjoinv(excerpt, halves);
    return plk_fail_at(in, where, PLK_ERROR_INVALID, "%s", message);
}

gboolean plk_fail_expected(const PlkLexer *in, const char *expected)
{
    if (!plk_is_fine(in))
        return FALSE;
    g_autofree char *found = in->sign && !g_unichar_isgraph(in->sign)
                                 ? g_strdup_printf("U+%04X", in->sign)
                                 : plk_text_excerpt(in->text + in->start, in->end - in->start);
    if (in->kind == PLK_TOKEN_END)
        /* Translators: %s is a phrase such as "a closing bracket". */
        plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID, _("Expected %s, but the text ends."),
                    expected);
    else
        /* Translators: the first %s is a phrase such as "a closing bracket". */
        plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID, _("Expected %s, but found “%s”."),
                    expected, found);
    in->fault->is_syntax = TRUE;
    return FALSE;
}

size_t plk_line_end(const char *text, size_t at)
{
    while (text[at] && text[at] != '\n')
        at++;
    return at;
}

PlkTextSpan plk_span_trim(const char *text, PlkTextSpan span)
{
    while (span.start < span.end && g_ascii_isspace(text[span.start]))
        span.start++;
    while (span.start < span.end && g_ascii_isspace(text[span.end - 1]))
        span.end--;
    return span;
}

gboolean plk_span_has(const char *text, PlkTextSpan span, const char *part)
{
    return span.start < span.end &&
           memmem(text + span.start, span.end - span.start, part, strlen(part)) != NULL;
}

gboolean plk_span_has_only(const char *text, PlkTextSpan span, const char *characters)
{
    while (span.start < span.end && strchr(characters, text[span.start]))
        span.start++;
    return span.start >= span.end;
}

gboolean plk_spans_equal(const char *text, PlkTextSpan a, PlkTextSpan b)
{
    return a.end - a.start == b.end - b.start &&
           !memcmp(text + a.start, text + b.start, a.end - a.start);
}

char *plk_span_text(const char *text, PlkTextSpan span)
{
    return g_strndup(text + span.start, span.end - span.start);
}
