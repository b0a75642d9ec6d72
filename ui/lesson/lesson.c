#include "ui/lesson/lesson.h"

#include "ui/channel/network-picture.h"
#include "ui/lesson/author.h"

#define FEW_ON_SCREEN 3
#define FEW_ON_PAPER 24

static const struct {
    const char *title;
    void (*write)(PlkAuthor *author);
    const PlkSceneType *picture;
    const char *chapter;
} steps[PLK_LESSON_STEPS] = {
    {N_("The network"), plk_write_network, &plk_network_scene, N_("The Code")},
    {N_("Lifting"), plk_write_lifting, NULL, NULL},
    {N_("Distance"), plk_write_distance, NULL, NULL},
    {N_("The field"), plk_write_field, NULL, NULL},
    {N_("From a message to a codeword"), plk_write_code, NULL, NULL},
    {N_("The whole code"), plk_write_whole_code, &plk_table_scene, NULL},
    {N_("The received space"), plk_write_received, &plk_grid_scene, NULL},
    {N_("What we look for"), plk_write_task, NULL, NULL},
    {N_("Plücker coordinates"), plk_write_coordinates, NULL, N_("The Equations")},
    {N_("Another basis"), plk_write_other_basis, NULL, NULL},
    {N_("The matrix among its minors"), plk_write_entries, NULL, NULL},
    {N_("Parity equations"), plk_write_parity, NULL, NULL},
    {N_("The ball"), plk_write_ball, &plk_space_scene, NULL},
    {N_("The ball as a determinant"), plk_write_determinant, NULL, NULL},
    {N_("The ball for any radius"), plk_write_any_ball, NULL, NULL},
    {N_("Solving the linear equations"), plk_write_linear_solutions, NULL, N_("The Solutions")},
    {N_("Why a relation is needed"), plk_write_relations, NULL, NULL},
    {N_("Subspaces as points"), plk_write_points, &plk_quadric_scene, NULL},
    {N_("The sieve"), plk_write_sieve, &plk_sieve_scene, NULL},
    {N_("Back to the messages"), plk_write_messages, NULL, NULL},
};

const char *plk_lesson_step_title(size_t step)
{
    return _(steps[step].title);
}

const char *plk_lesson_chapter_title(size_t step)
{
    return steps[step].chapter ? _(steps[step].chapter) : NULL;
}

static PlkSystem *whole_system(const PlkResult *result, size_t part)
{
    PlkSystemChoices choices;

    plk_choices_init(&choices);
    choices.relations = result->problem->system.relations;
    PlkSystem *system = plk_system_new(result->instance, part, &choices);
    plk_choices_clear(&choices);
    return system;
}

static PlkScene *compute_picture(const PlkLesson *lesson, const PlkSceneType *type,
                                 const PlkWork *work)
{
    if (!type || !plk_scene_fits(type, lesson->result))
        return NULL;

    g_autoptr(PlkScene) scene = plk_scene_new(type, lesson->result, lesson->part);
    scene->subspace = plk_matrix_copy(lesson->word);
    return plk_scene_compute(scene, work, NULL) ? g_steal_pointer(&scene) : NULL;
}

PlkLesson *plk_lesson_new(const PlkResult *result, size_t part, PlkNotation notation,
                          PlkLessonMedium medium, const PlkWork *work, GError **error)
{
    const PlkInstance *instance = result->instance;
    g_autoptr(PlkLesson) lesson = g_new0(PlkLesson, 1);
    g_autoptr(PlkSystem) system = whole_system(result, part);
    g_autoptr(GPtrArray) kept_texts = g_ptr_array_new_with_free_func(g_free);
    PlkAuthor author = {
        .result = result,
        .instance = instance,
        .field = instance->field,
        .n = instance->code->spec.n,
        .k = instance->code->spec.k,
        .part = plk_instance_part(instance, part),
        .component = instance->parts[part].component,
        .system = system,
        .notation = notation,
        .medium = medium,
        .few = medium == PLK_LESSON_PAPER ? FEW_ON_PAPER : FEW_ON_SCREEN,
        .work = work,
        .kept_texts = kept_texts,
    };

    lesson->result = plk_result_ref(result);
    lesson->part = part;
    author.word = lesson->word = plk_author_example(&author, plk_author_has_alpha(&author));
    for (size_t i = 0; i < PLK_LESSON_STEPS && plk_work_check(work, NULL); i++) {
        author.step = &lesson->steps[i];
        author.step->title = plk_lesson_step_title(i);
        author.step->blocks = g_array_new(FALSE, TRUE, sizeof(PlkBlock));
        g_array_set_clear_func(author.step->blocks, plk_block_clear);
        author.step->picture = compute_picture(lesson, steps[i].picture, work);
        if (author.step->picture) {
            author.step->picture->notation = notation;
            author.step->picture->staged = medium == PLK_LESSON_SCREEN;
        }
        steps[i].write(&author);
    }
    g_clear_pointer(&author.linear_solutions, plk_solutions_unref);
    return plk_work_check(work, error) ? g_steal_pointer(&lesson) : NULL;
}

void plk_lesson_free(PlkLesson *lesson)
{
    for (size_t i = 0; i < PLK_LESSON_STEPS; i++) {
        g_clear_pointer(&lesson->steps[i].blocks, g_array_unref);
        g_clear_pointer(&lesson->steps[i].picture, plk_scene_free);
        g_free(lesson->steps[i].coordinate);
    }
    plk_matrix_free(lesson->word);
    plk_result_unref(lesson->result);
    g_free(lesson);
}

char *plk_block_describe(const PlkBlock *block)
{
    if (block->kind != PLK_BLOCK_MATRIX)
        return g_strdup(block->text);
    if (plk_figure_rows(&block->figure) < block->rows ||
        plk_figure_columns(&block->figure) < block->columns)
        return g_strdup_printf(_("%s a %zu × %zu matrix"), block->text, block->rows,
                               block->columns);

    g_autofree char *entries = plk_figure_describe(&block->figure);
    return g_strstrip(g_strjoin(" ", block->text, entries, block->after, NULL));
}
