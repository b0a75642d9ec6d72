#include "ui/draw/glyph-batch.h"

/* Its glyphs have no width, so the offset of each is its position. */
typedef struct {
    PangoFont *font;
    GdkRGBA colour;
    PangoGlyphString *glyphs;
} Group;

struct PlkGlyphBatch {
    GArray *groups;
};

PlkGlyphBatch *plk_glyph_batch_new(void)
{
    PlkGlyphBatch *batch = g_new(PlkGlyphBatch, 1);
    batch->groups = g_array_new(FALSE, FALSE, sizeof(Group));
    return batch;
}

static PangoGlyphString *glyphs_for(PlkGlyphBatch *batch, PangoFont *font, const GdkRGBA *colour)
{
    for (guint i = 0; i < batch->groups->len; i++) {
        const Group *group = &g_array_index(batch->groups, Group, i);
        if (group->font == font && gdk_rgba_equal(&group->colour, colour))
            return group->glyphs;
    }

    Group group = {g_object_ref(font), *colour, pango_glyph_string_new()};
    g_array_append_val(batch->groups, group);
    return group.glyphs;
}

static void append_run(PangoGlyphString *target, const PangoGlyphString *run, int x, int y)
{
    int start = target->num_glyphs;

    pango_glyph_string_set_size(target, start + run->num_glyphs);
    for (int i = 0; i < run->num_glyphs; i++) {
        PangoGlyphInfo glyph = run->glyphs[i];
        glyph.geometry =
            (PangoGlyphGeometry){0, x + glyph.geometry.x_offset, y + glyph.geometry.y_offset};
        target->glyphs[start + i] = glyph;
        target->log_clusters[start + i] = 0;
        x += run->glyphs[i].geometry.width;
    }
}

void plk_glyph_batch_add(PlkGlyphBatch *batch, PangoLayout *layout, double x, double y,
                         const GdkRGBA *colour)
{
    int left = pango_units_from_double(x);
    int baseline = pango_units_from_double(y);

    for (GSList *item = pango_layout_get_line_readonly(layout, 0)->runs; item; item = item->next) {
        const PangoGlyphItem *run = item->data;
        left += run->start_x_offset;
        if (run->item->analysis.font)
            append_run(glyphs_for(batch, run->item->analysis.font, colour), run->glyphs, left,
                       baseline - run->y_offset);
        left += pango_glyph_string_get_width(run->glyphs) + run->end_x_offset;
    }
}

void plk_glyph_batch_finish(PlkGlyphBatch *batch, cairo_t *cr)
{
    for (guint i = 0; i < batch->groups->len; i++) {
        const Group *group = &g_array_index(batch->groups, Group, i);
        gdk_cairo_set_source_rgba(cr, &group->colour);
        cairo_move_to(cr, 0, 0);
        pango_cairo_show_glyph_string(cr, group->font, group->glyphs);
        pango_glyph_string_free(group->glyphs);
        g_object_unref(group->font);
    }
    cairo_new_path(cr);
    g_array_unref(batch->groups);
    g_free(batch);
}
