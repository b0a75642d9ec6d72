/* The field F_q. An element is the integer Σ c_i·p^i of its polynomial in a. */
#pragma once

#include <glib.h>

typedef guint32 PlkElement;

/* Immutable and reference-counted. */
typedef struct {
    guint32 q;
    guint32 p;
    guint degree;           /* q = p^degree */
    PlkElement modulus[17]; /* degree + 1 coefficients over F_p; unused for prime q */
    PlkElement primitive;   /* a, where that generates the units; else the least that does */

    guint lane_bits;    /* of one entry in a packed row: 1, 8 or 32 */
    guint64 reciprocal; /* ⌊2^64 / p⌋ */
    guint16 *log;       /* to the base `primitive`; NULL for q > 2^16 */
    guint16 *exp;       /* 2(q − 1) powers, so that a sum of logarithms needs no reduction */
    guint16 *successor; /* 1 + primitive^i; only for odd q that is not prime */
    guint8 *nibbles;    /* per factor, its products with 16 low and 16 high nibbles */
} PlkField;

/* Whether F_q is supported; the error says why not. Quick enough for the main thread. */
gboolean plk_field_check_order(guint64 q, GError **error);

/* The nearest supported order above (direction > 0) or below q, or q where there is none. */
guint32 plk_field_step_order(guint32 q, int direction);

/* With a NULL modulus, Conway's. The modulus is monic over F_p, constant term first. */
PlkField *plk_field_new(guint64 q, const PlkElement *modulus, size_t modulus_length,
                        GError **error);
PlkField *plk_field_ref(const PlkField *field);
void plk_field_unref(PlkField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkField, plk_field_unref)

static inline PlkElement plk_field_mul(const PlkField *field, PlkElement a, PlkElement b)
{
    if (field->degree == 1) {
        guint64 product = (guint64)a * b;
        guint64 quotient = (guint64)(((__uint128_t)product * field->reciprocal) >> 64);
        guint64 rest = product - quotient * field->p;
        return (PlkElement)(rest >= field->p ? rest - field->p : rest);
    }
    return a && b ? field->exp[field->log[a] + field->log[b]] : 0;
}

static inline PlkElement plk_field_add(const PlkField *field, PlkElement a, PlkElement b)
{
    if (field->p == 2)
        return a ^ b;
    if (field->degree == 1)
        return a + b >= field->p ? a + b - field->p : a + b;
    if (!a || !b)
        return a | b;
    /* a + b = a·(1 + b/a) */
    guint32 ratio = field->log[b] + (field->log[b] < field->log[a] ? field->q - 1 : 0);
    return plk_field_mul(field, a, field->successor[ratio - field->log[a]]);
}

static inline PlkElement plk_field_neg(const PlkField *field, PlkElement a)
{
    if (field->p == 2 || !a)
        return a;
    return field->degree == 1 ? field->p - a : plk_field_mul(field, a, field->p - 1);
}

static inline PlkElement plk_field_sub(const PlkField *field, PlkElement a, PlkElement b)
{
    return plk_field_add(field, a, plk_field_neg(field, b));
}

/* (−1)^exponent·a */
static inline PlkElement plk_field_signed(const PlkField *field, size_t exponent, PlkElement a)
{
    return exponent % 2 ? plk_field_neg(field, a) : a;
}

/* 0 for 0. */
PlkElement plk_field_inv(const PlkField *field, PlkElement a);
PlkElement plk_field_pow(const PlkField *field, PlkElement a, guint64 exponent);

/* The integer as a residue in the prime field. */
PlkElement plk_field_from_integer(const PlkField *field, gint64 integer);

/* The roots in F_q of c[0] + c[1]·x + c[2]·x², which is not the zero polynomial, ascending.
 * Returns how many distinct ones there are. */
size_t plk_field_quadratic_roots(const PlkField *field, const PlkElement c[3], PlkElement roots[2]);
