#include "ui/channel/plots.h"

#include <float.h>
#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"

#define MAX_LINEAR_LENGTH 1000

typedef struct {
    const PlkSweep *sweep;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    double em;
    PlkRect frame; /* from the axis up to the top of a full bar */
    double pitch;
} Plot;

static double mean_length(const PlkSweepPoint *point)
{
    return point->tally.trials ? point->tally.list_length / (double)point->tally.trials : 0;
}

static double longest_mean(const PlkSweep *sweep)
{
    double longest = 1;

    for (size_t i = 0; i < sweep->point_count; i++)
        longest = MAX(longest, MIN(mean_length(&sweep->points[i]), DBL_MAX));
    return longest;
}

static char *length_text(double length)
{
    if (length < 1e5)
        return g_strdup_printf("%.*f", length < 10 ? 2 : length < 100, length);
    if (isinf(length))
        return g_strdup("> 10³⁰⁰");

    GString *text = g_string_new(NULL);
    double exponent = floor(log10(length));
    g_string_printf(text, "%.1f·10", length / pow(10, exponent));
    plk_append_superscript(text, (guint64)exponent);
    return g_string_free(text, FALSE);
}

static double column_middle(const Plot *plot, size_t index)
{
    return plot->frame.x + ((double)index + 0.5) * plot->pitch;
}

static void draw_bar(const Plot *plot, double middle, double width, double fraction,
                     const GdkRGBA *colour, gboolean solid)
{
    double height = round(fraction * plot->frame.height);
    GdkRGBA fill = plk_colour_with_alpha(colour, solid ? 1 : 0.25);

    if (fraction <= 0)
        return;
    cairo_rectangle(plot->cr, round(middle - width / 2) + 0.5,
                    plot->frame.y + plot->frame.height - height + 0.5, round(width), height);
    gdk_cairo_set_source_rgba(plot->cr, &plot->palette->background);
    cairo_fill_preserve(plot->cr);
    gdk_cairo_set_source_rgba(plot->cr, &fill);
    cairo_fill_preserve(plot->cr);
    gdk_cairo_set_source_rgba(plot->cr, colour);
    cairo_set_line_width(plot->cr, 1);
    cairo_stroke(plot->cr);
}

static void draw_value(const Plot *plot, size_t index, double fraction, const char *text)
{
    if (plk_pen_text_width(plot->pen, text, PLK_TEXT_SMALL) <= plot->pitch)
        plk_pen_text(plot->pen, plot->cr, column_middle(plot, index),
                     plot->frame.y + (1 - fraction) * plot->frame.height - 0.7 * plot->em, text,
                     PLK_TEXT_SMALL | PLK_TEXT_CENTRE, NULL);
}

static void draw_rates(const Plot *plot, size_t index)
{
    const PlkTally *tally = &plot->sweep->points[index].tally;
    double listed = (double)tally->listed / (double)tally->trials;
    double width = MIN(0.62 * plot->pitch, 3.5 * plot->em);
    g_autofree char *text = g_strdup_printf("%.0f%%", 100 * listed);

    draw_bar(plot, column_middle(plot, index), width, listed, &plot->palette->sent, FALSE);
    draw_bar(plot, column_middle(plot, index), width, (double)tally->unique / (double)tally->trials,
             &plot->palette->sent, TRUE);
    draw_value(plot, index, listed, text);
}

static void draw_length(const Plot *plot, size_t index)
{
    double length = mean_length(&plot->sweep->points[index]);
    double longest = longest_mean(plot->sweep);
    double fraction =
        MIN(longest > MAX_LINEAR_LENGTH ? log1p(length) / log1p(longest) : length / longest, 1);
    g_autofree char *text = length_text(length);

    draw_bar(plot, column_middle(plot, index), MIN(0.62 * plot->pitch, 3.5 * plot->em), fraction,
             &plot->palette->codeword, TRUE);
    draw_value(plot, index, fraction, text);
}

/* Returns the x after it. */
static double draw_key_entry(const Plot *plot, double x, const char *text, const GdkRGBA *colour,
                             double alpha)
{
    double em = plot->em;
    GdkRGBA fill = plk_colour_with_alpha(colour, alpha);

    cairo_rectangle(plot->cr, round(x) + 0.5, round(0.3 * em) + 0.5, round(0.7 * em),
                    round(0.7 * em));
    gdk_cairo_set_source_rgba(plot->cr, &fill);
    cairo_fill_preserve(plot->cr);
    gdk_cairo_set_source_rgba(plot->cr, colour);
    cairo_set_line_width(plot->cr, 1);
    cairo_stroke(plot->cr);
    return x + 2.1 * em +
           plk_pen_text(plot->pen, plot->cr, x + 1.1 * em, 0.7 * em, text, PLK_TEXT_SMALL, NULL);
}

