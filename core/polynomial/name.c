/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/polynomial/name.h"

#include <string.h>

#include "core/polynomial/expression.h"
#include "core/text/text.h"

#define DIGITS "0123456789"

size_t plk_name_stem_end(const char *text, size_t start)
{
    size_t end = start;
    for (size_t at = start; at - start < PLK_MAX_NAME_BYTES;) {
        const gboolean is_letter = plk_is_name_start(g_utf8_get_char(text + at));
        if (!is_letter && !g_ascii_isdigit(text[at]) && text[at] != '_')
            break;
        at = (size_t)(g_utf8_next_char(text + at) - text);
        end = is_letter ? at : end;
    }
    return end;
}

static gboolean scan_group(PlkScanner *scanner, PlkDigits digits, GString *key)
{
    size_t count = 0;
    for (guint digit; plk_scanner_digit(scanner, digits, &digit); count++) {
        if (!count)
            g_string_append_c(key, ',');
        g_string_append_c(key, (char)('0' + digit));
    }
    return count > 0;
}

/* A bracket that holds anything but numbers is a factor. */
static gboolean scan_bracket(PlkScanner *scanner, GString *key)
{
    const gunichar closing = plk_closing_bracket(plk_scanner_current(scanner));
    if (!closing)
        return FALSE;
    plk_scanner_advance(scanner);
    do {
        plk_scanner_peek(scanner);
        if (!scan_group(scanner, PLK_DIGITS_PLAIN, key))
            return FALSE;
    } while (plk_scanner_accept(scanner, ',') || g_ascii_isdigit(scanner->text[scanner->position]));
    return plk_scanner_accept(scanner, closing);
}

static gboolean scan_index(PlkScanner *scanner, gboolean first, gboolean *lowered, GString *key)
{
    const char next = scanner->text[scanner->position];
    if (next == '_' || (next == ',' && *lowered) || (next == '.' && first))
        scanner->position++;
    if ((*lowered = scan_group(scanner, PLK_DIGITS_SUBSCRIPT, key)))
        return TRUE;
    if (next == ',')
        return FALSE;
    return ((first || next == '_') && scan_group(scanner, PLK_DIGITS_PLAIN, key)) ||
           (next != '.' && scan_bracket(scanner, key));
}

size_t plk_name_scan(const char *text, size_t start, size_t stem_end, GString *key)
{
    PlkScanner scanner = {.text = text, .position = stem_end};
    gboolean lowered = FALSE;
    g_string_truncate(key, 0);
    g_string_append_len(key, text + start, (gssize)(stem_end - start));
    for (;;) {
        const size_t end = scanner.position;
        const size_t length = key->len;
        if (!scan_index(&scanner, end == stem_end, &lowered, key)) {
            g_string_truncate(key, length);
            return end;
        }
    }
}

char *plk_name_key(const char *text)
{
    if (!plk_is_name_start(g_utf8_get_char(text)))
        return NULL;
    GString *key = g_string_new(NULL);
    return g_string_free(key, text[plk_name_scan(text, 0, plk_name_stem_end(text, 0), key)] != 0);
}

PlkName *plk_name_new(const char *text)
{
    g_autofree char *key = plk_name_key(text);
    PlkName *name = g_new0(PlkName, 1);
    const size_t length = strcspn(key, ",");
    name->text = g_strdelimit(g_strdup(text), "\n\f", ' ');
    name->stem = g_strndup(key, length);
    name->groups = g_strsplit(key + length + (key[length] == ','), ",", -1);
    return name;
}

void plk_name_free(PlkName *name)
{
    g_free(name->text);
    g_free(name->stem);
    g_strfreev(name->groups);
    g_free(name);
}

static int compare_numbers(const char *a, const char *b)
{
    a += strspn(a, "0");
    b += strspn(b, "0");
    return strlen(a) != strlen(b) ? (strlen(a) < strlen(b) ? -1 : 1) : strcmp(a, b);
}

int plk_name_compare(const PlkName *a, const PlkName *b)
{
    int order = strcmp(a->stem, b->stem);
    for (size_t i = 0; !order && (a->groups[i] || b->groups[i]); i++) {
        if (!a->groups[i] || !b->groups[i])
            return a->groups[i] ? 1 : -1;
        order = compare_numbers(a->groups[i], b->groups[i]);
    }
    return order ? order : strcmp(a->text, b->text);
}

char *plk_name_respell(const PlkName *model, const char *const *groups)
{
    GString *text = g_string_new(model->stem);
    PlkScanner scanner = {.text = model->text, .position = text->len};
    while (plk_scanner_current(&scanner)) {
        guint64 old;
        if (*groups && plk_scanner_number(&scanner, PLK_DIGITS_PLAIN, &old)) {
            g_string_append(text, *groups++);
        } else if (*groups && plk_scanner_number(&scanner, PLK_DIGITS_SUBSCRIPT, &old)) {
            for (const char *digit = *groups++; *digit; digit++)
                g_string_append_unichar(text, U'₀' + (gunichar)(*digit - '0'));
        } else {
            g_string_append_unichar(text, plk_scanner_current(&scanner));
            plk_scanner_advance(&scanner);
        }
    }
    return g_string_free(text, FALSE);
}

