/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* F_q^n as the field F_{q^n}, on the basis 1, α, …, α^(n−1) of the default modulus. Matrices act on
 * row vectors from the right. Each function returns a new one. */
#pragma once

#include "core/base/work.h"
#include "core/space/matrix.h"

typedef struct PlkSinger PlkSinger;

/* An error unless q^n < 2^64: the group's order is factored. */
PlkSinger *plk_singer_new(const PlkField *field, size_t n, const PlkWork *work, GError **error);
void plk_singer_free(PlkSinger *singer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSinger, plk_singer_free)

/* Multiplication by α if that is primitive, else by the first primitive element after it. */
PlkMatrix *plk_singer_cycle(const PlkSinger *singer);

/* x ↦ x^q */
PlkMatrix *plk_singer_frobenius(const PlkSinger *singer);

/* The RREF of the subfield F_{q^k}, for a divisor k of n. */
PlkMatrix *plk_singer_subfield(const PlkSinger *singer, size_t k);
