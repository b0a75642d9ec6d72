/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The time and memory that one Gröbner computation may use. Effort counts about nanoseconds. */
#pragma once

#include <glib.h>

typedef struct {
    double allowance;
    double effort;
    double foreseen; /* the effort that it is known to be heading for */
    size_t bytes;
    gboolean stopped;
    gboolean out_of_memory;

    /* Hears of all effort, and stops the computation by returning FALSE. */
    gboolean (*listen)(guint64 effort, gpointer data);
    gpointer data;
} PlkMeter;

/* All three are FALSE once the computation has to stop. The second foresees that much more
 * effort, and stops at once where that is too much; the third counts bytes that the caller is about
 * to take. */
gboolean plk_meter_spend(PlkMeter *meter, guint64 effort);
gboolean plk_meter_affords(PlkMeter *meter, double effort);
gboolean plk_meter_hold(PlkMeter *meter, size_t bytes);

/* Allocations that are counted by a meter and freed together. */
typedef struct {
    PlkMeter *meter;
    GPtrArray *blocks;
    size_t bytes;
} PlkPool;

void plk_pool_init(PlkPool *pool, PlkMeter *meter);
void plk_pool_clear(PlkPool *pool);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkPool, plk_pool_clear)

/* Counts memory that is allocated elsewhere, until the pool is cleared. */
gboolean plk_pool_hold(PlkPool *pool, size_t bytes);

/* Never NULL: past the limit it only stops the meter, so ask for no more than a row at a time. */
guint32 *plk_pool_take(PlkPool *pool, size_t count);
