#include <math.h>

#include "core/base/error.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/bruhat.h"

typedef struct {
    const PlkBruhatScene *scene;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    double em;
    PlkSize room;
    PlkSize pitch;
    PlkSize node;
    PlkTextStyle style;
    gboolean named;  /* the nodes have room for their names */
    gboolean valued; /* and for " = 0" */
} Diagram;

typedef enum {
    LOOK_FREE,
    LOOK_ZERO,
    LOOK_NON_ZERO, /* at the subspace on show */
    LOOK_BROKEN,   /* the same, where the ball asks for zero */
} Look;

static PlkElement value_at(const PlkBruhatScene *scene, size_t node)
{
    return scene->values ? scene->values->entries[node] : 0;
}

static Look look_of(const PlkBruhatScene *scene, size_t node)
{
    if (scene->bruhat->nodes[node].equation)
        return value_at(scene, node) ? LOOK_BROKEN : LOOK_ZERO;
    return value_at(scene, node) ? LOOK_NON_ZERO : LOOK_FREE;
}

static gboolean is_lit(const PlkBruhatScene *scene, size_t index)
{
    const PlkEquation *equation = scene->bruhat->nodes[index].equation;
    const PlkEquationId *selected = scene->equation;
    PlkUnknown unknown;

    if (index == scene->spot)
        return TRUE;
    if (!equation)
        return FALSE;
    if (selected && selected->kind == PLK_KIND_BALL &&
        selected->component == equation->id.component && selected->index == equation->id.index)
        return TRUE;
    return scene->coordinate &&
           plk_system_find_unknown(scene->bruhat->system, scene->coordinate, &unknown) &&
           plk_polynomial_uses(equation->polynomial, unknown);
}

static void lay_out(Diagram *diagram)
{
    const PlkBruhat *bruhat = diagram->scene->bruhat;
    double em = diagram->em;
    double widest = 1;

    for (size_t i = 0; i < bruhat->node_count; i++)
        widest = MAX(widest, 2 * fabs(bruhat->nodes[i].across) + 1);
    diagram->pitch = (PlkSize){MIN(diagram->room.width / widest, 11 * em),
                               MIN(diagram->room.height / (double)bruhat->level_count, 6.5 * em)};
    diagram->style = PLK_TEXT_MATH | PLK_TEXT_CENTRE;
    if (diagram->pitch.height > 4 * em && diagram->pitch.width > 9 * em)
        diagram->style |= PLK_TEXT_LARGE;

    const char *longest = bruhat->nodes[bruhat->node_count - 1].name;
    if (diagram->pitch.height < 2 * em ||
        plk_pen_text_width(diagram->pen, longest, diagram->style) + em > diagram->pitch.width)
        diagram->style |= PLK_TEXT_SMALL;
    double name = plk_pen_text_width(diagram->pen, longest, diagram->style);
    double value = plk_pen_text_width(diagram->pen, " ≠ 0", diagram->style);
    double height =
        MIN(diagram->style & PLK_TEXT_LARGE ? 2.2 * em : 1.7 * em,
            MAX(0.64 * diagram->pitch.height, MIN(1.1 * em, 0.85 * diagram->pitch.height)));

    diagram->named = height > em && name + 0.7 * em <= diagram->pitch.width;
    diagram->valued = diagram->named && name + value + 2.4 * em <= diagram->pitch.width;
    if (diagram->valued)
        diagram->node = (PlkSize){name + value + 1.2 * em, height};
    else if (diagram->named)
        diagram->node = (PlkSize){MIN(name + em, diagram->pitch.width - 0.2 * em), height};
    else
        diagram->node.width = diagram->node.height = MIN(MIN(height, em), diagram->pitch.width);
}

static PlkRect node_rect(const Diagram *diagram, size_t index)
{
    const PlkBruhat *bruhat = diagram->scene->bruhat;
    const PlkBruhatNode *node = &bruhat->nodes[index];

    double up = (double)node->level - (double)(bruhat->level_count - 1) / 2;

    return (PlkRect){(diagram->room.width - diagram->node.width) / 2 +
                         node->across * diagram->pitch.width,
                     (diagram->room.height - diagram->node.height) / 2 - up * diagram->pitch.height,
                     diagram->node.width, diagram->node.height};
}

static void draw_edge(const Diagram *diagram, size_t lower, size_t upper)
{
    const PlkBruhatScene *scene = diagram->scene;
    PlkRect from = node_rect(diagram, lower);
    PlkRect to = node_rect(diagram, upper);
    gboolean lit = scene->spot == lower || scene->spot == upper;
    GdkRGBA colour = plk_colour_with_alpha(&diagram->palette->dim,
                                           scene->bruhat->nodes[upper].equation ? 0.4 : 0.65);

    gdk_cairo_set_source_rgba(diagram->cr, lit ? &diagram->palette->accent : &colour);
    cairo_set_line_width(diagram->cr, diagram->em / (lit ? 7 : 13));
    cairo_move_to(diagram->cr, from.x + from.width / 2, from.y + from.height / 2);
    cairo_line_to(diagram->cr, to.x + to.width / 2, to.y + to.height / 2);
    cairo_stroke(diagram->cr);
}

