#include "ui/channel/plots.h"

#include <float.h>
#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"

#define MAX_LINEAR_LENGTH 1000
#define TICKS 3

typedef struct {
    const PlkSweep *sweep;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    double em;
    PlkRect frame; /* from the axis up to the top of a full bar */
    double pitch;
} Plot;

typedef struct {
    double fraction;
    char *text;
} Tick;

static double mean_length(const PlkSweepPoint *point)
{
    return point->tally.trials ? point->tally.list_length / (double)point->tally.trials : 0;
}

static double longest_list(const PlkSweep *sweep)
{
    double longest = 1;

    for (size_t i = 0; i < sweep->point_count; i++)
        longest = MAX(longest, MIN(sweep->points[i].longest, DBL_MAX));
    return longest;
}

static char *length_text(double length)
{
    if (length < 1e5 && length == floor(length))
        return g_strdup_printf("%.0f", length);
    if (length < 0.1)
        return g_strdup_printf("%.2g", length);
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

static void draw_bar(const Plot *plot, double middle, double fraction, const GdkRGBA *colour,
                     gboolean solid)
{
    double width = MIN(0.62 * plot->pitch, 3.5 * plot->em);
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

static double height_at(const Plot *plot, double fraction)
{
    return plot->frame.y + plot->frame.height - round(fraction * plot->frame.height) + 0.5;
}

static void draw_whisker(const Plot *plot, double middle, double bottom, double top)
{
    double x = round(middle) + 0.5;
    double reach = round(MIN(0.3 * plot->em, 0.2 * plot->pitch));

    cairo_move_to(plot->cr, x - reach, top);
    cairo_line_to(plot->cr, x + reach, top);
    cairo_move_to(plot->cr, x, top);
    cairo_line_to(plot->cr, x, bottom);
    cairo_move_to(plot->cr, x - reach, bottom);
    cairo_line_to(plot->cr, x + reach, bottom);
    gdk_cairo_set_source_rgba(plot->cr, &plot->palette->text);
    cairo_set_line_width(plot->cr, 1);
    cairo_stroke(plot->cr);
}

static void draw_value(const Plot *plot, size_t index, double fraction, const char *text)
{
    if (plk_pen_text_width(plot->pen, text, PLK_TEXT_SMALL) <= plot->pitch)
        plk_pen_text(plot->pen, plot->cr, column_middle(plot, index),
                     height_at(plot, fraction) - 0.7 * plot->em, text,
                     PLK_TEXT_SMALL | PLK_TEXT_CENTRE, NULL);
}

static void draw_failures(const Plot *plot, size_t index)
{
    const PlkSweepPoint *point = &plot->sweep->points[index];
    double lost = 1 - (double)point->tally.listed / (double)point->tally.trials;
    double middle = column_middle(plot, index);
    g_autofree char *text = plk_rate_text(point->failures);

    draw_bar(plot, middle, point->failures.value, &plot->palette->bad, FALSE);
    draw_bar(plot, middle, lost, &plot->palette->bad, TRUE);
    draw_whisker(plot, middle, height_at(plot, point->failures.low),
                 height_at(plot, point->failures.high));
    draw_value(plot, index, point->failures.high, text);
}

static double length_fraction(const Plot *plot, double length)
{
    double longest = longest_list(plot->sweep);

    return MIN(longest > MAX_LINEAR_LENGTH ? log1p(length) / log1p(longest) : length / longest, 1);
}

static void draw_length(const Plot *plot, size_t index)
{
    const PlkSweepPoint *point = &plot->sweep->points[index];
    double middle = column_middle(plot, index);
    double top = length_fraction(plot, point->longest);
    g_autofree char *text = length_text(mean_length(point));

    draw_bar(plot, middle, length_fraction(plot, mean_length(point)), &plot->palette->codeword,
             FALSE);
    if (point->shortest < point->longest)
        draw_whisker(plot, middle, height_at(plot, length_fraction(plot, point->shortest)),
                     height_at(plot, top));
    draw_value(plot, index, top, text);
}

typedef struct {
    const char *text;
    const GdkRGBA *colour; /* NULL for a whisker */
    double alpha;
} KeyEntry;

static void draw_key_entry(const Plot *plot, double x, double y, const KeyEntry *entry)
{
    double em = plot->em;

    plk_pen_text(plot->pen, plot->cr, x + 1.1 * em, y + 0.7 * em, entry->text, PLK_TEXT_SMALL,
                 NULL);
    if (!entry->colour) {
        draw_whisker(plot, x + 0.35 * em, round(y + em) + 0.5, round(y + 0.3 * em) + 0.5);
        return;
    }
    GdkRGBA fill = plk_colour_with_alpha(entry->colour, entry->alpha);
    cairo_rectangle(plot->cr, round(x) + 0.5, round(y + 0.3 * em) + 0.5, round(0.7 * em),
                    round(0.7 * em));
    gdk_cairo_set_source_rgba(plot->cr, &fill);
    cairo_fill_preserve(plot->cr);
    gdk_cairo_set_source_rgba(plot->cr, entry->colour);
    cairo_set_line_width(plot->cr, 1);
    cairo_stroke(plot->cr);
}

/* In as many lines as it takes. Returns its height. */
static double draw_key(const Plot *plot, PlkPlotKind kind, double width)
{
    const PlkPalette *palette = plot->palette;
    const KeyEntry radius = {_("within the radius"), &palette->kinds[PLK_KIND_BALL], palette->wash};
    gboolean is_logarithmic = longest_list(plot->sweep) > MAX_LINEAR_LENGTH;
    const KeyEntry keys[][5] = {
        [PLK_PLOT_FAILURES] = {{_("listed with others"), &palette->bad, 0.25},
                               {_("not listed"), &palette->bad, 1},
                               /* xgettext:no-c-format */
                               {_("95 % confidence"), NULL, 0},
                               radius},
        [PLK_PLOT_LENGTH] = {{is_logarithmic ? _("mean length, on a logarithmic scale")
                                             : _("mean length"),
                              &palette->codeword, 0.25},
                             {_("shortest to longest"), NULL, 0},
                             radius},
    };
    double x = 0;
    double y = 0;

    for (const KeyEntry *entry = keys[kind]; entry->text; entry++) {
        double needed = 1.1 * plot->em + plk_pen_text_width(plot->pen, entry->text, PLK_TEXT_SMALL);
        if (x > 0 && x + needed > width) {
            x = 0;
            y += 1.2 * plot->em;
        }
        draw_key_entry(plot, x, y, entry);
        x += needed + plot->em;
    }
    return y + 1.7 * plot->em;
}

static char *axis_title(const PlkSweep *sweep)
{
    const size_t *at = sweep->points[0].at;

    if (sweep->axis == PLK_SWEEP_ERRORS)
        return g_strdup_printf(_("errors, at erasures %zu and radius %zu"), at[PLK_SWEEP_ERASURES],
                               at[PLK_SWEEP_RADIUS]);
    if (sweep->axis == PLK_SWEEP_ERASURES)
        return g_strdup_printf(_("erasures, at errors %zu and radius %zu"), at[PLK_SWEEP_ERRORS],
                               at[PLK_SWEEP_RADIUS]);
    return g_strdup_printf(_("radius, at erasures %zu and errors %zu"), at[PLK_SWEEP_ERASURES],
                           at[PLK_SWEEP_ERRORS]);
}

/* Three round values from 0 on. Returns the width of their labels. */
static double list_ticks(const Plot *plot, PlkPlotKind kind, Tick ticks[TICKS])
{
    double longest = longest_list(plot->sweep);
    double unit = pow(10, floor(log10(longest)));
    double top = longest > MAX_LINEAR_LENGTH ? unit : floor(longest / unit) * unit;
    double middle = longest > MAX_LINEAR_LENGTH ? pow(10, floor(log10(top) / 2)) : top / 2;
    const double lengths[TICKS] = {0, middle, top};
    double width = 0;

    for (size_t i = 0; i < TICKS; i++) {
        if (kind == PLK_PLOT_FAILURES)
            ticks[i] = (Tick){(double)i / 2, g_strdup_printf("%zu %%", 50 * i)};
        else
            ticks[i] = (Tick){length_fraction(plot, lengths[i]), length_text(lengths[i])};
        width = MAX(width, plk_pen_text_width(plot->pen, ticks[i].text, PLK_TEXT_SMALL));
    }
    return width;
}

/* Frees their texts. */
static void draw_ticks(const Plot *plot, Tick ticks[TICKS])
{
    for (size_t i = 0; i < TICKS; i++) {
        g_autofree char *text = ticks[i].text;
        double y = height_at(plot, ticks[i].fraction) - 0.5;
        double width = plk_pen_text_width(plot->pen, text, PLK_TEXT_SMALL);

        plk_pen_rule(plot->pen, plot->cr, plot->frame.x, y, plot->frame.x + plot->frame.width, y,
                     NULL);
        plk_pen_text(plot->pen, plot->cr, plot->frame.x - 0.4 * plot->em - width, y, text,
                     PLK_TEXT_SMALL, &plot->palette->dim);
    }
}

static void tint_within_radius(const Plot *plot, double top)
{
    GdkRGBA tint = plk_colour_with_alpha(&plot->palette->kinds[PLK_KIND_BALL], PLK_AREA_WASH);
    PlkRect area = {plot->frame.x, top, 0, plot->frame.y + plot->frame.height - top};

    for (size_t i = 0; i < plot->sweep->point_count; i++) {
        const size_t *at = plot->sweep->points[i].at;
        if (at[PLK_SWEEP_ERASURES] + at[PLK_SWEEP_ERRORS] <= at[PLK_SWEEP_RADIUS])
            area.width += plot->pitch;
        else if (area.width == 0)
            area.x += plot->pitch;
    }
    if (area.width > 0)
        plk_pen_wash(plot->pen, plot->cr, area, &tint);
}

void plk_plot_draw(const PlkSweep *sweep, PlkPlotKind kind, size_t lit_point, PlkPen *pen,
                   cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    double em = plk_pen_em(pen);
    Plot plot = {sweep, plk_pen_palette(pen), pen, cr, .em = em};
    Tick ticks[TICKS];
    double left = round(list_ticks(&plot, kind, ticks) + 0.4 * em);
    plot.pitch = (size.width - left) / (double)sweep->point_count;
    double top = draw_key(&plot, kind, size.width);
    double axis = round(size.height - 2.7 * em);
    g_autofree char *title = axis_title(sweep);

    plot.frame =
        (PlkRect){left, round(top + 1.5 * em), size.width - left, axis - round(top + 1.5 * em)};
    tint_within_radius(&plot, top);
    draw_ticks(&plot, ticks);
    for (size_t i = 0; i < sweep->point_count; i++) {
        const PlkSweepPoint *point = &sweep->points[i];
        g_autofree char *label = g_strdup_printf("%zu", point->at[sweep->axis]);
        PlkRect column = {left + (double)i * plot.pitch, top, plot.pitch, axis - top + 1.5 * em};

        if (point->refused || !point->tally.trials)
            draw_value(&plot, i, 0, point->refused ? "×" : "…");
        else if (kind == PLK_PLOT_FAILURES)
            draw_failures(&plot, i);
        else
            draw_length(&plot, i);
        plk_pen_text(pen, cr, column_middle(&plot, i), axis + 0.8 * em, label,
                     PLK_TEXT_MATH | PLK_TEXT_CENTRE | (i == lit_point ? PLK_TEXT_BOLD : 0),
                     i == lit_point ? &plot.palette->accent : NULL);
        plk_spots_add(spots, i, column);
    }
    plk_pen_rule(pen, cr, left, axis, size.width, axis, &plot.palette->dim);
    plk_pen_text_fitted(pen, cr, size.width / 2, axis + 2 * em, size.width, title,
                        PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &plot.palette->dim);
}

static void describe_point(GString *text, const PlkSweep *sweep, size_t index, PlkPlotKind kind)
{
    static const char *const axes[] = {N_("Errors"), N_("Erasures"), N_("Radius")};
    const PlkSweepPoint *point = &sweep->points[index];
    const PlkTally *tally = &point->tally;

    g_string_printf(text, "%s %zu: ", _(axes[sweep->axis]), point->at[sweep->axis]);
    if (point->refused || !tally->trials) {
        g_string_append(text, point->refused ? _("these trials are too costly to decode here.")
                                             : _("no trials yet."));
    } else if (kind == PLK_PLOT_FAILURES) {
        g_autofree char *interval = plk_rate_interval_text(point->failures);
        /* Translators: %s is a range such as "0.0 to 1.9 %". */
        g_string_append_printf(
            text, _("listed in %zu of %zu trials, and alone in %zu. Failures: %s."),
            (size_t)tally->listed, (size_t)tally->trials, (size_t)tally->unique, interval);
    } else {
        g_autofree char *mean = length_text(mean_length(point));
        g_autofree char *shortest = length_text(point->shortest);
        g_autofree char *longest = length_text(point->longest);
        g_string_append_printf(text, _("the list’s length is %s to %s, and %s in the mean."),
                               shortest, longest, mean);
    }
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
}

char *plk_plot_describe(const PlkSweep *sweep, PlkPlotKind kind, size_t spot)
{
    GString *text = g_string_new(NULL);

    if (spot < sweep->point_count)
        describe_point(text, sweep, spot, kind);
    else if (kind == PLK_PLOT_LENGTH)
        describe_progress(text, sweep);
    else
        g_string_assign(text,
                        _("A trial fails unless the list is the sent word alone. That word is "
                          "listed while erasures + errors is within the radius."));
    return g_string_free(text, FALSE);
}
