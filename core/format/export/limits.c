/* Refuses a system that is too large before anything is written, by the quickest test that can. */
#include "core/base/error.h"
#include "core/format/export/writer.h"

/* Equations of one kind that are drawn to estimate the size of all, and how far beyond a limit the
 * estimate must be to count. */
#define SAMPLES 256
#define SAMPLE_SLACK 1.5

typedef struct {
    double terms;
    double names;
} Size;

/* Also plans the progress: each equation is visited to be measured, and again to be written. */
static gboolean check_counts(PlkWriter *writer, const PlkExporter *exporter)
{
    guint64 equations = 0;
    guint64 unknowns = 0;
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        unknowns = plk_count_add(unknowns, plk_system_unknown_count(system));
        for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
            equations = plk_count_add(equations, plk_system_count_on(system, kind));
    }
    if (equations > PLK_MAX_EXPORT_EQUATIONS)
        return plk_fail(&writer->error, PLK_ERROR_LIMIT,
                        _("The system is beyond the limit of %u equations in one export"),
                        PLK_MAX_EXPORT_EQUATIONS);
    if (exporter->declares_unknowns && unknowns > PLK_MAX_EXPORT_UNKNOWNS)
        return plk_fail(&writer->error, PLK_ERROR_LIMIT,
                        _("The system is beyond the limit of %u unknowns in one export"),
                        PLK_MAX_EXPORT_UNKNOWNS);
    writer->planned_visits = equations * (2 + exporter->extra_passes);
    return TRUE;
}

static void add_equation(Size *size, const PlkEquation *equation, double times)
{
    size->terms += times * (double)equation->polynomial->length;
    size->names += times * (double)equation->polynomial->factor_count;
}

static size_t name_bytes(const PlkWriter *writer)
{
    if (!plk_system_has_coordinates(plk_writer_system(writer, 0)))
        return sizeof "u100000";
    const PlkCodeSpec *spec = &writer->instance->code->spec;
    return 2 + spec->k * (spec->n < 10 ? 1 : 3);
}

static gboolean check_size(PlkWriter *writer, const PlkExporter *exporter, Size size)
{
    if (size.terms > PLK_MAX_EXPORT_TERMS)
        return plk_fail(&writer->error, PLK_ERROR_LIMIT,
                        _("The system is beyond the limit of %u terms in one export"),
                        PLK_MAX_EXPORT_TERMS);
    if (size.names * (double)name_bytes(writer) + size.terms * exporter->extra_term_bytes >
        PLK_MAX_EXPORT_BYTES)
        return plk_fail(&writer->error, PLK_ERROR_LIMIT,
                        _("The system is beyond the limit of %u MiB in one export"),
                        PLK_MAX_EXPORT_BYTES >> 20);
    return TRUE;
}

static gboolean sample_kind(PlkWriter *writer, const PlkExporter *exporter, const PlkSystem *system,
                            PlkKind kind, Size *size)
{
    const double share = (double)plk_system_count_on(system, kind) / SAMPLES;
    PlkRandom random = {0};
    for (size_t drawn = 0; share > 1 && drawn < SAMPLES; drawn++) {
        if (!plk_work_check(writer->work, &writer->error))
            return FALSE;
        guint64 index = plk_random_below(&random, plk_system_count(system, kind));
        g_autoptr(PlkEquation) equation =
            plk_system_equation(system, kind, index, PLK_ALL_TERMS, &writer->error);
        if (!equation)
            return FALSE;
        add_equation(size, equation, share / SAMPLE_SLACK);
        if (!check_size(writer, exporter, *size))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_sample(PlkWriter *writer, const PlkExporter *exporter)
{
    Size size = {0};
    for (size_t i = 0; i < writer->systems->len; i++)
        for (PlkKind kind = 0; kind < PLK_KIND_ADDED; kind++)
            if (!sample_kind(writer, exporter, plk_writer_system(writer, i), kind, &size))
                return FALSE;
    return TRUE;
}

/* This also meets an added equation that does not parse. */
static gboolean check_all(PlkWriter *writer, const PlkExporter *exporter)
{
    Size size = {0};
    for (size_t i = 0; i < writer->systems->len && !writer->error; i++) {
        g_auto(PlkCursor) cursor = PLK_CURSOR(writer, plk_writer_system(writer, i));
        /* A declaration and a field equation name an unknown three times. */
        if (exporter->declares_unknowns)
            size.names += 3 * (double)plk_system_unknown_count(cursor.system);
        while (check_size(writer, exporter, size) && plk_cursor_next(&cursor))
            add_equation(&size, cursor.equation, 1);
    }
    return !writer->error;
}

gboolean plk_writer_check_limits(PlkWriter *writer, const PlkExporter *exporter)
{
    return check_counts(writer, exporter) && check_sample(writer, exporter) &&
           check_all(writer, exporter);
}
