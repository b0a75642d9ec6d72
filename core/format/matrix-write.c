#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/write/json.h"
#include "core/write/sum.h"

typedef struct {
    const char *name;
    const char *label;
    const char *row_open;
    const char *entry_gap;
    const char *row_close;
    const char *row_gap;
    const char *generator; /* NULL where entries are integers */
} Dialect;

static const Dialect dialects[PLK_DIALECT_COUNT] = {
    [PLK_DIALECT_PLAIN] = {"plain", N_("Plain Rows"), "", " ", "", "\n", NULL},
    [PLK_DIALECT_CSV] = {"csv", N_("CSV"), "", ",", "", "\n", NULL},
    [PLK_DIALECT_LISTS] = {"lists", N_("Nested Lists"), "[", ", ", "]", ", ", NULL},
    [PLK_DIALECT_MATLAB] = {"matlab", "MATLAB", "", " ", "", "; ", NULL},
    [PLK_DIALECT_LATEX] = {"latex", "LaTeX", "", " & ", "", " \\\\\n", "a"},
    [PLK_DIALECT_NUMPY] = {"numpy", "NumPy", "[", ", ", "]", ",\n          ", NULL},
    [PLK_DIALECT_SAGE] = {"sage", "Sage", "    [", ", ", "]", ",\n", "a"},
    [PLK_DIALECT_MACAULAY2] = {"macaulay2", "Macaulay2", "    {", ", ", "}", ",\n", "a"},
    [PLK_DIALECT_SINGULAR] = {"singular", "Singular", "    ", ", ", "", ",\n", "a"},
    [PLK_DIALECT_GAP] = {"gap", "GAP", "[", ", ", "]", ",\n ", "a"},
    [PLK_DIALECT_MAGMA] = {"magma", "Magma", "    [", ", ", "]", ",\n", "w"},
};

typedef struct {
    GString *text;
    const PlkField *field;
    const PlkMatrix *matrix;
    PlkDialect dialect;
    gboolean is_conway;
} Writer;

const char *plk_dialect_name(PlkDialect dialect)
{
    return dialects[dialect].name;
}

const char *plk_dialect_label(PlkDialect dialect)
{
    return _(dialects[dialect].label);
}

static PlkSum start_sum(const Writer *writer)
{
    PlkSum sum =
        PLK_SUM(writer->text, writer->field,
                writer->dialect == PLK_DIALECT_LATEX ? PLK_SCRIPT_LATEX : PLK_SCRIPT_ASCII);
    sum.generator = dialects[writer->dialect].generator;
    sum.notation = sum.generator ? PLK_NOTATION_POLYNOMIAL : PLK_NOTATION_INTEGER;
    return sum;
}

static void append_entry(const Writer *writer, PlkElement entry)
{
    const PlkField *field = writer->field;
    const PlkSum sum = start_sum(writer);
    if (entry >= field->p && writer->dialect == PLK_DIALECT_GAP && writer->is_conway)
        g_string_append_printf(writer->text, "Z(%u)^%u", field->q, field->log[entry]);
    else
        plk_sum_append_element(&sum, entry);
}

/* The modulus, as a list of coefficients or as a polynomial. */
static void append_modulus(const Writer *writer, gboolean as_list, const char *after)
{
    const PlkField *field = writer->field;
    const PlkSum sum = start_sum(writer);
    if (as_list)
        plk_json_append_row(writer->text, field->modulus, field->degree + 1);
    else
        plk_sum_append_univariate(&sum, field->modulus, field->degree + 1, sum.generator);
    g_string_append(writer->text, after);
}

/* The line that makes F_q, for q not prime. Its modulus is always stated where the program
 * lets it be, so that the text means the same everywhere. */
static void append_extension(const Writer *writer)
{
    GString *text = writer->text;
    guint32 p = writer->field->p;
    guint32 q = writer->field->q;
    if (writer->dialect == PLK_DIALECT_SAGE) {
        g_string_append_printf(text, "F.<a> = GF(%u, modulus=", q);
        append_modulus(writer, TRUE, ")\n");
    } else if (writer->dialect == PLK_DIALECT_MACAULAY2) {
        g_string_append_printf(text, "F = GF(ZZ/%u[a]/(", p);
        append_modulus(writer, FALSE, "));\n");
    } else if (writer->dialect == PLK_DIALECT_SINGULAR) {
        g_string_append_printf(text, "ring r = (%u, a), x, dp; minpoly = ", p);
        append_modulus(writer, FALSE, ";\n");
    } else if (writer->dialect == PLK_DIALECT_MAGMA) {
        g_string_append_printf(text, "F<w> := ext<GF(%u) | Polynomial(GF(%u), ", p, p);
        append_modulus(writer, TRUE, ")>;\n");
    } else if (writer->dialect == PLK_DIALECT_GAP && !writer->is_conway) {
        g_string_append_printf(text, "a := RootsOfUPol(GF(%u), UnivariatePolynomial(GF(%u), ", q,
                               p);
        append_modulus(writer, TRUE, "");
        g_string_append_printf(text, " * Z(%u)^0))[1];;\n", p);
    }
}

