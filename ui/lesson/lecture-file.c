/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/lecture-file.h"

#include "core/base/error.h"
#include "core/text/text.h"
#include "ui/compat/alert.h"
#include "ui/lesson/shelf.h"
#include "ui/model/job.h"
#include "ui/model/tracked-file.h"

struct _PlkLectureFile {
    GObject parent_instance;
    PlkLecture *lecture;
    const char *name;        /* of ours, or NULL */
    PlkTrackedFile *tracked; /* or NULL */
    gboolean is_read;        /* the lecture is a version of that file */
    guint generation;
    char *fault;

    PlkJobSlot *reader;
    GBytes *content;         /* the file's newest; NULL where it has none */
    GHashTable *named_files; /* a PlkTrackedFile for each path that the content names */
    PlkJobSlot *editor;
    GQueue edits; /* of Edit; the first is under way */
};

G_DEFINE_FINAL_TYPE(PlkLectureFile, plk_lecture_file, G_TYPE_OBJECT)

static guint changed_signal;

const PlkLecture *plk_lecture_file_get_lecture(PlkLectureFile *self)
{
    if (!self->lecture)
        self->lecture = plk_lecture_ref(plk_shelf_lecture(plk_shelf_names()[0]));
    return self->lecture;
}

GFile *plk_lecture_file_get_file(PlkLectureFile *self)
{
    return self->tracked ? plk_tracked_file_get_file(self->tracked) : NULL;
}

const char *plk_lecture_file_get_name(PlkLectureFile *self)
{
    return self->name;
}

const char *plk_lecture_file_get_fault(PlkLectureFile *self)
{
    return self->fault;
}

guint plk_lecture_file_get_generation(PlkLectureFile *self)
{
    return self->generation;
}

gboolean plk_lecture_file_is_editable(PlkLectureFile *self)
{
    return self->tracked && self->is_read && !self->fault;
}

gboolean plk_lecture_file_is_busy(PlkLectureFile *self)
{
    return !g_queue_is_empty(&self->edits);
}

/* Takes the lecture. */
static void show(PlkLectureFile *self, PlkLecture *lecture)
{
    g_autoptr(PlkLecture) older = self->lecture;

    self->lecture = lecture;
    g_clear_pointer(&self->fault, g_free);
    g_signal_emit(self, changed_signal, 0);
}

static void set_fault(PlkLectureFile *self, const GError *error)
{
    g_autofree char *basename = g_file_get_basename(plk_lecture_file_get_file(self));
    g_autofree char *name = g_filename_display_name(basename);

    g_free(self->fault);
    self->fault = error->code == PLK_ERROR_FILE ? g_strdup(error->message)
                                                : g_strdup_printf("%s: %s", name, error->message);
    g_signal_emit(self, changed_signal, 0);
}

typedef struct {
    PlkLectureEdit edit; /* owns its notes and its problem */
    PlkLecture *lecture; /* once it is under way */
    GWeakRef window;
} Edit;

static void edit_clear(gpointer data)
{
    Edit *edit = data;

    g_free((char *)edit->edit.notes);
    if (edit->edit.problem)
        plk_problem_unref((PlkProblem *)edit->edit.problem);
    g_clear_pointer(&edit->lecture, plk_lecture_unref);
    g_weak_ref_clear(&edit->window);
}

static void edit_unref(gpointer edit)
{
    g_atomic_rc_box_release_full(edit, edit_clear);
}

static void drop_edits(PlkLectureFile *self)
{
    plk_job_slot_cancel(self->editor);
    g_queue_clear_full(&self->edits, edit_unref);
}

typedef struct {
    GBytes *content;
    char *folder;
} Reading;

static void reading_free(gpointer data)
{
    Reading *reading = data;

    g_bytes_unref(reading->content);
    g_free(reading->folder);
    g_free(reading);
}

/* A faulty lecture names files too, and one of them may be what mends it. */
typedef struct {
    PlkLecture *lecture;
    GError *fault;
    GPtrArray *named_files;
} Outcome;

static void outcome_free(gpointer data)
{
    Outcome *outcome = data;

    g_clear_pointer(&outcome->lecture, plk_lecture_unref);
    g_clear_error(&outcome->fault);
    g_ptr_array_unref(outcome->named_files);
    g_free(outcome);
}

