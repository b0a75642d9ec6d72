#include "ui/decode/sidebar.h"

#include "core/base/error.h"
#include "ui/code/cell-sheet.h"
#include "ui/code/dialog.h"
#include "ui/code/steppers.h"
#include "ui/code/summary.h"
#include "ui/decode/clipboard.h"
#include "ui/decode/editor.h"
#include "ui/decode/random-popover.h"
#include "ui/draw/widgets.h"

struct _PlkSidebar {
    GtkBox parent_instance;
    PlkSession *session;
    GtkWidget *content;
    GtkWidget *steppers;
    GtkWidget *summary;
    GtkWidget *remove_row;
    GtkWidget *editor;
    GtkWidget *remark;
    GtkWidget *dimension;
    GtkWidget *reduced;
    GtkWidget *reduced_title;
    GtkWidget *reduced_section;
    GtkWidget *cells;
    GtkWidget *cells_section;
    GtkWidget *actions;
    GtkWidget *random;
};

G_DEFINE_FINAL_TYPE(PlkSidebar, plk_sidebar, GTK_TYPE_BOX)

/* A matrix that leaves room for it gets larger type. */
static void choose_type_size(PlkSidebar *self)
{
    const PlkCodeSpec *code = &plk_session_get_problem(self->session)->code;
    PlkNotation notation = plk_view_get_notation(plk_session_get_view(self->session));
    gboolean digits = code->q <= 10 && (notation == PLK_NOTATION_INTEGER || code->q == 2);
    size_t width = code->n * (digits ? 1 : 2);

    plk_set_style_class(self->content, "small-matrix",
                        width <= 8 && code->k <= 3 &&
                            (digits || (code->q < 1000 && notation != PLK_NOTATION_POLYNOMIAL)));
    plk_set_style_class(self->content, "tiny-matrix", digits && width <= 6 && code->k <= 2);
}

static void show_problem(PlkSidebar *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);

    plk_steppers_show(PLK_STEPPERS(self->steppers), problem);
    plk_label_show(self->remark, NULL);
    gtk_widget_set_sensitive(self->remove_row, problem->received->rows > 0);
}

static void show_result(PlkSidebar *self)
{
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkInstance *instance = result->instance;
    g_autofree char *dimension =
        instance ? g_strdup_printf(_("dimension %zu"), instance->space->rows) : NULL;

    plk_code_summary_show(PLK_CODE_SUMMARY(self->summary), &result->problem->code,
                          instance ? instance->code : NULL);
    plk_label_show(self->dimension, dimension);
    gtk_widget_set_visible(self->reduced_section, instance != NULL);
    gtk_widget_set_visible(self->cells_section, instance && !instance->code->is_lifted);
    if (instance && !instance->code->is_lifted)
        plk_cell_sheet_show(PLK_CELL_SHEET(self->cells), instance->code, instance);

    const gboolean differs =
        instance && !plk_matrix_equal(instance->space, result->problem->received);
    gtk_widget_set_visible(self->reduced_title, differs);
    gtk_widget_set_visible(self->reduced, differs);
    if (differs)
        plk_lit_matrix_show(PLK_LIT_MATRIX(self->reduced), instance->space, instance->field,
                            plk_instance_ref(instance), (GDestroyNotify)plk_instance_unref);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    choose_type_size(PLK_SIDEBAR(widget));
    if (changes & PLK_CHANGE_PROBLEM)
        show_problem(PLK_SIDEBAR(widget));
    if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION))
        show_result(PLK_SIDEBAR(widget));
}

static void on_refused(PlkSidebar *self, const char *why)
{
    plk_label_remark(self->remark, why, TRUE);
}

static void on_parameters_edited(PlkSidebar *self, const PlkProblem *problem)
{
    plk_session_edit(self->session, problem);
}

static void on_code_clicked(PlkSidebar *self)
{
    plk_code_dialog_present(self->session, GTK_WIDGET(self));
}

