/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/polynomial/source.h"

#include <string.h>

#include "core/text/text.h"

#define TAB_WIDTH 8

PlkSource *plk_source_new(void)
{
    PlkSource *source = g_new(PlkSource, 1);
    source->text = g_string_new(NULL);
    source->origins = g_array_new(FALSE, FALSE, sizeof(guint32));
    return source;
}

void plk_source_free(PlkSource *source)
{
    g_string_free(source->text, TRUE);
    g_array_unref(source->origins);
    g_free(source);
}

static void put_byte(PlkSource *source, char byte, size_t origin)
{
    const guint32 place = (guint32)origin;
    g_string_append_c(source->text, byte);
    g_array_append_val(source->origins, place);
}

size_t plk_source_origin(const PlkSource *source, size_t at)
{
    const size_t length = source->origins->len;
    if (at < length)
        return g_array_index(source->origins, guint32, at);
    return length ? g_array_index(source->origins, guint32, length - 1) + 1 : 0;
}

void plk_source_copy(PlkSource *source, const PlkSource *from, size_t start, size_t end)
{
    if (start >= end)
        return;
    g_string_append_len(source->text, from->text->str + start, (gssize)(end - start));
    g_array_append_vals(source->origins, &g_array_index(from->origins, guint32, start),
                        (guint)(end - start));
}

void plk_source_put(PlkSource *source, const char *text, const PlkSource *from, size_t start,
                    size_t end)
{
    for (size_t i = 0; text[i]; i++)
        put_byte(source, text[i], plk_source_origin(from, i && end > start ? end - 1 : start));
}

/* The ASCII for a box-drawing character, or 0. */
static char box_part(gunichar character)
{
    if (character < 0x2500 || character > 0x253C)
        return 0;
    return (char)(character == U'─' ? '-' : character == U'│' ? '|' : '+');
}

static PlkSource *with_plain_blanks(const char *text)
{
    PlkSource *source = plk_source_new();
    size_t line_start = 0;
    for (size_t at = 0; text[at];) {
        const gunichar character = g_utf8_get_char(text + at);
        size_t next = (size_t)(g_utf8_next_char(text + at) - text);
        if (character == '\033' && text[next] == '[') {
            /* A terminal's colours. */
            next += 1 + strspn(text + next + 1, "0123456789;");
            next += g_ascii_isalpha(text[next]) ? 1 : 0;
        } else if (character > ' ' && character < 127) {
            put_byte(source, text[at], at);
        } else if (character == '\n' || character == '\r' || character == 0x2028) {
            if (character != '\r' || text[next] != '\n')
                put_byte(source, '\n', at);
            line_start = source->text->len;
        } else if (character == '\t') {
            do
                put_byte(source, ' ', at);
            while ((source->text->len - line_start) % TAB_WIDTH);
        } else if (box_part(character)) {
            put_byte(source, box_part(character), at);
        } else if (g_unichar_isspace(character) || character == '\v') {
            put_byte(source, ' ', at);
        } else if (g_unichar_type(character) != G_UNICODE_FORMAT) {
            for (size_t i = at; i < next; i++)
                put_byte(source, text[i], i);
        }
        at = next;
    }
    return source;
}

static gboolean is_fence(const char *text, size_t at)
{
    at += strspn(text + at, " ");
    return !strncmp(text + at, "```", 3) || !strncmp(text + at, "~~~", 3);
}

/* How many ">" every line starts with. */
static size_t quoting_depth(const char *text)
{
    size_t least = G_MAXSIZE;
    for (size_t at = 0; text[at] && least; at += text[at] != 0) {
        size_t depth = 0;
        const gboolean counts = !plk_looks_at(text, at, "%$") && !is_fence(text, at);
        while (plk_match(text, &at, " >", NULL))
            depth++;
        least = counts ? MIN(least, depth) : least;
        at = plk_line_end(text, at);
    }
    return least == G_MAXSIZE ? 0 : least;
}

