#include "core/decode/spectrum.h"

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
    /* The other families contain a code of maximum rank distance, and were checked to keep it. */
    const PlkCodeSpec *spec = &code->spec;
    *distance = spec->family == PLK_FAMILY_LINEAR ? 0 : 2 * spec->delta;
    if (*distance || !code->components[0]->dimension)
        return TRUE;

    /* A linear code looks the same from each of its words, so look around A = 0. */
    g_autoptr(PlkMatrix) identity = plk_matrix_new_identity(spec->k);
    g_autoptr(PlkMatrix) zero_word = plk_matrix_block(identity, 0, 0, spec->k, spec->n);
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
