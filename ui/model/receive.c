#include "ui/model/receive.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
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

/* The width becomes n, and the number of rows k where a code allows that. */
static gboolean take_width(PlkProblem *problem, const PlkMatrix *matrix, GError **error)
{
    const PlkCodeSpec *code = &problem->code;
    size_t n = matrix->columns;
    size_t most_k = code->family == PLK_FAMILY_LINEAR ? n - 1 : n / 2;
    size_t k = matrix->rows >= 1 && matrix->rows <= MIN(most_k, PLK_MAX_K) ? matrix->rows
                                                                           : MIN(code->k, most_k);
    k = MAX(k, 1);
    g_auto(PlkCodeSpec) sizes;
    plk_code_spec_init(&sizes, code->q, n, k, CLAMP(code->delta, 1, k));
    sizes.family = code->family == PLK_FAMILY_LINEAR ? PLK_FAMILY_LINEAR : PLK_FAMILY_GABIDULIN;
    if (!plk_code_spec_check_sizes(&sizes, error))
        return FALSE;
    plk_problem_resize(problem, code->q, n, k, MIN(code->delta, k));
    return TRUE;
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
    if (matrix->rows && matrix->columns != problem->code.n && !take_width(problem, matrix, error)) {
        g_prefix_error(error, _("The matrix is %zu × %zu, and no code has that size: "),
                       matrix->rows, matrix->columns);
        return NULL;
    }
    plk_matrix_free(problem->received);
    problem->received =
        matrix->rows ? g_steal_pointer(&matrix) : plk_matrix_new(0, problem->code.n);
    if (!plk_matrix_equal(problem->received, reading->problem->received))
        g_clear_pointer(&problem->channel.sent, plk_matrix_free);
    return plk_problem_check(problem, error) ? g_steal_pointer(&problem) : NULL;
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
    g_autofree char *body = g_strdup_printf(
        _("The matrix is %zu × %zu, but the code has n = %zu. Taking its size gives a code with "
          "n = %zu, k = %zu and δ = %zu."),
        arrival->offer->received->rows, code->n, arrival->read_for->code.n, code->n, code->k,
        code->delta);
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
