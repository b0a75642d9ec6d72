#include "ui/code/form.h"

#include "core/base/error.h"
#include "core/code/family.h"
#include "core/code/parameters.h"
#include "ui/code/steppers.h"
#include "ui/code/summary.h"
#include "ui/draw/widgets.h"

struct _PlkCodeForm {
    GtkBox parent_instance;
    PlkDraft *draft;
    char *span_texts[PLK_SPAN_COUNT]; /* of the draft's code, where known */
    gboolean filling;

    GtkWidget *steppers;
    GtkWidget *families[PLK_FAMILY_COUNT];
    GtkWidget *rows[PLK_SETTING_COUNT];
    GtkWidget *entries[PLK_SETTING_SPAN];
    GtkWidget *span_form;
    GtkWidget *span_hint;
    GtkTextBuffer *span;
};

G_DEFINE_FINAL_TYPE(PlkCodeForm, plk_code_form, GTK_TYPE_BOX)

static guint changed_signal;

const PlkDraft *plk_code_form_get_draft(PlkCodeForm *self)
{
    return self->draft;
}

static void show_span_hint(PlkCodeForm *self, gboolean too_long)
{
    const PlkCodeSpec *spec = &self->draft->problem->code;
    size_t width = spec->n - spec->k;
    g_autofree char *hint =
        self->draft->span_form == PLK_SPAN_BASIS
            ? g_strdup_printf(_("Matrices of size %zu × %zu, one above the other."), spec->k, width)
            : g_strdup_printf(_("Rows of length k(n − k) = %zu, on the code coordinates in their "
                                "lexicographic order."),
                              spec->k * width);

    plk_label_show(self->span_hint,
                   too_long ? _("The basis is too long to show. Type or paste to replace it.")
                            : hint);
}

/* Shows the problem's value in each field that the user has not typed in. */
static void fill(PlkCodeForm *self)
{
    const PlkDraft *draft = self->draft;
    const PlkCodeSpec *spec = &draft->problem->code;

    self->filling = TRUE;
    plk_steppers_show(PLK_STEPPERS(self->steppers), draft->problem);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->families[spec->family]), TRUE);
    show_span_hint(self, FALSE);
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++) {
        gtk_widget_set_visible(self->rows[setting], plk_setting_applies(setting, spec));
        if (draft->typed[setting])
            continue;

        g_autofree char *text = plk_setting_text(setting, spec);
        if (setting == PLK_SETTING_SPAN) {
            gboolean as_basis = text && draft->span_form == PLK_SPAN_BASIS;
            gtk_text_buffer_set_text(self->span, as_basis ? text : "", -1);
            show_span_hint(self, spec->basis && !as_basis);
        } else {
            gtk_editable_set_text(GTK_EDITABLE(self->entries[setting]), text ? text : "");
            gtk_entry_set_placeholder_text(GTK_ENTRY(self->entries[setting]),
                                           text ? _("Default") : _("Too long to show"));
        }
    }
    self->filling = FALSE;
}

void plk_code_form_set_outcome(PlkCodeForm *self, const PlkCode *code, char *const *span_texts)
{
    for (PlkSpanForm form = 0; form < PLK_SPAN_COUNT; form++) {
        g_free(self->span_texts[form]);
        self->span_texts[form] = code ? g_strdup(span_texts[form]) : NULL;
    }
    for (PlkSetting setting = 0; code && setting < PLK_SETTING_SPAN; setting++) {
        if (*gtk_editable_get_text(GTK_EDITABLE(self->entries[setting])))
            continue;

        g_autofree char *text = plk_setting_text(setting, &code->spec);
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entries[setting]),
                                       !text   ? _("Too long to show")
                                       : *text ? text
                                               : "0");
    }
}

static void set_typed(PlkCodeForm *self, PlkSetting setting, char *text)
{
    g_free(self->draft->typed[setting]);
    self->draft->typed[setting] = text;
}

static void on_entry_changed(GtkWidget *entry, PlkCodeForm *self)
{
    if (self->filling)
        return;
    for (PlkSetting setting = 0; setting < PLK_SETTING_SPAN; setting++)
        if (self->entries[setting] == entry)
            set_typed(self, setting, g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    g_signal_emit(self, changed_signal, 0);
}

static void on_span_changed(PlkCodeForm *self)
{
    char *text = NULL;

    if (self->filling)
        return;
    g_object_get(self->span, "text", &text, NULL);
    set_typed(self, PLK_SETTING_SPAN, text);
    show_span_hint(self, FALSE);
    g_signal_emit(self, changed_signal, 0);
}

/* Types the text for the user. */
static void put_span(PlkCodeForm *self, const char *text)
{
    set_typed(self, PLK_SETTING_SPAN, g_strdup(text));
    self->filling = TRUE;
    gtk_text_buffer_set_text(self->span, text, -1);
    self->filling = FALSE;
}

static void on_span_form_chosen(PlkCodeForm *self)
{
    PlkSpanForm form = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->span_form));

    self->draft->span_form = form;
    /* The user's own text stays: it may have been pasted before its form was chosen. */
    if (self->span_texts[form] && !gtk_text_buffer_get_can_undo(self->span))
        put_span(self, self->span_texts[form]);
    fill(self);
    g_signal_emit(self, changed_signal, 0);
}

