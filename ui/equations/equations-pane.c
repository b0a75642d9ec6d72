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
    gboolean has_no_code;

    GtkBox *all;
    GtkWidget *header_width;
    GtkWidget *header;
    GtkWidget *heading;
    GtkWidget *bring;
    GtkWidget *columns;
    GtkBox *halves;
    GtkBox *left;
    GtkWidget *ruled_out;
    GtkWidget *probe_notice;
    GtkWidget *system_notice;

    GtkWidget *list;
    GtkWidget *given_controls; /* these three are NULL until the user brings a system */
    GtkWidget *verdict;
    GtkWidget *question;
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
    [PLK_TOOL_PICTURE] = {"picture", N_("Picture"), plk_picture_view_new},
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

static void build_for_given(PlkEquationsPane *self)
{
    GtkWidget *chooser = plk_reading_chooser_new(self->debugger);
    gtk_widget_set_halign(chooser, GTK_ALIGN_CENTER);

    self->given_controls = plk_given_header_new(self->debugger, PLK_ADAPTIVE(self->header_width));
    self->verdict = plk_verdict_bar_new(self->debugger);
    self->question = plk_tool_scroller_new(chooser, _("Readings of the unknowns"));
    gtk_box_insert_child_after(GTK_BOX(self->header), self->given_controls, self->heading);
    gtk_box_insert_child_after(self->all, self->verdict, self->header_width);
    gtk_box_insert_child_after(self->all, self->question, self->verdict);
}

static void share_room(PlkEquationsPane *self)
{
    const PlkResult *result = plk_debugger_result(self->debugger);
    const gboolean is_given = result->problem->system.given != NULL;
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
    plk_label_show(self->ruled_out, ruled_out_text(debugger->system));
    set_notice(self->probe_notice, probe_notice);
    share_room(self);
}

static void restore(PlkEquationsPane *self)
{
    plk_choices_restore(self->debugger->session);
}

static void stop_testing(PlkEquationsPane *self)
{
    if (self->debugger->outline && self->debugger->outline->expected)
        plk_choices_set_text(self->debugger->session, PLK_CHOICE_EXPECT, NULL);
    plk_selection_set_probe(plk_debugger_selection(self->debugger), PLK_PROBE_NONE, NULL);
    plk_selection_set_codeword(plk_debugger_selection(self->debugger), PLK_NO_CODEWORD);
}

static PlkTool tool_on_show(GtkStack *tools)
{
    PlkTool tool = PLK_TOOL_COUNT - 1;
    while (tool > PLK_TOOL_ORIGIN &&
           g_strcmp0(gtk_stack_get_visible_child_name(tools), tool_pages[tool].name) != 0)
        tool--;
    return tool;
}

static void take_tool(PlkEquationsPane *self)
{
    plk_debugger_set_tool(self->debugger,
                          self->debugging ? tool_on_show(self->tools) : PLK_TOOL_NONE);
}

static GtkWidget *while_debugging(PlkEquationsPane *self, GtkWidget *widget)
{
    g_object_bind_property(self, "debugging", widget, "visible", G_BINDING_SYNC_CREATE);
    return widget;
}

static void take_chosen_tool(PlkEquationsPane *self, GParamSpec *property, GtkDropDown *menu)
{
    gtk_stack_set_visible_child_name(
        self->tools, tool_pages[PLK_TOOL_ORIGIN + gtk_drop_down_get_selected(menu)].name);
}

static void show_chosen_tool(GtkDropDown *menu, GParamSpec *property, GtkStack *tools)
{
    gtk_drop_down_set_selected(menu, tool_on_show(tools) - PLK_TOOL_ORIGIN);
}

