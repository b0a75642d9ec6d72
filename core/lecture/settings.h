/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The parts of a step that name something: its ```pluecker blocks, and its image. */
#pragma once

#include "core/lecture/lecture.h"

gboolean plk_piece_is_settings(const PlkPiece *piece);

/* `taken` is set to the step of ours that the block asks for, if any. */
gboolean plk_settings_read(PlkLecture *lecture, PlkLectureStep *step, const PlkPiece *block,
                           const PlkLectureStep **taken, GError **error);

gboolean plk_settings_read_image(const PlkLecture *lecture, PlkLectureStep *step,
                                 const PlkPiece *image, GError **error);
