#include "ui/code/encoder.h"

#include "core/base/error.h"
#include "ui/code/message.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

typedef struct {
    PlkCode *code;
    size_t component;
    char *text;
} Request;

struct _PlkEncoder {
    GtkBox parent_instance;
    PlkJobSlot *slot;
    PlkCode *code;
    size_t component;
    PlkNotation notation;
    GtkWidget *heading;
    GtkWidget *entry;
    GtkWidget *hint;
    GtkWidget *fault;
    GtkWidget *codeword;
};

G_DEFINE_FINAL_TYPE(PlkEncoder, plk_encoder, GTK_TYPE_BOX)

static void request_free(gpointer data)
{
    Request *request = data;
    plk_code_unref(request->code);
    g_free(request->text);
    g_free(request);
}

static gpointer encode(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    return plk_message_encode_text(request->code, request->component, request->text, error);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    PlkEncoder *self = owner;
    g_autoptr(PlkMatrix) codeword = output;
    const PlkComponent *component = self->code->components[self->component];
    PlkMatrixFigure figure = {
        .matrix = codeword,
        .field = component->field,
        .notation = self->notation,
        .first_divider = plk_component_is_lifted(component) ? component->offset : 0,
        .divider = plk_component_is_lifted(component) ? component->offset + component->k : 0,
        .max_columns = 24,
    };

    plk_label_show(self->fault, error ? error->message : NULL);
    gtk_widget_set_visible(self->codeword, !error);
    plk_matrix_view_set_figure(PLK_MATRIX_VIEW(self->codeword), error ? NULL : &figure, NULL);
}

static void start_encoding(PlkEncoder *self)
{
    if (!self->code)
        return;

    Request request = {plk_code_ref(self->code), self->component,
                       g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)))};
    plk_job_slot_start(self->slot, g_memdup2(&request, sizeof request));
}

void plk_encoder_show(PlkEncoder *self, const PlkCode *code, size_t component)
{
    g_autoptr(PlkCode) old = self->code;
    g_autofree char *hint = plk_message_hint(code->components[component]);

    self->code = plk_code_ref(code);
    self->component = component;
    gboolean is_word = plk_component_is_word(code->components[component]);
    plk_label_show(self->hint, is_word ? NULL : hint);
    gtk_widget_set_visible(self->heading, !is_word);
    gtk_widget_set_visible(self->entry, !is_word);
    start_encoding(self);
}

GtkWidget *plk_encoder_new(PlkNotation notation)
{
    static const PlkJobType job = {
        .run = encode,
        .free_input = request_free,
        .free_output = (GDestroyNotify)plk_matrix_free,
        .done = on_done,
    };
    PlkEncoder *self =
        g_object_new(PLK_TYPE_ENCODER, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

    self->slot = plk_job_slot_new(&job, self);
    self->notation = notation;
    self->entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", "0", NULL);
    self->hint = plk_label_new(NULL, "plk-note");
    self->fault = plk_label_new(NULL, "plk-fault");
    self->codeword = plk_matrix_view_new(_("Codeword of the message"));
    plk_set_accessible_name(self->entry, _("Message"));
    g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(start_encoding), self);
    self->heading = plk_heading_new(_("A message and its codeword"));
    gtk_box_append(GTK_BOX(self), self->heading);
    gtk_box_append(GTK_BOX(self), self->entry);
    gtk_box_append(GTK_BOX(self), self->hint);
    gtk_box_append(GTK_BOX(self), self->fault);
    gtk_box_append(GTK_BOX(self), self->codeword);
    return GTK_WIDGET(self);
}

static void encoder_dispose(GObject *object)
{
    PlkEncoder *self = PLK_ENCODER(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->code, plk_code_unref);
    G_OBJECT_CLASS(plk_encoder_parent_class)->dispose(object);
}

static void plk_encoder_class_init(PlkEncoderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = encoder_dispose;
}

static void plk_encoder_init(PlkEncoder *self)
{
}
