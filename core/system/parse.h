/* Typed equations: `x13*x24 + x14 = 1`, `x_{1,10}^2 = (a + 1) x₁,₂`. Without "=", the text equals
 * 0. An integer is a residue for prime q, and otherwise the element with that number. */
#pragma once

#include "core/read/expression.h"
#include "core/system/system.h"

#define PLK_MAX_TYPED_TERMS 65536u

/* Left side minus right side, tidy, in the system's unknowns. Any coordinate may be named: one on
 * a zero column of the component is 0, and the reduced form puts in its minor of A. The text
 * need not be valid UTF-8. `where` may be NULL. */
PlkPolynomial *plk_system_parse(const PlkSystem *system, const char *text, PlkTextSpan *where,
                                GError **error);

/* The same, but it also takes "!=", and tells whether the text has that. */
PlkPolynomial *plk_system_parse_relation(const PlkSystem *system, const char *text,
                                         gboolean *is_inequation, PlkTextSpan *where,
                                         GError **error);

/* One coordinate alone, as in "x13", "x_{1,10}", "1 3" or "1,10": its k indices, from 0. */
gboolean plk_parse_coordinate(const char *text, size_t n, size_t k, size_t *subset, GError **error);
