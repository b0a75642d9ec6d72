/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The monomials that no lead divides span the quotient ring, in which multiplying by the variable
 * x is a linear map. Wiedemann's method guesses a polynomial m with m(x)·1 = 0 from a random
 * coordinate of 1, x, x², …, and the guess is then checked. */
#include "core/solver/groebner/quotient.h"

#include <math.h>

#include "core/field/echelon.h"
#include "core/field/roots.h"
#include "core/solver/groebner/reduction.h"

#define CERTAINTY_BITS 12
#define EFFORT_PER_PRODUCT 2
#define EFFORT_PER_STANDARD_MONOMIAL 1000
#define MAX_POWER 64

/* A recurrence that takes this many terms is expected to take all. */
#define LONG_RECURRENCE 256

/* A monomial times x is another one of the quotient, or has a dense remainder. */
typedef struct {
    const PlkField *field;
    PlkMeter *meter;
    size_t size;
    size_t words;
    guint32 *targets; /* for each monomial; PLK_NO_MONOMIAL where it has the next remainder */
    size_t remainder_count;
    PlkWord *remainders;
    PlkElement *factors;
    PlkWord *sum;
} Multiplication;

static void multiplication_clear(Multiplication *map)
{
    g_free(map->targets);
    g_free(map->remainders);
    g_free(map->factors);
    g_free(map->sum);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Multiplication, multiplication_clear)

/* The monomial 1 gets the number 0. */
static gboolean list_standard_monomials(const PlkBasis *basis, PlkMonomials *standard)
{
    const PlkMonomialLayout *layout = &standard->layout;
    guint64 monomial[PLK_MAX_MONOMIAL_WORDS] = {0};
    plk_monomials_add(standard, monomial);
    for (guint32 i = 0; i < standard->count; i++) {
        /* Each is met once, as a product with its first variable. */
        for (size_t variable = 0; variable < layout->variables; variable++) {
            memcpy(monomial, plk_monomials_at(standard, i), layout->words * sizeof *monomial);
            if (monomial[0] >= layout->max_degree)
                return FALSE;
            plk_exponents_raise(layout, monomial, variable);
            if (plk_basis_find_reducer(basis, monomial) == PLK_NO_RULE)
                plk_monomials_add(standard, monomial);
            if (plk_exponent(layout, monomial, variable) > 1)
                break;
        }
        double size = standard->count;
        if (!plk_meter_spend(basis->meter, layout->variables * (20 + basis->reducers->len / 8)) ||
            !plk_meter_affords(basis->meter, EFFORT_PER_STANDARD_MONOMIAL * size))
            return FALSE;
    }
    return TRUE;
}

size_t plk_basis_count_standard(const PlkBasis *basis)
{
    g_auto(PlkMonomials) standard = {0};
    plk_monomials_init(&standard, basis->monomials.layout, basis->meter);
    list_standard_monomials(basis, &standard);
    return standard.count;
}

static gboolean multiplication_init(Multiplication *map, PlkBasis *basis, size_t variable,
                                    PlkPool *pool)
{
    const PlkMonomialLayout *layout = &basis->monomials.layout;
    g_auto(PlkMonomials) standard = {0};
    plk_monomials_init(&standard, *layout, basis->meter);
    if (!list_standard_monomials(basis, &standard))
        return FALSE;
    *map = (Multiplication){.field = basis->field,
                            .meter = basis->meter,
                            .size = standard.count,
                            .words = plk_row_words(basis->field, standard.count),
                            .targets = g_new(guint32, standard.count)};
    g_auto(PlkMacaulay) matrix = {0};
    plk_macaulay_init(&matrix, basis);
    for (guint32 i = 0; i < standard.count; i++) {
        guint64 product[PLK_MAX_MONOMIAL_WORDS];
        memcpy(product, plk_monomials_at(&standard, i), layout->words * sizeof *product);
        plk_exponents_raise(layout, product, variable);
        map->targets[i] = plk_monomials_find(&standard, product);
        if (map->targets[i] == PLK_NO_MONOMIAL)
            plk_macaulay_add_monomial(&matrix, product);
    }
    map->remainder_count = matrix.rows->len;
    size_t words = map->remainder_count * map->words;
    if (!plk_pool_hold(pool, words * sizeof(PlkWord)) || !plk_macaulay_complete(&matrix))
        return FALSE;
    map->remainders = plk_row_new(words);
    map->factors = g_new(PlkElement, map->remainder_count + 1);
    map->sum = plk_row_new(map->words);
    g_autofree guint32 *places = g_new(guint32, matrix.columns.count + 1);
    for (guint32 column = 0; column < matrix.columns.count; column++)
        places[column] = plk_monomials_find(&standard, plk_monomials_at(&matrix.columns, column));
    return plk_macaulay_remainders(&matrix, places, map->remainders, map->words);
}

