/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What received.c chooses among. The text is valid UTF-8. */
#pragma once

#include "core/format/received.h"

/* Whether the text is nothing but values for named coordinates. */
gboolean plk_coordinates_are_named(const char *text);

PlkMatrix *plk_coordinates_read(const PlkField *field, const PlkCodeSpec *spec, const char *text,
                                PlkTextReport *report, GError **error);

/* With `needs_generator`, a text of integers alone gives NULL, and no error. */
PlkMatrix *plk_vector_read(const PlkCodeSpec *spec, const char *text, gboolean needs_generator,
                           PlkTextReport *report, const PlkWork *work, GError **error);
