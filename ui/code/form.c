/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/code/form.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/code/parameters.h"
#include "ui/code/matrix-field.h"
#include "ui/code/steppers.h"
#include "ui/draw/widgets.h"

/* A key whose value fits one line. */
typedef struct {
    const PlkFamilyKey *key;
    GtkWidget *row;
    GtkWidget *entry;
} Line;

struct _PlkCodeForm {
    GtkBox parent_instance;
    PlkDraft *draft;
    PlkProblem *original;
    PlkCode *code; /* of the last outcome, or NULL */
    gboolean filling;

    GtkWidget *steppers;
    GtkWidget *families[PLK_FAMILY_COUNT];
    GtkWidget *component_row;
    GtkWidget *component;
    GArray *lines;
    GPtrArray *fields; /* of PlkMatrixField */
};

G_DEFINE_FINAL_TYPE(PlkCodeForm, plk_code_form, GTK_TYPE_BOX)

static guint changed_signal;

const PlkDraft *plk_code_form_get_draft(PlkCodeForm *self)
{
    return self->draft;
}

static void emit_changed(PlkCodeForm *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static size_t component_of(PlkCodeForm *self, const Line *line)
{
    if (line->key != &plk_modulus_key && line->key != &plk_points_key)
        return 0;
    return (size_t)gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->component));
}

/* An empty field shows the default that the code was built with. */
static void show_placeholder(PlkCodeForm *self, const Line *line)
{
    const PlkCodeSpec *spec = &self->draft->problem->code;
    gboolean is_built = self->code && self->code->spec.family == spec->family;
    g_autofree char *text = plk_component_key_text(line->key, is_built ? &self->code->spec : spec,
                                                   component_of(self, line));

    gtk_entry_set_placeholder_text(GTK_ENTRY(line->entry), !text ? _("Too long to show")
                                                           : is_built && *text ? text
                                                                               : _("Default"));
}

static void fill_line(PlkCodeForm *self, const Line *line)
{
    const PlkCodeSpec *spec = &self->draft->problem->code;
    const char *typed = plk_draft_get_typed(self->draft, line->key, component_of(self, line));
    gboolean applies = line->key == &plk_field_modulus_key
                           ? line->key->shape(spec).columns > 2
                           : plk_family_has_key(spec->family, line->key);

    gtk_widget_set_visible(line->row, applies);
    if (!applies)
        return;

    g_autofree char *own = plk_component_key_text(line->key, spec, component_of(self, line));
    const char *text = typed ? typed : own ? own : "";
    if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(line->entry))))
        gtk_editable_set_text(GTK_EDITABLE(line->entry), text);
    show_placeholder(self, line);
}

static void fill_lines(PlkCodeForm *self)
{
    const PlkCodeSpec *spec = &self->draft->problem->code;
    const PlkFamilyKey *components = plk_components_key(spec);
    size_t later = 0;
    PlkShape shape;

    if (self->filling)
        return;
    if (self->code && self->code->spec.family == spec->family)
        spec = &self->code->spec;
    while (components && components->points_shape(spec, later, &shape))
        later++;
    self->filling = TRUE;
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->component), 0, (double)later);
    gtk_widget_set_visible(self->component_row, later > 0);
    for (guint i = 0; i < self->lines->len; i++)
        fill_line(self, &g_array_index(self->lines, Line, i));
    self->filling = FALSE;
}

static void show_problem(PlkCodeForm *self, const PlkProblem *problem)
{
    g_autoptr(PlkProblem) old = self->draft->problem;

    self->draft->problem = plk_problem_ref(problem);
    self->filling = TRUE;
    plk_steppers_show(PLK_STEPPERS(self->steppers), problem);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->families[problem->code.family]), TRUE);
    self->filling = FALSE;
    fill_lines(self);
    for (guint i = 0; i < self->fields->len; i++)
        plk_matrix_field_fill(self->fields->pdata[i]);
}

static void set_problem(PlkCodeForm *self, const PlkProblem *problem)
{
    self->draft->text_is_whole = FALSE;
    show_problem(self, problem);
    emit_changed(self);
}

void plk_code_form_set_outcome(PlkCodeForm *self, const PlkOutcome *outcome)
{
    for (guint i = 0; i < self->fields->len; i++)
        plk_matrix_field_set_outcome(self->fields->pdata[i], outcome);
    if (!outcome)
        return;
    plk_code_unref(self->code);
    self->code = plk_code_ref(outcome->code);
    if (self->draft->path) {
        /* What the file held is in the problem now, and so is all that was typed. */
        g_clear_pointer(&self->draft->path, g_free);
        g_hash_table_remove_all(self->draft->typed);
        show_problem(self, outcome->problem);
    } else {
        fill_lines(self);
    }
}

void plk_code_form_settle(PlkCodeForm *self, const char *option, const char *value)
{
    if (!plk_answers_set(&self->draft->answers, option, value, NULL))
        return;
    for (guint i = 0; i < self->fields->len; i++)
        plk_matrix_field_fill(self->fields->pdata[i]);
    emit_changed(self);
}

static void on_entry_changed(GtkWidget *entry, PlkCodeForm *self)
{
    if (self->filling)
        return;
    self->draft->text_is_whole = FALSE;
    for (guint i = 0; i < self->lines->len; i++) {
        const Line *line = &g_array_index(self->lines, Line, i);
        if (line->entry == entry)
            plk_draft_set_typed(self->draft, line->key, component_of(self, line),
                                gtk_editable_get_text(GTK_EDITABLE(entry)));
    }
    emit_changed(self);
}

