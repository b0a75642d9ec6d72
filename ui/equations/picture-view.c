/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The picture of a system: a row for each equation, a column for each unknown, and a dot where the
 * one has the other. Where they outnumber the pixels, a pixel stands for several. */
#include <math.h>

#include "core/base/error.h"
#include "core/blame/pattern.h"
#include "core/system/text.h"
#include "ui/draw/canvas.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"

#define LARGEST_CELL_EMS 1.6
#define TITLE_EMS 6.5
#define NAME_EMS 3
#define MOST_SPOTS 200
#define MOST_NAMED 12

G_DECLARE_FINAL_TYPE(PlkPictureView, plk_picture_view, PLK, PICTURE_VIEW, AdwBin)

struct _PlkPictureView {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    GtkWidget *summary;
    GtkWidget *canvas;
    GtkWidget *caption;

    /* The dots, and what they were drawn from. */
    cairo_surface_t *dots;
    PlkSystem *dots_system;
    const PlkPalette *dots_palette;
};

G_DEFINE_FINAL_TYPE(PlkPictureView, plk_picture_view, ADW_TYPE_BIN)

static const PlkPattern *pattern_of(PlkPictureView *self)
{
    const PlkPattern *pattern =
        plk_long_job_get_output(self->debugger->jobs[PLK_TASK_PICTURE], NULL);
    return pattern && pattern->ids->len && pattern->unknown_count ? pattern : NULL;
}

static PlkEquationId id_at(const PlkPattern *pattern, size_t row)
{
    return g_array_index(pattern->ids, PlkEquationId, row);
}

static guint group_at(const PlkPattern *pattern, size_t row)
{
    return plk_groups_find(pattern->groups, id_at(pattern, row).kind, id_at(pattern, row).index);
}

static guint32 pixel_of(const GdkRGBA *colour)
{
    return 0xff000000U | (guint32)(255 * colour->red) << 16 | (guint32)(255 * colour->green) << 8 |
           (guint32)(255 * colour->blue);
}

static cairo_surface_t *dots_new(const PlkPattern *pattern, const PlkPalette *palette, int width,
                                 int height)
{
    cairo_surface_t *dots = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guchar *bytes = cairo_image_surface_get_data(dots);
    const size_t stride = cairo_image_surface_get_stride(dots);
    for (size_t row = 0; bytes && row < pattern->ids->len; row++) {
        guint32 *pixels = (guint32 *)(gpointer)(bytes + row * height / pattern->ids->len * stride);
        const guint32 ink = pixel_of(&palette->kinds[id_at(pattern, row).kind]);
        for (guint i = plk_set_at(pattern->starts, row); i < plk_set_at(pattern->starts, row + 1);
             i++)
            pixels[(size_t)plk_set_at(pattern->unknowns, i) * width / pattern->unknown_count] = ink;
    }
    cairo_surface_mark_dirty(dots);
    return dots;
}

static void forget_dots(PlkPictureView *self)
{
    g_clear_pointer(&self->dots, cairo_surface_destroy);
    g_clear_pointer(&self->dots_system, plk_system_unref);
}

static void draw_dots(PlkPictureView *self, const PlkPattern *pattern, PlkPen *pen, cairo_t *cr,
                      PlkRect area)
{
    const int width = (int)MIN((double)pattern->unknown_count, area.width);
    const int height = (int)MIN(pattern->ids->len, area.height);
    if (self->dots_system != pattern->system || self->dots_palette != plk_pen_palette(pen) ||
        cairo_image_surface_get_width(self->dots) != width ||
        cairo_image_surface_get_height(self->dots) != height) {
        forget_dots(self);
        self->dots_system = plk_system_ref(pattern->system);
        self->dots_palette = plk_pen_palette(pen);
        self->dots = dots_new(pattern, self->dots_palette, width, height);
    }
    cairo_save(cr);
    cairo_translate(cr, area.x, area.y);
    cairo_scale(cr, area.width / width, area.height / height);
    cairo_set_source_surface(cr, self->dots, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);

    /* Gaps, where the cells are large enough to be told apart. */
    const double across = area.width / width;
    const double down = area.height / height;
    gdk_cairo_set_source_rgba(cr, &plk_pen_palette(pen)->background);
    for (int column = 0; across >= 5 && column <= width; column++)
        cairo_rectangle(cr, round(area.x + (column - 0.1) * across), area.y, round(0.2 * across),
                        area.height);
    for (int row = 0; down >= 5 && row <= height; row++)
        cairo_rectangle(cr, area.x, round(area.y + (row - 0.1) * down), area.width,
                        round(0.2 * down));
    cairo_fill(cr);
}

