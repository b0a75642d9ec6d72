#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/decode/decode.h"
#include "core/format/export/export.h"
#include "core/format/matrix-text.h"
#include "core/format/names.h"
#include "core/format/problem-file.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

/* A library has no main() to do this in. */
__attribute__((constructor)) static void bind_translations(void)
{
    bindtextdomain(GETTEXT_PACKAGE, PLK_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

#define check_given(argument, error) \
    ((argument) ||                   \
     plk_fail((error), PLK_ERROR_INVALID, _("The argument “%s” must not be NULL."), #argument))

const char *plk_version(void)
{
    return PLK_VERSION;
}

/* Takes the problem, and gives it back if it is sound. */
static PlkProblem *checked(PlkProblem *problem, GError **error)
{
    if (!plk_problem_check(problem, error))
        g_clear_pointer(&problem, plk_problem_unref);
    return problem;
}

PlkProblem *plk_problem_new_gabidulin(guint32 q, size_t n, size_t k, size_t delta, GError **error)
{
    return checked(plk_problem_new(q, n, k, delta), error);
}

PlkProblem *plk_problem_new_from_json(const char *json, GError **error)
{
    return check_given(json, error) ? plk_problem_read(json, strlen(json), error) : NULL;
}

PlkProblem *plk_problem_load(const char *path, GError **error)
{
    return check_given(path, error) ? plk_problem_read_file(path, NULL, error) : NULL;
}

PlkProblem *plk_problem_with_received(const PlkProblem *problem, const guint32 *entries,
                                      size_t rows, GError **error)
{
    if (!check_given(problem, error) || (rows && !check_given(entries, error)))
        return NULL;
    size_t n = problem->code.n;
    if (rows > PLK_MAX_RECEIVED_ROWS || rows * n > PLK_MAX_MATRIX_ENTRIES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The received matrix is beyond the limit of %u rows and %u entries."),
                    PLK_MAX_RECEIVED_ROWS, PLK_MAX_MATRIX_ENTRIES);
        return NULL;
    }
    PlkProblem *edited = plk_problem_copy(problem);
    plk_problem_set_received(edited,
                             rows ? plk_matrix_new_from(rows, n, entries) : plk_matrix_new(0, n));
    return checked(edited, error);
}

PlkProblem *plk_problem_with_radius(const PlkProblem *problem, size_t radius, GError **error)
{
    if (!check_given(problem, error))
        return NULL;
    if (radius > PLK_MAX_RADIUS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("The radius is beyond the limit of %u."),
                    PLK_MAX_RADIUS);
        return NULL;
    }
    PlkProblem *edited = plk_problem_copy(problem);
    edited->radius = radius;
    edited->radius_is_2e = FALSE;
    return edited;
}

PlkProblem *plk_problem_with_settings(const PlkProblem *problem, const char *const *settings,
                                      GError **error)
{
    if (!check_given(problem, error) || !check_given(settings, error))
        return NULL;
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    for (; *settings; settings += 2)
        g_hash_table_insert(values, (char *)settings[0], (char *)settings[1]);
    g_autofree char *json = plk_problem_write(problem);
    PlkOverrides overrides = {.values = values, .received_is_optional = TRUE};
    return plk_problem_read_with(json, strlen(json), &overrides, error);
}

guint32 plk_problem_get_q(const PlkProblem *problem)
{
    return problem ? problem->code.q : 0;
}

size_t plk_problem_get_n(const PlkProblem *problem)
{
    return problem ? problem->code.n : 0;
}

size_t plk_problem_get_k(const PlkProblem *problem)
{
    return problem ? problem->code.k : 0;
}

size_t plk_problem_get_radius(const PlkProblem *problem)
{
    return problem ? problem->radius : 0;
}

const guint32 *plk_problem_get_received(const PlkProblem *problem, size_t *rows)
{
    if (rows)
        *rows = problem ? problem->received->rows : 0;
    return problem ? problem->received->entries : NULL;
}

char *plk_problem_to_json(const PlkProblem *problem, GCancellable *cancellable, GError **error)
{
    if (!check_given(problem, error))
        return NULL;
    PlkWork work = {.cancellable = cancellable};
    g_autofree char *json = plk_problem_write_explicit(problem, &work);
    return plk_work_check(&work, error) ? g_steal_pointer(&json) : NULL;
}

gboolean plk_problem_save(const PlkProblem *problem, const char *path, GCancellable *cancellable,
                          GError **error)
{
    if (!check_given(path, error))
        return FALSE;
    g_autofree char *json = plk_problem_to_json(problem, cancellable, error);
    return json && plk_problem_save_text(json, path, error);
}

guint32 *plk_problem_coordinates(const PlkProblem *problem, size_t *count,
                                 GCancellable *cancellable, GError **error)
{
    if (!check_given(problem, error) || !check_given(count, error))
        return NULL;
    PlkWork work = {.cancellable = cancellable};
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, error);
    g_autoptr(PlkMatrix) space =
        field ? plk_matrix_rref_checked(field, problem->received, &work, error) : NULL;
    if (!space)
        return NULL;
    guint64 total = plk_binomial(space->columns, space->rows);
    if (total > PLK_MAX_MATRIX_ENTRIES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The C(%zu, %zu) coordinates are more than the limit of %u."), space->columns,
                    space->rows, PLK_MAX_MATRIX_ENTRIES);
        return NULL;
    }

    g_autofree guint32 *values = g_new(guint32, total);
    g_autofree size_t *subset = g_new(size_t, space->rows + 1);
    plk_subset_first(subset, space->rows);
    for (size_t i = 0; i < total; i++) {
        if (!plk_work_check(&work, error))
            return NULL;
        values[i] = plk_coordinate(field, space, subset);
        plk_subset_next(subset, space->columns, space->rows);
    }
    *count = (size_t)total;
    return g_steal_pointer(&values);
}

