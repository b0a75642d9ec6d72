/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every child is laid out in the units of stage-plan.h, and scaled to the screen as a whole. */
#include "ui/lesson/stage.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/decode/editor.h"
#include "ui/document/passage.h"
#include "ui/draw/widgets.h"
#include "ui/lesson/actions.h"
#include "ui/lesson/stage-plan.h"
#include "ui/lesson/step-picture.h"

#define FAULT_HEIGHT 56.0
#define PROGRESS_HEIGHT 5

struct _PlkStage {
    GtkWidget parent_instance;
    PlkGuide *guide;
    PlkPens pens;
    GtkWidget *picture;
    GtkWidget *editor;
    char *step_title; /* of the step on show */
    PlkStagePlan plan;
    PlkSize planned_size;       /* zero to plan afresh */
    gconstpointer planned_code; /* both are only ever compared */
    gconstpointer planned_step;

    GtkWidget *head;
    GtkLabel *title;
    GtkLabel *position;
    GtkWidget *told;
    GtkWidget *asked;
    GtkWidget *foot;
    GtkMenuButton *contents;
    GtkMenuButton *examples;
    GtkLabel *radius;
    GtkLabel *hint;
    GtkWidget *fault;
    GtkWidget *next;
};

G_DEFINE_FINAL_TYPE(PlkStage, plk_stage, GTK_TYPE_WIDGET)

static gboolean shows_received(const PlkSlide *slide)
{
    for (size_t i = 0; i < slide->question; i++)
        if (plk_prose_piece(slide->prose, i)->is_received)
            return TRUE;
    return FALSE;
}

static void show_foot(PlkStage *self, const PlkSlide *slide)
{
    PlkPosition position = plk_slide_position(slide);
    g_autofree char *position_text = plk_position_text(position);
    g_autofree char *radius = g_strdup_printf(_("Radius %zu"), slide->result->problem->radius);

    gtk_label_set_text(self->position, position_text);
    gtk_label_set_text(self->radius, radius);
    if (plk_guide_is_covered(self->guide))
        gtk_label_set_text(self->hint, _("Page Down shows the answer"));
    else
        gtk_label_set_text(self->hint, position.next ? _("B blanks the screen") : _("The end"));
}

