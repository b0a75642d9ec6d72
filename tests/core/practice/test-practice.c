/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Marking, on seeded tasks: what means the same is right, and each slip gets its reason. */
#include <string.h>

#include "core/format/problem-file.h"
#include "core/judge/mistake.h"
#include "core/practice/algebra.h"
#include "core/practice/exercises.h"
#include "core/practice/mark.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"
#include "core/text/json.h"

#define SEEDS 6

static const char *const codes[] = {
    "\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 2",
    "\"q\": 3, \"n\": 4, \"k\": 2, \"delta\": 2",
    "\"q\": 4, \"n\": 4, \"k\": 2, \"delta\": 2",
    "\"q\": 5, \"n\": 5, \"k\": 2, \"delta\": 2",
    "\"q\": 2, \"n\": 6, \"k\": 3, \"delta\": 2",
    "\"q\": 3, \"n\": 6, \"k\": 2, \"delta\": 2, \"code\": {\"family\": \"union\"}",
    "\"q\": 3, \"n\": 5, \"k\": 2, \"delta\": 2, \"code\": {\"family\": \"multilevel\"}",
    ("\"q\": 3, \"n\": 4, \"k\": 2, \"code\": {\"family\": \"explicit\", \"words\": [[[1,1,0,2],"
     "[0,0,1,1]], [[1,0,0,0],[0,1,0,0]], [[0,0,1,0],[0,0,0,1]], [[0,1,0,1],[0,0,1,2]]]}"),
};

typedef void (*Property)(const PlkTask *task, PlkRandom *random);

static void for_all_tasks(gconstpointer data)
{
    const Property *property = data;
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++) {
        g_autofree char *json = g_strdup_printf("{%s, \"e\": 1, \"received\": []}", codes[i]);
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkProblem) model = plk_problem_read(json, strlen(json), &error);
        g_assert_no_error(error);
        for (guint64 seed = 0; seed < SEEDS; seed++) {
            g_autoptr(PlkTask) task = plk_task_new_fresh(model, seed, NULL, &error);
            g_assert_no_error(error);
            for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
                g_assert_true(plk_task_has(task, topic, NULL));
            (*property)(task, &(PlkRandom){seed});
        }
    }
}

/* As a student would type it. */
static char *typed(const PlkTask *task, PlkTopic topic, const PlkMatrix *answer)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    GString *text = g_string_new(NULL);
    if (topic == PLK_TOPIC_DISTANCE) {
        g_string_printf(text, "%u", answer->entries[0]);
    } else if (topic == PLK_TOPIC_PARITY || topic == PLK_TOPIC_BALL) {
        for (size_t i = 0; i < answer->rows; i++) {
            g_autofree char *sum = plk_prose_linear_sum(task->field, plk_matrix_row(answer, i),
                                                        answer->columns, names);
            g_string_append_printf(text, "%s = 0; ", sum);
        }
    } else {
        plk_json_append_rows(text, answer->entries, answer->rows, answer->columns);
    }
    return g_string_free(text, FALSE);
}

/* Returns the reason. */
static char *expect_after(const PlkTask *task, PlkTopic topic, const char *const *answers,
                          PlkGrade grade, PlkFlaw flaw)
{
    g_autoptr(PlkMark) mark = plk_task_mark(task, topic, answers, NULL);
    char *reason = plk_prose_to_text(mark->reason);
    if (mark->grade != grade || mark->flaw != flaw) {
        g_autofree char *problem = plk_problem_write(task->instance->problem);
        g_error("%s “%s”: grade %u and flaw %u, not %u and %u\n%s%s", plk_topic_name(topic),
                answers[topic], mark->grade, mark->flaw, grade, flaw, reason, problem);
    }
    g_assert_true(grade == PLK_GRADE_RIGHT || *reason);
    return reason;
}

static void expect_text(const PlkTask *task, PlkTopic topic, const char *text, PlkGrade grade,
                        PlkFlaw flaw, const char *phrase)
{
    const char *answers[PLK_TOPIC_COUNT] = {0};
    answers[topic] = text;
    g_autofree char *reason = expect_after(task, topic, answers, grade, flaw);
    if (phrase && !strstr(g_strdelimit(reason, "\n", ' '), phrase))
        g_error("“%s” is not in: %s", phrase, reason);
}

