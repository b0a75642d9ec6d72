#include "core/code/gabidulin.h"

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
        for (size_t done = 0; done < gabidulin->step; done++) {
            if (!plk_work_check(work, error))
                return FALSE;
            plk_extension_frobenius(gabidulin->extension, matrix + i * words, 1);
        }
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

static gboolean make_systematic(PlkGabidulin *gabidulin, const PlkWork *work, GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t rows = gabidulin->dimension;
    size_t left = gabidulin->length * ring->words;
    size_t right = rows * ring->words;
    g_autofree PlkWord *augmented = plk_row_new(rows * (left + right));
    for (size_t j = 0; j < rows; j++) {
        plk_row_copy(augmented + j * (left + right), gabidulin->moore + j * left, left);
        plk_ring_set_one(ring, augmented + j * (left + right) + left + j * ring->words);
    }

    size_t pivots[PLK_MAX_K];
    size_t rank = 0;
    if (!plk_extension_rref(gabidulin->extension, augmented, rows, gabidulin->length + rows, pivots,
                            &rank, work, error))
        return FALSE;
    gabidulin->systematic = plk_row_new(rows * left);
    gabidulin->to_message = plk_row_new(rows * right);
    for (size_t j = 0; j < rows; j++) {
        plk_row_copy(gabidulin->systematic + j * left, augmented + j * (left + right), left);
        plk_row_copy(gabidulin->to_message + j * right, augmented + j * (left + right) + left,
                     right);
    }
    return TRUE;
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
        !set_points(gabidulin, spec->points->points, work, error) ||
        !make_systematic(gabidulin, work, error))
        return NULL;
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
    g_free(gabidulin->to_message);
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

/* target += vector·matrix */
static void add_product(const PlkRing *ring, PlkWord *target, const PlkWord *vector,
                        const PlkWord *matrix, size_t rows, size_t columns)
{
    size_t words = ring->words;
    for (size_t j = 0; j < rows; j++)
        for (size_t i = 0; i < columns; i++)
            plk_ring_addmul(ring, target + i * words, vector + j * words,
                            matrix + (j * columns + i) * words);
}

void plk_gabidulin_encode(const PlkGabidulin *gabidulin, PlkWord *values, const PlkWord *message)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t row_words = gabidulin->length * ring->words;
    plk_row_zero(values, row_words);
    add_product(ring, values, message, gabidulin->moore, gabidulin->dimension, gabidulin->length);
    if (!gabidulin->eta || plk_row_is_zero(message, ring->words))
        return;

    g_autofree PlkWord *top = g_memdup2(message, ring->words * sizeof *message);
    plk_extension_frobenius(gabidulin->extension, top, gabidulin->twist);
    plk_ring_mul(ring, top, top, gabidulin->eta);
    add_product(ring, values, top, gabidulin->moore + gabidulin->dimension * row_words, 1,
                gabidulin->length);
}

void plk_gabidulin_interpolate(const PlkGabidulin *gabidulin, PlkWord *message,
                               const PlkWord *values)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    plk_row_zero(message, gabidulin->dimension * ring->words);
    add_product(ring, message, values, gabidulin->to_message, gabidulin->dimension,
                gabidulin->dimension);
}

PlkMatrix *plk_gabidulin_generator(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    return plk_matrix_unpack(ring->field, gabidulin->moore,
                             gabidulin->dimension * gabidulin->length, ring->degree);
}

/* The vector that is orthogonal to σ^j(g) for j < length − 1, with 1 as its first entry. */
static void orthogonal_vector(const PlkGabidulin *gabidulin, PlkWord *vector)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t length = gabidulin->length;
    size_t words = ring->words;
    g_autofree PlkWord *moore = plk_row_new(length * length * words);
    plk_row_copy(moore, gabidulin->moore, length * words);
    continue_moore(gabidulin, moore, length - 1, NULL, NULL);
    size_t pivots[PLK_MAX_K];
    size_t rank = 0;
    plk_extension_rref(gabidulin->extension, moore, length - 1, length, pivots, &rank, NULL, NULL);

    for (size_t i = 0; i + 1 < length; i++)
        plk_row_submul(ring->field, vector + i * words, moore + (i * length + length - 1) * words,
                       1, words);
    plk_ring_set_one(ring, vector + (length - 1) * words);
    g_autofree PlkWord *scale = plk_row_new(words);
    plk_ring_invert(ring, scale, vector);
    plk_extension_scale(gabidulin->extension, vector, scale, length);
}

PlkMatrix *plk_gabidulin_parity_check(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t length = gabidulin->length;
    size_t rows = length - gabidulin->dimension;
    g_autofree PlkWord *matrix = plk_row_new(rows * length * ring->words);
    if (rows) {
        /* That vector is the last row; the dual points are σ^−(δ−2) of it. */
        orthogonal_vector(gabidulin, matrix);
        size_t back = (ring->degree - gabidulin->step) * (rows - 1) % ring->degree;
        for (size_t i = 0; i < length; i++)
            plk_extension_frobenius(gabidulin->extension, matrix + i * ring->words, back);
        continue_moore(gabidulin, matrix, rows, NULL, NULL);
    }
    return plk_matrix_unpack(ring->field, matrix, rows * length, ring->degree);
}
