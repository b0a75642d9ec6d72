/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The first step of a check: every equation at every listed codeword. */
#include "core/judge/inquiry.h"

#include "core/judge/claim.h"
#include "core/judge/completion.h"
#include "core/system/naming.h"

/* Codewords that are tried at once. */
#define BATCH 1024

static gboolean uses_auxiliary(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    for (size_t term = 0; plk_system_has_auxiliary(system) && term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            if (plk_system_is_auxiliary(system, plk_polynomial_factors(polynomial, term)[i]))
                return TRUE;
    return FALSE;
}

PlkPolynomial *plk_examined_meaning(const PlkExamined *examined, const PlkPolynomial *polynomial)
{
    const PlkSystem *system = examined->system;
    if (!examined->coordinates || uses_auxiliary(system, polynomial))
        return NULL;
    return system->model ? plk_rename_unknowns(system->field, polynomial, system->section->meanings,
                                               NULL, system->model->section->signs)
                         : plk_polynomial_copy(polynomial);
}

static void judged_init(PlkJudged *judged, const PlkExamined *examined, const PlkEquation *stated)
{
    const PlkSystem *system = examined->system;
    judged->stated = stated;
    judged->fault.id = stated->id;
    judged->fault.place = plk_system_place(system, stated->id);
    judged->has_auxiliary = uses_auxiliary(system, stated->polynomial);
    judged->meant = plk_examined_meaning(examined, stated->polynomial);
    if (judged->meant && examined->standard && !stated->is_inequation)
        judged->in_cell = plk_polynomial_in_cell(examined->coordinates, judged->meant);
}

static gboolean is_of_one_component(const PlkSystem *system)
{
    const PlkInstance *instance = system->instance;
    for (size_t i = 0; !system->section->printed->has_component && i < instance->part_count; i++)
        if (i != system->part->index && plk_system_covers(system, instance->parts[i].component))
            return FALSE;
    return system->offset == system->part->component->offset;
}

static PlkExamined *examined_new(const PlkSystem *system, const PlkWork *work, GError **error)
{
    GPtrArray *stated = plk_system_equations(system, work, error);
    if (!stated)
        return NULL;
    PlkExamined *examined = g_new0(PlkExamined, 1);
    const PlkSystem *coordinates = plk_system_has_coordinates(system) ? system : system->model;
    examined->system = system;
    examined->coordinates = coordinates;
    examined->work = work;
    examined->stated = stated;
    examined->count = stated->len;
    examined->equations = g_new0(PlkJudged, stated->len + 1);
    examined->missing = g_array_new(FALSE, FALSE, sizeof(size_t));
    examined->recipes = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    if (coordinates && is_of_one_component(coordinates))
        examined->standard =
            plk_standard_new(system->instance, system->part->index, coordinates->form, work);
    examined->is_normalised = !coordinates || coordinates->form == PLK_FORM_REDUCED ||
                              (system->model && coordinates->section->implies_normalisation);
    for (guint i = 0; i < stated->len; i++) {
        judged_init(&examined->equations[i], examined, stated->pdata[i]);
        examined->is_normalised |=
            plk_is_normalisation(examined->equations[i].meant, examined->equations[i].in_cell);
    }
    return examined;
}

static void examined_free(gpointer data)
{
    PlkExamined *examined = data;
    for (size_t i = 0; i < examined->count; i++) {
        PlkJudged *judged = &examined->equations[i];
        plk_polynomial_free(judged->meant);
        plk_polynomial_free(judged->in_cell);
        plk_matrix_free(judged->cell_point);
        plk_matrix_free(judged->fault.codeword);
        plk_matrix_free(judged->fault.ball_point);
        plk_polynomial_free(judged->fault.mended);
        g_free(judged->fault.change);
    }
    g_free(examined->equations);
    g_ptr_array_unref(examined->stated);
    g_ptr_array_unref(examined->recipes);
    g_array_unref(examined->missing);
    plk_standard_free(examined->standard);
    g_free(examined);
}

PlkPolynomial *plk_examined_restate(const PlkExamined *examined, const PlkPolynomial *polynomial)
{
    const PlkSystem *system = examined->system;
    const PlkGivenSection *section = examined->coordinates->section;
    g_autoptr(PlkPolynomial) own = section->implies_normalisation
                                       ? plk_polynomial_in_cell(examined->coordinates, polynomial)
                                       : plk_polynomial_copy(polynomial);
    if (!system->model)
        return g_steal_pointer(&own);
    g_autofree PlkUnknown *places = g_new0(PlkUnknown, section->unknown_count + 1);
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        if (!plk_system_is_auxiliary(system, unknown))
            places[system->section->meanings[unknown]] = unknown;
    return plk_rename_unknowns(system->field, own, places, section->signs, NULL);
}

/* `words` has the index in the list of each point. */
static void try_equation(PlkJudged *judged, PlkSample *sample, const size_t *words, gboolean *fails)
{
    const PlkField *field = sample->system->field;
    const gboolean is_inequation = judged->stated->is_inequation;
    const PlkWord *values = plk_sample_evaluate(sample, judged->stated->polynomial);
    if (!is_inequation && plk_row_is_zero(values, sample->words))
        return;
    for (size_t point = 0; point < sample->count; point++) {
        PlkElement value = plk_row_get(field, values, point);
        PlkElement residue = is_inequation ? !value : value;
        fails[point] |= residue != 0;
        if (residue && judged->fault.class != PLK_CLASS_FALSE) {
            judged->fault.class = PLK_CLASS_FALSE;
            judged->fault.witness = words[point];
            judged->fault.residue = residue;
        }
    }
}

static gboolean can_complete(PlkCompleter *completer, const PlkMatrix *subspace)
{
    g_autofree PlkElement *values = plk_subspace_values(completer->system, subspace);
    return plk_complete(completer, PLK_NONE, values);
}

/* Sets solves[word] for those of the words that the system has as solutions. */
static void try_words(PlkExamined *examined, const PlkList *list, const GArray *words,
                      PlkCompleter *completer, gboolean *solves)
{
    const size_t *indices = (const size_t *)words->data;
    GPtrArray *subspaces = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (guint i = 0; i < words->len; i++)
        g_ptr_array_add(subspaces, plk_list_matrix(list, indices[i]));
    g_autoptr(PlkSample) sample = plk_sample_new(examined->system, examined->standard, subspaces);
    g_autofree gboolean *fails = g_new0(gboolean, words->len + 1);
    for (size_t i = 0; i < examined->count && plk_work_check(examined->work, NULL); i++)
        if (!examined->equations[i].has_auxiliary)
            try_equation(&examined->equations[i], sample, indices, fails);
    for (guint i = 0; i < words->len; i++) {
        if (fails[i] || (completer && !can_complete(completer, subspaces->pdata[i])))
            g_array_append_val(examined->missing, indices[i]);
        else
            solves[indices[i]] = TRUE;
    }
}

static gboolean try_list(PlkExamined *examined, const PlkList *list, gboolean *solves,
                         GError **error)
{
    g_autoptr(PlkCompleter) completer = NULL;
    if (plk_system_has_auxiliary(examined->system)) {
        completer = plk_completer_new(examined->system, examined->work, error);
        if (!completer)
            return FALSE;
    }
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t word = 0; word < list->length; word++) {
        if (plk_system_covers(examined->system, list->codewords[word]->component))
            g_array_append_val(words, word);
        if (!words->len || (words->len < BATCH && word + 1 < list->length))
            continue;
        try_words(examined, list, words, completer, solves);
        g_array_set_size(words, 0);
        if (completer && completer->stopped) {
            g_propagate_error(error, g_steal_pointer(&completer->stopped));
            return FALSE;
        }
        if (!plk_work_check(examined->work, error))
            return FALSE;
    }
    return TRUE;
}

