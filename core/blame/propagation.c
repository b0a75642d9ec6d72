/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/propagation.h"

#include "core/blame/sets.h"

/* Up to this order, every value of an unknown is tried. Beyond it, only linear ones are found. */
#define MAX_TRIED_VALUES 16

/* The search ends after looking at each condition about so often. */
#define MAX_PASSES 64

#define NO_CONDITION G_MAXUINT

typedef struct {
    GArray *unknowns; /* a set, in no order */
    gboolean is_multilinear;
    gboolean is_kept;
    guint open; /* its unknowns that have no value yet */
} Condition;

typedef struct {
    GArray *conditions; /* that have it */
    gboolean is_set;
    guint reason;     /* the condition that gave its value; NO_CONDITION for a guess */
    guint visit;      /* the last contradiction that was traced back to it */
    gboolean matters; /* a contradiction rested on this guess */
} Unknown;

struct PlkPropagation {
    const PlkField *field;
    const GArray *sources; /* of PlkCondition */
    Condition *conditions;
    Unknown *unknowns;
    size_t unknown_count;

    PlkElement *values;
    PlkNeed *core;
    GArray *trail; /* the unknowns that are set, in that order */
    GArray *due;   /* conditions with at most one open unknown, to be looked at */
    guint visits;
    gint64 steps_left;
};

static const PlkCondition *source_of(const PlkPropagation *self, guint condition)
{
    return &g_array_index(self->sources, PlkCondition, condition);
}

static void index_condition(PlkPropagation *self, guint number)
{
    const PlkPolynomial *polynomial = source_of(self, number)->polynomial;
    Condition *condition = &self->conditions[number];
    *condition = (Condition){.unknowns = plk_set_new(), .is_multilinear = TRUE};
    for (size_t term = 0; term < polynomial->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
        for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
            const guint unknown = factors[i];
            GArray *others = self->unknowns[unknown].conditions;
            condition->is_multilinear &= !i || factors[i - 1] != unknown;
            /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every unknown has its array */
            if (others->len && plk_set_at(others, others->len - 1) == number)
                continue;
            g_array_append_val(others, number);
            g_array_append_val(condition->unknowns, unknown);
        }
    }
}

PlkPropagation *plk_propagation_new(const PlkField *field, size_t unknown_count,
                                    const GArray *conditions)
{
    PlkPropagation *self = g_new(PlkPropagation, 1);
    *self = (PlkPropagation){.field = field,
                             .sources = conditions,
                             .conditions = g_new0(Condition, conditions->len + 1),
                             .unknowns = g_new0(Unknown, unknown_count + 1),
                             .unknown_count = unknown_count,
                             .trail = plk_set_new(),
                             .due = plk_set_new()};
    for (size_t unknown = 0; unknown <= unknown_count; unknown++)
        self->unknowns[unknown].conditions = plk_set_new();
    for (guint i = 0; i < conditions->len; i++)
        index_condition(self, i);
    return self;
}

void plk_propagation_free(PlkPropagation *self)
{
    for (size_t unknown = 0; unknown <= self->unknown_count; unknown++)
        g_array_unref(self->unknowns[unknown].conditions);
    for (guint i = 0; i < self->sources->len; i++)
        g_array_unref(self->conditions[i].unknowns);
    g_free(self->conditions);
    g_free(self->unknowns);
    g_array_unref(self->trail);
    g_array_unref(self->due);
    g_free(self);
}

static void set(PlkPropagation *self, guint number, PlkElement value, guint reason)
{
    Unknown *unknown = &self->unknowns[number];
    self->values[number] = value;
    unknown->is_set = TRUE;
    unknown->reason = reason;
    g_array_append_val(self->trail, number);
    for (guint i = 0; i < unknown->conditions->len; i++) {
        const guint other = plk_set_at(unknown->conditions, i);
        if (--self->conditions[other].open <= 1 && self->conditions[other].is_kept &&
            other != reason)
            g_array_append_val(self->due, other);
    }
}

static void take_back(PlkPropagation *self, guint length)
{
    for (guint i = length; i < self->trail->len; i++) {
        Unknown *unknown = &self->unknowns[plk_set_at(self->trail, i)];
        unknown->is_set = FALSE;
        for (guint j = 0; j < unknown->conditions->len; j++)
            self->conditions[plk_set_at(unknown->conditions, j)].open++;
    }
    g_array_set_size(self->trail, length);
    g_array_set_size(self->due, 0);
}

/* From a condition that cannot hold, back through all that gave its unknowns their values. */
static void trace_back(PlkPropagation *self, guint failed)
{
    GArray *stack = g_array_set_size(self->due, 0);
    g_array_append_val(stack, failed);
    self->visits++;
    while (stack->len) {
        const guint number = plk_set_at(stack, stack->len - 1);
        const GArray *unknowns = self->conditions[number].unknowns;
        g_array_set_size(stack, stack->len - 1);
        if (source_of(self, number)->member != PLK_ASSUMED)
            self->core[source_of(self, number)->member] = PLK_NEED_NEEDED;
        for (guint i = 0; i < unknowns->len; i++) {
            Unknown *unknown = &self->unknowns[plk_set_at(unknowns, i)];
            if (!unknown->is_set || unknown->visit == self->visits)
                continue;
            unknown->visit = self->visits;
            unknown->matters = TRUE;
            if (unknown->reason != NO_CONDITION)
                g_array_append_val(stack, unknown->reason);
        }
    }
}

