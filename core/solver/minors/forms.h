/* The matrix of a family of minors, as packed forms that follow the search. */
#pragma once

#include "core/solver/search.h"

/* Of the matrix at one level. */
#define PLK_MAX_FORMS_BYTES (1u << 25)

/* The matrix reduced by the first `rank` rows of the echelon form. Most branches fail within a
 * few columns, so an entry is reduced only when it is asked for. */
typedef struct {
    size_t rank;
    guint64 epoch;
    guint64 *stamps;
    PlkWord *entries;
} PlkFormsLevel;

/* It has no more rows than columns. Its minors vanish where its rank is at most `bound`. */
typedef struct {
    const PlkAffine *affine;
    size_t rows;
    size_t columns;
    size_t bound;
    size_t span; /* how many independent forms its entries have at level 0 */
    PlkFormsLevel *levels;
} PlkForms;

/* The claim that row + Σ factors[i]·(row basis[i]) = 0, in the matrix at this level. */
typedef struct {
    size_t level;
    size_t row;
    size_t taken;
    const size_t *basis;
    PlkElement *factors;
} PlkDependence;

/* Takes the task's minors, without the rows that are constant. FALSE where those alone have too
 * high a rank, or the search stops. */
gboolean plk_forms_init(PlkForms *forms, PlkSolving *search);
void plk_forms_clear(PlkForms *forms);

/* Makes the level that of the echelon form as it stands. FALSE beyond the memory limit. */
gboolean plk_forms_begin_level(PlkForms *forms, size_t level);
const PlkWord *plk_forms_entry(PlkForms *forms, size_t level, size_t row, size_t column);

/* Writes the left side of the dependence in one column. */
void plk_forms_combine(PlkForms *forms, PlkWord *sum, const PlkDependence *of, size_t column);
