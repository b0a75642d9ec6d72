#include "ui/decode/links.h"

#include "ui/decode/table-rows.h"

#define OLD_VALUES_MS 250

guint plk_drop_old_values_later(GSourceOnceFunc drop, gpointer view)
{
    guint timer = g_timeout_add_once(OLD_VALUES_MS, drop, view);

    /* New values that are ready go first. */
    g_source_set_priority(g_main_context_find_source_by_id(NULL, timer), G_PRIORITY_DEFAULT_IDLE);
    return timer;
}

static void draw_entry_of_a(const PlkCodeCoordinate *code, size_t column, PlkPen *pen, cairo_t *cr,
                            PlkRect grid, PlkSize cell)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    const GdkRGBA *colour = &palette->kinds[PLK_KIND_PARITY];
    PlkRect entry = {grid.x + (double)column * cell.width, grid.y + (double)code->row * cell.height,
                     cell.width, cell.height};
    /* On the cell's edge, and within the 0.4 em that every entry leaves free on each side. */
    double radius = 0.3 * plk_pen_em(pen);
    double x = entry.x;
    double y = entry.y + radius;

    if (entry.x + entry.width > grid.x + grid.width ||
        entry.y + entry.height > grid.y + grid.height)
        return;
    plk_pen_outline(pen, cr, entry, colour);
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    cairo_fill(cr);

    double arm = 0.62 * radius;
    cairo_move_to(cr, x - arm, y);
    cairo_line_to(cr, x + arm, y);
    if (code->sign_exponent % 2 == 0) {
        cairo_move_to(cr, x, y - arm);
        cairo_line_to(cr, x, y + arm);
    }
    gdk_cairo_set_source_rgba(cr, &palette->background);
    cairo_set_line_width(cr, 0.32 * radius);
    cairo_stroke(cr);
}

void plk_draw_coordinate(PlkSelection *selection, const PlkComponent *component, PlkPen *pen,
                         cairo_t *cr, PlkRect grid, PlkSize cell)
{
    size_t length = 0;
    const size_t *subset = plk_selection_get_coordinate(selection, &length);
    PlkCodeCoordinate code;

    if (!subset || !length || (component && length != component->k))
        return;
    for (size_t i = 0; i < length; i++) {
        double x = (double)subset[i] * cell.width;
        if (x < grid.width)
            plk_pen_wash(pen, cr,
                         (PlkRect){grid.x + x + 1, grid.y + 1, cell.width - 2, grid.height - 2},
                         &plk_pen_palette(pen)->accent);
    }
    if (!component)
        return;

    size_t n = component->offset + component->k + component->width;
    size_t column = 0;
    if (subset[length - 1] < n &&
        plk_coordinate_role(subset, length, n, component->pivots, &code, &column) == PLK_ROLE_CODE)
        draw_entry_of_a(&code, column, pen, cr, grid, cell);
}

const PlkField *plk_session_find_field(PlkSession *session)
{
    const PlkResult *result = plk_session_get_result(session);
    const PlkCodeSpec *known = &result->problem->code;
    const PlkCodeSpec *newest = &plk_session_get_problem(session)->code;

    if (!result->instance || known->q != newest->q ||
        !plk_matrix_equal(known->field_modulus, newest->field_modulus))
        return NULL;
    return result->instance->field;
}

gboolean plk_result_is_news(const PlkResult *old, const PlkResult *result)
{
    return old && result->instance && (old->instance != result->instance || !old->list) &&
           (old->problem != result->problem || !old->list);
}

gboolean plk_codeword_is_new(const PlkResult *previous, const PlkResult *result,
                             const PlkMatrix *codeword)
{
    return previous && previous->list && previous->list->complete &&
           previous->list->code == result->list->code &&
           !plk_list_find(previous->list, codeword, NULL);
}

void plk_result_hold(PlkResult **held, const PlkResult *result)
{
    g_autoptr(PlkResult) old = *held;
    *held = result ? plk_result_ref(result) : NULL;
}
