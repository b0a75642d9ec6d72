/* A script for Macaulay2: M2 --script FILE */
#include "core/format/export/preface.h"
#include "core/format/export/script.h"

static const PlkScriptSyntax dialect = {"-- ", "_(", ",", ")", NULL, FALSE};

static const char small_field_equations[] =
    "withFieldEquations = I -> I + ideal apply(gens ring I, v -> v^q - v);\n";

static const char large_field_equations[] =
    "powerModulo = (v, n, I) -> (\n"
    "    if n == 0 then 1_(ring I) else ((powerModulo(v, n // 2, I))^2 * v^(n % 2)) % I);\n"
    "\n"
    "-- A variable that is a linear function of the others needs no field equation of its own.\n"
    "withFieldEquations = I -> (\n"
    "    unsolved := select(gens ring I, v -> v % I == v);\n"
    "    finite := dim I <= 0;\n"
    "    qthPower := v -> if finite then powerModulo(v, q, I) else v^q;\n"
    "    I + ideal append(apply(unsolved, v -> qthPower v - v), 0_(ring I)));\n";

static const char counting[] =
    "\n"
    "-- degree is slow on high powers, so each variable that stands alone is counted apart.\n"
    "countSolutions = I -> (\n"
    "    leading := apply(first entries leadTerm withFieldEquations I, leadMonomial);\n"
    "    shared := set flatten apply(select(leading, m -> #support m > 1), support);\n"
    "    alone := m -> #support m == 1 and not member(first support m, shared);\n"
    "    others := ideal apply(leading, m -> if alone m then first support m else m);\n"
    "    product(select(leading, alone), m -> first degree m) * degree others);\n"
    "\n"
    "total = 0;\n";

static void write_field(PlkWriter *writer)
{
    const PlkField *field = writer->field;
    g_string_append_printf(writer->text, "\nq = %u;\n", field->q);
    if (field->degree == 1) {
        g_string_append(writer->text, "F = ZZ/q;\n\n");
        return;
    }
    g_string_append_printf(writer->text, "F = GF(ZZ/%u[a]/(", field->p);
    plk_script_write_modulus(writer);
    g_string_append(writer->text, "), Variable => a);\n\n");
}

static void write_count(PlkWriter *writer, const PlkSystem *system)
{
    static const char ideal[] = "ideal apply(equations, f -> promote(f, R))";
    if (!plk_writer_projects(system)) {
        g_string_append_printf(writer->text, "total = total + countSolutions %s;\n", ideal);
        return;
    }
    g_autofree char *names = plk_script_names(writer, &dialect, system, TRUE, ", ");
    g_string_append_printf(writer->text,
                           "total = total + countSolutions(ideal {%s} + eliminate({%s},\n    "
                           "withFieldEquations %s));\n",
                           names, names, ideal);
}

static void write_macaulay2(PlkWriter *writer)
{
    GString *text = writer->text;
    plk_preface_write(writer, dialect.comment);
    write_field(writer);
    g_string_append(text, writer->field->q <= PLK_SCRIPT_SMALL_FIELD ? small_field_equations
                                                                     : large_field_equations);
    g_string_append(text, counting);
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        plk_script_write_heading(writer, &dialect, system);
        g_string_append(text, "R = F[\n    ");
        plk_script_write_unknowns(writer, &dialect, system, "");
        g_string_append(text, "\n];\nequations = {\n");
        plk_script_write_equations(writer, &dialect, system);
        g_string_append(text, "};\n");
        write_count(writer, system);
    }
    g_string_append(text, "\nprint total;\n");
}

const PlkExporter plk_macaulay2_exporter = {
    .name = "macaulay2",
    .title = "Macaulay2",
    .extension = "m2",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .write = write_macaulay2,
};
