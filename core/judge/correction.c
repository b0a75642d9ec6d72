/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a faulty system to one whose solutions are the list: what is sound stays, what can be mended
 * is, the rest goes, and Algorithm 1 gives what is then lacking. The text is read again and checked
 * like any other before it is offered. */
#include "core/judge/inquiry.h"
#include "core/system/private.h"
#include "core/system/statement.h"

/* For a count that may show that a draft is enough. */
#define TRIAL_MICROSECONDS 2000000

/* Each changes more than the one before. */
typedef enum {
    PLAN_FEW_RELATIONS, /* only those for coordinates that no relation expands */
    PLAN_ALL_RELATIONS,
    PLAN_NO_MENDING,
    PLAN_COUNT,
} Plan;

typedef struct {
    const PlkExamined *examined;
    Plan plan;
    size_t given_count;
    GPtrArray *equations;    /* as they are to be: the user's, NULL where removed, then more */
    PlkPolynomialSpan *span; /* of those, in the cell */
    GPtrArray *relations;    /* those that are not linear, in the cell */
    gboolean is_normalised;
} Draft;

static void draft_clear(Draft *draft)
{
    g_ptr_array_unref(draft->equations);
    g_ptr_array_unref(draft->relations);
    plk_polynomial_span_free(draft->span);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, draft_clear)

static const PlkPolynomial *original(const Draft *draft, size_t index)
{
    return draft->examined->system->section->polynomials->pdata[index];
}

/* The equation as it was meant, or NULL where only another one can take its place. */
static PlkPolynomial *as_meant(const Draft *draft, const PlkJudged *judged)
{
    if (draft->plan < PLAN_NO_MENDING) {
        g_autoptr(PlkPolynomial) undone =
            judged->mistake ? plk_recipe_undo(judged->mistake, judged->meant) : NULL;
        if (undone)
            return plk_examined_restate(draft->examined, undone);
        if (judged->fault.mended)
            return plk_polynomial_copy(judged->fault.mended);
    }
    return judged->fault.class == PLK_CLASS_SOUND || judged->has_auxiliary
               ? plk_polynomial_copy(judged->stated->polynomial)
               : NULL;
}

static void take_note(Draft *draft, const PlkPolynomial *equation)
{
    const PlkExamined *examined = draft->examined;
    g_autoptr(PlkPolynomial) meant =
        examined->standard ? plk_examined_meaning(examined, equation) : NULL;
    if (!meant)
        return;
    g_autoptr(PlkPolynomial) in_cell = plk_polynomial_in_cell(examined->coordinates, meant);
    draft->is_normalised |= plk_is_normalisation(meant, in_cell);
    plk_polynomial_span_add(draft->span, in_cell);
    if (plk_polynomial_degree(in_cell) > 1)
        g_ptr_array_add(draft->relations, g_steal_pointer(&in_cell));
}

/* In the place of a removed equation of the same sort, or else at the end. */
static void insert_standard(Draft *draft, PlkKind kind, guint64 index)
{
    const PlkExamined *examined = draft->examined;
    g_autoptr(PlkPolynomial) ours = plk_recipe_equation(
        &(PlkRecipe){.kind = kind, .source = examined->standard->system}, index);
    PlkPolynomial *equation = plk_examined_restate(examined, ours);
    take_note(draft, equation);
    for (size_t i = 0; i < draft->given_count; i++) {
        if (!draft->equations->pdata[i] &&
            !plk_system_printed(examined->system, i)->is_inequation &&
            (plk_polynomial_degree(original(draft, i)) <= 1) ==
                (plk_polynomial_degree(equation) <= 1)) {
            draft->equations->pdata[i] = equation;
            return;
        }
    }
    g_ptr_array_add(draft->equations, equation);
}

static void supply(Draft *draft, PlkKind kind)
{
    const PlkExamined *examined = draft->examined;
    const GPtrArray *ours = plk_standard_equations(examined->standard, kind);
    g_autofree gboolean *is_expanded =
        kind == PLK_KIND_RELATION && draft->plan == PLAN_FEW_RELATIONS
            ? plk_expanded_coordinates(examined->coordinates, draft->relations)
            : NULL;
    for (guint i = 0; ours && i < ours->len && plk_work_check(examined->work, NULL); i++) {
        const PlkPolynomial *equation = ours->pdata[i];
        if (is_expanded
                ? !is_expanded[plk_polynomial_factors(equation, plk_expanded_term(equation))[0]]
                : !plk_polynomial_span_has(draft->span, equation))
            insert_standard(draft, kind, i);
    }
}

static void write_draft(Draft *draft)
{
    const PlkExamined *examined = draft->examined;
    g_ptr_array_set_size(draft->equations, (int)draft->given_count);
    for (size_t i = 0; i < examined->count && plk_work_check(examined->work, NULL); i++) {
        const PlkJudged *judged = &examined->equations[i];
        PlkPolynomial *meant =
            judged->fault.id.kind == PLK_KIND_GIVEN ? as_meant(draft, judged) : NULL;
        if (!meant)
            continue;
        draft->equations->pdata[judged->fault.id.index] = meant;
        if (!judged->stated->is_inequation)
            take_note(draft, meant);
    }
    if (!examined->standard)
        return;
    if (examined->coordinates->form == PLK_FORM_FULL && !draft->is_normalised &&
        !examined->coordinates->section->implies_normalisation)
        insert_standard(draft, PLK_KIND_NORMALISATION, 0);
    supply(draft, PLK_KIND_PARITY);
    if (plk_system_has_auxiliary(examined->system))
        return;
    supply(draft, PLK_KIND_BALL);
    supply(draft, PLK_KIND_RELATION);
}

