/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Unique decoding of a twisted code. Its f has degree K, so at exactly half the distance the two
 * interpolants have one weight, and N + Λ∘f = 0 for some combination v of them. The twist ties the
 * top terms to the lowest: v ∝ S·θ(v), for a 2 × 2 matrix S and a power θ of x ↦ x^q. */
#include "core/decode/intersection/meter.h"
#include "core/decode/intersection/unique.h"
#include "core/field/quadratic.h"

/* Where every line over the fixed field of θ is a candidate, they are tried up to this many. */
#define MAX_LINES 1024

/* Vectors are two elements, and matrices two of those. */
typedef struct {
    const PlkSearch *search;
    const PlkRing *ring;
    PlkUniqueDecoder decoder;
    PlkConjugation theta;
    size_t order;     /* of θ */
    PlkWord *matrix;  /* the rows of S */
    PlkWord *scratch; /* two vectors */
    PlkNearest *nearest;
} Plane;

static size_t measure(const PlkSearch *search, const PlkWord *a)
{
    g_auto(PlkMeter) meter = {0};
    plk_meter_init(&meter, search);
    return plk_meter_intersection(&meter, a);
}

/* TRUE if it gives the codeword within half the distance. */
static gboolean try_interpolant(Plane *plane, PlkInterpolant *interpolant)
{
    const PlkSearch *search = plane->search;
    g_autofree PlkWord *a = plk_row_new(search->k * search->words);
    if (!plk_unique_divide(&plane->decoder, interpolant, a))
        return FALSE;
    size_t intersection = measure(search, a);
    if (2 * intersection < search->r + plane->decoder.gabidulin->dimension)
        return FALSE;
    *plane->nearest = (PlkNearest){g_steal_pointer(&a), intersection};
    return TRUE;
}

static gboolean try_combination(Plane *plane, const PlkWord *v)
{
    const PlkInterpolant *first = &plane->decoder.led_by_x;
    const PlkInterpolant *second = &plane->decoder.led_by_y;
    size_t words = plane->ring->words;
    size_t terms = plane->decoder.gabidulin->dimension;
    g_autofree PlkWord *memory = plk_row_new(2 * terms * words);
    PlkInterpolant sum = {.numerator = memory,
                          .locator = memory + terms * words,
                          .locator_terms = MIN(terms, second->locator_terms)};
    PlkProducts products = {v, (gssize)words, NULL, second->values - first->values, 2};
    for (size_t i = 0; i < terms; i++) {
        products.b = first->numerator + i * words;
        plk_ring_dot(plane->ring, sum.numerator + i * words, &products);
        products.b = first->locator + i * words;
        plk_ring_dot(plane->ring, sum.locator + i * words, &products);
    }
    return try_interpolant(plane, &sum);
}

/* With t the rank of the error, (N_top : Λ_top) = (σ^t(η)·θ(N_0) : θ(Λ_0)). The left side is a
 * triangular matrix times v, and S is its adjugate times the matrix of the right side. */
static void set_matrix(Plane *plane, size_t rank)
{
    const PlkRing *ring = plane->ring;
    const PlkGabidulin *gabidulin = plane->decoder.gabidulin;
    const PlkInterpolant *both[] = {&plane->decoder.led_by_x, &plane->decoder.led_by_y};
    size_t words = ring->words;
    size_t top = both[0]->weight * words;
    PlkWord *eta = plane->scratch;
    plk_row_copy(eta, gabidulin->eta, words);
    for (size_t i = 0; i < rank; i++)
        plk_conjugate(&gabidulin->sigma, eta);
    plk_ring_mul(ring, eta, eta, both[1]->locator + rank * words);

    for (size_t column = 0; column < 2; column++) {
        PlkWord *upper = plane->matrix + column * words;
        PlkWord *lower = upper + 2 * words;
        plk_row_copy(upper, both[column]->numerator, words);
        plk_row_copy(lower, both[column]->locator, words);
        plk_conjugate(&plane->theta, upper);
        plk_conjugate(&plane->theta, lower);
        plk_ring_mul(ring, upper, upper, eta);
        plk_ring_submul(ring, upper, lower, both[1]->numerator + top);
        plk_ring_mul(ring, lower, lower, both[0]->numerator + top);
    }
}

/* v becomes S·θ(v). */
static void step(const Plane *plane, PlkWord *v)
{
    size_t words = plane->ring->words;
    plk_row_copy(plane->scratch, v, 2 * words);
    plk_conjugate(&plane->theta, plane->scratch);
    plk_conjugate(&plane->theta, plane->scratch + words);
    for (size_t row = 0; row < 2; row++)
        plk_ring_dot(plane->ring, v + row * words,
                     &(PlkProducts){plane->matrix + 2 * row * words, (gssize)words, plane->scratch,
                                    (gssize)words, 2});
}

static gboolean is_running(const Plane *plane)
{
    return plk_work_check(plane->search->work, NULL);
}

/* `power` holds the columns of M, the linear map that `order` steps make. It is no scalar, so the
 * right v is one of its two eigenvectors or fewer. */
