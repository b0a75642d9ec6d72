#include "core/judge/needed.h"
#include "core/judge/solve.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/handout.h"
#include "ui/lesson/lesson.h"
#include "ui/results.h"

/* Every block on a line of its own, with plain spaces. */
static char *lesson_text(const PlkResult *result, size_t part, PlkLessonMedium medium)
{
    g_autoptr(PlkLesson) lesson =
        plk_lesson_new(result, part, PLK_NOTATION_INTEGER, medium, NULL, NULL);
    GString *text = g_string_new(NULL);

    for (const PlkStepOfLesson *step = lesson->steps; step < lesson->steps + PLK_LESSON_STEPS;
         step++) {
        g_assert_cmpuint(step->question, >, 0);
        g_assert_cmpuint(step->question + 1, <, step->blocks->len);
        g_assert_nonnull(step->notes);
        for (size_t i = 0; i < step->blocks->len; i++) {
            g_autofree char *line = plk_block_describe(plk_step_block(step, i));
            g_assert_cmpint(plk_step_block(step, i)->kind == PLK_BLOCK_QUESTION, ==,
                            i == step->question);
            g_assert_true(g_utf8_validate(line, -1, NULL));
            g_assert_cmpint(g_utf8_strlen(line, -1), <, 1200);
            g_string_append_printf(text, "%s\n", line);
        }
    }
    g_string_replace(text, "\u00a0", " ", 0);
    return g_string_free(text, FALSE);
}

static void assert_says(const char *text, const char *const *phrases)
{
    for (const char *at = text; *phrases; phrases++) {
        at = strstr(at, *phrases);
        if (!at)
            g_error("“%s” is missing, or out of order, in:\n%s", *phrases, text);
    }
}

#define ASSERT_SAYS(text, ...) assert_says(text, (const char *const[]){__VA_ARGS__, NULL})

static void test_worked_example(void)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autofree char *text = lesson_text(result, 0, PLK_LESSON_SCREEN);

    g_autoptr(PlkResult) second = result_of_example("second");
    g_autofree char *second_text = lesson_text(second, 0, PLK_LESSON_SCREEN);

    ASSERT_SAYS(text, "V = 1, 0, 0, 1; 0, 1, 1, 0", "α² + α + 1 = 0", "α² = α + 1", "α² = 1, 1",
                "g₁ = α,   g₂ = 1", "f(g₁) = α + 1,   f(g₂) = α", "U = 1, 0, 1, 1; 0, 1, 0, 1",
                "There are 4.", "d ≥ 4", "R = 1, 0, 1, 0; 0, 0, 0, 1", "d = 2 + 2 − 2·1 = 2",
                "m = 1", "x₁₂ = 1,  x₁₃ = 0,  x₁₄ = 1,  x₂₃ = 1,  x₂₄ = 1,  x₃₄ = 1", "C(4, 2) = 6",
                "M·U = 1, 0, 1, 1; 1, 1, 1, 0", "x₁₃ = 1, A₁₁; 0, A₂₁",
                "x₁₃, x₁₄, x₂₃, x₂₄; 1, 0, 0, 1; 0, 1, 1, 1", "x₁₃ + x₂₃ + x₂₄ = 0",
                "15 non-zero vectors carry 35 lines", "in the ball: 19. Codewords among them: 2",
                "x₁₂r₃₄ − x₁₃r₂₄ + x₁₄r₂₃ + x₂₃r₁₄ − x₂₄r₁₃ + x₃₄r₁₂ = 0", "\nx₁₂ + x₂₃ = 0",
                "T = 1, 0, 1, 0; 0, 0, 0, 1; 0, 1, 0, 0; 0, 0, 1, 0", "leaves 4 solutions",
                "x₃₄ = A₁₁A₂₂ − A₁₂A₂₁", "x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0", "no subspace: 2 of 4",
                "35 of 63", "has 2 codewords", "U₁ = 1, 0, 1, 0; 0, 1, 1, 1 ↦ (α + 1), “C”",
                "U₂ = 1, 0, 1, 1; 0, 1, 0, 1 ↦ (α), “B”");
    ASSERT_SAYS(second_text, "does this R give", "\nx₁₂ + x₁₃ + x₂₃ + x₂₄ + x₃₄ = 0",
                "T =", "no subspace: 1 of 4");
}

