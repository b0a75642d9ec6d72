/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The state of the packed search, which multiplies nothing out. An equation stays the sum of
 * products that it was given as. Each unknown in it is a *slot*, which holds that unknown's value
 * as a linear form in the free unknowns, the *columns*. A slot is *open* until its form is
 * constant, and an equation is linear once none of its terms has two open slots. */
#pragma once

#include "core/solver/search.h"

#define PLK_OPEN 0xff      /* in place of a slot's value: its form is not constant */
#define PLK_MAX_SIFTED 128 /* free unknowns of the order, for a sieve */
#define PLK_SLOT_ONE 0     /* the constant 1, which fills up short terms */

/* Effort is counted in about nanoseconds. */
#define PLK_TERM_EFFORT 2

#define PLK_ALWAYS_INLINE static inline __attribute__((always_inline))

/* A term is its coefficient and then `degree` slots. */
typedef struct {
    const PlkPending *source;
    const guint32 *terms;
    const guint32 *end;
    size_t degree;
} PlkPackedEquation;

typedef struct {
    const PlkPackedEquation *equation;
    const guint32 *watch; /* the terms before this one are linear */
} PlkWatched;

/* The state at one node of the tree. Only the slots in `open` have a form that is up to date; any
 * other has a value, or stands only in terms that are zero. */
typedef struct {
    PlkWord *forms;
    guint8 *values;
    guint32 *open;
    size_t open_count;
    PlkWatched *pending;
    size_t pending_count;
} PlkLevel;

/* What is left at a node. It holds until the next survey. */
typedef struct {
    size_t terms;  /* that are not zero */
    size_t degree; /* the most open factors of a term */
    size_t live_count;
    guint32 *live;       /* the columns that those terms depend on, ascending */
    size_t last_product; /* the last of them that a product of open slots depends on */
} PlkSurvey;

typedef struct {
    PlkSolving *search;
    const PlkField *field;
    guint lane_shift;
    size_t words; /* of a form, whose very last lane is its constant */
    size_t slots;
    size_t columns;
    size_t *affine_columns; /* of each column; they keep their order */
    size_t first_ordered;   /* the columns from this one on are in the task's order */
    gboolean has_order;     /* every free unknown of that order is a column */
    size_t equation_count;
    PlkPackedEquation *equations;
    guint32 *terms;
    GPtrArray *levels;

    /* The linear equations along the present path, in echelon form. The search's own form has only
     * the first of them, until plk_packed_publish(). */
    PlkWord *rows;
    size_t rank;
    size_t applied; /* how many of them the forms have taken in */
    guint32 *pivots;
    guint32 *row_of;
    PlkWord *pivot_mask; /* of the others */
    size_t affine_rank;  /* before the first */
    size_t dimension;    /* that is counted, before the first */

    PlkSurvey survey;
    guint8 *uses;
    PlkWord *unions;
    PlkWord *samples; /* of lanes.c */
} PlkPacked;

/* With level 0 filled in. NULL where it would be too large. */
PlkPacked *plk_packed_new(PlkSolving *search, const GArray *pending);
void plk_packed_free(PlkPacked *packed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPacked, plk_packed_free)

/* NULL beyond the memory limit. */
PlkLevel *plk_packed_level(PlkPacked *packed, size_t depth);

static inline PlkWord *plk_packed_form(const PlkPacked *packed, const PlkLevel *level, size_t slot)
{
    return level->forms + slot * packed->words;
}

static inline size_t plk_packed_constant_lane(const PlkPacked *packed)
{
    return (packed->words * 64 >> packed->lane_shift) - 1;
}

/* The first column from this one on that is not zero; at least `columns` if there is none. */
static inline size_t plk_packed_next(const PlkPacked *packed, const PlkWord *form, size_t column)
{
    size_t bit = column << packed->lane_shift;
    for (size_t word = bit / 64; word < packed->words; word++, bit = 0) {
        PlkWord rest = form[word] & (G_MAXUINT64 << (bit % 64));
        if (rest)
            return (word * 64 + (size_t)__builtin_ctzll(rest)) >> packed->lane_shift;
    }
    return packed->columns;
}

/* How many factors of the term are open; 0 also for a term that is zero. */
PLK_ALWAYS_INLINE size_t plk_packed_open_factors(const guint8 *values, const guint32 *term,
                                                 size_t degree)
{
    size_t open = 0;
    for (size_t i = 1; i <= degree; i++) {
        if (!values[term[i]])
            return 0;
        open += values[term[i]] == PLK_OPEN;
    }
    return open;
}

/* Where to write the next linear equation, zeroed. */
PlkWord *plk_packed_top(PlkPacked *packed);

/* Adds "top = 0", in columns that are free in the forms. FALSE for a contradiction. */
gboolean plk_packed_push(PlkPacked *packed);

/* Adds that these free columns have these values. */
void plk_packed_assign(PlkPacked *packed, const guint32 *columns, const guint8 *values,
                       size_t count);

/* Takes back the equations from this one on. */
void plk_packed_retract(PlkPacked *packed, size_t rank);

/* Makes `level` the parent, which it may be, with the new linear equations and all that they lead
 * to. FALSE for a contradiction. */
gboolean plk_packed_propagate(PlkPacked *packed, PlkLevel *level, const PlkLevel *parent);

/* Fills in the survey, and closes the slots that no longer matter. */
void plk_packed_survey(PlkPacked *packed, PlkLevel *level);

/* Brings the search's echelon form and its substitution up to date. */
void plk_packed_publish(PlkPacked *packed);

/* The equation in the free unknowns; NULL where that is too long. Publish first. */
PlkPolynomial *plk_packed_multiply_out(PlkPacked *packed, const PlkPackedEquation *equation,
                                       guint64 max_products);

/* Every point of the linear equations is a solution. */
void plk_packed_accept(PlkPacked *packed);

/* The same with a value for each of these free columns, or for each live one. */
void plk_packed_accept_point(PlkPacked *packed, const guint32 *columns, const guint8 *values,
                             size_t count);

static inline void plk_packed_accept_live(PlkPacked *packed, const guint8 *values)
{
    plk_packed_accept_point(packed, packed->survey.live, values, packed->survey.live_count);
}

/* Counts such points, each with values for that many counted columns, where nobody asks which. */
void plk_packed_count_points(PlkPacked *packed, guint64 points, size_t columns);
