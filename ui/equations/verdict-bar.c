/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Above a system of the user's: whether it gives the list, and if not, why. */
#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"
#include "ui/export/panel.h"

typedef enum {
    MOOD_OPEN,
    MOOD_RIGHT,
    MOOD_WRONG,
    MOOD_ASKING,
    MOOD_COUNT,
} Mood;

static const struct {
    const char *icon;
    const char *style_class;
} moods[MOOD_COUNT] = {
    [MOOD_OPEN] = {"dialog-information-symbolic", "open"},
    [MOOD_RIGHT] = {"object-select-symbolic", "right"},
    [MOOD_WRONG] = {"dialog-error-symbolic", "wrong"},
    [MOOD_ASKING] = {"dialog-question-symbolic", "asking"},
};

G_DECLARE_FINAL_TYPE(PlkVerdictBar, plk_verdict_bar, PLK, VERDICT_BAR, AdwBin)

struct _PlkVerdictBar {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    GtkWidget *solving; /* its status, which the Solutions tool has too */

    GtkWidget *file_fault;
    GtkWidget *card;
    GtkImage *icon;
    GtkBox *lines;
    GtkWidget *headline;
    GtkWidget *cause;
    GtkWidget *evidence;
    GtkWidget *warning;
    GtkWidget *corrected;
    GtkWidget *uncover;
    GtkWidget *run;
};

G_DEFINE_FINAL_TYPE(PlkVerdictBar, plk_verdict_bar, ADW_TYPE_BIN)

typedef struct {
    Mood mood;
    char *headline;
    char *cause;
    char *evidence;
    const char *warning;
} Words;

static char *cause_text(const PlkDiagnosis *diagnosis)
{
    const GArray *findings = diagnosis->findings;
    if (!findings->len)
        return g_strdup(_("None of the usual mistakes explains this."));
    const char *first = g_array_index(findings, PlkFinding, 0).advice;
    if (findings->len == 1)
        return g_strdup(first);
    /* Translators: two sentences, each of which names a mistake that would give this system. */
    return g_strdup_printf(_("%s Or else: %s"), first,
                           g_array_index(findings, PlkFinding, 1).advice);
}

/* The first false equation that has a term to blame, or else the very first. */
static char *evidence_text(PlkDebugger *debugger, const PlkCheck *check)
{
    const GArray *equations = check->false_equations;
    if (!equations->len)
        return NULL;
    guint shown = 0;
    while (shown < equations->len && !g_array_index(equations, PlkFalseEquation, shown).blame)
        shown++;
    g_autofree char *text = plk_false_equation_text(
        debugger->judgement, &g_array_index(equations, PlkFalseEquation, shown % equations->len),
        plk_debugger_notation(debugger));
    const guint others = equations->len - 1;
    g_autofree char *more =
        others ? g_strdup_printf(ngettext("%u other equation is false too.",
                                          "%u other equations are false too.", others),
                                 others)
               : NULL;
    return g_strjoin(" ", text, more, NULL);
}

static Words judgement_words(PlkDebugger *debugger)
{
    const PlkJudgement *judgement = debugger->judgement;
    const PlkDiagnosis *diagnosis = plk_judgement_diagnosis(judgement);
    Words words = {MOOD_OPEN, plk_check_headline(judgement->check, judgement->solutions),
                   diagnosis ? cause_text(diagnosis) : NULL,
                   evidence_text(debugger, judgement->check),
                   plk_check_field_warning(judgement->check)};
    if (plk_check_differs(judgement->check, judgement->solutions))
        words.mood = MOOD_WRONG;
    else if (judgement->solutions && plk_check_is_same(judgement->check, judgement->solutions))
        words.mood = MOOD_RIGHT;
    return words;
}

