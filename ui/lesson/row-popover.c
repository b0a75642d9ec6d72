/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/row-popover.h"

#define WIDTH_IN_CHARACTERS 34
#define MAX_LINES 3
#define MAX_HEIGHT 560

static GtkWidget *list_new(void)
{
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    gtk_widget_add_css_class(list, "row-list");
    return list;
}

static GtkViewport *viewport_of(GtkPopover *popover)
{
    return GTK_VIEWPORT(
        gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(gtk_popover_get_child(popover))));
}

GtkWidget *plk_row_popover_new(void)
{
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", list_new(), "scroll-to-focus",
                                       TRUE, "vscroll-policy", GTK_SCROLL_NATURAL, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "propagate-natural-width",
                     TRUE, "max-content-height", MAX_HEIGHT, NULL);

    return g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL);
}

void plk_row_popover_clear(GtkPopover *popover)
{
    gtk_viewport_set_child(viewport_of(popover), list_new());
}

static GtkWidget *label_new(const char *text, const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars",
                                    WIDTH_IN_CHARACTERS, "max-width-chars", WIDTH_IN_CHARACTERS,
                                    "lines", MAX_LINES, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    gtk_widget_add_css_class(label, style_class);
    return label;
}

static void append(GtkPopover *popover, GtkWidget *row)
{
    gtk_box_append(GTK_BOX(gtk_viewport_get_child(viewport_of(popover))), row);
}

void plk_row_popover_add_heading(GtkPopover *popover, const char *heading)
{
    append(popover, label_new(heading, "row-heading"));
}

GtkWidget *plk_row_popover_add(GtkPopover *popover, const char *title, const char *hint,
                               const char *action_name, GVariant *target)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *row = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);

    gtk_box_append(GTK_BOX(box), label_new(title, hint ? "row-title" : "row-plain"));
    if (hint)
        gtk_box_append(GTK_BOX(box), label_new(hint, "row-hint"));
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action_name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, hint ? hint : "", -1);
    g_signal_connect_swapped(row, "clicked", G_CALLBACK(gtk_popover_popdown), popover);
    append(popover, row);
    return row;
}