char *plk_problem_export(const PlkProblem *problem, const char *format, GCancellable *cancellable,
                         GError **error)
{
    const char *names[PLK_EXPORT_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_export_name((PlkExportFormat)i);
    size_t index = 0;
    if (!check_given(problem, error) || !check_given(format, error) ||
        !plk_name_choose(format, names, G_N_ELEMENTS(names), &index, error))
        return NULL;
    PlkWork work = {.cancellable = cancellable};
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, &work, error);
    return instance ? plk_export_text(instance, (PlkExportFormat)index, &work, error) : NULL;
}

static gboolean check_options(const PlkDecodeOptions *options, GError **error)
{
    if ((guint)options->engine >= PLK_ENGINE_COUNT)
        return plk_fail(error, PLK_ERROR_INVALID, _("There is no engine %d."),
                        (int)options->engine);
    if (options->threads > PLK_MAX_THREADS)
        return plk_fail(error, PLK_ERROR_LIMIT, _("%u threads are beyond the limit of %u."),
                        options->threads, PLK_MAX_THREADS);
    return options->max_seconds >= 0 ||
           plk_fail(error, PLK_ERROR_INVALID, _("max_seconds must be 0 or more."));
}

static PlkList *decode(const PlkProblem *problem, const PlkDecodeOptions *options,
                       const PlkWork *work, GError **error)
{
    if (!check_given(problem, error) || !plk_work_check(work, error))
        return NULL;
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, work, error);
    return instance ? plk_instance_decode(instance, options, work, error) : NULL;
}

PlkList *plk_problem_decode(const PlkProblem *problem, PlkEngine engine, size_t limit,
                            guint threads, double max_seconds, GCancellable *cancellable,
                            GError **error)
{
    PlkDecodeOptions options = {
        .engine = engine, .limit = limit, .threads = threads, .max_seconds = max_seconds};
    PlkWork work = {.cancellable = cancellable};
    return check_options(&options, error) ? decode(problem, &options, &work, error) : NULL;
}

PlkList *plk_problem_decode_within(const PlkProblem *problem, PlkEngine engine, size_t limit,
                                   guint threads, double max_seconds, GCancellable *cancellable,
                                   GError **error)
{
    PlkDecodeOptions options = {
        .engine = engine, .limit = limit, .threads = threads, .max_seconds = max_seconds};
    if (!check_options(&options, error))
        return NULL;
    gint64 allowed = (gint64)(MIN(max_seconds, G_MAXINT32) * G_USEC_PER_SEC);
    PlkWork work = {.cancellable = cancellable,
                    .deadline = max_seconds > 0 ? g_get_monotonic_time() + allowed : 0};
    return decode(problem, &options, &work, error);
}