static char *name_of(const PlkPattern *pattern, PlkUnknown unknown)
{
    GString *name = g_string_new(NULL);
    plk_append_unknown(name, pattern->system, unknown, PLK_SCRIPT_UNICODE);
    return g_string_free(name, FALSE);
}

/* As many names as fit, and under the area a mark for each unknown that is in no equation. */
static void draw_columns(const PlkPattern *pattern, PlkPen *pen, cairo_t *cr, PlkRect area)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    const double em = plk_pen_em(pen);
    const double across = area.width / (double)pattern->unknown_count;
    const size_t step = (size_t)ceil((across >= em ? 1 : 2) * em / across);
    for (PlkUnknown unknown = 0; unknown < pattern->unknown_count; unknown += step) {
        g_autofree char *name = name_of(pattern, unknown);
        cairo_save(cr);
        cairo_translate(cr, area.x + ((double)unknown + 0.5) * across, area.y - 0.3 * em);
        cairo_rotate(cr, -G_PI_2);
        plk_pen_text_fitted(pen, cr, 0, 0, (NAME_EMS - 0.3) * em, name,
                            PLK_TEXT_MATH | PLK_TEXT_SMALL,
                            plk_set_has(pattern->unused, unknown) ? &palette->bad : NULL);
        cairo_restore(cr);
    }
    const GdkRGBA tint = plk_colour_with_alpha(&palette->bad, 0.3);
    double reached = -1;
    for (guint i = 0; i < pattern->unused->len; i++) {
        const double x = area.x + plk_set_at(pattern->unused, i) * across;
        if (x < reached)
            continue;
        reached = x + MAX(across, 2) - 0.01;
        gdk_cairo_set_source_rgba(cr, &tint);
        cairo_rectangle(cr, x, area.y, MAX(across, 2), area.height);
        cairo_fill(cr);
        plk_pen_text(pen, cr, x + across / 2, area.y + area.height + 0.6 * em, "▲",
                     PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &palette->bad);
    }
}

/* A rule and a title for each group, as far as they stay apart. */
static void draw_groups(const PlkPattern *pattern, PlkPen *pen, cairo_t *cr, PlkRect area)
{
    const double em = plk_pen_em(pen);
    const double down = area.height / pattern->ids->len;
    double free_from = 0;
    for (size_t row = 0, last = G_MAXSIZE; row < pattern->ids->len; row++) {
        const double y = area.y + (double)row * down;
        const guint number = group_at(pattern, row);
        const gboolean starts = number != last;
        last = number;
        if (!starts || y < free_from)
            continue;
        const PlkGroup *group = &g_array_index(pattern->groups, PlkGroup, number);
        plk_pen_rule(pen, cr, 0, y, area.x + area.width, y, NULL);
        plk_pen_text_fitted(pen, cr, 0, y + MAX(down / 2, 0.55 * em), area.x - 0.4 * em,
                            plk_group_title(group), PLK_TEXT_SMALL,
                            &plk_pen_palette(pen)->kinds[group->kind]);
        free_from = y + em;
    }
}

/* A spot is a band of rows, and has the number of its first. */
static size_t rows_per_spot(const PlkPattern *pattern)
{
    return (pattern->ids->len + MOST_SPOTS - 1) / MOST_SPOTS;
}

static void draw_spots(PlkPictureView *self, const PlkPattern *pattern, PlkPen *pen, cairo_t *cr,
                       PlkRect area, PlkSpots *spots)
{
    const PlkEquationId *selected =
        plk_selection_get_equation(plk_debugger_selection(self->debugger));
    const double down = area.height / pattern->ids->len;
    const size_t band = rows_per_spot(pattern);
    guint chosen = G_MAXUINT;
    if (selected)
        g_array_binary_search(pattern->ids, selected, plk_equation_id_compare, &chosen);
    for (size_t row = 0; row < pattern->ids->len; row += band) {
        const PlkRect rect = {area.x, area.y + (double)row * down, area.width,
                              (double)MIN(band, pattern->ids->len - row) * down};
        plk_spots_add(spots, row, rect);
        if (chosen - row < band || plk_canvas_get_spot(PLK_CANVAS(self->canvas)) == row)
            plk_pen_outline(pen, cr,
                            (PlkRect){rect.x - 2, rect.y - 1, rect.width + 4, rect.height + 2},
                            &plk_pen_palette(pen)->accent);
    }
}

