#include "ui/export/tables.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/base/script.h"
#include "core/format/csv.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/text/text.h"

/* A wider table goes on in another one below. */
#define LATEX_TABLE_COLUMNS 12

typedef struct {
    const PlkResult *result;
    const PlkList *list;
    const PlkField *field;
    const PlkTableOptions *options;
    const PlkWork *work;
    size_t n;
    size_t k;
    GString *text;
} Writer;

static gboolean has_received_column(const PlkResult *result)
{
    return result->instance->space->rows == result->problem->code.k;
}

PlkTable *plk_table_new(const PlkResult *result, size_t part, size_t words)
{
    PlkTable *table = g_new(PlkTable, 1);

    *table = (PlkTable){result->instance->parts[part].component,
                        g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free),
                        has_received_column(result)};
    if (table->has_received)
        g_ptr_array_add(table->columns, plk_matrix_copy(result->instance->space));
    for (size_t i = 0; i < words; i++)
        g_ptr_array_add(table->columns, plk_list_matrix(result->list, i));
    return table;
}

void plk_table_free(PlkTable *table)
{
    g_ptr_array_unref(table->columns);
    g_free(table);
}

char *plk_table_column_name(const PlkTable *table, size_t column, PlkScript script)
{
    size_t number = table->has_received ? column : column + 1;

    if (!number)
        return g_strdup("R");
    if (script != PLK_SCRIPT_UNICODE)
        return g_strdup_printf(script == PLK_SCRIPT_LATEX ? "U_{%zu}" : "U%zu", number);
    GString *name = g_string_new("U");
    plk_append_subscript(name, number);
    return g_string_free(name, FALSE);
}

gboolean plk_table_is_code_coordinate(const PlkTable *table, const size_t *subset)
{
    const PlkComponent *component = table->component;
    PlkCodeCoordinate coordinate;
    size_t column;

    return plk_cell_coordinate_find(component->pivots, component->k,
                                    component->offset + component->k + component->width, subset,
                                    &coordinate, &column);
}

/* Takes the text. */
static void add_cell(Writer *writer, char *text)
{
    GString *csv = writer->text;

    if (csv->len && csv->str[csv->len - 1] != '\n')
        g_string_append_c(csv, ',');
    plk_csv_append_cell(csv, text);
    g_free(text);
}

static gboolean write_table_csv(Writer *writer, const PlkTable *table, GError **error)
{
    g_autofree char *count = plk_count_text(writer->list->count);
    size_t subset[PLK_MAX_K];

    g_string_append(writer->text, "coordinate,code_coordinate");
    for (size_t i = 0; i < table->columns->len; i++) {
        g_autofree char *name = plk_table_column_name(table, i, PLK_SCRIPT_ASCII);
        gboolean is_cut_here = i + 1 == table->columns->len && !writer->list->complete;
        add_cell(writer, is_cut_here
                             ? g_strdup_printf("%s (list cut short; %s in all)", name, count)
                             : g_steal_pointer(&name));
    }
    plk_subset_first(subset, writer->k);
    do {
        GString *name = g_string_new(NULL);
        plk_append_coordinate(name, subset, writer->k, writer->n, PLK_SCRIPT_ASCII);
        g_string_append(writer->text, "\r\n");
        add_cell(writer, g_string_free(name, FALSE));
        g_string_append(writer->text,
                        plk_table_is_code_coordinate(table, subset) ? ",true" : ",false");
        for (size_t i = 0; i < table->columns->len; i++)
            g_string_append_printf(writer->text, ",%u",
                                   plk_coordinate(writer->field, table->columns->pdata[i], subset));
        if (!plk_work_check(writer->work, error))
            return FALSE;
    } while (plk_subset_next(subset, writer->n, writer->k));
    g_string_append(writer->text, "\r\n");
    return TRUE;
}

