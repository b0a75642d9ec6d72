/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The worked steps. Each takes the way that a student can take with a pencil. */
#include "core/base/error.h"
#include "core/practice/algebra.h"
#include "core/practice/wording.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

/* Beyond these a key gives results alone, or says how many it leaves out. */
#define SHOWN_MINORS 20
#define SHOWN_EQUATIONS 20

static void swap_rows(PlkMatrix *matrix, size_t a, size_t b)
{
    for (size_t j = 0; j < matrix->columns; j++) {
        PlkElement kept = plk_matrix_get(matrix, a, j);
        plk_matrix_set(matrix, a, j, plk_matrix_get(matrix, b, j));
        plk_matrix_set(matrix, b, j, kept);
    }
}

/* Row `target` becomes own·(itself) + factor·(row `source`), and the move is shown. */
static void combine_rows(const PlkField *field, PlkMatrix *matrix, size_t target, PlkElement own,
                         size_t source, PlkElement factor, PlkProse *prose)
{
    g_autofree char *target_name = plk_prose_indexed("r", target);
    g_autofree char *source_name = plk_prose_indexed("r", source);
    g_autofree char *sum = plk_prose_linear_sum(field, (PlkElement[]){own, factor}, 2,
                                                (char *[]){target_name, source_name});
    g_autofree char *move = g_strdup_printf("%s ← %s:", target_name, sum);
    for (size_t j = 0; j < matrix->columns; j++)
        plk_matrix_set(
            matrix, target, j,
            plk_field_add(field, plk_field_mul(field, own, plk_matrix_get(matrix, target, j)),
                          plk_field_mul(field, factor, plk_matrix_get(matrix, source, j))));
    plk_prose_matrix(prose, move, field, matrix);
}

static void work_rref(const PlkTask *task, PlkProse *prose)
{
    const PlkField *field = task->field;
    g_autoptr(PlkMatrix) matrix = plk_matrix_copy(task->instance->problem->received);
    if (!plk_matrix_equal(matrix, task->instance->space))
        plk_prose_say(prose, _("Clear the pivot columns from the left; $r₁$ is the first row."));
    for (size_t j = 0, top = 0; j < matrix->columns && top < matrix->rows; j++) {
        size_t row = top;
        while (row < matrix->rows && !plk_matrix_get(matrix, row, j))
            row++;
        if (row == matrix->rows)
            continue;
        if (row != top) {
            g_autofree char *upper = plk_prose_indexed("r", top);
            g_autofree char *lower = plk_prose_indexed("r", row);
            g_autofree char *move = g_strdup_printf("%s ↔ %s:", upper, lower);
            swap_rows(matrix, top, row);
            plk_prose_matrix(prose, move, field, matrix);
        }
        PlkElement pivot = plk_matrix_get(matrix, top, j);
        if (pivot != 1)
            combine_rows(field, matrix, top, plk_field_inv(field, pivot), top, 0, prose);
        for (size_t i = 0; i < matrix->rows; i++)
            if (i != top && plk_matrix_get(matrix, i, j))
                combine_rows(field, matrix, i, 1, top,
                             plk_field_neg(field, plk_matrix_get(matrix, i, j)), prose);
        top++;
    }
}

static void show_reduced(const PlkTask *task, PlkProse *prose)
{
    plk_prose_say(prose, _("The reduced row echelon form is:"));
    plk_prose_matrix(prose, "R =", task->field, task->instance->space);
}

static void work_coordinates(const PlkTask *task, PlkProse *prose)
{
    const PlkMatrix *space = task->instance->space;
    g_autoptr(PlkMatrix) values = plk_coordinates(task->field, space);
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, space->rows);
    if (values->columns <= SHOWN_MINORS)
        plk_prose_say(prose, _("Take the minor on each set of columns."));
    for (size_t i = 0; values->columns <= SHOWN_MINORS && i < values->columns; i++) {
        size_t subset[PLK_TASK_MAX_N];
        plk_subset_unrank(subset, task->n, space->rows, i);
        g_autoptr(PlkMatrix) minor = plk_matrix_select_columns(space, subset, space->rows);
        g_autofree char *before = g_strconcat(names[i], " =", NULL);
        g_autofree char *value = plk_prose_element(task->field, values->entries[i]);
        PlkPiece *piece = plk_prose_matrix(prose, before, task->field, minor);
        piece->bars = TRUE;
        piece->after = g_strconcat("= ", value, NULL);
    }
    g_autofree char *vector = plk_prose_vector(task->field, values->entries, values->columns);
    plk_prose_say(prose, _("The coordinates are these minors, or any multiple but 0:"));
    plk_prose_formula(prose, "%s", vector);
}

