#include "ui/lesson/lesson-pane.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/export/panel.h"
#include "ui/lesson/block-view.h"
#include "ui/model/job.h"

struct _PlkLessonPane {
    AdwBin parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    PlkLesson *lesson;
    size_t step;
    GtkLabel *position;
    GtkLabel *title;
    GtkScrolledWindow *scroller;
    GtkBox *blocks;
    GtkBox *dots;
    GtkWidget *previous;
    GtkWidget *next;
};

G_DEFINE_FINAL_TYPE(PlkLessonPane, plk_lesson_pane, ADW_TYPE_BIN)

typedef struct {
    PlkResult *result;
    size_t part;
    PlkNotation notation;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;

    plk_result_unref(request->result);
    g_free(request);
}

static gpointer lesson_run(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;

    return plk_lesson_new(request->result, request->part, request->notation, PLK_LESSON_WINDOW,
                          work, error);
}

/* Widgets are used again where they fit, so an edit lays out only the text that it changes. */
static void show_blocks(PlkLessonPane *self, const PlkBlock *blocks, size_t count)
{
    GtkWidget *view = gtk_widget_get_first_child(GTK_WIDGET(self->blocks));
    size_t done = 0;

    for (; view && done < count && plk_block_view_shows(view, blocks[done].kind); done++) {
        plk_block_view_set(view, &blocks[done]);
        view = gtk_widget_get_next_sibling(view);
    }
    while (view) {
        GtkWidget *next = gtk_widget_get_next_sibling(view);
        gtk_box_remove(self->blocks, view);
        view = next;
    }
    for (; done < count; done++) {
        view = plk_block_view_new(blocks[done].kind);
        plk_block_view_set(view, &blocks[done]);
        gtk_box_append(self->blocks, view);
    }
}

static void show_step(PlkLessonPane *self)
{
    g_autofree char *position =
        g_strdup_printf(_("Step %zu of %zu"), self->step + 1, (size_t)PLK_LESSON_STEPS);
    GtkWidget *dot = gtk_widget_get_first_child(GTK_WIDGET(self->dots));

    gtk_label_set_text(self->position, position);
    gtk_label_set_text(self->title, plk_lesson_step_title(self->step));
    gtk_widget_set_sensitive(self->previous, self->step > 0);
    gtk_widget_set_sensitive(self->next, self->step + 1 < PLK_LESSON_STEPS);
    for (size_t i = 0; dot; i++, dot = gtk_widget_get_next_sibling(dot))
        (i == self->step ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(dot, "current");

    if (self->lesson) {
        const GArray *blocks = self->lesson->steps[self->step].blocks;
        show_blocks(self, (const PlkBlock *)(gconstpointer)blocks->data, blocks->len);
    } else {
        const char *absence = plk_result_absence(plk_session_get_result(self->session));
        PlkBlock notice = {PLK_BLOCK_TEXT, .text = (char *)absence};
        show_blocks(self, &notice, absence ? 1 : 0);
    }
}

static void lesson_done(gpointer owner, gpointer output, const GError *error)
{
    PlkLessonPane *self = owner;
    g_autoptr(PlkLesson) older = self->lesson;

    self->lesson = output;
    show_step(self);
}

static const PlkJobType job_type = {lesson_run, request_free, (GDestroyNotify)plk_lesson_free,
                                    .done = lesson_done};

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkLessonPane *self = PLK_LESSON_PANE(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    if (!result->instance) {
        plk_job_slot_cancel(self->job);
        lesson_done(self, NULL, NULL);
        return;
    }
    Request request = {plk_result_ref(result),
                       plk_selection_get_part(plk_session_get_selection(self->session)),
                       plk_view_get_notation(plk_session_get_view(self->session))};
    plk_job_slot_start(self->job, g_memdup2(&request, sizeof request));
}

/* Lights up in the other views what the step speaks of. */
static void point_at_step(PlkLessonPane *self)
{
    PlkSelection *selection = plk_session_get_selection(self->session);
    const PlkResult *result = plk_session_get_result(self->session);

    if (!self->lesson || self->lesson->result != result)
        return;
    const PlkStepOfLesson *step = &self->lesson->steps[self->step];
    gboolean has_equation = step->has_equation && result->problem->system.form == PLK_FORM_FULL;
    plk_selection_set_codeword(selection, step->codeword);
    plk_selection_focus_coordinate(selection, step->coordinate,
                                   step->coordinate ? result->problem->code.k : 0);
    plk_selection_set_equation(selection, has_equation ? &step->equation : NULL);
}

static void go_to(PlkLessonPane *self, size_t step)
{
    if (step >= PLK_LESSON_STEPS)
        return;
    /* The button that is about to go dead hands the focus to the other. */
    GtkWidget *spent = step == 0 ? self->previous : self->next;
    gboolean hand_over = (step == 0 || step + 1 == PLK_LESSON_STEPS) && gtk_widget_is_focus(spent);

    self->step = step;
    show_step(self);
    if (hand_over)
        gtk_widget_grab_focus(step == 0 ? self->next : self->previous);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    plk_widget_announce(GTK_WIDGET(self), plk_lesson_step_title(step));
    point_at_step(self);
}

static void go_back(PlkLessonPane *self)
{
    go_to(self, self->step - 1);
}

static void go_on(PlkLessonPane *self)
{
    go_to(self, self->step + 1);
}

static void dot_clicked(PlkLessonPane *self, GtkWidget *dot)
{
    size_t step = 0;

    while ((dot = gtk_widget_get_prev_sibling(dot)))
        step++;
    go_to(self, step);
}

static gboolean shortcut_pressed(GtkWidget *widget, GVariant *arguments, gpointer forward)
{
    (forward ? go_on : go_back)(PLK_LESSON_PANE(widget));
    return TRUE;
}

/* They work wherever the focus is, for as long as the pane is shown. */
static void add_shortcuts(PlkLessonPane *self)
{
    GtkShortcutController *shortcuts = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

    gtk_shortcut_controller_set_scope(shortcuts, GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(shortcuts), GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        shortcuts, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Left, GDK_ALT_MASK),
                                    gtk_callback_action_new(shortcut_pressed, NULL, NULL)));
    gtk_shortcut_controller_add_shortcut(
        shortcuts, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Right, GDK_ALT_MASK),
                                    gtk_callback_action_new(shortcut_pressed, self, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(shortcuts));
}

