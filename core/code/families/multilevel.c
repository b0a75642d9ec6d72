/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Etzion and Silberstein's construction: a Ferrers diagram code in each cell of a skeleton. */

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"
#include "core/code/ferrers.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

#define MOST_CELLS 16384U
#define MOST_GREEDY_SUBSETS (1U << 22)

#define SKELETON matrices[0]

/* Pivot sets, each as a row of bits. */
typedef struct {
    size_t words;
    GArray *bits; /* of guint64 */
} Sets;

static void sets_clear(Sets *sets)
{
    g_array_unref(sets->bits);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sets, sets_clear)

static size_t sets_count(const Sets *sets)
{
    return sets->bits->len / sets->words;
}

/* Adds the set, unless its symmetric difference with an earlier one is below 2δ. Then it gives the
 * latest such, and that difference. */
static gboolean add_if_far(Sets *sets, const size_t *pivots, const PlkCodeSpec *spec, size_t *near,
                           size_t *difference)
{
    guint64 set[PLK_MAX_N / 64];
    memset(set, 0, sets->words * sizeof *set);
    for (size_t i = 0; i < spec->k; i++)
        set[pivots[i] / 64] |= G_GUINT64_CONSTANT(1) << pivots[i] % 64;
    for (size_t other = sets_count(sets); other-- > 0;) {
        const guint64 *bits = &g_array_index(sets->bits, guint64, other * sets->words);
        size_t apart = 0;
        for (size_t i = 0; i < sets->words; i++)
            apart += (size_t)__builtin_popcountll(set[i] ^ bits[i]);
        if (apart < 2 * spec->delta) {
            *near = other;
            *difference = apart;
            return FALSE;
        }
    }
    g_array_append_vals(sets->bits, set, (guint)sets->words);
    return TRUE;
}

static gboolean check_cell_count(size_t count, size_t n, GError **error)
{
    size_t most = MIN(MOST_CELLS, PLK_MAX_MATRIX_ENTRIES / n);
    return count <= most || plk_fail(error, PLK_ERROR_LIMIT,
                                     _("The skeleton is beyond the limit of %zu rows."), most);
}

static PlkMatrix *greedy_skeleton(const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    if (plk_binomial(spec->n, spec->k) > MOST_GREEDY_SUBSETS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The greedy skeleton is limited to C(n, k) ≤ %u. Give a skeleton."),
                    MOST_GREEDY_SUBSETS);
        return NULL;
    }
    g_auto(Sets) sets = {(spec->n + 63) / 64, g_array_new(FALSE, FALSE, sizeof(guint64))};
    size_t pivots[PLK_MAX_K];
    size_t tried = 0;
    plk_subset_first(pivots, spec->k);
    do {
        size_t near = 0;
        size_t difference = 0;
        add_if_far(&sets, pivots, spec, &near, &difference);
        if (!check_cell_count(sets_count(&sets), spec->n, error) ||
            (++tried % 1024 == 0 && !plk_work_check(work, error)))
            return NULL;
    } while (plk_subset_next(pivots, spec->n, spec->k));

    PlkMatrix *skeleton = plk_matrix_new(sets_count(&sets), spec->n);
    for (size_t i = 0; i < skeleton->rows; i++)
        for (size_t j = 0; j < spec->n; j++)
            plk_matrix_set(skeleton, i, j,
                           g_array_index(sets.bits, guint64, i * sets.words + j / 64) >> j % 64 &
                               1);
    return skeleton;
}

/* FALSE unless the row has k ones, and zeros elsewhere. */
static gboolean row_pivots(const PlkMatrix *skeleton, size_t row, size_t k, size_t *pivots)
{
    size_t count = 0;
    for (size_t column = 0; column < skeleton->columns; column++) {
        PlkElement entry = plk_matrix_get(skeleton, row, column);
        if (entry > 1 || (entry && count == k))
            return FALSE;
        if (entry)
            pivots[count++] = column;
    }
    return count == k;
}

static gboolean check_skeleton(const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    const PlkMatrix *skeleton = spec->SKELETON;
    if (!skeleton->rows || skeleton->columns != spec->n)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The skeleton needs one or more rows of length n = %zu."), spec->n);
    if (!check_cell_count(skeleton->rows, spec->n, error))
        return FALSE;
    g_auto(Sets) sets = {(spec->n + 63) / 64, g_array_new(FALSE, FALSE, sizeof(guint64))};
    for (size_t row = 0; row < skeleton->rows; row++) {
        size_t pivots[PLK_MAX_K] = {0};
        size_t near = 0;
        size_t difference = 0;
        if (!row_pivots(skeleton, row, spec->k, pivots))
            return plk_fail(
                error, PLK_ERROR_INVALID,
                _("Row %zu of the skeleton must have k = %zu ones, and zeros elsewhere."), row + 1,
                spec->k);
        if (!add_if_far(&sets, pivots, spec, &near, &difference))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("Rows %zu and %zu of the skeleton differ in %zu places, but the "
                              "distance needs 2δ = %zu."),
                            near + 1, row + 1, difference, 2 * spec->delta);
        if (!plk_work_check(work, error))
            return FALSE;
    }
    return TRUE;
}

