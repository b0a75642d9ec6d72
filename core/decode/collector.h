/* Gathers what the engines find: it counts all, and keeps the first in the list's order.
 * Threads may share one. An `intersection` is dim(U ∩ R). */
#pragma once

#include "core/decode/list.h"

typedef struct PlkCollector PlkCollector;

/* The most codewords that fit in the memory of a list. A larger limit counts as this. */
size_t plk_collector_capacity(const PlkCode *code);

/* Seconds to keep the part's share of a list of the usual length. */
double plk_collector_cost(const PlkPart *part, size_t limit);

PlkCollector *plk_collector_new(const PlkInstance *instance, size_t limit);
void plk_collector_free(PlkCollector *collector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCollector, plk_collector_free)

/* Adds to the exact counts. Each codeword is counted once, whether or not it is kept. */
void plk_collector_count(PlkCollector *collector, size_t intersection, const fmpz_t count);

/* Keeps the codeword with these packed rows of A, if it is among the first, and counts nothing.
 * Offering it again does no harm. */
void plk_collector_keep(PlkCollector *collector, const PlkPart *part, const PlkWord *rows,
                        size_t intersection);

/* Whether such a codeword would be among the first. With NULL rows, whether any could be. */
gboolean plk_collector_wants(PlkCollector *collector, const PlkPart *part, const PlkWord *rows,
                             size_t intersection);

/* Whether one would be kept without displacing another that is as near. */
gboolean plk_collector_has_room(PlkCollector *collector, size_t intersection);

/* Names the route taken, with a static string. Without one, the list has the engine's name. */
void plk_collector_set_method(PlkCollector *collector, const char *method);

/* Moves all that was gathered into a new list. */
PlkList *plk_collector_finish(PlkCollector *collector, PlkEngine engine);
