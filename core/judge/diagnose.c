/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Names the mistake in a user's system, by comparing spans. */
#include "core/base/error.h"
#include "core/judge/repair.h"
#include "core/system/private.h"

/* A way to write the equations of one kind, all of which lie in the user's span. */
typedef struct {
    const PlkRecipe *slip;
    PlkPolynomialSpan *span;
} Candidate;

/* One for the parity equations and one for the ball, which together give the user's span. */
typedef struct {
    PlkMatch match;
    size_t mistakes; /* different causes */
    size_t unmixed;  /* equations of the user's that lie in one of the two */
} Explanation;

typedef struct {
    const PlkReference *reference;
    GPtrArray *forms;          /* the user's equations that are compared with ours */
    PlkPolynomialSpan *theirs; /* their span */
    GArray *candidates[2];
    GArray *explanations;
} Comparison;

static void candidate_clear(gpointer data)
{
    plk_polynomial_span_free(((Candidate *)data)->span);
}

static void comparison_clear(Comparison *comparison)
{
    g_clear_pointer(&comparison->forms, g_ptr_array_unref);
    plk_polynomial_span_free(comparison->theirs);
    g_clear_pointer(&comparison->candidates[0], g_array_unref);
    g_clear_pointer(&comparison->candidates[1], g_array_unref);
    g_clear_pointer(&comparison->explanations, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Comparison, comparison_clear)

static gboolean lies_in(const PlkPolynomialSpan *inner, const PlkPolynomialSpan *outer)
{
    const GPtrArray *basis = plk_polynomial_span_basis(inner);
    for (guint i = 0; i < basis->len; i++)
        if (!plk_polynomial_span_has(outer, basis->pdata[i]))
            return FALSE;
    return TRUE;
}

static gboolean are_equal(const PlkPolynomialSpan *a, const PlkPolynomialSpan *b)
{
    return plk_polynomial_span_dimension(a) == plk_polynomial_span_dimension(b) && lies_in(a, b);
}

static GArray *find_candidates(const GPtrArray *slips, const PlkPolynomialSpan *theirs,
                               const PlkWork *work)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_array_set_clear_func(candidates, candidate_clear);
    const PlkPolynomialSpan *truth = NULL;
    for (guint i = 0; i < slips->len; i++) {
        Candidate candidate = {slips->pdata[i], plk_recipe_span(slips->pdata[i], theirs, work)};
        if (candidate.span && !(truth && are_equal(candidate.span, truth)))
            g_array_append_val(candidates, candidate);
        else
            candidate_clear(&candidate);
        truth = i == 0 ? candidate.span : truth;
    }
    return candidates;
}

static void explain(Comparison *comparison, const Candidate *parity, const Candidate *ball)
{
    g_autoptr(PlkPolynomialSpan) sum = plk_polynomial_span_new(comparison->reference->ours->field);
    Explanation explanation = {.match = {{parity->slip, ball->slip}, {parity->span, ball->span}}};
    for (size_t kind = 0; kind < 2; kind++) {
        const GPtrArray *basis = plk_polynomial_span_basis(explanation.match.spans[1 - kind]);
        for (guint i = 0; i < basis->len; i++)
            plk_polynomial_span_add(sum, basis->pdata[i]);
    }
    if (plk_polynomial_span_dimension(sum) < plk_polynomial_span_dimension(comparison->theirs))
        return;
    explanation.mistakes =
        (size_t)(parity->slip->cause != PLK_CAUSE_COUNT) +
        (ball->slip->cause != PLK_CAUSE_COUNT && ball->slip->cause != parity->slip->cause);
    for (guint i = 0; i < comparison->forms->len; i++)
        explanation.unmixed += plk_polynomial_span_has(parity->span, comparison->forms->pdata[i]) ||
                               plk_polynomial_span_has(ball->span, comparison->forms->pdata[i]);
    g_array_append_val(comparison->explanations, explanation);
}

static int compare_likelihood(const void *first, const void *second)
{
    const Explanation *a = first;
    const Explanation *b = second;
    if (a->mistakes != b->mistakes)
        return a->mistakes < b->mistakes ? -1 : 1;
    if (a->unmixed != b->unmixed)
        return a->unmixed > b->unmixed ? -1 : 1;
    return a->match.slips[1]->is_unusual - b->match.slips[1]->is_unusual;
}

