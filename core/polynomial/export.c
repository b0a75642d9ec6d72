/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Our own exports. Their prose is in the user's language, so only its shape is looked at. */
#include <string.h>

#include "core/polynomial/reader.h"

#define HEADING "%n %w %w %n %w%$"
#define COMPONENT_HEADING "%w %n : " HEADING
#define PREFACE_BYTES 1024

gboolean plk_export_is_heading(const char *line)
{
    return plk_looks_at(line, 0, " " HEADING) || plk_looks_at(line, 0, " " COMPONENT_HEADING);
}

void plk_export_prepare(PlkReader *reader)
{
    const char *text = reader->original;
    PlkTextSpan found[6];
    PlkTextSpan rest = {0, strlen(text)};
    if (!plk_search(text, &rest, "%n, %w q = %n, n = %n %w k = %n.", found))
        return;
    reader->is_export = TRUE;
    plk_declare_order(reader, found[2].start, plk_part_number(text, found[2]));
    rest.end = MIN(rest.end, rest.start + PREFACE_BYTES);
    reader->is_reduced = !plk_part_has(text, rest, "chart") &&
                         !plk_part_has(text, rest, "plucker") &&
                         !plk_part_has(text, rest, "shuffle");
    reader->is_ruled_out = plk_search(text, &rest, ": %n %w %n.", found) &&
                           plk_part_number(text, found[0]) == plk_part_number(text, found[2]);
    if (reader->field && reader->field->degree > 1)
        reader->generator = g_strdup("a");
    if (strstr(text, "\nproc countSolutions"))
        reader->program = PLK_PROGRAM_SINGULAR;
    else if (strstr(text, "\ncountSolutions = "))
        reader->program = PLK_PROGRAM_MACAULAY2;
    else if (strstr(text, "\ndef count_solutions"))
        reader->program = PLK_PROGRAM_SAGE;
    else if (strstr(text, "\nfunction CountSolutions"))
        reader->program = PLK_PROGRAM_MAGMA;
}

static gboolean read_heading(PlkReader *reader, gboolean is_script)
{
    const char *text = reader->text;
    PlkTextSpan found[7];
    const gboolean has_component = plk_match(text, &reader->at, COMPONENT_HEADING, found);
    if (!has_component && !(reader->is_export && plk_match(text, &reader->at, HEADING, found + 2)))
        return FALSE;
    if (reader->draft->announced.end) {
        plk_script_choose(reader);
        plk_reader_begin_draft(reader);
    }
    PlkSystemDraft *draft = reader->draft;
    draft->announced = found[2];
    draft->has_no_unknowns = is_script && !plk_part_number(text, found[5]);
    draft->system->has_field_implied = is_script;
    draft->system->has_component = has_component;
    draft->system->component = has_component ? plk_part_number(text, found[1]) : 0;
    reader->is_ruled_out = FALSE;
    return TRUE;
}

gboolean plk_export_statement(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    const gboolean is_script =
        reader->is_export && reader->program && reader->program != PLK_PROGRAM_LATEX;
    if (read_heading(reader, is_script))
        return TRUE;
    if (!reader->is_export)
        return FALSE;
    PlkTextSpan line = {start, plk_line_end(text, start)};
    PlkTextSpan found[3];
    if (is_script) {
        /* All else in a script counts the solutions. */
        if ((!start || text[start - 1] == '\n') &&
            plk_looks_at_word(text, start, "q F R names ring minpoly ideal equations"))
            return FALSE;
    } else if (!reader->draft->announced.end) {
        if (!reader->modulus.end && plk_search(text, &line, "a, %w a^", found) &&
            plk_looks_at(text, line.end - strlen(" = 0."), " = 0."))
            reader->modulus = (PlkTextSpan){line.start - strlen("a^"), line.end - 1};
    } else if (g_ascii_isdigit(text[start]) || text[line.end - 1] != ')' ||
               plk_part_has(text, line, "=") || !g_unichar_isupper(g_utf8_get_char(text + start))) {
        return FALSE; /* no heading such as "Parity (2)" */
    }
    reader->at = line.end;
    return TRUE;
}
