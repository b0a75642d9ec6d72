/* Equations as people write them. The Unicode and ASCII scripts parse back (system/parse.h). */
#pragma once

#include "core/space/notation.h"
#include "core/system/system.h"

typedef struct {
    PlkNotation notation;
    PlkScript script;
} PlkWriting;

/* The letter by which the functions below write the field's generator: a, unless that is an
 * unknown. */
char plk_system_generator(const PlkSystem *system);

void plk_append_unknown(GString *text, const PlkSystem *system, PlkUnknown unknown,
                        PlkScript script);

/* One term with the sign that joins it to those before: " − 2x₁₃x₂₄", or "−2x₁₃x₂₄" where it is
 * the first. For odd q, an element of the prime field above p/2 is shown as a negative one. */
void plk_append_term(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                     size_t term, gboolean first, PlkWriting style);

/* "x₁₂x₃₄ − x₁₃x₂₄ + 1", or "0". */
void plk_append_sum(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                    PlkWriting style);

/* "polynomial = 0" with its constant on the right, as in "x₁₂ = 1". One that is cut ends in
 * " + … = 0". */
void plk_append_equation(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                         gboolean cut, PlkWriting style);

/* The same for an equation of a system, which may be an inequation: "x₁₂ ≠ 1". */
void plk_append_relation(GString *text, const PlkSystem *system, const PlkEquation *equation,
                         PlkWriting style);

/* Translated: "Ball", and "ball equation 3" (counted from 1), which the caller frees. */
const char *plk_kind_title(PlkKind kind);
char *plk_equation_label(PlkKind kind, guint64 index);

/* Translated: "5 equations in 6 unknowns", of those that are on. The caller frees it. */
char *plk_system_size_text(const PlkSystem *system);
