#include "ui/decode/editor.h"

#include <math.h>
#include <string.h>

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/format/polynomials.h"
#include "ui/decode/edits.h"
#include "ui/decode/links.h"
#include "ui/decode/prompt.h"

struct _PlkEditor {
    PlkLitMatrix parent_instance;
    PlkField *field;      /* the last one known, which outlasts a slow job */
    PlkProblem *followed; /* the problem on show */
    gboolean editing;

    PlkElement typed; /* the digits so far of the entry at the cursor; 0 for none */
    gboolean typed_made_a_step;
    double wheel; /* what is left over from a touchpad's small moves */

    GtkWidget *prompt;
};

G_DEFINE_FINAL_TYPE(PlkEditor, plk_editor, PLK_TYPE_LIT_MATRIX)

static guint refused_signal;

static PlkSession *session_of(PlkEditor *self)
{
    return plk_lit_matrix_get_session(PLK_LIT_MATRIX(self));
}

static const PlkProblem *problem_of(PlkEditor *self)
{
    return plk_session_get_problem(session_of(self));
}

static void refuse(PlkEditor *self, const char *why)
{
    gtk_widget_error_bell(GTK_WIDGET(self));
    g_signal_emit(self, refused_signal, 0, why);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkEditor *self = PLK_EDITOR(widget);
    const PlkProblem *problem = problem_of(self);
    const PlkField *found = plk_session_find_field(session_of(self));
    g_autoptr(PlkProblem) old = self->followed;

    self->followed = plk_problem_ref(problem);
    if (old == problem && (!found || found == self->field) && !(changes & PLK_CHANGE_NOTATION))
        return;
    if (old != problem && !self->editing)
        self->typed = 0;
    if (found || !old || old->code.q != problem->code.q ||
        !plk_matrix_equal(old->code.field_modulus, problem->code.field_modulus)) {
        g_clear_pointer(&self->field, plk_field_unref);
        self->field = found ? plk_field_ref(found) : NULL;
    }
    plk_lit_matrix_show(PLK_LIT_MATRIX(self), problem->received, self->field,
                        plk_problem_ref(problem), (GDestroyNotify)plk_problem_unref);
}

/* TRUE if that made a step to undo, or amended one. */
static gboolean set_entry(PlkEditor *self, PlkCell cell, PlkElement value, gboolean amend)
{
    if (plk_matrix_get(problem_of(self)->received, cell.row, cell.column) == value)
        return amend;

    g_autoptr(PlkProblem) edited = plk_problem_copy(problem_of(self));
    plk_problem_set_entry(edited, cell.row, cell.column, value);
    self->editing = TRUE;
    if (amend)
        plk_session_amend(session_of(self), edited);
    else
        plk_session_edit(session_of(self), edited);
    self->editing = FALSE;
    return TRUE;
}

static void cycle(PlkEditor *self, PlkCell cell, int steps)
{
    const PlkProblem *problem = problem_of(self);
    PlkElement old = plk_matrix_get(problem->received, cell.row, cell.column);

    self->typed = 0;
    set_entry(self, cell, plk_element_cycle(problem->code.q, old, steps), FALSE);
}

/* In reading order, and no further than the matrix goes. */
static void move_on(PlkEditor *self, PlkCell cell, int direction)
{
    const PlkMatrix *matrix = problem_of(self)->received;
    size_t index = cell.row * matrix->columns + cell.column;

    if (direction > 0)
        index = MIN(index + 1, matrix->rows * matrix->columns - 1);
    else if (index)
        index--;
    self->typed = 0;
    plk_sheet_set_cursor(PLK_SHEET(self),
                         (PlkCell){index / matrix->columns, index % matrix->columns});
}

static void type_digit(PlkEditor *self, PlkCell cell, guint digit)
{
    guint32 q = problem_of(self)->code.q;
    gboolean amend = self->typed && self->typed_made_a_step;
    PlkDigitOutcome outcome = plk_element_type_digit(q, &self->typed, digit);

    if (outcome == PLK_DIGIT_REFUSED) {
        g_autofree char *why = g_strdup_printf(_("%zu is not an element: they run from 0 to %u."),
                                               (size_t)self->typed * 10 + digit, q - 1);
        refuse(self, why);
        return;
    }
    self->typed_made_a_step = set_entry(self, cell, self->typed, amend);
    if (outcome == PLK_DIGIT_COMPLETE)
        move_on(self, cell, 1);
    else
        plk_sheet_reveal(PLK_SHEET(self), cell);
}

