/* What sets the families apart: how each builds its components. */
#pragma once

#include "core/code/code.h"

/* Given code->field, builds the components, and writes what defines them into code->spec. */
gboolean plk_family_build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                          GError **error);
