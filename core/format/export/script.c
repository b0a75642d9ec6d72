#include "core/format/export/script.h"

#include "core/base/bounds.h"
#include "core/format/export/preface.h"

/* Parsers recurse along a sum, so a long one is bracketed in groups of this many terms. */
#define GROUP_TERMS 200
#define LINE_BYTES 80

void plk_script_append_unknown(GString *text, const PlkScriptSyntax *dialect,
                               const PlkSystem *system, PlkUnknown unknown)
{
    if (!plk_system_has_coordinates(system)) {
        g_string_append_printf(text, "u%zu%s", (size_t)unknown + 1,
                               dialect->suffix ? dialect->suffix : "");
        return;
    }
    const PlkCodeSpec *spec = &plk_system_instance(system)->code->spec;
    const gboolean short_indices = spec->n < 10;
    size_t subset[PLK_MAX_K];
    plk_system_unknown_subset(system, unknown, subset);

    g_string_append_c(text, 'x');
    for (size_t i = 0; i < spec->k; i++) {
        if (!short_indices)
            g_string_append(text, i ? dialect->index_comma : dialect->index_open);
        plk_append_decimal(text, subset[i] + 1);
    }
    if (!short_indices)
        g_string_append(text, dialect->index_close);
    if (dialect->suffix)
        g_string_append(text, dialect->suffix);
}

static void append_power(GString *text, size_t exponent)
{
    if (exponent > 1)
        g_string_append_printf(text, "^%zu", exponent);
}

static void append_element(GString *text, const PlkField *field, PlkElement element)
{
    if (element < field->p) {
        plk_append_decimal(text, element);
        return;
    }
    g_string_append_c(text, '(');
    plk_append_element(text, field, element, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII);
    g_string_append_c(text, ')');
}

static void append_term(GString *text, const PlkScriptSyntax *dialect, const PlkSystem *system,
                        const PlkPolynomial *polynomial, size_t term, gboolean first)
{
    const PlkField *field = plk_system_field(system);
    const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
    const size_t degree = polynomial->terms[term].degree;
    PlkElement coefficient = polynomial->terms[term].coefficient;

    if (dialect->compact) {
        g_string_append(text, first ? "" : "+");
    } else if (coefficient < field->p && coefficient > field->p / 2) {
        g_string_append(text, first ? "-" : " - ");
        coefficient = field->p - coefficient;
    } else {
        g_string_append(text, first ? "" : " + ");
    }
    if (coefficient != 1 || !degree) {
        append_element(text, field, coefficient);
        g_string_append(text, degree ? "*" : "");
    }
    for (size_t start = 0, end = 0; start < degree; start = end) {
        while (end < degree && factors[end] == factors[start])
            end++;
        g_string_append(text, start ? "*" : "");
        plk_script_append_unknown(text, dialect, system, factors[start]);
        append_power(text, end - start);
    }
}

void plk_script_append_term(GString *text, const PlkScriptSyntax *dialect, const PlkSystem *system,
                            const PlkPolynomial *polynomial, size_t term)
{
    append_term(text, dialect, system, polynomial, term, term == 0);
}

void plk_script_write_modulus(PlkWriter *writer)
{
    const PlkField *field = writer->field;
    plk_append_polynomial(writer->text, field, field->modulus, field->degree + 1, "a",
                          PLK_NOTATION_INTEGER, PLK_SCRIPT_ASCII);
}

void plk_script_write_unknowns(PlkWriter *writer, const PlkScriptSyntax *dialect,
                               const PlkSystem *system, const char *quote)
{
    g_autoptr(GString) line = g_string_new(NULL);
    const guint64 count = plk_system_unknown_count(system);
    if (!count)
        g_string_append_printf(line, "%s%s%s", quote, PLK_SCRIPT_SPARE, quote);
    for (PlkUnknown unknown = 0; unknown < count && plk_writer_proceeds(writer); unknown++) {
        if (line->len > LINE_BYTES) {
            g_string_append_printf(writer->text, "%s,\n    ", line->str);
            g_string_truncate(line, 0);
        }
        g_string_append_printf(line, "%s%s", line->len ? ", " : "", quote);
        plk_script_append_unknown(line, dialect, system, unknown);
        g_string_append(line, quote);
    }
    g_string_append(writer->text, line->str);
}

void plk_script_write_heading(PlkWriter *writer, const PlkScriptSyntax *dialect,
                              const PlkSystem *system)
{
    g_autofree char *heading = plk_preface_system(writer, system);
    g_string_append_printf(writer->text, "\n%s%s\n", dialect->comment, heading);
    /* The user's own names may be reserved words in this program, or no names at all. */
    for (PlkUnknown unknown = 0;
         !plk_system_has_coordinates(system) && unknown < plk_system_unknown_count(system);
         unknown++)
        g_string_append_printf(writer->text, "%su%zu = \"%s\"\n", dialect->comment,
                               (size_t)unknown + 1, plk_system_unknown_name(system, unknown));
}

static void append_sum(GString *line, const PlkScriptSyntax *dialect, const PlkSystem *system,
                       const PlkPolynomial *sum)
{
    const gboolean grouped = sum->length > GROUP_TERMS;
    for (size_t term = 0; term < sum->length; term++) {
        gboolean first = term % GROUP_TERMS == 0;
        if (grouped && first)
            g_string_append(line, term ? ") + (" : "(");
        append_term(line, dialect, system, sum, term, first);
    }
    g_string_append(line, grouped ? ")" : "");
    g_string_append(line, sum->length ? "" : "0");
}

void plk_script_write_equations(PlkWriter *writer, const PlkScriptSyntax *dialect,
                                const PlkSystem *system)
{
    gboolean started = plk_system_unknown_count(system) == 0;
    if (started)
        g_string_append(writer->text, "    " PLK_SCRIPT_SPARE);

    g_autoptr(GString) line = g_string_new(NULL);
    g_auto(PlkCursor) cursor = PLK_CURSOR(writer, system);
    while (plk_cursor_next(&cursor)) {
        g_string_append(writer->text, started ? ",\n" : "");
        if (cursor.starts_kind) {
            g_autofree char *kind = plk_preface_kind(system, cursor.kind);
            g_string_append_printf(writer->text, "    %s%s\n", dialect->comment, kind);
        }
        g_string_assign(line, "    ");
        append_sum(line, dialect, system, cursor.equation->polynomial);
        plk_writer_append_wrapped(writer, line->str, "        ");
        started = TRUE;
    }
    g_string_append(writer->text, started ? "\n" : "    0\n");
}
