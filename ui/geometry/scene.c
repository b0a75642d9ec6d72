/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/scene.h"

#include "core/space/subspace.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/sketch.h"

gboolean plk_scene_fits(const PlkSceneType *type, const PlkResult *result)
{
    return result->instance && (result->list || !type->needs_list) &&
           (!type->check || type->check(result->instance->code, NULL));
}

PlkScene *plk_scene_new(const PlkSceneType *type, const PlkResult *result, size_t part)
{
    PlkScene scene = {type, plk_result_ref(result), part, .spot = PLK_NO_SPOT};

    return g_memdup2(&scene, sizeof scene);
}

void plk_scene_free(PlkScene *scene)
{
    if (scene->model)
        scene->type->free_model(scene->model);
    if (scene->memory)
        scene->type->forget(scene->memory);
    plk_matrix_free(scene->subspace);
    plk_result_unref(scene->result);
    g_free(scene);
}

gboolean plk_scene_compute(PlkScene *scene, const PlkWork *work, GError **error)
{
    const PlkResult *result = scene->result;

    if (!result->instance || (scene->type->needs_list && !result->list)) {
        g_set_error_literal(error, PLK_ERROR, PLK_ERROR_INVALID, "The result has no list to draw.");
        return FALSE;
    }
    if (scene->subspace) {
        g_autoptr(PlkMatrix) rows = scene->subspace;
        scene->subspace = plk_matrix_rref(result->instance->field, rows);
    }
    scene->model = scene->type->compute(scene, work, error);
    return scene->model != NULL;
}

PlkSize plk_scene_measure(const PlkScene *scene, PlkPen *pen)
{
    PlkSize size = scene->type->measure ? scene->type->measure(scene, pen) : scene->type->size;

    return (PlkSize){size.width * plk_pen_em(pen), size.height * plk_pen_em(pen)};
}

static double factor_of(PlkSize size, PlkSize room)
{
    return MIN(room.width / size.width, room.height / size.height);
}

void plk_scene_draw(const PlkScene *scene, PlkPen *pen, cairo_t *cr, PlkSize room, PlkSpots *spots)
{
    double em = plk_pen_em(pen);
    PlkSize size = plk_scene_measure(scene, pen);
    PlkSize upright = {scene->type->upright_size.width * em, scene->type->upright_size.height * em};
    PlkScene shown = *scene;

    shown.is_upright = upright.width > 0 && factor_of(upright, room) > factor_of(size, room);
    size = shown.is_upright ? upright : size;
    double factor = factor_of(size, room);
    PlkSketch sketch = {
        &shown, plk_pen_palette(pen), pen, cr, spots, em, {size.width / em, size.height / em}};

    if (factor <= 0)
        return;
    cairo_save(cr);
    cairo_translate(cr, (room.width - factor * size.width) / 2,
                    (room.height - factor * size.height) / 2);
    cairo_scale(cr, factor, factor);
    cairo_new_path(cr);
    scene->type->draw(&sketch);
    cairo_restore(cr);
}

char *plk_scene_describe(const PlkScene *scene)
{
    return scene->type->describe(scene);
}

double plk_scene_phase(const PlkScene *scene, double start, double end)
{
    double share = CLAMP((1 - scene->remaining - start) / (end - start), 0, 1);

    return scene->remaining > 0 ? share * share * (3 - 2 * share) : 1;
}

char *plk_scene_name(const PlkScene *scene, const PlkMatrix *rref)
{
    size_t index = 0;

    if (!plk_matrix_equal(rref, scene->followed) && scene->result->list &&
        plk_list_find(scene->result->list, rref, &index))
        return plk_indexed_text("U", index + 1);
    return g_strdup("U");
}
