#include "storage.h"

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/polynomial/printout.h"
#include "core/text/file.h"
#include "core/text/text.h"

/* Saving writes out the defaults, which takes building the code. Where that needs longer than
 * this, the problem is saved as it stands. */
#define BUILD_PATIENCE (20 * G_TIME_SPAN_SECOND)

PlkStored *plk_stored_new(GFile *file, const PlkProblem *problem)
{
    PlkStored *stored = g_new0(PlkStored, 1);
    stored->path = g_file_get_path(file);
    stored->problem = problem ? plk_problem_ref(problem) : NULL;
    return stored;
}

void plk_stored_free(PlkStored *stored)
{
    g_clear_pointer(&stored->problem, plk_problem_unref);
    g_clear_pointer(&stored->text, g_bytes_unref);
    g_free(stored->path);
    g_free(stored);
}

static gboolean check_path(const PlkStored *stored, GError **error)
{
    if (!stored->path)
        return plk_fail(error, PLK_ERROR_FILE, _("That location is not on a mounted file system."));
    return TRUE;
}

/* Our own export of a system is JSON too. */
static gboolean holds_problem(const void *data, size_t length)
{
    if (!plk_is_problem_text(data, length))
        return FALSE;
    g_autofree char *text = plk_text_decode(data, length, NULL);
    return !text || !plk_is_printout_text(text);
}

gpointer plk_stored_read(gpointer stored, const PlkWork *work, GError **error)
{
    const PlkStored *source = stored;
    g_autoptr(GBytes) bytes =
        check_path(source, error) ? plk_file_read(source->path, work, error) : NULL;
    if (!bytes)
        return NULL;

    size_t length = 0;
    const void *data = g_bytes_get_data(bytes, &length);
    g_autoptr(PlkStored) content = g_new0(PlkStored, 1);
    if (!g_str_has_suffix(source->path, ".plucker") && !holds_problem(data, length)) {
        content->text = g_steal_pointer(&bytes);
        return g_steal_pointer(&content);
    }
    content->problem = plk_problem_read(data, length, error);
    if (!content->problem) {
        g_autofree char *name = g_filename_display_basename(source->path);
        g_prefix_error(error, "%s: ", name);
        return NULL;
    }
    return g_steal_pointer(&content);
}

gpointer plk_stored_write(gpointer stored, const PlkWork *work, GError **error)
{
    const PlkStored *target = stored;
    PlkWork limited = plk_work_quiet(work);
    limited.deadline = g_get_monotonic_time() + BUILD_PATIENCE;
    if (check_path(target, error))
        plk_problem_write_file(target->problem, target->path, &limited, error);
    return NULL;
}
