/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the parts of a step go on a stage. Lengths are in units of which a screen has at least
 * 960 × 720, so a plan does not depend on the resolution. */
#pragma once

#include "ui/lesson/slide.h"

#define PLK_STAGE_LEAST_WIDTH 960.0
#define PLK_STAGE_LEAST_HEIGHT 720.0
#define PLK_STAGE_MARGIN 36.0
#define PLK_STAGE_HEAD 84.0
#define PLK_STAGE_FOOT 54.0

/* A passage, flowed `width` wide and then enlarged by the plan's zoom. */
typedef struct {
    double x;
    double y;
    int width;
    int height;
} PlkColumn;

typedef enum {
    PLK_ONE_COLUMN,
    PLK_TWO_COLUMNS,
    PLK_PICTURE_BESIDE,
    PLK_PICTURE_BELOW,     /* two columns */
    PLK_PICTURE_IN_CORNER, /* beside what is told, and above the question */
} PlkArrangement;

typedef struct {
    PlkArrangement arrangement;
    double share; /* of the left column */
    double zoom;
    PlkColumn told;
    PlkColumn asked;   /* the question with its answer */
    PlkRect picture;   /* empty where there is none, or no room for it */
    PlkRect editor;    /* likewise */
    double picture_em; /* at which the picture is drawn */
    size_t shrunk;     /* matrices that are set smaller than the text */
} PlkStagePlan;

/* The pens that plans are made and drawn with. */
PlkPens plk_stage_pens_new(void);
void plk_stage_pens_clear(PlkPens *pens);

/* How many units make a pixel of a screen of this size. */
double plk_stage_units_per_pixel(int width, int height);

/* The text never leaves the stage. Where it would, the type first falls a little below the size
 * that reads from the back of a room, then the picture goes, and then the type shrinks. The plan
 * from `before` an edit, if any, keeps its arrangement while that fits, so that R stays under the
 * pointer. */
PlkStagePlan plk_stage_plan(const PlkSlide *slide, PlkPens pens, PlkSize stage,
                            const PlkStagePlan *before);
