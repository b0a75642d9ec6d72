/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A document as a row of pieces: what the manual, lectures, questions and keys are made of. */
#pragma once

#include "core/code/choices.h"

typedef enum {
    PLK_PIECE_TITLE, /* the user's text */
    PLK_PIECE_HEADING,
    PLK_PIECE_NEW_PAGE, /* a heading that starts one */
    PLK_PIECE_TEXT,
    PLK_PIECE_FORMULA,
    PLK_PIECE_MATRIX, /* several in a row share a line */
    PLK_PIECE_CODE,   /* lines that stay as they are */
    PLK_PIECE_TABLE,
    PLK_PIECE_IMAGE, /* its text describes it */
} PlkPieceKind;

typedef enum {
    PLK_PHRASE_MATH = 1 << 0,
    PLK_PHRASE_STRONG = 1 << 1,
    PLK_PHRASE_EMPHASIS = 1 << 2,
    PLK_PHRASE_CODE = 1 << 3,
    PLK_PHRASE_SUBSCRIPT = 1 << 4, /* both only where Unicode has no such characters */
    PLK_PHRASE_SUPERSCRIPT = 1 << 5,
    PLK_PHRASE_LINK = 1 << 6,
    PLK_PHRASE_VALUE = 1 << 7, /* a lecture's live value that is still to be filled in */
} PlkPhraseFlag;

/* A stretch of a piece's text in one style. */
typedef struct {
    char *text;
    guint style;  /* of PlkPhraseFlag */
    char *target; /* of a link, or the name of a value; else NULL */
    size_t line;  /* of a value, in its source */
} PlkPhrase;

/* Owns its PlkPiece. */
typedef GPtrArray PlkProse;

/* Mathematics is in Unicode, as PLK_SCRIPT_UNICODE writes it. */
typedef struct {
    PlkPieceKind kind;
    char *text;      /* that of all phrases; of a matrix, the formula before it: "R =" */
    GArray *phrases; /* of PlkPhrase */
    char *tag;       /* an item's bullet or number, the info string of code, an image's file */
    guint level;     /* of a heading, or of the list that the piece is in; both from 1 */
    gboolean is_question;
    gboolean is_equation; /* a formula that has the mark of its kind */
    PlkKind equation_kind;

    /* A matrix has `cells` and a table `entries`, row by row. */
    size_t rows;
    size_t columns;
    char **cells;
    PlkProse *entries;
    char *after;     /* the formula after a matrix, or NULL */
    gboolean bars;   /* of a determinant */
    size_t all_rows; /* of a larger matrix whose top left corner the cells are; else both 0 */
    size_t all_columns;
    size_t dividers[2]; /* lines after so many columns, as in [0 | I | A]; or 0 */
    size_t row_divider;
    gboolean is_received; /* a stage puts the editor in its place */

    /* Of a piece that was read from Markdown. Lines count from 1. */
    size_t line;
    size_t last_line;
    guint quote;      /* the number of the block quote that it is in, from 1; or 0 */
    GStrv conditions; /* the values that must exist, or after "!" must not; or NULL */
} PlkPiece;

PlkProse *plk_prose_new(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkProse, g_ptr_array_unref)

static inline PlkPiece *plk_prose_piece(const PlkProse *prose, size_t index)
{
    return prose->pdata[index];
}

static inline const PlkPhrase *plk_piece_phrase(const PlkPiece *piece, size_t index)
{
    return &g_array_index(piece->phrases, PlkPhrase, index);
}

/* These return the piece, which the prose owns. The first has no text yet. In a PLK_PIECE_TEXT of
 * the second, mathematics stands between dollar signs. */
PlkPiece *plk_prose_start(PlkProse *prose, PlkPieceKind kind);
PlkPiece *plk_prose_add(PlkProse *prose, PlkPieceKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
PlkPiece *plk_prose_add_copy(PlkProse *prose, const PlkPiece *piece);
/* A matrix, whose cells the caller fills. */
PlkPiece *plk_prose_cells(PlkProse *prose, const char *before, size_t rows, size_t columns);

#define plk_prose_say(prose, ...) plk_prose_add(prose, PLK_PIECE_TEXT, __VA_ARGS__)
#define plk_prose_formula(prose, ...) plk_prose_add(prose, PLK_PIECE_FORMULA, __VA_ARGS__)

/* Copies the phrase. After the last one, plk_piece_finish() joins phrases of one style, takes the
 * blanks off both ends, and brings the text up to date. */
void plk_piece_append(PlkPiece *piece, PlkPhrase phrase);
void plk_piece_finish(PlkPiece *piece);

/* The text, with no-break spaces where a formula must not break. The caller frees it, and the two
 * strings below. */
char *plk_piece_display_text(const PlkPiece *piece);

/* On one line, for a screen reader: "R = [1, 0; 0, 1]". */
char *plk_piece_describe(const PlkPiece *piece);

/* For a terminal. */
char *plk_prose_to_text(const PlkProse *prose);
