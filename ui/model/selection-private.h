/* For the session alone. */
#pragma once

#include "ui/model/result.h"
#include "ui/model/selection.h"

/* Both return what changed, and emit nothing: views must learn of it together with the result. */
PlkChange plk_selection_follow(PlkSelection *self, const PlkResult *result);
PlkChange plk_selection_reset(PlkSelection *self);

void plk_selection_emit(PlkSelection *self, PlkChange changes);