/* Returns the text that closes the matrix; the caller frees it. */
static char *append_opening(const Writer *writer)
{
    GString *text = writer->text;
    guint32 q = writer->field->q;
    gboolean is_prime = writer->field->degree == 1;
    const char *prime_format = writer->dialect == PLK_DIALECT_MACAULAY2 ? "ZZ/" : "GF(";
    g_autofree char *ring =
        is_prime ? g_strdup_printf("%s%u%s", prime_format, q, *prime_format == 'G' ? ")" : "")
                 : g_strdup("F");
    switch (writer->dialect) {
    case PLK_DIALECT_LISTS:
    case PLK_DIALECT_MATLAB:
        g_string_append_c(text, '[');
        return g_strdup("]");
    case PLK_DIALECT_LATEX:
        /* amsmath's pmatrix stops at ten columns. */
        g_string_append_printf(text, "\\left(\\begin{array}{*{%zu}{c}}\n", writer->matrix->columns);
        return g_strdup("\n\\end{array}\\right)");
    case PLK_DIALECT_NUMPY:
        g_string_append(text, "np.array([");
        return g_strdup("])");
    case PLK_DIALECT_SAGE:
        g_string_append_printf(text, "matrix(%s, [\n", ring);
        return g_strdup("])");
    case PLK_DIALECT_MACAULAY2:
        g_string_append_printf(text, "matrix(%s, {\n", ring);
        return g_strdup("})");
    case PLK_DIALECT_SINGULAR:
        if (is_prime)
            g_string_append_printf(text, "ring r = %u, x, dp;\n", q);
        g_string_append_printf(text, "matrix m[%zu][%zu] =\n", writer->matrix->rows,
                               writer->matrix->columns);
        return g_strdup(";");
    case PLK_DIALECT_GAP:
        g_string_append_c(text, '[');
        return g_strdup_printf("] * One(GF(%u));", q);
    case PLK_DIALECT_MAGMA:
        g_string_append_printf(text, "Matrix(%s, [\n", ring);
        return g_strdup("]);");
    default:
        return g_strdup("");
    }
}

static gboolean has_default_modulus(const PlkField *field)
{
    g_autoptr(PlkField) conway = plk_field_new(field->q, NULL, 0, NULL);
    return conway &&
           memcmp(conway->modulus, field->modulus, (field->degree + 1) * sizeof(PlkElement)) == 0;
}

static gboolean counts_columns(const PlkMatrix *matrix)
{
    gboolean counts = matrix->rows > 1 && matrix->columns > 2 && matrix->entries[0] < 2;
    for (size_t j = 1; counts && j < matrix->columns; j++)
        counts = matrix->entries[j] == matrix->entries[0] + j;
    return counts;
}

char *plk_matrix_write(const PlkField *field, const PlkMatrix *matrix, PlkDialect dialect)
{
    if (matrix->rows == 0 || matrix->columns == 0)
        return g_strdup("[]\n");

    Writer writer = {g_string_new(NULL), field, matrix, dialect,
                     dialect == PLK_DIALECT_GAP && has_default_modulus(field)};
    if (field->degree > 1)
        append_extension(&writer);
    g_autofree char *closing = append_opening(&writer);

    /* A leading zero changes no number, and shows that the line is no header. */
    if (dialect == PLK_DIALECT_CSV && counts_columns(matrix))
        g_string_append_c(writer.text, '0');

    const Dialect *layout = &dialects[dialect];
    for (size_t i = 0; i < matrix->rows; i++) {
        g_string_append(writer.text, i ? layout->row_gap : "");
        g_string_append(writer.text, layout->row_open);
        for (size_t j = 0; j < matrix->columns; j++) {
            g_string_append(writer.text, j ? layout->entry_gap : "");
            append_entry(&writer, plk_matrix_get(matrix, i, j));
        }
        g_string_append(writer.text, layout->row_close);
    }
    g_string_append_printf(writer.text, "%s\n", closing);
    return g_string_free(writer.text, FALSE);
}
