/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every child is laid out in the units of stage-plan.h, and scaled to the screen as a whole. */
#include "ui/lesson/stage.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/channel/network-picture.h"
#include "ui/compat/widget.h"
#include "ui/decode/editor.h"
#include "ui/draw/widgets.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/passage.h"
#include "ui/lesson/stage-plan.h"

#define PROGRESS_HEIGHT 5

struct _PlkStage {
    GtkWidget parent_instance;
    PlkGuide *guide;
    PlkPens pens;
    GHashTable *pictures; /* by their PlkSceneType; each is made when it is first needed */
    GtkWidget *picture;   /* of this step, or NULL */
    GtkWidget *editor;
    size_t index; /* of the step on show */
    PlkStagePlan plan;
    PlkSize planned_size;       /* zero to plan afresh */
    gconstpointer planned_code; /* only ever compared */

    GtkWidget *head;
    GtkLabel *title;
    GtkLabel *position;
    GtkWidget *told;
    GtkWidget *asked;
    GtkWidget *foot;
    GtkMenuButton *contents;
    GtkMenuButton *examples;
    GtkLabel *hint;
    GtkWidget *next;
};

G_DEFINE_FINAL_TYPE(PlkStage, plk_stage, GTK_TYPE_WIDGET)

static GtkWidget *picture_of(PlkStage *self, const PlkSceneType *type)
{
    PlkSession *session = plk_guide_get_session(self->guide);
    GtkWidget *picture = g_hash_table_lookup(self->pictures, type);

    if (!picture) {
        picture = type == &plk_network_scene ? plk_network_picture_new(session)
                                             : plk_live_picture_new(session, type);
        g_object_set(picture, "staged", TRUE, NULL);
        gtk_widget_insert_before(picture, GTK_WIDGET(self), self->foot);
        g_hash_table_insert(self->pictures, (gpointer)type, picture);
    }
    return picture;
}

static gboolean shows_received(const PlkStepOfLesson *step)
{
    for (size_t i = 0; i < step->question; i++)
        if (plk_step_block(step, i)->is_received)
            return TRUE;
    return FALSE;
}

static void update(PlkStage *self)
{
    const PlkStepOfLesson *step = plk_guide_get_step(self->guide);
    gboolean covered = plk_guide_is_covered(self->guide);
    size_t index = plk_guide_get_index(self->guide);
    size_t asked = step->blocks->len - step->question;
    GtkWidget *picture = step->picture ? picture_of(self, step->picture->type) : NULL;
    g_autofree char *position = plk_guide_position_text(self->guide);

    /* There Enter goes on, and no key of a clicker is typed into a field that was left behind. */
    if (index != self->index && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        gtk_widget_grab_focus(self->next);
        plk_widget_announce(GTK_WIDGET(self), step->title);
    }
    const PlkInstance *instance =
        plk_session_get_result(plk_guide_get_session(self->guide))->instance;
    if (index != self->index || !instance || instance->code != self->planned_code)
        self->planned_size = (PlkSize){0};
    self->planned_code = instance ? instance->code : NULL;
    self->index = index;
    gtk_label_set_text(self->title, step->title);
    gtk_label_set_text(self->position, position);
    if (covered)
        gtk_label_set_text(self->hint, _("Page Down shows the answer"));
    else
        gtk_label_set_text(self->hint,
                           index + 1 < PLK_LESSON_STEPS ? _("B blanks the screen") : _("The end"));
    plk_passage_show(PLK_PASSAGE(self->told), plk_step_block(step, 0), step->question,
                     step->question);
    plk_passage_show(PLK_PASSAGE(self->asked), plk_step_block(step, step->question), asked,
                     covered ? 1 : asked);
    gtk_widget_set_cursor_from_name(self->asked, covered ? "pointer" : NULL);
    gtk_widget_set_visible(self->editor, shows_received(step));
    if (self->picture && self->picture != picture)
        gtk_widget_set_visible(self->picture, FALSE);
    self->picture = picture;
    if (picture)
        g_object_set(picture, "covered", covered, "visible", TRUE, NULL);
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
    place(passage, (PlkRect){column.x, column.y, column.width * zoom, column.height * zoom}, zoom,
          pixels_per_unit);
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
    const PlkStepOfLesson *step = plk_guide_get_step(self->guide);
    gboolean again = self->planned_size.width == width && self->planned_size.height == height;
    PlkStagePlan plan = plk_stage_plan(step, self->pens, size, again ? &self->plan : NULL);
    double inner = size.width - 2 * PLK_STAGE_MARGIN;

    self->plan = plan;
    /* A mere notice is no pattern for the step that follows it. */
    self->planned_size = step->notes ? (PlkSize){width, height} : (PlkSize){0};
    place(self->head, (PlkRect){PLK_STAGE_MARGIN, 0, inner, PLK_STAGE_HEAD}, 1, scale);
    place(self->foot, (PlkRect){0, size.height - PLK_STAGE_FOOT, size.width, PLK_STAGE_FOOT}, 1,
          scale);
    place_column(self->told, plan.told, plan.zoom, scale);
    place_column(self->asked, plan.asked, plan.zoom, scale);
    plk_passage_set_edited(PLK_PASSAGE(self->told), plan.editor.width > 0);
    gtk_widget_set_child_visible(self->editor, plan.editor.width > 0);
    if (plan.editor.width > 0)
        place_editor(PLK_SHEET(self->editor), plan.editor, scale);
    if (self->picture)
        gtk_widget_set_child_visible(self->picture, plan.picture.width > 0);
    if (plan.picture.width > 0)
        place(self->picture, plan.picture, 1, scale);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlkStage *self = PLK_STAGE(widget);
    int width = gtk_widget_get_width(widget);
    double units = plk_stage_units_per_pixel(width, gtk_widget_get_height(widget));
    double done = (double)(plk_guide_get_index(self->guide) + 1) / PLK_LESSON_STEPS;

    if (gtk_widget_has_css_class(widget, "blank"))
        return;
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

    if (self->guide)
        g_signal_handlers_disconnect_by_data(self->guide, self);
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self))))
        gtk_widget_unparent(child);
    g_clear_pointer(&self->pictures, g_hash_table_unref);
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
    gtk_widget_class_bind_template_child(widget_class, PlkStage, hint);
    gtk_widget_class_bind_template_child(widget_class, PlkStage, next);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
}

static void plk_stage_init(PlkStage *self)
{
    g_autoptr(GMenuModel) contents = plk_guide_contents_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    self->pens = plk_stage_pens_new();
    self->pictures = g_hash_table_new(NULL, NULL);
    plk_passage_set_pens(PLK_PASSAGE(self->told), self->pens);
    plk_passage_set_pens(PLK_PASSAGE(self->asked), self->pens);
    gtk_menu_button_set_menu_model(self->contents, contents);
    gtk_menu_button_set_popover(self->examples, plk_examples_popover_new("win.example"));
    plk_set_accessible_name(GTK_WIDGET(self->contents), _("Steps"));
    plk_set_accessible_name(GTK_WIDGET(self->examples), _("Examples"));
}

GtkWidget *plk_stage_new(PlkGuide *guide)
{
    PlkStage *self = g_object_new(PLK_TYPE_STAGE, NULL);

    self->guide = g_object_ref(guide);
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
