/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The corrected system, in the user's own syntax. */
#include "core/base/error.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/tools.h"
#include "ui/model/export-file.h"
#include "ui/model/follower.h"

/* A text view lays a line out whole, and a printout may be a single line. */
#define MAX_SHOWN_BYTES 32768

#define WIDTH 680
#define HEIGHT 520

G_DECLARE_FINAL_TYPE(PlkCorrectedDialog, plk_corrected_dialog, PLK, CORRECTED_DIALOG, AdwWindow)

struct _PlkCorrectedDialog {
    AdwWindow parent_instance;
    PlkSession *session;
    char *text;
    GtkTextView *view;
    GtkWidget *cut;
    GtkWidget *write_back;
};

G_DEFINE_FINAL_TYPE(PlkCorrectedDialog, plk_corrected_dialog, ADW_TYPE_WINDOW)

static void copy(PlkCorrectedDialog *self)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), self->text);
    plk_session_toast(self->session, "%s", _("Copied the corrected system"));
    gtk_window_close(GTK_WINDOW(self));
}

static gpointer produce(gpointer text, const PlkWork *work, GError **error)
{
    return g_bytes_new(text, strlen(text));
}

static void save(PlkCorrectedDialog *self)
{
    const char *source = plk_session_get_problem(self->session)->system.source;
    const PlkFileType type = {_("All files"), NULL};
    g_autofree char *name =
        g_strdelimit(g_strconcat("corrected-", source ? source : "system.txt", NULL), "/", '-');
    plk_export_file(self->session, GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                    &type, name, produce, g_strdup(self->text), g_free);
    gtk_window_close(GTK_WINDOW(self));
}

static void write_back(PlkCorrectedDialog *self)
{
    PlkFollower *follower = plk_follower_of(self->session);
    if (follower)
        plk_follower_write_back(
            follower, GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))), self->text);
    gtk_window_close(GTK_WINDOW(self));
}

static void dialog_finalize(GObject *object)
{
    g_object_unref(PLK_CORRECTED_DIALOG(object)->session);
    g_free(PLK_CORRECTED_DIALOG(object)->text);
    G_OBJECT_CLASS(plk_corrected_dialog_parent_class)->finalize(object);
}

static void plk_corrected_dialog_class_init(PlkCorrectedDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = dialog_finalize;
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/corrected-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkCorrectedDialog, view);
    gtk_widget_class_bind_template_child(widget_class, PlkCorrectedDialog, cut);
    gtk_widget_class_bind_template_child(widget_class, PlkCorrectedDialog, write_back);
    gtk_widget_class_bind_template_callback(widget_class, write_back);
    gtk_widget_class_bind_template_callback(widget_class, copy);
    gtk_widget_class_bind_template_callback(widget_class, save);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void plk_corrected_dialog_init(PlkCorrectedDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void plk_show_corrected(PlkSession *session, GtkWidget *parent, const char *text)
{
    PlkCorrectedDialog *self = g_object_new(plk_corrected_dialog_get_type(), "transient-for",
                                            gtk_widget_get_root(parent), NULL);
    const char *end = NULL;
    self->session = g_object_ref(session);
    self->text = g_strdup(text);
    g_utf8_validate_len(text, MIN(strlen(text), MAX_SHOWN_BYTES), &end);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->view), text, (int)(end - text));
    gtk_widget_set_visible(self->cut, *end != '\0');
    gtk_widget_set_visible(self->write_back, plk_follower_of(session) != NULL);
    gtk_window_set_default_size(
        GTK_WINDOW(self), MIN(WIDTH, gtk_widget_get_width(GTK_WIDGET(gtk_widget_get_root(parent)))),
        HEIGHT);
    gtk_window_present(GTK_WINDOW(self));
}
