#include "ui/code/matrices.h"

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

#define MOST_ENTRIES (1u << 21)

/* Entries of G and H with more coefficients than this are shown as rows, not as polynomials. */
#define LONGEST_POLYNOMIAL 8

typedef enum {
    GENERATOR,
    PARITY_CHECK,
    BLOCK_PARITY_CHECK,
    SECTION_COUNT,
} SectionId;

/* Reference-counted, since the view that shows it keeps it. */
typedef struct {
    const char *title;
    char *note;        /* or NULL */
    PlkMatrix *matrix; /* or NULL */
    PlkField *field;
    PlkNotation notation;
    size_t points; /* this many rows of `matrix` make one row of polynomials; or 0 */
} Section;

typedef struct {
    PlkCode *code;
    size_t component;
    PlkNotation notation;
} Request;

struct _PlkCodeMatrices {
    GtkBox parent_instance;
    PlkJobSlot *slot;
    PlkNotation notation;
    struct {
        GtkWidget *box;
        GtkWidget *title;
        GtkWidget *view;
        GtkWidget *note;
    } sections[SECTION_COUNT];
};

G_DEFINE_FINAL_TYPE(PlkCodeMatrices, plk_code_matrices, GTK_TYPE_BOX)

static void request_free(gpointer data)
{
    plk_code_unref(((Request *)data)->code);
    g_free(data);
}

static void section_clear(gpointer data)
{
    Section *section = data;
    g_free(section->note);
    plk_matrix_free(section->matrix);
    plk_field_unref(section->field);
}

static void section_unref(gpointer data)
{
    g_atomic_rc_box_release_full(data, section_clear);
}

static void fill_gabidulin(Section *section, const PlkComponent *component, SectionId id)
{
    size_t points = plk_gabidulin_point_count(component->gabidulin);
    size_t degree = component->message_columns;
    size_t rows = id == GENERATOR ? component->message_rows : points - component->message_rows;

    section->title = id == GENERATOR ? _("Generator matrix G") : _("Parity-check matrix H");
    if (!rows) {
        section->note = g_strdup(_("It has no rows, since δ = 1."));
        return;
    }
    if (rows * points * degree > MOST_ENTRIES) {
        section->note =
            g_strdup_printf(_("Too large to show: %zu × %zu entries, of %zu coefficients each."),
                            rows, points, degree);
        return;
    }
    section->matrix = id == GENERATOR ? plk_gabidulin_generator(component->gabidulin)
                                      : plk_gabidulin_parity_check(component->gabidulin);
    if (degree <= LONGEST_POLYNOMIAL)
        section->points = points;
    else
        section->note = g_strdup_printf(
            _("%zu × %zu entries, row by row. Each line holds one, as its coefficients of 1, α, "
              "α², …"),
            rows, points);
}

static void fill_block(Section *section, const PlkComponent *component, SectionId id,
                       const PlkWork *work)
{
    size_t length = component->k * component->width;
    size_t rows = id == GENERATOR ? component->dimension : plk_component_parity_rows(component);
    size_t shown = MIN(rows, MOST_ENTRIES / MAX(length, 1));

    section->title = id == GENERATOR ? _("Generator matrix of the block code Cᵖ")
                                     : _("Parity-check matrix Hᵖ of the block code Cᵖ");
    if (!rows) {
        section->note = g_strdup(_("It has no rows."));
        return;
    }
    section->matrix = plk_component_block_code(component, id != GENERATOR, shown, work, NULL);
    if (shown < rows)
        section->note = g_strdup_printf(_("Too large to show whole: this is up to row %zu of %zu."),
                                        shown, rows);
    else if (id == BLOCK_PARITY_CHECK)
        section->note =
            g_strdup_printf(_("Cᵖ has length %zu and dimension %zu. Its positions are the code "
                              "coordinates, in lexicographic order."),
                            length, component->dimension);
}

static void note_twist(Section *section, const PlkComponent *component)
{
    g_autofree char *note = section->note;
    gboolean twisted = component->gabidulin && component->gabidulin->eta;

    section->note =
        !twisted ? g_steal_pointer(&note)
                 : g_strjoin(" ", _("G and H are those of the code before the twist."), note, NULL);
}

