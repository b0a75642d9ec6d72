/* A lecture on paper, as an A4 PDF. */
#pragma once

#include "core/lecture/lecture.h"
#include "core/space/notation.h"
#include "ui/model/result.h"

/* All borrowed. */
typedef struct {
    const PlkLecture *lecture;
    const PlkProblem *problem; /* of the steps that set none */
    const PlkResult *result;   /* one that is at hand, of any problem */
    const PlkMatrix *word;     /* that result's codeword U, or NULL */
    PlkNotation notation;
    gboolean with_answers; /* else each task has room to work in */
} PlkHandoutOrder;

/* For a worker. */
GBytes *plk_handout_write(const PlkHandoutOrder *order, const PlkWork *work, GError **error);
