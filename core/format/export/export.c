#include "core/base/error.h"
#include "core/format/export/writer.h"

static const PlkExporter *const exporters[PLK_EXPORT_COUNT] = {
    [PLK_EXPORT_TEXT] = &plk_text_exporter,
    [PLK_EXPORT_JSON] = &plk_json_exporter,
    [PLK_EXPORT_LATEX] = &plk_latex_exporter,
    [PLK_EXPORT_SINGULAR] = &plk_singular_exporter,
    [PLK_EXPORT_MACAULAY2] = &plk_macaulay2_exporter,
    [PLK_EXPORT_SAGE] = &plk_sage_exporter,
    [PLK_EXPORT_MAGMA] = &plk_magma_exporter,
    [PLK_EXPORT_MSOLVE] = &plk_msolve_exporter,
    [PLK_EXPORT_DIMACS] = &plk_dimacs_exporter,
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

/* The rank test stands for the ball equations, so it rules nothing out once one of them is off. */
static GPtrArray *remaining_systems(const PlkInstance *instance)
{
    GPtrArray *systems = g_ptr_array_new_with_free_func((GDestroyNotify)plk_system_unref);
    for (size_t part = 0; part < instance->part_count; part++) {
        g_autoptr(PlkSystem) system = plk_system_new(instance, part, &instance->problem->system);
        if (instance->code->spec.family != PLK_FAMILY_UNION || !instance->parts[part].ruled_out ||
            plk_system_count_on(system, PLK_KIND_BALL) != plk_system_count(system, PLK_KIND_BALL))
            g_ptr_array_add(systems, g_steal_pointer(&system));
    }
    return systems;
}

gboolean plk_export_write(const PlkInstance *instance, PlkExportFormat format,
                          GOutputStream *stream, const PlkWork *work, GError **error)
{
    if (!plk_export_check_field(format, instance->field, error))
        return FALSE;

    const PlkExporter *exporter = exporters[format];
    g_autoptr(GPtrArray) systems = remaining_systems(instance);
    g_autoptr(GString) text = g_string_new(NULL);
    PlkWriter writer = {.instance = instance,
                        .field = instance->field,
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

char *plk_export_text(const PlkInstance *instance, PlkExportFormat format, const PlkWork *work,
                      GError **error)
{
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
    if (!plk_export_write(instance, format, stream, work, error) ||
        !g_output_stream_write_all(stream, "", 1, NULL, NULL, error) ||
        !g_output_stream_close(stream, NULL, error))
        return NULL;
    return g_memory_output_stream_steal_data(G_MEMORY_OUTPUT_STREAM(stream));
}
