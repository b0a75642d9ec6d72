/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/count.h"

#include "core/base/error.h"
#include "core/system/posed.h"
#include "core/system/private.h"
#include "core/system/text.h"

/* With no more matrices A than this, the full form is solved as it stands in any case. */
#define MAX_LITERAL_MATRICES 4096

/* Where the minors would take long, as over a large field, one quadric or added equations may be
 * quick. That needs them written out, which is tried up to this many unknowns. */
#define LONG_SECONDS 0.05
#define MAX_EXPANDED_UNKNOWNS 16

typedef struct {
    const PlkSystem *system;
    const PlkCounting *counting;
    gboolean has_enough;
} Visit;

/* Whether the normalisation and exact relations leave just the lifts of matrices A, and no ball
 * equation is singled out: then the reduced form has the same solutions. */
static gboolean is_reducible(const PlkSystem *system)
{
    return !system->given && system->form == PLK_FORM_FULL &&
           plk_system_relations_are_exact(system) &&
           plk_system_kind_is_whole(system, PLK_KIND_NORMALISATION) &&
           plk_system_kind_is_whole(system, PLK_KIND_RELATION) &&
           (plk_system_kind_is_whole(system, PLK_KIND_BALL) ||
            !plk_system_count_on(system, PLK_KIND_BALL));
}

PlkSystem *plk_system_restate(const PlkSystem *system, PlkForm form, guint kinds)
{
    g_autoptr(GArray) off = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    PlkSystemChoices choices = {.form = form, .equations_off = off, .added = system->added};
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        if (!(kinds >> kind & 1))
            continue;
        if (system->counts[kind] && !plk_system_count_on(system, kind))
            choices.kinds_off |= 1u << kind;
        for (size_t i = 0; i < system->off[kind]->len; i++) {
            PlkEquationId id = {system->part->index, kind,
                                g_array_index(system->off[kind], guint64, i)};
            g_array_append_val(off, id);
        }
    }
    return plk_system_new(system->instance, system->part->index, &choices);
}

static PlkPosed *pose(const PlkSystem *system, const PlkWork *work, GError **error)
{
    const gboolean is_expanded =
        system->given ||
        (plk_reduced_seconds(system->part, system->m) > LONG_SECONDS &&
         system->unknown_count <= MAX_EXPANDED_UNKNOWNS &&
         (plk_system_count_on(system, PLK_KIND_ADDED) || system->counts[PLK_KIND_BALL] == 1));
    return plk_system_pose(system, !is_expanded, work, error);
}

static gboolean pass_on(const PlkAffine *space, gpointer data)
{
    Visit *visit = data;
    if (!visit->has_enough)
        visit->has_enough = !visit->counting->func(visit->system, space, visit->counting->data);
    return !visit->has_enough;
}

/* Whether a factor in the unknowns only scales it. Degrees count modulo q − 1, since x^q = x. */
static gboolean is_homogeneous(const PlkSystem *system, const PlkPolynomial *polynomial,
                               gboolean with_auxiliary)
{
    size_t first = 0;
    for (size_t term = 0; term < polynomial->length; term++) {
        size_t degree = 0;
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            degree += with_auxiliary ||
                      !plk_system_is_auxiliary(system, plk_polynomial_factors(polynomial, term)[i]);
        first = term ? first : degree;
        if (!degree != !first || degree % (system->field->q - 1) != first % (system->field->q - 1))
            return FALSE;
    }
    return TRUE;
}

static const PlkEquation *first_inhomogeneous(const PlkSystem *system, const GPtrArray *equations,
                                              gboolean with_auxiliary)
{
    for (guint i = 0; i < equations->len; i++) {
        const PlkEquation *equation = equations->pdata[i];
        if (!is_homogeneous(system, equation->polynomial, with_auxiliary))
            return equation;
    }
    return NULL;
}

