/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/code/draft.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/text/file.h"
#include "core/text/text.h"

PlkDraft *plk_draft_new(const PlkProblem *problem)
{
    PlkDraft *draft = g_new0(PlkDraft, 1);

    draft->problem = plk_problem_ref(problem);
    draft->typed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return draft;
}

static void copy_text(gpointer name, gpointer text, gpointer typed)
{
    g_hash_table_insert(typed, g_strdup(name), g_strdup(text));
}

PlkDraft *plk_draft_copy(const PlkDraft *draft)
{
    PlkDraft *copy = plk_draft_new(draft->problem);

    g_hash_table_foreach(draft->typed, copy_text, copy->typed);
    copy->answers = draft->answers;
    copy->path = g_strdup(draft->path);
    copy->path_key = draft->path_key;
    return copy;
}

void plk_draft_free(PlkDraft *draft)
{
    plk_problem_unref(draft->problem);
    g_hash_table_unref(draft->typed);
    g_free(draft->path);
    g_free(draft);
}

static char *typed_name(const PlkFamilyKey *key, size_t component)
{
    return g_strdup_printf("%s %zu", key->name, component);
}

const char *plk_draft_get_typed(const PlkDraft *draft, const PlkFamilyKey *key, size_t component)
{
    g_autofree char *name = typed_name(key, component);
    return g_hash_table_lookup(draft->typed, name);
}

void plk_draft_set_typed(PlkDraft *draft, const PlkFamilyKey *key, size_t component,
                         const char *text)
{
    g_hash_table_insert(draft->typed, typed_name(key, component), g_strdup(text));
    if (draft->path && draft->path_key->place == key->place)
        g_clear_pointer(&draft->path, g_free);
}

const PlkFamilyKey *plk_components_key(const PlkCodeSpec *spec)
{
    const PlkFamilyKey *const *key = plk_family_keys(spec->family);

    while (*key && (*key)->kind != PLK_KEY_COMPONENTS)
        key++;
    return *key;
}

char *plk_component_key_text(const PlkFamilyKey *key, const PlkCodeSpec *spec, size_t component)
{
    if (!component || !plk_components_key(spec))
        return plk_key_text(key, spec);

    g_auto(PlkCodeSpec) later;
    plk_later_component_init(&later, plk_components_key(spec), spec, component - 1);
    return plk_key_text(key, &later);
}

static gboolean read_typed(const PlkDraft *draft, const PlkFamilyKey *key, size_t component,
                           PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    const char *typed = plk_draft_get_typed(draft, key, component);
    g_autofree char *text = typed ? g_strstrip(g_strdup(typed)) : NULL;

    if (!typed)
        return TRUE;
    if (!*text && !key->convert && !key->describe) {
        plk_key_reset(key, spec);
        return TRUE;
    }
    if (plk_key_read_text(key, spec, *text ? text : "[]",
                          key->gives_sizes ? draft->answers
                                           : (PlkAnswers){draft->answers.header, PLK_PACKING_NONE},
                          work, error))
        return TRUE;
    /* Translators: the name of a setting, before what is wrong with it. */
    g_prefix_error(error, _("%s: "), _(key->title));
    return FALSE;
}

static gboolean read_components(const PlkDraft *draft, const PlkFamilyKey *key, PlkCodeSpec *spec,
                                const PlkWork *work, GError **error)
{
    const PlkCodeSpec *old = &draft->problem->code;

    /* They were written out for the old shift and field. */
    if (spec->shift != old->shift || !plk_matrix_equal(spec->field_modulus, old->field_modulus))
        plk_key_reset(key, spec);
    for (size_t i = 0;; i++) {
        g_auto(PlkCodeSpec) later;
        if (!plk_later_component_init(&later, key, spec, i))
            return TRUE;
        if (!read_typed(draft, &plk_modulus_key, i + 1, &later, work, error) ||
            !read_typed(draft, &plk_points_key, i + 1, &later, work, error)) {
            g_prefix_error(error, _("Component %zu: "), i + 1);
            return FALSE;
        }
        if (i < spec->later_count || later.first.modulus || later.first.points)
            plk_later_component_store(&later, spec, i);
    }
}