static void work_distance(const PlkTask *task, PlkProse *prose)
{
    const PlkMatrix *space = task->instance->space;
    g_autoptr(PlkMatrix) both = plk_matrix_stack(task->other, space);
    g_autoptr(PlkMatrix) sum = plk_matrix_rref(task->field, both);
    size_t shared = both->rows - sum->rows;
    plk_prose_say(prose, _("Stack $U$ on $R$, and reduce. The rank is %zu."), sum->rows);
    plk_prose_matrix(prose, "U + R:", task->field, both);
    plk_prose_matrix(prose, "→", task->field, sum);
    plk_prose_formula(prose, "dim(U ∩ R) = %zu + %zu − %zu = %zu", task->k, space->rows, sum->rows,
                      shared);
    plk_prose_formula(prose, "d(U, R) = %zu + %zu − 2·%zu = %zu", task->k, space->rows, shared,
                      both->rows - 2 * shared);
}

static void show_equations(const PlkTask *task, const PlkMatrix *rows, PlkProse *prose)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    for (size_t i = 0; i < MIN(rows->rows, SHOWN_EQUATIONS); i++) {
        g_autofree char *sum =
            plk_prose_linear_sum(task->field, plk_matrix_row(rows, i), rows->columns, names);
        plk_prose_formula(prose, "%s = 0", sum);
    }
    if (rows->rows > SHOWN_EQUATIONS)
        plk_prose_say(prose, _("These are the first %u of %zu."), SHOWN_EQUATIONS, rows->rows);
}

/* "x₁₂ = 1; x₁₃ = t₂; …", for the coordinates that are wanted. */
static void show_minors(const PlkTask *task, const GPtrArray *minors, const gboolean *wanted,
                        PlkProse *prose)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    g_auto(GStrv) parameters = plk_parameter_names(task);
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint i = 0; i < minors->len; i++) {
        if (!wanted[i])
            continue;
        g_autofree char *sum = plk_prose_sum(task->field, minors->pdata[i], parameters);
        g_string_append_printf(line, "%s%s = %s", line->len ? ",  " : "", names[i], sum);
    }
    plk_prose_formula(prose, "%s", line->str);
}

void plk_show_code_coordinates(const PlkTask *task, gboolean values, PlkProse *prose)
{
    const PlkCode *code = task->instance->code;
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    g_autoptr(GString) listed = g_string_new(NULL);
    gboolean wanted[PLK_TASK_MAX_COORDINATES] = {0};
    for (size_t i = 0; names[i]; i++) {
        wanted[i] = plk_cell_columns_off_pivots(code, task->part, i) <= 1;
        if (wanted[i])
            g_string_append_printf(listed, "%s%s", listed->len ? ", " : "", names[i]);
    }
    if (!values) {
        plk_prose_formula(prose, "%s", listed->str);
        return;
    }
    g_autoptr(GPtrArray) word = plk_cell_word(code, task->part);
    g_autoptr(GPtrArray) minors = plk_cell_minors(task->field, word, task->n, task->k);
    show_minors(task, minors, wanted, prose);
}

static void work_parity(const PlkTask *task, gboolean alone, PlkProse *prose)
{
    g_autoptr(PlkMatrix) parity = plk_task_answer(task, PLK_TOPIC_PARITY);
    plk_prose_say(prose, _("The minor on the pivot columns is 1, and each code coordinate is an "
                           "entry, with a sign."));
    plk_show_code_coordinates(task, TRUE, prose);
    plk_prose_say(prose, _("The parameters cancel in these equations, and in their combinations."));
    show_equations(task, parity, prose);
    if (!alone)
        return;

    g_autoptr(PlkMatrix) rref = plk_matrix_rref(task->field, task->other);
    g_autoptr(PlkMatrix) values = plk_coordinates(task->field, rref);
    g_autoptr(PlkMatrix) syndrome = plk_task_syndrome(task);
    g_autofree char *point = plk_prose_vector(task->field, values->entries, values->columns);
    g_autofree char *left = plk_prose_vector(task->field, syndrome->entries, syndrome->columns);
    plk_prose_say(prose, _("The coordinates of $U$, and the left sides there, are:"));
    plk_prose_formula(prose, "%s → %s", point, left);
    plk_prose_say(prose, "%s",
                  plk_matrix_rank(task->field, syndrome)
                      ? _("Not all are 0, so $U$ is no such codeword.")
                      : _("All are 0, so $U$ is such a codeword."));
}

