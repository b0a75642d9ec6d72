#include "core/format/names.h"

#include <string.h>

#include "core/base/error.h"
#include "core/text/text.h"

enum {
    LONGEST_NAME = 63,
};

static const char *const other_spellings[][2] = {
    {"δ", "delta"},
    {"η", "eta"},
    {"plücker", "plucker"},
    {"pluecker", "plucker"},
    {"relations", "relation"},
    {"normalizer", "normaliser"},
    {"normalization", "normalisation"},
};

/* Empty for a text that cannot be a name. */
static char *simplify(const char *text)
{
    gboolean fits = strlen(text) <= LONGEST_NAME && g_utf8_validate(text, -1, NULL);
    g_autofree char *composed = fits ? g_utf8_normalize(text, -1, G_NORMALIZE_ALL_COMPOSE) : NULL;
    g_autofree char *folded = g_utf8_casefold(composed ? composed : "", -1);
    GString *simple = g_string_new(NULL);
    for (const char *at = folded; *at && simple->len < LONGEST_NAME - 4; at = g_utf8_next_char(at))
        if (*at != '_' && *at != '-' && !plk_text_blank(at))
            g_string_append_unichar(simple, g_utf8_get_char(at));
    for (size_t i = 0; i < G_N_ELEMENTS(other_spellings); i++)
        if (g_str_equal(simple->str, other_spellings[i][0]))
            g_string_assign(simple, other_spellings[i][1]);
    return g_string_free(simple, FALSE);
}

/* Levenshtein's distance, of two simplified names. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t costs[LONGEST_NAME + 1] = {0};
    size_t length = strlen(b);
    for (size_t j = 0; j <= length; j++)
        costs[j] = j;
    for (; *a; a++) {
        size_t diagonal = costs[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (*a != b[j - 1]);
            diagonal = costs[j];
            costs[j] = MIN(replaced, MIN(costs[j], costs[j - 1]) + 1);
        }
    }
    return costs[length];
}

size_t plk_name_find(const char *text, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (g_str_equal(text, names[i]))
            return i;
    g_autofree char *simple = simplify(text);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *name = simplify(names[i]);
        if (g_str_equal(simple, name))
            return i;
    }
    return count;
}

const char *plk_name_suggest(const char *text, const char *const *names, size_t count)
{
    g_autofree char *simple = simplify(text);
    const char *nearest = NULL;
    size_t least = 3;
    for (size_t i = 0; i < count; i++) {
        g_autofree char *name = simplify(names[i]);
        size_t distance = edit_distance(simple, name);
        if (distance < least && 2 * distance <= strlen(name)) {
            nearest = names[i];
            least = distance;
        }
    }
    return nearest;
}

gboolean plk_name_choose(const char *text, const char *const *names, size_t count, size_t *index,
                         GError **error)
{
    size_t found = plk_name_find(text, names, count);
    if (found < count) {
        *index = found;
        return TRUE;
    }
    g_autoptr(GString) choices = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(choices, "%s%s", i ? ", " : "", names[i]);
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is not one of: %s."), excerpt, choices->str);
}

gboolean plk_family_parse(const char *text, PlkFamily *family, GError **error)
{
    const char *names[PLK_FAMILY_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_family_name((PlkFamily)i);
    size_t index = *family;
    gboolean known = plk_name_choose(text, names, G_N_ELEMENTS(names), &index, error);
    *family = (PlkFamily)index;
    return known;
}

gboolean plk_kind_parse(const char *text, PlkKind *kind, GError **error)
{
    const char *names[PLK_KIND_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_kind_name((PlkKind)i);
    size_t index = *kind;
    gboolean known = plk_name_choose(text, names, G_N_ELEMENTS(names), &index, error);
    *kind = (PlkKind)index;
    return known;
}

gboolean plk_relations_parse(const char *text, PlkRelations *relations, GError **error)
{
    const char *names[PLK_RELATIONS_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_relations_name((PlkRelations)i);
    size_t index = *relations;
    gboolean known = plk_name_choose(text, names, G_N_ELEMENTS(names), &index, error);
    *relations = (PlkRelations)index;
    return known;
}

gboolean plk_form_parse(const char *text, PlkForm *form, GError **error)
{
    const char *names[PLK_FORM_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_form_name((PlkForm)i);
    size_t index = *form;
    gboolean known = plk_name_choose(text, names, G_N_ELEMENTS(names), &index, error);
    *form = (PlkForm)index;
    return known;
}
