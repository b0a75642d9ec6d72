#include "shortcuts.h"

#include <adwaita.h>

#include "core/base/error.h"
#include "ui/draw/adaptive.h"

typedef struct {
    const char *label;
    const char *keys;   /* parted by spaces; the first is the one that is shown */
    const char *action; /* NULL where a widget handles the keys itself */
    gboolean yielding;
} Shortcut;

/* An entry with no keys is a heading. */
static const Shortcut shortcuts[] = {
    {.label = N_("Problem")},
    {N_("Open a problem or a matrix"), "<Control>o", "win.open", FALSE},
    {N_("Open a system of equations"), "<Control><Shift>o", "win.open-system", FALSE},
    {N_("Save"), "<Control>s", "win.save", FALSE},
    {N_("Save under another name"), "<Control><Shift>s", "win.save-as", FALSE},
    {N_("Undo"), "<Control>z", "win.undo", TRUE},
    {N_("Redo"), "<Control><Shift>z <Control>y", "win.redo", TRUE},
    {N_("Paste a matrix or a system"), "<Control>v", "win.paste", TRUE},

    {.label = N_("Decode Page")},
    {N_("Next value of an entry"), "plus", NULL, FALSE},
    {N_("Previous value"), "minus", NULL, FALSE},
    {N_("Type an entry as an expression"), "Return", NULL, FALSE},
    {N_("Add a row"), "<Control>Return", NULL, FALSE},
    {N_("Remove the row"), "<Control>Delete", NULL, FALSE},
    {N_("Copy the matrix or the codeword"), "<Control>c", NULL, FALSE},
    {N_("Choose the code"), "<Control>k", NULL, FALSE},
    {N_("Receive a random word"), "<Control>r", NULL, FALSE},
    {N_("Go to a coordinate"), "<Control>g", NULL, FALSE},

    {.label = N_("Equations and Solver")},
    {N_("Open or close the debugger"), "<Control>d", NULL, FALSE},
    {N_("Switch an equation off or on"), "space", NULL, FALSE},
    {N_("Pin or unpin an equation"), "p", NULL, FALSE},
    {N_("Next step of the solver"), "Right", NULL, FALSE},
    {N_("Previous step of the solver"), "Left", NULL, FALSE},
    {N_("Next solution"), "<Shift>Right", NULL, FALSE},

    {.label = N_("Pages")},
    {N_("Decode"), "<Alt>1", "win.page::decode", FALSE},
    {N_("Solver"), "<Alt>2", "win.page::solver", FALSE},
    {N_("Geometry"), "<Alt>3", "win.page::geometry", FALSE},
    {N_("Channel"), "<Alt>4", "win.page::channel", FALSE},

    {.label = N_("Teaching")},
    {N_("Show or hide the lecture"), "F9", "win.lesson", FALSE},
    {N_("Show the answer, or the next step"), "<Alt>Right", "lesson.next", FALSE},
    {N_("Go back"), "<Alt>Left", "lesson.previous", FALSE},
    {N_("Lecturer’s Notes"), "F7", "win.notes", FALSE},
    {N_("Practice"), "F8", "win.practice", FALSE},

    {.label = N_("Presenting")},
    {N_("Present the lecture"), "F5 <Shift>F5", "win.present", FALSE},
    {N_("Present the pages"), "F11", "win.present-pages", FALSE},
    {N_("Show the answer, or the next step"), "Page_Down", NULL, FALSE},
    {N_("Go back"), "Page_Up", NULL, FALSE},
    {N_("Move within a matrix or a picture"), "<Shift>Right", NULL, FALSE},
    {N_("Blank the screen"), "b", NULL, FALSE},
    {N_("Stop presenting"), "Escape", "win.stop-presenting", TRUE},

    {.label = N_("View")},
    {N_("Zoom in"), "<Control>plus <Control>equal <Control>KP_Add", "win.zoom-in", FALSE},
    {N_("Zoom out"), "<Control>minus <Control>KP_Subtract", "win.zoom-out", FALSE},
    {N_("Normal size"), "<Control>0 <Control>KP_0", "win.zoom-reset", FALSE},

    {.label = N_("General")},
    {N_("Help"), "F1", "app.help", FALSE},
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts", FALSE},
    {N_("Main menu"), "F10", NULL, FALSE},
    {N_("New window"), "<Control>n", "app.new-window", FALSE},
    {N_("Close the window"), "<Control>w", "window.close", FALSE},
    {N_("Quit"), "<Control>q", "app.quit", FALSE},
};

