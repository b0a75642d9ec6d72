/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/visits.h"

typedef struct {
    PlkProblem *original;
    PlkProblem *latest;
    PlkMatrix *word;
} Visit;

struct PlkVisits {
    PlkSession *session;
    GPtrArray *all;
    Visit *current; /* or NULL */
    PlkMatrix *own_word;
    gboolean on_the_way;
};

static void visit_free(gpointer data)
{
    Visit *visit = data;

    plk_problem_unref(visit->original);
    plk_problem_unref(visit->latest);
    plk_matrix_free(visit->word);
    g_free(visit);
}

PlkVisits *plk_visits_new(PlkSession *session)
{
    PlkVisits visits = {session, g_ptr_array_new_with_free_func(visit_free), .current = NULL};

    return g_memdup2(&visits, sizeof visits);
}

void plk_visits_free(PlkVisits *visits)
{
    g_ptr_array_unref(visits->all);
    plk_matrix_free(visits->own_word);
    g_free(visits);
}

static Visit *find_visit(const PlkVisits *visits, const PlkProblem *problem)
{
    for (guint i = 0; problem && i < visits->all->len; i++) {
        Visit *visit = visits->all->pdata[i];
        if (plk_problem_equal(visit->original, problem))
            return visit;
    }
    return NULL;
}

void plk_visits_go_to(PlkVisits *visits, const PlkProblem *problem)
{
    Visit *visit = find_visit(visits, problem);

    if (problem && !visit) {
        visit = g_new(Visit, 1);
        *visit = (Visit){plk_problem_ref(problem), plk_problem_ref(problem), NULL};
        g_ptr_array_add(visits->all, visit);
    }
    if (visit == visits->current)
        return;
    visits->current = visit;
    visits->on_the_way = TRUE;
    plk_session_visit(visits->session, visit ? visit->latest : NULL);
    visits->on_the_way = FALSE;
}

gboolean plk_visits_note_change(PlkVisits *visits)
{
    Visit *visit = visits->current;

    if (visits->on_the_way)
        return FALSE;
    if (!plk_session_is_visiting(visits->session)) {
        /* An edit leaves a history behind, and another document starts with none. */
        if (!plk_session_can_undo(visits->session) && !plk_session_can_redo(visits->session))
            g_clear_pointer(&visits->own_word, plk_matrix_free);
        visits->current = NULL;
        return visit != NULL;
    }
    if (!visit)
        return FALSE;

    g_autoptr(PlkProblem) older = visit->latest;
    visit->latest = plk_problem_ref(plk_session_get_problem(visits->session));
    return FALSE;
}

PlkMatrix **plk_visits_word(PlkVisits *visits)
{
    return visits->current ? &visits->current->word : &visits->own_word;
}

const PlkProblem *plk_visits_latest(PlkVisits *visits, const PlkProblem *problem)
{
    const Visit *visit = find_visit(visits, problem);

    if (!problem)
        return plk_session_get_own_problem(visits->session);
    return visit ? visit->latest : problem;
}
