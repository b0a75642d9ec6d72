/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/document/passage.h"

#include <math.h>

struct _PlkPassage {
    GtkWidget parent_instance;
    PlkExcerpt excerpt;
    size_t shown;
    PlkPens pens;
    gboolean edited;
};

G_DEFINE_FINAL_TYPE(PlkPassage, plk_passage, GTK_TYPE_WIDGET)

static PlkPens pens_of(PlkPassage *self)
{
    /* Asking for the widget's pen also has it drawn again when the palette changes. */
    PlkPen *own = plk_pen_for_widget(GTK_WIDGET(self));

    if (!self->pens.prose)
        return (PlkPens){own, own};
    plk_pen_set_palette(self->pens.prose, plk_pen_palette(own));
    plk_pen_set_palette(self->pens.mathematics, plk_pen_palette(own));
    return self->pens;
}

static void remove_labels(GtkWidget *first)
{
    while (first) {
        GtkWidget *next = gtk_widget_get_next_sibling(first);
        gtk_widget_unparent(first);
        first = next;
    }
}

/* GTK 4.8 gives accessible text to its own labels only, hence these that are never drawn. */
static void describe(PlkPassage *self)
{
    GtkWidget *label = gtk_widget_get_first_child(GTK_WIDGET(self));

    for (size_t i = 0; i < self->shown; i++, label = gtk_widget_get_next_sibling(label)) {
        g_autofree char *text = plk_piece_describe(plk_excerpt_piece(self->excerpt, i));
        if (!label) {
            label = gtk_label_new(NULL);
            gtk_widget_set_parent(label, GTK_WIDGET(self));
            gtk_widget_set_child_visible(label, FALSE);
            gtk_accessible_update_state(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_STATE_HIDDEN, FALSE,
                                        -1);
        }
        gtk_label_set_text(GTK_LABEL(label), text);
    }
    remove_labels(label);
}

static void forget(PlkPassage *self)
{
    if (self->excerpt.prose)
        g_ptr_array_unref((PlkProse *)self->excerpt.prose);
    self->excerpt = (PlkExcerpt){0};
    self->shown = 0;
}

void plk_passage_show(PlkPassage *self, PlkExcerpt excerpt, size_t shown)
{
    g_ptr_array_ref((PlkProse *)excerpt.prose);
    forget(self);
    self->excerpt = excerpt;
    self->shown = shown;
    describe(self);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void plk_passage_set_pens(PlkPassage *self, PlkPens pens)
{
    self->pens = pens;
}

void plk_passage_set_edited(PlkPassage *self, gboolean edited)
{
    if (self->edited != edited)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->edited = edited;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    PlkPassage *self = PLK_PASSAGE(widget);

    *minimum = *natural = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL && for_size > 0)
        *minimum = *natural =
            (int)ceil(plk_flow(self->excerpt, pens_of(self), for_size, NULL).height);
}

static void draw_cover(PlkPen *pen, cairo_t *cr, PlkRect rect)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    GdkRGBA faint = plk_colour_with_alpha(&palette->accent, 0.55);

    plk_pen_wash(pen, cr, rect, &faint);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2, "?",
                 PLK_TEXT_BOLD | PLK_TEXT_CENTRE | PLK_TEXT_LARGE, &palette->accent);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlkPassage *self = PLK_PASSAGE(widget);
    PlkPens pens = pens_of(self);
    double width = gtk_widget_get_width(widget);
    size_t count = self->excerpt.count;
    g_autofree PlkRect *places = g_new0(PlkRect, count + 1);
    double height = plk_flow(self->excerpt, pens, width, places).height;
    /* Italics and scripts reach a little beyond their lines. */
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(-4, -4, (float)width + 8, (float)height + 8));

    gboolean edited = self->edited;
    for (size_t i = 0; i < self->shown; i++) {
        const PlkPiece *piece = plk_excerpt_piece(self->excerpt, i);
        plk_piece_draw(piece, pens, cr, places[i], !(edited && piece->is_received));
        edited &= !piece->is_received;
    }
    if (self->shown < count) {
        double top = height;
        for (size_t i = self->shown; i < count; i++)
            top = MIN(top, places[i].y);
        draw_cover(pens.prose, cr, (PlkRect){0, top, width, height - top});
    }
    cairo_destroy(cr);
}

static void dispose(GObject *object)
{
    remove_labels(gtk_widget_get_first_child(GTK_WIDGET(object)));
    forget(PLK_PASSAGE(object));
    G_OBJECT_CLASS(plk_passage_parent_class)->dispose(object);
}

static void plk_passage_class_init(PlkPassageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget_class, "passage");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void plk_passage_init(PlkPassage *self)
{
}