static gboolean multiply(const Multiplication *map, PlkElement *vector)
{
    const PlkField field = *map->field;
    plk_row_zero(map->sum, map->words);
    /* The remainders are those of minus the products. */
    for (size_t i = 0, next = 0; i < map->size; i++) {
        if (map->targets[i] == PLK_NO_MONOMIAL)
            map->factors[next++] = plk_field_neg(&field, vector[i]);
        else
            plk_row_set(&field, map->sum, map->targets[i], vector[i]);
    }
    plk_row_combine_many(&field, map->sum, map->remainders, map->factors, map->remainder_count,
                         map->words);
    plk_row_unpack(&field, vector, map->sum, map->size);
    double combining = 0.3e9 * plk_row_cost(&field, map->words) * (double)map->remainder_count;
    return plk_meter_spend(map->meter, (guint64)combining + 4 * map->size * EFFORT_PER_PRODUCT);
}

static PlkElement dot(const PlkField *field, const PlkElement *a, const PlkElement *b, size_t count)
{
    if (field->degree == 1) {
        __uint128_t sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += (__uint128_t)a[i] * b[i];
        return (PlkElement)(sum % field->p);
    }
    PlkElement sum = 0;
    for (size_t i = 0; i < count; i++)
        sum = plk_field_add(field, sum, plk_field_mul(field, a[i], b[i]));
    return sum;
}

/* The algorithm of Berlekamp and Massey, on a random coordinate of the vector's multiples. Writes
 * the recurrence from its leading 1 down to its constant, and returns its degree. */
static size_t guess_recurrence(const Multiplication *map, const PlkElement *start,
                               PlkElement *recurrence, PlkRandom *random)
{
    const PlkField field = *map->field;
    const size_t size = map->size;
    const size_t spare = (size_t)ceil(CERTAINTY_BITS / log2(field.q)) + 1;
    g_autofree PlkElement *vector = g_memdup2(start, size * sizeof *start);
    g_autofree PlkElement *weights = g_new0(PlkElement, 5 * size + 3);
    PlkElement *previous = weights + size;
    PlkElement *saved = previous + size + 1;
    PlkElement *terms = saved + 3 * size + 1; /* they grow downwards */
    for (size_t i = 0; i < size; i++)
        weights[i] = (PlkElement)plk_random_below(random, field.q);
    memset(recurrence, 0, (size + 1) * sizeof *recurrence);
    recurrence[0] = previous[0] = 1;
    size_t degree = 0;
    size_t previous_degree = 0;
    PlkElement scale = plk_field_neg(&field, 1);
    const double before = map->meter->effort;
    for (size_t n = 0, shift = 1; n < MIN(2 * size, 2 * degree + spare); n++, shift++) {
        if (n == LONG_RECURRENCE)
            plk_meter_affords(map->meter,
                              (map->meter->effort - before) / (double)n * (double)(2 * size - n));
        *--terms = dot(&field, weights, vector, size);
        PlkElement miss = dot(&field, recurrence, terms, degree + 1);
        if (!multiply(map, vector))
            return 0;
        if (!miss)
            continue;
        gboolean grows = 2 * degree <= n;
        if (grows)
            memcpy(saved, recurrence, (degree + 1) * sizeof *saved);
        PlkElement factor = plk_field_mul(&field, miss, scale);
        for (size_t i = 0; i <= previous_degree; i++)
            recurrence[i + shift] = plk_field_add(&field, recurrence[i + shift],
                                                  plk_field_mul(&field, factor, previous[i]));
        if (grows) {
            memcpy(previous, saved, (degree + 1) * sizeof *saved);
            previous_degree = degree;
            degree = n + 1 - degree;
            scale = plk_field_neg(&field, plk_field_inv(&field, miss));
            shift = 0;
        }
    }
    return degree;
}

