/* The colours of every drawn view and exported picture. Colour never stands alone: whatever it
 * marks also has a word, a sign or a shape. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/problem.h"

typedef enum {
    PLK_THEME_LIGHT,
    PLK_THEME_DARK,
    PLK_THEME_CONTRAST_LIGHT,
    PLK_THEME_CONTRAST_DARK,
    PLK_THEME_PRINT,
    PLK_THEME_COUNT,
} PlkTheme;

/* All are opaque, and all but `background`, `surface` and `rule` are legible as text. */
typedef struct {
    GdkRGBA background; /* that of libadwaita's .view */
    GdkRGBA surface;    /* cards and stripes */
    GdkRGBA rule;       /* hairlines and axes */
    GdkRGBA text;
    GdkRGBA dim;    /* captions and zeros */
    GdkRGBA accent; /* what is selected or pointed at */
    GdkRGBA received;
    GdkRGBA codeword;
    GdkRGBA sent;
    GdkRGBA changed;
    GdkRGBA good;
    GdkRGBA bad;
    GdkRGBA kinds[PLK_KIND_COUNT]; /* code coordinates share the colour of parity */
    double wash;                   /* the opacity of a colour laid behind text */
    gboolean high_contrast;
} PlkPalette;

const PlkPalette *plk_palette_get(PlkTheme theme);

/* The one that the desktop's style asks for now. Main thread only. */
const PlkPalette *plk_palette_current(void);

GdkRGBA plk_colour_with_alpha(const GdkRGBA *colour, double alpha);

/* The shape that goes with a kind's colour: ●, ■, ◆, ▲, ✚. */
const char *plk_kind_symbol(PlkKind kind);
