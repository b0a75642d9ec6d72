/* "Why not this one?": takes any codeword, subspace, vector or values, and says what keeps it out.
 */
#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/system/text.h"
#include "ui/compat/widget.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

typedef enum {
    ENTERED_ROWS,
    ENTERED_BLOCK,
    ENTERED_MESSAGE,
    ENTERED_COORDINATES,
    ENTERED_VALUES,  /* by name; they are part of the problem */
    ENTERED_NOTHING, /* draw a random codeword */
} Entered;

G_DECLARE_FINAL_TYPE(PlkProbeView, plk_probe_view, PLK, PROBE_VIEW, AdwBin)

struct _PlkProbeView {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkJobSlot *slot;
    PlkProbeKind pending_kind;
    PlkOutline *shown;
    PlkNotation shown_notation;

    GtkWidget *entered;
    GtkWidget *entry;
    GtkWidget *fault;
    GtkWidget *random;
    GtkWidget *verdict;
    GtkWidget *reason;
    GtkWidget *matrix;
    GtkWidget *blame; /* for the expected values */
    GtkWidget *headline;
    char *expect; /* as it was last put into the entry */
};

G_DEFINE_FINAL_TYPE(PlkProbeView, plk_probe_view, ADW_TYPE_BIN)

typedef struct {
    PlkSystem *system;
    Entered entered;
    char *text;
} Order;

static void order_free(gpointer data)
{
    Order *order = data;
    plk_system_unref(order->system);
    g_free(order->text);
    g_free(order);
}

/* The rows and columns that are expected. */
static void expected_size(const PlkSystem *system, Entered entered, size_t *rows, size_t *columns)
{
    const PlkCodeSpec *spec = &plk_system_instance(system)->code->spec;
    const PlkComponent *component = plk_system_part(system)->component;
    *rows = spec->k;
    *columns = entered == ENTERED_BLOCK ? component->width : spec->n;
    if (entered == ENTERED_MESSAGE) {
        *rows = component->message_rows;
        *columns = component->message_columns;
    } else if (entered == ENTERED_COORDINATES) {
        *rows = 1;
        *columns = plk_binomial(spec->n, spec->k);
    }
}

/* Spanning rows, or one row of coordinates, that are known to make a point. Values by name are only
 * checked. */
static gpointer read_probe(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    if (order->entered == ENTERED_VALUES) {
        plk_values_free(plk_values_read(order->system, order->text, error));
        return NULL;
    }
    const PlkInstance *instance = plk_system_instance(order->system);
    const PlkPart *part = plk_system_part(order->system);
    if (order->entered == ENTERED_COORDINATES && !plk_system_has_coordinates(order->system)) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("This system has other unknowns than coordinates. Enter values by name."));
        return NULL;
    }
    if (order->entered == ENTERED_NOTHING)
        return plk_code_random_codeword(instance->code, &(PlkRandom){g_random_int()});

    size_t rows = 0;
    size_t columns = 0;
    expected_size(order->system, order->entered, &rows, &columns);
    g_autoptr(PlkMatrix) read =
        plk_matrix_read(instance->field, order->text, strlen(order->text), columns, error);
    if (!read)
        return NULL;
    if (order->entered == ENTERED_MESSAGE)
        return plk_code_encode(instance->code, part->index, read, error);
    if (order->entered == ENTERED_BLOCK) {
        if (read->rows == rows && read->columns == columns)
            return plk_component_lift(part->component, read);
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("A is %zu × %zu, and this is %zu × %zu"),
                    rows, columns, read->rows, read->columns);
        return NULL;
    }

    const size_t length = read->rows * read->columns;
    g_autoptr(PlkPoint) point =
        order->entered == ENTERED_ROWS
            ? plk_point_new_subspace(instance, read, error)
            : plk_point_new_coordinates(instance, read->entries, length, error);
    if (!point)
        return NULL;
    return order->entered == ENTERED_ROWS ? g_steal_pointer(&read)
                                          : plk_matrix_new_from(1, length, read->entries);
}

