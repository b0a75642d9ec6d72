#include "ui/model/selection-private.h"

#include <string.h>

typedef struct {
    size_t *columns; /* NULL for none */
    size_t length;
} Subset;

struct _PlkSelection {
    GObject parent_instance;
    PlkResult *result; /* the last one that had an instance */
    gboolean listed;   /* it is on show, and has a list */
    Subset hovered;
    Subset focused;
    size_t codeword;
    PlkMatrix *codeword_matrix; /* outlasts the index while a new list is on its way */
    gboolean has_equation;
    PlkEquationId equation;
    size_t part;
    PlkProbeKind probe_kind;
    PlkMatrix *probe;
};

G_DEFINE_FINAL_TYPE(PlkSelection, plk_selection, G_TYPE_OBJECT)

static guint changed_signal;

void plk_selection_emit(PlkSelection *self, PlkChange changes)
{
    if (changes)
        g_signal_emit(self, changed_signal, 0, changes);
}

static gboolean subset_equal(const Subset *a, const Subset *b)
{
    if (!a->columns || !b->columns)
        return a->columns == b->columns;
    return a->length == b->length && !memcmp(a->columns, b->columns, a->length * sizeof(size_t));
}

static Subset shown_subset(const PlkSelection *self)
{
    return self->hovered.columns ? self->hovered : self->focused;
}

static PlkChange set_subset(PlkSelection *self, Subset *target, const size_t *columns,
                            size_t length)
{
    Subset before = shown_subset(self);
    size_t *replaced = target->columns;
    *target = (Subset){0};
    if (columns) {
        /* The zero space has one coordinate, with no columns. */
        *target = (Subset){g_new(size_t, MAX(length, 1)), length};
        memcpy(target->columns, columns, length * sizeof(size_t));
    }
    Subset after = shown_subset(self);
    gboolean same = subset_equal(&before, &after);
    g_free(replaced);
    return same ? 0 : PLK_CHANGE_COORDINATE;
}

static PlkChange set_codeword_index(PlkSelection *self, size_t index)
{
    if (self->codeword == index)
        return 0;
    self->codeword = index;
    return PLK_CHANGE_CODEWORD;
}

static PlkChange drop_codeword(PlkSelection *self)
{
    g_clear_pointer(&self->codeword_matrix, plk_matrix_free);
    return set_codeword_index(self, PLK_NO_CODEWORD);
}

static PlkChange drop_equation(PlkSelection *self)
{
    if (!self->has_equation)
        return 0;
    self->has_equation = FALSE;
    return PLK_CHANGE_EQUATION;
}

static PlkChange drop_probe(PlkSelection *self)
{
    if (!self->probe)
        return 0;
    g_clear_pointer(&self->probe, plk_matrix_free);
    self->probe_kind = PLK_PROBE_NONE;
    return PLK_CHANGE_PROBE;
}

static PlkChange set_part(PlkSelection *self, size_t part)
{
    if (self->part == part)
        return 0;
    self->part = part;
    PlkChange changes = PLK_CHANGE_PART;
    if (self->equation.component != part)
        changes |= drop_equation(self);
    if (self->probe_kind != PLK_PROBE_SUBSPACE)
        changes |= drop_probe(self);
    return changes;
}

PlkChange plk_selection_reset(PlkSelection *self)
{
    PlkChange changes = set_subset(self, &self->hovered, NULL, 0);
    changes |= set_subset(self, &self->focused, NULL, 0);
    changes |= drop_codeword(self);
    changes |= drop_equation(self);
    changes |= drop_probe(self);
    return changes | set_part(self, 0);
}

static gboolean equation_is_renumbered(const PlkEquationId *equation, const PlkResult *old,
                                       const PlkResult *new)
{
    const PlkSystemChoices *before = &old->problem->system;
    const PlkSystemChoices *after = &new->problem->system;
    /* A followed file that is mended keeps the place in it. */
    if (!before->given != !after->given || g_strcmp0(before->source, after->source) != 0 ||
        !plk_code_spec_equal(&old->problem->code, &new->problem->code) ||
        before->form != after->form)
        return TRUE;
    switch (equation->kind) {
    case PLK_KIND_BALL:
        return old->instance->space->rows != new->instance->space->rows ||
               old->instance->min_intersection != new->instance->min_intersection;
    case PLK_KIND_RELATION:
        return before->relations != after->relations;
    case PLK_KIND_ADDED:
        return after->added->len < before->added->len;
    default:
        return FALSE;
    }
}

static size_t part_count(const PlkResult *result)
{
    const size_t parts = result->instance->part_count;
    return result->systems ? MIN(parts, plk_systems_count(result->systems)) : parts;
}

static gboolean probe_still_fits(const PlkSelection *self, const PlkResult *new)
{
    const PlkSystemChoices *before = &self->result->problem->system;
    const PlkSystemChoices *after = &new->problem->system;
    if (self->probe_kind == PLK_PROBE_VALUES)
        return before->given == after->given && g_strcmp0(before->unknowns, after->unknowns) == 0;
    return !plk_problem_has_no_code(new->problem);
}

