#include "core/code/gabidulin.h"

#include <math.h>

#include "core/base/error.h"
#include "core/space/subspace.h"

static size_t greatest_common_divisor(size_t a, size_t b)
{
    while (b) {
        size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static gboolean check_points(const PlkField *field, const PlkGabidulinSpec *spec, GError **error)
{
    const PlkMatrix *points = spec->points->points;
    if (points->rows != spec->length)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The number of points must be %zu, but it is %zu."), spec->length,
                        points->rows);
    if (points->columns != spec->degree)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The number of coefficients of a point must be %zu, the degree of the "
                          "modulus, but it is %zu."),
                        spec->degree, points->columns);
    if (!plk_matrix_check_entries(points, field->q, _("Points"), error))
        return FALSE;
    size_t rank = plk_matrix_rank(field, points);
    if (rank < points->rows)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The points are not linearly independent over the field of %u elements: "
                          "their rank is %zu, not %zu."),
                        field->q, rank, points->rows);
    return TRUE;
}

/* All that can be checked before the extension field is built. */
static gboolean check_spec(const PlkField *field, const PlkGabidulinSpec *spec, GError **error)
{
    const PlkMatrix *modulus = spec->points->modulus;
    if (modulus && modulus->rows * modulus->columns != spec->degree + 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The modulus must have degree %zu, so its number of coefficients must be "
                          "%zu, not %zu."),
                        spec->degree, spec->degree + 1, modulus->rows * modulus->columns);
    if (modulus && !plk_matrix_check_entries(modulus, field->q, _("Modulus"), error))
        return FALSE;
    if (spec->points->points && !check_points(field, spec, error))
        return FALSE;
    if (greatest_common_divisor(spec->step, spec->degree) != 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The step must be coprime to ℓ = n − k, but gcd(%zu, %zu) is not 1."),
                        spec->step, spec->degree);
    if (spec->eta && spec->eta->rows * spec->eta->columns != spec->degree)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The number of coefficients of η (eta) must be %zu, the degree of the "
                          "modulus, but it is %zu."),
                        spec->degree, spec->eta->rows * spec->eta->columns);
    if (spec->eta && !plk_matrix_check_entries(spec->eta, field->q, "η", error))
        return FALSE;
    if (spec->length * spec->length * spec->degree * field->lane_bits / 8 >
        PLK_MAX_SEARCH_BYTES / 8)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The code’s generator matrix is beyond the limit of %u MiB."),
                        PLK_MAX_SEARCH_BYTES / 8 >> 20);
    return TRUE;
}

static gboolean set_eta(PlkGabidulin *gabidulin, const PlkMatrix *eta, GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    g_autofree PlkWord *packed = plk_row_new(ring->words);
    plk_row_pack(ring->field, packed, eta->entries, ring->degree);
    if (plk_row_is_zero(packed, ring->words))
        return TRUE;

    PlkElement norm = plk_extension_norm(gabidulin->extension, packed);
    if (norm == plk_field_signed(ring->field, ring->degree * gabidulin->dimension, 1))
        return plk_fail(error, PLK_ERROR_INVALID,
                        ring->field->q == 2 ? _("The norm of η (eta) must not be (−1)^(ℓK) = %u. "
                                                "For q = 2 that leaves only η = 0.")
                                            : _("The norm of η (eta) must not be (−1)^(ℓK) = %u, "
                                                "or the code may lose its distance."),
                        norm);
    gabidulin->eta = g_steal_pointer(&packed);
    return TRUE;
}

/* Fills rows 1 … rows − 1 with σ of the row above. */
static gboolean continue_moore(const PlkGabidulin *gabidulin, PlkWord *matrix, size_t rows,
                               const PlkWork *work, GError **error)
{
    size_t words = gabidulin->extension->ring.words;
    for (size_t i = gabidulin->length; i < rows * gabidulin->length; i++) {
        plk_row_copy(matrix + i * words, matrix + (i - gabidulin->length) * words, words);
        if (!plk_work_check(work, error))
            return FALSE;
        plk_conjugate(&gabidulin->sigma, matrix + i * words);
    }
    return TRUE;
}

