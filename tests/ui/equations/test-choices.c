/* The debugger's edits keep the switches with the equations that they were meant for. */
#include "ui/equations/choices.h"

static const PlkSystem *settled_system(PlkSession *session)
{
    while (!plk_session_result_is_current(session) || !plk_session_get_result(session)->instance)
        g_main_context_iteration(NULL, TRUE);
    return plk_result_get_system(plk_session_get_result(session), 0);
}

static PlkSession *worked_session(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    PlkSession *session = plk_session_new(problem);
    settled_system(session);
    return session;
}

static void toggle(PlkSession *session, PlkKind kind, guint64 index)
{
    plk_choices_toggle_equation(session, &(PlkEquationId){0, kind, index});
}

static void toggle_kind(PlkSession *session, PlkKind kind)
{
    const PlkSystem *system = settled_system(session);
    plk_choices_toggle_group(session, system,
                             &(PlkGroup){NULL, kind, 0, plk_system_count(system, kind)});
}

static void test_toggle_twice(void)
{
    g_autoptr(PlkSession) session = worked_session();
    toggle(session, PLK_KIND_PARITY, 1);
    g_assert_true(plk_system_is_on(settled_system(session), PLK_KIND_PARITY, 0));
    g_assert_false(plk_system_is_on(settled_system(session), PLK_KIND_PARITY, 1));
    toggle(session, PLK_KIND_PARITY, 1);
    g_assert_false(plk_session_is_modified(session));
}

static void test_one_of_a_kind_that_is_off(void)
{
    g_autoptr(PlkSession) session = worked_session();
    toggle_kind(session, PLK_KIND_PARITY);
    g_assert_cmpuint(plk_system_count_on(settled_system(session), PLK_KIND_PARITY), ==, 0);
    toggle(session, PLK_KIND_PARITY, 1);
    g_assert_false(plk_system_is_on(settled_system(session), PLK_KIND_PARITY, 0));
    g_assert_true(plk_system_is_on(settled_system(session), PLK_KIND_PARITY, 1));
    toggle_kind(session, PLK_KIND_PARITY);
    g_assert_false(plk_session_is_modified(session));
}

static void test_removing_renumbers(void)
{
    g_autoptr(PlkSession) session = worked_session();
    plk_choices_add(session, "x13 = 0");
    plk_choices_add(session, "x14 = 0");
    plk_choices_add(session, " x23 = 0\n");
    toggle(session, PLK_KIND_ADDED, 0);
    toggle(session, PLK_KIND_ADDED, 2);
    plk_choices_remove_added(session, 0);

    g_assert_cmpstr(plk_session_get_problem(session)->system.added->pdata[1], ==, "x23 = 0");
    g_assert_true(plk_system_is_on(settled_system(session), PLK_KIND_ADDED, 0));
    g_assert_false(plk_system_is_on(settled_system(session), PLK_KIND_ADDED, 1));
}

static void test_renumbered_equations_come_back_on(void)
{
    g_autoptr(PlkSession) session = worked_session();
    toggle(session, PLK_KIND_PARITY, 0);
    toggle(session, PLK_KIND_BALL, 0);
    toggle(session, PLK_KIND_RELATION, 0);
    plk_choices_set_relations(session, PLK_RELATIONS_PLUCKER);
    g_assert_true(plk_system_is_on(settled_system(session), PLK_KIND_RELATION, 0));
    g_assert_false(plk_system_is_on(settled_system(session), PLK_KIND_BALL, 0));
    plk_choices_set_form(session, PLK_FORM_REDUCED);
    g_assert_true(plk_system_is_on(settled_system(session), PLK_KIND_BALL, 0));
    g_assert_false(plk_system_is_on(settled_system(session), PLK_KIND_PARITY, 0));
}

static void test_restore(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 6, 3, 2);
    g_autoptr(PlkSession) session = plk_session_new(problem);
    plk_choices_set_relations(session, PLK_RELATIONS_SHUFFLE);
    toggle_kind(session, PLK_KIND_BALL);
    plk_choices_add(session, "x124 = 1");
    toggle(session, PLK_KIND_PARITY, 2);
    g_assert_false(plk_system_is_exact(settled_system(session)));
    plk_choices_restore(session);
    g_assert_true(plk_system_is_exact(settled_system(session)));
}

static gboolean is_pinned(PlkSession *session, PlkKind kind, guint64 index)
{
    return plk_equation_ids_contain(plk_session_get_problem(session)->system.pinned,
                                    (PlkEquationId){0, kind, index});
}

static void test_pins_stay_with_their_equations(void)
{
    g_autoptr(PlkSession) session = worked_session();
    plk_choices_add(session, "x13 = 0");
    plk_choices_add(session, "x14 = 0");
    plk_choices_toggle_pin(session, &(PlkEquationId){0, PLK_KIND_ADDED, 1});
    plk_choices_toggle_pin(session, &(PlkEquationId){0, PLK_KIND_BALL, 0});
    plk_choices_toggle_pin(session, &(PlkEquationId){0, PLK_KIND_PARITY, 0});
    const PlkGroup parity = {NULL, PLK_KIND_PARITY, 0, 2};
    plk_choices_toggle_group_pins(session, settled_system(session), &parity);
    g_assert_true(is_pinned(session, PLK_KIND_PARITY, 0) && is_pinned(session, PLK_KIND_PARITY, 1));
    plk_choices_toggle_group_pins(session, settled_system(session), &parity);
    plk_choices_remove_added(session, 0);
    plk_choices_set_form(session, PLK_FORM_REDUCED);

    g_assert_true(is_pinned(session, PLK_KIND_ADDED, 0));
    g_assert_cmpuint(plk_session_get_problem(session)->system.pinned->len, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/choices/toggle-twice", test_toggle_twice);
    g_test_add_func("/choices/one-of-a-kind-that-is-off", test_one_of_a_kind_that_is_off);
    g_test_add_func("/choices/removing-renumbers", test_removing_renumbers);
    g_test_add_func("/choices/renumbered-come-back-on", test_renumbered_equations_come_back_on);
    g_test_add_func("/choices/restore", test_restore);
    g_test_add_func("/choices/pins", test_pins_stay_with_their_equations);
    return g_test_run();
}
