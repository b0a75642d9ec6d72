/* The steps from any text to a matrix. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/matrix/declared.h"
#include "core/format/matrix/dialect.h"
#include "core/format/matrix/drawing.h"
#include "core/format/matrix/signs.h"
#include "core/format/matrix/table.h"
#include "core/format/matrix/transcript.h"
#include "core/text/text.h"

enum {
    MOST_PREFACES = 1000,
};

/* The first that knows a text reads it, so the general ones come last. */
static const PlkPrintout *const printouts[] = {
    &plk_printout_latex,  &plk_printout_market, &plk_printout_singular, &plk_printout_macaulay2,
    &plk_printout_sage,   &plk_printout_magma,  &plk_printout_maple,    &plk_printout_mathematica,
    &plk_printout_pari,   &plk_printout_python, &plk_printout_r,        &plk_printout_julia,
    &plk_printout_octave, &plk_printout_office, &plk_printout_hex,      &plk_printout_lists,
    &plk_printout_frame,
};

static void rewrite(char **text)
{
    for (size_t i = 0; i < G_N_ELEMENTS(printouts); i++) {
        for (PlkRewrite *rule = printouts[i]->rewrites; rule && rule->marker; rule++) {
            if (!strstr(*text, rule->marker))
                continue;
            g_autofree char *old = *text;
            *text = plk_pattern_replace(&rule->pattern, old, rule->replacement);
        }
    }
}

/* The text as the dialects get it. The caller frees it. */
static char *prepare(PlkGrid *grid, const void *data, size_t length, GError **error)
{
    g_autofree char *decoded = plk_text_decode(data, length, error);
    g_autofree char *flat = decoded ? plk_drawing_flatten(decoded, error) : NULL;
    g_clear_pointer(&decoded, g_free);
    if (!flat)
        return NULL;
    g_autofree char *ascii = plk_signs_simplify(flat);
    g_clear_pointer(&flat, g_free);
    if (!plk_declared_field_check(ascii, grid, error))
        return NULL;
    rewrite(&ascii);
    return plk_transcript_strip(ascii, &grid->style, error);
}

static PlkOutcome read_next(PlkGrid *grid, PlkSpan *text, GError **error)
{
    if (grid->prefaces == MOST_PREFACES)
        return plk_outcome(plk_table_read(grid, *text, error));
    for (size_t i = 0; i < G_N_ELEMENTS(printouts); i++) {
        PlkOutcome outcome =
            printouts[i]->read ? printouts[i]->read(grid, text, error) : PLK_OUTCOME_OTHER;
        if (outcome != PLK_OUTCOME_OTHER)
            return outcome;
    }
    return plk_table_take_heading(grid, text) ? PLK_OUTCOME_PREFACE
                                              : plk_outcome(plk_table_read(grid, *text, error));
}

static PlkMatrix *read_matrix(PlkGrid *grid, const void *data, size_t length, GError **error)
{
    g_autofree char *text = prepare(grid, data, length, error);
    if (!text)
        return NULL;
    grid->text_start = text;
    PlkOutcome outcome = PLK_OUTCOME_PREFACE;
    for (PlkSpan rest = plk_span_of(text);
         outcome == PLK_OUTCOME_PREFACE && !plk_span_is_empty(rest = plk_span_trim(rest));
         grid->prefaces++)
        outcome = read_next(grid, &rest, error);
    return outcome == PLK_OUTCOME_FAILED ? NULL : plk_grid_finish(grid, error);
}

PlkMatrix *plk_matrix_read_reporting(const PlkField *field, const void *data, size_t length,
                                     size_t columns, PlkTextReport *report, GError **error)
{
    g_auto(PlkGrid) grid;
    plk_grid_init(&grid, field, columns);
    grid.report = report;
    PlkMatrix *matrix = read_matrix(&grid, data, length, error);
    if (!matrix && report && grid.style.needs_conway) {
        report->q = field->q;
        g_clear_pointer(&report->modulus, plk_matrix_free);
        report->needs_its_field = TRUE;
    }
    return matrix;
}

PlkMatrix *plk_matrix_read(const PlkField *field, const void *data, size_t length, size_t columns,
                           GError **error)
{
    return plk_matrix_read_reporting(field, data, length, columns, NULL, error);
}

PlkMatrix *plk_matrix_read_for_code(const PlkCodeSpec *spec, const void *data, size_t length,
                                    size_t columns, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    return field ? plk_matrix_read(field, data, length, columns, error) : NULL;
}
