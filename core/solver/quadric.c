/* Counting the zeros of one quadric, in any characteristic. If it is z·L + G, where neither L nor
 * G has z, then each point with L ≠ 0 gives one z, and each with L = G = 0 gives q. That takes
 * away two unknowns. A change of variables makes such a z among any three unknowns. */
#include "core/solver/search.h"
#include "core/space/matrix.h"

#define MAX_QUADRIC_UNKNOWNS 512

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

/* The number of the unknown among those met, from 1; 0 once they are too many. */
static size_t number_unknown(PlkUnknown *met, size_t *count, PlkUnknown unknown)
{
    for (size_t i = 0; i < *count; i++)
        if (met[i] == unknown)
            return i + 1;
    if (*count == MAX_QUADRIC_UNKNOWNS)
        return 0;
    met[(*count)++] = unknown;
    return *count;
}

gboolean plk_quadric_count(const PlkField *field, const PlkPolynomial *quadric, size_t unknowns,
                           fmpz_t count)
{
    size_t size = MIN(MIN(unknowns, 2 * quadric->length), MAX_QUADRIC_UNKNOWNS) + 1;
    g_autoptr(PlkMatrix) matrix = plk_matrix_new(size, size);
    g_autofree PlkUnknown *met = g_new0(PlkUnknown, size);
    Quadric dense = {field, matrix, 0};
    for (size_t term = 0; term < quadric->length; term++) {
        size_t numbers[2] = {0, 0};
        for (size_t i = 0; i < quadric->terms[term].degree; i++) {
            numbers[i] = number_unknown(met, &dense.last, plk_polynomial_factors(quadric, term)[i]);
            if (!numbers[i])
                return FALSE;
        }
        *entry(&dense, numbers[0], numbers[1]) = quadric->terms[term].coefficient;
    }
    fmpz_zero(count);
    count_zeros(&dense, unknowns - dense.last, count);
    return TRUE;
}
