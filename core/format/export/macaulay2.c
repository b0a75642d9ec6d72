/* A script for Macaulay2: M2 --script FILE */
#include "format/export/preface.h"
#include "format/export/script.h"

static const PlkDialect dialect = {"-- ", "_(", ",", ")", NULL, FALSE};

static const char small_field_count[] =
    "countSolutions = I -> (\n"
    "    fieldEquations := ideal apply(gens ring I, v -> v^q - v);\n"
    "    degree ideal leadTerm(I + fieldEquations));\n";

static const char large_field_count[] =
    "powerModulo = (v, n, I) -> (\n"
    "    if n == 0 then 1_(ring I) else ((powerModulo(v, n // 2, I))^2 * v^(n % 2)) % I);\n"
    "\n"
    "-- A variable that is a linear function of the others needs no field equation of its own.\n"
    "countSolutions = I -> (\n"
    "    unsolved := select(gens ring I, v -> v % I == v);\n"
    "    finite := dim I <= 0;\n"
    "    fieldEquations := apply(unsolved, v -> (if finite then powerModulo(v, q, I) else v^q) - "
    "v);\n"
    "    degree ideal leadTerm(I + ideal append(fieldEquations, 0_(ring I))));\n";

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

static void write_macaulay2(PlkWriter *writer)
{
    GString *text = writer->text;
    plk_preface_write(writer, dialect.comment);
    write_field(writer);
    g_string_append(text, writer->field->q <= PLK_SCRIPT_SMALL_FIELD ? small_field_count
                                                                     : large_field_count);
    g_string_append(text, "\ntotal = 0;\n");
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        plk_script_write_heading(writer, &dialect, system);
        g_string_append(text, "R = F[\n    ");
        plk_script_write_unknowns(writer, &dialect, system, "");
        g_string_append(text, "\n];\nequations = {\n");
        plk_script_write_equations(writer, &dialect, system);
        g_string_append(text, "};\ntotal = total + countSolutions ideal apply(equations, f -> "
                              "promote(f, R));\n");
    }
    g_string_append(text, "\nprint total;\n");
}

const PlkExporter plk_macaulay2_exporter = {
    .name = "macaulay2",
    .title = "Macaulay2",
    .extension = "m2",
    .declares_unknowns = TRUE,
    .write = write_macaulay2,
};