static void set_problem(PlkCodeForm *self, const PlkProblem *problem)
{
    g_autoptr(PlkProblem) old = self->draft->problem;

    self->draft->problem = plk_problem_ref(problem);
    fill(self);
    g_signal_emit(self, changed_signal, 0);
}

static void on_family_toggled(GtkWidget *button, PlkCodeForm *self)
{
    PlkFamily family = 0;

    if (self->filling || !gtk_check_button_get_active(GTK_CHECK_BUTTON(button)))
        return;
    while (self->families[family] != button)
        family++;

    g_autoptr(PlkProblem) problem = plk_parameter_set_family(self->draft->problem, family, NULL);
    if (!problem) {
        /* Building it says what stands in the way. */
        problem = plk_problem_copy(self->draft->problem);
        problem->code.family = family;
    }
    if (family == PLK_FAMILY_LINEAR && !problem->code.basis &&
        !gtk_text_buffer_get_can_undo(self->span)) {
        const char *same_code = self->span_texts[self->draft->span_form];
        put_span(self, same_code ? same_code : "");
    }
    set_problem(self, problem);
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

static GtkWidget *entry_row_new(PlkCodeForm *self, PlkSetting setting, GtkSizeGroup *titles)
{
    static const char *const hints[] = {
        N_("Defines the field of q elements: monic and irreducible over the prime field"),
        N_("Defines α: monic and irreducible, of degree n − k"),
        N_("k independent polynomials in α, or x, parted by “;”"),
        N_("Coprime to n − k"),
        N_("A polynomial in α, or x; 0 gives the generalised Gabidulin code"),
        N_("The twist raises a₀ to the power q^h"),
        N_("How many more zero columns each component has: at least δ"),
    };
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", plk_setting_title(setting), "xalign", 0.0, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "activates-default", TRUE,
                                    "tooltip-text", _(hints[setting]), "width-chars", 8, NULL);

    gtk_size_group_add_widget(titles, title);
    plk_set_accessible_name(entry, plk_setting_title(setting));
    g_signal_connect(entry, "changed", G_CALLBACK(on_entry_changed), self);
    self->entries[setting] = entry;
    return plk_box_new(GTK_ORIENTATION_HORIZONTAL, 12, title, entry, NULL);
}

static GtkWidget *span_row_new(PlkCodeForm *self)
{
    const char *const forms[] = {_("Basis of the matrices A"),
                                 _("Generator matrix of a block code"),
                                 _("Parity-check matrix of a block code"), NULL};
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "monospace", TRUE, "accepts-tab", FALSE,
                                   "left-margin", 8, "top-margin", 6, "bottom-margin", 6, NULL);
    GtkWidget *frame = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE,
                                    "vexpand", TRUE, "min-content-height", 110, NULL);

    self->span = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    self->span_form = gtk_drop_down_new_from_strings(forms);
    self->span_hint = plk_label_new(NULL, "plk-note");
    plk_set_accessible_name(view, plk_setting_title(PLK_SETTING_SPAN));
    plk_set_accessible_name(self->span_form, _("Given by"));
    g_signal_connect_object(self->span, "changed", G_CALLBACK(on_span_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->span_form, "notify::selected", G_CALLBACK(on_span_form_chosen),
                             self);
    return plk_box_new(GTK_ORIENTATION_VERTICAL, 6, self->span_form, frame, self->span_hint, NULL);
}

GtkWidget *plk_code_form_new(const PlkProblem *problem)
{
    PlkCodeForm *self = g_object_new(PLK_TYPE_CODE_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 8, "hexpand", FALSE, NULL);
    g_autoptr(GtkSizeGroup) titles = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);

    self->draft = g_new0(PlkDraft, 1);
    self->draft->problem = plk_problem_ref(problem);
    self->steppers = plk_steppers_new(FALSE);
    g_signal_connect_swapped(self->steppers, "edited", G_CALLBACK(set_problem), self);
    gtk_box_append(GTK_BOX(self), self->steppers);
    gtk_box_append(GTK_BOX(self), families_new(self));
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++) {
        self->rows[setting] =
            setting == PLK_SETTING_SPAN ? span_row_new(self) : entry_row_new(self, setting, titles);
        gtk_box_append(GTK_BOX(self), self->rows[setting]);
    }
    fill(self);
    return GTK_WIDGET(self);
}

static void form_finalize(GObject *object)
{
    PlkCodeForm *self = PLK_CODE_FORM(object);

    for (PlkSpanForm form = 0; form < PLK_SPAN_COUNT; form++)
        g_free(self->span_texts[form]);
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
}
