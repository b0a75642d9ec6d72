#include "core/blame/needed.h"
#include "core/judge/solve.h"
#include "core/lecture/values.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/handout.h"
#include "ui/lesson/pictures.h"
#include "ui/lesson/shelf.h"
#include "ui/lesson/slide.h"
#include "ui/results.h"

static void append_prose(GString *text, const PlkProse *prose)
{
    for (guint i = 0; i < prose->len; i++) {
        g_autofree char *line = plk_piece_describe(plk_prose_piece(prose, i));
        g_assert_true(g_utf8_validate(line, -1, NULL));
        g_assert_cmpint(g_utf8_strlen(line, -1), <, 1200);
        g_assert_null(strchr(line, '{'));
        g_string_append_printf(text, "%s\n", line);
    }
}

static void append_slide(GString *text, const PlkSlideOrder *order)
{
    g_autoptr(PlkSlide) slide = plk_slide_new(order, NULL, NULL);
    g_autoptr(GString) notes = g_string_new(NULL);

    g_test_message("%s", slide->title);
    g_assert_false(slide->mentions.missing);
    g_assert_nonnull(slide->picture);
    g_assert_cmpuint(slide->notes->len, >, 0);
    if (plk_slide_has_answer(slide))
        g_assert_true(g_str_has_suffix(plk_prose_piece(slide->prose, slide->question)->text, "?"));
    append_prose(text, slide->prose);
    append_prose(notes, slide->notes);

    g_autofree char *caption = plk_scene_describe(slide->picture);
    g_string_append_printf(text, "%s\n", caption);
}

/* Every piece and caption on a line of its own, with plain spaces. U is in that part, or with
 * G_MAXSIZE is left to the lesson. */
static char *lecture_text(const char *name, const PlkResult *result, size_t part, PlkMedium medium)
{
    const PlkLecture *lecture = plk_shelf_lecture(name);
    const PlkComponent *component =
        part == G_MAXSIZE ? NULL : result->instance->parts[part].component;
    g_autoptr(PlkMatrix) message =
        component ? plk_matrix_new(component->message_rows, component->message_columns) : NULL;
    g_autoptr(PlkMatrix) word =
        message ? plk_code_encode(result->instance->code, part, message, NULL) : NULL;
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < lecture->steps->len; i++) {
        const PlkProblem *problem = plk_lecture_step(lecture, i)->problem;
        g_autoptr(PlkResult) own = problem ? result_of(problem) : plk_result_ref(result);
        append_slide(text, &(PlkSlideOrder){lecture, i, own, word, .medium = medium});
    }
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u2062", "", 0);
    return g_string_free(text, FALSE);
}

static char *lesson_text(const PlkResult *result)
{
    return lecture_text("lesson", result, G_MAXSIZE, PLK_MEDIUM_SCREEN);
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
    g_autofree char *text = lesson_text(result);
    g_autoptr(PlkResult) second = result_of_example("second");
    g_autofree char *second_text = lesson_text(second);

    ASSERT_SAYS(text, "U = [1, 0, 1, 0; 0, 1, 1, 1]", "α² + α + 1 = 0", "α² = α + 1",
                "g₁ = α,   g₂ = 1", "a₀ = α + 1?", "f(g₁) = 1,   f(g₂) = α + 1", "δ = 2 − 0 = 2",
                "Codewords: 4, at least 4 apart.", "lost: 1. Dimensions gained: 1.",
                "R = [1, 0, 1, 0; 0, 0, 0, 1]", "U = [1, 0, 1, 0; 0, 1, 1, 1]",
                "d = 2 + 2 − 2·1 = 2", "m = 1",
                "x₁₂ = 1,  x₁₃ = 1,  x₁₄ = 1,  x₂₃ = 1,  x₂₄ = 0,  x₃₄ = 1",
                "[1, 0, 1, 0; 1, 1, 0, 1]", "x₁₃ = A₂₁", "x₁₃ + x₂₃ + x₂₄ = 0",
                "[x₁₃, x₁₄, x₂₃, x₂₄; 1, 0, 0, 1; 0, 1, 1, 1]", "19 of the 35 lines",
                "x₁₂y₃₄ − x₁₃y₂₄ + x₁₄y₂₃ + x₂₃y₁₄ − x₂₄y₁₃ + x₃₄y₁₂ = 0", "\nx₁₂ + x₂₃ = 0",
                "T = [1, 0, 1, 0; 0, 0, 0, 1; 0, 1, 0, 0; 0, 0, 1, 0]", "leaves 4.",
                "x₃₄ = A₁₁A₂₂ − A₁₂A₂₁", "x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0", "fail it: 2 of 4",
                "The list: 2 codewords", "reads “C”", "↦ (α + 1), “C”", "↦ (α), “B”");
    ASSERT_SAYS(second_text, "does this R give", "\nx₁₂ + x₁₃ + x₂₃ + x₂₄ + x₃₄ = 0",
                "T =", "fail it: 1 of 4");
}

