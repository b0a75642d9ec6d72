#include "core/format/problem-keys.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/text/text.h"

static const char *const key_names[KEY_OF_FAMILY] = {
    [KEY_FORMAT] = "format",
    [KEY_TITLE] = "title",
    [KEY_COMMENT] = "comment",
    [KEY_E] = "e",
    [KEY_RADIUS] = "radius",
    [KEY_CODE] = "code",
    [KEY_SYSTEM] = "system",
    [KEY_CHANNEL] = "channel",
    [KEY_RELATIONS] = "system.relations",
    [KEY_FORM] = "system.form",
    [KEY_GIVEN] = "system.given",
    [KEY_SOURCE] = "system.source",
    [KEY_UNKNOWNS] = "system.unknowns",
    [KEY_INTEGERS] = "system.integers",
    [KEY_AUXILIARY] = "system.auxiliary",
    [KEY_PROJECTIVE] = "system.projective",
    [KEY_EXPECT] = "system.expect",
    [KEY_PINNED] = "system.pinned",
    [KEY_WITHOUT] = "system.without",
    [KEY_OFF] = "system.off",
    [KEY_ADDED] = "system.added",
    [KEY_SENT] = "channel.sent",
    [KEY_ERASURES] = "channel.erasures",
    [KEY_ERRORS] = "channel.errors",
    [KEY_SEED] = "channel.seed",
    [KEY_RECEIVED] = "received",
    [KEY_RECEIVED_AS] = "received_as",
    [KEY_HEADER] = "header",
    [KEY_Q] = "q",
    [KEY_N] = "n",
    [KEY_K] = "k",
    [KEY_DELTA] = "delta",
    [KEY_FIELD_MODULUS] = "field_modulus",
    [KEY_FAMILY] = "code.family",
    [KEY_PACKED] = "code.packed",
};

/* Looked at before all else, since a newer format may have keys that this one would refuse. */
static gboolean check_format(const PlkValue *root, GError **error)
{
    for (const char *key = plk_json_first(root->at); key; key = plk_json_next(key)) {
        g_autofree char *spelling = plk_json_string(key);
        if (g_ascii_strcasecmp(spelling, key_names[KEY_FORMAT]) != 0)
            continue;
        guint64 format = 0;
        if (plk_json_integer(plk_json_member(key), &format) && format == PLK_PROBLEM_FORMAT)
            return TRUE;
        g_autofree char *excerpt = plk_json_excerpt(plk_json_member(key));
        if (format > PLK_PROBLEM_FORMAT)
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("This file has format %s, from a newer Plücker Lab; version %s reads "
                              "format %d."),
                            excerpt, PLK_VERSION, PLK_PROBLEM_FORMAT);
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("This file has the unknown format “%s”; version %s reads format %d."),
                        excerpt, PLK_VERSION, PLK_PROBLEM_FORMAT);
    }
    return TRUE;
}

static gboolean collect_values(PlkProblemKeys *keys, const char *text, GError **error)
{
    const char *start = text;
    while (plk_text_blank(start))
        start += plk_text_blank(start);
    if (*start != '{')
        return plk_fail(error, PLK_ERROR_INVALID,
                        *start ? _("This is not a problem file: it does not start with {.")
                               : _("The problem file is empty."));
    PlkValue root = {plk_json_check(text, error), text, ""};
    if (!root.at || !check_format(&root, error) ||
        !plk_value_members(&root, keys->names, keys->count, keys->values, error))
        return FALSE;
    for (PlkKey key = KEY_CODE; key <= KEY_CHANNEL; key++)
        if (!plk_value_members(&keys->values[key], keys->names, keys->count, keys->values, error))
            return FALSE;
    return TRUE;
}

gboolean plk_problem_key_is_overridden(const PlkProblemKeys *keys, PlkKey key)
{
    return keys->overrides && g_hash_table_contains(keys->overrides, keys->names[key]);
}

/* Every key but those of lists takes a string, so an override is one. `strings` owns them. */
static gboolean override_value(PlkProblemKeys *keys, PlkKey key, const char *text, GError **error)
{
    PlkValue *value = &keys->values[key];
    *value = (PlkValue){NULL, NULL, keys->names[key]};
    if (!text)
        return TRUE;
    if (!g_utf8_validate(text, -1, NULL))
        return plk_value_fail(value, error, _("The text is not valid UTF-8."));
    if ((key >= KEY_WITHOUT && key <= KEY_ADDED) ||
        (key >= KEY_OF_FAMILY &&
         plk_all_family_keys()[key - KEY_OF_FAMILY]->kind == PLK_KEY_COMPONENTS)) {
        value->at = plk_json_check(text, error);
        return value->at || plk_value_blame(value, error);
    }
    GString *json = g_string_new(NULL);
    plk_json_append_string(json, text);
    value->at = json->str;
    g_ptr_array_add(keys->strings, g_string_free(json, FALSE));
    return TRUE;
}

static gboolean apply_overrides(PlkProblemKeys *keys, GError **error)
{
    PlkValue *values = keys->values;
    if (!keys->overrides)
        return TRUE;
    if (plk_problem_key_is_overridden(keys, KEY_E) ||
        plk_problem_key_is_overridden(keys, KEY_RADIUS))
        values[KEY_E].at = values[KEY_RADIUS].at = NULL;
    if (plk_problem_key_is_overridden(keys, KEY_GIVEN))
        for (PlkKey key = KEY_SOURCE; key <= KEY_ADDED; key++)
            values[key].at = NULL;
    const PlkFamilyKey *const *own = plk_all_family_keys();
    for (size_t i = 0; own[i]; i++) {
        if (!own[i]->implies_family || !g_hash_table_lookup(keys->overrides, own[i]->name))
            continue;
        values[KEY_FAMILY].at = NULL;
        for (size_t j = 0; own[j]; j++)
            if (own[j]->place == own[i]->place ||
                !plk_family_has_key(plk_key_family(own[i]), own[j]))
                values[KEY_OF_FAMILY + j].at = NULL;
    }

    GHashTableIter iterator;
    gpointer name = NULL;
    gpointer text = NULL;
    g_hash_table_iter_init(&iterator, keys->overrides);
    while (g_hash_table_iter_next(&iterator, &name, &text)) {
        PlkKey key = KEY_TITLE;
        while (key < keys->count && !g_str_equal(name, keys->names[key]))
            key++;
        if (key == keys->count) {
            g_autofree char *excerpt = plk_text_excerpt(name, strlen(name));
            return plk_fail(error, PLK_ERROR_INVALID, _("Unknown key “%s”."), excerpt);
        }
        if (!override_value(keys, key, text, error))
            return FALSE;
        if (key >= KEY_RECEIVED)
            values[KEY_CHANNEL].at = NULL;
    }
    return TRUE;
}

gboolean plk_problem_keys_init(PlkProblemKeys *keys, const char *text, GHashTable *overrides,
                               GError **error)
{
    *keys =
        (PlkProblemKeys){.overrides = overrides, .strings = g_ptr_array_new_with_free_func(g_free)};
    for (; keys->count < KEY_OF_FAMILY; keys->count++)
        keys->names[keys->count] = key_names[keys->count];
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++)
        keys->names[keys->count++] = (*key)->name;
    return collect_values(keys, text, error) && apply_overrides(keys, error);
}

void plk_problem_keys_clear(PlkProblemKeys *keys)
{
    g_clear_pointer(&keys->strings, g_ptr_array_unref);
}