static void expect(const PlkTask *task, PlkTopic topic, const PlkMatrix *answer, PlkFlaw flaw,
                   const char *phrase)
{
    g_autofree char *text = typed(task, topic, answer);
    expect_text(task, topic, text, flaw ? PLK_GRADE_WRONG : PLK_GRADE_RIGHT, flaw, phrase);
}

static PlkMatrix *rebased(const PlkField *field, PlkRandom *random, const PlkMatrix *rows)
{
    for (;;) {
        g_autoptr(PlkMatrix) mixing = plk_matrix_new_random(field, random, rows->rows, rows->rows);
        if (plk_matrix_determinant(field, mixing))
            return plk_matrix_multiply(field, mixing, rows);
    }
}

static void equivalent_answers(const PlkTask *task, PlkRandom *random)
{
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        g_autoptr(PlkMatrix) key = plk_task_answer(task, topic);
        expect(task, topic, key, PLK_FLAW_NONE, NULL);
        if (topic == PLK_TOPIC_DISTANCE || topic == PLK_TOPIC_LIST)
            continue;
        g_autoptr(PlkMatrix) other = rebased(task->field, random, key);
        g_autofree char *text = typed(task, topic, other);
        gboolean unreduced = topic == PLK_TOPIC_RREF && !plk_matrix_equal(key, other);
        expect_text(task, topic, text, unreduced ? PLK_GRADE_UNFINISHED : PLK_GRADE_RIGHT,
                    PLK_FLAW_NONE, NULL);
    }
    g_autoptr(GString) backwards = g_string_new(NULL);
    for (size_t i = task->list->length; i-- > 0;) {
        g_autoptr(PlkMatrix) word = plk_list_matrix(task->list, i);
        g_autoptr(PlkMatrix) basis = rebased(task->field, random, word);
        plk_json_append_rows(backwards, basis->entries, basis->rows, basis->columns);
    }
    expect_text(task, PLK_TOPIC_LIST, backwards->str, PLK_GRADE_RIGHT, PLK_FLAW_NONE, NULL);
}

/* The end of the worked step, from the piece that `start` begins. */
static void expect_key(const PlkTask *task, PlkTopic topic, const char *start)
{
    g_autoptr(PlkProse) prose = plk_prose_new();
    plk_task_work(task, topic, FALSE, prose);
    g_autofree char *key = plk_prose_to_text(prose);
    const char *answer = g_strrstr(key, start);
    g_assert_nonnull(answer);
    answer += *start == ':' || *start == '.';
    expect_text(task, topic, answer, PLK_GRADE_RIGHT, PLK_FLAW_NONE, NULL);
}

static void answers_as_the_key_prints_them(const PlkTask *task, PlkRandom *random)
{
    expect_key(task, PLK_TOPIC_RREF, "R =");
    expect_key(task, PLK_TOPIC_COORDINATES, ":\n");
    expect_key(task, PLK_TOPIC_DISTANCE, "d(U, R) =");
    expect_key(task, PLK_TOPIC_PARITY, ".\n");
    expect_key(task, PLK_TOPIC_BALL, ".\n");
    expect_key(task, PLK_TOPIC_LIST, "U₁ =");
}

/* R with one entry changed, outside the pivot columns. */
static PlkMatrix *misreduced(const PlkTask *task)
{
    PlkMatrix *rows = plk_matrix_copy(task->instance->space);
    size_t column = task->n - 1;
    for (size_t i = rows->rows; i-- > 0 && plk_matrix_pivot(rows, i) == column;)
        column--;
    plk_matrix_set(rows, 0, column, plk_field_add(task->field, plk_matrix_get(rows, 0, column), 1));
    return rows;
}

