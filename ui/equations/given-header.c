/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the pane's header has for a system of the user's: which reading was taken, and the way back.
 */
#include "core/base/error.h"
#include "core/system/text.h"
#include "core/text/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkGivenHeader, plk_given_header, PLK, GIVEN_HEADER, AdwBin)

struct _PlkGivenHeader {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    GtkWidget *menu;
    GtkWidget *reading;
};

G_DEFINE_FINAL_TYPE(PlkGivenHeader, plk_given_header, ADW_TYPE_BIN)

char *plk_given_title(PlkDebugger *debugger)
{
    const char *source = plk_debugger_choices(debugger)->source;
    g_autofree char *name =
        source ? plk_text_excerpt(source, strlen(source)) : g_strdup(_("Your system"));
    g_autofree char *title = plk_session_is_following(debugger->session, NULL)
                                 /* Translators: a file whose changes the window follows. */
                                 ? g_strdup_printf(_("%s, followed"), name)
                                 : g_strdup(name);
    g_autofree char *size = debugger->system ? plk_system_size_text(debugger->system) : NULL;
    /* Translators: "mine.sing: 22 equations in 10 unknowns". */
    return size ? g_strdup_printf(_("%s: %s"), title, size) : g_steal_pointer(&title);
}

static char *reading_text(const PlkSystem *system)
{
    if (plk_system_has_code(system))
        return plk_given_reading_text(plk_system_given(system), system);
    g_autofree char *field = plk_indexed_text("F", plk_system_field(system)->q);
    /* Translators: %s is a field, such as F₇. */
    return g_strdup_printf(_("over %s, with no code"), field);
}

static void follow(GtkWidget *widget)
{
    PlkGivenHeader *self = PLK_GIVEN_HEADER(widget);
    const PlkSystem *system = self->debugger->system;
    g_autofree char *text = system && plk_system_given(system) ? reading_text(system) : NULL;
    gtk_widget_set_visible(self->menu, text != NULL);
    plk_label_set_math(GTK_LABEL(self->reading), text ? text : "", FALSE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(self->menu)),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text ? text : "", -1);
}

static void put_away(PlkGivenHeader *self)
{
    plk_choices_put_away(self->debugger->session);
    plk_session_toast_with_action(self->debugger->session, _("Back to Algorithm 1"), _("_Undo"),
                                  "win.undo");
}

static void plk_given_header_class_init(PlkGivenHeaderClass *klass)
{
}

static void plk_given_header_init(PlkGivenHeader *self)
{
}

GtkWidget *plk_given_header_new(PlkDebugger *debugger, PlkAdaptive *width)
{
    PlkGivenHeader *self = g_object_new(plk_given_header_get_type(), NULL);
    GtkWidget *popover =
        g_object_new(GTK_TYPE_POPOVER, "child", plk_reading_chooser_new(debugger), NULL);
    GtkWidget *away = plk_icon_button_new("window-close-symbolic", _("Put Away"));
    g_signal_connect_swapped(away, "clicked", G_CALLBACK(put_away), self);

    self->debugger = debugger;
    self->reading = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    plk_adaptive_show_when(width, self->reading, FALSE);
    self->menu =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", self->reading, "popover", popover, "has-frame",
                     FALSE, "always-show-arrow", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    plk_named(self->menu, _("What the unknowns stand for"));
    gtk_widget_add_css_class(self->reading, "given-reading");
    gtk_widget_set_tooltip_text(away, _("Return to the equations of Algorithm 1"));
    adw_bin_set_child(ADW_BIN(self),
                      plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, self->menu, away, NULL));
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