/* The lesson sets a term in bold where it defines it. */
static void test_terms_are_defined_before_their_use(void)
{
    static const char *const terms[] = {"Grassmannian", "lifting",        "distance", "codeword",
                                        "Gabidulin",    "received space", "radius",   "ball",
                                        "minor",        "normalisation",  "parity",   "relation",
                                        "hyperplane",   "code coordinate"};
    const PlkLecture *lesson = plk_shelf_lecture("lesson");
    g_autoptr(PlkResult) result = result_of_example("first");
    gboolean defined[G_N_ELEMENTS(terms)] = {0};

    for (size_t step = 0; step < lesson->steps->len; step++) {
        g_autoptr(PlkSlide) slide =
            plk_slide_new(&(PlkSlideOrder){lesson, step, .result = result}, NULL, NULL);
        for (guint i = 0; i < slide->prose->len; i++) {
            const PlkPiece *piece = plk_prose_piece(slide->prose, i);
            for (size_t j = 0; j < piece->phrases->len * G_N_ELEMENTS(terms); j++) {
                const PlkPhrase *phrase = plk_piece_phrase(piece, j / G_N_ELEMENTS(terms));
                size_t term = j % G_N_ELEMENTS(terms);
                if (!strstr(phrase->text, terms[term]))
                    continue;
                defined[term] |= (phrase->style & PLK_PHRASE_STRONG) != 0;
                if (!defined[term])
                    g_error("“%s” is not defined yet in “%s”", terms[term], piece->text);
            }
        }
    }
    for (size_t term = 0; term < G_N_ELEMENTS(terms); term++)
        g_assert_true(defined[term]);
}

/* The manual's page on the format names all that a lecture can use. */
static void test_the_manual_lists_every_name(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../docs/lectures.md", NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const PlkLiveValue *const tables[] = {plk_code_values, plk_minor_values, plk_ball_values,
                                          plk_list_values};
    g_autofree char *page = NULL;

    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const PlkLiveValue *value = tables[i]; value->name; value++)
            g_strv_builder_add(builder, value->name);
    g_strv_builder_addv(builder, (const char **)plk_picture_names());
    g_strv_builder_addv(builder, (const char **)plk_pane_names());
    for (const char *const *name = plk_shelf_names(); *name; name++)
        for (size_t i = 0; i < plk_shelf_lecture(*name)->steps->len; i++)
            g_strv_builder_add(builder, plk_lecture_step(plk_shelf_lecture(*name), i)->name);

    g_auto(GStrv) names = g_strv_builder_end(builder);
    for (char **name = names; *name; name++) {
        g_autofree char *quoted = g_strdup_printf("`%s`", *name);
        if (!strstr(page, quoted))
            g_error("docs/lectures.md does not have %s", quoted);
    }
}

static void test_signs_and_other_dimensions(void)
{
    g_autoptr(PlkResult) signs = result_of_example("signs");
    g_autoptr(PlkResult) erasure = result_of_example("erasure");
    g_autofree char *signs_text = lesson_text(signs);
    g_autofree char *erasure_text = lesson_text(erasure);

    ASSERT_SAYS(signs_text, "row 1 times 2", "x₁₃ = A₂₁,  x₁₄ = A₂₂,  x₂₃ = −A₁₁",
                "x₁₂x₃₄ − x₁₃x₂₄ + x₁₄x₂₃ = 0");
    ASSERT_SAYS(erasure_text, "lost: 1. Dimensions gained: 0.", "Click the scissors", "r = 2",
                "2m ≤ 1", "m = 2", "any 1 from", "Yes: U lies in the ball");
}

