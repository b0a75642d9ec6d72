/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/other-code.h"

#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/judge/overbeck.h"
#include "core/space/notation.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

/* Entries of A; and of the matrix that parts mixed equations. */
#define MAX_ENTRIES 1024
#define MAX_MIXED_ENTRIES (1u << 24)

/* A row for each equation: its coefficients on the other unknowns, on 1, and last on the entries of
 * A, row by row. Without `with_others`, only on the entries. NULL for one that is not linear. */
static PlkMatrix *tabulate(const PlkSystem *ours, const GPtrArray *equations, gboolean with_others)
{
    const size_t entries = ours->k * ours->width;
    const size_t others = with_others ? ours->unknown_count + 1 : 0;
    if (equations->len * (others + entries) > MAX_MIXED_ENTRIES)
        return NULL;
    g_autoptr(PlkMatrix) rows = plk_matrix_new(equations->len, others + entries);
    g_autofree size_t *columns = g_new0(size_t, ours->unknown_count + 1);
    g_autofree PlkElement *signs = g_new0(PlkElement, ours->unknown_count + 1);
    for (PlkUnknown unknown = 0; unknown <= ours->unknown_count; unknown++) {
        columns[unknown] = unknown;
        signs[unknown] = 1;
    }
    for (size_t entry = 0; entry < entries; entry++) {
        PlkUnknown position = 0;
        PlkElement sign =
            plk_system_entry_unknown(ours, entry / ours->width, entry % ours->width, &position);
        columns[plk_system_code_unknown(ours, position)] = others + entry;
        signs[plk_system_code_unknown(ours, position)] = sign;
    }
    for (guint i = 0; i < equations->len; i++) {
        const PlkPolynomial *form = ((const PlkJudged *)equations->pdata[i])->in_cell;
        if (plk_polynomial_degree(form) > 1)
            return NULL;
        for (size_t term = 0; term < form->length; term++) {
            PlkUnknown unknown = form->terms[term].degree ? plk_polynomial_factors(form, term)[0]
                                                          : ours->unknown_count;
            plk_matrix_set(
                rows, i, columns[unknown],
                plk_field_mul(ours->field, signs[unknown], form->terms[term].coefficient));
        }
    }
    return g_steal_pointer(&rows);
}

/* The combinations that have only the entries of A. NULL unless they and the ball give back all. */
static PlkMatrix *unmixed_checks(const PlkSystem *ours, const GPtrArray *equations,
                                 const PlkPolynomialSpan *ball)
{
    g_autoptr(PlkMatrix) rows = tabulate(ours, equations, TRUE);
    if (!rows)
        return NULL;
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(ours->field, rows);
    const size_t others = ours->unknown_count + 1;
    size_t first = 0;
    while (first < rref->rows && plk_matrix_pivot(rref, first) < others)
        first++;
    /* Without its own combinations of that shape, the ball must account for the other rows. */
    g_autoptr(GPtrArray) ball_equations = g_ptr_array_new_with_free_func(g_free);
    const GPtrArray *basis = plk_polynomial_span_basis(ball);
    for (guint i = 0; i < basis->len; i++)
        g_ptr_array_add(ball_equations,
                        g_memdup2(&(PlkJudged){.in_cell = basis->pdata[i]}, sizeof(PlkJudged)));
    g_autoptr(PlkMatrix) ball_rows = tabulate(ours, ball_equations, TRUE);
    g_autoptr(PlkMatrix) left =
        ball_rows ? plk_matrix_block(ball_rows, 0, 0, ball_rows->rows, others) : NULL;
    if (!left || plk_matrix_rank(ours->field, left) != first)
        return NULL;
    return plk_matrix_block(rref, first, others, rref->rows - first, rref->columns - others);
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    size_t first = (*(const PlkJudged *const *)a)->fault.place;
    size_t second = (*(const PlkJudged *const *)b)->fault.place;
    return (first > second) - (first < second);
}

static int compare_distances(gconstpointer a, gconstpointer b, gpointer centre)
{
    gssize from = (gssize)((const PlkJudged *)centre)->fault.place;
    gssize first = ABS((gssize)(*(const PlkJudged *const *)a)->fault.place - from);
    gssize second = ABS((gssize)(*(const PlkJudged *const *)b)->fault.place - from);
    return (first > second) - (first < second);
}

/* Where the sure ones are too few for a code of the problem's size, those next to them join. */
static GPtrArray *fill_up(const PlkSystem *ours, const PlkParityEquations *equations)
{
    GPtrArray *chosen = g_ptr_array_copy((GPtrArray *)equations->sure, NULL, NULL);
    g_autoptr(GPtrArray) nearest = g_ptr_array_copy((GPtrArray *)equations->doubtful, NULL, NULL);
    g_ptr_array_sort_with_data(nearest, compare_distances, chosen->pdata[0]);
    for (guint i = 0; i < nearest->len && chosen->len < plk_system_count(ours, PLK_KIND_PARITY);
         i++)
        g_ptr_array_add(chosen, nearest->pdata[i]);
    g_ptr_array_sort(chosen, compare_places);
    return chosen;
}