static void test_signs_and_other_dimensions(void)
{
    g_autoptr(PlkResult) signs = result_of_example("signs");
    g_autoptr(PlkResult) erasure = result_of_example("erasure");
    g_autofree char *signs_text = lesson_text(signs, 0, PLK_LESSON_SCREEN);
    g_autofree char *erasure_text = lesson_text(erasure, 0, PLK_LESSON_SCREEN);

    ASSERT_SAYS(signs_text, "one factor, here 2", "x₁₃ = A₂₁,  x₁₄ = A₂₂,  x₂₃ = −A₁₁",
                "x₁₂x₃₄ − x₁₃x₂₄ + x₁₄x₂₃ = 0");
    g_assert_null(strstr(signs_text, "signs do not matter"));
    ASSERT_SAYS(erasure_text, "r = 2", "at most one", "3 + 2 − 2 dim(U ∩ R) ≤ 1", "m = 2",
                "any 1 row", "The word that was sent is U₁");
}

static void test_determinant_has_its_signs(void)
{
    /* Over F₅ the minors of R are r₁₂ … r₃₄ = 1, 4, 1, 3, 2, 0. */
    g_autoptr(PlkResult) result =
        result_of_text("{\"format\": 1, \"q\": 5, \"n\": 4, \"k\": 2, \"delta\": 2, \"e\": 1, "
                       "\"received\": [[1, 0, 2, 3], [0, 1, 4, 1]]}");
    g_autofree char *text = lesson_text(result, 0, PLK_LESSON_SCREEN);

    ASSERT_SAYS(text, "r₃₄ = 0,  r₂₄ = 2,  r₂₃ = 3,  r₁₄ = 1,  r₁₃ = 4,  r₁₂ = 1",
                "\n3x₁₃ + 3x₁₄ + x₂₃ + x₂₄ + x₃₄ = 0");
}

static void test_other_families(void)
{
    g_autoptr(PlkResult) spread = result_of_example("spread");
    g_autoptr(PlkResult) linear =
        result_of_text("{\"format\": 1, \"q\": 2, \"n\": 3, \"k\": 2, \"delta\": 1, \"e\": 1, "
                       "\"received\": [[1, 0, "
                       "0]], \"code\": {\"family\": \"linear\", \"basis\": [[[1], [1]]]}}");
    g_autoptr(PlkResult) twisted = result_of_text(
        "{\"format\": 1, \"q\": 3, \"n\": 6, \"k\": 3, \"delta\": 2, \"e\": 1, \"received\": [], "
        "\"code\": {\"family\": \"twisted\", \"step\": 2, \"twist\": 1, \"eta\": [2, 0, 0]}}");
    g_autofree char *last = lesson_text(spread, 2, PLK_LESSON_SCREEN);
    g_autofree char *span = lesson_text(linear, 0, PLK_LESSON_SCREEN);
    g_autofree char *twist = lesson_text(twisted, 0, PLK_LESSON_SCREEN);

    ASSERT_SAYS(last, "has 3 components", "U = 0, 0, 0, 0, 1, 0; 0, 0, 0, 0, 0, 1", "x₅₆ = 1");
    ASSERT_SAYS(span, "needs no larger field", "B₁ = 1; 1", "no relation is needed");
    g_assert_null(strstr(span, "apart, so"));
    ASSERT_SAYS(twist, "f(x) = a₀x + a₁x⁹ + η·(a₀)³·x⁸¹,   η = 2", "r = 0", "the list is empty");
}