static gboolean set_points(PlkGabidulin *gabidulin, const PlkMatrix *points, const PlkWork *work,
                           GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t length = gabidulin->length;
    gabidulin->moore = plk_row_new((gabidulin->dimension + 1) * length * ring->words);
    for (size_t i = 0; i < length; i++) {
        PlkWord *point = gabidulin->moore + i * ring->words;
        if (points)
            plk_row_pack(ring->field, point, plk_matrix_row(points, i), ring->degree);
        else
            plk_row_set(ring->field, point, length - 1 - i, 1);
    }
    return continue_moore(gabidulin, gabidulin->moore, gabidulin->dimension + 1, work, error);
}

/* target = scale·(σ(source) − below). A NULL source is 0, and a NULL scale 1. */
static void newton_step(const PlkGabidulin *gabidulin, PlkWord *target, const PlkWord *source,
                        const PlkWord *below, const PlkWord *scale)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    if (source) {
        plk_row_copy(target, source, ring->words);
        plk_conjugate(&gabidulin->sigma, target);
    }
    plk_row_submul(ring->field, target, below, 1, ring->words);
    if (scale)
        plk_ring_mul(ring, target, target, scale);
}

/* The values of the first `rows` polynomials of Newton's basis, where P_(j+1) is a multiple of
 * σ∘P_j − P_j. It writes the terms of the first K, unless `terms` is NULL. */
static PlkWord *newton_basis(const PlkGabidulin *gabidulin, size_t rows, PlkWord *terms,
                             const PlkWork *work, GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    size_t length = gabidulin->length;
    size_t dimension = gabidulin->dimension;
    g_autofree PlkWord *values = plk_row_new(rows * length * words);
    g_autofree PlkWord *scale = plk_row_new(words);
    plk_row_copy(values, gabidulin->moore, length * words);
    for (size_t j = 0; j < rows; j++) {
        if (!plk_work_check(work, error))
            return NULL;
        PlkWord *row = values + j * length * words;
        for (size_t i = j; j && i < length; i++) {
            const PlkWord *above = row - (length - i) * words;
            newton_step(gabidulin, row + i * words, above, above, NULL);
        }
        plk_ring_invert(ring, scale, row + j * words);
        plk_extension_scale(gabidulin->extension, row + j * words, scale, length - j);

        if (terms && !j)
            plk_row_copy(terms, scale, words);
        for (size_t i = 0; terms && j && j < dimension && i <= j; i++) {
            const PlkWord *above = terms + ((j - 1) * dimension + i) * words;
            newton_step(gabidulin, terms + (j * dimension + i) * words, i ? above - words : NULL,
                        above, scale);
        }
    }
    return g_steal_pointer(&values);
}

static gboolean make_systematic(PlkGabidulin *gabidulin, const PlkWork *work, GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    size_t rows = gabidulin->dimension;
    size_t stride = gabidulin->length * words;
    gabidulin->systematic = plk_row_new((rows + 1) * stride);
    for (size_t j = rows; j-- > 0;) {
        const PlkWord *newton = gabidulin->newton_values + j * stride;
        PlkWord *row = gabidulin->systematic + j * stride;
        plk_ring_set_one(ring, row + j * words);
        for (size_t i = rows; i < gabidulin->length; i++) {
            if (!plk_work_check(work, error))
                return FALSE;
            PlkWord *entry = row + i * words;
            plk_ring_dot(ring, entry,
                         &(PlkProducts){newton + (j + 1) * words, (gssize)words, entry + stride,
                                        (gssize)stride, rows - 1 - j});
            plk_ring_negate(ring, entry);
            plk_row_addmul(ring->field, entry, newton + i * words, 1, words);
        }
    }
    return TRUE;
}

