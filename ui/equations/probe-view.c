/* "Why not this one?": takes any codeword, subspace or vector, and says what keeps it out. */
#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "ui/compat/widget.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"

typedef enum {
    ENTERED_ROWS,
    ENTERED_BLOCK,
    ENTERED_MESSAGE,
    ENTERED_COORDINATES,
    ENTERED_VALUES,  /* of the unknowns, where there is no code */
    ENTERED_NOTHING, /* draw a random codeword */
} Entered;

G_DECLARE_FINAL_TYPE(PlkProbeView, plk_probe_view, PLK, PROBE_VIEW, AdwBin)

struct _PlkProbeView {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkJobSlot *slot;
    PlkProbeKind pending_kind;
    PlkSurvey *shown;
    PlkNotation shown_notation;

    GtkWidget *entered;
    GtkWidget *entry;
    GtkWidget *fault;
    GtkWidget *random;
    GtkWidget *verdict;
    GtkWidget *reason;
    GtkWidget *matrix;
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
    if (entered == ENTERED_VALUES) {
        *rows = 1;
        *columns = plk_system_unknown_count(system);
        return;
    }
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

static PlkMatrix *read_values(const PlkSystem *system, const char *text, GError **error)
{
    const size_t count = plk_system_unknown_count(system);
    g_autoptr(PlkMatrix) read =
        plk_matrix_read(plk_system_field(system), text, strlen(text), count, error);
    if (!read)
        return NULL;
    if (read->rows * read->columns == count)
        return plk_matrix_new_from(1, count, read->entries);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("The number of values is %zu, but the number of unknowns is %zu."),
                read->rows * read->columns, count);
    return NULL;
}

/* Spanning rows, or one row of coordinates, that are known to make a point. */
static gpointer read_probe(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    if (order->entered == ENTERED_VALUES)
        return read_values(order->system, order->text, error);
    const PlkInstance *instance = plk_system_instance(order->system);
    const PlkPart *part = plk_system_part(order->system);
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
    if (error)
        plk_widget_announce(self->entry, error->message);
    else
        plk_selection_set_probe(plk_debugger_selection(self->debugger), self->pending_kind, matrix);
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
        self->pending_kind = PLK_PROBE_VALUES;
    plk_job_slot_start(self->slot, g_memdup2(&order, sizeof order));
}

static gboolean has_code(const PlkSystem *system)
{
    return !system || plk_system_has_coordinates(system);
}

static Entered entered_now(PlkProbeView *self)
{
    return has_code(self->debugger->system)
               ? gtk_drop_down_get_selected(GTK_DROP_DOWN(self->entered))
               : ENTERED_VALUES;
}

static void submit(PlkProbeView *self)
{
    start(self, entered_now(self));
}

static void draw_codeword(PlkProbeView *self)
{
    start(self, ENTERED_NOTHING);
}

static void on_typed(PlkProbeView *self)
{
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
    const PlkSurvey *survey = debugger->survey;
    if (!survey || !survey->point)
        return NULL;
    g_autofree char *name = name_under_test(debugger);
    gboolean all_searched = FALSE;
    const size_t failing = plk_survey_failing(survey, &all_searched);

    /* Translators: %s is "U₂", "The space under test" or "The vector under test". */
    if (!survey->searched)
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

static char *reason_text(const PlkSurvey *survey)
{
    const size_t radius = plk_system_instance(survey->system)->problem->radius;
    switch (survey->verdict) {
    case PLK_VERDICT_NOT_A_SUBSPACE:
        return g_strdup(_("Not a subspace: no space has these coordinates."));
    case PLK_VERDICT_NOT_A_CODEWORD:
        return g_strdup_printf(_("Not a codeword: it is a subspace, at distance %zu, but the code "
                                 "does not have it."),
                               survey->distance);
    case PLK_VERDICT_OUTSIDE_BALL:
        return g_strdup_printf(
            _("Outside the ball: it is a codeword at distance %zu, and the radius is %zu."),
            survey->distance, radius);
    case PLK_VERDICT_UNSCALED:
        return g_strdup(_("Not scaled: it is a multiple of a listed codeword’s coordinates."));
    default:
        return g_strdup_printf(_("Listed: it is a codeword at distance %zu."), survey->distance);
    }
}

static void show_size_hint(PlkProbeView *self)
{
    size_t rows = 0;
    size_t columns = 0;
    const Entered entered = entered_now(self);
    if (!self->debugger->system)
        return;
    expected_size(self->debugger->system, entered, &rows, &columns);
    g_autofree char *hint =
        entered >= ENTERED_COORDINATES
            ? g_strdup_printf(ngettext("%zu value", "%zu values", MIN(columns, G_MAXINT)), columns)
            : g_strdup_printf(_("%zu × %zu entries"), rows, columns);
    if (g_strcmp0(hint, gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry))) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), hint);
}