static void draw(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkPictureView *self = owner;
    const PlkPattern *pattern = pattern_of(self);
    if (!pattern)
        return;
    const double em = plk_pen_em(pen);
    PlkRect area = {round(TITLE_EMS * em), round(NAME_EMS * em), 0, 0};
    area.width = floor(
        MIN(size.width - area.x - em / 2, (double)pattern->unknown_count * LARGEST_CELL_EMS * em));
    area.height =
        floor(MIN(size.height - area.y - 1.2 * em, pattern->ids->len * LARGEST_CELL_EMS * em));
    if (area.width < 1 || area.height < 1)
        return;
    draw_dots(self, pattern, pen, cr, area);
    draw_columns(pattern, pen, cr, area);
    draw_groups(pattern, pen, cr, area);
    draw_spots(self, pattern, pen, cr, area, spots);
}

static char *names_text(const PlkPattern *pattern, const GArray *unknowns, guint first, guint end)
{
    GString *names = g_string_new(NULL);
    for (guint i = first; i < MIN(end, first + MOST_NAMED); i++) {
        g_string_append(names, i > first ? ", " : "");
        plk_append_unknown(names, pattern->system, plk_set_at(unknowns, i), PLK_SCRIPT_UNICODE);
    }
    return g_string_free(g_string_append(names, end - first > MOST_NAMED ? ", …" : ""), FALSE);
}

static void show_caption(gpointer owner)
{
    PlkPictureView *self = owner;
    const PlkPattern *pattern = pattern_of(self);
    const size_t row = plk_canvas_get_spot(PLK_CANVAS(self->canvas));
    g_autofree char *text = g_strdup(_("A row for each equation, and a column for each unknown."));
    if (pattern && row < pattern->ids->len) {
        const PlkEquationId id = id_at(pattern, row);
        g_autofree char *names =
            names_text(pattern, pattern->unknowns, plk_set_at(pattern->starts, row),
                       plk_set_at(pattern->starts, row + 1));
        g_free(text);
        text = g_strdup_printf(
            "%s (%zu): %s",
            plk_group_title(&g_array_index(pattern->groups, PlkGroup, group_at(pattern, row))),
            plk_equation_number(pattern->system, id.kind, id.index), *names ? names : "–");
    }
    plk_label_show(self->caption, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    gtk_widget_queue_draw(self->canvas);
}

static void select_row(gpointer owner, size_t row)
{
    PlkPictureView *self = owner;
    const PlkPattern *pattern = pattern_of(self);
    if (pattern && row < pattern->ids->len)
        plk_debugger_select_equation(self->debugger, id_at(pattern, row));
}

static char *summary_text(const PlkPattern *pattern)
{
    const guint count = pattern->unused->len;
    g_autofree char *names = names_text(pattern, pattern->unused, 0, count);
    if (!count)
        return g_strdup(_("Every unknown is in an equation."));
    return g_strdup_printf(
        ngettext("%u unknown is in no equation: %s", "%u unknowns are in no equation: %s", count),
        count, names);
}

static void follow(GtkWidget *widget)
{
    PlkPictureView *self = PLK_PICTURE_VIEW(widget);
    const PlkPattern *pattern =
        plk_long_job_get_output(self->debugger->jobs[PLK_TASK_PICTURE], NULL);
    g_autofree char *summary = pattern ? summary_text(pattern) : NULL;
    plk_label_show(self->summary, summary);
    show_caption(self);
}

static void view_finalize(GObject *object)
{
    forget_dots(PLK_PICTURE_VIEW(object));
    G_OBJECT_CLASS(plk_picture_view_parent_class)->finalize(object);
}

static void plk_picture_view_class_init(PlkPictureViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = view_finalize;
}

static void plk_picture_view_init(PlkPictureView *self)
{
    static const PlkCanvasType picture = {{12, 7}, draw, show_caption, select_row};
    self->summary = plk_note_new("plk-heading");
    self->canvas = plk_canvas_new(&picture, self, _("Equations by unknowns"));
    gtk_widget_set_vexpand(self->canvas, TRUE);

    /* One line, so that the picture keeps its size under the pointer. */
    self->caption = plk_note_new("plk-note");
    g_object_set(self->caption, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

GtkWidget *plk_picture_view_new(PlkDebugger *debugger)
{
    PlkPictureView *self = g_object_new(plk_picture_view_get_type(), NULL);
    GtkWidget *all = plk_box_new(GTK_ORIENTATION_VERTICAL, 4,
                                 plk_long_job_status_new(debugger->jobs[PLK_TASK_PICTURE]),
                                 self->summary, self->canvas, self->caption, NULL);
    adw_bin_set_child(ADW_BIN(self), plk_tool_scroller_new(all, _("Picture of the system")));
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
