#include "ui/export/panel.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/export/picture.h"

struct _PlkPanel {
    GtkWidget parent_instance;
    const PlkPanelType *type;
    gpointer owner; /* NULL once disposed of */
    PlkCanvasType canvas_type;
    GtkWidget *controls;
    GtkWidget *scroller;
    GtkWidget *canvas;
    GtkWidget *caption;
    GtkWidget *save;
};

G_DEFINE_FINAL_TYPE(PlkPanel, plk_panel, GTK_TYPE_WIDGET)

const char *plk_result_absence(const PlkResult *result)
{
    switch (result->state) {
    case PLK_RESULT_PREPARING:
        return _("Building the code…");
    case PLK_RESULT_DECODING:
        return _("Decoding…");
    case PLK_RESULT_COSTLY:
        return _("This problem takes long to decode. Start it on the Decode page.");
    case PLK_RESULT_STOPPED:
        return _("Decoding was stopped. Start it again on the Decode page.");
    case PLK_RESULT_REFUSED:
        return result->error->message;
    default:
        return NULL;
    }
}

static PlkSize print_size(PlkPanel *self, const PlkPen *pen)
{
    double em = plk_pen_em(pen);

    return (PlkSize){self->type->print_size.width * em, self->type->print_size.height * em};
}

/* Pictures are magnified, and letters that were fitted to whole pixels would then stand unevenly.
 */
static void set_text_to_scale(PangoContext *context)
{
    cairo_font_options_t *options = cairo_font_options_create();

    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(options);
}

static void draw(gpointer data, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkPanel *self = data;
    const char *absence = self->type->absence(self->owner);

    set_text_to_scale(gtk_widget_get_pango_context(self->canvas));
    if (!absence) {
        size = plk_magnify(cr, size, print_size(self, pen));
        self->type->canvas.draw(self->owner, pen, cr, size, spots);
        return;
    }
    double width = MIN(0.9 * size.width, plk_pen_text_width(pen, absence, PLK_TEXT_PLAIN) + 2);
    double height = plk_pen_paragraph(pen, NULL, 0, 0, width, absence, PLK_TEXT_PLAIN, NULL);
    plk_pen_paragraph(pen, cr, (size.width - width) / 2, (size.height - height) / 2, width, absence,
                      PLK_TEXT_PLAIN, &plk_pen_palette(pen)->dim);
}

static PlkSize print(GtkWidget *picture, PlkPen *pen, cairo_t *cr)
{
    PlkPanel *self = PLK_PANEL(picture);
    PlkSize size = print_size(self, pen);

    if (self->type->absence(self->owner))
        return (PlkSize){0, 0};
    self->type->canvas.draw(self->owner, pen, cr, size, NULL);
    return size;
}

static void pointed(gpointer data)
{
    PlkPanel *self = data;

    if (!self->owner)
        return;
    if (self->type->canvas.pointed)
        self->type->canvas.pointed(self->owner);
    plk_panel_changed(self);
    if (gtk_widget_has_visible_focus(self->canvas))
        plk_widget_announce(self->canvas, gtk_label_get_text(GTK_LABEL(self->caption)));
}

static void activate(gpointer data, size_t spot)
{
    PlkPanel *self = data;

    if (!self->type->absence(self->owner))
        self->type->canvas.activate(self->owner, spot);
}

void plk_panel_changed(PlkPanel *self)
{
    const char *absence = self->type->absence(self->owner);
    g_autofree char *caption =
        absence ? g_strdup("") : self->type->describe(self->owner, plk_panel_get_spot(self));

    plk_label_set_math(GTK_LABEL(self->caption), caption, FALSE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, absence ? absence : caption,
                                   -1);
    gtk_widget_set_sensitive(self->save, !absence);
    gtk_widget_queue_draw(self->canvas);
}

void plk_panel_set_least_size(PlkPanel *self, PlkSize size)
{
    PlkSize *least = &self->canvas_type.minimum;

    if (least->width != size.width || least->height != size.height)
        gtk_widget_queue_resize(self->canvas);
    *least = size;
}

