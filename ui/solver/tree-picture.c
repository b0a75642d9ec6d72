/* The search tree, from the top down. What the run has not reached yet is faint. */
#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "ui/solver/pictures.h"
#include "ui/solver/tree-layout.h"

#define SMALL_TREE 64

/* In em. */
#define RADIUS 0.55
#define LEAST_SLOT 1.45
#define LABEL_SLOT 6.5
#define LABEL_GAP 1.0
#define WIDEST_SLOT 9
#define LEAST_LEVEL 2.0
#define TALLEST_LEVEL 5.5
#define MARGIN 0.9
#define COUNT_ROOM 1.1 /* below the last level */

typedef struct {
    const PlkFrame *frame;
    PlkNotation notation;
    PlkPen *pen;
    const PlkPalette *palette;
    cairo_t *cr;
    GArray *items;
    double em;
    double left;
    double top;
    double slot;
    double level;
    double width;
    double magnification;
} Scene;

static const PlkTreeItem *item_at(const Scene *scene, size_t index)
{
    return &g_array_index(scene->items, PlkTreeItem, index);
}

static const PlkTraceNode *node_of(const Scene *scene, const PlkTreeItem *item)
{
    return &scene->frame->run->trace->nodes[item->node];
}

static double x_of(const Scene *scene, const PlkTreeItem *item)
{
    return round(scene->left + scene->slot * ((double)item->first_slot + (double)item->slots / 2));
}

static double y_of(const Scene *scene, const PlkTreeItem *item)
{
    return round(scene->top + scene->level * (double)item->level);
}

static gboolean is_reached(const Scene *scene, const PlkTreeItem *item)
{
    return node_of(scene, item)->first_step <= scene->frame->index;
}

static GdkRGBA ink_of(const Scene *scene, const PlkTreeItem *item)
{
    if (item->on_path)
        return scene->palette->accent;
    return is_reached(scene, item) ? scene->palette->dim
                                   : plk_colour_with_alpha(&scene->palette->dim, 0.5);
}

