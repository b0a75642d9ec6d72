/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the packed search: finding the equations that have become linear, and putting
 * them into the forms. They are compiled once more for short forms over F_2. */
#include "core/solver/packed/state.h"

enum {
    USED = 1,
    USED_IN_PRODUCT = 3,
};

/* Constants, where the compiler is to make use of them. */
typedef struct {
    gboolean binary;
    size_t words;
} Shape;

PLK_ALWAYS_INLINE guint lane_shift(const PlkPacked *packed, Shape shape)
{
    return shape.binary ? 0 : packed->lane_shift;
}

PLK_ALWAYS_INLINE size_t row_effort(Shape shape)
{
    return shape.binary ? 2 + shape.words / 2 : 10 + shape.words / 2;
}

/* Clears the pivots of the rows that are not yet applied. Returns how many it met. */
PLK_ALWAYS_INLINE size_t reduce(const PlkPacked *packed, Shape shape, PlkWord *restrict form,
                                size_t first_word)
{
    const PlkWord *restrict rows = packed->rows;
    size_t met = 0;
    for (size_t word = first_word; word < shape.words; word++) {
        for (PlkWord hits, mask = packed->pivot_mask[word]; (hits = form[word] & mask); met++) {
            size_t column =
                (word * 64 + (size_t)__builtin_ctzll(hits)) >> lane_shift(packed, shape);
            const PlkWord *row = rows + packed->row_of[column] * shape.words;
            if (shape.binary) {
                for (size_t i = word; i < shape.words; i++)
                    form[i] ^= row[i];
            } else {
                size_t start = word / 4 * 4;
                plk_row_submul(packed->field, form + start, row + start,
                               plk_row_get(packed->field, form, column), shape.words - start);
            }
        }
    }
    return met;
}

PLK_ALWAYS_INLINE void mark_pivot(PlkPacked *packed, Shape shape, size_t pivot)
{
    size_t bit = pivot << lane_shift(packed, shape);
    PlkWord lane = ((PlkWord)1 << (1u << lane_shift(packed, shape))) - 1;
    packed->pivot_mask[bit / 64] ^= lane << (bit % 64);
}

PLK_ALWAYS_INLINE gboolean push(PlkPacked *packed, Shape shape, size_t *effort)
{
    PlkWord *top = packed->rows + packed->rank * shape.words;
    *effort += (1 + reduce(packed, shape, top, 0)) * row_effort(shape);
    size_t word = 0;
    while (word < shape.words && !top[word])
        word++;
    if (word == shape.words)
        return TRUE;
    size_t pivot = (word * 64 + (size_t)__builtin_ctzll(top[word])) >> lane_shift(packed, shape);
    if (pivot >= packed->columns)
        return FALSE;
    PlkElement leading = shape.binary ? 1 : plk_row_get(packed->field, top, pivot);
    if (leading != 1)
        plk_row_scale(packed->field, top, plk_field_inv(packed->field, leading), shape.words);
    mark_pivot(packed, shape, pivot);
    packed->row_of[pivot] = (guint32)packed->rank;
    packed->pivots[packed->rank++] = (guint32)pivot;
    return TRUE;
}

PlkWord *plk_packed_top(PlkPacked *packed)
{
    PlkWord *top = packed->rows + packed->rank * packed->words;
    plk_row_zero(top, packed->words);
    return top;
}

gboolean plk_packed_push(PlkPacked *packed)
{
    size_t effort = 0;
    return push(packed, (Shape){packed->field->q == 2, packed->words}, &effort);
}