void plk_shortcuts_install(GtkApplication *application)
{
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (!shortcuts[i].action || shortcuts[i].yielding)
            continue;
        g_auto(GStrv) keys = g_strsplit(shortcuts[i].keys, " ", -1);
        gtk_application_set_accels_for_action(application, shortcuts[i].action,
                                              (const char *const *)keys);
    }
}

static void bind(GtkWidget *window, const char *keys, const char *action)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_widget_add_controller(window, controller);
    /* Backwards, because a menu shows the key that was bound last. */
    g_auto(GStrv) each = g_strsplit(keys, " ", -1);
    for (guint i = g_strv_length(each); i-- > 0;)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(controller),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(each[i]),
                             gtk_named_action_new(action)));
}

/* A text field takes Undo and Redo even when it has nothing to undo. Only one that holds text with
 * a history of its own should. */
static gboolean act_unless_typing(GtkWidget *window, GVariant *arguments, gpointer action)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
    if (!GTK_IS_TEXT(focus))
        return FALSE;
    gboolean has_history = gtk_editable_get_enable_undo(GTK_EDITABLE(focus)) &&
                           *gtk_editable_get_text(GTK_EDITABLE(focus)) &&
                           !gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON);
    return !has_history && gtk_widget_activate_action(window, action, NULL);
}

static void bind_before_text_fields(GtkWidget *window, const Shortcut *shortcut)
{
    g_autofree char *alternatives = g_strdelimit(g_strdup(shortcut->keys), " ", '|');
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(
            gtk_shortcut_trigger_parse_string(alternatives),
            gtk_callback_action_new(act_unless_typing, (char *)shortcut->action, NULL)));
    gtk_widget_add_controller(window, controller);
}

void plk_shortcuts_install_yielding(GtkWidget *window)
{
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        const Shortcut *shortcut = &shortcuts[i];
        if (!shortcut->yielding)
            continue;
        bind(window, shortcut->keys, shortcut->action);
        if (g_str_equal(shortcut->action, "win.undo") || g_str_equal(shortcut->action, "win.redo"))
            bind_before_text_fields(window, shortcut);
    }
}

static GtkWidget *row_new(const Shortcut *shortcut)
{
    g_autofree char *first = g_strndup(shortcut->keys, strcspn(shortcut->keys, " "));
    guint key = 0;
    GdkModifierType modifiers = 0;
    gtk_accelerator_parse(first, &key, &modifiers);
    g_autofree char *keys = gtk_accelerator_get_label(key, modifiers);

    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 18);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", _(shortcut->label), "xalign",
                                              0.0, "hexpand", TRUE, "wrap", TRUE, NULL));
    GtkWidget *cap = g_object_new(GTK_TYPE_LABEL, "label", keys, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(cap, "key");
    gtk_box_append(GTK_BOX(row), cap);
    return row;
}

/* GTK's own shortcuts window is deprecated on the newer stack, and neither has its successor. */
void plk_show_shortcuts(GtkWindow *parent)
{
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/plk/gui/shortcuts.ui");
    GtkBox *column = GTK_BOX(gtk_builder_get_object(builder, "first_column"));
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (shortcuts[i].keys) {
            gtk_box_append(column, row_new(&shortcuts[i]));
            continue;
        }
        if (i >= G_N_ELEMENTS(shortcuts) * 2 / 5)
            column = GTK_BOX(gtk_builder_get_object(builder, "second_column"));
        GtkWidget *heading =
            g_object_new(GTK_TYPE_LABEL, "label", _(shortcuts[i].label), "xalign", 0.0, NULL);
        gtk_widget_add_css_class(heading, "heading");
        gtk_box_append(column, heading);
    }
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    bind(GTK_WIDGET(window), "Escape <Control>w", "window.close");
    gtk_window_set_default_size(window, MIN(gtk_widget_get_width(GTK_WIDGET(parent)), 820), 640);
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}
