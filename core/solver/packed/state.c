/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Setting up the packed search, and handing its results back. */
#include "core/solver/packed/state.h"

#define MAX_TERM_BYTES (1u << 25)
#define MAX_LEVEL_BYTES (1u << 25) /* of all levels together */

static size_t level_bytes(const PlkPacked *packed)
{
    return packed->slots * (packed->words * sizeof(PlkWord) + sizeof(guint32) + 1) +
           packed->equation_count * sizeof(PlkWatched);
}

static void level_free(gpointer data)
{
    PlkLevel *level = data;
    g_free(level->forms);
    g_free(level->values);
    g_free(level->open);
    g_free(level->pending);
    g_free(level);
}

PlkLevel *plk_packed_level(PlkPacked *packed, size_t depth)
{
    if (depth < packed->levels->len)
        return g_ptr_array_index(packed->levels, depth);
    /* The rows take at most as much as one level. */
    if ((depth + 2) * level_bytes(packed) > MAX_LEVEL_BYTES)
        return NULL;
    PlkLevel *level = g_new0(PlkLevel, 1);
    level->forms = plk_row_new(packed->slots * packed->words);
    level->values = g_new0(guint8, packed->slots);
    level->open = g_new(guint32, packed->slots);
    level->pending = g_new(PlkWatched, packed->equation_count);
    plk_row_set(packed->field, level->forms, plk_packed_constant_lane(packed), 1);
    g_ptr_array_add(packed->levels, level);
    return level;
}

static size_t padded_degree(const PlkPolynomial *polynomial)
{
    return MAX(polynomial->terms[0].degree, 2);
}

/* Numbers the slots as it meets them, and writes the unknown of each. */
static gboolean write_terms(PlkPacked *packed, const GArray *pending, PlkUnknown *unknown_of)
{
    size_t length = 0;
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = g_array_index(pending, PlkPending, i).polynomial;
        length += polynomial->length * (padded_degree(polynomial) + 1);
    }
    if (length * sizeof(guint32) > MAX_TERM_BYTES)
        return FALSE;
    g_autofree guint32 *slot_of = g_new0(guint32, packed->search->affine->unknowns);
    guint32 *term = packed->terms = g_new0(guint32, length + 1);
    packed->equations = g_new0(PlkPackedEquation, pending->len);
    packed->equation_count = pending->len;
    packed->slots = 1;
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPending *source = &g_array_index(pending, PlkPending, i);
        const PlkPolynomial *polynomial = source->polynomial;
        size_t degree = padded_degree(polynomial);
        packed->equations[i] =
            (PlkPackedEquation){source, term, term + polynomial->length * (degree + 1), degree};
        for (size_t t = 0; t < polynomial->length; t++, term += degree + 1) {
            term[0] = polynomial->terms[t].coefficient;
            for (size_t j = 0; j < polynomial->terms[t].degree; j++) {
                PlkUnknown unknown = plk_polynomial_factors(polynomial, t)[j];
                if (!slot_of[unknown]) {
                    unknown_of[packed->slots] = unknown;
                    slot_of[unknown] = (guint32)packed->slots++;
                }
                term[j + 1] = slot_of[unknown];
            }
        }
    }
    return TRUE;
}

/* The columns are the free unknowns that some slot depends on, or that a sieve may need. Returns
 * the column of each of the echelon form's, which is in reduced form. */
