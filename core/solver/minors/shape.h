/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a family of minors is expected to cost. */
#pragma once

#include "core/field/field.h"

/* A problem of which only the sizes are known: after the linear equations, `free` of the unknowns
 * are left, and the matrix must have at most this rank. */
typedef struct {
    size_t unknowns;
    size_t free;
    size_t rows;
    size_t columns;
    size_t rank;
} PlkMinorsShape;

/* In seconds; INFINITY beyond the limits. */
double plk_minors_estimate(const PlkField *field, PlkMinorsShape shape);
