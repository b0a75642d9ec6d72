/* Plain text. Each equation can be typed back in as it stands. */
#include "core/system/text.h"
#include "core/base/error.h"
#include "core/format/export/preface.h"

static void write_system(PlkWriter *writer, const PlkSystem *system)
{
    const PlkWriting style = {PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII};
    g_autofree char *heading = plk_preface_system(writer, system);
    g_string_append_printf(writer->text, "\n%s\n", heading);
    for (gboolean only_auxiliary = FALSE; only_auxiliary <= TRUE; only_auxiliary++) {
        g_autofree char *names = plk_preface_unknowns(system, only_auxiliary, style.script);
        if (names)
            g_string_append_printf(writer->text, "%s: %s\n",
                                   plk_preface_unknowns_keys[only_auxiliary], names);
    }

    g_auto(PlkCursor) cursor = PLK_CURSOR(writer, system);
    while (plk_cursor_next(&cursor)) {
        if (cursor.starts_kind) {
            g_autofree char *kind = plk_preface_kind(system, cursor.kind);
            g_string_append_printf(writer->text, "\n%s\n", kind);
        }
        g_string_append_printf(writer->text, "%4zu  ", (size_t)cursor.equation->id.index + 1);
        plk_append_relation(writer->text, system, cursor.equation, style);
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
