#include "equations/widgets.h"

GtkWidget *plk_note_new(const char *css_class)
{
    GtkWidget *note = plk_label_new(NULL, css_class);
    g_object_set(note, "width-chars", 10, "max-width-chars", 10, "hexpand", TRUE, "visible", FALSE,
                 NULL);
    return note;
}

GtkWidget *plk_named(GtkWidget *widget, const char *name)
{
    gtk_widget_set_tooltip_text(widget, name);
    plk_set_accessible_name(widget, name);
    return widget;
}

GtkWidget *plk_button_for(const char *label, GCallback func, gpointer data)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect_object(button, "clicked", func, data, G_CONNECT_SWAPPED);
    return button;
}

GtkWidget *plk_choice_new(const char *name, const char *const *items, GCallback func, gpointer data)
{
    GtkWidget *choice = plk_named(gtk_drop_down_new_from_strings(items), name);
    gtk_widget_set_valign(choice, GTK_ALIGN_CENTER);
    g_signal_connect_object(choice, "notify::selected", func, data, G_CONNECT_SWAPPED);
    return choice;
}

GtkWidget *plk_scrolled(GtkWidget *content)
{
    GtkWidget *scroller = plk_scroller_new(content);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
    return scroller;
}

void plk_entry_set_wrong(GtkWidget *entry, gboolean wrong)
{
    plk_set_style_class(entry, "error", wrong);
    gtk_accessible_update_state(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_STATE_INVALID,
                                wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                -1);
}
