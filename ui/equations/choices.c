#include "ui/equations/choices.h"

#include "core/base/error.h"

/* To switch one equation of a kind on, all the others are listed as off. */
#define MAX_LISTED_OFF 65536
#define MAX_LISTED_PARTS 512

static PlkProblem *draft(PlkSession *session)
{
    return plk_problem_copy(plk_session_get_problem(session));
}

static PlkEquationId *id_at(const GArray *ids, size_t position)
{
    return &g_array_index(ids, PlkEquationId, position);
}

/* Keeps the order of the rest, and says whether any matched. */
static gboolean forget(GArray *ids, const PlkEquationId *like,
                       gboolean (*matches)(const PlkEquationId *, const PlkEquationId *))
{
    const size_t count = ids->len;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!matches(id_at(ids, i), like))
            *id_at(ids, kept++) = *id_at(ids, i);
    g_array_set_size(ids, kept);
    return kept < count;
}

static gboolean same_kind(const PlkEquationId *a, const PlkEquationId *b)
{
    return a->kind == b->kind;
}

static gboolean same_number(const PlkEquationId *a, const PlkEquationId *b)
{
    return same_kind(a, b) && a->index == b->index;
}

static gboolean same_equation(const PlkEquationId *a, const PlkEquationId *b)
{
    return same_number(a, b) && a->component == b->component;
}

static gboolean forget_kind(GArray *ids, PlkKind kind)
{
    return forget(ids, &(PlkEquationId){.kind = kind}, same_kind);
}

/* Lists the equations of a kind that is off one by one. FALSE where they are too many. */
static gboolean spell_out_kind(PlkSystemChoices *choices, const PlkResult *result, PlkKind kind)
{
    const size_t parts = plk_systems_count(result->systems);
    if (parts > MAX_LISTED_PARTS)
        return FALSE;
    guint64 total = 0;
    for (size_t part = 0; part < parts; part++)
        total = plk_count_add(total, plk_system_count(plk_result_get_system(result, part), kind));
    if (total > MAX_LISTED_OFF)
        return FALSE;

    choices->kinds_off &= ~(1U << kind);
    forget_kind(choices->equations_off, kind);
    for (size_t part = 0; part < parts; part++) {
        guint64 count = plk_system_count(plk_result_get_system(result, part), kind);
        for (PlkEquationId id = {part, kind, 0}; id.index < count; id.index++)
            g_array_append_val(choices->equations_off, id);
    }
    return TRUE;
}

static gboolean ensure_spelt_out(PlkSession *session, PlkSystemChoices *choices, PlkKind kind)
{
    const PlkResult *result = plk_session_get_result(session);
    if (!(choices->kinds_off >> kind & 1) ||
        (result->systems && spell_out_kind(choices, result, kind)))
        return TRUE;
    plk_session_toast(session, "%s", _("This kind is off as a whole. Switch it on first."));
    return FALSE;
}

/* One that the user wrote over F_{q^ℓ} is ℓ equations, which go together. */
static void toggle_id(PlkSession *session, GArray *ids, PlkEquationId id)
{
    const PlkSystem *system = plk_result_get_system(plk_session_get_result(session), id.component);
    const size_t count = system ? plk_equations_per_number(system, id.kind) : 1;
    const gboolean was_listed = plk_equation_ids_contain(ids, id);
    id.index -= id.index % count;
    for (size_t i = 0; i < count; i++, id.index++) {
        forget(ids, &id, same_equation);
        if (!was_listed)
            g_array_append_val(ids, id);
    }
}

void plk_choices_toggle_equation(PlkSession *session, const PlkEquationId *equation)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    if (!ensure_spelt_out(session, choices, equation->kind))
        return;
    toggle_id(session, choices->equations_off, *equation);
    plk_session_edit(session, problem);
}

/* Says how many of the group's equations were there. */
static guint64 forget_group(GArray *ids, const PlkSystem *system, const PlkGroup *group)
{
    const size_t count = ids->len;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const PlkEquationId id = *id_at(ids, i);
        if (id.component != plk_system_index(system) || id.kind != group->kind ||
            id.index - group->first >= group->count)
            *id_at(ids, kept++) = id;
    }
    g_array_set_size(ids, kept);
    return count - kept;
}

static gboolean list_group(PlkSession *session, GArray *ids, const PlkSystem *system,
                           const PlkGroup *group)
{
    if (plk_count_add(ids->len, group->count) > MAX_LISTED_OFF) {
        plk_session_toast(session, "%s", _("These are too many equations to list one by one."));
        return FALSE;
    }
    PlkEquationId id = {plk_system_index(system), group->kind, group->first};
    for (; id.index - group->first < group->count; id.index++)
        g_array_append_val(ids, id);
    return TRUE;
}

void plk_choices_toggle_group(PlkSession *session, const PlkSystem *system, const PlkGroup *group)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    const guint bit = 1U << group->kind;
    if (group->count == plk_system_count(system, group->kind))
        choices->kinds_off = forget_kind(choices->equations_off, group->kind)
                                 ? choices->kinds_off & ~bit
                                 : choices->kinds_off ^ bit;
    else if (!ensure_spelt_out(session, choices, group->kind) ||
             (!forget_group(choices->equations_off, system, group) &&
              !list_group(session, choices->equations_off, system, group)))
        return;
    plk_session_edit(session, problem);
}

