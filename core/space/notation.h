/* Elements and coordinates as people write them. */
#pragma once

#include "core/write/sum.h"

void plk_append_element(GString *text, const PlkField *field, PlkElement element,
                        PlkNotation notation, PlkScript script);

/* Highest power first, as in "α² + 2α + 1". It serves elements of F_{q^ℓ} and moduli alike. */
void plk_append_polynomial(GString *text, const PlkField *field, const PlkElement *coefficients,
                           size_t length, const char *variable, PlkNotation notation,
                           PlkScript script);

/* The name of x_subset, counted from 1, with commas from n = 10. */
void plk_append_coordinate(GString *text, const size_t *subset, size_t k, size_t n,
                           PlkScript script);