static void draw_edge(const Scene *scene, const PlkTreeItem *item)
{
    const PlkTreeItem *parent = item_at(scene, item->parent);
    const GdkRGBA ink = ink_of(scene, item);
    const double dash = 0.22 * scene->em;
    cairo_t *cr = scene->cr;

    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_set_line_width(cr, scene->em * (item->on_path ? 0.16 : 0.08));
    cairo_set_dash(cr, &dash, !is_reached(scene, item), 0);
    cairo_move_to(cr, x_of(scene, parent), y_of(scene, parent));
    cairo_line_to(cr, x_of(scene, item), y_of(scene, item));
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void draw_outcome(const Scene *scene, double x, double y, gboolean is_solution)
{
    const double unit = 0.26 * scene->em;
    cairo_t *cr = scene->cr;

    gdk_cairo_set_source_rgba(cr, is_solution ? &scene->palette->good : &scene->palette->bad);
    cairo_arc(cr, x, y, RADIUS * scene->em, 0, 2 * G_PI);
    cairo_fill(cr);
    if (is_solution) {
        cairo_move_to(cr, x - unit, y);
        cairo_line_to(cr, x - 0.25 * unit, y + 0.8 * unit);
        cairo_line_to(cr, x + 1.1 * unit, y - 0.8 * unit);
    } else {
        for (int side = -1; side <= 1; side += 2) {
            cairo_move_to(cr, x - 0.85 * unit, y - 0.85 * unit * side);
            cairo_line_to(cr, x + 0.85 * unit, y + 0.85 * unit * side);
        }
    }
    gdk_cairo_set_source_rgba(cr, &scene->palette->background);
    cairo_set_line_width(cr, 0.13 * scene->em);
    cairo_stroke(cr);
}

/* A circle; or a triangle for a subtree that is folded, and a square for folded siblings. */
static void draw_plain_node(const Scene *scene, const PlkTreeItem *item, double x, double y)
{
    const double radius = 0.7 * RADIUS * scene->em;
    const GdkRGBA ink = ink_of(scene, item);
    cairo_t *cr = scene->cr;

    if (item->stands_for) {
        cairo_rectangle(cr, x - radius, y - radius, 2 * radius, 2 * radius);
    } else if (!item->is_open && plk_run_child_count(scene->frame->run, item->node)) {
        cairo_move_to(cr, x, y - radius);
        cairo_line_to(cr, x + 1.2 * radius, y + 1.3 * radius);
        cairo_line_to(cr, x - 1.2 * radius, y + 1.3 * radius);
        cairo_close_path(cr);
    } else {
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    }
    gdk_cairo_set_source_rgba(cr, is_reached(scene, item) ? &ink : &scene->palette->background);
    cairo_fill_preserve(cr);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_set_line_width(cr, 0.08 * scene->em);
    cairo_stroke(cr);
}

/* With d unknowns still free, one leaf is q^d solutions. */
static void draw_count(const Scene *scene, const PlkTraceNode *node, double x, double y)
{
    const PlkTrace *trace = scene->frame->run->trace;
    const size_t free_unknowns = trace->steps[node->last_step].unknowns_left;
    if (node->outcome != PLK_STEP_SOLUTION || !free_unknowns)
        return;
    g_autoptr(GString) count = g_string_new(NULL);
    g_string_printf(count, "%u", plk_system_field(trace->system)->q);
    if (free_unknowns > 1)
        plk_append_superscript(count, free_unknowns);
    plk_pen_text_fitted(scene->pen, scene->cr, x, y + (RADIUS + 0.8) * scene->em, scene->slot,
                        count->str, PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &scene->palette->good);
}

static void draw_node(const Scene *scene, const PlkTreeItem *item, PlkSpots *spots)
{
    const PlkTraceNode *node = node_of(scene, item);
    const double x = x_of(scene, item);
    const double y = y_of(scene, item);
    const double reach = (RADIUS + 0.2) * scene->em;

    if (!item->stands_for && item->node == scene->frame->step->node) {
        cairo_arc(scene->cr, x, y, reach, 0, 2 * G_PI);
        gdk_cairo_set_source_rgba(scene->cr, &scene->palette->background);
        cairo_fill_preserve(scene->cr);
        gdk_cairo_set_source_rgba(scene->cr, &scene->palette->accent);
        cairo_set_line_width(scene->cr, 0.13 * scene->em);
        cairo_stroke(scene->cr);
    }
    if (!item->stands_for && node->outcome != PLK_STEP_BRANCH &&
        node->last_step <= scene->frame->index) {
        draw_outcome(scene, x, y, node->outcome == PLK_STEP_SOLUTION);
        draw_count(scene, node, x, y);
    } else {
        draw_plain_node(scene, item, x, y);
    }
    const double scale = scene->magnification;
    plk_spots_add(
        spots, item->node,
        (PlkRect){scale * (x - reach), scale * (y - reach), scale * 2 * reach, scale * 2 * reach});
}

static char *label_of(const Scene *scene, const PlkTreeItem *item)
{
    if (item->stands_for)
        return g_strdup_printf("+%zu", item->stands_for);
    return plk_trace_node_label(scene->frame->run->trace, item->node, scene->notation);
}

/* On the edge above the node, where there is room; on the path there always is. */
static void draw_label(const Scene *scene, const PlkTreeItem *item)
{
    const guint style = PLK_TEXT_MATH | PLK_TEXT_SMALL | PLK_TEXT_CENTRE;
    g_autofree char *label = label_of(scene, item);
    const double room = scene->slot * (double)item->slots - LABEL_GAP * scene->em;
    const double natural = plk_pen_text_width(scene->pen, label, style);
    const double width = MIN(natural, item->on_path ? MAX(room, 12 * scene->em) : room);
    if (width < MIN(natural, 6 * scene->em))
        return;

    const double rise = MAX(0.36 * scene->level, 1.05 * scene->em);
    const double lean =
        (x_of(scene, item_at(scene, item->parent)) - x_of(scene, item)) * rise / scene->level;
    const double play = MAX(room - width, 0) / 2;
    const double x = CLAMP(x_of(scene, item) + CLAMP(lean, -play, play), width / 2,
                           MAX(scene->width - width / 2, width / 2));
    const double y = y_of(scene, item) - rise;
    const GdkRGBA *ink = is_reached(scene, item) ? NULL : &scene->palette->dim;

    gdk_cairo_set_source_rgba(scene->cr, &scene->palette->background);
    plk_rounded_rectangle(
        scene->cr, (PlkRect){x - width / 2 - 2, y - 0.5 * scene->em, width + 4, 1.1 * scene->em},
        0.3 * scene->em);
    cairo_fill(scene->cr);
    plk_pen_text_fitted(scene->pen, scene->cr, x, y, width, label, style,
                        item->on_path ? &scene->palette->accent : ink);
}

static void draw_root_remark(const Scene *scene)
{
    const PlkTreeItem *top = item_at(scene, 0);
    const size_t depth = node_of(scene, top)->depth;
    g_autofree char *remark = NULL;
    if (depth)
        remark = g_strdup_printf(ngettext("%zu level above", "%zu levels above", depth), depth);
    else if (scene->items->len == 1 && scene->frame->run->trace->complete)
        remark = g_strdup(_("no branching is needed"));
    if (remark)
        plk_pen_text(scene->pen, scene->cr, x_of(scene, top) + 1.2 * scene->em,
                     y_of(scene, top) - (depth ? 0.3 * scene->em : 0), remark, PLK_TEXT_SMALL,
                     &scene->palette->dim);
}

/* With room for every label. A lone root has a remark beside it. */
static PlkSize natural_size(const PlkRun *run, double em)
{
    size_t depth = 0;
    for (size_t node = 0; node < MIN(run->trace->node_count, SMALL_TREE); node++)
        depth = MAX(depth, run->trace->nodes[node].depth);
    const double slots = depth ? (double)MAX(run->leaves[0], 3) : 4;
    return (PlkSize){slots * LABEL_SLOT * em, (double)(depth + 1) * 2 * LEAST_LEVEL * em};
}

void plk_tree_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                           PlkSize size, PlkSpots *spots)
{
    const double em = plk_pen_em(pen);
    const PlkSize room = size;
    cairo_save(cr);
    size = plk_magnify(cr, room, natural_size(frame->run, em));

    const double height = MAX(size.height - (2 * MARGIN + COUNT_ROOM) * em, 1);
    g_autoptr(GArray) items =
        plk_tree_layout(frame->run, frame->step->node, (size_t)(size.width / (LEAST_SLOT * em)),
                        1 + (size_t)(height / (LEAST_LEVEL * em)));
    Scene scene = {frame, notation, pen, plk_pen_palette(pen), cr, items, em, .width = size.width};

    size_t depth = 0;
    for (size_t i = 0; i < items->len; i++)
        depth = MAX(depth, item_at(&scene, i)->level);
    const double slots = (double)item_at(&scene, 0)->slots;
    scene.slot = MIN(size.width / slots, WIDEST_SLOT * em);
    scene.level = MIN(height / (double)MAX(depth, 1), TALLEST_LEVEL * em);
    scene.left = (size.width - scene.slot * slots) / 2;
    scene.top = (size.height - COUNT_ROOM * em - scene.level * (double)depth) / 2;

    scene.magnification = room.width / size.width;

    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (size_t i = 1; i < items->len; i++)
        draw_edge(&scene, item_at(&scene, i));
    /* The path comes last, on top of the other labels. */
    for (gboolean on_path = FALSE; on_path <= TRUE; on_path++)
        for (size_t i = 1; i < items->len; i++)
            if (item_at(&scene, i)->on_path == on_path)
                draw_label(&scene, item_at(&scene, i));
    for (size_t i = 0; i < items->len; i++)
        draw_node(&scene, item_at(&scene, i), spots);
    draw_root_remark(&scene);
    cairo_restore(cr);
}
