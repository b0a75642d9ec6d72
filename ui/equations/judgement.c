/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/judgement.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"

PlkJudgement *plk_judgement_new(const PlkCheck *check, const PlkSolutions *solutions,
                                const PlkDiagnosis *diagnosis, gboolean covered)
{
    PlkJudgement *self = g_atomic_rc_box_new(PlkJudgement);
    self->check = plk_check_ref(check);
    self->solutions = solutions ? plk_solutions_ref(solutions) : NULL;
    self->diagnosis = diagnosis ? plk_diagnosis_ref(diagnosis) : NULL;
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
    plk_check_unref(self->check);
    g_clear_pointer(&self->solutions, plk_solutions_unref);
    g_clear_pointer(&self->diagnosis, plk_diagnosis_unref);
    g_array_unref(self->spurious);
}

void plk_judgement_unref(PlkJudgement *self)
{
    g_atomic_rc_box_release_full(self, judgement_clear);
}

const PlkDiagnosis *plk_judgement_diagnosis(const PlkJudgement *self)
{
    return self && !self->covered ? self->diagnosis : NULL;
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
    const PlkDiagnosis *diagnosis = plk_judgement_diagnosis(self);
    const guint corrected = diagnosis ? diagnosis->repairs->len : 0;
    GArray *repairs = g_array_new(FALSE, FALSE, sizeof(PlkRepair));
    guint64 next = plk_system_count(system, PLK_KIND_GIVEN);

    for (guint i = 0; i < corrected; i++) {
        PlkRepair repair = g_array_index(diagnosis->repairs, PlkRepair, i);
        if (!is_given_of(repair.id, system))
            continue;
        if (repair.id.index == PLK_COUNT_HUGE)
            repair.id.index = next++;
        g_array_append_val(repairs, repair);
    }
    for (guint i = 0; !corrected && !self->covered && i < self->check->false_equations->len; i++) {
        const PlkFalseEquation *equation =
            &g_array_index(self->check->false_equations, PlkFalseEquation, i);
        const PlkRepair repair = {equation->id, equation->mended};
        if (equation->mended && is_given_of(repair.id, system))
            g_array_append_val(repairs, repair);
    }
    g_array_sort(repairs, compare_repairs);
    return repairs;
}

char *plk_false_equation_text(const PlkJudgement *self, const PlkFalseEquation *equation,
                              PlkNotation notation)
{
    const PlkField *field = self->check->list->code->field;
    g_autofree char *witness = plk_indexed_text("U", equation->witness + 1);
    g_autofree char *residue = plk_element_text(field, equation->residue, notation);
    /* Translators: a codeword such as U₂, and then an element of the field. */
    g_autofree char *text = g_strdup_printf(_("Equation %zu is false: %s leaves %s."),
                                            equation->place, witness, residue);
    return g_strjoin(" ", text, self->covered ? NULL : equation->blame, NULL);
}

size_t plk_judgement_word_count(const PlkJudgement *self)
{
    return self ? self->check->list->length + self->spurious->len : 0;
}

const PlkSolution *plk_word_solution(const PlkJudgement *self, size_t word)
{
    const size_t listed = self->check->list->length;
    return word < listed
               ? NULL
               : &self->solutions->solutions[g_array_index(self->spurious, size_t, word - listed)];
}

static int compare_sizes(gconstpointer a, gconstpointer b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

gboolean plk_word_is_missing(const PlkJudgement *self, size_t word)
{
    return g_array_binary_search(self->check->missing, &word, compare_sizes, NULL);
}

char *plk_word_name(const PlkJudgement *self, size_t word)
{
    const size_t listed = self->check->list->length;
    return word < listed ? plk_indexed_text("U", word + 1)
                         : plk_indexed_text("s", word - listed + 1);
}

PlkPoint *plk_word_point(const PlkJudgement *self, size_t word, const PlkSystem *system)
{
    const PlkSolution *solution = plk_word_solution(self, word);
    const PlkList *list = self->check->list;
    if (solution)
        return solution->part == plk_system_index(system) ? plk_point_ref(solution->point) : NULL;
    if (plk_systems_count(self->check->systems) > 1 &&
        !plk_system_covers(system, list->codewords[word]->component))
        return NULL;
    g_autoptr(PlkMatrix) rows = plk_list_matrix(list, word);
    return plk_point_new_subspace(plk_system_instance(system), rows, NULL);
}
