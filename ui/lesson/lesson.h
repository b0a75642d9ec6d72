/* The method in steps, with the numbers of one problem: for the lesson pane and the handout. */
#pragma once

#include "ui/draw/figure.h"
#include "ui/model/result.h"

#define PLK_LESSON_STEPS 9

typedef enum {
    PLK_BLOCK_TEXT,
    PLK_BLOCK_FORMULA,
    PLK_BLOCK_MATRIX,
    PLK_BLOCK_TASK,       /* only on paper: what the answers after it answer */
    PLK_BLOCK_SUGGESTION, /* only in the window: something to try */
} PlkBlockKind;

typedef struct {
    PlkBlockKind kind;
    gboolean is_answer;
    char *text;             /* of a matrix, what stands before it: "A =" */
    char *after;            /* what follows a matrix, or NULL */
    PlkMatrixFigure figure; /* owns its matrix, which is a corner of a large one */
    size_t rows;            /* of the whole matrix */
    size_t columns;
} PlkBlock;

typedef struct {
    const char *title;
    GArray *blocks; /* of PlkBlock */

    /* What the other views should light up. */
    size_t *coordinate; /* k columns, or NULL */
    gboolean has_equation;
    PlkEquationId equation;
    size_t codeword; /* of the list, or G_MAXSIZE */
} PlkStepOfLesson;

/* Immutable. */
typedef struct {
    PlkResult *result;
    size_t part;
    PlkStepOfLesson steps[PLK_LESSON_STEPS];
} PlkLesson;

typedef enum {
    PLK_LESSON_WINDOW, /* a few of each kind of thing */
    PLK_LESSON_PAPER,  /* all of them, for a problem of classroom size */
} PlkLessonMedium;

/* For a worker. The result has an instance; NULL only if the work is stopped. */
PlkLesson *plk_lesson_new(const PlkResult *result, size_t part, PlkNotation notation,
                          PlkLessonMedium medium, const PlkWork *work, GError **error);
void plk_lesson_free(PlkLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkLesson, plk_lesson_free)

/* Translated. */
const char *plk_lesson_step_title(size_t step);

/* A matrix block, within that width. With a NULL cr it only measures. */
PlkSize plk_block_draw_matrix(const PlkBlock *block, PlkPen *pen, cairo_t *cr, double x, double y,
                              double width);

/* The same for a screen reader. The caller frees it. */
char *plk_block_describe_matrix(const PlkBlock *block);
