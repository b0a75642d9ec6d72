/* JSON, with a line for each equation. docs/debugging.md lists the keys. */
#include "core/write/json.h"

#include "core/base/bounds.h"
#include "core/format/export/writer.h"

static void put_names(PlkJson *json, const char *key, const PlkSystem *system,
                      gboolean only_auxiliary)
{
    plk_json_open(json, key, '[');
    for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(system); unknown++)
        if (!only_auxiliary || plk_writer_is_auxiliary(system, unknown))
            plk_json_put_string(json, NULL, plk_system_unknown_name(system, unknown));
    plk_json_close(json);
}

static void put_problem(PlkJson *json, const PlkWriter *writer)
{
    const PlkSystem *first = plk_writer_system(writer, 0);
    plk_json_put_number(json, "q", writer->field->q);
    if (plk_system_has_coordinates(first)) {
        const PlkProblem *problem = writer->instance->problem;
        plk_json_put_number(json, "n", problem->code.n);
        plk_json_put_number(json, "k", problem->code.k);
        plk_json_put_number(json, "radius", problem->radius);
    } else {
        put_names(json, "unknowns", first, FALSE);
    }
    if (plk_writer_projects(first))
        put_names(json, "auxiliary", first, TRUE);
    if (writer->field->degree > 1)
        plk_json_put_row(json, "field_modulus", writer->field->modulus, writer->field->degree + 1);
    if (writer->title)
        plk_json_put_string(json, "title", writer->title);
    if (writer->comment)
        plk_json_put_string(json, "comment", writer->comment);

    gboolean exact = TRUE;
    plk_json_open(json, "components", '[');
    for (size_t i = 0; i < writer->systems->len; i++) {
        const PlkSystem *system = plk_writer_system(writer, i);
        plk_json_put_number(json, NULL, plk_writer_component(system));
        exact &= plk_system_is_exact(system);
    }
    plk_json_close(json);
    plk_json_put_string(json, "form", plk_form_name(plk_system_form(first)));
    plk_json_put_string(json, "relations", plk_relations_name(plk_system_relations(first)));
    plk_json_put_boolean(json, "exact", exact);
}

static void put_terms(PlkJson *json, PlkWriter *writer, const PlkSystem *system,
                      const PlkPolynomial *sum)
{
    /* A free unknown is its place in "unknowns". */
    const gboolean has_coordinates = plk_system_has_coordinates(system);
    const size_t k = has_coordinates ? writer->instance->code->spec.k : 1;
    size_t subset[PLK_MAX_K];
    plk_json_open(json, "terms", '[');
    for (size_t term = 0; term < sum->length && plk_writer_proceeds(writer); term++) {
        plk_json_open(json, NULL, '{');
        plk_json_put_number(json, "coefficient", sum->terms[term].coefficient);
        plk_json_open(json, "variables", '[');
        for (size_t factor = 0; factor < sum->terms[term].degree; factor++) {
            subset[0] = plk_polynomial_factors(sum, term)[factor];
            if (has_coordinates)
                plk_system_unknown_subset(system, subset[0], subset);
            plk_json_put_places(json, NULL, subset, k);
        }
        plk_json_close(json);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void write_json(PlkWriter *writer)
{
    PlkJson json = {.text = writer->text};
    plk_json_open_lines(&json, NULL, '{');
    put_problem(&json, writer);
    plk_json_open_lines(&json, "equations", '[');
    for (size_t i = 0; i < writer->systems->len; i++) {
        g_auto(PlkCursor) cursor = PLK_CURSOR(writer, plk_writer_system(writer, i));
        while (plk_cursor_next(&cursor)) {
            plk_json_open(&json, NULL, '{');
            plk_json_put_string(&json, "kind", plk_kind_name(cursor.kind));
            if (plk_writer_is_union(writer) || !plk_system_given(cursor.system))
                plk_json_put_number(&json, "component", plk_writer_component(cursor.system));
            if (cursor.equation->is_inequation)
                plk_json_put_boolean(&json, "inequation", TRUE);
            put_terms(&json, writer, cursor.system, cursor.equation->polynomial);
            plk_json_close(&json);
        }
    }
    plk_json_close(&json);
    plk_json_close(&json);
    g_string_append_c(writer->text, '\n');
}

const PlkExporter plk_json_exporter = {
    .name = "json",
    .title = "JSON",
    .extension = "json",
    .extra_term_bytes = 40,
    .write = write_json,
};