/* Puts the new rows into the parent's forms, and writes those to the level. */
PLK_ALWAYS_INLINE size_t apply(PlkPacked *packed, Shape shape, PlkLevel *level,
                               const PlkLevel *parent)
{
    size_t met = 0;
    for (size_t i = packed->rank; i-- > packed->applied;) {
        mark_pivot(packed, shape, packed->pivots[i]);
        met += reduce(packed, shape, packed->rows + i * shape.words, 0);
        mark_pivot(packed, shape, packed->pivots[i]);
    }

    /* One row, as after a branch, meets a form at random, and a test would be mispredicted. */
    const gboolean masked = shape.binary && shape.words <= 4 && packed->rank == packed->applied + 1;
    const PlkWord *row = packed->rows + packed->applied * shape.words;
    const size_t pivot = packed->pivots[packed->applied];
    const guint lane_bits = 1u << lane_shift(packed, shape);
    const size_t count = parent->open_count;
    const guint32 *from = parent->open;
    const PlkWord *sources = parent->forms;
    const PlkLevel to = *level;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        guint32 slot = from[i];
        const PlkWord *source = sources + slot * shape.words;
        PlkWord *form = to.forms + slot * shape.words;
        PlkWord mask = masked ? -(source[pivot / 64] >> (pivot % 64) & 1) : 0;
        for (size_t word = 0; word < shape.words; word++)
            form[word] = source[word] ^ (masked ? row[word] & mask : 0);
        if (!masked)
            met += reduce(packed, shape, form, 0);
        PlkWord last = form[shape.words - 1];
        PlkWord varying = last << lane_bits;
        for (size_t word = 0; word + 1 < shape.words; word++)
            varying |= form[word];
        to.values[slot] = (guint8)(last >> (64 - lane_bits)) | (guint8) - (varying != 0);
        to.open[kept] = slot;
        kept += varying != 0;
    }
    level->open_count = kept;
    packed->applied = packed->rank;
    for (size_t word = 0; word < shape.words; word++)
        packed->pivot_mask[word] = 0;
    return count * (2 + shape.words / 2) + met * row_effort(shape);
}

/* The next term that is not linear, or the end. */
PLK_ALWAYS_INLINE const guint32 *advance(const guint8 *values, PlkWatched watched)
{
    const guint32 *term = watched.watch;
    const guint32 *end = watched.equation->end;
    size_t degree = watched.equation->degree;
    if (degree == 2)
        while (term < end && (values[term[1]] & values[term[2]]) != PLK_OPEN)
            term += 3;
    else
        while (term < end && plk_packed_open_factors(values, term, degree) < 2)
            term += degree + 1;
    return term;
}

PLK_ALWAYS_INLINE void add_term(const PlkPacked *packed, Shape shape, const PlkLevel *level,
                                const guint32 *term, size_t degree, PlkWord *restrict sum)
{
    PlkElement coefficient = shape.binary ? 1 : term[0];
    guint32 slot = PLK_SLOT_ONE;
    for (size_t i = 1; i <= degree; i++) {
        guint8 value = level->values[term[i]];
        if (shape.binary) {
            slot |= term[i] & -(guint32)(value >> 7);
            coefficient &= value;
        } else if (!value) {
            return;
        } else if (value == PLK_OPEN) {
            slot = term[i];
        } else if (value != 1) {
            coefficient = plk_field_mul(packed->field, coefficient, value);
        }
    }
    if (shape.binary) {
        /* Only a term that is zero can have had two open factors. */
        PlkWord mask = -(PlkWord)coefficient;
        const PlkWord *form = level->forms + (slot & mask) * shape.words;
        for (size_t word = 0; word < shape.words; word++)
            sum[word] ^= form[word] & mask;
    } else if (slot == PLK_SLOT_ONE) {
        size_t lane = plk_packed_constant_lane(packed);
        PlkElement constant = plk_row_get(packed->field, sum, lane);
        plk_row_set(packed->field, sum, lane, plk_field_add(packed->field, constant, coefficient));
    } else {
        plk_row_addmul(packed->field, sum, level->forms + slot * shape.words, coefficient,
                       shape.words);
    }
}

/* Pushes the parent's equations that are linear at the level, which gets the others. */
PLK_ALWAYS_INLINE gboolean gather(PlkPacked *packed, Shape shape, PlkLevel *level,
                                  const PlkLevel *parent, size_t *effort)
{
    const size_t count = parent->pending_count;
    const PlkWatched *from = parent->pending;
    const PlkLevel to = *level;
    size_t kept = 0;
    *effort += count * PLK_TERM_EFFORT;
    for (size_t i = 0; i < count; i++) {
        const PlkPackedEquation *equation = from[i].equation;
        const guint32 *watch = advance(to.values, from[i]);
        if (watch < equation->end) {
            to.pending[kept++] = (PlkWatched){equation, watch};
            continue;
        }
        PlkWord *sum = packed->rows + packed->rank * shape.words;
        for (size_t word = 0; word < shape.words; word++)
            sum[word] = 0;
        size_t degree = equation->degree;
        if (degree == 2)
            for (const guint32 *term = equation->terms; term < watch; term += 3)
                add_term(packed, shape, &to, term, 2, sum);
        else
            for (const guint32 *term = equation->terms; term < watch; term += degree + 1)
                add_term(packed, shape, &to, term, degree, sum);
        *effort += equation->source->polynomial->length * row_effort(shape);
        if (!push(packed, shape, effort))
            return FALSE;
    }
    level->pending_count = kept;
    return TRUE;
}

