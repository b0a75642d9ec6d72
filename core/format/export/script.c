#include "core/format/export/script.h"

#include "core/base/bounds.h"
#include "core/format/export/preface.h"

/* Parsers recurse along a sum, so a long one is bracketed in groups of this many terms. */
#define GROUP_TERMS 200
#define LINE_BYTES 80

void plk_script_append_unknown(GString *text, const PlkScriptSyntax *dialect,
                               const PlkSystem *system, PlkUnknown unknown)
{
    const guint64 own = plk_system_unknown_count(system);
    if (unknown >= own || !plk_system_has_coordinates(system)) {
        g_string_append_c(text, unknown < own ? 'u' : 't');
        plk_append_decimal(text, unknown < own ? unknown + 1 : unknown - own + 1);
        g_string_append(text, dialect->suffix ? dialect->suffix : "");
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

typedef struct {
    const PlkScriptSyntax *dialect;
    const PlkSystem *system;
} Names;

static void append_name(GString *text, guint64 unknown, gconstpointer data)
{
    const Names *names = data;
    plk_script_append_unknown(text, names->dialect, names->system, unknown);
}

void plk_script_append_sum(GString *text, const PlkScriptSyntax *dialect, const PlkSystem *system,
                           const PlkPolynomial *polynomial)
{
    const Names names = {dialect, system};
    PlkSum sum = PLK_SUM(text, plk_system_field(system),
                         dialect->compact ? PLK_SPELLING_COMPACT : PLK_SPELLING_PROGRAM);
    sum.append_name = append_name;
    sum.names = &names;
    const gboolean grouped = !dialect->compact && polynomial->length > GROUP_TERMS;
    for (size_t i = 0; i < polynomial->length; i++) {
        if (grouped && i % GROUP_TERMS == 0) {
            g_string_append(text, i ? ") + (" : "(");
            sum.has_terms = FALSE;
        }
        plk_sum_add(&sum, polynomial->terms[i].coefficient, plk_polynomial_factors(polynomial, i),
                    polynomial->terms[i].degree);
    }
    plk_sum_end(&sum);
    g_string_append(text, grouped ? ")" : "");
}

char *plk_script_names(PlkWriter *writer, const PlkScriptSyntax *dialect, const PlkSystem *system,
                       gboolean auxiliary, const char *separator)
{
    GString *text = g_string_new(NULL);
    const guint64 count = plk_writer_unknown_count(writer, system);
    for (PlkUnknown unknown = 0; unknown < count; unknown++)
        if (!plk_writer_is_auxiliary(system, unknown) == !auxiliary)
            plk_script_append_unknown(g_string_append(text, text->len ? separator : ""), dialect,
                                      system, unknown);
    return g_string_free(text, FALSE);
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
    const guint64 count = plk_writer_unknown_count(writer, system);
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
    g_autofree char *auxiliary = plk_script_names(writer, dialect, system, TRUE, ", ");
    if (*auxiliary)
        g_string_append_printf(writer->text, "%sAuxiliary: %s\n", dialect->comment, auxiliary);
}

void plk_script_write_equations(PlkWriter *writer, const PlkScriptSyntax *dialect,
                                const PlkSystem *system)
{
    gboolean started = plk_writer_unknown_count(writer, system) == 0;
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
        plk_script_append_sum(line, dialect, system, cursor.equation->polynomial);
        plk_writer_append_wrapped(writer, line->str, "        ");
        started = TRUE;
    }
    g_string_append(writer->text, started ? "\n" : "    0\n");
}
