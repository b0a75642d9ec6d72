#include "ui/equations/part-chooser.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"

G_DECLARE_FINAL_TYPE(PlkPartChooser, plk_part_chooser, PLK, PART_CHOOSER, AdwBin)

struct _PlkPartChooser {
    AdwBin parent_instance;
    PlkSession *session;
    GtkWidget *choice;
    gboolean following;
};

G_DEFINE_FINAL_TYPE(PlkPartChooser, plk_part_chooser, ADW_TYPE_BIN)

static void on_chosen(PlkPartChooser *self)
{
    if (!self->following)
        plk_selection_set_part(plk_session_get_selection(self->session),
                               gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice)));
}

static void list_parts(GtkStringList *items, const PlkInstance *instance)
{
    const guint old_count = g_list_model_get_n_items(G_LIST_MODEL(items));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gboolean same = old_count == instance->part_count;
    for (guint part = 0; part < instance->part_count; part++) {
        g_autofree char *name = g_strdup_printf(
            instance->parts[part].ruled_out ? _("Component %u, ruled out") : _("Component %u"),
            part);
        same = same && g_str_equal(name, gtk_string_list_get_string(items, part));
        g_strv_builder_add(builder, name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    if (!same)
        gtk_string_list_splice(items, 0, old_count, (const char *const *)names);
}

static void follow(GtkWidget *widget, PlkChange changes)
{
    PlkPartChooser *self = PLK_PART_CHOOSER(widget);
    GtkDropDown *choice = GTK_DROP_DOWN(self->choice);
    const PlkInstance *instance = plk_session_get_result(self->session)->instance;
    if (!instance)
        return;
    gtk_widget_set_visible(self->choice, instance->part_count > 1);
    if (instance->part_count == 1)
        return;
    self->following = TRUE;
    list_parts(GTK_STRING_LIST(gtk_drop_down_get_model(choice)), instance);
    gtk_drop_down_set_selected(choice,
                               plk_selection_get_part(plk_session_get_selection(self->session)));
    self->following = FALSE;
}

static void plk_part_chooser_class_init(PlkPartChooserClass *klass)
{
}

static void plk_part_chooser_init(PlkPartChooser *self)
{
    const char *const none[] = {NULL};
    self->choice = plk_choice_new(_("Component of the union"), none, G_CALLBACK(on_chosen), self);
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
