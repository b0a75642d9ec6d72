/* A stack of linear equations in echelon form, and so the affine space of their solutions. Unlike
 * field/echelon.h it names its unknowns, and can reduce a form by only the latest equations.
 * A form is a packed row with a column for each unknown and a last one for the constant. */
#pragma once

#include "core/field/row.h"
#include "core/polynomial/polynomial.h"
#include "core/solver/step.h"

/* A row leads with 1, is zero at the pivots of those before it, and never changes, so lowering
 * `rank` takes back the latest equations. */
typedef struct {
    const PlkField *field;
    size_t unknowns;
    size_t words; /* of a form */
    size_t rank;
    PlkWord *rows;
    size_t *pivots;
    size_t *row_of; /* for each column: the row that last had it as its pivot */
    size_t *column_of;
    PlkUnknown *unknown_at;
} PlkAffine;

typedef enum {
    PLK_PUSH_NEW,
    PLK_PUSH_REDUNDANT,
    PLK_PUSH_CONTRADICTION,
} PlkPush;

/* The unknowns in `kept` take the last columns, the first of them the very last, so an equation
 * is solved for them only if it has no others. */
PlkAffine *plk_affine_new(const PlkField *field, size_t unknowns, const PlkUnknown *kept,
                          size_t kept_length);
void plk_affine_free(PlkAffine *affine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkAffine, plk_affine_free)

/* The most unknowns that the solver takes over this field. */
size_t plk_solver_max_unknowns(const PlkField *field);

static inline PlkWord *plk_affine_row(const PlkAffine *affine, size_t row)
{
    return affine->rows + row * affine->words;
}

/* Where to write the next equation. */
static inline PlkWord *plk_affine_top(const PlkAffine *affine)
{
    return plk_affine_row(affine, affine->rank);
}

static inline PlkElement plk_affine_constant(const PlkAffine *affine, const PlkWord *form)
{
    return plk_row_get(affine->field, form, affine->unknowns);
}

static inline gboolean plk_affine_is_constant(const PlkAffine *affine, const PlkWord *form)
{
    return plk_row_leading(affine->field, form, affine->words) >= affine->unknowns;
}

/* The first column from `column` on that is not zero; at least `unknowns` if there is none. */
size_t plk_affine_next(const PlkAffine *affine, const PlkWord *form, size_t column);

/* Clears the pivots of the rows first … last − 1 from the form. */
void plk_affine_reduce(const PlkAffine *affine, PlkWord *form, size_t first, size_t last);

/* Adds "top = 0", where the top is already reduced by the rows before `first`. */
PlkPush plk_affine_push(PlkAffine *affine, size_t first);

/* Both take a polynomial of degree 1 at most. */
void plk_affine_load(const PlkAffine *affine, PlkWord *form, const PlkPolynomial *linear);
PlkPush plk_affine_push_polynomial(PlkAffine *affine, const PlkPolynomial *linear);

/* Replaces the polynomial by the form; tidy. */
void plk_affine_unload(const PlkAffine *affine, PlkPolynomial *linear, const PlkWord *form);

/* The row that is solved for the unknown, or PLK_NONE for a free one. */
size_t plk_affine_solving_row(const PlkAffine *affine, PlkUnknown unknown);

/* Completes values[unknown] of the free unknowns to a solution; with `constant` 0 instead of 1,
 * to a direction of the space. */
void plk_affine_complete(const PlkAffine *affine, PlkElement constant, PlkElement *values);
