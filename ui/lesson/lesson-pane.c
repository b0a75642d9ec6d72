#include "ui/lesson/lesson-pane.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/document/passage.h"
#include "ui/draw/widgets.h"
#include "ui/lesson/actions.h"
#include "ui/lesson/step-picture.h"

struct _PlkLessonPane {
    GtkBox parent_instance;
    PlkGuide *guide;
    gboolean for_lecturer;
    char *step_title; /* of the step on show */
    GtkWidget *fault;
    GtkLabel *title;
    GtkScrolledWindow *scroller;
    GtkWidget *picture;
    PlkPassage *told;
    PlkPassage *asked;
    GtkWidget *uncover;
    GtkWidget *remark_frame;
    PlkPassage *remark;
    GtkWidget *offers;
    GtkMenuButton *contents;
    GtkWidget *next;
};

G_DEFINE_FINAL_TYPE(PlkLessonPane, plk_lesson_pane, GTK_TYPE_BOX)

static PlkProse *notes_of(PlkLessonPane *self, const PlkSlide *slide)
{
    const PlkLectureStep *next = plk_slide_position(slide).next;
    PlkProse *notes = plk_prose_new();

    for (guint i = 0; i < slide->notes->len; i++)
        plk_prose_add_copy(notes, plk_prose_piece(slide->notes, i));
    if (plk_guide_is_covered(self->guide))
        plk_prose_add(notes, PLK_PIECE_HEADING, "%s", _("The room does not see the answer yet."));
    else if (next)
        plk_prose_add(notes, PLK_PIECE_HEADING, _("Next: %s"), next->title);
    else
        plk_prose_add(notes, PLK_PIECE_HEADING, "%s", _("The end"));
    return notes;
}

static void show_passage(PlkPassage *passage, PlkExcerpt excerpt)
{
    plk_passage_show(passage, excerpt, excerpt.count);
    gtk_widget_set_visible(GTK_WIDGET(passage), excerpt.count > 0);
}

static void show_position(PlkLessonPane *self, const PlkSlide *slide)
{
    g_autofree char *position = plk_position_text(plk_slide_position(slide));

    if (g_strcmp0(self->step_title, slide->step->title) != 0) {
        g_free(self->step_title);
        self->step_title = g_strdup(slide->step->title);
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
        if (gtk_widget_get_mapped(GTK_WIDGET(self)))
            plk_widget_announce(GTK_WIDGET(self), slide->title);
    }
    gtk_label_set_text(self->title, slide->title);
    if (g_strcmp0(position, gtk_menu_button_get_label(self->contents)) != 0) {
        gtk_menu_button_set_label(self->contents, position);
        plk_set_accessible_name(GTK_WIDGET(self->contents), position);
    }
}

static void update(PlkLessonPane *self)
{
    const PlkSlide *slide = plk_guide_get_slide(self->guide);
    gboolean covered = plk_guide_is_covered(self->guide) && !self->for_lecturer;
    gboolean pictured = !self->for_lecturer && !plk_guide_is_staged(self->guide);

    plk_label_show(self->fault, plk_lecture_file_get_fault(plk_guide_get_file(self->guide)));
    plk_step_picture_show(PLK_STEP_PICTURE(self->picture), pictured ? slide : NULL, covered);
    if (!covered && gtk_widget_is_focus(self->uncover))
        gtk_widget_grab_focus(self->next);
    gtk_widget_set_visible(self->uncover, covered);
    gtk_widget_set_visible(self->remark_frame, FALSE);
    if (!slide)
        return;

    PlkExcerpt asked = plk_slide_asked(slide);
    g_autoptr(PlkProse) remark =
        self->for_lecturer ? notes_of(self, slide) : g_ptr_array_ref(slide->suggestion);
    asked.count = covered ? slide->answer - slide->question : asked.count;
    show_position(self, slide);
    show_passage(self->told, plk_slide_told(slide));
    show_passage(self->asked, asked);
    show_passage(self->remark, (PlkExcerpt){remark, 0, remark->len});
    gtk_widget_set_visible(self->remark_frame, !covered && remark->len);
}

static void dispose(GObject *object)
{
    PlkLessonPane *self = PLK_LESSON_PANE(object);

    if (self->guide) {
        g_signal_handlers_disconnect_by_data(self->guide, self);
        plk_step_picture_show(PLK_STEP_PICTURE(self->picture), NULL, FALSE);
    }
    g_clear_pointer(&self->step_title, g_free);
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
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, fault);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, told);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, asked);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, remark_frame);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, uncover);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, remark);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, offers);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, contents);
    gtk_widget_class_bind_template_child(widget_class, PlkLessonPane, next);
}

static void plk_lesson_pane_init(PlkLessonPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *plk_lesson_pane_new(PlkGuide *guide, gboolean for_lecturer)
{
    PlkLessonPane *self = g_object_new(PLK_TYPE_LESSON_PANE, NULL);

    self->guide = g_object_ref(guide);
    self->for_lecturer = for_lecturer;
    self->picture = plk_step_picture_new(plk_guide_get_session(guide), FALSE);
    gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(self->told))),
                               self->picture, GTK_WIDGET(self->told));
    plk_offer_steps(self->contents, guide);
    gtk_widget_set_visible(self->offers, !for_lecturer);
    plk_set_accessible_name(GTK_WIDGET(self), for_lecturer ? _("Notes") : _("Lesson"));
    g_signal_connect_swapped(guide, "changed", G_CALLBACK(update), self);
    update(self);
    return GTK_WIDGET(self);
}