/* What the ball sets to zero is square and the rest round; what is not zero is solid. Returns the
 * colour of text on it. */
static const GdkRGBA *draw_shape(const Diagram *diagram, PlkRect rect, Look look)
{
    const PlkPalette *palette = diagram->palette;
    const GdkRGBA *colours[] = {&palette->dim, &palette->kinds[PLK_KIND_BALL], &palette->codeword,
                                &palette->bad};
    gboolean square = look == LOOK_ZERO || look == LOOK_BROKEN;
    gboolean solid = look == LOOK_NON_ZERO || look == LOOK_BROKEN;
    GdkRGBA tint = plk_colour_with_alpha(colours[look], solid ? 1 : palette->wash);
    cairo_t *cr = diagram->cr;

    plk_rounded_rectangle(cr, rect, square ? rect.height / 10 : rect.height / 2);
    gdk_cairo_set_source_rgba(cr, &palette->background);
    cairo_fill_preserve(cr);
    if (look != LOOK_FREE) {
        gdk_cairo_set_source_rgba(cr, &tint);
        cairo_fill_preserve(cr);
    }
    gdk_cairo_set_source_rgba(cr, colours[look]);
    cairo_set_line_width(cr, diagram->em / 13);
    cairo_stroke(cr);
    if (solid)
        return &palette->background;
    return square ? colours[look] : &palette->text;
}

static void draw_node(const Diagram *diagram, size_t index, PlkSpots *spots)
{
    const PlkBruhatScene *scene = diagram->scene;
    PlkRect rect = node_rect(diagram, index);
    Look look = look_of(scene, index);
    const GdkRGBA *ink = draw_shape(diagram, rect, look);
    double gap = diagram->em / 4;
    PlkRect halo = {rect.x - gap, rect.y - gap, rect.width + 2 * gap, rect.height + 2 * gap};

    if (diagram->named) {
        const char *suffixes[] = {"", " = 0", " ≠ 0", " ≠ 0"};
        g_autofree char *text = g_strconcat(scene->bruhat->nodes[index].name,
                                            diagram->valued ? suffixes[look] : "", NULL);
        plk_pen_text(diagram->pen, diagram->cr, rect.x + rect.width / 2,
                     rect.y + 0.42 * rect.height, text, diagram->style, ink);
    }
    if (is_lit(scene, index))
        plk_pen_outline(diagram->pen, diagram->cr, halo, &diagram->palette->accent);
    plk_spots_add(spots, index, halo);
}

static void draw_key(const Diagram *diagram)
{
    const PlkBruhatScene *scene = diagram->scene;
    g_autofree char *non_zero =
        scene->values ? g_strdup_printf(_("not zero for %s"), scene->values_name) : NULL;
    const char *texts[] = {_("left free"), _("set to zero"), non_zero};
    size_t count = non_zero ? 3 : 2;
    double em = diagram->em;
    double y = diagram->room.height + em;
    double width = -em;

    for (size_t i = 0; i < count; i++)
        width += plk_pen_text_width(diagram->pen, texts[i], PLK_TEXT_SMALL) + 2.3 * em;
    double x = MAX((diagram->room.width - width) / 2, 1);
    for (Look look = 0; look < count; look++) {
        draw_shape(diagram, (PlkRect){x, y - 0.45 * em, 0.9 * em, 0.9 * em}, look);
        x += plk_pen_text(diagram->pen, diagram->cr, x + 1.3 * em, y, texts[look], PLK_TEXT_SMALL,
                          NULL) +
             2.3 * em;
    }
}

static void draw_diagram(Diagram *diagram, PlkSpots *spots)
{
    const PlkBruhat *bruhat = diagram->scene->bruhat;

    lay_out(diagram);
    for (size_t i = 0; i < bruhat->node_count; i++)
        for (size_t j = 0; j < bruhat->nodes[i].cover_count; j++)
            draw_edge(diagram, i, bruhat->nodes[i].covers[j]);
    for (size_t i = 0; i < bruhat->node_count; i++)
        draw_node(diagram, i, spots);
}

