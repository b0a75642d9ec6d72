#include "ui/model/history.h"

static size_t matrix_bytes(const PlkMatrix *matrix)
{
    return matrix ? matrix->rows * matrix->columns * sizeof(PlkElement) : 0;
}

/* Only what can be large. */
static size_t problem_bytes(const PlkProblem *problem)
{
    return matrix_bytes(problem->received) + plk_code_spec_bytes(&problem->code) +
           matrix_bytes(problem->channel.sent);
}

static void forget_oldest(PlkHistory *history)
{
    guint kept = 0;
    size_t bytes = 0;
    const char *given = NULL;
    for (; kept <= MIN(history->position, PLK_HISTORY_STEPS); kept++) {
        const PlkProblem *problem = history->problems->pdata[history->position - kept];
        bytes += problem_bytes(problem);
        /* Successive steps share the text of the user's system. */
        if (problem->system.given && problem->system.given != given)
            bytes += g_ref_string_length(problem->system.given);
        given = problem->system.given;
        if (bytes > PLK_HISTORY_BYTES && kept >= 2)
            break;
    }
    g_ptr_array_remove_range(history->problems, 0, history->problems->len - kept);
    history->position = kept - 1;
}

void plk_history_init(PlkHistory *history, const PlkProblem *problem)
{
    history->problems = g_ptr_array_new_with_free_func((GDestroyNotify)plk_problem_unref);
    history->position = 0;
    g_ptr_array_add(history->problems, plk_problem_ref(problem));
}

void plk_history_clear(PlkHistory *history)
{
    g_clear_pointer(&history->problems, g_ptr_array_unref);
}

const PlkProblem *plk_history_current(const PlkHistory *history)
{
    return history->problems->pdata[history->position];
}

void plk_history_push(PlkHistory *history, const PlkProblem *problem)
{
    PlkProblem *kept = plk_problem_ref(problem);
    g_ptr_array_set_size(history->problems, (int)++history->position);
    g_ptr_array_add(history->problems, kept);
    forget_oldest(history);
}

void plk_history_replace(PlkHistory *history, const PlkProblem *problem)
{
    if (history->position > 0)
        history->position--;
    if (plk_problem_equal(plk_history_current(history), problem))
        g_ptr_array_set_size(history->problems, (int)history->position + 1);
    else
        plk_history_push(history, problem);
}
