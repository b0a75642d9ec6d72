/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/meter.h"

#include "core/base/bounds.h"

#define BYTES_PER_ALLOCATION 24

gboolean plk_meter_spend(PlkMeter *meter, guint64 effort)
{
    meter->effort += (double)effort;
    if (!meter->listen(effort, meter->data))
        meter->stopped = TRUE;
    meter->stopped |= meter->effort > meter->allowance;
    return !meter->stopped;
}

gboolean plk_meter_affords(PlkMeter *meter, double effort)
{
    meter->foreseen = meter->effort + effort;
    meter->stopped |= meter->foreseen > meter->allowance;
    return !meter->stopped;
}

gboolean plk_meter_hold(PlkMeter *meter, size_t bytes)
{
    meter->bytes += bytes;
    if (meter->bytes > PLK_MAX_SEARCH_BYTES)
        meter->stopped = meter->out_of_memory = TRUE;
    return !meter->stopped;
}

void plk_pool_init(PlkPool *pool, PlkMeter *meter)
{
    *pool = (PlkPool){meter, g_ptr_array_new_full(32, g_free), 0};
}

void plk_pool_clear(PlkPool *pool)
{
    if (pool->meter)
        pool->meter->bytes -= pool->bytes;
    pool->bytes = 0;
    g_clear_pointer(&pool->blocks, g_ptr_array_unref);
}

gboolean plk_pool_hold(PlkPool *pool, size_t bytes)
{
    pool->bytes += bytes;
    return plk_meter_hold(pool->meter, bytes);
}

guint32 *plk_pool_take(PlkPool *pool, size_t count)
{
    guint32 *block = g_new(guint32, count + 1);
    g_ptr_array_add(pool->blocks, block);
    plk_pool_hold(pool, count * sizeof *block + BYTES_PER_ALLOCATION);
    return block;
}
