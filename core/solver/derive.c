/* Over a large field a branch is dear, so first take each monomial for an unknown and eliminate,
 * among the equations and their multiples up to some degree (a Macaulay matrix). */
#include <math.h>

#include "core/solver/search.h"
#include "core/space/subset.h"

/* Field operations that are worth it to save one branch, and the most in any case. */
#define OPERATIONS_PER_VALUE 8192.0
#define MAX_OPERATIONS 2e10
#define MAX_MONOMIALS 3000
#define MAX_DEGREE 40
#define SECONDS_PER_OPERATION 1e-9
#define SECONDS_PER_PRODUCT 3e-8

/* A monomial is a multiset of `degree` of the numbers 0 … variables, where the last stands for 1.
 * Its column is its lexicographic rank, which puts the constant last. */
typedef struct {
    PlkSolving *search;
    GPtrArray *equations;
    GArray *unknowns;
    size_t *variable_of;
    size_t variables;
    size_t degree;
} Macaulay;

static guint64 count_monomials(size_t variables, size_t degree)
{
    return plk_binomial(variables + degree, degree);
}

static double budget(const PlkField *field)
{
    return MIN(OPERATIONS_PER_VALUE * field->q, MAX_OPERATIONS);
}

static double operations(double rows, double columns)
{
    return columns > MAX_MONOMIALS ? INFINITY : rows * MIN(rows, columns) * columns / 2;
}

/* Sorts the variables in passing. */
static size_t monomial_column(const Macaulay *matrix, size_t *variables, size_t count)
{
    size_t subset[MAX_DEGREE];
    for (size_t i = 1; i < count; i++) {
        for (size_t j = i; j > 0 && variables[j - 1] > variables[j]; j--) {
            size_t moved = variables[j];
            variables[j] = variables[j - 1];
            variables[j - 1] = moved;
        }
    }
    for (size_t i = 0; i < matrix->degree; i++)
        subset[i] = i + (i < count ? variables[i] : matrix->variables);
    return plk_subset_rank(subset, matrix->variables + matrix->degree, matrix->degree);
}

/* `multiplier` is the subset of a monomial of degree `room`. */
static PlkPush push_multiple(const Macaulay *matrix, PlkAffine *affine,
                             const PlkPolynomial *equation, const size_t *multiplier, size_t room)
{
    g_autoptr(PlkPolynomial) row = plk_polynomial_new();
    size_t variables[MAX_DEGREE];
    for (size_t term = 0; term < equation->length; term++) {
        size_t degree = equation->terms[term].degree;
        for (size_t i = 0; i < room; i++)
            variables[i] = multiplier[i] - i;
        for (size_t i = 0; i < degree; i++)
            variables[room + i] = matrix->variable_of[plk_polynomial_factors(equation, term)[i]];
        PlkUnknown column = monomial_column(matrix, variables, room + degree);
        plk_polynomial_append(row, equation->terms[term].coefficient, &column,
                              column < affine->unknowns);
    }
    plk_solving_spend(matrix->search, affine->rank * affine->words / 4 + equation->length);
    return plk_affine_push_polynomial(affine, row);
}

/* FALSE for a contradiction. */
static gboolean push_multiples(const Macaulay *matrix, PlkAffine *affine)
{
    size_t multiplier[MAX_DEGREE];
    for (size_t i = 0; i < matrix->equations->len && !matrix->search->stopped; i++) {
        const PlkPolynomial *equation = g_ptr_array_index(matrix->equations, i);
        size_t room = matrix->degree - plk_polynomial_degree(equation);
        plk_subset_first(multiplier, room);
        do {
            if (push_multiple(matrix, affine, equation, multiplier, room) == PLK_PUSH_CONTRADICTION)
                return FALSE;
        } while (!matrix->search->stopped &&
                 plk_subset_next(multiplier, matrix->variables + room, room));
    }
    return TRUE;
}

/* Adds the combinations that have only the terms of `wanted`, which go by falling degree. */
static void eliminate_all_but(const Macaulay *matrix, const PlkPolynomial *wanted,
                              GPtrArray *derived)
{
    const PlkField *field = matrix->search->field;
    size_t columns = count_monomials(matrix->variables, matrix->degree) - 1;
    size_t first = columns - wanted->length;
    g_autofree PlkUnknown *kept = g_new0(PlkUnknown, wanted->length);
    for (size_t term = 0; term < wanted->length; term++) {
        size_t variables[MAX_DEGREE];
        for (size_t i = 0; i < wanted->terms[term].degree; i++)
            variables[i] = matrix->variable_of[plk_polynomial_factors(wanted, term)[i]];
        kept[wanted->length - 1 - term] =
            monomial_column(matrix, variables, wanted->terms[term].degree);
    }
    g_autoptr(PlkAffine) affine = plk_affine_new(field, columns, kept, wanted->length);
    if (!push_multiples(matrix, affine)) {
        g_ptr_array_add(derived, plk_polynomial_new());
        plk_polynomial_append(g_ptr_array_index(derived, 0), 1, NULL, 0);
        return;
    }
    for (size_t column = columns; column-- > first;) {
        size_t row = plk_affine_solving_row(affine, affine->unknown_at[column]);
        if (row == PLK_NONE)
            continue;
        const PlkWord *form = plk_affine_row(affine, row);
        PlkPolynomial *combination = plk_polynomial_new();
        for (size_t term = 0; term < wanted->length; term++)
            plk_polynomial_append(combination, plk_row_get(field, form, first + term),
                                  plk_polynomial_factors(wanted, term), wanted->terms[term].degree);
        plk_polynomial_append(combination, plk_affine_constant(affine, form), NULL, 0);
        plk_polynomial_tidy(field, combination);
        g_ptr_array_add(derived, combination);
    }
}

