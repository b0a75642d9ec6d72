/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/statement.h"

#include <string.h>

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "core/read/name.h"
#include "core/system/weil.h"

PlkStated *plk_stated_new(const PlkPrintedSystem *source)
{
    PlkStated *stated = g_new0(PlkStated, 1);
    stated->printed = *source;
    stated->printed.names = g_ptr_array_new_with_free_func(g_free);
    stated->printed.equations = g_array_ref(source->equations);
    stated->new_names = g_ptr_array_new_with_free_func((GDestroyNotify)plk_name_free);
    return stated;
}

void plk_stated_free(PlkStated *stated)
{
    if (!stated)
        return;
    g_ptr_array_unref(stated->printed.names);
    g_array_unref(stated->printed.equations);
    g_ptr_array_unref(stated->new_names);
    g_free(stated);
}

void plk_stated_add_name(PlkStated *stated, const PlkName *name, gboolean is_auxiliary)
{
    PlkName *own = g_memdup2(name, sizeof *name);
    own->is_auxiliary = is_auxiliary;
    g_ptr_array_add(stated->printed.names, own);
}

void plk_stated_add_new_name(PlkStated *stated, const char *text, gboolean is_auxiliary)
{
    PlkName *name = plk_name_new(text);
    g_ptr_array_add(stated->new_names, name);
    plk_stated_add_name(stated, name, is_auxiliary);
}

/* A comma within brackets, as in w(1,*), parts nothing. */
static GStrv split_patterns(const char *list)
{
    g_autofree char *marked = g_strdup(list ? list : "");
    int depth = 0;
    for (char *at = marked; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (*at == ',' && depth <= 0)
            *at = '\n';
    }
    g_auto(GStrv) items = g_strsplit(marked, "\n", -1);
    g_autoptr(GStrvBuilder) patterns = g_strv_builder_new();
    for (size_t i = 0; items[i]; i++)
        if (*g_strstrip(items[i]))
            g_strv_builder_add(patterns, items[i]);
    return g_strv_builder_end(patterns);
}

/* Marks the names that fit a pattern, and notes in `is_used` which patterns fit one. */
static void mark_auxiliary(GPtrArray *names, GStrv patterns, gboolean *is_used)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; *patterns && i < names->len; i++) {
        char *key = plk_name_key(((PlkName *)names->pdata[i])->text);
        if (key)
            g_hash_table_insert(by_key, key, names->pdata[i]);
    }
    for (size_t i = 0; patterns[i]; i++) {
        g_autofree char *key = plk_name_key(patterns[i]);
        PlkName *named = key ? g_hash_table_lookup(by_key, key) : NULL;
        if (named)
            is_used[i] = named->is_auxiliary = TRUE;
        for (guint j = 0; !named && j < names->len; j++) {
            PlkName *name = names->pdata[j];
            if (g_pattern_match_simple(patterns[i], name->text))
                is_used[i] = name->is_auxiliary = TRUE;
        }
    }
}

static PlkPrintout *read_text(const PlkField *field, const PlkSystemChoices *choices,
                              const char *const *names, const PlkWork *work, GError **error)
{
    return plk_printout_read(field, choices->given, names, choices->integers, work, error);
}

/* A list of the unknowns in order need not have the auxiliary ones. */
static GStrv with_auxiliary(GStrv listed, const PlkPrintout *unlisted, GStrv patterns)
{
    const PlkPrintedSystem *printed = unlisted->sections->pdata[0];
    g_autoptr(PlkStated) stated = plk_stated_new(printed);
    g_autofree gboolean *is_used = g_new0(gboolean, g_strv_length(patterns) + 1);
    for (guint i = 0; i < printed->names->len; i++)
        plk_stated_add_name(stated, printed->names->pdata[i], FALSE);
    mark_auxiliary(stated->printed.names, patterns, is_used);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_strv_builder_addv(all, (const char **)listed);
    for (guint i = 0; i < printed->names->len; i++) {
        const PlkName *name = stated->printed.names->pdata[i];
        if (name->is_auxiliary && !g_strv_contains((const char *const *)listed, name->text))
            g_strv_builder_add(all, name->text);
    }
    return g_strv_builder_end(all);
}