static void slips_in_matrices(const PlkTask *task, PlkRandom *random)
{
    const PlkMatrix *space = task->instance->space;
    g_autoptr(PlkMatrix) stray = misreduced(task);
    g_autoptr(PlkMatrix) shorter = plk_matrix_block(space, 1, 0, space->rows - 1, task->n);
    expect(task, PLK_TOPIC_RREF, stray, PLK_FLAW_SPACE, "Row 1");
    expect(task, PLK_TOPIC_RREF, shorter, PLK_FLAW_RANK, NULL);

    /* With fewer than three values that are not 0, a slip cannot be told from a multiple. */
    g_autoptr(PlkMatrix) values = plk_task_answer(task, PLK_TOPIC_COORDINATES);
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, space->rows);
    size_t weight = 0;
    for (size_t i = 0; i < values->columns; i++)
        weight += values->entries[i] != 0;
    for (size_t i = 0; weight >= 3 && i < values->columns; i++) {
        PlkElement value = values->entries[i];
        values->entries[i] = !value;
        expect(task, PLK_TOPIC_COORDINATES, values, PLK_FLAW_MINOR, names[i]);
        values->entries[i] = plk_field_neg(task->field, value);
        if (values->entries[i] != value)
            expect(task, PLK_TOPIC_COORDINATES, values, PLK_FLAW_SIGN, names[i]);
        values->entries[i] = value;
    }

    g_autoptr(PlkMatrix) distance = plk_task_answer(task, PLK_TOPIC_DISTANCE);
    distance->entries[0] /= 2;
    if (distance->entries[0])
        expect(task, PLK_TOPIC_DISTANCE, distance, PLK_FLAW_INJECTION, NULL);

    g_autoptr(PlkMatrix) list = plk_task_answer(task, PLK_TOPIC_LIST);
    g_autoptr(PlkMatrix) fewer = plk_matrix_block(list, task->k, 0, list->rows - task->k, task->n);
    g_autoptr(PlkMatrix) word = plk_code_random_codeword(task->instance->code, random);
    g_autoptr(PlkMatrix) more = plk_matrix_stack(list, word);
    g_autoptr(PlkMatrix) with_received = plk_matrix_stack(list, space);
    expect(task, PLK_TOPIC_LIST, fewer, PLK_FLAW_MISSING, "1 codeword");
    expect(task, PLK_TOPIC_LIST, more,
           plk_subspace_distance(task->field, word, space) > 2 ? PLK_FLAW_TOO_FAR : PLK_FLAW_NONE,
           NULL);
    g_autoptr(PlkMatrix) message = plk_code_message(task->instance->code, space, NULL);
    if (!message)
        expect(task, PLK_TOPIC_LIST, with_received, PLK_FLAW_NO_CODEWORD, NULL);
}

static PlkMatrix *rows_of(const PlkSystem *system, PlkKind kind)
{
    PlkMatrix *rows =
        plk_matrix_new(plk_system_count(system, kind), plk_system_unknown_count(system));
    for (size_t row = 0; row < rows->rows; row++) {
        g_autoptr(PlkEquation) equation =
            plk_system_equation(system, kind, row, PLK_ALL_TERMS, NULL);
        const PlkPolynomial *sum = equation->polynomial;
        for (size_t term = 0; term < sum->length; term++)
            plk_matrix_set(rows, row, plk_polynomial_factors(sum, term)[0],
                           sum->terms[term].coefficient);
    }
    return rows;
}

static void slips_in_equations(const PlkTask *task, PlkRandom *random)
{
    g_autoptr(PlkSystem) system = plk_system_new(task->instance, task->part, NULL);
    if (plk_system_unknown_count(system) != plk_binomial(task->n, task->k) ||
        !plk_component_is_lifted(task->instance->code->components[task->part]))
        return;
    g_autoptr(PlkMatrix) parity = plk_task_answer(task, PLK_TOPIC_PARITY);
    for (PlkTopic topic = PLK_TOPIC_PARITY; topic <= PLK_TOPIC_BALL; topic++) {
        PlkKind kind = topic == PLK_TOPIC_BALL ? PLK_KIND_BALL : PLK_KIND_PARITY;
        g_autoptr(PlkMatrix) key = plk_task_answer(task, topic);
        g_autoptr(PlkMatrix) ours = rows_of(system, kind);
        g_autoptr(PlkMatrix) reduced = plk_matrix_rref(task->field, ours);
        g_assert_true(plk_matrix_equal(key, reduced));

        g_autoptr(GPtrArray) mistakes = plk_mistakes(system, kind, NULL);
        for (guint i = 0; i < mistakes->len; i++) {
            const PlkMistake *mistake = mistakes->pdata[i];
            if (plk_rows_in_span(task->field, mistake->rows, key))
                continue;
            g_autoptr(PlkMatrix) given = plk_matrix_stack(mistake->rows, parity);
            g_autoptr(PlkMatrix) wanted = plk_matrix_stack(key, parity);
            gboolean harmless = topic == PLK_TOPIC_BALL &&
                                task->instance->code->component_count == 1 &&
                                !plk_rows_in_span(task->field, mistake->rows, parity) &&
                                plk_rows_in_span(task->field, given, wanted) &&
                                plk_rows_in_span(task->field, wanted, given);
            expect(task, topic, mistake->rows, harmless ? PLK_FLAW_NONE : PLK_FLAW_KNOWN,
                   "usual mistake");
        }
    }
}

