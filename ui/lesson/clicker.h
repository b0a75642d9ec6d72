/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The keys that presentation remotes send. */
#pragma once

#include "ui/lesson/guide.h"

/* While the lesson is on stage, they move through it before anything in the window sees them. */
void plk_clicker_attach(GtkWidget *window, PlkGuide *guide);
