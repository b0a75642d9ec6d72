#include "core/system/posed.h"

#include <math.h>

#include "core/base/error.h"
#include "core/solver/minors/shape.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

#define SECONDS_PER_PARITY_ENTRY 2e-8

/* R_2 − R_1·A */
static GPtrArray *write_ball_matrix(const PlkSystem *system)
{
    const PlkField *field = system->field;
    GPtrArray *entries = plk_polynomial_array_new();
    for (size_t row = 0; row < system->r; row++) {
        const PlkElement *received = plk_matrix_row(system->space, row);
        for (size_t column = 0; column < system->width; column++) {
            PlkPolynomial *entry = plk_polynomial_new();
            for (size_t i = system->k; i-- > 0;) {
                PlkUnknown unknown;
                PlkElement sign = plk_system_entry_unknown(system, i, column, &unknown);
                plk_polynomial_append(entry,
                                      plk_field_mul(field, plk_field_neg(field, sign), received[i]),
                                      &unknown, 1);
            }
            plk_polynomial_append(entry, received[system->k + column], NULL, 0);
            g_ptr_array_add(entries, entry);
        }
    }
    return entries;
}

/* Whole columns of A, from the last: a chart relation expands along its last column, so it is
 * linear once that column is known. */
static PlkUnknown *order_unknowns(const PlkSystem *system)
{
    PlkUnknown *order = g_new0(PlkUnknown, system->k * system->width + 1);
    size_t length = 0;
    for (size_t column = system->width; column-- > 0;) {
        for (size_t row = 0; row < system->k; row++) {
            PlkUnknown position;
            plk_system_entry_unknown(system, row, column, &position);
            order[length++] = plk_system_code_unknown(system, position);
        }
    }
    return order;
}

static gboolean check_size(const PlkSystem *system, gboolean with_minors, GError **error)
{
    if (!plk_solver_check_unknowns(system->field, system->unknown_count, error))
        return FALSE;
    if (with_minors && system->r * system->width > PLK_MAX_SYSTEM_EQUATIONS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("Solving this system needs more memory than the solver may use."));
    return TRUE;
}

PlkPosed *plk_system_pose(const PlkSystem *system, gboolean unexpanded, const PlkWork *work,
                          GError **error)
{
    gboolean with_minors = unexpanded && system->form == PLK_FORM_REDUCED &&
                           system->counts[PLK_KIND_BALL] &&
                           plk_system_kind_is_whole(system, PLK_KIND_BALL);
    if (!check_size(system, with_minors, error))
        return NULL;
    GPtrArray *equations = plk_system_equations_of(
        system, with_minors ? ~(1u << PLK_KIND_BALL) : G_MAXUINT, work, error);
    if (!equations)
        return NULL;

    PlkPosed *posed = g_new0(PlkPosed, 1);
    posed->equations = equations;
    posed->polynomials = g_ptr_array_sized_new(equations->len);
    posed->inequations = g_ptr_array_new();
    for (size_t i = 0; i < equations->len; i++) {
        const PlkEquation *equation = g_ptr_array_index(equations, i);
        g_ptr_array_add(equation->is_inequation ? posed->inequations : posed->polynomials,
                        equation->polynomial);
    }
    if (with_minors)
        posed->minors = (PlkMinors){system->r, system->width, plk_system_minor_size(system),
                                    write_ball_matrix(system)};
    posed->order = order_unknowns(system);
    posed->task = (PlkSolverTask){
        .field = system->field,
        .unknown_count = system->unknown_count,
        .equations = posed->polynomials,
        .inequations = posed->inequations,
        .minors = with_minors ? &posed->minors : NULL,
        .order = posed->order,
        .order_length = system->k * system->width,
    };
    return posed;
}

void plk_posed_free(PlkPosed *posed)
{
    if (!posed)
        return;
    g_ptr_array_unref(posed->inequations);
    g_ptr_array_unref(posed->equations);
    g_ptr_array_unref(posed->polynomials);
    g_clear_pointer(&posed->minors.entries, g_ptr_array_unref);
    g_free(posed->order);
    g_free(posed);
}

double plk_reduced_seconds(const PlkPart *part, size_t m)
{
    const PlkComponent *component = part->component;
    size_t unknowns = component->k * component->width;
    size_t parity = unknowns - component->dimension;
    /* H^p is in RREF, so a row has a term for its pivot and at most one for each free unknown. */
    if (parity * (component->dimension + 1) > PLK_MAX_SYSTEM_TERMS)
        return INFINITY;

    /* The rows of R whose left block is zero are constant, and each uses up one of the rank. */
    size_t rows = 0;
    while (rows < part->space->rows && plk_matrix_pivot(part->space, rows) < component->k)
        rows++;
    PlkMinorsShape shape = {unknowns, component->dimension, rows,
                            component->width - (part->space->rows - rows), rows - MIN(m, rows)};
    return plk_minors_estimate(component->field, shape) +
           SECONDS_PER_PARITY_ENTRY * (double)parity * (double)unknowns;
}
