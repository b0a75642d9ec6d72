#include "window.h"

#include "actions.h"
#include "core/base/error.h"
#include "file-bar.h"
#include "focus.h"
#include "intake.h"
#include "presentation.h"
#include "recent.h"
#include "shortcuts.h"
#include "ui/channel/channel-page.h"
#include "ui/compat/widget.h"
#include "ui/decode/page.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/geometry/geometry-page.h"
#include "ui/lesson/actions.h"
#include "ui/lesson/clicker.h"
#include "ui/lesson/document-export.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/lesson-pane.h"
#include "ui/lesson/notes.h"
#include "ui/lesson/stage.h"
#include "ui/practice/practice.h"
#include "ui/solver/solver-page.h"
#include "welcome.h"

typedef struct {
    const char *name;
    const char *title;
    const char *icon;
    GtkWidget *(*create)(PlkSession *session);
    gboolean needs_code;
} Page;

/* Each is built when it is first shown. */
static const Page pages[] = {
    {"decode", N_("Decode"), "plk-decode-symbolic", plk_decode_page_new, FALSE},
    {"solver", N_("Solver"), "plk-solver-symbolic", plk_solver_page_new, FALSE},
    {"geometry", N_("Geometry"), "plk-geometry-symbolic", plk_geometry_page_new, TRUE},
    {"channel", N_("Channel"), "plk-channel-symbolic", plk_channel_page_new, TRUE},
};

struct _PlkWindow {
    AdwApplicationWindow parent_instance;
    GSettings *settings;
    PlkSession *session;
    PlkDocument *document;
    PlkGuide *guide;
    GtkWindow *notes; /* NULL until they are asked for */

    PlkAdaptive *frame;
    GtkWidget *header;
    GtkWidget *page_bar; /* the header's switcher, in a narrow window */
    PlkWelcome *welcome;
    PlkAdaptive *beside_lesson;
    PlkFileBar *file_bar;
    AdwToastOverlay *toasts;
    GtkWidget *desk; /* the pages and the lesson's pane */
    AdwViewStack *stack;
    AdwBin *lesson_slot;
    AdwBin *stage_slot;
    GtkMenuButton *teach_button;
    AdwSplitButton *open_button;
    GtkLabel *name_label;
    GtkWidget *modified_mark;
    GMenu *recent_menu;
    GtkMenuButton *examples_button;
    GMenu *export_menu;
    GMenu *lecture_menu;
};

G_DEFINE_FINAL_TYPE(PlkWindow, plk_window, ADW_TYPE_APPLICATION_WINDOW)

PlkSession *plk_window_get_session(PlkWindow *self)
{
    return self->session;
}

PlkDocument *plk_window_get_document(PlkWindow *self)
{
    return self->document;
}

void plk_window_welcome(PlkWindow *self)
{
    plk_welcome_offer(self->welcome, self->settings);
}

static void enable_action(PlkWindow *self, const char *name, gboolean enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static void update_title(PlkWindow *self)
{
    gboolean modified = plk_document_has_unsaved_work(self->document);
    g_autofree char *name = plk_document_dup_name(self->document);
    g_autofree char *title =
        g_strdup_printf("%s%s – %s", modified ? "• " : "", name, g_get_application_name());
    if (!g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))))
        return;
    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_label_set_text(self->name_label, name);
    gtk_widget_set_visible(self->modified_mark, modified);
}

static void on_file_changed(PlkWindow *self)
{
    GFile *file = plk_document_get_file(self->document);
    g_autofree char *location = file ? g_file_get_parse_name(file) : NULL;
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->name_label), location);
    update_title(self);
}

static void on_toast(PlkWindow *self, AdwToast *toast)
{
    adw_toast_overlay_add_toast(self->toasts, g_object_ref(toast));
    plk_toast_announce(toast, GTK_WIDGET(self->toasts));
}

static gboolean lesson_covers_pages(PlkWindow *self)
{
    return gtk_widget_get_visible(GTK_WIDGET(self->lesson_slot)) &&
           plk_adaptive_is_narrow(self->beside_lesson);
}