static void show_fault(PlkProbeView *self, const char *message)
{
    plk_entry_set_wrong(self->entry, message != NULL);
    plk_label_show(self->fault, message);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    PlkProbeView *self = owner;
    g_autoptr(PlkMatrix) matrix = output;
    show_fault(self, error ? error->message : NULL);
    if (error) {
        plk_widget_announce(self->entry, error->message);
        return;
    }
    plk_selection_set_codeword(plk_debugger_selection(self->debugger), PLK_NO_CODEWORD);
    plk_selection_set_probe(plk_debugger_selection(self->debugger), self->pending_kind, matrix);
    if (!matrix)
        plk_choices_set_text(self->debugger->session, PLK_CHOICE_EXPECT,
                             gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static void start(PlkProbeView *self, Entered entered)
{
    if (!self->debugger->system)
        return;
    Order order = {plk_system_ref(self->debugger->system), entered,
                   g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)))};
    self->pending_kind =
        entered == ENTERED_COORDINATES ? PLK_PROBE_COORDINATES : PLK_PROBE_SUBSPACE;
    if (entered == ENTERED_VALUES)
        self->pending_kind = PLK_PROBE_NONE;
    plk_job_slot_start(self->slot, g_memdup2(&order, sizeof order));
}

static gboolean has_code(const PlkSystem *system)
{
    return !system || plk_system_has_code(system);
}

static Entered entered_now(PlkProbeView *self)
{
    return has_code(self->debugger->system)
               ? gtk_drop_down_get_selected(GTK_DROP_DOWN(self->entered))
               : ENTERED_VALUES;
}

static void submit(PlkProbeView *self)
{
    if (entered_now(self) == ENTERED_VALUES && !*gtk_editable_get_text(GTK_EDITABLE(self->entry)))
        plk_choices_set_text(self->debugger->session, PLK_CHOICE_EXPECT, NULL);
    else
        start(self, entered_now(self));
}

static void draw_codeword(PlkProbeView *self)
{
    start(self, ENTERED_NOTHING);
}

static void on_typed(PlkProbeView *self)
{
    plk_job_slot_cancel(self->slot);
    show_fault(self, NULL);
}

static char *name_under_test(PlkDebugger *debugger)
{
    PlkSelection *selection = plk_debugger_selection(debugger);
    PlkProbeKind kind = PLK_PROBE_NONE;
    if (plk_selection_get_codeword(selection) != PLK_NO_CODEWORD)
        return plk_indexed_text("U", plk_selection_get_codeword(selection) + 1);
    plk_selection_get_probe(selection, &kind);
    return g_strdup(kind != PLK_PROBE_SUBSPACE ? _("The vector under test")
                                               : _("The space under test"));
}

char *plk_probe_summary(PlkDebugger *debugger)
{
    const PlkOutline *outline = debugger->outline;
    if (!outline || !outline->point)
        return outline && outline->expected && has_code(outline->system)
                   ? plk_expected_headline(outline->expected)
                   : NULL;
    g_autofree char *name = name_under_test(debugger);
    gboolean all_searched = FALSE;
    const size_t failing = plk_outline_failing(outline, &all_searched);

    /* Translators: %s is "U₂", "The space under test" or "The vector under test". */
    if (!outline->searched)
        return g_strdup_printf(_("%s is put into each equation."), name);
    if (!failing)
        return g_strdup_printf(all_searched ? _("%s satisfies every equation.")
                                            : _("%s satisfies every equation that was tried."),
                               name);
    return g_strdup_printf(
        all_searched ? ngettext("%s fails %zu equation.", "%s fails %zu equations.", failing)
                     : ngettext("%s fails at least %zu equation.",
                                "%s fails at least %zu equations.", failing),
        name, failing);
}