static void compare(Comparison *comparison, const PlkReference *reference, const PlkWork *work)
{
    const PlkSystem *given = reference->given;
    comparison->reference = reference;
    comparison->forms = plk_polynomial_array_new();
    comparison->theirs = plk_polynomial_span_new(given->field);
    comparison->explanations = g_array_new(FALSE, FALSE, sizeof(Explanation));
    for (guint i = 0; i < given->section->polynomials->len && plk_work_check(work, NULL); i++) {
        PlkPolynomial *form =
            plk_system_is_on(given, PLK_KIND_GIVEN, i)
                ? plk_reference_comparable(reference, given->section->polynomials->pdata[i])
                : NULL;
        if (form) {
            g_ptr_array_add(comparison->forms, form);
            plk_polynomial_span_add(comparison->theirs, form);
        }
    }
    if (are_equal(comparison->theirs, reference->truth))
        return;
    const GArray *parity = comparison->candidates[0] =
        find_candidates(reference->parity_slips, comparison->theirs, work);
    const GArray *ball = comparison->candidates[1] =
        find_candidates(reference->ball_slips, comparison->theirs, work);
    for (guint i = 0; i < parity->len; i++)
        for (guint j = 0; j < ball->len && plk_work_check(work, NULL); j++)
            explain(comparison, &g_array_index(parity, Candidate, i),
                    &g_array_index(ball, Candidate, j));
    g_array_sort(comparison->explanations, compare_likelihood);
}

static void add_finding(GArray *findings, PlkCause cause, const char *advice)
{
    for (guint i = 0; i < findings->len; i++)
        if (g_array_index(findings, PlkFinding, i).cause == cause)
            return;
    if (cause == PLK_CAUSE_COUNT)
        return;
    PlkFinding finding = {cause, g_strdup(advice)};
    g_array_append_val(findings, finding);
}

/* Two mistakes at once are named only where no single one fits. */
static void add_explanations(GArray *findings, const GArray *explanations)
{
    for (guint i = 0; i < explanations->len; i++) {
        const Explanation *explanation = &g_array_index(explanations, Explanation, i);
        if (i > 0 && explanation->mistakes > 1)
            return;
        for (size_t kind = 0; kind < 2; kind++)
            add_finding(findings, explanation->match.slips[kind]->cause,
                        explanation->match.slips[kind]->advice);
    }
}

static void add_normalisation(GArray *findings, const PlkReference *reference)
{
    const PlkSystem *given = reference->given;
    if (given->form == PLK_FORM_REDUCED || given->section->implies_normalisation)
        return;
    for (guint i = 0; i < given->section->polynomials->len; i++) {
        const PlkPolynomial *equation = given->section->polynomials->pdata[i];
        if (plk_system_is_on(given, PLK_KIND_GIVEN, i) && equation->length &&
            !equation->terms[equation->length - 1].degree)
            return;
    }
    g_autofree char *advice = g_strdup_printf(
        _("Add the normalisation %s = 1; without it, every multiple of a solution is one too."),
        plk_system_unknown_name(given, plk_system_pivot_unknown(given)));
    add_finding(findings, PLK_CAUSE_NORMALISATION, advice);
}

/* At the space whose A is 0, the derivatives of the relations must fix every coordinate but the
 * pivots' and the code coordinates. Equations that are no relations leave the question open. */
static gboolean has_too_few_relations(const PlkReference *reference)
{
    const PlkSystem *given = reference->given;
    if (given->form == PLK_FORM_REDUCED)
        return FALSE;
    PlkUnknown pivots = plk_system_pivot_unknown(given);
    g_autoptr(PlkPolynomialSpan) derivatives = plk_polynomial_span_new(given->field);
    for (guint i = 0; i < given->section->polynomials->len; i++) {
        const PlkPolynomial *equation = given->section->polynomials->pdata[i];
        if (!plk_system_is_on(given, PLK_KIND_GIVEN, i) || plk_polynomial_degree(equation) < 2)
            continue;
        if (!plk_reference_is_relation(reference, equation))
            return FALSE;
        g_autoptr(PlkPolynomial) derivative = plk_polynomial_new();
        for (size_t term = 0; term < equation->length; term++) {
            const PlkUnknown *factors = plk_polynomial_factors(equation, term);
            size_t degree = equation->terms[term].degree;
            size_t others = 0;
            size_t last = 0;
            for (size_t j = 0; j < degree; j++) {
                others += factors[j] != pivots;
                last = factors[j] != pivots ? j : last;
            }
            if (others == 1)
                plk_polynomial_append(derivative, equation->terms[term].coefficient, &factors[last],
                                      1);
        }
        plk_polynomial_tidy(given->field, derivative);
        plk_polynomial_span_add(derivatives, derivative);
    }
    return plk_polynomial_span_dimension(derivatives) <
           plk_system_count(reference->ours, PLK_KIND_RELATION);
}

