/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A usual mistake as a recipe: the equations of one kind of some system, with other unknowns put in
 * their places. Nothing is written out until it is asked for. */
#pragma once

#include "core/judge/cause.h"
#include "core/judge/standard.h"

typedef struct {
    PlkCause cause; /* PLK_CAUSE_COUNT for no mistake */
    PlkKind kind;
    gboolean is_unusual; /* it assumes that R was completed to T in another way than ours */
    PlkSystem *source;
    PlkUnknown *places; /* what each unknown becomes, and with which sign; or NULL */
    PlkElement *signs;
    PlkUnknown *origins; /* the way back */
    char *advice;
} PlkRecipe;

/* First the equations of that kind of Algorithm 1's system as they are, then each mistake. The
 * array owns them. */
GPtrArray *plk_recipes(const PlkSystem *system, PlkKind kind);

/* NULL where the equation is beyond the limits. */
PlkPolynomial *plk_recipe_equation(const PlkRecipe *recipe, guint64 index);

/* The span of all its equations in the cell. NULL once the work is stopped, or as soon as one lies
 * outside `within`, which may be NULL. */
PlkPolynomialSpan *plk_recipe_span(const PlkRecipe *recipe, const PlkPolynomialSpan *within,
                                   const PlkWork *work);

/* What was meant by an equation with this mistake; NULL where that needs more than renaming. */
PlkPolynomial *plk_recipe_undo(const PlkRecipe *recipe, const PlkPolynomial *polynomial);
