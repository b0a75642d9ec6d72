/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The steps of a check, in their order. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/judge/facts.h"

enum {
    KEPT_SPURIOUS = 100,
    KEPT_LISTED = 400, /* at first; if no spurious solution is among those, then up to: */
    MOST_KEPT = 100000,
};

/* Its faults, and its claims that needed no count, are borrowed from the inquiry. */
typedef struct {
    PlkSystemVerdict verdict;
    PlkInquiry *inquiry;
    GPtrArray *own_claims;
} Verdict;

/* What is known so far. */
typedef struct {
    PlkInquiry *inquiry;
    PlkSolutions *solutions;
    GError *stopped;
    gboolean is_corrected; /* it was tried */
    GArray *repairs;
    char *corrected;
    char *field_remark;
} Progress;

static void progress_clear(Progress *progress)
{
    plk_inquiry_unref(progress->inquiry);
    plk_solutions_unref(progress->solutions);
    g_clear_error(&progress->stopped);
    g_clear_pointer(&progress->repairs, g_array_unref);
    g_free(progress->corrected);
    g_free(progress->field_remark);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Progress, progress_clear)

static void repair_clear(gpointer data)
{
    plk_polynomial_free(((PlkRepair *)data)->polynomial);
}

static GArray *repairs_new(void)
{
    GArray *repairs = g_array_new(FALSE, FALSE, sizeof(PlkRepair));
    g_array_set_clear_func(repairs, repair_clear);
    return repairs;
}

static gboolean has_spurious(const Progress *progress)
{
    return progress->solutions && fmpz_sgn(progress->solutions->spurious) > 0;
}

static gboolean is_counted(const Progress *progress)
{
    return progress->solutions && !progress->solutions->stopped;
}

static PlkOutcome outcome_of(const Progress *progress)
{
    if (progress->inquiry->missing->len || has_spurious(progress))
        return PLK_OUTCOME_DIFFERENT;
    if (!is_counted(progress))
        return PLK_OUTCOME_OPEN;
    return plk_inquiry_has_faults(progress->inquiry) ? PLK_OUTCOME_LUCKY : PLK_OUTCOME_SAME;
}

static void append_claim(PlkSystemVerdict *verdict, const PlkClaim *source, gboolean as_remark)
{
    PlkClaim claim = *source;
    if (as_remark) {
        claim.kind = PLK_CLAIM_REMARK;
        claim.cause = PLK_CAUSE_COUNT;
    }
    if (claim.kind == PLK_CLAIM_CAUSE && claim.action == PLK_ACTION_NONE &&
        claim.cause != PLK_CAUSE_CHART)
        claim.action = PLK_ACTION_SHOW_CORRECTED;
    if (claim.action == PLK_ACTION_SHOW_CORRECTED && !verdict->corrected)
        claim.action = PLK_ACTION_NONE;
    g_array_append_val(verdict->claims, claim);
}

/* Many mistakes also give another code, so that cause is the last. */
static int compare_claims(gconstpointer first, gconstpointer second)
{
    const PlkClaim *a = first;
    const PlkClaim *b = second;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind
                              : (a->cause == PLK_CAUSE_CODE) - (b->cause == PLK_CAUSE_CODE);
}

/* Too few equations are a cause only where a solution may be spurious. Where none is, they are
 * worth a remark, but not in a system that is made for this list alone. */
static void append_findings(PlkSystemVerdict *verdict, const Progress *progress)
{
    const PlkInquiry *inquiry = progress->inquiry;
    const gboolean is_same =
        verdict->outcome == PLK_OUTCOME_SAME || verdict->outcome == PLK_OUTCOME_LUCKY;
    const gboolean may_be_spurious =
        has_spurious(progress) ||
        (!is_counted(progress) && verdict->outcome == PLK_OUTCOME_DIFFERENT);
    for (guint i = 0; i < inquiry->findings->len; i++) {
        const PlkClaim *claim = inquiry->findings->pdata[i];
        append_claim(verdict, claim, is_same && claim->kind == PLK_CLAIM_UNUSED);
    }
    for (guint i = 0; i < inquiry->shortages->len; i++)
        if (may_be_spurious || verdict->outcome != PLK_OUTCOME_LUCKY)
            append_claim(verdict, inquiry->shortages->pdata[i], !may_be_spurious);
}

