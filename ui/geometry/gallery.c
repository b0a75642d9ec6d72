/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/gallery.h"

#include "core/base/error.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"

struct _PlkGallery {
    AdwBin parent_instance;
    GPtrArray *pictures; /* borrowed from the stack, in the order of `titles` */
    PlkAdaptive *adaptive;
    GtkBox *bar;
    GtkWidget *tabs;
    GtkToggleButton *more;
    GtkDropDown *chooser;
    GtkStringList *titles;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(PlkGallery, plk_gallery, ADW_TYPE_BIN)

static void on_chosen(PlkGallery *self)
{
    guint index = gtk_drop_down_get_selected(self->chooser);

    if (!self->pictures || index >= self->pictures->len)
        return;
    if (!gtk_stack_page_get_visible(gtk_stack_get_page(self->stack, self->pictures->pdata[index])))
        gtk_toggle_button_set_active(self->more, TRUE);
    gtk_stack_set_visible_child(self->stack, self->pictures->pdata[index]);
}

static void on_shown(PlkGallery *self)
{
    guint index = 0;

    if (self->pictures &&
        g_ptr_array_find(self->pictures, gtk_stack_get_visible_child(self->stack), &index))
        gtk_drop_down_set_selected(self->chooser, index);
}

/* A picture that is folded away cannot stay on show. */
static void on_more_toggled(PlkGallery *self)
{
    GtkWidget *shown = self->pictures ? gtk_stack_get_visible_child(self->stack) : NULL;

    if (shown && !gtk_stack_page_get_visible(gtk_stack_get_page(self->stack, shown)))
        gtk_stack_set_visible_child(self->stack, self->pictures->pdata[0]);
}

static void plk_gallery_dispose(GObject *object)
{
    g_clear_pointer(&PLK_GALLERY(object)->pictures, g_ptr_array_unref);
    G_OBJECT_CLASS(plk_gallery_parent_class)->dispose(object);
}

static void plk_gallery_class_init(PlkGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = plk_gallery_dispose;
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/geometry/gallery.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, adaptive);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, bar);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, tabs);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, more);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, chooser);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, titles);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, stack);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_shown);
}

static void plk_gallery_init(PlkGallery *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pictures = g_ptr_array_new();
    plk_set_accessible_name(GTK_WIDGET(self->chooser), _("Picture"));
    g_signal_connect_object(self->more, "notify::active", G_CALLBACK(on_more_toggled), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    plk_adaptive_show_when(self->adaptive, self->tabs, FALSE);
    plk_adaptive_show_when(self->adaptive, GTK_WIDGET(self->chooser), TRUE);
}

PlkGallery *plk_gallery_new(void)
{
    return g_object_new(PLK_TYPE_GALLERY, NULL);
}

void plk_gallery_add(PlkGallery *self, GtkWidget *picture, const char *title)
{
    gtk_stack_add_titled(self->stack, picture, NULL, title);
    gtk_string_list_append(self->titles, title);
    g_ptr_array_add(self->pictures, picture);
}

void plk_gallery_fold(PlkGallery *self, GtkWidget *picture)
{
    gtk_widget_set_visible(GTK_WIDGET(self->more), TRUE);
    g_object_bind_property(self->more, "active", gtk_stack_get_page(self->stack, picture),
                           "visible", G_BINDING_SYNC_CREATE);
}

void plk_gallery_add_control(PlkGallery *self, GtkWidget *control)
{
    gtk_box_append(self->bar, control);
}
