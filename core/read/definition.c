/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The names that a script defines, and which of its lists is the result. Scripts that are read have
 * no loops, so a name means what the last statement before it made it. */
#include "core/read/name.h"
#include "core/read/reader.h"

static char *key_of(const char *text, PlkTextSpan name)
{
    g_autofree char *spelt = plk_span_text(text, plk_span_trim(text, name));
    return plk_name_key(spelt);
}

PlkDefinition *plk_find_key(const PlkReader *reader, const char *key, size_t at)
{
    const GPtrArray *history = g_hash_table_lookup(reader->histories, key);
    guint low = 0;
    for (guint high = history ? history->len : 0; low < high;) {
        const guint middle = (low + high) / 2;
        if (((const PlkDefinition *)history->pdata[middle])->value.end <= at)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? history->pdata[low - 1] : NULL;
}

PlkDefinition *plk_find_definition(const PlkReader *reader, const PlkLexer *in, PlkTextSpan name)
{
    if (!reader->definitions->len || in->text != reader->text ||
        name.end - name.start > PLK_MAX_NAME_BYTES)
        return NULL;
    g_autofree char *key = key_of(in->text, name);
    return key ? plk_find_key(reader, key, name.start) : NULL;
}

PlkDefinition *plk_define(PlkReader *reader, PlkDefinition definition)
{
    PlkDefinition *made = g_memdup2(&definition, sizeof definition);
    PlkDefinition *previous = plk_find_definition(reader, &reader->in, definition.name);
    char *key = key_of(reader->text, definition.name);
    g_ptr_array_add(reader->definitions, made);
    made->value.end = MAX(made->value.end, made->name.end);
    made->previous = previous;
    if (previous) {
        previous->is_replaced = TRUE;
        previous->is_used |= made->change != 0;
        made->is_ideal |= made->change && previous->is_ideal;
    }
    if (!made->domain && reader->domain.is_ring) {
        made->domain = g_memdup2(&reader->domain, sizeof reader->domain);
        g_ptr_array_add(reader->owned, (gpointer)made->domain);
    }
    if (key && !g_hash_table_contains(reader->histories, key))
        g_hash_table_insert(reader->histories, g_strdup(key), g_ptr_array_new());
    if (key)
        g_ptr_array_add(g_hash_table_lookup(reader->histories, key), made);
    g_free(key);
    return made;
}

void plk_define_domain(PlkReader *reader, PlkTextSpan name, const PlkDomain *domain)
{
    PlkDomain *kept = g_memdup2(domain, sizeof *domain);
    g_ptr_array_add(reader->owned, kept);
    plk_define(reader, (PlkDefinition){.kind = PLK_DEFINES_DOMAIN, .name = name, .domain = kept});
    reader->is_script |= domain->is_ring;
    reader->has_named_domain |= !reader->is_session && name.end > name.start;
    reader->skips_answer = reader->is_input && reader->dialect && reader->dialect->echoes;
    plk_declare_domain(reader, domain);
}

gboolean plk_define_unknowns(PlkReader *reader, PlkTextSpan names, size_t end)
{
    PlkLexer in = plk_reader_lexer(reader, names);
    const char *const *own = reader->domain.names;
    const gboolean is_one = !plk_span_has(in.text, names, ",") &&
                            !(own && !own[1] && reader->dialect == &plk_python_rules);
    guint64 index = 0;
    for (PlkTextSpan name; plk_take_item(&in, &name); index++)
        plk_define(reader,
                   (PlkDefinition){.kind = is_one ? PLK_DEFINES_UNKNOWNS : PLK_DEFINES_UNKNOWN,
                                   .name = name,
                                   .value = {end, end},
                                   .index = index});
    return is_one || !own || index == g_strv_length((GStrv)own) ||
           plk_fail_at(&in, names, PLK_ERROR_INVALID,
                       _("The ring has %zu unknowns, but the number of names is %u."),
                       (size_t)g_strv_length((GStrv)own), (guint)index);
}

gboolean plk_reader_integer_name(PlkLexer *in, guint64 *integer, gpointer data)
{
    const PlkDefinition *definition = plk_find_definition(data, in, plk_token(in));
    if (!definition || !definition->is_integer)
        return FALSE;
    *integer = definition->index;
    plk_next(in);
    return TRUE;
}

gboolean plk_reader_take_integer(const PlkReader *reader, PlkLexer *in, gboolean is_whole,
                                 guint64 *integer)
{
    return plk_take_integer(in, is_whole, plk_reader_integer_name, (gpointer)reader, integer);
}

gboolean plk_reader_is_integer(const PlkReader *reader, const PlkLexer *in, PlkTextSpan span,
                               guint64 *integer)
{
    PlkLexer part = plk_within(in, span);
    return plk_reader_take_integer(reader, &part, TRUE, integer) && part.kind == PLK_TOKEN_END;
}

static gboolean is_result(const PlkReader *reader, const PlkDefinition *definition, PlkDefines kind)
{
    return definition->kind == kind && !definition->is_used && !definition->is_integer &&
           (!definition->is_replaced || reader->goal == PLK_GOAL_MATRICES);
}

static size_t count_read(const PlkReader *reader)
{
    return reader->goal == PLK_GOAL_SYSTEM ? reader->draft->items->len : reader->grid.entries->len;
}

static gboolean is_unknown(const PlkReader *reader, const PlkDefinition *definition)
{
    g_autofree char *name = plk_span_text(reader->text, definition->name);
    return definition->domain && definition->domain->names &&
           g_strv_contains(definition->domain->names, name);
}

/* A script with no list names its polynomials one by one. Beside a list, a name that nothing uses
 * cannot matter, unless it may be an unknown's. */
static void read_formulas(PlkReader *reader, gboolean has_list)
{
    const GArray *items = reader->draft->items;
    const size_t first = items->len ? g_array_index(items, PlkItem, 0).lead : G_MAXSIZE;
    for (guint i = reader->draft->first_definition; i < reader->definitions->len; i++) {
        const PlkDefinition *definition = reader->definitions->pdata[i];
        if (definition->kind != PLK_DEFINES_FORMULA || definition->is_replaced)
            continue;
        const gboolean is_loose =
            !definition->is_used && (!definition->is_integer || definition->name.start > first);
        if (has_list && (!is_loose || (reader->domain.names && !is_unknown(reader, definition))))
            continue;
        if (is_unknown(reader, definition) || (first < G_MAXSIZE && is_loose))
            plk_fail_about(
                &reader->in, definition->name,
                _("This line may define “%s” or be an equation. Put the equations into one list."));
        else if (is_result(reader, definition, PLK_DEFINES_FORMULA) && definition->change)
            plk_fail_unrun(reader, &reader->in,
                           (PlkTextSpan){definition->name.start, definition->value.end});
        else if (is_result(reader, definition, PLK_DEFINES_FORMULA))
            plk_draft_add_item(
                reader, (PlkItem){.lead = definition->name.start, .span = definition->value});
    }
}

/* What no rule of a script takes is at first held for an equation, so it is among the items. */
static void fail_beside_list(PlkReader *reader, const PlkDefinition *list, gboolean are_loose)
{
    const PlkItem first = g_array_index(reader->draft->items, PlkItem, 0);
    const PlkDefinition *opening = reader->definitions->pdata[0];
    if (are_loose && first.lead > opening->name.start && !plk_script_is_plain(reader, first.span))
        plk_fail_unrun(reader, &reader->in, (PlkTextSpan){first.lead, first.span.end});
    else
        plk_fail_second(reader, MAX(first.lead, list->name.start));
}

static void read_results(PlkReader *reader)
{
    const PlkDomain last = reader->domain;
    gboolean has_list = reader->draft->is_closed;
    for (guint i = reader->draft->first_definition;
         i < reader->definitions->len && plk_is_fine(&reader->in); i++) {
        const PlkDefinition *definition = reader->definitions->pdata[i];
        if (!is_result(reader, definition, PLK_DEFINES_LIST))
            continue;
        /* A list with no items cannot matter, and any other after the first is a fault. */
        const PlkDomain chosen = reader->domain;
        const size_t before = count_read(reader);
        reader->domain = definition->domain ? *definition->domain : last;
        reader->draft->is_closed = FALSE;
        plk_grid_end_matrix(reader);
        plk_read_list(reader, definition);
        if (before && count_read(reader) == before)
            reader->domain = chosen;
        else if (before && reader->goal == PLK_GOAL_SYSTEM)
            fail_beside_list(reader, definition, !has_list);
        has_list = reader->draft->is_stated = TRUE;
    }
    if (reader->goal == PLK_GOAL_SYSTEM)
        read_formulas(reader, has_list);
}

void plk_definitions_finish(PlkReader *reader)
{
    const gboolean has_answer = reader->is_session && count_read(reader);
    if (plk_is_fine(&reader->in) && !has_answer && reader->deferred.error) {
        reader->fault = reader->deferred;
        reader->deferred = (PlkTextFault){0};
    }
    if (plk_is_fine(&reader->in) && !has_answer)
        read_results(reader);
    const PlkTextSpan relations = reader->domain.relations;
    reader->draft->domain = reader->domain;
    reader->draft->is_closed = FALSE;
    if (reader->goal == PLK_GOAL_SYSTEM && relations.end && plk_is_fine(&reader->in))
        plk_read_items(reader, relations);
    reader->domain = reader->draft->domain;
}
