#include "ui/draw/widgets.h"

#include "ui/compat/widget.h"
#include "ui/draw/math-text.h"

GtkWidget *plk_label_new(const char *text, const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "xalign", 0.0, NULL);
    if (text)
        plk_label_set_math(GTK_LABEL(label), text, FALSE);
    if (style_class)
        gtk_widget_add_css_class(label, style_class);
    return label;
}

GtkWidget *plk_heading_new(const char *text)
{
    GtkWidget *label = plk_label_new(text, "plk-heading");
    g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, NULL);
    return label;
}

void plk_label_show(GtkWidget *label, const char *text)
{
    plk_label_set_math(GTK_LABEL(label), text ? text : "", FALSE);
    gtk_widget_set_visible(label, text && *text);
}

void plk_label_remark(GtkWidget *label, const char *text, gboolean is_fault)
{
    plk_set_style_class(label, "plk-fault", is_fault);
    plk_set_style_class(label, "plk-note", !is_fault);
    plk_label_show(label, text);
    if (text)
        plk_widget_announce(label, text);
}

GtkWidget *plk_icon_button_new(const char *icon, const char *name)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    return plk_named(button, name);
}

void plk_set_accessible_name(GtkWidget *widget, const char *name)
{
    /* GTK 4.8 would add the text of a button's own label to the name. */
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* These two give the focus to a button inside them. */
    if (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget))
        plk_set_accessible_name(gtk_widget_get_first_child(widget), name);
}

GtkWidget *plk_mnemonic_button_new(const char *label)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    plk_set_accessible_name(
        button, gtk_label_get_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button)))));
    return button;
}

void plk_set_style_class(GtkWidget *widget, const char *style_class, gboolean wanted)
{
    if (wanted)
        gtk_widget_add_css_class(widget, style_class);
    else
        gtk_widget_remove_css_class(widget, style_class);
}

GtkWidget *plk_box_new(GtkOrientation orientation, int spacing, ...)
{
    GtkWidget *box = gtk_box_new(orientation, spacing);
    va_list children;

    va_start(children, spacing);
    for (GtkWidget *child; (child = va_arg(children, GtkWidget *));)
        gtk_box_append(GTK_BOX(box), child);
    va_end(children);
    return box;
}

GtkWidget *plk_scroller_new(GtkWidget *child)
{
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", child, "scroll-to-focus", TRUE,
                                       "vscroll-policy", GTK_SCROLL_NATURAL, NULL);
    /* It stays focusable: GTK stops there only if no child can, and would else swallow Tab. Such a
     * stop needs a name, which newer GTK denies to a widget without a role. */
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "accessible-role",
                        GTK_ACCESSIBLE_ROLE_GROUP, NULL);
}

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
