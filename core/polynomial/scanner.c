/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/polynomial/scanner.h"

#include <string.h>

#include "core/base/count.h"

gboolean plk_scanner_fail(PlkScanner *scanner, size_t start, PlkErrorCode code, const char *format,
                          ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(scanner->error, g_error_new_valist(PLK_ERROR, code, format, arguments));
    va_end(arguments);
    size_t end = scanner->position;
    while (end > start && scanner->text[end - 1] == ' ')
        end--;
    scanner->where = (PlkTextSpan){start, end};
    return FALSE;
}

gboolean plk_scanner_init(PlkScanner *scanner, const char *text, GError **error)
{
    *scanner = (PlkScanner){.text = text, .error = error};
    if (strnlen(text, PLK_MAX_TYPED_BYTES + 1) > PLK_MAX_TYPED_BYTES)
        return plk_scanner_fail(scanner, 0, PLK_ERROR_LIMIT, _("The text is longer than %u bytes."),
                                PLK_MAX_TYPED_BYTES);
    const char *end;
    if (g_utf8_validate(text, -1, &end))
        return TRUE;
    scanner->position = (size_t)(end - text) + 1;
    return plk_scanner_fail(scanner, scanner->position - 1, PLK_ERROR_INVALID,
                            _("The text is not valid UTF-8."));
}

gunichar plk_scanner_current(const PlkScanner *scanner)
{
    return g_utf8_get_char(scanner->text + scanner->position);
}

void plk_scanner_advance(PlkScanner *scanner)
{
    scanner->position =
        (size_t)(g_utf8_next_char(scanner->text + scanner->position) - scanner->text);
}

gunichar plk_scanner_peek(PlkScanner *scanner)
{
    while (g_unichar_isspace(plk_scanner_current(scanner)))
        plk_scanner_advance(scanner);
    gunichar character = plk_scanner_current(scanner);
    if (character == U'−' || character == U'–')
        return '-';
    return character == U'·' || character == U'⋅' || character == U'×' || character == U'∗'
               ? '*'
               : character;
}

gboolean plk_scanner_accept(PlkScanner *scanner, gunichar character)
{
    if (plk_scanner_peek(scanner) != character)
        return FALSE;
    plk_scanner_advance(scanner);
    return TRUE;
}

gboolean plk_scanner_fail_expected(PlkScanner *scanner, const char *expected)
{
    if (!plk_scanner_peek(scanner))
        /* Translators: %s is a phrase such as "a closing bracket". */
        return plk_scanner_fail(scanner, scanner->position, PLK_ERROR_INVALID,
                                _("Expected %s, but the text ends."), expected);
    size_t start = scanner->position;
    gunichar character = plk_scanner_current(scanner);
    plk_scanner_advance(scanner);
    g_autofree char *found = g_unichar_isgraph(character)
                                 ? g_strndup(scanner->text + start, scanner->position - start)
                                 : g_strdup_printf("U+%04X", character);
    /* Translators: the first %s is a phrase such as "a closing bracket". */
    return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID, _("Expected %s, but found “%s”."),
                            expected, found);
}

gboolean plk_scanner_digit(PlkScanner *scanner, PlkDigits digits, guint *digit)
{
    static const gunichar alphabets[][11] = {
        [PLK_DIGITS_PLAIN] = U"0123456789",
        [PLK_DIGITS_SUBSCRIPT] = U"₀₁₂₃₄₅₆₇₈₉",
        [PLK_DIGITS_SUPERSCRIPT] = U"⁰¹²³⁴⁵⁶⁷⁸⁹",
    };
    gunichar character = plk_scanner_current(scanner);
    for (*digit = 0; *digit < 10; ++*digit) {
        if (alphabets[digits][*digit] == character) {
            plk_scanner_advance(scanner);
            return TRUE;
        }
    }
    return FALSE;
}

size_t plk_scanner_number(PlkScanner *scanner, PlkDigits digits, guint64 *number)
{
    size_t length = 0;
    *number = 0;
    for (guint digit; plk_scanner_digit(scanner, digits, &digit); length++)
        *number = plk_count_add(plk_count_multiply(*number, 10), digit);
    return length;
}

gunichar plk_closing_bracket(gunichar opening)
{
    return opening == '(' ? ')' : opening == '[' ? ']' : opening == '{' ? '}' : 0;
}
