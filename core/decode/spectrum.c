#include "core/decode/spectrum.h"

#include "core/code/closest-pair.h"

/* Counts the codewords within the radius of the received matrix. */
static PlkList *count_within(const PlkCode *code, const PlkMatrix *received, size_t radius,
                             const PlkDecodeOptions *options, const PlkWork *work, GError **error)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(0, 0, 0, 0);
    plk_code_spec_init_copy(&problem->code, &code->spec);
    plk_matrix_free(problem->received);
    problem->received = plk_matrix_copy(received);
    problem->radius = radius;
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, work, error);
    if (!instance)
        return NULL;

    PlkDecodeOptions counting = *options;
    counting.limit = 0;
    return plk_instance_decode(instance, &counting, work, error);
}

PlkList *plk_spectrum(const PlkInstance *instance, const PlkDecodeOptions *options,
                      const PlkWork *work, GError **error)
{
    return count_within(instance->code, instance->space, 2 * instance->code->spec.n, options, work,
                        error);
}

gboolean plk_code_minimum_distance(const PlkCode *code, const PlkDecodeOptions *options,
                                   size_t *distance, const PlkWork *work, GError **error)
{
    const PlkCodeSpec *spec = &code->spec;
    *distance = code->distance_is_exact ? code->distance : 0;
    if (*distance || (code->component_count == 1 && !code->max_dimension))
        return TRUE;
    if (plk_code_needs_closest_pair(code)) {
        g_auto(PlkClosestPair) pair = {0};
        gboolean found = plk_code_closest_pair(code, options->max_seconds, &pair, work, error);
        *distance = pair.distance;
        return found;
    }

    /* A linear code looks the same from each of its words, so look around A = 0. */
    g_autoptr(PlkMatrix) zero = plk_matrix_new(spec->k, code->components[0]->width);
    g_autoptr(PlkMatrix) zero_word = plk_component_lift(code->components[0], zero);
    for (size_t radius = 2; !*distance;) {
        g_autoptr(PlkList) near = count_within(code, zero_word, radius, options, work, error);
        if (!near)
            return FALSE;
        for (size_t d = MIN(radius, spec->n); d > 0; d--)
            if (!fmpz_is_zero(near->by_distance + d))
                *distance = d;
        /* Trying every word costs the same at any radius. */
        radius += near->engine == PLK_ENGINE_EXHAUSTIVE ? spec->n : 2;
    }
    return TRUE;
}
