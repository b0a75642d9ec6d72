/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/ferrers.h"

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "core/space/subspace.h"

/* The cache is emptied once it holds more entries. */
#define MOST_KEPT_ENTRIES (1U << 24)

struct PlkFerrersCodes {
    const PlkField *field;
    size_t delta;
    GHashTable *bases; /* from a rectangle's size to the basis of its Gabidulin code */
    size_t entries;
};

/* In the top right corner of a diagram, with the rank distance of its Gabidulin code. */
typedef struct {
    size_t height;
    size_t width;
    size_t delta;
} Rectangle;

PlkFerrers plk_ferrers_of(const size_t *pivots, size_t n, size_t k)
{
    PlkFerrers diagram = {.k = k};
    for (size_t i = 0; i < k; i++)
        diagram.dots[i] = n - pivots[i] - (k - i);
    return diagram;
}

size_t plk_ferrers_bound(const PlkFerrers *diagram, size_t delta)
{
    size_t least = G_MAXSIZE;
    for (size_t top = 0; top < delta; top++) {
        size_t cut = delta - 1 - top;
        size_t dots = 0;
        for (size_t i = top; i < diagram->k; i++)
            dots += MAX(diagram->dots[i], cut) - cut;
        least = MIN(least, dots);
    }
    return least;
}

PlkFerrersCodes *plk_ferrers_codes_new(const PlkField *field, size_t delta)
{
    PlkFerrersCodes *codes = g_new(PlkFerrersCodes, 1);
    *codes = (PlkFerrersCodes){
        .field = field,
        .delta = delta,
        .bases = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)plk_matrix_free),
    };
    return codes;
}

void plk_ferrers_codes_free(PlkFerrersCodes *codes)
{
    g_hash_table_unref(codes->bases);
    g_free(codes);
}

static PlkGabidulin *gabidulin_on(const PlkFerrersCodes *codes, Rectangle rectangle,
                                  const PlkWork *work, GError **error)
{
    PlkGabidulinSpec spec = {
        .degree = MAX(rectangle.height, rectangle.width),
        .length = MIN(rectangle.height, rectangle.width),
        .delta = rectangle.delta,
        .points = &(PlkPointsSpec){0},
        .step = 1,
    };
    return plk_gabidulin_new(codes->field, &spec, work, error);
}

static const PlkMatrix *gabidulin_basis(PlkFerrersCodes *codes, Rectangle rectangle,
                                        const PlkWork *work, GError **error)
{
    gpointer key = GSIZE_TO_POINTER(
        (rectangle.width * (PLK_MAX_K + 1) + rectangle.height) * (PLK_MAX_K + 1) + rectangle.delta);
    PlkMatrix *basis = g_hash_table_lookup(codes->bases, key);
    if (basis)
        return basis;

    size_t area = rectangle.height * rectangle.width;
    if (plk_count_multiply(area, area) > PLK_MAX_MATRIX_ENTRIES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("A Ferrers diagram of size %zu × %zu is beyond the limit: the square of its "
                      "area may be at most %u."),
                    rectangle.height, rectangle.width, PLK_MAX_MATRIX_ENTRIES);
        return NULL;
    }
    PlkGabidulin *gabidulin = gabidulin_on(codes, rectangle, work, error);
    PlkComponent *component =
        gabidulin ? plk_component_new_gabidulin(gabidulin, rectangle.width < rectangle.height, 0,
                                                work, error)
                  : NULL;
    if (!component)
        return NULL;
    basis = plk_component_basis(component);
    plk_component_free(component);
    if (codes->entries > MOST_KEPT_ENTRIES) {
        g_hash_table_remove_all(codes->bases);
        codes->entries = 0;
    }
    codes->entries += basis->rows * basis->columns;
    g_hash_table_insert(codes->bases, key, basis);
    return basis;
}

static size_t dots_within(const PlkFerrers *diagram, Rectangle rectangle)
{
    size_t dots = 0;
    for (size_t i = 0; i < rectangle.height; i++)
        dots += MIN(diagram->dots[i], rectangle.width);
    return dots;
}

