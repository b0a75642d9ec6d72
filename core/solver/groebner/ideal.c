/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/ideal.h"

#define MAX_GIVEN_DEGREE 4096
#define EFFORT_PER_TERM 20

static void queue_polynomial(PlkIdeal *ideal, const PlkPolynomial *polynomial,
                             const guint32 *variable_of)
{
    PlkBasis *basis = ideal->basis;
    const PlkMonomialLayout *layout = &basis->monomials.layout;
    guint32 *monomials = plk_pool_take(&basis->pool, 2 * polynomial->length);
    PlkElement *coefficients = monomials + polynomial->length;
    for (size_t term = 0; term < polynomial->length; term++) {
        guint64 monomial[PLK_MAX_MONOMIAL_WORDS];
        memset(monomial, 0, layout->words * sizeof *monomial);
        for (size_t j = 0; j < polynomial->terms[term].degree; j++)
            plk_exponents_raise(layout, monomial,
                                variable_of[plk_polynomial_factors(polynomial, term)[j]]);
        monomials[term] = plk_monomials_add(&basis->monomials, monomial);
        coefficients[term] = polynomial->terms[term].coefficient;
    }
    PlkRule rule = {PLK_NO_MONOMIAL, (guint32)polynomial->length, monomials, coefficients, 0, 0};
    plk_basis_queue(basis, plk_basis_keep(basis, rule), polynomial->terms[0].degree);
    plk_meter_spend(basis->meter, EFFORT_PER_TERM * polynomial->length);
}

PlkIdeal *plk_ideal_new(const PlkField *field, const GPtrArray *polynomials,
                        const PlkUnknown *unknown_at, size_t unknown_count, PlkMeter meter)
{
    g_autofree guint32 *variable_of = g_new0(guint32, unknown_count + 1);
    size_t degree = 0;
    for (size_t i = 0; i < polynomials->len; i++) {
        const PlkPolynomial *polynomial = g_ptr_array_index(polynomials, i);
        for (size_t term = 0; term < polynomial->length; term++) {
            degree = MAX(degree, polynomial->terms[term].degree);
            for (size_t j = 0; j < polynomial->terms[term].degree; j++)
                variable_of[plk_polynomial_factors(polynomial, term)[j]] = TRUE;
        }
    }
    g_autoptr(PlkIdeal) ideal = g_new0(PlkIdeal, 1);
    ideal->meter = meter;
    ideal->unknowns = g_new(PlkUnknown, unknown_count + 1);
    for (size_t i = 0; i < unknown_count; i++) {
        PlkUnknown unknown = unknown_at ? unknown_at[i] : i;
        if (variable_of[unknown]) {
            variable_of[unknown] = (guint32)ideal->variables;
            ideal->unknowns[ideal->variables++] = unknown;
        }
    }
    if (!ideal->variables || ideal->variables > PLK_MAX_VARIABLES || degree > MAX_GIVEN_DEGREE)
        return NULL;
    ideal->basis =
        plk_basis_new(field, plk_monomial_layout(ideal->variables, degree), &ideal->meter);
    for (size_t i = 0; i < polynomials->len && !ideal->meter.stopped; i++) {
        const PlkPolynomial *polynomial = g_ptr_array_index(polynomials, i);
        if (polynomial->length)
            queue_polynomial(ideal, polynomial, variable_of);
    }
    return g_steal_pointer(&ideal);
}

void plk_ideal_free(PlkIdeal *ideal)
{
    if (!ideal)
        return;
    plk_basis_free(ideal->basis);
    g_free(ideal->unknowns);
    g_free(ideal);
}

void plk_ideal_add_field_equations(PlkIdeal *ideal)
{
    static const PlkElement one = 1;
    PlkBasis *basis = ideal->basis;
    for (size_t variable = 0; variable < ideal->variables; variable++) {
        guint64 power[PLK_MAX_MONOMIAL_WORDS] = {0};
        guint32 *tail = plk_pool_take(&basis->pool, 1);
        for (guint32 exponent = 1; exponent <= basis->field->q; exponent++) {
            plk_exponents_raise(&basis->monomials.layout, power, variable);
            if (exponent == 1)
                *tail = plk_monomials_add(&basis->monomials, power);
        }
        PlkRule rule = {plk_monomials_add(&basis->monomials, power), 1, tail, &one, 0, 0};
        plk_basis_queue(basis, plk_basis_keep(basis, rule), basis->field->q);
    }
}

