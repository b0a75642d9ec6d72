#include <string.h>

#include "core/base/error.h"
#include "core/code/family.h"
#include "core/code/instance.h"
#include "core/format/problem-file.h"
#include "core/text/file.h"
#include "core/text/json.h"

/* One member or matrix row to a line, so that files read well and compare well. */
typedef struct {
    GString *json;
    int depth;
    gboolean empty; /* the innermost container has no item yet */
} Writer;

static void start_item(Writer *writer)
{
    g_string_append_printf(writer->json, "%s\n%*s", writer->empty ? "" : ",", 2 * writer->depth,
                           "");
    writer->empty = FALSE;
}

static void start_member(Writer *writer, const char *key)
{
    start_item(writer);
    g_string_append_printf(writer->json, "\"%s\": ", key);
}

static void open_container(Writer *writer, char bracket)
{
    g_string_append_c(writer->json, bracket);
    writer->depth++;
    writer->empty = TRUE;
}

static void close_container(Writer *writer, char bracket)
{
    writer->depth--;
    if (!writer->empty)
        g_string_append_printf(writer->json, "\n%*s", 2 * writer->depth, "");
    g_string_append_c(writer->json, bracket);
    writer->empty = FALSE;
}

static void write_size(Writer *writer, const char *key, size_t size)
{
    start_member(writer, key);
    g_string_append_printf(writer->json, "%zu", size);
}

static void append_text(Writer *writer, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    plk_json_append_string(writer->json, valid);
}

/* These three write nothing for NULL. */
static void write_text(Writer *writer, const char *key, const char *text)
{
    if (!text)
        return;
    start_member(writer, key);
    append_text(writer, text);
}

static void write_row(Writer *writer, const char *key, const PlkMatrix *row)
{
    if (!row)
        return;
    start_member(writer, key);
    plk_json_append_row(writer->json, row->entries, row->rows * row->columns);
}

static void write_matrix(Writer *writer, const char *key, const PlkMatrix *matrix)
{
    if (!matrix)
        return;
    start_member(writer, key);
    open_container(writer, '[');
    for (size_t i = 0; i < matrix->rows; i++) {
        start_item(writer);
        plk_json_append_row(writer->json, plk_matrix_row(matrix, i), matrix->columns);
    }
    close_container(writer, ']');
}

static void write_points(Writer *writer, const PlkPointsSpec *spec)
{
    write_row(writer, "modulus", spec->modulus);
    write_matrix(writer, "points", spec->points);
}

static void write_matrices(Writer *writer, const char *key, const PlkMatrix *list, PlkShape shape)
{
    if (list && list->columns != shape.rows * shape.columns) {
        write_matrix(writer, key, list);
        return;
    }
    start_member(writer, key);
    open_container(writer, '[');
    for (size_t i = 0; list && i < list->rows; i++) {
        start_item(writer);
        plk_json_append_rows(writer->json, plk_matrix_row(list, i), shape.rows, shape.columns);
    }
    close_container(writer, ']');
}

static void write_components(Writer *writer, const char *key, const PlkCodeSpec *spec)
{
    if (spec->later_count == 0)
        return;
    start_member(writer, key);
    open_container(writer, '[');
    for (size_t i = 0; i < spec->later_count; i++) {
        start_item(writer);
        open_container(writer, '{');
        write_points(writer, &spec->later[i]);
        close_container(writer, '}');
    }
    close_container(writer, ']');
}

static void write_key(Writer *writer, const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    const char *name = key->name + strlen("code.");
    if (key->kind == PLK_KEY_NUMBER) {
        if (*plk_key_number(key, spec) >= key->least)
            write_size(writer, name, *plk_key_number(key, spec));
    } else if (key->kind == PLK_KEY_COMPONENTS) {
        write_components(writer, name, spec);
    } else if (plk_key_preset(key, spec)) {
        write_text(writer, name, plk_key_preset(key, spec)->name);
    } else if (key->kind <= PLK_KEY_ELEMENT) {
        write_row(writer, name, *plk_key_matrix(key, spec));
    } else if (key->kind != PLK_KEY_MATRICES) {
        write_matrix(writer, name, *plk_key_matrix(key, spec));
    } else if (key->required || *plk_key_matrix(key, spec)) {
        write_matrices(writer, name, *plk_key_matrix(key, spec), key->shape(spec));
    }
}

