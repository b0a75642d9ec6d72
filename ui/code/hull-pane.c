/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/code/hull-pane.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/model/job.h"

#define SPAN_SECONDS 20.0
#define COUNT_SECONDS 10.0
#define SHOWN_OTHERS 2
#define SHOWN_EQUATIONS 40
#define LONGEST_SHOWN_EQUATION 400

typedef struct {
    PlkCode *code;
    PlkNotation notation;
} Request;

/* Owns its members, any of which may be NULL. */
typedef struct {
    char *dimension;
    char *verdict;
    char *equations;
    char *plain_equations; /* all of them, for the clipboard */
    PlkMatrix *others[SHOWN_OTHERS];
} Findings;

struct _PlkHullPane {
    GtkBox parent_instance;
    PlkJobSlot *slot;
    PlkNotation notation;
    PlkCode *code;
    gboolean is_started; /* for that code */
    char *plain_equations;

    GtkWidget *dimension;
    GtkWidget *verdict;
    GtkWidget *others;
    GtkWidget *other_views[SHOWN_OTHERS];
    GtkWidget *equations_section;
    GtkWidget *equations;
};

G_DEFINE_FINAL_TYPE(PlkHullPane, plk_hull_pane, GTK_TYPE_BOX)

static void request_free(gpointer data)
{
    plk_code_unref(((Request *)data)->code);
    g_free(data);
}

static void findings_free(gpointer data)
{
    Findings *findings = data;

    g_free(findings->dimension);
    g_free(findings->verdict);
    g_free(findings->equations);
    g_free(findings->plain_equations);
    for (size_t i = 0; i < SHOWN_OTHERS; i++)
        plk_matrix_free(findings->others[i]);
    g_free(findings);
}

static char *shown_equations(const PlkHull *hull, const Request *request)
{
    GString *text = g_string_new(NULL);
    size_t count = hull->equations->rows;

    for (size_t i = 0; i < MIN(count, SHOWN_EQUATIONS); i++) {
        g_autofree char *equation =
            plk_hull_equation_text(hull, request->code, i, request->notation, PLK_SCRIPT_UNICODE);
        gboolean is_long = g_utf8_strlen(equation, -1) > LONGEST_SHOWN_EQUATION;
        if (is_long)
            *g_utf8_offset_to_pointer(equation, LONGEST_SHOWN_EQUATION) = '\0';
        g_string_append_printf(text, "%s(%zu)\u2002%s%s", i ? "\n" : "", i + 1, equation,
                               is_long ? " … = 0" : "");
    }
    /* A long equation wraps before a sign, and never leaves its "= 0" alone on a line. */
    g_string_replace(text, " = ", "\u00a0=\u00a0", 0);
    g_string_replace(text, "+ ", "+\u00a0", 0);
    g_string_replace(text, "− ", "−\u00a0", 0);
    if (count > SHOWN_EQUATIONS)
        g_string_append(text, "\n⋮");
    return g_string_free(text, FALSE);
}

static char *plain_equations(const PlkHull *hull, const PlkCode *code)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < hull->equations->rows; i++) {
        g_autofree char *equation =
            plk_hull_equation_text(hull, code, i, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII);
        g_string_append_printf(text, "%s\n", equation);
    }
    return g_string_free(text, FALSE);
}

/* Takes the verdict. */
static Findings *findings_new(const PlkHull *hull, const Request *request, char *verdict)
{
    Findings *findings = g_new0(Findings, 1);
    size_t count = hull->equations->rows;

    findings->dimension = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE,
                    "The Plücker vectors of the codewords span dimension %zu, of %zu. So the code "
                    "satisfies %zu linear equation.",
                    "The Plücker vectors of the codewords span dimension %zu, of %zu. So the code "
                    "satisfies %zu independent linear equations.",
                    count),
        hull->span->rows, hull->span->columns, count);
    findings->verdict = verdict;
    findings->equations = shown_equations(hull, request);
    findings->plain_equations = plain_equations(hull, request->code);
    for (guint i = 0; i < hull->others->len; i++)
        findings->others[i] = plk_matrix_copy(hull->others->pdata[i]);
    return findings;
}