static void set_face(gpointer button, gboolean narrow, const char *label, const char *icon,
                     const char *name)
{
    g_object_set(button, narrow ? "icon-name" : "label", narrow ? icon : label, NULL);
    plk_set_accessible_name(button, name);
}

/* A narrow header has icons for words, and leaves the switcher to the bottom of the window. */
static void fit_header(PlkWindow *self)
{
    const gboolean narrow = plk_adaptive_is_narrow(self->frame);
    set_face(self->open_button, narrow, _("Open"), "document-open-symbolic", _("Open"));
    set_face(self->examples_button, narrow, _("E_xamples"), "view-list-symbolic", _("Examples"));
    set_face(self->teach_button, narrow, _("_Teach"), "plk-teach-symbolic", _("Teach"));
}

/* The lesson stands beside the pages. On a stage or in a narrow window it takes their place. */
static void arrange(PlkWindow *self)
{
    gboolean staged = plk_guide_is_staged(self->guide);
    gboolean was_staged = gtk_widget_get_visible(GTK_WIDGET(self->stage_slot));
    gboolean open = FALSE;
    gboolean was_covered = !gtk_widget_get_visible(GTK_WIDGET(self->stack));

    g_object_get(self->guide, "open", &open, NULL);
    if (open && !adw_bin_get_child(self->lesson_slot))
        adw_bin_set_child(self->lesson_slot, plk_lesson_pane_new(self->guide, FALSE));
    if (staged && !adw_bin_get_child(self->stage_slot))
        adw_bin_set_child(self->stage_slot, plk_stage_new(self->guide));
    gtk_widget_set_visible(GTK_WIDGET(self->lesson_slot), open);
    gtk_widget_set_visible(GTK_WIDGET(self->stage_slot), staged);
    gtk_widget_set_visible(self->desk, !staged);
    gtk_widget_set_visible(self->header, !staged);
    gtk_widget_set_visible(self->page_bar, !staged && plk_adaptive_is_narrow(self->frame));
    gtk_widget_set_visible(GTK_WIDGET(self->stack), !lesson_covers_pages(self));
    gtk_widget_set_hexpand(GTK_WIDGET(self->lesson_slot), lesson_covers_pages(self));
    if (open || plk_view_get_presenting(plk_session_get_view(self->session)))
        gtk_widget_set_visible(GTK_WIDGET(self->welcome), FALSE);
    /* On a stage, the clicker has the keys that an answer is typed with. */
    enable_action(self, "practice", !staged);
    if (staged != was_staged || lesson_covers_pages(self) != was_covered)
        plk_focus_into(GTK_WINDOW(self), staged ? GTK_WIDGET(self->stage_slot)
                                         : lesson_covers_pages(self)
                                             ? GTK_WIDGET(self->lesson_slot)
                                             : adw_view_stack_get_visible_child(self->stack));
}

/* A bare system of the user's has nothing to draw, send or teach. */
static void offer_what_needs_a_code(PlkWindow *self)
{
    gboolean has_code = !plk_problem_has_no_code(plk_session_get_problem(self->session));

    if (!has_code && !plk_session_is_visiting(self->session))
        g_object_set(self->guide, "open", FALSE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *holder = adw_view_stack_get_child_by_name(self->stack, pages[i].name);
        adw_view_stack_page_set_visible(adw_view_stack_get_page(self->stack, holder),
                                        has_code || !pages[i].needs_code);
    }
}

static void on_session_changed(PlkWindow *self, guint changes)
{
    if (changes & PLK_CHANGE_PROBLEM)
        offer_what_needs_a_code(self);
    /* Its sentence is not about a user's own system. */
    if (plk_session_get_problem(self->session)->system.given)
        gtk_widget_set_visible(GTK_WIDGET(self->welcome), FALSE);
    if (changes & PLK_CHANGE_SCALE)
        arrange(self);
    if (changes & PLK_CHANGE_HISTORY) {
        enable_action(self, "undo", plk_session_can_undo(self->session));
        enable_action(self, "redo", plk_session_can_redo(self->session));
        update_title(self);
    }
}

