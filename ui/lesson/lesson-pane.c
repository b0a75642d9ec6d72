#include "ui/lesson/lesson-pane.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/lesson/passage.h"

struct _PlkLessonPane {
    GtkBox parent_instance;
    PlkGuide *guide;
    gboolean for_lecturer;
    size_t index; /* of the step on show */
    GtkLabel *title;
    GtkScrolledWindow *scroller;
    PlkPassage *passage;
    GtkWidget *uncover;
    GtkWidget *remark;
    GtkWidget *offers;
    GtkMenuButton *contents;
    GtkWidget *next;
};

G_DEFINE_FINAL_TYPE(PlkLessonPane, plk_lesson_pane, GTK_TYPE_BOX)

static char *notes_text(PlkLessonPane *self, const PlkStepOfLesson *step)
{
    GString *text = g_string_new(step->notes);

    g_string_append(text, step->notes ? "\n\n" : "");
    if (plk_guide_is_covered(self->guide))
        g_string_append(text, _("The room does not see the answer yet."));
    else if (self->index + 1 < PLK_LESSON_STEPS)
        g_string_append_printf(text, _("Next: %s"), plk_lesson_step_title(self->index + 1));
    else
        g_string_append(text, _("The end"));
    return g_string_free(text, FALSE);
}

static void update(PlkLessonPane *self)
{
    const PlkStepOfLesson *step = plk_guide_get_step(self->guide);
    gboolean covered = plk_guide_is_covered(self->guide) && !self->for_lecturer;
    size_t count = covered ? step->question + 1 : step->blocks->len;
    g_autofree char *position = plk_guide_position_text(self->guide);

    if (self->index != plk_guide_get_index(self->guide)) {
        self->index = plk_guide_get_index(self->guide);
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
        if (gtk_widget_get_mapped(GTK_WIDGET(self)))
            plk_widget_announce(GTK_WIDGET(self), step->title);
    }
    gtk_label_set_text(self->title, step->title);
    if (g_strcmp0(position, gtk_menu_button_get_label(self->contents)) != 0) {
        gtk_menu_button_set_label(self->contents, position);
        plk_set_accessible_name(GTK_WIDGET(self->contents), position);
    }
    plk_passage_show(self->passage, plk_step_block(step, 0), count, count);
    if (!covered && gtk_widget_is_focus(self->uncover))
        gtk_widget_grab_focus(self->next);
    gtk_widget_set_visible(self->uncover, covered);

    g_autofree char *notes = self->for_lecturer ? notes_text(self, step) : NULL;
    plk_label_show(self->remark, notes || covered ? notes : step->suggestion);
}

static void dispose(GObject *object)
{
    PlkLessonPane *self = PLK_LESSON_PANE(object);

    if (self->guide)
        g_signal_handlers_disconnect_by_data(self->guide, self);
    G_OBJECT_CLASS(plk_lesson_pane_parent_class)->dispose(object);
    g_clear_object(&self->guide);
}

static void plk_lesson_pane_class_init(PlkLessonPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(PLK_TYPE_PASSAGE);
    gtk_widget_class_set_css_name(widget_class, "lesson");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/lesson/lesson-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, title);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, passage);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, uncover);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, remark);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, offers);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, contents);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, next);
}

static void plk_lesson_pane_init(PlkLessonPane *self)
{
    g_autoptr(GMenuModel) contents = plk_guide_contents_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_menu_model(self->contents, contents);
}

GtkWidget *plk_lesson_pane_new(PlkGuide *guide, gboolean for_lecturer)
{
    PlkLessonPane *self = g_object_new(PLK_TYPE_LESSON_PANE, NULL);

    self->guide = g_object_ref(guide);
    self->for_lecturer = for_lecturer;
    gtk_widget_set_visible(self->offers, !for_lecturer);
    plk_set_accessible_name(GTK_WIDGET(self), for_lecturer ? _("Notes") : _("Lesson"));
    g_signal_connect_swapped(guide, "changed", G_CALLBACK(update), self);
    update(self);
    return GTK_WIDGET(self);
}