static void add_dropped(GArray *findings, const Comparison *comparison)
{
    const PlkReference *reference = comparison->reference;
    size_t whole = plk_polynomial_span_dimension(reference->truth);
    size_t spanned = plk_polynomial_span_dimension(comparison->theirs);
    if (spanned >= whole || !lies_in(comparison->theirs, reference->truth))
        return;
    gboolean has_kind[2] = {FALSE, FALSE};
    for (size_t kind = 0; kind < 2; kind++)
        has_kind[kind] = comparison->candidates[kind]->len &&
                         g_array_index(comparison->candidates[kind], Candidate, 0).slip->cause ==
                             PLK_CAUSE_COUNT;
    g_autofree char *advice =
        has_kind[0] ? g_strdup_printf(_("Add the ball equations that were dropped: with the parity "
                                        "equations, yours span %zu dimensions of %zu."),
                                      spanned, whole)
        : has_kind[1] ? g_strdup_printf(_("Add the parity equations that were dropped: with the "
                                          "ball equations, yours span %zu dimensions of %zu."),
                                        spanned, whole)
                      : g_strdup_printf(_("Add the parity and ball equations that were dropped: "
                                          "yours span %zu dimensions of %zu."),
                                        spanned, whole);
    add_finding(findings, PLK_CAUSE_DROPPED, advice);
}

static gboolean diagnose_system(const PlkCheck *check, const PlkSystem *system,
                                PlkDiagnosis *diagnosis, const PlkWork *work)
{
    g_autoptr(PlkReference) reference = plk_reference_new(system, work);
    g_auto(Comparison) comparison = {0};
    PlkMatch match = {0};
    if (reference) {
        compare(&comparison, reference, work);
        if (comparison.explanations->len)
            match = g_array_index(comparison.explanations, Explanation, 0).match;
        add_explanations(diagnosis->findings, comparison.explanations);
        add_normalisation(diagnosis->findings, reference);
    }
    /* Too few equations cannot be why a codeword is missing. */
    if (reference && !check->false_equations->len && plk_work_check(work, NULL)) {
        add_dropped(diagnosis->findings, &comparison);
        if (has_too_few_relations(reference))
            add_finding(diagnosis->findings, PLK_CAUSE_SHUFFLE,
                        _("Take all the Plücker relations, or those of the chart: these are too "
                          "few, as the shuffle relations are for k ≥ 3."));
    }
    return plk_repair_system(check, system, reference, &match, diagnosis->repairs, work);
}

static gboolean covers_the_list(const PlkCheck *check)
{
    for (guint i = 0; i < check->missing->len; i++) {
        const PlkCodeword *word = check->list->codewords[g_array_index(check->missing, size_t, i)];
        gboolean covered = FALSE;
        for (size_t j = 0; j < plk_systems_count(check->systems) && !covered; j++)
            covered = plk_system_covers(plk_systems_get(check->systems, j), word->component);
        if (!covered)
            return FALSE;
    }
    return TRUE;
}

static void finding_clear(gpointer data)
{
    g_free(((PlkFinding *)data)->advice);
}

static void repair_clear(gpointer data)
{
    plk_polynomial_free(((PlkRepair *)data)->polynomial);
}

PlkDiagnosis *plk_diagnose(const PlkCheck *check, const PlkWork *work, GError **error)
{
    g_autoptr(PlkDiagnosis) diagnosis = g_atomic_rc_box_new0(PlkDiagnosis);
    diagnosis->findings = g_array_new(FALSE, FALSE, sizeof(PlkFinding));
    diagnosis->repairs = g_array_new(FALSE, FALSE, sizeof(PlkRepair));
    g_array_set_clear_func(diagnosis->findings, finding_clear);
    g_array_set_clear_func(diagnosis->repairs, repair_clear);
    gboolean repaired = covers_the_list(check);
    for (size_t i = 0; i < plk_systems_count(check->systems); i++)
        repaired &= diagnose_system(check, plk_systems_get(check->systems, i), diagnosis, work);
    if (!plk_work_check(work, error))
        return NULL;
    if (!repaired)
        g_array_set_size(diagnosis->repairs, 0);
    if (diagnosis->repairs->len)
        diagnosis->corrected = plk_repair_text(check, diagnosis->repairs);
    return g_steal_pointer(&diagnosis);
}

PlkDiagnosis *plk_diagnosis_ref(const PlkDiagnosis *diagnosis)
{
    return g_atomic_rc_box_acquire((PlkDiagnosis *)diagnosis);
}

static void diagnosis_clear(gpointer data)
{
    PlkDiagnosis *diagnosis = data;
    g_array_unref(diagnosis->findings);
    g_array_unref(diagnosis->repairs);
    g_free(diagnosis->corrected);
}

void plk_diagnosis_unref(PlkDiagnosis *diagnosis)
{
    g_atomic_rc_box_release_full(diagnosis, diagnosis_clear);
}
