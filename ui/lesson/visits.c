/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/visits.h"

#define MAX_KEPT_WORDS 64

typedef struct {
    PlkProblem *original;
    PlkProblem *latest;
} Visit;

typedef struct {
    PlkProblem *problem;
    PlkMatrix *word;
} KeptWord;

struct PlkVisits {
    PlkSession *session;
    GPtrArray *all;
    Visit *current;       /* or NULL */
    GQueue words;         /* of KeptWord, the newest first */
    gboolean is_new_here; /* no word has been kept since this problem took another's place */
};

static void visit_free(gpointer data)
{
    Visit *visit = data;

    plk_problem_unref(visit->original);
    plk_problem_unref(visit->latest);
    g_free(visit);
}

static void kept_word_free(gpointer data)
{
    KeptWord *kept = data;

    plk_problem_unref(kept->problem);
    plk_matrix_free(kept->word);
    g_free(kept);
}

PlkVisits *plk_visits_new(PlkSession *session)
{
    PlkVisits visits = {session, g_ptr_array_new_with_free_func(visit_free), .is_new_here = TRUE};

    return g_memdup2(&visits, sizeof visits);
}

void plk_visits_free(PlkVisits *visits)
{
    g_ptr_array_unref(visits->all);
    g_queue_clear_full(&visits->words, kept_word_free);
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
        *visit = (Visit){plk_problem_ref(problem), plk_problem_ref(problem)};
        g_ptr_array_add(visits->all, visit);
    }
    if (visit == visits->current)
        return;
    visits->current = visit;
    visits->is_new_here = TRUE;
    plk_session_visit(visits->session, visit ? visit->latest : NULL);
}

gboolean plk_visits_note_change(PlkVisits *visits)
{
    PlkSession *session = visits->session;
    Visit *visit = visits->current;

    /* An edit leaves a history behind, and another document starts with none. */
    visits->is_new_here |= !plk_session_can_undo(session) && !plk_session_can_redo(session);
    if (!visit)
        return FALSE;
    if (!plk_session_is_visiting(session)) {
        visits->current = NULL;
        return TRUE;
    }

    g_autoptr(PlkProblem) older = visit->latest;
    visit->latest = plk_problem_ref(plk_session_get_problem(session));
    return FALSE;
}

static GList *find_word(const PlkVisits *visits, const PlkProblem *problem)
{
    GList *link = visits->words.head;

    while (link && ((KeptWord *)link->data)->problem != problem)
        link = link->next;
    return link;
}

const PlkMatrix *plk_visits_word(PlkVisits *visits, const PlkProblem *problem)
{
    const GList *link = find_word(visits, problem);

    if (!link && !visits->is_new_here)
        link = visits->words.head;
    return link ? ((KeptWord *)link->data)->word : NULL;
}

void plk_visits_keep_word(PlkVisits *visits, const PlkProblem *problem, const PlkMatrix *word)
{
    KeptWord kept = {plk_problem_ref(problem), plk_matrix_share(word)};
    GList *older = find_word(visits, problem);

    g_queue_push_head(&visits->words, g_memdup2(&kept, sizeof kept));
    if (!older && visits->words.length > MAX_KEPT_WORDS)
        older = visits->words.tail;
    if (older) {
        kept_word_free(older->data);
        g_queue_delete_link(&visits->words, older);
    }
    visits->is_new_here = FALSE;
}

const PlkProblem *plk_visits_latest(PlkVisits *visits, const PlkProblem *problem)
{
    const Visit *visit = find_visit(visits, problem);

    if (!problem)
        return plk_session_get_own_problem(visits->session);
    return visit ? visit->latest : problem;
}
