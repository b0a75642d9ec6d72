#include "ui/geometry/geometry-page.h"

#include "core/base/error.h"
#include "core/space/subspace.h"
#include "ui/draw/math-text.h"
#include "ui/export/panel.h"
#include "ui/geometry/bruhat.h"
#include "ui/geometry/rings.h"
#include "ui/model/job.h"

/* A spectrum that takes longer than the first is drawn after the list's own counts, and one that
 * takes longer than the second waits to be asked for. */
#define INSTANT_SECONDS 0.03
#define PATIENCE_SECONDS 3.0

struct _PlkGeometryPage {
    AdwBin parent_instance;
    PlkSession *session;
    PlkSelection *selection;
    PlkJobSlot *bands_job;
    PlkJobSlot *bruhat_job;
    PlkBands *by_distance;
    PlkBruhat *bruhat;
    PlkMatrix *values; /* in the basis T, of the selected codeword or the probe */
    char *values_name;
    PlkPanel *rings;
    PlkPanel *bars;
    PlkPanel *hasse;
    GtkSpinButton *radius;
    gboolean updating;
    GtkWidget *count_button;
    GtkWidget *progress;
};

G_DEFINE_FINAL_TYPE(PlkGeometryPage, plk_geometry_page, ADW_TYPE_BIN)

