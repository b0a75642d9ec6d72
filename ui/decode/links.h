/* What the page's views share: how they show the selection, and what they say about a result. */
#pragma once

#include "ui/draw/figure.h"
#include "ui/model/session.h"

/* A view keeps its old values on show while a worker finds the new ones, so that nothing flickers.
 * This calls `drop` if that takes long. Returns the ID of the source. */
guint plk_drop_old_values_later(GSourceOnceFunc drop, gpointer view);

/* Lights the columns of the selected coordinate in a matrix whose entries fill `grid`. If it is a
 * codeword of the component, which may be NULL, a code coordinate also lights its entry of A, with
 * the sign. */
void plk_draw_coordinate(PlkSelection *selection, const PlkComponent *component, PlkPen *pen,
                         cairo_t *cr, PlkRect grid, PlkSize cell);

/* F_q of the newest problem, once the result has it; else NULL. */
const PlkField *plk_session_find_field(PlkSession *session);

/* Whether going from one result to the other calls for marking what changed. */
gboolean plk_result_is_news(const PlkResult *old, const PlkResult *result);

/* Whether the codeword was missing from an earlier list of the same code. `previous` may be NULL.
 */
gboolean plk_codeword_is_new(const PlkResult *previous, const PlkResult *result,
                             const PlkMatrix *codeword);

/* Makes *held a reference to the result. Either may be NULL. */
void plk_result_hold(PlkResult **held, const PlkResult *result);
