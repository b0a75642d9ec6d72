/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Formulas are set inline, in an indented paragraph, so that a long one breaks across lines. */
#include "core/format/export/latex.h"

#include "core/practice/prose.h"

static const char settings[] = "\\setlength{\\textwidth}{16cm}\\setlength{\\oddsidemargin}{0cm}\n"
                               "\\setlength{\\textheight}{22.5cm}\\setlength{\\topmargin}{-1cm}\n"
                               "\\setlength{\\parskip}{0.7ex}\\setlength{\\arraycolsep}{0.4em}\n"
                               "\\relpenalty=10000 \\lineskip=1.5ex\n"
                               "\\newenvironment{shown}{\\par\\nopagebreak\\leftskip=2em}{\\par}\n"
                               "\\begin{document}\n"
                               "\\raggedright\n";

static const char *symbol(gunichar character)
{
    static const struct {
        gunichar character;
        const char *latex;
    } symbols[] = {
        {U'−', "-"},        {U'·', "\\cdot "}, {U'∩', "\\cap "},
        {U'≤', "\\le "},    {U'≥', "\\ge "},   {U'≠', "\\ne "},
        {U'×', "\\times "}, {U'…', "\\dots "}, {U'δ', "\\delta "},
        {U'{', "\\{"},      {U'}', "\\}"},     {U',', ",\\allowbreak "},
        {U'→', "\\to "},    {U'←', "\\gets "}, {U'↔', "\\leftrightarrow "},
        {U';', ";\\ "},     {U'±', "\\pm "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (symbols[i].character == character)
            return symbols[i].latex;
    return NULL;
}

/* The plain form of a lowered or raised character, or 0. */
static char script_form(const char *at, gboolean raised)
{
    const gunichar *forms = raised ? U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻" : U"₀₁₂₃₄₅₆₇₈₉₋";
    gboolean comma = !raised && *at == ',';
    gunichar character = g_utf8_get_char(at + comma);
    for (size_t i = 0; forms[i]; i++)
        if (forms[i] == character)
            return (comma ? ",,,,,,,,,,," : "0123456789-")[i];
    return 0;
}

static void append_math(GString *latex, const char *text)
{
    for (const char *at = text; *at;) {
        gboolean raised = script_form(at, TRUE) != 0;
        const char *name = symbol(g_utf8_get_char(at));
        if (raised || script_form(at, FALSE)) {
            g_string_append(latex, raised ? "^{" : "_{");
            for (; script_form(at, raised); at = g_utf8_next_char(at))
                g_string_append_c(latex, script_form(at, raised));
            g_string_append_c(latex, '}');
        } else if (g_str_has_prefix(at, "dim") || g_str_has_prefix(at, "det")) {
            g_string_append_printf(latex, "\\%.3s ", at);
            at += 3;
        } else {
            if (name)
                g_string_append(latex, name);
            else
                g_string_append_unichar(latex, g_utf8_get_char(at));
            at = g_utf8_next_char(at);
        }
    }
}

static void append_sentence(GString *latex, const PlkPiece *piece)
{
    for (guint i = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        if (phrase->style & PLK_PHRASE_MATH) {
            g_string_append_c(latex, '$');
            append_math(latex, phrase->text);
            g_string_append_c(latex, '$');
        } else {
            plk_latex_append_text(latex, phrase->text);
        }
    }
    g_string_append(latex, "\n\n");
}

static void append_matrix(GString *latex, const PlkPiece *piece)
{
    g_string_append(latex, "\\mbox{$");
    append_math(latex, piece->text);
    g_string_append_printf(latex, "\\left%c\\begin{array}{*{%zu}c}", piece->bars ? '|' : '[',
                           MAX(piece->columns, 1));
    for (size_t i = 0; i < piece->rows * piece->columns; i++) {
        g_string_append(latex, i % piece->columns ? " & " : i ? " \\\\ " : "");
        append_math(latex, piece->cells[i]);
    }
    g_string_append_printf(latex, "\\end{array}\\right%c", piece->bars ? '|' : ']');
    append_math(latex, piece->after ? piece->after : "");
    g_string_append(latex, "$}\\qquad\n");
}

static gboolean is_matrix(const PlkProse *prose, guint index)
{
    return index < prose->len && ((PlkPiece *)prose->pdata[index])->kind == PLK_PIECE_MATRIX;
}

char *plk_prose_to_latex(const PlkProse *prose)
{
    GString *latex = g_string_new(plk_latex_preamble);
    g_string_append(latex, settings);
    for (guint i = 0; i < prose->len; i++) {
        const PlkPiece *piece = prose->pdata[i];
        if (piece->kind == PLK_PIECE_TEXT || piece->kind == PLK_PIECE_CODE) {
            append_sentence(latex, piece);
        } else if (piece->kind == PLK_PIECE_FORMULA) {
            g_string_append(latex, "\\begin{shown}$");
            append_math(latex, piece->text);
            g_string_append(latex, "$\\end{shown}\n\n");
        } else if (piece->kind == PLK_PIECE_MATRIX) {
            g_string_append(latex, i && is_matrix(prose, i - 1) ? "" : "\\begin{shown}\n");
            append_matrix(latex, piece);
            g_string_append(latex, is_matrix(prose, i + 1) ? "" : "\\end{shown}\n\n");
        } else {
            g_string_append(latex,
                            piece->kind == PLK_PIECE_NEW_PAGE ? "\\clearpage\n" : "\\filbreak\n");
            g_string_append(latex,
                            piece->kind == PLK_PIECE_HEADING ? "\\subsection*{" : "\\section*{");
            plk_latex_append_text(latex, piece->text);
            g_string_append(latex, "}\n");
        }
    }
    return g_string_free(g_string_append(latex, "\\end{document}\n"), FALSE);
}