static void draw_key(const Plot *plot, PlkPlotKind kind)
{
    const PlkPalette *palette = plot->palette;
    double x = plot->frame.x;

    if (kind == PLK_PLOT_LISTED) {
        x = draw_key_entry(plot, x, _("listed"), &palette->sent, 0.25);
        x = draw_key_entry(plot, x, _("listed alone"), &palette->sent, 1);
    } else {
        x = draw_key_entry(plot, x, _("mean length"), &palette->codeword, 1);
    }
    draw_key_entry(plot, x, _("within the radius"), &palette->kinds[PLK_KIND_BALL], palette->wash);
}

void plk_plot_draw(const PlkSweep *sweep, PlkPlotKind kind, size_t lit_point, PlkPen *pen,
                   cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    double em = plk_pen_em(pen);
    Plot plot = {sweep,
                 plk_pen_palette(pen),
                 pen,
                 cr,
                 em,
                 .frame = {0, round(3.2 * em), size.width, round(size.height - 5.9 * em)},
                 .pitch = size.width / (double)sweep->point_count};
    double axis = plot.frame.y + plot.frame.height;
    double top = 1.7 * em;
    double covered = 0;
    GdkRGBA tint = plk_colour_with_alpha(&plot.palette->kinds[PLK_KIND_BALL], PLK_AREA_WASH);
    g_autofree char *title = g_strdup_printf(
        ngettext("errors, with %zu erasure", "errors, with %zu erasures", sweep->erasures),
        sweep->erasures);

    for (size_t i = 0; i < sweep->point_count; i++)
        covered += sweep->erasures + sweep->points[i].errors <= sweep->radius;
    if (covered > 0)
        plk_pen_wash(pen, cr, (PlkRect){0, top, covered * plot.pitch, axis - top}, &tint);
    draw_key(&plot, kind);
    for (size_t i = 0; i < sweep->point_count; i++) {
        const PlkSweepPoint *point = &sweep->points[i];
        g_autofree char *errors = g_strdup_printf("%zu", point->errors);
        PlkRect column = {(double)i * plot.pitch, top, plot.pitch, axis - top + 1.5 * em};

        if (point->refused || !point->tally.trials)
            draw_value(&plot, i, 0, point->refused ? "×" : "…");
        else if (kind == PLK_PLOT_LISTED)
            draw_rates(&plot, i);
        else
            draw_length(&plot, i);
        plk_pen_text(pen, cr, column_middle(&plot, i), axis + 0.8 * em, errors,
                     PLK_TEXT_MATH | PLK_TEXT_CENTRE | (i == lit_point ? PLK_TEXT_BOLD : 0),
                     i == lit_point ? &plot.palette->accent : NULL);
        plk_spots_add(spots, i, column);
    }
    plk_pen_rule(pen, cr, 0, axis, size.width, axis, &plot.palette->dim);
    plk_pen_text(pen, cr, size.width / 2, axis + 2 * em, title, PLK_TEXT_SMALL | PLK_TEXT_CENTRE,
                 &plot.palette->dim);
}

static void describe_point(GString *text, const PlkSweepPoint *point, PlkPlotKind kind)
{
    g_autofree char *length = length_text(mean_length(point));

    if (point->refused)
        g_string_printf(text, _("t = %zu: these trials are too costly to decode here."),
                        point->errors);
    else if (!point->tally.trials)
        g_string_printf(text, _("t = %zu: no trials yet."), point->errors);
    else if (kind == PLK_PLOT_LISTED)
        g_string_printf(text, _("t = %zu: listed in %zu of %zu trials, and alone in %zu."),
                        point->errors, (size_t)point->tally.listed, (size_t)point->tally.trials,
                        (size_t)point->tally.unique);
    else
        g_string_printf(text, _("t = %zu: the mean length of the list is %s, in %zu trials."),
                        point->errors, length, (size_t)point->tally.trials);
}

static void describe_progress(GString *text, const PlkSweep *sweep)
{
    size_t done = 0;
    size_t wanted = 0;
    gboolean refused = FALSE;

    for (size_t i = 0; i < sweep->point_count; i++) {
        const PlkSweepPoint *point = &sweep->points[i];
        refused |= point->refused;
        done += point->refused ? 0 : point->tally.trials;
        wanted += point->refused ? 0 : MAX(sweep->trials, point->tally.trials);
    }
    g_string_printf(text, _("Trials run: %zu of %zu."), done, wanted);
    if (refused)
        g_string_append_printf(text, " %s", _("× marks trials too costly to decode here."));
    if (longest_mean(sweep) > MAX_LINEAR_LENGTH)
        g_string_append_printf(text, " %s", _("The scale is logarithmic."));
}

char *plk_plot_describe(const PlkSweep *sweep, PlkPlotKind kind, size_t spot)
{
    GString *text = g_string_new(NULL);

    if (spot < sweep->point_count)
        describe_point(text, &sweep->points[spot], kind);
    else if (kind == PLK_PLOT_LENGTH)
        describe_progress(text, sweep);
    else
        g_string_printf(text,
                        _("The sent word is at distance erasures + errors, so it is listed "
                          "exactly while that sum is at most %zu."),
                        sweep->radius);
    return g_string_free(text, FALSE);
}
