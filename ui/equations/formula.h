/* An equation as the pieces of one line, so that it can be cut between terms to fit. */
#pragma once

#include "core/system/system.h"
#include "ui/draw/pen.h"

/* No line has room for more. */
#define PLK_FORMULA_TERMS 32

typedef struct {
    GPtrArray *terms; /* the first few of the left side, each with the sign that joins it */
    char *right;      /* " = 1", or " ≠ 1" */
    gboolean cut;     /* there are more terms than these */
} PlkFormula;

/* For any thread. */
PlkFormula *plk_formula_new_of(const PlkSystem *system, const PlkEquation *equation,
                               size_t max_terms, PlkNotation notation);
void plk_formula_free(PlkFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkFormula, plk_formula_free)

/* With the sign that it has in a formula: −11 over F₂₉, and not 18. The caller frees it. */
char *plk_coefficient_text(const PlkSystem *system, PlkElement coefficient, PlkNotation notation);

/* On one line. The caller frees it. */
char *plk_formula_text(const PlkFormula *formula);

/* Whether all of the equation fits that width. */
gboolean plk_formula_fits(const PlkFormula *formula, PlkPen *pen, double width);

/* As many terms as fit the line, then "+ …" and the right side. Term i is lit where bit i of `lit`
 * is set. Returns the width used. */
double plk_formula_draw(const PlkFormula *formula, PlkPen *pen, cairo_t *cr, PlkRect line,
                        const GdkRGBA *colour, guint32 lit);

/* Enlarges a list of formulas that has room to spare. The room is in ems of the widget's font. */
void plk_formula_magnify(GtkWidget *list, double width, double height, double rows);

/* The bits for those of the first terms that have the unknown as a factor. */
guint32 plk_formula_terms_with(const PlkPolynomial *polynomial, PlkUnknown unknown);

/* The bits for those that the other polynomial does not have as they are; none where the two share
 * no term, since marking all says nothing. `cut` says that the other lacks its later terms. */
guint32 plk_formula_terms_apart(const PlkPolynomial *polynomial, const PlkPolynomial *other,
                                gboolean cut);

/* "120 terms", or "up to 120 terms" for a bound. The caller frees it. */
char *plk_length_text(guint64 length, gboolean is_exact);