/* Replaces the vector by its product with the recurrence, as a polynomial in x. */
static void apply(const Multiplication *map, const PlkElement *recurrence, size_t degree,
                  PlkElement *vector)
{
    const PlkField field = *map->field;
    g_autofree PlkElement *start = g_memdup2(vector, map->size * sizeof *vector);
    for (size_t i = 1; i <= degree && multiply(map, vector); i++)
        for (size_t j = 0; j < map->size; j++)
            if (start[j])
                vector[j] = plk_field_add(&field, vector[j],
                                          plk_field_mul(&field, recurrence[i], start[j]));
}

static void merge_roots(const PlkField *field, GArray *values, const PlkElement *recurrence,
                        size_t degree)
{
    g_autofree PlkElement *coefficients = g_new(PlkElement, 2 * degree + 3);
    PlkElement *roots = coefficients + degree + 1;
    for (size_t i = 0; i <= degree; i++)
        coefficients[i] = recurrence[degree - i];
    size_t count = plk_field_roots(field, coefficients, degree, roots);
    for (guint i = 0, place = 0; i < count; i++) {
        while (place < values->len && g_array_index(values, PlkElement, place) < roots[i])
            place++;
        if (place == values->len || g_array_index(values, PlkElement, place) != roots[i])
            g_array_insert_val(values, place, roots[i]);
    }
}

static gboolean is_zero(const PlkElement *vector, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (vector[i])
            return FALSE;
    return TRUE;
}

/* Looks for a linear relation among the remainders of 1, x, …, x^last. */
static GArray *values_by_powers(PlkBasis *basis, size_t variable, size_t last)
{
    const PlkField *field = basis->field;
    g_auto(PlkMacaulay) matrix = {0};
    plk_macaulay_init(&matrix, basis);
    guint64 power[PLK_MAX_MONOMIAL_WORDS] = {0};
    for (size_t i = 0; i <= last; i++) {
        plk_macaulay_add_monomial(&matrix, power);
        plk_exponents_raise(&basis->monomials.layout, power, variable);
    }
    if (!plk_macaulay_complete(&matrix))
        return NULL;
    size_t words = plk_row_words(field, matrix.columns.count);
    if (!plk_pool_hold(&matrix.pool, 2 * (last + 2) * words * sizeof(PlkWord)))
        return NULL;
    g_autofree PlkWord *remainders = plk_row_new((last + 1) * words);
    if (!plk_macaulay_remainders(&matrix, NULL, remainders, words))
        return NULL;
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, words, plk_row_words(field, last + 1), last + 1);
    for (size_t degree = 0; degree <= last; degree++) {
        PlkWord *row = plk_echelon_next(&echelon);
        plk_row_zero(row, echelon.words);
        plk_row_copy(row, remainders + degree * words, words);
        plk_row_set(field, row + words, degree, 1);
        if (plk_echelon_insert(&echelon))
            continue;
        PlkElement relation[MAX_POWER + 1];
        for (size_t i = 0; i <= degree; i++)
            relation[i] = plk_row_get(field, row + words, degree - i);
        GArray *values = g_array_new(FALSE, FALSE, sizeof(PlkElement));
        merge_roots(field, values, relation, degree);
        return values;
    }
    return NULL;
}

GArray *plk_basis_values(PlkBasis *basis, size_t variable)
{
    if (!plk_basis_is_finite(basis)) {
        GArray *values = NULL;
        for (size_t last = 4; last <= MAX_POWER && !values && !basis->meter->stopped; last *= 2)
            values = values_by_powers(basis, variable, last);
        return values;
    }
    g_auto(PlkPool) pool = {0};
    g_auto(Multiplication) map = {0};
    plk_pool_init(&pool, basis->meter);
    if (!multiplication_init(&map, basis, variable, &pool))
        return NULL;
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(PlkElement));
    g_autofree PlkElement *vector = g_new0(PlkElement, 2 * map.size + 1);
    PlkElement *recurrence = vector + map.size;
    PlkRandom random = {map.size};
    vector[0] = 1;
    /* Where a guess was only a factor, the next one starts from what that leaves. */
    while (!is_zero(vector, map.size) && !basis->meter->stopped) {
        size_t degree = guess_recurrence(&map, vector, recurrence, &random);
        if (degree)
            merge_roots(map.field, values, recurrence, degree);
        plk_meter_spend(basis->meter, plk_field_roots_effort(map.field, degree));
        /* One of full degree is the characteristic polynomial, and needs no check. */
        if (degree == map.size)
            break;
        apply(&map, recurrence, degree, vector);
    }
    return basis->meter->stopped ? NULL : g_steal_pointer(&values);
}
