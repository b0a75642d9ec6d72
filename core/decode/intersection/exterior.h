/* Vectors indexed by the j-subsets of r ≤ 64 columns: the exterior powers of F_q^r.
 * Subsets are bit masks in colexicographic order, so those within the first c columns come first.
 */
#pragma once

#include "core/field/row.h"

#define PLK_EXTERIOR_MAX_LENGTH 64

typedef struct {
    size_t count;
    guint64 *masks;
    guint32 *joined; /* [index·r + column]: the index of that subset with the column added */
} PlkExteriorPower;

typedef struct {
    const PlkField *field;
    size_t length; /* r */
    size_t top;
    PlkExteriorPower *powers; /* for the grades 0 … top; the last has no `joined` */
} PlkExterior;

void plk_exterior_init(PlkExterior *exterior, const PlkField *field, size_t length, size_t top);
void plk_exterior_clear(PlkExterior *exterior);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkExterior, plk_exterior_clear)

size_t plk_exterior_index(const PlkExteriorPower *power, guint64 mask);

/* Whether sorting the column in, from the end of the subset, changes the sign. */
static inline gboolean plk_exterior_flips(guint64 mask, size_t column)
{
    return __builtin_parityll(mask >> column);
}

/* `forms` has a row of `words` words for each subset of that grade: linear forms in the Plücker
 * coordinates of W. This puts in `row` as the last row of W, and leaves forms of one grade less.
 * Subsets that meet `skipped` are left as they are. */
void plk_exterior_contract(const PlkExterior *exterior, size_t grade, PlkWord *contracted,
                           const PlkWord *forms, size_t words, const PlkElement *row,
                           guint64 skipped);

/* For a packed vector x of that grade that is 1 at the subset `leading` and 0 before it: the rows
 * of the only RREF that can have these coordinates, and its pivots. They are linear in x. */
void plk_exterior_rows(const PlkExterior *exterior, size_t grade, const PlkWord *x, size_t leading,
                       PlkElement *rows, size_t *pivots);

/* A line x + λ·direction of such vectors, with the rows of both; a NULL direction is zero. */
typedef struct {
    size_t grade;
    const size_t *pivots;
    const PlkWord *x;
    const PlkElement *x_rows;
    const PlkWord *direction;
    const PlkElement *direction_rows;
} PlkExteriorLine;

/* Finds a Plücker relation that does not hold along the whole line, as a polynomial in λ. FALSE
 * if there is none: then every point of the line is a subspace. */
gboolean plk_exterior_find_relation(const PlkExterior *exterior, const PlkExteriorLine *line,
                                    PlkElement polynomial[3]);
