#include <gdk/gdk.h>

#include "core/base/error.h"
#include "settle.h"
#include "ui/model/job.h"

/* Counted on either thread. */
static int inputs_alive;
static int outputs_alive;
static int runs;

typedef struct {
    int value;
    int reports;     /* of progress, and as many interim outputs */
    gboolean blocks; /* until it is cancelled */
    gboolean fails;
    int *reached; /* set, if not NULL, once the reports are made */
} Input;

typedef struct {
    PlkJobSlot *slot;
    int done_calls;
    int value;
    int partial_calls;
    int partial_value;
    int progress_calls;
    double fraction;
    int error_code;
    gboolean frees_slot_when_done;
} Owner;

static Input *input_new(Input input)
{
    g_atomic_int_inc(&inputs_alive);
    return g_memdup2(&input, sizeof input);
}

static void input_free(gpointer input)
{
    g_free(input);
    g_atomic_int_add(&inputs_alive, -1);
}

static int *output_new(int value)
{
    g_atomic_int_inc(&outputs_alive);
    return g_memdup2(&value, sizeof value);
}

static void output_free(gpointer output)
{
    g_free(output);
    g_atomic_int_add(&outputs_alive, -1);
}

static gpointer run(gpointer data, const PlkWork *work, GError **error)
{
    const Input *input = data;
    g_atomic_int_inc(&runs);
    for (int i = 1; i <= input->reports; i++) {
        plk_work_report(work, (double)i / input->reports);
        if (input->value)
            plk_job_publish(work, output_new(i));
    }
    if (input->reached)
        g_atomic_int_set(input->reached, TRUE);
    while (input->blocks && plk_work_check(work, NULL))
        g_usleep(1000);
    if (input->fails) {
        g_set_error_literal(error, PLK_ERROR, PLK_ERROR_LIMIT, "too large");
        return NULL;
    }
    return output_new(input->value);
}

static void on_done(gpointer data, gpointer output, const GError *error)
{
    Owner *owner = data;
    owner->done_calls++;
    owner->error_code = error ? error->code : -1;
    if (output) {
        owner->value = *(int *)output;
        output_free(output);
    }
    if (owner->frees_slot_when_done)
        g_clear_pointer(&owner->slot, plk_job_slot_free);
}

static void on_partial(gpointer data, gpointer output)
{
    Owner *owner = data;
    owner->partial_calls++;
    owner->partial_value = *(int *)output;
    output_free(output);
}

static void on_progress(gpointer data, double fraction)
{
    Owner *owner = data;
    owner->progress_calls++;
    owner->fraction = fraction;
}

static void set_up(Owner *owner, gconstpointer unused)
{
    static const PlkJobType type = {run, input_free, output_free, on_done, on_partial, on_progress};
    owner->slot = plk_job_slot_new(&type, owner);
    g_atomic_int_set(&runs, 0);
}

static void run_pending(void)
{
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}

/* Never returns if anything leaks. */
static void wait_until_all_is_freed(void)
{
    while (g_atomic_int_get(&inputs_alive) || g_atomic_int_get(&outputs_alive))
        g_usleep(1000);
    run_pending();
}

static void tear_down(Owner *owner, gconstpointer unused)
{
    plk_job_slot_free(owner->slot);
    wait_until_all_is_freed();
}

/* Without running the main loop, so that notices pile up if they can. */
static void start_and_reach(Owner *owner, Input input)
{
    static int reached;
    g_atomic_int_set(&reached, FALSE);
    input.reached = &reached;
    plk_job_slot_start(owner->slot, input_new(input));
    while (!g_atomic_int_get(&reached))
        g_usleep(1000);
}

static void test_delivers(Owner *owner, gconstpointer unused)
{
    plk_job_slot_start(owner->slot, input_new((Input){.value = 7}));
    g_assert_true(plk_job_slot_is_busy(owner->slot));
    RUN_UNTIL(owner->done_calls);
    g_assert_cmpint(owner->value, ==, 7);
    g_assert_cmpint(owner->error_code, ==, -1);
    g_assert_false(plk_job_slot_is_busy(owner->slot));
}