static void update(PlkStage *self)
{
    const PlkSlide *slide = plk_guide_get_slide(self->guide);
    gboolean covered = plk_guide_is_covered(self->guide);

    plk_label_show(self->fault, plk_lecture_file_get_fault(plk_guide_get_file(self->guide)));
    plk_step_picture_show(PLK_STEP_PICTURE(self->picture), slide, covered);
    gtk_widget_set_visible(self->editor, slide && shows_received(slide));
    if (!slide)
        return;

    const PlkInstance *instance = slide->result->instance;
    PlkExcerpt asked = plk_slide_asked(slide);
    gboolean turned = g_strcmp0(self->step_title, slide->step->title) != 0;
    /* There Enter goes on, and no key of a clicker is typed into a field that was left behind. */
    if (turned && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        gtk_widget_grab_focus(self->next);
        plk_widget_announce(GTK_WIDGET(self), slide->title);
    }
    if (turned || !instance || instance->code != self->planned_code ||
        slide->step != self->planned_step)
        self->planned_size = (PlkSize){0};
    self->planned_code = instance ? instance->code : NULL;
    self->planned_step = slide->step;
    g_free(self->step_title);
    self->step_title = g_strdup(slide->step->title);
    gtk_label_set_text(self->title, slide->title);
    show_foot(self, slide);
    plk_passage_show(PLK_PASSAGE(self->told), plk_slide_told(slide), slide->question);
    plk_passage_show(PLK_PASSAGE(self->asked), asked,
                     covered ? slide->answer - slide->question : asked.count);
    gtk_widget_set_cursor_from_name(self->asked, covered ? "pointer" : NULL);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The child gets the rectangle, enlarged by `zoom` unless its least size allows only less. */
static void place(GtkWidget *child, PlkRect rect, double zoom, double pixels_per_unit)
{
    int width;
    int height;

    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    zoom = MIN(zoom, rect.width / MAX(width, 1));
    width = MAX(width, (int)lround(rect.width / zoom));
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    height = MAX(height, (int)lround(rect.height / zoom));

    float scale = (float)(MIN(zoom, (rect.height + 1) / MAX(height, 1)) * pixels_per_unit);
    GskTransform *transform =
        gsk_transform_translate(NULL, &GRAPHENE_POINT_INIT((float)round(rect.x * pixels_per_unit),
                                                           (float)round(rect.y * pixels_per_unit)));
    gtk_widget_allocate(child, width, height, -1, gsk_transform_scale(transform, scale, scale));
}

static void place_column(GtkWidget *passage, PlkColumn column, double zoom, double pixels_per_unit)
{
    gtk_widget_set_child_visible(passage, column.height > 0);
    if (column.height > 0)
        place(passage, (PlkRect){column.x, column.y, column.width * zoom, column.height * zoom},
              zoom, pixels_per_unit);
}

static void place_editor(PlkSheet *editor, PlkRect rect, double pixels_per_unit)
{
    int width;

    gtk_widget_measure(GTK_WIDGET(editor), GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL,
                       NULL);
    double height = (double)MAX(plk_sheet_get_rows(editor), 1) *
                    plk_sheet_cell_rect(editor, (PlkCell){0}).height;
    /* With a unit to spare, so that rounding never calls up a scroll bar. */
    double zoom = MIN(rect.width / (width + 1), rect.height / height);
    double used = (height + 1) * zoom;
    place(GTK_WIDGET(editor),
          (PlkRect){rect.x, rect.y + (rect.height - used) / 2, (width + 1) * zoom, used}, zoom,
          pixels_per_unit);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkStage *self = PLK_STAGE(widget);
    double scale = 1 / plk_stage_units_per_pixel(width, height);
    PlkSize size = {width / scale, height / scale};
    const PlkSlide *slide = plk_guide_get_slide(self->guide);
    gboolean again = self->planned_size.width == width && self->planned_size.height == height;
    PlkStagePlan plan = slide ? plk_stage_plan(slide, self->pens, size, again ? &self->plan : NULL)
                              : (PlkStagePlan){0};
    double inner = size.width - 2 * PLK_STAGE_MARGIN;

    self->plan = plan;
    self->planned_size = (PlkSize){width, height};
    if (gtk_widget_get_visible(self->fault))
        place(self->fault,
              (PlkRect){0, size.height - PLK_STAGE_FOOT - FAULT_HEIGHT, size.width, FAULT_HEIGHT},
              1, scale);
    place(self->head, (PlkRect){PLK_STAGE_MARGIN, 0, inner, PLK_STAGE_HEAD}, 1, scale);
    place(self->foot, (PlkRect){0, size.height - PLK_STAGE_FOOT, size.width, PLK_STAGE_FOOT}, 1,
          scale);
    place_column(self->told, plan.told, plan.zoom, scale);
    place_column(self->asked, plan.asked, plan.zoom, scale);
    plk_passage_set_edited(PLK_PASSAGE(self->told), plan.editor.width > 0);
    gtk_widget_set_child_visible(self->editor, plan.editor.width > 0);
    if (plan.editor.width > 0)
        place_editor(PLK_SHEET(self->editor), plan.editor, scale);
    gtk_widget_set_child_visible(self->picture, plan.picture.width > 0);
    if (plan.picture.width > 0)
        place(self->picture, plan.picture, 1, scale);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlkStage *self = PLK_STAGE(widget);
    int width = gtk_widget_get_width(widget);
    double units = plk_stage_units_per_pixel(width, gtk_widget_get_height(widget));
    const PlkSlide *slide = plk_guide_get_slide(self->guide);

    if (!slide || gtk_widget_has_css_class(widget, "blank"))
        return;

    PlkPosition position = plk_slide_position(slide);
    double done = (double)position.number / (double)position.count;
    gtk_snapshot_append_color(snapshot, &plk_pen_palette(plk_pen_for_widget(widget))->accent,
                              &GRAPHENE_RECT_INIT(0, 0, (float)round(done * width),
                                                  (float)round(PROGRESS_HEIGHT / units)));
    GTK_WIDGET_CLASS(plk_stage_parent_class)->snapshot(widget, snapshot);
}

/* In the order of the children; GTK's own goes by their places, which change from step to step. */
static gboolean focus(GtkWidget *widget, GtkDirectionType direction)
{
    gboolean forward = direction == GTK_DIR_TAB_FORWARD;
    GtkWidget *child = gtk_widget_get_focus_child(widget);

    if (!forward && direction != GTK_DIR_TAB_BACKWARD)
        return child && gtk_widget_child_focus(child, direction);
    if (!child)
        child = forward ? gtk_widget_get_first_child(widget) : gtk_widget_get_last_child(widget);
    for (; child;
         child = forward ? gtk_widget_get_next_sibling(child) : gtk_widget_get_prev_sibling(child))
        if (gtk_widget_get_mapped(child) && gtk_widget_child_focus(child, direction))
            return TRUE;
    return FALSE;
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(plk_stage_parent_class)->map(widget);
    g_object_set(PLK_STAGE(widget)->guide, "blank", FALSE, NULL);
}

static void on_blank_changed(PlkStage *self)
{
    gboolean blank = FALSE;

    g_object_get(self->guide, "blank", &blank, NULL);
    plk_set_style_class(GTK_WIDGET(self), "blank", blank);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pressed(PlkStage *self, int presses, double x, double y, GtkGesture *gesture)
{
    GtkWidget *widget = GTK_WIDGET(self);

    if (gtk_widget_has_css_class(widget, "blank"))
        g_object_set(self->guide, "blank", FALSE, NULL);
    else if (plk_guide_is_covered(self->guide) &&
             gtk_widget_pick(widget, x, y, GTK_PICK_DEFAULT) == self->asked)
        plk_guide_next(self->guide);
    else
        return;
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_refused(PlkStage *self, const char *why)
{
    plk_session_toast(plk_guide_get_session(self->guide), "%s", why);
}

static void dispose(GObject *object)
{
    PlkStage *self = PLK_STAGE(object);
    GtkWidget *child;

    if (self->guide) {
        g_signal_handlers_disconnect_by_data(self->guide, self);
        plk_step_picture_show(PLK_STEP_PICTURE(self->picture), NULL, FALSE);
    }
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self))))
        gtk_widget_unparent(child);
    g_clear_pointer(&self->step_title, g_free);
    g_clear_object(&self->guide);
    plk_stage_pens_clear(&self->pens);
    G_OBJECT_CLASS(plk_stage_parent_class)->dispose(object);
}

