/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/points.h"

#include "core/solver/groebner/f4.h"
#include "core/solver/groebner/quotient.h"

static gboolean add_points(PlkBasis *basis, GArray *points);

/* The variable of a monomial of degree 1. */
static size_t variable_of(const PlkBasis *basis, guint32 monomial)
{
    const guint64 *exponents = plk_monomials_at(&basis->monomials, monomial);
    size_t word = 1;
    while (!exponents[word])
        word++;
    return ((word - 1) * 64 + (size_t)__builtin_ctzll(exponents[word])) /
           basis->monomials.layout.bits;
}

static gboolean has_degree(const PlkBasis *basis, guint32 monomial, guint64 degree)
{
    return plk_monomials_at(&basis->monomials, monomial)[0] == degree;
}

/* For each variable, the rule that has it as its lead, or PLK_NO_RULE. */
static guint32 *list_linear_rules(const PlkBasis *basis)
{
    size_t variables = basis->monomials.layout.variables;
    guint32 *rules = g_new(guint32, variables);
    memset(rules, 0xff, variables * sizeof *rules);
    for (size_t i = 0; i < basis->reducers->len; i++) {
        const PlkReducer *reducer = plk_basis_reducer(basis, i);
        if (has_degree(basis, reducer->lead, 1))
            rules[variable_of(basis, reducer->lead)] = reducer->rule;
    }
    return rules;
}

/* A tail has only later variables than its lead. */
static void add_point(PlkBasis *basis, const guint32 *rules, GArray *points)
{
    size_t variables = basis->monomials.layout.variables;
    g_array_set_size(points, points->len + (guint)variables);
    PlkElement *point = &g_array_index(points, PlkElement, points->len - variables);
    for (size_t variable = variables; variable-- > 0;) {
        const PlkRule *rule = plk_basis_rule(basis, rules[variable]);
        PlkElement value = 0;
        for (size_t i = 0; i < rule->length; i++) {
            PlkElement factor = has_degree(basis, rule->monomials[i], 0)
                                    ? 1
                                    : point[variable_of(basis, rule->monomials[i])];
            value = plk_field_add(basis->field, value,
                                  plk_field_mul(basis->field, rule->coefficients[i], factor));
        }
        point[variable] = value;
    }
    plk_meter_hold(basis->meter, 2 * variables * sizeof *point);
}

/* Starts again from "variable = value", with all the rules so far in its first matrix, and then
 * puts the basis back as it was. */
static gboolean add_points_with(PlkBasis *basis, size_t variable, PlkElement value, GArray *points)
{
    const PlkBasis before = *basis;
    const guint rule_count = basis->rules->len;
    g_autoptr(GArray) reducers = g_array_new(FALSE, FALSE, sizeof(PlkReducer));
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(PlkCriticalPair));
    basis->reducers = reducers;
    basis->pairs = pairs;
    basis->linear = 0;
    plk_pool_init(&basis->pool, basis->meter);

    guint64 monomial[PLK_MAX_MONOMIAL_WORDS] = {0};
    guint32 one = plk_monomials_add(&basis->monomials, monomial);
    plk_exponents_raise(&basis->monomials.layout, monomial, variable);
    PlkRule rule = {plk_monomials_add(&basis->monomials, monomial), 1, &one, &value, 0, 0};
    plk_basis_insert(basis, plk_basis_keep(basis, rule));
    for (size_t i = 0; i < before.reducers->len; i++)
        plk_basis_queue(basis, plk_basis_reducer(&before, i)->rule, 0);
    gboolean found = plk_f4_run(basis, NULL, NULL) && add_points(basis, points);

    plk_pool_clear(&basis->pool);
    PlkMonomials monomials = basis->monomials;
    *basis = before;
    basis->monomials = monomials;
    g_array_set_size(basis->rules, rule_count);
    return found;
}

static gboolean add_points(PlkBasis *basis, GArray *points)
{
    if (basis->has_one)
        return TRUE;
    g_autofree guint32 *rules = list_linear_rules(basis);
    if (plk_basis_is_decided(basis)) {
        add_point(basis, rules, points);
        return TRUE;
    }
    if (!plk_basis_is_finite(basis))
        return FALSE;
    size_t last = basis->monomials.layout.variables - 1;
    while (rules[last] != PLK_NO_RULE)
        last--;
    g_autoptr(GArray) values = plk_basis_values(basis, last);
    for (size_t i = 0; values && i < values->len; i++)
        if (!add_points_with(basis, last, g_array_index(values, PlkElement, i), points))
            return FALSE;
    return values != NULL;
}

GArray *plk_basis_points(PlkBasis *basis)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(PlkElement));
    return add_points(basis, points) && !basis->meter->stopped ? g_steal_pointer(&points) : NULL;
}
