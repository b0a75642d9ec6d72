/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of the lecture, to hide, reorder and annotate. Each change goes into its file. */
#pragma once

#include "ui/lesson/guide.h"

/* It is not modal, so that the problem for a new step can be set up beside it. */
void plk_show_lecture_editor(GtkWindow *parent, PlkGuide *guide);
