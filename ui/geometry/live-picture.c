/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/live-picture.h"

#include "core/base/error.h"
#include "ui/export/panel.h"
#include "ui/model/job.h"

#define LEAST_SIZE ((PlkSize){12, 6})
#define LEAST_SCALE 0.62

struct _PlkLivePicture {
    AdwBin parent_instance;
    const PlkSceneType *type;
    PlkSession *session;
    PlkSelection *selection;
    PlkJobSlot *job;
    PlkScene *scene;
    const PlkScene *lent; /* on show while there is no `scene` */
    gboolean borrows;
    AdwAnimation *motion;
    double remaining;
    size_t earlier_radius;
    GError *failure;
    size_t page;
    gboolean covered;
    gboolean staged;
    PlkPanelType panel_type;
    PlkPanel *panel;
    GtkWidget *example_button;
};

G_DEFINE_FINAL_TYPE(PlkLivePicture, plk_live_picture, ADW_TYPE_BIN)

enum {
    PROP_COVERED = 1,
    PROP_STAGED
};

static guint shown_signal;
static guint spot_activated_signal;

/* The selection speaks of the session's result, which the scene follows a moment later. */
static gboolean is_in_step(PlkLivePicture *self)
{
    const PlkScene *scene = plk_live_picture_get_scene(self);

    return scene && scene->result == plk_session_get_result(self->session);
}

gboolean plk_live_picture_is_current(PlkLivePicture *self)
{
    return is_in_step(self) && plk_session_result_is_current(self->session);
}

/* Spanning rows, or NULL. */
static PlkMatrix *selected_subspace(PlkLivePicture *self)
{
    const PlkList *list = plk_session_get_result(self->session)->list;
    PlkProbeKind kind = PLK_PROBE_NONE;
    const PlkMatrix *probe = plk_selection_get_probe(self->selection, &kind);
    size_t word = plk_selection_get_codeword(self->selection);

    if (kind == PLK_PROBE_SUBSPACE)
        return plk_matrix_copy(probe);
    return list && word < list->length ? plk_list_matrix(list, word) : NULL;
}

/* The scene as it is looked at now. */
static PlkScene view_of(PlkLivePicture *self, size_t spot)
{
    PlkScene view = *plk_live_picture_get_scene(self);
    const PlkProblem *problem = view.result->problem;
    PlkProbeKind kind = PLK_PROBE_NONE;
    const PlkMatrix *probe = plk_selection_get_probe(self->selection, &kind);
    size_t length = 0;
    const size_t *coordinate = plk_selection_get_coordinate(self->selection, &length);

    view.notation = plk_view_get_notation(plk_session_get_view(self->session));
    view.covered = self->covered;
    view.staged = self->staged;
    view.spot = spot;
    view.followed = self->lent ? self->lent->followed : NULL;
    view.remaining = self->remaining;
    view.earlier_radius = self->earlier_radius;
    if (!is_in_step(self))
        return view;
    view.coordinate = length == problem->code.k ? coordinate : NULL;
    view.values = kind == PLK_PROBE_COORDINATES ? probe : NULL;
    if (problem->system.form == PLK_FORM_FULL && !problem->system.given)
        view.equation = plk_selection_get_equation(self->selection);
    return view;
}

static void draw(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkLivePicture *self = owner;
    PlkScene view = view_of(self, spots ? plk_panel_get_spot(self->panel) : PLK_NO_SPOT);

    plk_scene_draw(&view, pen, cr, size, spots);
}

static char *describe(gpointer owner, size_t spot)
{
    PlkScene view = view_of(owner, spot);

    return plk_scene_describe(&view);
}

static const char *absence(gpointer owner)
{
    PlkLivePicture *self = owner;
    const char *reason = plk_result_absence(plk_session_get_result(self->session));

    if (plk_live_picture_get_scene(self))
        return NULL;
    if (self->failure)
        return self->failure->message;
    return reason ? reason : _("Counting…");
}

void plk_live_picture_select(PlkLivePicture *self, const PlkMatrix *rref)
{
    const PlkList *list = plk_session_get_result(self->session)->list;
    g_autoptr(PlkMatrix) selected = selected_subspace(self);
    size_t index = 0;

    if (plk_matrix_equal(selected, rref)) {
        plk_selection_set_probe(self->selection, PLK_PROBE_NONE, NULL);
        plk_selection_set_codeword(self->selection, PLK_NO_CODEWORD);
    } else if (list && plk_list_find(list, rref, &index)) {
        plk_selection_set_codeword(self->selection, index);
    } else {
        plk_selection_set_probe(self->selection, PLK_PROBE_SUBSPACE, rref);
    }
}