static gpointer reading_run(gpointer input, const PlkWork *work, GError **error)
{
    const Reading *reading = input;
    gsize length = 0;
    const void *data = g_bytes_get_data(reading->content, &length);
    Outcome *outcome = g_new0(Outcome, 1);

    outcome->named_files = g_ptr_array_new_with_free_func(g_free);
    outcome->lecture =
        plk_lecture_read(data ? data : "", length, reading->folder, &plk_lecture_library,
                         outcome->named_files, &outcome->fault);
    return outcome;
}

static void read_content(PlkLectureFile *self)
{
    Reading reading = {g_bytes_ref(self->content),
                       g_path_get_dirname(g_file_peek_path(plk_lecture_file_get_file(self)))};

    plk_job_slot_start(self->reader, g_memdup2(&reading, sizeof reading));
}

/* An edit under way reads the named files itself. */
static void on_named_file_changed(PlkLectureFile *self)
{
    if (self->content && !plk_lecture_file_is_busy(self))
        read_content(self);
}

static void follow_named_files(PlkLectureFile *self, const GPtrArray *paths)
{
    g_autoptr(GHashTable) older = self->named_files;

    self->named_files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    for (guint i = 0; paths && i < paths->len; i++) {
        const char *path = paths->pdata[i];
        PlkTrackedFile *tracked = g_hash_table_lookup(older, path);

        if (g_hash_table_contains(self->named_files, path))
            continue;
        if (tracked) {
            g_object_ref(tracked);
        } else {
            g_autoptr(GFile) file = g_file_new_for_path(path);
            tracked = plk_tracked_file_new(file, NULL);
            g_signal_connect_object(tracked, "changed", G_CALLBACK(on_named_file_changed), self,
                                    G_CONNECT_SWAPPED);
        }
        g_hash_table_insert(self->named_files, g_strdup(path), tracked);
    }
}

static void reading_done(gpointer owner, gpointer output, const GError *error)
{
    PlkLectureFile *self = owner;
    Outcome *outcome = output;

    if (!outcome)
        return;
    follow_named_files(self, outcome->named_files);
    if (outcome->lecture) {
        /* Edits that wait speak of the steps of the older version. */
        drop_edits(self);
        if (plk_tracked_file_differs(self->tracked))
            plk_tracked_file_accept(self->tracked, self->content);
        self->generation += !self->is_read;
        self->is_read = TRUE;
        show(self, g_steal_pointer(&outcome->lecture));
    } else {
        set_fault(self, outcome->fault);
    }
    outcome_free(outcome);
}

/* Takes it. */
static void set_content(PlkLectureFile *self, GBytes *content)
{
    g_autoptr(GBytes) older = self->content;

    self->content = content;
}

static void on_file_changed(PlkLectureFile *self, GBytes *content, const GError *fault)
{
    set_content(self, content ? g_bytes_ref(content) : NULL);
    if (content) {
        read_content(self);
    } else {
        plk_job_slot_cancel(self->reader);
        set_fault(self, fault);
    }
}

/* Takes the file, which may be NULL. */
static void follow(PlkLectureFile *self, PlkTrackedFile *tracked)
{
    plk_job_slot_cancel(self->reader);
    drop_edits(self);
    set_content(self, NULL);
    follow_named_files(self, NULL);
    if (self->tracked)
        g_signal_handlers_disconnect_by_data(self->tracked, self);
    g_clear_object(&self->tracked);
    self->tracked = tracked;
    self->name = NULL;
    if (tracked)
        g_signal_connect_swapped(tracked, "changed", G_CALLBACK(on_file_changed), self);
}

void plk_lecture_file_choose(PlkLectureFile *self, const char *name)
{
    const PlkLecture *lecture = plk_shelf_lecture(name);

    if (!lecture || !g_strcmp0(name, self->name))
        return;
    follow(self, NULL);
    self->name = g_intern_string(name);
    self->generation++;
    show(self, plk_lecture_ref(lecture));
}

void plk_lecture_file_open(PlkLectureFile *self, GFile *file)
{
    self->is_read &= self->tracked && g_file_equal(file, plk_lecture_file_get_file(self));
    follow(self, plk_tracked_file_new(file, NULL));
}

/* A copy is read anew, since the files that it names are looked for in its own folder. */
static void on_written(PlkTrackedFile *written, gpointer data)
{
    g_autoptr(PlkLectureFile) self = data;

    if (written && written != self->tracked) {
        follow(self, plk_tracked_file_new(plk_tracked_file_get_file(written), NULL));
        self->is_read = TRUE;
    }
}

