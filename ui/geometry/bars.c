#include <math.h>

#include "core/base/error.h"
#include "ui/geometry/rings.h"

#define MAX_LINEAR_COUNT 200

static double largest_log_count(const PlkBands *by_distance)
{
    double largest = 0;

    for (size_t i = 0; i < by_distance->band_count; i++)
        largest = MAX(largest, by_distance->bands[i].log_count);
    return largest;
}

static gboolean is_logarithmic(const PlkBands *by_distance)
{
    return largest_log_count(by_distance) > log(MAX_LINEAR_COUNT);
}

/* From 0 to 1. On the logarithmic scale a single codeword still has a stub. */
static double bar_length(const PlkBands *by_distance, const PlkBand *band)
{
    double largest = largest_log_count(by_distance);

    if (band->log_count < 0)
        return 0;
    if (is_logarithmic(by_distance))
        return 0.02 + 0.98 * band->log_count / largest;
    return exp(band->log_count - largest);
}

static void draw_bar(const PlkBand *band, PlkPen *pen, cairo_t *cr, PlkRect bar)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    GdkRGBA fill = band->inside ? palette->codeword : plk_colour_with_alpha(&palette->dim, 0.4);

    if (band->log_count < 0)
        return;
    bar.width = MAX(bar.width, 2);
    plk_rounded_rectangle(cr, bar, MIN(bar.width, bar.height) / 5);
    gdk_cairo_set_source_rgba(cr, &fill);
    cairo_fill(cr);
}

void plk_bars_draw(const PlkRingsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                   PlkSpots *spots)
{
    const PlkBands *by_distance = scene->by_distance;
    const PlkPalette *palette = plk_pen_palette(pen);
    double em = plk_pen_em(pen);
    double pitch = floor(MIN(size.height / (double)by_distance->band_count, 2.4 * em));
    double top = floor((size.height - pitch * (double)by_distance->band_count) / 2);
    PlkTextStyle style = PLK_TEXT_MATH | (pitch < 1.3 * em ? PLK_TEXT_SMALL : 0);
    double label_width = 0;
    double count_width = 0;
    double inside = 0;

    for (size_t i = 0; i < by_distance->band_count; i++) {
        const PlkBand *band = &by_distance->bands[i];
        label_width = MAX(label_width, plk_pen_text_width(pen, band->label, style));
        count_width = MAX(count_width, plk_pen_text_width(pen, band->count_text, style));
        inside += band->inside;
    }
    double axis = round(label_width + 1.2 * em);
    double ball_width = plk_pen_text_width(pen, _("ball"), PLK_TEXT_SMALL) + em;
    double room = MAX(size.width - axis - count_width - ball_width - em, em);

    if (inside > 0) {
        const GdkRGBA *colour = &palette->kinds[PLK_KIND_BALL];
        GdkRGBA tint = plk_colour_with_alpha(colour, PLK_AREA_WASH);
        plk_pen_wash(pen, cr, (PlkRect){0, top, size.width, inside * pitch}, &tint);
        plk_pen_text(pen, cr, size.width - em / 2, top + (inside - 0.5) * pitch, _("ball"),
                     PLK_TEXT_SMALL | PLK_TEXT_RIGHT, colour);
    }
    plk_pen_rule(pen, cr, axis, top, axis, top + pitch * (double)by_distance->band_count, NULL);
    for (size_t i = 0; i < by_distance->band_count; i++) {
        const PlkBand *band = &by_distance->bands[i];
        PlkRect row = {0, top + (double)i * pitch, size.width, pitch};
        double middle = row.y + pitch / 2;
        double length = room * bar_length(by_distance, band);
        const GdkRGBA *ink = band->log_count < 0 ? &palette->dim : NULL;

        if (scene->band == i)
            ink = &palette->accent;
        plk_pen_text(pen, cr, em / 2, middle, band->label, style, ink);
        draw_bar(band, pen, cr, (PlkRect){axis, middle - 0.3 * pitch, length, 0.6 * pitch});
        plk_pen_text(pen, cr, axis + length + em / 2, middle, band->count_text, style, ink);
        plk_spots_add(spots, i, row);
    }
}

char *plk_bars_describe(const PlkBands *by_distance, size_t spot)
{
    if (spot < by_distance->band_count)
        return plk_bands_describe_band(by_distance, spot);

    GString *text = g_string_new(_("The number of codewords at each distance from R."));
    if (!by_distance->counted)
        g_string_assign(text, _("The distances beyond the ball are too costly to count apart, so "
                                "their total is shown."));
    else if (by_distance->merged)
        g_string_assign(text, _("There are too many distances to draw, so their totals inside and "
                                "outside the ball are shown."));
    if (is_logarithmic(by_distance))
        g_string_append_printf(text, " %s", _("The scale is logarithmic."));
    return g_string_free(text, FALSE);
}
