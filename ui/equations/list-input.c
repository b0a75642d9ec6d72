/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The keys, clicks and tooltips of the list of equations. */
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/list-private.h"
#include "ui/equations/word-grid.h"

/* About what the switch, the number and the marks take of a row. */
#define MARKS_EMS 9

static guint opened_signal;

static PlkEquationId id_at(PlkEquationList *self, PlkPlace place)
{
    return (PlkEquationId){plk_system_index(self->shown->outline->system), place.kind, place.index};
}

static const PlkSection *section_at(PlkEquationList *self, PlkPlace place)
{
    return plk_outline_section(self->shown->outline, place);
}

/* A repair stands for its equation, and one that is new for none. */
static gboolean names_equation(PlkEquationList *self, PlkPlace place)
{
    return !place.is_heading &&
           place.index < plk_system_count(self->shown->outline->system, place.kind);
}

static void list_cursor_changed(PlkSheet *sheet)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    PlkCell cursor;
    if (!gtk_widget_is_focus(GTK_WIDGET(sheet)) || !plk_sheet_get_cursor(sheet, &cursor))
        return;
    const PlkPlace place = plk_outline_place(self->shown->outline, cursor.row);
    if (names_equation(self, place))
        plk_debugger_select_equation(self->debugger, id_at(self, place));
    else
        plk_debugger_select_heading(self->debugger, place);
}

static void toggle(PlkEquationList *self, guint64 row)
{
    const PlkPlace place = plk_outline_place(self->shown->outline, row);
    const PlkEquationId id = id_at(self, place);
    if (place.is_heading)
        plk_choices_toggle_group(self->debugger->session, self->shown->outline->system,
                                 &section_at(self, place)->group);
    else if (!place.is_repair)
        plk_choices_toggle_equation(self->debugger->session, &id);
}

static void toggle_pin(PlkEquationList *self, PlkPlace place)
{
    const PlkEquationId id = id_at(self, place);
    if (place.is_heading)
        plk_choices_toggle_group_pins(self->debugger->session, self->shown->outline->system,
                                      &section_at(self, place)->group);
    else if (!place.is_repair)
        plk_choices_toggle_pin(self->debugger->session, &id);
}

static void test_word(PlkEquationList *self, PlkCell cell)
{
    g_autoptr(PlkJudgement) grid = plk_judgement_ref(plk_equation_list_grid(self));
    if (cell.column >= plk_judgement_word_count(grid))
        return;
    const PlkSolution *solution = plk_word_solution(grid, cell.column);
    plk_sheet_set_cursor(PLK_SHEET(self), cell);
    if (solution)
        plk_debugger_test_solution(self->debugger, grid->verdict->systems, solution);
    else
        plk_selection_set_codeword(plk_debugger_selection(self->debugger), cell.column);
}

static void list_header_pressed(PlkSheet *sheet, size_t column)
{
    test_word(PLK_EQUATION_LIST(sheet), (PlkCell){plk_sheet_get_range(sheet).first_row, column});
}

static void list_activate(PlkSheet *sheet, PlkCell cell)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    const PlkPlace place = plk_outline_place(self->shown->outline, cell.row);
    if (place.is_heading)
        plk_debugger_toggle_fold(self->debugger, section_at(self, place));
    else
        g_signal_emit(sheet, opened_signal, 0);
}

static void list_pressed(PlkSheet *sheet, PlkCell cell, double x, int presses)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    PlkPen *pen = plk_pen_for_widget(GTK_WIDGET(sheet));
    if (plk_equation_list_grid(self) && x >= 0) {
        test_word(self, cell);
        return;
    }
    /* In the gutter, x counts back from its right edge. */
    if (plk_equation_list_grid(self))
        x += plk_sheet_get_body(sheet).x - 0.35 * plk_pen_em(pen);
    const gboolean has_switch = self->debugger->tool != PLK_TOOL_NONE;
    const gboolean is_heading = plk_outline_place(self->shown->outline, cell.row).is_heading;
    if (has_switch && x < plk_row_control_width(pen))
        toggle(self, cell.row);
    else if (presses == 2 || (is_heading && x < (1 + has_switch) * plk_row_control_width(pen)))
        list_activate(sheet, cell);
}

