/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/gabidulin.h"

#include "core/base/error.h"
#include "core/code/family.h"

static PlkShape modulus_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){1, spec->n - spec->k + 1};
}

const PlkFamilyKey plk_modulus_key = {
    .name = "code.modulus",
    .kind = PLK_KEY_MODULUS,
    .place = PLK_PLACE(first.modulus),
    .title = N_("Modulus"),
    .hint = N_("Defines α: monic and irreducible, of degree n − k"),
    .help = N_("modulus of the extension, as in \"x^3 + x + 1\""),
    .shape = modulus_shape,
};

static PlkShape points_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){spec->k, spec->n - spec->k};
}

const PlkFamilyKey plk_points_key = {
    .name = "code.points",
    .kind = PLK_KEY_ELEMENTS,
    .place = PLK_PLACE(first.points),
    .title = N_("Points"),
    .hint = N_("k independent polynomials in α, or x, parted by “;”"),
    .help = N_("evaluation points, as in \"1, α, α^2\""),
    .shape = points_shape,
};

gboolean plk_code_add_gabidulin(PlkCode *code, size_t width, const PlkPointsSpec *given,
                                const PlkCodeSpec *twisted, PlkPointsSpec *used,
                                const PlkWork *work, GError **error)
{
    static const PlkPointsSpec defaults = {0};
    size_t k = code->spec.k;
    PlkGabidulinSpec spec = {
        .degree = MAX(k, width),
        .length = MIN(k, width),
        .delta = code->spec.delta,
        .points = given ? given : &defaults,
        .step = twisted ? twisted->step : 1,
        .twist = twisted ? twisted->twist : 0,
        .eta = twisted ? twisted->eta : NULL,
    };
    PlkGabidulin *gabidulin = plk_gabidulin_new(code->field, &spec, work, error);
    if (!gabidulin)
        return FALSE;
    if (used)
        *used = plk_gabidulin_points(gabidulin);

    /* A code of maximum rank distance has two words at that distance. */
    code->distance = 2 * spec.delta;
    code->distance_is_exact = TRUE;
    return plk_code_add(code, plk_component_new_gabidulin(gabidulin, width < k,
                                                          code->spec.n - k - width, work, error));
}

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    return plk_code_add_gabidulin(code, spec->n - spec->k, &spec->first, NULL, &code->spec.first,
                                  work, error);
}

static void describe(const PlkCode *code, PlkFactFunc fact)
{
    plk_polynomial_fact(fact, _("Modulus"), code, code->spec.first.modulus, "α");
}

const PlkFamilyClass plk_gabidulin_family = {
    .title = N_("Lifted Gabidulin code"),
    .keys = (const PlkFamilyKey *const[]){&plk_modulus_key, &plk_points_key, NULL},
    .build = build,
    .describe = describe,
};
