#include "core/judge/point.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "support/samples.h"
#include "ui/channel/network-picture.h"
#include "ui/geometry/bruhat.h"
#include "ui/geometry/rings.h"
#include "ui/results.h"

#define MAX_ENUMERATED 5000

static size_t words_checked;

/* Every codeword, by the definition; NULL for a large code. */
static PlkList *whole_code(const PlkResult *result)
{
    g_autoptr(PlkProblem) problem = plk_problem_copy(result->problem);
    PlkDecodeOptions options = {.engine = PLK_ENGINE_EXHAUSTIVE, .limit = MAX_ENUMERATED};
    fmpz_t size;

    fmpz_init(size);
    plk_code_size(size, result->instance->code);
    gboolean small = fmpz_cmp_ui(size, MAX_ENUMERATED) <= 0;
    fmpz_clear(size);
    problem->radius = 2 * problem->code.n;
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    return small ? plk_instance_decode(instance, &options, NULL, NULL) : NULL;
}

static void check_bands(const PlkResult *result)
{
    g_autoptr(PlkList) all = whole_code(result);
    size_t seen = 0;

    if (!all)
        return;
    g_autoptr(PlkBands) by_distance =
        plk_bands_of_list(result->instance, result->list, 0, NULL, NULL);
    g_assert_true(by_distance->counted);
    for (size_t i = 0; i < by_distance->band_count; i++) {
        const PlkBand *band = &by_distance->bands[i];
        size_t count = 0;

        while (seen + count < all->length &&
               all->codewords[seen + count]->distance == band->nearest)
            count++;
        g_autofree char *text = g_strdup_printf("%zu", count);
        g_assert_cmpstr(band->count_text, ==, text);
        g_assert_cmpint(band->inside, ==, band->nearest <= result->problem->radius);
        g_assert_cmpuint(band->first, ==, seen);
        if (seen + count <= PLK_MAX_DRAWN_WORDS)
            g_assert_cmpuint(band->drawn, ==, count);
        for (size_t word = seen; word < seen + band->drawn; word++) {
            g_autoptr(PlkMatrix) drawn = plk_list_matrix(by_distance->words, word);
            g_autoptr(PlkMatrix) expected = plk_list_matrix(all, word);
            g_assert_true(plk_matrix_equal(drawn, expected));
            words_checked++;
        }
        seen += count;
    }
    g_assert_cmpuint(seen, ==, all->length);
}

static void test_bands_match_the_definition(void)
{
    words_checked = 0;
    for_each_result(check_bands);
    g_assert_cmpuint(words_checked, >, 1000);
}

static void test_costly_spectrum_gives_the_exact_rest(void)
{
    g_autoptr(PlkResult) result = result_of_example("worst-case");
    g_autoptr(PlkBands) by_distance =
        plk_bands_of_list(result->instance, result->list, 1e-12, NULL, NULL);
    const PlkBand *rest = &by_distance->bands[by_distance->band_count - 1];
    g_autofree char *caption = plk_bars_describe(by_distance, PLK_NO_SPOT);

    g_assert_true(by_distance->costly);
    g_assert_cmpstr(rest->label, ==, "d = 6…8");
    g_assert_cmpstr(rest->count_text, ==, "221");
    g_assert_nonnull(strstr(caption, "too costly"));
}

static void test_many_distances_are_merged(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 40, 20, 20);

    plk_matrix_free(problem->received);
    problem->received = plk_matrix_new(20, 40);
    for (size_t i = 0; i < 20; i++)
        plk_matrix_set(problem->received, i, i, 1);
    problem->radius = 30;
    g_autoptr(PlkResult) result = result_of(problem);
    g_assert_nonnull(result->list);
    /* R is the zero codeword, and all others are at distance 40. */
    g_autoptr(PlkBands) by_distance =
        plk_bands_of_list(result->instance, result->list, 1e-12, NULL, NULL);
    g_assert_cmpuint(by_distance->band_count, ==, 3);
    g_assert_cmpstr(by_distance->bands[1].label, ==, "d = 2…30");
    g_assert_cmpstr(by_distance->bands[2].count_text, ==, "1048575");
}

