#include "settle.h"
#include "support/samples.h"
#include "ui/model/history.h"
#include "ui/model/session.h"

/* What every view relies on. */
static void check_invariants(PlkSession *session, guint changes)
{
    const PlkResult *result = plk_session_get_result(session);
    if (changes & PLK_CHANGE_RESULT)
        g_assert_true(plk_session_result_is_current(session));
    if (plk_session_result_is_current(session))
        g_assert_true(result->problem == plk_session_get_problem(session));
    g_assert_cmpint(result->list != NULL, ==, result->state == PLK_RESULT_LISTED);
    g_assert_cmpint(result->error != NULL, ==,
                    result->state == PLK_RESULT_REFUSED || result->state == PLK_RESULT_COSTLY);

    size_t codeword = plk_selection_get_codeword(plk_session_get_selection(session));
    g_assert_true(codeword == PLK_NO_CODEWORD || (result->list && codeword < result->list->length));
}

static const PlkResult *settle(PlkSession *session)
{
    RUN_UNTIL(plk_session_result_is_current(session) &&
              plk_session_get_result(session)->state >= PLK_RESULT_LISTED);
    return plk_session_get_result(session);
}

static PlkSession *session_on(const PlkProblem *problem)
{
    PlkSession *session = plk_session_new(problem);
    g_signal_connect(session, "changed", G_CALLBACK(check_invariants), NULL);
    settle(session);
    return session;
}

static PlkSession *session_on_example(void)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    return session_on(example);
}

static PlkProblem *draft(PlkSession *session)
{
    return plk_problem_copy(plk_session_get_problem(session));
}

static void set_radius(PlkSession *session, size_t radius)
{
    g_autoptr(PlkProblem) problem = draft(session);
    problem->radius = radius;
    plk_session_edit(session, problem);
}

static void receive_second_example(PlkSession *session)
{
    g_autoptr(PlkProblem) problem = draft(session);
    plk_matrix_free(problem->received);
    problem->received = plk_matrix_new_from(2, 4, (PlkElement[]){1, 0, 0, 1, 0, 1, 1, 1});
    plk_session_edit(session, problem);
}

static void test_edit(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    g_autoptr(PlkResult) first = plk_result_ref(plk_session_get_result(session));
    g_assert_cmpuint(first->list->length, ==, 2);
    g_assert_nonnull(plk_result_get_system(first, 0));
    g_assert_null(plk_session_get_previous_result(session));

    receive_second_example(session);
    g_assert_false(plk_session_result_is_current(session));
    g_assert_true(plk_session_get_result(session) == first);
    g_assert_cmpuint(settle(session)->list->length, ==, 3);
    g_assert_true(plk_session_get_previous_result(session) == first);
}

static void test_undo_and_modified(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    set_radius(session, 2);
    g_assert_false(plk_session_can_undo(session));

    set_radius(session, 4);
    g_assert_true(plk_session_is_modified(session));
    plk_session_undo(session);
    g_assert_false(plk_session_is_modified(session));
    g_assert_cmpuint(settle(session)->list->length, ==, 2);
    plk_session_redo(session);
    g_assert_cmpuint(settle(session)->list->length, ==, 4);

    plk_session_set_saved(session, plk_session_get_problem(session));
    g_assert_false(plk_session_is_modified(session));
    plk_session_undo(session);
    g_assert_true(plk_session_is_modified(session));
    set_radius(session, 0);
    g_assert_false(plk_session_can_redo(session));
}

static void test_amend(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    set_radius(session, 4);
    g_autoptr(PlkProblem) amended = draft(session);
    amended->radius = 0;
    plk_session_amend(session, amended);
    plk_session_undo(session);
    g_assert_cmpuint(plk_session_get_problem(session)->radius, ==, 2);
    g_assert_false(plk_session_can_undo(session));
}

static void test_load(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    plk_selection_set_codeword(plk_session_get_selection(session), 0);
    set_radius(session, 4);
    settle(session);
    g_autoptr(PlkProblem) other = draft(session);
    plk_session_load(session, other);
    settle(session);
    g_assert_false(plk_session_can_undo(session));
    g_assert_false(plk_session_is_modified(session));
    g_assert_null(plk_session_get_previous_result(session));
    g_assert_cmpuint(plk_selection_get_codeword(plk_session_get_selection(session)), ==,
                     PLK_NO_CODEWORD);
}

static void test_history_is_bounded(void)
{
    g_autoptr(PlkProblem) small = plk_problem_new_worked_example();
    PlkHistory history;
    plk_history_init(&history, small);
    for (int i = 0; i < 2 * PLK_HISTORY_STEPS; i++)
        plk_history_push(&history, small);
    g_assert_cmpuint(history.position, ==, PLK_HISTORY_STEPS);

    g_autoptr(PlkProblem) large = plk_problem_copy(small);
    plk_matrix_free(large->received);
    large->received = plk_matrix_new(PLK_HISTORY_BYTES / sizeof(PlkElement) / 4, 4);
    for (int i = 0; i < 5; i++)
        plk_history_push(&history, large);
    g_assert_cmpuint(history.position, ==, 1);
    plk_history_clear(&history);
}

