#include "core/system/scanner.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/space/notation.h"
#include "core/space/subset.h"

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
        gunichar next = spaced ? plk_scanner_peek(scanner) : plk_scanner_current(scanner);
        if (next == ',' || next == '_')
            plk_scanner_advance(scanner);
        if (spaced)
            plk_scanner_peek(scanner);
    }
    if (indices->count == 1 && k > 1) {
        indices->count = 0;
        scanner->position = start;
        for (guint digit; plk_scanner_digit(scanner, digits, &digit);)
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
    if (plk_scanner_current(scanner) == '_')
        plk_scanner_advance(scanner);
    gunichar closing = plk_closing_bracket(plk_scanner_current(scanner));
    if (closing) {
        plk_scanner_advance(scanner);
        plk_scanner_peek(scanner);
        scan_list(scanner, PLK_DIGITS_PLAIN, TRUE, k, &indices);
        if (!plk_scanner_accept(scanner, closing))
            return plk_scanner_fail_expected(scanner, _("an index or a closing bracket"));
    } else {
        scan_list(scanner,
                  plk_scanner_current(scanner) < 128 ? PLK_DIGITS_PLAIN : PLK_DIGITS_SUBSCRIPT,
                  FALSE, k, &indices);
    }
    return check_indices(scanner, start, &indices, n, k, subset);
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
