#include "ui/draw/pen.h"

#include <adwaita.h>
#include <math.h>

#include "ui/draw/glyph-batch.h"
#include "ui/draw/math-text.h"

/* A full cache of laid-out lines keeps those of the last few frames, and has room for as many
 * again. So it follows what is on screen, and does not grow with every text that was ever shown. */
#define LEAST_CACHE_ROOM 64
#define MOST_CACHE_ROOM 4096
#define RECENT (100 * G_TIME_SPAN_MILLISECOND)

#define MOST_MAGNIFICATION 1.6
#define SMALL_SCALE 0.85
#define LARGE_SCALE 1.25
#define SHAPE_FLAGS (PLK_TEXT_MATH | PLK_TEXT_BOLD | PLK_TEXT_SMALL | PLK_TEXT_LARGE)

struct PlkPen {
    const PlkPalette *palette;
    double em;
    double magnification; /* of the widget's font */
    PangoContext *context;
    PangoFontDescription *font;
    GHashTable *lines;    /* a set of Line */
    guint room;           /* for that many */
    PlkGlyphBatch *batch; /* while text is being gathered */
};

/* A laid-out text, under the key of its first five members. */
typedef struct {
    char *text;
    guint8 *styles; /* of its bytes, or NULL */
    PlkTextStyle style;
    int max_width; /* 0 for no limit */
    gboolean wrapped;

    PangoLayout *layout;
    double width;
    double height;
    double baseline;
    gint64 last_use;
} Line;

static gboolean line_is_older(gpointer line, gpointer unused, gpointer time)
{
    return ((const Line *)line)->last_use < *(const gint64 *)time;
}

static void make_room(PlkPen *pen)
{
    gint64 since = g_get_monotonic_time() - RECENT;
    g_hash_table_foreach_remove(pen->lines, line_is_older, &since);
    if (g_hash_table_size(pen->lines) >= MOST_CACHE_ROOM)
        g_hash_table_remove_all(pen->lines);
    pen->room = CLAMP(2 * g_hash_table_size(pen->lines), LEAST_CACHE_ROOM, MOST_CACHE_ROOM);
}

static guint line_hash(gconstpointer key)
{
    const Line *line = key;
    return g_str_hash(line->text) * 31 + line->style + 64 * (guint)line->max_width;
}

static gboolean line_equal(gconstpointer first, gconstpointer second)
{
    const Line *a = first;
    const Line *b = second;
    return a->style == b->style && a->max_width == b->max_width && a->wrapped == b->wrapped &&
           g_str_equal(a->text, b->text) && !a->styles == !b->styles &&
           (!a->styles || memcmp(a->styles, b->styles, strlen(a->text)) == 0);
}

static void line_free(gpointer data)
{
    Line *line = data;
    g_object_unref(line->layout);
    g_free(line->text);
    g_free(line->styles);
    g_free(line);
}

static double style_em(const PlkPen *pen, PlkTextStyle style)
{
    if (style & PLK_TEXT_SMALL)
        return pen->em * SMALL_SCALE;
    return style & PLK_TEXT_LARGE ? pen->em * LARGE_SCALE : pen->em;
}

