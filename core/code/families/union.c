/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lifted Gabidulin codes, each with `shift` more zero columns than the one before. */

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"

static size_t shift_of(const PlkCodeSpec *spec)
{
    return spec->shift ? spec->shift : spec->delta;
}

static gboolean later_shape(const PlkCodeSpec *spec, size_t index, PlkShape *shape)
{
    size_t shift = shift_of(spec);
    if (!shift || spec->n < spec->k + spec->delta ||
        index >= (spec->n - spec->k - spec->delta) / shift)
        return FALSE;
    size_t width = spec->n - spec->k - (index + 1) * shift;
    *shape = (PlkShape){MIN(spec->k, width), MAX(spec->k, width)};
    return TRUE;
}

static const PlkFamilyKey shift_key = {
    .name = "code.shift",
    .kind = PLK_KEY_NUMBER,
    .place = PLK_PLACE(shift),
    .title = N_("Shift"),
    .hint = N_("How many more zero columns each component has: at least δ"),
    .help = N_("shift between the components of a union"),
    .least = 1,
};

static const PlkFamilyKey later_key = {
    .name = "code.later_components",
    .kind = PLK_KEY_COMPONENTS,
    .place = PLK_PLACE(later),
    .points_shape = later_shape,
};

static gboolean check_sizes(const PlkCodeSpec *spec, GError **error)
{
    size_t shift = shift_of(spec);
    if (shift < spec->delta)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The shift of a union must be at least δ = %zu, but it is %zu."),
                        spec->delta, shift);
    if ((spec->n - spec->k) / shift >= PLK_MAX_COMPONENTS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The union is beyond the limit of %u components. Choose a larger shift."),
                        PLK_MAX_COMPONENTS);
    return TRUE;
}

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    size_t shift = code->spec.shift = shift_of(spec);
    size_t later_count = (spec->n - spec->k) / shift;
    if (spec->later_count > later_count)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("More components are described than the union has: their number is %zu."),
                        later_count + 1);
    if (!plk_gabidulin_family.build(code, spec, work, error))
        return FALSE;

    for (size_t i = 0; i < later_count; i++) {
        size_t offset = (i + 1) * shift;
        size_t width = spec->n - spec->k - offset;
        gboolean built = FALSE;
        if (width >= spec->delta) {
            plk_code_spec_set_later_count(&code->spec, i + 1);
            built =
                plk_code_add_gabidulin(code, width, i < spec->later_count ? &spec->later[i] : NULL,
                                       NULL, &code->spec.later[i], work, error);
        } else {
            g_autoptr(PlkMatrix) none = plk_matrix_new(0, spec->k * width);
            built = plk_code_add(code, plk_component_new_span(code->field, spec->k, width, offset,
                                                              none, work, error));
        }
        if (!built) {
            g_prefix_error(error, _("In the component that starts at column %zu: "), offset + 1);
            return FALSE;
        }
    }
    return TRUE;
}

static void resize(PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    if (spec->shift < spec->delta)
        plk_key_reset(&shift_key, spec);
}

static void describe(const PlkCode *code, PlkFactFunc fact)
{
    plk_gabidulin_family.describe(code, fact);
}

const PlkFamilyClass plk_union_family = {
    .title = N_("Union of lifted codes"),
    .keys = (const PlkFamilyKey *const[]){&plk_modulus_key, &plk_points_key, &shift_key, &later_key,
                                          NULL},
    .check_sizes = check_sizes,
    .build = build,
    .resize = resize,
    .describe = describe,
};
