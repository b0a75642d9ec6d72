/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What one program, or one kind of table, adds to the reader. Each has a file in dialects/, and a
 * place in the list of read.c. */
#pragma once

#include "core/format/matrix/grid.h"

/* A spelling that is replaced, all over the text, by one that the reader knows. */
typedef struct {
    const char *marker; /* no text without it is searched */
    PlkPattern pattern;
    const char *replacement;
} PlkRewrite;

typedef enum {
    PLK_OUTCOME_FAILED, /* FALSE, with the error set */
    PLK_OUTCOME_READ,   /* TRUE: the whole text is in the grid */
    PLK_OUTCOME_OTHER,  /* not this dialect; the text is as it was */
    PLK_OUTCOME_PREFACE /* the text has been moved past something that precedes the matrix */
} PlkOutcome;

/* The text has no prompts or comments, and starts and ends with a visible character. */
typedef PlkOutcome PlkDialectFunc(PlkGrid *grid, PlkSpan *text, GError **error);

typedef struct {
    PlkRewrite *rewrites; /* up to one without a marker; may be NULL */
    PlkDialectFunc *read; /* may be NULL */
} PlkPrintout;

static inline PlkOutcome plk_outcome(gboolean is_read)
{
    return is_read ? PLK_OUTCOME_READ : PLK_OUTCOME_FAILED;
}

extern const PlkPrintout plk_printout_frame;
extern const PlkPrintout plk_printout_hex;
extern const PlkPrintout plk_printout_julia;
extern const PlkPrintout plk_printout_latex;
extern const PlkPrintout plk_printout_lists;
extern const PlkPrintout plk_printout_macaulay2;
extern const PlkPrintout plk_printout_magma;
extern const PlkPrintout plk_printout_maple;
extern const PlkPrintout plk_printout_market;
extern const PlkPrintout plk_printout_mathematica;
extern const PlkPrintout plk_printout_octave;
extern const PlkPrintout plk_printout_office;
extern const PlkPrintout plk_printout_pari;
extern const PlkPrintout plk_printout_python;
extern const PlkPrintout plk_printout_r;
extern const PlkPrintout plk_printout_sage;
extern const PlkPrintout plk_printout_singular;

/* Of lists.c: the text starts with a bracket, and holds rows or the entries of a stated size. */
gboolean plk_lists_read(PlkGrid *grid, PlkSpan text, GError **error);

/* Of lists.c: "(1, 2) = 4, …" or "(0, 1): 4, …", with indices from `first`, into a sparse grid. */
gboolean plk_lists_read_sparse(PlkGrid *grid, PlkSpan entries, guint64 first, GError **error);

/* Of pari.c: the modulus of ffgen(q), numbered as an element is. q is supported and not prime. */
guint64 plk_pari_modulus(guint32 q);
