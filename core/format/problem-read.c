#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/code.h"
#include "core/format/matrix-text.h"
#include "core/format/names.h"
#include "core/format/problem-file.h"
#include "core/format/problem-keys.h"
#include "core/format/received.h"
#include "core/text/file.h"
#include "core/text/text.h"

typedef struct {
    PlkProblemKeys *keys;
    PlkValue *values; /* those of the keys */
    const PlkOverrides *overrides;
    PlkProblem *problem;
} Reader;

static gboolean require(const PlkValue *value, GError **error)
{
    return value->at || plk_fail(error, PLK_ERROR_INVALID, _("“%s” is missing."), value->name);
}

static gboolean read_matrix_text(const Reader *reader, const PlkValue *value, PlkMatrix **matrix,
                                 GError **error)
{
    g_autofree char *text = plk_json_string(value->at);
    *matrix = plk_received_read(&reader->problem->code, PLK_RECEIVED_MATRIX, text, strlen(text),
                                reader->keys->answers, NULL, NULL, error);
    if (!*matrix)
        plk_value_blame(value, error);
    return *matrix != NULL;
}

static gboolean read_matrix(const Reader *reader, const PlkValue *value, size_t columns,
                            PlkMatrix **matrix, GError **error)
{
    if (value->at && *value->at == '"')
        return read_matrix_text(reader, value, matrix, error);
    return plk_value_matrix(value, columns, matrix, error);
}

static gboolean read_field(const Reader *reader, GError **error)
{
    const PlkValue *values = reader->values;
    PlkCodeSpec *spec = &reader->problem->code;
    guint64 q = 0;
    if (!require(&values[KEY_Q], error) || !plk_value_integer(&values[KEY_Q], &q, error) ||
        !plk_field_check_order(q, error))
        return FALSE;
    spec->q = (guint32)q;
    return plk_problem_keys_read_field_modulus(reader->keys, spec, error);
}

static gboolean default_sizes(const Reader *reader, GError **error)
{
    const PlkValue *received = &reader->values[KEY_RECEIVED];
    PlkCodeSpec *spec = &reader->problem->code;
    spec->k = spec->delta = 1;
    if (reader->values[KEY_N].at)
        return TRUE;
    g_autoptr(PlkMatrix) matrix = NULL;
    if (!require(received, error) || !read_matrix(reader, received, 0, &matrix, error))
        return FALSE;
    spec->n = matrix->rows ? matrix->columns : MAX(matrix->columns, 2);
    return TRUE;
}

static gboolean read_sizes(const Reader *reader, GError **error)
{
    const PlkValue *values = reader->values;
    PlkCodeSpec *spec = &reader->problem->code;
    if (!plk_problem_keys_infer_sizes(reader->keys, spec, error))
        return FALSE;
    gboolean settled =
        spec->n ||
        (reader->overrides->sizes_are_optional
             ? default_sizes(reader, error)
             : require(&values[KEY_N], error) && require(&values[KEY_K], error) &&
                   (!plk_code_spec_needs_delta(spec) || require(&values[KEY_DELTA], error)));
    return settled && plk_value_size(&values[KEY_N], &spec->n, error) &&
           plk_value_size(&values[KEY_K], &spec->k, error) &&
           plk_value_size(&values[KEY_DELTA], &spec->delta, error) &&
           plk_code_spec_check_sizes(spec, error);
}

static gboolean read_radius(const Reader *reader, GError **error)
{
    PlkProblem *problem = reader->problem;
    const PlkValue *e = &reader->values[KEY_E];
    const PlkValue *radius = &reader->values[KEY_RADIUS];
    if (e->at && radius->at)
        return plk_fail(error, PLK_ERROR_INVALID, _("Give “e” or “radius”, not both."));
    if (!e->at && !radius->at && !reader->overrides->radius_is_optional)
        return plk_fail(error, PLK_ERROR_INVALID, _("“e” or “radius” is missing."));

    size_t stated = reader->overrides->default_radius;
    if (!plk_value_size(e->at ? e : radius, &stated, error))
        return FALSE;
    if (stated > (e->at ? PLK_MAX_RADIUS / 2 : PLK_MAX_RADIUS))
        return plk_fail(error, PLK_ERROR_LIMIT, _("The radius is beyond the limit of %u."),
                        PLK_MAX_RADIUS);
    problem->radius_is_2e = e->at != NULL;
    problem->radius = e->at ? 2 * stated : stated;
    return TRUE;
}

static gboolean read_received_form(const Reader *reader, PlkReceivedForm *form, GError **error)
{
    const PlkValue *value = &reader->values[KEY_RECEIVED_AS];
    g_autofree char *name = NULL;
    /* Without the sizes, the length of a list says nothing about its form. */
    *form = reader->overrides->sizes_are_optional && !reader->values[KEY_K].at ? PLK_RECEIVED_MATRIX
                                                                               : PLK_RECEIVED_ANY;
    if (!plk_value_string(value, &name, error))
        return FALSE;
    for (PlkReceivedForm named = 0; name && named < PLK_RECEIVED_ANY; named++) {
        *form = named;
        if (g_str_equal(name, plk_received_form_names[named]))
            return TRUE;
    }
    return !name || plk_value_fail(value, error, _("Write matrix, coordinates or vector."));
}

