/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The one writer of sums: equations, moduli and field elements, for people and for programs. */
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

typedef struct {
    const char *minus;         /* NULL writes −1 as p − 1 */
    const char *gap;           /* on both sides of a sign between two terms */
    const char *after_number;  /* between a factor and the integer or bracket before it */
    const char *after_element; /* the same after any other coefficient */
    const char *times;         /* between two factors */
    const char *power_open;    /* NULL for raised digits */
    const char *power_close;
    gboolean brackets_elements; /* also a lone power of the generator, as Singular does */
} PlkSpelling;

/* Those of the three scripts come first, so that a PlkScript is an index too. */
enum {
    PLK_SPELLING_DOTTED = PLK_SCRIPT_LATEX + 1, /* 2·x·y², for names that would run together */
    PLK_SPELLING_PROGRAM,                       /* (a)*x^2 - 2*y */
    PLK_SPELLING_COMPACT,                       /* x^2+3*y */
    PLK_SPELLING_COUNT,
};
extern const PlkSpelling plk_spellings[PLK_SPELLING_COUNT];

/* A sum that is being appended to a text. Start from PLK_SUM(), and set what differs. */
typedef struct {
    GString *text;
    const PlkField *field; /* may be NULL for unsigned elements in the integer notation */
    const PlkSpelling *spelling;
    PlkNotation notation;
    const char *generator; /* of the field */

    /* Appends the name of an unknown. Where this is NULL, `names` is an array of strings. */
    void (*append_name)(GString *text, guint64 unknown, gconstpointer names);
    gconstpointer names;

    gboolean has_terms; /* so the next one is joined by its sign */
} PlkSum;

#define PLK_SUM(text_, field_, script_)            \
    ((PlkSum){.text = (text_),                     \
              .field = (field_),                   \
              .spelling = &plk_spellings[script_], \
              .notation = PLK_NOTATION_POLYNOMIAL, \
              .generator = "a"})

/* One term with its sign; nothing for a zero coefficient. Equal factors stand side by side. An
 * element of the prime field above p/2 is written as a negative one. */
void plk_sum_add(PlkSum *sum, PlkElement coefficient, const guint64 *factors, size_t degree);

/* Writes 0 where there was no term. */
void plk_sum_end(PlkSum *sum);

/* A coefficient on its own, such as the right side of an equation: signed as in a term. */
void plk_sum_append_coefficient(const PlkSum *sum, PlkElement coefficient);

/* An element on its own, such as an entry of a matrix: never negative. */
void plk_sum_append_element(const PlkSum *sum, PlkElement element);

/* A modulus, or an element of a larger field: highest power first, and never negative, since its
 * coefficients are the digits that a problem file lists. */
void plk_sum_append_univariate(const PlkSum *sum, const PlkElement *coefficients, size_t length,
                               const char *variable);
