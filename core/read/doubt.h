/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A text is in doubt where two readings of it give different results. The reader then fails, with
 * an error whose message names the option that settles it. The error also carries both readings,
 * so that the window can show them and ask. */
#pragma once

#include <glib.h>

typedef struct {
    char *value;   /* of the option, for this reading */
    char *label;   /* translated, for a button: "Element Numbers" */
    char *preview; /* a few lines of what the text then says, for a monospaced font */
} PlkDoubtReading;

typedef struct {
    /* "header" and "packed" are answered through PlkAnswers. "integers" and "unknowns" are about a
     * system, and go into the members of PlkSystemChoices with these names. */
    const char *option;
    char *question; /* translated sentences that name no option */
    PlkDoubtReading readings[2];
} PlkDoubt;

/* NULL for any other error. It lives as long as the error, and is copied with it. */
const PlkDoubt *plk_error_doubt(const GError *error);

/* Takes over the doubt's strings. Always FALSE. */
gboolean plk_fail_in_doubt(GError **error, PlkDoubt doubt);

typedef enum {
    PLK_HEADER_OPEN,
    PLK_HEADER_YES,
    PLK_HEADER_NO,
} PlkHeader;

/* Whether each row is one integer, and if so which column is its highest digit in base q. */
typedef enum {
    PLK_PACKING_NONE,
    PLK_PACKING_FIRST_HIGH,
    PLK_PACKING_FIRST_LOW,
    PLK_PACKING_COUNT,
} PlkPacking;

/* What the user has settled about matrices in a text. Zeros settle nothing. */
typedef struct {
    PlkHeader header;
    PlkPacking packing;
} PlkAnswers;

/* `option` is "header" or "packed". The error lists the values that it takes. */
gboolean plk_answers_set(PlkAnswers *answers, const char *option, const char *value,
                         GError **error);
