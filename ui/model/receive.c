#include "ui/model/receive.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/format/received.h"
#include "ui/compat/alert.h"
#include "ui/model/job.h"
#include "ui/model/question.h"

/* The problem with the text as its received space, and what the user should know of that. */
typedef struct {
    PlkProblem *problem;
    PlkTextReport report;
    GError *other_field; /* why the text does not fit the field that it was read for; or NULL */
} Offer;

typedef struct {
    PlkProblem *problem;
    GBytes *text;
    PlkAnswers answers;
} Reading;

typedef struct {
    PlkSession *session;
    GWeakRef window;
    PlkJobSlot *slot;
    GBytes *text;
    PlkAnswers answers;
    PlkProblem *read_for;
    Offer *offer;
} Arrival;

static void offer_free(gpointer data)
{
    Offer *offer = data;
    g_clear_pointer(&offer->problem, plk_problem_unref);
    plk_text_report_clear(&offer->report);
    g_clear_error(&offer->other_field);
    g_free(offer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Offer, offer_free)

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
    g_clear_pointer(&arrival->offer, offer_free);
    g_clear_pointer(&arrival->read_for, plk_problem_unref);
    g_bytes_unref(arrival->text);
    g_weak_ref_clear(&arrival->window);
    g_object_unref(arrival->session);
    g_free(arrival);
}

static gboolean read_into(Offer *offer, const Reading *reading, const PlkWork *work, GError **error)
{
    PlkMatrix *matrix = plk_received_read(
        &offer->problem->code, PLK_RECEIVED_ANY, g_bytes_get_data(reading->text, NULL),
        g_bytes_get_size(reading->text), reading->answers, &offer->report, work, error);
    return matrix && plk_problem_take_received(offer->problem, matrix, work, error);
}

static gpointer read_offer(gpointer input, const PlkWork *work, GError **error)
{
    const Reading *reading = input;
    g_autoptr(Offer) offer = g_new0(Offer, 1);
    offer->problem = plk_problem_copy(reading->problem);
    if (read_into(offer, reading, work, &offer->other_field))
        return g_steal_pointer(&offer);

    const PlkTextReport *report = &offer->report;
    if (report->needs_its_field &&
        plk_problem_set_field(offer->problem, report->q, report->modulus, NULL)) {
        plk_text_report_clear(&offer->report);
        g_autoptr(GError) fault = NULL;
        if (read_into(offer, reading, work, &fault))
            return g_steal_pointer(&offer);
        if (plk_error_doubt(fault)) {
            g_propagate_error(error, g_steal_pointer(&fault));
            return NULL;
        }
    }
    g_propagate_error(error, g_steal_pointer(&offer->other_field));
    return NULL;
}

static void start_reading(Arrival *arrival)
{
    g_clear_pointer(&arrival->offer, offer_free);
    g_clear_pointer(&arrival->read_for, plk_problem_unref);
    arrival->read_for = plk_problem_ref(plk_session_get_problem(arrival->session));
    Reading *reading = g_new(Reading, 1);
    *reading =
        (Reading){plk_problem_ref(arrival->read_for), g_bytes_ref(arrival->text), arrival->answers};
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
    const PlkTextReport *report = &arrival->offer->report;
    if (answer)
        plk_session_edit(arrival->session, arrival->offer->problem);
    if (answer && report->notes)
        plk_session_toast(arrival->session, "%s", g_strdelimit(report->notes->str, "\n", ' '));
    arrival_free(arrival);
}

static void append_size_change(GString *body, const Arrival *arrival)
{
    const PlkProblem *problem = arrival->offer->problem;
    const PlkCodeSpec *code = &problem->code;
    g_autofree char *sizes =
        plk_code_spec_needs_delta(code)
            ? g_strdup_printf("n = %zu, k = %zu, δ = %zu", code->n, code->k, code->delta)
            : g_strdup_printf("n = %zu, k = %zu", code->n, code->k);
    g_string_append_printf(
        body,
        /* Translators: %s is such as "n = 6, k = 3, δ = 2". */
        _("The matrix is %zu × %zu, but the code has n = %zu. Taking its size gives another code, "
          "with %s."),
        problem->received->rows, code->n, arrival->read_for->code.n, sizes);
}

/* One question covers the field and the size. FALSE where both stay as they are. */
static gboolean ask(Arrival *arrival, GtkWidget *window)
{
    const Offer *offer = arrival->offer;
    gboolean is_other_size = offer->problem->code.n != arrival->read_for->code.n;
    PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Take This Size"), ADW_RESPONSE_SUGGESTED},
    };
    const char *heading = _("Change the Size?");
    g_autoptr(GString) body = g_string_new(NULL);
    if (offer->other_field) {
        heading = _("Change the Field?");
        answers[1].label = _("_Take This Field");
        g_string_append_printf(body, "%s %s\n\n", offer->other_field->message,
                               _("Taking the text’s field gives another code."));
    }
    if (is_other_size) {
        append_size_change(body, arrival);
        g_string_append(body, "\n\n");
    }
    if (body->len)
        plk_ask(window, heading, g_strchomp(body->str), answers, G_N_ELEMENTS(answers), on_answered,
                arrival);
    return body->len > 0;
}

static void on_settled(const char *option, const char *value, gpointer data)
{
    Arrival *arrival = data;
    if (value && plk_answers_set(&arrival->answers, option, value, NULL))
        start_reading(arrival);
    else
        arrival_free(arrival);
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
    } else if (error && plk_error_doubt(error)) {
        plk_ask_which_reading(window, plk_error_doubt(error), on_settled, arrival);
    } else if (error) {
        plk_alert(window, _("Could Not Read the Matrix"), error->message);
        arrival_free(arrival);
    } else if (!ask(arrival, window)) {
        on_answered(1, arrival);
    }
}

void plk_receive_text(PlkSession *session, GtkWidget *parent, GBytes *text)
{
    static const PlkJobType job = {
        .run = read_offer,
        .free_input = reading_free,
        .free_output = offer_free,
        .done = on_read,
    };
    Arrival *arrival = g_new0(Arrival, 1);
    arrival->session = g_object_ref(session);
    g_weak_ref_init(&arrival->window, gtk_widget_get_root(parent));
    arrival->slot = plk_job_slot_new(&job, arrival);
    arrival->text = g_bytes_ref(text);
    start_reading(arrival);
}
