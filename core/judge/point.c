#include "core/judge/point.h"

#include <string.h>

#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

/* Up to this k, a shuffle relation is short enough to add up at a subspace. */
#define MAX_SUMMED_SHUFFLE_K 7

struct PlkPoint {
    PlkInstance *instance; /* NULL for free unknowns, which have only `named` */
    PlkMatrix *subspace;
    PlkElement *values; /* of the coordinates that avoid `offset` columns; NULL for a subspace */
    size_t offset;
    PlkElement scale; /* its coordinates are this multiple of those of `subspace` */
    PlkVerdict verdict;
    size_t distance;
    size_t component;   /* of a codeword, */
    PlkMatrix *message; /* and its message */
    PlkMatrix *named;   /* a row of values for the unknowns of a system that goes by names */
};

static PlkVerdict judge(PlkPoint *point, PlkElement scale)
{
    const PlkInstance *instance = point->instance;
    if (!point->subspace)
        return PLK_VERDICT_NOT_A_SUBSPACE;
    point->distance = plk_subspace_distance(instance->field, point->subspace, instance->space);
    point->message = plk_code_message(instance->code, point->subspace, &point->component);
    if (!point->message)
        return PLK_VERDICT_NOT_A_CODEWORD;
    if (point->distance > instance->problem->radius)
        return PLK_VERDICT_OUTSIDE_BALL;
    return scale == 1 ? PLK_VERDICT_LISTED : PLK_VERDICT_UNSCALED;
}

/* Takes the subspace. */
static PlkPoint *point_new(const PlkInstance *instance, PlkMatrix *subspace, PlkElement scale)
{
    PlkPoint *point = g_atomic_rc_box_new0(PlkPoint);
    point->instance = plk_instance_ref(instance);
    point->subspace = subspace;
    point->scale = scale;
    point->verdict = judge(point, scale);
    return point;
}

static PlkPoint *point_from_values(const PlkInstance *instance, size_t offset,
                                   const PlkElement *values, size_t length)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    g_autoptr(PlkMatrix) own =
        plk_subspace_from_coordinates(instance->field, spec->n - offset, spec->k, values);
    PlkMatrix *subspace = own ? plk_matrix_new(spec->k, spec->n) : NULL;
    for (size_t row = 0; own && row < spec->k; row++)
        memcpy(plk_matrix_row(subspace, row) + offset, plk_matrix_row(own, row),
               own->columns * sizeof(PlkElement));
    PlkElement scale = 0;
    for (size_t i = 0; i < length && !scale; i++)
        scale = values[i];

    PlkPoint *point = point_new(instance, subspace, scale);
    point->values = g_memdup2(values, length * sizeof *values);
    point->offset = offset;
    return point;
}

PlkPoint *plk_point_new_subspace(const PlkInstance *instance, const PlkMatrix *rows, GError **error)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    if (rows->columns != spec->n) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The number of columns is %zu, but n is %zu."), rows->columns, spec->n);
        return NULL;
    }
    if (!plk_matrix_check_entries(rows, spec->q, _("Subspace"), error))
        return NULL;
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(instance->field, rows);
    if (rref->rows != spec->k) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The rows span a space of dimension %zu, but k is %zu."), rref->rows,
                    spec->k);
        return NULL;
    }
    return point_new(instance, g_steal_pointer(&rref), 1);
}

PlkPoint *plk_point_new_coordinates(const PlkInstance *instance, const PlkElement *values,
                                    size_t length, GError **error)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    if (length != plk_binomial(spec->n, spec->k)) {
        fmpz_t count;
        fmpz_init(count);
        fmpz_bin_uiui(count, spec->n, spec->k);
        g_autofree char *needed = plk_count_short_text(count);
        fmpz_clear(count);
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The number of values is %zu, but the number of coordinates is %s."), length,
                    needed);
        return NULL;
    }
    for (size_t i = 0; i < length; i++) {
        if (values[i] >= spec->q) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                        _("Coordinate %zu is %u, but the elements of the field go from 0 to %u."),
                        i + 1, values[i], spec->q - 1);
            return NULL;
        }
    }
    return point_from_values(instance, 0, values, length);
}

/* With parity equations off, A may have entries left of a pivot: then the rows are no RREF. */
static PlkPoint *point_from_entries(const PlkSystem *system, const PlkElement *values)
{
    const PlkField *field = system->field;
    size_t pivots[PLK_MAX_K];
    g_autoptr(PlkMatrix) rows = plk_matrix_new(system->k, system->offset + system->n);
    for (size_t row = 0; row < system->k; row++) {
        pivots[row] = system->offset + system->cell[row];
        plk_matrix_set(rows, row, pivots[row], 1);
        for (size_t column = 0; column < system->width; column++) {
            PlkUnknown unknown = 0;
            PlkElement sign = plk_system_entry_unknown(system, row, column, &unknown);
            plk_matrix_set(rows, row, system->offset + system->cell[system->k + column],
                           plk_field_mul(field, sign, values[unknown]));
        }
    }
    PlkMatrix *rref = plk_matrix_rref(field, rows);
    return point_new(system->instance, rref,
                     plk_field_inv(field, plk_coordinate(field, rref, pivots)));
}

