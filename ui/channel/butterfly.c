/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/channel/butterfly.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"

#define STATION_RADIUS 0.8
#define PACKET_WIDTH 10.6
#define SHADES 4

/* Of a link's packets in a caption. */
#define MAX_NAMED_ENTRIES 48

static const PlkPlace places[PLK_STATION_COUNT] = {
    {17.5, 1.4}, {5.5, 7.6}, {29.5, 7.6}, {17.5, 13.6}, {17.5, 21.9}, {5.5, 28.2}, {29.5, 28.2},
};

static const char *const station_names[PLK_STATION_COUNT] = {
    N_("the source"), N_("the left node"), N_("the right node"), N_("the mixer"),
    N_("the relay"),  N_("receiver 1"),    N_("receiver 2"),
};

char *plk_quoted_message(const char *text)
{
    return g_strdup_printf(_("“%s”"), *text ? text : " ");
}

/* "u + v + z"; the errors are numbered where there are several. */
static char *terms_text(const PlkDelivery *delivery, size_t link)
{
    const PlkLinkState *states = delivery->network->states;
    guint terms = delivery->traffic->terms[link];
    GString *text = g_string_new(terms & PLK_TERM_U ? "u" : "");
    size_t errors = 0;

    if (terms & PLK_TERM_V)
        g_string_append(text, text->len ? " + v" : "v");
    for (size_t i = 0; i < PLK_LINK_COUNT; i++)
        errors += states[i] == PLK_LINK_CORRUPT;
    for (size_t i = 0, number = 0; i < PLK_LINK_COUNT; i++) {
        number += states[i] == PLK_LINK_CORRUPT;
        if (!(terms & PLK_TERM_ERROR << i))
            continue;
        g_string_append(text, text->len ? " + z" : "z");
        if (errors > 1)
            plk_append_subscript(text, number);
    }
    return g_string_free(text, FALSE);
}

static const GdkRGBA *colour_of(const PlkSketch *sketch, size_t link)
{
    guint terms = ((const PlkDelivery *)sketch->scene->model)->traffic->terms[link];
    const PlkPalette *palette = sketch->palette;

    if (terms >= PLK_TERM_ERROR)
        return &palette->bad;
    if (terms == (PLK_TERM_U | PLK_TERM_V))
        return &palette->kinds[PLK_KIND_RELATION];
    if (!terms)
        return &palette->dim;
    return terms == PLK_TERM_U ? &palette->codeword : &palette->kinds[PLK_KIND_PARITY];
}