static void derive_linear(const Macaulay *matrix, GPtrArray *derived)
{
    g_autoptr(PlkPolynomial) wanted = plk_polynomial_new();
    for (size_t i = 0; i < matrix->variables; i++)
        plk_polynomial_append(wanted, 1, &g_array_index(matrix->unknowns, PlkUnknown, i), 1);
    eliminate_all_but(matrix, wanted, derived);
}

static void derive_univariate(const Macaulay *matrix, PlkUnknown unknown, GPtrArray *derived)
{
    g_autoptr(PlkPolynomial) wanted = plk_polynomial_new();
    PlkUnknown factors[MAX_DEGREE];
    for (size_t i = 0; i < matrix->degree; i++)
        factors[i] = unknown;
    for (size_t degree = matrix->degree; degree > 0; degree--)
        plk_polynomial_append(wanted, 1, factors, degree);
    eliminate_all_but(matrix, wanted, derived);
    g_ptr_array_set_size(derived, MIN((gint)derived->len, 1));
}

static void take_equation(Macaulay *matrix, const PlkPolynomial *equation)
{
    g_ptr_array_add(matrix->equations, (gpointer)equation);
    matrix->degree = MAX(matrix->degree, plk_polynomial_degree(equation));
    for (size_t term = 0; term < equation->length; term++) {
        for (size_t i = 0; i < equation->terms[term].degree; i++) {
            PlkUnknown unknown = plk_polynomial_factors(equation, term)[i];
            if (matrix->variable_of[unknown] == PLK_NONE) {
                matrix->variable_of[unknown] = matrix->variables++;
                g_array_append_val(matrix->unknowns, unknown);
            }
        }
    }
}

static double count_rows(const Macaulay *matrix)
{
    double rows = 0;
    for (size_t i = 0; i < matrix->equations->len; i++)
        rows += (double)count_monomials(
            matrix->variables,
            matrix->degree - plk_polynomial_degree(g_ptr_array_index(matrix->equations, i)));
    return rows;
}

GPtrArray *plk_derive(PlkSolving *search, const GArray *pending, PlkUnknown unknown)
{
    g_autoptr(GPtrArray) equations = g_ptr_array_new();
    g_autoptr(GArray) unknowns = g_array_new(FALSE, FALSE, sizeof(PlkUnknown));
    g_autofree size_t *variable_of = g_new(size_t, search->affine->unknowns);
    for (size_t i = 0; i < search->affine->unknowns; i++)
        variable_of[i] = PLK_NONE;
    Macaulay matrix = {search, equations, unknowns, variable_of, 0, 0};
    for (size_t i = 0; i < pending->len; i++)
        if (g_array_index(pending, PlkPending, i).whole)
            take_equation(&matrix, g_array_index(pending, PlkPending, i).polynomial);

    /* Fewer equations than unknowns leave a whole curve of solutions, at any degree. */
    size_t last_degree =
        MIN(equations->len < matrix.variables ? matrix.degree : MAX_DEGREE, MAX_DEGREE);
    GPtrArray *derived = plk_polynomial_array_new();
    double left = equations->len > 1 ? budget(search->field) : -1;
    for (; matrix.degree <= last_degree && !derived->len && !search->stopped; matrix.degree++) {
        left -= operations(count_rows(&matrix),
                           (double)count_monomials(matrix.variables, matrix.degree));
        if (left < 0)
            break;
        derive_linear(&matrix, derived);
        if (!derived->len && variable_of[unknown] != PLK_NONE)
            derive_univariate(&matrix, unknown, derived);
    }
    return derived;
}

double plk_expanded_minors_estimate(const PlkField *field, PlkMinorsShape shape)
{
    size_t size = shape.rank + 1;
    if (field->q <= PLK_MAX_SMALL_FIELD || size > MIN(shape.rows, shape.columns) || size < 2 ||
        shape.free >= (shape.rows - shape.rank) * (shape.columns - shape.rank))
        return INFINITY;
    double minors =
        (double)plk_binomial(shape.rows, size) * (double)plk_binomial(shape.columns, size);
    double products = pow((double)shape.rows * ((double)shape.free + 1), (double)size);
    if (products > PLK_LARGE_FIELD_PRODUCTS)
        return INFINITY;

    /* It takes about a row for each monomial; multiples repeat each other, so twice as many. */
    double spent = 0;
    for (size_t extra = 0; extra < 2; extra++) {
        double rows = minors * (double)count_monomials(shape.free, extra);
        double columns = (double)count_monomials(shape.free, size + extra);
        spent += operations(rows, columns);
        if (spent <= budget(field) && rows + (double)shape.free >= (double)(extra + 1) * columns)
            return spent * SECONDS_PER_OPERATION + minors * products * SECONDS_PER_PRODUCT;
    }
    return INFINITY;
}
