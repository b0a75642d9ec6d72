/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/systems.h"

#include "core/base/error.h"
#include "core/system/private.h"

struct PlkSystems {
    PlkField *field;
    PlkInstance *instance;
    PlkGiven *given;
    PlkSystemChoices choices;
    size_t count;
    PlkSystem **made; /* each is set once, atomically */
};

static PlkSystems *systems_new(const PlkField *field, const PlkInstance *instance,
                               const PlkSystemChoices *choices, const PlkWork *work, GError **error)
{
    PlkGiven *given = NULL;
    if (choices && choices->auxiliary && !choices->given) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Only a system of your own can have auxiliary unknowns."));
        return NULL;
    }
    if (choices && choices->given) {
        given = plk_given_new(field, instance, choices, work, error);
        if (!given)
            return NULL;
    }
    PlkSystems *systems = g_atomic_rc_box_new0(PlkSystems);
    systems->field = plk_field_ref(field);
    systems->instance = instance ? plk_instance_ref(instance) : NULL;
    systems->given = given;
    plk_choices_init_copy(&systems->choices, choices ? choices : &(PlkSystemChoices){0});
    systems->count = given ? given->sections->len : instance ? instance->part_count : 0;
    systems->made = g_new0(PlkSystem *, systems->count + 1);
    return systems;
}

PlkSystems *plk_systems_new(const PlkInstance *instance, const PlkSystemChoices *choices,
                            const PlkWork *work, GError **error)
{
    return systems_new(instance->field, instance, choices, work, error);
}

PlkSystems *plk_systems_new_free(const PlkField *field, const PlkSystemChoices *choices,
                                 const PlkWork *work, GError **error)
{
    return systems_new(field, NULL, choices, work, error);
}

PlkSystems *plk_systems_ref(const PlkSystems *systems)
{
    return g_atomic_rc_box_acquire((PlkSystems *)systems);
}

static void systems_clear(gpointer data)
{
    PlkSystems *systems = data;
    for (size_t i = 0; i < systems->count; i++)
        plk_system_unref(systems->made[i]);
    g_free(systems->made);
    plk_choices_clear(&systems->choices);
    plk_given_unref(systems->given);
    g_clear_pointer(&systems->instance, plk_instance_unref);
    plk_field_unref(systems->field);
}

void plk_systems_unref(PlkSystems *systems)
{
    if (systems)
        g_atomic_rc_box_release_full(systems, systems_clear);
}

size_t plk_systems_count(const PlkSystems *systems)
{
    return systems->count;
}

PlkSystem *plk_systems_make(const PlkSystems *systems, size_t index)
{
    if (!systems->given)
        return plk_system_new(systems->instance, index, &systems->choices);
    return plk_system_new_given(systems->instance, systems->given, index, &systems->choices);
}

PlkSystem *plk_systems_get(const PlkSystems *systems, size_t index)
{
    PlkSystem **slot = &systems->made[index];
    if (!g_atomic_pointer_get(slot)) {
        PlkSystem *system = plk_systems_make(systems, index);
        if (!g_atomic_pointer_compare_and_exchange(slot, NULL, system))
            plk_system_unref(system);
    }
    return g_atomic_pointer_get(slot);
}

const PlkInstance *plk_systems_instance(const PlkSystems *systems)
{
    return systems->instance;
}

const PlkGiven *plk_systems_given(const PlkSystems *systems)
{
    return systems->given;
}

const PlkSystemChoices *plk_systems_choices(const PlkSystems *systems)
{
    return &systems->choices;
}

gboolean plk_systems_is_ruled_out(const PlkSystems *systems, size_t index)
{
    if (systems->given || !systems->instance->parts[index].ruled_out ||
        systems->choices.kinds_off & 1u << PLK_KIND_BALL)
        return FALSE;
    const GArray *off = systems->choices.equations_off;
    for (guint i = 0; i < off->len; i++) {
        const PlkEquationId *id = &g_array_index(off, PlkEquationId, i);
        if (id->component == index && id->kind == PLK_KIND_BALL)
            return FALSE;
    }
    return TRUE;
}
