/* A whole document, which needs only the base of LaTeX. Equations are set inline, in a list, so
 * that a long one breaks across lines and pages. */
#include "core/format/export/latex.h"

#include <string.h>

#include "core/format/export/preface.h"
#include "core/system/text.h"

const char plk_latex_preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[T1]{fontenc}\n"
    "% A character, or its number where pdfLaTeX has no such character.\n"
    "\\newcommand{\\unicode}[2]{%\n"
    "  \\ifdefined\\Umathcode#2\\else\n"
    "  \\ifcsname u8:\\detokenize{#2}\\endcsname#2\\else[U+#1]\\fi\\fi}\n";

/* From α to ω, as in Unicode. */
static const char *const greek_letters[] = {
    "\\alpha", "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
    "\\theta", "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
    "o",       "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
    "\\phi",   "\\chi",  "\\psi",   "\\omega"};

/* Appends the character as mathematics, if it is a Greek letter, ℓ, or a raised or lowered digit.
 */
static gboolean append_symbol(GString *latex, gunichar character)
{
    static const gunichar raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    const size_t length = latex->len;
    if (character >= U'α' && character <= U'ω')
        g_string_append_printf(latex, "$%s$", greek_letters[character - U'α']);
    if (character == U'ℓ')
        g_string_append(latex, "$\\ell$");
    for (guint digit = 0; digit < 10; digit++) {
        if (character == raised[digit])
            g_string_append_printf(latex, "$^%u$", digit);
        if (character == U'₀' + digit)
            g_string_append_printf(latex, "$_%u$", digit);
    }
    return latex->len > length;
}

void plk_latex_append_text(GString *latex, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (append_symbol(latex, character))
            continue;
        if (character > 0x7F)
            g_string_append_printf(latex, "\\unicode{%04X}{%.*s}", character,
                                   (int)(g_utf8_next_char(at) - at), at);
        else if (strchr("#$%&_{}", *at))
            g_string_append_printf(latex, "\\%c", *at);
        else if (*at == '\\')
            g_string_append(latex, "\\textbackslash{}");
        else if (*at == '^')
            g_string_append(latex, "\\textasciicircum{}");
        else if (*at == '~')
            g_string_append(latex, "\\textasciitilde{}");
        else if (strchr("<>`-,", *at) && (at[1] == *at || *at == '`')) /* no ligatures */
            g_string_append_printf(latex, "{%c}", *at);
        else
            g_string_append_c(latex, *at);
    }
}

static void write_lines(PlkWriter *writer, char **lines, const char *font)
{
    for (size_t i = 0; lines[i] && plk_writer_proceeds(writer); i++) {
        g_string_append_printf(writer->text, "{%s", font);
        plk_latex_append_text(writer->text, lines[i]);
        g_string_append(writer->text, "\\par}\n");
    }
    if (lines[0])
        g_string_append(writer->text, "\\medskip\n");
}

static void write_heading(PlkWriter *writer, const char *command, const char *heading)
{
    g_string_append_printf(writer->text, "\n\\%s*{", command);
    plk_latex_append_text(writer->text, heading);
    g_string_append(writer->text, "}\n");
}

static void write_system(PlkWriter *writer, const PlkSystem *system)
{
    const PlkWriting style = {PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_LATEX};
    g_autofree char *heading = plk_preface_system(writer, system);
    write_heading(writer, "section", heading);
    for (gboolean only_auxiliary = FALSE; only_auxiliary <= TRUE; only_auxiliary++) {
        g_autofree char *names = plk_preface_unknowns(system, only_auxiliary, style.script);
        if (!names)
            continue;
        g_string_append_printf(writer->text, "%s%s: $", only_auxiliary ? "\n" : "",
                               plk_preface_unknowns_keys[only_auxiliary]);
        plk_writer_append_wrapped(writer, names, "  ");
        g_string_append(writer->text, "$\n");
    }

    const char *list_end = "";
    g_autoptr(GString) line = g_string_new(NULL);
    g_auto(PlkCursor) cursor = PLK_CURSOR(writer, system);
    while (plk_cursor_next(&cursor)) {
        if (cursor.starts_kind) {
            g_autofree char *kind = plk_preface_kind(system, cursor.kind);
            g_string_append(writer->text, list_end);
            write_heading(writer, "subsection", kind);
            g_string_append(writer->text, "\\begin{itemize}\n");
            list_end = "\\end{itemize}\n";
        }
        g_string_printf(line, "\\item[(%zu)] $", (size_t)cursor.equation->id.index + 1);
        plk_append_relation(line, system, cursor.equation, style);
        g_string_append(line, "$\n");
        plk_writer_append_wrapped(writer, line->str, "  ");
    }
    g_string_append(writer->text, list_end);
}

static void write_latex(PlkWriter *writer)
{
    g_auto(GStrv) title = plk_preface_user_lines(writer->title);
    g_auto(GStrv) comment = plk_preface_user_lines(writer->comment);
    g_auto(GStrv) summary = plk_preface_summary(writer, PLK_SCRIPT_UNICODE);
    g_string_append(writer->text, plk_latex_preamble);
    g_string_append(writer->text, "\\begin{document}\n\\raggedright\n");
    write_lines(writer, title, "\\Large\\bfseries ");
    write_lines(writer, comment, "\\itshape ");
    write_lines(writer, summary, "");
    for (size_t i = 0; i < writer->systems->len; i++)
        write_system(writer, plk_writer_system(writer, i));
    g_string_append(writer->text, "\n\\end{document}\n");
}

const PlkExporter plk_latex_exporter = {
    .name = "latex",
    .title = "LaTeX",
    .extension = "tex",
    .write = write_latex,
};
