#include "core/field/extension.h"

#include <math.h>

#include "core/field/modulus.h"

#define CACHE_LENGTH 8
#define MAX_TABLE_BYTES (32U << 20)

static GMutex cache_lock;
static GQueue cache = G_QUEUE_INIT;

static void extension_clear(gpointer data)
{
    PlkExtension *extension = data;
    plk_ring_clear(&extension->ring);
    plk_field_unref(extension->field);
    g_free(extension->modulus);
    g_free(extension->frobenius);
}

void plk_extension_unref(PlkExtension *extension)
{
    if (extension)
        g_atomic_rc_box_release_full(extension, extension_clear);
}

static double powering_cost(const PlkExtension *extension)
{
    const PlkRing *ring = &extension->ring;
    double bits = g_bit_storage(ring->field->q) - 1;
    if (ring->field->p != 2)
        return 1.5 * bits * plk_extension_cost(extension);
    /* A square costs only its reduction, which is cheap where the tail is short. */
    double share = MIN(0.05 + (double)ring->tail_length / (double)ring->degree, 1);
    return bits * (ring->words == 1 ? 1 : share) * plk_extension_cost(extension);
}

double plk_extension_table_cost(const PlkExtension *extension)
{
    const PlkRing *ring = &extension->ring;
    if (ring->degree * ring->words * sizeof(PlkWord) > MAX_TABLE_BYTES)
        return INFINITY;
    if (ring->field->lane_bits == 8)
        return 20e-9 + (double)ring->degree * (1e-9 + 0.25e-9 * (double)ring->words);
    return (double)ring->degree * plk_row_cost(ring->field, ring->words);
}

double plk_extension_frobenius_cost(const PlkExtension *extension)
{
    return extension->frobenius ? plk_extension_table_cost(extension) : powering_cost(extension);
}

PlkWord *plk_extension_tabulate(const PlkExtension *extension, size_t times, const PlkWork *work,
                                GError **error)
{
    const PlkRing *ring = &extension->ring;
    g_autofree PlkWord *image = plk_row_new(ring->words);
    plk_ring_set_one(ring, image);
    plk_ring_shift(ring, image);
    for (size_t i = 0; i < times && plk_work_check(work, NULL); i++)
        plk_extension_frobenius(extension, image, 1);

    g_autofree PlkWord *table = plk_row_new(ring->degree * ring->words + PLK_ROW_SPARE_WORDS);
    plk_ring_set_one(ring, table);
    for (size_t i = 1; i < ring->degree && plk_work_check(work, NULL); i++)
        plk_ring_mul(ring, table + i * ring->words, table + (i - 1) * ring->words, image);
    return plk_work_check(work, error) ? g_steal_pointer(&table) : NULL;
}

static PlkExtension *extension_new(const PlkField *field, const PlkElement *modulus, size_t degree,
                                   const PlkWork *work, GError **error)
{
    g_autoptr(PlkExtension) extension = g_atomic_rc_box_new0(PlkExtension);
    extension->field = plk_field_ref(field);
    extension->is_default = !modulus;
    extension->modulus = g_new0(PlkElement, degree + 1);
    if (modulus)
        memcpy(extension->modulus, modulus, (degree + 1) * sizeof *modulus);
    if (modulus ? !plk_modulus_check(field, modulus, degree, work, error)
                : !plk_modulus_default(field, extension->modulus, degree, work, error))
        return NULL;

    plk_ring_init(&extension->ring, field, extension->modulus, degree);
    if (field->q > 2 && plk_extension_table_cost(extension) < powering_cost(extension)) {
        extension->frobenius = plk_extension_tabulate(extension, 1, work, error);
        if (!extension->frobenius)
            return NULL;
    }
    return g_steal_pointer(&extension);
}

static PlkExtension *find_cached(const PlkField *field, const PlkElement *modulus, size_t degree)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    for (GList *link = cache.head; link; link = link->next) {
        PlkExtension *cached = link->data;
        if (cached->field->q != field->q || cached->ring.degree != degree ||
            memcmp(cached->field->modulus, field->modulus, sizeof field->modulus) != 0)
            continue;
        if (modulus ? memcmp(cached->modulus, modulus, (degree + 1) * sizeof *modulus) == 0
                    : cached->is_default)
            return g_atomic_rc_box_acquire(cached);
    }
    return NULL;
}

PlkExtension *plk_extension_get(const PlkField *field, const PlkElement *modulus, size_t degree,
                                const PlkWork *work, GError **error)
{
    PlkExtension *extension = find_cached(field, modulus, degree);
    if (extension)
        return extension;
    extension = extension_new(field, modulus, degree, work, error);
    if (!extension)
        return NULL;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    g_queue_push_head(&cache, g_atomic_rc_box_acquire(extension));
    if (cache.length > CACHE_LENGTH)
        plk_extension_unref(g_queue_pop_tail(&cache));
    return extension;
}

