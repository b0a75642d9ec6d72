/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Received spaces that are likely to meet many codewords in m dimensions. Each function returns k
 * independent rows, or NULL where it does not apply to the code. */
#pragma once

#include "core/code/code.h"

/* The graph of σ^power, for a Gabidulin code and K ≤ power < k. It lists a codeword for each
 * subspace whose polynomial has no other term above the code's degree. */
PlkMatrix *plk_candidate_power(const PlkCode *code, size_t power);

/* A space that holds m dimensions of each of these codewords, in their order, as far as they fit.
 * It prefers the vectors of `old`. */
PlkMatrix *plk_candidate_woven(const PlkCode *code, size_t m, const GPtrArray *words,
                               const PlkMatrix *old, PlkRandom *random);

/* A space [I | Y] that agrees with some word of the first component on each of as many subspaces
 * of F_q^k as can be had: first where `old` meets these codewords, then random ones. For each
 * subspace that is a linear condition on Y. */
PlkMatrix *plk_candidate_prescribed(const PlkCode *code, size_t m, const GPtrArray *words,
                                    const PlkMatrix *old, PlkRandom *random);
double plk_candidate_prescribed_cost(const PlkCode *code, size_t words);
