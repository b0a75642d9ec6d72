/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/suspects.h"

#include "core/base/error.h"
#include "core/system/text.h"

int plk_equation_id_compare(gconstpointer first, gconstpointer second)
{
    const PlkEquationId *a = first;
    const PlkEquationId *b = second;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

PlkSuspects *plk_suspects_new(const PlkSystem *system, const GPtrArray *equations)
{
    PlkSuspects *self = g_new0(PlkSuspects, 1);
    self->system = plk_system_ref(system);
    self->ids = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    for (guint i = 0; i < equations->len; i++) {
        PlkEquationId id = ((const PlkEquation *)equations->pdata[i])->id;
        id.index -= id.index % plk_equations_per_number(system, id.kind);
        const PlkEquationId last = i ? plk_suspects_id(self, self->ids->len - 1) : id;
        if (!i || plk_equation_id_compare(&id, &last) != 0)
            g_array_append_val(self->ids, id);
    }
    self->groups = plk_system_groups(system);
    self->by_equation = plk_sets_new();
    self->by_group = plk_sets_new();
    return self;
}

void plk_suspects_free(PlkSuspects *self)
{
    if (!self)
        return;
    plk_sets_free(self->by_equation);
    plk_sets_free(self->by_group);
    g_array_unref(self->groups);
    g_array_unref(self->ids);
    plk_system_unref(self->system);
    g_free(self);
}

gboolean plk_suspects_find(const PlkSuspects *self, PlkKind kind, guint64 index, guint *member)
{
    index -= index % plk_equations_per_number(self->system, kind);
    return g_array_binary_search(self->ids, &(PlkEquationId){.kind = kind, .index = index},
                                 plk_equation_id_compare, member);
}

GArray *plk_suspects_conditions(const PlkSuspects *self, const GPtrArray *equations,
                                const GArray *pinned)
{
    g_autofree gboolean *is_pinned = g_new0(gboolean, self->ids->len + 1);
    guint member = 0;
    for (guint i = 0; pinned && i < pinned->len; i++) {
        const PlkEquationId id = g_array_index(pinned, PlkEquationId, i);
        if (id.component == plk_system_index(self->system) &&
            plk_suspects_find(self, id.kind, id.index, &member))
            is_pinned[member] = TRUE;
    }
    GArray *conditions = g_array_new(FALSE, FALSE, sizeof(PlkCondition));
    for (guint i = 0; i < equations->len; i++) {
        const PlkEquation *equation = equations->pdata[i];
        plk_suspects_find(self, equation->id.kind, equation->id.index, &member);
        const PlkCondition condition = {equation->polynomial, equation->is_inequation,
                                        is_pinned[member] ? PLK_ASSUMED : member};
        g_array_append_val(conditions, condition);
    }
    return conditions;
}

GArray *plk_suspects_regroup(const PlkSuspects *self, const GArray *conditions)
{
    gboolean has_comments = FALSE;
    for (guint i = 0; i < self->groups->len; i++)
        has_comments |= g_array_index(self->groups, PlkGroup, i).comment != NULL;
    if (!has_comments || self->groups->len < 2)
        return NULL;
    GArray *regrouped = g_array_copy((GArray *)conditions);
    for (guint i = 0; i < regrouped->len; i++) {
        guint *member = &g_array_index(regrouped, PlkCondition, i).member;
        if (*member == PLK_ASSUMED)
            continue;
        const PlkEquationId id = plk_suspects_id(self, *member);
        *member = plk_groups_find(self->groups, id.kind, id.index);
    }
    return regrouped;
}

/* The id with the equation's number for its index. */
static PlkEquationId numbered(const PlkSuspects *self, const GArray *set, guint position)
{
    PlkEquationId id = plk_suspects_id(self, plk_set_at(set, position));
    id.index = plk_equation_number(self->system, id.kind, id.index);
    return id;
}

/* "Parity (1), (2); Ball (3)–(7)". The user's own equations go by their numbers alone. */
static void append_equations(GString *text, const PlkSuspects *self, const GArray *set)
{
    for (guint i = 0; i < set->len; i++) {
        const PlkEquationId id = numbered(self, set, i);
        const gboolean starts_kind = !i || numbered(self, set, i - 1).kind != id.kind;
        if (i)
            g_string_append(text, starts_kind ? "; " : ", ");
        if (starts_kind && id.kind != PLK_KIND_GIVEN)
            g_string_append_printf(text, "%s ", plk_kind_title(id.kind));
        g_string_append_printf(text, "(%zu)", (size_t)id.index);

        guint run = 1;
        while (i + run < set->len && numbered(self, set, i + run).kind == id.kind &&
               numbered(self, set, i + run).index == id.index + run)
            run++;
        if (run < 3)
            continue;
        g_string_append_printf(text, "–(%zu)", (size_t)id.index + run - 1);
        i += run - 1;
    }
}

static char *members_text(const PlkSuspects *self, const GArray *set, gboolean by_group)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; by_group && i < set->len; i++) {
        g_string_append(text, i ? ", " : "");
        /* Translators: the title of a group of equations. */
        g_string_append_printf(
            text, _("“%s”"),
            plk_group_title(&g_array_index(self->groups, PlkGroup, plk_set_at(set, i))));
    }
    if (!by_group)
        append_equations(text, self, set);
    return g_string_free(text, FALSE);
}

char *plk_suspects_text(const PlkSuspects *self, const PlkAlternatives *sets, gboolean by_group)
{
    g_autofree char *common = members_text(self, sets->common, by_group);
    g_autofree char *one_of = members_text(self, sets->one_of, by_group);
    if (!*one_of)
        return g_steal_pointer(&common);
    /* Translators: each %s is a list of equations, as in "(2) and one of (3), (4)". */
    return *common ? g_strdup_printf(_("%s and one of %s"), common, one_of)
                   : g_strdup_printf(_("one of %s"), one_of);
}