/* Tabs, or a menu where those do not fit. */
static GtkWidget *tool_chooser_new(PlkEquationsPane *self)
{
    const char *titles[PLK_TOOL_COUNT] = {NULL};
    for (PlkTool page = PLK_TOOL_ORIGIN; page < PLK_TOOL_COUNT; page++)
        titles[page - PLK_TOOL_ORIGIN] = _(tool_pages[page].title);
    GtkWidget *tabs = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->tools, NULL);
    GtkWidget *menu = plk_choice_new(_("Tool"), titles, G_CALLBACK(take_chosen_tool), self);
    g_signal_connect_object(self->tools, "notify::visible-child-name", G_CALLBACK(show_chosen_tool),
                            menu, G_CONNECT_SWAPPED);
    GtkWidget *chooser =
        plk_adaptive_new(plk_box_new(GTK_ORIENTATION_VERTICAL, 0, tabs, menu, NULL), 0);
    plk_adaptive_show_when(PLK_ADAPTIVE(chooser), tabs, FALSE);
    plk_adaptive_show_when(PLK_ADAPTIVE(chooser), menu, TRUE);
    gtk_widget_add_css_class(chooser, "pane-bar");
    return chooser;
}

static void build_tools(PlkEquationsPane *self)
{
    self->tools = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                               "vhomogeneous", FALSE, NULL);
    for (PlkTool page = PLK_TOOL_ORIGIN; page < PLK_TOOL_COUNT; page++)
        gtk_stack_add_titled(self->tools, tool_pages[page].create(self->debugger),
                             tool_pages[page].name, _(tool_pages[page].title));
    g_signal_connect_object(self->tools, "notify::visible-child-name", G_CALLBACK(take_tool), self,
                            G_CONNECT_SWAPPED);

    GtkWidget *right =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 0, tool_chooser_new(self), self->tools, NULL);
    gtk_widget_add_css_class(right, "tools");
    gtk_box_append(self->halves, while_debugging(self, right));
    gtk_box_prepend(self->left, while_debugging(self, plk_filter_bar_new(self->debugger)));
    gtk_box_append(self->left, while_debugging(self, plk_add_bar_new(self->debugger)));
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

/* With no list to compare with, the expected values or the solutions are what the user came for. */
static void follow(GtkWidget *widget, PlkChange changes)
{
    PlkEquationsPane *self = PLK_EQUATIONS_PANE(widget);
    const gboolean had_code = !self->has_no_code;
    self->has_no_code = plk_problem_has_no_code(plk_debugger_result(self->debugger)->problem);
    plk_debugger_follow(self->debugger, changes);
    if (had_code && self->has_no_code)
        open_tool(self, plk_debugger_choices(self->debugger)->expect ? PLK_TOOL_PROBE
                                                                     : PLK_TOOL_SOLUTIONS);
}

/* Notices stand below the list, so that no row moves from under the pointer. */
static void build(PlkEquationsPane *self)
{
    PlkSession *session = self->debugger->session;
    self->list = plk_equation_list_new(self->debugger);
    g_signal_connect_object(self->list, "opened", G_CALLBACK(open_origin), self, G_CONNECT_SWAPPED);
    gtk_box_prepend(self->left, self->list);
    gtk_box_insert_child_after(GTK_BOX(self->header), plk_export_button_new(session), self->bring);
    gtk_box_insert_child_after(self->all, plk_part_chooser_new(session), self->header_width);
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
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = pane_get_property;
    object_class->set_property = pane_set_property;
    debugging_property =
        g_param_spec_boolean("debugging", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object_class, 1, debugging_property);
    gtk_widget_class_set_css_name(widget_class, "equationspane");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/equations-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, all);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, header_width);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, header);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, heading);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, bring);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, columns);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, halves);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, left);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, ruled_out);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, probe_notice);
    gtk_widget_class_bind_template_child(widget_class, PlkEquationsPane, system_notice);
    gtk_widget_class_bind_template_callback(widget_class, stop_testing);
    gtk_widget_class_bind_template_callback(widget_class, restore);
}

static void plk_equations_pane_init(PlkEquationsPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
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
