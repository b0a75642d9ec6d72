/* A script for Magma: magma -b FILE */
#include "core/format/export/preface.h"
#include "core/format/export/script.h"

static const PlkScriptSyntax dialect = {"// ", "_", "_", "", NULL, FALSE};

static const char small_field_count[] =
    "function CountSolutions(R, equations)\n"
    "    fieldEquations := [R.i^q - R.i : i in [1 .. Rank(R)]];\n"
    "    return QuotientDimension(ideal<R | equations cat fieldEquations>);\n"
    "end function;\n";

static const char large_field_count[] =
    "// Finitely many zeros are listed over F itself, which imposes the field equations.\n"
    "function CountSolutions(R, equations)\n"
    "    I := ideal<R | equations>;\n"
    "    if not IsProper(I) then\n"
    "        return 0;\n"
    "    elif IsZeroDimensional(I) then\n"
    "        return #Variety(I);\n"
    "    end if;\n"
    "    fieldEquations := [R | R.i^q - R.i : i in [1 .. Rank(R)] | NormalForm(R.i, I) eq R.i];\n"
    "    return QuotientDimension(ideal<R | equations cat fieldEquations>);\n"
    "end function;\n";

static void write_field(PlkWriter *writer)
{
    const PlkField *field = writer->field;
    g_string_append_printf(writer->text, "\nq := %u;\n", field->q);
    if (field->degree == 1) {
        g_string_append(writer->text, "F := GF(q);\n\n");
        return;
    }
    g_string_append_printf(writer->text, "P<a> := PolynomialRing(GF(%u));\nF<a> := ext<GF(%u) | ",
                           field->p, field->p);
    plk_script_write_modulus(writer);
    g_string_append(writer->text, ">;\n\n");
}

static void write_count(PlkWriter *writer, const PlkSystem *system)
{
    if (!plk_writer_projects(system)) {
        g_string_append(writer->text, "total +:= CountSolutions(R, equations);\n");
        return;
    }
    g_autofree char *auxiliary = plk_script_names(writer, &dialect, system, TRUE, ", ");
    g_autofree char *kept = plk_script_names(writer, &dialect, system, FALSE, ", ");
    g_string_append_printf(
        writer->text,
        "total +:= CountSolutions(R, [%s] cat Basis(EliminationIdeal(\n"
        "    ideal<R | equations cat [R.i^q - R.i : i in [1 .. Rank(R)]]>, {R | %s})));\n",
        auxiliary, kept);
}

static void write_magma(PlkWriter *writer)
{
    GString *text = writer->text;
    plk_preface_write(writer, dialect.comment);
    write_field(writer);
    g_string_append(text, writer->field->q <= PLK_SCRIPT_SMALL_FIELD ? small_field_count
                                                                     : large_field_count);
    g_string_append(text, "\nSetColumns(0);\ntotal := 0;\n");
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        const guint64 unknowns = plk_writer_unknown_count(writer, system);
        plk_script_write_heading(writer, &dialect, system);
        g_string_append(text, "R<\n    ");
        plk_script_write_unknowns(writer, &dialect, system, "");
        g_string_append_printf(text, "\n> := PolynomialRing(F, %zu, \"grevlex\");\n",
                               (size_t)MAX(unknowns, 1));
        g_string_append(text, "equations := [R |\n");
        plk_script_write_equations(writer, &dialect, system);
        g_string_append(text, "];\n");
        write_count(writer, system);
    }
    g_string_append(text, "\nprint total;\nquit;\n");
}

const PlkExporter plk_magma_exporter = {
    .name = "magma",
    .title = "Magma",
    .extension = "magma",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .write = write_magma,
};
