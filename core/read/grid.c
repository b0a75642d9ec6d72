/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/read/reader.h"
#include "core/text/text.h"

static PlkTextSpan here(const PlkReader *reader)
{
    const size_t at = reader->grid.last_cell;
    return (PlkTextSpan){at, at};
}

/* In one matrix a row and a column say more than a place in the text. Both count from 1. */
static gboolean blame_entry(PlkReader *reader, size_t row, size_t column)
{
    PlkTextFault *fault = &reader->fault;
    if (reader->goal != PLK_GOAL_MATRIX || fault->text != reader->text ||
        fault->error->code != PLK_ERROR_INVALID)
        return FALSE;
    const size_t origin = plk_source_origin(reader->source, fault->where.start);
    const size_t line =
        plk_text_line(reader->original, reader->original + MIN(origin, strlen(reader->original)));
    g_prefix_error(&fault->error, _("Row %zu, column %zu: "), row, column);
    if (line != row && line > 1)
        g_prefix_error(&fault->error, _("Line %zu: "), line);
    fault->text = NULL;
    return FALSE;
}

static gboolean fail_too_many(PlkReader *reader)
{
    plk_fail_at(&reader->in, here(reader), PLK_ERROR_LIMIT, _("There are more than %u matrices."),
                PLK_MAX_LISTED_WORDS);
    reader->fault.text = NULL;
    return FALSE;
}

static gboolean check_room(PlkReader *reader, guint64 count)
{
    const PlkGrid *grid = &reader->grid;
    const gboolean is_list = reader->goal == PLK_GOAL_MATRICES;
    if (!is_list && grid->closed_rows)
        return plk_fail_second(reader, grid->last_cell);
    if (is_list && grid->expected.rows && grid->rows >= PLK_MAX_LISTED_WORDS * grid->expected.rows)
        return fail_too_many(reader);
    if (count <= (is_list ? PLK_MAX_LISTED_ENTRIES : PLK_MAX_MATRIX_ENTRIES) - grid->entries->len)
        return plk_is_fine(&reader->in);
    return is_list ? plk_fail_at(&reader->in, here(reader), PLK_ERROR_LIMIT,
                                 _("The matrices are together beyond the limit of %u entries."),
                                 PLK_MAX_LISTED_ENTRIES)
                   : plk_fail_at(&reader->in, here(reader), PLK_ERROR_LIMIT,
                                 _("The matrix has more entries than the limit of %u."),
                                 PLK_MAX_MATRIX_ENTRIES);
}

PlkElement *plk_grid_extend(PlkReader *reader, PlkTextSpan where, guint64 count)
{
    PlkGrid *grid = &reader->grid;
    const guint before = grid->entries->len;
    grid->last_cell = where.start;
    if (!check_room(reader, count))
        return NULL;
    g_array_set_size(grid->entries, before + (guint)count);
    grid->column += count;
    return &g_array_index(grid->entries, PlkElement, before);
}

static gboolean read_cell(PlkReader *reader, PlkTextSpan cell, size_t row, size_t column,
                          PlkElement *element)
{
    PlkGrid *grid = &reader->grid;
    const gboolean had_number = grid->numbered.end > 0;
    if (!plk_entry_read(reader, cell, element))
        return blame_entry(reader, row, column);
    if (!had_number && grid->numbered.end)
        grid->numbered_place = (PlkShape){row, column};
    return TRUE;
}

gboolean plk_grid_add(PlkReader *reader, PlkTextSpan cell)
{
    PlkGrid *grid = &reader->grid;
    if (grid->wraps && grid->column == grid->stated_columns && !plk_grid_end_row(reader))
        return FALSE;
    PlkElement *element = plk_grid_extend(reader, cell, 1);
    return element && read_cell(reader, cell, grid->rows + 1, grid->column, element);
}

