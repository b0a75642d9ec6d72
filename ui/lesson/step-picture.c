/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/step-picture.h"

#include <math.h>

#include "ui/channel/network-picture.h"
#include "ui/lesson/pictures.h"

/* Beside the pages, the question must stay in sight below the picture. */
#define MAX_SHARE_OF_WINDOW 0.42
#define MAX_ENLARGEMENT 1.1

struct _PlkStepPicture {
    GtkWidget parent_instance;
    PlkSession *session;
    gboolean with_panes;
    GHashTable *children; /* by their PlkSceneType or interned name; made when first needed */
    GtkWidget *shown;     /* or NULL */

    /* Of the last slide, which may be gone. */
    char *title;
    gboolean covered;
    size_t radius;
};

G_DEFINE_FINAL_TYPE(PlkStepPicture, plk_step_picture, GTK_TYPE_WIDGET)

static GtkWidget *child_for(PlkStepPicture *self, const PlkSlide *slide)
{
    const char *pane = self->with_panes && slide->step->pane ? slide->step->pane : NULL;
    const PlkSceneType *type = slide->picture ? slide->picture->type : NULL;
    gconstpointer key = pane ? (gconstpointer)g_intern_string(pane) : type;
    GtkWidget *child = g_hash_table_lookup(self->children, key);

    if (child || !key)
        return child;
    if (pane) {
        child = plk_pane_new(pane, self->session);
        gtk_widget_add_css_class(child, "step-pane");
    } else {
        child = type == &plk_network_scene ? plk_network_picture_new(self->session)
                                           : plk_live_picture_new(self->session, type);
        g_object_set(child, "staged", TRUE, NULL);
        plk_live_picture_lend(PLK_LIVE_PICTURE(child), NULL);
    }
    gtk_widget_set_parent(child, GTK_WIDGET(self));
    g_hash_table_insert(self->children, (gpointer)key, child);
    return child;
}

static void set_in_motion(PlkStepPicture *self, const PlkSlide *slide, gboolean arrives,
                          gboolean covered)
{
    PlkLivePicture *picture = PLK_LIVE_PICTURE(self->shown);
    guint motion = slide->picture->type->motion;
    guint cause = 0;

    /* Going back finds a step with its answer, and at rest. */
    if (arrives && (!plk_slide_has_answer(slide) || slide->step->picture_is_open))
        cause = PLK_MOVES_ON_ARRIVAL | PLK_MOVES_ON_ANSWER;
    else if (arrives)
        cause = covered ? PLK_MOVES_ON_ARRIVAL : 0;
    else if (slide->result->problem->radius != self->radius)
        cause = PLK_MOVES_WITH_RADIUS;
    else if (self->covered && !covered)
        cause = PLK_MOVES_ON_ANSWER;

    if (motion & cause)
        plk_live_picture_move(picture, arrives ? 0 : self->radius);
    else if (arrives || (covered && !self->covered && motion & PLK_MOVES_ON_ANSWER))
        plk_live_picture_rest(picture);
}

void plk_step_picture_show(PlkStepPicture *self, const PlkSlide *slide, gboolean covered)
{
    GtkWidget *child = slide ? child_for(self, slide) : NULL;
    gboolean arrives =
        child != self->shown || (slide && g_strcmp0(slide->step->title, self->title));

    if (self->shown && self->shown != child) {
        gtk_widget_set_visible(self->shown, FALSE);
        if (PLK_IS_LIVE_PICTURE(self->shown))
            plk_live_picture_lend(PLK_LIVE_PICTURE(self->shown), NULL);
    }
    self->shown = child;
    gtk_widget_set_visible(GTK_WIDGET(self), child != NULL);
    if (!child)
        return;
    covered &= !slide->step->picture_is_open;
    if (PLK_IS_LIVE_PICTURE(child)) {
        plk_live_picture_lend(PLK_LIVE_PICTURE(child), slide->picture);
        g_object_set(child, "covered", covered, NULL);
    }
    gtk_widget_set_visible(child, TRUE);
    if (PLK_IS_LIVE_PICTURE(child))
        set_in_motion(self, slide, arrives, covered);
    g_free(self->title);
    self->title = g_strdup(slide->step->title);
    self->covered = covered;
    self->radius = slide->result->problem->radius;
    if (!self->with_panes)
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A stage gives the picture its room; a pane asks how high it is at that width. */
static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    PlkStepPicture *self = PLK_STEP_PICTURE(widget);

    *minimum = *natural = 0;
    if (!self->shown)
        return;
    gtk_widget_measure(self->shown, orientation, for_size, minimum, natural, NULL, NULL);
    if (self->with_panes || orientation == GTK_ORIENTATION_HORIZONTAL || for_size <= 0)
        return;

    const PlkScene *scene = plk_live_picture_get_scene(PLK_LIVE_PICTURE(self->shown));
    PlkPen *pen = plk_pen_for_widget(widget);
    double em = plk_pen_em(pen);
    PlkSize size = plk_scene_measure(scene, pen);
    if (scene->type->upright_size.width > 0 && size.width > scene->type->upright_size.width * em)
        size =
            (PlkSize){scene->type->upright_size.width * em, scene->type->upright_size.height * em};
    double height = size.height * MIN(for_size / size.width, MAX_ENLARGEMENT);
    double most =
        MAX_SHARE_OF_WINDOW * gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(widget)));
    *minimum = *natural = MAX(*minimum, (int)ceil(MIN(height, most)));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkStepPicture *self = PLK_STEP_PICTURE(widget);

    if (self->shown)
        gtk_widget_allocate(self->shown, width, height, -1, NULL);
}

static void dispose(GObject *object)
{
    PlkStepPicture *self = PLK_STEP_PICTURE(object);
    GtkWidget *child;

    plk_step_picture_show(self, NULL, FALSE);
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self))))
        gtk_widget_unparent(child);
    g_clear_pointer(&self->children, g_hash_table_unref);
    g_clear_pointer(&self->title, g_free);
    G_OBJECT_CLASS(plk_step_picture_parent_class)->dispose(object);
}

static void plk_step_picture_class_init(PlkStepPictureClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void plk_step_picture_init(PlkStepPicture *self)
{
    self->children = g_hash_table_new(NULL, NULL);
}

GtkWidget *plk_step_picture_new(PlkSession *session, gboolean with_panes)
{
    PlkStepPicture *self = g_object_new(PLK_TYPE_STEP_PICTURE, NULL);

    self->session = session;
    self->with_panes = with_panes;
    return GTK_WIDGET(self);
}
