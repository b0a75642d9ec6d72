/* One equation by its index, and all of them. */
#include "core/base/error.h"
#include "core/space/subspace.h"
#include "core/system/parse.h"
#include "core/system/private.h"
#include "core/system/text.h"

void plk_equation_free(PlkEquation *equation)
{
    if (!equation)
        return;
    plk_polynomial_free(equation->polynomial);
    g_free(equation);
}

gboolean plk_system_check_index(const PlkSystem *system, PlkKind kind, guint64 index,
                                GError **error)
{
    if (index < system->counts[kind])
        return plk_system_check_numbered(system, error);
    /* Translators: %s is a title such as "Ball". */
    return plk_fail(error, PLK_ERROR_INVALID, _("The system has no equation %zu of the kind “%s”."),
                    (size_t)index + 1, plk_kind_title(kind));
}

static void write_normalisation(const PlkSystem *system, PlkPolynomial *polynomial)
{
    const PlkUnknown pivots = plk_system_pivot_unknown(system);
    plk_polynomial_append(polynomial, 1, &pivots, 1);
    plk_polynomial_append(polynomial, plk_field_neg(system->field, 1), NULL, 0);
}

static void write_parity(const PlkSystem *system, size_t max_terms, PlkEquation *equation)
{
    size_t length = system->k * system->width;
    g_autofree PlkElement *row = g_new0(PlkElement, length);
    plk_component_parity_row(system->part->component, equation->id.index, row);
    for (size_t position = 0; position < length; position++) {
        if (row[position] && equation->length++ < max_terms) {
            PlkUnknown unknown = plk_system_code_unknown(system, position);
            plk_polynomial_append(
                equation->polynomial,
                plk_field_mul(system->field, row[position], plk_system_code_sign(system, position)),
                &unknown, 1);
        }
    }
    /* A bare part is moved so that its matrices form a linear space. */
    PlkElement value =
        system->instance ? plk_component_parity_value(system->part->component, row) : 0;
    if (value && equation->length++ < max_terms) {
        gboolean is_full = system->form == PLK_FORM_FULL;
        PlkUnknown pivots = is_full ? plk_system_pivot_unknown(system) : 0;
        plk_polynomial_append(equation->polynomial, plk_field_neg(system->field, value), &pivots,
                              is_full);
    }
}

static gboolean write_added(const PlkSystem *system, PlkEquation *equation, GError **error)
{
    const char *text = g_ptr_array_index(system->added, equation->id.index);
    PlkPolynomial *polynomial =
        plk_system_parse_relation(system, text, &equation->is_inequation, NULL, error);
    if (!polynomial) {
        g_prefix_error(error, _("Added equation %zu: "), (size_t)equation->id.index + 1);
        return FALSE;
    }
    plk_polynomial_free(equation->polynomial);
    equation->polynomial = polynomial;
    return TRUE;
}

static gboolean write_minor(const PlkSystem *system, size_t max_terms, PlkEquation *equation,
                            GError **error)
{
    g_auto(PlkMinor) minor = {0};
    if (!plk_minor_init(&minor, system, equation->id.index, error))
        return FALSE;
    plk_minor_write(system, &minor, max_terms, equation);
    return TRUE;
}

static gboolean write_terms(const PlkSystem *system, size_t max_terms, PlkEquation *equation,
                            GError **error)
{
    PlkKind kind = equation->id.kind;
    if (kind == PLK_KIND_ADDED)
        return write_added(system, equation, error);
    if (kind == PLK_KIND_BALL && system->form == PLK_FORM_REDUCED)
        return write_minor(system, max_terms, equation, error);
    if (kind == PLK_KIND_NORMALISATION)
        write_normalisation(system, equation->polynomial);
    else if (kind == PLK_KIND_GIVEN)
        plk_polynomial_append_multiple(system->field, equation->polynomial,
                                       system->section->polynomials->pdata[equation->id.index], 1);
    else if (kind == PLK_KIND_PARITY)
        write_parity(system, max_terms, equation);
    else if (kind == PLK_KIND_BALL)
        plk_ball_write(system, max_terms, equation);
    else
        plk_relation_write(system, max_terms, equation);
    return TRUE;
}

