/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Ferrers diagrams, and rank-metric codes on them. */
#pragma once

#include "core/base/bounds.h"
#include "core/code/component.h"

/* The free entries of a cell, in the k × dots[0] matrix A. Each row's lie at its right end. */
typedef struct {
    size_t k;
    size_t dots[PLK_MAX_K]; /* of each row; never more than in the row above */
} PlkFerrers;

PlkFerrers plk_ferrers_of(const size_t *pivots, size_t n, size_t k);

/* Etzion and Silberstein's bound on the dimension of a code of rank distance δ on the diagram. */
size_t plk_ferrers_bound(const PlkFerrers *diagram, size_t delta);

/* Keeps the Gabidulin codes that the diagrams of one skeleton share. */
typedef struct PlkFerrersCodes PlkFerrersCodes;

PlkFerrersCodes *plk_ferrers_codes_new(const PlkField *field, size_t delta);
void plk_ferrers_codes_free(PlkFerrersCodes *codes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkFerrersCodes, plk_ferrers_codes_free)

/* The cell on these pivots, with a code of rank distance δ on its diagram. Saved files rely on its
 * rule, which docs/codes.md states. */
PlkComponent *plk_ferrers_component(PlkFerrersCodes *codes, const size_t *pivots, size_t n,
                                    size_t k, const PlkWork *work, GError **error);