static gboolean fail_ragged(PlkReader *reader)
{
    const PlkGrid *grid = &reader->grid;
    const gboolean first_is_odd = grid->rows == 1 && grid->column == grid->expected.columns;
    const size_t length = first_is_odd ? grid->columns : grid->column;
    if (reader->goal == PLK_GOAL_MATRICES)
        return plk_fail_at(&reader->in, here(reader), PLK_ERROR_INVALID,
                           _("A row should have %zu entries, but their number is %zu."),
                           grid->columns, grid->column);
    plk_fail_at(&reader->in, here(reader), PLK_ERROR_INVALID,
                g_dngettext(GETTEXT_PACKAGE, "this row has %zu entry, but row %d has %zu.",
                            "this row has %zu entries, but row %d has %zu.", length),
                length, first_is_odd ? 2 : 1, first_is_odd ? grid->column : grid->columns);
    return blame_entry(reader, first_is_odd ? 1 : grid->rows + 1,
                       MIN(grid->column, grid->columns) + 1);
}

gboolean plk_grid_count_ahead(PlkReader *reader)
{
    const PlkShape shape = reader->grid.expected;
    const gboolean counts_digits = reader->field->q <= 10 && !reader->answers.packing;
    const size_t in_row = reader->answers.packing ? 1 : shape.columns;
    size_t rows = 0;
    size_t entries = 0;
    gboolean is_plain = TRUE;
    for (const char *at = reader->text; *at && rows <= PLK_MAX_LISTED_WORDS * shape.rows; at++) {
        if (g_ascii_isdigit(*at)) {
            entries += counts_digits || !g_ascii_isdigit(at[1]);
        } else if (*at == '\n' || *at == ']') {
            rows += is_plain ? entries / in_row : 0;
            entries = 0;
            is_plain |= *at == '\n';
        } else {
            is_plain &= *at == ' ' || *at == ',' || *at == '[' || *at == ';' || *at == '\t';
        }
    }
    return rows <= PLK_MAX_LISTED_WORDS * shape.rows || fail_too_many(reader);
}

gboolean plk_grid_end_row(PlkReader *reader)
{
    PlkGrid *grid = &reader->grid;
    const gboolean is_list = reader->goal == PLK_GOAL_MATRICES;
    const size_t count = grid->column;
    if (!count || !plk_is_fine(&reader->in))
        return plk_is_fine(&reader->in);
    if (!grid->rows)
        grid->columns = is_list && grid->expected.columns ? grid->expected.columns : count;
    if (is_list)
        grid->expected.columns = grid->columns;
    /* In a list, a whole matrix may stand in one row. */
    const gboolean is_whole =
        count != grid->columns && count == grid->expected.rows * grid->columns;
    if (count != grid->columns && !is_whole)
        return fail_ragged(reader);
    grid->column = 0;
    if (is_whole && !plk_grid_end_matrix(reader))
        return FALSE;
    grid->rows += is_whole ? grid->expected.rows : 1;
    return !is_whole || plk_grid_end_matrix(reader);
}

static gboolean fail_size(PlkReader *reader, size_t rows)
{
    const PlkGrid *grid = &reader->grid;
    return plk_fail_at(&reader->in, here(reader), PLK_ERROR_INVALID,
                       _("The text states the size %zu × %zu, but its entries make %zu × %zu."),
                       (size_t)grid->stated_rows, (size_t)grid->stated_columns, rows,
                       grid->columns);
}

static gboolean fail_rows(PlkReader *reader, size_t closed_rows, size_t rows)
{
    const size_t expected = reader->grid.expected.rows;
    return plk_fail_at(&reader->in, here(reader), PLK_ERROR_INVALID,
                       _("Matrix %zu should have %zu rows, but their number is %zu."),
                       closed_rows / expected + 1, expected, rows);
}

