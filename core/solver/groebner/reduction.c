/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/reduction.h"

#include <math.h>

#include "core/field/echelon.h"
#include "core/solver/groebner/block.h"

#define CERTAINTY_BITS 30

/* A rule takes the shared list where it has this share of the terms of a random one. */
#define DENSE_SHARE 0.7

#define EFFORT_PER_COLUMN 5
#define EFFORT_PER_RANDOM_CELL 40
#define EFFORT_BETWEEN_REPORTS 100000

typedef struct {
    PlkMacaulay *matrix;
    const PlkField *field;
    PlkMeter *meter;
    PlkRowBlock block;
    guint32 *open; /* the columns without a pivot, in order */
    size_t open_count;
} Reduction;

static void reduction_clear(Reduction *reduction)
{
    plk_row_block_clear(&reduction->block);
    g_free(reduction->open);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reduction, reduction_clear)

static void keep_open_columns(Reduction *reduction, const guint32 *columns, size_t count)
{
    reduction->open_count = 0;
    for (size_t i = 0; i < count; i++)
        if (reduction->matrix->pivot_of[columns[i]] == PLK_NO_RULE)
            reduction->open[reduction->open_count++] = columns[i];
}

static gboolean reduction_init(Reduction *reduction, PlkMacaulay *matrix)
{
    size_t columns = matrix->columns.count;
    *reduction = (Reduction){matrix, matrix->basis->field, matrix->basis->meter, {0}, NULL, 0};
    size_t open = columns - matrix->pivots->len;
    if (!plk_pool_hold(&matrix->pool, (columns + 2 * open) * sizeof(PlkCell)))
        return FALSE;
    plk_row_block_init(&reduction->block, reduction->field, columns,
                       matrix->pivots->len + matrix->rows->len + MIN(open, matrix->rows->len));
    reduction->open = g_new(guint32, open + 1);
    keep_open_columns(reduction, matrix->order, columns);
    return TRUE;
}

static const PlkRule *row_at(const Reduction *reduction, size_t row)
{
    return &g_array_index(reduction->matrix->rows, PlkRule, row);
}

static PlkRule *pivot_at(const Reduction *reduction, guint32 column)
{
    return &g_array_index(reduction->matrix->pivots, PlkRule, reduction->matrix->pivot_of[column]);
}

static void load_tail(Reduction *reduction, size_t lane, const PlkRule *rule)
{
    const PlkRowBlock block = reduction->block;
    for (size_t i = 0; i < rule->length; i++)
        plk_cell_set(&block, block.cells + rule->monomials[i], lane, rule->coefficients[i]);
    plk_meter_spend(reduction->meter, rule->length);
}

/* Returns how many rows it took, from this one on. */
static size_t load_rows(Reduction *reduction, size_t first)
{
    size_t count = MIN(reduction->block.lanes, reduction->matrix->rows->len - first);
    for (size_t lane = 0; lane < count; lane++) {
        const PlkRule *row = row_at(reduction, first + lane);
        load_tail(reduction, lane, row);
        if (row->lead != PLK_NO_MONOMIAL)
            plk_cell_set(&reduction->block, reduction->block.cells + row->lead, lane,
                         plk_field_neg(reduction->field, 1));
    }
    return count;
}

static void load_combinations(Reduction *reduction, size_t first, PlkRandom *random)
{
    const PlkElement minus_one = plk_field_neg(reduction->field, 1);
    for (size_t i = first; i < reduction->matrix->rows->len && !reduction->meter->stopped; i++) {
        const PlkRule *row = row_at(reduction, i);
        const PlkRule lead = {.length = row->lead != PLK_NO_MONOMIAL,
                              .monomials = &row->lead,
                              .coefficients = &minus_one};
        PlkCell factors;
        plk_cell_randomise(&reduction->block, &factors, random);
        plk_row_block_add(&reduction->block, &factors, &lead);
        plk_meter_spend(reduction->meter, EFFORT_PER_RANDOM_CELL +
                                              plk_row_block_add(&reduction->block, &factors, row));
    }
}

/* Rewrites each of these columns that has a pivot, and settles the others. */
static gboolean sweep(Reduction *reduction, const guint32 *columns, size_t count)
{
    PlkRowBlock *block = &reduction->block;
    guint64 effort = count * EFFORT_PER_COLUMN;
    for (size_t i = 0; i < count; i++) {
        PlkCell *cell = block->cells + columns[i];
        if (!plk_cell_settle(block, cell) || reduction->matrix->pivot_of[columns[i]] == PLK_NO_RULE)
            continue;
        effort += plk_row_block_add(block, cell, pivot_at(reduction, columns[i]));
        *cell = (PlkCell){0};
        if (effort > EFFORT_BETWEEN_REPORTS) {
            if (!plk_meter_spend(reduction->meter, effort))
                return FALSE;
            effort = 0;
        }
    }
    return plk_meter_spend(reduction->meter, effort);
}

