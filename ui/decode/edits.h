/* How keys and the wheel change an entry of the editor. */
#pragma once

#include "core/field/field.h"

/* The element that many steps on, counted round. */
PlkElement plk_element_cycle(guint32 q, PlkElement element, int steps);

typedef enum {
    PLK_DIGIT_REFUSED,  /* the number would not be below q, and stays as it was */
    PLK_DIGIT_OPEN,     /* another digit may follow */
    PLK_DIGIT_COMPLETE, /* none can */
} PlkDigitOutcome;

/* Appends a digit to the number typed so far, which starts as 0. */
PlkDigitOutcome plk_element_type_digit(guint32 q, PlkElement *typed, guint digit);