static void append_repairs(const PlkExamined *examined, Plan plan, GArray *repairs)
{
    const PlkSystem *system = examined->system;
    g_auto(Draft) draft = {.examined = examined,
                           .plan = plan,
                           .given_count = plk_system_count(system, PLK_KIND_GIVEN),
                           .equations = plk_polynomial_array_new(),
                           .span = plk_polynomial_span_new(system->field),
                           .relations = plk_polynomial_array_new()};
    write_draft(&draft);
    for (size_t i = 0; i < draft.equations->len; i++) {
        gboolean is_given = i < draft.given_count;
        if (is_given && draft.equations->pdata[i] &&
            plk_polynomial_equal(draft.equations->pdata[i], original(&draft, i)))
            continue;
        PlkRepair repair = {{system->index, PLK_KIND_GIVEN, is_given ? i : PLK_COUNT_HUGE},
                            g_steal_pointer(&draft.equations->pdata[i])};
        g_array_append_val(repairs, repair);
    }
}

static char *repaired_text(const PlkSystems *systems, const GArray *repairs)
{
    g_autoptr(GPtrArray) renamed = plk_polynomial_array_new();
    g_autofree PlkPrintoutEdit *edits = g_new0(PlkPrintoutEdit, repairs->len + 1);
    for (guint i = 0; i < repairs->len; i++) {
        const PlkRepair *repair = &g_array_index(repairs, PlkRepair, i);
        const PlkSystem *system = plk_systems_get(systems, repair->id.component);
        g_ptr_array_add(
            renamed, repair->polynomial ? plk_system_in_names(system, repair->polynomial) : NULL);
        edits[i] =
            (PlkPrintoutEdit){repair->id.component,
                              repair->id.index == PLK_COUNT_HUGE ? PLK_PLACE_END : repair->id.index,
                              renamed->pdata[i]};
    }
    /* Several systems come from our own export, which names every unknown that it needs. */
    const PlkSystem *first = plk_systems_get(systems, 0);
    return plk_printout_rewrite(first->given->printout, edits, repairs->len,
                                (const char *const *)first->section->more_names, NULL);
}

static PlkSystems *read_again(const PlkInquiry *inquiry, const char *text)
{
    const PlkSystemChoices *before = plk_systems_choices(inquiry->systems);
    g_auto(PlkSystemChoices) choices;
    plk_choices_init(&choices);
    plk_choices_set_given(&choices, text, NULL);
    choices.unknowns =
        g_strdup(before->unknowns ? before->unknowns
                                  : plk_naming_name(plk_systems_given(inquiry->systems)->naming));
    choices.auxiliary = g_strdup(before->auxiliary);
    choices.integers = g_strdup(before->integers);
    return plk_systems_new(plk_systems_instance(inquiry->systems), &choices, &inquiry->work, NULL);
}

static gboolean has_no_spurious(const PlkInquiry *again)
{
    gint64 deadline = g_get_monotonic_time() + TRIAL_MICROSECONDS;
    PlkWork brief = {.cancellable = again->work.cancellable,
                     .deadline =
                         again->work.deadline ? MIN(again->work.deadline, deadline) : deadline};
    g_autoptr(PlkSolutions) solutions = plk_systems_solve_with(
        again->systems, again->list, &(PlkSolveOptions){.missing = again->missing}, &brief, NULL);
    return solutions && !solutions->stopped && fmpz_is_zero(solutions->spurious);
}

static gboolean passes(const PlkInquiry *inquiry, const char *text)
{
    g_autoptr(PlkSystems) systems = read_again(inquiry, text);
    g_autoptr(PlkInquiry) again =
        systems ? plk_inquiry_new(systems, inquiry->list, &inquiry->work, NULL) : NULL;
    if (!again || again->missing->len)
        return FALSE;
    gboolean has_standard = TRUE;
    for (guint i = 0; i < again->examined->len; i++) {
        PlkExamined *examined = again->examined->pdata[i];
        plk_classify(examined);
        if (!plk_examined_is_sound(examined))
            return FALSE;
        plk_find_causes(again, examined);
        has_standard &= examined->has_standard;
    }
    return has_standard || has_no_spurious(again);
}

char *plk_correct(const PlkInquiry *inquiry, GArray *repairs)
{
    g_autofree char *failed = NULL;
    /* After a descent, the equations are not those of the text. */
    if (plk_systems_given(inquiry->systems)->statement->descent > 1)
        return NULL;
    for (Plan plan = 0; plan < PLAN_COUNT && plk_work_check(&inquiry->work, NULL); plan++) {
        for (guint i = 0; i < inquiry->examined->len; i++)
            append_repairs(inquiry->examined->pdata[i], plan, repairs);
        char *text = repairs->len ? repaired_text(inquiry->systems, repairs) : NULL;
        if (text && g_strcmp0(text, failed) != 0 && passes(inquiry, text))
            return text;
        g_free(failed);
        failed = text;
        g_array_set_size(repairs, 0);
    }
    return NULL;
}