/* Moves the first lanes of these columns into packed rows, at places[column] or else in order. */
static void unload(Reduction *reduction, const guint32 *columns, size_t count,
                   const guint32 *places, size_t lanes, PlkWord *rows, size_t words)
{
    const PlkRowBlock block = reduction->block;
    const PlkField field = *reduction->field;
    for (size_t i = 0; i < count; i++) {
        PlkCell *cell = block.cells + columns[i];
        size_t place = places ? places[columns[i]] : i;
        for (size_t lane = 0; lane < lanes; lane++)
            plk_row_set(&field, rows + lane * words, place, plk_cell_get(&block, cell, lane));
        *cell = (PlkCell){0};
    }
    plk_meter_spend(reduction->meter, count * lanes);
}

/* The rule whose tail is the packed row from `first` on, with a column of the list for each entry.
 * The list lasts as long as the matrix. */
static PlkRule make_rule(Reduction *reduction, guint32 lead, const PlkWord *row, size_t first,
                         const guint32 *list, size_t list_length)
{
    const PlkField field = *reduction->field;
    PlkPool *pool = &reduction->matrix->pool;
    size_t terms = 0;
    while (first < list_length && !plk_row_get(&field, row, first))
        first++;
    for (size_t i = first; i < list_length; i++)
        terms += plk_row_get(&field, row, i) != 0;
    size_t span = list_length - first;
    if ((double)terms >= DENSE_SHARE * (1 - 1.0 / field.q) * (double)span) {
        PlkElement *coefficients = plk_pool_take(pool, span);
        for (size_t i = 0; i < span; i++)
            coefficients[i] = plk_row_get(&field, row, first + i);
        return (PlkRule){lead, (guint32)span, list + first, coefficients, (guint32)list_length, 0};
    }
    guint32 *columns = plk_pool_take(pool, 2 * terms);
    PlkElement *coefficients = columns + terms;
    for (size_t i = first, next = 0; next < terms; i++) {
        columns[next] = list[i];
        coefficients[next] = plk_row_get(&field, row, i);
        next += coefficients[next] != 0;
    }
    return (PlkRule){lead, (guint32)terms, columns, coefficients, 0, 0};
}

/* Reduces the loaded rows, and makes pivots of what is left. Returns how many. */
static size_t add_pivots(Reduction *reduction, size_t lanes)
{
    PlkMacaulay *matrix = reduction->matrix;
    const PlkField *field = reduction->field;
    if (!sweep(reduction, matrix->order, matrix->columns.count))
        return 0;
    g_autofree guint32 *used = g_new(guint32, reduction->open_count + 1);
    size_t count = 0;
    for (size_t i = 0; i < reduction->open_count; i++) {
        used[count] = reduction->open[i];
        count += !plk_row_is_zero(reduction->block.cells[used[count]].wide, PLK_CELL_BYTES / 8);
    }
    if (!count)
        return 0;
    guint32 *list = memcpy(plk_pool_take(&matrix->pool, count), used, count * sizeof *used);
    size_t words = plk_row_words(field, count);
    g_autofree PlkWord *rows = plk_row_new(lanes * words);
    unload(reduction, list, count, NULL, lanes, rows, words);

    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, words, 0, lanes);
    for (size_t lane = 0; lane < lanes && echelon.rank < count; lane++) {
        plk_row_copy(plk_echelon_next(&echelon), rows + lane * words, words);
        plk_echelon_insert(&echelon);
    }
    for (size_t i = 0; i < echelon.rank; i++) {
        PlkWord *row = plk_echelon_row(&echelon, i);
        guint32 lead = list[echelon.pivots[i]];
        plk_row_scale(field, row, plk_field_neg(field, 1), words);
        PlkRule rule = make_rule(reduction, lead, row, echelon.pivots[i] + 1, list, count);
        matrix->pivot_of[lead] = matrix->pivots->len;
        g_array_append_val(matrix->pivots, rule);
    }
    keep_open_columns(reduction, reduction->open, reduction->open_count);
    plk_meter_spend(reduction->meter,
                    echelon.rank *
                        (2 * count + (guint64)(0.5e9 * plk_row_cost(field, words)) * lanes));
    return echelon.rank;
}