PlkEquation *plk_system_equation(const PlkSystem *system, PlkKind kind, guint64 index,
                                 size_t max_terms, GError **error)
{
    if (!plk_system_check_index(system, kind, index, error))
        return NULL;
    g_autoptr(PlkEquation) equation = g_new0(PlkEquation, 1);
    equation->id = (PlkEquationId){system->index, kind, index};
    equation->polynomial = plk_polynomial_new();
    equation->length_is_exact = TRUE;
    equation->is_inequation =
        kind == PLK_KIND_GIVEN && plk_system_printed(system, index)->is_inequation;

    /* Terms of a minor have up to k factors, so fewer of them fill the same memory. */
    size_t degree = system->form == PLK_FORM_REDUCED && kind == PLK_KIND_BALL
                        ? MIN(plk_system_minor_size(system), system->k)
                        : 1;
    size_t limit = PLK_MAX_EQUATION_TERMS / MAX(degree / 2, 1);
    if (!write_terms(system, MIN(max_terms, limit), equation, error))
        return NULL;

    PlkPolynomial *polynomial = equation->polynomial;
    plk_polynomial_tidy(system->field, polynomial);
    equation->length = MAX(equation->length, polynomial->length);
    polynomial->length = MIN(polynomial->length, max_terms);
    equation->cut = polynomial->length < equation->length;
    if (equation->cut && max_terms > limit) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("An equation has more than %zu terms, too many to write out."), limit);
        return NULL;
    }
    return g_steal_pointer(&equation);
}

static gboolean check_equation_count(const PlkSystem *system, guint kinds, GError **error)
{
    guint64 total = 0;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        if (kinds >> kind & 1)
            total = plk_count_add(total, plk_system_count_on(system, kind));
    if (total <= PLK_MAX_SYSTEM_EQUATIONS)
        return plk_system_check_numbered(system, error);
    return plk_fail(error, PLK_ERROR_LIMIT,
                    _("The system has more than %u equations, too many to write out."),
                    PLK_MAX_SYSTEM_EQUATIONS);
}

static gboolean append_kind(const PlkSystem *system, PlkKind kind, GPtrArray *equations,
                            size_t *terms, const PlkWork *work, GError **error)
{
    for (guint64 index = 0; index < system->counts[kind]; index++) {
        if (!plk_system_is_on(system, kind, index))
            continue;
        if (!plk_work_check(work, error))
            return FALSE;
        PlkEquation *equation = plk_system_equation(system, kind, index, PLK_ALL_TERMS, error);
        if (!equation)
            return FALSE;
        g_ptr_array_add(equations, equation);
        *terms += MAX(equation->polynomial->length, equation->polynomial->factor_count / 4);
        if (*terms > PLK_MAX_SYSTEM_TERMS)
            return plk_fail(error, PLK_ERROR_LIMIT,
                            _("The system has more than %u terms, too many to write out."),
                            PLK_MAX_SYSTEM_TERMS);
    }
    return TRUE;
}

GPtrArray *plk_system_equations_of(const PlkSystem *system, guint kinds, const PlkWork *work,
                                   GError **error)
{
    if (!check_equation_count(system, kinds, error))
        return NULL;
    g_autoptr(GPtrArray) equations =
        g_ptr_array_new_with_free_func((GDestroyNotify)plk_equation_free);
    size_t terms = 0;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        if ((kinds >> kind & 1) && plk_system_count_on(system, kind) &&
            !append_kind(system, kind, equations, &terms, work, error))
            return NULL;
    return g_steal_pointer(&equations);
}

GPtrArray *plk_system_equations(const PlkSystem *system, const PlkWork *work, GError **error)
{
    return plk_system_equations_of(system, G_MAXUINT, work, error);
}

static gboolean ball_uses(const PlkSystem *system, guint64 index, PlkUnknown unknown)
{
    if (system->form == PLK_FORM_REDUCED) {
        g_auto(PlkMinor) minor = {0};
        return plk_minor_init(&minor, system, index, NULL) &&
               plk_minor_uses(system, &minor, unknown);
    }
    g_autoptr(PlkOrigin) origin = plk_system_origin(system, PLK_KIND_BALL, index);
    g_autoptr(PlkMatrix) minor = plk_system_ball_minor(system, origin, unknown);
    return plk_matrix_determinant(system->field, minor) != 0;
}

gboolean plk_system_uses(const PlkSystem *system, PlkKind kind, guint64 index, PlkUnknown unknown)
{
    if (unknown >= system->unknown_count || !plk_system_check_index(system, kind, index, NULL))
        return FALSE;
    if (kind == PLK_KIND_BALL)
        return ball_uses(system, index, unknown);
    if (kind == PLK_KIND_RELATION && system->relations == PLK_RELATIONS_SHUFFLE)
        return plk_shuffle_uses(system, index, unknown);
    g_autoptr(PlkEquation) equation = plk_system_equation(system, kind, index, PLK_ALL_TERMS, NULL);
    return equation && plk_polynomial_uses(equation->polynomial, unknown);
}
