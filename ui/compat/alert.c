#include "ui/compat/alert.h"

#include "core/base/error.h"

/* The two dialogs have the same calls under two names. */
#if ADW_CHECK_VERSION(1, 5, 0)
typedef AdwAlertDialog Alert;
#define ALERT(call) adw_alert_dialog_##call
#else
typedef AdwMessageDialog Alert;
#define ALERT(call) adw_message_dialog_##call
#endif

typedef struct {
    PlkAnsweredFunc answered; /* NULL once the answer is on its way */
    gpointer data;
    size_t answer;
} Request;

static gboolean deliver(gpointer data)
{
    const Request *request = data;
    request->answered(request->answer, request->data);
    return G_SOURCE_REMOVE;
}

/* Not from within the dialog's signal, since the answer may destroy the window under it. */
static void request_answer(Request *request, size_t answer)
{
    request->answer = answer;
    if (request->answered)
        g_idle_add_full(G_PRIORITY_HIGH, deliver, g_memdup2(request, sizeof *request), g_free);
    request->answered = NULL;
}

static void on_response(Alert *alert, const char *response, gpointer request)
{
    request_answer(request, g_ascii_strtoull(response, NULL, 10));
}

static void request_free(gpointer request, GClosure *closure)
{
    request_answer(request, 0);
    g_free(request);
}

static Alert *alert_new(GtkWidget *parent, const char *heading, const char *body)
{
#if ADW_CHECK_VERSION(1, 5, 0)
    return ADW_ALERT_DIALOG(adw_alert_dialog_new(heading, body));
#else
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
    return ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
#endif
}

static void alert_present(Alert *alert, GtkWidget *parent)
{
#if ADW_CHECK_VERSION(1, 5, 0)
    adw_dialog_present(ADW_DIALOG(alert), parent);
#else
    gtk_window_present(GTK_WINDOW(alert));
#endif
}

void plk_ask_showing(GtkWidget *parent, const char *heading, const char *body, GtkWidget *shown,
                     const PlkAnswer *answers, size_t answer_count, PlkAnsweredFunc answered,
                     gpointer data)
{
    Alert *alert = alert_new(parent, heading, body);
    ALERT(set_extra_child)(alert, shown);
    for (size_t i = 0; i < answer_count; i++) {
        g_autofree char *response = g_strdup_printf("%zu", i);
        ALERT(add_response)(alert, response, answers[i].label);
        ALERT(set_response_appearance)(alert, response, answers[i].appearance);
        if (i == 0 || answers[i].appearance == ADW_RESPONSE_SUGGESTED)
            ALERT(set_default_response)(alert, response);
    }
    ALERT(set_close_response)(alert, "0");

    Request *request = g_new(Request, 1);
    *request = (Request){answered, data, 0};
    g_signal_connect_data(alert, "response", G_CALLBACK(on_response), request, request_free, 0);
    alert_present(alert, parent);
}

void plk_ask(GtkWidget *parent, const char *heading, const char *body, const PlkAnswer *answers,
             size_t answer_count, PlkAnsweredFunc answered, gpointer data)
{
    plk_ask_showing(parent, heading, body, NULL, answers, answer_count, answered, data);
}

void plk_alert(GtkWidget *parent, const char *heading, const char *body)
{
    plk_ask(parent, heading, body, &(PlkAnswer){_("_Close"), ADW_RESPONSE_DEFAULT}, 1, NULL, NULL);
}
