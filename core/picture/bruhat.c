/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/bruhat.h"

#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/origin.h"

static void add_layer(PlkBruhat *bruhat, size_t least, size_t most)
{
    fmpz_t sum;
    fmpz_t inside;
    fmpz_t outside;

    fmpz_init(sum);
    fmpz_init(inside);
    fmpz_init(outside);
    for (size_t i = least; i <= most; i++) {
        fmpz_bin_uiui(inside, bruhat->r, i);
        fmpz_bin_uiui(outside, bruhat->n - bruhat->r, bruhat->k - i);
        fmpz_addmul(sum, inside, outside);
    }
    bruhat->layers[bruhat->layer_count++] =
        (PlkBruhatLayer){least, most, plk_count_short_text(sum), plk_count_plural(sum)};
    fmpz_clear(outside);
    fmpz_clear(inside);
    fmpz_clear(sum);
}

static void fill_layers(PlkBruhat *bruhat)
{
    size_t least = bruhat->k + bruhat->r > bruhat->n ? bruhat->k + bruhat->r - bruhat->n : 0;
    size_t most = MIN(bruhat->k, bruhat->r);

    if (most - least < PLK_MAX_LAYERS) {
        for (size_t i = least; i <= most; i++)
            add_layer(bruhat, i, i);
        return;
    }
    if (bruhat->m > least)
        add_layer(bruhat, least, MIN(bruhat->m - 1, most));
    if (bruhat->m <= most)
        add_layer(bruhat, MAX(bruhat->m, least), most);
}

/* Raising the last index leans right and raising the first leans left, which keeps edges short. */
static long lean(const PlkBruhatNode *node, size_t k)
{
    long sum = 0;

    for (size_t j = 0; j < k; j++)
        sum += (long)(node->subset[j] * j);
    return sum;
}

static void place_node(PlkBruhat *bruhat, size_t index)
{
    PlkBruhatNode *node = &bruhat->nodes[index];

    for (size_t i = 0; i < bruhat->node_count; i++) {
        const PlkBruhatNode *other = &bruhat->nodes[i];
        long ahead = lean(node, bruhat->k) - lean(other, bruhat->k);
        if (other->level == node->level) {
            if (i != index)
                node->across += ahead > 0 || (ahead == 0 && index < i) ? 0.5 : -0.5;
        } else if (other->level == node->level + 1 &&
                   plk_subset_below(node->subset, other->subset, bruhat->k)) {
            node->covers[node->cover_count++] = i;
        }
    }
    /* For k = 2 the diagram is part of a square grid; the smallest is better known as a diamond. */
    if (bruhat->k == 2 && bruhat->n > 4)
        node->across = ((double)(node->subset[1] - node->subset[0]) - (double)bruhat->n / 2) / 2;
}

static void fill_nodes(PlkBruhat *bruhat)
{
    guint64 zeros = 0;

    bruhat->nodes = g_new0(PlkBruhatNode, bruhat->node_count);
    bruhat->inverse = plk_system_inverse(bruhat->system);
    for (size_t i = 0; i < bruhat->node_count; i++) {
        PlkBruhatNode *node = &bruhat->nodes[i];

        plk_subset_unrank(node->subset, bruhat->n, bruhat->k, i);
        GString *name = g_string_new(NULL);
        plk_append_coordinate(name, node->subset, bruhat->k, bruhat->n, PLK_SCRIPT_UNICODE);
        node->name = g_string_free(name, FALSE);
        node->name[0] = 'y';
        for (size_t j = 0; j < bruhat->k; j++) {
            node->level += node->subset[j] - j;
            node->shared += node->subset[j] < bruhat->r;
        }
        /* The free sets are closed downwards and have a largest, which comes last. */
        if (node->shared >= bruhat->m)
            bruhat->top = i;
        else
            node->equation =
                plk_system_equation(bruhat->system, PLK_KIND_BALL, zeros++, PLK_ALL_TERMS, NULL);
    }
    for (size_t i = 0; i < bruhat->node_count; i++)
        place_node(bruhat, i);
}

PlkBruhat *plk_bruhat_new(const PlkInstance *instance, size_t part)
{
    PlkBruhat *bruhat = g_new0(PlkBruhat, 1);
    fmpz_t count;

    bruhat->system = plk_system_new(instance, part, NULL);
    bruhat->part = plk_system_part(bruhat->system);
    bruhat->k = bruhat->part->component->k;
    bruhat->n = bruhat->k + bruhat->part->component->width;
    bruhat->r = bruhat->part->space->rows;
    bruhat->m = bruhat->part->min_intersection;
    bruhat->level_count = bruhat->k * (bruhat->n - bruhat->k) + 1;
    bruhat->top = G_MAXSIZE;

    fmpz_init(count);
    plk_system_unknown_count_exact(count, bruhat->system);
    bruhat->total_text = plk_count_short_text(count);
    if (fmpz_cmp_ui(count, PLK_MAX_HASSE_NODES) <= 0 &&
        MAX(bruhat->level_count, bruhat->k) <= PLK_MAX_HASSE_LEVELS) {
        bruhat->node_count = fmpz_get_ui(count);
        fill_nodes(bruhat);
    }
    plk_system_count_exact(count, bruhat->system, PLK_KIND_BALL);
    bruhat->zero_text = plk_count_short_text(count);
    fmpz_clear(count);
    fill_layers(bruhat);
    return bruhat;
}

void plk_bruhat_free(PlkBruhat *bruhat)
{
    for (size_t i = 0; i < bruhat->node_count; i++) {
        g_free(bruhat->nodes[i].name);
        g_clear_pointer(&bruhat->nodes[i].equation, plk_equation_free);
    }
    for (size_t i = 0; i < bruhat->layer_count; i++)
        g_free(bruhat->layers[i].count_text);
    g_free(bruhat->nodes);
    g_free(bruhat->total_text);
    g_free(bruhat->zero_text);
    plk_matrix_free(bruhat->inverse);
    plk_system_unref(bruhat->system);
    g_free(bruhat);
}

PlkMatrix *plk_bruhat_values(const PlkBruhat *bruhat, const PlkMatrix *rref)
{
    const PlkComponent *component = bruhat->part->component;

    if (!bruhat->node_count || rref->rows != bruhat->k ||
        rref->columns != plk_system_instance(bruhat->system)->code->spec.n ||
        plk_matrix_pivot(rref, 0) < component->pivots[0])
        return NULL;

    g_autoptr(PlkMatrix) rows =
        plk_matrix_block(rref, 0, component->pivots[0], bruhat->k, bruhat->n);
    g_autoptr(PlkMatrix) in_basis = plk_matrix_multiply(component->field, rows, bruhat->inverse);
    PlkMatrix *values = plk_matrix_new(1, bruhat->node_count);
    for (size_t i = 0; i < bruhat->node_count; i++) {
        g_autoptr(PlkMatrix) minor =
            plk_matrix_select_columns(in_basis, bruhat->nodes[i].subset, bruhat->k);
        values->entries[i] = plk_matrix_determinant(component->field, minor);
    }
    return values;
}