static guint32 *choose_columns(PlkPacked *packed, const PlkUnknown *unknown_of)
{
    const PlkAffine *affine = packed->search->affine;
    g_autofree PlkWord *met = plk_row_new(affine->words);
    for (size_t slot = 1; slot < packed->slots; slot++) {
        size_t row = plk_affine_solving_row(affine, unknown_of[slot]);
        if (row == PLK_NONE)
            plk_row_set(packed->field, met, affine->column_of[unknown_of[slot]], 1);
        for (size_t word = 0; row != PLK_NONE && word < affine->words; word++)
            met[word] |= plk_affine_row(affine, row)[word];
    }
    size_t ordered = affine->unknowns - packed->search->task->order_length;
    size_t free_ordered = affine->unknowns - ordered;
    for (size_t row = 0; row < affine->rank; row++)
        free_ordered -= affine->pivots[row] >= ordered;
    packed->has_order = free_ordered > 0 && free_ordered <= PLK_MAX_SIFTED;
    for (size_t column = ordered; packed->has_order && column < affine->unknowns; column++)
        plk_row_set(packed->field, met, column, 1);
    for (size_t row = 0; row < affine->rank; row++)
        plk_row_set(packed->field, met, affine->pivots[row], 0);

    guint32 *column_of = g_new0(guint32, affine->unknowns);
    packed->affine_columns = g_new(size_t, affine->unknowns);
    for (size_t column = plk_affine_next(affine, met, 0); column < affine->unknowns;
         column = plk_affine_next(affine, met, column + 1)) {
        packed->first_ordered += column < ordered;
        packed->affine_columns[packed->columns] = column;
        column_of[column] = (guint32)packed->columns++;
    }
    packed->words = plk_row_words(packed->field, packed->columns + 1);
    return column_of;
}

static void write_slot(PlkPacked *packed, PlkLevel *level, size_t slot, PlkUnknown unknown,
                       const guint32 *column_of)
{
    const PlkAffine *affine = packed->search->affine;
    const PlkField *field = packed->field;
    PlkWord *form = plk_packed_form(packed, level, slot);
    size_t solving = plk_affine_solving_row(affine, unknown);
    PlkElement constant = 0;
    if (solving == PLK_NONE) {
        plk_row_set(field, form, column_of[affine->column_of[unknown]], 1);
    } else {
        const PlkWord *row = plk_affine_row(affine, solving);
        for (size_t column = plk_affine_next(affine, row, affine->pivots[solving] + 1);
             column < affine->unknowns; column = plk_affine_next(affine, row, column + 1))
            plk_row_set(field, form, column_of[column],
                        plk_field_neg(field, plk_row_get(field, row, column)));
        constant = plk_field_neg(field, plk_affine_constant(affine, row));
    }
    gboolean open = !plk_row_is_zero(form, packed->words);
    plk_row_set(field, form, plk_packed_constant_lane(packed), constant);
    level->values[slot] = open ? PLK_OPEN : (guint8)constant;
    if (open)
        level->open[level->open_count++] = (guint32)slot;
}

/* Takes the echelon form, which has no row that will be taken back, to its reduced form. */
static gboolean back_substitute(PlkSolving *search)
{
    PlkAffine *affine = search->affine;
    for (size_t row = affine->rank; row-- > 0 && plk_solving_spend(search, affine->rank - row);)
        plk_affine_reduce(affine, plk_affine_row(affine, row), row + 1, affine->rank);
    return !search->stopped;
}

PlkPacked *plk_packed_new(PlkSolving *search, const GArray *pending)
{
    g_autoptr(PlkPacked) packed = g_new0(PlkPacked, 1);
    packed->search = search;
    packed->field = search->field;
    packed->lane_shift = (guint)__builtin_ctz(search->field->lane_bits);
    packed->levels = g_ptr_array_new_with_free_func(level_free);
    packed->affine_rank = search->affine->rank;
    packed->dimension = plk_solving_dimension(search);
    g_autofree PlkUnknown *unknown_of = g_new0(PlkUnknown, search->affine->unknowns + 1);
    if (!write_terms(packed, pending, unknown_of) || !back_substitute(search))
        return NULL;
    g_autofree guint32 *column_of = choose_columns(packed, unknown_of);
    PlkLevel *level = plk_packed_level(packed, 0);
    if (!level)
        return NULL;
    level->values[PLK_SLOT_ONE] = 1;
    for (size_t slot = 1; slot < packed->slots; slot++)
        write_slot(packed, level, slot, unknown_of[slot], column_of);
    for (size_t i = 0; i < pending->len; i++)
        level->pending[level->pending_count++] =
            (PlkWatched){&packed->equations[i], packed->equations[i].terms};

    packed->rows = g_new(PlkWord, (packed->columns + 1) * packed->words);
    packed->pivots = g_new0(guint32, packed->columns + 1);
    packed->row_of = g_new0(guint32, packed->columns + 1);
    packed->pivot_mask = plk_row_new(packed->words);
    packed->survey.live = g_new0(guint32, packed->columns + 1);
    packed->uses = g_new0(guint8, packed->slots);
    packed->unions = plk_row_new(2 * packed->words);
    return g_steal_pointer(&packed);
}

