/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Why a system in the message, or with auxiliary unknowns, misses codewords. Kipnis–Shamir and
 * support minors say that E = R₂ − R₁A has rank at most t, but only in a chart: where t chosen rows
 * or columns of E span all. What no chart explains may be the fault of one equation. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/judge/completion.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

#define MAX_CHARTS 4096
#define MAX_WORDS 4096    /* of the list */
#define MAX_SEARCHES 8192 /* missing codewords, and equations, times the runs that each takes */

typedef struct {
    const PlkMatrix *received;
    gboolean is_of_columns;
    size_t size;
    size_t chosen[PLK_MAX_K];
} Chart;

typedef struct {
    PlkExamined *examined;
    const PlkList *list;
    PlkCompleter *completer;
    GArray *words;          /* of size_t: the listed codewords that the system is meant for */
    GPtrArray *subspaces;   /* of each of those */
    GPtrArray *values;      /* likewise */
    gboolean *is_missing;   /* likewise */
    gboolean *is_off_chart; /* likewise */
} Case;

static void case_clear(Case *self)
{
    plk_completer_free(self->completer);
    g_array_unref(self->words);
    g_ptr_array_unref(self->subspaces);
    g_ptr_array_unref(self->values);
    g_free(self->is_missing);
    g_free(self->is_off_chart);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)

static void case_init(Case *self, PlkExamined *examined, const PlkList *list)
{
    *self = (Case){examined,
                   list,
                   plk_completer_new(examined->system, examined->work, NULL),
                   g_array_new(FALSE, FALSE, sizeof(size_t)),
                   g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free),
                   g_ptr_array_new_with_free_func(g_free),
                   g_new0(gboolean, list->length + 1),
                   g_new0(gboolean, list->length + 1)};
    for (size_t word = 0, next = 0; word < list->length; word++) {
        if (!plk_system_covers(examined->system, list->codewords[word]->component))
            continue;
        gboolean is_missing =
            next < examined->missing->len && g_array_index(examined->missing, size_t, next) == word;
        next += is_missing;
        PlkMatrix *subspace = plk_list_matrix(list, word);
        self->is_missing[self->words->len] = is_missing;
        g_array_append_val(self->words, word);
        g_ptr_array_add(self->subspaces, subspace);
        g_ptr_array_add(self->values, plk_subspace_values(examined->system, subspace));
    }
}

/* The degree of the term in the auxiliary unknowns; `last` gets the place of one of them. */
static size_t auxiliary_degree(const PlkCompleter *completer, const PlkPolynomial *polynomial,
                               size_t term, PlkUnknown *last)
{
    size_t degree = 0;
    for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
        PlkUnknown place = completer->places[plk_polynomial_factors(polynomial, term)[i]];
        degree += place != PLK_COUNT_HUGE;
        *last = place != PLK_COUNT_HUGE ? place : *last;
    }
    return degree;
}

/* Whether the equation is linear in the auxiliary unknowns; if so, it marks those that it has. */
static gboolean mark_linear(const PlkCompleter *completer, size_t equation, gboolean *occurs)
{
    const PlkPolynomial *polynomial =
        ((PlkEquation *)completer->equations->pdata[equation])->polynomial;
    PlkUnknown place = 0;
    for (size_t term = 0; term < polynomial->length; term++)
        if (auxiliary_degree(completer, polynomial, term, &place) > 1)
            return FALSE;
    for (size_t term = 0; term < polynomial->length; term++)
        if (auxiliary_degree(completer, polynomial, term, &place))
            occurs[place] = TRUE;
    return TRUE;
}

/* Whether the word has a solution at infinity: with 0 for the 1 that fixes the chart, the equations
 * that are linear in the auxiliary unknowns hold for values of those that are not all 0. */
static gboolean is_at_infinity(const PlkCompleter *completer, const PlkElement *values)
{
    const size_t count = completer->auxiliary->len;
    g_autofree gboolean *occurs = g_new0(gboolean, count + 1);
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(completer->system->field);
    for (guint i = 0; i < completer->equations->len; i++) {
        if (!mark_linear(completer, i, occurs))
            continue;
        g_autoptr(PlkPolynomial) form = plk_completer_substitute(completer, i, values);
        form->length -= form->length && !form->terms[form->length - 1].degree;
        plk_polynomial_span_add(span, form);
    }
    size_t unknowns = 0;
    for (size_t i = 0; i < count; i++)
        unknowns += occurs[i];
    return plk_polynomial_span_dimension(span) < unknowns;
}

static gboolean is_outside(const PlkField *field, const Chart *chart, const PlkMatrix *subspace)
{
    g_autoptr(PlkMatrix) error = plk_subspace_error(field, subspace, chart->received);
    g_autoptr(PlkMatrix) turned = chart->is_of_columns ? NULL : plk_matrix_transpose(error);
    g_autoptr(PlkMatrix) part =
        plk_matrix_select_columns(turned ? turned : error, chart->chosen, chart->size);
    return plk_matrix_rank(field, part) < plk_matrix_rank(field, error);
}