static void plk_stage_class_init(PlkStageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot;
    widget_class->focus = focus;
    widget_class->map = map;
    g_type_ensure(PLK_TYPE_PASSAGE);
    gtk_widget_class_set_css_name(widget_class, "lessonstage");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/lesson/stage.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkStage, head);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, title);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, position);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, told);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, asked);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, foot);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, contents);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, examples);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, radius);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, hint);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, fault);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, next);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
}

static void plk_stage_init(PlkStage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pens = plk_stage_pens_new();
    plk_passage_set_pens(PLK_PASSAGE(self->told), self->pens);
    plk_passage_set_pens(PLK_PASSAGE(self->asked), self->pens);
    plk_set_accessible_name(GTK_WIDGET(self->contents), _("Steps"));
    plk_set_accessible_name(GTK_WIDGET(self->examples), _("Examples"));
}

GtkWidget *plk_stage_new(PlkGuide *guide)
{
    PlkStage *self = g_object_new(PLK_TYPE_STAGE, NULL);

    self->guide = g_object_ref(guide);
    plk_offer_steps(self->contents, guide);
    plk_offer_examples(self->examples, guide);
    self->picture = plk_step_picture_new(plk_guide_get_session(guide), TRUE);
    gtk_widget_insert_after(self->picture, GTK_WIDGET(self), self->asked);
    self->editor = plk_editor_new(plk_guide_get_session(guide));
    plk_matrix_view_set_numbered(PLK_MATRIX_VIEW(self->editor), FALSE);
    gtk_widget_add_css_class(self->editor, "stage-editor");
    gtk_widget_set_tooltip_text(self->editor, _("Click an entry, and type another value"));
    gtk_widget_insert_after(self->editor, GTK_WIDGET(self), self->told);
    g_signal_connect_swapped(self->editor, "refused", G_CALLBACK(on_refused), self);
    g_signal_connect_swapped(guide, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(guide, "notify::blank", G_CALLBACK(on_blank_changed), self);
    update(self);
    return GTK_WIDGET(self);
}
