/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Building the claims of a verdict. Every function takes over the strings that it is given. */
#pragma once

#include "core/judge/inquiry.h"

/* An array that owns its PlkClaim. */
GPtrArray *plk_claims_new(void);

/* Both append a claim, and lend it. A cause that is there with this text is not added twice. */
PlkClaim *plk_claims_add(GPtrArray *claims, PlkClaimKind kind, char *text);
PlkClaim *plk_claims_add_cause(GPtrArray *claims, PlkCause cause, char *text);

/* Appends a step to the proof, and lends it until the next one. The formula may be NULL. */
PlkProofStep *plk_claim_step(PlkClaim *claim, char *text, char *formula);

/* The same with a subspace, which is copied. */
void plk_claim_show(PlkClaim *claim, char *text, const PlkMatrix *subspace);

/* Adds the equations, of PlkJudged, to those that the claim is about. */
void plk_claim_concern(PlkClaim *claim, const GPtrArray *equations);

/* Adds to the claims that these equations (of PlkJudged) span what the recipe gives; if they are
 * mixed, together with the other kind. */
void plk_claim_recipe(GPtrArray *claims, const PlkExamined *examined, const PlkRecipe *recipe,
                      const GPtrArray *equations, gboolean is_mixed);

/* "2–4, 7", for ascending equations of PlkJudged; and how many places those are, unless `count` is
 * NULL. The caller frees it, and the next three. */
char *plk_places_text(const GPtrArray *equations, size_t *count);

/* The equation as the user wrote it. */
char *plk_judged_text(const PlkSystem *system, const PlkJudged *judged);

/* The first few equations that a recipe gives, a line each, in the user's syntax. */
char *plk_recipe_text(const PlkExamined *examined, const PlkRecipe *recipe);

/* "U₃": the name of a listed codeword, as in the window. */
char *plk_codeword_name(size_t index);
