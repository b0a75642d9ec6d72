/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/matrix/signs.h"

#include "core/format/matrix/span.h"
#include "core/text/text.h"

static const char *const ascii_spellings[][2] = {
    {"−–‐‑‒—─━", "-"},       {"│┃∣", "|"},
    {"┼├┤┬┴╒╕╘╛╞╡╤╧╪", "+"}, {"═", "="},
    {"⎡⎢⎣⎛⎜⎝", "["},         {"β", "beta"},
    {"⎤⎥⎦⎞⎟⎠", "]"},         {"·⋅∗", "*"},
    {"“”„", "\""},           {"‘’", "'"},
    {"α", "alpha"},          {"ω", "omega"},
    {"…⋯⋮⋱", "..."},         {"\xc2\x85\u2028\u2029", "\n"},
};

static int find_digit(const char *digits, gunichar character)
{
    const char *found = g_utf8_strchr(digits, -1, character);
    return found ? (int)g_utf8_pointer_to_offset(digits, found) : -1;
}

/* `script` is '^' or '_' within a run of raised or lowered digits; returns it for the next. */
static char append_sign(GString *ascii, const char *at, char script)
{
    static const char *const script_digits[] = {"⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"};
    gunichar character = g_utf8_get_char(at);
    if (character >= 0x1d400 && character <= 0x1d7ff) /* the italic and bold letters of a PDF */
        g_unichar_fully_decompose(character, TRUE, &character, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(script_digits); i++) {
        int digit = find_digit(script_digits[i], character);
        if (digit < 0)
            continue;
        if (script != "^_"[i])
            g_string_append_c(ascii, "^_"[i]);
        g_string_append_c(ascii, (char)('0' + digit));
        return "^_"[i];
    }
    for (size_t i = 0; i < G_N_ELEMENTS(ascii_spellings); i++) {
        if (g_utf8_strchr(ascii_spellings[i][0], -1, character)) {
            g_string_append(ascii, ascii_spellings[i][1]);
            return '\0';
        }
    }
    if (character >= 0xff01 && character <= 0xff5e) /* the full-width forms */
        g_string_append_c(ascii, (char)(character - 0xff01 + '!'));
    else if (!plk_text_blank(at))
        g_string_append_unichar(ascii, character);
    else if (g_unichar_isspace(character))
        g_string_append_c(ascii, ' ');
    return '\0';
}

/* pandas too ends a line with a backslash, two spaces after the last column, where a table goes on
 * in another block. That block follows a blank line, and the next line ends in the same column. */
static gboolean marks_block(const char *text, const char *backslash, const char *last_gap)
{
    if (backslash - text < 3 || strncmp(backslash - 2, "  ", 2) != 0 ||
        !g_ascii_isalnum(backslash[-3]))
        return FALSE;
    const char *start = backslash;
    while (start > text && start[-1] != '\n')
        start--;
    PlkSpan below = {backslash + 2, backslash + 2 + strcspn(backslash + 2, "\n")};
    return last_gap > backslash || plk_span_trim(below).end - below.start == backslash - 2 - start;
}

char *plk_signs_simplify(const char *text)
{
    const char *gap = g_strrstr_len(text, plk_span_trim(plk_span_of(text)).end - text, "\n\n");
    const char *last_gap = gap ? gap : text;
    GString *ascii = g_string_new(NULL);
    char script = '\0';
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (*at & 0x80) {
            script = append_sign(ascii, at, script);
            continue;
        }
        script = '\0';
        /* GAP breaks a long line with one backslash; LaTeX ends a row with two. */
        if (at[0] == '\\' && at[1] == '\n' && (at == text || at[-1] != '\\'))
            at += !marks_block(text, at, last_gap);
        else
            g_string_append_c(ascii, *at == '\f' || *at == '\v' ? '\n' : *at);
    }
    return g_string_free(ascii, FALSE);
}
