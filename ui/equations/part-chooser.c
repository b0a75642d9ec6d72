#include "ui/equations/part-chooser.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"

/* Of more parts than this, those are offered that are not ruled out, and the selected one. */
#define MAX_OFFERED 64
#define MAX_NAMED_PIVOTS 8

G_DECLARE_FINAL_TYPE(PlkPartChooser, plk_part_chooser, PLK, PART_CHOOSER, AdwBin)

struct _PlkPartChooser {
    AdwBin parent_instance;
    PlkSession *session;
    GtkWidget *choice;
    GArray *offered; /* of size_t: the part of each item */
    gboolean following;
};

G_DEFINE_FINAL_TYPE(PlkPartChooser, plk_part_chooser, ADW_TYPE_BIN)

static void on_chosen(PlkPartChooser *self)
{
    const guint item = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice));
    if (!self->following && item < self->offered->len)
        plk_selection_set_part(plk_session_get_selection(self->session),
                               g_array_index(self->offered, size_t, item));
}

static char *part_name(const PlkResult *result, size_t index)
{
    if (result->problem->system.given) {
        const PlkSystem *system = plk_result_get_system(result, index);
        return g_strdup_printf(
            _("Component %u"),
            (guint)(plk_system_has_coordinates(system) ? plk_system_part(system)->index : index));
    }
    const PlkPart *part = &result->instance->parts[index];
    g_autofree char *name = g_strdup_printf(
        part->ruled_out ? _("Component %u, ruled out") : _("Component %u"), (guint)index);
    if (result->instance->code->is_lifted || part->component->k > MAX_NAMED_PIVOTS)
        return g_steal_pointer(&name);
    g_autofree char *pivots = plk_subset_text(part->component->pivots, part->component->k);
    /* Translators: "Component 3: pivots {1, 4}". */
    return g_strdup_printf(_("%s: pivots %s"), name, pivots);
}

/* Returns the item of the selected part. */
static guint choose_offered(PlkPartChooser *self, const PlkResult *result, size_t selected)
{
    const size_t count = plk_systems_count(result->systems);
    guint item = 0;
    g_array_set_size(self->offered, 0);
    for (size_t part = 0; part < count; part++) {
        const gboolean matters = count <= MAX_OFFERED || result->problem->system.given ||
                                 !result->instance->parts[part].ruled_out;
        if (part == selected)
            item = self->offered->len;
        if (part == selected || (matters && self->offered->len < MAX_OFFERED))
            g_array_append_val(self->offered, part);
    }
    return item;
}

static void list_parts(PlkPartChooser *self, const PlkResult *result)
{
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(self->choice)));
    const guint old_count = g_list_model_get_n_items(G_LIST_MODEL(items));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gboolean same = old_count == self->offered->len;
    for (guint item = 0; item < self->offered->len; item++) {
        g_autofree char *name = part_name(result, g_array_index(self->offered, size_t, item));
        same = same && g_str_equal(name, gtk_string_list_get_string(items, item));
        g_strv_builder_add(builder, name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    if (!same)
        gtk_string_list_splice(items, 0, old_count, (const char *const *)names);
}

static void follow(GtkWidget *widget, PlkChange changes)
{
    PlkPartChooser *self = PLK_PART_CHOOSER(widget);
    const PlkResult *result = plk_session_get_result(self->session);
    if (result->state == PLK_RESULT_PREPARING)
        return;
    const gboolean has_choice = result->systems && plk_systems_count(result->systems) > 1;
    gtk_widget_set_visible(self->choice, has_choice);
    if (!has_choice)
        return;
    self->following = TRUE;
    const guint item = choose_offered(
        self, result, plk_selection_get_part(plk_session_get_selection(self->session)));
    list_parts(self, result);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->choice), item);
    self->following = FALSE;
}

static void chooser_finalize(GObject *object)
{
    g_array_unref(PLK_PART_CHOOSER(object)->offered);
    G_OBJECT_CLASS(plk_part_chooser_parent_class)->finalize(object);
}

static void plk_part_chooser_class_init(PlkPartChooserClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = chooser_finalize;
}

static void plk_part_chooser_init(PlkPartChooser *self)
{
    const char *const none[] = {NULL};
    self->offered = g_array_new(FALSE, FALSE, sizeof(size_t));
    self->choice = plk_choice_new(_("Component of the code"), none, G_CALLBACK(on_chosen), self);
    gtk_widget_set_visible(self->choice, FALSE);
    gtk_widget_set_halign(self->choice, GTK_ALIGN_START);
    gtk_widget_add_css_class(self->choice, "part-chooser");
    adw_bin_set_child(ADW_BIN(self), self->choice);
}

GtkWidget *plk_part_chooser_new(PlkSession *session)
{
    PlkPartChooser *self = g_object_new(plk_part_chooser_get_type(), NULL);
    self->session = session;
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_RESULT | PLK_CHANGE_PART, follow);
    return GTK_WIDGET(self);
}
