/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/intersection/forms.h"

#include <math.h>

#include "core/base/bounds.h"
#include "core/decode/decode.h"
#include "core/decode/pace.h"
#include "core/solver/solver.h"

#define MIN_ELIMINATED_Q 4

/* Fitted to MinRank and to short packets, from 6 to 39 unknowns. */
#define SECONDS_PER_CHART 100e-6
#define SECONDS_PER_ENTRY 25e-12

guint64 plk_monomial_count(size_t unknowns, size_t degree)
{
    return unknowns ? plk_binomial(unknowns + degree - 1, degree) : !degree;
}

gboolean plk_monomial_next(size_t *factors, size_t degree, size_t unknowns)
{
    for (size_t i = 0; i < degree; i++) {
        if (factors[i] < (i + 1 < degree ? factors[i + 1] : unknowns - 1)) {
            factors[i]++;
            return TRUE;
        }
        factors[i] = 0;
    }
    return FALSE;
}

size_t plk_monomial_index(const size_t *factors, size_t degree)
{
    size_t index = 0;
    for (size_t i = 0; i < degree; i++)
        index += plk_monomial_count(factors[i], i + 1);
    return index;
}

/* Where y_last = 1, and the unknowns after it are 0. */
typedef struct {
    const PlkForms *forms;
    size_t last;
    const PlkWork *work;
    GMutex lock;
} Chart;

static GPtrArray *chart_equations(const Chart *chart)
{
    const PlkEchelon *echelon = chart->forms->forms;
    size_t degree = chart->forms->degree;
    size_t length = plk_monomial_count(chart->last + 1, degree);
    g_autofree size_t *factors = g_new(size_t, degree);
    g_autofree PlkUnknown *unknowns = g_new(PlkUnknown, degree);
    GPtrArray *equations = plk_polynomial_array_new();
    for (size_t row = 0; row < echelon->rank && plk_work_check(chart->work, NULL); row++) {
        if (echelon->pivots[row] >= length)
            continue;
        PlkPolynomial *equation = plk_polynomial_new();
        memset(factors, 0, degree * sizeof *factors);
        for (size_t i = 0; i < length; i++, plk_monomial_next(factors, degree, chart->last + 1)) {
            PlkElement coefficient = plk_row_get(echelon->field, plk_echelon_row(echelon, row), i);
            size_t count = 0;
            for (; coefficient && count < degree && factors[count] < chart->last; count++)
                unknowns[count] = factors[count];
            plk_polynomial_append(equation, coefficient, unknowns, count);
        }
        plk_polynomial_tidy(echelon->field, equation);
        g_ptr_array_add(equations, equation);
    }
    return equations;
}

/* The next values of the free unknowns; FALSE after the last. */
static gboolean next_values(const PlkAffine *space, PlkElement *values)
{
    for (size_t i = 0; i < space->unknowns; i++) {
        if (plk_affine_solving_row(space, i) != PLK_NONE)
            continue;
        if (++values[i] < space->field->q)
            return TRUE;
        values[i] = 0;
    }
    return FALSE;
}

static gboolean visit_space(const PlkAffine *space, gpointer data)
{
    Chart *chart = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&chart->lock);
    g_autofree PlkElement *zero = g_new0(PlkElement, chart->forms->unknowns);
    g_auto(PlkPace) pace =
        plk_pace(chart->work, pow(space->field->q, (double)(space->unknowns - space->rank)), 1);
    zero[chart->last] = 1;
    guint64 done = 0;
    do {
        plk_pace_step(&pace, (double)++done);
        if (!plk_work_check(chart->work, NULL))
            return FALSE;
        plk_affine_complete(space, 1, zero);
        chart->forms->visit(zero, chart->forms->data);
    } while (next_values(space, zero));
    return TRUE;
}

static gboolean solve_chart(Chart *chart, GError **error)
{
    g_autoptr(GPtrArray) equations = chart_equations(chart);
    PlkSolverTask task = {
        .field = chart->forms->forms->field,
        .unknown_count = chart->last,
        .equations = equations,
        .visit = visit_space,
        .data = chart,
        .threads = plk_decode_threads(&(PlkDecodeOptions){.threads = chart->forms->threads}),
    };
    /* Left to itself, the solver would first try branching on a field of middling size. */
    if (task.field->q >= MIN_ELIMINATED_Q) {
        task.ways_off = 1U << PLK_WAY_PACKED;
        task.is_eager = TRUE;
    }
    fmpz_t count;
    fmpz_init(count);
    g_mutex_init(&chart->lock);
    gboolean solved =
        plk_work_check(chart->work, error) && plk_solver_run(&task, count, chart->work, error);
    g_mutex_clear(&chart->lock);
    fmpz_clear(count);
    return solved;
}

/* Whether the forms span every monomial of the first unknowns, so that those must all be 0. */
static gboolean rules_out(const PlkForms *forms, size_t unknowns)
{
    size_t length = plk_monomial_count(unknowns, forms->degree);
    size_t rank = 0;
    for (size_t row = 0; row < forms->forms->rank; row++)
        rank += forms->forms->pivots[row] < length;
    return rank == length;
}

gboolean plk_forms_solve(const PlkForms *forms, const PlkWork *work, GError **error)
{
    /* Reduced forms have few terms, and stay reduced in every chart. */
    for (size_t row = forms->forms->rank; row-- > 0 && plk_work_check(work, NULL);)
        plk_echelon_back_substitute(forms->forms, row);
    PlkWork quiet = plk_work_quiet(work);
    for (size_t i = 0; i < forms->charts && !rules_out(forms, forms->unknowns - i); i++)
        if (!solve_chart(&(Chart){forms, forms->unknowns - 1 - i, .work = &quiet}, error))
            return FALSE;
    return plk_work_check(work, error);
}

/* Where rows are multiplied through tables of logarithms, and for odd q also added through them. */
static double slowdown(const PlkField *field)
{
    if (field->degree == 1 || field->lane_bits < 32)
        return 1;
    return field->p == 2 ? 4 : 40;
}

/* The rows of one degree are multiples of the monomials that the last degree left. Each is reduced
 * by about as many rows, as wide as all monomials that are left. */
double plk_forms_cost(const PlkField *field, size_t unknowns,
                      const double series[PLK_MAX_SERIES_LENGTH])
{
    double seconds = SECONDS_PER_CHART;
    double left = 1;
    for (size_t degree = 1; degree < PLK_MAX_SERIES_LENGTH; degree++) {
        double rows = (double)unknowns * series[degree - 1];
        left += fmax(series[degree], 0);
        /* Up to the degree of the forms, there is nothing to eliminate. */
        if (series[degree - 1] + 0.5 < (double)plk_monomial_count(unknowns, degree - 1)) {
            if (rows * left * sizeof(PlkElement) > PLK_MAX_SEARCH_BYTES)
                return INFINITY;
            seconds += rows * rows * left * SECONDS_PER_ENTRY * slowdown(field);
        }
        if (series[degree] < 0.5)
            return seconds;
    }
    return INFINITY;
}

void plk_series_cut(double series[PLK_MAX_SERIES_LENGTH], double exponent)
{
    for (size_t j = PLK_MAX_SERIES_LENGTH; j-- > 1;) {
        double factor = 1;
        for (size_t i = 1; i <= j; i++) {
            factor *= ((double)i - 1 - exponent) / (double)i;
            series[j] += factor * series[j - i];
        }
    }
}