void plk_panel_redraw(PlkPanel *self)
{
    gtk_widget_queue_draw(self->canvas);
}

void plk_panel_set_bare(PlkPanel *self, gboolean bare)
{
    gtk_widget_set_visible(gtk_widget_get_first_child(self->controls), !bare);
    gtk_widget_set_visible(self->save, !bare);
    gtk_widget_set_visible(gtk_widget_get_last_child(GTK_WIDGET(self)), !bare);
    plk_set_style_class(GTK_WIDGET(self), "bare", bare);
}

size_t plk_panel_get_spot(PlkPanel *self)
{
    return plk_canvas_get_spot(PLK_CANVAS(self->canvas));
}

void plk_panel_add_control(PlkPanel *self, GtkWidget *control)
{
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    gtk_box_insert_child_after(GTK_BOX(self->controls), control,
                               gtk_widget_get_prev_sibling(self->save));
}

/* The picture comes before its controls, so that a page opens with the focus on a picture. */
static gboolean plk_panel_focus(GtkWidget *widget, GtkDirectionType direction)
{
    PlkPanel *self = PLK_PANEL(widget);
    gboolean forward = direction == GTK_DIR_TAB_FORWARD;
    GtkWidget *first = forward ? self->scroller : self->controls;
    GtkWidget *second = forward ? self->controls : self->scroller;

    if (!forward && direction != GTK_DIR_TAB_BACKWARD)
        return GTK_WIDGET_CLASS(plk_panel_parent_class)->focus(widget, direction);
    return (gtk_widget_get_focus_child(widget) != second &&
            gtk_widget_child_focus(first, direction)) ||
           gtk_widget_child_focus(second, direction);
}

static void plk_panel_dispose(GObject *object)
{
    GtkWidget *child;

    PLK_PANEL(object)->owner = NULL;
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(plk_panel_parent_class)->dispose(object);
}

static void plk_panel_class_init(PlkPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = plk_panel_dispose;
    widget_class->focus = plk_panel_focus;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
    gtk_widget_class_set_css_name(widget_class, "picturepanel");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void plk_panel_init(PlkPanel *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                   GTK_ORIENTATION_VERTICAL);
}

/* Its size does not depend on its text, so that the picture stands still under the pointer. */
static GtkWidget *caption_new(GtkWidget **label)
{
    GtkWidget *frame = gtk_scrolled_window_new();

    *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign",
                          0.0, "yalign", 0.0, NULL);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(frame), GTK_POLICY_NEVER,
                                   GTK_POLICY_EXTERNAL);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(frame), *label);
    gtk_widget_set_can_focus(frame, FALSE);
    gtk_widget_add_css_class(frame, "picture-caption");
    return frame;
}

PlkPanel *plk_panel_new(PlkSession *session, const PlkPanelType *type, gpointer owner)
{
    PlkPanel *self = g_object_new(PLK_TYPE_PANEL, NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", _(type->title), "xalign", 0.0,
                                      "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    self->type = type;
    self->owner = owner;
    self->canvas_type = (PlkCanvasType){type->canvas.minimum, draw, pointed,
                                        type->canvas.activate ? activate : NULL};
    self->canvas = plk_canvas_new(&self->canvas_type, self, _(type->title));
    self->save =
        plk_picture_button_new(session, widget, print, _(type->save_label), type->file_stem);
    self->controls = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    gtk_widget_add_css_class(heading, "picture-heading");
    gtk_box_append(GTK_BOX(self->controls), heading);
    gtk_box_append(GTK_BOX(self->controls), self->save);
    gtk_widget_set_parent(self->controls, widget);
    self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->canvas,
                                  "vscrollbar-policy", GTK_POLICY_NEVER, "focusable", FALSE, NULL);
    gtk_widget_add_css_class(self->scroller, "picture-room");
    gtk_widget_set_parent(self->scroller, widget);
    gtk_widget_set_parent(caption_new(&self->caption), widget);
    return self;
}