/* The code whose matrices have, at entry i, what those of this one have at sources[i]. */
static PlkMatrix *rearranged(const PlkComponent *component, const PlkMatrix *basis,
                             gboolean transposes)
{
    const size_t k = component->k;
    const size_t width = component->width;
    g_autofree size_t *sources = g_new0(size_t, k * width + 1);
    for (size_t i = 0; i < k * width; i++)
        sources[i] = transposes ? i % k * width + i / k : i / width * width + width - 1 - i % width;
    g_autoptr(PlkMatrix) moved = plk_matrix_select_columns(basis, sources, k * width);
    return plk_matrix_rref(component->field, moved);
}

static char *row_texts(const PlkField *field, const PlkMatrix *rows)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < rows->rows; i++) {
        g_string_append(text, i ? ", " : "");
        plk_append_polynomial(text, field, plk_matrix_row(rows, i), rows->columns, "α",
                              PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    }
    return g_string_free(text, FALSE);
}

static char *describe_parameters(const PlkCode *code, const PlkFoundCode *found)
{
    g_autofree char *points = row_texts(code->field, found->points.points);
    g_autofree char *modulus = row_texts(code->field, found->points.modulus);
    if (found->delta != code->spec.delta)
        return g_strdup_printf(_("Your parity equations are those of the Gabidulin code with "
                                 "δ = %zu, the modulus %s and the points (%s)."),
                               found->delta, modulus, points);
    if (plk_matrix_equal(found->points.modulus, code->spec.first.modulus))
        return g_strdup_printf(_("Your parity equations are those of the points (%s)."), points);
    if (found->has_own_points)
        return g_strdup_printf(_("Your parity equations are those of the modulus %s."), modulus);
    return g_strdup_printf(
        _("Your parity equations are those of the modulus %s and the points (%s)."), modulus,
        points);
}

static char *describe_gabidulin(const PlkCode *code, const PlkFoundCode *found)
{
    g_autofree char *parameters = describe_parameters(code, found);
    return g_strjoin(" ", parameters,
                     found->has_sage_points
                         ? _("These points are Sage’s default, and the reverse of ours.")
                         : NULL,
                     NULL);
}

/* Says how the code differs, in the plainest words that are true. NULL for any other linear code.
 */
static char *describe(const PlkCode *code, const PlkMatrix *own, const PlkMatrix *basis,
                      const PlkFoundCode *found)
{
    if (found && (found->has_own_points || found->has_sage_points))
        return describe_gabidulin(code, found);
    g_autoptr(PlkMatrix) descending = rearranged(code->components[0], own, FALSE);
    if (plk_matrix_equal(basis, descending))
        return g_strdup(_("Your parity equations are those of this code with the basis in "
                          "descending order: a row of A starts with the highest power of α."));
    g_autoptr(PlkMatrix) transposed = rearranged(code->components[0], own, TRUE);
    if (plk_matrix_equal(basis, transposed))
        return g_strdup(_("Your parity equations are those of the transpose of this code: they "
                          "take a column of A for each symbol, as Sage prints it, and not a row."));
    return found ? describe_gabidulin(code, found) : NULL;
}

static PlkCodeSpec *new_spec(const PlkCodeSpec *set, const PlkMatrix *basis,
                             const PlkFoundCode *found)
{
    PlkCodeSpec *spec = g_new0(PlkCodeSpec, 1);
    plk_code_spec_init(spec, set->q, set->n, set->k, set->delta);
    spec->field_modulus = plk_matrix_share(set->field_modulus);
    if (found && found->delta == set->delta) {
        spec->first.modulus = plk_matrix_share(found->points.modulus);
        spec->first.points = plk_matrix_share(found->points.points);
    } else {
        plk_code_spec_set_basis(spec, basis);
    }
    return spec;
}

static gboolean has_only_relations_besides(const PlkExamined *examined)
{
    for (size_t i = 0; examined->coordinates->form == PLK_FORM_FULL && i < examined->count; i++) {
        const PlkJudged *judged = &examined->equations[i];
        if (!judged->in_cell ||
            (plk_polynomial_degree(judged->in_cell) > 1 && !judged->is_relation))
            return FALSE;
    }
    return TRUE;
}