static void test_refusal(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    g_autoptr(PlkProblem) problem = draft(session);
    plk_matrix_free(problem->code.first.modulus);
    problem->code.first.modulus = plk_matrix_new_from(1, 3, (PlkElement[]){1, 0, 1});
    plk_session_edit(session, problem);
    g_assert_error(settle(session)->error, PLK_ERROR, PLK_ERROR_INVALID);
    plk_session_undo(session);
    g_assert_cmpuint(settle(session)->list->length, ==, 2);
}

static void test_system_choices_keep_the_list(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    g_autoptr(PlkResult) before = plk_result_ref(plk_session_get_result(session));
    g_autoptr(PlkProblem) problem = draft(session);
    problem->system.kinds_off = 1 << PLK_KIND_BALL;
    plk_session_edit(session, problem);
    const PlkResult *after = settle(session);
    g_assert_true(after->list == before->list);
    g_assert_true(plk_system_is_changed(plk_result_get_system(after, 0)));
}

static void test_engine(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    for (PlkEngine engine = PLK_ENGINE_PLUCKER; engine < PLK_ENGINE_COUNT; engine++) {
        plk_session_set_engine(session, engine);
        g_assert_cmpint(settle(session)->list->engine, ==, engine);
    }
    g_assert_false(plk_session_is_modified(session));
}

static void test_default_engine(void)
{
    g_autoptr(PlkSession) small = session_on_example();
    g_assert_cmpint(settle(small)->list->engine, ==, PLK_ENGINE_PLUCKER);

    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2, 64, 16, 9, 4, 4);
    g_autoptr(PlkSession) large = session_on(problem);
    g_assert_cmpint(settle(large)->list->engine, ==, PLK_ENGINE_INTERSECTION);
    g_assert_cmpint(settle(large)->estimate.engine, ==, PLK_ENGINE_INTERSECTION);
}

/* The code has 2^40 words: hours for the exhaustive engine. */
static void test_costly_run_anyway_and_stop(void)
{
    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2, 24, 4, 3, 2, 2);
    g_autoptr(PlkSession) session = session_on(problem);
    plk_session_set_engine(session, PLK_ENGINE_EXHAUSTIVE);
    const PlkResult *result = settle(session);
    g_assert_cmpint(result->state, ==, PLK_RESULT_COSTLY);
    g_assert_cmpfloat(result->estimate.seconds, >, PLK_SESSION_PATIENCE_SECONDS);
    g_assert_nonnull(plk_result_get_system(result, 0));

    plk_session_run_anyway(session);
    RUN_UNTIL(plk_session_get_result(session)->state == PLK_RESULT_DECODING);
    g_assert_nonnull(plk_result_get_system(plk_session_get_result(session), 0));
    plk_session_stop(session);
    g_assert_cmpint(plk_session_get_result(session)->state, ==, PLK_RESULT_STOPPED);
    g_assert_nonnull(plk_session_get_result(session)->instance);

    /* The consent does not carry over to another problem. */
    plk_session_run_anyway(session);
    RUN_UNTIL(plk_session_get_result(session)->state == PLK_RESULT_DECODING);
    set_radius(session, 2);
    g_assert_cmpint(settle(session)->state, ==, PLK_RESULT_COSTLY);
}

static void test_codeword_follows(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    PlkSelection *selection = plk_session_get_selection(session);
    plk_selection_set_codeword(selection, 0);
    g_autoptr(PlkMatrix) chosen = plk_list_matrix(plk_session_get_result(session)->list, 0);

    receive_second_example(session);
    const PlkList *list = settle(session)->list;
    g_assert_cmpuint(plk_selection_get_codeword(selection), ==, 1);
    g_autoptr(PlkMatrix) followed = plk_list_matrix(list, 1);
    g_assert_true(plk_matrix_equal(chosen, followed));

    set_radius(session, 0);
    settle(session);
    g_assert_cmpuint(plk_selection_get_codeword(selection), ==, PLK_NO_CODEWORD);
}

static void count_changes(int *count)
{
    ++*count;
}

static void test_hover_covers_focus(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    PlkSelection *selection = plk_session_get_selection(session);
    int changes = 0;
    g_signal_connect_swapped(session, "changed", G_CALLBACK(count_changes), &changes);
    plk_selection_focus_coordinate(selection, (size_t[]){0, 1}, 2);
    plk_selection_hover_coordinate(selection, (size_t[]){0, 1}, 2);
    g_assert_cmpint(changes, ==, 1);
    plk_selection_hover_coordinate(selection, (size_t[]){0, 3}, 2);
    g_assert_cmpuint(plk_selection_get_coordinate(selection, NULL)[1], ==, 3);
    plk_selection_hover_coordinate(selection, NULL, 0);
    g_assert_cmpuint(plk_selection_get_coordinate(selection, NULL)[1], ==, 1);
    g_assert_cmpint(changes, ==, 3);
}

