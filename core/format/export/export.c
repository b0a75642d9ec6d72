#include "core/base/error.h"
#include "core/format/export/writer.h"
#include "core/system/text.h"

static const PlkExporter *const exporters[PLK_EXPORT_COUNT] = {
#define PLK_EXPORT(name, NAME) &plk_##name##_exporter,
#include "core/format/export/export-list.h"
#undef PLK_EXPORT
};

const char *plk_export_name(PlkExportFormat format)
{
    return exporters[format]->name;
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

char *plk_export_systems_text(const PlkSystems *source, PlkExportFormat format, const PlkWork *work,
                              GError **error)
{
    const PlkInstance *instance = plk_systems_instance(source);
    const PlkField *field = plk_system_field(plk_systems_get(source, 0));
    if (!plk_export_check_field(format, field, error))
        return NULL;

    const PlkExporter *exporter = exporters[format];
    g_autoptr(GPtrArray) systems = remaining_systems(source, work);
    g_autoptr(GString) text = g_string_new(NULL);
    PlkWriter writer = {.source = source,
                        .instance = instance,
                        .title = instance ? instance->problem->title : NULL,
                        .comment = instance ? instance->problem->comment : NULL,
                        .field = field,
                        .generator = 'a',
                        .systems = systems,
                        .only_equations = exporter->only_equations,
                        .text = text,
                        .work = work};
    if (!exporter->declares_unknowns)
        writer.generator = plk_system_generator(systems->pdata[0]);
    if (plk_writer_check_limits(&writer, exporter))
        exporter->write(&writer);
    if (!writer.error && plk_work_check(work, &writer.error))
        return g_string_free(g_steal_pointer(&text), FALSE);
    g_propagate_error(error, writer.error);
    return NULL;
}

char *plk_export_text(const PlkInstance *instance, PlkExportFormat format, const PlkWork *work,
                      GError **error)
{
    g_autoptr(PlkSystems) systems =
        plk_systems_new(instance, &instance->problem->system, work, error);
    return systems ? plk_export_systems_text(systems, format, work, error) : NULL;
}
