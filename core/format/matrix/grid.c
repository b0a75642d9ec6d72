#include "core/format/matrix/grid.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/base/error.h"

enum {
    LONGEST_TERM = 16,
    MOST_PASSED_OVER = 4,
};

static gboolean is_one_of(char character, const char *characters)
{
    return character && strchr(characters, character);
}

static const char *skip_spaces(const char *at, const char *end)
{
    while (at < end && (*at == ' ' || *at == '\n'))
        at++;
    return at;
}

/* Whether the spaces from `at` to `next` lie within an entry: they do in "a - 1" and "2 * a",
 * but "a -1" is two entries. */
static gboolean spaces_join(PlkSpan row, const char *at, const char *next)
{
    if (next == row.end || is_one_of(*next, "\t|"))
        return FALSE;
    if (is_one_of(at[-1], "+-*^") || is_one_of(*next, "*^"))
        return TRUE;
    if (!is_one_of(*next, "+-"))
        return FALSE;
    if (next + 1 < row.end && g_ascii_isspace(next[1]))
        return TRUE;
    /* "a +1" is one entry, but "0 +1" is two. */
    const char *term = at - MIN(at - row.start, LONGEST_TERM);
    while (term < at && !g_ascii_isalpha(*term))
        term++;
    return *next == '+' && term < at;
}

static const char *find_cell_end(PlkSpan row, char separator)
{
    size_t depth = 0;
    gboolean quoted = FALSE;
    const char *at = row.start;
    for (; at < row.end; at++) {
        if (g_ascii_isdigit(*at))
            continue;
        quoted ^= *at == '"';
        depth += is_one_of(*at, "([{");
        depth -= depth && is_one_of(*at, ")]}");
        if (quoted || depth)
            continue;
        if (separator != ' ') {
            if (*at == separator || *at == '|')
                break;
        } else if (is_one_of(*at, " \n")) {
            const char *next = skip_spaces(at, row.end);
            if (!spaces_join(row, at, next))
                break;
            at = next - 1;
        } else if (is_one_of(*at, "\t|")) {
            break;
        }
    }
    return at;
}

static PlkSpan unquote(PlkSpan cell)
{
    cell = plk_span_trim(cell);
    char quote = plk_span_peek(cell);
    if (is_one_of(quote, "\"'") && plk_span_length(cell) > 1 && cell.end[-1] == quote)
        return plk_span_trim((PlkSpan){cell.start + 1, cell.end - 1});
    /* A spreadsheet's mark for a cell that is text. */
    plk_span_take(&cell, "'");
    return cell;
}

gboolean plk_cell_next(PlkSpan *row, char separator, PlkSpan *cell)
{
    *row = plk_span_trim(*row);
    while (plk_span_take(row, "|"))
        *row = plk_span_trim(*row);
    if (plk_span_is_empty(*row))
        return FALSE;
    const char *end = find_cell_end(*row, separator);
    *cell = unquote((PlkSpan){row->start, end});
    row->start = end < row->end && *end == separator ? end + 1 : end;
    return TRUE;
}

size_t plk_cell_count(PlkSpan row, char separator)
{
    size_t count = 0;
    for (PlkSpan cell; plk_cell_next(&row, separator, &cell);)
        count++;
    return count;
}

char plk_cell_separator(PlkSpan row)
{
    while (row.start < row.end && is_one_of(row.end[-1], ", \t\n"))
        row.end--;
    return plk_span_has(row, ",") ? ',' : ' ';
}

void plk_grid_init(PlkGrid *grid, const PlkField *field, size_t expected_columns)
{
    *grid = (PlkGrid){
        .style = {.field = field},
        .expected_columns = expected_columns,
        .entries = g_array_new(FALSE, TRUE, sizeof(PlkElement)),
    };
}

void plk_grid_clear(PlkGrid *grid)
{
    plk_entry_style_clear(&grid->style);
    g_clear_pointer(&grid->entries, g_array_unref);
    g_clear_pointer(&grid->is_given, g_free);
}

static gboolean blame_entry(size_t row, size_t column, GError **error)
{
    g_prefix_error(error, _("Row %zu, column %zu: "), row, column);
    return FALSE;
}

static gboolean fail_too_large(GError **error)
{
    return plk_fail(error, PLK_ERROR_LIMIT, _("The matrix has more entries than the limit of %u."),
                    PLK_MAX_MATRIX_ENTRIES);
}

