#include "core/format/csv.h"

#include <string.h>

#include "core/text/text.h"

/* Spreadsheets skip leading blanks, and some take the full-width signs as well. */
static gboolean starts_formula(const char *text)
{
    if (*text == '\t' || *text == '\r' || *text == '\n')
        return TRUE;
    while (plk_text_blank(text))
        text += plk_text_blank(text);
    return *text && g_utf8_strchr("=+-@＝＋－＠", -1, g_utf8_get_char(text));
}

void plk_csv_append_cell(GString *csv, const char *text)
{
    gboolean quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    if (quoted)
        g_string_append_c(csv, '"');
    if (starts_formula(text))
        g_string_append_c(csv, '\'');
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(csv, '"');
        g_string_append_c(csv, *text);
    }
    if (quoted)
        g_string_append_c(csv, '"');
}