/* After the code, in whose large field a vector is written. */
static gboolean read_received(const Reader *reader, GError **error)
{
    PlkProblem *problem = reader->problem;
    const PlkValue *value = &reader->values[KEY_RECEIVED];
    PlkReceivedForm form = PLK_RECEIVED_ANY;
    problem->received->columns = problem->code.n; /* it has no rows yet */
    if (!value->at && reader->overrides->received_is_optional)
        return TRUE;
    if (!require(value, error) || !read_received_form(reader, &form, error))
        return FALSE;

    g_clear_pointer(&problem->received, plk_matrix_free);
    if (*value->at != '"' && form != PLK_RECEIVED_MATRIX && form != PLK_RECEIVED_ANY)
        return plk_value_fail(value, error, _("Give coordinates or a vector as text."));
    if (*value->at != '"')
        return plk_value_matrix(value, problem->code.n, &problem->received, error);
    g_autofree char *text = plk_json_string(value->at);
    problem->received =
        plk_received_read(&problem->code, form, text, strlen(text), reader->keys->answers,
                          reader->overrides->report, reader->overrides->work, error);
    return problem->received || plk_value_blame(value, error);
}

static gboolean read_kind(const PlkValue *value, PlkKind *kind, GError **error)
{
    g_autofree char *name = NULL;
    return require(value, error) && plk_value_string(value, &name, error) &&
           (plk_kind_parse(name, kind, error) || plk_value_blame(value, error));
}

static gboolean read_equation_id(const PlkValue *item, GArray *ids, GError **error)
{
    g_autofree char *kind = g_strconcat(item->name, ".kind", NULL);
    g_autofree char *number = g_strconcat(item->name, ".number", NULL);
    g_autofree char *component = g_strconcat(item->name, ".component", NULL);
    const char *const names[] = {kind, number, component};
    PlkValue members[G_N_ELEMENTS(names)];
    PlkEquationId id = {0};
    if (!plk_value_members(item, names, G_N_ELEMENTS(names), members, error) ||
        !read_kind(&members[0], &id.kind, error) || !require(&members[1], error) ||
        !plk_value_integer(&members[1], &id.index, error) ||
        !plk_value_size(&members[2], &id.component, error))
        return FALSE;
    if (id.index == 0)
        return plk_value_fail(&members[1], error, _("Equations are numbered from 1."));
    id.index--;
    g_array_append_val(ids, id);
    return TRUE;
}

static gboolean read_system_lists(const PlkValue *values, PlkSystemChoices *system, GError **error)
{
    PlkValue without;
    PlkValue off;
    PlkValue pinned;
    PlkValue added;
    if (!plk_value_items(&values[KEY_WITHOUT], &without, error) ||
        !plk_value_items(&values[KEY_OFF], &off, error) ||
        !plk_value_items(&values[KEY_PINNED], &pinned, error) ||
        !plk_value_items(&values[KEY_ADDED], &added, error))
        return FALSE;

    for (; without.at; without.at = plk_json_next(without.at)) {
        PlkKind kind = PLK_KIND_BALL;
        if (!read_kind(&without, &kind, error))
            return FALSE;
        system->kinds_off |= 1u << kind;
    }
    for (; off.at; off.at = plk_json_next(off.at))
        if (!read_equation_id(&off, system->equations_off, error))
            return FALSE;
    for (; pinned.at; pinned.at = plk_json_next(pinned.at))
        if (!read_equation_id(&pinned, system->pinned, error))
            return FALSE;
    for (; added.at; added.at = plk_json_next(added.at)) {
        char *equation = NULL;
        if (!plk_value_string(&added, &equation, error))
            return FALSE;
        g_ptr_array_add(system->added, equation);
    }
    return TRUE;
}

/* Files from before this key hold systems whose integers were all taken as residues. */
static gboolean read_integers(const PlkProblemKeys *keys, PlkSystemChoices *system, GError **error)
{
    static const char *const names[] = {"residues", "elements", PLK_INTEGERS_OPEN};
    const PlkValue *value = &keys->values[KEY_INTEGERS];
    gboolean is_saved = system->given && !plk_problem_key_is_overridden(keys, KEY_GIVEN) &&
                        !plk_problem_key_is_overridden(keys, KEY_INTEGERS);
    g_autofree char *name = NULL;
    size_t index = is_saved ? 0 : 2;
    if (!plk_value_string(value, &name, error))
        return FALSE;
    if (name && !plk_name_choose(name, names, G_N_ELEMENTS(names), &index, error))
        return plk_value_blame(value, error);
    system->integers = index < 2 ? g_strdup(names[index]) : NULL;
    return TRUE;
}