/* Every later step is done rightly for the wrong R. */
static void slip_counts_once(const PlkTask *task, PlkRandom *random)
{
    g_autoptr(PlkProblem) problem = plk_problem_copy(task->instance->problem);
    plk_matrix_free(problem->received);
    problem->received = misreduced(task);
    g_autoptr(PlkTask) slipped = plk_task_new(problem, task->other, TRUE, NULL, NULL);
    g_autofree char *first = typed(task, PLK_TOPIC_RREF, problem->received);
    for (PlkTopic topic = PLK_TOPIC_COORDINATES; topic < PLK_TOPIC_COUNT; topic++) {
        const char *answers[PLK_TOPIC_COUNT] = {0};
        g_autoptr(PlkMatrix) answer = plk_task_answer(slipped, topic);
        g_autofree char *text = typed(task, topic, answer);
        answers[topic] = text;
        g_autoptr(PlkMark) alone = plk_task_mark(task, topic, answers, NULL);
        g_assert_true(topic != PLK_TOPIC_COORDINATES || alone->grade == PLK_GRADE_WRONG);
        answers[PLK_TOPIC_RREF] = first;
        g_free(expect_after(task, topic, answers,
                            alone->grade == PLK_GRADE_WRONG ? PLK_GRADE_FOLLOWS : PLK_GRADE_RIGHT,
                            PLK_FLAW_NONE));
    }
}

static void unreadable_is_not_wrong(const PlkTask *task, PlkRandom *random)
{
    static const char *const texts[] = {"", " ", "I do not know", "1 0 ?", "\xff\xfe", "x99 = $"};
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
            expect_text(task, topic, texts[i], PLK_GRADE_UNREAD, PLK_FLAW_NONE, NULL);
}

