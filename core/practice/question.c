/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the student is told: the data, the questions and the hints. */
#include "core/base/error.h"
#include "core/practice/algebra.h"
#include "core/practice/wording.h"
#include "core/space/notation.h"

/* A longer entry of a general codeword gets a name, and stands below the matrix. */
#define LONGEST_ENTRY 12

GStrv plk_parameter_names(const PlkTask *task)
{
    size_t count = task->instance->code->max_dimension;
    GStrv names = g_new0(char *, count + 1);
    for (size_t i = 0; i < count; i++)
        names[i] = plk_prose_indexed("t", i);
    return names;
}

char *plk_component_name(const PlkTask *task, size_t part)
{
    return task->instance->code->component_count > 1 ? plk_prose_indexed("C", part) : g_strdup("C");
}

void plk_task_tell_field(const PlkTask *task, PlkProse *prose)
{
    const PlkField *field = task->field;
    if (field->degree == 1) {
        plk_prose_say(prose, _("Calculate modulo %u."), field->q);
        return;
    }
    g_autoptr(GString) modulus = g_string_new(NULL);
    plk_append_polynomial(modulus, field, field->modulus, field->degree + 1, "a",
                          PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE);
    plk_prose_say(prose,
                  _("Calculate in the field with %u elements: modulo %u, and with $%s = 0$."),
                  field->q, field->p, modulus->str);
}

void plk_task_tell_code(const PlkTask *task, PlkProse *prose)
{
    const PlkCode *code = task->instance->code;
    g_auto(GStrv) names = plk_parameter_names(task);
    g_autoptr(GPtrArray) long_entries = g_ptr_array_new_with_free_func(g_free);
    gboolean whole = code->component_count <= PLK_TASK_MAX_COMPONENTS;
    if (!whole)
        plk_prose_say(prose, _("The code has %zu components. This is the largest."),
                      code->component_count);
    else if (!code->max_dimension)
        plk_prose_say(prose, _("The codewords are the row spaces of these matrices."));
    else
        plk_prose_say(prose, _("The codewords are the row spaces of the following form, where "
                               "each parameter $t$ is any element of the field."));
    for (size_t part = 0; part < code->component_count; part++) {
        if (!whole && part != task->part)
            continue;
        g_autofree char *name = plk_component_name(task, part);
        g_autofree char *before = g_strconcat(name, " =", NULL);
        g_autoptr(GPtrArray) word = plk_cell_word(code, part);
        PlkPiece *piece = plk_prose_cells(prose, before, task->k, task->n);
        for (guint i = 0; i < word->len; i++) {
            piece->cells[i] = plk_prose_sum(task->field, word->pdata[i], names);
            if (g_utf8_strlen(piece->cells[i], -1) <= LONGEST_ENTRY)
                continue;
            g_ptr_array_add(long_entries, piece->cells[i]);
            piece->cells[i] = plk_prose_indexed("s", long_entries->len - 1);
        }
    }
    for (guint i = 0; i < long_entries->len; i++) {
        g_autofree char *name = plk_prose_indexed("s", i);
        plk_prose_formula(prose, "%s = %s", name, (char *)long_entries->pdata[i]);
    }
}

void plk_task_tell_received(const PlkTask *task, PlkProse *prose)
{
    plk_prose_say(prose, _("The received space $R$ is the row space of $Y$."));
    plk_prose_matrix(prose, "Y =", task->field, task->instance->problem->received);
}

static void ask_coordinates(const PlkTask *task, PlkProse *prose)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->instance->space->rows);
    g_autofree char *order = g_strjoinv(", ", names);
    plk_prose_say(prose, _("Find the Plücker coordinates of $R$, in this order."));
    plk_prose_formula(prose, "%s", order);
}

static void ask_parity(const PlkTask *task, gboolean for_all, PlkProse *prose)
{
    g_autofree char *name = plk_component_name(task, task->part);
    if (!for_all) {
        plk_prose_say(prose,
                      _("Give a parity equation: a linear equation in the code coordinates that "
                        "every codeword of the form $%s$ satisfies."),
                      name);
        return;
    }
    plk_prose_say(prose,
                  _("Find the parity equations: the linear equations in the code coordinates that "
                    "every codeword of the form $%s$ satisfies. Use them to decide whether the row "
                    "space of $U$ is such a codeword."),
                  name);
    plk_prose_matrix(prose, "U =", task->field, task->other);
}

static void ask_ball(const PlkTask *task, gboolean for_all, PlkProse *prose)
{
    g_autoptr(PlkMatrix) ball = plk_task_answer(task, PLK_TOPIC_BALL);
    plk_prose_say(prose,
                  _("The ball holds the subspaces of dimension %zu within distance %zu of $R$."),
                  task->k, task->instance->problem->radius);
    if (ball->rows == 1)
        plk_prose_say(prose, _("Find the linear equation that their coordinates satisfy."));
    else if (for_all || plk_task_equations_wanted(task, PLK_TOPIC_BALL) == ball->rows)
        plk_prose_say(prose,
                      _("Find %zu independent linear equations that their coordinates satisfy."),
                      ball->rows);
    else
        plk_prose_say(prose,
                      _("Their coordinates satisfy %zu independent linear equations. Give "
                        "one."),
                      ball->rows);
}

