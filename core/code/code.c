#include "core/code/code.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"

#define CACHE_LENGTH 4

typedef struct {
    PlkCodeSpec asked;
    PlkCode *code;
} CachedCode;

static GMutex cache_lock;
static GQueue cache = G_QUEUE_INIT;

static PlkCode *code_new(const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    if (!plk_code_spec_check_sizes(spec, error))
        return NULL;
    g_autoptr(PlkCode) code = g_atomic_rc_box_new0(PlkCode);
    plk_code_spec_init(&code->spec, spec->q, spec->n, spec->k, spec->delta);
    code->spec.family = spec->family;
    code->field = plk_field_new_for_code(spec, error);
    if (!code->field || !plk_family_class(spec->family)->build(code, spec, work, error))
        return NULL;
    code->is_lifted = TRUE;
    for (size_t i = 0; i < code->component_count; i++) {
        code->max_dimension = MAX(code->max_dimension, code->components[i]->dimension);
        code->is_lifted &= plk_component_is_lifted(code->components[i]);
    }
    if (code->field->degree > 1)
        code->spec.field_modulus =
            plk_matrix_new_from(1, code->field->degree + 1, code->field->modulus);
    return g_steal_pointer(&code);
}

static PlkCode *find_cached(const PlkCodeSpec *spec)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    for (GList *link = cache.head; link; link = link->next) {
        const CachedCode *cached = link->data;
        if (plk_code_spec_equal(spec, &cached->asked) ||
            plk_code_spec_equal(spec, &cached->code->spec)) {
            g_queue_unlink(&cache, link);
            g_queue_push_head_link(&cache, link);
            return plk_code_ref(cached->code);
        }
    }
    return NULL;
}

static void remember(const PlkCodeSpec *spec, const PlkCode *code)
{
    CachedCode *cached = g_new(CachedCode, 1);
    plk_code_spec_init_copy(&cached->asked, spec);
    cached->code = plk_code_ref(code);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    g_queue_push_head(&cache, cached);
    if (cache.length > CACHE_LENGTH) {
        cached = g_queue_pop_tail(&cache);
        plk_code_spec_clear(&cached->asked);
        plk_code_unref(cached->code);
        g_free(cached);
    }
}

PlkCode *plk_code_get(const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    PlkCode *code = find_cached(spec);
    if (!code) {
        code = code_new(spec, work, error);
        if (code)
            remember(spec, code);
    }
    return code;
}

PlkCode *plk_code_ref(const PlkCode *code)
{
    return g_atomic_rc_box_acquire((PlkCode *)code);
}

static void code_clear(gpointer data)
{
    PlkCode *code = data;
    for (size_t i = 0; i < code->component_count; i++)
        plk_component_free(code->components[i]);
    g_free(code->components);
    g_clear_pointer(&code->places, g_hash_table_unref);
    plk_field_unref(code->field);
    plk_code_spec_clear(&code->spec);
}

void plk_code_unref(PlkCode *code)
{
    if (code)
        g_atomic_rc_box_release_full(code, code_clear);
}

void plk_code_size(fmpz_t size, const PlkCode *code)
{
    fmpz_t words;
    fmpz_init(words);
    fmpz_zero(size);
    for (size_t i = 0; i < code->component_count; i++) {
        fmpz_set_ui(words, code->spec.q);
        fmpz_pow_ui(words, words, code->components[i]->dimension);
        fmpz_add(size, size, words);
    }
    fmpz_clear(words);
}

/* Narrows the components that may hold the subspace to one, or to none. */
static void look_up_word(const PlkCode *code, const PlkMatrix *rref, size_t *first, size_t *end)
{
    *end = 0;
    for (size_t i = 0, least = 0; i < rref->rows; i++) {
        size_t pivot = plk_matrix_pivot(rref, i);
        if (pivot < least || pivot == rref->columns)
            return;
        least = pivot + 1;
    }
    PlkComponent *word = plk_component_new_word(code->field, rref, NULL);
    gpointer place = NULL;
    if (g_hash_table_lookup_extended(code->places, word, NULL, &place)) {
        *first = GPOINTER_TO_SIZE(place);
        *end = *first + 1;
    }
    plk_component_free(word);
}

