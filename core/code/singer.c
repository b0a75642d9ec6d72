/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/singer.h"

#include "core/base/count.h"
#include "core/base/error.h"
#include "core/field/extension.h"
#include "core/space/subspace.h"

#include <flint/ulong_extras.h>

struct PlkSinger {
    PlkExtension *extension;
    guint64 order; /* q^n − 1 */
    PlkWord *primitive;
};

static PlkWord *power_new(const PlkRing *ring, const PlkWord *base, guint64 exponent)
{
    PlkWord *power = plk_row_new(ring->words);
    plk_ring_set_one(ring, power);
    for (int bit = 63; bit >= 0; bit--) {
        plk_ring_mul(ring, power, power, power);
        if (exponent >> bit & 1)
            plk_ring_mul(ring, power, power, base);
    }
    return power;
}

static gboolean is_primitive(const PlkSinger *singer, const n_factor_t *factors)
{
    const PlkRing *ring = &singer->extension->ring;
    g_autofree PlkWord *one = plk_row_new(ring->words);
    plk_ring_set_one(ring, one);
    for (int i = 0; i < factors->num; i++) {
        g_autofree PlkWord *power =
            power_new(ring, singer->primitive, singer->order / factors->p[i]);
        if (plk_row_compare(ring->field, power, one, ring->words) == 0)
            return FALSE;
    }
    return TRUE;
}

PlkSinger *plk_singer_new(const PlkField *field, size_t n, const PlkWork *work, GError **error)
{
    guint64 size = plk_count_power(field->q, n);
    if (size == PLK_COUNT_HUGE) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("A Singer cycle is limited to q^n < 2^64."));
        return NULL;
    }
    g_autoptr(PlkSinger) singer = g_new0(PlkSinger, 1);
    singer->order = size - 1;
    singer->extension = plk_extension_get(field, NULL, n, work, error);
    if (!singer->extension)
        return NULL;

    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, singer->order, 1);
    singer->primitive = plk_row_new(singer->extension->ring.words);
    for (guint64 number = field->q; plk_work_check(work, error); number++) {
        guint64 digits = number;
        for (size_t i = 0; i < n; i++, digits /= field->q)
            plk_row_set(field, singer->primitive, i, (PlkElement)(digits % field->q));
        if (is_primitive(singer, &factors))
            return g_steal_pointer(&singer);
    }
    return NULL;
}

void plk_singer_free(PlkSinger *singer)
{
    if (!singer)
        return;
    g_clear_pointer(&singer->extension, plk_extension_unref);
    g_free(singer->primitive);
    g_free(singer);
}

/* The rows first·ratio^i. */
static PlkMatrix *progression(const PlkRing *ring, const PlkWord *first, const PlkWord *ratio,
                              size_t rows)
{
    g_autofree PlkWord *term = plk_row_new(ring->words);
    if (first)
        plk_row_copy(term, first, ring->words);
    else
        plk_ring_set_one(ring, term);
    PlkMatrix *matrix = plk_matrix_new(rows, ring->degree);
    for (size_t i = 0; i < rows; i++, plk_ring_mul(ring, term, term, ratio))
        plk_row_unpack(ring->field, plk_matrix_row(matrix, i), term, ring->degree);
    return matrix;
}

static PlkWord *alpha_new(const PlkRing *ring)
{
    PlkWord *alpha = plk_row_new(ring->words);
    plk_row_set(ring->field, alpha, 1, 1);
    return alpha;
}

PlkMatrix *plk_singer_cycle(const PlkSinger *singer)
{
    const PlkRing *ring = &singer->extension->ring;
    g_autofree PlkWord *alpha = alpha_new(ring);
    return progression(ring, singer->primitive, alpha, ring->degree);
}

PlkMatrix *plk_singer_frobenius(const PlkSinger *singer)
{
    const PlkRing *ring = &singer->extension->ring;
    g_autofree PlkWord *image = alpha_new(ring);
    plk_ring_frobenius(ring, image);
    return progression(ring, NULL, image, ring->degree);
}

PlkMatrix *plk_singer_subfield(const PlkSinger *singer, size_t k)
{
    const PlkRing *ring = &singer->extension->ring;
    g_autofree PlkWord *generator = power_new(
        ring, singer->primitive, singer->order / (plk_count_power(ring->field->q, k) - 1));
    g_autoptr(PlkMatrix) powers = progression(ring, NULL, generator, k);
    return plk_matrix_rref(ring->field, powers);
}
