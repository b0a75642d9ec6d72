/* Elements and coordinates as people write them. */
#pragma once

#include "core/field/field.h"

typedef enum {
    PLK_NOTATION_INTEGER,    /* 6 */
    PLK_NOTATION_POLYNOMIAL, /* a² + a; the integer for prime q */
    PLK_NOTATION_POWER,      /* a⁴, or of the primitive element, as in 3⁴ or g⁴; q ≤ 2^16 */
} PlkNotation;

typedef enum {
    PLK_SCRIPT_UNICODE, /* x₁₂  x₁,₁₀     a² + a */
    PLK_SCRIPT_ASCII,   /* x12  x_{1,10}  a^2 + a */
    PLK_SCRIPT_LATEX,   /* x_{12}  x_{1,10}  a^{2} + a */
} PlkScript;

void plk_append_element(GString *text, const PlkField *field, PlkElement element,
                        PlkNotation notation, PlkScript script);

/* Highest power first, as in "α² + 2α + 1". It serves elements of F_{q^ℓ} and moduli alike. */
void plk_append_polynomial(GString *text, const PlkField *field, const PlkElement *coefficients,
                           size_t length, const char *variable, PlkNotation notation,
                           PlkScript script);

/* The name of x_subset, counted from 1, with commas from n = 10. */
void plk_append_coordinate(GString *text, const size_t *subset, size_t k, size_t n,
                           PlkScript script);
