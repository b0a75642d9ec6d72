/* The selected equation at length, and where it comes from. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/formula.h"
#include "ui/equations/origin-words.h"
#include "ui/equations/term-strip.h"
#include "ui/equations/tools.h"

/* Written out at first; each "Show More" multiplies it. */
#define FIRST_TERMS 12
#define MORE_FACTOR 8
#define MAX_INDICES 6000
#define MAX_MINOR_ENTRIES (1u << 20)

/* Filled in by the worker from its first four members. */
typedef struct {
    PlkSystem *system;
    PlkEquationId id;
    PlkNotation notation;
    size_t max_terms;

    PlkOrigin *origin;
    PlkEquation *equation;
    char *formula; /* or the reason why there is no equation */
    char *words;
    GArray *terms;
} Story;

G_DECLARE_FINAL_TYPE(PlkOriginView, plk_origin_view, PLK, ORIGIN_VIEW, AdwBin)

struct _PlkOriginView {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkJobSlot *slot;
    Story *wanted;
    Story *shown;

    GtkWidget *hint;
    GtkWidget *content;
    GtkWidget *title;
    GtkWidget *toggle;
    GtkWidget *remove;
    GtkWidget *class;
    GtkWidget *formula;
    GtkWidget *length_line;
    GtkWidget *length;
    GtkWidget *more;
    GtkWidget *words;
    GtkWidget *strip;
    GtkWidget *names[2]; /* "T =" and "T⁻¹ =", or "R =" alone */
    GtkWidget *matrices[2];
};

G_DEFINE_FINAL_TYPE(PlkOriginView, plk_origin_view, ADW_TYPE_BIN)

static Story *story_new(const PlkSystem *system, PlkEquationId id, PlkNotation notation,
                        size_t max_terms)
{
    Story story = {
        .system = plk_system_ref(system), .id = id, .notation = notation, .max_terms = max_terms};
    return g_memdup2(&story, sizeof story);
}

static Story *story_like(const Story *story)
{
    return story_new(story->system, story->id, story->notation, story->max_terms);
}

static void story_free(gpointer data)
{
    Story *story = data;
    plk_system_unref(story->system);
    g_clear_pointer(&story->origin, plk_origin_free);
    g_clear_pointer(&story->equation, plk_equation_free);
    g_clear_pointer(&story->terms, g_array_unref);
    g_free(story->formula);
    g_free(story->words);
    g_free(story);
}

static gboolean has_minors(const Story *story)
{
    return story->id.kind == PLK_KIND_BALL && plk_system_form(story->system) == PLK_FORM_FULL;
}

static void gather_terms(Story *story)
{
    const PlkMatrix *row = story->origin->parity_row;
    for (size_t i = 0; row && i < row->columns; i++) {
        PlkStripTerm term = {plk_system_code_unknown(story->system, i), row->entries[i], NULL};
        g_array_append_val(story->terms, term);
    }
    if (!has_minors(story) || !story->equation)
        return;

    const PlkPolynomial *sum = story->equation->polynomial;
    const size_t k = story->origin->subset.length;
    for (size_t i = 0; i < sum->length && i * k * k < MAX_MINOR_ENTRIES; i++) {
        PlkStripTerm term = {plk_polynomial_factors(sum, i)[0], sum->terms[i].coefficient, NULL};
        term.minor = plk_system_ball_minor(story->system, story->origin, term.unknown);
        g_array_append_val(story->terms, term);
    }
}

static gpointer tell_story(gpointer input, const PlkWork *work, GError **error)
{
    Story *story = story_like(input);
    g_autoptr(GError) fault = NULL;
    story->origin = plk_system_origin(story->system, story->id.kind, story->id.index);
    if (!story->origin)
        return story;

    story->equation = plk_system_equation(story->system, story->id.kind, story->id.index,
                                          story->max_terms, &fault);
    if (story->equation) {
        g_autoptr(PlkFormula) formula =
            plk_formula_new_of(story->system, story->equation, story->max_terms, story->notation);
        story->formula = plk_formula_text(formula);
    } else {
        story->formula = g_strdup(fault->message);
    }
    story->words = plk_origin_words(story->system, story->origin);
    story->terms = plk_strip_terms_new();
    gather_terms(story);
    return story;
}

static char *transform_entry(size_t row, size_t column, gpointer data)
{
    const Story *story = data;
    return plk_element_text(plk_system_field(story->system),
                            plk_system_transform_entry(story->system, row, column),
                            story->notation);
}

static char *inverse_entry(size_t row, size_t column, gpointer data)
{
    const Story *story = data;
    return plk_element_text(plk_system_field(story->system),
                            plk_system_inverse_entry(story->system, row, column), story->notation);
}

static void add_marks(GArray *marks, const size_t *indices, size_t count, size_t shift,
                      gboolean are_rows, const GdkRGBA *colour)
{
    for (size_t i = 0; i < count; i++) {
        PlkMatrixMark mark = {0, indices[i] + shift, G_MAXSIZE, 1, *colour, FALSE};
        if (are_rows)
            mark = (PlkMatrixMark){indices[i] + shift, 0, 1, G_MAXSIZE, *colour, FALSE};
        g_array_append_val(marks, mark);
    }
}

