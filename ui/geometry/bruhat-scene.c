/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "core/base/error.h"
#include "ui/geometry/bruhat.h"
#include "ui/geometry/sketch.h"

typedef struct {
    PlkBruhat *bruhat;
    PlkMatrix *values; /* in the basis T, of the scene's subspace */
    char *values_name;
} Model;

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    Model *model = g_new0(Model, 1);

    model->bruhat = plk_bruhat_new(scene->result->instance, scene->part);
    if (scene->subspace) {
        model->values = plk_bruhat_values(model->bruhat, scene->subspace);
        model->values_name = plk_scene_name(scene, scene->subspace);
    }
    return model;
}

static void model_free(gpointer data)
{
    Model *model = data;

    plk_bruhat_free(model->bruhat);
    plk_matrix_free(model->values);
    g_free(model->values_name);
    g_free(model);
}

static PlkBruhatScene diagram_of(const PlkScene *scene)
{
    const Model *model = scene->model;

    return (PlkBruhatScene){model->bruhat,   scene->notation,   model->values, model->values_name,
                            scene->equation, scene->coordinate, scene->spot};
}

static PlkSize measure(const PlkScene *scene, PlkPen *pen)
{
    const PlkBruhat *bruhat = ((const Model *)scene->model)->bruhat;
    double levels = (double)(bruhat->node_count ? bruhat->level_count : bruhat->layer_count);
    double widest = 1;

    for (size_t i = 0; i < bruhat->node_count; i++)
        widest = MAX(widest, 2 * fabs(bruhat->nodes[i].across) + 1);
    return (PlkSize){CLAMP(11 * widest, 28, 76), CLAMP(3 * levels + 2, 25, 36)};
}

static void draw(const PlkSketch *sketch)
{
    PlkBruhatScene diagram = diagram_of(sketch->scene);

    plk_bruhat_draw(&diagram, sketch->pen, sketch->cr,
                    (PlkSize){sketch->size.width * sketch->em, sketch->size.height * sketch->em},
                    sketch->spots);
}

static char *describe(const PlkScene *scene)
{
    PlkBruhatScene diagram = diagram_of(scene);

    return plk_bruhat_describe(&diagram);
}

static PlkSceneChoice choose(const PlkScene *scene)
{
    const PlkBruhat *bruhat = ((const Model *)scene->model)->bruhat;
    const PlkEquation *equation =
        scene->spot < bruhat->node_count ? bruhat->nodes[scene->spot].equation : NULL;

    return (PlkSceneChoice){.equation = equation ? &equation->id : scene->equation};
}

const PlkSceneType plk_bruhat_scene = {
    .title = N_("Bruhat order"),
    .save_label = N_("Save the Bruhat order"),
    .file_stem = "bruhat-order",
    .example = "first",
    .size = {48, 36},
    .compute = compute,
    .free_model = model_free,
    .draw = draw,
    .describe = describe,
    .measure = measure,
    .choose = choose,
};
