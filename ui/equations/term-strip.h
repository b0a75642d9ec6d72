/* Unknowns side by side, each above its coefficient or the minor that gives it.
 *
 * Signal: "moved" (PlkTermStrip *), when another term is pointed at. */
#pragma once

#include "core/system/system.h"
#include "ui/draw/sheet.h"

typedef struct {
    PlkUnknown unknown;
    PlkElement coefficient;
    PlkMatrix *minor; /* or NULL */
} PlkStripTerm;

/* An empty array of PlkStripTerm that frees their minors. */
GArray *plk_strip_terms_new(void);

#define PLK_TYPE_TERM_STRIP (plk_term_strip_get_type())
G_DECLARE_FINAL_TYPE(PlkTermStrip, plk_term_strip, PLK, TERM_STRIP, PlkSheet)

GtkWidget *plk_term_strip_new(void);

/* It takes references to both. */
void plk_term_strip_set(PlkTermStrip *self, const PlkSystem *system, GArray *terms,
                        PlkNotation notation);

/* The term under the pointer, else the one at the cursor; NULL where there are none. */
const PlkStripTerm *plk_term_strip_get_current(PlkTermStrip *self);