static PlkNotation notation_of(PlkGeometryPage *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

static const PlkMatrix *probed_subspace(PlkGeometryPage *self)
{
    PlkProbeKind kind = PLK_PROBE_NONE;
    const PlkMatrix *probe = plk_selection_get_probe(self->selection, &kind);

    return kind == PLK_PROBE_SUBSPACE ? probe : NULL;
}

/* The selection speaks of the session's result, which the pictures follow a moment later. */
static gboolean bands_is_current(PlkGeometryPage *self)
{
    return self->by_distance &&
           self->by_distance->result->list == plk_session_get_result(self->session)->list;
}

static gboolean bruhat_is_current(PlkGeometryPage *self)
{
    return self->bruhat &&
           plk_system_instance(self->bruhat->system) ==
               plk_session_get_result(self->session)->instance &&
           self->bruhat->part->index == plk_selection_get_part(self->selection);
}

static size_t selected_word(PlkGeometryPage *self)
{
    const PlkMatrix *probe = probed_subspace(self);
    size_t word = plk_selection_get_codeword(self->selection);

    if (!bands_is_current(self) ||
        (probe && !plk_list_find(self->by_distance->words, probe, &word)))
        return G_MAXSIZE;
    return word < self->by_distance->words->length ? word : G_MAXSIZE;
}

static PlkRingsScene rings_scene(PlkGeometryPage *self, gboolean pointing)
{
    PlkRingsScene scene = {self->by_distance, notation_of(self), selected_word(self), G_MAXSIZE};
    size_t spot = pointing ? plk_panel_get_spot(self->rings) : PLK_NO_SPOT;

    if (spot >= PLK_FIRST_WORD_SPOT &&
        spot - PLK_FIRST_WORD_SPOT < self->by_distance->words->length)
        scene.word = spot - PLK_FIRST_WORD_SPOT;
    if (scene.word != G_MAXSIZE)
        scene.band = plk_bands_band_of(self->by_distance, scene.word);
    if (pointing && spot == PLK_NO_SPOT)
        spot = plk_panel_get_spot(self->bars);
    if (spot < self->by_distance->band_count)
        scene.band = spot;
    return scene;
}

static PlkBruhatScene bruhat_scene(PlkGeometryPage *self, size_t spot)
{
    PlkBruhatScene scene = {self->bruhat, notation_of(self), self->values, self->values_name,
                            .spot = spot};
    size_t length = 0;
    const size_t *coordinate = plk_selection_get_coordinate(self->selection, &length);

    if (!bruhat_is_current(self))
        return scene;
    if (length == self->bruhat->k)
        scene.coordinate = coordinate;
    if (plk_session_get_result(self->session)->problem->system.form == PLK_FORM_FULL)
        scene.equation = plk_selection_get_equation(self->selection);
    return scene;
}

static void draw_rings(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkRingsScene scene = rings_scene(owner, spots != NULL);

    plk_rings_draw(&scene, pen, cr, size, spots);
}

static void draw_bars(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkRingsScene scene = rings_scene(owner, spots != NULL);

    plk_bars_draw(&scene, pen, cr, size, spots);
}

static void draw_hasse(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkGeometryPage *self = owner;
    PlkBruhatScene scene =
        bruhat_scene(self, spots ? plk_panel_get_spot(self->hasse) : PLK_NO_SPOT);

    plk_bruhat_draw(&scene, pen, cr, size, spots);
}

static char *describe_rings(gpointer owner, size_t spot)
{
    PlkGeometryPage *self = owner;
    size_t word = selected_word(self);

    if (spot == PLK_NO_SPOT && word != G_MAXSIZE)
        spot = PLK_FIRST_WORD_SPOT + word;
    return plk_rings_describe(self->by_distance, spot);
}

static char *describe_bars(gpointer owner, size_t spot)
{
    return plk_bars_describe(PLK_GEOMETRY_PAGE(owner)->by_distance, spot);
}

static char *describe_hasse(gpointer owner, size_t spot)
{
    PlkBruhatScene scene = bruhat_scene(owner, spot);

    return plk_bruhat_describe(&scene);
}

static const char *bands_absence(gpointer owner)
{
    PlkGeometryPage *self = owner;
    const char *absence = plk_result_absence(plk_session_get_result(self->session));

    return absence || self->by_distance ? absence : _("Counting…");
}

static const char *bruhat_absence(gpointer owner)
{
    PlkGeometryPage *self = owner;
    const PlkResult *result = plk_session_get_result(self->session);

    if (!result->instance)
        return plk_result_absence(result);
    return self->bruhat ? NULL : _("Counting…");
}

static void redraw_bands(gpointer owner)
{
    PlkGeometryPage *self = owner;

    plk_panel_changed(self->rings);
    plk_panel_changed(self->bars);
}

/* A listed codeword is selected; any other becomes the probe that the equations are tested on. */
static void activate_word(gpointer owner, size_t spot)
{
    PlkGeometryPage *self = owner;
    size_t word = spot - PLK_FIRST_WORD_SPOT;

    if (!bands_is_current(self))
        return;
    const PlkBands *by_distance = self->by_distance;
    if (spot < PLK_FIRST_WORD_SPOT) {
        if (spot >= by_distance->band_count || by_distance->bands[spot].log_count < 0)
            return;
        word = by_distance->bands[spot].first;
    }
    if (word >= by_distance->words->length)
        return;
    if (word == selected_word(self)) {
        plk_selection_set_probe(self->selection, PLK_PROBE_NONE, NULL);
        plk_selection_set_codeword(self->selection, PLK_NO_CODEWORD);
    } else if (word < by_distance->result->list->length) {
        plk_selection_set_codeword(self->selection, word);
    } else {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(by_distance->words, word);
        plk_selection_set_probe(self->selection, PLK_PROBE_SUBSPACE, matrix);
    }
}

static void activate_node(gpointer owner, size_t spot)
{
    PlkGeometryPage *self = owner;

    if (!bruhat_is_current(self) || spot >= self->bruhat->node_count ||
        plk_session_get_result(self->session)->problem->system.form != PLK_FORM_FULL)
        return;
    const PlkEquation *equation = self->bruhat->nodes[spot].equation;
    plk_selection_set_equation(self->selection, equation ? &equation->id : NULL);
}

static const PlkPanelType rings_type = {
    .title = N_("Codewords around the received space"),
    .save_label = N_("Save the rings"),
    .file_stem = "rings",
    .canvas = {{14, 10}, draw_rings, redraw_bands, activate_word},
    .print_size = {45, 29},
    .absence = bands_absence,
    .describe = describe_rings,
};

static const PlkPanelType bars_type = {
    .title = N_("Distance spectrum"),
    .save_label = N_("Save the spectrum"),
    .file_stem = "spectrum",
    .canvas = {{14, 7}, draw_bars, redraw_bands, activate_word},
    .print_size = {40, 15},
    .absence = bands_absence,
    .describe = describe_bars,
};

static const PlkPanelType hasse_type = {
    .title = N_("Bruhat order"),
    .save_label = N_("Save the Bruhat order"),
    .file_stem = "bruhat-order",
    .canvas = {{14, 18}, draw_hasse, NULL, activate_node},
    .print_size = {44, 46},
    .absence = bruhat_absence,
    .describe = describe_hasse,
};

typedef struct {
    PlkResult *result;
    size_t part;
    gboolean patient;
} Request;

static Request *request_new(PlkGeometryPage *self, gboolean patient)
{
    Request request = {plk_result_ref(plk_session_get_result(self->session)),
                       plk_selection_get_part(self->selection), patient};

    return g_memdup2(&request, sizeof request);
}

static void request_free(gpointer data)
{
    Request *request = data;

    plk_result_unref(request->result);
    g_free(request);
}

static gpointer bands_run(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;

    if (request->patient)
        return plk_bands_new(request->result, 0, work, error);
    PlkBands *by_distance = plk_bands_new(request->result, INSTANT_SECONDS, work, error);
    if (!by_distance || !by_distance->costly)
        return by_distance;
    plk_job_publish(work, by_distance);
    return plk_bands_new(request->result, PATIENCE_SECONDS, work, error);
}

static void show_counting(PlkGeometryPage *self, gboolean counting)
{
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
    gtk_widget_set_visible(self->progress, counting);
    gtk_widget_set_visible(self->count_button, self->by_distance && self->by_distance->costly);
    gtk_button_set_label(GTK_BUTTON(self->count_button),
                         counting ? _("Stop Counting") : _("Count Anyway"));
}

static void set_bands(PlkGeometryPage *self, PlkBands *by_distance, gboolean counting)
{
    g_clear_pointer(&self->by_distance, plk_bands_free);
    self->by_distance = by_distance;
    show_counting(self, counting);
    redraw_bands(self);
}

static void bands_partial(gpointer owner, gpointer output)
{
    set_bands(owner, output, TRUE);
}

static void bands_done(gpointer owner, gpointer output, const GError *error)
{
    set_bands(owner, output, FALSE);
}

static void bands_progress(gpointer owner, double fraction)
{
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(PLK_GEOMETRY_PAGE(owner)->progress), fraction);
}

