/* The rows of the list that are on screen, and a few around them, as a worker writes them out. */
#pragma once

#include "ui/equations/formula.h"
#include "ui/equations/outline.h"

/* In the grid, for a word of another component. */
#define PLK_NOT_TESTED G_MAXUINT32

typedef struct {
    PlkPlace place;
    PlkEquation *equation; /* NULL for a heading or a repair, and with `fault` */
    PlkFormula *formula;
    char *printed;        /* in place of "0 = 0": the user's own text, as of a field equation */
    guint32 blamed;       /* a bit for each term in which the equation and its repair differ */
    PlkElement *residues; /* at the words that were ordered, for a heading any not 0; or NULL */
    char *fault;          /* why there is no equation */
    char *leftover;       /* "leaves 2", or the equation that is left; NULL where it holds */
    gboolean tested;      /* with the point or the expected values */
    gboolean is_open;     /* those leave unknowns in it */
    gboolean uses;        /* the coordinate that is pointed at */
    gboolean is_fresh;    /* it differs from the one in the system before */
} PlkEquationRow;

typedef struct {
    PlkOutline *outline;
    PlkSystem *before; /* or NULL */
    PlkNotation notation;
    gboolean has_unknown;
    PlkUnknown unknown; /* that is pointed at */
    guint64 first;
    size_t count;
    size_t first_word;
    size_t word_count;
    PlkEquationRow *rows; /* NULL in an order */
} PlkEquationRows;

/* An order for the job. It takes references of its own. */
PlkEquationRows *plk_equation_rows_order(const PlkEquationRows *wanted);
void plk_equation_rows_free(gpointer rows);
gpointer plk_equation_rows_run(gpointer order, const PlkWork *work, GError **error);

/* NULL for a row that is not among them. */
const PlkEquationRow *plk_equation_rows_get(const PlkEquationRows *rows, guint64 row);

/* "leaves 2", of a row with an equation. The caller frees it. */
char *plk_residue_text(const PlkEquationRows *rows, const PlkEquationRow *row, PlkElement residue);