static void activate(gpointer owner, size_t spot)
{
    PlkLivePicture *self = owner;

    if (!self->type->choose) {
        g_signal_emit(self, spot_activated_signal, 0, (guint)spot);
        return;
    }
    if (!is_in_step(self))
        return;

    PlkScene view = view_of(self, spot);
    PlkSceneChoice choice = self->type->choose(&view);
    const PlkSystemChoices *system = &view.result->problem->system;
    gboolean has_equations = system->form == PLK_FORM_FULL && !system->given;
    if (choice.subspace)
        plk_live_picture_select(self, choice.subspace);
    else if (choice.values && has_equations)
        plk_selection_set_probe(self->selection, PLK_PROBE_COORDINATES,
                                plk_matrix_equal(choice.values, view.values) ? NULL
                                                                             : choice.values);
    if (choice.equation && has_equations) {
        gboolean again = view.equation && view.equation->kind == choice.equation->kind &&
                         view.equation->index == choice.equation->index;
        plk_selection_set_equation(self->selection, again ? NULL : choice.equation);
    }
    if (choice.page) {
        self->page = choice.page;
        plk_live_picture_refresh(self);
    }
}

/* A picture on a page scrolls before its text gets too small to read. */
static void keep_legible(PlkLivePicture *self)
{
    PlkSize least = LEAST_SIZE;

    if (self->scene && !self->staged) {
        PlkPen *pen = plk_pen_for_widget(GTK_WIDGET(self));
        PlkScene view = view_of(self, PLK_NO_SPOT);
        PlkSize size = plk_scene_measure(&view, pen);
        double width = self->type->upright_size.width > 0 ? self->type->upright_size.width
                                                          : size.width / plk_pen_em(pen);
        least.width = MAX(least.width, LEAST_SCALE * width);
    }
    plk_panel_set_least_size(self->panel, least);
}

static void show_scene(gpointer owner, gpointer scene, const GError *error)
{
    PlkLivePicture *self = owner;

    g_clear_pointer(&self->scene, plk_scene_free);
    g_clear_error(&self->failure);
    self->scene = scene;
    self->failure = error ? g_error_copy(error) : NULL;
    gtk_widget_set_visible(self->example_button,
                           g_error_matches(error, PLK_ERROR, PLK_ERROR_LIMIT));
    keep_legible(self);
    plk_panel_changed(self->panel);
    g_signal_emit(self, shown_signal, 0);
}

/* The job's input is a box, so that the scene in it can become the output. */
static gpointer compute(gpointer input, const PlkWork *work, GError **error)
{
    PlkScene **box = input;

    return plk_scene_compute(*box, work, error) ? g_steal_pointer(box) : NULL;
}

static void box_free(gpointer input)
{
    PlkScene **box = input;

    g_clear_pointer(box, plk_scene_free);
    g_free(box);
}

static const PlkJobType job_type = {compute, box_free, (GDestroyNotify)plk_scene_free,
                                    .done = show_scene};

void plk_live_picture_refresh(PlkLivePicture *self)
{
    const PlkResult *result = plk_session_get_result(self->session);

    if (self->borrows && (!self->lent || self->lent->result != result))
        return;
    if (!result->instance || (self->type->needs_list && !result->list)) {
        g_autoptr(GError) error = NULL;
        if (result->instance && self->type->check)
            self->type->check(result->instance->code, &error);
        plk_job_slot_cancel(self->job);
        show_scene(self, NULL, error);
        return;
    }
    g_autoptr(PlkScene) scene =
        plk_scene_new(self->type, result,
                      self->lent ? self->lent->part : plk_selection_get_part(self->selection));
    scene->subspace = selected_subspace(self);
    scene->page = self->page;
    scene->staged = self->staged;
    scene->memory = self->type->recall ? self->type->recall(self->session) : NULL;
    if (self->lent && !scene->subspace)
        scene->subspace = plk_matrix_copy(self->lent->subspace);
    if (self->lent && !scene->page && !scene->memory &&
        (!self->type->choose || plk_matrix_equal(scene->subspace, self->lent->subspace))) {
        plk_live_picture_lend(self, self->lent);
        return;
    }

    PlkScene **box = g_new(PlkScene *, 1);
    *box = g_steal_pointer(&scene);
    plk_job_slot_start(self->job, box);
}

void plk_live_picture_lend(PlkLivePicture *self, const PlkScene *scene)
{
    self->borrows = TRUE;
    self->lent = scene;
    self->page = 0;
    plk_job_slot_cancel(self->job);
    show_scene(self, NULL, NULL);
}

static void on_moved(double remaining, gpointer data)
{
    PlkLivePicture *self = data;

    self->remaining = remaining;
    plk_panel_redraw(self->panel);
}

/* libadwaita skips an animation where they are switched off. Newer desktops have a second setting.
 */
static gboolean prefers_reduced_motion(GtkWidget *widget)
{
    static const char name[] = "gtk-interface-reduced-motion";
    GtkSettings *settings = gtk_widget_get_settings(widget);
    int reduced = 0;

    if (g_object_class_find_property(G_OBJECT_GET_CLASS(settings), name))
        g_object_get(settings, name, &reduced, NULL);
    return reduced != 0;
}