static void on_add_row(PlkSidebar *self)
{
    plk_editor_insert_row(PLK_EDITOR(self->editor),
                          plk_session_get_problem(self->session)->received->rows);
    gtk_widget_grab_focus(self->editor);
}

static void on_remove_row(PlkSidebar *self)
{
    size_t rows = plk_session_get_problem(self->session)->received->rows;

    if (rows == 1)
        gtk_widget_grab_focus(self->editor);
    plk_editor_remove_row(PLK_EDITOR(self->editor), rows - 1);
}

static void copy_as(GtkWidget *widget, const char *action, GVariant *dialect)
{
    PlkSession *session = PLK_SIDEBAR(widget)->session;
    const PlkProblem *problem = plk_session_get_problem(session);

    if ((guint32)g_variant_get_int32(dialect) < PLK_DIALECT_COUNT)
        plk_copy_matrix(session, widget, problem, problem->received, g_variant_get_int32(dialect));
}

void plk_sidebar_open_random(PlkSidebar *self)
{
    gtk_menu_button_popup(GTK_MENU_BUTTON(self->random));
}

void plk_sidebar_set_short(PlkSidebar *self, gboolean is_short)
{
    GtkWidget *now = gtk_widget_get_parent(self->actions);
    GtkWidget *wanted = is_short ? self->content : GTK_WIDGET(self);

    if (now == wanted)
        return;

    g_autoptr(GtkWidget) actions = g_object_ref(self->actions);
    gtk_box_remove(GTK_BOX(now), actions);
    gtk_box_append(GTK_BOX(wanted), actions);
}

void plk_sidebar_get_widths(PlkSidebar *self, int *least, int *wanted)
{
    int actions;
    int controls;
    int editor;

    gtk_widget_measure(GTK_WIDGET(self), GTK_ORIENTATION_HORIZONTAL, -1, &actions, NULL, NULL,
                       NULL);
    gtk_widget_measure(self->content, GTK_ORIENTATION_HORIZONTAL, -1, least, NULL, NULL, NULL);
    gtk_widget_measure(self->steppers, GTK_ORIENTATION_HORIZONTAL, -1, &controls, NULL, NULL, NULL);
    gtk_widget_measure(self->editor, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &editor, NULL, NULL);
    *wanted = *least - controls + editor;
    *least = MAX(*least, actions);
}

static GtkWidget *code_button_new(PlkSidebar *self)
{
    GtkWidget *button = gtk_button_new();
    GtkWidget *label = gtk_label_new(_("Code…"));

    self->summary = plk_code_summary_new(FALSE);
    gtk_widget_set_hexpand(self->summary, TRUE);
    gtk_button_set_child(GTK_BUTTON(button),
                         plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->summary, label, NULL));
    gtk_widget_add_css_class(button, "code-button");
    plk_set_accessible_name(button, _("Code…"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_code_clicked), self);
    return button;
}

static GtkWidget *received_section_new(PlkSidebar *self)
{
    GtkWidget *add_row = plk_icon_button_new("list-add-symbolic", _("Add a Row"));

    self->remove_row = plk_icon_button_new("list-remove-symbolic", _("Remove the Last Row"));
    self->editor = plk_editor_new(self->session);
    self->remark = plk_note_new(NULL);
    g_signal_connect_swapped(self->steppers, "remarked", G_CALLBACK(plk_label_remark),
                             self->remark);
    gtk_widget_add_css_class(self->editor, "editor");
    gtk_widget_add_css_class(self->editor, "first-focus");
    g_signal_connect_swapped(add_row, "clicked", G_CALLBACK(on_add_row), self);
    g_signal_connect_swapped(self->remove_row, "clicked", G_CALLBACK(on_remove_row), self);
    g_signal_connect_swapped(self->editor, "refused", G_CALLBACK(on_refused), self);

    GtkWidget *heading =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, plk_heading_new(_("Received space R")),
                    self->remove_row, add_row, NULL);
    return plk_box_new(GTK_ORIENTATION_VERTICAL, 4, heading, self->editor, self->remark, NULL);
}