static char *reason_text(const PlkOutline *outline)
{
    const size_t radius = plk_system_instance(outline->system)->problem->radius;
    switch (outline->verdict) {
    case PLK_VERDICT_NOT_A_SUBSPACE:
        return g_strdup(_("Not a subspace: no space has these coordinates."));
    case PLK_VERDICT_NOT_A_CODEWORD:
        return g_strdup_printf(_("Not a codeword: it is a subspace, at distance %zu, but the code "
                                 "does not have it."),
                               outline->distance);
    case PLK_VERDICT_OUTSIDE_BALL:
        return g_strdup_printf(
            _("Outside the ball: it is a codeword at distance %zu, and the radius is %zu."),
            outline->distance, radius);
    case PLK_VERDICT_UNSCALED:
        return g_strdup(_("Not scaled: it is a multiple of a listed codeword’s coordinates."));
    default:
        return g_strdup_printf(_("Listed: it is a codeword at distance %zu."), outline->distance);
    }
}

static char *hint_text(const PlkSystem *system, Entered entered)
{
    size_t rows = 0;
    size_t columns = 0;
    if (entered == ENTERED_VALUES) {
        GString *example = g_string_new(NULL);
        const guint64 count = plk_system_unknown_count(system);
        for (PlkUnknown unknown = 0; count != PLK_COUNT_HUGE && unknown < MIN(count, 2);
             unknown++) {
            plk_append_unknown(example, system, unknown, PLK_SCRIPT_ASCII);
            g_string_append(example, unknown ? " = 0, " : " = 1, ");
        }
        return g_string_free(g_string_append(example, "…"), FALSE);
    }
    expected_size(system, entered, &rows, &columns);
    if (entered == ENTERED_COORDINATES)
        return g_strdup_printf(ngettext("%zu value", "%zu values", MIN(columns, G_MAXINT)),
                               columns);
    return g_strdup_printf(_("%zu × %zu entries, as in 1 0; 0 1"), rows, columns);
}

static void show_hint(PlkProbeView *self)
{
    const PlkSystem *system = self->debugger->system;
    g_autofree char *hint = system ? hint_text(system, entered_now(self)) : NULL;
    if (g_strcmp0(hint, gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry))) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), hint);
}

/* What is being typed stays until the problem's values change. With no code, the verdict bar has
 * the headline. */
static void show_expected(PlkProbeView *self)
{
    PlkDebugger *debugger = self->debugger;
    const char *text = plk_debugger_choices(debugger)->expect;
    const PlkExpected *expected = plk_long_job_get_output(debugger->jobs[PLK_TASK_EXPECT], NULL);
    g_autofree char *headline =
        expected && has_code(debugger->system) ? plk_expected_headline(expected) : NULL;
    plk_label_show(self->headline, headline);
    gtk_widget_set_visible(self->blame, text && !(debugger->outline && debugger->outline->point));
    if (g_strcmp0(text, self->expect) == 0)
        return;
    g_free(self->expect);
    self->expect = g_strdup(text);
    if (text)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->entered), ENTERED_VALUES);
    if (entered_now(self) == ENTERED_VALUES &&
        g_strcmp0(text, gtk_editable_get_text(GTK_EDITABLE(self->entry))) != 0)
        gtk_editable_set_text(GTK_EDITABLE(self->entry), text ? text : "");
}

static const char *caveat(const PlkOutline *outline)
{
    if (outline && outline->expected)
        return NULL;
    if (outline && !has_code(outline->system))
        return _("Enter values that should be a solution, for all unknowns or a few. Each equation "
                 "then shows what it leaves over, and the fewest to blame are named.");
    if (!outline || !outline->point)
        return _("Select a listed codeword, or enter anything above. Each equation then shows "
                 "whether it holds, and what is left over.");
    if (!plk_system_given(outline->system) &&
        plk_system_form(outline->system) == PLK_FORM_REDUCED &&
        outline->verdict != PLK_VERDICT_LISTED && outline->verdict != PLK_VERDICT_OUTSIDE_BALL)
        return _("The reduced form reads only the code coordinates.");
    return NULL;
}

