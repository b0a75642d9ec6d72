#include "ui/model/receive.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/format/matrix-text.h"
#include "ui/compat/alert.h"
#include "ui/model/job.h"

typedef struct {
    PlkProblem *problem;
    GBytes *text;
} Reading;

typedef struct {
    PlkSession *session;
    GWeakRef window;
    PlkJobSlot *slot;
    GBytes *text;
    PlkProblem *read_for;
    PlkProblem *offer;
} Arrival;

static void reading_free(gpointer data)
{
    Reading *reading = data;
    plk_problem_unref(reading->problem);
    g_bytes_unref(reading->text);
    g_free(reading);
}

static void arrival_free(Arrival *arrival)
{
    plk_job_slot_free(arrival->slot);
    g_clear_pointer(&arrival->offer, plk_problem_unref);
    g_clear_pointer(&arrival->read_for, plk_problem_unref);
    g_bytes_unref(arrival->text);
    g_weak_ref_clear(&arrival->window);
    g_object_unref(arrival->session);
    g_free(arrival);
}

static gpointer read_problem(gpointer input, const PlkWork *work, GError **error)
{
    const Reading *reading = input;
    size_t length = 0;
    const void *data = g_bytes_get_data(reading->text, &length);
    g_autoptr(PlkMatrix) matrix =
        plk_matrix_read_received(&reading->problem->code, data, length, error);
    if (!matrix)
        return NULL;

    g_autoptr(PlkProblem) problem = plk_problem_copy(reading->problem);
    return plk_problem_take_received(problem, g_steal_pointer(&matrix), work, error)
               ? g_steal_pointer(&problem)
               : NULL;
}

static void start_reading(Arrival *arrival)
{
    g_clear_pointer(&arrival->offer, plk_problem_unref);
    g_clear_pointer(&arrival->read_for, plk_problem_unref);
    arrival->read_for = plk_problem_ref(plk_session_get_problem(arrival->session));
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){plk_problem_ref(arrival->read_for), g_bytes_ref(arrival->text)};
    plk_job_slot_start(arrival->slot, reading);
}

static gboolean is_overtaken(const Arrival *arrival)
{
    return arrival->read_for != plk_session_get_problem(arrival->session);
}

static void on_answered(size_t answer, gpointer data)
{
    Arrival *arrival = data;
    if (answer && is_overtaken(arrival)) {
        start_reading(arrival);
        return;
    }
    if (answer)
        plk_session_edit(arrival->session, arrival->offer);
    arrival_free(arrival);
}

static void offer_size(Arrival *arrival, GtkWidget *window)
{
    const PlkCodeSpec *code = &arrival->offer->code;
    g_autofree char *sizes =
        plk_code_spec_needs_delta(code)
            ? g_strdup_printf("n = %zu, k = %zu, δ = %zu", code->n, code->k, code->delta)
            : g_strdup_printf("n = %zu, k = %zu", code->n, code->k);
    g_autofree char *body = g_strdup_printf(
        /* Translators: %s is such as "n = 6, k = 3, δ = 2". */
        _("The matrix is %zu × %zu, but the code has n = %zu. Taking its size gives another code, "
          "with %s."),
        arrival->offer->received->rows, code->n, arrival->read_for->code.n, sizes);
    const PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Take This Size"), ADW_RESPONSE_SUGGESTED},
    };
    plk_ask(window, _("Change the Size?"), body, answers, G_N_ELEMENTS(answers), on_answered,
            arrival);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    Arrival *arrival = owner;
    arrival->offer = output;
    g_autoptr(GtkWidget) window = g_weak_ref_get(&arrival->window);
    if (!window || !gtk_widget_get_visible(window)) {
        arrival_free(arrival);
    } else if (is_overtaken(arrival)) {
        start_reading(arrival);
    } else if (error) {
        plk_alert(window, _("Could Not Read the Matrix"), error->message);
        arrival_free(arrival);
    } else if (arrival->offer->code.n != arrival->read_for->code.n) {
        offer_size(arrival, window);
    } else {
        on_answered(1, arrival);
    }
}

void plk_receive_text(PlkSession *session, GtkWidget *parent, GBytes *text)
{
    static const PlkJobType job = {
        .run = read_problem,
        .free_input = reading_free,
        .free_output = (GDestroyNotify)plk_problem_unref,
        .done = on_read,
    };
    Arrival *arrival = g_new0(Arrival, 1);
    arrival->session = g_object_ref(session);
    g_weak_ref_init(&arrival->window, gtk_widget_get_root(parent));
    arrival->slot = plk_job_slot_new(&job, arrival);
    arrival->text = g_bytes_ref(text);
    start_reading(arrival);
}