static gboolean leaves_out_exactly(const Case *self, const Chart *chart)
{
    for (guint i = 0; i < self->words->len; i++)
        if (is_outside(self->examined->system->field, chart, self->subspaces->pdata[i]) !=
            self->is_off_chart[i])
            return FALSE;
    return TRUE;
}

/* A chart that leaves out the words at infinity, and no other. The rows of E depend on the basis of
 * R, which is the RREF or the rows as they were received. */
static gboolean find_chart(const Case *self, Chart *chart)
{
    const PlkInstance *instance = self->examined->system->instance;
    const PlkMatrix *bases[] = {instance->space, instance->problem->received, instance->space};
    const size_t r = instance->space->rows;
    for (size_t i = 0; i < G_N_ELEMENTS(bases); i++) {
        *chart = (Chart){bases[i], i == 2, r - MIN(r, instance->min_intersection), {0}};
        size_t among =
            chart->is_of_columns ? instance->code->spec.n - instance->code->spec.k : bases[i]->rows;
        if (!chart->size || chart->size > MIN(among, PLK_MAX_K) ||
            plk_binomial(among, chart->size) > MAX_CHARTS)
            continue;
        plk_subset_first(chart->chosen, chart->size);
        do {
            if (leaves_out_exactly(self, chart))
                return TRUE;
        } while (plk_work_check(self->examined->work, NULL) &&
                 plk_subset_next(chart->chosen, among, chart->size));
    }
    return FALSE;
}

static char *chart_text(const Chart *chart)
{
    g_autoptr(GString) numbers = g_string_new(NULL);
    for (size_t i = 0; i < chart->size; i++)
        g_string_append_printf(numbers, "%s%zu", i ? ", " : "", chart->chosen[i] + 1);
    return g_strdup_printf(chart->is_of_columns ? ngettext("column %s", "columns %s", chart->size)
                                                : ngettext("row %s", "rows %s", chart->size),
                           numbers->str);
}

static void claim_chart(PlkInquiry *inquiry, const Case *self, const Chart *chart, size_t count)
{
    enum {
        SHOWN = 5
    };
    const PlkInstance *instance = self->examined->system->instance;
    g_autofree char *chosen = chart_text(chart);
    PlkClaim *claim = plk_claims_add_cause(
        inquiry->findings, PLK_CAUSE_CHART,
        g_strdup_printf(
            ngettext("The chart is why %zu codeword is missing: it lies outside the one "
                     "that your auxiliary unknowns assume. Solve in the other charts too.",
                     "The chart is why %zu codewords are missing: they lie outside the "
                     "one that your auxiliary unknowns assume. Solve in the other charts "
                     "too.",
                     count),
            count));
    plk_claim_step(claim,
                   g_strdup(_("For just these of the missing codewords, your equations that are "
                              "linear in the auxiliary unknowns have a solution other than 0 once "
                              "the 1 that fixes the chart is made 0.")),
                   NULL);
    plk_claim_step(
        claim,
        /* Translators: %s is "row 3" or "columns 1, 2". */
        g_strdup_printf(chart->received == instance->space
                            ? _("They are exactly the listed codewords for which E = R₂ − "
                                "R₁A, from the RREF of R, has a higher rank than its %s.")
                            : _("They are exactly the listed codewords for which E = R₂ − "
                                "R₁A, from R as received, has a higher rank than its %s."),
                        chosen),
        NULL);
    for (guint i = 0, shown = 0; i < self->words->len && shown < SHOWN; i++) {
        if (!self->is_off_chart[i])
            continue;
        g_autofree char *name = plk_codeword_name(g_array_index(self->words, size_t, i));
        plk_claim_show(claim, g_strdup_printf(_("%s lies outside the chart:"), name),
                       self->subspaces->pdata[i]);
        shown++;
    }
}

static gboolean is_unexplained(const Case *self, guint word)
{
    return self->is_missing[word] && !self->is_off_chart[word];
}

static gboolean is_culprit(const Case *self, size_t equation)
{
    for (guint i = 0; i < self->words->len; i++)
        if (is_unexplained(self, i) &&
            !plk_complete(self->completer, equation, self->values->pdata[i]))
            return FALSE;
    return TRUE;
}

/* The equations, of PlkJudged, without any one of which the unexplained words are solutions. One
 * that only fixes the chart is none: without it, all auxiliary unknowns could be 0. */
static GPtrArray *find_culprits(const Case *self, size_t unexplained)
{
    const PlkExamined *examined = self->examined;
    GPtrArray *culprits = g_ptr_array_new();
    for (size_t i = 0; i < examined->count && examined->count + unexplained <= MAX_SEARCHES; i++)
        if (!plk_completer_is_inner(self->completer, i) && is_culprit(self, i))
            g_ptr_array_add(culprits, &examined->equations[i]);
    return culprits;
}

