/* Plain text. Each equation can be typed back in as it stands. */
#include "core/system/text.h"
#include "core/base/error.h"
#include "core/format/export/preface.h"

static void write_system(PlkWriter *writer, const PlkSystem *system)
{
    const PlkWriting style = {PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII};
    g_autofree char *heading = plk_preface_system(writer, system);
    g_string_append_printf(writer->text, "\n%s\n", heading);
    g_autofree char *unknowns = plk_preface_unknowns(system, style.script);
    if (unknowns)
        g_string_append_printf(writer->text, "Unknowns: %s\n", unknowns);

    g_auto(PlkCursor) cursor = PLK_CURSOR(writer, system);
    while (plk_cursor_next(&cursor)) {
        if (cursor.starts_kind) {
            g_autofree char *kind = plk_preface_kind(system, cursor.kind);
            g_string_append_printf(writer->text, "\n%s\n", kind);
        }
        g_string_append_printf(writer->text, "%4zu  ", (size_t)cursor.equation->id.index + 1);
        plk_append_equation(writer->text, system, cursor.equation->polynomial, FALSE, style);
        g_string_append_c(writer->text, '\n');
    }
}

static void write_text(PlkWriter *writer)
{
    plk_preface_write(writer, "");
    for (size_t i = 0; i < writer->systems->len; i++)
        write_system(writer, plk_writer_system(writer, i));
}

const PlkExporter plk_text_exporter = {
    .name = "text",
    .title = N_("Plain Text"),
    .extension = "txt",
    .write = write_text,
};
