/* Mathematics in plain Unicode, set with real scripts, italics and minus signs. */
#pragma once

#include <gtk/gtk.h>

#include "core/document/prose.h"
#include "core/space/notation.h"

/* The text to lay out, which the caller frees, and the attributes that go with it. A `formula` is
 * set in the mathematical font; other text only has its scripts set. No line breaks next to "=". */
char *plk_math_typeset(const char *text, gboolean formula, double em, PangoAttrList **attributes);

/* The same with a style of PlkPhraseFlag for each byte of the text, which is then valid UTF-8. */
char *plk_math_typeset_styled(const char *text, const guint8 *styles, double em,
                              PangoAttrList **attributes);

/* Those styles for a piece's text. The caller frees them. */
guint8 *plk_piece_styles(const PlkPiece *piece);

/* The size of the widget's CSS font in pixels, zoom included. */
double plk_widget_em(GtkWidget *widget);

/* Shows such text in a label, which is then given its text in no other way. */
void plk_label_set_math(GtkLabel *label, const char *text, gboolean formula);

/* "a² + 1", "x₁₃", "U₂" (of a letter and a number from 1), "{1, 3}". The caller frees them. */
char *plk_element_text(const PlkField *field, PlkElement element, PlkNotation notation);
char *plk_coordinate_text(const size_t *subset, size_t k, size_t n);
char *plk_indexed_text(const char *letter, guint64 number);
char *plk_subset_text(const size_t *subset, size_t k);
