/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every claim of the verdict on a mutated system, against brute force. With -m slow, on 10,000. */
#include "core/decode/decode.h"
#include "core/format/problem-file.h"
#include "core/judge/recipe.h"
#include "mutant.h"
#include "tests/core/system/cases.h"

typedef struct {
    const World *world;
    const Mutant *mutant;
    const PlkSystemVerdict *verdict;
} Case;

typedef struct {
    size_t causes[PLK_CAUSE_COUNT];
    size_t lucky;
    size_t counted;
    size_t corrected;
} Tally;

#define require(self, condition)      \
    G_STMT_START                      \
    {                                 \
        if (!(condition))             \
            report(self, #condition); \
    }                                 \
    G_STMT_END

static void report(const Case *self, const char *condition)
{
    g_autoptr(PlkProblem) problem = plk_instance_explicit_problem(self->world->instance);
    g_autofree char *file = plk_problem_write(problem);
    g_test_message("FAILED %s\n%s%s%s", condition, file, self->mutant->text,
                   self->verdict->headline);
    for (guint i = 0; i < self->verdict->claims->len; i++)
        g_test_message("%s", g_array_index(self->verdict->claims, PlkClaim, i).text);
    g_test_fail();
}

static PlkSystems *read_text(const PlkInstance *instance, const char *text)
{
    g_auto(PlkSystemChoices) choices;
    plk_choices_init(&choices);
    plk_choices_set_given(&choices, text, NULL);
    choices.unknowns = g_strdup("sets-from-1");
    g_autoptr(GError) error = NULL;
    PlkSystems *systems = plk_systems_new(instance, &choices, NULL, &error);
    g_assert_no_error(error);
    return systems;
}

/* The mutant's equations of these kinds; borrowed. */
static GPtrArray *of_kinds(const Mutant *mutant, guint kinds)
{
    GPtrArray *chosen = g_ptr_array_new();
    for (guint i = 0; i < mutant->kinds->len; i++)
        if (kinds >> g_array_index(mutant->kinds, PlkKind, i) & 1)
            g_ptr_array_add(chosen, mutant->polynomials->pdata[i]);
    return chosen;
}

static gboolean lies_in(const World *world, const GPtrArray *inner, const GPtrArray *outer)
{
    return world_rank(world, outer, inner) == world_rank(world, outer, NULL);
}

static gboolean solves(const World *world, const GPtrArray *polynomials, size_t space)
{
    for (guint i = 0; i < polynomials->len; i++)
        if (world_value(world, polynomials->pdata[i], space))
            return FALSE;
    return TRUE;
}

static void verify_fault(const Case *self, const PlkFault *fault, const PlkPolynomial *polynomial)
{
    const World *world = self->world;
    if (fault->class == PLK_CLASS_FALSE) {
        g_autoptr(PlkMatrix) word = plk_list_matrix(world->list, fault->witness);
        require(self, fault->residue && world_value(world, polynomial, world_find(world, word)) ==
                                            fault->residue);
    } else {
        size_t codeword = world_find(world, fault->codeword);
        size_t ball_point = world_find(world, fault->ball_point);
        require(self, world->is_codeword[codeword] && world_value(world, polynomial, codeword));
        require(self, world->is_in_ball[ball_point] && world_value(world, polynomial, ball_point));
    }
    require(self, !fault->mended || world_class(world, fault->mended) == PLK_CLASS_SOUND);
}

static void verify_classes(const Case *self)
{
    const GPtrArray *polynomials = self->mutant->polynomials;
    for (guint i = 0; i < polynomials->len; i++) {
        PlkEquationId id = {0, PLK_KIND_GIVEN, i};
        const PlkFault *fault = plk_system_verdict_fault(self->verdict, id);
        require(self, plk_system_verdict_class(self->verdict, id) ==
                          world_class(self->world, polynomials->pdata[i]));
        if (fault)
            verify_fault(self, fault, polynomials->pdata[i]);
    }
}

static gboolean verify_counts(const Case *self)
{
    const World *world = self->world;
    const PlkSystemVerdict *verdict = self->verdict;
    size_t missing = 0;
    for (guint i = 0; i < world->spaces->len; i++)
        missing += world->is_codeword[i] && world->is_in_ball[i] &&
                   !solves(world, self->mutant->polynomials, i);
    require(self, verdict->missing->len == missing);
    guint64 count = 0;
    gboolean has_unscaled = FALSE;
    if (!world_count(world, self->mutant->polynomials, &count, &has_unscaled))
        return FALSE;
    guint64 spurious = count + missing - world->list->length;
    require(self, fmpz_equal_ui(verdict->solutions->count, count));
    require(self, fmpz_equal_ui(verdict->solutions->spurious, spurious));
    require(self, (verdict->outcome == PLK_OUTCOME_DIFFERENT) == (missing || spurious));
    return TRUE;
}

/* An extra equation has no kind of its own, so it may count as one of this kind or not. A changed
 * normalisation is as much a stranger. */
static GPtrArray *whole_kind(const Mutant *mutant, guint kinds, gboolean with_strangers)
{
    guint strangers =
        KIND_BIT(PLK_KIND_ADDED) | (mutant->touched & KIND_BIT(PLK_KIND_NORMALISATION));
    return of_kinds(mutant, kinds | (with_strangers ? strangers : 0));
}

/* A slip can turn an equation into one of the other kind. Then the text is what the mistake gives,
 * if its equations fall into those that span `made`, and right ones of the other kind. */
static gboolean reads_as(const Case *self, const GPtrArray *made, PlkKind kind)
{
    const guint linear = KIND_BIT(PLK_KIND_PARITY) | KIND_BIT(PLK_KIND_BALL);
    g_autoptr(GPtrArray) other =
        mutant_standard(self->world->system, PLK_KIND_PARITY + PLK_KIND_BALL - kind);
    g_autoptr(GPtrArray) all = of_kinds(self->mutant, linear);
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++) {
        const GPtrArray one = {&all->pdata[i], 1};
        if (lies_in(self->world, &one, made))
            g_ptr_array_add(members, all->pdata[i]);
        else if (!lies_in(self->world, &one, other))
            return FALSE;
    }
    return lies_in(self->world, made, members);
}

