/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prose in the window, and on paper. */
#pragma once

#include <gtk/gtk.h>

#include "core/base/work.h"
#include "core/practice/prose.h"
#include "ui/document/flow.h"
#include "ui/practice/paper.h"

/* Replaces the children of a vertical box, and hides it for NULL or empty prose. */
void plk_prose_show(GtkWidget *box, PlkProse *prose);

/* `kept` more of the page stays free below the last piece. */
void plk_prose_print(PlkPaper *paper, PlkExcerpt excerpt, double kept);

/* For a worker. The prose starts with its title. */
GBytes *plk_prose_to_pdf(const PlkProse *prose, const PlkWork *work, GError **error);
