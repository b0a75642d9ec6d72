/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* LaTeX becomes plain equations, one to a line. */
#include <string.h>

#include "core/polynomial/reader.h"

typedef struct {
    const PlkSource *from;
    PlkSource *to;
    const char *text;
    gboolean is_inline;
    size_t environments; /* that are open */
    size_t formulas;     /* those of them in which a line end means nothing */
} Converter;

static size_t convert_environment(Converter *converter, size_t at, gboolean begins,
                                  PlkTextSpan name)
{
    const char *text = converter->text;
    const gboolean is_formula = !plk_looks_at_word(text, name.start, "document itemize enumerate");
    if (begins) {
        converter->environments++;
        converter->formulas += is_formula ? 1 : 0;
        if (plk_looks_at_word(text, name.start, "array alignat"))
            plk_match(text, &at, "%b", &name);
    } else {
        converter->environments -= converter->environments > 0;
        converter->formulas -= is_formula && converter->formulas;
    }
    return at;
}

/* Gives the place after the command, and sets what stands for it; NULL where that is unknown. */
static size_t convert_command(Converter *converter, size_t start, const char **meaning)
{
    static const char *const commands[][2] = {
        {"\\\\%b", "\n"},
        {"\\\\", "\n"},
        {"\\,", " "},
        {"\\;", " "},
        {"\\!", ""},
        {"\\:", " "},
        {"\\cdots", "..."},
        {"\\dots", "..."},
        {"\\ldots", "..."},
        {"\\vdots", "..."},
        {"\\cdot", "·"},
        {"\\times", "·"},
        {"\\alpha", "α"},
        {"\\omega", "ω"},
        {"\\left.", ""},
        {"\\right.", ""},
        {"\\left\\{", ""},
        {"\\right\\}", ""},
        {"\\left", ""},
        {"\\right", ""},
        {"\\quad", " "},
        {"\\qquad", " "},
        {"\\nonumber", ""},
        {"\\notag", ""},
        {"\\label%b", ""},
        {"\\tag%b", ""},
        {"\\item%b", ""},
        {"\\item", ""},
        {"\\documentclass%l", ""},
        {"\\usepackage%l", ""},
        {"\\subsection*%b", ""},
    };
    const char *text = converter->text;
    PlkTextSpan found;
    size_t at = start;
    *meaning = "\n";
    if (plk_match(text, &at, "\\begin%b", &found) || plk_match(text, &at, "\\end%b", &found))
        return convert_environment(converter, at, text[start + 1] == 'b', found);
    const gboolean is_name = plk_match(text, &at, "\\mathit%b", &found);
    if (is_name || plk_match(text, &at, "\\section*%b", &found)) {
        *meaning = is_name ? "" : "\n";
        plk_source_copy(converter->to, converter->from, found.start, found.end);
        return at;
    }
    if (text[start + 1] && strchr("[]()", text[start + 1])) {
        converter->is_inline = strchr("[(", text[start + 1]) != NULL;
        return start + 2;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        *meaning = commands[i][1];
        if ((i || text[start + 2] == '[' || text[start + 1] != '\\') &&
            plk_match(text, &at, commands[i][0], &found))
            return at;
    }
    *meaning = text[start + 1] == ' ' ? " " : NULL;
    return start + 1;
}

void plk_latex_prepare(PlkReader *reader)
{
    const char *text = reader->text;
    const char *dollar = strchr(text, '$');
    if (reader->program ||
        (reader->is_export ? !strstr(text, "\\documentclass")
                           : !strchr(text, '\\') && (!dollar || dollar[1] == '.')))
        return;
    reader->program = PLK_PROGRAM_LATEX;
    Converter converter = {reader->source, plk_source_new(), text, FALSE, 0, 0};
    size_t at = 0;
    if (reader->is_export) {
        const char *body = strstr(text, "\n\\section*");
        at = body ? (size_t)(body - text) : reader->source->text->len;
        converter.environments = body != NULL;
    }
    while (text[at] && !reader->error) {
        const char *meaning = NULL;
        size_t end = at + 1;
        if (text[at] == '\\') {
            end = convert_command(&converter, at, &meaning);
            if (!meaning)
                plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                                _("This LaTeX command is not understood."));
        } else if (text[at] == '$') {
            end += text[end] == '$';
            converter.is_inline = !converter.is_inline;
            meaning = converter.is_inline ? "" : "\n";
        } else if (text[at] == '&' || text[at] == '~' ||
                   (text[at] == '\n' && (converter.is_inline || converter.formulas))) {
            meaning = " ";
        }
        if (meaning)
            plk_source_put(converter.to, meaning, reader->source, at, end);
        else
            plk_source_copy(converter.to, reader->source, at, end);
        at = end;
    }
    if (converter.is_inline || converter.environments)
        plk_reader_fail_cut(reader, at);
    plk_source_put(converter.to, "\n", reader->source, at, at);
    plk_reader_set_source(reader, converter.to);
}
