#include "core/decode/intersection/sieve.h"

#include <math.h>

static size_t matrix_words(const PlkSearch *search)
{
    return search->k * search->words;
}

static size_t all_directions(const PlkSearch *search, gboolean over_extension)
{
    return over_extension ? search->gabidulin->dimension : search->part->component->dimension;
}

static void load_code(PlkSieve *sieve)
{
    const PlkSearch *search = sieve->search;
    const PlkComponent *component = search->part->component;
    PlkSieveLevel *level = sieve->levels;
    level->directions = all_directions(search, sieve->over_extension);
    level->matrices = plk_row_new((level->directions + 1) * matrix_words(search));
    PlkWord *directions = level->matrices + matrix_words(search);
    if (sieve->over_extension) {
        plk_row_copy(directions, search->gabidulin->systematic,
                     level->directions * matrix_words(search));
        return;
    }

    g_autoptr(PlkMatrix) basis = plk_component_basis(component);
    for (size_t i = 0; i < basis->rows * search->k; i++)
        plk_row_pack(search->field, directions + i * search->words,
                     basis->entries + i * component->width, component->width);

    size_t pure_errors = search->r - search->left_rank;
    plk_echelon_init(&sieve->images, search->field, search->words, matrix_words(search),
                     MIN(component->width, pure_errors + level->directions));
    for (size_t i = search->left_rank; i < search->r; i++) {
        plk_row_copy(plk_echelon_next(&sieve->images), search->right + i * search->words,
                     search->words);
        plk_echelon_insert(&sieve->images);
    }
}

void plk_sieve_init(PlkSieve *sieve, const PlkSearch *search, gboolean over_extension)
{
    size_t images = over_extension ? search->gabidulin->dimension + 2 : 1;
    *sieve = (PlkSieve){
        .search = search,
        .over_extension = over_extension,
        .vector_length = over_extension ? search->r : search->left_rank,
        .levels = g_new0(PlkSieveLevel, search->k + 2),
        .left = g_new(PlkElement, search->k),
        .right = plk_row_new(search->words),
        .scratch = plk_row_new(images * search->words + matrix_words(search)),
    };
    plk_meter_init(&sieve->meter, search);
    load_code(sieve);
}

void plk_sieve_clear(PlkSieve *sieve)
{
    if (!sieve->search)
        return;
    for (size_t depth = 0; depth < sieve->search->k + 2; depth++)
        g_free(sieve->levels[depth].matrices);
    g_free(sieve->levels);
    g_free(sieve->left);
    g_free(sieve->right);
    g_free(sieve->scratch);
    plk_echelon_clear(&sieve->images);
    plk_meter_clear(&sieve->meter);
}

static void load_vector(PlkSieve *sieve, const PlkElement *factors)
{
    const PlkSearch *search = sieve->search;
    const PlkField *field = search->field;
    memset(sieve->left, 0, search->k * sizeof *sieve->left);
    for (size_t i = 0; i < search->left_rank; i++) {
        const PlkElement *row = plk_matrix_row(search->part->space, i);
        for (size_t j = i; factors[i] && j < search->k; j++)
            if (row[j])
                sieve->left[j] =
                    plk_field_add(field, sieve->left[j], plk_field_mul(field, factors[i], row[j]));
    }
    plk_row_zero(sieve->right, search->words);
    plk_row_combine(field, sieve->right, search->right, factors, sieve->vector_length,
                    search->words);
}

/* left·(matrix `index` of the level), less `right` for the codeword: what must become zero. */
static void compute_image(const PlkSieve *sieve, const PlkSieveLevel *level, size_t index,
                          PlkWord *image)
{
    const PlkSearch *search = sieve->search;
    plk_row_zero(image, search->words);
    plk_row_combine(search->field, image, level->matrices + index * matrix_words(search),
                    sieve->left, search->k, search->words);
    if (index == 0)
        plk_row_submul(search->field, image, sieve->right, 1, search->words);
}

/* Both ways of narrowing use up the last directions first, which leaves the others in RREF. */

static gboolean narrow_over_extension(PlkSieve *sieve, const PlkSieveLevel *level,
                                      PlkSieveLevel *next)
{
    const PlkSearch *search = sieve->search;
    const PlkExtension *extension = search->gabidulin->extension;
    size_t words = search->words;
    size_t size = matrix_words(search);
    PlkWord *inverse = sieve->scratch;
    PlkWord *images = inverse + words;

    size_t used = 0;
    for (size_t i = 0; i <= level->directions; i++) {
        compute_image(sieve, level, i, images + i * words);
        if (!plk_row_is_zero(images + i * words, words))
            used = i;
    }
    if (!used) {
        next->directions = level->directions;
        plk_row_copy(next->matrices, level->matrices, (level->directions + 1) * size);
        return plk_row_is_zero(images, words);
    }

    next->directions = level->directions - 1;
    plk_row_copy(next->matrices, level->matrices, used * size);
    plk_row_copy(next->matrices + used * size, level->matrices + (used + 1) * size,
                 (level->directions - used) * size);
    plk_ring_invert(&extension->ring, inverse, images + used * words);
    plk_extension_scale(extension, images, inverse, used);
    for (size_t i = 0; i < used; i++)
        plk_extension_submul(extension, next->matrices + i * size, level->matrices + used * size,
                             images + i * words, search->k);
    return TRUE;
}

