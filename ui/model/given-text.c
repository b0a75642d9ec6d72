/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/model/given-text.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/read/doubt.h"
#include "ui/model/result.h"

void plk_given_text_free(PlkGivenText *self)
{
    g_clear_pointer(&self->problem, plk_problem_unref);
    g_clear_error(&self->error);
    g_free(self);
}

PlkProblem *plk_problem_over_field(const PlkProblem *problem, guint64 order, GError **error)
{
    g_autoptr(PlkProblem) copy = plk_problem_copy(problem);
    return order == problem->code.q || plk_problem_set_field(copy, order, NULL, error)
               ? g_steal_pointer(&copy)
               : NULL;
}

PlkProblem *plk_problem_with_reading(const PlkProblem *problem, const char *option,
                                     const char *value)
{
    PlkProblem *copy = plk_problem_copy(problem);
    char **choice =
        g_str_equal(option, "integers") ? &copy->system.integers : &copy->system.unknowns;
    g_free(*choice);
    *choice = g_strdup(value);
    return copy;
}

static gboolean check_readable(const PlkProblem *problem, const PlkWork *work, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, error);
    return field && plk_given_check_text(field, &problem->system, work, error);
}

PlkGivenText *plk_given_text_read(const PlkProblem *problem, const char *text, const char *source,
                                  const PlkWork *work)
{
    PlkGivenText *self = g_new0(PlkGivenText, 1);
    const guint64 order = plk_printout_declared_order(text);
    self->other_order = order == problem->code.q ? 0 : order;
    self->problem = self->other_order ? plk_problem_over_field(problem, order, &self->error)
                                      : plk_problem_copy(problem);
    if (!self->problem)
        return self;

    PlkSystemChoices *choices = &self->problem->system;
    plk_choices_set_given(choices, text, source);
    if (self->other_order) {
        g_free(choices->unknowns);
        choices->unknowns = g_strdup(plk_naming_name(PLK_NAMING_FREE));
    }
    if (!check_readable(self->problem, work, &self->error) && !plk_error_doubt(self->error))
        g_clear_pointer(&self->problem, plk_problem_unref);
    return self;
}

static gboolean makes_system(const PlkProblem *problem, const PlkInstance *instance,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkSystems) systems = plk_problem_systems(problem, instance, work, error);
    return systems != NULL;
}

PlkProblem *plk_given_text_renew(const PlkProblem *problem, const char *text, const PlkWork *work,
                                 GError **error)
{
    if (g_str_equal(text, problem->system.given))
        return plk_problem_ref(problem);
    g_autoptr(PlkProblem) renewed = plk_problem_copy(problem);
    plk_choices_set_given(&renewed->system, text, problem->system.source);

    g_autoptr(PlkInstance) instance = plk_instance_new(problem, work, NULL);
    g_autoptr(GError) fault = NULL;
    if (makes_system(renewed, instance, work, &fault))
        return g_steal_pointer(&renewed);
    /* A version in doubt is taken, so that the window can ask about it. */
    if (fault && plk_error_doubt(fault))
        return g_steal_pointer(&renewed);
    if (fault && makes_system(problem, instance, work, NULL)) {
        g_propagate_error(error, g_steal_pointer(&fault));
        return NULL;
    }
    return check_readable(renewed, work, error) ? g_steal_pointer(&renewed) : NULL;
}