/* "1 0 1 0; 0 1 1 1", as --received and Paste take it. */
static char *matrix_cell(const PlkMatrix *matrix)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < matrix->rows * matrix->columns; i++) {
        if (i)
            g_string_append(text, i % matrix->columns ? " " : "; ");
        g_string_append_printf(text, "%u", matrix->entries[i]);
    }
    return g_string_free(text, FALSE);
}

static gboolean write_list_csv(Writer *writer, GError **error)
{
    const PlkList *list = writer->list;
    const PlkMatrix *sent = writer->result->problem->channel.sent;
    g_autofree char *count = plk_count_text(list->count);

    g_string_append(writer->text,
                    "codeword,distance,matrix,message,component,sent,list_size,complete\r\n");
    for (size_t i = 0; i < list->length; i++) {
        size_t component = 0;
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        g_autoptr(PlkMatrix) message = plk_code_message(list->code, matrix, &component);

        g_string_append_printf(writer->text, "U%zu,%zu", i + 1, list->codewords[i]->distance);
        add_cell(writer, matrix_cell(matrix));
        add_cell(writer, matrix_cell(message));
        g_string_append_printf(writer->text, ",%zu,%s,%s,%s\r\n", component,
                               plk_matrix_equal(matrix, sent) ? "true" : "false", count,
                               list->complete ? "true" : "false");
        if (!plk_work_check(writer->work, error))
            return FALSE;
    }
    return TRUE;
}

static void append_latex_element(Writer *writer, PlkElement element)
{
    plk_append_element(writer->text, writer->field, element, writer->options->notation,
                       PLK_SCRIPT_LATEX);
}

/* The only text of the user's is the title, in a comment that it cannot break out of. What is
 * printed is all formulas, so the file suits a document in any language. */
static void begin_latex(Writer *writer)
{
    const PlkProblem *problem = writer->result->problem;
    g_autofree char *count = plk_count_text(writer->list->count);

    if (problem->title) {
        g_autofree char *title = plk_text_excerpt(problem->title, strlen(problem->title));
        g_string_append_printf(writer->text, "%% %s\n", title);
    }
    g_string_append_printf(writer->text,
                           "\\documentclass{article}\n"
                           "\\usepackage{amsmath,longtable}\n"
                           "\\begin{document}\n"
                           "\\[ q = %u, \\quad n = %zu, \\quad k = %zu, \\quad "
                           "\\#\\{U : d_S(U, R) \\le %zu\\} = %s \\]\n",
                           writer->field->q, writer->n, writer->k, problem->radius, count);
    if (!writer->list->complete)
        g_string_append_printf(writer->text, "The list is cut short after $U_{%zu}$.\n",
                               writer->list->length);
}

static void write_latex_columns(Writer *writer, const PlkTable *table, size_t first, size_t end)
{
    GString *text = writer->text;
    size_t subset[PLK_MAX_K];

    g_string_append_printf(text, "\\begin{longtable}{l|*{%zu}{c}}\n", MAX(end - first, 1));
    for (size_t i = first; i < end; i++) {
        g_autofree char *name = plk_table_column_name(table, i, PLK_SCRIPT_LATEX);
        g_string_append_printf(text, " & $%s$", name);
    }
    g_string_append(text, " \\\\ \\hline \\endhead\n");
    plk_subset_first(subset, writer->k);
    do {
        g_string_append_c(text, '$');
        plk_append_coordinate(text, subset, writer->k, writer->n, PLK_SCRIPT_LATEX);
        g_string_append(text, plk_table_is_code_coordinate(table, subset) ? "\\;\\bullet$" : "$");
        for (size_t i = first; i < end; i++) {
            g_string_append(text, " & $");
            append_latex_element(writer,
                                 plk_coordinate(writer->field, table->columns->pdata[i], subset));
            g_string_append_c(text, '$');
        }
        g_string_append(text, " \\\\\n");
    } while (plk_subset_next(subset, writer->n, writer->k));
    g_string_append(text, "\\end{longtable}\n");
}

