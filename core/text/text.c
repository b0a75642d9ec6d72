#include "core/text/text.h"

#include <string.h>

#include "core/base/error.h"
#include "core/text/file.h"

enum {
    EXCERPT_CHARACTERS = 40,
    END_OF_FILE_MARK = 0x1a, /* DOS programs close a file with it */
};

/* Beside white space: a terminal's colours, and the codes at which TeX's font has its tall
 * brackets, which text from a PDF keeps. */
static gboolean is_plain(char byte)
{
    return (guchar)byte >= ' ' || (byte >= '\t' && byte <= '\r') || byte == '\033' ||
           (byte >= 0x10 && byte <= 0x15);
}

static char *copy_with_plain_line_ends(const char *text, size_t length)
{
    char *copy = g_malloc(length + 1);
    char *end = copy;
    for (size_t i = 0; i < length; i++) {
        if (text[i] != '\r')
            *end++ = text[i];
        else if (i + 1 == length || text[i + 1] != '\n')
            *end++ = '\n';
    }
    *end = '\0';
    return copy;
}

static gboolean check_utf8(const char *text, size_t length, GError **error)
{
    const char *fault = text;
    if (length > 4 && memcmp(text, "PK\3\4", 4) == 0)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("This is a spreadsheet or an archive, not text: save the sheet as CSV."));
    while (fault < text + length && is_plain(*fault))
        fault++;
    if (g_utf8_validate_len(text, (size_t)(fault - text), &fault) && fault == text + length)
        return TRUE;
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Line %zu is not plain text, or has another encoding: save it as UTF-8."),
                    plk_text_line(text, fault));
}

char *plk_text_decode(const void *data, size_t length, GError **error)
{
    if (length > PLK_MAX_INPUT_BYTES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The text is larger than the limit of %u MiB."), PLK_MAX_INPUT_BYTES >> 20);
        return NULL;
    }
    const char *text = length ? data : "";
    gsize wide_length = 0;
    g_autofree char *converted =
        length >= 2 && (!memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2))
            ? g_convert(text, (gssize)length, "UTF-8", "UTF-16", NULL, &wide_length, NULL)
            : NULL;
    if (converted) {
        text = converted;
        length = wide_length;
    }
    for (; length >= 3 && !memcmp(text, "\xef\xbb\xbf", 3); length -= 3)
        text += 3;
    if (length > 1 && (text[length - 1] == '\0' || text[length - 1] == END_OF_FILE_MARK))
        length--;
    return check_utf8(text, length, error) ? copy_with_plain_line_ends(text, length) : NULL;
}

static void blank(char *from, const char *to)
{
    for (; from < to; from++)
        *from = *from == '\n' ? '\n' : ' ';
}

char *plk_text_blank_fences(char *text)
{
    char *opening = text[strspn(text, " \t\n")] == '{' ? NULL : strstr(text, "```");
    char *inside = opening ? strchr(opening, '\n') : NULL;
    char *closing = inside ? strstr(inside, "\n```") : NULL;
    if (closing && inside[strspn(inside, " \t\n")] == '{' && !strstr(closing + 1, "\n```")) {
        blank(closing, closing + strlen(closing));
        blank(text, inside);
    }
    return text;
}

char *plk_text_excerpt(const char *text, size_t length)
{
    GString *excerpt = g_string_new(NULL);
    const char *end = text + length;
    for (size_t count = 0; text < end && count < EXCERPT_CHARACTERS; count++) {
        gunichar character = g_utf8_get_char_validated(text, end - text);
        gboolean valid = g_unichar_validate(character);
        if (valid && g_unichar_isspace(character))
            character = ' ';
        g_string_append_unichar(excerpt,
                                valid && g_unichar_isprint(character) ? character : 0xfffd);
        text = valid ? g_utf8_next_char(text) : text + 1;
    }
    if (text < end)
        g_string_append(excerpt, "…");
    return g_string_free(excerpt, FALSE);
}

size_t plk_text_line(const char *text, const char *place)
{
    size_t line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

size_t plk_text_blank(const char *text)
{
    if (!(*text & 0x80))
        return g_ascii_isspace(*text) ? 1 : 0;
    gunichar character = g_utf8_get_char(text);
    gboolean blank = g_unichar_isspace(character) || character == 0x85 ||
                     g_unichar_type(character) == G_UNICODE_FORMAT;
    return blank ? (size_t)(g_utf8_next_char(text) - text) : 0;
}