void plk_live_picture_move(PlkLivePicture *self, size_t earlier_radius)
{
    if (!self->motion) {
        self->motion = adw_timed_animation_new(
            GTK_WIDGET(self), 1, 0, (guint)(1000 * self->type->motion_seconds),
            adw_callback_animation_target_new(on_moved, self, NULL));
        adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->motion), ADW_LINEAR);
    }
    self->earlier_radius = earlier_radius;
    self->remaining = 1;
    adw_animation_play(self->motion);
    if (prefers_reduced_motion(GTK_WIDGET(self)) ||
        adw_animation_get_state(self->motion) != ADW_ANIMATION_PLAYING)
        plk_live_picture_rest(self);
}

void plk_live_picture_rest(PlkLivePicture *self)
{
    if (self->motion)
        adw_animation_skip(self->motion);
    self->remaining = 0;
}

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkLivePicture *self = PLK_LIVE_PICTURE(widget);

    if (changes & (PLK_CHANGE_CODEWORD | PLK_CHANGE_PROBE))
        self->page = 0;
    if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_PART | PLK_CHANGE_CODEWORD | PLK_CHANGE_PROBE))
        plk_live_picture_refresh(self);
    else
        plk_panel_changed(self->panel);
}

const PlkScene *plk_live_picture_get_scene(PlkLivePicture *self)
{
    return self->scene ? self->scene : self->lent;
}

void plk_live_picture_add_control(PlkLivePicture *self, GtkWidget *control)
{
    plk_panel_add_control(self->panel, control);
}

static void plk_live_picture_set_property(GObject *object, guint id, const GValue *value,
                                          GParamSpec *spec)
{
    PlkLivePicture *self = PLK_LIVE_PICTURE(object);

    if (id == PROP_COVERED)
        self->covered = g_value_get_boolean(value);
    else
        self->staged = g_value_get_boolean(value);
    plk_panel_set_bare(self->panel, self->staged);
    plk_panel_changed(self->panel);
}

static void plk_live_picture_get_property(GObject *object, guint id, GValue *value,
                                          GParamSpec *spec)
{
    PlkLivePicture *self = PLK_LIVE_PICTURE(object);

    g_value_set_boolean(value, id == PROP_COVERED ? self->covered : self->staged);
}

static void plk_live_picture_dispose(GObject *object)
{
    PlkLivePicture *self = PLK_LIVE_PICTURE(object);

    plk_live_picture_rest(self);
    g_clear_object(&self->motion);
    g_clear_pointer(&self->job, plk_job_slot_free);
    G_OBJECT_CLASS(plk_live_picture_parent_class)->dispose(object);
    g_clear_pointer(&self->scene, plk_scene_free);
    g_clear_error(&self->failure);
}

static void plk_live_picture_class_init(PlkLivePictureClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

    object_class->dispose = plk_live_picture_dispose;
    object_class->set_property = plk_live_picture_set_property;
    object_class->get_property = plk_live_picture_get_property;
    g_object_class_install_property(object_class, PROP_COVERED,
                                    g_param_spec_boolean("covered", NULL, NULL, FALSE, flags));
    g_object_class_install_property(object_class, PROP_STAGED,
                                    g_param_spec_boolean("staged", NULL, NULL, FALSE, flags));
    shown_signal = g_signal_new("shown", PLK_TYPE_LIVE_PICTURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
    spot_activated_signal = g_signal_new("spot-activated", PLK_TYPE_LIVE_PICTURE, G_SIGNAL_RUN_LAST,
                                         0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void plk_live_picture_init(PlkLivePicture *self)
{
    self->job = plk_job_slot_new(&job_type, self);
    self->example_button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Open an Example That Fits"), "visible", FALSE,
                     "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(self->example_button, "pill");
    gtk_widget_add_css_class(self->example_button, "picture-offer");
    gtk_widget_add_css_class(GTK_WIDGET(self), "short-caption");
}

GtkWidget *plk_live_picture_new(PlkSession *session, const PlkSceneType *type)
{
    PlkLivePicture *self = g_object_new(PLK_TYPE_LIVE_PICTURE, NULL);
    GtkWidget *overlay = gtk_overlay_new();

    if (type->upright_size.width > 0)
        gtk_widget_add_css_class(GTK_WIDGET(self), "has-upright-form");
    self->type = type;
    self->session = session;
    self->selection = plk_session_get_selection(session);
    self->panel_type = (PlkPanelType){
        .title = type->title,
        .save_label = type->save_label ? type->save_label : N_("Save the picture"),
        .file_stem = type->file_stem ? type->file_stem : "picture",
        .canvas = {LEAST_SIZE, draw, NULL, activate},
        .print_size = type->size.width > 0 ? type->size : (PlkSize){20, 15},
        .absence = absence,
        .describe = describe,
    };
    self->panel = plk_panel_new(session, &self->panel_type, self);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->example_button), "s",
                                     type->example ? type->example : "first");
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->example_button), "win.example");
    gtk_overlay_set_child(GTK_OVERLAY(overlay), GTK_WIDGET(self->panel));
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->example_button);
    adw_bin_set_child(ADW_BIN(self), overlay);
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_SELECTION | PLK_CHANGE_NOTATION,
                      session_changed);
    return GTK_WIDGET(self);
}
