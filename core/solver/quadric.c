/* Counting the zeros of one quadric, in any characteristic. If it is z·L + G, where neither L nor
 * G has z, then each point with L ≠ 0 gives one z, and each with L = G = 0 gives q. That takes
 * away two unknowns. A change of variables makes such a z among any three unknowns.
 *
 * The common zeros of m quadrics follow from the zeros of their combinations, up to a factor: a
 * common zero is one of all, and any other point of (q^(m−1) − 1)/(q − 1) of them. */
#include "core/solver/quadric.h"

#include <math.h>

#include "core/space/matrix.h"

#define MAX_QUADRIC_UNKNOWNS 512
#define MAX_PRODUCTS (1u << 21)
#define MAX_ENTRIES (1u << 22) /* of all the quadrics */

/* Entry (i, j), i ≤ j, is the coefficient of x_i·x_j, with x_0 = 1. */
typedef struct {
    const PlkField *field;
    PlkMatrix *matrix;
    size_t last; /* the unknowns are x_1 … x_last */
} Quadric;

static PlkElement *entry(const Quadric *quadric, size_t i, size_t j)
{
    return plk_matrix_row(quadric->matrix, MIN(i, j)) + MAX(i, j);
}

static void add_product(const Quadric *quadric, PlkElement *sum, PlkElement a, PlkElement b)
{
    *sum = plk_field_add(quadric->field, *sum, plk_field_mul(quadric->field, a, b));
}

/* Puts x_i + factor·x_j for x_i. */
static void shear(Quadric *quadric, size_t i, size_t j, PlkElement factor)
{
    if (!factor)
        return;
    PlkElement scaled_square = plk_field_mul(quadric->field, factor, *entry(quadric, i, i));
    for (size_t other = 0; other <= quadric->last; other++)
        if (other != i)
            add_product(quadric, entry(quadric, j, other), factor, *entry(quadric, i, other));
    add_product(quadric, entry(quadric, j, j), factor, scaled_square);
    add_product(quadric, entry(quadric, i, j), plk_field_from_integer(quadric->field, 2),
                scaled_square);
}

/* Puts 0 for x_i, and gives its number to the last unknown. */
static void drop(Quadric *quadric, size_t i)
{
    size_t last = quadric->last--;
    for (size_t other = 0; other < last; other++)
        *entry(quadric, i, other) = *entry(quadric, last, other == i ? last : other);
}

/* Shears x_1 by x_z so that x_z has no square, if that is possible. */
static gboolean clear_square(Quadric *quadric, size_t z)
{
    PlkElement coefficients[] = {*entry(quadric, z, z), *entry(quadric, 1, z),
                                 *entry(quadric, 1, 1)};
    PlkElement roots[2];
    if (!plk_field_quadratic_roots(quadric->field, coefficients, roots))
        return FALSE;
    shear(quadric, 1, z, roots[0]);
    return TRUE;
}

/* 0 if there is none, which needs two unknowns or fewer. */
static size_t make_squareless(Quadric *quadric)
{
    for (size_t z = quadric->last; z > 0; z--)
        if (!*entry(quadric, z, z))
            return z;
    if (quadric->last >= 2 && clear_square(quadric, 2))
        return 2;
    if (quadric->last < 3)
        return 0;
    /* Every conic has a point, and about every second value of x_2 leads to one. */
    for (PlkElement value = 1; !clear_square(quadric, 3); value++)
        shear(quadric, 2, 3, plk_field_sub(quadric->field, value, value - 1));
    return 3;
}

/* With no unknown, one that has a square, or two in a form that has no zero but the origin. */
static guint64 count_rest(Quadric *quadric)
{
    const PlkField *field = quadric->field;
    if (!quadric->last)
        return *entry(quadric, 0, 0) == 0;
    PlkElement a = *entry(quadric, 1, 1);
    PlkElement d = *entry(quadric, 0, 1);
    PlkElement roots[2];
    if (quadric->last == 1)
        return plk_field_quadratic_roots(field, (PlkElement[]){*entry(quadric, 0, 0), d, a}, roots);

    /* Moved to its centre, it is a norm of F_{q²} plus a constant. */
    PlkElement b = *entry(quadric, 1, 2);
    PlkElement e = *entry(quadric, 0, 2);
    PlkElement twice_a = plk_field_add(field, a, a);
    PlkElement twice_c = plk_field_add(field, *entry(quadric, 2, 2), *entry(quadric, 2, 2));
    PlkElement scale = plk_field_inv(field, plk_field_sub(field, plk_field_mul(field, b, b),
                                                          plk_field_mul(field, twice_a, twice_c)));
    PlkElement x =
        plk_field_sub(field, plk_field_mul(field, twice_c, d), plk_field_mul(field, b, e));
    PlkElement y =
        plk_field_sub(field, plk_field_mul(field, twice_a, e), plk_field_mul(field, b, d));
    shear(quadric, 1, 0, plk_field_mul(field, x, scale));
    shear(quadric, 2, 0, plk_field_mul(field, y, scale));
    return *entry(quadric, 0, 0) ? (guint64)field->q + 1 : 1;
}

