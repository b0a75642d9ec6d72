#include "ui/geometry/geometry-page.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"
#include "ui/geometry/distances.h"
#include "ui/geometry/gallery.h"
#include "ui/geometry/live-picture.h"

struct _PlkGeometryPage {
    AdwBin parent_instance;
    PlkSession *session;
    GtkSpinButton *radius;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(PlkGeometryPage, plk_geometry_page, ADW_TYPE_BIN)

static const struct {
    const char *tab;
    const PlkSceneType *type;
    gboolean is_folded;
} pictures[] = {
    {N_("Vectors"), &plk_grid_scene, FALSE},       {N_("Lines"), &plk_lines_scene, FALSE},
    {N_("Sieve"), &plk_sieve_scene, FALSE},        {N_("Whole Code"), &plk_table_scene, TRUE},
    {N_("Bruhat Order"), &plk_bruhat_scene, TRUE},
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

static void show_radius(GtkWidget *widget, PlkChange changes)
{
    PlkGeometryPage *self = PLK_GEOMETRY_PAGE(widget);
    const PlkProblem *problem = plk_session_get_problem(self->session);
    double step = problem->radius_is_2e ? 2 : 1;
    size_t most = problem->code.n - (problem->radius_is_2e ? problem->code.n % 2 : 0);

    self->updating = TRUE;
    gtk_spin_button_set_range(self->radius, 0, (double)MAX(most, problem->radius));
    gtk_spin_button_set_increments(self->radius, step, step);
    gtk_spin_button_set_value(self->radius, (double)problem->radius);
    self->updating = FALSE;
}

static void plk_geometry_page_dispose(GObject *object)
{
    PLK_GEOMETRY_PAGE(object)->updating = TRUE;
    G_OBJECT_CLASS(plk_geometry_page_parent_class)->dispose(object);
}

static void plk_geometry_page_class_init(PlkGeometryPageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_geometry_page_dispose;
}

static void plk_geometry_page_init(PlkGeometryPage *self)
{
    self->radius = GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(0, 1, 1));
    gtk_editable_set_width_chars(GTK_EDITABLE(self->radius), 3);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->radius), _("The radius of the ball"));
    plk_set_accessible_name(GTK_WIDGET(self->radius), _("Radius"));
    g_signal_connect_swapped(self->radius, "value-changed", G_CALLBACK(radius_changed), self);
}

GtkWidget *plk_geometry_page_new(PlkSession *session)
{
    PlkGeometryPage *self = g_object_new(PLK_TYPE_GEOMETRY_PAGE, NULL);
    PlkGallery *gallery = plk_gallery_new();

    self->session = session;
    plk_gallery_add(gallery, plk_distances_new(session), _("Distances"));
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        GtkWidget *picture = plk_live_picture_new(session, pictures[i].type);
        plk_gallery_add(gallery, picture, _(pictures[i].tab));
        if (pictures[i].is_folded)
            plk_gallery_fold(gallery, picture);
    }
    plk_gallery_add_control(gallery, gtk_label_new(_("Radius")));
    plk_gallery_add_control(gallery, GTK_WIDGET(self->radius));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(gallery));
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_PROBLEM, show_radius);
    return GTK_WIDGET(self);
}
