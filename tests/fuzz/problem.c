/* Whatever is read is saved without loss, and its code is either built or refused. */
#include <string.h>

#include "core/code/instance.h"
#include "core/format/problem-file.h"
#include "target.h"

enum {
    LONGEST_BUILT = 16, /* n; a longer code only slows the search for faults */
};

static void assert_round_trip(const PlkProblem *problem)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = plk_problem_write(problem);
    g_autoptr(PlkProblem) again = plk_problem_read(text, strlen(text), &error);
    g_assert_no_error(error);
    g_autofree char *text_again = plk_problem_write(again);
    g_assert_cmpstr(text, ==, text_again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_problem_read(data, size, &error);
    if (!problem) {
        assert_explained(error);
        return 0;
    }
    g_assert_no_error(error);
    assert_round_trip(problem);
    if (problem->code.n > LONGEST_BUILT)
        return 0;

    g_autoptr(PlkInstance) instance = plk_instance_new(problem, NULL, &error);
    if (!instance) {
        assert_explained(error);
        return 0;
    }
    g_autoptr(PlkProblem) explicit = plk_instance_explicit_problem(instance);
    assert_round_trip(explicit);
    return 0;
}