/* What a step shows is what its text speaks of, whatever the problem. */
static void test_text_and_picture_agree(void)
{
    g_autoptr(PlkResult) four = result_of_example("four");
    g_autoptr(PlkResult) word = result_of_example("picture-word");
    g_autoptr(PlkResult) shuffle = result_of_example("shuffle");
    g_autoptr(PlkResult) packet = result_of_example("packet");
    g_autofree char *four_text = lesson_text(four);
    g_autofree char *word_text = lesson_text(word);
    g_autofree char *shuffle_text = lesson_text(shuffle);
    g_autofree char *packet_text = lesson_text(packet);

    ASSERT_SAYS(four_text, "0, 1, 3, 0]. R = [3, 1, 0, 3; 1, 2, 0, 2]", "has R row-reduced",
                "U₁ =", "U₂ =", "U₃ =");
    ASSERT_SAYS(word_text, "sends “HELLO”", "28 = −1", "x₁₃ = A₂₁,  x₂₃ = −A₁₁");
    ASSERT_SAYS(shuffle_text, "up to 2 packets", "x₁₄₅ = A₂₁A₃₂ − A₂₂A₃₁",
                "x₁₂₃x₁₄₅ + x₁₂₄x₁₃₅ + x₁₂₅x₁₃₄ = 0", "would leave more");
    ASSERT_SAYS(packet_text, "Roots of f: dimension at most 3", "have rank 10",
                "x₁…₇,₉ + x₁…₃,₅…₈,₁₁ + …", "Free in the code: 224", "Shared: 5");
}

static void test_determinant_has_its_signs(void)
{
    /* Over F₅ the minors of R are y₁₂ … y₃₄ = 1, 4, 1, 3, 2, 0. */
    g_autoptr(PlkResult) result =
        result_of_text("{\"format\": 1, \"q\": 5, \"n\": 4, \"k\": 2, \"delta\": 2, \"e\": 1, "
                       "\"received\": [[1, 0, 2, 3], [0, 1, 4, 1]]}");
    g_autofree char *text = lesson_text(result);

    ASSERT_SAYS(text, "y₃₄ = 0,  y₂₄ = 2,  y₂₃ = 3,  y₁₄ = 1,  y₁₃ = 4,  y₁₂ = 1",
                "\n−2x₁₃ − 2x₁₄ + x₂₃ + x₂₄ + x₃₄ = 0");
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
    g_autofree char *first = lesson_text(spread);
    g_autofree char *last = lecture_text("lesson", spread, 2, PLK_MEDIUM_SCREEN);
    g_autofree char *span = lesson_text(linear);
    g_autofree char *twist = lesson_text(twisted);

    /* The sieve's text and its picture agree. */
    ASSERT_SAYS(first, "share of the list: 1 of 3 codewords.", "→ 1. A hollow one");
    ASSERT_SAYS(last, "has 3 components", "U = [0, 0, 0, 0, 1, 0; 0, 0, 0, 0, 0, 1]", "x₅₆ = 1");
    ASSERT_SAYS(span, "needs no larger field", "a space of dimension 1", "No relation is needed");
    g_assert_null(strstr(span, "Gabidulin"));
    ASSERT_SAYS(twist, "f(x) = a₀x + a₁x⁹ + η·(a₀)³·x⁸¹,   η = 2", "r = 0", "the list is empty");
}

static void test_other_pivots(void)
{
    g_autoptr(PlkResult) multilevel = result_of_text(
        "{\"format\": 1, \"q\": 3, \"n\": 6, \"k\": 3, \"delta\": 2, \"e\": 1, \"received\": "
        "[[1, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0]], \"code\": {\"family\": \"multilevel\"}}");
    g_autofree char *text = lecture_text("lesson", multilevel, 1, PLK_MEDIUM_SCREEN);

    /* The pivots are 1, 4 and 5. Column 2 passes column 4 on its way to the last place. */
    ASSERT_SAYS(text, "has 4 components", "x₁₄₅ = 1", "x₁₂₄ = −A₃₁", "[1, A₁₁, A₁₂, 0, 0, A₁₃; ",
                "x₁₂₃ = A₂₁A₃₂ − A₂₂A₃₁", "x₁₂₃x₁₄₅");
}

