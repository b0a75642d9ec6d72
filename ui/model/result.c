#include "ui/model/result-private.h"

/* Algorithm 1 runs by default up to this estimate: the list then comes from the equations shown. */
#define FRAME_SECONDS (1.0 / 60)

/* Where that estimate proves wrong, the quickest engine takes over after this long. */
#define FALLBACK_AFTER (500 * G_TIME_SPAN_MILLISECOND)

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
    g_clear_pointer(&result->systems, plk_systems_unref);
    g_clear_error(&result->unread);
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
    return result->systems && part < plk_systems_count(result->systems)
               ? plk_systems_get(result->systems, part)
               : NULL;
}

gboolean plk_problem_has_no_code(const PlkProblem *problem)
{
    const char *names = NULL;
    return problem->system.given && plk_choices_naming(&problem->system, &names) == PLK_NAMING_FREE;
}

PlkSystems *plk_problem_systems(const PlkProblem *problem, const PlkInstance *instance,
                                const PlkWork *work, GError **error)
{
    if (!plk_problem_has_no_code(problem))
        return instance ? plk_systems_new(instance, &problem->system, work, error) : NULL;
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, error);
    return field ? plk_systems_new_free(field, &problem->system, work, error) : NULL;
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
    result->instance = unfinished->instance ? plk_instance_ref(unfinished->instance) : NULL;
    result->systems = unfinished->systems ? plk_systems_ref(unfinished->systems) : NULL;
    result->unread = unfinished->unread ? g_error_copy(unfinished->unread) : NULL;
    result->namings = unfinished->namings;
    result->estimate = unfinished->estimate;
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

static guint fitting_namings(const PlkResult *result, const PlkResult *earlier, const PlkWork *work)
{
    const PlkSystemChoices *choices = &result->problem->system;
    const PlkSystemChoices *before = &earlier->problem->system;
    if (!result->instance)
        return 1U << PLK_NAMING_FREE;
    if (earlier->instance && earlier->instance->code == result->instance->code &&
        before->given == choices->given && g_strcmp0(before->unknowns, choices->unknowns) == 0)
        return earlier->namings;
    return plk_given_namings(result->instance, choices, work);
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
    result->state = result->instance ? PLK_RESULT_DECODING : PLK_RESULT_REFUSED;
    result->systems = plk_problem_systems(problem, result->instance, &quiet, &result->unread);
    if (problem->system.given)
        result->namings = fitting_namings(result, request->earlier, &quiet);
    return result;
}

/* Switching an equation off, say, changes the systems and leaves the list as it is. */
static gboolean list_still_holds(const PlkResult *earlier, const PlkResult *prepared)
{
    return earlier->list && earlier->list->engine == prepared->estimate.engine &&
           earlier->list->code == prepared->instance->code &&
           plk_problems_decode_alike(earlier->problem, prepared->problem);
}

static PlkEstimate choose_engine(const PlkInstance *instance, PlkDecodeOptions *options)
{
    if (options->engine == PLK_ENGINE_AUTO) {
        options->engine = PLK_ENGINE_PLUCKER;
        const PlkEstimate estimate = plk_decode_estimate(instance, options);
        if (estimate.seconds <= FRAME_SECONDS)
            return estimate;
        options->engine = PLK_ENGINE_AUTO;
    }
    return plk_decode_estimate(instance, options);
}

/* NULL where it is late, or refuses. */
static PlkList *try_algorithm_1(const PlkInstance *instance, const PlkDecodeOptions *options,
                                const PlkWork *work)
{
    PlkWork brief = plk_work_quiet(work);
    brief.deadline = g_get_monotonic_time() + FALLBACK_AFTER;
    return plk_instance_decode(instance, options, &brief, NULL);
}

gpointer plk_request_run(gpointer request, const PlkWork *work, GError **error)
{
    const PlkRequest *self = request;
    g_autoptr(PlkResult) prepared = prepare(self, work);
    if (!prepared->instance)
        return g_steal_pointer(&prepared);
    PlkDecodeOptions options = self->options;
    prepared->estimate = choose_engine(prepared->instance, &options);

    PlkResult *result = plk_result_new_from(prepared, PLK_RESULT_LISTED);
    if (list_still_holds(self->earlier, prepared)) {
        result->list = plk_list_ref(self->earlier->list);
        return result;
    }
    plk_job_publish(work, g_steal_pointer(&prepared));
    if (options.engine != self->options.engine) {
        result->list = try_algorithm_1(result->instance, &options, work);
        if (result->list)
            return result;
        result->estimate = plk_decode_estimate(result->instance, &self->options);
    }
    result->list = plk_instance_decode(result->instance, &self->options, work, &result->error);
    if (g_error_matches(result->error, PLK_ERROR, PLK_ERROR_COSTLY)) {
        result->state = PLK_RESULT_COSTLY;
    } else if (!result->list) {
        result->state = PLK_RESULT_REFUSED;
    }
    return result;
}
