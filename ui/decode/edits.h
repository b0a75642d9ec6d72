/* The editor's changes to the received matrix. Each returns a changed copy of the problem. */
#pragma once

#include "core/code/problem.h"

PlkProblem *plk_received_set_entry(const PlkProblem *problem, size_t row, size_t column,
                                   PlkElement value);

/* A zero row, which becomes that row; NULL beyond the limits. */
PlkProblem *plk_received_insert_row(const PlkProblem *problem, size_t row, GError **error);
PlkProblem *plk_received_remove_row(const PlkProblem *problem, size_t row);

/* The element that many steps on, counted round. */
PlkElement plk_element_cycle(guint32 q, PlkElement element, int steps);

typedef enum {
    PLK_DIGIT_REFUSED,  /* the number would not be below q, and stays as it was */
    PLK_DIGIT_OPEN,     /* another digit may follow */
    PLK_DIGIT_COMPLETE, /* none can */
} PlkDigitOutcome;

/* Appends a digit to the number typed so far, which starts as 0. */
PlkDigitOutcome plk_element_type_digit(guint32 q, PlkElement *typed, guint digit);
