/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The one grammar of formulas: equations, entries of matrices and moduli. What a name means is up
 * to the caller.
 *
 *   equation = sum [("=" | "≡" | "!=") sum]      sum = product {("+" | "-") product}
 *   product  = power {["*" | "/"] power}         power = ["+" | "-"] atom [exponent] ["mod" p]
 *   atom     = number | name | "(" sum ")"       A line end is never a product. */
#pragma once

#include "core/polynomial/polynomial.h"
#include "core/read/lexer.h"

#define PLK_MAX_TYPED_BYTES 65536u
#define PLK_MAX_TYPED_NESTING 64u
#define PLK_MAX_TYPED_DEGREE 256u

/* A polynomial, which the parser takes over; else an unknown; else a constant. */
typedef struct {
    PlkPolynomial *polynomial;
    gboolean is_unknown;
    PlkUnknown unknown;
    PlkElement constant;
    gboolean is_generator;
    gboolean takes_digits; /* digits that follow at once are its exponent, as in x2y */
} PlkAtom;

typedef enum {
    PLK_INTEGERS_RESIDUES,
    PLK_INTEGERS_ELEMENTS, /* residues for prime q, else the element with that number */
    PLK_INTEGERS_BELOW_Q,  /* the element with that number, also for prime q */
} PlkIntegers;

/* Moves past a name that stands for a whole number, if one is there. */
typedef gboolean PlkIntegerFunc(PlkLexer *in, guint64 *integer, gpointer data);

typedef struct PlkParser PlkParser;
struct PlkParser {
    PlkLexer in;
    const PlkField *field;
    PlkIntegers integers;
    gboolean reduces_powers; /* by x^q = x, which makes any exponent cheap */
    gboolean needs_star;     /* factors side by side are no product */
    gboolean takes_inequations;
    size_t max_degree;
    guint64 max_terms;
    guint64 effort_left; /* terms and factors that may yet be written, so that no text takes long */

    /* Called at a word. It moves past the name, or sets the fault. */
    gboolean (*read_name)(PlkParser *parser, PlkAtom *atom);
    PlkIntegerFunc *read_integer; /* may be NULL */
    gpointer data;

    /* What the text has shown so far. */
    gboolean is_inequation;
    gboolean is_field_equation; /* with reduces_powers: it is c·(u^q − u), for this unknown */
    PlkUnknown field_unknown;
    guint64 largest_integer; /* of those that stand for elements */
    guint64 highest_power;   /* of the generator */
    guint64 modulus;         /* after "mod", or 0 */
    size_t terms;
    gboolean has_reduced;

    size_t nesting;
    GArray *factors; /* of the products that are open */
};

/* All that is left of the text: left side minus right side, tidy. NULL after a fault. */
PlkPolynomial *plk_parser_equation(PlkParser *parser);

/* A sum with no sides. read_name may ask for one too, such as an argument. */
PlkPolynomial *plk_parser_part(PlkParser *parser, PlkTextSpan span);

/* Accounts for a polynomial of this size, which the text from `start` asks for. */
gboolean plk_parser_spend(PlkParser *parser, size_t start, guint64 terms, size_t degree);

/* Moves past an exponent, or sets 1 where there is none. */
gboolean plk_parser_exponent(PlkParser *parser, gboolean takes_digits, guint64 *exponent);

/* A number, a name or a bracket; or with `is_whole` any formula in + − * ^. It saturates. FALSE,
 * with no fault, where there is none. */
gboolean plk_take_integer(PlkLexer *in, gboolean is_whole, PlkIntegerFunc *read_name, gpointer data,
                          guint64 *integer);

/* Runs `read` on a short text as it was typed. `where` may be NULL, and gets the fault's place. */
gboolean plk_read_typed(const char *text, gboolean (*read)(PlkLexer *in, gpointer data),
                        gpointer data, PlkTextSpan *where, GError **error);