static void work_ball(const PlkTask *task, PlkProse *prose)
{
    const PlkInstance *instance = task->instance;
    size_t r = instance->space->rows;
    plk_prose_say(prose, _("A subspace $U$ is in the ball exactly if $dim(U ∩ R) ≥ %zu$."),
                  instance->min_intersection);
    if (instance->min_intersection == 1 && task->k + r == task->n) {
        g_autoptr(PlkMatrix) values = plk_coordinates(task->field, instance->space);
        g_autoptr(PlkMatrix) row =
            plk_laplace_coefficients(task->field, task->n, task->k, values->entries);
        g_autofree char *vector = plk_prose_vector(task->field, values->entries, values->columns);
        plk_prose_say(prose, _("So the rows of $U$ and $R$ together have determinant 0. The minors "
                               "of $R$ are:"));
        plk_prose_formula(prose, "%s", vector);
        plk_prose_say(prose, _("Expand along the rows of $U$. Each of its coordinates takes the "
                               "minor of $R$ on the other columns, and the sign of the permutation "
                               "that the two sets of columns form."));
        show_equations(task, row, prose);
        return;
    }
    g_autoptr(PlkMatrix) transform = plk_completed_basis(instance);
    g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(task->field, transform);
    g_autoptr(GArray) sets = g_array_new(FALSE, FALSE, sizeof(size_t));
    g_autoptr(PlkMatrix) ball = plk_ball_coefficients(instance, sets);
    g_autoptr(GString) listed = g_string_new(NULL);
    for (guint i = 0; i < MIN(sets->len, SHOWN_EQUATIONS); i++) {
        size_t subset[PLK_TASK_MAX_N];
        plk_subset_unrank(subset, task->n, task->k, g_array_index(sets, size_t, i));
        for (size_t j = 0; j < task->k; j++)
            g_string_append_printf(listed, "%s%zu", j ? ", " : i ? "}, {" : "{", subset[j] + 1);
    }
    plk_prose_say(prose, _("Complete $R$ by unit vectors, and invert."));
    plk_prose_matrix(prose, "T =", task->field, transform);
    plk_prose_matrix(prose, "T⁻¹ =", task->field, inverse);
    plk_prose_say(prose,
                  _("Then the minors of $U·T⁻¹$ vanish on the sets of columns that have fewer than "
                    "%zu among the first %zu:"),
                  instance->min_intersection, r);
    plk_prose_formula(prose, "%s}", listed->str);
    plk_prose_say(prose, _("For each set, the minors of those columns of $T⁻¹$ are the "
                           "coefficients of an equation."));
    show_equations(task, ball, prose);
}

static void show_codewords(const PlkTask *task, size_t part, PlkProse *prose)
{
    const PlkCode *code = task->instance->code;
    g_autoptr(PlkMatrix) origin = plk_cell_origin(code, part);
    g_autoptr(PlkMatrix) directions = plk_cell_directions(code, part);
    g_autoptr(GString) solutions = g_string_new(NULL);
    for (size_t i = 0; i < task->list->length; i++) {
        if (task->list->codewords[i]->component != code->components[part])
            continue;
        g_autoptr(PlkMatrix) word = plk_list_matrix(task->list, i);
        PlkElement t[PLK_TASK_MAX_DIMENSION];
        for (size_t j = 0; j < directions->rows; j++) {
            size_t place = plk_matrix_pivot(directions, j);
            t[j] = plk_field_sub(task->field, word->entries[place], origin->entries[place]);
        }
        g_autofree char *vector = plk_prose_vector(task->field, t, directions->rows);
        g_string_append_printf(solutions, "%s%s", solutions->len ? ",  " : "", vector);
    }
    plk_prose_say(prose, "%s",
                  solutions->len ? _("The solutions are:") : _("There is no solution."));
    if (solutions->len)
        plk_prose_formula(prose, "t = %s", solutions->str);
}