/* The columns I of T⁻¹ and the rows J of the term in hand, or the lines of R in a reduced minor. */
static void mark_minor(PlkOriginView *self)
{
    const Story *story = self->shown;
    if (!story || !story->origin || story->id.kind != PLK_KIND_BALL)
        return;
    const PlkPalette *palette = plk_palette_current();
    const PlkOrigin *origin = story->origin;
    const PlkComponent *component = plk_system_part(story->system)->component;
    const PlkStripTerm *term = plk_term_strip_get_current(PLK_TERM_STRIP(self->strip));
    const GdkRGBA *ball = &palette->kinds[PLK_KIND_BALL];
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(PlkMatrixMark));

    add_marks(marks, origin->subset.indices, origin->subset.length, 0, FALSE, ball);
    add_marks(marks, origin->columns.indices, origin->columns.length, component->k, FALSE, ball);
    add_marks(marks, origin->rows.indices, origin->rows.length, 0, TRUE, &palette->accent);
    if (term) {
        size_t subset[PLK_MAX_K];
        size_t rows[PLK_MAX_K];
        size_t sign = 0;
        plk_system_unknown_subset(story->system, term->unknown, subset);
        plk_component_local_subset(component, subset, rows, &sign);
        add_marks(marks, rows, component->k, 0, TRUE, &palette->accent);
    }
    plk_matrix_view_set_marks(PLK_MATRIX_VIEW(self->matrices[has_minors(story)]),
                              (const PlkMatrixMark *)(gpointer)marks->data, marks->len);
}

static void show_matrix(PlkOriginView *self, size_t slot, const char *name,
                        const PlkMatrixFigure *figure)
{
    gtk_widget_set_visible(gtk_widget_get_parent(self->matrices[slot]), figure != NULL);
    plk_matrix_view_set_figure(PLK_MATRIX_VIEW(self->matrices[slot]), figure,
                               figure && figure->entry_data ? story_free : NULL);
    if (!figure)
        return;
    g_autofree char *label = g_strconcat(name, " =", NULL);
    plk_label_set_math(GTK_LABEL(self->names[slot]), label, TRUE);
    plk_sheet_set_name(PLK_SHEET(self->matrices[slot]), name);
}

static void show_matrices(PlkOriginView *self, const Story *story)
{
    if (story->id.kind != PLK_KIND_BALL) {
        show_matrix(self, 0, NULL, NULL);
        show_matrix(self, 1, NULL, NULL);
        return;
    }
    const PlkPart *part = plk_system_part(story->system);
    const size_t size = plk_system_transform_size(story->system);
    PlkMatrixFigure figure = {
        .field = plk_system_field(story->system), .notation = story->notation, .max_columns = 8};
    if (!has_minors(story)) {
        figure.matrix = part->space;
        figure.divider = part->component->k;
        figure.max_columns = 0;
        show_matrix(self, 0, "R", &figure);
        show_matrix(self, 1, NULL, NULL);
        return;
    }
    figure.rows = figure.columns = size;
    figure.entry_text = inverse_entry;
    figure.entry_data = story_like(story);
    show_matrix(self, 1, "T⁻¹", &figure);
    figure.entry_text = transform_entry;
    figure.entry_data = story_like(story);
    figure.row_divider = part->space->rows;
    show_matrix(self, 0, "T", &figure);
}

/* The label lays all of them out at once, and so has a limit. */
static size_t most_terms(const Story *story)
{
    const size_t degree = MAX(plk_polynomial_degree(story->equation->polynomial), 1);
    const size_t indices = plk_system_has_coordinates(story->system)
                               ? plk_system_part(story->system)->component->k
                               : 2;
    return MAX(MAX_INDICES / (indices * degree), FIRST_TERMS);
}

static void show_length(PlkOriginView *self, const Story *story)
{
    const PlkEquation *equation = story->equation;
    gtk_widget_set_visible(self->length_line, equation && equation->cut);
    if (!equation || !equation->cut)
        return;
    g_autofree char *length = plk_length_text(equation->length, equation->length_is_exact);
    /* Translators: %s is "120 terms" or "up to 120 terms". */
    g_autofree char *text =
        g_strdup_printf(_("It has %s; %zu are shown."), length, equation->polynomial->length);
    plk_label_show(self->length, text);
    gtk_widget_set_visible(self->more, story->max_terms < most_terms(story));
}

