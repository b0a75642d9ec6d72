/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/gallery.h"

struct _PlkGallery {
    AdwBin parent_instance;
    GtkBox *bar;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(PlkGallery, plk_gallery, ADW_TYPE_BIN)

static void plk_gallery_class_init(PlkGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, "/plk/geometry/gallery.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, bar);
    gtk_widget_class_bind_template_child(widget_class, PlkGallery, stack);
}

static void plk_gallery_init(PlkGallery *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

PlkGallery *plk_gallery_new(void)
{
    return g_object_new(PLK_TYPE_GALLERY, NULL);
}

void plk_gallery_add(PlkGallery *self, GtkWidget *picture, const char *title)
{
    gtk_stack_add_titled(self->stack, picture, NULL, title);
}

void plk_gallery_add_control(PlkGallery *self, GtkWidget *control)
{
    gtk_box_append(self->bar, control);
}