static PlkPrintout *read_printout(const PlkField *field, const PlkSystemChoices *choices,
                                  GStrv patterns, const PlkWork *work, GError **error)
{
    const char *list = NULL;
    plk_choices_naming(choices, &list);
    g_auto(GStrv) listed = list ? plk_names_split(list, error) : NULL;
    if (list && !listed)
        return NULL;
    g_autoptr(PlkPrintout) unlisted =
        listed && *patterns ? read_text(field, choices, NULL, work, NULL) : NULL;
    g_auto(GStrv) all = unlisted ? with_auxiliary(listed, unlisted, patterns) : NULL;
    return read_text(field, choices, (const char *const *)(all ? all : listed), work, error);
}

static void find_mains(PlkStatement *statement)
{
    g_ptr_array_set_size(statement->mains, 0);
    for (guint i = 0; i < statement->wholes->len; i++) {
        const PlkPrintedSystem *whole = &plk_statement_whole(statement, i)->printed;
        PlkStated *main = plk_stated_new(whole);
        for (guint j = 0; j < whole->names->len; j++)
            if (!((const PlkName *)whole->names->pdata[j])->is_auxiliary)
                plk_stated_add_name(main, whole->names->pdata[j], FALSE);
        statement->has_auxiliary |= main->printed.names->len < whole->names->len;
        g_ptr_array_add(statement->mains, main);
    }
}

static PlkStatement *read_over(const PlkField *field, const PlkSystemChoices *choices,
                               const PlkWork *work, GError **error)
{
    const char *list = NULL;
    g_auto(GStrv) patterns = split_patterns(choices->auxiliary);
    g_autoptr(PlkStatement) statement = g_new0(PlkStatement, 1);
    statement->naming = plk_choices_naming(choices, &list);
    statement->descent = 1;
    statement->wholes = g_ptr_array_new_with_free_func((GDestroyNotify)plk_stated_free);
    statement->mains = g_ptr_array_new_with_free_func((GDestroyNotify)plk_stated_free);
    statement->printout = read_printout(field, choices, patterns, work, error);
    if (!statement->printout)
        return NULL;
    g_autofree gboolean *is_used = g_new0(gboolean, g_strv_length(patterns) + 1);
    for (guint i = 0; i < statement->printout->sections->len; i++) {
        const PlkPrintedSystem *printed = statement->printout->sections->pdata[i];
        PlkStated *whole = plk_stated_new(printed);
        g_ptr_array_add(statement->wholes, whole);
        for (guint j = 0; j < printed->names->len; j++) {
            const PlkName *name = printed->names->pdata[j];
            plk_stated_add_name(whole, name, name->is_auxiliary);
        }
        mark_auxiliary(whole->printed.names, patterns, is_used);
    }
    for (size_t i = 0; patterns[i]; i++) {
        if (is_used[i])
            continue;
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("No unknown of the system is named “%s”, so none can be auxiliary."),
                    patterns[i]);
        return NULL;
    }
    find_mains(statement);
    return g_steal_pointer(&statement);
}

static size_t main_count(const PlkStatement *statement)
{
    return plk_statement_main(statement, 0)->names->len;
}

