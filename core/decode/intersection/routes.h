/* The routes. Each finds all codewords that meet R in search->m dimensions or more, and leaves
 * their numbers in search->counts. docs/algorithms.md argues that each is complete.
 * A cost is in seconds, and INFINITY where the route does not apply or would not fit in memory. */
#pragma once

#include "core/decode/decode.h"
#include "core/decode/intersection/search.h"

/* Any linear code: counts the codewords through each subspace of R. */
double plk_linear_cost(const PlkSearch *search);
gboolean plk_linear_run(PlkSearch *search, GError **error);

/* Any linear code of few dimensions: solves the error's minors for the message. For a cost above
 * `to_beat`, a lower bound will do. */
double plk_minrank_cost(const PlkSearch *search, double to_beat);
gboolean plk_minrank_run(PlkSearch *search, GError **error);

/* These three need a code that is linear over F_{q^ℓ}, and K < m ≤ left_rank. */
double plk_interpolation_cost(const PlkSearch *search);
gboolean plk_interpolation_run(PlkSearch *search, GError **error);

double plk_guess_cost(const PlkSearch *search);
gboolean plk_guess_run(PlkSearch *search, GError **error);

/* `nearest` is the A of a codeword known to meet R in that many dimensions; 0 for none. `route` is
 * one of the three that stand for this one. */
double plk_support_cost(const PlkSearch *search);
gboolean plk_support_run(PlkSearch *search, const PlkWord *nearest, size_t intersection,
                         PlkRoute route, GError **error);

/* For such a code, with the counts above K known: the codewords that meet R in only
 * part->min_intersection to K dimensions. They are counted by a formula. */
double plk_levels_cost(const PlkSearch *search);
gboolean plk_levels_run(PlkSearch *search, GError **error);
