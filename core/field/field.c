#include "core/field/field.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/field/flint-bridge.h"

gboolean plk_field_check_order(guint64 q, GError **error)
{
    if (q < 2)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("q = %zu is too small: a field has at least 2 elements."), (size_t)q);
    if (q > PLK_MAX_PRIME)
        return plk_fail(error, PLK_ERROR_LIMIT, _("q = %zu is beyond the limit of %u."), (size_t)q,
                        PLK_MAX_PRIME);

    guint32 p = 0;
    guint degree = 0;
    if (!plk_split_prime_power((guint32)q, &p, &degree))
        return plk_fail(
            error, PLK_ERROR_INVALID,
            _("q = %zu is not a prime power: it is divisible by %u, but is no power of it."),
            (size_t)q, p);
    if (degree > 1 && q > PLK_MAX_PRIME_POWER)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("q = %zu is beyond the limit of %u for a q that is not prime."),
                        (size_t)q, PLK_MAX_PRIME_POWER);
    return TRUE;
}

guint32 plk_field_step_order(guint32 q, int direction)
{
    int step = direction > 0 ? 1 : -1;
    for (gint64 next = (gint64)MAX(q, 1) + step; next >= 2 && next <= PLK_MAX_PRIME; next += step)
        if (next > PLK_MAX_PRIME_POWER ? plk_is_prime(next) : plk_field_check_order(next, NULL))
            return (guint32)next;
    return q;
}

static gboolean check_modulus(const PlkField *field, const PlkElement *modulus, size_t length,
                              GError **error)
{
    if (length != field->degree + 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("For q = %u the field modulus has degree %u, so its number of "
                          "coefficients must be %u, not %zu."),
                        field->q, field->degree, field->degree + 1, length);
    for (size_t i = 0; i < length; i++)
        if (modulus[i] >= field->p)
            return plk_fail(
                error, PLK_ERROR_INVALID,
                _("Coefficient %zu of the field modulus is %u, but it must be below %u."), i + 1,
                modulus[i], field->p);
    if (modulus[length - 1] != 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The field modulus is not monic: its last coefficient must be 1."));
    if (!plk_prime_polynomial_is_irreducible(field->p, modulus, length))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The field modulus is not irreducible modulo %u."), field->p);
    return TRUE;
}

static void tabulate_logarithms(PlkField *field)
{
    size_t units = field->q - 1;
    field->log = g_new0(guint16, field->q);
    for (size_t i = 0; i < units; i++) {
        field->exp[units + i] = field->exp[i];
        field->log[field->exp[i]] = (guint16)i;
    }
    if (field->p == 2 || field->degree == 1)
        return;

    /* Adding 1 changes only the last digit to the base p. */
    field->successor = g_new(guint16, units);
    for (size_t i = 0; i < units; i++) {
        guint32 digit = field->exp[i] % field->p;
        field->successor[i] = (guint16)(field->exp[i] - digit + (digit + 1) % field->p);
    }
}

static void tabulate_nibbles(PlkField *field)
{
    field->nibbles = g_new0(guint8, 32 * (size_t)field->q);
    for (size_t factor = 0; factor < field->q; factor++) {
        guint8 *table = field->nibbles + 32 * factor;
        for (PlkElement nibble = 0; nibble < 16 && nibble < field->q; nibble++) {
            table[nibble] = (guint8)plk_field_mul(field, factor, nibble);
            if (16 * nibble < field->q)
                table[16 + nibble] = (guint8)plk_field_mul(field, factor, 16 * nibble);
        }
    }
}

static guint lane_bits(const PlkField *field)
{
    if (field->q == 2)
        return 1;
    /* Below 128 the sum of two residues still fits a byte. */
    gboolean fits_byte = field->p == 2 ? field->q <= 256 : field->degree == 1 && field->q < 128;
    return fits_byte ? 8 : 32;
}

PlkField *plk_field_new(guint64 q, const PlkElement *modulus, size_t modulus_length, GError **error)
{
    if (!plk_field_check_order(q, error))
        return NULL;

    g_autoptr(PlkField) field = g_atomic_rc_box_new0(PlkField);
    field->q = (guint32)q;
    plk_split_prime_power(field->q, &field->p, &field->degree);
    field->reciprocal = (guint64)(((__uint128_t)1 << 64) / field->p);
    field->lane_bits = lane_bits(field);

    if (modulus) {
        if (!check_modulus(field, modulus, modulus_length, error))
            return NULL;
        memcpy(field->modulus, modulus, modulus_length * sizeof *modulus);
    } else if (field->degree > 1 &&
               !plk_conway_polynomial(field->p, field->degree, field->modulus)) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("This FLINT has no Conway polynomial for q = %u. Give a field modulus."),
                    field->q);
        return NULL;
    }

    if (q <= PLK_MAX_PRIME_POWER)
        field->exp = g_new0(guint16, 2 * (q - 1));
    plk_find_primitive(field, field->exp);
    if (field->exp)
        tabulate_logarithms(field);
    if (field->lane_bits == 8)
        tabulate_nibbles(field);
    return g_steal_pointer(&field);
}