static void line_lay_out(Line *line, const PlkPen *pen)
{
    g_autoptr(PangoAttrList) attributes = NULL;
    double em = style_em(pen, line->style);
    g_autofree char *printed =
        line->styles
            ? plk_math_typeset_styled(line->text, line->styles, em, &attributes)
            : plk_math_typeset(line->text, (line->style & PLK_TEXT_MATH) != 0, em, &attributes);
    g_autoptr(PangoFontDescription) font = pango_font_description_copy(pen->font);
    PangoRectangle extents;

    pango_font_description_set_absolute_size(font, em * PANGO_SCALE);
    pango_font_description_set_weight(font, line->style & PLK_TEXT_BOLD ? PANGO_WEIGHT_BOLD
                                                                        : PANGO_WEIGHT_NORMAL);
    line->layout = pango_layout_new(pen->context);
    pango_layout_set_font_description(line->layout, font);
    pango_layout_set_text(line->layout, printed, -1);
    pango_layout_set_attributes(line->layout, attributes);
    pango_layout_set_single_paragraph_mode(line->layout, !line->wrapped);
    if (line->max_width)
        pango_layout_set_width(line->layout, line->max_width * PANGO_SCALE);
    if (line->wrapped)
        pango_layout_set_wrap(line->layout, PANGO_WRAP_WORD_CHAR);
    else if (line->max_width)
        pango_layout_set_ellipsize(line->layout, PANGO_ELLIPSIZE_END);
    if (line->wrapped && line->style & PLK_TEXT_CENTRE)
        pango_layout_set_alignment(line->layout, PANGO_ALIGN_CENTER);

    pango_layout_get_extents(line->layout, NULL, &extents);
    line->width = pango_units_to_double(extents.width);
    line->height = pango_units_to_double(extents.height);
    line->baseline = pango_units_to_double(pango_layout_get_baseline(line->layout));
}

/* Valid until the next call. */
static const Line *styled_line(PlkPen *pen, const char *text, const guint8 *styles,
                               PlkTextStyle style, double max_width, gboolean wrapped)
{
    Line key = {
        .text = (char *)text,
        .styles = (guint8 *)styles,
        .style = style & (wrapped ? SHAPE_FLAGS | PLK_TEXT_CENTRE : SHAPE_FLAGS),
        .max_width = (int)MIN(max_width, 1e6),
        .wrapped = wrapped,
    };
    Line *line = g_hash_table_lookup(pen->lines, &key);

    if (line) {
        line->last_use = g_get_monotonic_time();
        return line;
    }
    if (g_hash_table_size(pen->lines) >= pen->room)
        make_room(pen);
    line = g_memdup2(&key, sizeof key);
    line->text = g_strdup(text);
    line->styles = g_memdup2(styles, strlen(text) + 1);
    line_lay_out(line, pen);
    line->last_use = g_get_monotonic_time();
    g_hash_table_add(pen->lines, line);
    return line;
}

static const Line *pen_line(PlkPen *pen, const char *text, PlkTextStyle style, double max_width,
                            gboolean wrapped)
{
    return styled_line(pen, text, NULL, style, max_width, wrapped);
}

static PlkPen *pen_new_for_context(PangoContext *context)
{
    PlkPen *pen = g_new0(PlkPen, 1);
    pen->magnification = 1;
    pen->context = g_object_ref(context);
    pen->lines = g_hash_table_new_full(line_hash, line_equal, line_free, NULL);
    return pen;
}

PlkPen *plk_pen_new(const PlkPalette *palette, double em)
{
    /* A font map of its own, since the default one belongs to the calling thread. */
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();

    /* The picture may be shown at any scale. */
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);

    PlkPen *pen = pen_new_for_context(context);
    g_object_unref(context);
    pen->palette = palette;
    pen->em = em;
    pen->font = pango_font_description_from_string("Cantarell, Adwaita Sans, sans-serif");
    return pen;
}

PlkPen *plk_pen_new_like(const PlkPen *pen, double em)
{
    PlkPen *other = pen_new_for_context(pen->context);

    other->palette = pen->palette;
    other->em = em;
    other->font = pango_font_description_copy(pen->font);
    return other;
}

void plk_pen_set_palette(PlkPen *pen, const PlkPalette *palette)
{
    pen->palette = palette;
}

void plk_pen_free(PlkPen *pen)
{
    if (!pen)
        return;
    g_hash_table_unref(pen->lines);
    pango_font_description_free(pen->font);
    g_object_unref(pen->context);
    g_free(pen);
}

static void redraw_widget(GtkWidget *widget)
{
    gtk_widget_queue_draw(widget);
}