/* Takes the story, which may be NULL. */
static void show_story(PlkOriginView *self, Story *story)
{
    g_clear_pointer(&self->shown, story_free);
    self->shown = story;
    gtk_widget_set_visible(self->content, story && story->origin);
    gtk_widget_set_visible(self->hint, !story || !story->origin);
    if (!story || !story->origin)
        return;

    const PlkKind kind = story->id.kind;
    g_autofree char *title =
        g_strdup_printf("%s %s %zu", plk_kind_symbol(kind), plk_kind_title(kind),
                        plk_equation_number(story->system, kind, story->id.index));
    plk_label_show(self->title, title);
    gtk_button_set_label(GTK_BUTTON(self->toggle),
                         plk_system_is_on(story->system, kind, story->id.index) ? _("Switch Off")
                                                                                : _("Switch On"));
    gtk_widget_set_visible(self->remove, kind == PLK_KIND_ADDED);
    plk_label_set_math(GTK_LABEL(self->formula), story->formula, story->equation != NULL);
    show_length(self, story);
    plk_label_show(self->words, story->words);
    plk_term_strip_set(PLK_TERM_STRIP(self->strip), story->system, story->terms, story->notation);
    gtk_widget_set_visible(self->strip, story->terms->len > 0);
    show_matrices(self, story);
    mark_minor(self);
}

static void on_told(gpointer owner, gpointer story, const GError *error)
{
    show_story(owner, story);
}

static void follow(GtkWidget *widget)
{
    PlkOriginView *self = PLK_ORIGIN_VIEW(widget);
    const PlkSystem *system = self->debugger->system;
    const PlkEquationId *id = plk_selection_get_equation(plk_debugger_selection(self->debugger));
    const PlkNotation notation = plk_debugger_notation(self->debugger);
    const Story *last = self->wanted;
    const PlkJudgement *judgement = self->debugger->judgement;
    g_autofree char *class =
        id && judgement ? plk_judgement_class_text(judgement, *id, notation) : NULL;

    plk_label_show(self->class, class);
    if (last && id && last->system == system && last->id.kind == id->kind &&
        last->id.index == id->index && last->notation == notation)
        return;
    g_clear_pointer(&self->wanted, story_free);
    if (!system || !id) {
        plk_job_slot_cancel(self->slot);
        show_story(self, NULL);
        return;
    }
    self->wanted = story_new(system, *id, notation, FIRST_TERMS);
    plk_job_slot_start(self->slot, story_like(self->wanted));
}

static void show_more(PlkOriginView *self)
{
    self->wanted->max_terms = MIN(self->wanted->max_terms * MORE_FACTOR, most_terms(self->shown));
    plk_job_slot_start(self->slot, story_like(self->wanted));
}

static void toggle(PlkOriginView *self)
{
    plk_choices_toggle_equation(self->debugger->session, &self->shown->id);
}

static void remove_added(PlkOriginView *self)
{
    if (plk_session_result_is_current(self->debugger->session))
        plk_choices_remove_added(self->debugger->session, self->shown->id.index);
}

static void view_dispose(GObject *object)
{
    PlkOriginView *self = PLK_ORIGIN_VIEW(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->wanted, story_free);
    g_clear_pointer(&self->shown, story_free);
    G_OBJECT_CLASS(plk_origin_view_parent_class)->dispose(object);
}

static void plk_origin_view_class_init(PlkOriginViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = view_dispose;
}

static GtkWidget *matrices_new(PlkOriginView *self)
{
    GtkWidget *row = plk_wrap_box_new(18, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(self->matrices); i++) {
        self->names[i] = gtk_label_new(NULL);
        self->matrices[i] = plk_matrix_view_new("");
        plk_wrap_box_append(
            PLK_WRAP_BOX(row),
            plk_box_new(GTK_ORIENTATION_HORIZONTAL, 4, self->names[i], self->matrices[i], NULL));
    }
    return row;
}

static void plk_origin_view_init(PlkOriginView *self)
{
    static const PlkJobType telling = {
        .run = tell_story, .free_input = story_free, .free_output = story_free, .done = on_told};
    self->slot = plk_job_slot_new(&telling, self);

    self->hint = plk_note_new("plk-note");
    plk_label_show(self->hint, _("Select an equation to see where it comes from. Its box, or the "
                                 "space bar, switches it off."));
    self->title = plk_note_new("plk-heading");
    self->toggle = plk_button_for("", G_CALLBACK(toggle), self);
    self->remove = plk_button_for(_("Remove"), G_CALLBACK(remove_added), self);
    self->formula = plk_note_new(NULL);
    gtk_widget_set_visible(self->formula, TRUE);
    self->length = plk_note_new("plk-note");
    self->more = plk_button_for(_("Show More"), G_CALLBACK(show_more), self);
    self->length_line = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->length, self->more, NULL);
    self->words = plk_note_new("plk-note");
    self->class = plk_note_new(NULL);
    self->strip = plk_term_strip_new();
    g_signal_connect_object(self->strip, "moved", G_CALLBACK(mark_minor), self, G_CONNECT_SWAPPED);

    self->content = plk_box_new(
        GTK_ORIENTATION_VERTICAL, 6,
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->title, self->remove, self->toggle, NULL),
        self->formula, self->length_line, self->words, self->class, matrices_new(self), self->strip,
        NULL);
    GtkWidget *all = plk_box_new(GTK_ORIENTATION_VERTICAL, 0, self->hint, self->content, NULL);
    adw_bin_set_child(ADW_BIN(self), plk_tool_scroller_new(all, _("Origin of the equation")));
}

GtkWidget *plk_origin_view_new(PlkDebugger *debugger)
{
    PlkOriginView *self = g_object_new(plk_origin_view_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
