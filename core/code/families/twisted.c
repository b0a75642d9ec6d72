/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sheekey's twisted Gabidulin codes; with η = 0, the generalised ones. */

#include "core/base/error.h"
#include "core/code/family.h"

#include <flint/ulong_extras.h>

static const PlkFamilyKey step_key = {
    .name = "code.step",
    .kind = PLK_KEY_NUMBER,
    .place = PLK_PLACE(step),
    .title = N_("Step s"),
    .hint = N_("Coprime to n − k"),
    .help = N_("step s of a twisted code"),
    .value = "S",
    .standard = 1,
};

static PlkShape eta_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){1, spec->n - spec->k};
}

static const PlkFamilyKey eta_key = {
    .name = "code.eta",
    .kind = PLK_KEY_ELEMENT,
    .place = PLK_PLACE(eta),
    .title = N_("Factor η"),
    .hint = N_("A polynomial in α, or x; 0 gives the generalised Gabidulin code"),
    .help = N_("η of a twisted code"),
    .shape = eta_shape,
};

static const PlkFamilyKey twist_key = {
    .name = "code.twist",
    .kind = PLK_KEY_NUMBER,
    .place = PLK_PLACE(twist),
    .title = N_("Twist h"),
    .hint = N_("The twist raises a₀ to the power q^h"),
    .help = N_("twist h of a twisted code"),
    .value = "H",
};

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    size_t width = spec->n - spec->k;
    code->spec.step = spec->step;
    code->spec.twist = spec->twist;
    code->spec.eta = spec->eta ? plk_matrix_share(spec->eta) : plk_matrix_new(1, width);
    return plk_code_add_gabidulin(code, width, &spec->first, spec, &code->spec.first, work, error);
}

/* The norm of η must not be (−1)^(ℓK). */
static size_t forbidden_sign(const PlkCodeSpec *spec)
{
    return spec->q % 2 ? (spec->n - spec->k) * (spec->k - spec->delta + 1) % 2 : 0;
}

static void resize(PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    if (n_gcd(spec->step, spec->n - spec->k) != 1)
        plk_key_reset(&step_key, spec);
    if (old && forbidden_sign(spec) != forbidden_sign(old))
        plk_key_reset(&eta_key, spec);
}

static void describe(const PlkCode *code, PlkFactFunc fact)
{
    g_autofree char *twist = g_strdup_printf("s = %zu, h = %zu", code->spec.step, code->spec.twist);
    plk_gabidulin_family.describe(code, fact);
    fact(_("Twist"), twist);
    plk_polynomial_fact(fact, "η", code, code->spec.eta, "α");
    fact(NULL, _("G and H are those of the code before the twist.\n"));
}

const PlkFamilyClass plk_twisted_family = {
    .title = N_("Twisted Gabidulin code"),
    .keys = (const PlkFamilyKey *const[]){&plk_modulus_key, &plk_points_key, &step_key, &eta_key,
                                          &twist_key, NULL},
    .build = build,
    .resize = resize,
    .describe = describe,
};
