/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Vectors by number: the entries are the digits in base q, highest first. */
#pragma once

#include "core/space/matrix.h"

void plk_vector_from_number(PlkElement *entries, size_t length, guint32 q, size_t number);
size_t plk_vector_number(const PlkElement *entries, size_t length, guint32 q);

/* All q^rows combinations of the rows, one in each row. The caller checks that they are few. */
PlkMatrix *plk_span_vectors(const PlkField *field, const PlkMatrix *basis);
