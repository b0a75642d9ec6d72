#include "ui/code/summary.h"

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/code/closest-pair.h"
#include "core/code/family.h"
#include "core/code/size-bounds.h"
#include "core/decode/spectrum.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/model/job.h"

#define DISTANCE_PATIENCE_SECONDS 3.0

/* Sizes up to this are written out; larger ones as powers of q, or rounded. */
#define LONGEST_PLAIN_SIZE 999999

typedef struct {
    char *tuple;
    char *words;
    char *bound;         /* or NULL */
    PlkClosestPair pair; /* or empty */
} Texts;

struct _PlkCodeSummary {
    GtkBox parent_instance;
    PlkCode *code;
    PlkJobSlot *slot;
    GtkWidget *tuple;
    GtkWidget *family;

    /* NULL, unless it is in words. */
    GtkWidget *words;
    GtkWidget *bound;
    GtkWidget *pair;
    GtkWidget *pair_views[2];
};

G_DEFINE_FINAL_TYPE(PlkCodeSummary, plk_code_summary, GTK_TYPE_BOX)

static void texts_free(gpointer data)
{
    Texts *texts = data;
    g_free(texts->tuple);
    g_free(texts->words);
    g_free(texts->bound);
    plk_closest_pair_clear(&texts->pair);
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
    *texts = (Texts){.tuple = g_string_free(tuple, FALSE), .words = g_string_free(words, FALSE)};
    return texts;
}

static gboolean find_distance(const PlkCode *code, size_t *distance, PlkClosestPair *pair,
                              const PlkWork *work)
{
    PlkDecodeOptions options = {.threads = 1, .max_seconds = DISTANCE_PATIENCE_SECONDS};

    if (!plk_code_needs_closest_pair(code))
        return plk_code_minimum_distance(code, &options, distance, work, NULL);

    gboolean found = plk_code_closest_pair(code, options.max_seconds, pair, work, NULL);
    *distance = pair->distance;
    return found;
}

static gpointer summarise(gpointer input, const PlkWork *work, GError **error)
{
    const PlkCode *code = input;
    size_t distance = 0;
    PlkClosestPair pair = {0};

    if (!code->distance_is_exact)
        plk_job_publish(work, texts_new(code, "…", _("Looking for the minimum distance…")));
    if (!find_distance(code, &distance, &pair, work))
        return texts_new(code, "?", _("The code is too large to find its minimum distance."));
    if (!distance)
        return texts_new(code, "–", _("A code of one word has no minimum distance."));

    g_autofree char *number = g_strdup_printf("%zu", distance);
    g_autofree char *sentence =
        g_strdup_printf(_("The minimum subspace distance is %zu."), distance);
    g_autoptr(PlkSizeBounds) bounds =
        plk_size_bounds_new(code->spec.q, code->spec.n, code->spec.k, distance);
    g_autofree char *values = bounds ? plk_size_bounds_text(bounds, TRUE) : NULL;
    Texts *texts = texts_new(code, number, sentence);
    texts->pair = pair;
    /* Translators: %s is such as "381 (anticode); Singleton 651, Johnson 381". */
    texts->bound = values ? g_strdup_printf(_("Upper bound on the size: %s."), values) : NULL;
    return texts;
}

static void show_texts(PlkCodeSummary *self, const Texts *texts)
{
    plk_label_set_math(GTK_LABEL(self->tuple), texts->tuple, TRUE);
    if (!self->words) {
        g_autofree char *tooltip =
            texts->words ? g_strjoin("\n", texts->words, texts->bound, NULL) : NULL;
        gtk_widget_set_tooltip_text(GTK_WIDGET(self), tooltip);
        return;
    }
    plk_label_show(self->words, texts->words);
    plk_label_show(self->bound, texts->bound);
    gtk_widget_set_visible(self->pair, texts->pair.distance > 0);
    for (size_t i = 0; texts->pair.distance && i < 2; i++)
        plk_matrix_view_set_matrix(PLK_MATRIX_VIEW(self->pair_views[i]), texts->pair.words[i],
                                   self->code->field, PLK_NOTATION_INTEGER, 0);
}

static void on_partial(gpointer owner, gpointer output)
{
    show_texts(owner, output);
    texts_free(output);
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
    show_texts(self, &(Texts){.tuple = tuple->str});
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
    if (!in_words)
        g_object_set(self->family, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(self->tuple, "tuple");
    gtk_box_append(GTK_BOX(self), self->tuple);
    gtk_box_append(GTK_BOX(self), self->family);
    if (in_words) {
        self->words = plk_label_new(NULL, NULL);
        self->bound = plk_note_new("plk-note");
        gtk_box_append(GTK_BOX(self), self->words);
        gtk_box_append(GTK_BOX(self), self->bound);
    }
    return GTK_WIDGET(self);
}

GtkWidget *plk_code_summary_new_pair(PlkCodeSummary *self)
{
    for (size_t i = 0; i < 2; i++)
        self->pair_views[i] = plk_matrix_view_new(_("A word of the closest pair"));
    self->pair =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 4, plk_heading_new(_("A closest pair")),
                    plk_wrap_box_new(12, self->pair_views[0], self->pair_views[1], NULL), NULL);
    gtk_widget_set_visible(self->pair, FALSE);
    return self->pair;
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
