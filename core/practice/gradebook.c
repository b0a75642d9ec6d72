/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/gradebook.h"

#include <glib/gstdio.h>
#include <string.h>

#include "core/base/error.h"
#include "core/text/file.h"

/* Learning platforms hand over a folder for each student, sometimes within another. */
#define DEEPEST_FOLDER 3

static void sheet_free(gpointer data)
{
    PlkSheet *sheet = data;
    g_free(sheet->file);
    g_free(sheet->student);
    g_string_free(sheet->note, TRUE);
    g_ptr_array_unref(sheet->responses);
    g_ptr_array_unref(sheet->marks);
    g_free(sheet);
}

PlkGradebook *plk_gradebook_new(const void *data, size_t length, const PlkWork *work,
                                GError **error)
{
    g_autoptr(PlkAssignment) assignment = plk_assignment_read(data, length, error);
    GPtrArray *tasks = assignment ? plk_assignment_tasks(assignment, work, error) : NULL;
    if (!tasks)
        return NULL;
    PlkGradebook *book = g_new0(PlkGradebook, 1);
    book->tasks = tasks;
    book->sheets = g_ptr_array_new_with_free_func(sheet_free);
    book->identities = g_ptr_array_new_with_free_func(g_free);
    book->by_student =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < tasks->len; i++)
        g_ptr_array_add(book->identities, plk_assigned_identity(plk_assignment_get(assignment, i)));
    book->assignment = g_steal_pointer(&assignment);
    return book;
}

PlkGradebook *plk_gradebook_load(const char *path, const PlkWork *work, GError **error)
{
    g_autoptr(GBytes) bytes = plk_file_read(path, work, error);
    if (!bytes)
        return NULL;
    PlkGradebook *book =
        plk_gradebook_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), work, error);
    g_autofree char *name = g_filename_display_name(path);
    if (!book)
        g_prefix_error(error, "%s: ", name);
    return book;
}

void plk_gradebook_free(PlkGradebook *book)
{
    if (!book)
        return;
    plk_assignment_free(book->assignment);
    g_ptr_array_unref(book->tasks);
    g_ptr_array_unref(book->sheets);
    g_ptr_array_unref(book->identities);
    g_hash_table_unref(book->by_student);
    g_free(book);
}

G_GNUC_PRINTF(2, 3) static void add_note(PlkSheet *sheet, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_string_append(sheet->note, sheet->note->len ? " " : "");
    g_string_append_vprintf(sheet->note, format, values);
    va_end(values);
}

/* For each of the lecturer's exercises the student's that asks the same, wherever it stands, or
 * NULL. Returns how many were found. */
static guint match_exercises(const PlkGradebook *book, const PlkAssignment *copy,
                             const PlkAssigned **matches, gboolean *taken)
{
    g_autoptr(GPtrArray) identities = g_ptr_array_new_with_free_func(g_free);
    guint found = 0;
    for (guint j = 0; j < copy->exercises->len; j++)
        g_ptr_array_add(identities, plk_assigned_identity(plk_assignment_get(copy, j)));
    for (guint i = 0; i < book->tasks->len; i++) {
        for (guint step = 0; step < identities->len && !matches[i]; step++) {
            guint j = (i + step) % identities->len;
            /* A bare list of responses claims nothing but its order. */
            gboolean is_bare = j == i && !plk_assignment_get(copy, j)->problem;
            if (taken[j] ||
                (!is_bare && g_strcmp0(identities->pdata[j], book->identities->pdata[i]) != 0))
                continue;
            matches[i] = plk_assignment_get(copy, j);
            taken[j] = TRUE;
            found++;
        }
    }
    return found;
}

/* FALSE if most of the copy's exercises are not the lecturer's. */
static gboolean collect_responses(const PlkGradebook *book, const PlkAssignment *copy,
                                  PlkSheet *sheet)
{
    guint wanted = book->tasks->len;
    guint given = copy->exercises->len;
    g_autofree const PlkAssigned **matches = g_new0(const PlkAssigned *, wanted);
    g_autofree gboolean *taken = g_new0(gboolean, given);
    if (2 * match_exercises(book, copy, matches, taken) < MIN(wanted, given))
        return FALSE;
    for (guint i = 0; i < wanted; i++) {
        const PlkAssigned *match = matches[i];
        if (!match && i < given && !taken[i]) {
            match = plk_assignment_get(copy, i);
            add_note(sheet, _("Exercise %u was changed; it is marked as you set it."), i + 1);
        }
        g_ptr_array_add(sheet->responses, match ? g_strdup(match->response) : NULL);
    }
    if (given != wanted)
        add_note(sheet, _("Exercises on this sheet: %u, and on yours: %u."), given, wanted);
    return TRUE;
}

static gboolean same_responses(const PlkSheet *a, const PlkSheet *b)
{
    for (guint i = 0; i < a->responses->len; i++)
        if (g_strcmp0(a->responses->pdata[i], b->responses->pdata[i]) != 0)
            return FALSE;
    return TRUE;
}