static void erase_backwards(PlkEditor *self, PlkCell cell)
{
    if (self->typed) {
        self->typed /= 10;
        self->typed_made_a_step = set_entry(self, cell, self->typed, self->typed_made_a_step);
        return;
    }
    move_on(self, cell, -1);
    plk_sheet_get_cursor(PLK_SHEET(self), &cell);
    set_entry(self, cell, 0, FALSE);
}

void plk_editor_insert_row(PlkEditor *self, size_t row)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) edited = plk_problem_copy(problem_of(self));

    if (!plk_problem_insert_row(edited, row, &error)) {
        refuse(self, error->message);
        return;
    }
    plk_session_edit(session_of(self), edited);
    plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){row, 0});
}

void plk_editor_remove_row(PlkEditor *self, size_t row)
{
    if (row >= problem_of(self)->received->rows)
        return;

    g_autoptr(PlkProblem) edited = plk_problem_copy(problem_of(self));
    plk_problem_remove_row(edited, row);
    plk_session_edit(session_of(self), edited);
}

static gboolean take_expression(gpointer owner, const char *text, GError **error)
{
    PlkEditor *self = owner;
    PlkCell cell;

    if (!plk_sheet_get_cursor(PLK_SHEET(self), &cell))
        return TRUE;
    if (!self->field)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The field is not set up, so entries can only be typed as digits."));

    PlkElement entry = 0;
    if (!plk_element_read(self->field, text, &entry, error)) {
        g_prefix_error(error, _("Row %zu, column %zu: "), (size_t)cell.row + 1, cell.column + 1);
        return FALSE;
    }
    set_entry(self, cell, entry, FALSE);
    move_on(self, cell, 1);
    return TRUE;
}

/* With no start, it offers the entry as it is. */
static void ask_for_expression(PlkEditor *self, PlkCell cell, const char *start)
{
    PlkRect rect = plk_sheet_cell_rect(PLK_SHEET(self), cell);
    PlkElement value = plk_matrix_get(problem_of(self)->received, cell.row, cell.column);
    gboolean extension = self->field && self->field->degree > 1;
    g_autoptr(GString) text = g_string_new(start);

    if (!start && extension)
        plk_append_element(text, self->field, value, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII);
    else if (!start)
        g_string_printf(text, "%u", value);
    if (!self->prompt) {
        self->prompt = plk_prompt_new(_("Entry"), take_expression, self);
        gtk_widget_set_parent(self->prompt, GTK_WIDGET(self));
    }
    self->typed = 0;
    gtk_popover_set_pointing_to(
        GTK_POPOVER(self->prompt),
        &(GdkRectangle){(int)rect.x, (int)rect.y, (int)rect.width, (int)rect.height});
    plk_prompt_prepare(PLK_PROMPT(self->prompt), text->str, !start,
                       extension ? _("A number, or an expression in a, such as a^2 + 1.")
                                 : _("A number; a negative one counts back from q."));
    gtk_popover_popup(GTK_POPOVER(self->prompt));
}

static gboolean row_key(PlkEditor *self, guint keyval, gboolean control)
{
    PlkCell cell;
    gboolean has_rows = plk_sheet_get_cursor(PLK_SHEET(self), &cell);
    gboolean enter = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;

    if (control ? enter : keyval == GDK_KEY_Insert)
        plk_editor_insert_row(self, has_rows ? cell.row + 1 : 0);
    else if (control && (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete))
        plk_editor_remove_row(self, cell.row);
    else
        return FALSE;
    return TRUE;
}

static gboolean editor_key_pressed(PlkSheet *sheet, guint keyval, GdkModifierType state)
{
    PlkEditor *self = PLK_EDITOR(sheet);
    gunichar character = gdk_keyval_to_unicode(keyval);
    gboolean digit = character >= '0' && character <= '9';
    gboolean enter = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;
    PlkCell cell;

    if (state & (GDK_ALT_MASK | GDK_SUPER_MASK) ||
        (state & GDK_SHIFT_MASK && keyval == GDK_KEY_Insert))
        return FALSE;
    if (row_key(self, keyval, (state & GDK_CONTROL_MASK) != 0))
        return TRUE;
    if (state & GDK_CONTROL_MASK)
        return FALSE;
    if (digit && !plk_sheet_get_rows(sheet))
        plk_editor_insert_row(self, 0);
    if (!plk_sheet_get_cursor(sheet, &cell))
        return FALSE;

    if (digit) {
        type_digit(self, cell, character - '0');
    } else if (character == ' ' || character == ',' || character == ';' || (enter && self->typed)) {
        /* A number that could not go on has moved the cursor already. */
        if (self->typed)
            move_on(self, cell, 1);
    } else if (character == '+' || character == '=' || character == '-') {
        cycle(self, cell, character == '-' ? -1 : 1);
    } else if (keyval == GDK_KEY_BackSpace) {
        erase_backwards(self, cell);
    } else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete) {
        self->typed = 0;
        set_entry(self, cell, 0, FALSE);
    } else if (character == 'a' && self->field && self->field->degree > 1) {
        ask_for_expression(self, cell, "a");
    } else if (enter || keyval == GDK_KEY_F2) {
        ask_for_expression(self, cell, NULL);
    } else {
        return FALSE;
    }
    return TRUE;
}

