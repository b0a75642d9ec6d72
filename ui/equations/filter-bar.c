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

static gboolean read_unknown(const PlkSystem *system, const char *text, PlkUnknown *unknown,
                             GError **error)
{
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
    const guint item = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->kind));
    PlkFilter filter = {.by_kind = item > 0,
                        .kind = item ? item - 1 : 0,
                        .failing = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->failing))};
    g_autoptr(GError) error = NULL;

    filter.by_unknown =
        *text && debugger->system && read_unknown(debugger->system, text, &filter.unknown, &error);
    plk_entry_set_wrong(self->unknown, error != NULL);
    gtk_widget_set_tooltip_text(self->unknown, error ? error->message : NULL);
    if (debugger->survey)
        gtk_widget_set_sensitive(self->failing, debugger->survey->point != NULL);
    plk_debugger_set_filter(debugger, &filter);
}

static void plk_filter_bar_class_init(PlkFilterBarClass *klass)
{
}

static void plk_filter_bar_init(PlkFilterBar *self)
{
    const char *kinds[PLK_KIND_COUNT + 2] = {_("All Kinds")};
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        kinds[kind + 1] = plk_kind_title(kind);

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
