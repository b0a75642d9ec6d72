#include "ui/geometry/rings.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/draw/math-text.h"

/* Codewords that would stand closer than this many em become one solid ring. */
#define MIN_PITCH 0.22
#define MAX_NAMED_WORDS 12
#define KEY_WIDTH 11.5

typedef struct {
    const PlkRingsScene *scene;
    const PlkBands *by_distance;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    PlkSpots *spots;
    double em;
    double x; /* of R */
    double y;
    double hub;        /* the radius that the rings are counted from */
    double step;       /* between rings */
    size_t first_ring; /* 1 where band 0 is at distance 0, and so has no ring */
} Drawing;

static double ring_radius(const Drawing *drawing, size_t band)
{
    return drawing->hub + (double)(band + 1 - drawing->first_ring) * drawing->step;
}

static void circle(cairo_t *cr, double x, double y, double radius)
{
    cairo_new_path(cr);
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
}

static void set_colour(cairo_t *cr, const GdkRGBA *colour, double alpha)
{
    cairo_set_source_rgba(cr, colour->red, colour->green, colour->blue, alpha);
}

static void draw_ball(const Drawing *drawing, double x, double y, double radius)
{
    const GdkRGBA *colour = &drawing->palette->kinds[PLK_KIND_BALL];
    cairo_t *cr = drawing->cr;
    double dash = drawing->em / 3;

    circle(cr, x, y, radius);
    set_colour(cr, colour, PLK_AREA_WASH * drawing->palette->wash);
    cairo_fill_preserve(cr);
    set_colour(cr, colour, 1);
    cairo_set_line_width(cr, drawing->em / 12);
    cairo_set_dash(cr, &dash, 1, 0);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void fill_mark(cairo_t *cr, double x, double y, double radius, gboolean is_diamond)
{
    if (is_diamond) {
        double reach = G_SQRT2 * radius;
        cairo_move_to(cr, x, y - reach);
        cairo_line_to(cr, x + reach, y);
        cairo_line_to(cr, x, y + reach);
        cairo_line_to(cr, x - reach, y);
    } else {
        circle(cr, x, y, radius);
    }
    cairo_fill(cr);
}

/* Listed codewords are solid and the others hollow; the sent one is a diamond. The rim is not
 * stroked, since some hundred strokes take most of a frame. */
static void draw_word(const Drawing *drawing, double x, double y, double radius, gboolean listed,
                      gboolean sent)
{
    const PlkPalette *palette = drawing->palette;
    double half_rim = MIN(drawing->em / 10, radius / 2) / 2;
    double size = sent ? MAX(radius, drawing->em / 3) : radius;

    set_colour(drawing->cr, sent ? &palette->sent : listed ? &palette->codeword : &palette->dim, 1);
    fill_mark(drawing->cr, x, y, size + half_rim, sent);
    if (listed)
        return;
    set_colour(drawing->cr, &palette->background, 1);
    fill_mark(drawing->cr, x, y, size - half_rim, sent);
}

/* Text on a patch of background, so that no ring runs through it. */
static PlkRect draw_tag(const Drawing *drawing, double x, double y, const char *text,
                        const GdkRGBA *colour)
{
    PlkTextStyle style = PLK_TEXT_MATH | PLK_TEXT_SMALL | PLK_TEXT_CENTRE;
    double width = plk_pen_text_width(drawing->pen, text, style) + 0.7 * drawing->em;
    double height = MIN(1.2 * drawing->em, drawing->step);
    PlkRect rect = {x - width / 2, y - height / 2, width, height};

    plk_rounded_rectangle(drawing->cr, rect, height / 2);
    set_colour(drawing->cr, &drawing->palette->background, 0.92);
    cairo_fill(drawing->cr);
    plk_pen_text(drawing->pen, drawing->cr, x, y, text, style, colour);
    return rect;
}

/* The arc that each codeword has, beside the gap for the ring's label. */
static double word_pitch(const Drawing *drawing, size_t index)
{
    double length = 2 * G_PI * ring_radius(drawing, index);

    return MAX(length - 3.6 * drawing->em, length / 2) /
           (double)MAX(drawing->by_distance->bands[index].drawn, 1);
}

static gboolean is_solid(const Drawing *drawing, size_t index)
{
    const PlkBand *band = &drawing->by_distance->bands[index];

    return band->log_count >= 0 && !drawing->scene->covered &&
           (!band->drawn || word_pitch(drawing, index) < MIN_PITCH * drawing->em);
}

static void draw_ring(const Drawing *drawing, size_t index)
{
    const PlkBand *band = &drawing->by_distance->bands[index];
    const PlkPalette *palette = drawing->palette;
    gboolean lit = drawing->scene->band == index;
    cairo_t *cr = drawing->cr;

    circle(cr, drawing->x, drawing->y, ring_radius(drawing, index));
    if (is_solid(drawing, index)) {
        set_colour(cr, band->inside ? &palette->codeword : &palette->dim, band->inside ? 0.7 : 0.3);
        cairo_set_line_width(cr, MIN(0.55 * drawing->step, 0.9 * drawing->em));
        cairo_stroke_preserve(cr);
    }
    set_colour(cr, lit ? &palette->accent : &palette->dim, lit ? 1 : 0.45);
    cairo_set_line_width(cr, drawing->em / (lit ? 7 : 14));
    if (lit || !is_solid(drawing, index))
        cairo_stroke(cr);
    cairo_new_path(cr);
}

static void draw_words(const Drawing *drawing, size_t index)
{
    const PlkBand *band = &drawing->by_distance->bands[index];
    double em = drawing->em;
    double ring = ring_radius(drawing, index);
    double pitch = word_pitch(drawing, index);
    double radius = MIN(MIN(0.34 * pitch, 0.3 * drawing->step), 0.42 * em);
    gboolean named = band->inside && band->drawn <= MAX_NAMED_WORDS && drawing->step > 2.6 * em;
    size_t place_of_u = drawing->scene->word - band->first;
    /* In a crowd, U goes to the bottom, where its name is clear of the rings' labels. */
    size_t turn = drawing->scene->calls_word_u && !named && place_of_u < band->drawn
                      ? place_of_u + band->drawn - band->drawn / 2
                      : 0;

    for (size_t i = 0; i < band->drawn; i++) {
        size_t word = band->first + (i + turn) % band->drawn;
        double angle = G_PI / 2 + ((double)i - (double)(band->drawn - 1) / 2) * pitch / ring;
        double x = drawing->x - ring * cos(angle);
        double y = drawing->y + ring * sin(angle);
        double reach = MAX(radius + 0.3 * em, 0.55 * em);

        draw_word(drawing, x, y, radius, band->inside, word == drawing->by_distance->sent);
        plk_spots_add(drawing->spots, PLK_FIRST_WORD_SPOT + word,
                      (PlkRect){x - reach, y - reach, 2 * reach, 2 * reach});
        if (word == drawing->scene->word) {
            circle(drawing->cr, x, y, reach);
            set_colour(drawing->cr, &drawing->palette->accent, 1);
            cairo_set_line_width(drawing->cr, em / 6);
            cairo_stroke(drawing->cr);
        }
        gboolean is_u = drawing->scene->calls_word_u && word == drawing->scene->word;
        if (named || is_u) {
            g_autofree char *name = is_u ? g_strdup("U") : plk_indexed_text("U", word + 1);
            double inner = ring - 1.65 * em;
            plk_pen_text(drawing->pen, drawing->cr, drawing->x - inner * cos(angle),
                         drawing->y + inner * sin(angle), name, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                         &drawing->palette->codeword);
        }
    }
}

static void draw_ring_contents(const Drawing *drawing, size_t index)
{
    const PlkBand *band = &drawing->by_distance->bands[index];
    const PlkPalette *palette = drawing->palette;
    double ring = ring_radius(drawing, index);

    plk_spots_add(drawing->spots, index,
                  draw_tag(drawing, drawing->x, drawing->y - ring, band->label,
                           drawing->scene->band == index ? &palette->accent : &palette->dim));
    if (is_solid(drawing, index))
        draw_tag(drawing, drawing->x, drawing->y + ring, band->count_text, NULL);
    else if (!drawing->scene->covered)
        draw_words(drawing, index);
}

static void draw_centre(const Drawing *drawing)
{
    const PlkPalette *palette = drawing->palette;
    double radius = 0.75 * drawing->em;
    cairo_t *cr = drawing->cr;

    /* R is itself a codeword. */
    if (drawing->first_ring && drawing->by_distance->bands[0].drawn) {
        double reach = radius + 0.3 * drawing->em;
        circle(cr, drawing->x, drawing->y, reach);
        set_colour(cr, drawing->scene->word == 0 ? &palette->accent : &palette->codeword, 1);
        cairo_set_line_width(cr, drawing->em / 4);
        cairo_stroke(cr);
        plk_spots_add(drawing->spots, PLK_FIRST_WORD_SPOT,
                      (PlkRect){drawing->x - reach, drawing->y - reach, 2 * reach, 2 * reach});
    }
    circle(cr, drawing->x, drawing->y, radius);
    set_colour(cr, &palette->received, 1);
    cairo_fill(cr);
    plk_pen_text(drawing->pen, cr, drawing->x, drawing->y, "R",
                 PLK_TEXT_MATH | PLK_TEXT_BOLD | PLK_TEXT_CENTRE, &palette->background);
}

static void draw_key_text(const Drawing *drawing, PlkRect *room, const char *text)
{
    double line = plk_pen_line_height(drawing->pen);
    double indent = 1.7 * drawing->em;

    plk_pen_text_fitted(drawing->pen, drawing->cr, room->x + indent, room->y, room->width - indent,
                        text, PLK_TEXT_SMALL, NULL);
    room->y += line;
    room->height -= line;
}

static void draw_lit_word(const Drawing *drawing, PlkRect room)
{
    const PlkBands *by_distance = drawing->by_distance;
    size_t word = drawing->scene->word;
    const PlkCodeword *codeword = by_distance->words->codewords[word];
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(by_distance->words, word);
    g_autofree char *name =
        word < by_distance->list->length ? plk_indexed_text("U", word + 1) : g_strdup("U");
    g_autofree char *title = g_strdup_printf("%s,  d = %zu", name, codeword->distance);
    double line = plk_pen_line_height(drawing->pen);
    PlkMatrixFigure figure = {
        .matrix = matrix,
        .field = by_distance->instance->field,
        .notation = drawing->scene->notation,
        .first_divider = codeword->component->offset,
        .divider = codeword->component->offset + matrix->rows,
        .small = TRUE,
    };

    if (room.height < 4 * line)
        return;
    plk_pen_text(drawing->pen, drawing->cr, room.x, room.y + line / 2, title, PLK_TEXT_MATH,
                 &drawing->palette->accent);
    plk_figure_fit(&figure, drawing->pen, room.width, room.height - 1.2 * line);
    plk_figure_draw(&figure, drawing->pen, drawing->cr, room.x, room.y + 1.2 * line);
}

static void draw_key(const Drawing *drawing, PlkRect room)
{
    double em = drawing->em;
    double x = room.x + 0.6 * em;
    g_autofree char *ball =
        g_strdup_printf(_("ball of radius %zu"), drawing->by_distance->instance->problem->radius);

    draw_ball(drawing, x, room.y, 0.55 * em);
    draw_key_text(drawing, &room, ball);
    draw_word(drawing, x, room.y, 0.33 * em, TRUE, FALSE);
    draw_key_text(drawing, &room, _("in the list"));
    draw_word(drawing, x, room.y, 0.33 * em, FALSE, FALSE);
    draw_key_text(drawing, &room, _("not in the list"));
    if (drawing->by_distance->sent != G_MAXSIZE) {
        draw_word(drawing, x, room.y, 0.33 * em, TRUE, TRUE);
        draw_key_text(drawing, &room, _("the sent word"));
    }
    if (drawing->scene->word < drawing->by_distance->words->length)
        draw_lit_word(drawing, room);
}

void plk_rings_draw(const PlkRingsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                    PlkSpots *spots)
{
    const PlkBands *by_distance = scene->by_distance;
    double em = plk_pen_em(pen);
    double key = size.width > 2.2 * KEY_WIDTH * em ? KEY_WIDTH * em : 0;
    double outer = MIN(size.width - key, size.height) / 2 - 0.2 * em;
    double left = (size.width - key - 2 * outer) / 2;
    Drawing drawing = {scene,
                       by_distance,
                       plk_pen_palette(pen),
                       pen,
                       cr,
                       spots,
                       em,
                       left + outer,
                       size.height / 2,
                       .hub = 0.9 * em,
                       .first_ring = by_distance->bands[0].farthest == 0};
    size_t rings = by_distance->band_count - drawing.first_ring;
    double inside = -scene->shortfall;

    drawing.step = (outer - drawing.hub) / ((double)rings + 0.45);
    for (size_t i = drawing.first_ring; i < by_distance->band_count; i++)
        inside += by_distance->bands[i].inside;
    draw_ball(&drawing, drawing.x, drawing.y, drawing.hub + (inside + 0.45) * drawing.step);
    for (size_t i = drawing.first_ring; i < by_distance->band_count; i++)
        draw_ring(&drawing, i);
    draw_centre(&drawing);
    for (size_t i = drawing.first_ring; i < by_distance->band_count; i++)
        draw_ring_contents(&drawing, i);
    if (key > 0) {
        double top = drawing.y - outer + em;
        double x = drawing.x + outer + MIN(left, 2 * em) + 0.8 * em;
        draw_key(&drawing, (PlkRect){x, top, size.width - x, size.height - top});
    }
}

static char *describe_word(const PlkBands *by_distance, size_t word)
{
    size_t distance = by_distance->words->codewords[word]->distance;
    size_t shared = plk_bands_intersection(by_distance, distance);
    const PlkInstance *instance = by_distance->instance;
    g_autofree char *name = plk_indexed_text("U", word + 1);
    g_autofree char *sum = g_strdup_printf("%zu + %zu − 2·%zu = %zu", instance->code->spec.k,
                                           instance->space->rows, shared, distance);
    GString *text = g_string_new(NULL);

    if (word < by_distance->list->length)
        g_string_printf(text, _("%s meets R in dimension %zu, so its distance is %s."), name,
                        shared, sum);
    else
        g_string_printf(text,
                        _("This codeword meets R in dimension %zu, so its distance is %s: outside "
                          "the ball. Select it, and the Decode page shows which equations fail."),
                        shared, sum);
    if (word == by_distance->sent)
        g_string_append_printf(text, " %s", _("It is the word that was sent."));
    return g_string_free(text, FALSE);
}

char *plk_rings_describe(const PlkBands *by_distance, size_t spot)
{
    if (spot < by_distance->band_count)
        return plk_bands_describe_band(by_distance, spot);
    if (spot >= PLK_FIRST_WORD_SPOT && spot - PLK_FIRST_WORD_SPOT < by_distance->words->length)
        return describe_word(by_distance, spot - PLK_FIRST_WORD_SPOT);

    GString *text = g_string_new(NULL);
    gboolean crowded = FALSE;
    for (size_t i = 0; i < by_distance->band_count; i++)
        crowded |= by_distance->bands[i].log_count >= 0 && !by_distance->bands[i].drawn;
    g_string_printf(text, _("Codewords in the ball of radius %zu around R: %s of %s."),
                    by_distance->instance->problem->radius, by_distance->list_text,
                    by_distance->size_text);
    g_string_append_printf(text, " %s",
                           crowded ? _("A solid ring has too many to draw, and shows their number.")
                                   : _("Only the distance from R has a meaning, not the angle."));
    return g_string_free(text, FALSE);
}
