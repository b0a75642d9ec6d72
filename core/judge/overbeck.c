/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/overbeck.h"

#include "core/code/gabidulin.h"
#include "core/space/subspace.h"

static PlkMatrix *random_combinations(const PlkField *field, PlkRandom *random, size_t count,
                                      const PlkMatrix *rows)
{
    g_autoptr(PlkMatrix) factors = plk_matrix_new_random(field, random, count, rows->rows);
    return plk_matrix_multiply(field, factors, rows);
}

/* The code is closed under multiplying its rows by α, which shifts a row and subtracts its last
 * entry times the modulus. For a word and a check, that is a linear equation for the modulus. */
static PlkMatrix *find_modulus(const PlkField *field, size_t width, const PlkMatrix *basis,
                               const PlkMatrix *checks)
{
    PlkRandom random = {0};
    const size_t count = 8 * width + 128;
    g_autoptr(PlkMatrix) words = random_combinations(field, &random, count, basis);
    g_autoptr(PlkMatrix) duals = random_combinations(field, &random, count, checks);
    g_autoptr(PlkMatrix) conditions = plk_matrix_new(count, width + 1);
    for (size_t i = 0; i < count; i++) {
        const PlkElement *word = plk_matrix_row(words, i);
        PlkElement *row = plk_matrix_row(conditions, i);
        for (size_t entry = 0; entry < basis->columns; entry++) {
            size_t column = entry % width;
            PlkElement check = plk_matrix_get(duals, i, entry);
            if (column)
                row[0] = plk_field_add(field, row[0], plk_field_mul(field, check, word[entry - 1]));
            row[1 + column] =
                plk_field_sub(field, row[1 + column],
                              plk_field_mul(field, check, word[entry - column + width - 1]));
        }
    }
    g_autoptr(PlkMatrix) solutions = plk_matrix_kernel(field, conditions);
    if (solutions->rows != 1 || !solutions->entries[0])
        return NULL;
    PlkMatrix *modulus = plk_matrix_block(solutions, 0, 1, 1, width + 1);
    modulus->entries[width] = 1;
    return modulus;
}

/* For a matrix over F_{q^ℓ} with k columns whose RREF is [I | X] with `rank` rows: the rows
 * [−Xᵀ | I] of its kernel. NULL for any other. It changes the matrix. */
static PlkWord *systematic_kernel(const PlkExtension *extension, PlkWord *matrix, size_t rows,
                                  size_t k, size_t rank, const PlkWork *work)
{
    const PlkRing *ring = &extension->ring;
    size_t pivots[PLK_MAX_K];
    size_t found = 0;
    if (!plk_extension_rref(extension, matrix, rows, k, pivots, &found, work, NULL) ||
        found != rank || pivots[rank - 1] != rank - 1)
        return NULL;
    PlkWord *kernel = plk_row_new((k - rank) * k * ring->words);
    for (size_t i = 0; i < k - rank; i++) {
        plk_ring_set_one(ring, kernel + (i * k + rank + i) * ring->words);
        for (size_t j = 0; j < rank; j++) {
            PlkWord *entry = kernel + (i * k + j) * ring->words;
            plk_row_copy(entry, matrix + (j * k + rank + i) * ring->words, ring->words);
            plk_ring_negate(ring, entry);
        }
    }
    return kernel;
}

/* The code meets its first K − 1 Frobenius images in the (K − 1)-th image of the points. They are
 * fixed up to a factor, and here the last one is 1. */
static PlkMatrix *find_points(const PlkExtension *extension, size_t k, const PlkMatrix *basis,
                              const PlkWork *work)
{
    const PlkRing *ring = &extension->ring;
    const size_t dimension = basis->rows / ring->degree;
    g_autoptr(PlkMatrix) symbols =
        plk_matrix_new_from(basis->rows * k, ring->degree, basis->entries);
    g_autofree PlkWord *words = plk_matrix_pack(ring->field, symbols, 0, ring->degree);
    g_autofree PlkWord *checks =
        systematic_kernel(extension, words, basis->rows, k, dimension, work);
    if (!checks)
        return NULL;
    const size_t block = (k - dimension) * k;
    g_autofree PlkWord *images = plk_row_new(dimension * block * ring->words);
    for (size_t i = 0; i < dimension * block; i++) {
        plk_row_copy(images + i * ring->words, checks + i % block * ring->words, ring->words);
        plk_extension_frobenius(extension, images + i * ring->words, i / block);
    }
    g_autofree PlkWord *points =
        systematic_kernel(extension, images, dimension * (k - dimension), k, k - 1, work);
    for (size_t i = 0; points && i < k; i++)
        plk_extension_frobenius(extension, points + i * ring->words, ring->degree - dimension + 1);
    return points ? plk_matrix_unpack(ring->field, points, k, ring->degree) : NULL;
}

/* Takes the points, and keeps them if they give the space. */
static gboolean try_points(PlkFoundCode *found, const PlkField *field, PlkMatrix *points,
                           const PlkMatrix *basis, const PlkWork *work)
{
    plk_matrix_free(found->points.points);
    found->points.points = points;
    if (!points)
        return FALSE;
    PlkGabidulinSpec spec = {.degree = points->columns,
                             .length = points->rows,
                             .delta = found->delta,
                             .points = &found->points,
                             .step = 1};
    PlkGabidulin *gabidulin = plk_gabidulin_new(field, &spec, work, NULL);
    PlkComponent *component =
        gabidulin ? plk_component_new_gabidulin(gabidulin, FALSE, 0, work, NULL) : NULL;
    if (!component)
        return FALSE;
    g_autoptr(PlkMatrix) built = plk_component_basis(component);
    plk_component_free(component);
    return plk_matrix_equal(built, basis);
}

PlkFoundCode *plk_find_gabidulin(const PlkCode *code, const PlkMatrix *basis,
                                 const PlkMatrix *checks, const PlkWork *work)
{
    const PlkField *field = code->field;
    const size_t k = code->spec.k;
    const size_t width = code->spec.n - k;
    if (k > width || !basis->rows || basis->rows % width || basis->rows == k * width)
        return NULL;
    g_autoptr(PlkFoundCode) found = g_new0(PlkFoundCode, 1);
    found->delta = k + 1 - basis->rows / width;
    found->points.modulus = find_modulus(field, width, basis, checks);
    g_autoptr(PlkExtension) extension =
        found->points.modulus
            ? plk_extension_get(field, found->points.modulus->entries, width, work, NULL)
            : NULL;
    if (!extension)
        return NULL;
    g_autoptr(PlkMatrix) identity = plk_matrix_new_identity(k);
    found->has_own_points =
        try_points(found, field, plk_matrix_share(code->spec.first.points), basis, work);
    found->has_sage_points =
        !found->has_own_points &&
        try_points(found, field, plk_matrix_block(identity, 0, 0, k, width), basis, work);
    return found->has_own_points || found->has_sage_points ||
                   try_points(found, field, find_points(extension, k, basis, work), basis, work)
               ? g_steal_pointer(&found)
               : NULL;
}

void plk_found_code_free(PlkFoundCode *found)
{
    if (!found)
        return;
    plk_matrix_free(found->points.modulus);
    plk_matrix_free(found->points.points);
    g_free(found);
}