/* Each ball equation's left side is its node's y, and all vanish just inside the ball. */
static void check_word(const PlkResult *result, const PlkBruhat *bruhat, const PlkMatrix *word)
{
    const PlkField *field = result->instance->field;
    g_autoptr(PlkMatrix) values = plk_bruhat_values(bruhat, word);
    g_autoptr(PlkPoint) point = plk_point_new_subspace(result->instance, word, NULL);
    g_autoptr(PlkMatrix) x = plk_matrix_new(1, bruhat->node_count);
    gboolean vanishes = TRUE;

    for (size_t i = 0; i < bruhat->node_count; i++)
        x->entries[i] = plk_point_value(point, bruhat->system, i);
    for (size_t i = 0; i < bruhat->node_count; i++) {
        const PlkEquation *equation = bruhat->nodes[i].equation;
        if (!equation)
            continue;
        g_assert_cmpuint(plk_polynomial_evaluate(field, equation->polynomial, x->entries), ==,
                         values->entries[i]);
        vanishes &= values->entries[i] == 0;
    }
    g_assert_cmpint(vanishes, ==,
                    plk_subspace_distance(field, word, result->instance->space) <=
                        result->problem->radius);
    words_checked++;
}

static void check_bruhat(const PlkResult *result)
{
    PlkRandom random = {1};

    for (size_t part = 0; part < result->instance->part_count; part++) {
        g_autoptr(PlkBruhat) bruhat = plk_bruhat_new(result->instance, part);
        const PlkComponent *component = bruhat->part->component;

        for (size_t i = 0; i < bruhat->node_count; i++)
            g_assert_cmpint(!bruhat->nodes[i].equation, ==,
                            bruhat->top != G_MAXSIZE &&
                                plk_subset_below(bruhat->nodes[i].subset,
                                                 bruhat->nodes[bruhat->top].subset, bruhat->k));
        for (size_t i = 0; bruhat->node_count && i < 6; i++) {
            g_autoptr(PlkMatrix) a =
                plk_matrix_new_random(component->field, &random, bruhat->k, component->width);
            g_autoptr(PlkMatrix) lifted = plk_component_lift(component, a);
            g_autoptr(PlkMatrix) word = plk_matrix_rref(component->field, lifted);
            check_word(result, bruhat, word);
        }
        for (size_t i = 0; bruhat->node_count && i < MIN(result->list->length, 6); i++) {
            g_autoptr(PlkMatrix) word = plk_list_matrix(result->list, i);
            if (result->list->codewords[i]->component == component)
                check_word(result, bruhat, word);
        }
    }
}

static void test_zeroed_coordinates_are_the_ball(void)
{
    words_checked = 0;
    for_each_result(check_bruhat);
    g_autoptr(PlkResult) words =
        result_of_text("{\"format\": 1, \"q\": 3, \"n\": 4, \"k\": 2, \"e\": 1, \"received\": [[1, "
                       "2, 1, 0], [0, 1, 0, 1]], "
                       "\"code\": {\"family\": \"explicit\", \"words\": [[[1, 2, 0, 1], [0, 0, 1, "
                       "2]], [[0, 1, 2, 0], [0, 0, 0, 1]]]}}");
    check_bruhat(words);
    g_assert_cmpuint(words_checked, >, 1000);
}

static void test_hasse_diagram_of_the_worked_example(void)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autoptr(PlkBruhat) bruhat = plk_bruhat_new(result->instance, 0);
    g_autoptr(GString) edges = g_string_new(NULL);

    for (size_t i = 0; i < bruhat->node_count; i++)
        for (size_t j = 0; j < bruhat->nodes[i].cover_count; j++)
            g_string_append_printf(edges, "%s<%s ", bruhat->nodes[i].name,
                                   bruhat->nodes[bruhat->nodes[i].covers[j]].name);
    g_assert_cmpstr(edges->str, ==, "y₁₂<y₁₃ y₁₃<y₁₄ y₁₃<y₂₃ y₁₄<y₂₄ y₂₃<y₂₄ y₂₄<y₃₄ ");
    g_assert_cmpstr(bruhat->nodes[bruhat->top].name, ==, "y₂₄");
}

static void draw_rings(gconstpointer by_distance, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_rings_draw(&(PlkRingsScene){by_distance, .word = 0, .band = 0}, pen, cr, size, NULL);
}

static void draw_bars(gconstpointer by_distance, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_bars_draw(&(PlkRingsScene){by_distance, .word = 0, .band = 0}, pen, cr, size, NULL);
}

static void draw_bruhat(gconstpointer bruhat, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_bruhat_draw(&(PlkBruhatScene){bruhat, .spot = PLK_NO_SPOT}, pen, cr, size, NULL);
}

static void check_drawings(const PlkResult *result)
{
    g_autoptr(PlkBands) by_distance =
        plk_bands_of_list(result->instance, result->list, 0.1, NULL, NULL);
    g_autoptr(PlkBruhat) bruhat = plk_bruhat_new(result->instance, 0);

    assert_draws_within((PlkSize){540, 260}, draw_rings, by_distance);
    assert_draws_within((PlkSize){540, 130}, draw_bars, by_distance);
    assert_draws_within((PlkSize){420, 430}, draw_bruhat, bruhat);
}

