/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/judgement.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"

PlkJudgement *plk_judgement_new(const PlkSystemVerdict *verdict, gboolean covered)
{
    const PlkSolutions *solutions = verdict->solutions;
    PlkJudgement *self = g_atomic_rc_box_new(PlkJudgement);
    self->verdict = plk_system_verdict_ref(verdict);
    self->covered = covered;
    self->spurious = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t i = 0; solutions && i < solutions->length; i++)
        if (solutions->solutions[i].verdict != PLK_VERDICT_LISTED)
            g_array_append_val(self->spurious, i);
    return self;
}

PlkJudgement *plk_judgement_ref(const PlkJudgement *self)
{
    return g_atomic_rc_box_acquire((PlkJudgement *)self);
}

static void judgement_clear(gpointer data)
{
    PlkJudgement *self = data;
    plk_system_verdict_unref(self->verdict);
    g_array_unref(self->spurious);
}

void plk_judgement_unref(PlkJudgement *self)
{
    g_atomic_rc_box_release_full(self, judgement_clear);
}

static int compare_repairs(gconstpointer a, gconstpointer b)
{
    const guint64 first = ((const PlkRepair *)a)->id.index;
    const guint64 second = ((const PlkRepair *)b)->id.index;
    return (first > second) - (first < second);
}

static gboolean is_given_of(PlkEquationId id, const PlkSystem *system)
{
    return id.kind == PLK_KIND_GIVEN && id.component == plk_system_index(system);
}

GArray *plk_judgement_repairs(const PlkJudgement *self, const PlkSystem *system)
{
    const PlkSystemVerdict *verdict = self->verdict;
    GArray *repairs = g_array_new(FALSE, FALSE, sizeof(PlkRepair));
    guint64 next = plk_system_count(system, PLK_KIND_GIVEN);

    for (guint i = 0; !self->covered && i < verdict->repairs->len; i++) {
        PlkRepair repair = g_array_index(verdict->repairs, PlkRepair, i);
        if (!is_given_of(repair.id, system))
            continue;
        if (repair.id.index == PLK_COUNT_HUGE)
            repair.id.index = next++;
        g_array_append_val(repairs, repair);
    }
    for (guint i = 0; !self->covered && !verdict->repairs->len && i < verdict->faults->len; i++) {
        const PlkFault *fault = &g_array_index(verdict->faults, PlkFault, i);
        const PlkRepair repair = {fault->id, fault->mended};
        if (fault->mended && is_given_of(repair.id, system))
            g_array_append_val(repairs, repair);
    }
    g_array_sort(repairs, compare_repairs);
    return repairs;
}

char *plk_judgement_class_text(const PlkJudgement *self, PlkEquationId id, PlkNotation notation)
{
    const PlkFault *fault = plk_system_verdict_fault(self->verdict, id);
    if (!fault)
        return plk_system_verdict_class(self->verdict, id) == PLK_CLASS_SOUND
                   ? g_strdup(_("It is sound: it follows from the code and the ball."))
                   : NULL;
    g_autofree char *witness = plk_indexed_text("U", fault->witness + 1);
    g_autofree char *residue =
        plk_element_text(self->verdict->list->code->field, fault->residue, notation);
    g_autofree char *text =
        fault->class == PLK_CLASS_LUCKY
            ? g_strdup(_("It is lucky: it holds on this list, but neither on the whole code nor on "
                         "the whole ball."))
            /* Translators: a codeword such as U₂, and then an element of the field. */
            : g_strdup_printf(_("It is false: %s leaves %s."), witness, residue);
    return g_strjoin(" ", text, self->covered ? NULL : fault->change, NULL);
}

size_t plk_judgement_word_count(const PlkJudgement *self)
{
    return self ? self->verdict->list->length + self->spurious->len : 0;
}

const PlkSolution *plk_word_solution(const PlkJudgement *self, size_t word)
{
    const size_t listed = self->verdict->list->length;
    return word < listed ? NULL
                         : &self->verdict->solutions
                                ->solutions[g_array_index(self->spurious, size_t, word - listed)];
}

static int compare_sizes(gconstpointer a, gconstpointer b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

gboolean plk_word_is_missing(const PlkJudgement *self, size_t word)
{
    return g_array_binary_search(self->verdict->missing, &word, compare_sizes, NULL);
}

char *plk_word_name(const PlkJudgement *self, size_t word)
{
    const size_t listed = self->verdict->list->length;
    return word < listed ? plk_indexed_text("U", word + 1)
                         : plk_indexed_text("s", word - listed + 1);
}

PlkPoint *plk_word_point(const PlkJudgement *self, size_t word, const PlkSystem *system,
                         const PlkWork *work)
{
    const PlkSolution *solution = plk_word_solution(self, word);
    const PlkList *list = self->verdict->list;
    if (solution)
        return solution->part == plk_system_index(system) ? plk_point_ref(solution->point) : NULL;
    if (plk_systems_count(self->verdict->systems) > 1 &&
        !plk_system_covers(system, list->codewords[word]->component))
        return NULL;
    return plk_listed_point(system, list, word, work);
}