static void on_page_shown(PlkWindow *self)
{
    AdwBin *holder = ADW_BIN(adw_view_stack_get_visible_child(self->stack));
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        AdwBin *each = ADW_BIN(adw_view_stack_get_child_by_name(self->stack, pages[i].name));
        if (each == holder && !adw_bin_get_child(each))
            adw_bin_set_child(each, pages[i].create(self->session));
        /* Otherwise a screen reader finds the other pages too, and their styles are kept up. */
        if (adw_bin_get_child(each))
            gtk_widget_set_visible(adw_bin_get_child(each), each == holder);
    }

    if (plk_guide_is_staged(self->guide) || lesson_covers_pages(self))
        g_object_set(self->guide, "open", FALSE, NULL);

    /* The keys go to the new page, unless the user is moving along the switcher. */
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (!focus || !gtk_widget_get_ancestor(focus, ADW_TYPE_VIEW_SWITCHER) ||
        !gtk_window_get_focus_visible(GTK_WINDOW(self)))
        plk_focus_into(GTK_WINDOW(self), GTK_WIDGET(holder));
}

/* The page that is chosen already sends no notice, and must come back all the same. */
static void on_page_bar_pressed(PlkWindow *self)
{
    if (lesson_covers_pages(self))
        g_object_set(self->guide, "open", FALSE, NULL);
}

static void on_recent_menu_shown(PlkWindow *self)
{
    plk_recent_fill_menu(self->recent_menu);
}

static void on_focus_page(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    plk_focus_into(GTK_WINDOW(self), adw_view_stack_get_visible_child(PLK_WINDOW(self)->stack));
}

static void on_notes(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    PlkWindow *self = data;

    if (!self->notes)
        self->notes = plk_notes_window_new(GTK_WINDOW(self), self->guide);
    g_object_set(self->guide, "open", TRUE, NULL);
    plk_notes_window_present(self->notes, GTK_WINDOW(self));
}

static void add_property_action(PlkWindow *self, const char *name, gpointer object,
                                const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

static void add_actions(PlkWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "focus-page", .activate = on_focus_page},
        {.name = "notes", .activate = on_notes},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    plk_actions_attach(self);
    add_property_action(self, "page", self->stack, "visible-child-name");
    add_property_action(self, "lesson", self->guide, "open");
    plk_guide_add_actions(self->guide, GTK_WIDGET(self));
    plk_clicker_attach(GTK_WIDGET(self), self->guide);
    plk_shortcuts_install_yielding(GTK_WIDGET(self));
}

static void add_pages(PlkWindow *self)
{
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++)
        adw_view_stack_add_titled_with_icon(self->stack, adw_bin_new(), pages[i].name,
                                            _(pages[i].title), pages[i].icon);
    g_signal_connect_swapped(self->stack, "notify::visible-child", G_CALLBACK(on_page_shown), self);
    on_page_shown(self);

    GtkEventController *press = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    gtk_event_controller_set_propagation_phase(press, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(press, "pressed", G_CALLBACK(on_page_bar_pressed), self);
    gtk_widget_add_controller(self->page_bar, press);
}