PlkPen *plk_pen_for_widget(GtkWidget *widget)
{
    static const char key[] = "plk-pen";
    PangoContext *context = gtk_widget_get_pango_context(widget);
    const PangoFontDescription *font = pango_context_get_font_description(context);
    PlkPen *pen = g_object_get_data(G_OBJECT(widget), key);

    if (!pen) {
        AdwStyleManager *style = adw_style_manager_get_default();
        pen = pen_new_for_context(context);
        g_object_set_data_full(G_OBJECT(widget), key, pen, (GDestroyNotify)plk_pen_free);
        g_signal_connect_object(style, "notify::dark", G_CALLBACK(redraw_widget), widget,
                                G_CONNECT_SWAPPED);
        g_signal_connect_object(style, "notify::high-contrast", G_CALLBACK(redraw_widget), widget,
                                G_CONNECT_SWAPPED);
    }
    if (!pen->font || pen->context != context || !pango_font_description_equal(font, pen->font)) {
        g_hash_table_remove_all(pen->lines);
        g_set_object(&pen->context, context);
        pango_font_description_free(pen->font);
        pen->font = pango_font_description_copy(font);
        pen->em = plk_widget_em(widget) * pen->magnification;
    }
    pen->palette = plk_palette_current();
    return pen;
}

void plk_pen_magnify(GtkWidget *widget, double room)
{
    PlkPen *pen = plk_pen_for_widget(widget);
    double em = plk_widget_em(widget);
    double magnification = CLAMP(floor(room * em) / em, 1, MOST_MAGNIFICATION);

    if (magnification == pen->magnification)
        return;
    pen->magnification = magnification;
    pen->em = em * magnification;
    g_hash_table_remove_all(pen->lines);
    gtk_widget_queue_draw(widget);
}

const PlkPalette *plk_pen_palette(const PlkPen *pen)
{
    return pen->palette;
}

double plk_pen_em(const PlkPen *pen)
{
    return pen->em;
}

double plk_pen_line_height(const PlkPen *pen)
{
    return round(pen->em * 1.75);
}

double plk_pen_text_width(PlkPen *pen, const char *text, PlkTextStyle style)
{
    return pen_line(pen, text, style, 0, FALSE)->width;
}

static void show_line(const PlkPen *pen, cairo_t *cr, const Line *line, double x, double top,
                      const GdkRGBA *colour)
{
    gdk_cairo_set_source_rgba(cr, colour ? colour : &pen->palette->text);
    cairo_move_to(cr, x, top);
    pango_cairo_show_layout(cr, line->layout);
    cairo_new_path(cr);
}

double plk_pen_text_fitted(PlkPen *pen, cairo_t *cr, double x, double y, double max_width,
                           const char *text, PlkTextStyle style, const GdkRGBA *colour)
{
    const Line *line = pen_line(pen, text, style, 0, FALSE);

    if (line->width > max_width + 0.5) {
        if (max_width < 1)
            return 0;
        line = pen_line(pen, text, style, max_width, FALSE);
    }
    if (style & PLK_TEXT_CENTRE)
        x -= line->width / 2;
    else if (style & PLK_TEXT_RIGHT)
        x -= line->width;
    /* Digits are about three quarters of an em high in both fonts, so both share a baseline. */
    double baseline = round(y + 0.38 * style_em(pen, style));
    if (pen->batch)
        plk_glyph_batch_add(pen->batch, line->layout, round(x), baseline,
                            colour ? colour : &pen->palette->text);
    else
        show_line(pen, cr, line, round(x), baseline - line->baseline, colour);
    return line->width;
}

void plk_pen_gather_text(PlkPen *pen)
{
    pen->batch = plk_glyph_batch_new();
}

void plk_pen_show_gathered(PlkPen *pen, cairo_t *cr)
{
    plk_glyph_batch_finish(g_steal_pointer(&pen->batch), cr);
}

double plk_pen_text(PlkPen *pen, cairo_t *cr, double x, double y, const char *text,
                    PlkTextStyle style, const GdkRGBA *colour)
{
    return plk_pen_text_fitted(pen, cr, x, y, INFINITY, text, style, colour);
}

double plk_pen_paragraph(PlkPen *pen, cairo_t *cr, double x, double y, double width,
                         const char *text, PlkTextStyle style, const GdkRGBA *colour)
{
    return plk_pen_styled_paragraph(pen, cr, (PlkRect){x, y, width, 0}, text, NULL, style, colour)
        .height;
}

