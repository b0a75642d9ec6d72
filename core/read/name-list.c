/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lists of names, with the ranges that the programs write. */
#include "core/read/name.h"
#include "core/text/text.h"

#define DIGITS "0123456789"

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