static size_t prompt_end(const char *text, size_t start)
{
    static const char *const prompts[] = {
        " sage:", " ....:", " julia>", " magma>", " >>>", " In [%n]:", " i%n :", " ii%n :", ">",
    };
    PlkTextSpan number;
    /* Magma's list of names may end on a line of its own. */
    if (plk_looks_at(text, start, "> :="))
        return start;
    for (size_t i = 0; i < G_N_ELEMENTS(prompts); i++) {
        size_t at = start;
        if (plk_match(text, &at, prompts[i], &number) && text[at] != '=')
            return at;
    }
    return text[start] == '.' && text[start + 1] == ' ' ? start + 1 : start;
}

/* The length of the marker, if a comment to the end of the line starts here. */
static size_t comment_marker(const char *text, size_t at, gboolean starts_line)
{
    const char *here = text + at;
    const gboolean after_blank = starts_line || here[-1] == ' ' || here[-1] == ';';
    if (here[0] == '/' && here[1] == '/')
        return 2;
    if (here[0] == '#' && (after_blank || here[1] == ' '))
        return 1;
    if (here[0] == '%' && starts_line)
        return 1;
    if (here[0] != '-' || here[1] != '-' || !after_blank)
        return 0;
    /* A rule is no comment, and x --y may be a sum. */
    const char after = here[strspn(here, "-")];
    return (starts_line ? !plk_looks_at(here, strspn(here, "-"), "%$") : after == ' ') ? 2 : 0;
}

typedef struct {
    const PlkSource *from;
    PlkSource *to;
    gboolean (*keeps)(const char *comment, gpointer data);
    gpointer data;
    gboolean has_no_comment_end;
} Cleaner;

/* Gives the end of the line, or of a later one where a comment runs on. */
static size_t copy_without_comments(Cleaner *cleaner, size_t start)
{
    const char *text = cleaner->from->text->str;
    const size_t first = start + strspn(text + start, " ");
    size_t at = first;
    while (text[at += strcspn(text + at, "\n\"/#%-")] && text[at] != '\n') {
        const size_t marker = comment_marker(text, at, at == first);
        if (marker && at == first && cleaner->keeps(text + at + marker, cleaner->data)) {
            start = at + marker;
            at = plk_line_end(text, at);
        } else if (marker) {
            plk_source_copy(cleaner->to, cleaner->from, start, at);
            return plk_line_end(text, at);
        } else if (text[at] == '/' && text[at + 1] == '*' && !cleaner->has_no_comment_end) {
            const char *end = strstr(text + at + 2, "*/");
            cleaner->has_no_comment_end = !end;
            if (end) {
                plk_source_copy(cleaner->to, cleaner->from, start, at);
                plk_source_put(cleaner->to, " ", cleaner->from, at, at);
                start = at = (size_t)(end + 2 - text);
            }
        } else {
            at = plk_skip_group(text, at);
        }
    }
    plk_source_copy(cleaner->to, cleaner->from, start, at);
    return at;
}

PlkSource *plk_source_clean(const char *text, gboolean (*keeps)(const char *comment, gpointer data),
                            gpointer data)
{
    g_autoptr(PlkSource) plain = with_plain_blanks(text);
    Cleaner cleaner = {plain, plk_source_new(), keeps, data, FALSE};
    GString *clean = cleaner.to->text;
    text = plain->text->str;
    const size_t depth = quoting_depth(text);
    for (size_t at = 0; text[at]; at += text[at] != 0) {
        for (size_t i = 0; i < depth && plk_match(text, &at, " >", NULL); i++)
            at += i + 1 == depth && text[at] == ' ';
        if (is_fence(text, at)) {
            at = plk_line_end(text, at);
            continue;
        }
        PlkTextSpan number;
        plk_match(text, &at, "Out[%n]:", &number);
        const size_t end = prompt_end(text, at);
        if (end > at)
            put_byte(cleaner.to, PLK_PROMPT, plk_source_origin(plain, at));
        at = copy_without_comments(&cleaner, end);
        /* One backslash joins two lines, in Python and where Magma breaks a word. */
        if (clean->len > 1 && clean->str[clean->len - 1] == '\\' &&
            clean->str[clean->len - 2] != '\\' && text[at] && text[at + 1]) {
            g_string_truncate(clean, clean->len - 1);
            g_array_set_size(cleaner.to->origins, (guint)clean->len);
        } else {
            plk_source_put(cleaner.to, "\n", plain, at, at);
        }
    }
    return cleaner.to;
}