static gpointer find_hull(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    g_autoptr(PlkHull) hull = plk_hull_new(request->code, SPAN_SECONDS, work, error);

    if (!hull)
        return NULL;
    plk_job_publish(
        work, findings_new(hull, request, g_strdup(_("Counting the subspaces in the hull…"))));
    if (!plk_hull_count_subspaces(hull, request->code, SHOWN_OTHERS, COUNT_SECONDS, work, error))
        return NULL;
    return findings_new(hull, request, plk_hull_verdict(hull));
}

static void show_findings(PlkHullPane *self, Findings *findings)
{
    plk_label_show(self->dimension, findings->dimension);
    plk_label_show(self->verdict, findings->verdict);
    gtk_widget_set_visible(self->others, findings->others[0] != NULL);
    for (size_t i = 0; i < SHOWN_OTHERS; i++) {
        gtk_widget_set_visible(self->other_views[i], findings->others[i] != NULL);
        plk_matrix_view_set_matrix(PLK_MATRIX_VIEW(self->other_views[i]), findings->others[i],
                                   self->code->field, self->notation, 0);
    }
    gtk_widget_set_visible(self->equations_section, findings->equations && *findings->equations);
    plk_label_set_math(GTK_LABEL(self->equations), findings->equations ? findings->equations : "",
                       TRUE);
    g_free(self->plain_equations);
    self->plain_equations = g_steal_pointer(&findings->plain_equations);
}

static void on_partial(gpointer owner, gpointer output)
{
    show_findings(owner, output);
    findings_free(output);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    if (output)
        on_partial(owner, output);
    else
        show_findings(owner, &(Findings){.dimension = error->message});
}

static void start(PlkHullPane *self)
{
    if (!self->code || self->is_started || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    Request request = {plk_code_ref(self->code), self->notation};
    self->is_started = TRUE;
    plk_job_slot_start(self->slot, g_memdup2(&request, sizeof request));
}

void plk_hull_pane_show(PlkHullPane *self, const PlkCode *code)
{
    if (code == self->code)
        return;
    plk_job_slot_cancel(self->slot);
    plk_code_unref(self->code);
    self->code = plk_code_ref(code);
    self->is_started = FALSE;
    show_findings(self, &(Findings){.dimension = (char *)_("Finding the linear hull…")});
    start(self);
}

static void on_copy(PlkHullPane *self)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), self->plain_equations);
}

GtkWidget *plk_hull_pane_new(PlkNotation notation)
{
    static const PlkJobType job = {
        .run = find_hull,
        .free_input = request_free,
        .free_output = findings_free,
        .done = on_done,
        .partial = on_partial,
    };
    PlkHullPane *self = g_object_new(PLK_TYPE_HULL_PANE, NULL);

    self->slot = plk_job_slot_new(&job, self);
    self->notation = notation;
    for (size_t i = 0; i < SHOWN_OTHERS; i++) {
        self->other_views[i] = plk_matrix_view_new(_("A subspace in the hull that is no codeword"));
        plk_wrap_box_append(PLK_WRAP_BOX(self->others), self->other_views[i]);
    }
    return GTK_WIDGET(self);
}

static void pane_dispose(GObject *object)
{
    PlkHullPane *self = PLK_HULL_PANE(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->code, plk_code_unref);
    g_clear_pointer(&self->plain_equations, g_free);
    G_OBJECT_CLASS(plk_hull_pane_parent_class)->dispose(object);
}

static void plk_hull_pane_class_init(PlkHullPaneClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = pane_dispose;
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/code/hull-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkHullPane, dimension);
    gtk_widget_class_bind_template_child(widget_class, PlkHullPane, verdict);
    gtk_widget_class_bind_template_child(widget_class, PlkHullPane, others);
    gtk_widget_class_bind_template_child(widget_class, PlkHullPane, equations_section);
    gtk_widget_class_bind_template_child(widget_class, PlkHullPane, equations);
    gtk_widget_class_bind_template_callback(widget_class, start);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void plk_hull_pane_init(PlkHullPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
