#include "ui/channel/packets.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/space/subspace.h"
#include "ui/draw/math-text.h"

#define MAX_NAMED_TERMS 12
#define SHADES 4

typedef enum {
    GROUP_SENT,
    GROUP_KEPT,
    GROUP_INJECTED,
    GROUP_LOST,
    GROUP_ARRIVED,
    GROUP_COUNT,
} Group;

typedef struct {
    Group group;
    size_t row;
} Packet;

static const char *const letters[GROUP_COUNT] = {"u", "v", "z", "w", "r"};

typedef struct {
    const PlkPacketsScene *scene;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    PlkSpots *spots;
    double em;
    double pitch;    /* of rows */
    size_t max_rows; /* of one group */
    double name_width;
    double cell;     /* the width of an entry */
    size_t columns;  /* that are shown */
    double width;    /* of a packet */
    gboolean digits; /* else entries are shades */
    PlkTextStyle style;
} Drawing;

static const PlkMatrix *rows_of(const PlkPacketsScene *scene, Group group)
{
    const PlkTransmission *run = scene->transmission;
    const PlkMatrix *rows[] = {run->sent, run->kept, run->injected, run->lost, run->received};

    return rows[group];
}

static gboolean pointed_packet(const PlkPacketsScene *scene, Packet *packet)
{
    *packet = (Packet){scene->spot % GROUP_COUNT, scene->spot / GROUP_COUNT};
    return packet->row < rows_of(scene, packet->group)->rows;
}

/* The factor of `part` in `whole`, where `part` is of the stage before. The sent rows are in
 * RREF, so a combination of them shows its factors at their pivots. */
static PlkElement factor_of(const PlkPacketsScene *scene, Packet whole, Packet part)
{
    const PlkTransmission *run = scene->transmission;

    if (part.group == GROUP_SENT && (whole.group == GROUP_KEPT || whole.group == GROUP_LOST))
        return plk_matrix_get(rows_of(scene, whole.group), whole.row,
                              plk_matrix_pivot(run->sent, part.row));
    if (whole.group == GROUP_ARRIVED && part.group == GROUP_KEPT)
        return plk_matrix_get(run->mixing, whole.row, part.row);
    if (whole.group == GROUP_ARRIVED && part.group == GROUP_INJECTED)
        return plk_matrix_get(run->mixing, whole.row, run->kept->rows + part.row);
    return 0;
}

static gboolean is_lit(const PlkPacketsScene *scene, Packet packet)
{
    Packet pointed;

    if (!pointed_packet(scene, &pointed))
        return FALSE;
    return (pointed.group == packet.group && pointed.row == packet.row) ||
           factor_of(scene, pointed, packet) || factor_of(scene, packet, pointed);
}

static const GdkRGBA *colour_of(const PlkPalette *palette, Group group)
{
    const GdkRGBA *colours[] = {&palette->sent, &palette->sent, &palette->bad, &palette->dim,
                                &palette->received};

    return colours[group];
}

static void draw_shades(const Drawing *drawing, const PlkElement *entries, PlkRect rect,
                        const GdkRGBA *colour)
{
    guint64 largest = drawing->scene->field->q - 1;
    double inset = rect.height / 5;

    for (guint64 shade = 1; shade <= SHADES; shade++) {
        GdkRGBA ink = plk_colour_with_alpha(colour, (double)shade / SHADES);
        for (size_t i = 0; i < drawing->columns; i++)
            if (((guint64)entries[i] * SHADES + largest - 1) / largest == shade)
                cairo_rectangle(drawing->cr, rect.x + (double)i * drawing->cell, rect.y + inset,
                                drawing->cell, rect.height - 2 * inset);
        gdk_cairo_set_source_rgba(drawing->cr, &ink);
        cairo_fill(drawing->cr);
    }
}