PlkField *plk_field_ref(const PlkField *field)
{
    return g_atomic_rc_box_acquire((PlkField *)field);
}

static void field_clear(gpointer data)
{
    PlkField *field = data;
    g_free(field->log);
    g_free(field->exp);
    g_free(field->successor);
    g_free(field->nibbles);
}

void plk_field_unref(PlkField *field)
{
    if (field)
        g_atomic_rc_box_release_full(field, field_clear);
}

PlkElement plk_field_inv(const PlkField *field, PlkElement a)
{
    if (a <= 1)
        return a;
    return field->log ? field->exp[field->q - 1 - field->log[a]] : plk_prime_inverse(field->p, a);
}

PlkElement plk_field_pow(const PlkField *field, PlkElement a, guint64 exponent)
{
    PlkElement power = 1;
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            power = plk_field_mul(field, power, a);
        a = plk_field_mul(field, a, a);
    }
    return power;
}

PlkElement plk_field_from_integer(const PlkField *field, gint64 integer)
{
    gint64 rest = integer % (gint64)field->p;
    return (PlkElement)(rest < 0 ? rest + field->p : rest);
}

/* A square root, if a has one. */
static PlkElement square_root_candidate(const PlkField *field, PlkElement a)
{
    if (field->p == 2)
        return plk_field_pow(field, a, field->q / 2);
    if (!a)
        return 0;
    return field->log ? field->exp[field->log[a] / 2] : plk_prime_square_root(field->p, a);
}

static PlkElement binary_trace(const PlkField *field, PlkElement a)
{
    PlkElement trace = 0;
    for (guint i = 0; i < field->degree; i++, a = plk_field_mul(field, a, a))
        trace ^= a;
    return trace;
}

/* A solution of y² + y = c in characteristic 2, if there is one: for w of trace 1 it is
 * Σ_i c^(2^i)·Σ_{j>i} w^(2^j), by the additive form of Hilbert's Theorem 90. */
static PlkElement artin_schreier_candidate(const PlkField *field, PlkElement c)
{
    PlkElement weight = 1;
    while (!binary_trace(field, weight))
        weight *= 2;

    PlkElement solution = 0;
    PlkElement later_weights = 1;
    for (guint i = 0; i < field->degree; i++) {
        later_weights ^= weight;
        solution ^= plk_field_mul(field, c, later_weights);
        weight = plk_field_mul(field, weight, weight);
        c = plk_field_mul(field, c, c);
    }
    return solution;
}

/* A root of x² + b·x + c, if it has one. */
static PlkElement root_candidate(const PlkField *field, PlkElement b, PlkElement c)
{
    if (field->p != 2) {
        PlkElement half = plk_field_mul(field, b, (field->p + 1) / 2);
        PlkElement discriminant = plk_field_sub(field, plk_field_mul(field, half, half), c);
        return plk_field_sub(field, square_root_candidate(field, discriminant), half);
    }
    if (!b)
        return square_root_candidate(field, c);
    PlkElement scaled = plk_field_mul(field, c, plk_field_inv(field, plk_field_mul(field, b, b)));
    return plk_field_mul(field, b, artin_schreier_candidate(field, scaled));
}

size_t plk_field_quadratic_roots(const PlkField *field, const PlkElement c[3], PlkElement roots[2])
{
    if (!c[2]) {
        roots[0] = plk_field_neg(field, plk_field_mul(field, c[0], plk_field_inv(field, c[1])));
        return c[1] != 0;
    }

    PlkElement scale = plk_field_inv(field, c[2]);
    PlkElement linear = plk_field_mul(field, c[1], scale);
    PlkElement constant = plk_field_mul(field, c[0], scale);
    PlkElement root = root_candidate(field, linear, constant);
    PlkElement other = plk_field_neg(field, plk_field_add(field, linear, root));
    if (plk_field_mul(field, root, other) != constant)
        return 0;
    roots[0] = MIN(root, other);
    roots[1] = MAX(root, other);
    return root == other ? 1 : 2;
}