void plk_packed_free(PlkPacked *packed)
{
    if (!packed)
        return;
    g_ptr_array_unref(packed->levels);
    g_free(packed->affine_columns);
    g_free(packed->equations);
    g_free(packed->terms);
    g_free(packed->rows);
    g_free(packed->pivots);
    g_free(packed->row_of);
    g_free(packed->pivot_mask);
    g_free(packed->survey.live);
    g_free(packed->uses);
    g_free(packed->unions);
    g_free(packed->samples);
    g_free(packed);
}

void plk_packed_retract(PlkPacked *packed, size_t rank)
{
    PlkAffine *affine = packed->search->affine;
    packed->rank = packed->applied = rank;
    affine->rank = MIN(affine->rank, packed->affine_rank + rank);
    plk_row_zero(packed->pivot_mask, packed->words);
}

void plk_packed_publish(PlkPacked *packed)
{
    PlkAffine *affine = packed->search->affine;
    const PlkField *field = packed->field;
    for (size_t i = affine->rank - packed->affine_rank; i < packed->rank; i++) {
        const PlkWord *row = packed->rows + i * packed->words;
        PlkWord *top = plk_affine_top(affine);
        plk_row_zero(top, affine->words);
        for (size_t column = packed->pivots[i]; column < packed->columns;
             column = plk_packed_next(packed, row, column + 1))
            plk_row_set(field, top, packed->affine_columns[column],
                        plk_row_get(field, row, column));
        plk_row_set(field, top, affine->unknowns,
                    plk_row_get(field, row, plk_packed_constant_lane(packed)));
        plk_affine_push(affine, affine->rank);
    }
    plk_substitution_refresh(packed->search->substitution);
}

PlkPolynomial *plk_packed_multiply_out(PlkPacked *packed, const PlkPackedEquation *equation,
                                       guint64 max_products)
{
    const PlkPolynomial *given = equation->source->polynomial;
    gboolean whole;
    g_autoptr(PlkPolynomial) changed =
        plk_substitute(packed->search->substitution, given, max_products, &whole);
    plk_solving_spend(packed->search, 500 + 100 * given->length);
    if (!whole)
        return NULL;
    return changed ? g_steal_pointer(&changed) : plk_polynomial_copy(given);
}

static size_t counted_dimension(const PlkPacked *packed)
{
    if (!packed->search->task->project)
        return packed->dimension - packed->rank;
    size_t dimension = packed->dimension;
    for (size_t i = 0; i < packed->rank; i++)
        dimension -= packed->pivots[i] >= packed->first_ordered;
    return dimension;
}

void plk_packed_accept(PlkPacked *packed)
{
    PlkSolving *search = packed->search;
    if (plk_solving_only_counts(search)) {
        plk_solving_count(search, 1, counted_dimension(packed));
        return;
    }
    if (!search->probing)
        plk_packed_publish(packed);
    plk_solving_accept(search);
}

void plk_packed_count_points(PlkPacked *packed, guint64 points, size_t columns)
{
    plk_solving_count(packed->search, points, counted_dimension(packed) - columns);
}

void plk_packed_assign(PlkPacked *packed, const guint32 *columns, const guint8 *values,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        PlkWord *top = plk_packed_top(packed);
        plk_row_set(packed->field, top, columns[i], 1);
        plk_row_set(packed->field, top, plk_packed_constant_lane(packed),
                    plk_field_neg(packed->field, values[i]));
        plk_packed_push(packed);
    }
}

void plk_packed_accept_point(PlkPacked *packed, const guint32 *columns, const guint8 *values,
                             size_t count)
{
    size_t rank = packed->rank;
    plk_packed_assign(packed, columns, values, count);
    plk_packed_accept(packed);
    plk_packed_retract(packed, rank);
}
