/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/distances.h"

#include "core/base/error.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/export/panel.h"
#include "ui/geometry/rings.h"
#include "ui/model/job.h"

/* A spectrum that takes longer than the first is drawn after the list's own counts, and one that
 * takes longer than the second waits to be asked for. */
#define INSTANT_SECONDS 0.03
#define PATIENCE_SECONDS 3.0

struct _PlkDistances {
    AdwBin parent_instance;
    PlkSession *session;
    PlkSelection *selection;
    PlkJobSlot *bands_job;
    PlkBands *by_distance;
    PlkPanel *rings;
    PlkPanel *bars;
    GtkWidget *count_button;
    GtkWidget *progress;
};

G_DEFINE_FINAL_TYPE(PlkDistances, plk_distances, ADW_TYPE_BIN)

static PlkNotation notation_of(PlkDistances *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

static const PlkMatrix *probed_subspace(PlkDistances *self)
{
    PlkProbeKind kind = PLK_PROBE_NONE;
    const PlkMatrix *probe = plk_selection_get_probe(self->selection, &kind);

    return kind == PLK_PROBE_SUBSPACE ? probe : NULL;
}

/* The selection speaks of the session's result, which the pictures follow a moment later. */
static gboolean bands_is_current(PlkDistances *self)
{
    return self->by_distance &&
           self->by_distance->list == plk_session_get_result(self->session)->list;
}

static size_t selected_word(PlkDistances *self)
{
    const PlkMatrix *probe = probed_subspace(self);
    size_t word = plk_selection_get_codeword(self->selection);

    if (!bands_is_current(self) ||
        (probe && !plk_list_find(self->by_distance->words, probe, &word)))
        return G_MAXSIZE;
    return word < self->by_distance->words->length ? word : G_MAXSIZE;
}

static PlkRingsScene rings_scene(PlkDistances *self, gboolean pointing)
{
    PlkRingsScene scene = {self->by_distance, notation_of(self), selected_word(self),
                           .band = G_MAXSIZE};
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

static char *describe_rings(gpointer owner, size_t spot)
{
    PlkDistances *self = owner;
    size_t word = selected_word(self);

    if (spot == PLK_NO_SPOT && word != G_MAXSIZE)
        spot = PLK_FIRST_WORD_SPOT + word;
    return plk_rings_describe(self->by_distance, spot);
}

static char *describe_bars(gpointer owner, size_t spot)
{
    return plk_bars_describe(PLK_DISTANCES(owner)->by_distance, spot);
}

static const char *bands_absence(gpointer owner)
{
    PlkDistances *self = owner;
    const char *absence = plk_result_absence(plk_session_get_result(self->session));

    return absence || self->by_distance ? absence : _("Counting…");
}

static void redraw_bands(gpointer owner)
{
    PlkDistances *self = owner;

    plk_panel_changed(self->rings);
    plk_panel_changed(self->bars);
}

/* A listed codeword is selected; any other becomes the probe that the equations are tested on. */
static void activate_word(gpointer owner, size_t spot)
{
    PlkDistances *self = owner;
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
    } else if (word < by_distance->list->length) {
        plk_selection_set_codeword(self->selection, word);
    } else {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(by_distance->words, word);
        plk_selection_set_probe(self->selection, PLK_PROBE_SUBSPACE, matrix);
    }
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

typedef struct {
    PlkResult *result;
    gboolean patient;
} Request;

static Request *request_new(PlkDistances *self, gboolean patient)
{
    Request request = {plk_result_ref(plk_session_get_result(self->session)), patient};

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
        return plk_bands_of_list(request->result->instance, request->result->list, 0, work, error);
    PlkBands *by_distance = plk_bands_of_list(request->result->instance, request->result->list,
                                              INSTANT_SECONDS, work, error);
    if (!by_distance || !by_distance->costly)
        return by_distance;
    plk_job_publish(work, by_distance);
    return plk_bands_of_list(request->result->instance, request->result->list, PATIENCE_SECONDS,
                             work, error);
}

static void show_counting(PlkDistances *self, gboolean counting)
{
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
    gtk_widget_set_visible(self->progress, counting);
    gtk_widget_set_visible(self->count_button, self->by_distance && self->by_distance->costly);
    gtk_button_set_label(GTK_BUTTON(self->count_button),
                         counting ? _("Stop Counting") : _("Count Anyway"));
}

static void set_bands(PlkDistances *self, PlkBands *by_distance, gboolean counting)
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
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(PLK_DISTANCES(owner)->progress), fraction);
}

static void count_clicked(PlkDistances *self)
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

static const PlkJobType bands_job_type = {
    bands_run,  request_free,  (GDestroyNotify)plk_bands_free,
    bands_done, bands_partial, bands_progress,
};

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkDistances *self = PLK_DISTANCES(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    if (!result->list) {
        plk_job_slot_cancel(self->bands_job);
        set_bands(self, NULL, FALSE);
    } else if (changes & PLK_CHANGE_RESULT && !bands_is_current(self)) {
        plk_job_slot_start(self->bands_job, request_new(self, FALSE));
    }
    redraw_bands(self);
}

static void plk_distances_dispose(GObject *object)
{
    PlkDistances *self = PLK_DISTANCES(object);

    g_clear_pointer(&self->bands_job, plk_job_slot_free);
    G_OBJECT_CLASS(plk_distances_parent_class)->dispose(object);
    g_clear_pointer(&self->by_distance, plk_bands_free);
}

static void plk_distances_class_init(PlkDistancesClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_distances_dispose;
}

static void plk_distances_init(PlkDistances *self)
{
    self->bands_job = plk_job_slot_new(&bands_job_type, self);
    self->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "visible", FALSE, NULL);
    self->count_button = g_object_new(GTK_TYPE_BUTTON, "visible", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Counting…"), -1);
    g_signal_connect_swapped(self->count_button, "clicked", G_CALLBACK(count_clicked), self);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
}

GtkWidget *plk_distances_new(PlkSession *session)
{
    PlkDistances *self = g_object_new(PLK_TYPE_DISTANCES, NULL);

    self->session = session;
    self->selection = plk_session_get_selection(session);
    self->rings = plk_panel_new(session, &rings_type, self);
    self->bars = plk_panel_new(session, &bars_type, self);
    plk_panel_add_control(self->bars, self->progress);
    plk_panel_add_control(self->bars, self->count_button);

    GtkWidget *box = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, self->rings, self->bars, NULL);
    gtk_box_set_homogeneous(GTK_BOX(box), TRUE);
    adw_bin_set_child(ADW_BIN(self), plk_adaptive_new_stacking(box, 44));
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_SELECTION | PLK_CHANGE_NOTATION,
                      session_changed);
    return GTK_WIDGET(self);
}
