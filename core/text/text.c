#include "core/text/text.h"

#include <string.h>

#include "core/base/error.h"
#include "core/text/file.h"

enum {
    EXCERPT_CHARACTERS = 40,
    END_OF_FILE_MARK = 0x1a, /* DOS programs close a file with it */
};

typedef struct {
    const char *name;
    const char *mark;
    size_t unit;     /* bytes of the mark and of an ASCII character */
    size_t low_byte; /* where that character has its value */
} WideEncoding;

/* UTF-32 first, since its little-endian mark starts with that of UTF-16. */
static const WideEncoding wide_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4, 0},
    {"UTF-32BE", "\0\0\xfe\xff", 4, 3},
    {"UTF-16LE", "\xff\xfe", 2, 0},
    {"UTF-16BE", "\xfe\xff", 2, 1},
};

/* Without a mark, the zero bytes around mostly ASCII text give the encoding away. */
static gboolean looks_wide(const WideEncoding *encoding, const guint8 *bytes, size_t length)
{
    size_t units = MIN(length / encoding->unit, 256);
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const guint8 *unit = bytes + i * encoding->unit;
        gboolean matches = TRUE;
        for (size_t j = 0; j < encoding->unit; j++)
            matches &= (unit[j] != 0) == (j == encoding->low_byte);
        ascii += matches;
    }
    return length % encoding->unit == 0 && 2 * ascii > units;
}

static const WideEncoding *find_wide_encoding(const guint8 *bytes, size_t length)
{
    for (size_t i = 0; i < G_N_ELEMENTS(wide_encodings); i++) {
        const WideEncoding *encoding = &wide_encodings[i];
        if (length >= encoding->unit && memcmp(bytes, encoding->mark, encoding->unit) == 0)
            return encoding;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(wide_encodings); i++)
        if (looks_wide(&wide_encodings[i], bytes, length))
            return &wide_encodings[i];
    return NULL;
}

/* TeX's font has its tall brackets at these codes, and text from a PDF keeps them. */
static gboolean is_tex_bracket(const char *text, size_t length, size_t i)
{
    return text[i] >= 0x10 && text[i] <= 0x15 &&
           (i == 0 || g_ascii_isspace(text[i - 1]) || i + 1 == length ||
            g_ascii_isspace(text[i + 1]));
}

static char *copy_with_plain_line_ends(const char *text, size_t length)
{
    char *copy = g_malloc(length + 1);
    char *end = copy;
    for (size_t i = 0; i < length; i++) {
        if (is_tex_bracket(text, length, i))
            *end++ = ' ';
        else if (text[i] != '\r')
            *end++ = text[i];
        else if (i + 1 == length || text[i + 1] != '\n')
            *end++ = '\n';
    }
    *end = '\0';
    return copy;
}

static gboolean check_utf8(const char *text, size_t length, GError **error)
{
    if (length > 4 && memcmp(text, "PK\3\4", 4) == 0)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("This is a spreadsheet or an archive, not text: save the sheet as CSV."));
    for (const char *at = text; at < text + length; at++)
        if ((guchar)*at < ' ' && (*at < '\t' || *at > '\r') &&
            !is_tex_bracket(text, length, (size_t)(at - text)))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("This is not plain text: line %zu has the control character %u."),
                            plk_text_line(text, at), (guint)*at);
    const char *fault = NULL;
    if (g_utf8_validate_len(text, length, &fault))
        return TRUE;
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Line %zu is in an encoding other than UTF-8 or UTF-16: save it as UTF-8."),
                    plk_text_line(text, fault));
}

char *plk_text_decode(const void *data, size_t length, GError **error)
{
    if (length > PLK_MAX_INPUT_BYTES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The text is larger than the limit of %u MiB."), PLK_MAX_INPUT_BYTES >> 20);
        return NULL;
    }
    if (length == 0)
        return g_strdup("");

    const char *text = data;
    g_autofree char *converted = NULL;
    const WideEncoding *encoding = find_wide_encoding(data, length);
    if (encoding) {
        converted = g_convert(text, (gssize)length, "UTF-8", encoding->name, NULL, &length, NULL);
        if (!converted) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                        _("The text starts as %s, but is damaged."), encoding->name);
            return NULL;
        }
        text = converted;
    }

    while (length >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0) {
        text += 3;
        length -= 3;
    }
    if (length > 1 && (text[length - 1] == '\0' || text[length - 1] == END_OF_FILE_MARK))
        length--;
    return check_utf8(text, length, error) ? copy_with_plain_line_ends(text, length) : NULL;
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
