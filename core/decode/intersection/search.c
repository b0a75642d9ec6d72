#include "core/decode/intersection/search.h"

#include <flint/fmpz_vec.h>

void plk_search_init(PlkSearch *search, const PlkPart *part, size_t limit, guint threads)
{
    const PlkComponent *component = part->component;
    *search = (PlkSearch){
        .part = part,
        .field = component->field,
        .gabidulin = component->systematic ? NULL : component->gabidulin,
        .k = component->k,
        .r = part->space->rows,
        .words = plk_row_words(component->field, component->width),
        .right = plk_matrix_pack(component->field, part->space, component->k, component->width),
        .m = part->min_intersection,
        .limit = limit,
        .threads = threads,
        .counts = _fmpz_vec_init((slong)component->k + 1),
    };
    for (size_t column = 0; column < search->k && search->left_rank < search->r; column++)
        search->left_rank += plk_matrix_get(part->space, search->left_rank, column) != 0;
    g_mutex_init(&search->lock);
}

void plk_search_clear(PlkSearch *search)
{
    g_free(search->right);
    _fmpz_vec_clear(search->counts, (slong)search->k + 1);
    g_clear_pointer(&search->seen, g_hash_table_unref);
    g_mutex_clear(&search->lock);
}

static gboolean count_once(PlkSearch *search, const PlkWord *a, size_t intersection,
                           gboolean may_repeat)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&search->lock);
    if (may_repeat) {
        if (!search->seen)
            search->seen = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                 (GDestroyNotify)g_bytes_unref, NULL);
        if (!g_hash_table_add(search->seen, g_bytes_new(a, search->k * search->words * sizeof *a)))
            return FALSE;
    }
    fmpz_add_ui(search->counts + intersection, search->counts + intersection, 1);
    return TRUE;
}

void plk_search_keep(PlkSearch *search, const PlkWord *a, size_t intersection)
{
    if (search->take)
        search->take(search->take_data, a, intersection);
    else
        plk_collector_keep(search->collector, search->part, a, intersection);
}

void plk_search_found(PlkSearch *search, const PlkWord *a, size_t intersection, gboolean may_repeat)
{
    if (count_once(search, a, intersection, may_repeat))
        plk_search_keep(search, a, intersection);
}

/* Möbius inversion on the lattice of subspaces, as a triangular system: a codeword that meets R
 * in i dimensions is in [i, j]_q of the pairs. */
gboolean plk_search_invert(PlkSearch *search, const fmpz *pairs, size_t bottom, size_t top,
                           GError **error)
{
    fmpz_t subspaces;
    fmpz_init(subspaces);
    for (size_t j = top + 1; j-- > bottom;) {
        fmpz_set(search->counts + j, pairs + j);
        for (size_t i = j + 1; i <= search->k && plk_work_check(search->work, NULL); i++) {
            if (fmpz_is_zero(search->counts + i))
                continue;
            plk_gaussian_binomial(subspaces, search->field->q, i, j);
            fmpz_submul(search->counts + j, search->counts + i, subspaces);
        }
    }
    fmpz_clear(subspaces);
    return plk_work_check(search->work, error);
}

PlkWord *plk_search_moore(const PlkSearch *search, size_t rows)
{
    size_t words = search->words;
    PlkWord *moore = plk_row_new((rows + 1) * search->r * words);
    for (size_t j = 0; j < rows; j++)
        for (size_t i = 0; i < search->left_rank; i++)
            plk_row_combine(search->field, moore + (j * search->r + i) * words,
                            search->part->component->gabidulin->moore + (j * search->k + i) * words,
                            plk_matrix_row(search->part->space, i) + i,
                            plk_search_left_end(search, i) - i, words);
    return moore;
}

PlkWalk plk_search_walk(PlkSearch *search, size_t length, double seconds)
{
    return (PlkWalk){
        .field = search->field,
        .length = length,
        .pivot_end = length,
        .threads = search->threads,
        .seconds = seconds,
        .data = search,
    };
}