void plk_choices_switch_off(PlkSession *session, const GArray *equations)
{
    g_autoptr(PlkProblem) problem = draft(session);
    g_array_append_vals(problem->system.equations_off, equations->data, equations->len);
    plk_session_edit(session, problem);
}

void plk_choices_toggle_pin(PlkSession *session, const PlkEquationId *equation)
{
    g_autoptr(PlkProblem) problem = draft(session);
    toggle_id(session, problem->system.pinned, *equation);
    plk_session_edit(session, problem);
}

void plk_choices_toggle_group_pins(PlkSession *session, const PlkSystem *system,
                                   const PlkGroup *group)
{
    g_autoptr(PlkProblem) problem = draft(session);
    GArray *pinned = problem->system.pinned;
    if (forget_group(pinned, system, group) >= group->count ||
        list_group(session, pinned, system, group))
        plk_session_edit(session, problem);
}

gboolean plk_group_is_pinned(const PlkSystemChoices *choices, const PlkSystem *system,
                             const PlkGroup *group)
{
    g_autoptr(GArray) pinned = g_array_copy(choices->pinned);
    return forget_group(pinned, system, group) >= group->count;
}

void plk_choices_unpin_all(PlkSession *session)
{
    g_autoptr(PlkProblem) problem = draft(session);
    g_array_set_size(problem->system.pinned, 0);
    plk_session_edit(session, problem);
}

void plk_choices_set_text(PlkSession *session, PlkChoiceText which, const char *text)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    char **const texts[] = {[PLK_CHOICE_UNKNOWNS] = &choices->unknowns,
                            [PLK_CHOICE_AUXILIARY] = &choices->auxiliary,
                            [PLK_CHOICE_EXPECT] = &choices->expect};
    g_autofree char *bare = g_strstrip(g_strdup(text ? text : ""));
    g_free(*texts[which]);
    *texts[which] = *bare ? g_steal_pointer(&bare) : NULL;
    plk_session_edit(session, problem);
}

void plk_choices_set_projective(PlkSession *session, gboolean projective)
{
    g_autoptr(PlkProblem) problem = draft(session);
    problem->system.projective = projective;
    plk_session_edit(session, problem);
}

void plk_choices_use_code(PlkSession *session, const PlkCodeSpec *code)
{
    g_autoptr(PlkProblem) problem = draft(session);
    plk_code_spec_clear(&problem->code);
    plk_code_spec_init_copy(&problem->code, code);
    plk_session_edit(session, problem);
}

void plk_choices_put_away(PlkSession *session)
{
    g_autoptr(PlkProblem) problem = draft(session);
    plk_choices_set_given(&problem->system, NULL, NULL);
    plk_session_edit(session, problem);
}

void plk_choices_add(PlkSession *session, const char *equation)
{
    g_autoptr(PlkProblem) problem = draft(session);
    g_ptr_array_add(problem->system.added, g_strstrip(g_strdup(equation)));
    plk_session_edit(session, problem);
}

static void close_gap(GArray *ids, guint64 removed)
{
    forget(ids, &(PlkEquationId){.kind = PLK_KIND_ADDED, .index = removed}, same_number);
    for (size_t i = 0; i < ids->len; i++)
        if (id_at(ids, i)->kind == PLK_KIND_ADDED && id_at(ids, i)->index > removed)
            id_at(ids, i)->index--;
}

void plk_choices_remove_added(PlkSession *session, guint64 index)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    if (index >= choices->added->len)
        return;

    g_ptr_array_remove_index(choices->added, index);
    close_gap(choices->equations_off, index);
    close_gap(choices->pinned, index);
    if (!choices->added->len)
        choices->kinds_off &= ~(1U << PLK_KIND_ADDED);
    plk_session_edit(session, problem);
}

void plk_choices_set_form(PlkSession *session, PlkForm form)
{
    g_autoptr(PlkProblem) problem = draft(session);
    if (problem->system.form == form)
        return;
    problem->system.form = form;
    forget_kind(problem->system.equations_off, PLK_KIND_BALL);
    forget_kind(problem->system.pinned, PLK_KIND_BALL);
    plk_session_edit(session, problem);
}

void plk_choices_set_relations(PlkSession *session, PlkRelations relations)
{
    g_autoptr(PlkProblem) problem = draft(session);
    if (problem->system.relations == relations)
        return;
    problem->system.relations = relations;
    forget_kind(problem->system.equations_off, PLK_KIND_RELATION);
    forget_kind(problem->system.pinned, PLK_KIND_RELATION);
    plk_session_edit(session, problem);
}

void plk_choices_restore(PlkSession *session)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    choices->kinds_off = 0;
    g_array_set_size(choices->equations_off, 0);
    g_ptr_array_set_size(choices->added, 0);
    forget_kind(choices->pinned, PLK_KIND_ADDED);
    if (choices->relations == PLK_RELATIONS_SHUFFLE && problem->code.k > 2)
        choices->relations = PLK_RELATIONS_CHART;
    plk_session_edit(session, problem);
}