static void follow(GtkWidget *widget)
{
    PlkProbeView *self = PLK_PROBE_VIEW(widget);
    const PlkOutline *outline = self->debugger->outline;
    const PlkNotation notation = plk_debugger_notation(self->debugger);
    show_expected(self);
    show_hint(self);
    gtk_widget_set_visible(self->entered, has_code(self->debugger->system));
    gtk_widget_set_visible(self->random, has_code(self->debugger->system) &&
                                             !gtk_widget_get_visible(self->blame));
    if (outline && outline == self->shown && notation == self->shown_notation)
        return;
    g_clear_pointer(&self->shown, plk_outline_unref);
    self->shown = outline ? plk_outline_ref(outline) : NULL;
    self->shown_notation = notation;

    const PlkPoint *point = outline && has_code(outline->system) ? outline->point : NULL;
    const PlkMatrix *space = point ? plk_point_subspace(point) : NULL;
    g_autofree char *verdict = point ? reason_text(outline) : NULL;
    plk_label_show(self->verdict, verdict);
    plk_label_show(self->reason, caveat(outline));
    gtk_widget_set_visible(self->matrix, space != NULL);
    if (space)
        plk_matrix_view_set_matrix(PLK_MATRIX_VIEW(self->matrix), space,
                                   plk_system_field(outline->system), notation, space->rows);
}

static void view_dispose(GObject *object)
{
    PlkProbeView *self = PLK_PROBE_VIEW(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->shown, plk_outline_unref);
    g_clear_pointer(&self->expect, g_free);
    G_OBJECT_CLASS(plk_probe_view_parent_class)->dispose(object);
}

static void plk_probe_view_class_init(PlkProbeViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = view_dispose;
}

static void plk_probe_view_init(PlkProbeView *self)
{
    static const PlkJobType reading = {.run = read_probe,
                                       .free_input = order_free,
                                       .free_output = (GDestroyNotify)plk_matrix_free,
                                       .done = on_read};
    const char *const forms[] = {_("Subspace"),    _("Matrix A"),       _("Message"),
                                 _("Coordinates"), _("Values by Name"), NULL};
    self->slot = plk_job_slot_new(&reading, self);
    self->entered = plk_choice_new(_("What is entered"), forms, G_CALLBACK(show_hint), self);
    self->entry = plk_named(g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 6,
                                         "max-width-chars", 12, NULL),
                            _("Entries to test"));
    g_signal_connect_object(self->entry, "activate", G_CALLBACK(submit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
    self->fault = plk_note_new("plk-fault");
    self->verdict = plk_note_new("plk-heading");
    self->reason = plk_note_new("plk-note");
    self->matrix = plk_matrix_view_new(_("The space under test"));
    gtk_widget_set_halign(self->matrix, GTK_ALIGN_START);

    self->random = plk_button_for(_("Try a Random Codeword"), G_CALLBACK(draw_codeword), self);
    gtk_widget_set_halign(self->random, GTK_ALIGN_START);
    self->headline = plk_note_new("plk-heading");
    self->blame = plk_box_new(GTK_ORIENTATION_VERTICAL, 8, self->headline, NULL);
    gtk_widget_set_visible(self->blame, FALSE);
    GtkWidget *line = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->entry,
                                  plk_button_for(_("Test"), G_CALLBACK(submit), self), NULL);
    GtkWidget *all = plk_box_new(
        GTK_ORIENTATION_VERTICAL, 8, plk_wrap_box_new(6, self->entered, line, NULL), self->fault,
        self->blame, self->random, self->verdict, self->reason, self->matrix, NULL);
    gtk_widget_add_css_class(all, "tool");
    adw_bin_set_child(ADW_BIN(self), plk_scrolled(all));
}

GtkWidget *plk_probe_view_new(PlkDebugger *debugger)
{
    PlkProbeView *self = g_object_new(plk_probe_view_get_type(), NULL);
    self->debugger = debugger;
    gtk_box_prepend(GTK_BOX(self->blame), plk_long_job_status_new(debugger->jobs[PLK_TASK_EXPECT]));
    gtk_box_append(GTK_BOX(self->blame), plk_suspects_list_new(debugger));
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
