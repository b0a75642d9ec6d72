/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Above a system of the user's: whether it gives the list, and if not, why. */
#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"
#include "ui/export/panel.h"
#include "ui/model/given-text.h"
#include "ui/model/question.h"

/* Below about this width the pane puts the tools under the list. */
#define NARROW_EMS 44

typedef enum {
    MOOD_OPEN,
    MOOD_RIGHT,
    MOOD_LUCKY,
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
    [MOOD_LUCKY] = {"dialog-warning-symbolic", "lucky"},
    [MOOD_WRONG] = {"dialog-error-symbolic", "wrong"},
    [MOOD_ASKING] = {"dialog-question-symbolic", "asking"},
};

G_DECLARE_FINAL_TYPE(PlkVerdictBar, plk_verdict_bar, PLK, VERDICT_BAR, AdwBin)

struct _PlkVerdictBar {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkTool tool;        /* that the body was measured for */
    PlkJudgement *shown; /* whose claims have rows; or NULL */
    GtkWidget
        *statuses[2]; /* of solving and of the expected values, unless their tools show them */

    GtkWidget *file_fault;
    GtkWidget *card;
    GtkImage *icon;
    GtkWidget *headline;
    GtkWidget *corrected;
    GtkWidget *uncover;
    GtkWidget *run;
    GtkWidget *choose;
    GtkWidget *body; /* scrolls its lines */
    GtkWidget *lines;
    GtkWidget *detail;
    GtkBox *claims;
};

G_DEFINE_FINAL_TYPE(PlkVerdictBar, plk_verdict_bar, ADW_TYPE_BIN)

typedef struct {
    Mood mood;
    char *headline;
    char *detail;
} Words;

static Words words_without_code(PlkDebugger *debugger)
{
    const PlkSolved *solved = plk_long_job_get_output(debugger->jobs[PLK_TASK_SOLVE], NULL);
    const PlkExpected *expected = plk_long_job_get_output(debugger->jobs[PLK_TASK_EXPECT], NULL);
    g_autofree char *count = plk_solutions_summary(debugger);
    if (!expected)
        return (Words){MOOD_OPEN, g_strdup(count ? count : _("A system with no code")),
                       g_strdup(solved ? solved->remark : NULL)};
    Words words = {MOOD_WRONG, plk_expected_headline(expected), NULL};
    if (expected->outcome <= PLK_EXPECTED_HOLDS)
        words.mood = expected->outcome == PLK_EXPECTED_HOLDS ? MOOD_RIGHT : MOOD_OPEN;
    return words;
}

static Words words_now(PlkDebugger *debugger)
{
    static const Mood outcomes[] = {[PLK_OUTCOME_OPEN] = MOOD_OPEN,
                                    [PLK_OUTCOME_SAME] = MOOD_RIGHT,
                                    [PLK_OUTCOME_LUCKY] = MOOD_LUCKY,
                                    [PLK_OUTCOME_DIFFERENT] = MOOD_WRONG};
    const PlkResult *result = plk_debugger_result(debugger);
    const PlkDoubt *doubt = result->unread ? plk_error_doubt(result->unread) : NULL;
    if (doubt)
        return (Words){MOOD_ASKING, g_strdup(_("This system can be read in two ways")),
                       g_strdup(doubt->question)};
    if (result->unread)
        return (Words){MOOD_ASKING, g_strdup(_("What do the unknowns stand for?")),
                       g_strdup(result->unread->message)};
    if (debugger->judgement)
        return (Words){outcomes[debugger->judgement->verdict->outcome],
                       g_strdup(debugger->judgement->verdict->headline), NULL};
    if (debugger->system && !plk_system_has_code(debugger->system))
        return words_without_code(debugger);
    return (Words){MOOD_OPEN, g_strdup(_("No verdict yet")), g_strdup(plk_result_absence(result))};
}

/* Of a row, which keeps the text alive. */
static const char text_key[] = "plk-claim-text";

