/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A step of a lecture with the numbers of one problem: for the pane, the stage and the handout. */
#pragma once

#include "core/lecture/facts.h"
#include "core/lecture/lecture.h"
#include "core/picture/network.h"
#include "ui/document/flow.h"
#include "ui/geometry/scene.h"

/* All borrowed. */
typedef struct {
    const PlkLecture *lecture;
    size_t index; /* of the step */
    const PlkResult *result;
    const PlkMatrix *word;     /* the codeword U; NULL chooses the one that was likely sent */
    const PlkNetwork *network; /* that the user has set up, or NULL */
    PlkNotation notation;
    PlkMedium medium;
} PlkSlideOrder;

/* Immutable. */
typedef struct {
    PlkLecture *lecture;
    const PlkLectureStep *step;
    size_t index;
    PlkResult *result;
    PlkMatrix *word; /* NULL where the result has no code */
    size_t part;     /* that holds the word */

    char *title;
    PlkProse *prose; /* what is told, then the question, then its answer */
    size_t question; /* where those two start; both are the length where there is no answer */
    size_t answer;
    PlkProse *notes;
    PlkProse *suggestion;
    PlkScene *picture; /* NULL where the step has none that suits the problem */
    PlkMentions mentions;
} PlkSlide;

/* For a worker. NULL only if the work is stopped. */
PlkSlide *plk_slide_new(const PlkSlideOrder *order, const PlkWork *work, GError **error);
void plk_slide_free(PlkSlide *slide);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSlide, plk_slide_free)

static inline PlkExcerpt plk_slide_told(const PlkSlide *slide)
{
    return (PlkExcerpt){slide->prose, 0, slide->question};
}

/* The question with its answer. */
static inline PlkExcerpt plk_slide_asked(const PlkSlide *slide)
{
    return (PlkExcerpt){slide->prose, slide->question, slide->prose->len - slide->question};
}

static inline gboolean plk_slide_has_answer(const PlkSlide *slide)
{
    return slide->answer < slide->prose->len;
}
