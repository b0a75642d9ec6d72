/* Above the list: the form and relations of Algorithm 1, and filters for the equations with an
 * unknown and for those that fail. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/system/parse.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkFilterBar, plk_filter_bar, PLK, FILTER_BAR, AdwBin)

struct _PlkFilterBar {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    gboolean following; /* the controls are being set from the problem */
    GtkWidget *form;
    GtkWidget *relations;
    GtkWidget *unknown;
    GtkWidget *failing;
};

G_DEFINE_FINAL_TYPE(PlkFilterBar, plk_filter_bar, ADW_TYPE_BIN)

static gboolean read_own_name(const PlkSystem *system, const char *text, PlkUnknown *unknown,
                              GError **error)
{
    g_autoptr(PlkPolynomial) read = plk_system_parse(system, text, NULL, error);
    if (!read)
        return FALSE;
    if (read->length != 1 || read->terms[0].degree != 1)
        return plk_fail(error, PLK_ERROR_INVALID, _("That is not one unknown of this system"));
    *unknown = plk_polynomial_factors(read, 0)[0];
    return TRUE;
}

static gboolean read_unknown(const PlkSystem *system, const char *text, PlkUnknown *unknown,
                             GError **error)
{
    if (plk_system_given(system))
        return read_own_name(system, text, unknown, error);
    const PlkCodeSpec *spec = &plk_system_instance(system)->code->spec;
    size_t subset[PLK_MAX_K];
    return plk_system_check_numbered(system, error) &&
           plk_parse_coordinate(text, spec->n, spec->k, subset, error) &&
           (plk_system_find_unknown(system, subset, unknown) ||
            plk_fail(error, PLK_ERROR_INVALID,
                     _("That coordinate is not an unknown of this system")));
}

static void show_choices(PlkFilterBar *self)
{
    const PlkSystemChoices *choices = &plk_session_get_problem(self->debugger->session)->system;
    self->following = TRUE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->form), choices->form);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->relations), choices->relations);
    self->following = FALSE;
    gtk_widget_set_sensitive(self->relations, choices->form == PLK_FORM_FULL);
    gtk_widget_set_visible(self->form, !choices->given);
    gtk_widget_set_visible(self->relations, !choices->given);
}

static void on_form_chosen(PlkFilterBar *self)
{
    if (!self->following)
        plk_choices_set_form(self->debugger->session,
                             gtk_drop_down_get_selected(GTK_DROP_DOWN(self->form)));
}

static void on_relations_chosen(PlkFilterBar *self)
{
    if (!self->following)
        plk_choices_set_relations(self->debugger->session,
                                  gtk_drop_down_get_selected(GTK_DROP_DOWN(self->relations)));
}

/* The text is read anew for each system, since they number their unknowns differently. */
static void apply(GtkWidget *widget)
{
    PlkFilterBar *self = PLK_FILTER_BAR(widget);
    PlkDebugger *debugger = self->debugger;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->unknown));
    PlkFilter filter = {.failing = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->failing))};
    g_autoptr(GError) error = NULL;

    filter.by_unknown =
        *text && debugger->system && read_unknown(debugger->system, text, &filter.unknown, &error);
    plk_entry_set_wrong(self->unknown, error != NULL);
    gtk_widget_set_tooltip_text(self->unknown, error ? error->message : NULL);
    show_choices(self);
    if (debugger->outline)
        gtk_widget_set_sensitive(self->failing, debugger->outline->point ||
                                                    debugger->outline->expected ||
                                                    debugger->outline->judgement);
    plk_debugger_set_filter(debugger, &filter);
}

static void plk_filter_bar_class_init(PlkFilterBarClass *klass)
{
}

static void plk_filter_bar_init(PlkFilterBar *self)
{
    const char *const forms[] = {_("Full Form"), _("Reduced Form"), NULL};
    const char *const relations[] = {_("Chart Relations"), _("Plücker Relations"),
                                     _("Shuffle Relations"), NULL};
    self->form = plk_choice_new(_("Form of the system"), forms, G_CALLBACK(on_form_chosen), self);
    self->relations =
        plk_choice_new(_("Set of relations"), relations, G_CALLBACK(on_relations_chosen), self);
    self->unknown = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("With unknown"), "hexpand",
                                 TRUE, "width-chars", 4, "max-width-chars", 8, NULL);
    plk_named(self->unknown, _("Show equations with this unknown"));
    self->failing = gtk_toggle_button_new_with_label(_("Failing"));
    gtk_widget_set_tooltip_text(self->failing, _("Show only what fails, or is to blame"));
    g_signal_connect_object(self->unknown, "changed", G_CALLBACK(apply), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->failing, "toggled", G_CALLBACK(apply), self, G_CONNECT_SWAPPED);

    gtk_widget_add_css_class(GTK_WIDGET(self), "pane-bar");
    GtkWidget *filters =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->unknown, self->failing, NULL);
    adw_bin_set_child(ADW_BIN(self),
                      plk_wrap_box_new(6, self->form, self->relations, filters, NULL));
}

GtkWidget *plk_filter_bar_new(PlkDebugger *debugger)
{
    PlkFilterBar *self = g_object_new(plk_filter_bar_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), apply);
    return GTK_WIDGET(self);
}