/* Takes the rows as they are, for as long as that finds pivots more cheaply than combinations of
 * all the rest would. Returns how many it took. */
static size_t take_rows(Reduction *reduction)
{
    const size_t count = reduction->matrix->rows->len;
    const double lanes = (double)reduction->block.lanes;
    double combining = 0;
    for (size_t i = 0; i < count; i++)
        combining += 2 * EFFORT_PER_RANDOM_CELL + 1.5 * row_at(reduction, i)->length;
    size_t taken = 0;
    while (taken < count && reduction->open_count && !reduction->meter->stopped) {
        double before = reduction->meter->effort;
        size_t loaded = load_rows(reduction, taken);
        double found = (double)add_pivots(reduction, loaded);
        double effort = reduction->meter->effort - before;
        taken += loaded;
        double blocks = (double)(count - taken) / lanes;
        double mixed = 1.5 * effort + combining * (double)(count - taken) / (double)count;
        if ((1 + blocks * found / lanes) * mixed < blocks * effort)
            break;
    }
    return taken;
}

/* Reduces the new pivots by each other. They lie among these columns, which were open at first. */
static void reduce_tails(Reduction *reduction, const guint32 *columns, size_t count)
{
    PlkMacaulay *matrix = reduction->matrix;
    size_t open = reduction->open_count;
    guint32 *list =
        memcpy(plk_pool_take(&matrix->pool, open), reduction->open, open * sizeof *list);
    size_t words = plk_row_words(reduction->field, open);
    g_autofree PlkWord *rows = plk_row_new(MIN(reduction->block.lanes, count - open) * words);
    g_autoptr(GArray) reduced = g_array_sized_new(FALSE, FALSE, sizeof(PlkRule), count - open);
    for (size_t place = count; reduced->len < count - open;) {
        guint32 leads[PLK_CELL_BYTES];
        size_t lanes = 0;
        while (place > 0 && lanes < reduction->block.lanes) {
            if (matrix->pivot_of[columns[--place]] == PLK_NO_RULE)
                continue;
            load_tail(reduction, lanes, pivot_at(reduction, columns[place]));
            leads[lanes++] = columns[place];
        }
        if (!sweep(reduction, columns + place, count - place))
            return;
        unload(reduction, list, open, NULL, lanes, rows, words);
        for (size_t lane = 0; lane < lanes; lane++) {
            PlkRule rule = make_rule(reduction, leads[lane], rows + lane * words, 0, list, open);
            *pivot_at(reduction, rule.lead) = rule;
            g_array_append_val(reduced, rule);
        }
    }
    g_array_set_size(matrix->pivots, matrix->pivots->len - reduced->len);
    g_array_append_vals(matrix->pivots, reduced->data, reduced->len);
    for (guint i = matrix->pivots->len - reduced->len; i < matrix->pivots->len; i++)
        matrix->pivot_of[g_array_index(matrix->pivots, PlkRule, i).lead] = i;
}

gboolean plk_macaulay_eliminate(PlkMacaulay *matrix, PlkRandom *random)
{
    g_auto(Reduction) reduction = {0};
    if (!reduction_init(&reduction, matrix))
        return FALSE;
    size_t count = reduction.open_count;
    g_autofree guint32 *first_open = g_memdup2(reduction.open, (count + 1) * sizeof(guint32));
    size_t taken = take_rows(&reduction);

    /* While a pivot is missing, each combination finds one with the chance 1 − 1/q at least. */
    size_t spare = (size_t)ceil(CERTAINTY_BITS / log2(reduction.field->q));
    for (size_t failed = 0; failed < spare && taken < matrix->rows->len && reduction.open_count &&
                            !reduction.meter->stopped;) {
        load_combinations(&reduction, taken, random);
        failed += reduction.block.lanes - add_pivots(&reduction, reduction.block.lanes);
    }
    if (reduction.open_count < count && !reduction.meter->stopped)
        reduce_tails(&reduction, first_open, count);
    return !reduction.meter->stopped;
}

gboolean plk_macaulay_remainders(PlkMacaulay *matrix, const guint32 *places, PlkWord *remainders,
                                 size_t words)
{
    g_auto(Reduction) reduction = {0};
    if (!reduction_init(&reduction, matrix))
        return FALSE;
    for (size_t first = 0; first < matrix->rows->len;) {
        size_t lanes = load_rows(&reduction, first);
        if (!sweep(&reduction, matrix->order, matrix->columns.count))
            return FALSE;
        unload(&reduction, reduction.open, reduction.open_count, places, lanes,
               remainders + first * words, words);
        first += lanes;
    }
    return TRUE;
}