static void try_eigenvectors(Plane *plane, const PlkWord *power)
{
    const PlkRing *ring = plane->ring;
    size_t words = ring->words;
    const PlkWord *last = power + 3 * words;
    g_autofree PlkWord *trace = plk_row_new(6 * words);
    PlkWord *determinant = trace + words;
    PlkWord *values = determinant + words;
    PlkWord *v = values + 2 * words;
    plk_row_copy(trace, power, words);
    plk_row_addmul(ring->field, trace, last, 1, words);
    plk_ring_mul(ring, determinant, power, last);
    plk_ring_submul(ring, determinant, power + words, power + 2 * words);
    size_t count = plk_quadratic_roots(plane->theta.extension, trace, determinant, values,
                                       plane->search->work);

    /* By Cayley and Hamilton, the columns of M − λ are eigenvectors for the other eigenvalue. */
    for (size_t i = 0; i < count; i++) {
        plk_row_zero(v, 2 * words);
        for (size_t column = 0; column < 2 && plk_row_is_zero(v, 2 * words); column++) {
            plk_row_copy(v, power + 2 * column * words, 2 * words);
            plk_row_submul(ring->field, v + column * words, values + i * words, 1, words);
        }
        if (try_combination(plane, v))
            return;
    }
}

/* Scales S so that M, which is this scalar, becomes 1: by a factor whose norm is its inverse. */
static void normalise(Plane *plane, const PlkWord *scalar, PlkRandom *random)
{
    const PlkRing *ring = plane->ring;
    PlkWord *factor = plane->scratch;
    PlkWord *norm = factor + ring->words;
    PlkWord *one = norm + ring->words;
    plk_ring_set_one(ring, one);
    do {
        plk_extension_draw(plane->theta.extension, factor, random);
        plk_row_copy(norm, scalar, ring->words);
        for (size_t i = 0; i < plane->order; i++) {
            plk_conjugate(&plane->theta, norm);
            plk_ring_mul(ring, norm, norm, factor);
        }
    } while (plk_row_compare(ring->field, norm, one, ring->words) != 0 && is_running(plane));
    plk_extension_scale(plane->theta.extension, plane->matrix, factor, 4);
}

/* With M = 1, the vectors that a step fixes form a plane over the fixed field of θ, and the right v
 * is on one of its lines. The sum over the orbit of any vector lies in that plane. */
static void try_fixed_lines(Plane *plane, guint64 lines, PlkRandom *random)
{
    const PlkRing *ring = plane->ring;
    size_t words = ring->words;
    g_autofree PlkWord *v = plk_row_new(4 * words);
    PlkWord *term = v + 2 * words;
    g_autoptr(GHashTable) tried =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    while (g_hash_table_size(tried) < lines && is_running(plane)) {
        plk_extension_draw(plane->theta.extension, term, random);
        plk_extension_draw(plane->theta.extension, term + words, random);
        plk_row_zero(v, 2 * words);
        for (size_t i = 0; i < plane->order; i++, step(plane, term))
            plk_row_addmul(ring->field, v, term, 1, 2 * words);
        if (!plk_ring_invert(ring, term, v) && !plk_ring_invert(ring, term, v + words))
            continue;
        plk_extension_scale(plane->theta.extension, v, term, 2);
        if (g_hash_table_add(tried, g_bytes_new(v, 2 * words * sizeof *v)) &&
            try_combination(plane, v))
            return;
    }
}

static gboolean search_plane(Plane *plane)
{
    const PlkRing *ring = plane->ring;
    const PlkGabidulin *gabidulin = plane->decoder.gabidulin;
    size_t words = ring->words;
    size_t rank = plane->decoder.led_by_y.weight - gabidulin->dimension;
    size_t times = gabidulin->twist + gabidulin->step * rank;
    size_t order = 1;
    while (order * times % ring->degree)
        order++;
    plane->order = order;
    if (!plk_conjugation_init(&plane->theta, gabidulin->extension, times, 4 * (order + 1),
                              plane->search->work, NULL))
        return FALSE;

    g_autofree PlkWord *power = plk_row_new(12 * words);
    plane->matrix = power + 4 * words;
    plane->scratch = power + 8 * words;
    set_matrix(plane, rank);
    plk_ring_set_one(ring, power);
    plk_ring_set_one(ring, power + 3 * words);
    for (size_t i = 0; i < order && is_running(plane); i++) {
        step(plane, power);
        step(plane, power + 2 * words);
    }
    if (!plk_row_is_zero(power + words, 2 * words) ||
        plk_row_compare(ring->field, power, power + 3 * words, words) != 0) {
        try_eigenvectors(plane, power);
        return TRUE;
    }

    guint64 fixed = plk_count_power(ring->field->q, ring->degree / order);
    if (fixed >= MAX_LINES)
        return FALSE;
    PlkRandom random = {0};
    normalise(plane, power, &random);
    try_fixed_lines(plane, fixed + 1, &random);
    return TRUE;
}

gboolean plk_twisted_decode(const PlkSearch *search, PlkNearest *nearest)
{
    *nearest = (PlkNearest){0};
    Plane plane = {.search = search,
                   .ring = &search->part->component->gabidulin->extension->ring,
                   .nearest = nearest};
    plk_unique_decoder_init(&plane.decoder, search);
    g_autofree PlkWord *points = plk_search_moore(search, 1);
    gboolean is_decided = plk_unique_interpolate(&plane.decoder, points, search->right, search->r);
    if (is_decided && plane.decoder.led_by_y.weight < plane.decoder.led_by_x.weight)
        try_interpolant(&plane, &plane.decoder.led_by_y);
    else if (is_decided && plane.decoder.led_by_y.weight == plane.decoder.led_by_x.weight)
        is_decided = search_plane(&plane);
    plk_conjugation_clear(&plane.theta);
    plk_unique_decoder_clear(&plane.decoder);
    return is_decided && is_running(&plane);
}

double plk_twisted_cost(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->part->component->gabidulin;
    const PlkExtension *extension = gabidulin->extension;
    double plane = (double)extension->ring.degree * (12 * plk_extension_cost(extension) +
                                                     7 * plk_extension_frobenius_cost(extension));
    return plk_unique_cost(search) + ((search->r + gabidulin->dimension) % 2 ? 0 : plane);
}
