/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/describe-dialog.h"

G_DECLARE_FINAL_TYPE(PlkDescribeDialog, plk_describe_dialog, PLK, DESCRIBE_DIALOG, AdwWindow)

struct _PlkDescribeDialog {
    AdwWindow parent_instance;
    PlkSession *session;
    GtkEditable *title;
    GtkTextBuffer *comment;
};

G_DEFINE_FINAL_TYPE(PlkDescribeDialog, plk_describe_dialog, ADW_TYPE_WINDOW)

static void set_words(char **place, const char *words)
{
    if (g_strcmp0(*place ? *place : "", words) == 0)
        return;
    g_free(*place);
    *place = *words ? g_strdup(words) : NULL;
}

static gboolean close_request(GtkWindow *window)
{
    PlkDescribeDialog *self = PLK_DESCRIBE_DIALOG(window);
    g_autoptr(PlkProblem) problem = plk_problem_copy(plk_session_get_problem(self->session));
    g_autofree char *comment = NULL;

    g_object_get(self->comment, "text", &comment, NULL);
    set_words(&problem->title, gtk_editable_get_text(self->title));
    set_words(&problem->comment, comment);
    plk_session_edit(self->session, problem);
    return GTK_WINDOW_CLASS(plk_describe_dialog_parent_class)->close_request(window);
}

static void dispose(GObject *object)
{
    g_clear_object(&PLK_DESCRIBE_DIALOG(object)->session);
    G_OBJECT_CLASS(plk_describe_dialog_parent_class)->dispose(object);
}

static void plk_describe_dialog_class_init(PlkDescribeDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/lesson/describe-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkDescribeDialog, title);
    gtk_widget_class_bind_template_child(widget_class, PlkDescribeDialog, comment);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void plk_describe_dialog_init(PlkDescribeDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void plk_show_describe_dialog(GtkWindow *parent, PlkSession *session)
{
    PlkDescribeDialog *self =
        g_object_new(plk_describe_dialog_get_type(), "transient-for", parent, NULL);
    const PlkProblem *problem = plk_session_get_problem(session);

    self->session = g_object_ref(session);
    gtk_editable_set_text(self->title, problem->title ? problem->title : "");
    gtk_text_buffer_set_text(self->comment, problem->comment ? problem->comment : "", -1);
    gtk_widget_grab_focus(GTK_WIDGET(self->title));
    gtk_window_present(GTK_WINDOW(self));
}