PLK_ALWAYS_INLINE gboolean propagate(PlkPacked *packed, Shape shape, PlkLevel *level,
                                     const PlkLevel *parent)
{
    if (level != parent)
        memcpy(level->values, parent->values, packed->slots);
    do {
        size_t effort = apply(packed, shape, level, parent);
        gboolean consistent = gather(packed, shape, level, parent, &effort);
        if (!plk_solving_spend(packed->search, effort) || !consistent)
            return FALSE;
        parent = level;
    } while (packed->rank > packed->applied && level->pending_count);
    return TRUE;
}

gboolean plk_packed_propagate(PlkPacked *packed, PlkLevel *level, const PlkLevel *parent)
{
    if (packed->field->q != 2)
        return propagate(packed, (Shape){FALSE, packed->words}, level, parent);
    switch (packed->words) {
    case 1:
        return propagate(packed, (Shape){TRUE, 1}, level, parent);
    case 2:
        return propagate(packed, (Shape){TRUE, 2}, level, parent);
    default:
        return propagate(packed, (Shape){TRUE, packed->words}, level, parent);
    }
}

static void mark_uses(PlkPacked *packed, const PlkLevel *level)
{
    const guint8 *restrict values = level->values;
    guint8 *restrict uses = packed->uses;
    size_t terms = 0;
    size_t most = 2;
    memset(uses, 0, packed->slots);
    for (size_t i = 0; i < level->pending_count; i++) {
        const PlkPackedEquation equation = *level->pending[i].equation;
        const guint32 *term = equation.terms;
        for (; equation.degree == 2 && term < equation.end; term += 3) {
            guint8 a = values[term[1]];
            guint8 b = values[term[2]];
            guint8 use = (guint8)(((a != 0) & (b != 0)) | ((a & b) >> 7 << 1));
            uses[term[1]] |= use;
            uses[term[2]] |= use;
            terms += use & USED;
        }
        for (; term < equation.end; term += equation.degree + 1) {
            size_t open = plk_packed_open_factors(values, term, equation.degree);
            for (size_t j = 1; open && j <= equation.degree; j++)
                uses[term[j]] |= open > 1 ? USED_IN_PRODUCT : USED;
            terms += open > 0;
            most = MAX(most, open);
        }
    }
    packed->survey.terms = terms;
    packed->survey.degree = most;
}

void plk_packed_survey(PlkPacked *packed, PlkLevel *level)
{
    PlkSurvey *survey = &packed->survey;
    const size_t words = packed->words;
    PlkWord *restrict live = packed->unions;
    PlkWord *restrict multiplied = packed->unions + words;
    memset(live, 0, 2 * words * sizeof *live);
    mark_uses(packed, level);
    size_t kept = 0;
    for (size_t i = 0, count = level->open_count; i < count; i++) {
        guint32 slot = level->open[i];
        guint8 use = packed->uses[slot];
        const PlkWord *form = level->forms + slot * words;
        for (size_t word = 0; word < words; word++) {
            live[word] |= form[word] & -(PlkWord)(use & USED);
            multiplied[word] |= form[word] & -(PlkWord)(use >> 1);
        }
        level->open[kept] = slot;
        kept += use & USED;
    }
    level->open_count = kept;

    size_t count = 0;
    for (size_t column = plk_packed_next(packed, live, 0); column < packed->columns;
         column = plk_packed_next(packed, live, column + 1))
        survey->live[count++] = (guint32)column;
    survey->live_count = count;
    while (count > 1 && !plk_row_get(packed->field, multiplied, survey->live[count - 1]))
        count--;
    survey->last_product = survey->live[count - 1];
    plk_solving_spend(packed->search, survey->terms * PLK_TERM_EFFORT + kept * words);
}
