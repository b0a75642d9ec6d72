/* Problems for tests: the cases in tests/vectors, and seeded random ones. */
#pragma once

#include <json-glib/json-glib.h>

#include "core/base/random.h"
#include "core/code/instance.h"
#include "core/decode/list.h"

/* The cases of tests/vectors/FILE_NAME. The caller owns the array. */
JsonArray *sample_load_cases(const char *file_name);

/* The problem of one such case, with its code built. */
PlkInstance *sample_case_instance(JsonObject *sample);

/* The case of that name in tests/vectors/FILE_NAME, with its code built. */
PlkInstance *sample_named_instance(const char *file_name, const char *name);

/* From an array of rows; an empty array gives no rows of the given width. */
PlkMatrix *sample_matrix(JsonArray *rows, size_t columns);

/* Builds the problem, and fails the test where it is refused. */
PlkInstance *sample_instance(const PlkProblem *problem);

/* A Gabidulin problem on random points. Its received space is a random codeword after the
 * channel, and the radius is erasures + errors. */
PlkProblem *sample_problem(PlkRandom *random, guint32 q, size_t n, size_t k, size_t delta,
                           size_t erasures, size_t errors);

/* Fail the test unless the list is the case's count and codewords, or equals the other list. */
void sample_assert_list(JsonObject *sample, const PlkList *list);
void sample_assert_same_list(const PlkList *expected, const PlkList *actual);