static void mend_culprit(const Case *self, PlkJudged *culprit)
{
    const PlkSystem *system = self->examined->system;
    g_autoptr(PlkMatrix) points = plk_matrix_new(self->words->len, system->unknown_count);
    points->rows = 0;
    for (guint i = 0; i < self->words->len; i++)
        if (!self->is_off_chart[i] &&
            plk_complete(self->completer, (size_t)(culprit - self->examined->equations),
                         self->values->pdata[i]))
            memcpy(plk_matrix_row(points, points->rows++), self->values->pdata[i],
                   points->columns * sizeof(PlkElement));
    g_autoptr(PlkSample) sample = plk_sample_new_values(system, points);
    plk_mend_at(culprit, sample);
}

static char *auxiliary_text(const PlkCompleter *completer, const PlkElement *values)
{
    enum {
        SHOWN = 24
    };
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(completer->auxiliary->len, SHOWN); i++) {
        PlkUnknown unknown = g_array_index(completer->auxiliary, PlkUnknown, i);
        g_string_append_printf(text, "%s%s = %u", i ? ", " : "",
                               plk_system_unknown_name(completer->system, unknown),
                               values[unknown]);
    }
    g_string_append(text, completer->auxiliary->len > SHOWN ? ", …" : "");
    return g_string_free(text, FALSE);
}

static void claim_culprits(PlkInquiry *inquiry, const Case *self, const GPtrArray *culprits,
                           size_t unexplained)
{
    const PlkJudged *first = culprits->pdata[0];
    size_t count = 0;
    g_autofree char *places = plk_places_text(culprits, &count);
    PlkClaim *claim = plk_claims_add(
        inquiry->findings, PLK_CLAIM_CULPRIT,
        count == 1
            ? g_strdup_printf(ngettext("Without equation %s, %zu missing codeword is a solution.",
                                       "Without equation %s, %zu missing codewords are solutions.",
                                       unexplained),
                              places, unexplained)
            : g_strdup_printf(
                  ngettext(
                      "Without any one of the equations %s, %zu missing codeword is a solution.",
                      "Without any one of the equations %s, %zu missing codewords are solutions.",
                      unexplained),
                  places, unexplained));
    claim->action = PLK_ACTION_SHOW_CORRECTED;
    plk_claim_concern(claim, culprits);
    guint word = 0;
    while (!is_unexplained(self, word))
        word++;
    plk_complete(self->completer, (size_t)(first - self->examined->equations),
                 self->values->pdata[word]);
    g_autofree char *name = plk_codeword_name(g_array_index(self->words, size_t, word));
    plk_claim_step(claim, g_strdup_printf(_("Equation %zu:"), first->fault.place),
                   plk_judged_text(self->examined->system, first));
    plk_claim_step(claim,
                   g_strdup_printf(_("With these values, %s satisfies all other equations:"), name),
                   auxiliary_text(self->completer, self->values->pdata[word]))
        ->matrix = plk_matrix_copy(self->subspaces->pdata[word]);
    if (first->fault.change)
        plk_claim_step(claim, g_strdup(first->fault.change), NULL);
}

void plk_explain_missing(PlkInquiry *inquiry, PlkExamined *examined)
{
    if (plk_system_has_coordinates(examined->system) || !examined->missing->len ||
        inquiry->list->length > MAX_WORDS)
        return;
    g_auto(Case) self;
    case_init(&self, examined, inquiry->list);
    if (!self.completer)
        return;
    size_t outside = 0;
    for (guint i = 0; i < self.words->len; i++) {
        self.is_off_chart[i] =
            self.is_missing[i] && is_at_infinity(self.completer, self.values->pdata[i]);
        outside += self.is_off_chart[i];
    }
    Chart chart;
    if (outside && !find_chart(&self, &chart)) {
        memset(self.is_off_chart, 0, self.words->len * sizeof *self.is_off_chart);
        outside = 0;
    }
    const size_t unexplained = examined->missing->len - outside;
    g_autoptr(GPtrArray) culprits =
        unexplained ? find_culprits(&self, unexplained) : g_ptr_array_new();
    if (self.completer->stopped)
        return;
    /* In a system that is wrong in many places, a word may be at infinity by chance. */
    if (outside && (!unexplained || culprits->len))
        claim_chart(inquiry, &self, &chart, outside);
    if (!culprits->len)
        return;
    PlkJudged *first = culprits->pdata[0];
    if (culprits->len == 1 && !first->fault.mended && !first->stated->is_inequation)
        mend_culprit(&self, first);
    if (first->has_auxiliary)
        claim_culprits(inquiry, &self, culprits, unexplained);
}