gboolean plk_grid_end_matrix(PlkReader *reader)
{
    PlkGrid *grid = &reader->grid;
    if (!plk_grid_end_row(reader) || grid->rows == grid->closed_rows)
        return plk_is_fine(&reader->in);
    const size_t rows = grid->rows - grid->closed_rows;
    if (grid->has_size && (rows != grid->stated_rows || grid->columns != grid->stated_columns))
        return fail_size(reader, rows);
    if (reader->goal == PLK_GOAL_MATRICES) {
        grid->expected.rows = grid->expected.rows ? grid->expected.rows : rows;
        /* Only a text with no breaks at all may have several matrices in a run of rows. */
        if (grid->stacked_rows)
            return fail_rows(reader, 0, grid->stacked_rows);
        if (rows != grid->expected.rows && (grid->closed_rows || rows % grid->expected.rows))
            return fail_rows(reader, grid->closed_rows, rows);
        grid->stacked_rows = rows > grid->expected.rows ? rows : 0;
        if (!grid->closed_rows && !plk_grid_count_ahead(reader))
            return FALSE;
    }
    grid->closed_rows = grid->rows;
    grid->has_size = grid->wraps = FALSE;
    g_clear_pointer(&grid->is_given, g_free);
    return TRUE;
}

gboolean plk_grid_add_cells(PlkReader *reader, PlkTextSpan cells, char separator)
{
    const char *text = reader->text;
    while (cells.start < cells.end &&
           (text[cells.end - 1] == separator || strchr(", \t\n", text[cells.end - 1])))
        cells.end--;
    if (plk_grid_take_numbers(reader, cells, separator))
        return plk_is_fine(&reader->in);
    for (PlkTextSpan cell; plk_cell_next(reader, &cells, separator, &cell);) {
        if (!plk_grid_add(reader, cell))
            return FALSE;
        /* Two tabs are an empty cell of a spreadsheet. */
        if (separator == ' ' && cells.start < cells.end && !strncmp(text + cells.start, "\t\t", 2))
            return plk_grid_add(reader, (PlkTextSpan){cells.start, cells.start});
    }
    return TRUE;
}

gboolean plk_grid_add_row(PlkReader *reader, PlkTextSpan row, char separator)
{
    return plk_grid_add_cells(reader, row, separator) && plk_grid_end_row(reader);
}

/* The slash of "1 0 / 0 1" and "1010/0001", but not that of a fraction. */
static gboolean ends_row(const PlkReader *reader, size_t start, size_t at)
{
    const char *text = reader->text;
    return text[at] == ';' || text[at] == '\n' ||
           (text[at] == '/' && at - start >= 2 &&
            (text[at - 1] == ' ' || plk_is_digit_row(reader, (PlkTextSpan){at - 2, at})));
}

gboolean plk_grid_add_rows(PlkReader *reader, PlkTextSpan rows)
{
    for (PlkTextSpan row = {rows.start, rows.start}; row.start < rows.end; row.start = ++row.end) {
        while (row.end < rows.end && !ends_row(reader, row.start, row.end))
            row.end++;
        if (!plk_is_rule(reader->text, row) &&
            !plk_grid_add_row(reader, row, plk_cell_separator(reader, row)))
            return FALSE;
    }
    return TRUE;
}

gboolean plk_grid_add_matrix(PlkReader *reader, PlkTextSpan rows, char row_end, char separator)
{
    if (reader->goal == PLK_GOAL_SYSTEM)
        return plk_fail_at(&reader->in, rows, PLK_ERROR_INVALID,
                           _("This is a matrix, and no system."));
    for (PlkTextSpan row = {rows.start, rows.start}; row.start < rows.end; row.start = ++row.end) {
        while (row.end < rows.end && reader->text[row.end] != row_end)
            row.end++;
        if (!plk_is_rule(reader->text, row))
            plk_grid_add_row(reader, row, separator);
    }
    return plk_grid_end_matrix(reader);
}

gboolean plk_grid_state_size(PlkReader *reader, guint64 rows, guint64 columns)
{
    PlkGrid *grid = &reader->grid;
    if (!plk_grid_end_matrix(reader) ||
        (grid->has_size && grid->stated_rows && !fail_size(reader, 0)))
        return FALSE;
    grid->has_size = TRUE;
    grid->stated_rows = rows;
    grid->stated_columns = columns;
    grid->is_empty_list |= !rows;
    return TRUE;
}

