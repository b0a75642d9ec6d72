/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whole numbers in a formula: exponents, and the orders and sizes that a script works out. */
#include "core/base/count.h"
#include "core/read/expression.h"

typedef struct {
    PlkLexer in;
    PlkIntegerFunc *read_name;
    gpointer data;
    size_t depth;
} Calculator;

static gboolean take_sum(Calculator *calculator, guint64 *sum);

static gboolean take_atom(Calculator *calculator, guint64 *atom)
{
    PlkLexer *in = &calculator->in;
    const gunichar closing = plk_closing_bracket(in->sign);
    if (in->kind == PLK_TOKEN_WORD)
        return calculator->read_name && calculator->read_name(in, atom, calculator->data);
    if (in->kind != PLK_TOKEN_NUMBER &&
        (!closing || in->sign == '[' || ++calculator->depth > PLK_MAX_TYPED_NESTING))
        return FALSE;
    *atom = closing ? 0 : plk_span_number(in->text, plk_token(in));
    plk_next(in);
    return !closing || (take_sum(calculator, atom) && plk_take_sign(in, closing));
}

static gboolean take_product(Calculator *calculator, guint64 *product)
{
    *product = 1;
    do {
        guint64 base = 0;
        guint64 exponent = 1;
        if (!take_atom(calculator, &base) ||
            (plk_take_sign(&calculator->in, '^') && !take_atom(calculator, &exponent)))
            return FALSE;
        *product = plk_count_multiply(*product, plk_count_power(base, MIN(exponent, 64)));
    } while (plk_take_sign(&calculator->in, '*'));
    return TRUE;
}

static gboolean take_sum(Calculator *calculator, guint64 *sum)
{
    if (!take_product(calculator, sum))
        return FALSE;
    while (plk_sees_sign(&calculator->in, "+-")) {
        const gboolean subtracts = calculator->in.sign == '-';
        guint64 term = 0;
        plk_next(&calculator->in);
        if (!take_product(calculator, &term) || (subtracts && term > *sum))
            return FALSE;
        *sum = subtracts && *sum != PLK_COUNT_HUGE ? *sum - term : plk_count_add(*sum, term);
    }
    return TRUE;
}

gboolean plk_take_integer(PlkLexer *in, gboolean is_whole, PlkIntegerFunc *read_name, gpointer data,
                          guint64 *integer)
{
    Calculator calculator = {*in, read_name, data, 0};
    guint64 value = 0;
    if (!(is_whole ? take_sum : take_atom)(&calculator, &value))
        return FALSE;
    *integer = value;
    *in = calculator.in;
    return TRUE;
}