void plk_extension_frobenius(const PlkExtension *extension, PlkWord *element, size_t times)
{
    for (size_t i = 0; i < times; i++) {
        if (extension->field->q == 2)
            plk_ring_mul(&extension->ring, element, element, element);
        else if (extension->frobenius)
            plk_row_transform(extension->field, element, element, extension->frobenius,
                              extension->ring.degree);
        else
            plk_ring_frobenius(&extension->ring, element);
    }
}

void plk_extension_draw(const PlkExtension *extension, PlkWord *element, PlkRandom *random)
{
    plk_row_zero(element, extension->ring.words);
    for (size_t i = 0; i < extension->ring.degree; i++)
        plk_row_set(extension->field, element, i,
                    (PlkElement)plk_random_below(random, extension->field->q));
}

PlkElement plk_extension_norm(const PlkExtension *extension, const PlkWord *element)
{
    const PlkRing *ring = &extension->ring;
    g_autofree PlkWord *norm = plk_row_new(ring->words);
    plk_row_copy(norm, element, ring->words);
    for (size_t i = 1; i < ring->degree; i++) {
        plk_extension_frobenius(extension, norm, 1);
        plk_ring_mul(ring, norm, norm, element);
    }
    return plk_row_get(ring->field, norm, 0);
}

void plk_extension_scale(const PlkExtension *extension, PlkWord *vector, const PlkWord *factor,
                         size_t length)
{
    const PlkRing *ring = &extension->ring;
    for (size_t i = 0; i < length; i++, vector += ring->words)
        if (!plk_row_is_zero(vector, ring->words))
            plk_ring_mul(ring, vector, vector, factor);
}

void plk_extension_submul(const PlkExtension *extension, PlkWord *target, const PlkWord *source,
                          const PlkWord *factor, size_t length)
{
    const PlkRing *ring = &extension->ring;
    if (plk_row_is_zero(factor, ring->words))
        return;
    for (size_t i = 0; i < length; i++)
        plk_ring_submul(ring, target + i * ring->words, factor, source + i * ring->words);
}

gboolean plk_extension_rref(const PlkExtension *extension, PlkWord *matrix, size_t rows,
                            size_t columns, size_t *pivots, size_t *rank, const PlkWork *work,
                            GError **error)
{
    const PlkRing *ring = &extension->ring;
    size_t words = ring->words;
    size_t stride = columns * words;
    g_autofree PlkWord *factor = plk_row_new(words);

    *rank = 0;
    for (size_t column = 0; column < columns && *rank < rows; column++) {
        size_t length = columns - column;
        PlkWord *top = matrix + column * words;
        PlkWord *pivot_row = top + *rank * stride;
        for (size_t i = *rank + 1; i < rows && plk_row_is_zero(pivot_row, words); i++)
            plk_row_addmul(ring->field, pivot_row, top + i * stride, 1, length * words);
        if (!plk_ring_invert(ring, factor, pivot_row))
            continue;

        plk_extension_scale(extension, pivot_row, factor, length);
        for (size_t i = 0; i < rows; i++) {
            if (!plk_work_check(work, error))
                return FALSE;
            if (i == *rank)
                continue;
            plk_row_copy(factor, top + i * stride, words);
            plk_extension_submul(extension, top + i * stride, pivot_row, factor, length);
        }
        pivots[(*rank)++] = column;
    }
    return TRUE;
}

double plk_extension_cost(const PlkExtension *extension)
{
    const PlkRing *ring = &extension->ring;
    double degree = (double)ring->degree;
    double words = (double)ring->words;
    if (ring->field->q == 2)
        return ring->words <= 2 ? 5e-9 * words : 30e-9 + 2.5e-9 * words * words;
    if (ring->quotient) {
        /* A dense modulus takes two products more to reduce by. */
        double products = 1 + 2 * (double)ring->tail_length / degree;
        double karatsuba = degree > 256 ? pow(256 / degree, 0.415) : 1;
        return 60e-9 + products * karatsuba * degree * (degree + 64) *
                           (ring->field->p == 2 ? 0.02e-9 : 0.04e-9);
    }
    if (ring->field->lane_bits == 8)
        return degree * (25e-9 + 0.4e-9 * words);
    if (ring->flint)
        return 300e-9 + degree * MIN(degree, 150) * 3e-9;
    return 40e-9 + 6e-9 * degree * degree;
}

double plk_extension_inverse_cost(const PlkExtension *extension)
{
    const PlkRing *ring = &extension->ring;
    if (ring->field->q == 2)
        return (double)ring->degree *
               (ring->degree < 64 ? 5e-9 : 25e-9 + 1e-9 * (double)ring->words);
    return 4 * (double)ring->degree * plk_row_cost(ring->field, ring->words / 2);
}
