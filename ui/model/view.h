/* How things are shown; none of it is part of the problem.
 *
 * Signal: "changed" (PlkView *, guint changes), which the session passes on. */
#pragma once

#include <glib-object.h>

#include "core/space/notation.h"
#include "ui/model/change.h"

#define PLK_MIN_ZOOM 0.5
#define PLK_MAX_ZOOM 3.0

#define PLK_TYPE_VIEW (plk_view_get_type())
G_DECLARE_FINAL_TYPE(PlkView, plk_view, PLK, VIEW, GObject)

void plk_view_set_notation(PlkView *self, PlkNotation notation);
PlkNotation plk_view_get_notation(PlkView *self);

void plk_view_set_zoom(PlkView *self, double zoom);
double plk_view_get_zoom(PlkView *self);

void plk_view_set_presenting(PlkView *self, gboolean presenting);

/* Of the screen that is presented on: a larger one gets larger type. */
void plk_view_set_screen_size(PlkView *self, int width, int height);
gboolean plk_view_get_presenting(PlkView *self);

/* The zoom, enlarged while presenting. The window applies it to the pages' CSS font size, so a
 * widget that measures in its own Pango context, and CSS in em, follow with no more work. */
double plk_view_get_scale(PlkView *self);
