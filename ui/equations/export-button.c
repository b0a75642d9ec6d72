#include "ui/equations/export-button.h"

#include "core/base/error.h"
#include "core/format/export/export.h"
#include "ui/compat/alert.h"
#include "ui/draw/widgets.h"
#include "ui/model/export-file.h"

G_DECLARE_FINAL_TYPE(PlkExportButton, plk_export_button, PLK, EXPORT_BUTTON, AdwBin)

struct _PlkExportButton {
    AdwBin parent_instance;
    PlkSession *session;
    PlkJobSlot *copying;
    PlkExportFormat copied;
    GtkWidget *menu;
    GtkWidget *rows[PLK_EXPORT_COUNT];
};

G_DEFINE_FINAL_TYPE(PlkExportButton, plk_export_button, ADW_TYPE_BIN)

typedef struct {
    PlkProblem *problem;
    PlkExportFormat format;
} Order;

static void order_free(gpointer data)
{
    Order *order = data;
    plk_problem_unref(order->problem);
    g_free(order);
}

/* From the newest problem, which may be ahead of what is on show. */
static gpointer produce(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    const gboolean has_code = !plk_problem_has_no_code(order->problem);
    g_autoptr(PlkInstance) instance =
        has_code ? plk_instance_new(order->problem, work, error) : NULL;
    g_autoptr(PlkSystems) systems = plk_problem_systems(order->problem, instance, work, error);
    char *text = systems ? plk_export_systems_text(systems, order->format, work, error) : NULL;
    return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}

static Order *order_for(PlkExportButton *self, GtkWidget *button)
{
    Order order = {plk_problem_ref(plk_session_get_problem(self->session)), 0};
    while (self->rows[order.format] != gtk_widget_get_parent(button))
        order.format++;
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->menu));
    return g_memdup2(&order, sizeof order);
}

static void on_produced(gpointer owner, gpointer output, const GError *error)
{
    PlkExportButton *self = owner;
    g_autoptr(GBytes) bytes = output;
    if (error) {
        plk_alert(GTK_WIDGET(self), _("Could Not Copy the System"), error->message);
        return;
    }
    /* The export left a terminator beyond the bytes. */
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)),
                           g_bytes_get_data(bytes, NULL));
    plk_session_toast(self->session, _("Copied the system as %s"), plk_export_title(self->copied));
}

static void copy(PlkExportButton *self, GtkWidget *button)
{
    Order *order = order_for(self, button);
    self->copied = order->format;
    plk_job_slot_start(self->copying, order);
}

static void save(PlkExportButton *self, GtkWidget *button)
{
    Order *order = order_for(self, button);
    const PlkFileType type = {plk_export_title(order->format), plk_export_extension(order->format)};
    g_autofree char *name = g_strconcat("system.", type.suffixes, NULL);
    plk_export_file(self->session, GTK_WIDGET(self), &type, name, produce, order, order_free);
}

static GtkWidget *row_button_new(PlkExportButton *self, const char *label, char *name,
                                 GCallback func)
{
    g_autofree char *owned_name = name;
    GtkWidget *button = plk_button_for(label, func, self);
    gtk_widget_add_css_class(button, "flat");
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   owned_name, -1);
    return button;
}

static GtkWidget *row_new(PlkExportButton *self, PlkExportFormat format)
{
    const char *title = plk_export_title(format);
    return plk_box_new(
        GTK_ORIENTATION_HORIZONTAL, 0,
        g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE, "margin-end",
                     12, NULL),
        row_button_new(self, _("Copy"), g_strdup_printf(_("Copy as %s"), title), G_CALLBACK(copy)),
        row_button_new(self, _("Save…"), g_strdup_printf(_("Save as %s"), title), G_CALLBACK(save)),
        NULL);
}

static void prepare_popover(GtkMenuButton *menu, gpointer data)
{
    PlkExportButton *self = data;
    if (!gtk_menu_button_get_popover(menu)) {
        GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++)
            gtk_box_append(GTK_BOX(list), self->rows[format] = row_new(self, format));
        gtk_widget_add_css_class(list, "export-formats");
        gtk_menu_button_set_popover(menu, g_object_new(GTK_TYPE_POPOVER, "child", list, NULL));
    }

    const PlkSystem *system = plk_result_get_system(plk_session_get_result(self->session), 0);
    for (PlkExportFormat format = 0; format < PLK_EXPORT_COUNT; format++) {
        g_autoptr(GError) error = NULL;
        gtk_widget_set_sensitive(
            self->rows[format],
            system && plk_export_check_field(format, plk_system_field(system), &error));
        gtk_widget_set_tooltip_text(self->rows[format], error ? error->message : NULL);
    }
}

static void button_dispose(GObject *object)
{
    g_clear_pointer(&PLK_EXPORT_BUTTON(object)->copying, plk_job_slot_free);
    g_clear_object(&PLK_EXPORT_BUTTON(object)->session);
    G_OBJECT_CLASS(plk_export_button_parent_class)->dispose(object);
}

static void plk_export_button_class_init(PlkExportButtonClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = button_dispose;
}

static void plk_export_button_init(PlkExportButton *self)
{
    static const PlkJobType copying = {.run = produce,
                                       .free_input = order_free,
                                       .free_output = (GDestroyNotify)g_bytes_unref,
                                       .done = on_produced};
    self->copying = plk_job_slot_new(&copying, self);
    self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "document-save-symbolic",
                              "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    plk_named(self->menu, _("Export the system"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->menu), prepare_popover, self, NULL);
    adw_bin_set_child(ADW_BIN(self), self->menu);
}

GtkWidget *plk_export_button_new(PlkSession *session)
{
    PlkExportButton *self = g_object_new(plk_export_button_get_type(), NULL);
    self->session = g_object_ref(session);
    return GTK_WIDGET(self);
}