static gboolean fail_name(const char *text, GError **error)
{
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is not the name of an unknown."), excerpt);
}

static gboolean add_name(GPtrArray *names, const char *text, GError **error)
{
    g_autofree char *key = strlen(text) <= PLK_MAX_NAME_BYTES ? plk_name_key(text) : NULL;
    if (!key)
        return fail_name(text, error);
    if (names->len == PLK_MAX_PRINTOUT_UNKNOWNS)
        return plk_fail(error, PLK_ERROR_LIMIT, _("There are more than %u unknowns."),
                        PLK_MAX_PRINTOUT_UNKNOWNS);
    g_ptr_array_add(names, g_strdup(text));
    return TRUE;
}

/* Singular's x(1..3)(1..2) and Oscar's x[1:3, 1:2]: the first range turns slowest. */
static gboolean add_inner_ranges(GPtrArray *names, const char *text, GError **error)
{
    const char *dots = strpbrk(text, ".:");
    if (!dots || dots == text || !g_ascii_isdigit(dots[-1]) || strlen(text) > PLK_MAX_NAME_BYTES)
        return add_name(names, text, error);
    const char *start = dots;
    while (start > text && g_ascii_isdigit(start[-1]))
        start--;
    const char *second = dots + strspn(dots, ".:");
    const char *rest = second + strspn(second, DIGITS);
    const guint64 first = g_ascii_strtoull(start, NULL, 10);
    const guint64 last = g_ascii_strtoull(second, NULL, 10);
    if (rest == second || MAX(first, last) > G_MAXINT)
        return fail_name(text, error);
    for (guint64 i = first;; i = first < last ? i + 1 : i - 1) {
        g_autofree char *one =
            g_strdup_printf("%.*s%u%s", (int)(start - text), text, (guint)i, rest);
        if (!add_inner_ranges(names, one, error))
            return FALSE;
        if (i == last)
            return TRUE;
    }
}

/* Macaulay2's a..d and x_(1,1)..x_(2,3). */
static gboolean add_outer_range(GPtrArray *names, const char *from, const char *to, GError **error)
{
    if (!from[1] && !to[1] && *from <= *to) {
        for (char letter[2] = {*from}; *letter <= *to; ++*letter)
            if (!add_name(names, letter, error))
                return FALSE;
        return TRUE;
    }
    g_autoptr(GString) ranges = g_string_new(NULL);
    const char *a = from;
    const char *b = to;
    while (*a || *b) {
        const int a_digits = (int)strspn(a, DIGITS);
        const int b_digits = (int)strspn(b, DIGITS);
        if (a_digits && b_digits) {
            g_string_append_printf(ranges, "%.*s..%.*s", a_digits, a, b_digits, b);
            a += a_digits;
            b += b_digits;
        } else if (*a == *b++) {
            g_string_append_c(ranges, *a++);
        } else {
            return fail_name(to, error);
        }
    }
    return add_inner_ranges(names, ranges->str, error);
}

static gboolean add_entry(GPtrArray *names, char *entry, GError **error)
{
    char *dots = strstr(entry, "..");
    if (!dots || dots == entry || !g_ascii_isalpha(dots[2]))
        return add_inner_ranges(names, entry, error);
    *dots = '\0';
    return add_outer_range(names, entry, dots + 2, error);
}

GStrv plk_names_split(const char *list, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) entry = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(list, -1);
    size_t depth = 0;
    for (const char *at = valid;; at++) {
        const gboolean is_blank = g_ascii_isspace(*at);
        if (is_blank) {
            while (g_ascii_isspace(at[1]))
                at++;
            if (!depth &&
                (at[1] == '.' || g_str_has_suffix(entry->str + MAX(entry->len, 2) - 2, "..")))
                continue;
        }
        /* The comma of x₁,₂ parts no names. */
        const gboolean parts = is_blank || (*at == ',' && !g_str_has_prefix(at + 1, "\xe2\x82"));
        if (!*at || (parts && !depth)) {
            if (entry->len && !add_entry(names, entry->str, error))
                return NULL;
            g_string_truncate(entry, 0);
        } else if (*at != '"' && *at != '\'' && !(*at == ':' && !entry->len)) {
            depth += strchr("([{", *at) ? 1 : 0;
            depth -= depth && strchr(")]}", *at) ? 1 : 0;
            g_string_append_c(entry, is_blank ? ' ' : *at);
        }
        if (!*at)
            break;
    }
    if (!names->len) {
        fail_name(valid, error);
        return NULL;
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&names), FALSE);
}
