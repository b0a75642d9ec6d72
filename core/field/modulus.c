#include "core/field/modulus.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/field/ring.h"

/* A short tail makes reduction cheap, and this one still leaves 2^32 candidates or more. */
#define DRAWN_COEFFICIENTS 32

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
    for (size_t i = 1; i <= degree / 2 && *irreducible; i++) {
        if (!plk_work_check(work, error))
            return FALSE;
        plk_work_report(work, 2.0 * (double)i / (double)degree);
        plk_ring_frobenius(&ring, power);
        plk_row_copy(difference, power, ring.words);
        plk_row_set(field, difference, 1, plk_field_sub(field, plk_row_get(field, power, 1), 1));
        plk_ring_mul(&ring, product, product, difference);
        if (i == next_gcd || i == degree / 2) {
            *irreducible = plk_ring_invert(&ring, NULL, product);
            next_gcd += 1 + i / 2;
        }
    }
    return TRUE;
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
        if (!test_irreducible(field, modulus, degree, &irreducible, &quiet, error))
            return FALSE;
    }
    return TRUE;
}
