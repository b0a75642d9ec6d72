/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/clicker.h"

typedef enum {
    PRESS_NONE,
    PRESS_NEXT,
    PRESS_PREVIOUS,
    PRESS_BLANK,
    PRESS_FIRST,
    PRESS_LAST,
} Press;

static Press press_of(guint keyval, gboolean shifted, gboolean typing)
{
    switch (keyval) {
    case GDK_KEY_Page_Down:
    case GDK_KEY_KP_Page_Down:
        return PRESS_NEXT;
    case GDK_KEY_Page_Up:
    case GDK_KEY_KP_Page_Up:
        return PRESS_PREVIOUS;
    /* With Shift, the arrows move within a matrix or a picture. */
    case GDK_KEY_Right:
    case GDK_KEY_Down:
        return shifted ? PRESS_NONE : PRESS_NEXT;
    case GDK_KEY_Left:
    case GDK_KEY_Up:
        return shifted ? PRESS_NONE : PRESS_PREVIOUS;
    default:
        break;
    }
    /* A text field needs the rest. */
    switch (typing ? 0 : keyval) {
    case GDK_KEY_space:
        return PRESS_NEXT;
    case GDK_KEY_BackSpace:
        return PRESS_PREVIOUS;
    case GDK_KEY_b:
    case GDK_KEY_B:
    case GDK_KEY_period:
        return PRESS_BLANK;
    case GDK_KEY_Home:
        return shifted ? PRESS_NONE : PRESS_FIRST;
    case GDK_KEY_End:
        return shifted ? PRESS_NONE : PRESS_LAST;
    default:
        return PRESS_NONE;
    }
}

static gboolean on_key_pressed(GtkEventController *controller, guint keyval, guint keycode,
                               GdkModifierType state, PlkGuide *guide)
{
    GtkWidget *window = gtk_event_controller_get_widget(controller);
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    gboolean blank = FALSE;

    /* An open menu keeps its keys. */
    if (!plk_guide_is_staged(guide) || gdk_key_event_is_modifier(event) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return FALSE;
    g_object_get(guide, "blank", &blank, NULL);
    if (blank) {
        g_object_set(guide, "blank", FALSE, NULL);
        return TRUE;
    }
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK))
        return FALSE;

    Press press = press_of(keyval, (state & GDK_SHIFT_MASK) != 0, GTK_IS_TEXT(focus));
    if (press == PRESS_NEXT)
        plk_guide_next(guide);
    else if (press == PRESS_PREVIOUS)
        plk_guide_previous(guide);
    else if (press == PRESS_BLANK)
        g_object_set(guide, "blank", TRUE, NULL);
    else if (press != PRESS_NONE)
        plk_guide_go_to(guide, press == PRESS_FIRST ? 0 : PLK_MAX_LECTURE_STEPS);
    return press != PRESS_NONE;
}

void plk_clicker_attach(GtkWidget *window, PlkGuide *guide)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key_pressed), guide, 0);
    gtk_widget_add_controller(window, keys);
}