/* A file of words is a whole code: it brings its sizes, and the other keys start afresh. */
static gboolean take_words(const PlkDraft *draft, const char *text, PlkProblem *problem,
                           PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    PlkShape shape = {spec->k, spec->n};
    PlkMatrix *words = plk_key_read_any_size(spec, text, draft->answers, &shape, work, error);

    if (!words)
        return FALSE;
    if (shape.rows != spec->k || shape.columns != spec->n) {
        size_t delta = MIN(spec->delta, shape.rows);
        plk_problem_resize(problem, spec->q, shape.columns, shape.rows, delta);
        plk_code_spec_resize(spec, spec->q, shape.columns, shape.rows, delta);
    }
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        plk_key_reset(*key, spec);
    return plk_key_set_matrix(draft->path_key, spec, words, error);
}

static gboolean read_file(const PlkDraft *draft, PlkProblem *problem, PlkCodeSpec *spec,
                          const PlkWork *work, GError **error)
{
    const PlkFamilyKey *key = draft->path_key;
    g_autoptr(GBytes) bytes = plk_file_read(draft->path, work, error);

    if (!bytes)
        return FALSE;

    g_autofree char *name = g_filename_display_basename(draft->path);
    g_autofree char *text =
        plk_text_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    if (text && (key->gives_sizes ? take_words(draft, text, problem, spec, work, error)
                                  : plk_key_read_text(key, spec, text,
                                                      (PlkAnswers){.header = draft->answers.header},
                                                      work, error)))
        return TRUE;
    g_prefix_error(error, _("%s: "), name);
    return FALSE;
}

static gboolean read_keys(const PlkDraft *draft, PlkProblem *problem, const PlkWork *work,
                          GError **error)
{
    g_auto(PlkCodeSpec) spec;

    plk_code_spec_init_copy(&spec, &problem->code);
    if (plk_field_modulus_key.shape(&spec).columns > 2 &&
        !read_typed(draft, &plk_field_modulus_key, 0, &spec, work, error))
        return FALSE;
    for (const PlkFamilyKey *const *at = plk_family_keys(spec.family); *at; at++) {
        const PlkFamilyKey *key = *at;
        gboolean is_read =
            key->kind == PLK_KEY_COMPONENTS ? read_components(draft, key, &spec, work, error)
            : draft->path && draft->path_key == key ? read_file(draft, problem, &spec, work, error)
                                                    : read_typed(draft, key, 0, &spec, work, error);
        if (!is_read)
            return FALSE;
    }
    plk_problem_set_code(problem, &spec);
    return TRUE;
}

PlkOutcome *plk_draft_build(const PlkDraft *draft, const PlkWork *work, GError **error)
{
    g_autoptr(PlkOutcome) outcome = g_new0(PlkOutcome, 1);

    outcome->problem = plk_problem_copy(draft->problem);
    outcome->same_code = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    if (!read_keys(draft, outcome->problem, work, error))
        return NULL;
    outcome->code = plk_code_get(&outcome->problem->code, work, error);
    if (!outcome->code)
        return NULL;
    outcome->instance = plk_instance_new(outcome->problem, work, NULL);
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++)
        g_hash_table_insert(outcome->same_code, (gpointer)*key,
                            plk_key_text_for_code(*key, outcome->code));
    return g_steal_pointer(&outcome);
}

void plk_outcome_free(PlkOutcome *outcome)
{
    g_hash_table_unref(outcome->same_code);
    plk_instance_unref(outcome->instance);
    plk_code_unref(outcome->code);
    plk_problem_unref(outcome->problem);
    g_free(outcome);
}