static void test_resizing_drops_the_selection(void)
{
    g_autoptr(PlkSession) session = session_on_example();
    PlkSelection *selection = plk_session_get_selection(session);
    plk_selection_focus_coordinate(selection, (size_t[]){2, 3}, 2);
    plk_selection_set_equation(selection, &(PlkEquationId){0, PLK_KIND_PARITY, 1});
    plk_selection_set_probe(selection, PLK_PROBE_SUBSPACE,
                            plk_session_get_problem(session)->received);
    receive_second_example(session);
    settle(session);
    g_assert_nonnull(plk_selection_get_coordinate(selection, NULL));
    g_assert_nonnull(plk_selection_get_equation(selection));
    g_assert_nonnull(plk_selection_get_probe(selection, NULL));

    g_autoptr(PlkProblem) problem = draft(session);
    plk_problem_resize(problem, 2, 3, 1, 1);
    plk_session_edit(session, problem);
    settle(session);
    g_assert_null(plk_selection_get_coordinate(selection, NULL));
    g_assert_null(plk_selection_get_equation(selection));
    g_assert_null(plk_selection_get_probe(selection, NULL));
}

static void step_at_random(PlkSession *session, PlkRandom *random)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkMatrix *received = problem->received;
    switch (plk_random_below(random, 10)) {
    case 0:
        plk_session_undo(session);
        return;
    case 1:
        plk_session_redo(session);
        return;
    case 2:
        plk_session_set_engine(session, (PlkEngine)plk_random_below(random, 4));
        return;
    case 3:
        plk_selection_set_codeword(plk_session_get_selection(session), plk_random_below(random, 4));
        return;
    case 4:
        plk_problem_resize(problem, 2 + plk_random_below(random, 3),
                           6 + plk_random_below(random, 2), 2 + plk_random_below(random, 2), 2);
        break;
    default:
        received->entries[plk_random_below(random, received->rows * received->columns)] =
            plk_random_below(random, problem->code.q);
    }
    plk_session_edit(session, problem);
}

static void test_rapid_edits(void)
{
    PlkRandom random = {7};
    g_autoptr(PlkSession) session = session_on_example();
    for (int step = 1; step <= 2000; step++) {
        step_at_random(session, &random);
        g_usleep(plk_random_below(&random, 300));
        g_main_context_iteration(NULL, FALSE);
        if (step % 200)
            continue;
        PlkDecodeOptions options = PLK_DECODE_OPTIONS_INIT;
        options.engine = PLK_ENGINE_EXHAUSTIVE;
        g_autoptr(PlkInstance) instance = sample_instance(plk_session_get_problem(session));
        g_autoptr(PlkList) expected = plk_instance_decode(instance, &options, NULL, NULL);
        sample_assert_same_list(expected, settle(session)->list);
    }
    /* It may go while a job runs. */
    set_radius(session, 4);
}

static void test_visit_loses_nothing(void)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    g_autoptr(PlkSession) session = session_on(example);
    set_radius(session, 4);
    const PlkProblem *own = plk_session_get_problem(session);

    plk_session_visit(session, example);
    g_assert_false(plk_session_can_undo(session));
    set_radius(session, 0);
    plk_session_visit(session, example);
    g_assert_true(settle(session)->problem == example);
    g_assert_true(plk_session_get_own_problem(session) == own);
    g_assert_true(plk_session_is_modified(session));

    plk_session_visit(session, NULL);
    g_assert_true(settle(session)->problem == own);
    plk_session_undo(session);
    g_assert_false(plk_session_is_modified(session));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/session/rapid-edits", test_rapid_edits);
    g_test_add_func("/session/edit", test_edit);
    g_test_add_func("/session/undo-and-modified", test_undo_and_modified);
    g_test_add_func("/session/amend", test_amend);
    g_test_add_func("/session/load", test_load);
    g_test_add_func("/session/visit", test_visit_loses_nothing);
    g_test_add_func("/session/history-is-bounded", test_history_is_bounded);
    g_test_add_func("/session/refusal", test_refusal);
    g_test_add_func("/session/system-choices-keep-the-list", test_system_choices_keep_the_list);
    g_test_add_func("/session/engine", test_engine);
    g_test_add_func("/session/default-engine", test_default_engine);
    g_test_add_func("/session/costly-run-anyway-and-stop", test_costly_run_anyway_and_stop);
    g_test_add_func("/selection/codeword-follows", test_codeword_follows);
    g_test_add_func("/selection/hover-covers-focus", test_hover_covers_focus);
    g_test_add_func("/selection/resizing-drops-it", test_resizing_drops_the_selection);
    return g_test_run();
}