/* That far from the link's start, or where it is negative from its end. */
static PlkPlace along(size_t link, double distance)
{
    PlkPlace from = places[plk_network_links[link].from];
    PlkPlace to = places[plk_network_links[link].to];
    double share = distance / hypot(to.x - from.x, to.y - from.y) + (distance < 0);

    return (PlkPlace){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void draw_link(const PlkSketch *sketch, size_t link)
{
    const PlkDelivery *delivery = sketch->scene->model;
    gboolean idle = !delivery->traffic->terms[link];
    const GdkRGBA *colour = colour_of(sketch, link);
    double reach = plk_network_links[link].to >= PLK_STATION_RECEIVER &&
                           plk_network_links[link].from == PLK_STATION_RELAY
                       ? 2.2
                       : STATION_RADIUS + 0.25;
    PlkPlace tip = along(link, -reach);
    PlkPlace base = along(link, -reach - 0.7);
    PlkPlace side = {0.45 * (tip.y - base.y), 0.45 * (base.x - tip.x)};

    plk_sketch_line(sketch, along(link, 0), base, colour, idle ? 0.08 : 0.16, idle);
    plk_sketch_line_to(sketch, tip);
    plk_sketch_line_to(sketch, (PlkPlace){base.x + side.x, base.y + side.y});
    plk_sketch_line_to(sketch, (PlkPlace){base.x - side.x, base.y - side.y});
    plk_sketch_paint(sketch, colour, NULL, 0, FALSE);
}

static void draw_scissors(const PlkSketch *sketch, PlkPlace at, gboolean cut)
{
    const PlkPalette *palette = sketch->palette;
    const GdkRGBA *ink = cut ? &palette->background : &palette->dim;

    plk_sketch_disc(sketch, at, 0.68, cut ? &palette->bad : &palette->background,
                    cut ? NULL : &palette->rule);
    for (int side = -1; side <= 1; side += 2) {
        plk_sketch_line(sketch, (PlkPlace){at.x - 0.17, at.y + side * 0.12},
                        (PlkPlace){at.x + 0.45, at.y - side * 0.24}, ink, 0.09, FALSE);
        plk_sketch_disc(sketch, (PlkPlace){at.x - 0.29, at.y + side * 0.2}, 0.13, NULL, ink);
    }
}

/* Long packets are stripes, darker for larger entries. */
static void draw_shades(const PlkSketch *sketch, const PlkMatrix *packets, PlkRect rect,
                        const GdkRGBA *colour)
{
    guint64 largest = sketch->scene->result->instance->field->q - 1;
    size_t columns = MIN(packets->columns, 64);
    double width = rect.width / (double)columns * sketch->em;
    double height = rect.height / (double)packets->rows * sketch->em;

    for (guint64 shade = 1; shade <= SHADES; shade++) {
        GdkRGBA ink = plk_colour_with_alpha(colour, (double)shade / SHADES);
        for (size_t row = 0; row < packets->rows; row++)
            for (size_t i = 0; i < columns; i++)
                if (((guint64)plk_matrix_get(packets, row, i) * SHADES + largest - 1) / largest ==
                    shade)
                    cairo_rectangle(sketch->cr, rect.x * sketch->em + (double)i * width,
                                    rect.y * sketch->em + (double)row * height, width,
                                    0.8 * height);
        plk_sketch_paint(sketch, &ink, NULL, 0, FALSE);
    }
}

/* "1 0 1 1", or closer where that is too wide. NULL where it still is. */
static char *entries_text(const PlkSketch *sketch, const PlkMatrix *packets, PlkTextStyle *style)
{
    if (packets->rows * packets->columns > 24)
        return NULL;
    g_autofree char *text = plk_scene_rows_text(sketch->scene, packets);
    if (plk_sketch_width(sketch, text, *style) > 0.7 * PACKET_WIDTH)
        *style |= PLK_TEXT_SMALL;
    else if (plk_sketch_width(sketch, text, *style) < PACKET_WIDTH / 2)
        *style |= PLK_TEXT_LARGE;
    return plk_sketch_width(sketch, text, *style) > PACKET_WIDTH - 0.6 ? NULL
                                                                       : g_steal_pointer(&text);
}

static void draw_packet(const PlkSketch *sketch, size_t link)
{
    const PlkDelivery *delivery = sketch->scene->model;
    const PlkMatrix *packets = delivery->traffic->packets[link];
    PlkPlace from = places[plk_network_links[link].from];
    PlkPlace to = places[plk_network_links[link].to];
    PlkPlace at = {(from.x + to.x) / 2, (from.y + to.y) / 2 + (from.x == to.x ? 0.3 : 0)};
    const GdkRGBA *colour = colour_of(sketch, link);
    gboolean corrupt = delivery->network->states[link] == PLK_LINK_CORRUPT;
    PlkTextStyle style = PLK_TEXT_MATH | PLK_TEXT_CENTRE;

    if (!packets->rows) {
        const char *word =
            delivery->network->states[link] == PLK_LINK_CUT ? _("cut") : _("nothing");
        PlkRect rect = plk_rect_around(at, plk_sketch_width(sketch, word, 0) + 1.2, 1.7);
        plk_sketch_box(sketch, rect, &sketch->palette->background, NULL);
        plk_sketch_text(sketch, at, word, PLK_TEXT_CENTRE, colour);
        plk_sketch_spot(sketch, 2 * link + 1, rect, FALSE);
        return;
    }
    g_autofree char *terms = terms_text(delivery, link);
    g_autofree char *entries = entries_text(sketch, packets, &style);
    double needed = entries ? plk_sketch_width(sketch, entries, style) : 0.7 * PACKET_WIDTH;
    double named = plk_sketch_width(sketch, terms, PLK_TEXT_MATH);
    PlkRect rect = plk_rect_around(at, CLAMP(MAX(needed, named) + 1, 5, PACKET_WIDTH), 3);

    plk_sketch_chip(sketch, rect, colour, TRUE);
    plk_sketch_text_fitted(sketch, (PlkPlace){at.x, at.y - 0.75}, rect.width - 0.4, terms,
                           PLK_TEXT_MATH | PLK_TEXT_CENTRE, colour);
    if (entries)
        plk_sketch_text(sketch, (PlkPlace){at.x, at.y + 0.65}, entries, style, NULL);
    else
        draw_shades(sketch, packets, (PlkRect){rect.x + 0.5, at.y, rect.width - 1, 1.3}, colour);
    if (corrupt) {
        PlkPlace corner = {rect.x + rect.width, rect.y + 0.1};
        plk_sketch_disc(sketch, corner, 0.6, colour, NULL);
        plk_sketch_text(sketch, corner, "!", PLK_TEXT_BOLD | PLK_TEXT_SMALL | PLK_TEXT_CENTRE,
                        &sketch->palette->background);
    }
    plk_sketch_spot(sketch, 2 * link + 1, rect, FALSE);
}

/* A station with a name on it; returns its place. */
static PlkRect draw_end(const PlkSketch *sketch, PlkStation station, const char *text,
                        const GdkRGBA *colour, gboolean solid)
{
    PlkTextStyle style = PLK_TEXT_CENTRE | (solid ? PLK_TEXT_BOLD : 0);
    double width = CLAMP(plk_sketch_width(sketch, text, style) + 1.6, 3, 10.5);
    PlkRect rect = plk_rect_around(places[station], width, 1.9);

    plk_sketch_box(sketch, rect, solid ? colour : &sketch->palette->background, colour);
    plk_sketch_text_fitted(sketch, places[station], width - 0.8, text, style,
                           solid ? &sketch->palette->background : NULL);
    return rect;
}

void plk_butterfly_draw(const PlkSketch *sketch)
{
    const PlkDelivery *delivery = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    g_autofree char *message = plk_quoted_message(delivery->text);

    for (size_t link = 0; link < PLK_LINK_COUNT; link++)
        draw_link(sketch, link);
    draw_end(sketch, PLK_STATION_SOURCE, message, &palette->sent, TRUE);
    for (PlkStation station = PLK_STATION_LEFT; station < PLK_STATION_RECEIVER; station++)
        plk_sketch_disc(sketch, places[station], STATION_RADIUS, &palette->surface, &palette->text);
    plk_sketch_text(sketch, places[PLK_STATION_MIXER], "+", PLK_TEXT_BOLD | PLK_TEXT_CENTRE, NULL);
    for (size_t link = 0; link < PLK_LINK_COUNT; link++) {
        gboolean upright =
            places[plk_network_links[link].from].x == places[plk_network_links[link].to].x;
        PlkPlace knob = along(link, upright ? 1.85 : 2);

        if (plk_network_links[link].from == PLK_STATION_SOURCE)
            knob = along(link, -2.55);
        draw_packet(sketch, link);
        /* Upright, the picture is small, and a finger needs more than the scissors cover. */
        double reach = sketch->scene->is_upright ? 3.2 : 1.8;
        gboolean is_cut = delivery->network->states[link] == PLK_LINK_CUT;
        if (sketch->spots || is_cut)
            draw_scissors(sketch, knob, is_cut);
        plk_sketch_spot(sketch, 2 * link, plk_rect_around(knob, reach, reach), FALSE);
    }
    for (size_t i = 0; i < PLK_RECEIVER_COUNT; i++) {
        g_autofree char *name = g_strdup_printf(_("Receiver %zu"), i + 1);
        PlkRect rect = draw_end(sketch, (PlkStation)(PLK_STATION_RECEIVER + i), name,
                                &palette->received, delivery->network->receiver == i);
        plk_sketch_spot(sketch, PLK_FIRST_RECEIVER_SPOT + i, rect, FALSE);
    }
}

static char *short_rows_text(const PlkScene *scene, const PlkMatrix *packets)
{
    if (!packets->rows)
        return g_strdup(_("nothing"));
    if (packets->rows * packets->columns <= MAX_NAMED_ENTRIES)
        return plk_scene_rows_text(scene, packets);
    g_autofree char *start = plk_scene_vector_text(scene, packets->entries,
                                                   MIN(packets->columns, MAX_NAMED_ENTRIES / 2));
    return g_strconcat(start, "…", NULL);
}

char *plk_butterfly_describe(const PlkScene *scene)
{
    const PlkDelivery *delivery = scene->model;
    size_t link = scene->spot / 2;

    if (scene->spot >= PLK_FIRST_RECEIVER_SPOT) {
        size_t receiver = scene->spot - PLK_FIRST_RECEIVER_SPOT;
        g_autofree char *rows = short_rows_text(scene, delivery->traffic->arrived[receiver]);
        return g_strdup_printf(receiver == delivery->network->receiver
                                   ? _("Receiver %zu gets %s. It is the one that decodes.")
                                   : _("Receiver %zu gets %s. Choose it to decode that."),
                               receiver + 1, rows);
    }

    PlkLinkState state = delivery->network->states[link];
    const char *from = _(station_names[plk_network_links[link].from]);
    const char *to = _(station_names[plk_network_links[link].to]);
    if (scene->spot % 2 == 0 || state == PLK_LINK_CUT)
        return g_strdup_printf(state == PLK_LINK_CUT ? _("Mend the cut link between %s and %s.")
                                                     : _("Cut the link between %s and %s."),
                               from, to);

    g_autofree char *terms = terms_text(delivery, link);
    g_autofree char *rows = short_rows_text(scene, delivery->traffic->packets[link]);
    g_autofree char *sum = g_strconcat(terms, *terms ? " = " : "", rows, NULL);
    return g_strdup_printf(state == PLK_LINK_CORRUPT
                               ? _("Restore the corrupted packet between %s and %s: %s.")
                               : _("Corrupt the packet between %s and %s: %s."),
                           from, to, sum);
}
