#include "file-bar.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/wrap-box.h"

struct _PlkFileBar {
    AdwBin parent_instance;
    PlkDocument *document;
    PlkSession *session;
    GtkLabel *message;
    GtkButton *reload;
};

G_DEFINE_FINAL_TYPE(PlkFileBar, plk_file_bar, ADW_TYPE_BIN)

static void name_the_button(PlkFileBar *self)
{
    const char *label =
        plk_session_is_modified(self->session) ? _("Discard Changes and Reload") : _("Reload");
    if (g_strcmp0(label, gtk_button_get_label(self->reload)))
        gtk_button_set_label(self->reload, label);
}

static void on_file_changed(PlkFileBar *self)
{
    const PlkFileState state = plk_document_get_file_state(self->document);
    gtk_widget_set_visible(GTK_WIDGET(self), state != PLK_FILE_KNOWN);
    if (state == PLK_FILE_KNOWN)
        return;
    const char *message = state == PLK_FILE_CHANGED
                              ? _("The file was changed by another program or window.")
                              : _("The file is gone, or can no longer be read.");
    gtk_label_set_text(self->message, message);
    gtk_widget_set_visible(GTK_WIDGET(self->reload), state == PLK_FILE_CHANGED);
    plk_widget_announce(GTK_WIDGET(self), message);
}

static void on_reload(PlkFileBar *self)
{
    plk_document_reload(self->document, TRUE);
}

static void on_close(PlkFileBar *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void plk_file_bar_follow(PlkFileBar *self, PlkDocument *document, PlkSession *session)
{
    self->document = g_object_ref(document);
    self->session = g_object_ref(session);
    g_signal_connect_object(document, "file-changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "changed", G_CALLBACK(name_the_button), self,
                            G_CONNECT_SWAPPED);
    name_the_button(self);
    on_file_changed(self);
}

static void plk_file_bar_finalize(GObject *object)
{
    g_clear_object(&PLK_FILE_BAR(object)->document);
    g_clear_object(&PLK_FILE_BAR(object)->session);
    G_OBJECT_CLASS(plk_file_bar_parent_class)->finalize(object);
}

static void plk_file_bar_class_init(PlkFileBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = plk_file_bar_finalize;
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/gui/file-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkFileBar, message);
    gtk_widget_class_bind_template_child(widget_class, PlkFileBar, reload);
    gtk_widget_class_bind_template_callback(widget_class, on_reload);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void plk_file_bar_init(PlkFileBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
