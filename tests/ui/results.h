/* Results as the views get them, for tests that need no display. */
#pragma once

#include "ui/draw/figure.h"
#include "ui/model/result.h"

/* Decodes the problem in a session, and fails the test unless it has an instance. */
PlkResult *result_of(const PlkProblem *problem);

/* Of a problem file's text, and of a built-in example. */
PlkResult *result_of_text(const char *text);
PlkResult *result_of_example(const char *name);

/* The small cases of tests/vectors, the examples, and received spaces and codes at the edges. */
void for_each_result(void (*check)(const PlkResult *result));

/* Fails the test unless the drawing leaves ink, all of it within the size. */
void assert_draws_within(PlkSize size,
                         void (*draw)(gconstpointer data, PlkPen *pen, cairo_t *cr, PlkSize size),
                         gconstpointer data);
