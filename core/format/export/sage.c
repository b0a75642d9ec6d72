/* A script for Sage: sage FILE.sage */
#include "core/format/export/preface.h"
#include "core/format/export/script.h"

static const PlkScriptSyntax dialect = {"# ", "_", "_", "", NULL, FALSE};

static const char small_field_equations[] =
    "def with_field_equations(ideal):\n"
    "    return ideal + [v^q - v for v in ideal.ring().gens()]\n";

static const char large_field_equations[] =
    "def power_modulo(v, exponent, ideal):\n"
    "    if exponent == 0:\n"
    "        return ideal.ring().one()\n"
    "    return ideal.reduce(power_modulo(v, exponent // 2, ideal)^2 * v^(exponent % 2))\n"
    "\n"
    "\n"
    "# A variable that is a linear function of the others needs no field equation of its own.\n"
    "def with_field_equations(ideal):\n"
    "    unsolved = [v for v in ideal.ring().gens() if ideal.reduce(v) == v]\n"
    "    finite = ideal.dimension() <= 0\n"
    "    return ideal + [(power_modulo(v, q, ideal) if finite else v^q) - v for v in unsolved]\n";

static const char counting[] =
    "\n"
    "\n"
    "# vector_space_dimension() overflows, so each variable that stands alone is counted apart.\n"
    "def count_solutions(ring, equations):\n"
    "    ideal = with_field_equations(ring.ideal([ring(f) for f in equations]))\n"
    "    leading = [f.lm() for f in ideal.groebner_basis()]\n"
    "    shared = {v for m in leading if m.nvariables() > 1 for v in m.variables()}\n"
    "    count = 1\n"
    "    for i, m in enumerate(leading):\n"
    "        if m.nvariables() == 1 and m.variable(0) not in shared:\n"
    "            count *= m.degree()\n"
    "            leading[i] = m.variable(0)\n"
    "    return count * ring.ideal(leading).vector_space_dimension()\n"
    "\n"
    "\n"
    "total = 0\n";

static void write_field(PlkWriter *writer)
{
    const PlkField *field = writer->field;
    g_string_append_printf(writer->text, "\nq = %u\nF = GF(q", field->q);
    if (field->degree > 1) {
        g_string_append(writer->text, ", name=\"a\", modulus=[");
        for (size_t i = 0; i <= field->degree; i++)
            g_string_append_printf(writer->text, "%s%u", i ? ", " : "", field->modulus[i]);
        g_string_append(writer->text, "])\na = F.gen(");
    }
    g_string_append(writer->text, ")\n\n\n");
}

static void write_count(PlkWriter *writer, const PlkSystem *system)
{
    if (!plk_writer_projects(system)) {
        g_string_append(writer->text, "total += count_solutions(R, equations)\n");
        return;
    }
    g_autofree char *names = plk_script_names(writer, &dialect, system, TRUE, ", ");
    g_string_append_printf(writer->text,
                           "total += count_solutions(R, [%s] + list(\n"
                           "    with_field_equations(R.ideal([R(f) for f in equations]))\n"
                           "    .elimination_ideal([%s]).gens()))\n",
                           names, names);
}

static void write_sage(PlkWriter *writer)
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
        g_string_append(text, "names = [\n    ");
        plk_script_write_unknowns(writer, &dialect, system, "\"");
        g_string_append(text, "\n]\n"
                              "R = PolynomialRing(F, len(names), names)\n"
                              "globals().update(R.gens_dict())\n"
                              "equations = [\n");
        plk_script_write_equations(writer, &dialect, system);
        g_string_append(text, "]\n");
        write_count(writer, system);
    }
    g_string_append(text, "\nprint(total)\n");
}

const PlkExporter plk_sage_exporter = {
    .name = "sage",
    .title = "Sage",
    .extension = "sage",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .write = write_sage,
};
