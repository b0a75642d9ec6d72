/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/ways.h"

static const char *const names[PLK_WAY_COUNT] = {
    [PLK_WAY_BRANCH] = "branch",
    [PLK_WAY_ROOTS] = "roots",
    [PLK_WAY_QUADRICS] = "quadrics",
    [PLK_WAY_GROEBNER] = "groebner",
    [PLK_WAY_GUESS] = "guess",
    [PLK_WAY_CHARTS] = "charts",
    [PLK_WAY_PARTS] = "parts",
    [PLK_WAY_FACTORS] = "factors",
    [PLK_WAY_ISOLATED] = "isolated",
    [PLK_WAY_COMPLEMENT] = "complement",
    [PLK_WAY_MINORS] = "minors",
    [PLK_WAY_PACKED] = "packed",
    [PLK_WAY_SHORTEN] = "shorten",
    [PLK_WAY_SIEVE] = "sieve",
    [PLK_WAY_GRAY] = "gray",
    [PLK_WAY_LANES] = "lanes",
    [PLK_WAY_CANCELLATION] = "cancellation",
};

void plk_solver_statistics_add(PlkSolverStatistics *sum, const PlkSolverStatistics *part)
{
    for (PlkWay way = 0; way < PLK_WAY_COUNT; way++)
        sum->uses[way] += part->uses[way];
    sum->nodes += part->nodes;
    sum->matrices += part->matrices;
    sum->degree = MAX(sum->degree, part->degree);
    sum->rows = MAX(sum->rows, part->rows);
    sum->columns = MAX(sum->columns, part->columns);
}

void plk_solver_statistics_note(PlkSolverStatistics *statistics, const PlkMatrixStep *matrix)
{
    PlkSolverStatistics one = {
        .matrices = 1, .degree = matrix->degree, .rows = matrix->rows, .columns = matrix->columns};
    plk_solver_statistics_add(statistics, &one);
}

static void append(GArray *list, PlkWay way, const char *name, guint64 value)
{
    PlkSolverCounter counter = {names[way], name, value};
    g_array_append_val(list, counter);
}

GArray *plk_solver_statistics_list(const PlkSolverStatistics *statistics)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(PlkSolverCounter));
    for (PlkWay way = 0; way < PLK_WAY_COUNT; way++) {
        append(list, way, "uses", statistics->uses[way]);
        if (way == PLK_WAY_BRANCH)
            append(list, way, "nodes", statistics->nodes);
        if (way == PLK_WAY_GROEBNER) {
            append(list, way, "matrices", statistics->matrices);
            append(list, way, "degree", statistics->degree);
            append(list, way, "rows", statistics->rows);
            append(list, way, "columns", statistics->columns);
        }
    }
    return list;
}
