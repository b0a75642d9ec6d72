/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Bytes in hexadecimal with no 0x, as in a dump of packets, and arrays in C or Java. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"
#include "core/format/matrix/table.h"

static PlkRewrite rewrites[] = {
    {"]", {.source = "(?m)^[ \\t]*(?:\\w+ ){1,4}\\w+(?:\\[\\w*\\]){2} *= *(?=\\s*\\{)"}, ""},
    {"[][]",
     {.source = "(?m)^[ \\t]*(?:\\w+ ){0,3}\\w+\\[\\]\\[\\] \\w+ *= *(?:new \\w+\\[\\]\\[\\])?"},
     ""},
    {0},
};

#define GAPS " \t\n,"

typedef struct {
    size_t cells;
    size_t with_letter;
    size_t powers; /* such as a2, all of one letter */
    size_t padded; /* such as 07 */
} Census;

/* FALSE unless the text is only numbers of so many hexadecimal digits. */
static gboolean take_census(PlkSpan text, size_t digits, Census *census)
{
    char letter = '\0';
    for (const char *at = text.start; at < text.end;) {
        PlkSpan cell = {at, at};
        while (cell.end < text.end && g_ascii_isxdigit(*cell.end))
            cell.end++;
        if (plk_span_length(cell) != digits)
            return FALSE;
        if (!letter && g_ascii_isalpha(*at))
            letter = *at;
        census->cells++;
        census->with_letter += !plk_span_has_only(cell, "0123456789");
        census->powers +=
            *at == letter && plk_span_has_only((PlkSpan){at + 1, cell.end}, "23456789");
        census->padded += *at == '0';
        for (at = cell.end; at < text.end && strchr(GAPS, *at);)
            at++;
    }
    return census->cells > 1;
}

static PlkOutcome read_hex(PlkGrid *grid, PlkSpan *text, GError **error)
{
    guint32 q = grid->style.field->q;
    size_t digits = q == 256 ? 2 : 4;
    Census census = {0};
    PlkSpan below = *text;
    PlkSpan first = plk_span_cut(&below, "\n");
    if ((q != 256 && q != 65536) || !take_census(*text, digits, &census) ||
        plk_table_is_series(first, plk_cell_separator(first)))
        return PLK_OUTCOME_OTHER;

    if (census.with_letter == 0 ? census.padded > 0 : census.powers == census.cells)
        plk_text_report_note(
            grid->report, PLK_NOTE_CHOICE,
            _("The entries were not taken as hexadecimal; if they are, put 0x before each."));
    if (census.with_letter == 0 || census.powers == census.cells)
        return PLK_OUTCOME_OTHER;
    plk_text_report_note(grid->report, PLK_NOTE_REMARK,
                         _("The entries were taken as hexadecimal."));
    grid->style.is_hexadecimal = TRUE;
    return plk_outcome(plk_table_read_rows(grid, *text, error));
}

const PlkPrintout plk_printout_hex = {rewrites, read_hex};
