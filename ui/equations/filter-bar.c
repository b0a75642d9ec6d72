/* Narrows the list to a kind, to the equations with an unknown, or to those that fail. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/system/parse.h"
#include "core/system/text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkFilterBar, plk_filter_bar, PLK, FILTER_BAR, AdwBin)

struct _PlkFilterBar {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    GtkWidget *kind;
    GtkWidget *unknown;
    GtkWidget *failing;
};

G_DEFINE_FINAL_TYPE(PlkFilterBar, plk_filter_bar, ADW_TYPE_BIN)

/* The items of the drop-down that follow "All Kinds". The user's own system has no such choice. */
static const PlkKind listed_kinds[] = {PLK_KIND_NORMALISATION, PLK_KIND_PARITY, PLK_KIND_BALL,
                                       PLK_KIND_RELATION, PLK_KIND_ADDED};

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

/* The text is read anew for each system, since they number their unknowns differently. */
static void apply(GtkWidget *widget)
{
    PlkFilterBar *self = PLK_FILTER_BAR(widget);
    PlkDebugger *debugger = self->debugger;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->unknown));
    const gboolean has_kinds = !plk_debugger_choices(debugger)->given;
    const guint item = !has_kinds ? 0 : gtk_drop_down_get_selected(GTK_DROP_DOWN(self->kind));
    PlkFilter filter = {.by_kind = item > 0,
                        .kind = item ? listed_kinds[item - 1] : 0,
                        .failing = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->failing))};
    g_autoptr(GError) error = NULL;

    filter.by_unknown =
        *text && debugger->system && read_unknown(debugger->system, text, &filter.unknown, &error);
    plk_entry_set_wrong(self->unknown, error != NULL);
    gtk_widget_set_tooltip_text(self->unknown, error ? error->message : NULL);
    gtk_widget_set_visible(self->kind, has_kinds);
    if (debugger->survey)
        gtk_widget_set_sensitive(self->failing,
                                 debugger->survey->point || debugger->survey->judgement);
    plk_debugger_set_filter(debugger, &filter);
}

static void plk_filter_bar_class_init(PlkFilterBarClass *klass)
{
}

static void plk_filter_bar_init(PlkFilterBar *self)
{
    const char *kinds[G_N_ELEMENTS(listed_kinds) + 2] = {_("All Kinds")};
    for (size_t i = 0; i < G_N_ELEMENTS(listed_kinds); i++)
        kinds[i + 1] = plk_kind_title(listed_kinds[i]);

    self->kind = plk_choice_new(_("Show one kind"), kinds, G_CALLBACK(apply), self);
    self->unknown = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("With an unknown"),
                                 "hexpand", TRUE, "width-chars", 4, NULL);
    plk_named(self->unknown, _("Show equations with this unknown"));
    self->failing = gtk_toggle_button_new_with_label(_("Failing"));
    gtk_widget_set_tooltip_text(self->failing, _("Show only what fails for the space under test"));
    g_signal_connect_object(self->unknown, "changed", G_CALLBACK(apply), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->failing, "toggled", G_CALLBACK(apply), self, G_CONNECT_SWAPPED);

    gtk_widget_add_css_class(GTK_WIDGET(self), "pane-bar");
    adw_bin_set_child(ADW_BIN(self), plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->kind,
                                                 self->unknown, self->failing, NULL));
}

GtkWidget *plk_filter_bar_new(PlkDebugger *debugger)
{
    PlkFilterBar *self = g_object_new(plk_filter_bar_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), apply);
    return GTK_WIDGET(self);
}