/* To the next heading, or back to the last one above the cursor. */
static void jump_by_group(PlkEquationList *self, guint64 from, gboolean forward)
{
    guint64 target = from;
    for (guint i = 0; i < self->shown->outline->groups->len; i++) {
        const PlkSection *section = &self->shown->outline->sections[i];
        const guint64 row = section->heading_row;
        if (section->is_shown && (forward ? row > from && target == from : row < from))
            target = row;
    }
    plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){target, 0});
    plk_sheet_scroll_to_row(PLK_SHEET(self), target);
    list_cursor_changed(PLK_SHEET(self));
}

static gboolean list_key_pressed(PlkSheet *sheet, guint keyval, GdkModifierType state)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    PlkCell cursor;
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !plk_sheet_get_cursor(sheet, &cursor))
        return FALSE;

    const PlkPlace place = plk_outline_place(self->shown->outline, cursor.row);
    const gboolean goes_across = keyval == GDK_KEY_Left || keyval == GDK_KEY_Right;
    if (keyval == GDK_KEY_space && self->debugger->tool != PLK_TOOL_NONE)
        toggle(self, cursor.row);
    else if (keyval == GDK_KEY_Delete && place.kind == PLK_KIND_ADDED && !place.is_heading)
        plk_choices_remove_added(self->debugger->session, place.index);
    else if (gdk_keyval_to_lower(keyval) == GDK_KEY_p)
        toggle_pin(self, place);
    else if (goes_across && plk_equation_list_grid(self))
        test_word(self, (PlkCell){cursor.row, keyval == GDK_KEY_Right
                                                  ? cursor.column + 1
                                                  : cursor.column - (cursor.column > 0)});
    else if (goes_across)
        jump_by_group(self, cursor.row, keyval == GDK_KEY_Right);
    else
        return FALSE;
    return TRUE;
}

/* The rest of an equation that its line has no room for; or a cell of the grid in words. */
static gboolean list_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                   GtkTooltip *tooltip)
{
    PlkEquationList *self = PLK_EQUATION_LIST(widget);
    PlkPen *pen = plk_pen_for_widget(widget);
    PlkCell cell;
    if (!plk_sheet_get_hover(PLK_SHEET(self), &cell))
        return FALSE;
    const PlkEquationRow *row = plk_equation_rows_get(self->shown, cell.row);
    const PlkRect body = plk_sheet_get_body(PLK_SHEET(self));
    const gboolean is_word = plk_equation_list_grid(self) && x >= body.x;
    PlkRect rect = plk_sheet_cell_rect(PLK_SHEET(self), cell);
    if (plk_equation_list_grid(self) && !is_word)
        rect = (PlkRect){0, rect.y, body.x, rect.height};
    if (!is_word && (!row || !row->formula ||
                     plk_formula_fits(row->formula, pen, rect.width - MARKS_EMS * plk_pen_em(pen))))
        return FALSE;

    g_autofree char *text =
        is_word ? plk_grid_describe(self->shown, cell) : plk_formula_text(row->formula);
    GtkWidget *label = plk_label_new(NULL, NULL);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 60);
    plk_label_set_math(GTK_LABEL(label), text, !is_word);
    gtk_tooltip_set_custom(tooltip, label);
    gtk_tooltip_set_tip_area(
        tooltip, &(GdkRectangle){(int)rect.x, (int)rect.y, (int)rect.width, (int)rect.height});
    return TRUE;
}

void plk_equation_list_class_init_input(PlkEquationListClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    GTK_WIDGET_CLASS(klass)->query_tooltip = list_query_tooltip;
    sheet_class->cursor_changed = list_cursor_changed;
    sheet_class->pressed = list_pressed;
    sheet_class->header_pressed = list_header_pressed;
    sheet_class->activate = list_activate;
    sheet_class->key_pressed = list_key_pressed;
    opened_signal = g_signal_new("opened", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}
