/* Where an equation comes from, in a few sentences. */
#pragma once

#include "core/system/origin.h"

/* Translated. The caller frees it. */
char *plk_origin_words(const PlkSystem *system, const PlkOrigin *origin);