/* The unknowns are the message's K coefficients, or else the codeword's k symbols. */
static PlkStatement *read_over_large_field(const PlkComponent *component,
                                           const PlkSystemChoices *choices, const PlkWork *work,
                                           GError **error)
{
    g_autoptr(PlkWeil) weil = plk_weil_new(component->gabidulin->extension, error);
    g_autoptr(PlkStatement) statement = weil ? read_over(weil->large, choices, work, error) : NULL;
    if (!statement)
        return NULL;
    size_t count = main_count(statement);
    if (statement->naming == PLK_NAMING_COUNT || statement->naming == PLK_NAMING_IN_ORDER)
        statement->naming =
            count == component->message_rows ? PLK_NAMING_MESSAGE : PLK_NAMING_IN_ORDER;
    if (count !=
        (statement->naming == PLK_NAMING_MESSAGE ? component->message_rows : component->k)) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Over the field of %u elements a message has %zu coefficients and a codeword "
                      "%zu symbols, but %zu unknowns are not auxiliary."),
                    weil->large->q, component->message_rows, component->k, count);
        return NULL;
    }
    g_ptr_array_set_size(statement->mains, 0);
    for (guint i = 0; i < statement->wholes->len; i++) {
        PlkStated *descended =
            plk_weil_descend(weil, &plk_statement_whole(statement, i)->printed, work, error);
        if (!descended)
            return NULL;
        plk_stated_free(statement->wholes->pdata[i]);
        statement->wholes->pdata[i] = descended;
    }
    statement->descent = weil->degree;
    find_mains(statement);
    return g_steal_pointer(&statement);
}

/* The wish that all names but α are unknowns, in the message. */
static char *without_generator(const PlkStatement *statement)
{
    static const char *const generators[] = {"a", "alpha", "α", NULL};
    const GPtrArray *names = plk_statement_whole(statement, 0)->printed.names;
    GString *wish = g_string_new(plk_naming_name(PLK_NAMING_MESSAGE));
    for (guint i = 0, count = 0; i < names->len; i++) {
        const char *text = ((const PlkName *)names->pdata[i])->text;
        if (!g_strv_contains(generators, text))
            g_string_append_printf(wish, "%c%s", count++ ? ',' : ':', text);
    }
    return g_string_free(wish, FALSE);
}

/* A text in the message that declares no field is over the one where its unknowns are as many as
 * the message has. */
static PlkStatement *read_message(const PlkComponent *component, const PlkSystemChoices *choices,
                                  const PlkWork *work, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(PlkStatement) small = read_over(component->field, choices, work, &fault);
    gboolean fits = small && main_count(small) == component->dimension;
    g_autofree char *wish =
        small && !plk_statement_main(small, 0)->declared ? without_generator(small) : NULL;
    PlkSystemChoices wished = *choices;
    wished.unknowns = wish ? wish : choices->unknowns;
    /* Over the large field, at most its generator stops being an unknown. */
    g_autoptr(PlkStatement) large = !small || main_count(small) <= component->message_rows + 1
                                        ? read_over_large_field(component, &wished, work, NULL)
                                        : NULL;
    if (large && fits) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The equations can be over the field of %u elements, or over its extension "
                      "of degree %zu. Declare the ring, or list the unknowns."),
                    component->field->q, component->width);
        return NULL;
    }
    if (!large && fault)
        g_propagate_error(error, g_steal_pointer(&fault));
    return large ? g_steal_pointer(&large) : g_steal_pointer(&small);
}

PlkStatement *plk_statement_new(const PlkField *field, const PlkInstance *instance,
                                const PlkSystemChoices *choices, const PlkWork *work,
                                GError **error)
{
    const char *list = NULL;
    PlkNaming naming = plk_choices_naming(choices, &list);
    const PlkComponent *component = instance ? instance->parts[0].component : NULL;
    if (!component || !component->gabidulin || component->transposed || component->width < 2 ||
        naming == PLK_NAMING_FREE)
        return read_over(field, choices, work, error);
    guint64 declared = plk_printout_declared_order(choices->given);
    if (declared == plk_count_power(field->q, component->width))
        return read_over_large_field(component, choices, work, error);
    /* Over a field that is not prime, an undeclared a is that field's own generator. */
    return !declared && naming == PLK_NAMING_MESSAGE && field->degree == 1
               ? read_message(component, choices, work, error)
               : read_over(field, choices, work, error);
}

void plk_statement_free(PlkStatement *statement)
{
    if (!statement)
        return;
    g_ptr_array_unref(statement->mains);
    g_ptr_array_unref(statement->wholes);
    g_clear_pointer(&statement->printout, plk_printout_unref);
    g_free(statement);
}