static void add_dot(PlkLessonPane *self, size_t step)
{
    g_autofree char *number = g_strdup_printf("%zu", step + 1);
    GtkWidget *dot = gtk_button_new();

    gtk_button_set_child(GTK_BUTTON(dot), gtk_label_new(number));
    gtk_widget_add_css_class(dot, "flat");
    gtk_widget_add_css_class(dot, "lesson-dot");
    gtk_widget_set_tooltip_text(dot, plk_lesson_step_title(step));
    gtk_accessible_update_property(GTK_ACCESSIBLE(dot), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   plk_lesson_step_title(step), -1);
    g_signal_connect_swapped(dot, "clicked", G_CALLBACK(dot_clicked), self);
    gtk_box_append(self->dots, dot);
}

static void plk_lesson_pane_dispose(GObject *object)
{
    PlkLessonPane *self = PLK_LESSON_PANE(object);

    g_clear_pointer(&self->job, plk_job_slot_free);
    G_OBJECT_CLASS(plk_lesson_pane_parent_class)->dispose(object);
    g_clear_pointer(&self->lesson, plk_lesson_free);
}

static void plk_lesson_pane_class_init(PlkLessonPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = plk_lesson_pane_dispose;
    gtk_widget_class_set_css_name(widget_class, "lesson");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/lesson/lesson-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, position);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, title);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, blocks);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, dots);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, previous);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, next);
    gtk_widget_class_bind_template_callback(widget_class, go_back);
    gtk_widget_class_bind_template_callback(widget_class, go_on);
}

static void plk_lesson_pane_init(PlkLessonPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->job = plk_job_slot_new(&job_type, self);
    for (size_t step = 0; step < PLK_LESSON_STEPS; step++)
        add_dot(self, step);
    add_shortcuts(self);
}

GtkWidget *plk_lesson_pane_new(PlkSession *session)
{
    PlkLessonPane *self = g_object_new(PLK_TYPE_LESSON_PANE, NULL);

    self->session = session;
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_PART | PLK_CHANGE_NOTATION, session_changed);
    return GTK_WIDGET(self);
}
