/* The commands `coordinates` and `matrix`, which need no code. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/format/matrix-text.h"
#include "core/space/coordinates.h"
#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/parse.h"

/* The received matrix, or its RREF. */
static PlkMatrix *input_received(const Request *request, gboolean reduce, PlkField **field,
                                 GError **error)
{
    PlkOverrides needs = {.sizes_are_optional = TRUE, .radius_is_optional = TRUE};
    g_autoptr(PlkProblem) problem = input_problem(request, needs, error);
    if (!problem)
        return NULL;
    *field = plk_field_new_for_code(&problem->code, error);
    if (!*field)
        return NULL;
    PlkWork work = plk_work_quiet(&request->work);
    return reduce ? plk_matrix_rref_checked(*field, problem->received, &work, error)
                  : plk_matrix_copy(problem->received);
}

/* The coordinates to print: all in their order, or those of --at. */
typedef struct {
    const PlkField *field;
    const PlkMatrix *space;
    GPtrArray *chosen; /* of index sets */
    size_t *subset;
    guint64 count;
} Table;

/* To be called with 0, 1, 2, … in turn. */
static const size_t *table_subset(const Table *table, guint64 index)
{
    if (table->chosen->len)
        return table->chosen->pdata[index];
    if (index == 0)
        plk_subset_first(table->subset, table->space->rows);
    else
        plk_subset_next(table->subset, table->space->columns, table->space->rows);
    return table->subset;
}

static void print_table_json(const Table *table)
{
    size_t r = table->space->rows;
    g_autofree PlkElement *values = g_new0(PlkElement, table->count);
    PlkJson *json = output_json_begin();
    plk_json_put_number(json, "dimension", r);
    plk_json_open(json, "indices", '[');
    for (guint64 i = 0; i < table->count; i++) {
        const size_t *subset = table_subset(table, i);
        values[i] = plk_coordinate(table->field, table->space, subset);
        plk_json_put_places(json, NULL, subset, r);
    }
    plk_json_close(json);
    plk_json_put_row(json, "values", values, table->count);
    output_json_end(json);
}

static void print_table(const Table *table)
{
    const PlkMatrix *space = table->space;
    output_printf(_("The received space has dimension %zu:\n"), space->rows);
    output_matrix(space, 0);
    output_text("\n");
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint64 i = 0; i < table->count; i++) {
        const size_t *subset = table_subset(table, i);
        plk_append_coordinate(g_string_truncate(name, 0), subset, space->rows, space->columns,
                              PLK_SCRIPT_ASCII);
        output_printf("%s = %u\n", name->str, plk_coordinate(table->field, space, subset));
    }
}

static gboolean choose_coordinates(const Arguments *arguments, Table *table, GError **error)
{
    size_t n = table->space->columns;
    size_t r = table->space->rows;
    for (guint i = 0; i < arguments->given->len; i++) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        if (!g_str_equal(argument->option->name, "at"))
            continue;
        size_t *subset = g_new0(size_t, r + 1);
        g_ptr_array_add(table->chosen, subset);
        if (!plk_parse_coordinate(argument->value, n, r, subset, error))
            return blame_option("at", error);
    }

    const char *advice = _("Choose single coordinates with --at.");
    table->count = table->chosen->len ? table->chosen->len : plk_binomial(n, r);
    if (table->count > PLK_MAX_MATRIX_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The C(%zu, %zu) coordinates are more than the limit of %u. %s"), n, r,
                        PLK_MAX_MATRIX_ENTRIES, advice);
    return output_check_size(table->count * (r + 1), advice, error);
}

gboolean command_coordinates(const Request *request, GError **error)
{
    g_autoptr(PlkField) field = NULL;
    g_autoptr(PlkMatrix) space = input_received(request, TRUE, &field, error);
    if (!space)
        return FALSE;
    g_autoptr(GPtrArray) chosen = g_ptr_array_new_with_free_func(g_free);
    g_autofree size_t *subset = g_new0(size_t, space->rows + 1);
    Table table = {.field = field, .space = space, .chosen = chosen, .subset = subset};
    if (!choose_coordinates(&request->arguments, &table, error))
        return FALSE;
    if (request->json)
        print_table_json(&table);
    else
        print_table(&table);
    return TRUE;
}

gboolean command_matrix(const Request *request, GError **error)
{
    const char *names[PLK_DIALECT_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_dialect_name((PlkDialect)i);
    size_t dialect = request->json ? PLK_DIALECT_LISTS : PLK_DIALECT_PLAIN;
    if (!request->json && !arguments_choice(&request->arguments, "format", names,
                                            G_N_ELEMENTS(names), &dialect, error))
        return FALSE;

    g_autoptr(PlkField) field = NULL;
    gboolean reduce = arguments_get(&request->arguments, "rref") != NULL;
    g_autoptr(PlkMatrix) matrix = input_received(request, reduce, &field, error);
    if (!matrix)
        return FALSE;
    g_autofree char *text = plk_matrix_write(field, matrix, (PlkDialect)dialect);
    output_text(text);
    return TRUE;
}