PlkInquiry *plk_inquiry_new(const PlkSystems *systems, const PlkList *list, const PlkWork *work,
                            GError **error)
{
    g_autoptr(PlkInquiry) inquiry = g_atomic_rc_box_new0(PlkInquiry);
    inquiry->systems = plk_systems_ref(systems);
    inquiry->list = plk_list_ref(list);
    inquiry->work = plk_work_quiet(work);
    inquiry->examined = g_ptr_array_new_with_free_func(examined_free);
    inquiry->missing = g_array_new(FALSE, FALSE, sizeof(size_t));
    inquiry->findings = plk_claims_new();
    inquiry->shortages = plk_claims_new();
    g_autofree gboolean *solves = g_new0(gboolean, list->length + 1);
    for (size_t i = 0; i < plk_systems_count(systems); i++) {
        PlkExamined *examined = examined_new(plk_systems_get(systems, i), &inquiry->work, error);
        if (!examined)
            return NULL;
        g_ptr_array_add(inquiry->examined, examined);
        if (!try_list(examined, list, solves, error))
            return NULL;
    }
    for (size_t word = 0; word < list->length; word++)
        if (!solves[word])
            g_array_append_val(inquiry->missing, word);
    return g_steal_pointer(&inquiry);
}

static void inquiry_clear(gpointer data)
{
    PlkInquiry *inquiry = data;
    g_ptr_array_unref(inquiry->examined);
    g_array_unref(inquiry->missing);
    g_ptr_array_unref(inquiry->findings);
    g_ptr_array_unref(inquiry->shortages);
    if (inquiry->other_code)
        plk_code_spec_clear(inquiry->other_code);
    g_free(inquiry->other_code);
    plk_list_unref(inquiry->list);
    plk_systems_unref(inquiry->systems);
}

void plk_inquiry_unref(PlkInquiry *inquiry)
{
    if (inquiry)
        g_atomic_rc_box_release_full(inquiry, inquiry_clear);
}

gboolean plk_inquiry_has_faults(const PlkInquiry *inquiry)
{
    for (guint i = 0; i < inquiry->examined->len; i++) {
        const PlkExamined *examined = inquiry->examined->pdata[i];
        for (size_t j = 0; j < examined->count; j++)
            if (plk_judged_is_faulty(&examined->equations[j]))
                return TRUE;
    }
    return FALSE;
}

gboolean plk_examined_is_sound(const PlkExamined *examined)
{
    for (size_t i = 0; i < examined->count; i++)
        if (examined->equations[i].fault.class != PLK_CLASS_SOUND &&
            !examined->equations[i].has_auxiliary)
            return FALSE;
    return TRUE;
}

gboolean plk_inquiry_has_only_listed(const PlkInquiry *inquiry)
{
    g_autoptr(GHashTable) parts = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < inquiry->examined->len; i++) {
        const PlkExamined *examined = inquiry->examined->pdata[i];
        if (!examined->has_standard || !g_hash_table_add(parts, (gpointer)examined->system->part))
            return FALSE;
    }
    return inquiry->list->complete;
}
