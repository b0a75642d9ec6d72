/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A user's text as systems over F_q, with their auxiliary unknowns marked. */
#pragma once

#include "core/system/given.h"

/* One system of a printout, with names of its own. It borrows from the printout. */
typedef struct {
    PlkPrintedSystem printed;
    GPtrArray *new_names; /* those of its names that the printout lacks */
} PlkStated;

/* With the source's equations, and no names yet. */
PlkStated *plk_stated_new(const PlkPrintedSystem *source);
void plk_stated_free(PlkStated *stated);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkStated, plk_stated_free)

void plk_stated_add_name(PlkStated *stated, const PlkName *name, gboolean is_auxiliary);
void plk_stated_add_new_name(PlkStated *stated, const char *text, gboolean is_auxiliary);

typedef struct PlkStatement {
    PlkPrintout *printout;
    PlkNaming naming; /* that the user or the field asks for; PLK_NAMING_COUNT for none */
    size_t descent;   /* equations over F_q for each printed one: 1, or ℓ */
    gboolean has_auxiliary;

    /* Of PlkStated, for each section: all of it, and with only the names that are not auxiliary. */
    GPtrArray *wholes;
    GPtrArray *mains;
} PlkStatement;

/* Reads choices->given. The instance may be NULL. */
PlkStatement *plk_statement_new(const PlkField *field, const PlkInstance *instance,
                                const PlkSystemChoices *choices, const PlkWork *work,
                                GError **error);
void plk_statement_free(PlkStatement *statement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkStatement, plk_statement_free)

static inline PlkStated *plk_statement_whole(const PlkStatement *statement, size_t section)
{
    return statement->wholes->pdata[section];
}

static inline const PlkPrintedSystem *plk_statement_main(const PlkStatement *statement,
                                                         size_t section)
{
    return &((const PlkStated *)statement->mains->pdata[section])->printed;
}
