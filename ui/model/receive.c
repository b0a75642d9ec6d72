#include "model/receive.h"

#include "base/bounds.h"
#include "base/error.h"
#include "compat/alert.h"
#include "format/matrix-text.h"
#include "model/job.h"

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
} Receipt;

static void reading_free(gpointer data)
{
    Reading *reading = data;
    plk_problem_unref(reading->problem);
    g_bytes_unref(reading->text);
    g_free(reading);
}

static void receipt_free(Receipt *receipt)
{
    plk_job_slot_free(receipt->slot);
    g_clear_pointer(&receipt->offer, plk_problem_unref);
    g_clear_pointer(&receipt->read_for, plk_problem_unref);
    g_bytes_unref(receipt->text);
    g_weak_ref_clear(&receipt->window);
    g_object_unref(receipt->session);
    g_free(receipt);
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

static void start_reading(Receipt *receipt)
{
    g_clear_pointer(&receipt->offer, plk_problem_unref);
    g_clear_pointer(&receipt->read_for, plk_problem_unref);
    receipt->read_for = plk_problem_ref(plk_session_get_problem(receipt->session));
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){plk_problem_ref(receipt->read_for), g_bytes_ref(receipt->text)};
    plk_job_slot_start(receipt->slot, reading);
}

static gboolean is_overtaken(const Receipt *receipt)
{
    return receipt->read_for != plk_session_get_problem(receipt->session);
}

static void on_answered(size_t answer, gpointer data)
{
    Receipt *receipt = data;
    if (answer && is_overtaken(receipt)) {
        start_reading(receipt);
        return;
    }
    if (answer)
        plk_session_edit(receipt->session, receipt->offer);
    receipt_free(receipt);
}

static void offer_size(Receipt *receipt, GtkWidget *window)
{
    const PlkCodeSpec *code = &receipt->offer->code;
    g_autofree char *body = g_strdup_printf(
        _("The matrix is %zu × %zu, but the code has n = %zu. Taking its size gives a code with "
          "n = %zu, k = %zu and δ = %zu."),
        receipt->offer->received->rows, code->n, receipt->read_for->code.n, code->n, code->k,
        code->delta);
    const PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Take This Size"), ADW_RESPONSE_SUGGESTED},
    };
    plk_ask(window, _("Change the Size?"), body, answers, G_N_ELEMENTS(answers), on_answered,
            receipt);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    Receipt *receipt = owner;
    receipt->offer = output;
    g_autoptr(GtkWidget) window = g_weak_ref_get(&receipt->window);
    if (!window || !gtk_widget_get_visible(window)) {
        receipt_free(receipt);
    } else if (is_overtaken(receipt)) {
        start_reading(receipt);
    } else if (error) {
        plk_alert(window, _("Could Not Read the Matrix"), error->message);
        receipt_free(receipt);
    } else if (receipt->offer->code.n != receipt->read_for->code.n) {
        offer_size(receipt, window);
    } else {
        on_answered(1, receipt);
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
    Receipt *receipt = g_new0(Receipt, 1);
    receipt->session = g_object_ref(session);
    g_weak_ref_init(&receipt->window, gtk_widget_get_root(parent));
    receipt->slot = plk_job_slot_new(&job, receipt);
    receipt->text = g_bytes_ref(text);
    start_reading(receipt);
}
