/* A value for every coordinate, and what the equations make of it. */
#pragma once

#include "core/system/system.h"

/* Immutable and reference-counted. It serves every system of its instance. */
typedef struct PlkPoint PlkPoint;

/* The scaled coordinates of the row space, computed on demand. An error unless the matrix has n
 * columns, entries below q, and rank k. */
PlkPoint *plk_point_new_subspace(const PlkInstance *instance, const PlkMatrix *rows,
                                 GError **error);

/* Any vector at all. An error unless there are C(n, k) values, all below q. */
PlkPoint *plk_point_new_coordinates(const PlkInstance *instance, const PlkElement *values,
                                    size_t length, GError **error);

/* From a value for each unknown of the system. */
PlkPoint *plk_point_new_assignment(const PlkSystem *system, const PlkElement *values);

PlkPoint *plk_point_ref(const PlkPoint *point);
void plk_point_unref(PlkPoint *point);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPoint, plk_point_unref)

PlkElement plk_point_coordinate(const PlkPoint *point, const size_t *subset);

/* A point that was not made from this system has 0 for an auxiliary unknown, and for the message
 * unless it is a codeword. */
PlkElement plk_point_value(const PlkPoint *point, const PlkSystem *system, PlkUnknown unknown);

/* That value of each unknown, at the subspace with this RREF. The caller frees them. */
PlkElement *plk_subspace_values(const PlkSystem *system, const PlkMatrix *rref);

/* The k × n RREF of the subspace that has these coordinates up to a factor, or NULL. Borrowed. */
const PlkMatrix *plk_point_subspace(const PlkPoint *point);

/* The first that applies. Any before PLK_VERDICT_LISTED makes a solution spurious. */
typedef enum {
    PLK_VERDICT_NOT_A_SUBSPACE, /* the zero vector too */
    PLK_VERDICT_NOT_A_CODEWORD,
    PLK_VERDICT_OUTSIDE_BALL,
    PLK_VERDICT_UNSCALED, /* a multiple, other than 1, of a listed codeword's coordinates */
    PLK_VERDICT_LISTED,
    PLK_VERDICT_FREE, /* values of free unknowns, with no code to judge them by */
    PLK_VERDICT_COUNT,
} PlkVerdict;

PlkVerdict plk_point_verdict(const PlkPoint *point);

/* The subspace distance from the received space; only where the point is a subspace. */
size_t plk_point_distance(const PlkPoint *point);

/* For files and scripts, "not-a-subspace"; and translated, "not a subspace". */
const char *plk_verdict_name(PlkVerdict verdict);
const char *plk_verdict_text(PlkVerdict verdict);

/* What is left over when the point is put into the equation: 0 where it holds, and 1 for an
 * inequation that does not. For a subspace it
 * costs one determinant, however long the equation is. The reduced form reads only the code
 * coordinates. It fails where plk_system_equation() does. */
gboolean plk_system_residue(const PlkSystem *system, PlkKind kind, guint64 index,
                            const PlkPoint *point, PlkElement *residue, GError **error);
