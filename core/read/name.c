/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/name.h"

size_t plk_name_stem_end(const char *text, size_t start)
{
    size_t end = start;
    for (size_t at = start; at - start < PLK_MAX_NAME_BYTES;) {
        const gboolean is_letter = !g_ascii_isdigit(text[at]) && plk_is_letter(text + at);
        if (!is_letter && !g_ascii_isdigit(text[at]) && text[at] != '_')
            break;
        at = (size_t)(g_utf8_next_char(text + at) - text);
        end = is_letter ? at : end;
    }
    return end;
}

static gboolean scan_group(const char *text, size_t *at, PlkDigits digits, GString *key)
{
    size_t count = 0;
    for (guint digit; (g_ascii_isdigit(text[*at]) || (guchar)text[*at] > 127) &&
                      plk_scan_digit(text, at, digits, &digit);
         count++) {
        if (!count)
            g_string_append_c(key, ',');
        g_string_append_c(key, (char)('0' + digit));
    }
    return count > 0;
}

/* A bracket that holds anything but numbers is a factor. */
static gboolean scan_bracket(const char *text, size_t *at, GString *key)
{
    const gunichar closing = plk_closing_bracket((guchar)text[*at]);
    if (!closing)
        return FALSE;
    do {
        *at += g_ascii_isdigit(text[*at]) ? 0 : 1;
        while (g_ascii_isspace(text[*at]))
            ++*at;
        if (!scan_group(text, at, PLK_DIGITS_PLAIN, key))
            return FALSE;
        while (g_ascii_isspace(text[*at]))
            ++*at;
    } while (text[*at] == ',' || g_ascii_isdigit(text[*at]));
    return (guchar)text[(*at)++] == closing;
}

static gboolean scan_index(const char *text, size_t *at, gboolean first, gboolean *lowered,
                           GString *key)
{
    const char next = text[*at];
    if (next == ' ' || next == '*')
        return FALSE;
    if (next == '_' || (next == ',' && *lowered) || (next == '.' && first))
        ++*at;
    if ((*lowered = scan_group(text, at, PLK_DIGITS_SUBSCRIPT, key)))
        return TRUE;
    if (next == ',')
        return FALSE;
    return ((first || next == '_') && scan_group(text, at, PLK_DIGITS_PLAIN, key)) ||
           (next != '.' && scan_bracket(text, at, key));
}

size_t plk_name_scan(const char *text, size_t start, size_t stem_end, GString *key)
{
    gboolean lowered = FALSE;
    g_string_truncate(key, 0);
    g_string_append_len(key, text + start, (gssize)(stem_end - start));
    for (size_t at = stem_end;;) {
        const size_t end = at;
        const size_t length = key->len;
        if (!scan_index(text, &at, end == stem_end, &lowered, key)) {
            g_string_truncate(key, length);
            return end;
        }
    }
}

gboolean plk_take_name(PlkLexer *in, PlkTextSpan *name)
{
    if (in->kind != PLK_TOKEN_WORD)
        return FALSE;
    g_autoptr(GString) key = g_string_new(NULL);
    const size_t end =
        plk_name_scan(in->text, in->start, plk_name_stem_end(in->text, in->start), key);
    *name = (PlkTextSpan){in->start, MIN(MAX(end, in->end), in->limit)};
    plk_seek(in, name->end);
    return TRUE;
}

char *plk_name_key(const char *text)
{
    if (!plk_is_letter(text))
        return NULL;
    GString *key = g_string_new(NULL);
    return g_string_free(key, text[plk_name_scan(text, 0, plk_name_stem_end(text, 0), key)] != 0);
}

size_t plk_key_indices(const char *key, gboolean splits, guint64 *indices, size_t most)
{
    size_t count = 0;
    splits = splits && strchr(key, ',') == strrchr(key, ',');
    for (size_t at = strcspn(key, ","); key[at]; count++) {
        guint64 index = 0;
        at += key[at] == ',';
        if (splits)
            index = (guint64)(key[at++] - '0');
        else
            plk_scan_number(key, &at, PLK_DIGITS_PLAIN, &index);
        if (count < most)
            indices[count] = index;
    }
    return count;
}

gboolean plk_names_have_key(const char *const *names, const char *key)
{
    for (; *names; names++) {
        g_autofree char *own = **names == *key ? plk_name_key(*names) : NULL;
        if (!g_strcmp0(own, key))
            return TRUE;
    }
    return FALSE;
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
    guint64 old;
    for (size_t at = text->len; model->text[at];) {
        if (*groups && plk_scan_number(model->text, &at, PLK_DIGITS_PLAIN, &old)) {
            g_string_append(text, *groups++);
        } else if (*groups && plk_scan_number(model->text, &at, PLK_DIGITS_SUBSCRIPT, &old)) {
            for (const char *digit = *groups++; *digit; digit++)
                g_string_append_unichar(text, U'₀' + (gunichar)(*digit - '0'));
        } else {
            g_string_append_c(text, model->text[at++]);
        }
    }
    return g_string_free(text, FALSE);
}
