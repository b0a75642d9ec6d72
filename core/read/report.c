/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/report.h"

#include <string.h>

void plk_text_report_clear(PlkTextReport *report)
{
    if (report->notes)
        g_string_free(report->notes, TRUE);
    plk_matrix_free(report->modulus);
    *report = (PlkTextReport){0};
}

void plk_text_report_note(PlkTextReport *report, const char *format, ...)
{
    if (!report)
        return;
    va_list values;
    va_start(values, format);
    g_autofree char *note = g_strdup_vprintf(format, values);
    va_end(values);

    if (!report->notes)
        report->notes = g_string_new(note);
    else if (!strstr(report->notes->str, note))
        g_string_append_printf(report->notes, "\n%s", note);
}
