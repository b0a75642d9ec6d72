/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A monic polynomial, kept as the rule "lead → tail" that rewrites its largest monomial. */
#pragma once

#include "core/field/field.h"
#include "core/solver/groebner/monomials.h"

/* The polynomial is lead − Σ coefficients[i]·monomials[i], with the monomials numbered by some
 * table. An equation as it was given has PLK_NO_MONOMIAL for its lead, and its terms in any order.
 *
 * Dense rules of one matrix have one list of monomials between them, of which each takes an end,
 * with zeros among its coefficients. A multiple of that list is then looked up once for all. */
typedef struct {
    guint32 lead;
    guint32 length;
    const guint32 *monomials;
    const PlkElement *coefficients;
    guint32 list_length; /* 0 where the list is its own */
    guint32 list;        /* the list's number in the basis */
} PlkRule;
