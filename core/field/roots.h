/* The roots of a polynomial in one unknown. */
#pragma once

#include "core/field/field.h"

/* The distinct roots in F_q, ascending, of a polynomial of this degree, which is at least 1.
 * Its constant term comes first. Returns how many there are; `roots` has room for degree + 1. */
size_t plk_field_roots(const PlkField *field, const PlkElement *coefficients, size_t degree,
                       PlkElement *roots);

/* About how many nanoseconds that takes. */
guint64 plk_field_roots_effort(const PlkField *field, size_t degree);