/* The spare slot past the last unknown, where all have values. */
static guint first_open(const PlkPropagation *self, const Condition *condition)
{
    for (guint i = 0; i < condition->unknowns->len; i++)
        if (!self->unknowns[plk_set_at(condition->unknowns, i)].is_set)
            return plk_set_at(condition->unknowns, i);
    return self->unknown_count;
}

static PlkElement evaluate_at(PlkPropagation *self, guint condition, guint unknown,
                              PlkElement value)
{
    self->values[unknown] = value;
    return plk_polynomial_evaluate(self->field, source_of(self, condition)->polynomial,
                                   self->values);
}

/* How many values of its open unknown satisfy the condition: 0, 1, or 2 for more or not known. */
static guint count_values(PlkPropagation *self, guint number, guint unknown, PlkElement *only)
{
    const PlkField *field = self->field;
    const gboolean is_inequation = source_of(self, number)->is_inequation;
    if (unknown == self->unknown_count)
        return (evaluate_at(self, number, unknown, 0) != 0) == is_inequation ? 2 : 0;
    if (field->q <= MAX_TRIED_VALUES) {
        guint count = 0;
        for (PlkElement value = 0; value < field->q && count < 2; value++) {
            const gboolean holds =
                (evaluate_at(self, number, unknown, value) != 0) == is_inequation;
            *only = holds ? value : *only;
            count += holds;
        }
        return count;
    }
    if (is_inequation || !self->conditions[number].is_multilinear)
        return 2;
    const PlkElement constant = evaluate_at(self, number, unknown, 0);
    const PlkElement fall = plk_field_sub(field, constant, evaluate_at(self, number, unknown, 1));
    if (!fall)
        return constant ? 0 : 2;
    *only = plk_field_mul(field, constant, plk_field_inv(field, fall));
    return 1;
}

/* FALSE at a contradiction. Going breadth first keeps its trace short. */
static gboolean draw_consequences(PlkPropagation *self)
{
    for (guint i = 0; i < self->due->len; i++, self->steps_left--) {
        const guint number = plk_set_at(self->due, i);
        const guint unknown = first_open(self, &self->conditions[number]);
        PlkElement value = 0;
        const guint count = count_values(self, number, unknown, &value);
        if (count == 1)
            set(self, unknown, value, number);
        if (!count) {
            trace_back(self, number);
            return FALSE;
        }
    }
    g_array_set_size(self->due, 0);
    return TRUE;
}

static const Condition *nearest_to_closed(PlkPropagation *self)
{
    const Condition *nearest = NULL;
    for (guint i = 0; i < self->sources->len; i++) {
        const Condition *condition = &self->conditions[i];
        if (condition->is_kept && condition->open && (!nearest || condition->open < nearest->open))
            nearest = condition;
    }
    self->steps_left -= self->sources->len / 8 + 1;
    return nearest;
}

static PlkFound search(PlkPropagation *self)
{
    if (!draw_consequences(self))
        return PLK_FOUND_REFUTATION;
    const Condition *nearest = nearest_to_closed(self);
    if (!nearest)
        return PLK_FOUND_SOLUTION;
    if (self->steps_left < 0 || self->field->q > MAX_TRIED_VALUES)
        return PLK_FOUND_NOTHING;

    const guint guessed = first_open(self, nearest);
    const guint length = self->trail->len;
    for (PlkElement value = 0; value < self->field->q; value++) {
        set(self, guessed, value, NO_CONDITION);
        self->unknowns[guessed].matters = FALSE;
        const PlkFound found = search(self);
        if (found != PLK_FOUND_REFUTATION || !self->unknowns[guessed].matters)
            return found;
        take_back(self, length);
    }
    return PLK_FOUND_REFUTATION;
}

PlkFound plk_propagation_run(PlkPropagation *self, const PlkNeed *subset, PlkElement *values,
                             PlkNeed *core)
{
    self->values = values;
    self->core = core;
    self->steps_left = MAX_PASSES * (gint64)self->sources->len;
    g_array_set_size(self->trail, 0);
    g_array_set_size(self->due, 0);
    for (size_t unknown = 0; unknown < self->unknown_count; unknown++)
        self->unknowns[unknown].is_set = FALSE;
    for (guint i = 0; i < self->sources->len; i++) {
        Condition *condition = &self->conditions[i];
        condition->is_kept = plk_condition_is_kept(source_of(self, i), subset);
        condition->open = condition->unknowns->len;
        if (condition->is_kept && condition->open <= 1)
            g_array_append_val(self->due, i);
    }
    return search(self);
}
