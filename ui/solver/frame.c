#include "ui/solver/frame.h"

#include "core/base/error.h"
#include "core/system/given.h"

#define ROWS_ALWAYS_SHOWN 12
#define OUTLINE_ROWS 240
#define OUTLINE_COLUMNS 480

static void find_changes(PlkFrame *frame)
{
    frame->changed = g_new0(gboolean, frame->row_count);
    if (frame->step->previous == PLK_NONE)
        return;
    g_autoptr(PlkTraceState) before = plk_trace_state_new(frame->run->trace, frame->step->previous);
    for (size_t row = 0; row < frame->row_count; row++)
        frame->changed[row] =
            row >= plk_trace_state_row_count(before) ||
            plk_trace_state_row(before, row)->source == PLK_SOURCE_FALLEN ||
            !plk_polynomial_equal(plk_trace_state_row(before, row)->polynomial,
                                  plk_trace_state_row(frame->state, row)->polynomial);
}

static void choose_matrix_rows(PlkFrame *frame)
{
    frame->matrix_rows = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t row = 0; row < frame->row_count; row++) {
        const PlkPolynomial *sum = plk_trace_state_row(frame->state, row)->polynomial;
        gboolean is_zero = !sum->length || sum->terms[sum->length - 1].degree > 1;
        if (plk_trace_state_row(frame->state, row)->is_inequation)
            continue;
        if (!is_zero || frame->row_count <= ROWS_ALWAYS_SHOWN || row == frame->step->row)
            g_array_append_val(frame->matrix_rows, row);
    }
}

static void set_pixel(cairo_surface_t *mask, double across, double down)
{
    size_t x = (size_t)(across * cairo_image_surface_get_width(mask));
    size_t y = (size_t)(down * cairo_image_surface_get_height(mask));
    cairo_image_surface_get_data(mask)[y * (size_t)cairo_image_surface_get_stride(mask) + x] = 0xff;
}

static void draw_outline(PlkFrame *frame)
{
    const size_t rows = frame->matrix_rows->len;
    const size_t columns = plk_trace_state_column_count(frame->state);
    const int width = (int)MIN(columns, OUTLINE_COLUMNS);
    const int height = (int)CLAMP(rows, 1, OUTLINE_ROWS);
    frame->entries = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    frame->pivots = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);

    for (size_t i = 0; i < rows; i++) {
        const PlkTraceRow *row =
            plk_trace_state_row(frame->state, g_array_index(frame->matrix_rows, size_t, i));
        const PlkPolynomial *sum = row->polynomial;
        for (size_t term = sum->length; term-- > 0 && sum->terms[term].degree <= 1;) {
            size_t column =
                sum->terms[term].degree ? plk_polynomial_factors(sum, term)[0] : columns - 1;
            gboolean is_pivot = row->status == PLK_ROW_SOLVED && row->pivot == column;
            set_pixel(is_pivot ? frame->pivots : frame->entries,
                      ((double)column + 0.5) / (double)columns, ((double)i + 0.5) / (double)rows);
        }
    }
    cairo_surface_mark_dirty(frame->entries);
    cairo_surface_mark_dirty(frame->pivots);
}

static PlkVerdict judge_solution(const PlkFrame *frame)
{
    const PlkSystem *system = frame->run->trace->system;
    const PlkPoint *solution = plk_trace_state_solution(frame->state);
    const gboolean is_in_doubt = plk_system_given(system) || !plk_system_is_exact(system);
    return solution && is_in_doubt && !frame->step->unknowns_left ? plk_point_verdict(solution)
                                                                  : PLK_VERDICT_FREE;
}

PlkFrame *plk_frame_new(const PlkRun *run, size_t step)
{
    PlkFrame *frame = g_atomic_rc_box_new0(PlkFrame);
    frame->run = plk_run_ref(run);
    frame->index = step;
    frame->step = &run->trace->steps[step];
    frame->state = plk_trace_state_new(run->trace, step);
    frame->row_count = plk_trace_state_row_count(frame->state);
    frame->verdict = judge_solution(frame);
    find_changes(frame);
    choose_matrix_rows(frame);
    draw_outline(frame);
    return frame;
}

PlkFrame *plk_frame_ref(const PlkFrame *frame)
{
    return g_atomic_rc_box_acquire((PlkFrame *)frame);
}

static void frame_clear(gpointer data)
{
    PlkFrame *frame = data;
    cairo_surface_destroy(frame->entries);
    cairo_surface_destroy(frame->pivots);
    g_array_unref(frame->matrix_rows);
    g_free(frame->changed);
    plk_trace_state_free(frame->state);
    plk_run_unref(frame->run);
}

void plk_frame_unref(PlkFrame *frame)
{
    g_atomic_rc_box_release_full(frame, frame_clear);
}

const char *plk_trace_row_symbol(const PlkTraceRow *row)
{
    if (row->source == PLK_SOURCE_SYSTEM)
        return plk_kind_symbol(row->id.kind);
    if (row->source == PLK_SOURCE_FALLEN)
        return "↓";
    return row->source == PLK_SOURCE_BRANCH ? "?" : "⇒";
}

const GdkRGBA *plk_trace_row_colour(const PlkTraceRow *row, const PlkPalette *palette)
{
    return row->source == PLK_SOURCE_SYSTEM ? &palette->kinds[row->id.kind] : &palette->accent;
}

char *plk_trace_row_name(const PlkTraceRow *row)
{
    if (row->source == PLK_SOURCE_FALLEN)
        /* Translators: a polynomial whose degree has fallen in an elimination. */
        return g_strdup(C_("polynomial", "Fallen"));
    if (row->source != PLK_SOURCE_SYSTEM)
        /* Translators: an equation that the solver has assumed in a branch, or has derived. */
        return g_strdup(row->source == PLK_SOURCE_BRANCH ? _("Assumed") : _("Derived"));
    if (row->id.kind == PLK_KIND_NORMALISATION)
        return g_strdup(plk_kind_title(row->id.kind));
    return g_strdup_printf("%s %zu", plk_kind_title(row->id.kind), (size_t)row->id.index + 1);
}
