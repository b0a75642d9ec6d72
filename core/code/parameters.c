/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/parameters.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/code/family.h"
#include "core/text/text.h"

const char *plk_parameter_symbol(PlkParameter parameter)
{
    static const char *const symbols[] = {"q", "n", "k", "δ", "e"};
    return parameter == PLK_PARAMETER_RADIUS ? _("radius") : symbols[parameter];
}

static guint64 current_value(const PlkProblem *problem, PlkParameter parameter)
{
    const PlkCodeSpec *code = &problem->code;
    const guint64 values[] = {code->q,        code->n, code->k, code->delta, problem->radius / 2,
                              problem->radius};
    return values[parameter];
}

char *plk_parameter_text(const PlkProblem *problem, PlkParameter parameter)
{
    size_t value = current_value(problem, parameter);

    if (parameter == PLK_PARAMETER_DELTA && !plk_code_spec_needs_delta(&problem->code))
        return g_strdup("–");
    if (parameter == PLK_PARAMETER_E && problem->radius % 2)
        return g_strdup_printf("%zu.5", value);
    return g_strdup_printf("%zu", value);
}

static guint64 least_value(PlkParameter parameter)
{
    static const guint64 least[] = {2, 2, 1, 1, 0, 0};
    return least[parameter];
}

static guint64 greatest_value(const PlkProblem *problem, PlkParameter parameter)
{
    size_t n = problem->code.n;
    const guint64 greatest[] = {PLK_MAX_PRIME, PLK_MAX_N, PLK_MAX_K, PLK_MAX_K, (n + 1) / 2, n};
    return greatest[parameter];
}

gboolean plk_parameter_step(const PlkProblem *problem, PlkParameter parameter, int direction,
                            guint64 *value)
{
    guint64 now = current_value(problem, parameter);

    if (parameter == PLK_PARAMETER_Q) {
        *value = plk_field_step_order(problem->code.q, direction);
        return *value != now;
    }
    if (parameter == PLK_PARAMETER_DELTA && !plk_code_spec_needs_delta(&problem->code))
        return FALSE;
    if (direction > 0) {
        *value = now + 1;
        return now < greatest_value(problem, parameter);
    }
    if (parameter == PLK_PARAMETER_E)
        now += problem->radius % 2;
    *value = MIN(now - 1, greatest_value(problem, parameter));
    return now > least_value(parameter);
}

static gboolean check_range(const PlkProblem *problem, PlkParameter parameter, guint64 value,
                            GError **error)
{
    const char *symbol = plk_parameter_symbol(parameter);
    size_t greatest = greatest_value(problem, parameter);

    if (parameter == PLK_PARAMETER_Q)
        return plk_field_check_order(value, error);
    if (value < least_value(parameter))
        return plk_fail(error, PLK_ERROR_INVALID, _("%s must be at least %zu."), symbol,
                        (size_t)least_value(parameter));
    if (value > greatest && parameter >= PLK_PARAMETER_E)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("%s can be at most %zu: no two subspaces are more than n = %zu apart."),
                        symbol, greatest, problem->code.n);
    if (value > greatest)
        return plk_fail(error, PLK_ERROR_LIMIT, _("%s is limited to %zu."), symbol, greatest);
    return TRUE;
}

static PlkProblem *resized(const PlkProblem *problem, const PlkCodeSpec *sizes, GError **error)
{
    g_autoptr(PlkProblem) copy = plk_problem_copy(problem);
    const PlkCodeSpec *old = &problem->code;

    if (sizes->q != old->q || sizes->n != old->n || sizes->k != old->k ||
        sizes->delta != old->delta)
        plk_problem_resize(copy, sizes->q, sizes->n, sizes->k, sizes->delta);
    if (sizes->family != old->family) {
        g_auto(PlkCodeSpec) spec;
        plk_code_spec_init_copy(&spec, &copy->code);
        plk_code_spec_set_family(&spec, sizes->family);
        plk_problem_set_code(copy, &spec);
        /* It serves again if the family is changed back. */
        copy->code.delta = sizes->delta;
    }
    return plk_code_spec_check_sizes(&copy->code, error) ? g_steal_pointer(&copy) : NULL;
}

/* Restores 1 ≤ δ ≤ k ≤ n − k, or as much of it as the family needs, around the parameter that was
 * set. */
