/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is said about a row of the list, beside its equation or title. The picture of the row and
 * the words for a screen reader both come from here. */
#pragma once

#include "ui/draw/flash.h"
#include "ui/equations/debugger.h"
#include "ui/equations/equation-rows.h"

typedef struct {
    const PlkEquationRows *rows;
    const PlkNeeded *needed;     /* or NULL */
    const PlkSuspects *suspects; /* or NULL */
    PlkMarked marked;            /* among those */
    const PlkSystemChoices *choices;
    gboolean has_switches;
    const PlkFlash *flash; /* marks the fresh ones */
    guint64 widest_number; /* of the equations on screen */
} PlkRowPainter;

typedef enum {
    PLK_TONE_QUIET, /* small and dim, and left out where there is little room; the rest are badges
                     */
    PLK_TONE_PLAIN,
    PLK_TONE_ACCENT,
    PLK_TONE_GOOD,
    PLK_TONE_WARNING,
    PLK_TONE_BAD,
} PlkTone;

typedef struct {
    char *text; /* translated */
    PlkTone tone;
} PlkMark;

/* Of PlkMark. `row` is NULL for a heading. */
GArray *plk_row_marks(const PlkRowPainter *painter, PlkPlace place, const PlkEquationRow *row);

/* "3", or "2 of 3" where some are off. The caller frees it. */
char *plk_section_count_text(const PlkSystem *system, const PlkSection *section);

/* "should be", "should be left out" or "also needs". */
const char *plk_repair_verb(const PlkOutline *outline, PlkPlace place);

/* The caller frees it. */
char *plk_row_describe(const PlkRowPainter *painter, guint64 row);
