/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* At one node of the support route: the kernel of the linear equations, and the ways to find the
 * subspaces in it. */
#pragma once

#include "core/decode/decode.h"
#include "core/decode/intersection/sieve.h"
#include "core/decode/intersection/support-cost.h"
#include "core/decode/pace.h"

/* What the threads of one search share. */
typedef struct {
    PlkSearch *search;
    PlkRoute route;    /* tests force one way to search a kernel by it */
    gboolean is_inner; /* looks only for the nearer codewords of another search */
    size_t t;
    size_t form_words;
    PlkExterior exterior;
    PlkWord *forms;
    GPtrArray *known; /* the supports of the errors of codewords that are listed already */
    PlkSupportCosts costs;
    GError *failure; /* the solver's first */
} PlkSupport;

/* From the codewords that were listed as ones that may be found again. */
void plk_support_collect_known(PlkSupport *support);

/* One thread's. */
typedef struct {
    PlkSupport *support;
    PlkSieve sieve;
    PlkWord **forms;      /* after each number of fixed rows */
    PlkEchelon *echelons; /* likewise; each is set up on first use */
    GArray *vectors;      /* of words; a basis, by descending leading index */
    GArray *leading;      /* of size_t */
    PlkWord *point;
    PlkElement *rows; /* of W: the fixed ones, then those of the point, then a direction's */
    size_t pivots[PLK_EXTERIOR_MAX_LENGTH];
    PlkElement factors[PLK_EXTERIOR_MAX_LENGTH];

    /* The node in hand. */
    size_t depth;
    size_t grade;
    size_t vector_words;
    guint64 fixed_pivots;
    size_t pivot_end; /* a point belongs to it only if its pivots all come before this */
    PlkPace pace;
    guint64 lines; /* of points that have been tried */
} PlkKernel;

/* As a walk calls them, with the PlkSupport. */
gpointer plk_kernel_new(gpointer data);
void plk_kernel_free(gpointer state);

/* Moves to a node, or with NULL to the root. */
void plk_kernel_enter(PlkKernel *kernel, const PlkWalkNode *node);

/* Computes the basis from the node's forms. */
void plk_kernel_find(PlkKernel *kernel);

/* Whether fixing one more row is cheaper than spending that long on the kernel. */
gboolean plk_kernel_branching_is_cheaper(const PlkKernel *kernel, double seconds);

/* Makes it smaller where linearising pays. FALSE where that was not tried. */
gboolean plk_kernel_linearise(PlkKernel *kernel);

/* Lists the codewords of its subspaces, by trying its points or with the solver. FALSE once the
 * solver has failed. */
double plk_kernel_search_cost(const PlkKernel *kernel);
gboolean plk_kernel_search(PlkKernel *kernel);
