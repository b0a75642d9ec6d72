#include "core/base/error.h"
#include "core/format/export/writer.h"

static const PlkExporter *const exporters[PLK_EXPORT_COUNT] = {
#define PLK_EXPORT(name, NAME) &plk_##name##_exporter,
#include "core/format/export/export-list.h"
#undef PLK_EXPORT
};

const char *plk_export_name(PlkExportFormat format)
{
    return exporters[format]->name;
}

gboolean plk_export_from_name(const char *name, PlkExportFormat *format)
{
    for (PlkExportFormat candidate = 0; candidate < PLK_EXPORT_COUNT; candidate++) {
        if (g_ascii_strcasecmp(name, exporters[candidate]->name) == 0) {
            *format = candidate;
            return TRUE;
        }
    }
    return FALSE;
}

const char *plk_export_title(PlkExportFormat format)
{
    return _(exporters[format]->title);
}

const char *plk_export_extension(PlkExportFormat format)
{
    return exporters[format]->extension;
}

gboolean plk_export_check_field(PlkExportFormat format, const PlkField *field, GError **error)
{
    return !exporters[format]->check_field || exporters[format]->check_field(field, error);
}

/* Where all are ruled out, the first stands for them, so that there is a system to read back. */
static GPtrArray *remaining_systems(const PlkSystems *source, const PlkWork *work)
{
    GPtrArray *systems = g_ptr_array_new_with_free_func((GDestroyNotify)plk_system_unref);
    for (size_t i = 0; i < plk_systems_count(source) && plk_work_check(work, NULL); i++)
        if (!plk_systems_is_ruled_out(source, i))
            g_ptr_array_add(systems, plk_systems_make(source, i));
    if (!systems->len)
        g_ptr_array_add(systems, plk_systems_make(source, 0));
    return systems;
}

static gboolean write_systems(const PlkSystems *source, PlkExportFormat format,
                              GOutputStream *stream, const PlkWork *work, GError **error)
{
    const PlkInstance *instance = plk_systems_instance(source);
    const PlkField *field = plk_system_field(plk_systems_get(source, 0));
    if (!plk_export_check_field(format, field, error))
        return FALSE;

    const PlkExporter *exporter = exporters[format];
    g_autoptr(GPtrArray) systems = remaining_systems(source, work);
    g_autoptr(GString) text = g_string_new(NULL);
    PlkWriter writer = {.source = source,
                        .instance = instance,
                        .title = instance ? instance->problem->title : NULL,
                        .comment = instance ? instance->problem->comment : NULL,
                        .field = field,
                        .systems = systems,
                        .text = text,
                        .stream = stream,
                        .work = work};
    if (plk_writer_check_limits(&writer, exporter))
        exporter->write(&writer);
    if (plk_writer_finish(&writer))
        return TRUE;
    g_propagate_error(error, writer.error);
    return FALSE;
}

gboolean plk_export_write(const PlkInstance *instance, PlkExportFormat format,
                          GOutputStream *stream, const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystems) systems =
        plk_systems_new(instance, &instance->problem->system, work, error);
    return systems && write_systems(systems, format, stream, work, error);
}

char *plk_export_systems_text(const PlkSystems *systems, PlkExportFormat format,
                              const PlkWork *work, GError **error)
{
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
    if (!write_systems(systems, format, stream, work, error) ||
        !g_output_stream_write_all(stream, "", 1, NULL, NULL, error) ||
        !g_output_stream_close(stream, NULL, error))
        return NULL;
    return g_memory_output_stream_steal_data(G_MEMORY_OUTPUT_STREAM(stream));
}

char *plk_export_text(const PlkInstance *instance, PlkExportFormat format, const PlkWork *work,
                      GError **error)
{
    g_autoptr(PlkSystems) systems =
        plk_systems_new(instance, &instance->problem->system, work, error);
    return systems ? plk_export_systems_text(systems, format, work, error) : NULL;
}