/* The place is counted from 1. */
static gboolean read_cell(PlkGrid *grid, PlkSpan cell, size_t row, size_t column,
                          PlkElement *element, GError **error)
{
    gboolean is_numbered = FALSE;
    if (!plk_entry_read(&grid->style, cell, element, &is_numbered, error))
        return blame_entry(row, column, error);
    if (is_numbered && !grid->numbered_row) {
        grid->numbered_row = row;
        grid->numbered_column = column;
    }
    return TRUE;
}

void plk_grid_state_size(PlkGrid *grid, guint64 rows, guint64 columns)
{
    grid->has_size = TRUE;
    grid->stated_rows = rows;
    grid->stated_columns = columns;
}

gboolean plk_grid_take_size(PlkGrid *grid, PlkPattern *pattern, PlkSpan *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(pattern, text, &match))
        return FALSE;
    plk_grid_state_size(grid, plk_match_number(match, 1, 0), plk_match_number(match, 2, 0));
    return TRUE;
}

gboolean plk_grid_start_sparse(PlkGrid *grid, guint64 rows, guint64 columns, GError **error)
{
    if (plk_count_multiply(MAX(rows, 1), MAX(columns, 1)) > PLK_MAX_MATRIX_ENTRIES)
        return fail_too_large(error);
    grid->rows = columns ? (size_t)rows : 0;
    grid->columns = (size_t)columns;
    grid->is_empty_list = TRUE;
    grid->is_given = g_new0(guint8, rows * columns + 1);
    g_array_set_size(grid->entries, (guint)(rows * columns));
    return TRUE;
}

gboolean plk_grid_put(PlkGrid *grid, guint64 row, guint64 column, PlkSpan cell, GError **error)
{
    size_t index = (size_t)(row * grid->columns + column);
    if (row >= grid->rows || column >= grid->columns || grid->is_given[index]++)
        return plk_fail(
            error, PLK_ERROR_INVALID,
            _("Row %zu, column %zu: this entry comes twice, or lies outside the stated size."),
            (size_t)row + 1, (size_t)column + 1);
    return read_cell(grid, cell, (size_t)row + 1, (size_t)column + 1,
                     &g_array_index(grid->entries, PlkElement, index), error);
}

gboolean plk_grid_check_count(guint64 stated, size_t found, GError **error)
{
    return stated == found ||
           plk_fail(error, PLK_ERROR_INVALID,
                    _("The number of entries should be %zu, as the text states, but is %zu."),
                    (size_t)stated, found);
}

void plk_grid_pass_over(PlkGrid *grid, PlkSpan text)
{
    g_autofree char *excerpt = plk_span_excerpt(text);
    if (grid->passed_over++ < MOST_PASSED_OVER)
        plk_text_report_note(grid->report, PLK_NOTE_CHOICE, _("“%s” was passed over as a title."),
                             excerpt);
    else
        plk_text_report_note(grid->report, PLK_NOTE_CHOICE, _("So were further lines."));
}

gboolean plk_fail_beside(PlkSpan text, GError **error)
{
    if (plk_span_is_empty(plk_span_trim(text)))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text ends too early; a part of the matrix is missing."));
    g_autofree char *excerpt = plk_span_excerpt(text);
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("“%s” beside the matrix is not understood; copy just the matrix."), excerpt);
}

gboolean plk_grid_add(PlkGrid *grid, PlkSpan cell, GError **error)
{
    if (grid->entries->len == PLK_MAX_MATRIX_ENTRIES)
        return fail_too_large(error);
    if (grid->has_size && grid->column == grid->stated_columns && !plk_grid_end_row(grid, error))
        return FALSE;

    PlkElement element = 0;
    if (!read_cell(grid, cell, grid->rows + 1, ++grid->column, &element, error))
        return FALSE;
    g_array_append_val(grid->entries, element);
    return TRUE;
}

static gboolean fail_ragged(const PlkGrid *grid, GError **error)
{
    gboolean first_is_odd = grid->rows == 2 && grid->column == grid->expected_columns;
    size_t length = first_is_odd ? grid->columns : grid->column;
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                g_dngettext(GETTEXT_PACKAGE, "this row has %zu entry, but row %d has %zu.",
                            "this row has %zu entries, but row %d has %zu.", length),
                length, first_is_odd ? 2 : 1, first_is_odd ? grid->column : grid->columns);
    return blame_entry(first_is_odd ? 1 : grid->rows, MIN(grid->column, grid->columns) + 1, error);
}

gboolean plk_grid_end_row(PlkGrid *grid, GError **error)
{
    if (grid->column == 0)
        return TRUE;
    if (grid->rows == 0)
        grid->columns = grid->column;
    grid->rows++;
    if (grid->column != grid->columns)
        return fail_ragged(grid, error);
    grid->column = 0;
    return TRUE;
}

