/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The one grammar of polynomials. What a name means is up to the caller.
 *
 * equation = sum ["=" sum];  sum = product {("+" | "-") product};
 * product = power {["*" | "/"] power};  power = {"+" | "-"} atom ["^" number | superscript];
 * atom = number | name | "(" sum ")". A line end is never a product. */
#pragma once

#include "core/polynomial/polynomial.h"
#include "core/polynomial/scanner.h"

#define PLK_MAX_TYPED_NESTING 64u
#define PLK_MAX_TYPED_DEGREE 256u

/* A polynomial, which the parser takes over; else an unknown; else a constant. */
typedef struct {
    PlkPolynomial *polynomial;
    gboolean is_unknown;
    PlkUnknown unknown;
    PlkElement constant;
    gboolean takes_digits; /* digits that follow at once are its exponent, as in x2y */
} PlkAtom;

typedef enum {
    PLK_INTEGERS_RESIDUES,
    PLK_INTEGERS_ELEMENTS, /* residues for prime q, else the element with that number */
    PLK_INTEGERS_BELOW_Q,  /* the element with that number, also for prime q */
} PlkIntegers;

typedef struct PlkParser PlkParser;
struct PlkParser {
    PlkScanner scanner;
    const PlkField *field;
    PlkIntegers integers;
    gboolean reduces_powers; /* by x^q = x, which makes any exponent cheap */
    size_t max_degree;
    guint64 max_terms;
    guint64 effort_left; /* terms and factors that may yet be written, so that no text takes long */

    /* Called at a letter. It moves past the name, or sets the scanner's error. */
    gboolean (*read_name)(PlkParser *parser, PlkAtom *atom);
    /* May be NULL. Moves past a name that stands for an integer, if one is there. */
    gboolean (*read_integer)(PlkParser *parser, guint64 *integer);
    gpointer data;

    /* With reduces_powers: the last equation was c·(u^q − u), for this unknown. */
    gboolean is_field_equation;
    PlkUnknown field_unknown;

    gboolean takes_inequations;
    gboolean is_inequation;
    size_t nesting;
    gboolean has_reduced;
    GArray *factors; /* of the products that are open */
};

/* All that is left of the scanner's text: left side minus right side, tidy. */
PlkPolynomial *plk_parser_equation(PlkParser *parser);

/* Accounts for a polynomial of this size, which the text from `start` asks for. */
gboolean plk_parser_spend(PlkParser *parser, size_t start, guint64 terms, size_t degree);

gboolean plk_is_name_start(gunichar character);
