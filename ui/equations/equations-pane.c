#include "ui/equations/equations-pane.h"

#include "core/base/error.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/equation-list.h"
#include "ui/equations/export-button.h"
#include "ui/equations/part-chooser.h"
#include "ui/equations/tools.h"

struct _PlkEquationsPane {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    gboolean debugging;
    gboolean following; /* the controls are being set from the problem */

    gboolean has_no_code;

    GtkWidget *heading;
    GtkWidget *own_controls;   /* of Algorithm 1 */
    GtkWidget *given_controls; /* these three are NULL until the user brings a system */
    GtkWidget *verdict;
    GtkWidget *question;
    GtkWidget *form;
    GtkWidget *relations;
    GtkWidget *system_notice;
    GtkWidget *ruled_out;
    GtkWidget *probe_notice;
    GtkWidget *left;
    GtkWidget *list;
    GtkWidget *columns;
    GtkStack *tools; /* NULL until the debugger is first opened */
};

G_DEFINE_FINAL_TYPE(PlkEquationsPane, plk_equations_pane, ADW_TYPE_BIN)

static GParamSpec *debugging_property;

static const struct {
    const char *name;
    const char *title;
    GtkWidget *(*create)(PlkDebugger *debugger);
} tool_pages[] = {
    [PLK_TOOL_ORIGIN] = {"origin", N_("Origin"), plk_origin_view_new},
    [PLK_TOOL_PROBE] = {"probe", N_("Why Not?"), plk_probe_view_new},
    [PLK_TOOL_SOLUTIONS] = {"solutions", N_("Solutions"), plk_solutions_view_new},
    [PLK_TOOL_NEEDED] = {"needed", N_("Needed"), plk_needed_view_new},
};

GtkWidget *plk_tool_scroller_new(GtkWidget *content, const char *name)
{
    GtkWidget *scroller = plk_scrolled(content);
    gtk_widget_add_css_class(content, "tool");
    plk_set_accessible_name(scroller, name);
    return scroller;
}

static void set_notice(GtkWidget *notice, const char *text)
{
    plk_label_show(gtk_widget_get_first_child(notice), text);
    gtk_widget_set_visible(notice, text != NULL);
}

static char *system_notice_text(PlkDebugger *debugger)
{
    if (plk_debugger_choices(debugger)->given)
        return debugger->changed ? g_strdup(_("Equations are switched off or added, and the result "
                                              "above is that of the changed system."))
                                 : NULL;
    if (debugger->exact)
        return NULL;
    g_autofree char *solutions = plk_solutions_summary(debugger);
    const PlkProblem *problem = plk_session_get_result(debugger->session)->problem;
    GString *text = g_string_new(NULL);

    if (solutions)
        /* Translators: %s is "6 solutions, 4 spurious". */
        g_string_printf(text, _("%s. This is not the decoder’s list."), solutions);
    else
        g_string_assign(text, _("The solutions of this system are not the decoder’s list."));
    if (problem->system.relations == PLK_RELATIONS_SHUFFLE &&
        problem->system.form == PLK_FORM_FULL && problem->code.k > 2)
        g_string_append_printf(text, " %s",
                               _("For k ≥ 3 the shuffle relations are too few to define the "
                                 "Grassmannian, so vectors that are not subspaces get through."));
    return g_string_free(text, FALSE);
}

static const char *ruled_out_text(const PlkSystem *system)
{
    if (!system || plk_system_given(system) || !plk_system_part(system)->ruled_out)
        return NULL;
    return plk_system_instance(system)->part_count > 1
               ? _("The rank test rules this component out, so the decoder skips its system.")
               : _("No space of dimension k is this near to the received space.");
}

static void show_choices(PlkEquationsPane *self)
{
    const PlkSystemChoices *choices = &plk_session_get_problem(self->debugger->session)->system;
    self->following = TRUE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->form), choices->form);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->relations), choices->relations);
    gtk_widget_set_sensitive(self->relations, choices->form == PLK_FORM_FULL);
    self->following = FALSE;
}

static void build_for_given(PlkEquationsPane *self)
{
    GtkWidget *header = gtk_widget_get_parent(self->heading);
    GtkBox *all = GTK_BOX(gtk_widget_get_parent(header));
    GtkWidget *chooser = plk_reading_chooser_new(self->debugger);
    gtk_widget_set_halign(chooser, GTK_ALIGN_CENTER);

    self->given_controls = plk_given_header_new(self->debugger);
    self->verdict = plk_verdict_bar_new(self->debugger);
    self->question = plk_tool_scroller_new(chooser, _("Readings of the unknowns"));
    gtk_box_insert_child_after(GTK_BOX(header), self->given_controls, self->heading);
    gtk_box_insert_child_after(all, self->verdict, header);
    gtk_box_insert_child_after(all, self->question, self->verdict);
}