static GtkWidget *reduced_section_new(PlkSidebar *self)
{
    /* Translators: short for "reduced row echelon form". */
    GtkWidget *title = self->reduced_title = plk_heading_new(_("Its RREF"));

    self->dimension = plk_label_new(NULL, "plk-note");
    self->reduced =
        plk_lit_matrix_new(PLK_TYPE_LIT_MATRIX, self->session, _("Reduced row echelon form"));
    g_object_set(self->dimension, "wrap", FALSE, "xalign", 1.0, "hexpand", TRUE, NULL);
    gtk_widget_set_tooltip_text(title, _("Reduced row echelon form"));
    gtk_widget_add_css_class(self->reduced, "reduced");
    self->reduced_section =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 6,
                    plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, title, self->dimension, NULL),
                    self->reduced, NULL);
    return self->reduced_section;
}

static void on_cell_chosen(PlkSidebar *self, guint component)
{
    plk_selection_set_part(plk_session_get_selection(self->session), component);
}

static GtkWidget *cells_section_new(PlkSidebar *self)
{
    GtkWidget *count = plk_note_new("plk-note");

    self->cells = plk_cell_sheet_new(0);
    self->cells_section = plk_box_new(GTK_ORIENTATION_VERTICAL, 4, self->cells, count, NULL);
    gtk_widget_set_visible(self->cells_section, FALSE);
    g_signal_connect_swapped(self->cells, "counted", G_CALLBACK(plk_label_show), count);
    g_signal_connect_swapped(self->cells, "chosen", G_CALLBACK(on_cell_chosen), self);
    return self->cells_section;
}

static GtkWidget *menu_button_new(const char *label)
{
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", gtk_label_new(label),
                                     "direction", GTK_ARROW_UP, "hexpand", TRUE, NULL);
    plk_set_accessible_name(button, label);
    return button;
}

static GtkWidget *actions_new(PlkSidebar *self)
{
    g_autoptr(GMenuModel) dialects = plk_dialect_menu_new("received.copy");
    GtkWidget *paste = g_object_new(GTK_TYPE_BUTTON, "label", _("Paste"), "action-name",
                                    "win.paste", "hexpand", TRUE, NULL);
    GtkWidget *copy = menu_button_new(_("Copy As"));

    self->random = menu_button_new(_("Random…"));
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(self->random),
                                plk_random_popover_new(self->session));
    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(copy), dialects);

    GtkWidget *actions =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->random, paste, copy, NULL);
    gtk_widget_add_css_class(actions, "actions");
    return actions;
}

GtkWidget *plk_sidebar_new(PlkSession *session)
{
    PlkSidebar *self =
        g_object_new(PLK_TYPE_SIDEBAR, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

    self->session = session;
    self->steppers = plk_steppers_new(TRUE);
    g_signal_connect_swapped(self->steppers, "edited", G_CALLBACK(on_parameters_edited), self);
    self->content = plk_box_new(GTK_ORIENTATION_VERTICAL, 6, self->steppers, code_button_new(self),
                                received_section_new(self), reduced_section_new(self),
                                cells_section_new(self), NULL);
    gtk_widget_add_css_class(self->content, "problem");

    GtkWidget *scroller = plk_scroller_new(self->content);
    gtk_widget_set_vexpand(scroller, TRUE);
    gtk_box_append(GTK_BOX(self), scroller);
    self->actions = actions_new(self);
    gtk_box_append(GTK_BOX(self), self->actions);
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_PROBLEM | PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION,
                      on_session_changed);
    return GTK_WIDGET(self);
}

static void plk_sidebar_class_init(PlkSidebarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_css_name(widget_class, "problemsidebar");
    gtk_widget_class_install_action(widget_class, "received.copy", "i", copy_as);
}

static void plk_sidebar_init(PlkSidebar *self)
{
}