static gboolean editor_scrolled(PlkSheet *sheet, double dy, GdkModifierType state)
{
    PlkEditor *self = PLK_EDITOR(sheet);
    PlkSheetRange range = plk_sheet_get_range(sheet);
    PlkCell cell;
    PlkCell cursor;

    if (state & GDK_SHIFT_MASK || !plk_sheet_get_hover(sheet, &cell))
        return FALSE;
    /* A matrix that has rows to scroll gives up the wheel only over its cursor. */
    plk_sheet_get_cursor(sheet, &cursor);
    if (range.rows < plk_sheet_get_rows(sheet) &&
        (!gtk_widget_is_focus(GTK_WIDGET(self)) || cursor.row != cell.row ||
         cursor.column != cell.column))
        return FALSE;

    double steps = trunc(self->wheel - dy);
    self->wheel -= dy + steps;
    if (steps != 0)
        cycle(self, cell, (int)steps);
    return TRUE;
}

static void editor_pressed(PlkSheet *sheet, PlkCell cell, double x, int presses)
{
    if (presses > 1 && x >= 0)
        cycle(PLK_EDITOR(sheet), cell, 1);
}

static void editor_cursor_changed(PlkSheet *sheet)
{
    PLK_EDITOR(sheet)->typed = 0;
}

static void editor_hover_changed(PlkSheet *sheet)
{
    PLK_EDITOR(sheet)->wheel = 0;
}

static void editor_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    PlkCell hover;

    if (plk_sheet_get_hover(sheet, &hover) && hover.row == cell.row && hover.column == cell.column)
        plk_pen_wash(pen, cr, rect, &plk_pen_palette(pen)->dim);
    PLK_SHEET_CLASS(plk_editor_parent_class)->draw_cell(sheet, pen, cr, cell, rect);
}

static void editor_draw_over(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    /* With no entry to frame, the focus would not be seen. */
    if (!plk_sheet_get_rows(sheet) && gtk_widget_is_focus(GTK_WIDGET(sheet)))
        plk_pen_outline(pen, cr, plk_sheet_cell_rect(sheet, (PlkCell){0}), NULL);
}

static void editor_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    GTK_WIDGET_CLASS(plk_editor_parent_class)->size_allocate(widget, width, height, baseline);
    if (PLK_EDITOR(widget)->prompt)
        gtk_popover_present(GTK_POPOVER(PLK_EDITOR(widget)->prompt));
}

GtkWidget *plk_editor_new(PlkSession *session)
{
    GtkWidget *widget = plk_lit_matrix_new(PLK_TYPE_EDITOR, session, _("Received matrix"));

    plk_matrix_view_set_numbered(PLK_MATRIX_VIEW(widget), TRUE);
    plk_session_watch(session, widget, PLK_CHANGE_PROBLEM | PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION,
                      on_session_changed);
    return widget;
}

static void editor_dispose(GObject *object)
{
    PlkEditor *self = PLK_EDITOR(object);

    g_clear_pointer(&self->prompt, gtk_widget_unparent);
    g_clear_pointer(&self->field, plk_field_unref);
    g_clear_pointer(&self->followed, plk_problem_unref);
    G_OBJECT_CLASS(plk_editor_parent_class)->dispose(object);
}

static void plk_editor_class_init(PlkEditorClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = editor_dispose;
    GTK_WIDGET_CLASS(klass)->size_allocate = editor_size_allocate;
    sheet_class->draw_cell = editor_draw_cell;
    sheet_class->draw_over = editor_draw_over;
    sheet_class->cursor_changed = editor_cursor_changed;
    sheet_class->hover_changed = editor_hover_changed;
    sheet_class->pressed = editor_pressed;
    sheet_class->key_pressed = editor_key_pressed;
    sheet_class->scrolled = editor_scrolled;
    refused_signal = g_signal_new("refused", PLK_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void plk_editor_init(PlkEditor *self)
{
}