static void count_clicked(PlkGeometryPage *self)
{
    gboolean start = !plk_job_slot_is_busy(self->bands_job);

    if (!bands_is_current(self))
        return;
    if (start)
        plk_job_slot_start(self->bands_job, request_new(self, TRUE));
    else
        plk_job_slot_cancel(self->bands_job);
    show_counting(self, start);
}

static void update_values(PlkGeometryPage *self)
{
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkMatrix *probe = probed_subspace(self);
    size_t word = plk_selection_get_codeword(self->selection);
    g_autoptr(PlkMatrix) rref = NULL;

    g_clear_pointer(&self->values, plk_matrix_free);
    g_clear_pointer(&self->values_name, g_free);
    if (!bruhat_is_current(self) || !self->bruhat->node_count)
        return;
    if (probe) {
        rref = plk_matrix_rref(result->instance->field, probe);
        self->values_name = g_strdup("U");
    } else if (result->list && word < result->list->length) {
        rref = plk_list_matrix(result->list, word);
        self->values_name = plk_indexed_text("U", word + 1);
    }
    if (rref)
        self->values = plk_bruhat_values(self->bruhat, rref);
}

static gpointer bruhat_run(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;

    return plk_bruhat_new(request->result->instance, request->part);
}

static void bruhat_done(gpointer owner, gpointer output, const GError *error)
{
    PlkGeometryPage *self = owner;

    g_clear_pointer(&self->bruhat, plk_bruhat_free);
    self->bruhat = output;
    update_values(self);
    plk_panel_changed(self->hasse);
}

static const PlkJobType bands_job_type = {
    bands_run,  request_free,  (GDestroyNotify)plk_bands_free,
    bands_done, bands_partial, bands_progress,
};

static const PlkJobType bruhat_job_type = {
    bruhat_run,
    request_free,
    (GDestroyNotify)plk_bruhat_free,
    .done = bruhat_done,
};

static void radius_changed(PlkGeometryPage *self)
{
    if (self->updating)
        return;
    g_autoptr(PlkProblem) problem = plk_problem_copy(plk_session_get_problem(self->session));
    problem->radius = gtk_spin_button_get_value_as_int(self->radius);
    problem->radius_is_2e = problem->radius_is_2e && problem->radius % 2 == 0;
    plk_session_edit(self->session, problem);
}