static PlkPoint *point_from_coordinates(const PlkSystem *system, const PlkElement *values)
{
    PlkPoint *point =
        system->form == PLK_FORM_REDUCED
            ? point_from_entries(system, values)
            : point_from_values(system->instance, system->offset, values, system->unknown_count);
    /* With equations off, another component's codeword can solve this one's system. */
    if (point->verdict > PLK_VERDICT_NOT_A_CODEWORD &&
        !plk_system_covers(system, system->instance->code->components[point->component]))
        point->verdict = PLK_VERDICT_NOT_A_CODEWORD;
    return point;
}

static PlkPoint *point_from_model(const PlkSystem *system, const PlkElement *values)
{
    const PlkGivenSection *model = system->section->model;
    g_autofree PlkElement *meant = g_new0(PlkElement, model->unknown_count + 1);
    if (model->implies_normalisation)
        meant[model->pivots] = 1;
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        PlkUnknown meaning = system->section->meanings[unknown];
        if (!plk_system_is_auxiliary(system, unknown))
            meant[meaning] = plk_field_mul(system->field, model->signs[meaning], values[unknown]);
    }
    if (system->model)
        return point_from_coordinates(system->model, meant);
    const PlkComponent *component = system->part->component;
    g_autoptr(PlkMatrix) message =
        plk_matrix_new_from(component->message_rows, component->message_columns, meant);
    g_autoptr(PlkMatrix) a = plk_component_encode(component, message);
    return point_new(system->instance, plk_component_lift(component, a), 1);
}

PlkPoint *plk_point_new_assignment(const PlkSystem *system, const PlkElement *values)
{
    if (plk_system_has_coordinates(system))
        return point_from_coordinates(system, values);
    PlkPoint *point = NULL;
    if (plk_system_has_code(system)) {
        point = point_from_model(system, values);
    } else {
        point = g_atomic_rc_box_new0(PlkPoint);
        point->verdict = PLK_VERDICT_FREE;
    }
    point->named = plk_matrix_new_from(1, system->unknown_count, values);
    return point;
}

PlkPoint *plk_point_ref(const PlkPoint *point)
{
    return g_atomic_rc_box_acquire((PlkPoint *)point);
}

static void point_clear(gpointer data)
{
    PlkPoint *point = data;
    g_clear_pointer(&point->instance, plk_instance_unref);
    plk_matrix_free(point->subspace);
    plk_matrix_free(point->message);
    plk_matrix_free(point->named);
    g_free(point->values);
}

void plk_point_unref(PlkPoint *point)
{
    if (point)
        g_atomic_rc_box_release_full(point, point_clear);
}

PlkElement plk_point_coordinate(const PlkPoint *point, const size_t *subset)
{
    if (!point->instance)
        return 0;
    const PlkField *field = point->instance->field;
    const PlkCodeSpec *spec = &point->instance->code->spec;
    if (!point->values)
        return plk_field_mul(field, point->scale, plk_coordinate(field, point->subspace, subset));
    if (subset[0] < point->offset)
        return 0;
    size_t own[PLK_MAX_K];
    for (size_t i = 0; i < spec->k; i++)
        own[i] = subset[i] - point->offset;
    return point->values[plk_subset_rank(own, spec->n - point->offset, spec->k)];
}

static PlkElement coordinate_value(const PlkPoint *point, const PlkSystem *system,
                                   PlkUnknown unknown)
{
    if (point->instance && point->values && system->form == PLK_FORM_FULL &&
        system->offset == point->offset)
        return point->values[unknown];
    size_t subset[PLK_MAX_K];
    plk_system_unknown_subset(system, unknown, subset);
    return plk_point_coordinate(point, subset);
}

PlkElement plk_point_value(const PlkPoint *point, const PlkSystem *system, PlkUnknown unknown)
{
    if (plk_system_has_coordinates(system))
        return coordinate_value(point, system, unknown);
    if (point->named)
        return unknown < point->named->columns ? point->named->entries[unknown] : 0;
    if (!plk_system_has_code(system) || plk_system_is_auxiliary(system, unknown))
        return 0;
    PlkUnknown meaning = system->section->meanings[unknown];
    if (system->model)
        return plk_field_mul(system->field, system->model->section->signs[meaning],
                             coordinate_value(point, system->model, meaning));
    return point->message && point->component == system->part->index
               ? point->message->entries[meaning]
               : 0;
}