static const char *caveat(const PlkSurvey *survey)
{
    if (survey && !has_code(survey->system))
        return _("Enter a value for each unknown, in the order of the columns under Solutions. "
                 "Each equation then shows whether it holds, and what is left over.");
    if (!survey || !survey->point)
        return _("Select a listed codeword, or enter anything above. Each equation then shows "
                 "whether it holds, and what is left over.");
    if (!plk_system_given(survey->system) && plk_system_form(survey->system) == PLK_FORM_REDUCED &&
        survey->verdict != PLK_VERDICT_LISTED && survey->verdict != PLK_VERDICT_OUTSIDE_BALL)
        return _("The reduced form reads only the code coordinates.");
    return NULL;
}

static void follow(GtkWidget *widget)
{
    PlkProbeView *self = PLK_PROBE_VIEW(widget);
    const PlkSurvey *survey = self->debugger->survey;
    const PlkNotation notation = plk_debugger_notation(self->debugger);
    show_size_hint(self);
    gtk_widget_set_visible(self->entered, has_code(self->debugger->system));
    gtk_widget_set_visible(self->random, has_code(self->debugger->system));
    if (survey && survey == self->shown && notation == self->shown_notation)
        return;
    g_clear_pointer(&self->shown, plk_survey_unref);
    self->shown = survey ? plk_survey_ref(survey) : NULL;
    self->shown_notation = notation;

    const PlkPoint *point = survey && has_code(survey->system) ? survey->point : NULL;
    const PlkMatrix *space = point ? plk_point_subspace(point) : NULL;
    g_autofree char *verdict = point ? reason_text(survey) : NULL;
    plk_label_show(self->verdict, verdict);
    plk_label_show(self->reason, caveat(survey));
    gtk_widget_set_visible(self->matrix, space != NULL);
    if (space)
        plk_matrix_view_set_matrix(PLK_MATRIX_VIEW(self->matrix), space,
                                   plk_system_field(survey->system), notation, space->rows);
}

static void view_dispose(GObject *object)
{
    PlkProbeView *self = PLK_PROBE_VIEW(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->shown, plk_survey_unref);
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
    const char *const forms[] = {_("Subspace"), _("Matrix A"), _("Message"), _("Coordinates"),
                                 NULL};
    self->slot = plk_job_slot_new(&reading, self);
    self->entered = plk_choice_new(_("What is entered"), forms, G_CALLBACK(show_size_hint), self);
    self->entry = plk_named(g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 6, NULL),
                            _("Entries to test"));
    gtk_widget_set_tooltip_text(self->entry, _("Type rows as in “1 0; 0 1”, or paste a matrix"));
    g_signal_connect_object(self->entry, "activate", G_CALLBACK(submit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
    self->fault = plk_note_new("plk-fault");
    self->verdict = plk_note_new("plk-heading");
    self->reason = plk_note_new("plk-note");
    self->matrix = plk_matrix_view_new(_("The space under test"));
    gtk_widget_set_halign(self->matrix, GTK_ALIGN_START);

    self->random = plk_button_for(_("Try a Random Codeword"), G_CALLBACK(draw_codeword), self);
    gtk_widget_set_halign(self->random, GTK_ALIGN_START);
    GtkWidget *all =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 8,
                    plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->entered, self->entry,
                                plk_button_for(_("Test"), G_CALLBACK(submit), self), NULL),
                    self->fault, self->random, self->verdict, self->reason, self->matrix, NULL);
    gtk_widget_add_css_class(all, "tool");
    adw_bin_set_child(ADW_BIN(self), plk_scrolled(all));
}

GtkWidget *plk_probe_view_new(PlkDebugger *debugger)
{
    PlkProbeView *self = g_object_new(plk_probe_view_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
