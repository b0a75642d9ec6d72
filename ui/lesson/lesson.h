/* The method in steps, with the numbers of one problem: for the pane, the stage and the handout. */
#pragma once

#include "ui/draw/figure.h"
#include "ui/geometry/scene.h"
#include "ui/model/result.h"

#define PLK_LESSON_STEPS 20

typedef enum {
    PLK_BLOCK_TEXT,
    PLK_BLOCK_FORMULA,
    PLK_BLOCK_EQUATION, /* a formula with the mark of its kind */
    PLK_BLOCK_MATRIX,
    PLK_BLOCK_QUESTION,
} PlkBlockKind;

typedef struct {
    PlkBlockKind kind;
    char *text; /* of a matrix, what stands before it: "A =" */
    PlkKind equation_kind;

    char *after;            /* what follows a matrix, or NULL */
    PlkMatrixFigure figure; /* owns its entries, which are a corner of a large matrix */
    size_t rows;            /* of the whole matrix */
    size_t columns;
    gboolean is_received; /* a stage puts the editor in its place */
} PlkBlock;

typedef struct {
    const char *title;
    GArray *blocks;  /* of PlkBlock: what is told, one question, and its answer */
    size_t question; /* its index */
    const char *notes;
    const char *suggestion;   /* something to try on the pages, or NULL */
    gboolean repeats_answers; /* in its picture or its equations, which a worksheet leaves out */
    PlkScene *picture;        /* NULL where it has none, or the problem is too large for it */

    /* What the other views should light up. */
    size_t *coordinate; /* k columns, or NULL */
    gboolean has_equation;
    PlkEquationId equation;
    gboolean speaks_of_word;
} PlkStepOfLesson;

/* Immutable. */
typedef struct {
    PlkResult *result;
    size_t part;
    PlkMatrix *word; /* the codeword U that serves as the example */
    PlkStepOfLesson steps[PLK_LESSON_STEPS];
} PlkLesson;

typedef enum {
    PLK_LESSON_SCREEN, /* as much of each kind of thing as fits a stage */
    PLK_LESSON_PAPER,  /* all of them, for a problem of classroom size */
} PlkLessonMedium;

/* For a worker. The result has an instance; NULL only if the work is stopped. */
PlkLesson *plk_lesson_new(const PlkResult *result, size_t part, PlkNotation notation,
                          PlkLessonMedium medium, const PlkWork *work, GError **error);
void plk_lesson_free(PlkLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkLesson, plk_lesson_free)

/* Both are translated. The second is NULL unless a chapter starts with the step. */
const char *plk_lesson_step_title(size_t step);
const char *plk_lesson_chapter_title(size_t step);

static inline const PlkBlock *plk_step_block(const PlkStepOfLesson *step, size_t index)
{
    return &g_array_index(step->blocks, PlkBlock, index);
}

/* For a screen reader. The caller frees it. */
char *plk_block_describe(const PlkBlock *block);
