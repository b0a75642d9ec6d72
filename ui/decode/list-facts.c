#include "ui/decode/list-facts.h"

#include "core/base/error.h"
#include "ui/decode/list-text.h"
#include "ui/decode/worst-button.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

#define PLK_TYPE_LIST_FACTS (plk_list_facts_get_type())
G_DECLARE_FINAL_TYPE(PlkListFacts, plk_list_facts, PLK, LIST_FACTS, GtkPopover)

struct _PlkListFacts {
    GtkPopover parent_instance;
    PlkSession *session;
    PlkJobSlot *slot;
    GtkWidget *bounds;
    AdwBin *worst_slot;
    GtkDropDown *engines;
    GtkWidget *answered;
};

G_DEFINE_FINAL_TYPE(PlkListFacts, plk_list_facts, GTK_TYPE_POPOVER)

static gpointer find_bounds(gpointer instance, const PlkWork *work, GError **error)
{
    return plk_list_bounds_text(instance);
}

static void on_bounds_found(gpointer owner, gpointer output, const GError *error)
{
    g_autofree char *text = output;
    plk_label_show(PLK_LIST_FACTS(owner)->bounds, text);
}

static char *answered_text(const PlkList *list)
{
    const char *engine = plk_engine_label(list->engine);
    return list->seconds < 1
               /* Translators: %s is such as "Plücker engine". */
               ? g_strdup_printf(_("%s: answered in %.2f ms."), engine, 1000 * list->seconds)
               : g_strdup_printf(_("%s: answered in %.1f s."), engine, list->seconds);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkListFacts *self = PLK_LIST_FACTS(widget);
    const PlkResult *result = plk_session_get_result(self->session);
    g_autofree char *answered = result->list ? answered_text(result->list) : NULL;

    gtk_drop_down_set_selected(self->engines, plk_session_get_engine(self->session));
    plk_label_show(self->answered, answered);
    plk_job_slot_cancel(self->slot);
    if (result->instance)
        plk_job_slot_start(self->slot, plk_instance_ref(result->instance));
    else
        plk_label_show(self->bounds, NULL);
}

static void on_engine_chosen(PlkListFacts *self)
{
    plk_session_set_engine(self->session, gtk_drop_down_get_selected(self->engines));
}

GtkWidget *plk_list_facts_new(PlkSession *session)
{
    static const PlkJobType job = {
        .run = find_bounds,
        .free_input = (GDestroyNotify)plk_instance_unref,
        .free_output = g_free,
        .done = on_bounds_found,
    };
    PlkListFacts *self = g_object_new(PLK_TYPE_LIST_FACTS, NULL);
    g_autoptr(GtkStringList) engines = gtk_string_list_new(NULL);

    self->session = session;
    self->slot = plk_job_slot_new(&job, self);
    adw_bin_set_child(self->worst_slot, plk_worst_button_new(session));
    for (PlkEngine engine = PLK_ENGINE_AUTO; engine < PLK_ENGINE_COUNT; engine++)
        gtk_string_list_append(engines, plk_engine_label(engine));
    gtk_drop_down_set_model(self->engines, G_LIST_MODEL(engines));
    plk_set_accessible_name(GTK_WIDGET(self->engines), _("Engine"));
    g_signal_connect_swapped(self->engines, "notify::selected", G_CALLBACK(on_engine_chosen), self);
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_RESULT | PLK_CHANGE_ENGINE,
                      on_session_changed);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    g_clear_pointer(&PLK_LIST_FACTS(object)->slot, plk_job_slot_free);
    G_OBJECT_CLASS(plk_list_facts_parent_class)->dispose(object);
}

static void plk_list_facts_class_init(PlkListFactsClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/decode/list-facts.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkListFacts, bounds);
    gtk_widget_class_bind_template_child(widget_class, PlkListFacts, worst_slot);
    gtk_widget_class_bind_template_child(widget_class, PlkListFacts, engines);
    gtk_widget_class_bind_template_child(widget_class, PlkListFacts, answered);
}

static void plk_list_facts_init(PlkListFacts *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