static Words words_now(PlkDebugger *debugger)
{
    const PlkResult *result = plk_debugger_result(debugger);
    if (result->unread)
        return (Words){.mood = MOOD_ASKING,
                       .headline = g_strdup(_("What do the unknowns stand for?")),
                       .cause = g_strdup(result->unread->message)};
    if (debugger->judgement)
        return judgement_words(debugger);
    if (!debugger->system || plk_system_has_coordinates(debugger->system))
        return (Words){.headline = g_strdup(_("No verdict yet")),
                       .cause = g_strdup(plk_result_absence(result))};

    char *count = plk_solutions_summary(debugger);
    return (Words){.headline = count ? count : g_strdup(_("A system with no code")),
                   .warning = plk_given_has_field_equations(plk_system_given(debugger->system))
                                  ? NULL
                                  : _("The field equations are absent, so an algebra system would "
                                      "also count solutions outside this field.")};
}

static void show_aloud(GtkWidget *label, const char *text)
{
    const char *said = g_object_get_data(G_OBJECT(label), "plk-said");
    if (text && g_strcmp0(text, said) != 0)
        plk_widget_announce(label, text);
    g_object_set_data_full(G_OBJECT(label), "plk-said", g_strdup(text), g_free);
    plk_label_show(label, text);
}

static void follow(GtkWidget *widget)
{
    PlkVerdictBar *self = PLK_VERDICT_BAR(widget);
    PlkDebugger *debugger = self->debugger;
    const PlkResultState state = plk_debugger_result(debugger)->state;
    const PlkDiagnosis *diagnosis = plk_judgement_diagnosis(debugger->judgement);
    const Words words = words_now(debugger);

    gtk_image_set_from_icon_name(self->icon, moods[words.mood].icon);
    for (Mood mood = 0; mood < MOOD_COUNT; mood++)
        plk_set_style_class(self->card, moods[mood].style_class, mood == words.mood);
    show_aloud(self->headline, words.headline);
    plk_label_show(self->cause, words.cause);
    plk_label_show(self->evidence, words.evidence);
    plk_label_show(self->warning, words.warning);
    g_free(words.headline);
    g_free(words.cause);
    g_free(words.evidence);

    gtk_widget_set_visible(self->solving, debugger->tool != PLK_TOOL_SOLUTIONS);
    gtk_widget_set_visible(self->corrected, diagnosis && diagnosis->corrected);
    gtk_widget_set_visible(self->uncover, words.mood == MOOD_WRONG && debugger->judgement->covered);
    gtk_widget_set_visible(self->run,
                           debugger->system && plk_system_has_coordinates(debugger->system) &&
                               (state == PLK_RESULT_COSTLY || state == PLK_RESULT_STOPPED));

    const char *fault = NULL;
    plk_session_is_following(debugger->session, &fault);
    g_autofree char *stale =
        fault ? g_strdup_printf(
                    _("The file cannot be read now, so this is its last good version. %s"), fault)
              : NULL;
    show_aloud(self->file_fault, stale);
}

static void show_corrected(PlkVerdictBar *self)
{
    const PlkDiagnosis *diagnosis = plk_judgement_diagnosis(self->debugger->judgement);
    if (diagnosis && diagnosis->corrected)
        plk_show_corrected(self->debugger->session, GTK_WIDGET(self), diagnosis->corrected);
}

static void show_cause(PlkVerdictBar *self)
{
    plk_debugger_uncover(self->debugger);
}

static void run_anyway(PlkVerdictBar *self)
{
    plk_session_run_anyway(self->debugger->session);
}

static void plk_verdict_bar_class_init(PlkVerdictBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/verdict-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, file_fault);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, card);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, icon);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, lines);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, headline);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, cause);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, evidence);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, warning);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, corrected);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, run);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, uncover);
    gtk_widget_class_bind_template_callback(widget_class, show_cause);
    gtk_widget_class_bind_template_callback(widget_class, show_corrected);
    gtk_widget_class_bind_template_callback(widget_class, run_anyway);
}

static void plk_verdict_bar_init(PlkVerdictBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *plk_verdict_bar_new(PlkDebugger *debugger)
{
    PlkVerdictBar *self = g_object_new(plk_verdict_bar_get_type(), NULL);
    self->debugger = debugger;
    self->solving =
        g_object_new(ADW_TYPE_BIN, "child", plk_attempt_status_new(debugger->solving), NULL);
    gtk_box_append(self->lines, plk_attempt_status_new(debugger->checking));
    gtk_box_append(self->lines, plk_attempt_status_new(debugger->diagnosing));
    gtk_box_append(self->lines, self->solving);
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
