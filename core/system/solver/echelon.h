/* A stack of linear equations in echelon form, and so the affine space of their solutions.
 * A form is a packed row with a column for each unknown and a last one for the constant. */
#pragma once

#include "field/row.h"
#include "system/polynomial.h"
#include "system/step.h"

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
} PlkEchelon;

typedef enum {
    PLK_PUSH_NEW,
    PLK_PUSH_REDUNDANT,
    PLK_PUSH_CONTRADICTION,
} PlkPush;

/* The unknowns in `kept` take the last columns, the first of them the very last, so an equation
 * is solved for them only if it has no others. */
PlkEchelon *plk_echelon_new(const PlkField *field, size_t unknowns, const PlkUnknown *kept,
                            size_t kept_length);
void plk_echelon_free(PlkEchelon *echelon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkEchelon, plk_echelon_free)

static inline PlkWord *plk_echelon_row(const PlkEchelon *echelon, size_t row)
{
    return echelon->rows + row * echelon->words;
}

/* Where to write the next equation. */
static inline PlkWord *plk_echelon_top(const PlkEchelon *echelon)
{
    return plk_echelon_row(echelon, echelon->rank);
}

static inline PlkElement plk_echelon_constant(const PlkEchelon *echelon, const PlkWord *form)
{
    return plk_row_get(echelon->field, form, echelon->unknowns);
}

static inline gboolean plk_echelon_is_constant(const PlkEchelon *echelon, const PlkWord *form)
{
    return plk_row_leading(echelon->field, form, echelon->words) >= echelon->unknowns;
}

/* Clears the pivots of the rows first … last − 1 from the form. */
void plk_echelon_reduce(const PlkEchelon *echelon, PlkWord *form, size_t first, size_t last);

/* Adds "top = 0", where the top is already reduced by the rows before `first`. */
PlkPush plk_echelon_push(PlkEchelon *echelon, size_t first);

/* Both take a polynomial of degree 1 at most. */
void plk_echelon_load(const PlkEchelon *echelon, PlkWord *form, const PlkPolynomial *linear);
PlkPush plk_echelon_push_polynomial(PlkEchelon *echelon, const PlkPolynomial *linear);

/* Replaces the polynomial by the form; tidy. */
void plk_echelon_unload(const PlkEchelon *echelon, PlkPolynomial *linear, const PlkWord *form);

/* The row that is solved for the unknown, or PLK_NONE for a free one. */
size_t plk_echelon_solving_row(const PlkEchelon *echelon, PlkUnknown unknown);

/* Completes values[unknown] of the free unknowns to a solution; with `constant` 0 instead of 1,
 * to a direction of the space. */
void plk_echelon_complete(const PlkEchelon *echelon, PlkElement constant, PlkElement *values);
