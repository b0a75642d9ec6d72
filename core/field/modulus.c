#include "core/field/modulus.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/field/ring.h"

/* A short tail makes reduction cheap, and this one still leaves 2^32 candidates or more. */
#define DRAWN_COEFFICIENTS 32

#define MIN_TABULATED_Q 7
#define MAX_TABLE_BYTES (64U << 20)

/* For a modulus with few terms and a small q, this is the quickest way to refute most. */
static gboolean has_root(const PlkField *field, const PlkElement *modulus, size_t degree)
{
    for (PlkElement x = 0; x < field->q; x++) {
        PlkElement value = plk_field_pow(field, x, degree - DRAWN_COEFFICIENTS);
        for (size_t i = DRAWN_COEFFICIENTS; i-- > 0;)
            value = plk_field_add(field, plk_field_mul(field, value, x), modulus[i]);
        if (!value)
            return TRUE;
    }
    return FALSE;
}

/* The product of b over the roots of a, which is monic; both are used up. */
static PlkElement resultant(const PlkField *field, PlkElement *a, size_t a_degree, PlkElement *b,
                            size_t b_length)
{
    for (size_t top = b_length; top-- > a_degree;)
        for (size_t i = 0; i < a_degree && b[top]; i++)
            b[top - a_degree + i] =
                plk_field_sub(field, b[top - a_degree + i], plk_field_mul(field, b[top], a[i]));
    size_t length = MIN(b_length, a_degree);
    while (length && !b[length - 1])
        length--;
    if (!length)
        return !a_degree;

    PlkElement leading = b[length - 1];
    PlkElement inverse = plk_field_inv(field, leading);
    for (size_t i = 0; i < length; i++)
        b[i] = plk_field_mul(field, b[i], inverse);
    PlkElement swapped = resultant(field, b, length - 1, a, a_degree + 1);
    return plk_field_signed(field, a_degree * (length - 1),
                            plk_field_mul(field, plk_field_pow(field, leading, a_degree), swapped));
}

/* For odd q, the discriminant is a square exactly if the degree and the number of factors are both
 * odd or both even (Stickelberger). That refutes every other candidate, and costs little, since
 * x·f′ − ℓ·f is as short as the tail. */
static gboolean has_odd_factor_count(const PlkField *field, const PlkElement *modulus,
                                     size_t degree)
{
    g_autofree PlkElement *f = g_memdup2(modulus, (degree + 1) * sizeof *f);
    PlkElement short_form[DRAWN_COEFFICIENTS];
    size_t length = MIN(degree, DRAWN_COEFFICIENTS);
    for (size_t i = 0; i < length; i++)
        short_form[i] =
            plk_field_mul(field, f[i], plk_field_from_integer(field, (gint64)i - (gint64)degree));
    /* The roots' product is ±f(0), and dividing by that is multiplying, up to a square. */
    PlkElement discriminant = plk_field_signed(
        field, degree * (degree + 1) / 2,
        plk_field_mul(field, modulus[0], resultant(field, f, degree, short_form, length)));
    return discriminant &&
           (plk_field_pow(field, discriminant, (field->q - 1) / 2) == 1) == (degree % 2 == 1);
}

/* Raising to the power q is linear, so a table of the powers of x^q does it with one pass. */
typedef struct {
    const PlkRing *ring;
    PlkWord *table; /* NULL until it has paid */
    size_t uses;
} Frobenius;

/* row·x^q, for q + tail_length ≤ degree: what overflows needs one product with the tail. */
static void shift_by_q(const PlkRing *ring, PlkWord *shifted, const PlkWord *row)
{
    const PlkField *field = ring->field;
    size_t lane = field->lane_bits / 8;
    size_t staying = (ring->degree - field->q) * lane;
    memcpy((guint8 *)shifted + field->q * lane, row, staying);
    for (size_t i = 0; i < ring->tail_length; i++)
        plk_row_addmul_bytes(field, (guint8 *)shifted + i * lane, (const guint8 *)row + staying,
                             plk_field_neg(field, plk_row_get(field, ring->tail, i)),
                             field->q * lane);
}

static gboolean can_shift(const PlkRing *ring)
{
    return ring->field->q + ring->tail_length <= ring->degree;
}

static PlkWord *tabulate(const PlkRing *ring, const PlkWork *work)
{
    size_t words = ring->words;
    PlkWord *table = plk_row_new(ring->degree * words + PLK_ROW_SPARE_WORDS);
    plk_ring_set_one(ring, table);
    plk_row_set(ring->field, table + words, 1, 1);
    plk_ring_frobenius(ring, table + words);
    for (size_t i = 2; i < ring->degree && plk_work_check(work, NULL); i++)
        if (can_shift(ring))
            shift_by_q(ring, table + i * words, table + (i - 1) * words);
        else
            plk_ring_mul(ring, table + i * words, table + (i - 1) * words, table + words);
    return table;
}

