/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/worst-candidates.h"

#include <math.h>

#include "core/code/gabidulin.h"
#include "core/field/echelon.h"
#include "core/space/subspace.h"

/* The conditions on Y fill a square matrix with a side of this many entries. */
#define MAX_PRESCRIBED_ENTRIES 2048

/* Prescribing ends once this many random subspaces have added no condition. */
#define MAX_IDLE_SUBSPACES 4

PlkMatrix *plk_candidate_power(const PlkCode *code, size_t power)
{
    const PlkComponent *component = code->components[0];
    const PlkGabidulin *gabidulin = component->gabidulin;
    if (!gabidulin || component->transposed || power < gabidulin->dimension ||
        power >= component->k)
        return NULL;
    size_t words = plk_row_words(code->field, component->width);
    g_autofree PlkWord *values = plk_row_new(component->k * words);
    plk_row_copy(values, gabidulin->moore + gabidulin->dimension * component->k * words,
                 component->k * words);
    for (size_t j = gabidulin->dimension; j < power; j++)
        for (size_t i = 0; i < component->k; i++)
            plk_conjugate(&gabidulin->sigma, values + i * words);
    g_autoptr(PlkMatrix) y = plk_matrix_unpack(code->field, values, component->k, component->width);
    return plk_component_lift(component, y);
}

/* Adds random vectors of `source` to the RREF until it has that dimension, or holds them all. */
static void grow(const PlkField *field, PlkMatrix **space, const PlkMatrix *source,
                 size_t dimension, PlkRandom *random)
{
    g_autoptr(PlkMatrix) both = plk_matrix_stack(*space, source);
    size_t reachable = plk_matrix_rank(field, both);
    while ((*space)->rows < MIN(dimension, reachable)) {
        g_autoptr(PlkMatrix) factors = plk_matrix_new_random(
            field, random, MIN(dimension, reachable) - (*space)->rows, source->rows);
        g_autoptr(PlkMatrix) vectors = plk_matrix_multiply(field, factors, source);
        g_autoptr(PlkMatrix) larger = plk_matrix_stack(*space, vectors);
        plk_matrix_free(*space);
        *space = plk_matrix_rref(field, larger);
    }
}

PlkMatrix *plk_candidate_woven(const PlkCode *code, size_t m, const GPtrArray *words,
                               const PlkMatrix *old, PlkRandom *random)
{
    const PlkField *field = code->field;
    size_t k = code->spec.k;
    PlkMatrix *space = plk_matrix_new(0, code->spec.n);
    for (guint i = 0; i < words->len && space->rows < k; i++) {
        g_autoptr(PlkMatrix) held = plk_subspace_intersection(field, space, words->pdata[i]);
        size_t dimension = space->rows + m - MIN(held->rows, m);
        if (dimension > k)
            continue;
        g_autoptr(PlkMatrix) preferred = plk_subspace_intersection(field, old, words->pdata[i]);
        grow(field, &space, preferred, dimension, random);
        grow(field, &space, words->pdata[i], dimension, random);
    }
    grow(field, &space, old, k, random);
    return space;
}

typedef struct {
    const PlkComponent *component;
    PlkMatrix *basis;
    PlkEchelon forms; /* in the entries of Y; all vanish on the code */
} Conditions;

/* Asks that V·Y = V·A for some codeword A. It changes nothing if Y would then have to be a
 * codeword itself. */
static void prescribe(Conditions *conditions, const PlkMatrix *v)
{
    const PlkComponent *component = conditions->component;
    const PlkField *field = component->field;
    size_t entries = component->k * component->width;
    g_autoptr(PlkMatrix) images = plk_matrix_new(component->dimension, v->rows * component->width);
    for (size_t i = 0; i < images->rows; i++) {
        g_autoptr(PlkMatrix) a = plk_matrix_new_from(component->k, component->width,
                                                     plk_matrix_row(conditions->basis, i));
        g_autoptr(PlkMatrix) image = plk_matrix_multiply(field, v, a);
        memcpy(plk_matrix_row(images, i), image->entries, images->columns * sizeof(PlkElement));
    }

    g_autoptr(PlkMatrix) checks = plk_matrix_kernel(field, images);
    g_autoptr(PlkMatrix) transpose = plk_matrix_transpose(v);
    size_t before = conditions->forms.rank;
    for (size_t i = 0; i < checks->rows; i++) {
        g_autoptr(PlkMatrix) check =
            plk_matrix_new_from(v->rows, component->width, plk_matrix_row(checks, i));
        g_autoptr(PlkMatrix) form = plk_matrix_multiply(field, transpose, check);
        plk_row_pack(field, plk_echelon_next(&conditions->forms), form->entries, entries);
        plk_echelon_insert(&conditions->forms);
    }
    if (conditions->forms.rank == entries - component->dimension)
        conditions->forms.rank = before;
}

double plk_candidate_prescribed_cost(const PlkCode *code, size_t words)
{
    const PlkComponent *component = code->components[0];
    size_t entries = component->k * component->width;
    if (!component->dimension || component->dimension == entries ||
        entries > MAX_PRESCRIBED_ENTRIES || !plk_component_is_lifted(component))
        return INFINITY;
    double row = plk_row_cost(code->field, plk_row_words(code->field, entries));
    return (double)(words + MAX_IDLE_SUBSPACES + 2) * (double)entries *
           (0.2e-6 + (double)entries * (row / 2 + 1e-9 * (double)component->k));
}

PlkMatrix *plk_candidate_prescribed(const PlkCode *code, size_t m, const GPtrArray *words,
                                    const PlkMatrix *old, PlkRandom *random)
{
    const PlkField *field = code->field;
    const PlkComponent *component = code->components[0];
    size_t k = component->k;
    size_t entries = k * component->width;
    g_autoptr(PlkMatrix) basis = plk_component_basis(component);
    Conditions conditions = {.component = component, .basis = basis};
    plk_echelon_init(&conditions.forms, field, plk_row_words(field, entries), 0, entries);
    for (guint i = 0; i < words->len; i++) {
        g_autoptr(PlkMatrix) shared = plk_subspace_intersection(field, old, words->pdata[i]);
        g_autoptr(PlkMatrix) v = plk_matrix_block(shared, 0, component->offset, m, k);
        prescribe(&conditions, v);
    }
    g_autoptr(PlkMatrix) everything = plk_matrix_new_identity(k);
    for (size_t idle = 0; idle < MAX_IDLE_SUBSPACES;) {
        g_autoptr(PlkMatrix) v = plk_matrix_new(0, k);
        grow(field, &v, everything, m, random);
        size_t before = conditions.forms.rank;
        prescribe(&conditions, v);
        idle += conditions.forms.rank == before;
    }

    g_autoptr(PlkMatrix) forms =
        plk_matrix_unpack(field, conditions.forms.rows, conditions.forms.rank, entries);
    plk_echelon_clear(&conditions.forms);
    g_autoptr(PlkMatrix) solutions = plk_matrix_kernel(field, forms);
    g_autoptr(PlkMatrix) factors = plk_matrix_new_random(field, random, 1, solutions->rows);
    g_autoptr(PlkMatrix) row = plk_matrix_multiply(field, factors, solutions);
    g_autoptr(PlkMatrix) y = plk_matrix_new_from(k, component->width, row->entries);
    return plk_component_lift(component, y);
}
