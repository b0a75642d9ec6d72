/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The facts of a verdict in words: what is false, lucky, missing and spurious. */
#pragma once

#include "core/judge/inquiry.h"

/* Of a verdict that has all but its headline and its claims. The caller frees it. */
char *plk_headline(const PlkSystemVerdict *verdict);

/* Appends the claims for those facts. */
void plk_claim_facts(GPtrArray *claims, const PlkInquiry *inquiry, const PlkSystemVerdict *verdict);

/* Appends the claim that no cause is known, for a system that is not the list. */
void plk_claim_no_cause(GPtrArray *claims, const PlkInquiry *inquiry,
                        const PlkSystemVerdict *verdict);