static gboolean recipe_gives(const Case *self, const PlkRecipe *recipe)
{
    g_autoptr(GPtrArray) made = plk_polynomial_array_new();
    for (guint64 i = 0; i < plk_system_count(recipe->source, recipe->kind); i++)
        g_ptr_array_add(made, plk_recipe_equation(recipe, i));
    g_autoptr(GPtrArray) right = mutant_standard(self->world->system, recipe->kind);
    if (lies_in(self->world, made, right) && lies_in(self->world, right, made))
        return FALSE;
    for (int with_strangers = 0; with_strangers < 2; with_strangers++) {
        g_autoptr(GPtrArray) theirs =
            whole_kind(self->mutant, KIND_BIT(recipe->kind), with_strangers);
        if (lies_in(self->world, made, theirs) && lies_in(self->world, theirs, made))
            return TRUE;
    }
    return recipe->kind != PLK_KIND_RELATION && reads_as(self, made, recipe->kind);
}

/* The recipes themselves are held against the definitions in test-check.c. */
static gboolean mistake_gives(const Case *self, PlkCause cause)
{
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_RELATION; kind++) {
        g_autoptr(GPtrArray) recipes = plk_recipes(self->world->system, kind);
        for (guint i = 0; i < recipes->len; i++)
            if (((PlkRecipe *)recipes->pdata[i])->cause == cause &&
                recipe_gives(self, recipes->pdata[i]))
                return TRUE;
    }
    return FALSE;
}

/* Some kind has only equations of Algorithm 1, and not all that it should. */
static gboolean has_too_few(const Case *self)
{
    g_autoptr(GPtrArray) all = plk_polynomial_array_new();
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_RELATION; kind++)
        g_ptr_array_extend_and_steal(all, mutant_standard(self->world->system, kind));
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_RELATION; kind++) {
        g_autoptr(GPtrArray) right = mutant_standard(self->world->system, kind);
        g_autoptr(GPtrArray) theirs = of_kinds(self->mutant, KIND_BIT(kind));
        if (lies_in(self->world, theirs, all) && !lies_in(self->world, right, theirs))
            return TRUE;
    }
    return FALSE;
}

