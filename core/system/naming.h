/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the names in a printout to the unknowns of Algorithm 1. */
#pragma once

#include "core/system/private.h"

/* Coordinates that a user's system may have, named or not. */
#define PLK_MAX_GIVEN_UNKNOWNS (1u << 20)

typedef enum {
    PLK_FIT_NONE,
    PLK_FIT_PARTIAL, /* each name stands for an unknown */
    PLK_FIT_WHOLE,   /* and each unknown has a name */
} PlkFit;

/* Fills in all of the section but its polynomials. The instance may be NULL for free unknowns.
 * Where nothing fits, the error names the cause. Clear the section in any case. */
PlkFit plk_section_init(PlkGivenSection *section, const PlkPrintout *printout, size_t index,
                        const PlkInstance *instance, PlkNaming naming, GError **error);
void plk_section_clear(PlkGivenSection *section);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkGivenSection, plk_section_clear)