static PlkChange drop_what_no_longer_fits(PlkSelection *self, const PlkResult *new)
{
    const PlkResult *old = self->result;
    const PlkCodeSpec *before = &old->problem->code;
    const PlkCodeSpec *after = &new->problem->code;
    if (before->q != after->q || before->n != after->n || before->k != after->k)
        return plk_selection_reset(self);

    PlkChange changes = 0;
    Subset *subsets[] = {&self->hovered, &self->focused};
    for (size_t i = 0; i < G_N_ELEMENTS(subsets); i++)
        if (subsets[i]->length != after->k && subsets[i]->length != new->instance->space->rows)
            changes |= set_subset(self, subsets[i], NULL, 0);
    if (self->has_equation && equation_is_renumbered(&self->equation, old, new))
        changes |= drop_equation(self);
    if (self->part >= part_count(new))
        changes |= set_part(self, 0);
    if (!probe_still_fits(self, new))
        changes |= drop_probe(self);
    return changes;
}

PlkChange plk_selection_follow(PlkSelection *self, const PlkResult *result)
{
    PlkChange changes = 0;
    if (result->instance) {
        if (self->result)
            changes |= drop_what_no_longer_fits(self, result);
        g_clear_pointer(&self->result, plk_result_unref);
        self->result = plk_result_ref(result);
    }
    self->listed = result->list != NULL;
    if (!self->listed)
        return changes | set_codeword_index(self, PLK_NO_CODEWORD);

    size_t index = 0;
    if (self->codeword_matrix && plk_list_find(result->list, self->codeword_matrix, &index))
        return changes | set_codeword_index(self, index);
    return changes | drop_codeword(self);
}

void plk_selection_hover_coordinate(PlkSelection *self, const size_t *subset, size_t length)
{
    plk_selection_emit(self, set_subset(self, &self->hovered, subset, length));
}

void plk_selection_focus_coordinate(PlkSelection *self, const size_t *subset, size_t length)
{
    plk_selection_emit(self, set_subset(self, &self->focused, subset, length));
}

const size_t *plk_selection_get_coordinate(PlkSelection *self, size_t *length)
{
    Subset shown = shown_subset(self);
    if (length)
        *length = shown.length;
    return shown.columns;
}

static size_t part_of_codeword(const PlkResult *result, size_t index)
{
    const PlkComponent *component = result->list->codewords[index]->component;
    const gboolean is_given = result->problem->system.given != NULL;
    for (size_t part = 0; part < part_count(result); part++) {
        /* The user's system may have a section for only some of the components. */
        const PlkSystem *system = is_given ? plk_result_get_system(result, part) : NULL;
        if (is_given && !(system && plk_system_has_coordinates(system)))
            break;
        if (component ==
            (system ? plk_system_part(system) : &result->instance->parts[part])->component)
            return part;
    }
    return 0;
}

void plk_selection_set_codeword(PlkSelection *self, size_t index)
{
    if (index == self->codeword)
        return;
    PlkChange changes = drop_codeword(self);
    const PlkList *list = self->listed ? self->result->list : NULL;
    if (list && index < list->length) {
        self->codeword_matrix = plk_list_matrix(list, index);
        changes |= set_codeword_index(self, index);
        changes |= drop_probe(self);
        changes |= set_part(self, part_of_codeword(self->result, index));
    }
    plk_selection_emit(self, changes);
}

size_t plk_selection_get_codeword(PlkSelection *self)
{
    return self->codeword;
}

void plk_selection_set_equation(PlkSelection *self, const PlkEquationId *equation)
{
    if (!equation) {
        plk_selection_emit(self, drop_equation(self));
        return;
    }
    if (self->has_equation && self->equation.component == equation->component &&
        self->equation.kind == equation->kind && self->equation.index == equation->index)
        return;
    self->has_equation = TRUE;
    self->equation = *equation;
    plk_selection_emit(self, PLK_CHANGE_EQUATION);
}

const PlkEquationId *plk_selection_get_equation(PlkSelection *self)
{
    return self->has_equation ? &self->equation : NULL;
}

void plk_selection_set_part(PlkSelection *self, size_t part)
{
    if (self->result && part < part_count(self->result))
        plk_selection_emit(self, set_part(self, part));
}

size_t plk_selection_get_part(PlkSelection *self)
{
    return self->part;
}

void plk_selection_set_probe(PlkSelection *self, PlkProbeKind kind, const PlkMatrix *matrix)
{
    if (kind == PLK_PROBE_NONE || !matrix) {
        plk_selection_emit(self, drop_probe(self));
        return;
    }
    if (kind == self->probe_kind && plk_matrix_equal(matrix, self->probe))
        return;
    PlkMatrix *copy = plk_matrix_copy(matrix);
    plk_matrix_free(self->probe);
    self->probe = copy;
    self->probe_kind = kind;
    plk_selection_emit(self, PLK_CHANGE_PROBE | drop_codeword(self));
}

const PlkMatrix *plk_selection_get_probe(PlkSelection *self, PlkProbeKind *kind)
{
    if (kind)
        *kind = self->probe_kind;
    return self->probe;
}

static void plk_selection_finalize(GObject *object)
{
    PlkSelection *self = PLK_SELECTION(object);
    plk_selection_reset(self);
    g_clear_pointer(&self->result, plk_result_unref);
    G_OBJECT_CLASS(plk_selection_parent_class)->finalize(object);
}

static void plk_selection_class_init(PlkSelectionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_selection_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void plk_selection_init(PlkSelection *self)
{
    self->codeword = PLK_NO_CODEWORD;
}