static void share_room(PlkEquationsPane *self)
{
    const PlkResult *result = plk_debugger_result(self->debugger);
    const gboolean is_given = result->problem->system.given != NULL;
    gtk_widget_set_visible(self->own_controls, !is_given && self->debugging);
    gtk_widget_set_visible(self->columns, !result->unread);
    if (is_given && !self->verdict)
        build_for_given(self);
    if (!self->verdict)
        return;
    gtk_widget_set_visible(self->given_controls, is_given);
    gtk_widget_set_visible(self->verdict, is_given);
    gtk_widget_set_visible(self->question, result->unread != NULL);
}

static void refresh(GtkWidget *widget)
{
    PlkEquationsPane *self = PLK_EQUATIONS_PANE(widget);
    PlkDebugger *debugger = self->debugger;
    g_autofree char *size = NULL;
    if (plk_debugger_choices(debugger)->given)
        size = plk_given_title(debugger);
    else if (debugger->system)
        size = plk_system_size_text(debugger->system);
    g_autofree char *system_notice = system_notice_text(debugger);
    g_autofree char *probe_notice = plk_probe_summary(debugger);

    plk_label_set_math(GTK_LABEL(self->heading), size ? size : _("No equations yet"), FALSE);
    set_notice(self->system_notice, system_notice);
    set_notice(self->ruled_out, ruled_out_text(debugger->system));
    set_notice(self->probe_notice, probe_notice);
    show_choices(self);
    share_room(self);
}

static void on_form_chosen(PlkEquationsPane *self)
{
    if (!self->following)
        plk_choices_set_form(self->debugger->session,
                             gtk_drop_down_get_selected(GTK_DROP_DOWN(self->form)));
}

static void on_relations_chosen(PlkEquationsPane *self)
{
    if (!self->following)
        plk_choices_set_relations(self->debugger->session,
                                  gtk_drop_down_get_selected(GTK_DROP_DOWN(self->relations)));
}

static void restore(PlkEquationsPane *self)
{
    plk_choices_restore(self->debugger->session);
}

static void stop_testing(PlkEquationsPane *self)
{
    plk_selection_set_probe(plk_debugger_selection(self->debugger), PLK_PROBE_NONE, NULL);
    plk_selection_set_codeword(plk_debugger_selection(self->debugger), PLK_NO_CODEWORD);
}

static void take_tool(PlkEquationsPane *self)
{
    PlkTool tool = PLK_TOOL_NONE;
    for (PlkTool page = PLK_TOOL_ORIGIN; self->debugging && page <= PLK_TOOL_NEEDED; page++)
        if (g_strcmp0(gtk_stack_get_visible_child_name(self->tools), tool_pages[page].name) == 0)
            tool = page;
    plk_debugger_set_tool(self->debugger, tool);
}

static GtkWidget *while_debugging(PlkEquationsPane *self, GtkWidget *widget)
{
    g_object_bind_property(self, "debugging", widget, "visible", G_BINDING_SYNC_CREATE);
    return widget;
}

static void build_tools(PlkEquationsPane *self)
{
    self->tools = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
    for (PlkTool page = PLK_TOOL_ORIGIN; page <= PLK_TOOL_NEEDED; page++)
        gtk_stack_add_titled(self->tools, tool_pages[page].create(self->debugger),
                             tool_pages[page].name, _(tool_pages[page].title));
    g_signal_connect_object(self->tools, "notify::visible-child-name", G_CALLBACK(take_tool), self,
                            G_CONNECT_SWAPPED);

    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->tools, NULL);
    GtkWidget *right = plk_box_new(GTK_ORIENTATION_VERTICAL, 0, switcher, self->tools, NULL);
    gtk_widget_add_css_class(right, "tools");
    gtk_box_append(GTK_BOX(self->columns), while_debugging(self, right));
    gtk_box_prepend(GTK_BOX(self->left), while_debugging(self, plk_filter_bar_new(self->debugger)));
    gtk_box_append(GTK_BOX(self->left), while_debugging(self, plk_add_bar_new(self->debugger)));
}

static void set_debugging(PlkEquationsPane *self, gboolean debugging)
{
    if (debugging == self->debugging)
        return;
    if (!self->tools)
        build_tools(self);
    self->debugging = debugging;
    take_tool(self);
    g_object_notify_by_pspec(G_OBJECT(self), debugging_property);
}

static void open_tool(PlkEquationsPane *self, PlkTool tool)
{
    set_debugging(self, TRUE);
    gtk_stack_set_visible_child_name(self->tools, tool_pages[tool].name);
}

static void open_origin(PlkEquationsPane *self)
{
    open_tool(self, PLK_TOOL_ORIGIN);
}

/* With no list to compare with, the solutions are what the user came for. */
static void follow(GtkWidget *widget, PlkChange changes)
{
    PlkEquationsPane *self = PLK_EQUATIONS_PANE(widget);
    const gboolean had_code = !self->has_no_code;
    self->has_no_code = plk_problem_has_no_code(plk_debugger_result(self->debugger)->problem);
    plk_debugger_follow(self->debugger, changes);
    if (had_code && self->has_no_code)
        open_tool(self, PLK_TOOL_SOLUTIONS);
}