static const PlkClaim *claim_at(const PlkJudgement *judgement, guint index)
{
    return &g_array_index(judgement->verdict->claims, PlkClaim, index);
}

/* A row stays as it is, open or with the focus, while the same systems have a claim of its text. */
static void show_claims(PlkVerdictBar *self, const PlkJudgement *judgement)
{
    const gboolean keeps_rows = judgement && self->shown &&
                                judgement->covered == self->shown->covered &&
                                judgement->verdict->systems == self->shown->verdict->systems;
    GtkWidget *old = gtk_widget_get_first_child(GTK_WIDGET(self->claims));
    GtkWidget *last = NULL;
    for (guint i = 0; judgement && i < judgement->verdict->claims->len; i++) {
        const PlkClaim *claim = claim_at(judgement, i);
        if (claim->is_answer && judgement->covered)
            continue;
        if (keeps_rows && old &&
            g_str_equal(g_object_get_data(G_OBJECT(old), text_key), claim->text)) {
            last = old;
            old = gtk_widget_get_next_sibling(old);
            continue;
        }
        GtkWidget *row = plk_claim_row_new(self->debugger, judgement, i);
        g_object_set_data(G_OBJECT(row), text_key, claim->text);
        gtk_box_insert_child_after(self->claims, row, last);
        last = row;
    }
    for (GtkWidget *next = NULL; old; old = next) {
        next = gtk_widget_get_next_sibling(old);
        gtk_box_remove(self->claims, old);
    }
    g_clear_pointer(&self->shown, plk_judgement_unref);
    self->shown = judgement ? plk_judgement_ref(judgement) : NULL;
}

static void show_actions(PlkVerdictBar *self, Mood mood)
{
    const PlkResult *result = plk_debugger_result(self->debugger);
    const PlkSystem *system = self->debugger->system;
    const PlkJudgement *judgement = self->debugger->judgement;
    const gboolean is_covered = judgement && judgement->covered;
    gtk_widget_set_visible(self->corrected,
                           judgement && !is_covered && judgement->verdict->corrected);
    gtk_widget_set_visible(self->uncover, is_covered && (mood == MOOD_WRONG || mood == MOOD_LUCKY));
    gtk_widget_set_visible(
        self->run, system && plk_system_has_code(system) &&
                       (result->state == PLK_RESULT_COSTLY || result->state == PLK_RESULT_STOPPED));
    gtk_widget_set_visible(self->choose, result->unread && plk_error_doubt(result->unread));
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
    const Words words = words_now(debugger);

    gtk_image_set_from_icon_name(self->icon, moods[words.mood].icon);
    for (Mood mood = 0; mood < MOOD_COUNT; mood++)
        plk_set_style_class(self->card, moods[mood].style_class, mood == words.mood);
    show_aloud(self->headline, words.headline);
    plk_label_show(self->detail, words.detail);
    g_free(words.headline);
    g_free(words.detail);
    if (debugger->judgement != self->shown)
        show_claims(self, debugger->judgement);
    gtk_widget_set_visible(self->body, gtk_widget_get_visible(self->detail) ||
                                           gtk_widget_get_first_child(GTK_WIDGET(self->claims)));
    if (self->tool != debugger->tool)
        gtk_widget_queue_resize(self->body);
    self->tool = debugger->tool;
    show_actions(self, words.mood);
    gtk_widget_set_visible(self->statuses[0], debugger->tool != PLK_TOOL_SOLUTIONS);
    gtk_widget_set_visible(self->statuses[1], debugger->tool != PLK_TOOL_PROBE);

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
    if (self->shown && self->shown->verdict->corrected)
        plk_show_corrected(self->debugger->session, GTK_WIDGET(self),
                           self->shown->verdict->corrected);
}