/* With the entries off the diagram first, the rows of an RREF that lead later vanish there. */
static PlkMatrix *vanishing_part(PlkFerrersCodes *codes, const PlkFerrers *diagram,
                                 Rectangle rectangle, const PlkWork *work, GError **error)
{
    const PlkMatrix *whole = gabidulin_basis(codes, rectangle, work, error);
    if (!whole)
        return NULL;
    size_t area = whole->columns;
    size_t off_count = area - dots_within(diagram, rectangle);
    g_autofree size_t *order = g_new0(size_t, area);
    for (size_t entry = 0, off = 0, on = off_count; entry < area; entry++) {
        size_t from_right = rectangle.width - entry % rectangle.width;
        order[from_right > diagram->dots[entry / rectangle.width] ? off++ : on++] = entry;
    }
    g_autoptr(PlkMatrix) ordered = plk_matrix_select_columns(whole, order, area);
    g_autoptr(PlkMatrix) rref = plk_matrix_rref_checked(codes->field, ordered, work, error);
    if (!rref)
        return NULL;

    size_t top = 0;
    while (top < rref->rows && plk_matrix_pivot(rref, top) < off_count)
        top++;
    size_t width = diagram->dots[0];
    PlkMatrix *basis = plk_matrix_new(rref->rows - top, diagram->k * width);
    for (size_t j = off_count; j < area; j++) {
        size_t row = order[j] / rectangle.width;
        size_t column = width - rectangle.width + order[j] % rectangle.width;
        for (size_t i = 0; i < basis->rows; i++)
            plk_matrix_set(basis, i, row * width + column, plk_matrix_get(rref, top + i, j));
    }
    return basis;
}

/* The dots, less the parity checks of the rectangle's code: its part has at least that dimension.
 */
static size_t promised_dimension(const PlkFerrers *diagram, Rectangle rectangle)
{
    size_t checks = MAX(rectangle.height, rectangle.width) * (rectangle.delta - 1);
    return MAX(dots_within(diagram, rectangle), checks) - checks;
}

/* The largest part of a Gabidulin code, and the rectangle that it comes from. */
static PlkMatrix *gabidulin_part(PlkFerrersCodes *codes, const PlkFerrers *diagram, size_t delta,
                                 Rectangle *chosen, const PlkWork *work, GError **error)
{
    size_t bound = plk_ferrers_bound(diagram, delta);
    if (!bound)
        return plk_matrix_new(0, diagram->k * diagram->dots[0]);
    Rectangle whole = {diagram->k, diagram->dots[0], delta};
    while (!diagram->dots[whole.height - 1])
        whole.height--;
    *chosen = whole;
    PlkMatrix *best = vanishing_part(codes, diagram, whole, work, error);

    /* A long first row or last column costs more parity checks than it brings dots. */
    for (size_t height = whole.height; height >= delta; height--) {
        for (size_t width = whole.width; best && best->rows < bound && width >= delta; width--) {
            Rectangle corner = {height, width, delta};
            if (promised_dimension(diagram, corner) <= best->rows)
                continue;
            plk_matrix_free(best);
            best = vanishing_part(codes, diagram, corner, work, error);
            *chosen = corner;
        }
    }
    return best;
}

/* Two diagrams that share no row and no column: the first rows without the last columns, and the
 * other rows within those columns. The ranks of matrices on the two add up. */
typedef struct {
    PlkFerrers blocks[2];
    size_t deltas[2];
    size_t bound;
} Split;

static void cut_blocks(Split *split, const PlkFerrers *diagram, size_t rows, size_t columns)
{
    split->blocks[0].k = rows;
    split->blocks[1].k = diagram->k - rows;
    for (size_t i = 0; i < rows; i++)
        split->blocks[0].dots[i] = MAX(diagram->dots[i], columns) - columns;
    for (size_t i = rows; i < diagram->k; i++)
        split->blocks[1].dots[i - rows] = MIN(diagram->dots[i], columns);
}