static void write_to(PlkLectureFile *self, PlkTrackedFile *file, GtkWidget *parent,
                     const PlkLecture *lecture)
{
    g_autoptr(GBytes) content = g_bytes_new(lecture->source, strlen(lecture->source));

    if (file == self->tracked)
        set_content(self, g_bytes_ref(content));
    plk_tracked_file_write(file, parent, content, on_written, g_object_ref(self));
}

void plk_lecture_file_save_as(PlkLectureFile *self, GtkWidget *parent, GFile *file)
{
    g_autoptr(PlkTrackedFile) copy = plk_tracked_file_new_to_replace(file);

    write_to(self, copy, parent, plk_lecture_file_get_lecture(self));
}

static gpointer edit_run(gpointer input, const PlkWork *work, GError **error)
{
    const Edit *edit = input;

    return plk_lecture_edit(edit->lecture, &edit->edit, error);
}

static void start_edit(PlkLectureFile *self, const PlkLecture *lecture)
{
    Edit *edit = g_queue_peek_head(&self->edits);

    if (edit) {
        edit->lecture = plk_lecture_ref(lecture);
        plk_job_slot_start(self->editor, g_atomic_rc_box_acquire(edit));
    }
}

static void edit_done(gpointer owner, gpointer lecture, const GError *error)
{
    PlkLectureFile *self = owner;
    Edit *edit = g_queue_pop_head(&self->edits);
    g_autoptr(GtkWidget) window = g_weak_ref_get(&edit->window);

    edit_unref(edit);
    if (lecture && window) {
        write_to(self, self->tracked, window, lecture);
        start_edit(self, lecture);
        show(self, lecture);
        return;
    }
    drop_edits(self);
    if (lecture)
        plk_lecture_unref(lecture);
    else if (window)
        plk_alert(window, _("Could Not Change the Lecture"), error->message);
    g_signal_emit(self, changed_signal, 0);
}

void plk_lecture_file_edit(PlkLectureFile *self, GtkWidget *parent, const PlkLectureEdit *edit)
{
    Edit *copy = g_atomic_rc_box_new0(Edit);

    copy->edit = (PlkLectureEdit){edit->change, edit->step, g_strdup(edit->notes),
                                  edit->problem ? plk_problem_ref(edit->problem) : NULL};
    g_weak_ref_init(&copy->window, gtk_widget_get_root(parent));
    /* To read the present version again would only drop the edit. */
    if (!plk_tracked_file_differs(self->tracked))
        plk_job_slot_cancel(self->reader);
    g_queue_push_tail(&self->edits, copy);
    if (self->edits.length == 1)
        start_edit(self, plk_lecture_file_get_lecture(self));
}

gboolean plk_is_lecture(const char *file_name, GBytes *content)
{
    gsize length = 0;
    const void *data = g_bytes_get_data(content, &length);
    gboolean is_markdown =
        g_regex_match_simple("\\.(md|markdown|qmd)$", file_name, G_REGEX_CASELESS | G_REGEX_RAW, 0);
    g_autofree char *text = is_markdown && length ? plk_text_decode(data, length, NULL) : NULL;

    /* A table under one title is a matrix. */
    return text && g_regex_match_simple("^(## |```pl|# [^|]*\\z|===)", text, G_REGEX_MULTILINE, 0);
}

static void finalize(GObject *object)
{
    PlkLectureFile *self = PLK_LECTURE_FILE(object);

    follow(self, NULL);
    plk_job_slot_free(self->reader);
    plk_job_slot_free(self->editor);
    g_clear_pointer(&self->lecture, plk_lecture_unref);
    g_hash_table_unref(self->named_files);
    g_free(self->fault);
    G_OBJECT_CLASS(plk_lecture_file_parent_class)->finalize(object);
}

static void plk_lecture_file_class_init(PlkLectureFileClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_LECTURE_FILE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void plk_lecture_file_init(PlkLectureFile *self)
{
    static const PlkJobType reading = {reading_run, reading_free, outcome_free,
                                       .done = reading_done};
    static const PlkJobType editing = {edit_run, edit_unref, (GDestroyNotify)plk_lecture_unref,
                                       .done = edit_done};

    self->name = plk_shelf_names()[0];
    self->named_files = g_hash_table_new(NULL, NULL);
    self->reader = plk_job_slot_new(&reading, self);
    self->editor = plk_job_slot_new(&editing, self);
}