static void work_component(const PlkTask *task, size_t part, const PlkMatrix *ball, PlkProse *prose)
{
    g_autoptr(GPtrArray) word = plk_cell_word(task->instance->code, part);
    g_autoptr(GPtrArray) minors = plk_cell_minors(task->field, word, task->n, task->k);
    g_autoptr(GPtrArray) shown = plk_polynomial_array_new();
    g_auto(GStrv) parameters = plk_parameter_names(task);
    g_autofree char *name = plk_component_name(task, part);
    gboolean wanted[PLK_TASK_MAX_COORDINATES] = {0};
    for (size_t i = 0; i < ball->rows; i++) {
        g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
        for (size_t j = 0; j < ball->columns; j++) {
            wanted[j] |= plk_matrix_get(ball, i, j) != 0;
            plk_polynomial_append_multiple(task->field, sum, minors->pdata[j],
                                           plk_matrix_get(ball, i, j));
        }
        plk_polynomial_tidy(task->field, sum);
        if (sum->length &&
            !g_ptr_array_find_with_equal_func(shown, sum, (GEqualFunc)plk_polynomial_equal, NULL))
            g_ptr_array_add(shown, g_steal_pointer(&sum));
    }
    plk_prose_say(prose,
                  _("The minors of $%s$ satisfy the parity equations and the relations, "
                    "whatever the parameters are."),
                  name);
    show_minors(task, minors, wanted, prose);
    plk_prose_say(prose, _("Put them into the ball equations."));
    if (!shown->len)
        plk_prose_formula(prose, "0 = 0");
    for (guint i = 0; i < shown->len; i++) {
        g_autofree char *sum = plk_prose_sum(task->field, shown->pdata[i], parameters);
        plk_prose_formula(prose, "%s = 0", sum);
    }
    show_codewords(task, part, prose);
}

/* A component of one word needs no equations. */
static void work_single_words(const PlkTask *task, PlkProse *prose)
{
    const PlkCode *code = task->instance->code;
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t part = 0; part < code->component_count; part++) {
        if (code->components[part]->dimension)
            continue;
        g_autofree char *name = plk_component_name(task, part);
        g_autoptr(PlkMatrix) word = plk_cell_origin(code, part);
        g_string_append_printf(line, "%sd(%s, R) = %zu", line->len ? ",  " : "", name,
                               plk_subspace_distance(task->field, word, task->instance->space));
    }
    if (!line->len)
        return;
    plk_prose_say(prose,
                  _("For a codeword with no parameters, stack it on $R$ and take the rank."));
    plk_prose_formula(prose, "%s", line->str);
}

static void work_list(const PlkTask *task, gboolean alone, PlkProse *prose)
{
    const PlkCode *code = task->instance->code;
    g_autoptr(GError) trivial = NULL;
    if (!plk_task_has(task, PLK_TOPIC_BALL, &trivial)) {
        plk_prose_say(prose, "%s", trivial->message);
    } else {
        g_autoptr(PlkMatrix) ball = plk_ball_coefficients(task->instance, NULL);
        if (alone && code->max_dimension)
            work_ball(task, prose);
        for (size_t part = 0; part < code->component_count; part++)
            if (code->components[part]->dimension)
                work_component(task, part, ball, prose);
        work_single_words(task, prose);
    }
    plk_prose_say(
        prose,
        ngettext("The list has %zu codeword.", "The list has %zu codewords.", task->list->length),
        task->list->length);
    for (size_t i = 0; i < task->list->length; i++) {
        g_autoptr(PlkMatrix) word = plk_list_matrix(task->list, i);
        g_autofree char *name = plk_prose_indexed("U", i);
        g_autofree char *before = g_strconcat(name, " =", NULL);
        plk_prose_matrix(prose, before, task->field, word)->after =
            g_strdup_printf("(d = %zu)", task->list->codewords[i]->distance);
    }
}

void plk_task_work(const PlkTask *task, PlkTopic topic, gboolean alone, PlkProse *prose)
{
    if (topic == PLK_TOPIC_RREF)
        work_rref(task, prose);
    if (topic != PLK_TOPIC_PARITY && (alone || topic != PLK_TOPIC_LIST))
        show_reduced(task, prose);
    if (topic == PLK_TOPIC_COORDINATES)
        work_coordinates(task, prose);
    else if (topic == PLK_TOPIC_DISTANCE)
        work_distance(task, prose);
    else if (topic == PLK_TOPIC_PARITY)
        work_parity(task, alone, prose);
    else if (topic == PLK_TOPIC_BALL)
        work_ball(task, prose);
    else if (topic == PLK_TOPIC_LIST)
        work_list(task, alone, prose);
}