static void follow(PlkCodeSpec *sizes, PlkParameter changed)
{
    const PlkFamilyClass *family = plk_family_class(sizes->family);

    if (changed == PLK_PARAMETER_DELTA)
        sizes->k = MAX(sizes->k, sizes->delta);
    if (changed == PLK_PARAMETER_N)
        sizes->k = MIN(sizes->k, family->any_k ? sizes->n - 1 : sizes->n / 2);
    sizes->n = MAX(sizes->n, family->any_k ? sizes->k + 1 : 2 * sizes->k);
    sizes->delta = MIN(sizes->k, MAX(sizes->delta, family->without_delta ? 0 : 1));
}

static PlkCodeSpec sizes_of(const PlkCodeSpec *code)
{
    return (PlkCodeSpec){
        .family = code->family, .q = code->q, .n = code->n, .k = code->k, .delta = code->delta};
}

PlkProblem *plk_parameter_set(const PlkProblem *problem, PlkParameter parameter, guint64 value,
                              GError **error)
{
    PlkCodeSpec sizes = sizes_of(&problem->code);

    if (!check_range(problem, parameter, value, error))
        return NULL;
    if (parameter >= PLK_PARAMETER_E) {
        PlkProblem *copy = plk_problem_copy(problem);
        copy->radius_is_2e = parameter == PLK_PARAMETER_E;
        copy->radius = copy->radius_is_2e ? 2 * value : value;
        return copy;
    }
    if (parameter == PLK_PARAMETER_Q)
        sizes.q = (guint32)value;
    else if (parameter == PLK_PARAMETER_N)
        sizes.n = value;
    else if (parameter == PLK_PARAMETER_K)
        sizes.k = value;
    else
        sizes.delta = value;
    follow(&sizes, parameter);
    return resized(problem, &sizes, error);
}

PlkProblem *plk_parameter_set_family(const PlkProblem *problem, PlkFamily family, GError **error)
{
    PlkCodeSpec sizes = sizes_of(&problem->code);

    sizes.family = family;
    follow(&sizes, PLK_PARAMETER_K);
    return resized(problem, &sizes, error);
}

PlkProblem *plk_parameter_set_text(const PlkProblem *problem, PlkParameter parameter,
                                   const char *text, GError **error)
{
    g_autofree char *typed = g_strstrip(g_strdup(text));
    size_t digits = strspn(typed, "0123456789");
    const char *rest = typed + digits;
    /* Any 18 digits are beyond every limit, and doubling them does not overflow. */
    guint64 value = MIN(g_ascii_strtoull(typed, NULL, 10), G_GUINT64_CONSTANT(999999999999999999));

    if (digits && !*rest)
        return plk_parameter_set(problem, parameter, value, error);
    if (digits && parameter == PLK_PARAMETER_E &&
        (g_str_equal(rest, ".5") || g_str_equal(rest, ",5")))
        return plk_parameter_set(problem, PLK_PARAMETER_RADIUS, 2 * value + 1, error);

    g_autofree char *excerpt = plk_text_excerpt(typed, strlen(typed));
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("%s must be a whole number of at least %zu, not “%s”."),
                plk_parameter_symbol(parameter), (size_t)least_value(parameter), excerpt);
    return NULL;
}

char *plk_parameter_followers(const PlkProblem *before, const PlkProblem *after,
                              PlkParameter changed)
{
    g_autoptr(GString) values = g_string_new(NULL);
    const PlkFamilyClass *family = plk_family_class(after->code.family);

    for (PlkParameter other = PLK_PARAMETER_N; other <= PLK_PARAMETER_DELTA; other++) {
        size_t value = current_value(after, other);
        if (other == changed || value == current_value(before, other) ||
            (family->without_delta && other == PLK_PARAMETER_DELTA))
            continue;
        g_string_append_printf(values, "%s%s = %zu", values->len ? ", " : "",
                               plk_parameter_symbol(other), value);
    }
    if (!values->len)
        return NULL;
    /* Translators: as in "Now n = 6, k = 3, to keep δ ≤ k ≤ n − k." */
    return g_strdup_printf(_("Now %s, to keep %s."), values->str,
                           family->without_delta ? "k < n"
                           : family->any_k       ? "δ ≤ k < n"
                                                 : "δ ≤ k ≤ n − k");
}
