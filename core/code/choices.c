/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/choices.h"

void plk_choices_init(PlkSystemChoices *choices)
{
    *choices = (PlkSystemChoices){
        .equations_off = g_array_new(FALSE, TRUE, sizeof(PlkEquationId)),
        .added = g_ptr_array_new_with_free_func(g_free),
        .pinned = g_array_new(FALSE, TRUE, sizeof(PlkEquationId)),
    };
}

static GArray *copy_ids(GArray *ids)
{
    return ids ? g_array_copy(ids) : g_array_new(FALSE, TRUE, sizeof(PlkEquationId));
}

void plk_choices_init_copy(PlkSystemChoices *choices, const PlkSystemChoices *source)
{
    *choices = *source;
    choices->equations_off = copy_ids(source->equations_off);
    choices->pinned = copy_ids(source->pinned);
    choices->added = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; source->added && i < source->added->len; i++)
        g_ptr_array_add(choices->added, g_strdup(source->added->pdata[i]));
    choices->given = source->given ? g_ref_string_acquire(source->given) : NULL;
    choices->source = g_strdup(source->source);
    choices->unknowns = g_strdup(source->unknowns);
    choices->integers = g_strdup(source->integers);
    choices->auxiliary = g_strdup(source->auxiliary);
    choices->expect = g_strdup(source->expect);
}

static void forget_reading(PlkSystemChoices *choices)
{
    g_clear_pointer(&choices->unknowns, g_free);
    g_clear_pointer(&choices->integers, g_free);
    g_clear_pointer(&choices->auxiliary, g_free);
    choices->projective = FALSE;
}

void plk_choices_clear(PlkSystemChoices *choices)
{
    g_clear_pointer(&choices->equations_off, g_array_unref);
    g_clear_pointer(&choices->pinned, g_array_unref);
    g_clear_pointer(&choices->added, g_ptr_array_unref);
    g_clear_pointer(&choices->given, g_ref_string_release);
    g_clear_pointer(&choices->source, g_free);
    g_clear_pointer(&choices->expect, g_free);
    forget_reading(choices);
}

static gboolean same_id(PlkEquationId a, PlkEquationId b)
{
    return a.component == b.component && a.kind == b.kind && a.index == b.index;
}

static gboolean same_ids(const GArray *a, const GArray *b)
{
    for (guint i = 0; i < MIN(a->len, b->len); i++)
        if (!same_id(g_array_index(a, PlkEquationId, i), g_array_index(b, PlkEquationId, i)))
            return FALSE;
    return a->len == b->len;
}

gboolean plk_equation_ids_contain(const GArray *ids, PlkEquationId id)
{
    for (guint i = 0; ids && i < ids->len; i++)
        if (same_id(g_array_index(ids, PlkEquationId, i), id))
            return TRUE;
    return FALSE;
}

gboolean plk_choices_equal(const PlkSystemChoices *a, const PlkSystemChoices *b)
{
    if (a->relations != b->relations || a->form != b->form || !a->projective != !b->projective ||
        a->kinds_off != b->kinds_off || a->added->len != b->added->len ||
        !same_ids(a->equations_off, b->equations_off) || !same_ids(a->pinned, b->pinned))
        return FALSE;
    for (guint i = 0; i < a->added->len; i++)
        if (!g_str_equal(a->added->pdata[i], b->added->pdata[i]))
            return FALSE;
    return (a->given == b->given || g_strcmp0(a->given, b->given) == 0) &&
           g_strcmp0(a->source, b->source) == 0 && g_strcmp0(a->unknowns, b->unknowns) == 0 &&
           g_strcmp0(a->integers, b->integers) == 0 && g_strcmp0(a->auxiliary, b->auxiliary) == 0 &&
           g_strcmp0(a->expect, b->expect) == 0;
}

void plk_choices_forget_numbers(PlkSystemChoices *choices)
{
    if (choices->given)
        return;
    g_array_set_size(choices->equations_off, 0);
    g_array_set_size(choices->pinned, 0);
}

void plk_choices_set_given(PlkSystemChoices *choices, const char *text, const char *source)
{
    /* The arguments may be the choices' own strings. */
    GRefString *given = text ? g_ref_string_new(text) : NULL;
    char *name = text ? g_strdup(source) : NULL;
    gboolean same_source = text && choices->given && g_strcmp0(name, choices->source) == 0;
    if (!same_source || !name)
        forget_reading(choices);
    if (!same_source)
        g_clear_pointer(&choices->expect, g_free);
    g_clear_pointer(&choices->given, g_ref_string_release);
    g_free(choices->source);
    choices->given = given;
    choices->source = name;
    choices->kinds_off = 0;
    g_array_set_size(choices->equations_off, 0);
    g_array_set_size(choices->pinned, 0);
    g_ptr_array_set_size(choices->added, 0);
}

const char *plk_kind_name(PlkKind kind)
{
    static const char *const names[] = {"normalisation", "parity", "ball",
                                        "relation",      "given",  "added"};
    return names[kind];
}

const char *plk_relations_name(PlkRelations relations)
{
    static const char *const names[] = {"chart", "plucker", "shuffle"};
    return names[relations];
}

const char *plk_form_name(PlkForm form)
{
    static const char *const names[] = {"full", "reduced"};
    return names[form];
}
