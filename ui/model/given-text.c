/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/model/given-text.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/read/doubt.h"
#include "core/system/statement.h"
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

/* Over the problem's field, or else over the large field of its code. */
static gboolean check_readable(const PlkProblem *problem, const PlkWork *work, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, error);
    if (!field)
        return FALSE;
    if (plk_given_check_text(field, &problem->system, work, NULL))
        return TRUE;
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, work, NULL);
    g_autoptr(PlkStatement) statement =
        plk_statement_new(field, instance, &problem->system, work, error);
    return statement != NULL;
}

/* Takes the problem. FALSE where the text is refused, and not just in doubt. */
static gboolean try_problem(PlkGivenText *self, PlkProblem *problem, const PlkWork *work)
{
    if (check_readable(problem, work, &self->error) || plk_error_doubt(self->error))
        self->problem = problem;
    else
        plk_problem_unref(problem);
    return self->problem != NULL;
}

PlkGivenText *plk_given_text_read(const PlkProblem *problem, const char *text, const char *source,
                                  const PlkWork *work)
{
    PlkGivenText *self = g_new0(PlkGivenText, 1);
    PlkProblem *same = plk_problem_copy(problem);
    plk_choices_set_given(&same->system, text, source);
    if (try_problem(self, same, work))
        return self;

    const guint64 order = plk_printout_declared_order(text);
    if (!order || order == problem->code.q)
        return self;
    g_clear_error(&self->error);
    self->other_order = order;
    PlkProblem *other = plk_problem_over_field(problem, order, &self->error);
    if (!other)
        return self;
    plk_choices_set_given(&other->system, text, source);
    g_free(other->system.unknowns);
    other->system.unknowns = g_strdup(plk_naming_name(PLK_NAMING_FREE));
    try_problem(self, other, work);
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
