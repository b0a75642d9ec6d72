#include "ui/lesson/lesson.h"

#include <math.h>

#include "ui/lesson/author.h"

#define FEW_IN_WINDOW 4
#define FEW_ON_PAPER 24
#define FIRST_STEP_WITH_WORD 3

static const struct {
    const char *title;
    void (*write)(PlkAuthor *author);
} steps[PLK_LESSON_STEPS] = {
    {N_("The field"), plk_write_field},
    {N_("The matrix code"), plk_write_code},
    {N_("Lifting"), plk_write_lifting},
    {N_("The received space"), plk_write_received},
    {N_("Plücker coordinates"), plk_write_coordinates},
    {N_("Parity equations"), plk_write_parity},
    {N_("Ball equations"), plk_write_ball},
    {N_("Relations"), plk_write_relations},
    {N_("The list"), plk_write_list},
};

const char *plk_lesson_step_title(size_t step)
{
    return _(steps[step].title);
}

static void block_clear(gpointer data)
{
    PlkBlock *block = data;

    g_free(block->text);
    g_free(block->after);
    plk_matrix_free((PlkMatrix *)block->figure.matrix);
}

/* It depends on the code alone, so it gives nothing of the list away. */
static void choose_example(PlkAuthor *author)
{
    const PlkComponent *component = author->component;
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);

    author->word_is_of_alpha = component->gabidulin && message->columns > 1;
    if (component->dimension)
        plk_matrix_set(message, 0, author->word_is_of_alpha ? 1 : 0, 1);
    author->a = plk_component_encode(component, message);
    author->word = plk_component_lift(component, author->a);
    if (!author->result->list ||
        !plk_list_find(author->result->list, author->word, &author->word_index))
        author->word_index = G_MAXSIZE;
}

static PlkSystem *whole_system(const PlkResult *result, size_t part)
{
    PlkSystemChoices choices = {.relations = result->problem->system.relations,
                                .form = PLK_FORM_FULL};
    return plk_system_new(result->instance, part, &choices);
}

PlkLesson *plk_lesson_new(const PlkResult *result, size_t part, PlkNotation notation,
                          PlkLessonMedium medium, const PlkWork *work, GError **error)
{
    const PlkInstance *instance = result->instance;
    g_autoptr(PlkLesson) lesson = g_new0(PlkLesson, 1);
    g_autoptr(PlkSystem) system = whole_system(result, part);
    g_autoptr(GPtrArray) scraps = g_ptr_array_new_with_free_func(g_free);
    PlkAuthor author = {
        .result = result,
        .instance = instance,
        .spec = &instance->code->spec,
        .field = instance->field,
        .part = &instance->parts[part],
        .component = instance->parts[part].component,
        .system = system,
        .notation = notation,
        .medium = medium,
        .few = medium == PLK_LESSON_PAPER ? FEW_ON_PAPER : FEW_IN_WINDOW,
        .scraps = scraps,
    };

    lesson->result = plk_result_ref(result);
    lesson->part = part;
    choose_example(&author);
    for (size_t i = 0; i < PLK_LESSON_STEPS && plk_work_check(work, NULL); i++) {
        author.step = &lesson->steps[i];
        author.step->title = plk_lesson_step_title(i);
        author.step->blocks = g_array_new(FALSE, TRUE, sizeof(PlkBlock));
        g_array_set_clear_func(author.step->blocks, block_clear);
        author.step->codeword = i >= FIRST_STEP_WITH_WORD ? author.word_index : G_MAXSIZE;
        author.answering = FALSE;
        steps[i].write(&author);
    }
    plk_matrix_free(author.a);
    plk_matrix_free(author.word);
    return plk_work_check(work, error) ? g_steal_pointer(&lesson) : NULL;
}

void plk_lesson_free(PlkLesson *lesson)
{
    for (size_t i = 0; i < PLK_LESSON_STEPS; i++) {
        g_clear_pointer(&lesson->steps[i].blocks, g_array_unref);
        g_free(lesson->steps[i].coordinate);
    }
    plk_result_unref(lesson->result);
    g_free(lesson);
}

PlkSize plk_block_draw_matrix(const PlkBlock *block, PlkPen *pen, cairo_t *cr, double x, double y,
                              double width)
{
    PlkMatrixFigure figure = block->figure;
    double gap = 0.4 * plk_pen_em(pen);
    double line = plk_pen_line_height(pen);
    double before = MIN(plk_pen_text_width(pen, block->text, PLK_TEXT_MATH), width / 2);
    double after =
        block->after ? MIN(plk_pen_text_width(pen, block->after, PLK_TEXT_MATH), width / 3) : 0;

    /* Short of the whole corner, so that a cut always shows as dots. */
    plk_figure_fit(&figure, pen, width - before - after - (block->after ? 2 : 1) * gap, INFINITY);
    figure.max_rows = figure.small ? 8 : PLK_CORNER_ROWS - 1;
    figure.max_columns = MIN(figure.max_columns, PLK_CORNER_COLUMNS - 1);
    PlkSize size = plk_figure_measure(&figure, pen);
    gboolean cut = block->rows > figure.max_rows || block->columns > figure.max_columns;
    double right = x + before + gap + size.width;

    if (cr) {
        double middle = y + size.height / 2;
        g_autofree char *extent = g_strdup_printf("%zu × %zu", block->rows, block->columns);
        plk_pen_text_fitted(pen, cr, x, middle, before + 2, block->text, PLK_TEXT_MATH, NULL);
        plk_figure_draw(&figure, pen, cr, x + before + gap, y);
        if (block->after)
            plk_pen_text_fitted(pen, cr, right + gap, middle, after + 2, block->after,
                                PLK_TEXT_MATH, NULL);
        if (cut)
            plk_pen_text(pen, cr, right, y + size.height + 0.4 * line, extent,
                         PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &plk_pen_palette(pen)->dim);
    }
    return (PlkSize){right - x + (block->after ? gap + after : 0),
                     size.height + (cut ? 0.8 * line : 0)};
}

char *plk_block_describe_matrix(const PlkBlock *block)
{
    const PlkMatrix *corner = block->figure.matrix;
    g_autofree char *entries = plk_figure_describe(&block->figure);

    if (corner->rows < block->rows || corner->columns < block->columns)
        return g_strdup_printf(_("%s a %zu × %zu matrix"), block->text, block->rows,
                               block->columns);
    return g_strjoin(" ", block->text, entries, block->after, NULL);
}