static void test_too_many_coordinates_to_number(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 256, 128, 100);
    g_autoptr(PlkResult) result = result_of(problem);
    g_autofree char *text = lecture_text("lesson", result, 0, PLK_MEDIUM_PAPER);
    g_autoptr(GBytes) handout = plk_handout_write(
        &(PlkHandoutOrder){plk_shelf_lecture("lesson"), problem, result, .with_answers = TRUE},
        NULL, NULL);

    ASSERT_SAYS(text, "F(2¹²⁸)", "choice of columns: ≈", "x₁…₁₂₈ = 1", "too large to write out",
                "x₁…₁₂₆,₁₂₉,₁₃₀ =");
    g_assert_nonnull(handout);
}

static void check_lesson(const PlkResult *result)
{
    g_autofree char *count = plk_count_short_text(result->list->count);
    g_autofree char *verdict = g_strdup_printf("The list has %s codeword", count);
    size_t last = result->instance->part_count - 1;

    for (size_t part = 0; part <= last; part += MAX(last / 2, 1)) {
        g_autofree char *text = lecture_text("lesson", result, part ? part : G_MAXSIZE,
                                             part % 2 ? PLK_MEDIUM_PAPER : PLK_MEDIUM_SCREEN);
        ASSERT_SAYS(text, verdict);
        if (strstr(text, "so the list is empty"))
            g_assert_cmpuint(result->list->length, ==, 0);
        if (!part && result->list->length && !result->problem->channel.sent)
            ASSERT_SAYS(text, "Yes: U lies in the ball");
    }
}

static void test_every_problem_has_a_lesson(void)
{
    for_each_result(check_lesson);
}

static char *own_lecture_text(const char *name)
{
    g_autoptr(PlkResult) result = result_of(plk_shelf_lecture(name)->problem);

    return lecture_text(name, result, G_MAXSIZE, PLK_MEDIUM_SCREEN);
}

/* What they state in words, against what is computed beside it. */
static void test_the_short_lectures(void)
{
    g_autofree char *debugging = own_lecture_text("debugging");
    g_autofree char *lists = own_lecture_text("long-lists");

    ASSERT_SAYS(debugging, "It has 4 codewords", "x₂₃ = −A₁₁", "The second of these:\n",
                "\nx₁₄ + x₂₅ = 0", "has words: 4.");
    ASSERT_SAYS(lists, "holds 35 codewords", "2δ = 6", "Up to 2.", "200787 subspaces",
                "holds 20051", "That makes 25.6.", "It has 35 codewords", "from 35 to 36",
                "1.19·10⁻¹²", "to have 2.", "= 190.", "R: 190 of 4096");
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
    g_autoptr(PlkDelivery) delivery =
        plk_delivery_new(erasure->instance, erasure->list, NULL, NULL);
    g_assert_true(delivery->is_received);
    g_assert_null(plk_example_load("../lesson/style", NULL));
}

static void assert_hunt(const char *name, guint solution_count, guint spurious)
{
    g_autoptr(PlkResult) result = result_of_example(name);
    g_autoptr(PlkSolutions) solutions =
        plk_systems_solve(result->systems, result->list, 0, NULL, NULL);

    g_assert_true(fmpz_equal_ui(solutions->count, solution_count));
    g_assert_true(fmpz_equal_ui(solutions->spurious, spurious));
    g_assert_cmpuint(result->list->length, ==, 4);
}

static void test_hunts_bear_out_their_hints(void)
{
    assert_hunt("hunt-first", 1, 1);
    assert_hunt("hunt-second", 4, 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lesson/worked-example", test_worked_example);
    g_test_add_func("/lesson/signs-and-other-dimensions", test_signs_and_other_dimensions);
    g_test_add_func("/lesson/text-and-picture", test_text_and_picture_agree);
    g_test_add_func("/lesson/determinant-signs", test_determinant_has_its_signs);
    g_test_add_func("/lesson/other-families", test_other_families);
    g_test_add_func("/lesson/other-pivots", test_other_pivots);
    g_test_add_func("/lesson/too-many-coordinates", test_too_many_coordinates_to_number);
    g_test_add_func("/lesson/every-problem", test_every_problem_has_a_lesson);
    g_test_add_func("/lesson/terms", test_terms_are_defined_before_their_use);
    g_test_add_func("/lectures/manual", test_the_manual_lists_every_name);
    g_test_add_func("/lectures/short", test_the_short_lectures);
    g_test_add_func("/examples/hunts", test_hunts_bear_out_their_hints);
    g_test_add_func("/examples/hints", test_examples_bear_out_their_hints);
    return g_test_run();
}
