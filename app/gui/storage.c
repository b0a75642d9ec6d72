#include "storage.h"

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/practice/assignment.h"
#include "core/read/printout.h"
#include "core/text/file.h"
#include "core/text/text.h"
#include "ui/lesson/guide.h"

/* Saving writes out the defaults, which takes building the code. Where that needs longer than
 * this, the problem is saved as it stands. */
#define BUILD_PATIENCE (20 * G_TIME_SPAN_SECOND)

PlkStored *plk_stored_new(GFile *file, GHashTable *answers)
{
    PlkStored *stored = g_new0(PlkStored, 1);
    stored->path = g_file_get_path(file);
    stored->answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GHashTableIter each;
    g_hash_table_iter_init(&each, answers);
    for (gpointer key = NULL, value = NULL; g_hash_table_iter_next(&each, &key, &value);)
        g_hash_table_insert(stored->answers, g_strdup(key), g_strdup(value));
    return stored;
}

void plk_stored_free(PlkStored *stored)
{
    g_clear_pointer(&stored->problem, plk_problem_unref);
    g_clear_pointer(&stored->content, g_bytes_unref);
    g_clear_pointer(&stored->answers, g_hash_table_unref);
    g_free(stored->path);
    g_free(stored);
}

char *plk_stored_key_of_option(const char *option)
{
    if (g_str_equal(option, "header"))
        return g_strdup(option);
    return g_strconcat(g_str_equal(option, "packed") ? "code." : "system.", option, NULL);
}

/* Our own export of a system is JSON too. */
static gboolean holds_problem(const void *data, size_t length)
{
    if (!plk_is_problem_text(data, length))
        return FALSE;
    g_autofree char *text = plk_text_decode(data, length, NULL);
    return !text || !plk_is_printout_text(text);
}

static PlkStoredKind kind_of(const char *path, GBytes *content)
{
    size_t length = 0;
    const void *data = g_bytes_get_data(content, &length);
    if (plk_is_lecture(path, content))
        return PLK_STORED_LECTURE;
    if (plk_is_assignment_text(data, length))
        return PLK_STORED_ASSIGNMENT;
    return g_str_has_suffix(path, ".plucker") || holds_problem(data, length) ? PLK_STORED_PROBLEM
                                                                             : PLK_STORED_TEXT;
}

gpointer plk_stored_read(gpointer stored, const PlkWork *work, GError **error)
{
    const PlkStored *source = stored;
    if (!source->path) {
        (void)plk_fail(error, PLK_ERROR_FILE, _("That location is not on a mounted file system."));
        return NULL;
    }
    g_autoptr(PlkStored) read = g_new0(PlkStored, 1);
    read->content = plk_file_read(source->path, work, error);
    if (!read->content)
        return NULL;

    read->kind = kind_of(source->path, read->content);
    if (read->kind != PLK_STORED_PROBLEM)
        return g_steal_pointer(&read);

    size_t length = 0;
    const void *data = g_bytes_get_data(read->content, &length);
    read->problem = plk_problem_read_with(
        data, length, &(PlkOverrides){.values = source->answers, .work = work}, error);
    if (!read->problem) {
        g_autofree char *name = g_filename_display_basename(source->path);
        g_prefix_error(error, "%s: ", name);
        return NULL;
    }
    return g_steal_pointer(&read);
}

gpointer plk_stored_serialise(gpointer problem, const PlkWork *work, GError **error)
{
    PlkWork limited = plk_work_quiet(work);
    limited.deadline = g_get_monotonic_time() + BUILD_PATIENCE;
    g_autofree char *text = plk_problem_write_explicit(problem, &limited);
    const size_t length = strlen(text);
    if (length > PLK_MAX_INPUT_BYTES) {
        (void)plk_fail(error, PLK_ERROR_LIMIT,
                       _("The file would be larger than the limit of %u MiB, and would not open."),
                       PLK_MAX_INPUT_BYTES >> 20);
        return NULL;
    }
    return g_bytes_new_take(g_steal_pointer(&text), length);
}
