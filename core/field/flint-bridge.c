#include "core/field/flint-bridge.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

#include "core/field/row.h"

struct PlkPrimeRing {
    nmod_poly_t modulus;
    nmod_poly_t reverse_inverse;
};

gboolean plk_is_prime(guint64 number)
{
    /* Unlike n_is_prime(), this builds no table that the thread would have to free. */
    if (number < 4 || number % 2 == 0)
        return number == 2 || number == 3;
    return n_is_probabprime_BPSW(number);
}

static guint32 least_prime_factor(guint32 number)
{
    for (guint32 factor = 2; (guint64)factor * factor <= number; factor++)
        if (number % factor == 0)
            return factor;
    return number;
}

gboolean plk_split_prime_power(guint32 q, guint32 *p, guint *degree)
{
    *p = plk_is_prime(q) ? q : least_prime_factor(q);
    for (*degree = 0; q % *p == 0; q /= *p)
        ++*degree;
    return q == 1;
}

gboolean plk_conway_polynomial(guint32 p, size_t degree, PlkElement *coefficients)
{
    fq_nmod_ctx_t context;
#if __FLINT_RELEASE >= 30100
    gboolean known = _fq_nmod_ctx_init_conway_ui(context, p, (slong)degree, "a");
#else
    fmpz_t prime;
    fmpz_init_set_ui(prime, p);
    gboolean known = _fq_nmod_ctx_init_conway(context, prime, (slong)degree, "a");
    fmpz_clear(prime);
#endif
    if (!known)
        return FALSE;
    for (size_t i = 0; i <= degree; i++)
        coefficients[i] = nmod_poly_get_coeff_ui(fq_nmod_ctx_modulus(context), (slong)i);
    fq_nmod_ctx_clear(context);
    return TRUE;
}

static void polynomial_init(nmod_poly_t polynomial, guint32 p, const PlkWideLane *coefficients,
                            size_t length)
{
    nmod_poly_init2(polynomial, p, (slong)length);
    for (size_t i = 0; i < length; i++)
        nmod_poly_set_coeff_ui(polynomial, (slong)i, coefficients[i]);
}

gboolean plk_prime_polynomial_is_irreducible(guint32 p, const PlkElement *coefficients,
                                             size_t length)
{
    nmod_poly_t polynomial;
    polynomial_init(polynomial, p, coefficients, length);
    gboolean irreducible = nmod_poly_is_irreducible(polynomial);
    nmod_poly_clear(polynomial);
    return irreducible;
}

static void polynomial_set_element(nmod_poly_t polynomial, guint32 p, PlkElement element)
{
    nmod_poly_zero(polynomial);
    for (slong i = 0; element; i++, element /= p)
        nmod_poly_set_coeff_ui(polynomial, i, element % p);
}

static gboolean generates_units(const nmod_poly_t element, const nmod_poly_t modulus, guint32 q)
{
    nmod_poly_t power;
    nmod_poly_init_mod(power, modulus->mod);
    gboolean generates = TRUE;
    for (guint32 rest = q - 1; rest > 1 && generates;) {
        guint32 prime = least_prime_factor(rest);
        rest /= prime;
        nmod_poly_powmod_ui_binexp(power, element, (q - 1) / prime, modulus);
        generates = !nmod_poly_is_one(power);
    }
    nmod_poly_clear(power);
    return generates;
}

static void tabulate_powers(const PlkField *field, const nmod_poly_t base,
                            const nmod_poly_t modulus, guint16 *powers)
{
    nmod_poly_t power;
    nmod_poly_init_mod(power, modulus->mod);
    nmod_poly_one(power);
    for (guint32 i = 0; i < field->q - 1; i++) {
        PlkElement element = 0;
        for (slong j = nmod_poly_degree(power); j >= 0; j--)
            element = element * field->p + (PlkElement)nmod_poly_get_coeff_ui(power, j);
        powers[i] = (guint16)element;
        nmod_poly_mulmod(power, power, base, modulus);
    }
    nmod_poly_clear(power);
}

void plk_find_primitive(PlkField *field, guint16 *powers)
{
    static const PlkElement variable[] = {0, 1};
    gboolean is_prime = field->degree == 1;
    nmod_poly_t modulus;
    nmod_poly_t candidate;
    polynomial_init(modulus, field->p, is_prime ? variable : field->modulus, field->degree + 1);
    nmod_poly_init(candidate, field->p);

    /* The elements below p lie in the prime field, and p itself stands for a. */
    field->primitive = is_prime ? 0 : field->p - 1;
    do
        polynomial_set_element(candidate, field->p, ++field->primitive);
    while (!generates_units(candidate, modulus, field->q));

    if (powers)
        tabulate_powers(field, candidate, modulus, powers);
    nmod_poly_clear(candidate);
    nmod_poly_clear(modulus);
}

PlkElement plk_prime_inverse(guint32 p, PlkElement a)
{
    return (PlkElement)n_invmod(a, p);
}

PlkElement plk_prime_square_root(guint32 p, PlkElement a)
{
    return (PlkElement)n_sqrtmod(a, p);
}

PlkPrimeRing *plk_prime_ring_new(guint32 p, const PlkElement *modulus, size_t degree)
{
    PlkPrimeRing *ring = g_new(PlkPrimeRing, 1);
    slong length = (slong)degree + 1;
    polynomial_init(ring->modulus, p, modulus, degree + 1);
    nmod_poly_init(ring->reverse_inverse, p);
    nmod_poly_reverse(ring->reverse_inverse, ring->modulus, length);
    nmod_poly_inv_series(ring->reverse_inverse, ring->reverse_inverse, length);
    return ring;
}

void plk_prime_ring_free(PlkPrimeRing *ring)
{
    if (!ring)
        return;
    nmod_poly_clear(ring->modulus);
    nmod_poly_clear(ring->reverse_inverse);
    g_free(ring);
}

static void load_residue(nmod_poly_t polynomial, const PlkPrimeRing *ring, const PlkWideLane *lanes)
{
    slong degree = nmod_poly_degree(ring->modulus);
    nmod_poly_init_mod(polynomial, ring->modulus->mod);
    nmod_poly_fit_length(polynomial, degree);
    for (slong i = 0; i < degree; i++)
        polynomial->coeffs[i] = lanes[i];
    _nmod_poly_set_length(polynomial, degree);
    _nmod_poly_normalise(polynomial);
}

void plk_prime_ring_mul(const PlkPrimeRing *ring, void *product, const void *a, const void *b)
{
    nmod_poly_t left;
    nmod_poly_t right;
    load_residue(left, ring, a);
    load_residue(right, ring, b);
    nmod_poly_mulmod_preinv(left, left, right, ring->modulus, ring->reverse_inverse);
    for (slong i = 0; i < nmod_poly_degree(ring->modulus); i++)
        ((PlkWideLane *)product)[i] = (PlkElement)nmod_poly_get_coeff_ui(left, i);
    nmod_poly_clear(left);
    nmod_poly_clear(right);
}

void plk_prime_ring_mul_unreduced(const PlkPrimeRing *ring, void *whole, const void *a,
                                  const void *b)
{
    nmod_poly_t left;
    nmod_poly_t right;
    load_residue(left, ring, a);
    load_residue(right, ring, b);
    nmod_poly_mul(left, left, a == b ? left : right);
    for (slong i = 0; i < left->length; i++)
        ((PlkWideLane *)whole)[i] = (PlkElement)left->coeffs[i];
    nmod_poly_clear(left);
    nmod_poly_clear(right);
}
