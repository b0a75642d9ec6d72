/* The received space with the codewords on rings by distance, and the same counts as bars. */
#pragma once

#include "core/picture/bands.h"
#include "ui/draw/canvas.h"

/* A spot below this is a band; from it on, a codeword of the bands' `words`. */
#define PLK_FIRST_WORD_SPOT PLK_MAX_BANDS

/* Borrows the bands. An index is G_MAXSIZE for none. */
typedef struct {
    const PlkBands *by_distance;
    PlkNotation notation;
    size_t word; /* the codeword that stands out */
    size_t band;
    gboolean calls_word_u; /* as a lecture does */
    gboolean covered;      /* the rings are left empty */
    double shortfall;      /* the rings by which a growing ball is still too small */
} PlkRingsScene;

void plk_rings_draw(const PlkRingsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                    PlkSpots *spots);
void plk_bars_draw(const PlkRingsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                   PlkSpots *spots);

/* Any other spot gives the caption of the whole picture. The caller frees them. */
char *plk_rings_describe(const PlkBands *by_distance, size_t spot);
char *plk_bars_describe(const PlkBands *by_distance, size_t spot);
