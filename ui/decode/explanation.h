/* The working behind what is selected: a coordinate's minor, a codeword's intersection with R, or,
 * with nothing selected, what is known about the list as a whole. */
#pragma once

#include "core/space/notation.h"
#include "ui/model/result.h"

typedef struct {
    PlkResult *result;
    PlkNotation notation;
    size_t *subset; /* or NULL */
    size_t length;
    size_t codeword; /* an index into the list; R stands in for any other number */
} PlkQuestion;

/* In the order in which they are read. Any member may be NULL. */
typedef struct {
    char *title;
    char *before; /* "x₁₃ =" */
    PlkMatrix *matrix;
    gboolean is_minor;
    char *after; /* "= 1" */
    char *formula;
    char *prose;
    PlkMatrix *codeword; /* where it may be too large for its card */
    PlkField *field;
} PlkExplanation;

/* Copies the subset. */
PlkQuestion *plk_question_new(const PlkResult *result, PlkNotation notation, const size_t *subset,
                              size_t length, size_t codeword);
void plk_question_free(PlkQuestion *question);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkQuestion, plk_question_free)

/* Slow for a large problem. */
PlkExplanation *plk_explain(const PlkQuestion *question);
void plk_explanation_free(PlkExplanation *explanation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkExplanation, plk_explanation_free)
