/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/slide.h"

#include "ui/channel/network-picture.h"
#include "ui/export/panel.h"
#include "ui/lesson/pictures.h"

static PlkScene *scene_new(const PlkSlide *slide, const PlkSlideOrder *order,
                           const PlkSceneType *type)
{
    PlkScene *scene = plk_scene_new(type, slide->result, slide->part);

    scene->subspace = plk_matrix_copy(slide->word);
    scene->followed = slide->mentions.word ? slide->word : NULL;
    scene->notation = order->notation;
    scene->staged = order->medium == PLK_MEDIUM_SCREEN;
    return scene;
}

/* The network must show how R came from U, and from no other word. */
static PlkNetwork *network_of(const PlkSlide *slide, const PlkSlideOrder *order)
{
    const PlkInstance *instance = slide->result->instance;

    return order->network ? plk_network_copy(order->network)
                          : plk_network_explain(instance->field, slide->word, instance->space);
}

static PlkScene *first_suitable_picture(const PlkSlide *slide, const PlkSlideOrder *order,
                                        const PlkWork *work)
{
    if (slide->step->image) {
        PlkScene *scene = scene_new(slide, order, &plk_image_scene);
        scene->model = plk_image_model_new(slide->step->image, slide->step->image_description);
        return scene;
    }
    for (char **name = slide->step->pictures; name && *name; name++) {
        const PlkSceneType *type = plk_picture_type(*name);
        if (!plk_scene_fits(type, slide->result))
            continue;

        g_autoptr(PlkScene) scene = scene_new(slide, order, type);
        if (type == &plk_network_scene && !(scene->memory = network_of(slide, order)))
            continue;
        if (plk_scene_compute(scene, work, NULL))
            return g_steal_pointer(&scene);
    }
    return NULL;
}

static void mark_question(PlkSlide *slide)
{
    slide->question = slide->answer;
    for (size_t i = slide->answer; plk_slide_has_answer(slide) && i-- > 0;) {
        PlkPiece *piece = plk_prose_piece(slide->prose, i);
        if (piece->kind == PLK_PIECE_TEXT && !piece->level) {
            piece->is_question = TRUE;
            slide->question = i;
            return;
        }
    }
}

static gboolean is_live(const PlkProse *prose)
{
    for (guint i = 0; i < prose->len; i++) {
        const PlkPiece *piece = plk_prose_piece(prose, i);
        for (guint j = 0; j < piece->phrases->len; j++)
            if (plk_piece_phrase(piece, j)->style & PLK_PHRASE_VALUE)
                return TRUE;
        if (piece->conditions || (piece->entries && is_live(piece->entries)))
            return TRUE;
    }
    return FALSE;
}

static void say_what_is_missing(PlkSlide *slide)
{
    const char *absence = plk_result_absence(slide->result);

    if (absence) {
        PlkPiece *piece = plk_prose_start(slide->prose, PLK_PIECE_TEXT);
        plk_piece_append(piece, (PlkPhrase){(char *)absence, .style = PLK_PHRASE_EMPHASIS});
        plk_piece_finish(piece);
    }
}

static void fill(PlkSlide *slide, PlkFacts *facts)
{
    const PlkLectureStep *step = slide->step;
    g_autoptr(PlkProse) heading = plk_prose_new();

    plk_facts_fill(facts, step->heading, heading);
    slide->title = g_strdup(plk_prose_piece(heading, 0)->text);
    if (!facts && (is_live(step->told) || is_live(step->answer))) {
        say_what_is_missing(slide);
        slide->question = slide->answer = slide->prose->len;
        return;
    }
    plk_facts_fill(facts, step->told, slide->prose);
    slide->answer = slide->prose->len;
    plk_facts_fill(facts, step->answer, slide->prose);
    if (facts) {
        slide->mentions = *plk_facts_mentions(facts);
        slide->mentions.coordinate =
            g_memdup2(slide->mentions.coordinate, slide->word->rows * sizeof(size_t));
    }

    gboolean has_answer = plk_slide_has_answer(slide);
    if (slide->mentions.missing)
        say_what_is_missing(slide);
    slide->answer = has_answer ? slide->answer : slide->prose->len;
    mark_question(slide);
    plk_facts_fill(facts, step->notes, slide->notes);
    plk_facts_fill(facts, step->suggestion, slide->suggestion);
}

static PlkFacts *follow_word(PlkSlide *slide, const PlkSlideOrder *order, const PlkWork *work)
{
    const PlkResult *result = order->result;
    const PlkMatrix *wanted = order->network ? order->network->sent : order->word;
    const PlkCode *code = result->instance->code;
    gboolean fits = wanted && wanted->rows == code->spec.k && wanted->columns == code->spec.n;
    g_autoptr(PlkMatrix) message = fits ? plk_code_message(code, wanted, NULL) : NULL;

    slide->word =
        message ? plk_matrix_copy(wanted) : plk_likely_sent_word(result->instance, result->list);
    plk_matrix_free(plk_code_message(code, slide->word, &slide->part));
    return plk_facts_new(&(PlkSubject){result->problem, result->instance, result->list, slide->word,
                                       order->notation, order->medium, work});
}

PlkSlide *plk_slide_new(const PlkSlideOrder *order, const PlkWork *work, GError **error)
{
    g_autoptr(PlkSlide) slide = g_new0(PlkSlide, 1);

    slide->lecture = plk_lecture_ref(order->lecture);
    slide->step = plk_lecture_step(order->lecture, order->index);
    slide->index = order->index;
    slide->result = plk_result_ref(order->result);
    slide->prose = plk_prose_new();
    slide->notes = plk_prose_new();
    slide->suggestion = plk_prose_new();

    g_autoptr(PlkFacts) facts = order->result->instance ? follow_word(slide, order, work) : NULL;
    fill(slide, facts);
    slide->picture = first_suitable_picture(slide, order, work);
    return plk_work_check(work, error) ? g_steal_pointer(&slide) : NULL;
}

void plk_slide_free(PlkSlide *slide)
{
    g_clear_pointer(&slide->picture, plk_scene_free);
    g_free(slide->mentions.coordinate);
    g_free(slide->title);
    g_ptr_array_unref(slide->prose);
    g_ptr_array_unref(slide->notes);
    g_ptr_array_unref(slide->suggestion);
    plk_matrix_free(slide->word);
    plk_result_unref(slide->result);
    plk_lecture_unref(slide->lecture);
    g_free(slide);
}