static gboolean lacks_normalisation(const Case *self)
{
    guint64 count = 0;
    gboolean has_unscaled = FALSE;
    gboolean is_used = FALSE;
    for (guint i = 0; i < self->mutant->polynomials->len; i++)
        is_used |= plk_polynomial_uses(self->mutant->polynomials->pdata[i], 0);
    world_count(self->world, self->mutant->polynomials, &count, &has_unscaled);
    return self->mutant->touched & KIND_BIT(PLK_KIND_NORMALISATION) && (has_unscaled || !is_used);
}

/* Within the ball: an equation that holds on all of it may be of either kind. */
static gboolean defines_code(const Case *self, const PlkCode *code, guint kinds,
                             gboolean with_strangers)
{
    g_autoptr(GPtrArray) parity = whole_kind(self->mutant, kinds, with_strangers);
    for (guint i = 0; i < self->world->spaces->len; i++) {
        size_t component = 0;
        g_autoptr(PlkMatrix) message =
            plk_code_message(code, self->world->spaces->pdata[i], &component);
        if (self->world->is_in_ball[i] && (message != NULL) != solves(self->world, parity, i))
            return FALSE;
    }
    return TRUE;
}

static void verify_other_code(const Case *self)
{
    g_autoptr(PlkProblem) problem = plk_problem_copy(self->world->instance->problem);
    plk_code_spec_clear(&problem->code);
    plk_code_spec_init_copy(&problem->code, self->verdict->other_code);
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    require(self, self->mutant->touched & (KIND_BIT(PLK_KIND_PARITY) | KIND_BIT(PLK_KIND_ADDED)));
    const guint parity = KIND_BIT(PLK_KIND_PARITY);
    require(self, defines_code(self, instance->code, parity, FALSE) ||
                      defines_code(self, instance->code, parity, TRUE) ||
                      defines_code(self, instance->code, parity | KIND_BIT(PLK_KIND_BALL), FALSE));
    if (self->mutant->touched != KIND_BIT(PLK_KIND_PARITY))
        return;
    g_autoptr(PlkSystems) systems = read_text(instance, self->mutant->text);
    g_autoptr(PlkList) list =
        plk_instance_decode(instance, &(PlkDecodeOptions){.limit = G_MAXSIZE}, NULL, NULL);
    g_autoptr(PlkSystemVerdict) verdict = plk_judge(systems, list, NULL, NULL, NULL);
    require(self, verdict->outcome == PLK_OUTCOME_SAME);
}

static void verify_causes(const Case *self, Tally *tally)
{
    for (guint i = 0; i < self->verdict->claims->len; i++) {
        const PlkClaim *claim = &g_array_index(self->verdict->claims, PlkClaim, i);
        if (claim->kind != PLK_CLAIM_CAUSE)
            continue;
        tally->causes[claim->cause]++;
        require(self, claim->proof->len > 0);
        if (claim->cause == PLK_CAUSE_CODE)
            verify_other_code(self);
        else if (claim->cause == PLK_CAUSE_DROPPED)
            require(self, has_too_few(self));
        else if (claim->cause == PLK_CAUSE_NORMALISATION)
            require(self, lacks_normalisation(self));
        else
            require(self, mistake_gives(self, claim->cause));
    }
}

static gboolean has_claim(const Case *self, PlkClaimKind kind)
{
    for (guint i = 0; i < self->verdict->claims->len; i++)
        if (g_array_index(self->verdict->claims, PlkClaim, i).kind == kind)
            return TRUE;
    return FALSE;
}

/* A system means less than Algorithm 1 once it no longer spans its equations. Of the Plücker
 * relations, many follow from the others. */