PlkElement *plk_subspace_values(const PlkSystem *system, const PlkMatrix *rref)
{
    g_autoptr(PlkPoint) point = point_new(system->instance, plk_matrix_share(rref), 1);
    PlkElement *values = g_new0(PlkElement, system->unknown_count + 1);
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        values[unknown] = plk_point_value(point, system, unknown);
    return values;
}

const PlkMatrix *plk_point_subspace(const PlkPoint *point)
{
    return point->subspace;
}

PlkVerdict plk_point_verdict(const PlkPoint *point)
{
    return point->verdict;
}

size_t plk_point_distance(const PlkPoint *point)
{
    return point->distance;
}

const char *plk_verdict_name(PlkVerdict verdict)
{
    static const char *const names[PLK_VERDICT_COUNT] = {
        "not-a-subspace", "not-a-codeword", "outside-the-ball", "unscaled", "listed", "free",
    };
    return names[verdict];
}

const char *plk_verdict_text(PlkVerdict verdict)
{
    static const char *const texts[PLK_VERDICT_COUNT] = {
        N_("not a subspace"),   N_("not a codeword"),
        N_("outside the ball"), N_("a multiple of a listed codeword"),
        N_("in the list"),      N_("a solution"),
    };
    return _(texts[verdict]);
}

/* By Cauchy–Binet, the sum over all x_J is the minor of U·T⁻¹ on the columns I. */
static PlkElement ball_residue(const PlkSystem *system, guint64 index, const PlkMatrix *subspace)
{
    size_t columns[PLK_MAX_K];
    plk_ball_subset(system, index, columns);
    g_autoptr(PlkMatrix) inverse = plk_matrix_new(subspace->columns, system->k);
    for (size_t row = 0; row < system->n; row++)
        for (size_t i = 0; i < system->k; i++)
            plk_matrix_set(inverse, system->offset + row, i,
                           plk_system_inverse_entry(system, row, columns[i]));
    g_autoptr(PlkMatrix) product = plk_matrix_multiply(system->field, subspace, inverse);
    return plk_matrix_determinant(system->field, product);
}

static gboolean minor_residue(const PlkSystem *system, guint64 index, const PlkPoint *point,
                              PlkElement *residue, GError **error)
{
    const PlkField *field = system->field;
    g_auto(PlkMinor) minor = {0};
    if (!plk_minor_init(&minor, system, index, error))
        return FALSE;
    size_t size = minor.constant->rows;
    g_autoptr(PlkMatrix) a = plk_matrix_new(system->k, size);
    for (size_t row = 0; row < system->k; row++) {
        for (size_t i = 0; i < size; i++) {
            PlkUnknown unknown;
            PlkElement sign = plk_system_entry_unknown(system, row, minor.columns[i], &unknown);
            plk_matrix_set(a, row, i,
                           plk_field_mul(field, sign, plk_point_value(point, system, unknown)));
        }
    }
    g_autoptr(PlkMatrix) sum = plk_matrix_multiply(field, minor.linear, a);
    for (size_t i = 0; i < size * size; i++)
        sum->entries[i] = plk_field_add(field, sum->entries[i], minor.constant->entries[i]);
    *residue = plk_matrix_determinant(field, sum);
    return TRUE;
}

static PlkElement evaluate(const PlkSystem *system, const PlkPolynomial *polynomial,
                           const PlkPoint *point)
{
    PlkElement sum = 0;
    for (size_t i = 0; i < polynomial->length; i++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, i);
        PlkElement product = polynomial->terms[i].coefficient;
        for (size_t j = 0; j < polynomial->terms[i].degree && product; j++)
            product =
                plk_field_mul(system->field, product, plk_point_value(point, system, factors[j]));
        sum = plk_field_add(system->field, sum, product);
    }
    return sum;
}

gboolean plk_system_residue(const PlkSystem *system, PlkKind kind, guint64 index,
                            const PlkPoint *point, PlkElement *residue, GError **error)
{
    if (!plk_system_check_index(system, kind, index, error))
        return FALSE;
    if (kind == PLK_KIND_BALL && system->form == PLK_FORM_REDUCED)
        return minor_residue(system, index, point, residue, error);
    if (kind == PLK_KIND_BALL && !point->values) {
        *residue = plk_field_mul(system->field, point->scale,
                                 ball_residue(system, index, point->subspace));
        return TRUE;
    }
    if (kind == PLK_KIND_RELATION && system->relations == PLK_RELATIONS_SHUFFLE &&
        point->subspace && system->k > MAX_SUMMED_SHUFFLE_K) {
        /* The sum is the Laplace expansion of a determinant with k − 1 repeated rows. */
        *residue = 0;
        return TRUE;
    }
    g_autoptr(PlkEquation) equation =
        plk_system_equation(system, kind, index, PLK_ALL_TERMS, error);
    if (!equation)
        return FALSE;
    *residue = evaluate(system, equation->polynomial, point);
    if (equation->is_inequation)
        *residue = !*residue;
    return TRUE;
}