static void append_term(const PlkIdeal *ideal, PlkPolynomial *polynomial, PlkElement coefficient,
                        const PlkMonomials *table, guint32 number, PlkUnknown *factors)
{
    size_t degree = 0;
    for (size_t variable = 0; variable < ideal->variables; variable++)
        for (size_t power = plk_exponent(&table->layout, plk_monomials_at(table, number), variable);
             power > 0; power--)
            factors[degree++] = ideal->unknowns[variable];
    plk_polynomial_append(polynomial, coefficient, factors, degree);
}

PlkPolynomial *plk_ideal_polynomial(const PlkIdeal *ideal, const PlkMonomials *table,
                                    const PlkRule *rule, size_t max_terms)
{
    const PlkField *field = ideal->basis->field;
    g_autofree PlkUnknown *factors = g_new(PlkUnknown, plk_monomials_at(table, rule->lead)[0] + 1);
    PlkPolynomial *polynomial = plk_polynomial_new();
    append_term(ideal, polynomial, 1, table, rule->lead, factors);
    for (size_t i = 0; i < rule->length && polynomial->length < max_terms; i++)
        if (rule->coefficients[i])
            append_term(ideal, polynomial, plk_field_neg(field, rule->coefficients[i]), table,
                        rule->monomials[i], factors);
    plk_polynomial_tidy(field, polynomial);
    return polynomial;
}

/* A long row is sampled, so that a sketch costs little beside the elimination. */
static void sketch_row(PlkMatrixStep *step, float *filled, const guint32 *place_of, size_t place,
                       const PlkRule *row)
{
    float *cells = filled + place * step->sketch_rows / step->rows * step->sketch_columns;
    size_t stride = 1 + row->length / (4 * PLK_SKETCH_SIDE);
    if (row->lead != PLK_NO_MONOMIAL)
        cells[place_of[row->lead] * step->sketch_columns / step->columns]++;
    for (size_t i = place % stride; i < row->length; i += stride)
        if (row->coefficients[i])
            cells[place_of[row->monomials[i]] * step->sketch_columns / step->columns] +=
                (float)stride;
}

static void draw_sketch(PlkMatrixStep *step, const PlkMacaulay *matrix)
{
    step->sketch_rows = MIN(step->rows, PLK_SKETCH_SIDE);
    step->sketch_columns = MIN(step->columns, PLK_SKETCH_SIDE);
    size_t cells = step->sketch_rows * step->sketch_columns;
    g_autofree float *filled = g_new0(float, cells);
    g_autofree guint32 *place_of = g_new(guint32, step->columns);
    for (guint32 place = 0; place < step->columns; place++)
        place_of[matrix->order[place]] = place;
    size_t place = 0;
    for (size_t i = 0; i < step->columns; i++) {
        guint32 pivot = matrix->pivot_of[matrix->order[i]];
        if (pivot < step->known)
            sketch_row(step, filled, place_of, place++,
                       &g_array_index(matrix->pivots, PlkRule, pivot));
    }
    for (size_t i = 0; i < matrix->rows->len; i++)
        sketch_row(step, filled, place_of, place++, &g_array_index(matrix->rows, PlkRule, i));
    double area = (double)step->rows * (double)step->columns / (double)cells;
    step->sketch = g_new(guint8, cells);
    for (size_t i = 0; i < cells; i++)
        step->sketch[i] = filled[i] > 0 ? (guint8)CLAMP(255 * filled[i] / area, 1, 255) : 0;
}

PlkMatrixStep plk_ideal_describe(const PlkIdeal *ideal, const PlkMacaulay *matrix, size_t known,
                                 gboolean in_full)
{
    const PlkMonomials *columns = &matrix->columns;
    PlkMatrixStep step = {
        .degree = plk_monomials_at(columns, matrix->order[0])[0],
        .rows = known + matrix->rows->len,
        .columns = columns->count,
        .known = known,
        .rank = matrix->pivots->len,
        .shown = in_full ? plk_polynomial_array_new() : NULL,
    };
    for (size_t i = known; i < step.rank; i++) {
        const PlkRule *rule = &g_array_index(matrix->pivots, PlkRule, i);
        if (plk_monomials_at(columns, rule->lead)[0] == step.degree)
            break;
        step.fallen++;
        if (in_full && step.shown->len < PLK_MAX_SHOWN_POLYNOMIALS)
            g_ptr_array_add(step.shown,
                            plk_ideal_polynomial(ideal, columns, rule, PLK_MAX_SHOWN_TERMS + 1));
    }
    if (in_full)
        draw_sketch(&step, matrix);
    return step;
}