/* H, for δ > 1, from the values of length − 1 polynomials of Newton's basis. */
static PlkWord *dual_rows(const PlkGabidulin *gabidulin, const PlkWord *newton, const PlkWork *work,
                          GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    size_t length = gabidulin->length;
    size_t rows = length - gabidulin->dimension;
    g_autofree PlkWord *matrix = plk_row_new(rows * length * words);

    /* The last row is orthogonal to all of them, and starts with 1. */
    plk_ring_set_one(ring, matrix + (length - 1) * words);
    for (size_t j = length - 1; j-- > 0 && plk_work_check(work, NULL);) {
        plk_ring_dot(ring, matrix + j * words,
                     &(PlkProducts){newton + (j * length + j + 1) * words, (gssize)words,
                                    matrix + (j + 1) * words, (gssize)words, length - 1 - j});
        plk_ring_negate(ring, matrix + j * words);
    }
    g_autofree PlkWord *scale = plk_row_new(words);
    plk_ring_invert(ring, scale, matrix);
    plk_extension_scale(gabidulin->extension, matrix, scale, length);

    /* The dual points are σ^−(δ−2) of it. */
    g_auto(PlkConjugation) back = {0};
    if (!plk_conjugation_init(&back, gabidulin->extension,
                              (ring->degree - gabidulin->step) * (rows - 1), length, work, error))
        return NULL;
    for (size_t i = 0; i < length && plk_work_check(work, NULL); i++)
        plk_conjugate(&back, matrix + i * words);
    return plk_work_check(work, error) && continue_moore(gabidulin, matrix, rows, work, error)
               ? g_steal_pointer(&matrix)
               : NULL;
}

/* With more checks than symbols, interpolation is about as quick, and needs no H. */
static gboolean keeps_checks(const PlkGabidulin *gabidulin)
{
    size_t rows = gabidulin->length - gabidulin->dimension;
    return !gabidulin->eta && rows > 0 && rows <= gabidulin->dimension &&
           !isinf(plk_extension_table_cost(gabidulin->extension));
}

/* All that follows from the extension, the step and the dimension. */
static gboolean build(PlkGabidulin *gabidulin, const PlkMatrix *points, const PlkWork *work,
                      GError **error)
{
    size_t length = gabidulin->length;
    size_t dimension = gabidulin->dimension;
    if (!plk_conjugation_init(&gabidulin->sigma, gabidulin->extension, gabidulin->step,
                              4 * length * length, work, error) ||
        !set_points(gabidulin, points, work, error))
        return FALSE;

    gboolean has_checks = keeps_checks(gabidulin);
    gabidulin->newton_terms = plk_row_new(dimension * dimension * gabidulin->extension->ring.words);
    gabidulin->newton_values = newton_basis(gabidulin, has_checks ? length - 1 : dimension,
                                            gabidulin->newton_terms, work, error);
    if (!gabidulin->newton_values || !make_systematic(gabidulin, work, error))
        return FALSE;
    if (has_checks)
        gabidulin->checks = dual_rows(gabidulin, gabidulin->newton_values, work, error);
    return !has_checks || gabidulin->checks;
}

PlkGabidulin *plk_gabidulin_new(const PlkField *field, const PlkGabidulinSpec *spec,
                                const PlkWork *work, GError **error)
{
    if (!check_spec(field, spec, error))
        return NULL;

    const PlkMatrix *modulus = spec->points->modulus;
    g_autoptr(PlkGabidulin) gabidulin = g_new0(PlkGabidulin, 1);
    gabidulin->length = spec->length;
    gabidulin->dimension = spec->length - spec->delta + 1;
    gabidulin->step = spec->step % spec->degree;
    gabidulin->twist = spec->twist % spec->degree;
    gabidulin->extension =
        plk_extension_get(field, modulus ? modulus->entries : NULL, spec->degree, work, error);
    if (!gabidulin->extension || (spec->eta && !set_eta(gabidulin, spec->eta, error)) ||
        !build(gabidulin, spec->points->points, work, error))
        return NULL;

    if (gabidulin->eta && spec->delta > 2) {
        PlkGabidulinSpec plain = *spec;
        plain.delta--;
        plain.eta = NULL;
        gabidulin->cover = plk_gabidulin_new(field, &plain, work, error);
        if (!gabidulin->cover)
            return NULL;
    }
    return g_steal_pointer(&gabidulin);
}

