/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sentences, formulas and matrices in a row: what questions, reasons and keys are made of. */
#pragma once

#include "core/polynomial/polynomial.h"
#include "core/space/matrix.h"

typedef enum {
    PLK_PIECE_TITLE, /* the user's text */
    PLK_PIECE_HEADING,
    PLK_PIECE_NEW_PAGE, /* a heading that starts one */
    PLK_PIECE_TEXT,     /* with its mathematics between dollar signs */
    PLK_PIECE_FORMULA,
    PLK_PIECE_MATRIX, /* several in a row share a line */
} PlkPieceKind;

/* Mathematics is in Unicode, as PLK_SCRIPT_UNICODE writes it. */
typedef struct {
    PlkPieceKind kind;
    char *text;  /* of a matrix, the formula before it: "R =" */
    char *after; /* the formula after a matrix, or NULL */
    char **cells;
    size_t rows;
    size_t columns;
    gboolean bars; /* of a determinant */
} PlkPiece;

/* Owns its PlkPiece. */
typedef GPtrArray PlkProse;

PlkProse *plk_prose_new(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkProse, g_ptr_array_unref)

/* These return the piece, which the prose owns. */
PlkPiece *plk_prose_add(PlkProse *prose, PlkPieceKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
PlkPiece *plk_prose_matrix(PlkProse *prose, const char *before, const PlkField *field,
                           const PlkMatrix *matrix);
/* The caller fills the cells, row by row. */
PlkPiece *plk_prose_cells(PlkProse *prose, const char *before, size_t rows, size_t columns);

#define plk_prose_say(prose, ...) plk_prose_add(prose, PLK_PIECE_TEXT, __VA_ARGS__)
#define plk_prose_formula(prose, ...) plk_prose_add(prose, PLK_PIECE_FORMULA, __VA_ARGS__)

/* The text of a piece with no dollar signs, and with spaces at which a formula must not break
 * made no-break spaces. The caller frees it, and all the strings below. */
char *plk_piece_display_text(const PlkPiece *piece);

char *plk_prose_element(const PlkField *field, PlkElement element);
/* "(1, 0, 2)" */
char *plk_prose_vector(const PlkField *field, const PlkElement *entries, size_t length);
/* "x₁₂ − 2x₂₃", with names[u] for the unknown u. */
char *plk_prose_sum(const PlkField *field, const PlkPolynomial *polynomial, char *const *names);
char *plk_prose_linear_sum(const PlkField *field, const PlkElement *coefficients, size_t length,
                           char *const *names);
/* "U₂", for the index 1. */
char *plk_prose_indexed(const char *letter, size_t index);
/* The C(n, k) names x₁₂, x₁₃, … */
GStrv plk_prose_coordinate_names(size_t n, size_t k);

/* For a terminal. */
char *plk_prose_to_text(const PlkProse *prose);
/* A whole document, which needs only the base of LaTeX. */
char *plk_prose_to_latex(const PlkProse *prose);