/* The first with the highest bound. Free with g_free(). */
static Split *best_split(const PlkFerrers *diagram, size_t delta)
{
    Split *best = g_new0(Split, 1);
    g_autofree Split *split = g_new0(Split, 1);
    for (size_t rows = 1; rows < diagram->k; rows++) {
        for (size_t columns = 1; columns <= diagram->dots[rows]; columns++) {
            cut_blocks(split, diagram, rows, columns);
            for (size_t first = 1; first < delta && first <= rows; first++) {
                split->deltas[0] = first;
                split->deltas[1] = delta - first;
                size_t upper = plk_ferrers_bound(&split->blocks[0], first);
                size_t lower = plk_ferrers_bound(&split->blocks[1], delta - first);
                split->bound = MIN(upper, lower);
                if (split->bound > best->bound)
                    *best = *split;
            }
        }
    }
    return best;
}

/* Pairs off the two bases. The first block starts at the left edge, and the second ends at the
 * right one. */
static PlkMatrix *joined_basis(const PlkFerrers *diagram, const Split *split,
                               const PlkMatrix *first, const PlkMatrix *second)
{
    size_t width = diagram->dots[0];
    size_t top = split->blocks[0].k;
    PlkMatrix *basis = plk_matrix_new(MIN(first->rows, second->rows), diagram->k * width);
    for (size_t i = 0; i < basis->rows; i++) {
        for (size_t row = 0; row < diagram->k; row++) {
            size_t own = split->blocks[row >= top].dots[0];
            memcpy(plk_matrix_row(basis, i) + row * width + (row < top ? 0 : width - own),
                   row < top ? plk_matrix_row(first, i) + row * own
                             : plk_matrix_row(second, i) + (row - top) * own,
                   own * sizeof(PlkElement));
        }
    }
    return basis;
}

/* The rectangle is left empty for a code that is no part of one Gabidulin code. */
static PlkMatrix *best_basis(PlkFerrersCodes *codes, const PlkFerrers *diagram, size_t delta,
                             Rectangle *chosen, const PlkWork *work, GError **error)
{
    g_autoptr(PlkMatrix) part = gabidulin_part(codes, diagram, delta, chosen, work, error);
    if (!part || part->rows == plk_ferrers_bound(diagram, delta))
        return g_steal_pointer(&part);
    g_autofree Split *split = best_split(diagram, delta);
    if (split->bound <= part->rows)
        return g_steal_pointer(&part);

    Rectangle unused;
    g_autoptr(PlkMatrix) first =
        best_basis(codes, &split->blocks[0], split->deltas[0], &unused, work, error);
    g_autoptr(PlkMatrix) second =
        first ? best_basis(codes, &split->blocks[1], split->deltas[1], &unused, work, error) : NULL;
    if (!second)
        return NULL;
    if (MIN(first->rows, second->rows) <= part->rows)
        return g_steal_pointer(&part);
    *chosen = (Rectangle){0};
    return joined_basis(diagram, split, first, second);
}

PlkComponent *plk_ferrers_component(PlkFerrersCodes *codes, const size_t *pivots, size_t n,
                                    size_t k, const PlkWork *work, GError **error)
{
    PlkFerrers diagram = plk_ferrers_of(pivots, n, k);
    Rectangle rectangle = {0};
    g_autoptr(PlkMatrix) basis = best_basis(codes, &diagram, codes->delta, &rectangle, work, error);
    if (!basis)
        return NULL;
    gboolean is_covered = basis->rows && rectangle.height;
    g_autoptr(PlkGabidulin) cover = is_covered ? gabidulin_on(codes, rectangle, work, error) : NULL;
    PlkComponent *component =
        cover || !is_covered
            ? plk_component_new_cell(codes->field, n, k, pivots, basis, NULL, work, error)
            : NULL;
    if (component) {
        component->cover = g_steal_pointer(&cover);
        component->cover_transposed = rectangle.width < rectangle.height;
    }
    return component;
}
