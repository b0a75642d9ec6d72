/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Berlekamp's trace method. Modulo a quadratic with two roots, a residue is the pair of its values
 * at them. The sum of the conjugates of ρ·x has both values in F_q, where equations are easy. */
#include "core/field/quadratic.h"

/* Residues modulo the quadratic are pairs (a, b), for a + b·x. */
typedef struct {
    const PlkExtension *extension;
    const PlkRing *ring;
    const PlkWord *trace;
    const PlkWord *norm;
    PlkWord *power;   /* x^q */
    PlkWord *scratch; /* three elements */
} Quadratic;

static void square(const Quadratic *quadratic, PlkWord *a)
{
    const PlkRing *ring = quadratic->ring;
    PlkWord *b = a + ring->words;
    PlkWord *top = quadratic->scratch;
    plk_ring_mul(ring, top, b, b);
    plk_ring_mul(ring, b, a, b);
    plk_row_scale(ring->field, b, plk_field_from_integer(ring->field, 2), ring->words);
    plk_ring_mul(ring, a, a, a);
    plk_ring_submul(ring, a, top, quadratic->norm);
    plk_ring_addmul(ring, b, top, quadratic->trace);
}

static void multiply_by_x(const Quadratic *quadratic, PlkWord *a)
{
    const PlkRing *ring = quadratic->ring;
    PlkWord *b = a + ring->words;
    PlkWord *top = quadratic->scratch;
    plk_row_copy(top, b, ring->words);
    plk_row_copy(b, a, ring->words);
    plk_row_zero(a, ring->words);
    plk_ring_submul(ring, a, top, quadratic->norm);
    plk_ring_addmul(ring, b, top, quadratic->trace);
}

static void raise_to_q(const Quadratic *quadratic, PlkWord *a)
{
    const PlkRing *ring = quadratic->ring;
    PlkWord *b = a + ring->words;
    plk_extension_frobenius(quadratic->extension, a, 1);
    plk_extension_frobenius(quadratic->extension, b, 1);
    plk_ring_addmul(ring, a, b, quadratic->power);
    plk_ring_mul(ring, b, b, quadratic->power + ring->words);
}

/* FALSE unless the discriminant is zero. */
static gboolean find_double_root(const Quadratic *quadratic, PlkWord *root)
{
    const PlkRing *ring = quadratic->ring;
    const PlkField *field = ring->field;
    plk_ring_mul(ring, root, quadratic->trace, quadratic->trace);
    plk_row_submul(field, root, quadratic->norm, plk_field_from_integer(field, 4), ring->words);
    if (!plk_row_is_zero(root, ring->words))
        return FALSE;
    if (field->p != 2) {
        plk_row_addmul(field, root, quadratic->trace, (field->p + 1) / 2, ring->words);
        return TRUE;
    }
    /* The square root is the power q^ℓ/2. */
    plk_row_copy(root, quadratic->norm, ring->words);
    plk_extension_frobenius(quadratic->extension, root, ring->degree - 1);
    for (guint i = 1; i < field->degree; i++)
        plk_ring_mul(ring, root, root, root);
    return TRUE;
}

/* From a + b·x whose two values lie in F_q and differ. It uses up b. */
static void read_roots(const Quadratic *quadratic, PlkWord *a, PlkWord *roots)
{
    const PlkRing *ring = quadratic->ring;
    const PlkField *field = ring->field;
    size_t words = ring->words;
    PlkWord *b = a + words;
    PlkWord *sum = quadratic->scratch;
    PlkWord *product = sum + words;
    PlkWord *term = product + words;
    plk_ring_mul(ring, sum, b, quadratic->trace);
    plk_row_addmul(field, sum, a, 1, words);
    plk_ring_mul(ring, product, a, sum);
    plk_ring_mul(ring, term, b, b);
    plk_ring_addmul(ring, product, term, quadratic->norm);
    plk_row_addmul(field, sum, a, 1, words);

    const PlkElement equation[] = {plk_row_get(field, product, 0),
                                   plk_field_neg(field, plk_row_get(field, sum, 0)), 1};
    PlkElement values[2] = {0};
    plk_field_quadratic_roots(field, equation, values);
    plk_ring_invert(ring, b, b);
    for (size_t i = 0; i < 2; i++) {
        PlkWord *root = roots + i * words;
        plk_row_zero(root, words);
        plk_row_set(field, root, 0, values[i]);
        plk_row_submul(field, root, a, 1, words);
        plk_ring_mul(ring, root, root, b);
    }
}

size_t plk_quadratic_roots(const PlkExtension *extension, const PlkWord *trace, const PlkWord *norm,
                           PlkWord *roots, const PlkWork *work)
{
    const PlkRing *ring = &extension->ring;
    size_t words = ring->words;
    g_autofree PlkWord *memory = plk_row_new(11 * words);
    Quadratic quadratic = {extension, ring, trace, norm, memory, memory + 2 * words};
    PlkWord *start = memory + 5 * words;
    PlkWord *conjugate = start + 2 * words;
    PlkWord *sum = conjugate + 2 * words;
    if (find_double_root(&quadratic, roots))
        return 1;

    plk_ring_set_one(ring, quadratic.power + words);
    for (guint bit = g_bit_storage(ring->field->q) - 1; bit-- > 0;) {
        square(&quadratic, quadratic.power);
        if ((ring->field->q >> bit) & 1)
            multiply_by_x(&quadratic, quadratic.power);
    }

    /* The two values agree for one ρ in q. */
    for (PlkRandom random = {0}; plk_row_is_zero(sum + words, words);) {
        plk_extension_draw(extension, start + words, &random);
        plk_row_copy(conjugate, start, 2 * words);
        plk_row_zero(sum, 2 * words);
        for (size_t i = 0; i < ring->degree; i++) {
            if (!plk_work_check(work, NULL))
                return 0;
            plk_row_addmul(ring->field, sum, conjugate, 1, 2 * words);
            raise_to_q(&quadratic, conjugate);
        }
        if (plk_row_compare(ring->field, conjugate, start, 2 * words) != 0)
            return 0;
    }
    read_roots(&quadratic, sum, roots);
    return 2;
}