PlkMatrix *plk_code_message(const PlkCode *code, const PlkMatrix *rref, size_t *component)
{
    size_t k = code->spec.k;
    if (rref->rows != k || rref->columns != code->spec.n)
        return NULL;
    size_t offset = plk_matrix_pivot(rref, 0);
    size_t first = 0;
    size_t end = code->component_count;
    if (code->places)
        look_up_word(code, rref, &first, &end);
    for (size_t i = first; i < end; i++) {
        const PlkComponent *candidate = code->components[i];
        g_autoptr(PlkMatrix) a =
            candidate->offset == offset ? plk_component_unlift(candidate, rref) : NULL;
        if (!a)
            continue;
        g_autoptr(PlkMatrix) lifted = plk_component_lift(candidate, a);
        PlkMatrix *message =
            plk_matrix_equal(lifted, rref) ? plk_component_message(candidate, a) : NULL;
        if (message && component)
            *component = i;
        if (message)
            return message;
    }
    return NULL;
}

PlkMatrix *plk_code_encode(const PlkCode *code, size_t component, const PlkMatrix *message,
                           GError **error)
{
    if (component >= code->component_count) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The code has no such component: their number is %zu."),
                    code->component_count);
        return NULL;
    }
    const PlkComponent *chosen = code->components[component];
    if (message->rows != chosen->message_rows || message->columns != chosen->message_columns) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("A message must be of size %zu × %zu, not %zu × %zu."), chosen->message_rows,
                    chosen->message_columns, message->rows, message->columns);
        return NULL;
    }
    if (!plk_matrix_check_entries(message, code->spec.q, _("Message"), error))
        return NULL;
    g_autoptr(PlkMatrix) a = plk_component_encode(chosen, message);
    return plk_component_lift(chosen, a);
}

/* By rejection: a component is accepted with its size divided by that of the largest. */
static size_t random_component(const PlkCode *code, PlkRandom *random)
{
    for (;;) {
        size_t index = plk_random_below(random, code->component_count);
        size_t missing = code->max_dimension - code->components[index]->dimension;
        while (missing && plk_random_below(random, code->spec.q) == 0)
            missing--;
        if (!missing)
            return index;
    }
}

PlkMatrix *plk_code_random_codeword(const PlkCode *code, PlkRandom *random)
{
    size_t index = random_component(code, random);
    const PlkComponent *component = code->components[index];
    g_autoptr(PlkMatrix) message = plk_matrix_new_random(
        code->field, random, component->message_rows, component->message_columns);
    return plk_code_encode(code, index, message, NULL);
}

gboolean plk_code_spec_set_block_code(PlkCodeSpec *spec, const PlkMatrix *matrix,
                                      gboolean is_parity_check, GError **error)
{
    PlkCodeSpec sizes = {.family = PLK_FAMILY_LINEAR, .q = spec->q, .n = spec->n, .k = spec->k};
    if (!plk_code_spec_check_sizes(&sizes, error))
        return FALSE;
    size_t width = spec->n - spec->k;
    size_t length = spec->k * width;
    if (matrix->columns != length)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The block code must have length k(n − k) = %zu, but its length is %zu."),
                        length, matrix->columns);
    if (is_parity_check && length * length > PLK_MAX_MATRIX_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("A parity-check matrix of length %zu is beyond the limit: the square of "
                          "the length may be at most %u."),
                        length, PLK_MAX_MATRIX_ENTRIES);
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    const char *name = is_parity_check ? _("Parity-check matrix") : _("Generator matrix");
    if (!field || !plk_matrix_check_entries(matrix, spec->q, name, error))
        return FALSE;

    g_autoptr(PlkMatrix) generator =
        is_parity_check ? plk_matrix_kernel(field, matrix) : plk_matrix_copy(matrix);
    plk_matrix_free(spec->basis);
    spec->basis = plk_matrix_new(generator->rows, length);
    for (size_t i = 0; i < generator->rows; i++)
        plk_block_word_to_entries(field, spec->k, width, plk_matrix_row(spec->basis, i),
                                  plk_matrix_row(generator, i));
    spec->family = PLK_FAMILY_LINEAR;
    return TRUE;
}