static void add_power(fmpz_t count, guint64 factor, guint32 q, size_t exponent)
{
    fmpz_t power;
    fmpz_init_set_ui(power, q);
    fmpz_pow_ui(power, power, exponent);
    fmpz_addmul_ui(count, power, factor);
    fmpz_clear(power);
}

/* Each zero of what is left stands for q^absent of the whole. */
static void count_zeros(Quadric *quadric, size_t absent, fmpz_t count)
{
    const PlkField *field = quadric->field;
    for (size_t z; (z = make_squareless(quadric)); absent++) {
        size_t y = quadric->last;
        while (y > 0 && !*entry(quadric, z, y))
            y--;
        if (!y && *entry(quadric, z, 0)) {
            add_power(count, 1, field->q, absent + quadric->last - 1);
            return;
        }
        if (!y) {
            drop(quadric, z);
            continue;
        }
        add_power(count, field->q - 1, field->q, absent + quadric->last - 2);
        PlkElement scale = plk_field_neg(field, plk_field_inv(field, *entry(quadric, z, y)));
        for (size_t other = 0; other < y; other++)
            shear(quadric, y, other, plk_field_mul(field, scale, *entry(quadric, z, other)));
        drop(quadric, MAX(y, z));
        drop(quadric, MIN(y, z));
    }
    add_power(count, count_rest(quadric), field->q, absent);
}

static double one_effort(size_t unknowns)
{
    double size = (double)unknowns + 1;
    return 300 + size * size * (6 + size / 4);
}

double plk_quadrics_effort(const PlkField *field, size_t length, size_t unknowns)
{
    return (pow(field->q, (double)length) - 1) / (field->q - 1) * one_effort(unknowns);
}

/* The matrices of the quadrics, and room for the partial sums of a combination. */
typedef struct {
    PlkSolving *search;
    size_t last;
    size_t absent;
    size_t entries; /* of one matrix */
    PlkElement *given;
    PlkElement *sums;
    PlkMatrix *scratch;
    fmpz *count;
} Combining;

/* Counts the zeros of the sum plus each combination of the first `rest` quadrics. */
static void count_combinations(const Combining *all, const PlkElement *sum, size_t rest)
{
    const PlkField *field = all->search->field;
    if (!rest) {
        memcpy(all->scratch->entries, sum, all->entries * sizeof *sum);
        count_zeros(&(Quadric){field, all->scratch, all->last}, all->absent, all->count);
        plk_solving_spend(all->search, (guint64)one_effort(all->last));
        return;
    }
    const PlkElement *next = all->given + (rest - 1) * all->entries;
    PlkElement *longer = all->sums + (rest - 1) * all->entries;
    for (PlkElement factor = 0; factor < field->q && !all->search->stopped; factor++) {
        for (size_t i = 0; factor && i < all->entries; i++)
            longer[i] = plk_field_add(field, sum[i], plk_field_mul(field, factor, next[i]));
        count_combinations(all, factor ? longer : sum, rest - 1);
    }
}

/* Numbers the unknowns that occur from 1, and returns how many they are. */
static size_t number_unknowns(const PlkPolynomial *const *quadrics, size_t length, guint32 *numbers)
{
    guint32 last = 0;
    for (size_t i = 0; i < length; i++) {
        for (size_t term = 0; term < quadrics[i]->length; term++) {
            const PlkUnknown *factors = plk_polynomial_factors(quadrics[i], term);
            for (size_t j = 0; j < quadrics[i]->terms[term].degree; j++)
                if (!numbers[factors[j]])
                    numbers[factors[j]] = ++last;
        }
    }
    return last;
}

static void write_matrix(PlkElement *entries, size_t size, const PlkPolynomial *quadric,
                         const guint32 *numbers)
{
    for (size_t term = 0; term < quadric->length; term++) {
        size_t pair[2] = {0, 0};
        for (size_t j = 0; j < quadric->terms[term].degree; j++)
            pair[j] = numbers[plk_polynomial_factors(quadric, term)[j]];
        entries[MIN(pair[0], pair[1]) * size + MAX(pair[0], pair[1])] =
            quadric->terms[term].coefficient;
    }
}

