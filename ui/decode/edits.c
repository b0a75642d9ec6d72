#include "ui/decode/edits.h"

PlkElement plk_element_cycle(guint32 q, PlkElement element, int steps)
{
    return (PlkElement)(((gint64)element + steps % (gint64)q + q) % q);
}

PlkDigitOutcome plk_element_type_digit(guint32 q, PlkElement *typed, guint digit)
{
    guint64 number = (guint64)*typed * 10 + digit;

    if (number >= q)
        return PLK_DIGIT_REFUSED;
    *typed = (PlkElement)number;
    return number && number * 10 < q ? PLK_DIGIT_OPEN : PLK_DIGIT_COMPLETE;
}