static gboolean narrow_over_base(PlkSieve *sieve, const PlkSieveLevel *level, PlkSieveLevel *next)
{
    const PlkSearch *search = sieve->search;
    size_t size = matrix_words(search);
    size_t first_kept = level->directions + 1;
    gboolean kept = FALSE;
    sieve->images.rank = search->r - search->left_rank;
    for (size_t i = level->directions + 1; i-- > 0;) {
        if (!plk_work_check(search->work, NULL))
            return FALSE;
        PlkWord *row = plk_echelon_next(&sieve->images);
        compute_image(sieve, level, i, row);
        plk_row_copy(row + search->words, level->matrices + i * size, size);
        kept = !plk_echelon_insert(&sieve->images);
        if (kept)
            plk_row_copy(next->matrices + --first_kept * size, row + search->words, size);
    }
    /* The codeword came last: it is kept if the directions could cancel its image. */
    if (!kept)
        return FALSE;
    next->directions = level->directions - first_kept;
    memmove(next->matrices, next->matrices + first_kept * size,
            (next->directions + 1) * size * sizeof(PlkWord));
    return TRUE;
}

gboolean plk_sieve_narrow(PlkSieve *sieve, size_t depth, const PlkElement *factors)
{
    PlkSieveLevel *next = &sieve->levels[depth];
    if (!next->matrices)
        next->matrices =
            plk_row_new((sieve->levels[0].directions + 1) * matrix_words(sieve->search));
    load_vector(sieve, factors);
    return sieve->over_extension ? narrow_over_extension(sieve, next - 1, next)
                                 : narrow_over_base(sieve, next - 1, next);
}

size_t plk_sieve_dimension(const PlkSieve *sieve, size_t depth)
{
    return sieve->levels[depth].directions *
           (sieve->over_extension ? sieve->search->part->component->width : 1);
}

/* The directions are in RREF, so the digits of the index are the entries that order the list. */
static void compute_member(const PlkSieve *sieve, const PlkSieveLevel *level, guint64 index,
                           PlkWord *a)
{
    const PlkSearch *search = sieve->search;
    const PlkField *field = search->field;
    size_t size = matrix_words(search);
    plk_row_copy(a, level->matrices, size);
    for (size_t i = level->directions; index; i--) {
        const PlkWord *direction = level->matrices + i * size;
        if (!sieve->over_extension) {
            plk_row_addmul(field, a, direction, (PlkElement)(index % field->q), size);
            index /= field->q;
            continue;
        }
        PlkWord *factor = sieve->right;
        plk_row_zero(factor, search->words);
        for (size_t place = search->part->component->width; index && place-- > 0; index /= field->q)
            plk_row_set(field, factor, place, plk_field_neg(field, (PlkElement)(index % field->q)));
        plk_extension_submul(search->gabidulin->extension, a, direction, factor, search->k);
    }
}

void plk_sieve_offer(PlkSieve *sieve, size_t depth)
{
    const PlkSearch *search = sieve->search;
    guint64 members = plk_count_power(search->field->q, plk_sieve_dimension(sieve, depth));
    PlkWord *a = sieve->scratch;
    for (guint64 index = 0; index < members && plk_work_check(search->work, NULL); index++) {
        compute_member(sieve, &sieve->levels[depth], index, a);
        if (!plk_collector_wants(search->collector, search->part, a, depth))
            return;
        plk_collector_keep(search->collector, search->part, a,
                           plk_meter_intersection(&sieve->meter, a));
    }
}

double plk_sieve_cost(const PlkSearch *search, gboolean over_extension, size_t directions)
{
    const PlkComponent *component = search->part->component;
    double all = (double)all_directions(search, over_extension);
    double depths = over_extension ? all + 1 : (double)search->left_rank + 2;
    if (depths * (all + 1) * (double)(matrix_words(search) * sizeof(PlkWord)) >
            PLK_MAX_SEARCH_BYTES ||
        (!over_extension &&
         component->dimension * component->k * component->width > PLK_MAX_MATRIX_ENTRIES))
        return INFINITY;

    double count = (double)directions + 1;
    double images =
        60e-9 + count * (double)search->k * plk_row_cost(search->field, search->words) / 2;
    if (over_extension) {
        const PlkExtension *extension = search->gabidulin->extension;
        return images + plk_extension_inverse_cost(extension) +
               (double)(directions * search->k) * plk_extension_cost(extension);
    }
    double steps = (double)MIN(directions + search->r - search->left_rank, component->width) + 2;
    return 3 * images + count * steps * plk_row_cost(search->field, matrix_words(search));
}
