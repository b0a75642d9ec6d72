/* A script for Singular: Singular -q FILE */
#include "core/format/export/preface.h"
#include "core/format/export/script.h"

static const PlkScriptSyntax dialect = {"// ", "_", "_", "", NULL, FALSE};

static const char small_field_basis[] =
    "proc basisOverField(ideal equations)\n"
    "{\n"
    "    ideal fieldEquations;\n"
    "    for (int i = 1; i <= nvars(basering); i++) { fieldEquations[i] = var(i)^q - var(i); }\n"
    "    return(slimgb(equations + fieldEquations));\n"
    "}\n";

static const char large_field_basis[] =
    "proc powerModulo(poly x, int exponent, ideal basis)\n"
    "{\n"
    "    if (exponent == 0) { return(poly(1)); }\n"
    "    poly half = powerModulo(x, exponent div 2, basis);\n"
    "    return(reduce(half^2 * x^(exponent mod 2), basis));\n"
    "}\n"
    "\n"
    "// A variable that is a linear function of the others needs no field equation of its own.\n"
    "proc basisOverField(ideal equations)\n"
    "{\n"
    "    ideal basis = slimgb(equations);\n"
    "    int isFinite = dim(basis) <= 0;\n"
    "    ideal fieldEquations;\n"
    "    for (int i = 1; i <= nvars(basering); i++)\n"
    "    {\n"
    "        if (reduce(var(i), basis) != var(i)) { fieldEquations[i] = 0; }\n"
    "        else { if (isFinite) { fieldEquations[i] = powerModulo(var(i), q, basis) - var(i); }\n"
    "               else { fieldEquations[i] = var(i)^q - var(i); } }\n"
    "    }\n"
    "    return(slimgb(basis + fieldEquations));\n"
    "}\n";

static const char counting[] =
    "\n"
    "// vdim() overflows silently, so each variable that stands alone is counted apart.\n"
    "proc countSolutions(ideal equations)\n"
    "{\n"
    "    ideal leading = simplify(lead(basisOverField(equations)), 2 + 32);\n"
    "    bigint count = 1;\n"
    "    int alone;\n"
    "    for (int i = 1; i <= size(leading); i++)\n"
    "    {\n"
    "        alone = univariate(leading[i]);\n"
    "        if (alone > 0 && deg(leading[i]) > 1)\n"
    "        {\n"
    "            if (size(subst(leading, var(alone), 0)) == size(leading) - 1)\n"
    "            {\n"
    "                count = count * deg(leading[i]);\n"
    "                leading[i] = var(alone);\n"
    "            }\n"
    "        }\n"
    "    }\n"
    "    return(count * vdim(std(leading)));\n"
    "}\n"
    "\n"
    "bigint total = 0;\n";

static void write_ring(PlkWriter *writer, const PlkSystem *system)
{
    const PlkField *field = writer->field;
    GString *text = writer->text;
    g_string_append_printf(text, "ring R%zu = ", plk_writer_component(system));
    if (field->degree == 1)
        g_string_append_printf(text, "%u, (\n    ", field->p);
    else
        g_string_append_printf(text, "(%u, a), (\n    ", field->p);
    plk_script_write_unknowns(writer, &dialect, system, "");

    /* L raises the bound on exponents, which is 32767 in a ring of many variables. */
    if (field->q > G_MAXINT16 / 2)
        g_string_append_printf(text, "\n), (dp, L(%u));\n", MIN(2 * field->q, G_MAXINT32));
    else
        g_string_append(text, "\n), dp;\n");
    if (field->degree > 1) {
        g_string_append(text, "minpoly = ");
        plk_script_write_modulus(writer);
        g_string_append(text, ";\n");
    }
}

static void write_count(PlkWriter *writer, const PlkSystem *system)
{
    if (!plk_writer_projects(system)) {
        g_string_append(writer->text, "total = total + countSolutions(equations);\n");
        return;
    }
    g_autofree char *product = plk_script_names(writer, &dialect, system, TRUE, "*");
    g_string_append_printf(writer->text,
                           "total = total + countSolutions(eliminate(basisOverField(equations), "
                           "%s)\n    + variables(%s));\n",
                           product, product);
}

static void write_singular(PlkWriter *writer)
{
    const guint32 q = writer->field->q;
    plk_preface_write(writer, dialect.comment);
    g_string_append_printf(writer->text, "\nint q = %u;\n\n%s%s", q,
                           q <= PLK_SCRIPT_SMALL_FIELD ? small_field_basis : large_field_basis,
                           counting);
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        plk_script_write_heading(writer, &dialect, system);
        write_ring(writer, system);
        g_string_append(writer->text, "ideal equations =\n");
        plk_script_write_equations(writer, &dialect, system);
        g_string_append(writer->text, ";\n");
        write_count(writer, system);
    }
    g_string_append(writer->text, "\nprint(string(total));\nquit;\n");
}

const PlkExporter plk_singular_exporter = {
    .name = "singular",
    .title = "Singular",
    .extension = "sing",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .write = write_singular,
};