static void test_as_people_type(void)
{
    static const struct {
        PlkTopic topic;
        PlkGrade grade;
        PlkFlaw flaw;
        const char *text;
        const char *phrase;
    } cases[] = {
        {PLK_TOPIC_RREF, PLK_GRADE_RIGHT, 0, "1010 / 0001 / 0000", NULL},
        {PLK_TOPIC_RREF, PLK_GRADE_UNFINISHED, 0, "1 0 1 1; 0 0 0 1", "column 4"},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_RIGHT, 0, "(0 : 0 : 1 : 0 : 0 : 1)", NULL},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_RIGHT, 0, "001001", NULL},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_RIGHT, 0, "x34=1, x14 = 1, x12=0 x13=0; x23=0, x24=0",
         NULL},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_WRONG, PLK_FLAW_ORDER, "0 0 0 1 0 1", NULL},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_UNREAD, 0, "0 0 1 0 0", "6 coordinates"},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_RIGHT, 0, "(0, 0, 1, 0,\n  0, 1)", NULL},
        {PLK_TOPIC_PARITY, PLK_GRADE_RIGHT, 0, "x14 = x23", NULL},
        {PLK_TOPIC_PARITY, PLK_GRADE_RIGHT, 0, "x₁₃ + x₁₄ −\n  x₂₄ = 0\n  −x₁₄ + x₂₃ = 0", NULL},
        {PLK_TOPIC_PARITY, PLK_GRADE_RIGHT, 0, "x13 + x14 + x24, x_{1, 4} + x23 = 0", NULL},
        {PLK_TOPIC_PARITY, PLK_GRADE_UNFINISHED, 0, "x12 = 1", NULL},
        {PLK_TOPIC_PARITY, PLK_GRADE_WRONG, PLK_FLAW_COEFFICIENT, "x14 + x23 = 1", "rule out"},
        {PLK_TOPIC_BALL, PLK_GRADE_RIGHT, 0, "x23 = 1", NULL},
        {PLK_TOPIC_BALL, PLK_GRADE_RIGHT, 0, "x12 + x14 = 0", "parity"},
        {PLK_TOPIC_BALL, PLK_GRADE_WRONG, PLK_FLAW_COEFFICIENT, "x12 + x23 + x34 = 0", "x₃₄"},
        {PLK_TOPIC_BALL, PLK_GRADE_UNREAD, 0, "x13*x24 = 0", "linear"},
        {PLK_TOPIC_LIST, PLK_GRADE_RIGHT, 0, "[1 0 1 0; 0 1 1 1] [1 0 1 1; 0 1 0 1]", NULL},
        {PLK_TOPIC_LIST, PLK_GRADE_RIGHT, 0, "U1 = [1011; 0101], U2 = [1010; 0111]", NULL},
        {PLK_TOPIC_LIST, PLK_GRADE_RIGHT, 0, "L = {U_1=[1011; 0101] (d=2) U_{2} = 1010; 0111}",
         NULL},
        {PLK_TOPIC_COORDINATES, PLK_GRADE_RIGHT, 0, "x = (0, 0, 1, 0, 0, 1)", NULL},
        {PLK_TOPIC_LIST, PLK_GRADE_RIGHT, 0, "1011/0101, 1101/0111", NULL},
        {PLK_TOPIC_LIST, PLK_GRADE_WRONG, PLK_FLAW_MISSING, "None", "2 codewords"},
        {PLK_TOPIC_LIST, PLK_GRADE_UNREAD, 0, "101; 10101; 1010; 0111", NULL},
    };
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    g_autoptr(PlkTask) task = plk_task_new(problem, NULL, TRUE, NULL, NULL);
    g_assert_false(plk_task_has(task, PLK_TOPIC_RREF, NULL)); /* it is reduced */
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_text(task, cases[i].topic, cases[i].text, cases[i].grade, cases[i].flaw,
                    cases[i].phrase);

    /* A wrong x13 of R gives x24 in the ball equation, and that another list. */
    const char *answers[PLK_TOPIC_COUNT] = {
        [PLK_TOPIC_COORDINATES] = "0 1 1 0 0 1",
        [PLK_TOPIC_BALL] = "x12 + x23 + x24 = 0",
        [PLK_TOPIC_LIST] = "[1001; 0110] [1010; 0111]",
    };
    g_free(expect_after(task, PLK_TOPIC_BALL, answers, PLK_GRADE_FOLLOWS, PLK_FLAW_NONE));
    g_free(expect_after(task, PLK_TOPIC_LIST, answers, PLK_GRADE_FOLLOWS, PLK_FLAW_NONE));
    answers[PLK_TOPIC_LIST] = "[1001; 0110]";
    g_free(expect_after(task, PLK_TOPIC_LIST, answers, PLK_GRADE_WRONG, PLK_FLAW_TOO_FAR));
}

static void test_lost_sign(void)
{
    static const char json[] = "{\"q\": 5, \"n\": 4, \"k\": 2, \"delta\": 2, \"e\": 1, "
                               "\"received\": [[1, 0, 1, 2], [0, 1, 3, 4]]}";
    g_autoptr(PlkProblem) problem = plk_problem_read(json, strlen(json), NULL);
    g_autoptr(PlkTask) task = plk_task_new(problem, NULL, TRUE, NULL, NULL);
    g_autoptr(PlkMatrix) ball = plk_task_answer(task, PLK_TOPIC_BALL);
    ball->entries[4] = plk_field_neg(task->field, ball->entries[4]);
    expect(task, PLK_TOPIC_BALL, ball, PLK_FLAW_SIGN, "other sign on x₂₄");
    expect(task, PLK_TOPIC_BALL, ball, PLK_FLAW_SIGN, "rule out this codeword");
}

int main(int argc, char **argv)
{
    static const Property properties[] = {equivalent_answers,      slips_in_matrices,
                                          slips_in_equations,      slip_counts_once,
                                          unreadable_is_not_wrong, answers_as_the_key_prints_them};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/practice/equivalent-answers", &properties[0], for_all_tasks);
    g_test_add_data_func("/practice/slips-in-matrices", &properties[1], for_all_tasks);
    g_test_add_data_func("/practice/slips-in-equations", &properties[2], for_all_tasks);
    g_test_add_data_func("/practice/slip-counts-once", &properties[3], for_all_tasks);
    g_test_add_data_func("/practice/unreadable-is-not-wrong", &properties[4], for_all_tasks);
    g_test_add_data_func("/practice/as-the-key-prints", &properties[5], for_all_tasks);
    g_test_add_func("/practice/as-people-type", test_as_people_type);
    g_test_add_func("/practice/lost-sign", test_lost_sign);
    return g_test_run();
}
