/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What trials of the channel add up to, and how sure that makes a rate. */
#pragma once

#include "core/base/count.h"

/* Plain data. The tallies of runs with different seeds add up. Start from zero. */
typedef struct {
    guint64 trials;
    guint64 listed;     /* the sent word was within the list */
    guint64 unique;     /* and alone in it */
    double list_length; /* the sum of the lists' sizes; infinite beyond a double's range */
} PlkTally;

/* How many trials gave a list of each length: from fmpz * to guint64 *, by ascending length. */
typedef GTree PlkLengths;

PlkLengths *plk_lengths_new(void);
void plk_lengths_add(PlkLengths *lengths, const fmpz_t length, guint64 trials);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkLengths, g_tree_unref)

/* An observed rate, with Clopper and Pearson's exact interval at 95 % confidence. */
typedef struct {
    double value;
    double low;
    double high;
} PlkRate;

/* For 0 < trials. It takes time in proportion to the square root of the trials. */
PlkRate plk_rate(guint64 hits, guint64 trials);

/* Translated: "12.5 %", and "10.2 to 15.1 %" rounded outwards. They have the digits that it takes
 * to read 0 or 100 only where that is exact. The caller frees them. */
char *plk_rate_text(PlkRate rate);
char *plk_rate_interval_text(PlkRate rate);
