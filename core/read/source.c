/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/source.h"

#include <string.h>

typedef struct {
    guint32 at;
    guint32 origin;
} Run;

PlkSource *plk_source_new(void)
{
    PlkSource *source = g_new(PlkSource, 1);
    source->text = g_string_new(NULL);
    source->runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_array_append_vals(source->runs, &(Run){0, 0}, 1);
    return source;
}

void plk_source_free(PlkSource *source)
{
    g_string_free(source->text, TRUE);
    g_array_unref(source->runs);
    g_free(source);
}

static void append(PlkSource *source, const char *bytes, size_t length, size_t origin)
{
    const Run *last = &g_array_index(source->runs, Run, source->runs->len - 1);
    if (length && last->origin + (source->text->len - last->at) != origin)
        g_array_append_vals(source->runs, &(Run){(guint32)source->text->len, (guint32)origin}, 1);
    g_string_append_len(source->text, bytes, (gssize)length);
}

/* The last byte points to the end of what it stands for. */
static void append_for(PlkSource *source, const char *text, size_t start, size_t end)
{
    const size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        append(source, text + i, 1, i && i + 1 == length && end > start ? end - 1 : start);
}

static const Run *find_run(const PlkSource *source, size_t at)
{
    const Run *runs = &g_array_index(source->runs, Run, 0);
    size_t low = 0;
    for (size_t high = source->runs->len; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(runs[middle].at <= at ? &low : &high) = middle;
    }
    return &runs[low];
}

size_t plk_source_origin(const PlkSource *source, size_t at)
{
    const Run *run = find_run(source, at);
    return run->origin + (at - run->at);
}

size_t plk_source_origin_after(const PlkSource *source, size_t end)
{
    return end ? plk_source_origin(source, end - 1) + 1 : 0;
}

void plk_source_truncate(PlkSource *source, size_t length)
{
    g_string_truncate(source->text, length);
    g_array_set_size(source->runs,
                     (guint)(find_run(source, length) - &g_array_index(source->runs, Run, 0)) + 1);
}

void plk_source_copy(PlkSource *source, const PlkSource *from, size_t start, size_t end)
{
    const Run *last = &g_array_index(from->runs, Run, from->runs->len - 1);
    for (const Run *run = find_run(from, start); start < end; run++) {
        const size_t stop = run == last ? end : MIN(end, run[1].at);
        append(source, from->text->str + start, stop - start, run->origin + (start - run->at));
        start = stop;
    }
}

void plk_source_put(PlkSource *source, const char *text, const PlkSource *from, size_t start,
                    size_t end)
{
    append_for(source, text, plk_source_origin(from, start), plk_source_origin_after(from, end));
}

static const char *plain_spelling(const char *at, const char *text)
{
    static const char *const spellings[][2] = {
        {"−–‐‑‒—─━", "-"},
        {"·⋅∗×", "*"},
        {"⊕", "+"},
        {"│┃∣", "|"},
        {"┼├┤┬┴╒╕╘╛╞╡╤╧╪", "+"},
        {"═", "="},
        {"“”„", "\""},
        {"‘’", "'"},
        {"…⋯⋮⋱", "..."},
        {"\xc2\x85\u2028\u2029\f\v", "\n"},
    };
    const gunichar character = g_utf8_get_char(at);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (g_utf8_strchr(spellings[i][0], -1, character))
            return spellings[i][1];
    /* A corner with no line from it belongs to a tall bracket. */
    if (g_utf8_strchr("┌┐└┘", -1, character) &&
        (g_str_has_prefix(g_utf8_next_char(at), "─") ||
         (at > text && g_str_has_prefix(g_utf8_prev_char(at), "─"))))
        return "+";
    if (character == '\r')
        return at[1] == '\n' ? "" : "\n";
    /* TeX's font has its tall brackets at these codes, and text from a PDF keeps them. */
    if (g_unichar_isspace(character) || (character >= 0x10 && character <= 0x15))
        return " ";
    return g_unichar_type(character) == G_UNICODE_FORMAT ? "" : NULL;
}

PlkSource *plk_source_plain(const char *original)
{
    PlkSource *source = plk_source_new();
    for (size_t at = 0, next; original[at]; at = next) {
        for (next = at;
             g_ascii_isprint(original[next]) || original[next] == '\n' || original[next] == '\t';)
            next++;
        append(source, original + at, next - at, at);
        if (next > at)
            continue;
        next = (size_t)(g_utf8_next_char(original + at) - original);
        gunichar character = g_utf8_get_char(original + at);
        const char *spelling = plain_spelling(original + at, original);
        if (character == '\033' && original[next] == '[') {
            next += 1 + strspn(original + next + 1, "0123456789;?");
            next += g_ascii_isalpha(original[next]) ? 1 : 0;
            continue;
        }
        /* The italic and bold letters of a PDF, and the full-width forms. */
        if ((character >= 0x1d400 && character <= 0x1d7ff) ||
            (character >= 0xff01 && character <= 0xff5e))
            g_unichar_fully_decompose(character, TRUE, &character, 1);
        char bytes[8] = "";
        g_unichar_to_utf8(character, bytes);
        append_for(source, spelling ? spelling : bytes, at, next);
    }
    return source;
}