static void test_pictures_fit_a_small_window(void)
{
    for_each_result(check_drawings);
}

static void draw_scene(gconstpointer scene, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_scene_draw(scene, pen, cr, size, NULL);
}

static const PlkSceneType *const scene_types[] = {
    &plk_network_scene, &plk_grid_scene,  &plk_lines_scene, &plk_space_scene,
    &plk_quadric_scene, &plk_sieve_scene, &plk_table_scene, &plk_bruhat_scene,
};

/* Each is drawn in a room of its own shape, so that no margin hides what sticks out. */
static void check_scenes(const PlkResult *result)
{
    g_autoptr(PlkPen) pen = plk_pen_new(plk_palette_get(PLK_THEME_LIGHT), 14);

    for (size_t i = 0; i < G_N_ELEMENTS(scene_types); i++) {
        g_autoptr(PlkScene) scene =
            plk_scene_new(scene_types[i], result, result->instance->part_count - 1);
        g_autoptr(GError) error = NULL;

        g_test_message("%s", scene->type->file_stem);
        g_assert_cmpint(plk_scene_compute(scene, NULL, &error), ==,
                        plk_scene_fits(scene->type, result));
        if (error) {
            g_autoptr(PlkResult) offered = result_of_example(scene->type->example);
            g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
            g_assert_true(plk_scene_fits(scene->type, offered));
            continue;
        }
        for (int staged = TRUE; staged >= FALSE; staged--) {
            scene->staged = staged;
            assert_draws_within(plk_scene_measure(scene, pen), draw_scene, scene);
        }
        for (scene->spot = 0; scene->spot < 330; scene->spot++) {
            g_autofree char *caption = plk_scene_describe(scene);
            g_assert_cmpuint(strlen(caption), >, 0);
            if (scene->type->choose)
                scene->type->choose(scene);
        }
    }
}

static void test_scenes_stay_within_their_size(void)
{
    const char *examples[] = {"first", "signs", "four", "shuffle", "spread", "erasure", "packet"};
    const char *texts[] = {
        "{\"format\": 1, \"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 1, \"e\": 0, \"received\": []}",
        "{\"format\": 1, \"q\": 2, \"n\": 10, \"k\": 5, \"delta\": 4, \"e\": 5, \"received\": []}",
        "{\"format\": 1, \"q\": 31, \"n\": 2, \"k\": 1, \"delta\": 1, \"e\": 1, \"received\": [[1, "
        "30]]}",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(examples) + G_N_ELEMENTS(texts); i++) {
        g_autoptr(PlkResult) result = i < G_N_ELEMENTS(examples)
                                          ? result_of_example(examples[i])
                                          : result_of_text(texts[i - G_N_ELEMENTS(examples)]);
        check_scenes(result);
    }
}

static void assert_covers(const PlkSceneType *type, const char *answer)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autoptr(PlkScene) scene = plk_scene_new(type, result, 0);

    g_assert_true(plk_scene_compute(scene, NULL, NULL));
    g_autofree char *open = plk_scene_describe(scene);
    scene->covered = TRUE;
    g_autofree char *covered = plk_scene_describe(scene);
    g_assert_nonnull(strstr(open, answer));
    g_assert_null(strstr(covered, answer));
}

static void test_covered_captions_keep_the_answer(void)
{
    assert_covers(&plk_network_scene, "2 candidate messages");
    assert_covers(&plk_grid_scene, "their distance is 2");
    assert_covers(&plk_lines_scene, "Lines in the ball: 19");
    assert_covers(&plk_quadric_scene, "35 of the 63");
    assert_covers(&plk_table_scene, "of 4");
    assert_covers(&plk_sieve_scene, "32 → 8 → 4 → 2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bands/bands-match-the-definition", test_bands_match_the_definition);
    g_test_add_func("/bands/costly-spectrum", test_costly_spectrum_gives_the_exact_rest);
    g_test_add_func("/bands/many-distances", test_many_distances_are_merged);
    g_test_add_func("/bruhat/zeroed-coordinates-are-the-ball",
                    test_zeroed_coordinates_are_the_ball);
    g_test_add_func("/bruhat/worked-example", test_hasse_diagram_of_the_worked_example);
    g_test_add_func("/geometry/pictures-fit", test_pictures_fit_a_small_window);
    g_test_add_func("/scenes/within-their-size", test_scenes_stay_within_their_size);
    g_test_add_func("/scenes/covered", test_covered_captions_keep_the_answer);
    return g_test_run();
}
