/* JSON, with a line for each equation. docs/debugging.md lists the keys. */
#include "core/text/json.h"

#include "core/base/bounds.h"
#include "core/format/export/writer.h"

static void write_user_text(GString *json, const char *key, const char *text)
{
    if (!text)
        return;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_printf(json, " \"%s\": ", key);
    plk_json_append_string(json, valid);
    g_string_append(json, ",\n");
}

static void write_problem(PlkWriter *writer)
{
    const PlkSystem *first = plk_writer_system(writer, 0);
    GString *json = writer->text;
    g_string_append_printf(json, "{\"q\": %u,", writer->field->q);
    if (plk_system_has_coordinates(first)) {
        const PlkProblem *problem = writer->instance->problem;
        g_string_append_printf(json, " \"n\": %zu, \"k\": %zu, \"radius\": %zu,\n", problem->code.n,
                               problem->code.k, problem->radius);
    } else {
        g_string_append(json, " \"unknowns\": [");
        for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(first); unknown++) {
            g_string_append(json, unknown ? ", " : "");
            plk_json_append_string(json, plk_system_unknown_name(first, unknown));
        }
        g_string_append(json, "],\n");
    }
    if (writer->field->degree > 1) {
        g_string_append(json, " \"field_modulus\": ");
        plk_json_append_row(json, writer->field->modulus, writer->field->degree + 1);
        g_string_append(json, ",\n");
    }
    write_user_text(json, "title", writer->title);
    write_user_text(json, "comment", writer->comment);

    gboolean exact = TRUE;
    g_string_append(json, " \"components\": [");
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        g_string_append_printf(json, "%s%zu", i ? ", " : "", plk_writer_component(system));
        exact &= plk_system_is_exact(system);
    }
    g_string_append_printf(json, "], \"form\": \"%s\", \"relations\": \"%s\", \"exact\": %s,\n",
                           plk_form_name(plk_system_form(first)),
                           plk_relations_name(plk_system_relations(first)),
                           exact ? "true" : "false");
}

static void write_terms(PlkWriter *writer, const PlkSystem *system, const PlkPolynomial *sum)
{
    /* A free unknown is its place in "unknowns". */
    const size_t k = plk_system_has_coordinates(system) ? writer->instance->code->spec.k : 1;
    GString *json = writer->text;
    size_t subset[PLK_MAX_K];
    for (size_t term = 0; term < sum->length && plk_writer_proceeds(writer); term++) {
        g_string_append_printf(json, "%s{\"coefficient\": %u, \"variables\": [", term ? ", " : "",
                               sum->terms[term].coefficient);
        for (size_t factor = 0; factor < sum->terms[term].degree; factor++) {
            subset[0] = plk_polynomial_factors(sum, term)[factor];
            plk_system_unknown_subset(system, subset[0], subset);
            g_string_append(json, factor ? ", [" : "[");
            for (size_t i = 0; i < k; i++) {
                g_string_append(json, i ? ", " : "");
                plk_append_decimal(json, subset[i] + 1);
            }
            g_string_append_c(json, ']');
        }
        g_string_append(json, "]}");
    }
}

static void write_json(PlkWriter *writer)
{
    const char *separator = "\n";
    write_problem(writer);
    g_string_append(writer->text, " \"equations\": [");
    for (size_t i = 0; i < writer->systems->len; i++) {
        g_auto(PlkCursor) cursor = PLK_CURSOR(writer, plk_writer_system(writer, i));
        while (plk_cursor_next(&cursor)) {
            g_string_append_printf(writer->text, "%s  {\"kind\": \"%s\", ", separator,
                                   plk_kind_name(cursor.kind));
            if (plk_writer_is_union(writer) || !plk_system_given(cursor.system))
                g_string_append_printf(writer->text, "\"component\": %zu, ",
                                       plk_writer_component(cursor.system));
            g_string_append(writer->text, "\"terms\": [");
            write_terms(writer, cursor.system, cursor.equation->polynomial);
            g_string_append(writer->text, "]}");
            separator = ",\n";
        }
    }
    g_string_append(writer->text, "\n ]}\n");
}

const PlkExporter plk_json_exporter = {
    .name = "json",
    .title = "JSON",
    .extension = "json",
    .extra_term_bytes = 40,
    .write = write_json,
};