static gpointer compute(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    const PlkComponent *component = request->code->components[request->component];
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func(section_unref);

    for (SectionId id = 0; id < SECTION_COUNT; id++) {
        Section *section = g_atomic_rc_box_new0(Section);
        section->field = plk_field_ref(component->field);
        section->notation = request->notation;
        g_ptr_array_add(sections, section);
        if (component->gabidulin && id != BLOCK_PARITY_CHECK)
            fill_gabidulin(section, component, id);
        else if (id != PARITY_CHECK && !plk_component_is_word(component))
            fill_block(section, component, id, work);
        if (!plk_work_check(work, error))
            return NULL;
    }
    note_twist(g_ptr_array_index(sections, PARITY_CHECK), component);
    return g_steal_pointer(&sections);
}

static char *polynomial_entry(size_t row, size_t column, gpointer data)
{
    const Section *section = data;
    GString *text = g_string_new(NULL);

    plk_append_polynomial(text, section->field,
                          plk_matrix_row(section->matrix, row * section->points + column),
                          section->matrix->columns, "α", section->notation, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

static void show_section(PlkCodeMatrices *self, SectionId id, Section *section)
{
    GtkWidget *view = self->sections[id].view;
    PlkMatrixFigure figure = {
        .field = section->field, .notation = section->notation, .max_rows = 6, .max_columns = 24};

    gtk_widget_set_visible(self->sections[id].box, section->title != NULL);
    gtk_widget_set_visible(view, section->matrix != NULL);
    plk_label_show(self->sections[id].title, section->title);
    plk_label_show(self->sections[id].note, section->note);
    if (!section->matrix)
        return;
    if (section->points) {
        figure.entry_text = polynomial_entry;
        figure.rows = section->matrix->rows / section->points;
        figure.columns = section->points;
    } else {
        figure.matrix = section->matrix;
    }
    figure.entry_data = g_atomic_rc_box_acquire(section);
    plk_sheet_set_name(PLK_SHEET(view), section->title);
    plk_matrix_view_set_figure(PLK_MATRIX_VIEW(view), &figure, section_unref);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    g_autoptr(GPtrArray) sections = output;

    gtk_widget_set_sensitive(owner, TRUE);
    for (SectionId id = 0; sections && id < SECTION_COUNT; id++)
        show_section(owner, id, g_ptr_array_index(sections, id));
}

void plk_code_matrices_show(PlkCodeMatrices *self, const PlkCode *code, size_t component)
{
    Request request = {plk_code_ref(code), component, self->notation};

    /* Those of the last code fade until these are there. */
    gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
    plk_job_slot_start(self->slot, g_memdup2(&request, sizeof request));
}

GtkWidget *plk_code_matrices_new(PlkNotation notation)
{
    static const PlkJobType job = {
        .run = compute,
        .free_input = request_free,
        .free_output = (GDestroyNotify)g_ptr_array_unref,
        .done = on_done,
    };
    PlkCodeMatrices *self = g_object_new(PLK_TYPE_CODE_MATRICES, "orientation",
                                         GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);

    self->slot = plk_job_slot_new(&job, self);
    self->notation = notation;
    for (SectionId id = 0; id < SECTION_COUNT; id++) {
        GtkWidget *title = self->sections[id].title = plk_heading_new(NULL);
        GtkWidget *view = self->sections[id].view = plk_matrix_view_new("");
        GtkWidget *note = self->sections[id].note = plk_label_new(NULL, "plk-note");
        self->sections[id].box = plk_box_new(GTK_ORIENTATION_VERTICAL, 4, title, view, note, NULL);
        gtk_widget_set_visible(self->sections[id].box, FALSE);
        gtk_box_append(GTK_BOX(self), self->sections[id].box);
    }
    return GTK_WIDGET(self);
}

static void matrices_dispose(GObject *object)
{
    g_clear_pointer(&PLK_CODE_MATRICES(object)->slot, plk_job_slot_free);
    G_OBJECT_CLASS(plk_code_matrices_parent_class)->dispose(object);
}

static void plk_code_matrices_class_init(PlkCodeMatricesClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = matrices_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "codematrices");
}

static void plk_code_matrices_init(PlkCodeMatrices *self)
{
}