PlkRect plk_pen_styled_paragraph(PlkPen *pen, cairo_t *cr, PlkRect room, const char *text,
                                 const guint8 *styles, PlkTextStyle style, const GdkRGBA *colour)
{
    const Line *line = styled_line(pen, text, styles, style, MAX(room.width, 1), TRUE);

    if (cr)
        show_line(pen, cr, line, round(room.x), round(room.y), colour);
    return (PlkRect){room.x, room.y, line->width, line->height};
}

double plk_pen_badge(PlkPen *pen, cairo_t *cr, double x, double y, const char *text,
                     PlkTextStyle style, const GdkRGBA *colour)
{
    PlkTextStyle inner = (style & SHAPE_FLAGS) | PLK_TEXT_SMALL | PLK_TEXT_CENTRE;
    double width = ceil(plk_pen_text_width(pen, text, inner) + pen->em);
    double height = 2 * round(0.68 * pen->em);

    if (!cr)
        return width;
    if (!colour)
        colour = &pen->palette->dim;
    if (style & PLK_TEXT_CENTRE)
        x -= width / 2;
    else if (style & PLK_TEXT_RIGHT)
        x -= width;

    GdkRGBA tint = plk_colour_with_alpha(colour, pen->palette->wash);
    gdk_cairo_set_source_rgba(cr, &tint);
    plk_rounded_rectangle(cr, (PlkRect){round(x), round(y) - height / 2, width, height}, height);
    cairo_fill(cr);
    plk_pen_text(pen, cr, x + width / 2, y, text, inner, colour);
    return width;
}

static void stroke_inside(const PlkPen *pen, cairo_t *cr, PlkRect rect, double thickness)
{
    PlkRect inner = {rect.x + thickness / 2, rect.y + thickness / 2, rect.width - thickness,
                     rect.height - thickness};
    plk_rounded_rectangle(cr, inner, 0.35 * pen->em - thickness / 2);
    cairo_set_line_width(cr, thickness);
    cairo_stroke(cr);
}

void plk_pen_wash(const PlkPen *pen, cairo_t *cr, PlkRect rect, const GdkRGBA *colour)
{
    GdkRGBA tint = plk_colour_with_alpha(colour, colour->alpha * pen->palette->wash);

    gdk_cairo_set_source_rgba(cr, &tint);
    plk_rounded_rectangle(cr, rect, 0.35 * pen->em);
    cairo_fill(cr);
    if (pen->palette->high_contrast) {
        gdk_cairo_set_source_rgba(cr, colour);
        stroke_inside(pen, cr, rect, 1);
    }
}

void plk_pen_outline(const PlkPen *pen, cairo_t *cr, PlkRect rect, const GdkRGBA *colour)
{
    gdk_cairo_set_source_rgba(cr, colour ? colour : &pen->palette->accent);
    stroke_inside(pen, cr, rect, MAX(1, round(pen->em / 9)));
}

void plk_pen_rule(const PlkPen *pen, cairo_t *cr, double x0, double y0, double x1, double y1,
                  const GdkRGBA *colour)
{
    double thickness = MAX(1, floor(pen->em / 14));

    gdk_cairo_set_source_rgba(cr, colour ? colour : &pen->palette->rule);
    cairo_rectangle(cr, floor(MIN(x0, x1)), floor(MIN(y0, y1)),
                    MAX(round(fabs(x1 - x0)), thickness), MAX(round(fabs(y1 - y0)), thickness));
    cairo_fill(cr);
}

void plk_rounded_rectangle(cairo_t *cr, PlkRect rect, double radius)
{
    radius = MAX(0, MIN(radius, MIN(rect.width, rect.height) / 2));

    double left = rect.x + radius;
    double right = rect.x + rect.width - radius;
    double top = rect.y + radius;
    double bottom = rect.y + rect.height - radius;

    cairo_new_sub_path(cr);
    cairo_arc(cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(cr, left, top, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
}
