/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a reader has to tell beside the matrix. */
#pragma once

#include "core/space/matrix.h"

/* Start from zeros. */
typedef struct {
    GString *notes; /* translated sentences, a line each; NULL while there is none */

    /* The field that the text declares: 0 for none, and NULL for Conway's or an unstated modulus.
     */
    guint32 q;
    PlkMatrix *modulus;
    gboolean needs_its_field; /* the text was refused since that field, which exists, is another */
} PlkTextReport;

void plk_text_report_clear(PlkTextReport *report);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkTextReport, plk_text_report_clear)

/* The report may be NULL. A sentence that is there already is not repeated. */
void plk_text_report_note(PlkTextReport *report, const char *format, ...) G_GNUC_PRINTF(2, 3);
