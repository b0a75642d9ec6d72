#include "core/format/problem-keys.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/text/text.h"

static const char *const key_names[KEY_COUNT] = {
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
    [KEY_PINNED] = "system.pinned",
    [KEY_WITHOUT] = "system.without",
    [KEY_OFF] = "system.off",
    [KEY_ADDED] = "system.added",
    [KEY_SENT] = "channel.sent",
    [KEY_ERASURES] = "channel.erasures",
    [KEY_ERRORS] = "channel.errors",
    [KEY_SEED] = "channel.seed",
    [KEY_RECEIVED] = "received",
    [KEY_Q] = "q",
    [KEY_N] = "n",
    [KEY_K] = "k",
    [KEY_DELTA] = "delta",
    [KEY_FIELD_MODULUS] = "field_modulus",
    [KEY_FAMILY] = "code.family",
    [KEY_MODULUS] = "code.modulus",
    [KEY_POINTS] = "code.points",
    [KEY_STEP] = "code.step",
    [KEY_ETA] = "code.eta",
    [KEY_TWIST] = "code.twist",
    [KEY_SHIFT] = "code.shift",
    [KEY_LATER] = "code.later_components",
    [KEY_BASIS] = "code.basis",
    [KEY_GENERATOR] = "code.generator",
    [KEY_PARITY_CHECK] = "code.parity_check",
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
        !plk_value_members(&root, key_names, KEY_COUNT, keys->values, error))
        return FALSE;
    for (PlkKey key = KEY_CODE; key <= KEY_CHANNEL; key++)
        if (!plk_value_members(&keys->values[key], key_names, KEY_COUNT, keys->values, error))
            return FALSE;
    return TRUE;
}

gboolean plk_problem_key_is_overridden(const PlkProblemKeys *keys, PlkKey key)
{
    return keys->overrides && g_hash_table_contains(keys->overrides, key_names[key]);
}

/* Every key but those of lists takes a string, so an override is one. `strings` owns them. */
static gboolean override_value(PlkKey key, const char *text, PlkValue *value, GPtrArray *strings,
                               GError **error)
{
    *value = (PlkValue){NULL, NULL, key_names[key]};
    if (!text)
        return TRUE;
    if (!g_utf8_validate(text, -1, NULL))
        return plk_value_fail(value, error, _("The text is not valid UTF-8."));
    if ((key >= KEY_WITHOUT && key <= KEY_ADDED) || key == KEY_LATER) {
        value->at = plk_json_check(text, error);
        return value->at || plk_value_blame(value, error);
    }
    GString *json = g_string_new(NULL);
    plk_json_append_string(json, text);
    value->at = json->str;
    g_ptr_array_add(strings, g_string_free(json, FALSE));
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
    if (plk_problem_key_is_overridden(keys, KEY_BASIS) ||
        plk_problem_key_is_overridden(keys, KEY_GENERATOR) ||
        plk_problem_key_is_overridden(keys, KEY_PARITY_CHECK))
        for (PlkKey key = KEY_FAMILY; key < KEY_COUNT; key++)
            values[key].at = NULL;

    GHashTableIter iterator;
    gpointer name = NULL;
    gpointer text = NULL;
    g_hash_table_iter_init(&iterator, keys->overrides);
    while (g_hash_table_iter_next(&iterator, &name, &text)) {
        PlkKey key = KEY_TITLE;
        while (key < KEY_COUNT && !g_str_equal(name, key_names[key]))
            key++;
        if (key == KEY_COUNT) {
            g_autofree char *excerpt = plk_text_excerpt(name, strlen(name));
            return plk_fail(error, PLK_ERROR_INVALID, _("Unknown key “%s”."), excerpt);
        }
        if (!override_value(key, text, &values[key], keys->strings, error))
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
    return collect_values(keys, text, error) && apply_overrides(keys, error);
}

void plk_problem_keys_clear(PlkProblemKeys *keys)
{
    g_clear_pointer(&keys->strings, g_ptr_array_unref);
}