static void set_claims(Verdict *self, const Progress *progress)
{
    PlkSystemVerdict *verdict = &self->verdict;
    append_findings(verdict, progress);
    gboolean has_cause = FALSE;
    for (guint i = 0; i < verdict->claims->len; i++)
        has_cause |= g_array_index(verdict->claims, PlkClaim, i).kind <= PLK_CLAIM_CULPRIT;
    plk_claim_facts(self->own_claims, self->inquiry, verdict);
    if (!has_cause && verdict->outcome == PLK_OUTCOME_DIFFERENT &&
        (progress->solutions || !progress->stopped))
        plk_claim_no_cause(self->own_claims, self->inquiry, verdict);
    if (progress->field_remark)
        plk_claims_add(self->own_claims, PLK_CLAIM_REMARK, g_strdup(progress->field_remark));
    for (guint i = 0; i < self->own_claims->len; i++)
        append_claim(verdict, self->own_claims->pdata[i], FALSE);
    g_array_sort(verdict->claims, compare_claims);
}

static PlkSystemVerdict *verdict_new(const Progress *progress)
{
    const PlkInquiry *inquiry = progress->inquiry;
    const GError *stopped = progress->solutions ? progress->solutions->stopped : progress->stopped;
    Verdict *self = g_atomic_rc_box_new0(Verdict);
    self->inquiry = g_atomic_rc_box_acquire(progress->inquiry);
    self->own_claims = plk_claims_new();
    self->verdict = (PlkSystemVerdict){
        .systems = inquiry->systems,
        .list = inquiry->list,
        .outcome = outcome_of(progress),
        .claims = g_array_new(FALSE, FALSE, sizeof(PlkClaim)),
        .faults = g_array_new(FALSE, FALSE, sizeof(PlkFault)),
        .missing = inquiry->missing,
        .solutions = progress->solutions ? plk_solutions_ref(progress->solutions) : NULL,
        .stopped = stopped ? g_error_copy(stopped) : NULL,
        .repairs = progress->repairs ? g_array_ref(progress->repairs) : repairs_new(),
        .corrected = g_strdup(progress->corrected),
        .other_code = inquiry->other_code,
    };
    for (guint i = 0; i < inquiry->examined->len; i++) {
        const PlkExamined *examined = inquiry->examined->pdata[i];
        for (size_t j = 0; j < examined->count; j++)
            if (plk_judged_is_faulty(&examined->equations[j]))
                g_array_append_val(self->verdict.faults, examined->equations[j].fault);
    }
    self->verdict.headline = plk_headline(&self->verdict);
    set_claims(self, progress);
    return &self->verdict;
}

/* All that needs neither a count nor a correction. */
static void investigate(PlkInquiry *inquiry)
{
    for (guint i = 0; i < inquiry->examined->len; i++) {
        PlkExamined *examined = inquiry->examined->pdata[i];
        plk_find_unbound(inquiry, examined);
        plk_classify(examined);
        if (!plk_work_check(&inquiry->work, NULL))
            return;
        plk_mend_faults(examined);
        plk_find_causes(inquiry, examined);
        plk_explain_missing(inquiry, examined);
    }
}

static gboolean shows_spurious(const PlkSolutions *solutions)
{
    for (size_t i = 0; i < solutions->length; i++)
        if (solutions->solutions[i].verdict != PLK_VERDICT_LISTED)
            return TRUE;
    return FALSE;
}

static PlkSolutions *count(const PlkInquiry *inquiry, const PlkWork *work, GError **error)
{
    const size_t matched = inquiry->list->length - inquiry->missing->len;
    PlkSolveOptions options = {.limit = MIN(matched, KEPT_LISTED) + KEPT_SPURIOUS,
                               .missing = inquiry->missing};
    g_autoptr(PlkSolutions) first =
        plk_systems_solve_with(inquiry->systems, inquiry->list, &options, work, error);
    if (!first || first->stopped || fmpz_is_zero(first->spurious) || shows_spurious(first))
        return g_steal_pointer(&first);
    options.limit = MIN(matched + KEPT_SPURIOUS, MOST_KEPT);
    g_autoptr(PlkSolutions) second =
        plk_systems_solve_with(inquiry->systems, inquiry->list, &options, &inquiry->work, NULL);
    return second && !second->stopped ? g_steal_pointer(&second) : g_steal_pointer(&first);
}

static PlkSolutions *count_briefly(const PlkInquiry *inquiry, double seconds)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_TIME_SPAN_SECOND);
    PlkWork brief = {.cancellable = inquiry->work.cancellable,
                     .deadline =
                         inquiry->work.deadline ? MIN(inquiry->work.deadline, deadline) : deadline};
    g_autoptr(PlkSolutions) solutions = seconds > 0 ? count(inquiry, &brief, NULL) : NULL;
    return solutions && !g_error_matches(solutions->stopped, PLK_ERROR, PLK_ERROR_TIMEOUT)
               ? g_steal_pointer(&solutions)
               : NULL;
}

