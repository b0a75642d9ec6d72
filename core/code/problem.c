#include "core/code/problem.h"

#include "core/base/bounds.h"
#include "core/base/error.h"

PlkProblem *plk_problem_new(guint32 q, size_t n, size_t k, size_t delta)
{
    PlkProblem *problem = g_atomic_rc_box_new0(PlkProblem);
    plk_code_spec_init(&problem->code, q, n, k, delta);
    problem->received = plk_matrix_new(0, n);
    problem->radius_is_2e = TRUE;
    plk_choices_init(&problem->system);
    return problem;
}

PlkProblem *plk_problem_new_worked_example(void)
{
    static const PlkElement received[] = {1, 0, 1, 0, 0, 0, 0, 1};
    PlkProblem *problem = plk_problem_new(2, 4, 2, 2);
    plk_matrix_free(problem->received);
    problem->received = plk_matrix_new_from(2, 4, received);
    problem->radius = 2;
    return problem;
}

PlkProblem *plk_problem_copy(const PlkProblem *problem)
{
    if (!problem)
        return NULL;
    PlkProblem *copy = g_atomic_rc_box_dup(sizeof *problem, (PlkProblem *)problem);
    plk_code_spec_init_copy(&copy->code, &problem->code);
    copy->received = plk_matrix_copy(problem->received);
    plk_choices_init_copy(&copy->system, &problem->system);
    copy->channel.sent = plk_matrix_copy(problem->channel.sent);
    copy->title = g_strdup(problem->title);
    copy->comment = g_strdup(problem->comment);
    return copy;
}

PlkProblem *plk_problem_ref(const PlkProblem *problem)
{
    return problem ? g_atomic_rc_box_acquire((PlkProblem *)problem) : NULL;
}

static void problem_clear(gpointer data)
{
    PlkProblem *problem = data;
    plk_code_spec_clear(&problem->code);
    plk_matrix_free(problem->received);
    plk_choices_clear(&problem->system);
    plk_matrix_free(problem->channel.sent);
    g_free(problem->title);
    g_free(problem->comment);
}

void plk_problem_unref(PlkProblem *problem)
{
    if (problem)
        g_atomic_rc_box_release_full(problem, problem_clear);
}

static gboolean runs_equal(const PlkChannelRun *a, const PlkChannelRun *b)
{
    return plk_matrix_equal(a->sent, b->sent) &&
           (!a->sent ||
            (a->erasures == b->erasures && a->errors == b->errors && a->seed == b->seed));
}

gboolean plk_problem_equal(const PlkProblem *a, const PlkProblem *b)
{
    return a->radius == b->radius && a->radius_is_2e == b->radius_is_2e &&
           plk_matrix_equal(a->received, b->received) && plk_code_spec_equal(&a->code, &b->code) &&
           plk_choices_equal(&a->system, &b->system) && runs_equal(&a->channel, &b->channel) &&
           g_strcmp0(a->title, b->title) == 0 && g_strcmp0(a->comment, b->comment) == 0;
}

gboolean plk_problem_check(const PlkProblem *problem, GError **error)
{
    return plk_code_spec_check_sizes(&problem->code, error) &&
           plk_problem_check_matrices(problem, error);
}

gboolean plk_problem_check_matrices(const PlkProblem *problem, GError **error)
{
    const PlkCodeSpec *code = &problem->code;
    const PlkMatrix *received = problem->received;
    const PlkMatrix *sent = problem->channel.sent;
    if (received->columns != code->n)
        return plk_fail(
            error, PLK_ERROR_INVALID,
            _("The rows of the received matrix must have length n = %zu, but their length is %zu."),
            code->n, received->columns);
    if (received->rows > PLK_MAX_RECEIVED_ROWS || received->rows * code->n > PLK_MAX_MATRIX_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The received matrix is beyond the limit of %u rows and %u entries."),
                        PLK_MAX_RECEIVED_ROWS, PLK_MAX_MATRIX_ENTRIES);
    if (sent && (sent->rows != code->k || sent->columns != code->n))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The sent word must be of size k × n = %zu × %zu."), code->k, code->n);
    return plk_matrix_check_entries(received, code->q, _("Received matrix"), error) &&
           (!sent || plk_matrix_check_entries(sent, code->q, _("Sent word"), error));
}
