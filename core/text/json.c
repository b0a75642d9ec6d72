#include "core/text/json.h"

#include <string.h>

#include "core/base/error.h"
#include "core/text/text.h"

#define DIGITS "0123456789"

static const char escape_letters[] = "\"\\/bfnrt";
static const char escaped_characters[] = "\"\\/\b\f\n\r\t";

static const char *skip_blanks(const char *at)
{
    for (size_t length = plk_text_blank(at); length; length = plk_text_blank(at))
        at += length;
    return at;
}

/* The value of \uXXXX, or 0. */
static gunichar read_utf16_unit(const char *at)
{
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    gunichar unit = 0;
    for (size_t i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return 0;
        unit = 16 * unit + (gunichar)g_ascii_xdigit_value(at[i]);
    }
    return unit;
}

/* The character of the escape at *at, which moves past it; 0 for a bad one. */
static gunichar read_escape(const char **at)
{
    const char *letter = (*at)[1] ? strchr(escape_letters, (*at)[1]) : NULL;
    if (letter) {
        *at += 2;
        return (gunichar)escaped_characters[letter - escape_letters];
    }
    gunichar unit = read_utf16_unit(*at);
    if (unit && g_unichar_validate(unit)) {
        *at += 6;
        return unit;
    }
    gunichar low = unit >> 10 == 0xd800 >> 10 ? read_utf16_unit(*at + 6) : 0;
    if (low >> 10 != 0xdc00 >> 10)
        return 0;
    *at += 12;
    return 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
}

/* The checks move *at past what they accept. They return NULL, or say what is wrong there. */
static const char *check_string(const char **at)
{
    for ((*at)++; **at != '"';) {
        if (**at == '\0' || **at == '\n')
            return _("a closing quotation mark is missing");
        if (**at != '\\')
            (*at)++;
        else if (!read_escape(at))
            return _("this is not a valid escape; write \\\\ for a backslash");
    }
    (*at)++;
    return NULL;
}

static const char *check_scalar(const char **at)
{
    static const char *const words[] = {"null", "true", "false"};
    if (**at == '"')
        return check_string(at);
    if (g_ascii_isdigit(**at) || **at == '-') {
        *at += strspn(*at, DIGITS "+-.eE");
        return NULL;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (strncmp(*at, words[i], strlen(words[i])) == 0) {
            *at += strlen(words[i]);
            return NULL;
        }
    }
    return _("expected a number, a list, or text in straight double quotation marks");
}

static const char *check_key(const char **at)
{
    if (**at == '/' || **at == '#')
        return _("JSON has no comments; put yours under the key “comment”");
    if (**at != '"')
        return _("expected a key in straight double quotation marks");
    const char *fault = check_string(at);
    if (fault)
        return fault;
    *at = skip_blanks(*at);
    if (**at != ':')
        return _("expected a colon after the key");
    *at = skip_blanks(*at + 1);
    return NULL;
}

typedef struct {
    const char *at;
    char closers[PLK_MAX_NESTING + 1]; /* of the open containers, from index 1 */
    size_t depth;
    gboolean too_deep;
} Checker;

/* One step: an opening bracket, or a scalar or closing bracket with the comma after it. */
static const char *check_step(Checker *checker)
{
    const char **at = &checker->at;
    char closer = checker->closers[checker->depth];
    const char *fault = NULL;
    if (closer && **at == closer) {
        (*at)++;
        closer = checker->closers[--checker->depth];
    } else {
        fault = closer == '}' ? check_key(at) : NULL;
        if (!fault && (**at == '[' || **at == '{')) {
            checker->too_deep = checker->depth == PLK_MAX_NESTING;
            if (!checker->too_deep)
                checker->closers[++checker->depth] = **at == '[' ? ']' : '}';
            *at = skip_blanks(*at + 1);
            return NULL;
        }
        fault = fault ? fault : check_scalar(at);
    }
    if (fault)
        return fault;

    *at = skip_blanks(*at);
    if (closer && **at == ',')
        *at = skip_blanks(*at + 1);
    else if (**at != closer)
        return closer ? _("expected a comma or a closing bracket")
                      : _("more text follows the closing bracket");
    return NULL;
}