/* Once the system is known to need it. */
static void correct(Progress *progress)
{
    const PlkInquiry *inquiry = progress->inquiry;
    gboolean has_cause = FALSE;
    for (guint i = 0; i < inquiry->findings->len; i++)
        has_cause |= ((const PlkClaim *)inquiry->findings->pdata[i])->kind == PLK_CLAIM_CAUSE;
    if (progress->is_corrected || !(has_cause || plk_inquiry_has_faults(inquiry) ||
                                    outcome_of(progress) == PLK_OUTCOME_DIFFERENT))
        return;
    progress->is_corrected = TRUE;
    progress->repairs = repairs_new();
    progress->corrected = plk_correct(inquiry, progress->repairs);
}

PlkSystemVerdict *plk_judge(const PlkSystems *systems, const PlkList *list,
                            const PlkJudgeOptions *options, const PlkWork *work, GError **error)
{
    const PlkJudgeOptions own = options ? *options : (PlkJudgeOptions){0};
    g_auto(Progress) progress = {.inquiry = plk_inquiry_new(systems, list, work, error)};
    PlkInquiry *inquiry = progress.inquiry;
    if (!inquiry)
        return NULL;
    investigate(inquiry);
    if (plk_work_check(work, &progress.stopped) && plk_inquiry_has_only_listed(inquiry))
        progress.solutions = plk_solutions_new_listed(list, inquiry->missing->len);
    else if (!progress.stopped && own.early)
        progress.solutions = count_briefly(inquiry, own.patience);
    if (!progress.solutions && !progress.stopped && own.early) {
        g_autoptr(PlkSystemVerdict) early = verdict_new(&progress);
        own.early(early, own.data);
    }
    correct(&progress);
    if (!progress.solutions && !progress.stopped && !(own.only_correction && progress.is_corrected))
        progress.solutions = count(inquiry, work, &progress.stopped);
    correct(&progress);
    if (is_counted(&progress) && !own.only_correction)
        progress.field_remark =
            plk_field_equations_remark(systems, progress.solutions, &inquiry->work);

    g_autoptr(GError) fault = NULL;
    if (!plk_work_check(work, &fault) && fault->code == PLK_ERROR_CANCELLED) {
        g_propagate_error(error, g_steal_pointer(&fault));
        return NULL;
    }
    if (progress.stopped && progress.stopped->code == PLK_ERROR_INVALID) {
        g_propagate_error(error, g_steal_pointer(&progress.stopped));
        return NULL;
    }
    return verdict_new(&progress);
}

PlkSystemVerdict *plk_system_verdict_ref(const PlkSystemVerdict *verdict)
{
    return g_atomic_rc_box_acquire((PlkSystemVerdict *)verdict);
}

static void verdict_clear(gpointer data)
{
    Verdict *self = data;
    g_free(self->verdict.headline);
    g_free(self->verdict.corrected);
    g_array_unref(self->verdict.claims);
    g_array_unref(self->verdict.faults);
    g_array_unref(self->verdict.repairs);
    plk_solutions_unref(self->verdict.solutions);
    g_clear_error(&self->verdict.stopped);
    g_ptr_array_unref(self->own_claims);
    plk_inquiry_unref(self->inquiry);
}

void plk_system_verdict_unref(PlkSystemVerdict *verdict)
{
    if (verdict)
        g_atomic_rc_box_release_full(verdict, verdict_clear);
}

static int compare_with_id(const void *key, const void *member)
{
    const PlkEquationId *a = key;
    const PlkEquationId *b = &((const PlkJudged *)member)->fault.id;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static const PlkJudged *find_judged(const PlkSystemVerdict *verdict, PlkEquationId id)
{
    const GPtrArray *all = ((const Verdict *)verdict)->inquiry->examined;
    const PlkExamined *examined = id.component < all->len ? all->pdata[id.component] : NULL;
    return examined ? bsearch(&id, examined->equations, examined->count, sizeof(PlkJudged),
                              compare_with_id)
                    : NULL;
}

PlkEquationClass plk_system_verdict_class(const PlkSystemVerdict *verdict, PlkEquationId id)
{
    const PlkJudged *judged = find_judged(verdict, id);
    return judged ? judged->fault.class : PLK_CLASS_UNJUDGED;
}

const PlkFault *plk_system_verdict_fault(const PlkSystemVerdict *verdict, PlkEquationId id)
{
    const PlkJudged *judged = find_judged(verdict, id);
    return judged && plk_judged_is_faulty(judged) ? &judged->fault : NULL;
}