static void restore_size(PlkWindow *self)
{
    int width = 0;
    int height = 0;
    g_settings_get(self->settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), MAX(width, 1), MAX(height, 1));
    if (g_settings_get_boolean(self->settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
}

static void remember_size(PlkWindow *self)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(self->settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(self->settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
}

PlkWindow *plk_window_new(GtkApplication *application, GSettings *settings)
{
    PlkWindow *self = g_object_new(PLK_TYPE_WINDOW, "application", application, NULL);
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    self->settings = g_object_ref(settings);
    self->session = plk_session_new(example);
    self->guide = plk_guide_new(self->session);
    self->document = plk_document_new(self->session, GTK_WINDOW(self));
    g_signal_connect_object(self->session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->session, "toast", G_CALLBACK(on_toast), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "file-changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(plk_session_get_unsaved(self->session), "changed",
                            G_CALLBACK(update_title), self, G_CONNECT_SWAPPED);
    plk_file_bar_follow(self->file_bar, self->document, self->session);

    /* So that a dialog blocks only its own window. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(self));

    add_actions(self);
    plk_focus_guard(GTK_WINDOW(self));
    /* Before the first page takes the focus, which it would lose when this moves it. */
    plk_practice_attach(GTK_APPLICATION_WINDOW(self), self->session, self->toasts);
    add_pages(self);
    plk_presentation_attach(GTK_APPLICATION_WINDOW(self), self->session, settings);
    plk_intake_attach(self);
    gtk_menu_button_set_popover(self->examples_button, plk_examples_popover_new("win.example"));
    g_signal_connect_object(self->guide, "notify::open", G_CALLBACK(arrange), self,
                            G_CONNECT_SWAPPED);
    plk_document_export_attach(GTK_APPLICATION_WINDOW(self), self->session, self->export_menu);
    g_signal_connect_swapped(self->frame, "notify::narrow", G_CALLBACK(fit_header), self);
    g_signal_connect_swapped(self->frame, "notify::narrow", G_CALLBACK(arrange), self);
    g_signal_connect_swapped(self->beside_lesson, "notify::narrow", G_CALLBACK(arrange), self);
    fit_header(self);
    restore_size(self);
    on_session_changed(self, PLK_CHANGE_HISTORY);
    return self;
}

static gboolean plk_window_close_request(GtkWindow *window)
{
    PlkWindow *self = PLK_WINDOW(window);
    /* On the newer stack the parent class closes a dialog that is up, in place of the window. */
    if (GTK_WINDOW_CLASS(plk_window_parent_class)->close_request(window))
        return TRUE;
    remember_size(self);
    plk_document_close(self->document);
    return TRUE;
}

/* A destroyed window may be disposed of much later, if anything still refers to it. */
static void on_application_changed(PlkWindow *self)
{
    if (!self->document || gtk_window_get_application(GTK_WINDOW(self)))
        return;
    plk_document_detach(self->document);
    g_clear_pointer(&self->notes, gtk_window_destroy);
}

static void plk_window_dispose(GObject *object)
{
    PlkWindow *self = PLK_WINDOW(object);
    if (self->document) {
        plk_document_detach(self->document);
        g_signal_handlers_disconnect_by_data(self->stack, self);
        g_signal_handlers_disconnect_by_data(self->session, self);
        g_signal_handlers_disconnect_by_data(self->guide, self);
        g_signal_handlers_disconnect_by_data(self->document, self);
        g_signal_handlers_disconnect_by_data(plk_session_get_unsaved(self->session), self);
        gtk_widget_insert_action_group(GTK_WIDGET(self), "lesson", NULL);
        /* They hold the stack and the guide. */
        g_action_map_remove_action(G_ACTION_MAP(self), "page");
        g_action_map_remove_action(G_ACTION_MAP(self), "lesson");
    }
    g_clear_object(&self->document);
    g_clear_object(&self->guide);
    g_clear_object(&self->session);
    g_clear_object(&self->settings);
    G_OBJECT_CLASS(plk_window_parent_class)->dispose(object);
}

static void plk_window_class_init(PlkWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = plk_window_close_request;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    g_type_ensure(PLK_TYPE_FILE_BAR);
    g_type_ensure(PLK_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/gui/window.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, header);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, file_bar);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, desk);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, stage_slot);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, teach_button);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, frame);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, page_bar);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, welcome);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, beside_lesson);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, lesson_slot);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, name_label);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, modified_mark);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, examples_button);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, export_menu);
    gtk_widget_class_bind_template_child(widget_class, PlkWindow, lecture_menu);
}

static void plk_window_init(PlkWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GMenuModel) lectures = plk_lecture_menu_new();
    g_menu_append_section(self->lecture_menu, NULL, lectures);
    GtkWidget *recent = GTK_WIDGET(adw_split_button_get_popover(self->open_button));
    g_signal_connect_swapped(recent, "show", G_CALLBACK(on_recent_menu_shown), self);
    /* The older stack leaves the arrow without a name. */
    GtkWidget *arrow = gtk_widget_get_parent(recent);
    gtk_accessible_update_property(GTK_ACCESSIBLE(arrow), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Recent Files"), -1);
    g_signal_connect(self, "notify::application", G_CALLBACK(on_application_changed), NULL);
}