void plk_task_ask(const PlkTask *task, PlkTopic topic, PlkAsking asking, PlkProse *prose)
{
    if (asking == PLK_ASK_ASSIGNED)
        plk_task_tell_field(task, prose);
    if (asking == PLK_ASK_ASSIGNED && (topic == PLK_TOPIC_PARITY || topic == PLK_TOPIC_LIST))
        plk_task_tell_code(task, prose);
    if (asking != PLK_ASK_STEP && topic != PLK_TOPIC_PARITY)
        plk_task_tell_received(task, prose);
    switch (topic) {
    case PLK_TOPIC_RREF:
        plk_prose_say(prose, _("Bring $Y$ into reduced row echelon form."));
        break;
    case PLK_TOPIC_COORDINATES:
        ask_coordinates(task, prose);
        break;
    case PLK_TOPIC_DISTANCE:
        plk_prose_say(prose, _("Find the subspace distance between $R$ and the row space of $U$."));
        plk_prose_matrix(prose, "U =", task->field, task->other);
        break;
    case PLK_TOPIC_PARITY:
        ask_parity(task, asking == PLK_ASK_PRINTED, prose);
        break;
    case PLK_TOPIC_BALL:
        ask_ball(task, asking == PLK_ASK_PRINTED, prose);
        break;
    default:
        plk_prose_say(prose, _("List all codewords within subspace distance %zu of $R$."),
                      task->instance->problem->radius);
    }
}

void plk_task_hint(const PlkTask *task, PlkTopic topic, size_t hint, PlkProse *prose)
{
    static const char *const hints[PLK_TOPIC_COUNT][PLK_HINTS] = {
        {N_("Three moves keep the row space: swap two rows, scale a row, and add a multiple of one "
            "row to another."),
         N_("Go through the columns from the left. Make each pivot 1, and clear the entries both "
            "below and above it.")},
        {N_("Each coordinate is the determinant of the columns that its indices name."),
         N_("Use the reduced form. Its pivot columns give 1, and with one other column the minor "
            "is a single entry, up to its sign.")},
        {N_("The distance is $dim U + dim R − 2·dim(U ∩ R)$."),
         N_("Stack the rows of $U$ and $R$, and reduce. The rank is $dim(U + R)$, and each row "
            "that vanishes is one dimension of $U ∩ R$.")},
        {N_("The code coordinates are the minors that have at most one column without a pivot. "
            "Write these in the parameters $t$, by taking them of the general codeword:"),
         N_("They are as follows. Add multiples of them so that every parameter cancels: that sum, "
            "set equal to the constant that is left, is a parity equation.")},
        {N_("Complete the reduced form of $R$ by unit vectors to an invertible matrix $T$. Then "
            "$T⁻¹$ moves $R$ to the span of the first unit vectors."),
         N_("Take columns of $T⁻¹$, too few of them among the first $dim R$. The minors of these "
            "columns are the coefficients of one equation.")},
        {N_("A codeword is on the list exactly if its coordinates satisfy the ball equations."),
         N_("Write the minors of the general codeword in the parameters $t$, put them into the "
            "ball equations, and solve.")},
    };
    const PlkInstance *instance = task->instance;
    gboolean by_determinant =
        instance->min_intersection == 1 && task->k + instance->space->rows == task->n;
    if (topic != PLK_TOPIC_BALL || !by_determinant)
        plk_prose_say(prose, "%s", _(hints[topic][hint]));
    else if (hint == 0)
        plk_prose_say(prose, _("A subspace $U$ is in the ball exactly if it meets $R$: if the rows "
                               "of both together have determinant 0."));
    else
        plk_prose_say(prose, _("Expand that determinant along the rows of $U$. Each coordinate of "
                               "$U$ is multiplied by the minor of $R$ on the other columns, and "
                               "by a sign."));
    if (topic == PLK_TOPIC_PARITY)
        plk_show_code_coordinates(task, hint > 0, prose);
}

char *plk_task_answer_form(const PlkTask *task, PlkTopic topic)
{
    g_autoptr(GString) name = g_string_new(NULL);
    plk_append_coordinate(name, task->instance->code->components[task->part]->pivots, task->k,
                          task->n, PLK_SCRIPT_ASCII);
    switch (topic) {
    case PLK_TOPIC_RREF:
        return g_strdup(_("Rows parted by semicolons, as in 1 0 …; 0 1 …"));
    case PLK_TOPIC_COORDINATES:
        return g_strdup(_("The values, parted by spaces or commas"));
    case PLK_TOPIC_DISTANCE:
        return g_strdup(_("A whole number"));
    case PLK_TOPIC_LIST:
        return g_strdup(_("A matrix for each codeword, as in [1 0 …; 0 1 …] […], or “none”"));
    default:
        return g_strdup_printf(_("As in %s + … = 0; part several by semicolons"), name->str);
    }
}