static void draw_layers(const Diagram *diagram, PlkSpots *spots)
{
    const PlkBruhat *bruhat = diagram->scene->bruhat;
    double em = diagram->em;
    double pitch = MIN(diagram->room.height / (double)bruhat->layer_count, 4 * em);
    double top = (diagram->room.height - pitch * (double)bruhat->layer_count) / 2;
    double width = MIN(diagram->room.width - em, 26 * em);
    double height = MIN(0.8 * pitch, 2.4 * em);
    PlkTextStyle style = PLK_TEXT_MATH | (height < 1.4 * em ? PLK_TEXT_SMALL : 0);
    double middle = diagram->room.width / 2;

    plk_pen_rule(diagram->pen, diagram->cr, middle, top + pitch / 2, middle,
                 top + pitch * ((double)bruhat->layer_count - 0.5), &diagram->palette->dim);
    for (size_t i = 0; i < bruhat->layer_count; i++) {
        const PlkBruhatLayer *layer = &bruhat->layers[i];
        double y = top + ((double)i + 0.5) * pitch;
        PlkRect rect = {middle - width / 2, y - height / 2, width, height};
        const GdkRGBA *ink =
            draw_shape(diagram, rect, layer->most < bruhat->m ? LOOK_ZERO : LOOK_FREE);
        g_autofree char *label =
            layer->least == layer->most
                ? g_strdup_printf("|I ∩ [%zu]| = %zu", bruhat->r, layer->least)
                : g_strdup_printf("|I ∩ [%zu]| = %zu…%zu", bruhat->r, layer->least, layer->most);

        plk_pen_text(diagram->pen, diagram->cr, rect.x + em, y, label, style, ink);
        plk_pen_text(diagram->pen, diagram->cr, rect.x + width - em, y, layer->count_text,
                     style | PLK_TEXT_RIGHT, ink);
        plk_spots_add(spots, i, rect);
    }
}

void plk_bruhat_draw(const PlkBruhatScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                     PlkSpots *spots)
{
    double em = plk_pen_em(pen);
    Diagram diagram = {
        scene, plk_pen_palette(pen), pen, cr, em, .room = {size.width, size.height - 2 * em}};

    if (scene->bruhat->node_count)
        draw_diagram(&diagram, spots);
    else
        draw_layers(&diagram, spots);
    draw_key(&diagram);
}

static void describe_node(GString *text, const PlkBruhatScene *scene)
{
    const PlkBruhat *bruhat = scene->bruhat;
    const PlkBruhatNode *node = &bruhat->nodes[scene->spot];

    if (node->equation) {
        g_autoptr(GString) sum = g_string_new(NULL);
        plk_append_sum(sum, bruhat->system, node->equation->polynomial,
                       (PlkWriting){scene->notation, PLK_SCRIPT_UNICODE});
        g_string_printf(text, _("Ball equation %zu: %s = %s = 0, as |I ∩ [%zu]| = %zu < m = %zu."),
                        (size_t)node->equation->id.index + 1, node->name, sum->str, bruhat->r,
                        node->shared, bruhat->m);
    } else {
        g_string_printf(text, _("The ball leaves %s free, as |I ∩ [%zu]| = %zu ≥ m = %zu."),
                        node->name, bruhat->r, node->shared, bruhat->m);
    }
    if (scene->values) {
        g_autofree char *value = plk_element_text(bruhat->part->component->field,
                                                  value_at(scene, scene->spot), scene->notation);
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("For %s it is %s."), scene->values_name, value);
    }
}

static void describe_layer(GString *text, const PlkBruhat *bruhat, const PlkBruhatLayer *layer)
{
    if (layer->most < bruhat->m)
        g_string_printf(text,
                        ngettext("%s coordinate with |I ∩ [%zu]| < m = %zu: set to zero.",
                                 "%s coordinates with |I ∩ [%zu]| < m = %zu: set to zero.",
                                 layer->plural),
                        layer->count_text, bruhat->r, bruhat->m);
    else
        g_string_printf(text,
                        ngettext("%s coordinate with |I ∩ [%zu]| ≥ m = %zu: left free.",
                                 "%s coordinates with |I ∩ [%zu]| ≥ m = %zu: left free.",
                                 layer->plural),
                        layer->count_text, bruhat->r, bruhat->m);
}

static void describe_whole(GString *text, const PlkBruhat *bruhat)
{
    if (plk_system_instance(bruhat->system)->part_count > 1)
        g_string_append_printf(text, _("Component %zu, without its zero columns. "),
                               bruhat->part->index);
    g_string_append_printf(text,
                           _("The y are the coordinates in the basis T, which starts with a basis "
                             "of R. The ball sets %s of the %s to zero."),
                           bruhat->zero_text, bruhat->total_text);
    g_string_append_c(text, ' ');
    if (!bruhat->node_count)
        g_string_append(text,
                        _("The diagram is too large to draw, so they are counted in layers."));
    else if (bruhat->top != G_MAXSIZE)
        g_string_append_printf(text, _("It leaves %s and all below it free."),
                               bruhat->nodes[bruhat->top].name);
}

char *plk_bruhat_describe(const PlkBruhatScene *scene)
{
    const PlkBruhat *bruhat = scene->bruhat;
    GString *text = g_string_new(NULL);

    if (scene->spot < bruhat->node_count)
        describe_node(text, scene);
    else if (!bruhat->node_count && scene->spot < bruhat->layer_count)
        describe_layer(text, bruhat, &bruhat->layers[scene->spot]);
    else
        describe_whole(text, bruhat);
    return g_string_free(text, FALSE);
}