static void draw_digits(const Drawing *drawing, const PlkElement *entries, PlkRect rect)
{
    for (size_t i = 0; i < drawing->columns; i++) {
        g_autofree char *text =
            plk_element_text(drawing->scene->field, entries[i], drawing->scene->notation);
        plk_pen_text(drawing->pen, drawing->cr, rect.x + ((double)i + 0.5) * drawing->cell,
                     rect.y + rect.height / 2, text, drawing->style | PLK_TEXT_CENTRE,
                     entries[i] ? NULL : &drawing->palette->dim);
    }
}

static void draw_packet(const Drawing *drawing, Packet packet, double x, double y)
{
    const PlkMatrix *matrix = rows_of(drawing->scene, packet.group);
    const GdkRGBA *colour = colour_of(drawing->palette, packet.group);
    PlkRect rect = {x + drawing->name_width, y + 1, drawing->width, drawing->pitch - 2};
    PlkRect inner = {rect.x + 0.3 * drawing->em, rect.y, 0, rect.height};
    double middle = y + drawing->pitch / 2;
    g_autofree char *name = plk_indexed_text(letters[packet.group], packet.row + 1);

    plk_pen_text(drawing->pen, drawing->cr, rect.x - 0.35 * drawing->em, middle - 1, name,
                 drawing->style | PLK_TEXT_RIGHT, colour);
    plk_pen_wash(drawing->pen, drawing->cr, rect, colour);
    if (drawing->digits)
        draw_digits(drawing, plk_matrix_row(matrix, packet.row), inner);
    else
        draw_shades(drawing, plk_matrix_row(matrix, packet.row), inner, colour);
    if (drawing->columns < matrix->columns)
        plk_pen_text(drawing->pen, drawing->cr, rect.x + rect.width - 2, middle, "⋯",
                     PLK_TEXT_SMALL | PLK_TEXT_RIGHT, NULL);
    if (packet.group == GROUP_LOST)
        plk_pen_rule(drawing->pen, drawing->cr, rect.x, middle, rect.x + rect.width, middle,
                     colour);
    if (is_lit(drawing->scene, packet))
        plk_pen_outline(drawing->pen, drawing->cr, rect, &drawing->palette->accent);
    plk_spots_add(drawing->spots, packet.row * GROUP_COUNT + packet.group, rect);
}

static size_t shown_rows(const Drawing *drawing, Group group)
{
    return MIN(rows_of(drawing->scene, group)->rows, drawing->max_rows);
}

/* Returns the y below it. */
static double draw_group(const Drawing *drawing, Group group, double x, double y)
{
    size_t all = rows_of(drawing->scene, group)->rows;
    size_t shown = shown_rows(drawing, group);
    size_t whole = shown < all ? shown - 1 : shown;

    for (size_t row = 0; row < whole; row++)
        draw_packet(drawing, (Packet){group, row}, x, y + (double)row * drawing->pitch);
    if (whole < all) {
        g_autofree char *more = g_strdup_printf(
            ngettext("and %zu more packet", "and %zu more packets", all - whole), all - whole);
        plk_pen_text(drawing->pen, drawing->cr, x + drawing->name_width,
                     y + ((double)whole + 0.5) * drawing->pitch, more, PLK_TEXT_SMALL,
                     colour_of(drawing->palette, group));
    }
    return y + (double)shown * drawing->pitch;
}

static void draw_arrow(const Drawing *drawing, double from, double to, double y)
{
    double head = 0.4 * drawing->em;
    cairo_t *cr = drawing->cr;

    cairo_move_to(cr, from, y);
    cairo_line_to(cr, to, y);
    cairo_move_to(cr, to - head, y - head);
    cairo_line_to(cr, to, y);
    cairo_line_to(cr, to - head, y + head);
    gdk_cairo_set_source_rgba(cr, &drawing->palette->dim);
    cairo_set_line_width(cr, drawing->em / 10);
    cairo_stroke(cr);
}

static size_t network_rows(const Drawing *drawing)
{
    return shown_rows(drawing, GROUP_KEPT) + shown_rows(drawing, GROUP_INJECTED) +
           shown_rows(drawing, GROUP_LOST);
}

