/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Maxima. Its matrix(…) is a constructor like any other, and what it draws is left to drawing.c. */
#include "core/read/dialect.h"

const PlkDialectRules plk_maxima_rules = {
    .name = "Maxima",
    .prompts = "(%i#)",
    .answer_labels = "(%o#)",
    .asks = "rank|determinant|algsys",
    .first_index = 1,
    .needs_star = TRUE,
};