static void test_delivers_error(Owner *owner, gconstpointer unused)
{
    plk_job_slot_start(owner->slot, input_new((Input){.fails = TRUE}));
    RUN_UNTIL(owner->done_calls);
    g_assert_cmpint(owner->error_code, ==, PLK_ERROR_LIMIT);
}

static void test_newest_wins(Owner *owner, gconstpointer unused)
{
    start_and_reach(owner, (Input){.value = 1, .reports = 3, .blocks = TRUE});
    for (int i = 2; i <= 1000; i++)
        plk_job_slot_start(owner->slot, input_new((Input){.value = i}));
    RUN_UNTIL(owner->done_calls);
    wait_until_all_is_freed();
    g_assert_cmpint(owner->done_calls, ==, 1);
    g_assert_cmpint(owner->value, ==, 1000);
    g_assert_cmpint(owner->partial_calls + owner->progress_calls, ==, 0);
}

static void test_cancelled_after_finishing(Owner *owner, gconstpointer unused)
{
    plk_job_slot_start(owner->slot, input_new((Input){.value = 1}));
    while (!g_main_context_pending(NULL))
        g_usleep(1000);
    plk_job_slot_cancel(owner->slot);
    wait_until_all_is_freed();
    g_assert_cmpint(g_atomic_int_get(&runs), ==, 1);
    g_assert_cmpint(owner->done_calls, ==, 0);
}

static void test_one_progress_notice(Owner *owner, gconstpointer unused)
{
    start_and_reach(owner, (Input){.reports = 100, .blocks = TRUE});
    run_pending();
    g_assert_cmpint(owner->progress_calls, ==, 1);
    g_assert_cmpfloat(owner->fraction, ==, 1);
}

static void test_newest_partial(Owner *owner, gconstpointer unused)
{
    start_and_reach(owner, (Input){.value = 1, .reports = 100, .blocks = TRUE});
    run_pending();
    g_assert_cmpint(owner->partial_calls, ==, 1);
    g_assert_cmpint(owner->partial_value, ==, 100);
    g_assert_cmpint(owner->done_calls, ==, 0);
}

static void test_freed_while_running(Owner *owner, gconstpointer unused)
{
    start_and_reach(owner, (Input){.value = 1, .reports = 5, .blocks = TRUE});
    g_clear_pointer(&owner->slot, plk_job_slot_free);
    wait_until_all_is_freed();
    g_assert_cmpint(owner->done_calls + owner->partial_calls + owner->progress_calls, ==, 0);
}

static void test_freed_when_done(Owner *owner, gconstpointer unused)
{
    owner->frees_slot_when_done = TRUE;
    plk_job_slot_start(owner->slot, input_new((Input){.value = 3, .reports = 5}));
    RUN_UNTIL(!owner->slot);
    g_assert_cmpint(owner->value, ==, 3);
}

static void test_slots_do_not_block_each_other(Owner *owner, gconstpointer unused)
{
    Owner others[16] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        set_up(&others[i], NULL);
        start_and_reach(&others[i], (Input){.blocks = TRUE});
    }
    test_delivers(owner, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        plk_job_slot_free(others[i].slot);
}

static void add(const char *path, void (*test)(Owner *, gconstpointer))
{
    g_test_add(path, Owner, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/job/delivers", test_delivers);
    add("/job/delivers-error", test_delivers_error);
    add("/job/newest-wins", test_newest_wins);
    add("/job/cancelled-after-finishing", test_cancelled_after_finishing);
    add("/job/one-progress-notice", test_one_progress_notice);
    add("/job/newest-partial", test_newest_partial);
    add("/job/freed-while-running", test_freed_while_running);
    add("/job/freed-when-done", test_freed_when_done);
    add("/job/slots-do-not-block-each-other", test_slots_do_not_block_each_other);
    return g_test_run();
}
