/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/tasks.h"

#include "core/base/error.h"
#include "core/blame/pattern.h"

#define KEPT_SOLUTIONS 4096
#define MAX_CONFLICTS 8

/* A count that takes longer does not hold the rest of the verdict back. */
#define SECONDS_FOR_WHOLE_VERDICT 0.08

static void publish_verdict(const PlkSystemVerdict *verdict, gpointer subject)
{
    plk_long_job_publish(subject, plk_system_verdict_ref(verdict));
}

static gpointer judge(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    const PlkJudgeOptions options = {
        .early = publish_verdict, .data = (gpointer)subject, .patience = SECONDS_FOR_WHOLE_VERDICT};
    return plk_judge(subject->result->systems, subject->result->list, &options, work, error);
}

static const GError *why_judging_stopped(gconstpointer verdict)
{
    return ((const PlkSystemVerdict *)verdict)->stopped;
}

static gpointer solve(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    const PlkResult *result = subject->result;
    PlkSolved solved = {
        .solutions = plk_systems_solve(result->systems, result->list, KEPT_SOLUTIONS, work, error)};
    if (solved.solutions && !plk_system_has_code(subject->system))
        solved.remark = plk_field_equations_remark(result->systems, solved.solutions, work);
    return solved.solutions ? g_memdup2(&solved, sizeof solved) : NULL;
}

static void solved_free(gpointer data)
{
    PlkSolved *solved = data;
    plk_solutions_unref(solved->solutions);
    g_free(solved->remark);
    g_free(solved);
}

static const GError *why_solving_stopped(gconstpointer solved)
{
    return ((const PlkSolved *)solved)->solutions->stopped;
}

static gpointer expect(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    const PlkSystemChoices *choices = &subject->result->problem->system;
    return plk_system_expect(subject->system, choices->expect, choices->pinned, work, error);
}

static const GError *why_expecting_stopped(gconstpointer expected)
{
    return ((const PlkExpected *)expected)->stopped;
}

static gpointer find_needed(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_system_needed(subject->system, subject->result->problem->system.pinned,
                             MAX_CONFLICTS, work, error);
}

static const GError *why_needing_stopped(gconstpointer needed)
{
    return ((const PlkNeeded *)needed)->stopped;
}

static gpointer find_pattern(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_pattern_new(subject->system, work, error);
}

const PlkLongJobType plk_task_types[PLK_TASK_COUNT] = {
    [PLK_TASK_JUDGE] = {judge, (GDestroyNotify)plk_system_verdict_unref,
                        N_("Comparing with the list…"), why_judging_stopped, TRUE},
    [PLK_TASK_SOLVE] = {solve, solved_free, N_("Solving…"), why_solving_stopped, FALSE},
    [PLK_TASK_EXPECT] = {expect, (GDestroyNotify)plk_expected_unref,
                         N_("Looking for the equations to blame…"), why_expecting_stopped, FALSE},
    [PLK_TASK_NEED] = {find_needed, (GDestroyNotify)plk_needed_free,
                       N_("Trying to drop each equation in turn…"), why_needing_stopped, FALSE},
    [PLK_TASK_PICTURE] = {find_pattern, (GDestroyNotify)plk_pattern_free,
                          N_("Writing the equations out…"), NULL, FALSE},
};
