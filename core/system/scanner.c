#include "core/system/scanner.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/space/notation.h"
#include "core/space/subset.h"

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

static gunichar current(const PlkScanner *scanner)
{
    return g_utf8_get_char(scanner->text + scanner->position);
}

static void advance(PlkScanner *scanner)
{
    scanner->position =
        (size_t)(g_utf8_next_char(scanner->text + scanner->position) - scanner->text);
}

gunichar plk_scanner_peek(PlkScanner *scanner)
{
    while (g_unichar_isspace(current(scanner)))
        advance(scanner);
    gunichar character = current(scanner);
    if (character == U'−' || character == U'–')
        return '-';
    return character == U'·' || character == U'⋅' || character == U'×' ? '*' : character;
}

gboolean plk_scanner_accept(PlkScanner *scanner, gunichar character)
{
    if (plk_scanner_peek(scanner) != character)
        return FALSE;
    advance(scanner);
    return TRUE;
}

gboolean plk_scanner_fail_expected(PlkScanner *scanner, const char *expected)
{
    if (!plk_scanner_peek(scanner))
        /* Translators: %s is a phrase such as "a closing bracket". */
        return plk_scanner_fail(scanner, scanner->position, PLK_ERROR_INVALID,
                                _("Expected %s, but the text ends."), expected);
    size_t start = scanner->position;
    gunichar character = current(scanner);
    advance(scanner);
    g_autofree char *found = g_unichar_isgraph(character)
                                 ? g_strndup(scanner->text + start, scanner->position - start)
                                 : g_strdup_printf("U+%04X", character);
    /* Translators: the first %s is a phrase such as "a closing bracket". */
    return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID, _("Expected %s, but found “%s”."),
                            expected, found);
}

static gboolean scan_digit(PlkScanner *scanner, PlkDigits digits, guint *digit)
{
    static const gunichar alphabets[][11] = {
        [PLK_DIGITS_PLAIN] = U"0123456789",
        [PLK_DIGITS_SUBSCRIPT] = U"₀₁₂₃₄₅₆₇₈₉",
        [PLK_DIGITS_SUPERSCRIPT] = U"⁰¹²³⁴⁵⁶⁷⁸⁹",
    };
    gunichar character = current(scanner);
    for (*digit = 0; *digit < 10; ++*digit) {
        if (alphabets[digits][*digit] == character) {
            advance(scanner);
            return TRUE;
        }
    }
    return FALSE;
}

size_t plk_scanner_number(PlkScanner *scanner, PlkDigits digits, guint64 *number)
{
    size_t length = 0;
    *number = 0;
    for (guint digit; scan_digit(scanner, digits, &digit); length++)
        *number = plk_count_add(plk_count_multiply(*number, 10), digit);
    return length;
}

/* Indices as typed, from 1. Those beyond the array are only counted. */
typedef struct {
    guint64 values[PLK_MAX_K];
    size_t count;
} Indices;

static void add_index(Indices *indices, guint64 value)
{
    if (indices->count < PLK_MAX_K)
        indices->values[indices->count] = value;
    indices->count++;
}

/* Numbers apart by "," or "_", and, if `spaced`, by white space. For k > 1, one run of digits
 * holds an index in each digit. */
static void scan_list(PlkScanner *scanner, PlkDigits digits, gboolean spaced, size_t k,
                      Indices *indices)
{
    size_t start = scanner->position;
    size_t end = start;
    for (guint64 value; plk_scanner_number(scanner, digits, &value);) {
        add_index(indices, value);
        end = scanner->position;
        gunichar next = spaced ? plk_scanner_peek(scanner) : current(scanner);
        if (next == ',' || next == '_')
            advance(scanner);
        if (spaced)
            plk_scanner_peek(scanner);
    }
    if (indices->count == 1 && k > 1) {
        indices->count = 0;
        scanner->position = start;
        for (guint digit; scan_digit(scanner, digits, &digit);)
            add_index(indices, digit);
    }
    scanner->position = end;
}

static gboolean check_indices(PlkScanner *scanner, size_t start, const Indices *indices, size_t n,
                              size_t k, size_t *subset)
{
    if (indices->count != k) {
        g_autoptr(GString) example = g_string_new(NULL);
        plk_subset_first(subset, k);
        subset[k - 1] = n - 1;
        plk_append_coordinate(example, subset, k, n, PLK_SCRIPT_ASCII);
        return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                g_dngettext(GETTEXT_PACKAGE,
                                            "A coordinate has %zu index, as in %s.",
                                            "A coordinate has %zu indices, as in %s.", k),
                                k, example->str);
    }
    for (size_t i = 0; i < k; i++) {
        if (indices->values[i] < 1 || indices->values[i] > n)
            return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                    _("The indices of a coordinate go from 1 to %zu."), n);
        if (i > 0 && indices->values[i] <= indices->values[i - 1])
            return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                    _("The indices of a coordinate must ascend."));
        subset[i] = indices->values[i] - 1;
    }
    return TRUE;
}

gboolean plk_scanner_indices(PlkScanner *scanner, size_t start, size_t n, size_t k, size_t *subset)
{
    Indices indices = {0};
    if (current(scanner) == '_')
        advance(scanner);
    gunichar closing = plk_closing_bracket(current(scanner));
    if (closing) {
        advance(scanner);
        plk_scanner_peek(scanner);
        scan_list(scanner, PLK_DIGITS_PLAIN, TRUE, k, &indices);
        if (!plk_scanner_accept(scanner, closing))
            return plk_scanner_fail_expected(scanner, _("an index or a closing bracket"));
    } else {
        scan_list(scanner, current(scanner) < 128 ? PLK_DIGITS_PLAIN : PLK_DIGITS_SUBSCRIPT, FALSE,
                  k, &indices);
    }
    return check_indices(scanner, start, &indices, n, k, subset);
}

gunichar plk_closing_bracket(gunichar opening)
{
    gunichar closing = 0;
    if (opening == '(' || opening == '[' || opening == '{')
        g_unichar_get_mirror_char(opening, &closing);
    return closing;
}

gboolean plk_parse_coordinate(const char *text, size_t n, size_t k, size_t *subset, GError **error)
{
    PlkScanner scanner;
    if (!plk_scanner_init(&scanner, text, error))
        return FALSE;
    if (!plk_scanner_accept(&scanner, 'x'))
        plk_scanner_accept(&scanner, 'X');
    if (g_ascii_isdigit(text[scanner.position])) {
        Indices indices = {0};
        scan_list(&scanner, PLK_DIGITS_PLAIN, TRUE, k, &indices);
        if (!check_indices(&scanner, 0, &indices, n, k, subset))
            return FALSE;
    } else if (!plk_scanner_indices(&scanner, 0, n, k, subset)) {
        return FALSE;
    }
    return !plk_scanner_peek(&scanner) ||
           plk_scanner_fail_expected(&scanner, _("nothing after the coordinate"));
}