static gboolean write_table_latex(Writer *writer, const PlkTable *table, GError **error)
{
    size_t columns = table->columns->len;

    g_string_append(writer->text, "% A bullet marks a code coordinate.\n");
    for (size_t first = 0; first < MAX(columns, 1); first += LATEX_TABLE_COLUMNS) {
        write_latex_columns(writer, table, first, MIN(first + LATEX_TABLE_COLUMNS, columns));
        if (!plk_work_check(writer->work, error))
            return FALSE;
    }
    return TRUE;
}

static void write_latex_codeword(Writer *writer, size_t index)
{
    const PlkCodeword *codeword = writer->list->codewords[index];
    size_t offset =
        plk_component_is_lifted(codeword->component) ? codeword->component->offset : writer->n;
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(writer->list, index);
    GString *text = writer->text;

    g_string_append_printf(text, "\\[ U_{%zu} = \\left[\\begin{array}{", index + 1);
    for (size_t column = 0; column < writer->n; column++)
        g_string_append(text,
                        column && (column == offset || column == offset + writer->k) ? "|c" : "c");
    g_string_append(text, "}\n");
    for (size_t row = 0; row < writer->k; row++) {
        for (size_t column = 0; column < writer->n; column++) {
            g_string_append(text, column ? " & " : "  ");
            append_latex_element(writer, plk_matrix_get(matrix, row, column));
        }
        g_string_append(text, row + 1 < writer->k ? " \\\\\n" : "\n");
    }
    g_string_append_printf(text, "\\end{array}\\right], \\quad d_S = %zu \\]\n\n",
                           codeword->distance);
}

gboolean plk_tables_check(const PlkResult *result, const PlkTableOptions *options, GError **error)
{
    const PlkCodeSpec *code = &result->problem->code;
    guint32 limit = options->latex ? PLK_MAX_LATEX_ENTRIES : PLK_MAX_CSV_ENTRIES;
    guint64 each = options->of_list ? code->k * code->n : plk_binomial(code->n, code->k);
    guint64 many = result->list->length + (!options->of_list && has_received_column(result));

    /* The table holds a matrix for each of its columns, and names its rows even with none. */
    if (!options->of_list && plk_count_multiply(code->k * code->n, many) > PLK_MAX_MATRIX_ENTRIES)
        each = PLK_COUNT_HUGE;
    if (plk_count_multiply(each, options->of_list ? many : MAX(many, 1)) > limit)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        options->of_list
                            ? _("The list is too large for this format, which holds at most %u "
                                "entries.")
                            : _("The coordinate table is too large for this format, which holds at "
                                "most %u entries."),
                        limit);
    if (options->latex && options->of_list && code->n > PLK_MAX_LATEX_COLUMNS)
        return plk_fail(error, PLK_ERROR_LIMIT, _("A matrix in LaTeX has at most %u columns."),
                        PLK_MAX_LATEX_COLUMNS);
    return TRUE;
}

static gboolean write_body(Writer *writer, GError **error)
{
    const PlkTableOptions *options = writer->options;

    if (!options->of_list) {
        g_autoptr(PlkTable) table =
            plk_table_new(writer->result, options->part, writer->list->length);
        return (options->latex ? write_table_latex : write_table_csv)(writer, table, error);
    }
    if (!options->latex)
        return write_list_csv(writer, error);
    for (size_t i = 0; i < writer->list->length; i++)
        write_latex_codeword(writer, i);
    return TRUE;
}

GBytes *plk_tables_write(const PlkResult *result, const PlkTableOptions *options,
                         const PlkWork *work, GError **error)
{
    const PlkCodeSpec *code = &result->problem->code;
    g_autoptr(GString) text = g_string_new(NULL);
    Writer writer = {result,  result->list, result->instance->field, options, work, code->n,
                     code->k, text};

    if (!plk_tables_check(result, options, error))
        return NULL;
    if (options->latex)
        begin_latex(&writer);
    if (!write_body(&writer, error))
        return NULL;
    if (options->latex)
        g_string_append(text, "\\end{document}\n");
    return g_string_free_to_bytes(g_steal_pointer(&text));
}
