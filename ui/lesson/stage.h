/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One step of the lesson, as large as the screen allows. */
#pragma once

#include "ui/lesson/guide.h"

#define PLK_TYPE_STAGE (plk_stage_get_type())
G_DECLARE_FINAL_TYPE(PlkStage, plk_stage, PLK, STAGE, GtkWidget)

GtkWidget *plk_stage_new(PlkGuide *guide);
