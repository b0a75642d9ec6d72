/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/klein.h"

#include "core/base/error.h"
#include "core/picture/vectors.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

#define N 4
#define K 2

gboolean plk_klein_check(const PlkCode *code, GError **error)
{
    if (code->spec.q != 2 || code->spec.n != N || code->spec.k != K)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The lines of PG(3, 2) and the Klein quadric are the picture of q = 2, "
                          "n = 4 and k = 2 alone."));
    return TRUE;
}

static guint points_of(const PlkField *field, const PlkMatrix *rref)
{
    g_autoptr(PlkMatrix) vectors = plk_span_vectors(field, rref);
    guint points = 0;

    for (size_t i = 1; i < vectors->rows; i++)
        points |= 1U << plk_vector_number(plk_matrix_row(vectors, i), N, 2);
    return points;
}

static void add_point(PlkKlein *klein, const PlkInstance *instance, size_t point)
{
    PlkKleinLine *line = &klein->lines[point];
    guint64 bit = (guint64)1 << point;
    PlkElement x[PLK_KLEIN_COORDINATES];

    plk_vector_from_number(x, PLK_KLEIN_COORDINATES, 2, point);
    if ((x[0] * x[5] + x[1] * x[4] + x[2] * x[3]) % 2 == 0)
        klein->quadric |= bit;
    line->rref = plk_subspace_from_coordinates(instance->field, N, K, x);
    if (!line->rref)
        return;
    g_autoptr(PlkMatrix) message = plk_code_message(instance->code, line->rref, NULL);
    line->points = points_of(instance->field, line->rref);
    line->distance = plk_subspace_distance(instance->field, line->rref, instance->space);
    if (message)
        klein->code |= bit;
    if (line->distance <= instance->problem->radius)
        klein->ball |= bit;
}

static guint64 solutions_of(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    guint64 points = 0;

    for (size_t point = 1; point < PLK_KLEIN_VECTORS; point++) {
        PlkElement x[PLK_KLEIN_COORDINATES];
        PlkElement values[PLK_KLEIN_COORDINATES] = {0};
        size_t subset[K];

        plk_vector_from_number(x, PLK_KLEIN_COORDINATES, 2, point);
        for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(system); unknown++) {
            plk_system_unknown_subset(system, unknown, subset);
            values[unknown] = x[plk_subset_rank(subset, N, K)];
        }
        if (!plk_polynomial_evaluate(plk_system_field(system), polynomial, values))
            points |= (guint64)1 << point;
    }
    return points;
}

static guint64 chart_of(const PlkSystem *system)
{
    guint64 points = 0;
    size_t absent = 0;
    size_t subset[K];
    PlkUnknown unknown = 0;

    for (size_t i = 0; i < PLK_KLEIN_COORDINATES; i++) {
        plk_subset_unrank(subset, N, K, i);
        absent = 2 * absent + !plk_system_find_unknown(system, subset, &unknown);
    }
    for (size_t point = 1; point < PLK_KLEIN_VECTORS; point++)
        points |= (guint64) !(point & absent) << point;
    return points;
}

PlkKlein *plk_klein_new(const PlkInstance *instance, size_t part, GError **error)
{
    if (!plk_klein_check(instance->code, error))
        return NULL;

    g_autoptr(PlkKlein) klein = g_new0(PlkKlein, 1);
    klein->system = plk_system_new(instance, part, NULL);
    klein->chart = chart_of(klein->system);
    klein->received = points_of(instance->field, instance->space);
    for (size_t point = 1; point < PLK_KLEIN_VECTORS; point++)
        add_point(klein, instance, point);
    for (PlkKind kind = PLK_KIND_NORMALISATION; kind <= PLK_KIND_BALL; kind++) {
        for (guint64 i = 0; i < plk_system_count(klein->system, kind); i++) {
            PlkEquation *equation =
                plk_system_equation(klein->system, kind, i, PLK_ALL_TERMS, error);
            if (!equation)
                return NULL;
            klein->cuts[klein->cut_count++] =
                (PlkKleinCut){equation, solutions_of(klein->system, equation->polynomial)};
        }
    }
    return g_steal_pointer(&klein);
}

void plk_klein_free(PlkKlein *klein)
{
    for (size_t point = 0; point < PLK_KLEIN_VECTORS; point++)
        plk_matrix_free(klein->lines[point].rref);
    for (size_t i = 0; i < klein->cut_count; i++)
        plk_equation_free(klein->cuts[i].equation);
    plk_system_unref(klein->system);
    g_free(klein);
}

size_t plk_klein_find(const PlkKlein *klein, const PlkMatrix *rref)
{
    for (size_t point = 1; rref && point < PLK_KLEIN_VECTORS; point++)
        if (plk_matrix_equal(klein->lines[point].rref, rref))
            return point;
    return 0;
}