gboolean plk_grid_is_digit_row(const PlkGrid *grid, PlkSpan text)
{
    /* Up to q = 10, two digits cannot be one entry. */
    return grid->style.field->q <= 10 && grid->expected_columns != 1 && plk_span_length(text) > 1 &&
           plk_span_has_only(text, "0123456789");
}

typedef enum {
    DIGITS_NONE,
    DIGITS_ONE_ROW,    /* 1010, or 10|10 */
    DIGITS_ROW_A_GROUP /* 1010 0111 */
} DigitLayout;

static DigitLayout find_digit_layout(const PlkGrid *grid, PlkSpan text, char separator)
{
    size_t groups = 0;
    size_t digits = 0;
    gboolean all_full = TRUE;
    for (PlkSpan cell; plk_cell_next(&text, separator, &cell); groups++) {
        if (!plk_grid_is_digit_row(grid, cell))
            return DIGITS_NONE;
        digits += plk_span_length(cell);
        all_full &= plk_span_length(cell) == grid->expected_columns;
    }
    if (groups == 1 || (separator == ' ' && digits == grid->expected_columns))
        return DIGITS_ONE_ROW;
    return all_full && groups != grid->expected_columns ? DIGITS_ROW_A_GROUP : DIGITS_NONE;
}

static gboolean add_digits(PlkGrid *grid, PlkSpan digits, GError **error)
{
    for (const char *digit = digits.start; digit < digits.end; digit++)
        if (!plk_grid_add(grid, (PlkSpan){digit, digit + 1}, error))
            return FALSE;
    return TRUE;
}

gboolean plk_grid_add_row(PlkGrid *grid, PlkSpan text, char separator, GError **error)
{
    while (text.start < text.end &&
           (text.end[-1] == separator || is_one_of(text.end[-1], ", \t\n")))
        text.end--;
    DigitLayout layout = find_digit_layout(grid, text, separator);
    for (PlkSpan cell; plk_cell_next(&text, separator, &cell);) {
        if (layout == DIGITS_NONE ? !plk_grid_add(grid, cell, error)
                                  : !add_digits(grid, cell, error))
            return FALSE;
        if (layout == DIGITS_ROW_A_GROUP && !plk_grid_end_row(grid, error))
            return FALSE;
        /* Two tabs are an empty cell of a spreadsheet. */
        if (separator == ' ' && plk_span_take(&text, "\t\t"))
            return plk_grid_add(grid, (PlkSpan){text.start, text.start}, error);
    }
    return plk_grid_end_row(grid, error);
}

static gboolean check_whole(const PlkGrid *grid, GError **error)
{
    if (grid->numbered_row && grid->style.is_symbolic) {
        size_t index = (grid->numbered_row - 1) * grid->columns + grid->numbered_column - 1;
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("%u could be a residue modulo %u or the number of an element; write it in "
                      "the generator."),
                    g_array_index(grid->entries, PlkElement, index), grid->style.field->p);
        return blame_entry(grid->numbered_row, grid->numbered_column, error);
    }
    if (grid->has_size &&
        (grid->rows != grid->stated_rows || (grid->rows && grid->columns != grid->stated_columns)))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text states the size %zu × %zu, but its entries make %zu × %zu."),
                        (size_t)grid->stated_rows, (size_t)grid->stated_columns, grid->rows,
                        grid->columns);
    return grid->rows || grid->is_empty_list ||
           plk_fail(error, PLK_ERROR_INVALID,
                    _("The text has no rows of entries; write [] for a matrix with none."));
}

/* The number of an element, and a letter, mean something only with a modulus. */
static void note_assumed_modulus(PlkGrid *grid)
{
    if (grid->report && grid->names_field && !grid->has_modulus &&
        (grid->numbered_row || *grid->style.generator) && !plk_entry_style_is_conway(&grid->style))
        plk_text_report_note(grid->report, PLK_NOTE_CHOICE,
                             _("The text names its field but no modulus. This problem's was taken, "
                               "which is not Conway's."));
}

PlkMatrix *plk_grid_finish(PlkGrid *grid, GError **error)
{
    if (!plk_grid_end_row(grid, error) || !check_whole(grid, error))
        return NULL;
    note_assumed_modulus(grid);
    if (grid->rows == 0)
        return plk_matrix_new(0, grid->expected_columns);
    return plk_matrix_new_from(grid->rows, grid->columns,
                               &g_array_index(grid->entries, PlkElement, 0));
}
