/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mathematica's names of letters, MatrixForm, and the boxes that a notebook copies. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    {"\\[Alpha]", {.source = "\\\\\\[Alpha\\]"}, "alpha"},
    {"\\[Beta]", {.source = "\\\\\\[Beta\\]"}, "beta"},
    {"\\[Omega]", {.source = "\\\\\\[Omega\\]"}, "omega"},
    {"MatrixForm", {.source = "\\s*// ?MatrixForm(?!=)"}, ""},
    {"MatrixForm[", {.source = "\\bMatrixForm\\[(\\{[^\\[\\]]*\\})\\]"}, "\\1"},
    {"GridBox[",
     {.source = "\\\\!\\\\\\(\\\\\\*\\s*TagBox\\[\\s*RowBox\\[\\{\"\\(\", \"[^\"]*\", GridBox\\["
                "(\\{[^\\[\\]]*?\\}\\s*\\})(?:,\\s*GridBox[AS][^\"]*(?:\"\\w+\"[^\"]*)*)?\\], "
                "\"[^\"]*\", \"\\)\"\\}\\],\\s*"
                "Function\\[BoxForm`e\\$,\\s*MatrixForm\\[BoxForm`e\\$\\]\\]\\]\\\\\\)"},
     "\\1"},
    {0},
};

const PlkPrintout plk_printout_mathematica = {rewrites, NULL};
