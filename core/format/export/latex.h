/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What every LaTeX document of ours shares. */
#pragma once

#include <glib.h>

/* Up to, and without, \begin{document}. */
extern const char plk_latex_preamble[];

/* Appends valid UTF-8 so that it prints as it is. It needs that preamble. */
void plk_latex_append_text(GString *latex, const char *text);