static void show_radius(PlkGeometryPage *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);
    double step = problem->radius_is_2e ? 2 : 1;
    size_t most = problem->code.n - (problem->radius_is_2e ? problem->code.n % 2 : 0);

    self->updating = TRUE;
    gtk_spin_button_set_range(self->radius, 0, (double)MAX(most, problem->radius));
    gtk_spin_button_set_increments(self->radius, step, step);
    gtk_spin_button_set_value(self->radius, (double)problem->radius);
    self->updating = FALSE;
}

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkGeometryPage *self = PLK_GEOMETRY_PAGE(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    if (changes & PLK_CHANGE_PROBLEM)
        show_radius(self);
    if (!result->list) {
        plk_job_slot_cancel(self->bands_job);
        set_bands(self, NULL, FALSE);
    } else if (changes & PLK_CHANGE_RESULT && !bands_is_current(self)) {
        plk_job_slot_start(self->bands_job, request_new(self, FALSE));
    }
    if (!result->instance) {
        plk_job_slot_cancel(self->bruhat_job);
        g_clear_pointer(&self->bruhat, plk_bruhat_free);
    } else if (bruhat_is_current(self)) {
        plk_job_slot_cancel(self->bruhat_job);
    } else if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_PART)) {
        plk_job_slot_start(self->bruhat_job, request_new(self, FALSE));
    }
    update_values(self);
    redraw_bands(self);
    plk_panel_changed(self->hasse);
}

static void plk_geometry_page_dispose(GObject *object)
{
    PlkGeometryPage *self = PLK_GEOMETRY_PAGE(object);

    self->updating = TRUE;
    g_clear_pointer(&self->bands_job, plk_job_slot_free);
    g_clear_pointer(&self->bruhat_job, plk_job_slot_free);
    G_OBJECT_CLASS(plk_geometry_page_parent_class)->dispose(object);
    g_clear_pointer(&self->by_distance, plk_bands_free);
    g_clear_pointer(&self->bruhat, plk_bruhat_free);
    g_clear_pointer(&self->values, plk_matrix_free);
    g_clear_pointer(&self->values_name, g_free);
}

static void plk_geometry_page_class_init(PlkGeometryPageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_geometry_page_dispose;
}

static void plk_geometry_page_init(PlkGeometryPage *self)
{
    self->bands_job = plk_job_slot_new(&bands_job_type, self);
    self->bruhat_job = plk_job_slot_new(&bruhat_job_type, self);
    self->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "visible", FALSE, NULL);
    self->count_button = g_object_new(GTK_TYPE_BUTTON, "visible", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Counting…"), -1);
    g_signal_connect_swapped(self->count_button, "clicked", G_CALLBACK(count_clicked), self);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
}

GtkWidget *plk_geometry_page_new(PlkSession *session)
{
    PlkGeometryPage *self = g_object_new(PLK_TYPE_GEOMETRY_PAGE, NULL);

    self->session = session;
    self->selection = plk_session_get_selection(session);
    self->rings = plk_panel_new(session, &rings_type, self);
    self->bars = plk_panel_new(session, &bars_type, self);
    self->hasse = plk_panel_new(session, &hasse_type, self);
    self->radius = plk_panel_add_number(self->rings, _("Radius"), _("The radius of the ball"));
    g_signal_connect_swapped(self->radius, "value-changed", G_CALLBACK(radius_changed), self);
    plk_panel_add_control(self->bars, self->progress);
    plk_panel_add_control(self->bars, self->count_button);
    gtk_widget_add_css_class(GTK_WIDGET(self->rings), "short-caption");
    gtk_widget_add_css_class(GTK_WIDGET(self->bars), "short-caption");

    GtkGrid *grid = plk_panel_grid_new();
    gtk_grid_attach(grid, GTK_WIDGET(self->rings), 0, 0, 5, 7);
    gtk_grid_attach(grid, GTK_WIDGET(self->bars), 0, 7, 5, 4);
    gtk_grid_attach(grid, GTK_WIDGET(self->hasse), 5, 0, 4, 11);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, NULL));
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_PROBLEM | PLK_CHANGE_RESULT | PLK_CHANGE_SELECTION |
                          PLK_CHANGE_NOTATION,
                      session_changed);
    return GTK_WIDGET(self);
}
