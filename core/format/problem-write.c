#include <string.h>

#include "core/base/error.h"
#include "core/code/family.h"
#include "core/code/instance.h"
#include "core/format/problem-file.h"
#include "core/text/file.h"
#include "core/write/json.h"

/* These three write nothing for NULL. One member or matrix row stands on a line, so that files
 * read well and compare well. */
static void write_text(PlkJson *json, const char *key, const char *text)
{
    if (text)
        plk_json_put_string(json, key, text);
}

static void write_row(PlkJson *json, const char *key, const PlkMatrix *row)
{
    if (row)
        plk_json_put_row(json, key, row->entries, row->rows * row->columns);
}

static void write_matrix(PlkJson *json, const char *key, const PlkMatrix *matrix)
{
    if (!matrix)
        return;
    plk_json_open_lines(json, key, '[');
    for (size_t i = 0; i < matrix->rows; i++)
        plk_json_put_row(json, NULL, plk_matrix_row(matrix, i), matrix->columns);
    plk_json_close(json);
}

static void write_points(PlkJson *json, const PlkPointsSpec *spec)
{
    write_row(json, "modulus", spec->modulus);
    write_matrix(json, "points", spec->points);
}

static void write_matrices(PlkJson *json, const char *key, const PlkMatrix *list, PlkShape shape)
{
    if (list && list->columns != shape.rows * shape.columns) {
        write_matrix(json, key, list);
        return;
    }
    plk_json_open_lines(json, key, '[');
    for (size_t i = 0; list && i < list->rows; i++)
        plk_json_put_rows(json, NULL, plk_matrix_row(list, i), shape.rows, shape.columns);
    plk_json_close(json);
}

static void write_components(PlkJson *json, const char *key, const PlkCodeSpec *spec)
{
    if (spec->later_count == 0)
        return;
    plk_json_open_lines(json, key, '[');
    for (size_t i = 0; i < spec->later_count; i++) {
        plk_json_open_lines(json, NULL, '{');
        write_points(json, &spec->later[i]);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void write_key(PlkJson *json, const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    const char *name = key->name + strlen("code.");
    if (key->kind == PLK_KEY_NUMBER) {
        if (*plk_key_number(key, spec) >= key->least)
            plk_json_put_number(json, name, *plk_key_number(key, spec));
    } else if (key->kind == PLK_KEY_COMPONENTS) {
        write_components(json, name, spec);
    } else if (plk_key_preset(key, spec)) {
        write_text(json, name, plk_key_preset(key, spec)->name);
    } else if (key->kind <= PLK_KEY_ELEMENT) {
        write_row(json, name, *plk_key_matrix(key, spec));
    } else if (key->kind != PLK_KEY_MATRICES) {
        write_matrix(json, name, *plk_key_matrix(key, spec));
    } else if (key->required || *plk_key_matrix(key, spec)) {
        write_matrices(json, name, *plk_key_matrix(key, spec), key->shape(spec));
    }
}

void plk_json_put_code(PlkJson *json, const char *name, const PlkCodeSpec *spec)
{
    plk_json_open_lines(json, name, '{');
    write_text(json, "family", plk_family_name(spec->family));
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        if (!(*key)->convert)
            write_key(json, *key, spec);
    plk_json_close(json);
}

static void write_ids(PlkJson *json, const char *key, const GArray *ids)
{
    plk_json_open_lines(json, key, '[');
    for (guint i = 0; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        plk_json_open(json, NULL, '{');
        plk_json_put_string(json, "kind", plk_kind_name(id->kind));
        plk_json_put_number(json, "number", id->index + 1);
        plk_json_put_number(json, "component", id->component);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void write_system(PlkJson *json, const PlkSystemChoices *system)
{
    plk_json_open_lines(json, "system", '{');
    write_text(json, "relations", plk_relations_name(system->relations));
    write_text(json, "form", plk_form_name(system->form));
    write_text(json, "source", system->source);
    write_text(json, "unknowns", system->unknowns);
    if (system->given || system->integers)
        write_text(json, "integers", system->integers ? system->integers : PLK_INTEGERS_OPEN);
    write_text(json, "auxiliary", system->auxiliary);
    if (system->projective)
        plk_json_put_boolean(json, "projective", TRUE);
    write_text(json, "expect", system->expect);
    write_text(json, "given", system->given);

    plk_json_open_lines(json, "without", '[');
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        if (system->kinds_off & 1u << kind)
            plk_json_put_string(json, NULL, plk_kind_name(kind));
    }
    plk_json_close(json);

    write_ids(json, "off", system->equations_off);
    if (system->pinned->len)
        write_ids(json, "pinned", system->pinned);

    plk_json_open_lines(json, "added", '[');
    for (guint i = 0; i < system->added->len; i++)
        plk_json_put_string(json, NULL, system->added->pdata[i]);
    plk_json_close(json);
    plk_json_close(json);
}

static void write_channel(PlkJson *json, const PlkChannelRun *run)
{
    if (!run->sent && !run->erasures && !run->errors && !run->seed)
        return;
    plk_json_open_lines(json, "channel", '{');
    write_matrix(json, "sent", run->sent);
    plk_json_put_number(json, "erasures", run->erasures);
    plk_json_put_number(json, "errors", run->errors);
    /* As a string, since many JSON tools round numbers beyond 2^53. */
    g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, run->seed);
    plk_json_put_string(json, "seed", seed);
    plk_json_close(json);
}

char *plk_problem_write(const PlkProblem *problem)
{
    const PlkCodeSpec *spec = &problem->code;
    PlkJson json = {.text = g_string_new(NULL)};
    plk_json_open_lines(&json, NULL, '{');
    plk_json_put_number(&json, "format", PLK_PROBLEM_FORMAT);
    write_text(&json, "title", problem->title);
    write_text(&json, "comment", problem->comment);
    plk_json_put_number(&json, "q", spec->q);
    write_row(&json, "field_modulus", spec->field_modulus);
    plk_json_put_number(&json, "n", spec->n);
    plk_json_put_number(&json, "k", spec->k);
    if (spec->delta || plk_code_spec_needs_delta(spec))
        plk_json_put_number(&json, "delta", spec->delta);
    if (problem->radius_is_2e && problem->radius % 2 == 0)
        plk_json_put_number(&json, "e", problem->radius / 2);
    else
        plk_json_put_number(&json, "radius", problem->radius);
    plk_json_put_code(&json, "code", spec);
    write_matrix(&json, "received", problem->received);
    write_system(&json, &problem->system);
    write_channel(&json, &problem->channel);
    plk_json_close(&json);
    g_string_append_c(json.text, '\n');
    return g_string_free(json.text, FALSE);
}

char *plk_problem_write_explicit(const PlkProblem *problem, const PlkWork *work)
{
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, work, NULL);
    if (!instance)
        return plk_problem_write(problem);
    g_autoptr(PlkProblem) explicit = plk_instance_explicit_problem(instance);
    return plk_problem_write(explicit);
}

gboolean plk_problem_save_text(const char *text, const char *path, GError **error)
{
    size_t length = strlen(text);
    if (length > PLK_MAX_INPUT_BYTES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The file would be larger than the limit of %u MiB, and would not open."),
                        PLK_MAX_INPUT_BYTES >> 20);
    return plk_file_write(path, text, length, error);
}
