/* "Which are needed?" The list marks each equation; this sums them up. */
#include "core/base/error.h"
#include "core/system/text.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkNeededView, plk_needed_view, PLK, NEEDED_VIEW, AdwBin)

struct _PlkNeededView {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    GtkWidget *summary;
    GtkWidget *meaning;
    GtkWidget *by_kind;
    GtkWidget *switch_off;
};

G_DEFINE_FINAL_TYPE(PlkNeededView, plk_needed_view, ADW_TYPE_BIN)

static char *summary_text(const PlkNeeded *needed)
{
    const guint count = needed->needed->len;
    const guint all = count + needed->unneeded->len + needed->undecided->len;
    const guint conflicts = needed->conflicts->by_equation->folded->len;
    if (needed->pinned_contradict)
        return g_strdup(_("No solution: the pinned equations contradict each other"));
    if (needed->undecided->len)
        return g_strdup_printf(_("Partial: %u needed, %u not needed, %u undecided"), count,
                               needed->unneeded->len, needed->undecided->len);
    if (needed->contradictory &&
        (needed->conflicts->by_equation->sets->len > 1 || needed->pinned->len))
        return g_strdup_printf(
            needed->conflicts->by_equation->is_complete
                ? ngettext("No solution: %u conflict", "No solution: %u conflicts", conflicts)
                : ngettext("No solution: at least %u conflict",
                           "No solution: at least %u conflicts", conflicts),
            conflicts);
    if (needed->contradictory)
        return g_strdup_printf(ngettext("No solution: %u equation is a contradiction",
                                        "No solution: %u equations contradict each other", count),
                               count);
    if (needed->pinned->len)
        return g_strdup_printf(ngettext("Beside the pinned ones, %u of the %u equations is needed",
                                        "Beside the pinned ones, %u of the %u equations are needed",
                                        count),
                               count, all);
    return g_strdup_printf(
        ngettext("%u of the %u equations is needed", "%u of the %u equations are needed", count),
        count, all);
}

static const char *meaning_text(const PlkNeeded *needed, const PlkSystem *system)
{
    if (needed->pinned_contradict)
        return _("Unpin some of them to see which.");
    if (needed->undecided->len)
        return _("The needed and the undecided equations together are enough.");
    if (needed->contradictory)
        return _("A conflict has no solution, and has one without any of its equations. Pin the "
                 "equations that you trust: they are always assumed, and never blamed.");
    return plk_system_has_coordinates(system)
               ? _("They allow the same values of the code coordinates, which fix the codeword, "
                   "and none can be dropped. There may be other such sets.")
               : _("They have the same solutions, and none can be dropped. There may be other such "
                   "sets.");
}

static char *by_kind_text(const PlkNeeded *needed, const PlkSystem *system)
{
    size_t counts[PLK_KIND_COUNT] = {0};
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < needed->needed->len; i++)
        counts[g_array_index(needed->needed, PlkEquationId, i).kind]++;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        const size_t count_on = plk_system_count_on(system, kind);
        if (!count_on)
            continue;
        g_string_append(text, text->len ? "\n" : "");
        /* Translators: "Ball: 2 of 3". */
        g_string_append_printf(text, _("%s: %zu of %zu"), plk_kind_title(kind), counts[kind],
                               count_on);
    }
    return g_string_free(text, FALSE);
}

static void follow(GtkWidget *widget)
{
    PlkNeededView *self = PLK_NEEDED_VIEW(widget);
    const PlkSubject *subject = NULL;
    const PlkNeeded *needed =
        plk_long_job_get_output(self->debugger->jobs[PLK_TASK_NEED], &subject);
    const gboolean has_kinds =
        needed && !needed->contradictory && !plk_system_given(subject->system);
    g_autofree char *summary = needed ? summary_text(needed) : NULL;
    g_autofree char *by_kind = has_kinds ? by_kind_text(needed, subject->system) : NULL;

    plk_label_show(self->summary, summary);
    plk_label_show(self->meaning, needed ? meaning_text(needed, subject->system) : NULL);
    plk_label_show(self->by_kind, by_kind);
    gtk_widget_set_visible(self->switch_off, needed && needed->unneeded->len &&
                                                 !self->debugger->marked.by_group &&
                                                 !self->debugger->marked.index);
}

static void switch_off_others(PlkNeededView *self)
{
    const PlkNeeded *needed =
        plk_long_job_get_output_of(self->debugger->jobs[PLK_TASK_NEED], self->debugger->system);
    if (needed && plk_session_result_is_current(self->debugger->session))
        plk_choices_switch_off(self->debugger->session, needed->unneeded);
}

static void plk_needed_view_class_init(PlkNeededViewClass *klass)
{
}

static void plk_needed_view_init(PlkNeededView *self)
{
    self->summary = plk_note_new("plk-heading");
    self->meaning = plk_note_new("plk-note");
    self->by_kind = plk_note_new(NULL);
    self->switch_off =
        plk_button_for(_("Switch the Others Off"), G_CALLBACK(switch_off_others), self);
    gtk_widget_set_halign(self->switch_off, GTK_ALIGN_START);
}

GtkWidget *plk_needed_view_new(PlkDebugger *debugger)
{
    PlkNeededView *self = g_object_new(plk_needed_view_get_type(), NULL);
    GtkWidget *all = plk_box_new(GTK_ORIENTATION_VERTICAL, 8,
                                 plk_long_job_status_new(debugger->jobs[PLK_TASK_NEED]),
                                 self->summary, self->meaning, self->by_kind,
                                 plk_suspects_list_new(debugger), self->switch_off, NULL);
    adw_bin_set_child(ADW_BIN(self), plk_tool_scroller_new(all, _("Needed equations")));
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
