/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mistakes that a verdict can prove. docs/verdict.md describes each. */
#pragma once

typedef enum {
    PLK_CAUSE_SIGN,
    PLK_CAUSE_PADDING,
    PLK_CAUSE_ORDER,
    PLK_CAUSE_INVERSE,
    PLK_CAUSE_TRANSPOSE,
    PLK_CAUSE_RADIUS,
    PLK_CAUSE_SHUFFLE,
    PLK_CAUSE_NORMALISATION,
    PLK_CAUSE_DROPPED,
    PLK_CAUSE_CONVENTION,
    PLK_CAUSE_CODE,
    PLK_CAUSE_CHART,
    PLK_CAUSE_COUNT,
} PlkCause;

const char *plk_cause_name(PlkCause cause);
