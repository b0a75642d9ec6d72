/* DIMACS with XOR clauses, as CryptoMiniSat reads it. Each product is a variable of its own that
 * the unknowns fix, so there are as many models as solutions. Each component of a union has its
 * own unknowns and a selector; exactly one selector is true, and the unknowns of the others are
 * false. */
#include "core/base/error.h"
#include "core/format/export/preface.h"
#include "core/system/text.h"

typedef struct {
    PlkWriter *writer;
    gboolean counting; /* the first pass only finds the two numbers for the header */
    size_t variables;
    size_t clauses;
    size_t first_unknown; /* of the system in hand */
    size_t selector;      /* or 0 */
    GHashTable *products; /* from two variables, packed into a key, to their product */
    GString *shown;       /* the variables that tell two solutions apart */
} Formula;

static gboolean check_field(const PlkField *field, GError **error)
{
    return field->q == 2 ||
           plk_fail(error, PLK_ERROR_INVALID, _("DIMACS needs q = 2, and q is %u"), field->q);
}

G_GNUC_PRINTF(2, 3) static void put(Formula *formula, const char *format, ...)
{
    if (formula->counting)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(formula->writer->text, format, arguments);
    va_end(arguments);
    plk_writer_proceeds(formula->writer);
}

static size_t product(Formula *formula, size_t a, size_t b)
{
    const guint64 key = (guint64)a << 32 | b;
    size_t result = GPOINTER_TO_SIZE(g_hash_table_lookup(formula->products, &key));
    if (!result) {
        result = ++formula->variables;
        g_hash_table_insert(formula->products, g_memdup2(&key, sizeof key),
                            GSIZE_TO_POINTER(result));
        put(formula, "-%zu %zu 0\n-%zu %zu 0\n%zu -%zu -%zu 0\n", result, a, result, b, result, a,
            b);
        formula->clauses += 3;
    }
    return result;
}

/* Many keys have the same two halves, which g_int64_hash() would fold together. */
static guint hash_pair(gconstpointer key)
{
    return (guint)((*(const guint64 *)key * 0x9E3779B97F4A7C15) >> 32);
}

static size_t term_variable(Formula *formula, const PlkPolynomial *sum, size_t term)
{
    const PlkUnknown *factors = plk_polynomial_factors(sum, term);
    if (!sum->terms[term].degree)
        return formula->selector;
    size_t variable = formula->first_unknown + factors[0];
    for (size_t i = 1; i < sum->terms[term].degree; i++)
        variable = product(formula, variable, formula->first_unknown + factors[i]);
    return variable;
}

static void put_contradiction(Formula *formula)
{
    put(formula, "1 0\n-1 0\n");
    formula->clauses += 2;
}

/* An XOR clause says that its literals sum to 1, so a sum that is 0 negates one of them. */
static void put_equation(Formula *formula, PlkPolynomial *sum)
{
    plk_polynomial_reduce_powers(formula->writer->field, sum);
    g_autoptr(GArray) literals = g_array_new(FALSE, FALSE, sizeof(size_t));
    gboolean has_constant = FALSE;
    for (size_t term = 0; term < sum->length; term++) {
        size_t variable = term_variable(formula, sum, term);
        if (variable)
            g_array_append_val(literals, variable);
        else
            has_constant = TRUE;
    }
    if (literals->len) {
        put(formula, "%s%s", literals->len > 1 ? "x" : "", has_constant ? "" : "-");
        for (size_t i = 0; i < literals->len; i++)
            put(formula, "%zu ", g_array_index(literals, size_t, i));
        put(formula, "0\n");
        formula->clauses++;
    } else if (has_constant) {
        put_contradiction(formula);
    }
}

static void put_unknowns(Formula *formula, const PlkSystem *system)
{
    g_autoptr(GString) name = g_string_new(NULL);
    const guint64 count = plk_system_unknown_count(system);
    formula->first_unknown = formula->variables + 1;
    for (PlkUnknown unknown = 0; unknown < count && !formula->writer->error; unknown++) {
        g_string_truncate(name, 0);
        plk_append_unknown(name, system, unknown, PLK_SCRIPT_ASCII);
        put(formula, "c %zu = %s\n", ++formula->variables, name->str);
        if (formula->counting && !plk_writer_is_auxiliary(system, unknown))
            g_string_append_printf(formula->shown, " %zu", formula->variables);
        if (formula->selector) {
            put(formula, "-%zu %zu 0\n", formula->variables, formula->selector);
            formula->clauses++;
        }
    }
}

static void put_system(Formula *formula, const PlkSystem *system)
{
    g_autofree char *heading = plk_preface_system(formula->writer, system);
    put(formula, "c %s\n", heading);
    put_unknowns(formula, system);
    g_auto(PlkCursor) cursor = PLK_CURSOR(formula->writer, system);
    while (plk_cursor_next(&cursor)) {
        if (cursor.starts_kind) {
            g_autofree char *kind = plk_preface_kind(system, cursor.kind);
            put(formula, "c %s\n", kind);
        }
        put_equation(formula, cursor.equation->polynomial);
    }
}

/* They are the variables 1 … count. */
static void put_selectors(Formula *formula, size_t count)
{
    put(formula, "c 1 to %zu select the component\n", count);
    for (size_t selector = 1; selector <= count; selector++)
        put(formula, "%zu ", selector);
    put(formula, "0\n");
    for (size_t selector = 1; selector <= count && !formula->writer->error; selector++)
        for (size_t earlier = 1; earlier < selector; earlier++)
            put(formula, "-%zu -%zu 0\n", earlier, selector);
    formula->variables = count;
    formula->clauses = 1 + count * (count - 1) / 2;
}

static Formula put_formula(PlkWriter *writer, GString *shown)
{
    const size_t count = writer->systems->len;
    g_autoptr(GHashTable) products = g_hash_table_new_full(hash_pair, g_int64_equal, g_free, NULL);
    Formula formula = {
        .writer = writer, .counting = shown != NULL, .shown = shown, .products = products};
    if (count > 1)
        put_selectors(&formula, count);
    for (size_t i = 0; i < count; i++) {
        formula.selector = count > 1 ? i + 1 : 0;
        put_system(&formula, plk_writer_system(writer, i));
    }
    if (formula.variables == 0) { /* a spare one, with one value */
        put(&formula, "-1 0\n");
        formula.variables++;
        formula.clauses++;
    }
    formula.products = NULL;
    return formula;
}

static void write_dimacs(PlkWriter *writer)
{
    g_autoptr(GString) shown = g_string_new(NULL);
    for (size_t i = 1; writer->systems->len > 1 && i <= writer->systems->len; i++)
        g_string_append_printf(shown, " %zu", i);
    Formula size = put_formula(writer, shown);
    plk_preface_write(writer, "c ");
    g_string_append_printf(writer->text, "p cnf %zu %zu\n", size.variables, size.clauses);
    if (plk_writer_projects(plk_writer_system(writer, 0)))
        g_string_append_printf(writer->text, "c ind%s 0\n", shown->str);
    put_formula(writer, NULL);
}

const PlkExporter plk_dimacs_exporter = {
    .name = "dimacs",
    .title = N_("DIMACS with XOR Clauses"),
    .extension = "cnf",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .extra_term_bytes = 8,
    .extra_passes = 1,
    .check_field = check_field,
    .write = write_dimacs,
};
