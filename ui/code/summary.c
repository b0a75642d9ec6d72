#include "ui/code/summary.h"

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/code/family.h"
#include "core/decode/spectrum.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

#define DISTANCE_PATIENCE_SECONDS 3.0

/* Sizes up to this are written out; larger ones as powers of q, or rounded. */
#define LONGEST_PLAIN_SIZE 999999

typedef struct {
    char *tuple;
    char *words;
} Texts;

struct _PlkCodeSummary {
    GtkBox parent_instance;
    PlkCode *code;
    PlkJobSlot *slot;
    GtkWidget *tuple;
    GtkWidget *family;
    GtkWidget *words; /* or NULL */
};

G_DEFINE_FINAL_TYPE(PlkCodeSummary, plk_code_summary, GTK_TYPE_BOX)

static void texts_free(gpointer data)
{
    Texts *texts = data;
    g_free(texts->tuple);
    g_free(texts->words);
    g_free(texts);
}

static char *size_text(const PlkCode *code, const fmpz_t size)
{
    if (code->component_count > 1 || fmpz_cmp_ui(size, LONGEST_PLAIN_SIZE) <= 0)
        return plk_count_short_text(size);

    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u", code->spec.q);
    plk_append_superscript(text, code->components[0]->dimension);
    return g_string_free(text, FALSE);
}

static Texts *texts_new(const PlkCode *code, const char *distance, const char *on_distance)
{
    const PlkCodeSpec *spec = &code->spec;
    GString *tuple = g_string_new(NULL);
    GString *words = g_string_new(NULL);
    Texts *texts = g_new(Texts, 1);
    fmpz_t size;

    fmpz_init(size);
    plk_code_size(size, code);

    g_autofree char *count = size_text(code, size);
    g_string_printf(tuple, "(%zu, %s, %s, %zu)", spec->n, count, distance, spec->k);
    plk_append_subscript(tuple, spec->q);
    g_string_printf(words,
                    g_dngettext(GETTEXT_PACKAGE, "%s codeword of dimension %zu and length %zu.",
                                "%s codewords of dimension %zu and length %zu.",
                                plk_count_plural(size)),
                    count, spec->k, spec->n);
    g_string_append_printf(words, " %s", on_distance);
    fmpz_clear(size);
    *texts = (Texts){g_string_free(tuple, FALSE), g_string_free(words, FALSE)};
    return texts;
}

static gpointer summarise(gpointer input, const PlkWork *work, GError **error)
{
    const PlkCode *code = input;
    PlkDecodeOptions options = {.threads = 1, .max_seconds = DISTANCE_PATIENCE_SECONDS};
    size_t distance = code->distance;

    if (!code->distance_is_exact) {
        plk_job_publish(work, texts_new(code, "…", _("Looking for the minimum distance…")));
        if (!plk_code_minimum_distance(code, &options, &distance, work, NULL))
            return texts_new(code, "?", _("The code is too large to find its minimum distance."));
    }
    if (!distance)
        return texts_new(code, "–", _("A code of one word has no minimum distance."));

    g_autofree char *number = g_strdup_printf("%zu", distance);
    g_autofree char *sentence =
        g_strdup_printf(_("The minimum subspace distance is %zu."), distance);
    return texts_new(code, number, sentence);
}

static void show_texts(PlkCodeSummary *self, const char *tuple, const char *words)
{
    plk_label_set_math(GTK_LABEL(self->tuple), tuple, TRUE);
    if (self->words)
        plk_label_show(self->words, words);
    else
        gtk_widget_set_tooltip_text(GTK_WIDGET(self), words);
}

static void on_partial(gpointer owner, gpointer output)
{
    Texts *texts = output;
    show_texts(owner, texts->tuple, texts->words);
    texts_free(texts);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    on_partial(owner, output);
}

void plk_code_summary_show(PlkCodeSummary *self, const PlkCodeSpec *spec, const PlkCode *code)
{
    plk_label_show(self->family, plk_family_title(spec->family));
    if (code && code == self->code)
        return;
    g_clear_pointer(&self->code, plk_code_unref);
    if (code) {
        self->code = plk_code_ref(code);
        plk_job_slot_start(self->slot, plk_code_ref(code));
        return;
    }

    g_autoptr(GString) tuple = g_string_new(NULL);
    g_string_printf(tuple, "(%zu, ?, ?, %zu)", spec->n, spec->k);
    plk_append_subscript(tuple, spec->q);
    plk_job_slot_cancel(self->slot);
    show_texts(self, tuple->str, NULL);
}

GtkWidget *plk_code_summary_new(gboolean in_words)
{
    static const PlkJobType job = {
        .run = summarise,
        .free_input = (GDestroyNotify)plk_code_unref,
        .free_output = texts_free,
        .done = on_done,
        .partial = on_partial,
    };
    PlkCodeSummary *self =
        g_object_new(PLK_TYPE_CODE_SUMMARY, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

    self->slot = plk_job_slot_new(&job, self);
    self->tuple =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    self->family = plk_label_new(NULL, "plk-note");
    gtk_widget_add_css_class(self->tuple, "tuple");
    gtk_box_append(GTK_BOX(self), self->tuple);
    gtk_box_append(GTK_BOX(self), self->family);
    if (in_words) {
        self->words = plk_label_new(NULL, NULL);
        gtk_box_append(GTK_BOX(self), self->words);
    }
    return GTK_WIDGET(self);
}

static void summary_dispose(GObject *object)
{
    PlkCodeSummary *self = PLK_CODE_SUMMARY(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->code, plk_code_unref);
    G_OBJECT_CLASS(plk_code_summary_parent_class)->dispose(object);
}

static void plk_code_summary_class_init(PlkCodeSummaryClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = summary_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "codesummary");
}

static void plk_code_summary_init(PlkCodeSummary *self)
{
}