/* A whole rectangle takes a Gabidulin code as it is, which the engines have routes for. */
static gboolean is_rectangle(const PlkCodeSpec *spec, const size_t *pivots)
{
    return pivots[spec->k - 1] == pivots[0] + spec->k - 1 &&
           spec->n - spec->k - pivots[0] >= spec->delta;
}

static gboolean check_memory(const PlkCodeSpec *spec, GError **error)
{
    guint64 entries = 0;
    for (size_t row = 0; row < spec->SKELETON->rows; row++) {
        size_t pivots[PLK_MAX_K] = {0};
        row_pivots(spec->SKELETON, row, spec->k, pivots);
        PlkFerrers diagram = plk_ferrers_of(pivots, spec->n, spec->k);
        if (!is_rectangle(spec, pivots))
            entries +=
                (guint64)plk_ferrers_bound(&diagram, spec->delta) * spec->k * diagram.dots[0];
    }
    return entries <= PLK_MAX_MATRIX_ENTRIES ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("The bases of the cells are together beyond the limit of %u entries."),
                    PLK_MAX_MATRIX_ENTRIES);
}

static gboolean add_cell(PlkCode *code, const size_t *pivots, PlkFerrersCodes *codes,
                         const PlkWork *work, GError **error)
{
    const PlkCodeSpec *spec = &code->spec;
    PlkFerrers diagram = plk_ferrers_of(pivots, spec->n, spec->k);
    if (is_rectangle(spec, pivots))
        return plk_code_add_gabidulin(code, diagram.dots[0], NULL, NULL, NULL, work, error);

    PlkComponent *cell = plk_ferrers_component(codes, pivots, spec->n, spec->k, work, error);
    for (size_t i = 0; cell && i < cell->dimension && !code->distance_is_exact; i++) {
        g_autoptr(PlkMatrix) a =
            plk_matrix_new_from(spec->k, cell->width, plk_matrix_row(cell->generator, i));
        code->distance_is_exact = plk_matrix_rank(code->field, a) == spec->delta;
    }
    return plk_code_add(code, cell);
}

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    if (spec->SKELETON && !check_skeleton(spec, work, error))
        return FALSE;
    const PlkMatrix *skeleton = code->spec.SKELETON =
        spec->SKELETON ? plk_matrix_share(spec->SKELETON) : greedy_skeleton(spec, work, error);
    if (!skeleton || !check_memory(&code->spec, error))
        return FALSE;

    code->distance = 2 * spec->delta;
    g_autoptr(PlkFerrersCodes) codes = plk_ferrers_codes_new(code->field, spec->delta);
    for (size_t row = 0; row < skeleton->rows; row++) {
        size_t pivots[PLK_MAX_K] = {0};
        row_pivots(skeleton, row, spec->k, pivots);
        if (!plk_work_check(work, error) || !add_cell(code, pivots, codes, work, error))
            return FALSE;
    }
    return TRUE;
}

static PlkShape skeleton_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){0, spec->n};
}

static const PlkFamilyKey skeleton_key = {
    .name = "code.skeleton",
    .kind = PLK_KEY_ROWS,
    .place = PLK_PLACE(SKELETON),
    .title = N_("Skeleton"),
    .hint = N_("A row of n zeros and ones for each cell, with k ones at its pivots. Leave it empty "
               "for the greedy skeleton."),
    .help = N_("pivots of a multilevel code, as in \"1100; 0011\""),
    .shape = skeleton_shape,
    .implies_family = TRUE,
};

/* A skeleton does not depend on the field, and serves any smaller δ too. */
static void resize(PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    plk_key_reset(&skeleton_key, spec);
    if (old && spec->n == old->n && spec->k == old->k && spec->delta <= old->delta)
        spec->SKELETON = plk_matrix_share(old->SKELETON);
}

const PlkFamilyClass plk_multilevel_family = {
    .title = N_("Multilevel code"),
    .keys = (const PlkFamilyKey *const[]){&skeleton_key, NULL},
    .any_k = TRUE,
    .build = build,
    .resize = resize,
};