static void verify_nothing_passes(const Case *self)
{
    const World *world = self->world;
    const Mutant *mutant = self->mutant;
    gboolean spans_all = TRUE;
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_RELATION; kind++) {
        g_autoptr(GPtrArray) right = mutant_standard(world->system, kind);
        if (kind != PLK_KIND_RELATION || plk_system_relations(world->system) == PLK_RELATIONS_CHART)
            spans_all &= lies_in(world, right, mutant->polynomials);
    }
    gboolean has_unused = FALSE;
    for (PlkUnknown unknown = 0; unknown < world->unknowns; unknown++) {
        gboolean is_used = FALSE;
        for (guint i = 0; i < mutant->polynomials->len; i++)
            is_used |= plk_polynomial_uses(mutant->polynomials->pdata[i], unknown);
        has_unused |= !is_used;
    }
    const gboolean differs = self->verdict->outcome == PLK_OUTCOME_DIFFERENT;
    require(self, has_claim(self, PLK_CLAIM_UNUSED) == (has_unused && differs));
    require(self, self->verdict->claims->len ||
                      (spans_all && self->verdict->outcome == PLK_OUTCOME_SAME));
    g_autoptr(GPtrArray) parity = mutant_standard(world->system, PLK_KIND_PARITY);
    if (mutant->mutations != 1u << MUTATION_CODE || lies_in(world, parity, mutant->polynomials))
        return;
    /* A random basis may be dependent, and then spans just a part of the code, or more. */
    if (mutant->other_family != PLK_FAMILY_LINEAR)
        require(self, self->verdict->other_code);
    if (mutant->other_family == PLK_FAMILY_GABIDULIN && self->verdict->other_code)
        require(self, self->verdict->other_code->family == PLK_FAMILY_GABIDULIN);
}

static void verify_correction(const Case *self)
{
    const World *world = self->world;
    require(self, self->verdict->corrected || self->verdict->outcome == PLK_OUTCOME_SAME);
    if (!self->verdict->corrected)
        return;
    g_autoptr(PlkSystems) systems = read_text(world->instance, self->verdict->corrected);
    g_autoptr(GPtrArray) polynomials = mutant_standard(plk_systems_get(systems, 0), PLK_KIND_GIVEN);
    for (guint i = 0; i < polynomials->len; i++)
        require(self, world_class(world, polynomials->pdata[i]) == PLK_CLASS_SOUND);
    guint64 count = 0;
    gboolean has_unscaled = FALSE;
    if (world_count(world, polynomials, &count, &has_unscaled))
        require(self, count == world->list->length);
}

static void test_mutants(void)
{
    const size_t worlds = g_test_slow() ? 1000 : 30;
    const size_t mutants = 10;
    Tally tally = {0};
    for (size_t round = 0; round < worlds; round++) {
        PlkRandom random = {round};
        g_autoptr(World) world = mutant_world(&random, round);
        for (size_t i = 0; i < mutants; i++) {
            g_autoptr(Mutant) mutant = mutant_new(world, &random);
            g_autoptr(PlkSystems) systems = read_text(world->instance, mutant->text);
            g_autoptr(PlkSystemVerdict) verdict = plk_judge(systems, world->list, NULL, NULL, NULL);
            const Case self = {world, mutant, verdict};
            verify_classes(&self);
            tally.counted += verify_counts(&self);
            verify_causes(&self, &tally);
            verify_nothing_passes(&self);
            verify_correction(&self);
            tally.lucky += has_claim(&self, PLK_CLAIM_LUCKY);
            tally.corrected += verdict->corrected != NULL;
        }
    }
    g_test_message(
        "%zu mutants: %zu counted by brute force, %zu with lucky equations, %zu corrected",
        worlds * mutants, tally.counted, tally.lucky, tally.corrected);
    for (PlkCause cause = 0; cause < PLK_CAUSE_COUNT; cause++)
        g_test_message("cause %s: %zu", plk_cause_name(cause), tally.causes[cause]);
    g_assert_cmpuint(tally.counted, >, worlds * mutants * 9 / 10);
    g_assert_cmpuint(tally.lucky, >, 0);
    g_assert_cmpuint(tally.causes[PLK_CAUSE_CODE], >, 0);
    g_assert_cmpuint(tally.causes[PLK_CAUSE_DROPPED], >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/verdict/mutants", test_mutants);
    return g_test_run();
}