gboolean plk_quadrics_count(PlkSolving *search, const PlkPolynomial *const *quadrics, size_t length,
                            fmpz_t count)
{
    size_t unknowns = search->affine->unknowns - search->affine->rank;
    g_autofree guint32 *numbers = g_new0(guint32, search->affine->unknowns + 1);
    size_t last = number_unknowns(quadrics, length, numbers);
    size_t entries = (last + 1) * (last + 1);
    if (last > MAX_QUADRIC_UNKNOWNS || 2 * length * entries > MAX_ENTRIES)
        return FALSE;
    g_autofree PlkElement *given = g_new0(PlkElement, 2 * length * entries + 1);
    g_autoptr(PlkMatrix) scratch = plk_matrix_new(last + 1, last + 1);
    for (size_t i = 0; i < length; i++)
        write_matrix(given + i * entries, last + 1, quadrics[i], numbers);
    Combining all = {search,  last, unknowns - last, entries, given, given + length * entries,
                     scratch, count};

    fmpz_t others;
    fmpz_init(others);
    fmpz_zero(count);
    for (size_t i = 0; i < length; i++) {
        count_combinations(&all, given + i * entries, i);
        if (i > 0)
            add_power(others, 1, search->field->q, unknowns + i - 1);
    }
    fmpz_sub(count, count, others);
    for (size_t i = 1; i < length; i++)
        fmpz_fdiv_q_ui(count, count, search->field->q);
    fmpz_clear(others);
    return !search->stopped;
}

typedef struct {
    PlkSolving *search;
    const GArray *pending;
    const PlkPolynomial *written; /* the quadric in the free unknowns */
    PlkUnknown unknown;
    gboolean is_singular;
} Visit;

/* All zeros are where the derivatives vanish, and a branch would hardly meet one. */
static void visit_singular_zeros(const Visit *visit)
{
    PlkSolving *search = visit->search;
    const PlkPolynomial *quadric = visit->written;
    g_autoptr(GArray) pending = plk_pending_borrow(visit->pending, PLK_NONE);
    g_autofree size_t *place_of = g_new0(size_t, search->affine->unknowns);
    for (size_t term = 0; term < quadric->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(quadric, term);
        for (size_t j = 0, degree = quadric->terms[term].degree; j < degree; j++) {
            if (!place_of[factors[j]]) {
                place_of[factors[j]] = pending->len;
                plk_pending_add(pending, plk_polynomial_new(), FALSE);
            }
            plk_polynomial_append(plk_pending_at(pending, place_of[factors[j]])->owned,
                                  quadric->terms[term].coefficient, factors + degree - 1 - j,
                                  degree - 1);
        }
    }
    for (size_t i = 1; i < pending->len; i++)
        plk_polynomial_tidy(search->field, plk_pending_at(pending, i)->owned);
    search->descend(search, pending);
}

static void visit_zeros(gpointer data)
{
    const Visit *visit = data;
    if (visit->is_singular)
        visit_singular_zeros(visit);
    else
        plk_solving_branch(visit->search, visit->pending, visit->unknown, NULL,
                           visit->search->field->q, PLK_NONE);
}

gboolean plk_quadric_try(PlkSolving *search, const GArray *pending, PlkUnknown unknown)
{
    const PlkPending *equation = plk_pending_at(pending, 0);
    if (!plk_solving_allows(search, PLK_WAY_QUADRICS) || pending->len > 1 ||
        equation->is_inequation || plk_tidy_degree(equation->polynomial) > 2 || search->observing ||
        !search->node.claimed)
        return FALSE;
    gboolean whole;
    g_autoptr(PlkPolynomial) expanded =
        plk_substitute(search->substitution, equation->polynomial, MAX_PRODUCTS, &whole);
    Visit visit = {search, pending, expanded ? expanded : equation->polynomial, unknown, FALSE};
    if (!whole || !plk_solving_counts_polynomial(search, visit.written))
        return FALSE;
    const guint32 q = search->field->q;
    size_t dimension = search->affine->unknowns - search->affine->rank;
    fmpz_t count;
    fmpz_t few;
    fmpz_init(count);
    fmpz_init(few);
    gboolean counted = plk_quadrics_count(search, &visit.written, 1, count);
    if (counted) {
        search->statistics.uses[PLK_WAY_QUADRICS]++;
        /* Only a norm of F_{q²} has as few zeros as two linear equations. */
        if (dimension >= 2 && q > 2)
            add_power(few, 1, q, dimension - 2);
        visit.is_singular = fmpz_equal(count, few);
        for (; plk_solving_projects(search) && dimension > plk_solving_dimension(search);
             dimension--)
            fmpz_divexact_ui(count, count, q);
        plk_solving_take_count(search, count, visit_zeros, &visit);
    }
    fmpz_clear(count);
    fmpz_clear(few);
    return counted;
}
