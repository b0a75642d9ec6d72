/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values of a family's keys as people write them: in options, in the strings of a problem file,
 * and in the Code dialog. */
#pragma once

#include "core/code/family.h"
#include "core/read/matrix.h"

/* Sets the key's value, or its preset. The spec has its sizes, and the keys before this one. */
gboolean plk_key_read_text(const PlkFamilyKey *key, PlkCodeSpec *spec, const char *text,
                           PlkAnswers answers, const PlkWork *work, GError **error);

/* The preset that the text names, or NULL. */
const PlkPreset *plk_key_find_preset(const PlkFamilyKey *key, const char *text);

/* For a key that gives the sizes: its matrices, whatever their size. A number of the shape that is
 * not 0 is only a guess, for text that does not show where a matrix ends. */
PlkMatrix *plk_key_read_any_size(const PlkCodeSpec *spec, const char *text, PlkAnswers answers,
                                 PlkShape *shape, const PlkWork *work, GError **error);

/* Takes the matrix as the key's value. */
gboolean plk_key_set_matrix(const PlkFamilyKey *key, PlkCodeSpec *spec, PlkMatrix *matrix,
                            GError **error);

/* Text that reads back as the value: empty for a default, and NULL where it has more entries than a
 * text field should hold. The caller frees these two. */
char *plk_key_text(const PlkFamilyKey *key, const PlkCodeSpec *spec);

/* The same for the value that would give this code; NULL also where there is none. */
char *plk_key_text_for_code(const PlkFamilyKey *key, const PlkCode *code);

/* A Gabidulin code that stands in for a later component, so that plk_modulus_key and plk_points_key
 * apply to it. FALSE past the last component that has points. */
gboolean plk_later_component_init(PlkCodeSpec *component, const PlkFamilyKey *key,
                                  const PlkCodeSpec *spec, size_t index);

/* Moves its modulus and points into the spec. */
void plk_later_component_store(PlkCodeSpec *component, PlkCodeSpec *spec, size_t index);
