#include "ui/model/export-file.h"

#include "core/base/error.h"
#include "core/text/file.h"
#include "ui/compat/alert.h"

/* An export that takes longer than this says so, and can be cancelled. */
#define NOTICE_AFTER_MILLISECONDS 500

/* The worker's share. */
typedef struct {
    PlkJobFunc produce;
    gpointer input;
    GDestroyNotify free_input;
    char *path;
} Order;

typedef struct {
    PlkSession *session;
    GWeakRef window;
    GApplication *application; /* held, so that closing the window does not cut the export off */
    Order *order;              /* until the job takes it */
    char *name;
    PlkJobSlot *slot;
    guint notice_timer;
    AdwToast *notice;
    gboolean notice_is_up;
} Export;

static void order_free(gpointer data)
{
    Order *order = data;
    if (order->free_input && order->input)
        order->free_input(order->input);
    g_free(order->path);
    g_free(order);
}

static void export_free(Export *export)
{
    g_clear_handle_id(&export->notice_timer, g_source_remove);
    if (export->notice) {
        g_signal_handlers_disconnect_by_data(export->notice, export);
        g_object_unref(export->notice);
    }
    plk_job_slot_free(export->slot);
    g_clear_pointer(&export->order, order_free);
    g_clear_pointer(&export->application, g_application_release);
    g_weak_ref_clear(&export->window);
    g_object_unref(export->session);
    g_free(export->name);
    g_free(export);
}

static gpointer write_export(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    g_autoptr(GBytes) bytes = order->produce(order->input, work, error);
    if (bytes && plk_work_check(work, error))
        plk_file_write(order->path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    return NULL;
}

static void on_written(gpointer owner, gpointer output, const GError *error)
{
    Export *export = owner;
    g_autoptr(GtkWidget) window = g_weak_ref_get(&export->window);
    if (export->notice_is_up)
        adw_toast_dismiss(export->notice);
    if (!error)
        plk_session_toast(export->session, _("Exported “%s”"), export->name);
    else if (window && gtk_widget_get_visible(window))
        plk_alert(window, _("Could Not Export"), error->message);
    else
        plk_session_toast(export->session, "%s", error->message);
    export_free(export);
}

static void on_notice_dismissed(Export *export)
{
    export->notice_is_up = FALSE;
}

static void show_notice(gpointer data)
{
    Export *export = data;
    g_autofree char *text = g_strdup_printf(_("Exporting “%s”…"), export->name);
    g_autofree char *markup = g_markup_escape_text(text, -1);
    export->notice_timer = 0;
    export->notice = adw_toast_new(markup);
    export->notice_is_up = TRUE;
    adw_toast_set_timeout(export->notice, 0);
    adw_toast_set_button_label(export->notice, _("_Cancel"));
    g_signal_connect_swapped(export->notice, "button-clicked", G_CALLBACK(export_free), export);
    g_signal_connect_swapped(export->notice, "dismissed", G_CALLBACK(on_notice_dismissed), export);
    g_signal_emit_by_name(export->session, "toast", export->notice);
}

static void on_file_chosen(GFile *file, gpointer data)
{
    static const PlkJobType job = {
        .run = write_export, .free_input = order_free, .done = on_written};
    Export *export = data;
    if (!file) {
        export_free(export);
        return;
    }
    export->order->path = g_file_get_path(file);
    if (!export->order->path) {
        g_autoptr(GError) error = g_error_new_literal(
            PLK_ERROR, PLK_ERROR_FILE, _("That location is not on a mounted file system."));
        on_written(export, NULL, error);
        return;
    }
    export->name = g_filename_display_basename(export->order->path);
    export->application = g_application_get_default();
    if (export->application)
        g_application_hold(export->application);
    export->notice_timer = g_timeout_add_once(NOTICE_AFTER_MILLISECONDS, show_notice, export);
    export->slot = plk_job_slot_new(&job, export);
    plk_job_slot_start(export->slot, g_steal_pointer(&export->order));
}

void plk_export_file(PlkSession *session, GtkWidget *parent, const PlkFileType *type,
                     const char *suggested_name, PlkJobFunc produce, gpointer input,
                     GDestroyNotify free_input)
{
    Export *export = g_new0(Export, 1);
    export->session = g_object_ref(session);
    g_weak_ref_init(&export->window, gtk_widget_get_root(parent));
    export->order = g_new(Order, 1);
    *export->order = (Order){produce, input, free_input, NULL};
    plk_choose_file_to_save(parent, _("Export"), type, NULL, suggested_name, on_file_chosen,
                            export);
}
