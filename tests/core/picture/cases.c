/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cases.h"

#include "core/format/problem-file.h"
#include "support/samples.h"

static const char *const codes[] = {
    "'q': 2, 'n': 4, 'k': 2, 'delta': 2",
    "'q': 2, 'n': 4, 'k': 2, 'delta': 1",
    "'q': 3, 'n': 4, 'k': 2, 'delta': 2",
    "'q': 4, 'n': 4, 'k': 2, 'delta': 2",
    "'q': 3, 'n': 3, 'k': 1, 'delta': 1",
    "'q': 2, 'n': 5, 'k': 2, 'delta': 2",
    "'q': 2, 'n': 6, 'k': 3, 'delta': 2",
    "'q': 2, 'n': 4, 'k': 2, 'delta': 2, 'code': {'family': 'union'}",
    "'q': 3, 'n': 4, 'k': 2, 'delta': 1, 'code': {'family': 'union'}",
    "'q': 2, 'n': 7, 'k': 3, 'delta': 2, 'code': {'family': 'union'}",
    "'q': 2, 'n': 6, 'k': 3, 'delta': 2, 'code': {'family': 'multilevel'}",
    "'q': 3, 'n': 4, 'k': 2, 'delta': 1, 'code': {'family': 'multilevel'}",
    "'q': 2, 'n': 4, 'k': 2, 'delta': 1, 'code': {'family': 'multilevel'}",
    ("'q': 2, 'n': 4, 'k': 2, 'code': {'family': 'explicit', 'words': ["
     "[[1, 1, 0, 1], [0, 0, 1, 1]], [[0, 1, 1, 0], [0, 0, 0, 1]], [[1, 0, 1, 1], [0, 1, 0, 1]]]}"),
    ("'q': 3, 'n': 4, 'k': 2, 'code': {'family': 'explicit', 'words': ["
     "[[1, 2, 0, 1], [0, 0, 1, 2]], [[0, 1, 2, 0], [0, 0, 0, 1]], [[1, 0, 1, 2], [0, 1, 2, 1]]]}"),
};

PlkInstance *case_instance(const char *keys)
{
    g_autofree char *text = g_strdelimit(g_strdup_printf("{'format': 1, %s}", keys), "'", '"');
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_problem_read(text, strlen(text), &error);

    g_assert_no_error(error);
    return sample_instance(problem);
}

PlkList *case_list(const PlkInstance *instance)
{
    PlkList *list = plk_instance_decode(instance, &PLK_DECODE_OPTIONS_INIT, NULL, NULL);

    g_assert_nonnull(list);
    return list;
}

void for_each_case(CaseFunc check)
{
    PlkRandom random = {1};

    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++) {
        g_autofree char *keys = g_strconcat(codes[i], ", 'e': 1, 'received': []", NULL);
        g_autoptr(PlkInstance) empty = case_instance(keys);
        const PlkCodeSpec *spec = &empty->code->spec;

        g_test_message("%s", codes[i]);
        for (size_t rows = 0; rows <= spec->k + 1; rows++) {
            g_autoptr(PlkProblem) problem = plk_problem_copy(empty->problem);
            plk_matrix_free(problem->received);
            problem->received = plk_matrix_new_random(empty->field, &random, rows, spec->n);
            g_autoptr(PlkInstance) instance = sample_instance(problem);
            g_autoptr(PlkList) list = case_list(instance);
            check(instance, list);
        }
    }
}