static void fit_rows(Drawing *drawing, double height)
{
    double em = drawing->em;
    size_t capacity = (size_t)MAX(height / (0.95 * em), 6);

    drawing->max_rows = capacity;
    while (network_rows(drawing) > capacity)
        drawing->max_rows--;
    size_t rows = MAX(network_rows(drawing), shown_rows(drawing, GROUP_SENT));
    drawing->pitch = floor(MIN(height / (double)rows, 2.2 * em));
    drawing->style = PLK_TEXT_MATH | (drawing->pitch < 1.4 * em ? PLK_TEXT_SMALL : 0);
}

static void fit_columns(Drawing *drawing, double room)
{
    const PlkPacketsScene *scene = drawing->scene;
    size_t n = scene->transmission->sent->columns;
    double em = drawing->em;
    double needed = 0.8 * em;

    room -= 0.6 * em;
    drawing->digits = (double)n * needed <= room;
    for (Group group = 0; drawing->digits && group < GROUP_COUNT; group++) {
        for (size_t i = 0; i < n * shown_rows(drawing, group); i++) {
            g_autofree char *text =
                plk_element_text(scene->field, rows_of(scene, group)->entries[i], scene->notation);
            needed = MAX(needed, plk_pen_text_width(drawing->pen, text, drawing->style) + em / 3);
        }
        drawing->digits = (double)n * needed <= room;
    }
    drawing->columns = n;
    drawing->cell = MIN(room / (double)n, needed + 0.8 * em);
    drawing->width = (double)n * drawing->cell + 0.6 * em;
    if (drawing->cell < em / 8) {
        drawing->cell = em / 7;
        drawing->columns = (size_t)MAX((room - em) / drawing->cell, 1);
    }
}

static void draw_title(const Drawing *drawing, double x, double y, const char *text)
{
    plk_pen_text(drawing->pen, drawing->cr, x, y, text, PLK_TEXT_SMALL | PLK_TEXT_CENTRE,
                 &drawing->palette->dim);
}

static void draw_network(const Drawing *drawing, double x, double y)
{
    const char *tags[] = {_("kept"), _("injected"), _("lost")};

    for (Group group = GROUP_KEPT; group <= GROUP_LOST; group++) {
        if (!shown_rows(drawing, group))
            continue;
        plk_pen_text_fitted(drawing->pen, drawing->cr,
                            x + drawing->name_width + drawing->width + 0.4 * drawing->em,
                            y + drawing->pitch / 2, 4.2 * drawing->em, tags[group - GROUP_KEPT],
                            PLK_TEXT_SMALL, colour_of(drawing->palette, group));
        y = draw_group(drawing, group, x, y) + 0.3 * drawing->em;
    }
}

/* About what the picture takes when nothing is squeezed. */
static PlkSize roomy_size(const PlkPacketsScene *scene, double em)
{
    const PlkTransmission *run = scene->transmission;
    double cell = scene->field->q <= 10 && scene->notation == PLK_NOTATION_INTEGER ? 1.6 : 3.5;
    double entries = (double)(3 * run->sent->columns + run->mixing->columns);
    double rows = (double)(run->sent->rows + run->injected->rows);

    return (PlkSize){(entries * cell + 24) * em, (2 * rows + 2.5) * em};
}