static GtkWidget *bring_button_new(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Open S_ystem…"), "win.open-system");
    g_menu_append(menu, _("_Paste System"), "win.paste-system");
    return plk_named(g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "document-open-symbolic",
                                  "menu-model", menu, "has-frame", FALSE, "valign",
                                  GTK_ALIGN_CENTER, NULL),
                     _("Check a system of your own"));
}

static GtkWidget *notice_new(PlkEquationsPane *self, const char *button_label, GCallback func)
{
    GtkWidget *notice = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, plk_note_new(NULL), NULL);
    if (button_label) {
        GtkWidget *button = plk_button_for(button_label, func, self);
        gtk_widget_add_css_class(button, "flat");
        gtk_box_append(GTK_BOX(notice), button);
    }
    gtk_widget_add_css_class(notice, "system-notice");
    gtk_widget_set_visible(notice, FALSE);
    return notice;
}

static GtkWidget *header_new(PlkEquationsPane *self)
{
    PlkSession *session = self->debugger->session;
    const char *const forms[] = {_("Full Form"), _("Reduced Form"), NULL};
    const char *const relations[] = {_("Chart Relations"), _("Plücker Relations"),
                                     _("Shuffle Relations"), NULL};
    GtkWidget *debug = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Debug"), "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_set_tooltip_text(debug, _("See where equations come from, switch them off, or add "
                                         "your own"));
    g_object_bind_property(self, "debugging", debug, "active", G_BINDING_BIDIRECTIONAL);

    self->heading = plk_heading_new(NULL);
    self->form = plk_choice_new(_("Form of the system"), forms, G_CALLBACK(on_form_chosen), self);
    self->relations =
        plk_choice_new(_("Set of relations"), relations, G_CALLBACK(on_relations_chosen), self);
    self->own_controls =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 4, self->form, self->relations, NULL);

    GtkWidget *header =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 4, self->heading, self->own_controls,
                    bring_button_new(), plk_export_button_new(session), debug, NULL);
    gtk_widget_add_css_class(header, "pane-header");
    return header;
}

static void build(PlkEquationsPane *self)
{
    self->system_notice = notice_new(self, _("Restore"), G_CALLBACK(restore));
    gtk_widget_add_css_class(self->system_notice, "caution");
    self->ruled_out = notice_new(self, NULL, NULL);
    self->probe_notice = notice_new(self, _("Clear"), G_CALLBACK(stop_testing));
    self->list = plk_equation_list_new(self->debugger);
    g_signal_connect_object(self->list, "opened", G_CALLBACK(open_origin), self, G_CONNECT_SWAPPED);

    /* Notices stand below the list, so that no row moves from under the pointer. */
    self->left = plk_box_new(GTK_ORIENTATION_VERTICAL, 0, self->list, self->ruled_out,
                             self->probe_notice, NULL);
    self->columns = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, self->left, NULL);
    gtk_box_set_homogeneous(GTK_BOX(self->columns), TRUE);
    adw_bin_set_child(ADW_BIN(self), plk_box_new(GTK_ORIENTATION_VERTICAL, 0, header_new(self),
                                                 plk_part_chooser_new(self->debugger->session),
                                                 self->columns, self->system_notice, NULL));
}

static void pane_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, PLK_EQUATIONS_PANE(object)->debugging);
}

static void pane_set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    set_debugging(PLK_EQUATIONS_PANE(object), g_value_get_boolean(value));
}

static gboolean toggle_debugging(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkEquationsPane *self = PLK_EQUATIONS_PANE(widget);
    set_debugging(self, !self->debugging);
    gtk_widget_grab_focus(self->list);
    return TRUE;
}

static void on_mapped(GtkWidget *widget)
{
    follow(widget, 0);
}

static void on_unmapped(PlkEquationsPane *self)
{
    plk_debugger_pause(self->debugger);
}

static void plk_equations_pane_class_init(PlkEquationsPaneClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->get_property = pane_get_property;
    object_class->set_property = pane_set_property;
    debugging_property =
        g_param_spec_boolean("debugging", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object_class, 1, debugging_property);
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "equationspane");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void plk_equations_pane_init(PlkEquationsPane *self)
{
    GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(keys, GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_d, GDK_CONTROL_MASK),
                               gtk_callback_action_new(toggle_debugging, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(keys));
}

GtkWidget *plk_equations_pane_new(PlkSession *session)
{
    PlkEquationsPane *self = g_object_new(PLK_TYPE_EQUATIONS_PANE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(PlkDebugger) debugger = plk_debugger_new(session);

    self->debugger = debugger;
    build(self);
    plk_debugger_watch(debugger, widget, refresh);
    plk_session_watch(
        session, widget,
        PLK_CHANGE_RESULT | PLK_CHANGE_SELECTION | PLK_CHANGE_VIEW | PLK_CHANGE_FOLLOWED, follow);
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmapped), NULL);
    return widget;
}