static void take_reading(const char *option, const char *value, gpointer data)
{
    g_autoptr(PlkSession) session = data;
    g_autoptr(PlkProblem) problem =
        value ? plk_problem_with_reading(plk_session_get_problem(session), option, value) : NULL;
    if (problem)
        plk_session_edit(session, problem);
}

static void choose_reading(PlkVerdictBar *self)
{
    const GError *unread = plk_debugger_result(self->debugger)->unread;
    if (unread && plk_error_doubt(unread))
        plk_ask_which_reading(GTK_WIDGET(self), plk_error_doubt(unread), take_reading,
                              g_object_ref(self->debugger->session));
}

static void show_cause(PlkVerdictBar *self)
{
    plk_debugger_uncover(self->debugger);
}

static void run_anyway(PlkVerdictBar *self)
{
    plk_session_run_anyway(self->debugger->session);
}

static GtkSizeRequestMode body_request_mode(GtkWidget *body)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window would ask for the height of its text at the least width. In a narrow pane the
 * tools stand below the list, and need the room of the claims. */
static void measure_body(GtkWidget *body, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
    const PlkVerdictBar *self =
        PLK_VERDICT_BAR(gtk_widget_get_ancestor(body, plk_verdict_bar_get_type()));
    int least_width = 0;
    gtk_widget_measure(gtk_widget_get_first_child(body), orientation, -1, minimum, natural, NULL,
                       NULL);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        return;
    *minimum = *natural = 0;
    gtk_widget_measure(self->lines, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    if (!self->shown || self->tool == PLK_TOOL_NONE || for_size >= NARROW_EMS * plk_widget_em(body))
        gtk_widget_measure(self->lines, orientation, MAX(for_size, least_width), NULL, natural,
                           NULL, NULL);
}

static void allocate_body(GtkWidget *body, int width, int height, int baseline)
{
    GtkWidget *scroller = gtk_widget_get_first_child(body);
    int least = 0;
    gtk_widget_measure(scroller, GTK_ORIENTATION_VERTICAL, -1, &least, NULL, NULL, NULL);
    gtk_widget_set_child_visible(scroller, height > 0);
    gtk_widget_allocate(scroller, width, MAX(height, least), -1, NULL);
}

static void bar_finalize(GObject *object)
{
    g_clear_pointer(&PLK_VERDICT_BAR(object)->shown, plk_judgement_unref);
    G_OBJECT_CLASS(plk_verdict_bar_parent_class)->finalize(object);
}

static void plk_verdict_bar_class_init(PlkVerdictBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = bar_finalize;
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/verdict-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, file_fault);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, card);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, icon);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, headline);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, corrected);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, uncover);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, run);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, choose);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, body);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, lines);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, detail);
    gtk_widget_class_bind_template_child(widget_class, PlkVerdictBar, claims);
    gtk_widget_class_bind_template_callback(widget_class, choose_reading);
    gtk_widget_class_bind_template_callback(widget_class, show_cause);
    gtk_widget_class_bind_template_callback(widget_class, show_corrected);
    gtk_widget_class_bind_template_callback(widget_class, run_anyway);
}

static void plk_verdict_bar_init(PlkVerdictBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_layout_manager(
        self->body, gtk_custom_layout_new(body_request_mode, measure_body, allocate_body));
}

static GtkWidget *add_status(PlkVerdictBar *self, PlkTask task)
{
    GtkWidget *status = g_object_new(ADW_TYPE_BIN, "child",
                                     plk_long_job_status_new(self->debugger->jobs[task]), NULL);
    gtk_box_append(GTK_BOX(self->card), status);
    return status;
}

GtkWidget *plk_verdict_bar_new(PlkDebugger *debugger)
{
    PlkVerdictBar *self = g_object_new(plk_verdict_bar_get_type(), NULL);
    self->debugger = debugger;
    add_status(self, PLK_TASK_JUDGE);
    self->statuses[0] = add_status(self, PLK_TASK_SOLVE);
    self->statuses[1] = add_status(self, PLK_TASK_EXPECT);
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