static gboolean read_system(const PlkProblemKeys *keys, PlkSystemChoices *system, GError **error)
{
    const PlkValue *values = keys->values;
    g_autofree char *relations = NULL;
    g_autofree char *form = NULL;
    if (!plk_value_string(&values[KEY_RELATIONS], &relations, error) ||
        !plk_value_string(&values[KEY_FORM], &form, error))
        return FALSE;
    if (relations && !plk_relations_parse(relations, &system->relations, error))
        return plk_value_blame(&values[KEY_RELATIONS], error);
    if (form && !plk_form_parse(form, &system->form, error))
        return plk_value_blame(&values[KEY_FORM], error);
    g_autofree char *given = NULL;
    if (!plk_value_string(&values[KEY_GIVEN], &given, error))
        return FALSE;
    system->given = given ? g_ref_string_new(given) : NULL;
    return plk_value_string(&values[KEY_SOURCE], &system->source, error) &&
           plk_value_string(&values[KEY_UNKNOWNS], &system->unknowns, error) &&
           plk_value_string(&values[KEY_AUXILIARY], &system->auxiliary, error) &&
           plk_value_string(&values[KEY_EXPECT], &system->expect, error) &&
           plk_value_boolean(&values[KEY_PROJECTIVE], &system->projective, error) &&
           read_integers(keys, system, error) && read_system_lists(values, system, error);
}

static gboolean read_channel(const Reader *reader, GError **error)
{
    const PlkValue *values = reader->values;
    PlkChannelRun *run = &reader->problem->channel;
    if (!values[KEY_CHANNEL].at)
        return TRUE;
    return read_matrix(reader, &values[KEY_SENT], reader->problem->code.n, &run->sent, error) &&
           plk_value_size(&values[KEY_ERASURES], &run->erasures, error) &&
           plk_value_size(&values[KEY_ERRORS], &run->errors, error) &&
           plk_value_integer(&values[KEY_SEED], &run->seed, error);
}

static gboolean read_values(Reader *reader, GError **error)
{
    const PlkValue *values = reader->values;
    PlkProblem *problem = reader->problem;
    /* The sizes are checked before the code is read, which passes over the family's conditions. */
    return plk_problem_keys_read_answers(reader->keys, error) &&
           plk_problem_keys_read_family(reader->keys, &problem->code.family, error) &&
           read_field(reader, error) && read_sizes(reader, error) && read_radius(reader, error) &&
           plk_problem_keys_read_code(reader->keys, &problem->code, error) &&
           read_received(reader, error) && read_channel(reader, error) &&
           plk_problem_check_matrices(problem, error) &&
           read_system(reader->keys, &problem->system, error) &&
           plk_value_string(&values[KEY_TITLE], &problem->title, error) &&
           plk_value_string(&values[KEY_COMMENT], &problem->comment, error);
}

PlkProblem *plk_problem_read_with(const void *data, size_t length, const PlkOverrides *overrides,
                                  GError **error)
{
    g_autofree char *text = plk_text_decode(data, length, error);
    g_auto(PlkProblemKeys) keys = {0};
    if (!text ||
        !plk_problem_keys_init(&keys, plk_text_blank_fences(text), overrides->values, error))
        return NULL;
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 0, 0, 0);
    Reader reader = {&keys, keys.values, overrides, problem};
    return read_values(&reader, error) ? g_steal_pointer(&problem) : NULL;
}

PlkProblem *plk_problem_read(const void *data, size_t length, GError **error)
{
    return plk_problem_read_with(data, length, &(PlkOverrides){0}, error);
}

PlkProblem *plk_problem_read_file(const char *path, const PlkWork *work, GError **error)
{
    g_autoptr(GBytes) bytes = plk_file_read(path, work, error);
    if (!bytes)
        return NULL;
    PlkProblem *problem =
        plk_problem_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    if (!problem) {
        g_autofree char *name = g_filename_display_basename(path);
        g_prefix_error(error, "%s: ", name);
    }
    return problem;
}

gboolean plk_is_problem_text(const void *data, size_t length)
{
    /* Only ASCII is looked at, which serves for every encoding. Macaulay2's lists open with a
     * brace too, but go on with another or with an entry. */
    const char *bytes = data;
    gboolean open = FALSE;
    gboolean is_fence = FALSE;
    const char *fence = length && *bytes != '{' ? memmem(bytes, MIN(length, 4096), "```", 3) : NULL;
    for (size_t i = fence ? (size_t)(fence - bytes) : 0; i < length; i++) {
        is_fence = bytes[i] != '\n' && (is_fence || (!open && bytes[i] == '`'));
        if (is_fence || !g_ascii_isgraph(bytes[i]))
            continue;
        if (open)
            return !strchr("{-0123456789", bytes[i]);
        if (bytes[i] != '{')
            return FALSE;
        open = TRUE;
    }
    return open;
}
