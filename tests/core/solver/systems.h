/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded random systems, and their solutions by trying every point. */
#pragma once

#include "core/base/random.h"
#include "core/solver/solver.h"

#define MAX_UNKNOWNS 32

PlkPolynomial *random_polynomial(const PlkField *field, PlkRandom *random, size_t unknowns,
                                 size_t max_degree, size_t terms);

/* Short ones, of degree 4 at most. Every second system is made to vanish at one point, or few would
 * have a solution. */
GPtrArray *random_equations(const PlkField *field, PlkRandom *random, size_t unknowns,
                            size_t count);

/* Changes the constants so that all vanish at one random point. */
void plant_solution(const PlkField *field, PlkRandom *random, size_t unknowns,
                    GPtrArray *equations);

guint64 count_by_trying(const PlkSolverTask *task);
guint64 count_by_solver(const PlkSolverTask *task);

/* The solver counts that many, and visits each once. */
void check_solutions(PlkSolverTask task, guint64 expected);

/* The same for a set from solve_by_trying(), which may be of a projection. */
GHashTable *solve_by_trying(const PlkSolverTask *task);
void check_against(PlkSolverTask task, GHashTable *solutions);