static void write_code(Writer *writer, const PlkCodeSpec *spec)
{
    start_member(writer, "code");
    open_container(writer, '{');
    write_text(writer, "family", plk_family_name(spec->family));
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        if (!(*key)->convert)
            write_key(writer, *key, spec);
    close_container(writer, '}');
}

static void write_ids(Writer *writer, const char *key, const GArray *ids)
{
    start_member(writer, key);
    open_container(writer, '[');
    for (guint i = 0; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        start_item(writer);
        g_string_append_printf(writer->json,
                               "{\"kind\": \"%s\", \"number\": %" G_GUINT64_FORMAT
                               ", \"component\": %zu}",
                               plk_kind_name(id->kind), id->index + 1, id->component);
    }
    close_container(writer, ']');
}

static void write_system(Writer *writer, const PlkSystemChoices *system)
{
    start_member(writer, "system");
    open_container(writer, '{');
    write_text(writer, "relations", plk_relations_name(system->relations));
    write_text(writer, "form", plk_form_name(system->form));
    write_text(writer, "source", system->source);
    write_text(writer, "unknowns", system->unknowns);
    if (system->given || system->integers)
        write_text(writer, "integers", system->integers ? system->integers : PLK_INTEGERS_OPEN);
    write_text(writer, "auxiliary", system->auxiliary);
    if (system->projective) {
        start_member(writer, "projective");
        g_string_append(writer->json, "true");
    }
    write_text(writer, "expect", system->expect);
    write_text(writer, "given", system->given);

    start_member(writer, "without");
    open_container(writer, '[');
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        if (system->kinds_off & 1u << kind) {
            start_item(writer);
            append_text(writer, plk_kind_name(kind));
        }
    }
    close_container(writer, ']');

    write_ids(writer, "off", system->equations_off);
    if (system->pinned->len)
        write_ids(writer, "pinned", system->pinned);

    start_member(writer, "added");
    open_container(writer, '[');
    for (guint i = 0; i < system->added->len; i++) {
        start_item(writer);
        append_text(writer, system->added->pdata[i]);
    }
    close_container(writer, ']');
    close_container(writer, '}');
}

static void write_channel(Writer *writer, const PlkChannelRun *run)
{
    if (!run->sent && !run->erasures && !run->errors && !run->seed)
        return;
    start_member(writer, "channel");
    open_container(writer, '{');
    write_matrix(writer, "sent", run->sent);
    write_size(writer, "erasures", run->erasures);
    write_size(writer, "errors", run->errors);
    /* As a string, since many JSON tools round numbers beyond 2^53. */
    start_member(writer, "seed");
    g_string_append_printf(writer->json, "\"%" G_GUINT64_FORMAT "\"", run->seed);
    close_container(writer, '}');
}

char *plk_problem_write(const PlkProblem *problem)
{
    const PlkCodeSpec *spec = &problem->code;
    Writer writer = {.json = g_string_new(NULL)};
    open_container(&writer, '{');
    write_size(&writer, "format", PLK_PROBLEM_FORMAT);
    write_text(&writer, "title", problem->title);
    write_text(&writer, "comment", problem->comment);
    write_size(&writer, "q", spec->q);
    write_row(&writer, "field_modulus", spec->field_modulus);
    write_size(&writer, "n", spec->n);
    write_size(&writer, "k", spec->k);
    if (spec->delta || plk_code_spec_needs_delta(spec))
        write_size(&writer, "delta", spec->delta);
    if (problem->radius_is_2e && problem->radius % 2 == 0)
        write_size(&writer, "e", problem->radius / 2);
    else
        write_size(&writer, "radius", problem->radius);
    write_code(&writer, spec);
    write_matrix(&writer, "received", problem->received);
    write_system(&writer, &problem->system);
    write_channel(&writer, &problem->channel);
    close_container(&writer, '}');
    g_string_append_c(writer.json, '\n');
    return g_string_free(writer.json, FALSE);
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

gboolean plk_problem_write_file(const PlkProblem *problem, const char *path, const PlkWork *work,
                                GError **error)
{
    g_autofree char *text = plk_problem_write_explicit(problem, work);
    return plk_problem_save_text(text, path, error);
}