const char *plk_json_check(const char *text, GError **error)
{
    const char *value = skip_blanks(text);
    Checker checker = {.at = value};
    const char *fault = NULL;
    do
        fault = check_step(&checker);
    while (!fault && !checker.too_deep && checker.depth > 0);

    if (checker.too_deep) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("Brackets are nested deeper than the limit of %d."), PLK_MAX_NESTING);
        return NULL;
    }
    if (!fault)
        return value;

    const char *line = checker.at;
    while (line > text && line[-1] != '\n')
        line--;
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("Line %zu, column %zu: %s."),
                plk_text_line(text, line), (size_t)g_utf8_pointer_to_offset(line, checker.at) + 1,
                *checker.at ? fault : _("the text ends too early"));
    return NULL;
}

const char *plk_json_end(const char *at)
{
    if (*at != '[' && *at != '{') {
        check_scalar(&at);
        return at;
    }
    size_t depth = 0;
    do {
        at += strcspn(at, "\"[]{}");
        if (*at == '"') {
            check_string(&at);
        } else {
            depth = *at == '[' || *at == '{' ? depth + 1 : depth - 1;
            at++;
        }
    } while (depth > 0);
    return at;
}

const char *plk_json_first(const char *container)
{
    const char *at = skip_blanks(container + 1);
    return *at == ']' || *at == '}' ? NULL : at;
}

const char *plk_json_next(const char *item)
{
    const char *at = skip_blanks(plk_json_end(item));
    if (*at == ':')
        at = skip_blanks(plk_json_end(skip_blanks(at + 1)));
    return *at == ',' ? plk_json_first(at) : NULL;
}

size_t plk_json_count(const char *container)
{
    size_t count = 0;
    for (const char *item = plk_json_first(container); item; item = plk_json_next(item))
        count++;
    return count;
}

const char *plk_json_member(const char *key)
{
    return skip_blanks(skip_blanks(plk_json_end(key)) + 1);
}

char *plk_json_string(const char *value)
{
    if (*value != '"')
        return NULL;
    GString *text = g_string_new(NULL);
    for (const char *at = value + 1; *at != '"';) {
        if (*at == '\\')
            g_string_append_unichar(text, read_escape(&at));
        else
            g_string_append_c(text, *at++);
    }
    return g_string_free(text, FALSE);
}

char *plk_json_excerpt(const char *value)
{
    size_t quote = *value == '"';
    return plk_text_excerpt(value + quote, (size_t)(plk_json_end(value) - value) - 2 * quote);
}

gboolean plk_json_integer(const char *value, guint64 *integer)
{
    gboolean quoted = *value == '"';
    const char *at = quoted ? skip_blanks(value + 1) : value;
    if (!g_ascii_isdigit(*at))
        return FALSE;
    for (*integer = 0; g_ascii_isdigit(*at); at++)
        if (!g_uint64_checked_mul(integer, *integer, 10) ||
            !g_uint64_checked_add(integer, *integer, (guint64)(*at - '0')))
            return FALSE;
    /* Three zeros could be a thousands group. */
    if (*at == '.' && strspn(at + 1, "0") != 3)
        at += 1 + strspn(at + 1, "0");
    return quoted ? *skip_blanks(at) == '"' : strspn(at, DIGITS "+-.eE") == 0;
}

void plk_json_append_string(GString *json, const char *text)
{
    g_string_append_c(json, '"');
    for (; *text; text++) {
        const char *escaped = *text == '/' ? NULL : strchr(escaped_characters, *text);
        if (escaped)
            g_string_append_printf(json, "\\%c", escape_letters[escaped - escaped_characters]);
        else if (g_ascii_iscntrl(*text))
            g_string_append_printf(json, "\\u%04x", (guint)*text);
        else
            g_string_append_c(json, *text);
    }
    g_string_append_c(json, '"');
}

void plk_json_append_row(GString *json, const PlkElement *entries, size_t length)
{
    g_string_append_c(json, '[');
    for (size_t i = 0; i < length; i++) {
        /* Lists have millions of entries, and printf would be most of their cost. */
        char digits[12];
        char *start = digits + sizeof digits;
        PlkElement rest = entries[i];
        do
            *--start = (char)('0' + rest % 10);
        while (rest /= 10);
        if (i > 0) {
            *--start = ' ';
            *--start = ',';
        }
        g_string_append_len(json, start, digits + sizeof digits - start);
    }
    g_string_append_c(json, ']');
}

void plk_json_append_rows(GString *json, const PlkElement *entries, size_t rows, size_t columns)
{
    g_string_append_c(json, '[');
    for (size_t i = 0; i < rows; i++) {
        if (i > 0)
            g_string_append(json, ", ");
        plk_json_append_row(json, entries + i * columns, columns);
    }
    g_string_append_c(json, ']');
}
