/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the names in a printout to the unknowns of Algorithm 1. */
#pragma once

#include "core/system/private.h"
#include "core/system/statement.h"

/* Coordinates that a user's system may have, named or not. */
#define PLK_MAX_GIVEN_UNKNOWNS (1u << 20)

typedef enum {
    PLK_FIT_NONE,
    PLK_FIT_PARTIAL, /* each name stands for an unknown */
    PLK_FIT_WHOLE,   /* and each unknown has a name */
} PlkFit;

/* Reads the names that are not auxiliary, and fills in all of the section but its polynomials.
 * Where nothing fits, the error names the cause. Clear the section in any case. */
PlkFit plk_section_init(PlkGivenSection *section, const PlkStatement *statement, size_t index,
                        const PlkInstance *instance, PlkNaming naming, GError **error);

/* With an unknown for each name. */
void plk_section_init_named(PlkGivenSection *section, const PlkPrintedSystem *printed);

/* The polynomial with the unknown places[u] in the place of u. Each factor is multiplied by the
 * signs of its old and its new unknown. Either array of signs may be NULL. */
PlkPolynomial *plk_rename_unknowns(const PlkField *field, const PlkPolynomial *source,
                                   const PlkUnknown *places, const PlkElement *old_signs,
                                   const PlkElement *new_signs);
void plk_section_clear(PlkGivenSection *section);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkGivenSection, plk_section_clear)
