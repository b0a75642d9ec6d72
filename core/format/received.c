/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include <string.h>

#include "core/base/count.h"
#include "core/format/matrix-text.h"
#include "core/format/received-forms.h"
#include "core/read/printout.h"
#include "core/text/text.h"

const char *const plk_received_form_names[] = {"matrix", "coordinates", "vector"};

static PlkMatrix *read_any(const PlkField *field, const PlkCodeSpec *spec, const char *text,
                           PlkAnswers answers, PlkTextReport *report, const PlkWork *work,
                           GError **error)
{
    if (plk_coordinates_are_named(text))
        return plk_coordinates_read(field, spec, text, report, error);

    g_autoptr(GError) fault = NULL;
    g_autoptr(PlkMatrix) matrix =
        plk_matrix_read_reporting(field, text, strlen(text), spec->n, answers, report, &fault);
    if (matrix && (matrix->rows != 1 || matrix->columns == spec->n))
        return g_steal_pointer(&matrix);

    g_auto(PlkTextReport) other = {0};
    PlkMatrix *space = plk_vector_read(spec, text, TRUE, &other, work, NULL);
    gboolean has_all_coordinates =
        matrix ? matrix->columns == plk_binomial(spec->n, spec->k)
               : g_regex_match_simple("^\\s*[(\\[]?(?:[^:\\n]{1,40}+:){2}", text, 0, 0);
    if (!space && has_all_coordinates) {
        plk_text_report_clear(&other);
        space = plk_coordinates_read(field, spec, text, &other, error);
        if (!space)
            return NULL;
    }
    if (space && report) {
        plk_text_report_clear(report);
        plk_text_report_note(report, "%s", other.notes->str);
    }
    if (!space && !matrix)
        g_propagate_error(error, g_steal_pointer(&fault));
    return space ? space : g_steal_pointer(&matrix);
}

PlkMatrix *plk_received_read(const PlkCodeSpec *spec, PlkReceivedForm form, const void *data,
                             size_t length, PlkAnswers answers, PlkTextReport *report,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    if (!field)
        return NULL;
    if (form == PLK_RECEIVED_MATRIX)
        return plk_matrix_read_reporting(field, data, length, spec->n, answers, report, error);

    g_autofree char *text = plk_text_decode(data, length, error);
    if (!text)
        return NULL;
    if (form == PLK_RECEIVED_COORDINATES)
        return plk_coordinates_read(field, spec, text, report, error);
    if (form == PLK_RECEIVED_VECTOR)
        return plk_vector_read(spec, text, FALSE, report, work, error);
    return read_any(field, spec, text, answers, report, work, error);
}

gboolean plk_text_is_system(const PlkCodeSpec *spec, const char *text)
{
    if (!plk_is_printout_text(text) || plk_coordinates_are_named(text))
        return FALSE;
    /* Singular's m[1,2]=0 and a2+a look like equations too, but only a matrix has their shape. */
    g_autoptr(PlkMatrix) matrix = plk_received_read(spec, PLK_RECEIVED_MATRIX, text, strlen(text),
                                                    (PlkAnswers){0}, NULL, NULL, NULL);
    return !matrix || matrix->columns < 2 || (matrix->rows < 2 && matrix->columns != spec->n);
}