gboolean plk_grid_start_sparse(PlkReader *reader, guint64 rows, guint64 columns)
{
    PlkGrid *grid = &reader->grid;
    const PlkTextSpan where = {reader->in.last, reader->in.last};
    if (!plk_grid_state_size(reader, columns ? rows : 0, columns) ||
        !check_room(reader, plk_count_multiply(MAX(rows, 1), MAX(columns, 1))))
        return FALSE;
    g_free(grid->is_given);
    grid->is_given = g_new0(guint8, rows * columns + 1);
    for (guint64 row = 0; row < grid->stated_rows && plk_grid_extend(reader, where, columns); row++)
        plk_grid_end_row(reader);
    return plk_is_fine(&reader->in) && (grid->is_given || fail_size(reader, grid->expected.rows));
}

PlkElement *plk_grid_put(PlkReader *reader, guint64 row, guint64 column, PlkTextSpan cell)
{
    PlkGrid *grid = &reader->grid;
    const size_t index = (size_t)(row * grid->stated_columns + column);
    if (!plk_is_fine(&reader->in))
        return NULL;
    if (row >= grid->stated_rows || column >= grid->stated_columns || grid->is_given[index]++) {
        plk_fail_at(&reader->in, cell, PLK_ERROR_INVALID,
                    _("this entry comes twice, or lies outside the stated size."));
        blame_entry(reader, (size_t)row + 1, (size_t)column + 1);
        return NULL;
    }
    PlkElement *element =
        &g_array_index(grid->entries, PlkElement, grid->closed_rows * grid->columns + index);
    return !cell.end || read_cell(reader, cell, (size_t)row + 1, (size_t)column + 1, element)
               ? element
               : NULL;
}

gboolean plk_grid_check_count(PlkReader *reader, guint64 stated, size_t found)
{
    return stated == found ||
           plk_fail_at(&reader->in, (PlkTextSpan){reader->in.last, reader->in.last},
                       PLK_ERROR_INVALID,
                       _("The number of entries should be %zu, as the text states, but is %zu."),
                       (size_t)stated, found);
}

PlkMatrix *plk_grid_finish(PlkReader *reader)
{
    PlkGrid *grid = &reader->grid;
    const gboolean is_list = reader->goal == PLK_GOAL_MATRICES;
    if (plk_grid_end_matrix(reader) && grid->has_size && grid->stated_rows)
        fail_size(reader, 0);
    if (plk_is_fine(&reader->in) && grid->numbered.end && grid->is_symbolic) {
        plk_fail_at(&reader->in, grid->numbered, PLK_ERROR_INVALID,
                    _("%zu could be a residue modulo %u or the number of an element; write it in "
                      "the generator."),
                    (size_t)grid->numbered_value, reader->field->p);
        blame_entry(reader, grid->numbered_place.rows, grid->numbered_place.columns);
    }
    if (grid->lone_word.end)
        plk_fail_about(&reader->in, grid->lone_word, _("“%s” is not a field element."));
    const PlkDomain domain = reader->domain;
    reader->uses_generator |= grid->numbered.end > 0;
    plk_use_domain(reader, &domain);
    if (plk_is_fine(&reader->in) && !grid->rows && (is_list || !grid->is_empty_list)) {
        plk_fail_at(&reader->in, here(reader), PLK_ERROR_INVALID, "%s",
                    is_list
                        ? _("The text holds no matrix.")
                        : _("The text has no rows of entries; write [] for a matrix with none."));
        reader->fault.text = NULL;
    }
    if (!plk_is_fine(&reader->in))
        return NULL;
    if (!grid->rows)
        return plk_matrix_new(0, grid->expected.columns);
    const size_t height = is_list ? grid->expected.rows : 1;
    return plk_matrix_new_from(grid->rows / height, height * grid->columns,
                               &g_array_index(grid->entries, PlkElement, 0));
}
