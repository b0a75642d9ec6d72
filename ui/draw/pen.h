/* Text and shapes on any cairo context, in one palette and one type size. Lengths are in cairo's
 * user units; state them in multiples of plk_pen_em(), and a drawing follows the zoom. */
#pragma once

#include "core/space/notation.h"
#include "ui/draw/palette.h"

typedef struct {
    double x;
    double y;
    double width;
    double height;
} PlkRect;

/* Text is never markup. In every style, the Unicode subscripts and superscripts that
 * PLK_SCRIPT_UNICODE writes (x₁₂, x₁,₁₀, a²) are set as real ones. */
typedef enum {
    PLK_TEXT_PLAIN = 0,     /* the interface font */
    PLK_TEXT_MATH = 1 << 0, /* serif, with lone letters in italics and - as a minus sign */
    PLK_TEXT_BOLD = 1 << 1,
    PLK_TEXT_SMALL = 1 << 2,
    PLK_TEXT_LARGE = 1 << 3,
    PLK_TEXT_CENTRE = 1 << 4, /* x is the middle of the text, not its left end */
    PLK_TEXT_RIGHT = 1 << 5,
} PlkTextFlag;

typedef guint PlkTextStyle; /* of PlkTextFlag */

/* It caches its layouts, so it belongs to one thread at a time. */
typedef struct PlkPen PlkPen;

/* A pen that needs no widget or display, for exports. */
PlkPen *plk_pen_new(const PlkPalette *palette, double em);

/* The same fonts at another size; quick, unlike the above. Both belong to one thread. */
PlkPen *plk_pen_new_like(const PlkPen *pen, double em);
void plk_pen_set_palette(PlkPen *pen, const PlkPalette *palette);
void plk_pen_free(PlkPen *pen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPen, plk_pen_free)

/* The widget's own pen, in the current palette and the widget's CSS font, which carries the zoom.
 * Ask for it anew in each measure or draw. A change of palette redraws the widget. */
PlkPen *plk_pen_for_widget(GtkWidget *widget);

/* Enlarges the widget's pen, within reason, where it has `room` times the space that its drawing
 * needs at the size of its font. A small example then reads from the back of a room. */
void plk_pen_magnify(GtkWidget *widget, double room);

const PlkPalette *plk_pen_palette(const PlkPen *pen);
double plk_pen_em(const PlkPen *pen);

/* The pitch of lines of text, with room for scripts; a whole number. */
double plk_pen_line_height(const PlkPen *pen);

double plk_pen_text_width(PlkPen *pen, const char *text, PlkTextStyle style);

/* One line, whose digits are centred on y; a NULL colour is that of text. Returns its width. */
double plk_pen_text(PlkPen *pen, cairo_t *cr, double x, double y, const char *text,
                    PlkTextStyle style, const GdkRGBA *colour);

/* The same, cut with an ellipsis where it is wider than max_width. */
double plk_pen_text_fitted(PlkPen *pen, cairo_t *cr, double x, double y, double max_width,
                           const char *text, PlkTextStyle style, const GdkRGBA *colour);

/* Lines of text between these two calls are drawn by the second, which is much quicker. They
 * then lie over all else, under the clip and the transformation of that moment. */
void plk_pen_gather_text(PlkPen *pen);
void plk_pen_show_gathered(PlkPen *pen, cairo_t *cr);

/* Wrapped text whose top left corner is (x, y). Returns its height; a NULL cr only measures. */
double plk_pen_paragraph(PlkPen *pen, cairo_t *cr, double x, double y, double width,
                         const char *text, PlkTextStyle style, const GdkRGBA *colour);

/* The same with a style of PlkPhraseFlag for each byte: see plk_piece_styles(). Returns the size of
 * the text in a rectangle. */
PlkRect plk_pen_styled_paragraph(PlkPen *pen, cairo_t *cr, PlkRect room, const char *text,
                                 const guint8 *styles, PlkTextStyle style, const GdkRGBA *colour);

/* A small word in a tinted pill, placed like a line of text. Returns its width; a NULL cr only
 * measures. */
double plk_pen_badge(PlkPen *pen, cairo_t *cr, double x, double y, const char *text,
                     PlkTextStyle style, const GdkRGBA *colour);

/* A rounded tint to draw text on; the colour's alpha scales it. Outlined in high contrast. */
void plk_pen_wash(const PlkPen *pen, cairo_t *cr, PlkRect rect, const GdkRGBA *colour);

/* A rounded frame just inside the rectangle, as for the keyboard focus. */
void plk_pen_outline(const PlkPen *pen, cairo_t *cr, PlkRect rect, const GdkRGBA *colour);

/* A crisp horizontal or vertical hairline; a NULL colour is that of rules. */
void plk_pen_rule(const PlkPen *pen, cairo_t *cr, double x0, double y0, double x1, double y1,
                  const GdkRGBA *colour);

/* Adds the path alone. */
void plk_rounded_rectangle(cairo_t *cr, PlkRect rect, double radius);
