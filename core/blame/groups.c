/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/groups.h"

#include <string.h>

#include "core/blame/sets.h"
#include "core/system/statement.h"
#include "core/system/text.h"

size_t plk_equations_per_number(const PlkSystem *system, PlkKind kind)
{
    const PlkGiven *given = plk_system_given(system);
    return given && kind == PLK_KIND_GIVEN ? given->statement->descent : 1;
}

size_t plk_equation_number(const PlkSystem *system, PlkKind kind, guint64 index)
{
    return index / plk_equations_per_number(system, kind) + 1;
}

static void append_given(GArray *groups, const PlkSystem *system)
{
    for (guint64 index = 0; index < plk_system_count(system, PLK_KIND_GIVEN); index++) {
        const PlkGroup group = {plk_system_printed(system, index)->group, PLK_KIND_GIVEN, index, 0};
        if (!index || g_array_index(groups, PlkGroup, groups->len - 1).comment != group.comment)
            g_array_append_val(groups, group);
        g_array_index(groups, PlkGroup, groups->len - 1).count++;
    }
}

GArray *plk_system_groups(const PlkSystem *system)
{
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(PlkGroup));
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        const PlkGroup whole = {NULL, kind, 0, plk_system_count(system, kind)};
        if (kind == PLK_KIND_GIVEN)
            append_given(groups, system);
        else if (whole.count)
            g_array_append_val(groups, whole);
    }
    return groups;
}

guint plk_groups_find(const GArray *groups, PlkKind kind, guint64 index)
{
    guint low = 0;
    for (guint high = groups->len; high - low > 1;) {
        const guint middle = low + (high - low) / 2;
        const PlkGroup *group = &g_array_index(groups, PlkGroup, middle);
        if (group->kind < kind || (group->kind == kind && group->first <= index))
            low = middle;
        else
            high = middle;
    }
    return low;
}

const char *plk_group_title(const PlkGroup *group)
{
    return group->comment ? group->comment : plk_kind_title(group->kind);
}

GArray *plk_groups_named(const GArray *groups, const char *name)
{
    g_autofree char *wanted = g_utf8_casefold(name, -1);
    g_autoptr(GArray) equal = plk_set_new();
    g_autoptr(GArray) begun = plk_set_new();
    for (guint i = 0; *wanted && i < groups->len; i++) {
        const char *comment = g_array_index(groups, PlkGroup, i).comment;
        g_autofree char *own = g_utf8_casefold(comment ? comment : "", -1);
        if (g_str_equal(own, wanted))
            g_array_append_val(equal, i);
        else if (g_str_has_prefix(own, wanted) &&
                 !g_unichar_isalnum(g_utf8_get_char(own + strlen(wanted))))
            g_array_append_val(begun, i);
    }
    return g_array_ref(equal->len ? equal : begun);
}