static gboolean suits_original(PlkCodeForm *self, PlkFamily family)
{
    const PlkCodeSpec *original = &self->original->code;
    const PlkCodeSpec *now = &self->draft->problem->code;

    return original->family == family && original->q == now->q && original->n == now->n &&
           original->k == now->k && (!original->delta || original->delta == now->delta);
}

static void on_family_toggled(GtkWidget *button, PlkCodeForm *self)
{
    PlkFamily family = 0;

    if (self->filling || !gtk_check_button_get_active(GTK_CHECK_BUTTON(button)))
        return;
    while (self->families[family] != button)
        family++;
    g_clear_pointer(&self->draft->path, g_free);
    if (suits_original(self, family)) {
        /* A look at another family does not cost the words or the basis. */
        set_problem(self, self->original);
        return;
    }

    g_autoptr(PlkProblem) problem = plk_parameter_set_family(self->draft->problem, family, NULL);
    if (!problem) {
        /* Building it says what stands in the way. */
        problem = plk_problem_copy(self->draft->problem);
        plk_code_spec_set_family(&problem->code, family);
    }
    show_problem(self, problem);
    for (guint i = 0; i < self->fields->len; i++)
        if (gtk_widget_get_visible(self->fields->pdata[i]))
            plk_matrix_field_offer_same_code(self->fields->pdata[i]);
    emit_changed(self);
}

static GtkWidget *families_new(PlkCodeForm *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        GtkWidget *button = gtk_check_button_new_with_label(plk_family_title(family));
        if (family)
            gtk_check_button_set_group(GTK_CHECK_BUTTON(button),
                                       GTK_CHECK_BUTTON(self->families[0]));
        g_signal_connect(button, "toggled", G_CALLBACK(on_family_toggled), self);
        gtk_box_append(GTK_BOX(box), button);
        self->families[family] = button;
    }
    return box;
}

static GtkWidget *append_row(PlkCodeForm *self, const char *title, const char *hint,
                             GtkWidget *control, GtkSizeGroup *titles)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    GtkWidget *row = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 12, label, control, NULL);

    gtk_size_group_add_widget(titles, label);
    gtk_widget_set_hexpand(control, TRUE);
    gtk_widget_set_tooltip_text(control, hint);
    plk_set_accessible_name(control, title);
    gtk_box_append(GTK_BOX(self), row);
    return row;
}

static void append_key(PlkCodeForm *self, const PlkFamilyKey *key, GtkSizeGroup *titles)
{
    if (key->convert || key->kind == PLK_KEY_COMPONENTS)
        return;
    if (key->kind >= PLK_KEY_ROWS) {
        GtkWidget *field = plk_matrix_field_new(key, self->draft);
        g_signal_connect_swapped(field, "changed", G_CALLBACK(emit_changed), self);
        g_ptr_array_add(self->fields, field);
        gtk_box_append(GTK_BOX(self), field);
        return;
    }

    Line line = {key, NULL,
                 g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 8, NULL)};
    line.row = append_row(self, _(key->title), key->hint ? _(key->hint) : NULL, line.entry, titles);
    g_signal_connect(line.entry, "changed", G_CALLBACK(on_entry_changed), self);
    g_array_append_val(self->lines, line);
}

GtkWidget *plk_code_form_new(const PlkProblem *problem)
{
    PlkCodeForm *self = g_object_new(PLK_TYPE_CODE_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 8, "hexpand", FALSE, NULL);
    g_autoptr(GtkSizeGroup) titles = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);

    self->draft = plk_draft_new(problem);
    self->original = plk_problem_ref(problem);
    self->steppers = plk_steppers_new(FALSE);
    self->component = gtk_spin_button_new_with_range(0, 0, 1);
    g_signal_connect_swapped(self->steppers, "edited", G_CALLBACK(set_problem), self);
    g_signal_connect_swapped(self->component, "value-changed", G_CALLBACK(fill_lines), self);
    gtk_box_append(GTK_BOX(self), self->steppers);
    gtk_box_append(GTK_BOX(self), families_new(self));
    append_key(self, &plk_field_modulus_key, titles);
    self->component_row =
        append_row(self, _("Component"), _("The component whose modulus and points are shown"),
                   self->component, titles);
    plk_set_accessible_name(self->component, _("Component to edit"));
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++)
        append_key(self, *key, titles);

    GtkWidget *remark = plk_note_new(NULL);
    g_signal_connect_swapped(self->steppers, "remarked", G_CALLBACK(plk_label_remark), remark);
    gtk_box_append(GTK_BOX(self), remark);
    show_problem(self, problem);
    return GTK_WIDGET(self);
}

static void form_finalize(GObject *object)
{
    PlkCodeForm *self = PLK_CODE_FORM(object);

    g_array_unref(self->lines);
    g_ptr_array_unref(self->fields);
    plk_code_unref(self->code);
    plk_problem_unref(self->original);
    plk_draft_free(self->draft);
    G_OBJECT_CLASS(plk_code_form_parent_class)->finalize(object);
}

static void plk_code_form_class_init(PlkCodeFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = form_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "codeform");
    changed_signal = g_signal_new("changed", PLK_TYPE_CODE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_code_form_init(PlkCodeForm *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    self->fields = g_ptr_array_new();
}
