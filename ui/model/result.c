#include "ui/model/result-private.h"

struct PlkRequest {
    PlkProblem *problem;
    PlkDecodeOptions options;
    PlkResult *earlier;
};

static void result_clear(gpointer data)
{
    PlkResult *result = data;
    plk_problem_unref(result->problem);
    g_clear_pointer(&result->instance, plk_instance_unref);
    g_clear_pointer(&result->systems, g_ptr_array_unref);
    g_clear_pointer(&result->list, plk_list_unref);
    g_clear_error(&result->error);
}

PlkResult *plk_result_ref(const PlkResult *result)
{
    return g_atomic_rc_box_acquire((PlkResult *)result);
}

void plk_result_unref(PlkResult *result)
{
    g_atomic_rc_box_release_full(result, result_clear);
}

PlkSystem *plk_result_get_system(const PlkResult *result, size_t part)
{
    return result->systems && part < result->systems->len ? result->systems->pdata[part] : NULL;
}

gboolean plk_problem_has_no_code(const PlkProblem *problem)
{
    return problem->system.given && g_strcmp0(problem->system.unknowns, "free") == 0;
}

PlkResult *plk_result_new_preparing(const PlkProblem *problem)
{
    PlkResult *result = g_atomic_rc_box_new0(PlkResult);
    result->state = PLK_RESULT_PREPARING;
    result->problem = plk_problem_ref(problem);
    return result;
}

PlkResult *plk_result_new_from(const PlkResult *unfinished, PlkResultState state)
{
    PlkResult *result = plk_result_new_preparing(unfinished->problem);
    result->state = state;
    if (unfinished->instance) {
        result->instance = plk_instance_ref(unfinished->instance);
        result->systems = g_ptr_array_ref(unfinished->systems);
        result->estimate = unfinished->estimate;
    }
    return result;
}

gboolean plk_problems_decode_alike(const PlkProblem *a, const PlkProblem *b)
{
    return a->radius == b->radius && plk_matrix_equal(a->received, b->received) &&
           plk_code_spec_equal(&a->code, &b->code);
}

PlkRequest *plk_request_new(const PlkProblem *problem, PlkEngine engine, double max_seconds,
                            const PlkResult *earlier)
{
    PlkRequest *request = g_new(PlkRequest, 1);
    *request =
        (PlkRequest){plk_problem_ref(problem), PLK_DECODE_OPTIONS_INIT, plk_result_ref(earlier)};
    request->options.engine = engine;
    request->options.max_seconds = max_seconds;
    return request;
}

void plk_request_free(gpointer request)
{
    PlkRequest *self = request;
    plk_problem_unref(self->problem);
    plk_result_unref(self->earlier);
    g_free(self);
}

/* Everything but the list. */
static PlkResult *prepare(const PlkRequest *request, const PlkWork *work)
{
    const PlkProblem *problem = request->problem;
    if (request->earlier->problem == problem && request->earlier->instance)
        return plk_result_new_from(request->earlier, PLK_RESULT_DECODING);

    PlkResult *result = plk_result_new_preparing(problem);
    PlkWork quiet = plk_work_quiet(work);
    result->instance = plk_instance_new(problem, &quiet, &result->error);
    if (!result->instance) {
        result->state = PLK_RESULT_REFUSED;
        return result;
    }
    result->state = PLK_RESULT_DECODING;
    result->systems = g_ptr_array_new_with_free_func((GDestroyNotify)plk_system_unref);
    for (size_t part = 0; part < result->instance->part_count; part++)
        g_ptr_array_add(result->systems, plk_system_new(result->instance, part, &problem->system));
    return result;
}

/* Switching an equation off, say, changes the systems and leaves the list as it is. */
static gboolean list_still_holds(const PlkResult *earlier, const PlkResult *prepared)
{
    return earlier->list && earlier->list->engine == prepared->estimate.engine &&
           earlier->list->code == prepared->instance->code &&
           plk_problems_decode_alike(earlier->problem, prepared->problem);
}

gpointer plk_request_run(gpointer request, const PlkWork *work, GError **error)
{
    const PlkRequest *self = request;
    g_autoptr(PlkResult) prepared = prepare(self, work);
    if (!prepared->instance)
        return g_steal_pointer(&prepared);
    prepared->estimate = plk_decode_estimate(prepared->instance, &self->options);

    PlkResult *result = plk_result_new_from(prepared, PLK_RESULT_LISTED);
    if (list_still_holds(self->earlier, prepared)) {
        result->list = plk_list_ref(self->earlier->list);
        return result;
    }
    plk_job_publish(work, g_steal_pointer(&prepared));
    result->list = plk_instance_decode(result->instance, &self->options, work, &result->error);
    if (g_error_matches(result->error, PLK_ERROR, PLK_ERROR_COSTLY)) {
        g_clear_error(&result->error);
        result->state = PLK_RESULT_COSTLY;
    } else if (!result->list) {
        result->state = PLK_RESULT_REFUSED;
    }
    return result;
}