void plk_gabidulin_free(PlkGabidulin *gabidulin)
{
    if (!gabidulin)
        return;
    plk_extension_unref(gabidulin->extension);
    g_free(gabidulin->eta);
    g_free(gabidulin->moore);
    g_free(gabidulin->systematic);
    plk_conjugation_clear(&gabidulin->sigma);
    g_free(gabidulin->newton_values);
    g_free(gabidulin->newton_terms);
    g_free(gabidulin->checks);
    plk_gabidulin_free(gabidulin->cover);
    g_free(gabidulin);
}

PlkPointsSpec plk_gabidulin_points(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    return (PlkPointsSpec){
        .modulus = plk_matrix_new_from(1, ring->degree + 1, gabidulin->extension->modulus),
        .points = plk_matrix_unpack(ring->field, gabidulin->moore, gabidulin->length, ring->degree),
    };
}

size_t plk_gabidulin_point_count(const PlkGabidulin *gabidulin)
{
    return gabidulin->length;
}

void plk_gabidulin_encode(const PlkGabidulin *gabidulin, PlkWord *values, const PlkWord *message)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    size_t stride = gabidulin->length * words;

    /* A basis is made of messages that have one symbol. */
    size_t first = 0;
    size_t end = gabidulin->dimension;
    while (end && plk_row_is_zero(message + (end - 1) * words, words))
        end--;
    while (first < end && plk_row_is_zero(message + first * words, words))
        first++;
    for (size_t i = 0; i < gabidulin->length; i++)
        plk_ring_dot(ring, values + i * words,
                     &(PlkProducts){message + first * words, (gssize)words,
                                    gabidulin->moore + first * stride + i * words, (gssize)stride,
                                    end - first});
    if (!gabidulin->eta || plk_row_is_zero(message, words))
        return;

    g_autofree PlkWord *top = g_memdup2(message, words * sizeof *message);
    plk_extension_frobenius(gabidulin->extension, top, gabidulin->twist);
    plk_ring_mul(ring, top, top, gabidulin->eta);
    plk_ring_negate(ring, top);
    plk_extension_submul(gabidulin->extension, values,
                         gabidulin->moore + gabidulin->dimension * stride, top, gabidulin->length);
}

void plk_gabidulin_interpolate(const PlkGabidulin *gabidulin, PlkWord *message,
                               const PlkWord *values)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    size_t dimension = gabidulin->dimension;
    g_autofree PlkWord *factors = g_memdup2(values, dimension * words * sizeof *values);
    for (size_t j = 0; j + 1 < dimension; j++)
        plk_extension_submul(gabidulin->extension, factors + (j + 1) * words,
                             gabidulin->newton_values + (j * gabidulin->length + j + 1) * words,
                             factors + j * words, dimension - 1 - j);
    for (size_t i = 0; i < dimension; i++)
        plk_ring_dot(ring, message + i * words,
                     &(PlkProducts){factors + i * words, (gssize)words,
                                    gabidulin->newton_terms + i * (dimension + 1) * words,
                                    (gssize)(dimension * words), dimension - i});
}

PlkMatrix *plk_gabidulin_generator(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    return plk_matrix_unpack(ring->field, gabidulin->moore,
                             gabidulin->dimension * gabidulin->length, ring->degree);
}

PlkMatrix *plk_gabidulin_parity_check(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t length = gabidulin->length;
    size_t rows = length - gabidulin->dimension;
    if (!rows || gabidulin->checks)
        return plk_matrix_unpack(ring->field, gabidulin->checks, rows * length, ring->degree);
    g_autofree PlkWord *newton = newton_basis(gabidulin, length - 1, NULL, NULL, NULL);
    g_autofree PlkWord *checks = dual_rows(gabidulin, newton, NULL, NULL);
    return plk_matrix_unpack(ring->field, checks, rows * length, ring->degree);
}