static gboolean check_homogeneous(const PlkSystem *system, const PlkWork *work, GError **error)
{
    g_autoptr(GPtrArray) equations = plk_system_equations(system, work, error);
    if (!equations)
        return FALSE;
    const PlkEquation *fault = first_inhomogeneous(system, equations, FALSE);
    if (!fault || !first_inhomogeneous(system, equations, TRUE))
        return TRUE;
    g_autofree char *label = plk_equation_label(fault->id.kind, fault->id.index);
    /* Translators: %s is a label such as "ball equation 3". */
    return plk_fail(
        error, PLK_ERROR_INVALID,
        _("Only a homogeneous system has projective points, and %s is not homogeneous."), label);
}

/* The charts are x₁ = 1; x₁ = 0, x₂ = 1; and so on. */
static gboolean count_charts(const PlkSolverTask *whole, const GArray *counted, fmpz_t count,
                             const PlkWork *work, GError **error)
{
    g_autoptr(GPtrArray) conditions = plk_polynomial_array_new();
    g_autoptr(GPtrArray) equations = g_ptr_array_new();
    g_ptr_array_extend(equations, (GPtrArray *)whole->equations, NULL, NULL);
    PlkSolverTask task = *whole;
    task.equations = equations;
    PlkWork quiet = plk_work_quiet(work);
    gboolean solved = TRUE;
    fmpz_t in_chart;
    fmpz_init(in_chart);
    fmpz_zero(count);
    for (guint i = 0; solved && i < counted->len; i++) {
        PlkPolynomial *condition = plk_polynomial_new();
        g_ptr_array_add(conditions, condition);
        g_ptr_array_add(equations, condition);
        plk_polynomial_append(condition, 1, &g_array_index(counted, PlkUnknown, i), 1);
        plk_polynomial_append(condition, plk_field_neg(task.field, 1), NULL, 0);
        solved = plk_solver_run(&task, in_chart, &quiet, error);
        fmpz_add(count, count, in_chart);
        condition->length = 1;
    }
    fmpz_clear(in_chart);
    return solved;
}

static gboolean run(const PlkSystem *system, PlkSolverTask task, const PlkCounting *counting,
                    fmpz_t count, const PlkWork *work, GError **error)
{
    Visit visit = {system, counting, FALSE};
    g_autoptr(GArray) counted = g_array_new(FALSE, FALSE, sizeof(PlkUnknown));
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        if (!plk_system_is_auxiliary(system, unknown))
            g_array_append_val(counted, unknown);
    if (counted->len < system->unknown_count) {
        task.project = TRUE;
        task.order = (const PlkUnknown *)counted->data;
        task.order_length = counted->len;
    }
    task.visit = counting->func ? pass_on : NULL;
    task.data = &visit;
    task.ways_off = counting->ways_off;
    task.statistics = counting->statistics;
    return (counting->is_projective ? count_charts(&task, counted, count, work, error)
                                    : plk_solver_run(&task, count, work, error)) &&
           plk_work_check(work, error);
}

gboolean plk_system_count_solutions(const PlkSystem *stated, const PlkCounting *counting,
                                    fmpz_t count, const PlkWork *work, GError **error)
{
    if (counting->is_projective && !check_homogeneous(stated, work, error))
        return FALSE;
    g_autoptr(PlkSystem) system = NULL;
    g_autoptr(PlkPosed) posed = NULL;
    g_autoptr(GError) reduced_error = NULL;
    if (is_reducible(stated) &&
        plk_count_power(stated->field->q, stated->k * stated->width) > MAX_LITERAL_MATRICES) {
        system =
            plk_system_restate(stated, PLK_FORM_REDUCED,
                               1u << PLK_KIND_PARITY | 1u << PLK_KIND_BALL | 1u << PLK_KIND_ADDED);
        posed = pose(system, work, &reduced_error);
    }
    if (!posed) {
        /* An added equation may be too long only in the reduced form. */
        plk_system_unref(system);
        system = plk_system_ref(stated);
        posed = pose(system, work, reduced_error ? NULL : error);
    }
    if (!posed) {
        if (reduced_error)
            g_propagate_error(error, g_steal_pointer(&reduced_error));
        return FALSE;
    }
    return run(system, posed->task, counting, count, work, error);
}