static void test_other_pivots(void)
{
    g_autoptr(PlkResult) multilevel = result_of_text(
        "{\"format\": 1, \"q\": 3, \"n\": 6, \"k\": 3, \"delta\": 2, \"e\": 1, \"received\": "
        "[[1, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0]], \"code\": {\"family\": \"multilevel\"}}");
    g_autofree char *text = lesson_text(multilevel, 1, PLK_LESSON_SCREEN);

    /* The pivots are 1, 4 and 5. Column 2 passes column 4 on its way to the last place. */
    ASSERT_SAYS(text, "has 4 components", "x₁₄₅ = 1", "x₁₂₄ = 1, A₁₁, 0; 0, A₂₁, 1; 0, A₃₁, 0",
                "x₁₂₄ = −A₃₁", "component’s own columns", "x₁₂₃ = A₂₁A₃₂ − A₂₂A₃₁");
}

static void test_too_many_coordinates_to_number(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 256, 128, 100);
    g_autoptr(PlkResult) result = result_of(problem);
    g_autofree char *text = lesson_text(result, 0, PLK_LESSON_PAPER);
    g_autoptr(GBytes) handout =
        plk_handout_write(result, &(PlkHandoutOptions){.with_answers = TRUE}, NULL, NULL);

    ASSERT_SAYS(text, "F(2¹²⁸)", "C(256, 128) ≈", "x₁…₁₂₈ = 1",
                "x₁…₁₂₆,₁₂₉,₁₃₀ =", "too large to write out");
    g_assert_nonnull(handout);
}

static void check_lesson(const PlkResult *result)
{
    g_autofree char *count = plk_count_short_text(result->list->count);
    g_autofree char *verdict = g_strdup_printf("The list has %s codeword", count);

    size_t last = result->instance->part_count - 1;

    for (size_t part = 0; part <= last; part += MAX(last / 3, 1)) {
        g_autofree char *text =
            lesson_text(result, part, part % 2 ? PLK_LESSON_PAPER : PLK_LESSON_SCREEN);
        ASSERT_SAYS(text, verdict);
        if (strstr(text, "so the list is empty"))
            g_assert_cmpuint(result->list->length, ==, 0);
        if (strstr(text, "the list has at most one"))
            g_assert_cmpuint(result->list->length, <=, 1);
    }
}

static void test_every_problem_has_a_lesson(void)
{
    for_each_result(check_lesson);
}

static gboolean needs_the_relation(const char *name)
{
    g_autoptr(PlkResult) result = result_of_example(name);
    g_autoptr(PlkNeeded) needed =
        plk_system_needed(plk_result_get_system(result, 0), NULL, 1, NULL, NULL);

    return plk_needed_contains(needed, PLK_KIND_RELATION, 0);
}

static void test_examples_bear_out_their_hints(void)
{
    g_autoptr(PlkResult) shuffle = result_of_example("shuffle");
    g_autoptr(PlkResult) worst = result_of_example("worst-case");
    g_autoptr(PlkResult) four = result_of_example("four");
    g_autoptr(PlkResult) erasure = result_of_example("erasure");
    g_autoptr(PlkSolutions) solutions =
        plk_instance_solve(shuffle->instance, &shuffle->problem->system, 0, NULL, NULL);

    g_assert_false(needs_the_relation("first"));
    g_assert_true(needs_the_relation("second"));
    g_assert_true(fmpz_equal_ui(solutions->count, 2048));
    g_assert_cmpuint(shuffle->list->length, ==, 7);
    g_assert_true(fmpz_equal_ui(&worst->list->by_distance[4], 35));
    g_assert_cmpuint(plk_field_mul(four->instance->field, 2, 2), ==, 3);
    g_assert_cmpuint(erasure->list->codewords[0]->distance, ==, 1);
    g_assert_null(plk_example_load("../lesson/style", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lesson/worked-example", test_worked_example);
    g_test_add_func("/lesson/signs-and-other-dimensions", test_signs_and_other_dimensions);
    g_test_add_func("/lesson/determinant-signs", test_determinant_has_its_signs);
    g_test_add_func("/lesson/other-families", test_other_families);
    g_test_add_func("/lesson/other-pivots", test_other_pivots);
    g_test_add_func("/lesson/too-many-coordinates", test_too_many_coordinates_to_number);
    g_test_add_func("/lesson/every-problem", test_every_problem_has_a_lesson);
    g_test_add_func("/examples/hints", test_examples_bear_out_their_hints);
    return g_test_run();
}