static char *name_key(const char *student)
{
    g_autofree char *line = plk_one_line(student);
    g_autofree char *folded = g_utf8_casefold(line, -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
}

/* FALSE for a mere copy. Two different sheets may be those of two students, so both count. */
static gboolean register_student(PlkGradebook *book, PlkSheet *sheet)
{
    if (!*sheet->student) {
        add_note(sheet, _("It has no name."));
        return TRUE;
    }
    g_autofree char *key = name_key(sheet->student);
    GPtrArray *namesakes = g_hash_table_lookup(book->by_student, key);
    if (!namesakes) {
        namesakes = g_ptr_array_new();
        g_hash_table_insert(book->by_student, g_steal_pointer(&key), namesakes);
    }
    for (guint i = 0; i < namesakes->len; i++) {
        const PlkSheet *earlier = namesakes->pdata[i];
        if (same_responses(earlier, sheet)) {
            g_string_printf(sheet->note, _("It repeats %s."), earlier->file);
            return FALSE;
        }
    }
    if (namesakes->len) {
        PlkSheet *last = namesakes->pdata[namesakes->len - 1];
        add_note(last, _("The name is repeated in %s, with other answers."), sheet->file);
        add_note(sheet, _("The name is repeated in %s, with other answers."), last->file);
    }
    g_ptr_array_add(namesakes, sheet);
    return TRUE;
}

static void mark_responses(const PlkGradebook *book, PlkSheet *sheet, const PlkWork *work)
{
    for (guint i = 0; i < book->tasks->len; i++) {
        PlkTopic topic = plk_assignment_get(book->assignment, i)->topic;
        const char *answers[PLK_TOPIC_COUNT] = {0};
        answers[topic] = sheet->responses->pdata[i];
        PlkMark *mark =
            answers[topic] ? plk_task_mark(book->tasks->pdata[i], topic, answers, work) : NULL;
        sheet->score += mark && mark->grade == PLK_GRADE_RIGHT;
        g_ptr_array_add(sheet->marks, mark);
    }
}

/* `copy` is NULL where `damage` says why it could not be read. */
static gboolean add_sheet(PlkGradebook *book, const char *name, const PlkAssignment *copy,
                          const GError *damage, const PlkWork *work, GError **error)
{
    if (book->sheets->len == PLK_MAX_SHEETS)
        return plk_fail(error, PLK_ERROR_LIMIT, _("There are more sheets than the limit of %u."),
                        PLK_MAX_SHEETS);
    PlkSheet *sheet = g_new0(PlkSheet, 1);
    sheet->file = g_strdup(name);
    sheet->student = g_strdup(copy && copy->student ? copy->student : "");
    sheet->note = g_string_new(NULL);
    sheet->responses = g_ptr_array_new_with_free_func(g_free);
    sheet->marks = g_ptr_array_new_with_free_func((GDestroyNotify)plk_mark_free);
    g_ptr_array_add(book->sheets, sheet);
    if (!copy) {
        sheet->state = PLK_SHEET_DAMAGED;
        add_note(sheet, _("It cannot be read: %s"), damage->message);
    } else if (!collect_responses(book, copy, sheet)) {
        sheet->state = PLK_SHEET_FOREIGN;
        add_note(sheet, _("Its exercises are not those of this assignment."));
    } else if (!plk_assignment_is_begun(copy)) {
        sheet->state = PLK_SHEET_BLANK;
        add_note(sheet, _("It has no name and no answers."));
    } else if (!register_student(book, sheet)) {
        sheet->state = PLK_SHEET_REPEATED;
    } else {
        PlkWork quiet = plk_work_quiet(work);
        mark_responses(book, sheet, &quiet);
    }
    return plk_work_check(work, error);
}

gboolean plk_gradebook_add(PlkGradebook *book, const char *name, const void *data, size_t length,
                           const PlkWork *work, GError **error)
{
    g_autoptr(GError) damage = NULL;
    g_autoptr(PlkAssignment) copy = plk_assignment_read(data, length, &damage);
    return add_sheet(book, name, copy, damage, work, error);
}

/* Files and folders */

static gboolean is_same_file(const char *path, const char *other)
{
    GStatBuf a;
    GStatBuf b;
    return g_stat(path, &a) == 0 && g_stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* s2 before s10. */
static int by_file_name(gconstpointer a, gconstpointer b)
{
    g_autofree char *first = g_filename_display_name(*(char *const *)a);
    g_autofree char *second = g_filename_display_name(*(char *const *)b);
    g_autofree char *first_key = g_utf8_collate_key_for_filename(first, -1);
    g_autofree char *second_key = g_utf8_collate_key_for_filename(second, -1);
    return strcmp(first_key, second_key);
}

/* What cannot be entered is listed itself, so that it is named when it cannot be read. */
static void list_files(const char *path, const char *own, guint depth, GPtrArray *paths)
{
    g_autoptr(GDir) folder = depth <= DEEPEST_FOLDER ? g_dir_open(path, 0, NULL) : NULL;
    if (!folder) {
        g_ptr_array_add(paths, g_strdup(path));
        return;
    }
    for (const char *name; (name = g_dir_read_name(folder)) && paths->len <= PLK_MAX_SHEETS;) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        /* Reading a pipe would wait for ever. */
        gboolean is_special = g_file_test(inner, G_FILE_TEST_EXISTS) &&
                              !g_file_test(inner, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR);
        if (*name != '.' && !is_special && !is_same_file(inner, own))
            list_files(inner, own, depth + 1, paths);
    }
}

gboolean plk_gradebook_add_path(PlkGradebook *book, const char *path, const char *own,
                                const PlkWork *work, GError **error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    list_files(path, own, 0, paths);
    g_ptr_array_sort(paths, by_file_name);
    for (guint i = 0; i < paths->len; i++) {
        const char *file = paths->pdata[i];
        const char *within = file + strlen(path);
        g_autofree char *name =
            g_filename_display_name(*within ? within + strspn(within, G_DIR_SEPARATOR_S) : file);
        g_autoptr(GError) damage = NULL;
        g_autoptr(GBytes) bytes = plk_file_read(file, work, &damage);
        if (!(bytes ? plk_gradebook_add(book, name, g_bytes_get_data(bytes, NULL),
                                        g_bytes_get_size(bytes), work, error)
                    : add_sheet(book, name, NULL, damage, work, error)))
            return FALSE;
        plk_work_report(work, (double)(i + 1) / paths->len);
    }
    return TRUE;
}
