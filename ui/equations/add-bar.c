/* Takes a typed equation, or points at what is wrong with it. */
#include "core/base/error.h"
#include "core/system/parse.h"
#include "core/system/text.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkAddBar, plk_add_bar, PLK, ADD_BAR, AdwBin)

struct _PlkAddBar {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkJobSlot *slot;
    GtkWidget *entry;
    GtkWidget *fault;
    gboolean selects_last; /* once the system has the equation just added */
};

G_DEFINE_FINAL_TYPE(PlkAddBar, plk_add_bar, ADW_TYPE_BIN)

typedef struct {
    PlkSystem *system;
    char *text;
} Order;

static void order_free(gpointer data)
{
    Order *order = data;
    plk_system_unref(order->system);
    g_free(order->text);
    g_free(order);
}

/* On a worker, since the reduced form expands a coordinate to a minor. */
static gpointer check_equation(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    PlkTextSpan *where = g_new0(PlkTextSpan, 1);
    gboolean is_inequation = FALSE;
    g_autoptr(PlkPolynomial) polynomial =
        plk_system_parse_relation(order->system, order->text, &is_inequation, where, error);
    return where;
}

static void point_at(PlkAddBar *self, const char *text, PlkTextSpan where, const char *message)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *underline = pango_attr_underline_new(PANGO_UNDERLINE_ERROR);
    underline->start_index = where.start;
    underline->end_index = where.end;
    pango_attr_list_insert(attributes, underline);

    gtk_entry_set_attributes(GTK_ENTRY(self->entry), attributes);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
    gtk_editable_select_region(GTK_EDITABLE(self->entry),
                               (int)g_utf8_strlen(text, (gssize)where.start),
                               (int)g_utf8_strlen(text, (gssize)where.end));
    plk_entry_set_wrong(self->entry, TRUE);
    plk_label_show(self->fault, message);
    plk_widget_announce(self->entry, message);
}

static void on_checked(gpointer owner, gpointer output, const GError *error)
{
    PlkAddBar *self = owner;
    g_autofree PlkTextSpan *where = output;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    if (error) {
        point_at(self, text, *where, error->message);
        return;
    }
    self->selects_last = TRUE;
    plk_choices_add(self->debugger->session, text);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), "");
}

static void submit(PlkAddBar *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    if (!*text || !self->debugger->system)
        return;
    Order order = {plk_system_ref(self->debugger->system), g_strdup(text)};
    plk_job_slot_start(self->slot, g_memdup2(&order, sizeof order));
}

static void on_typed(PlkAddBar *self)
{
    plk_job_slot_cancel(self->slot);
    gtk_entry_set_attributes(GTK_ENTRY(self->entry), NULL);
    plk_entry_set_wrong(self->entry, FALSE);
    plk_label_show(self->fault, NULL);
}

/* The example is in the system's own unknowns. */
static void suggest(PlkAddBar *self, const PlkSystem *system)
{
    const guint64 count = plk_system_unknown_count(system);
    g_autoptr(GString) example = g_string_new(NULL);
    if (count >= 4 && count != PLK_COUNT_HUGE &&
        (!plk_system_has_coordinates(system) || plk_system_part(system)->component->k <= 4)) {
        plk_append_unknown(example, system, 1, PLK_SCRIPT_ASCII);
        g_string_append_c(example, '*');
        plk_append_unknown(example, system, count - 2, PLK_SCRIPT_ASCII);
        g_string_append(example, " = 1");
    }
    g_autofree char *hint = example->len ? g_strdup_printf(_("Add one, as in %s"), example->str)
                                         : g_strdup(_("Add an equation"));
    if (g_strcmp0(hint, gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry))) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), hint);
}

static void follow(GtkWidget *widget)
{
    PlkAddBar *self = PLK_ADD_BAR(widget);
    const PlkSystem *system = self->debugger->system;
    if (!system)
        return;
    suggest(self, system);

    const guint64 added = plk_system_count(system, PLK_KIND_ADDED);
    if (self->selects_last && added && plk_session_result_is_current(self->debugger->session)) {
        self->selects_last = FALSE;
        plk_selection_set_equation(
            plk_debugger_selection(self->debugger),
            &(PlkEquationId){plk_system_index(system), PLK_KIND_ADDED, added - 1});
    }
}

static void bar_finalize(GObject *object)
{
    plk_job_slot_free(PLK_ADD_BAR(object)->slot);
    G_OBJECT_CLASS(plk_add_bar_parent_class)->finalize(object);
}

static void bar_unmap(GtkWidget *widget)
{
    plk_job_slot_cancel(PLK_ADD_BAR(widget)->slot);
    GTK_WIDGET_CLASS(plk_add_bar_parent_class)->unmap(widget);
}

static void plk_add_bar_class_init(PlkAddBarClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = bar_finalize;
    GTK_WIDGET_CLASS(klass)->unmap = bar_unmap;
}

static void plk_add_bar_init(PlkAddBar *self)
{
    static const PlkJobType checking = {
        .run = check_equation, .free_input = order_free, .free_output = g_free, .done = on_checked};
    self->slot = plk_job_slot_new(&checking, self);
    self->entry = plk_named(g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 8, NULL),
                            _("Equation to add"));
    self->fault = plk_note_new("plk-fault");
    g_signal_connect_object(self->entry, "activate", G_CALLBACK(submit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);

    GtkWidget *line = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->entry,
                                  plk_button_for(_("Add"), G_CALLBACK(submit), self), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "pane-bar");
    adw_bin_set_child(ADW_BIN(self),
                      plk_box_new(GTK_ORIENTATION_VERTICAL, 3, self->fault, line, NULL));
}

GtkWidget *plk_add_bar_new(PlkDebugger *debugger)
{
    PlkAddBar *self = g_object_new(plk_add_bar_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
