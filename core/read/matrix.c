/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/matrix.h"

#include "core/read/reader.h"
#include "core/text/text.h"

static PlkMatrix *read_grid(PlkReader *reader, GError **error)
{
    if (!reader->grid.expected.rows || !reader->grid.expected.columns ||
        plk_grid_count_ahead(reader))
        plk_reader_run(reader);
    PlkMatrix *matrix = plk_is_fine(&reader->in) ? plk_grid_finish(reader) : NULL;
    plk_reader_succeeded(reader, error);
    return matrix;
}

PlkMatrix *plk_matrix_read_reporting(const PlkField *field, const void *data, size_t length,
                                     size_t columns, PlkAnswers answers, PlkTextReport *report,
                                     GError **error)
{
    g_autofree char *text = plk_text_decode(data, length, error);
    if (!text)
        return NULL;
    g_autoptr(PlkReader) reader = plk_reader_new(PLK_GOAL_MATRIX, field, text, NULL);
    reader->grid.expected.columns = columns;
    reader->answers.header = answers.header;
    reader->report = report;
    return read_grid(reader, error);
}

PlkMatrix *plk_matrix_read(const PlkField *field, const void *data, size_t length, size_t columns,
                           GError **error)
{
    return plk_matrix_read_reporting(field, data, length, columns, (PlkAnswers){0}, NULL, error);
}

PlkMatrix *plk_matrix_list_read(const PlkField *field, const char *text, PlkShape *shape,
                                PlkAnswers answers, const PlkWork *work, GError **error)
{
    g_autoptr(PlkReader) reader = plk_reader_new(PLK_GOAL_MATRICES, field, text, work);
    reader->grid.expected = *shape;
    reader->answers = answers;
    PlkMatrix *list = read_grid(reader, error);
    if (list)
        *shape = reader->grid.expected;
    return list;
}