void plk_packets_draw(const PlkPacketsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                      PlkSpots *spots)
{
    double em = plk_pen_em(pen);
    Drawing drawing = {scene, plk_pen_palette(pen), pen, cr, spots, em, .name_width = 1.8 * em};
    double title = 1.6 * em;
    double tags = 4.2 * em;
    PlkMatrixFigure mixing = {scene->transmission->mixing, scene->field, scene->notation,
                              .small = TRUE};

    size = plk_magnify(cr, size, roomy_size(scene, em));
    fit_rows(&drawing, size.height - title - 0.6 * em);
    plk_figure_fit(&mixing, pen, 0.14 * size.width, size.height - title);
    PlkSize mixer = mixing.matrix->rows ? plk_figure_measure(&mixing, pen) : (PlkSize){0, 0};
    double fixed = tags + mixer.width + 3 * drawing.name_width;
    fit_columns(&drawing, MAX((size.width - fixed - 5.4 * em) / 3, 2 * em));

    double stage = drawing.name_width + drawing.width;
    double gap = MIN((size.width - fixed - 3 * drawing.width) / 3, 5 * em);
    double height = MAX((double)network_rows(&drawing) * drawing.pitch + 0.6 * em, mixer.height);
    double top = round(title + MAX(size.height - title - height, 0) / 2);
    double x = round((size.width - fixed - 3 * drawing.width - 3 * gap) / 2);
    double arrows = top + drawing.pitch / 2;
    double centre = drawing.name_width + drawing.width / 2;

    draw_title(&drawing, x + centre, top - title / 2, _("Sent"));
    draw_group(&drawing, GROUP_SENT, x, top);
    x += stage + gap;
    draw_arrow(&drawing, x - 0.75 * gap, x - 0.15 * gap, arrows);
    draw_title(&drawing, x + centre, top - title / 2, _("In the network"));
    draw_network(&drawing, x, top);
    x += stage + tags + gap;
    draw_arrow(&drawing, x - 0.85 * gap, x - 0.25 * gap, arrows);
    if (mixing.matrix->rows) {
        draw_title(&drawing, x + mixer.width / 2, top - title / 2, _("Mixed by"));
        plk_figure_draw(&mixing, pen, cr, x, top);
    }
    x += mixer.width + gap;
    draw_arrow(&drawing, x - 0.75 * gap, x - 0.15 * gap, arrows);
    draw_title(&drawing, x + centre, top - title / 2,
               mixing.matrix->rows ? _("Arrived") : _("Nothing arrived"));
    draw_group(&drawing, GROUP_ARRIVED, x, top);
}

static void append_term(GString *text, const PlkPacketsScene *scene, PlkElement factor, Packet part)
{
    g_autofree char *value = plk_element_text(scene->field, factor, scene->notation);

    if (factor != 1)
        g_string_append_printf(text, strchr(value, ' ') ? "(%s)·" : "%s·", value);
    g_string_append(text, letters[part.group]);
    plk_append_subscript(text, part.row + 1);
}

/* "r₂ = v₁ + z₁ = (1, 0, 1, 1)" */
static char *formula_of(const PlkPacketsScene *scene, Packet packet)
{
    const PlkMatrix *matrix = rows_of(scene, packet.group);
    GString *text = g_string_new(letters[packet.group]);
    size_t terms = 0;

    plk_append_subscript(text, packet.row + 1);
    for (Group group = GROUP_SENT; group <= GROUP_INJECTED; group++) {
        for (size_t row = 0; row < rows_of(scene, group)->rows && terms <= MAX_NAMED_TERMS; row++) {
            PlkElement factor = factor_of(scene, packet, (Packet){group, row});
            if (!factor)
                continue;
            g_string_append(text, terms ? " + " : " = ");
            if (terms++ < MAX_NAMED_TERMS)
                append_term(text, scene, factor, (Packet){group, row});
            else
                g_string_append(text, "…");
        }
    }
    g_string_append(text, " = (");
    for (size_t i = 0; i < MIN(matrix->columns, MAX_NAMED_TERMS); i++) {
        g_string_append(text, i ? ", " : "");
        plk_append_element(text, scene->field, plk_matrix_get(matrix, packet.row, i),
                           scene->notation, PLK_SCRIPT_UNICODE);
    }
    g_string_append(text, matrix->columns > MAX_NAMED_TERMS ? ", …)" : ")");
    return g_string_free(text, FALSE);
}

char *plk_packets_describe(const PlkPacketsScene *scene)
{
    const char *roles[GROUP_COUNT] = {
        _("It is a row of the sent codeword."),
        _("This combination of the sent packets got through."),
        _("It was injected, and is not in the sent space."),
        _("This dimension of the sent space was lost."),
        _("It arrived as a mixture. Mixing changes the packets, but not the space that they span."),
    };
    Packet packet;

    if (!pointed_packet(scene, &packet))
        return NULL;
    g_autofree char *formula = formula_of(scene, packet);
    return g_strdup_printf("%s. %s", formula, roles[packet.group]);
}