/* A codeword of one of the two codes that the other lacks. */
static void show_difference(PlkClaim *claim, const PlkComponent *component, const PlkMatrix *own,
                            const PlkMatrix *basis)
{
    for (size_t i = 0; i < basis->rows + own->rows; i++) {
        gboolean is_theirs = i < basis->rows;
        const PlkMatrix *source = is_theirs ? basis : own;
        const PlkMatrix *other = is_theirs ? own : basis;
        g_autoptr(PlkMatrix) row =
            plk_matrix_block(source, is_theirs ? i : i - basis->rows, 0, 1, source->columns);
        g_autoptr(PlkMatrix) stack = plk_matrix_stack(other, row);
        if (plk_matrix_rank(component->field, stack) == other->rows)
            continue;
        g_autoptr(PlkMatrix) a = plk_matrix_new_from(component->k, component->width, row->entries);
        g_autoptr(PlkMatrix) lifted = plk_component_lift(component, a);
        plk_claim_show(claim,
                       g_strdup(is_theirs ? _("It has this word, which the code set here lacks:")
                                          : _("It lacks this word of the code set here:")),
                       lifted);
        return;
    }
}

static gboolean is_block(const GPtrArray *equations)
{
    const PlkJudged *first = equations->pdata[0];
    const PlkJudged *last = equations->pdata[equations->len - 1];
    return last->fault.place - first->fault.place < equations->len;
}

/* Any equations in the entries of A define a linear code. So a nameless one is claimed only where
 * no mistake explains it, and either nothing else is wrong, or it is too far from the problem's for
 * a slip of the pen. It must not be just the problem's with equations more or fewer. */
static gboolean is_worth_claiming(const PlkExamined *examined, const PlkParityEquations *equations,
                                  const PlkMatrix *own, const PlkMatrix *basis, gboolean is_named)
{
    const gboolean is_alone = equations->rest_is_right && has_only_relations_besides(examined);
    if (!is_named && (equations->has_cause || equations->strays > 1))
        return FALSE;
    g_autoptr(PlkMatrix) both = plk_matrix_stack(own, basis);
    const size_t sum = plk_matrix_rank(examined->system->field, both);
    if (sum == MAX(own->rows, basis->rows))
        return is_named && is_alone && basis->rows != own->rows;
    return is_alone || (basis->rows == own->rows && sum > own->rows + 1);
}

/* A nameless code is passed over unless `takes_nameless`. */
static void try_equations(PlkInquiry *inquiry, const PlkExamined *examined,
                          const PlkParityEquations *equations, const PlkPolynomialSpan *ball,
                          const GPtrArray *chosen, gboolean takes_nameless)
{
    const PlkSystem *ours = examined->standard->system;
    const PlkCode *code = ours->instance->code;
    const PlkComponent *component = code->components[0];
    g_autoptr(PlkMatrix) checks =
        equations->are_mixed ? unmixed_checks(ours, chosen, ball) : tabulate(ours, chosen, FALSE);
    if (!checks)
        return;
    g_autoptr(PlkMatrix) basis = plk_matrix_kernel(ours->field, checks);
    g_autoptr(PlkMatrix) own = plk_component_basis(component);
    if (plk_matrix_equal(basis, own))
        return;
    g_autoptr(PlkFoundCode) found = plk_find_gabidulin(code, basis, checks, examined->work);
    g_autofree char *text = describe(code, own, basis, found);
    /* A stray one among the ball equations is rather one of those. */
    if (!text && !(takes_nameless && (is_block(chosen) || equations->are_mixed)))
        return;
    if (!plk_work_check(examined->work, NULL) ||
        !is_worth_claiming(examined, equations, own, basis, text != NULL))
        return;
    inquiry->other_code = new_spec(&code->spec, basis, found);
    PlkClaim *claim = plk_claims_add_cause(
        inquiry->findings, PLK_CAUSE_CODE,
        text ? g_steal_pointer(&text)
             : g_strdup(_("Your parity equations are those of another linear code. If you meant "
                          "the code set here, they are mistyped.")));
    claim->action = PLK_ACTION_USE_CODE;
    plk_claim_concern(claim, chosen);
    size_t count = 0;
    g_autofree char *places = plk_places_text(chosen, &count);
    plk_claim_step(claim,
                   g_strdup_printf(ngettext("What your equation %s says of the entries of A alone "
                                            "defines exactly that code, of dimension %zu.",
                                            "What your equations %s say of the entries of A alone "
                                            "defines exactly that code, of dimension %zu.",
                                            count),
                                   places, basis->rows),
                   NULL);
    show_difference(claim, component, own, basis);
}

void plk_find_other_code(PlkInquiry *inquiry, const PlkExamined *examined,
                         const PlkParityEquations *equations, const PlkPolynomialSpan *ball)
{
    const PlkSystem *ours = examined->standard->system;
    const PlkCode *code = ours->instance->code;
    if (code->component_count > 1 || !code->is_lifted || ours->offset || inquiry->other_code ||
        ours->k * ours->width > MAX_ENTRIES || !equations->sure->len)
        return;
    g_autoptr(GPtrArray) filled = fill_up(ours, equations);
    const gboolean is_filled = filled->len > equations->sure->len;
    if (is_filled)
        try_equations(inquiry, examined, equations, ball, equations->sure, FALSE);
    if (!inquiry->other_code)
        try_equations(inquiry, examined, equations, ball, filled,
                      !is_filled || equations->rest_is_right);
}
