/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/claim.h"

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/system/private.h"

enum {
    SHOWN_EQUATIONS = 6,
    SHOWN_RANGES = 12,
};

const char *plk_cause_name(PlkCause cause)
{
    static const char *const names[PLK_CAUSE_COUNT] = {
        "sign",    "padding",       "order",   "inverse",    "transpose", "radius",
        "shuffle", "normalisation", "dropped", "convention", "code",      "chart",
    };
    return names[cause];
}

static void step_clear(gpointer data)
{
    PlkProofStep *step = data;
    g_free(step->text);
    g_free(step->formula);
    plk_matrix_free(step->matrix);
}

static void claim_free(gpointer data)
{
    PlkClaim *claim = data;
    g_free(claim->text);
    g_array_unref(claim->proof);
    g_array_unref(claim->equations);
    g_free(claim);
}

GPtrArray *plk_claims_new(void)
{
    return g_ptr_array_new_with_free_func(claim_free);
}

PlkClaim *plk_claims_add(GPtrArray *claims, PlkClaimKind kind, char *text)
{
    PlkClaim *claim = g_new0(PlkClaim, 1);
    claim->kind = kind;
    claim->cause = PLK_CAUSE_COUNT;
    claim->text = text;
    claim->proof = g_array_new(FALSE, FALSE, sizeof(PlkProofStep));
    g_array_set_clear_func(claim->proof, step_clear);
    claim->equations = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    claim->is_answer = kind <= PLK_CLAIM_CULPRIT || kind == PLK_CLAIM_NO_CAUSE;
    g_ptr_array_add(claims, claim);
    return claim;
}

PlkClaim *plk_claims_add_cause(GPtrArray *claims, PlkCause cause, char *text)
{
    for (guint i = 0; i < claims->len; i++) {
        PlkClaim *known = claims->pdata[i];
        if (known->cause == cause && g_str_equal(known->text, text)) {
            g_free(text);
            return known;
        }
    }
    PlkClaim *claim = plk_claims_add(claims, PLK_CLAIM_CAUSE, text);
    claim->cause = cause;
    return claim;
}

PlkProofStep *plk_claim_step(PlkClaim *claim, char *text, char *formula)
{
    g_array_set_size(claim->proof, claim->proof->len + 1);
    PlkProofStep *step = &g_array_index(claim->proof, PlkProofStep, claim->proof->len - 1);
    *step = (PlkProofStep){0};
    step->text = text;
    step->formula = formula;
    return step;
}

void plk_claim_show(PlkClaim *claim, char *text, const PlkMatrix *subspace)
{
    plk_claim_step(claim, text, NULL)->matrix = plk_matrix_copy(subspace);
}

void plk_claim_concern(PlkClaim *claim, const GPtrArray *equations)
{
    for (guint i = 0; i < equations->len; i++)
        g_array_append_val(claim->equations, ((const PlkJudged *)equations->pdata[i])->fault.id);
}

static size_t place_at(const GPtrArray *equations, guint index)
{
    return ((const PlkJudged *)equations->pdata[index])->fault.place;
}

char *plk_places_text(const GPtrArray *equations, size_t *count)
{
    GString *text = g_string_new(NULL);
    size_t places = 0;
    for (guint first = 0, ranges = 0, last = 0; first < equations->len; first = ++last, ranges++) {
        while (last + 1 < equations->len &&
               place_at(equations, last + 1) - place_at(equations, last) <= 1)
            last++;
        size_t from = place_at(equations, first);
        size_t to = place_at(equations, last);
        places += to - from + 1;
        if (ranges >= SHOWN_RANGES) {
            g_string_append(text, ranges == SHOWN_RANGES ? ", …" : "");
            continue;
        }
        g_string_append_printf(text, "%s%zu", ranges ? ", " : "", from);
        if (to > from)
            g_string_append_printf(text, "%s%zu", to > from + 1 ? "–" : ", ", to);
    }
    if (count)
        *count = places;
    return g_string_free(text, FALSE);
}

char *plk_judged_text(const PlkSystem *system, const PlkJudged *judged)
{
    const PlkEquationId id = judged->fault.id;
    if (id.kind == PLK_KIND_ADDED)
        return g_strdup(system->added->pdata[id.index]);
    return id.kind == PLK_KIND_GIVEN
               ? g_strdup(plk_system_printed(system, id.index)->text)
               : plk_system_write_as_given(system, judged->stated->polynomial);
}

char *plk_recipe_text(const PlkExamined *examined, const PlkRecipe *recipe)
{
    GString *text = g_string_new(NULL);
    const guint64 count = plk_system_count(recipe->source, recipe->kind);
    for (guint64 i = 0; i < MIN(count, SHOWN_EQUATIONS); i++) {
        g_autoptr(PlkPolynomial) equation = plk_recipe_equation(recipe, i);
        g_autoptr(PlkPolynomial) own = equation ? plk_examined_restate(examined, equation) : NULL;
        g_autofree char *line = own ? plk_system_write_as_given(examined->system, own) : NULL;
        g_string_append_printf(text, "%s%s", i ? "\n" : "", line ? line : "…");
    }
    g_string_append(text, count > SHOWN_EQUATIONS ? "\n…" : "");
    return g_string_free(text, count == 0);
}

char *plk_codeword_name(size_t index)
{
    GString *name = g_string_new("U");
    plk_append_subscript(name, index + 1);
    return g_string_free(name, FALSE);
}

void plk_claim_recipe(GPtrArray *claims, const PlkExamined *examined, const PlkRecipe *recipe,
                      const GPtrArray *equations, gboolean is_mixed)
{
    static const char *const made[] = {
        [PLK_KIND_PARITY] = N_("With this mistake, Algorithm 1 gives these parity equations:"),
        [PLK_KIND_BALL] = N_("With this mistake, Algorithm 1 gives these ball equations:"),
        [PLK_KIND_RELATION] = N_("With this mistake, Algorithm 1 gives these relations:"),
    };
    PlkClaim *claim = plk_claims_add_cause(claims, recipe->cause, g_strdup(recipe->advice));
    g_autofree char *mistaken = plk_recipe_text(examined, recipe);
    size_t count = 0;
    g_autofree char *places = plk_places_text(equations, &count);
    plk_claim_concern(claim, equations);
    if (!mistaken) {
        plk_claim_step(claim,
                       g_strdup(_("With this mistake, Algorithm 1 gives no equation of that kind, "
                                  "and you have none.")),
                       NULL);
        return;
    }
    plk_claim_step(claim, g_strdup(_(made[recipe->kind])), g_steal_pointer(&mistaken));
    plk_claim_step(
        claim,
        g_strdup_printf(is_mixed ? _("Your equations %s mix the parity and the ball equations, and "
                                     "span the same space as both kinds then do.")
                                 : ngettext("Your equation %s spans the same space.",
                                            "Your equations %s span the same space.", count),
                        places),
        NULL);
    char *right = plk_recipe_text(
        examined, &(PlkRecipe){.kind = recipe->kind, .source = examined->standard->system});
    plk_claim_step(claim,
                   g_strdup(right ? _("Without the mistake, it gives another span:")
                                  : _("Without the mistake, it gives none.")),
                   right);
}
