#include "ui/equations/choices.h"

#include "core/base/error.h"

/* To switch one equation of a kind on, all the others are listed as off. */
#define MAX_LISTED_OFF 65536

static PlkProblem *draft(PlkSession *session)
{
    return plk_problem_copy(plk_session_get_problem(session));
}

static PlkEquationId *off_at(const PlkSystemChoices *choices, size_t position)
{
    return &g_array_index(choices->equations_off, PlkEquationId, position);
}

/* Keeps the order of the rest, and says whether any matched. */
static gboolean forget_off(PlkSystemChoices *choices, const PlkEquationId *like,
                           gboolean (*matches)(const PlkEquationId *, const PlkEquationId *))
{
    const size_t count = choices->equations_off->len;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!matches(off_at(choices, i), like))
            *off_at(choices, kept++) = *off_at(choices, i);
    g_array_set_size(choices->equations_off, kept);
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

static gboolean forget_kind(PlkSystemChoices *choices, PlkKind kind)
{
    return forget_off(choices, &(PlkEquationId){.kind = kind}, same_kind);
}

/* Lists the equations of a kind that is off one by one. FALSE where they are too many. */
static gboolean spell_out_kind(PlkSystemChoices *choices, const PlkResult *result, PlkKind kind)
{
    guint64 total = 0;
    for (size_t part = 0; part < result->instance->part_count; part++)
        total = plk_count_add(total, plk_system_count(plk_result_get_system(result, part), kind));
    if (total > MAX_LISTED_OFF)
        return FALSE;

    choices->kinds_off &= ~(1U << kind);
    forget_kind(choices, kind);
    for (size_t part = 0; part < result->instance->part_count; part++) {
        guint64 count = plk_system_count(plk_result_get_system(result, part), kind);
        for (PlkEquationId id = {part, kind, 0}; id.index < count; id.index++)
            g_array_append_val(choices->equations_off, id);
    }
    return TRUE;
}

void plk_choices_toggle_equation(PlkSession *session, const PlkEquationId *equation)
{
    g_autoptr(PlkProblem) problem = draft(session);
    const PlkResult *result = plk_session_get_result(session);
    PlkSystemChoices *choices = &problem->system;

    if (choices->kinds_off >> equation->kind & 1 &&
        !(result->instance && spell_out_kind(choices, result, equation->kind))) {
        plk_session_toast(session, "%s", _("This kind is off as a whole. Switch it on first."));
        return;
    }
    if (!forget_off(choices, equation, same_equation))
        g_array_append_val(choices->equations_off, *equation);
    plk_session_edit(session, problem);
}

void plk_choices_toggle_kind(PlkSession *session, PlkKind kind)
{
    g_autoptr(PlkProblem) problem = draft(session);
    if (forget_kind(&problem->system, kind))
        problem->system.kinds_off &= ~(1U << kind);
    else
        problem->system.kinds_off ^= 1U << kind;
    plk_session_edit(session, problem);
}

void plk_choices_switch_off(PlkSession *session, const GArray *equations)
{
    g_autoptr(PlkProblem) problem = draft(session);
    g_array_append_vals(problem->system.equations_off, equations->data, equations->len);
    plk_session_edit(session, problem);
}

void plk_choices_add(PlkSession *session, const char *equation)
{
    g_autoptr(PlkProblem) problem = draft(session);
    g_ptr_array_add(problem->system.added, g_strstrip(g_strdup(equation)));
    plk_session_edit(session, problem);
}

void plk_choices_remove_added(PlkSession *session, guint64 index)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    if (index >= choices->added->len)
        return;

    g_ptr_array_remove_index(choices->added, index);
    forget_off(choices, &(PlkEquationId){.kind = PLK_KIND_ADDED, .index = index}, same_number);
    for (size_t i = 0; i < choices->equations_off->len; i++)
        if (off_at(choices, i)->kind == PLK_KIND_ADDED && off_at(choices, i)->index > index)
            off_at(choices, i)->index--;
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
    forget_kind(&problem->system, PLK_KIND_BALL);
    plk_session_edit(session, problem);
}

void plk_choices_set_relations(PlkSession *session, PlkRelations relations)
{
    g_autoptr(PlkProblem) problem = draft(session);
    if (problem->system.relations == relations)
        return;
    problem->system.relations = relations;
    forget_kind(&problem->system, PLK_KIND_RELATION);
    plk_session_edit(session, problem);
}

void plk_choices_restore(PlkSession *session)
{
    g_autoptr(PlkProblem) problem = draft(session);
    PlkSystemChoices *choices = &problem->system;
    choices->kinds_off = 0;
    g_array_set_size(choices->equations_off, 0);
    g_ptr_array_set_size(choices->added, 0);
    if (choices->relations == PLK_RELATIONS_SHUFFLE && problem->code.k > 2)
        choices->relations = PLK_RELATIONS_CHART;
    plk_session_edit(session, problem);
}
