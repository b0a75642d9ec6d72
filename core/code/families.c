#include "core/code/families.h"

#include "core/base/error.h"
#include "core/code/gabidulin.h"

typedef gboolean (*FamilyBuilder)(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                                  GError **error);

static gboolean append(PlkCode *code, PlkComponent *component)
{
    if (!component)
        return FALSE;
    code->components = g_renew(PlkComponent *, code->components, code->component_count + 1);
    code->components[code->component_count++] = component;
    return TRUE;
}

/* A component of k × width matrices, transposed where it is too narrow for k points. The twist is
 * taken from `twisted`, unless that is NULL. */
static gboolean append_gabidulin(PlkCode *code, size_t width, const PlkPointsSpec *given,
                                 const PlkCodeSpec *twisted, PlkPointsSpec *used,
                                 const PlkWork *work, GError **error)
{
    size_t k = code->spec.k;
    PlkGabidulinSpec spec = {
        .degree = MAX(k, width),
        .length = MIN(k, width),
        .delta = code->spec.delta,
        .points = given,
        .step = twisted ? twisted->step : 1,
        .twist = twisted ? twisted->twist : 0,
        .eta = twisted ? twisted->eta : NULL,
    };
    PlkGabidulin *gabidulin = plk_gabidulin_new(code->field, &spec, work, error);
    if (!gabidulin)
        return FALSE;
    *used = plk_gabidulin_points(gabidulin);
    return append(code, plk_component_new_gabidulin(gabidulin, width < k, code->spec.n - k - width,
                                                    work, error));
}

static gboolean build_gabidulin(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                                GError **error)
{
    return append_gabidulin(code, spec->n - spec->k, &spec->first, NULL, &code->spec.first, work,
                            error);
}

static gboolean build_twisted(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                              GError **error)
{
    size_t width = spec->n - spec->k;
    code->spec.step = spec->step;
    code->spec.twist = spec->twist;
    code->spec.eta = spec->eta ? plk_matrix_copy(spec->eta) : plk_matrix_new(1, width);
    return append_gabidulin(code, width, &spec->first, spec, &code->spec.first, work, error);
}

static gboolean build_linear(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                             GError **error)
{
    size_t width = spec->n - spec->k;
    if (!spec->basis)
        return plk_fail(error, PLK_ERROR_INVALID, _("A linear code needs a basis."));
    if (spec->basis->rows && spec->basis->columns != spec->k * width)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Each matrix of the basis must be of size k × (n − k) = %zu × %zu."),
                        spec->k, width);
    if (!plk_matrix_check_entries(spec->basis, spec->q, _("Basis (a row for each matrix)"), error))
        return FALSE;
    code->spec.basis = plk_matrix_block(spec->basis, 0, 0, spec->basis->rows, spec->k * width);
    return append(code, plk_component_new_span(code->field, spec->k, width, 0, code->spec.basis,
                                               work, error));
}

static gboolean build_union(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                            GError **error)
{
    static const PlkPointsSpec defaults = {0};
    size_t shift = code->spec.shift = spec->shift ? spec->shift : spec->delta;
    size_t later_count = (spec->n - spec->k) / shift;
    if (spec->later_count > later_count)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("More components are described than the union has: their number is %zu."),
                        later_count + 1);
    code->spec.later = g_new0(PlkPointsSpec, later_count);
    if (!build_gabidulin(code, spec, work, error))
        return FALSE;

    for (size_t i = 0; i < later_count; i++) {
        size_t offset = (i + 1) * shift;
        size_t width = spec->n - spec->k - offset;
        gboolean built = FALSE;
        if (width >= spec->delta) {
            built =
                append_gabidulin(code, width, i < spec->later_count ? &spec->later[i] : &defaults,
                                 NULL, &code->spec.later[code->spec.later_count++], work, error);
        } else {
            g_autoptr(PlkMatrix) none = plk_matrix_new(0, spec->k * width);
            built = append(code, plk_component_new_span(code->field, spec->k, width, offset, none,
                                                        work, error));
        }
        if (!built) {
            g_prefix_error(error, _("In the component that starts at column %zu: "), offset + 1);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean plk_family_build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                          GError **error)
{
    static const FamilyBuilder builders[PLK_FAMILY_COUNT] = {
        [PLK_FAMILY_GABIDULIN] = build_gabidulin,
        [PLK_FAMILY_TWISTED] = build_twisted,
        [PLK_FAMILY_LINEAR] = build_linear,
        [PLK_FAMILY_UNION] = build_union,
    };
    return builders[spec->family](code, spec, work, error);
}
