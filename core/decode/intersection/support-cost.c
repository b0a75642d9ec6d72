/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/intersection/support-cost.h"

#include <math.h>

#include "core/decode/intersection/linearise.h"
#include "core/decode/intersection/minors.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/sieve.h"

#define POINT_SECONDS 0.3e-6
#define MIN_SOLVING_SECONDS 300e-6

/* For linearising a kernel below the root, of which each thread has one. */
#define MAX_NODE_BYTES (1U << 20)

static size_t unknowns_at(const PlkSearch *search, size_t depth)
{
    return plk_binomial(search->r - depth, search->r - search->m - depth);
}

double plk_trying_cost(const PlkField *field, double dimension)
{
    double unsolved = dimension - (field->q >= PLK_MIN_SOLVED_Q ? 2 : 1);
    return POINT_SECONDS * pow(field->q, MAX(unsolved, 0));
}

/* No equation has the coordinates whose complement holds more than m − K pure errors. */
static double free_unknowns(const PlkSearch *search, size_t depth)
{
    size_t pure_errors = search->r - search->left_rank;
    double count = 0;
    for (size_t i = search->m - search->gabidulin->dimension + 1; i <= MIN(pure_errors, search->m);
         i++)
        count +=
            (double)plk_binomial(pure_errors, i) *
            (double)plk_binomial(search->left_rank - MIN(depth, search->left_rank), search->m - i);
    return count;
}

static double expected_kernel(const PlkSearch *search, size_t depth)
{
    double equations = (double)plk_minors_count(search) * (double)search->part->component->width;
    return MAX((double)unknowns_at(search, depth) - equations, free_unknowns(search, depth));
}

double plk_linearising_cost(const PlkSearch *search, size_t depth, double dimension)
{
    size_t grade = search->r - search->m - depth;
    size_t excess = search->m - search->gabidulin->dimension;
    /* Only the root can leave out the subspaces that hold pure errors. */
    if (dimension < 3 || (depth && free_unknowns(search, depth) > 0) ||
        grade * search->m >= search->part->component->width * excess ||
        !plk_linearise_suffices(search->r - depth, grade, dimension))
        return INFINITY;
    return plk_linearise_cost(search->field, search->r - depth, grade, dimension,
                              depth ? MAX_NODE_BYTES : PLK_MAX_ROOT_BYTES);
}

double plk_solving_cost(const PlkSearch *search, size_t depth, double dimension, double to_beat)
{
    size_t grade = search->r - search->m - depth;
    if (to_beat < MIN_SOLVING_SECONDS || dimension < 3 || grade < 2 ||
        search->field->q < PLK_MIN_SOLVED_Q || (depth && free_unknowns(search, depth) > 0))
        return INFINITY;
    size_t conditions = search->part->component->width * (search->m - search->gabidulin->dimension);
    size_t excess = grade * search->m - MIN(conditions, grade * search->m);
    return plk_solve_relations_cost(search->field, search->r - depth, grade, dimension,
                                    (double)excess);
}

static double kernel_seconds(const PlkSearch *search, size_t depth, double dimension)
{
    double trying = plk_trying_cost(search->field, dimension);
    double linearising = plk_linearising_cost(search, depth, dimension);
    if (!isinf(linearising))
        return MIN(trying, linearising);
    return fmin(trying, plk_solving_cost(search, depth, dimension, trying));
}

double plk_support_plan(const PlkSearch *search, PlkSupportCosts *costs)
{
    const PlkField *field = search->field;
    size_t t = search->r - search->m;
    size_t form_words = plk_minors_count(search) * search->words;
    double equations = (double)plk_minors_count(search) * (double)search->part->component->width;
    double node = INFINITY;
    costs->root_dimension = expected_kernel(search, 0);
    for (size_t depth = t; depth-- > 0;) {
        costs->branch[depth] =
            node * (pow(field->q, (double)search->m) * field->q / (field->q - 1));
        costs->kernel[depth] = kernel_seconds(search, depth, expected_kernel(search, depth));
        double unknowns = (double)unknowns_at(search, depth);
        size_t words = form_words + plk_row_words(field, plk_binomial(search->r, t - depth));
        double solve = unknowns * (MIN(unknowns, equations) / 3 + 2) * plk_row_cost(field, words) +
                       costs->kernel[depth];
        double contract =
            depth ? unknowns * (double)search->m / 2 * plk_row_cost(field, form_words) : 0;
        node = MIN(contract + MIN(solve, costs->branch[depth]), 1e290);
    }
    return node;
}

double plk_support_cost(const PlkSearch *search)
{
    size_t t = search->r - search->m;
    if (!t || search->r > PLK_EXTERIOR_MAX_LENGTH)
        return INFINITY;
    double subsets = (double)plk_binomial(search->r, MIN(t, search->r / 2));
    double row_bits = 64 * (double)plk_minors_count(search) * (double)search->words +
                      subsets * search->field->lane_bits;
    if (subsets * (row_bits / 4 + 8 * (double)(search->r * t)) > PLK_MAX_SEARCH_BYTES ||
        isinf(plk_sieve_cost(search, TRUE, 1)))
        return INFINITY;

    PlkSupportCosts costs;
    size_t dimension = search->gabidulin->dimension;
    /* Each m-dimensional subspace of R lies in a codeword by chance with these odds. */
    double odds =
        pow(search->field->q, -(double)(search->part->component->width * (search->m - dimension)));
    double by_chance =
        odds > 0 ? odds * plk_gaussian_binomial_estimate(search->field->q, search->r, t) : 0;
    double each = (double)dimension * plk_sieve_cost(search, TRUE, dimension / 2) + 0.5e-6;
    return 5e-6 + plk_minors_cost(search) + plk_support_plan(search, &costs) +
           (MIN(by_chance, 1e290) + 2) * each;
}