/* The table is made once powering has cost as much as it does. In characteristic 2 powering is
 * only squaring, and for small q it is few products, so there it never pays. */
static void raise_to_q(Frobenius *frobenius, PlkWord *residue, const PlkWork *work)
{
    const PlkRing *ring = frobenius->ring;
    const PlkField *field = ring->field;
    size_t products = (3 * (size_t)g_bit_storage(field->q) - 3) / 2;
    size_t table_products = can_shift(ring) ? 2 * products : ring->degree;
    if (!frobenius->table && field->p != 2 && field->q >= MIN_TABULATED_Q &&
        ring->degree * ring->words * sizeof(PlkWord) <= MAX_TABLE_BYTES &&
        frobenius->uses++ * products >= table_products)
        frobenius->table = tabulate(ring, work);
    if (frobenius->table)
        plk_row_transform(field, residue, residue, frobenius->table, ring->degree);
    else
        plk_ring_frobenius(ring, residue);
}

/* Ben-Or's test: no factor of degree i ≤ ℓ/2, that is none in common with x^(q^i) − x. Most
 * polynomials fail it within a few steps, and unlike FLINT's test it can be cancelled. */
static gboolean test_irreducible(const PlkField *field, const PlkElement *modulus, size_t degree,
                                 gboolean *irreducible, const PlkWork *work, GError **error)
{
    g_auto(PlkRing) ring = {0};
    plk_ring_init(&ring, field, modulus, degree);
    g_autofree PlkWord *power = plk_row_new(3 * ring.words);
    PlkWord *difference = power + ring.words;
    PlkWord *product = difference + ring.words;
    plk_ring_set_one(&ring, product);
    plk_ring_set_one(&ring, power);
    plk_ring_shift(&ring, power);

    *irreducible = degree == 1 || modulus[0];
    size_t next_gcd = 1;
    Frobenius frobenius = {.ring = &ring};
    for (size_t i = 1; i <= degree / 2 && *irreducible && plk_work_check(work, NULL); i++) {
        plk_work_report(work, 2.0 * (double)i / (double)degree);
        raise_to_q(&frobenius, power, work);
        plk_row_copy(difference, power, ring.words);
        plk_row_set(field, difference, 1, plk_field_sub(field, plk_row_get(field, power, 1), 1));
        plk_ring_mul(&ring, product, product, difference);
        if (i == next_gcd || i == degree / 2) {
            *irreducible = plk_ring_invert(&ring, NULL, product);
            next_gcd += 1 + i / 2;
        }
    }
    g_free(frobenius.table);
    return plk_work_check(work, error);
}

gboolean plk_modulus_check(const PlkField *field, const PlkElement *modulus, size_t degree,
                           const PlkWork *work, GError **error)
{
    if (modulus[degree] != 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The modulus is not monic: its last coefficient must be 1."));
    gboolean irreducible = FALSE;
    if (!test_irreducible(field, modulus, degree, &irreducible, work, error))
        return FALSE;
    if (!irreducible)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The modulus is not irreducible over the field of %u elements."),
                        field->q);
    return TRUE;
}

gboolean plk_modulus_default(const PlkField *field, PlkElement *modulus, size_t degree,
                             const PlkWork *work, GError **error)
{
    if (field->degree == 1 && plk_conway_polynomial(field->p, degree, modulus))
        return TRUE;

    /* Drawn, not counted upwards: over F_256 the first 2^24 polynomials x^32 + … are affine, and
     * so all reducible. */
    PlkRandom random = {0};
    PlkWork quiet = plk_work_quiet(work);
    memset(modulus, 0, degree * sizeof *modulus);
    modulus[degree] = 1;
    gboolean irreducible = FALSE;
    for (size_t tried = 0; !irreducible; tried++) {
        /* About one in ℓ is irreducible; this is the chance to have met one by now. */
        plk_work_report(work, 1 - exp(-(double)tried / (double)degree));
        for (size_t i = 0; i < MIN(degree, DRAWN_COEFFICIENTS); i++)
            modulus[i] = (PlkElement)plk_random_below(&random, field->q);
        if (degree > MAX(field->q, DRAWN_COEFFICIENTS) && has_root(field, modulus, degree))
            continue;
        if (field->p != 2 && degree > 1 && !has_odd_factor_count(field, modulus, degree))
            continue;
        if (!test_irreducible(field, modulus, degree, &irreducible, &quiet, error))
            return FALSE;
    }
    return TRUE;
}
