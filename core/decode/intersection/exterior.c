#include "core/decode/intersection/exterior.h"

#include "core/base/count.h"

/* The next larger number with as many bits set. */
static guint64 next_mask(guint64 mask)
{
    guint64 carried = mask + (mask & -mask);
    return carried | ((mask ^ carried) >> 2 >> __builtin_ctzll(mask));
}

static void join_up(PlkExteriorPower *lower, const PlkExteriorPower *upper, size_t length)
{
    /* Removing one column keeps the order, so each column has a cursor that only moves on. */
    size_t cursors[PLK_EXTERIOR_MAX_LENGTH] = {0};
    lower->joined = g_new0(guint32, lower->count * length);
    for (size_t index = 0; index < upper->count; index++) {
        for (guint64 rest = upper->masks[index]; rest; rest &= rest - 1) {
            size_t column = (size_t)__builtin_ctzll(rest);
            while (lower->masks[cursors[column]] != (upper->masks[index] ^ (guint64)1 << column))
                cursors[column]++;
            lower->joined[cursors[column] * length + column] = (guint32)index;
        }
    }
}

void plk_exterior_init(PlkExterior *exterior, const PlkField *field, size_t length, size_t top)
{
    *exterior = (PlkExterior){field, length, top, g_new0(PlkExteriorPower, top + 1)};
    for (size_t grade = 0; grade <= top; grade++) {
        PlkExteriorPower *power = &exterior->powers[grade];
        power->count = plk_binomial(length, grade);
        power->masks = g_new0(guint64, power->count);
        power->masks[0] = ((guint64)1 << grade) - 1;
        for (size_t i = 1; i < power->count; i++)
            power->masks[i] = next_mask(power->masks[i - 1]);
        if (grade)
            join_up(power - 1, power, length);
    }
}

void plk_exterior_clear(PlkExterior *exterior)
{
    for (size_t grade = 0; exterior->powers && grade <= exterior->top; grade++) {
        g_free(exterior->powers[grade].masks);
        g_free(exterior->powers[grade].joined);
    }
    g_clear_pointer(&exterior->powers, g_free);
}

void plk_exterior_contract(const PlkExterior *exterior, size_t grade, PlkWord *contracted,
                           const PlkWord *forms, size_t words, const PlkElement *row,
                           guint64 skipped)
{
    const PlkField *field = exterior->field;
    const PlkExteriorPower *lower = &exterior->powers[grade - 1];
    guint64 support = 0;
    for (size_t column = 0; column < exterior->length; column++)
        support |= (guint64)(row[column] != 0) << column;

    for (size_t index = 0; index < lower->count; index++) {
        guint64 mask = lower->masks[index];
        if (mask & skipped)
            continue;
        const guint32 *joined = lower->joined + index * exterior->length;
        PlkWord *target = contracted + index * words;
        plk_row_zero(target, words);
        for (guint64 rest = support & ~mask; rest; rest &= rest - 1) {
            size_t column = (size_t)__builtin_ctzll(rest);
            PlkElement factor =
                field->p == 2
                    ? row[column]
                    : plk_field_signed(field, plk_exterior_flips(mask, column), row[column]);
            plk_row_addmul(field, target, forms + joined[column] * words, factor, words);
        }
    }
}

/* The minor on a subset of grade − 1 followed by the column. For a subspace, these minors over all
 * columns form one of its vectors. */
static PlkElement bordered_minor(const PlkExterior *exterior, size_t grade, const PlkWord *x,
                                 size_t index, size_t column)
{
    const PlkExteriorPower *lower = &exterior->powers[grade - 1];
    guint64 mask = lower->masks[index];
    if (!x || (mask >> column) & 1)
        return 0;
    PlkElement minor =
        plk_row_get(exterior->field, x, lower->joined[index * exterior->length + column]);
    return plk_field_signed(exterior->field, plk_exterior_flips(mask, column), minor);
}

size_t plk_exterior_index(const PlkExteriorPower *power, guint64 mask)
{
    size_t low = 0;
    for (size_t high = power->count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (power->masks[middle] < mask)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void plk_exterior_rows(const PlkExterior *exterior, size_t grade, const PlkWord *x, size_t leading,
                       PlkElement *rows, size_t *pivots)
{
    guint64 mask = exterior->powers[grade].masks[leading];
    guint64 rest = mask;
    for (size_t i = 0; i < grade; i++, rest &= rest - 1) {
        pivots[i] = (size_t)__builtin_ctzll(rest);
        size_t others =
            plk_exterior_index(&exterior->powers[grade - 1], mask ^ (guint64)1 << pivots[i]);
        for (size_t column = 0; column < exterior->length; column++)
            rows[i * exterior->length + column] = plk_field_signed(
                exterior->field, grade - 1 - i, bordered_minor(exterior, grade, x, others, column));
    }
}

static PlkElement column_product(const PlkExterior *exterior, size_t grade,
                                 const PlkElement *factors, const PlkElement *rows, size_t column)
{
    const PlkField *field = exterior->field;
    PlkElement sum = 0;
    for (size_t i = 0; rows && i < grade; i++)
        sum = plk_field_add(field, sum,
                            plk_field_mul(field, factors[i], rows[i * exterior->length + column]));
    return sum;
}

/* x is a subspace exactly if each vector of bordered minors lies in the span of its rows. */
gboolean plk_exterior_find_relation(const PlkExterior *exterior, const PlkExteriorLine *line,
                                    PlkElement polynomial[3])
{
    const PlkField *field = exterior->field;
    size_t grade = line->grade;
    PlkElement fixed[PLK_EXTERIOR_MAX_LENGTH];
    PlkElement moving[PLK_EXTERIOR_MAX_LENGTH];
    /* The last subsets are farthest from the pivots, where a relation most likely fails. */
    for (size_t index = grade > 1 ? exterior->powers[grade - 1].count : 0; index-- > 0;) {
        for (size_t i = 0; i < grade; i++) {
            fixed[i] = bordered_minor(exterior, grade, line->x, index, line->pivots[i]);
            moving[i] = bordered_minor(exterior, grade, line->direction, index, line->pivots[i]);
        }
        for (size_t column = 0; column < exterior->length; column++) {
            polynomial[0] =
                plk_field_sub(field, column_product(exterior, grade, fixed, line->x_rows, column),
                              bordered_minor(exterior, grade, line->x, index, column));
            polynomial[1] = polynomial[2] = 0;
            if (line->direction) {
                PlkElement mixed = plk_field_add(
                    field, column_product(exterior, grade, moving, line->x_rows, column),
                    column_product(exterior, grade, fixed, line->direction_rows, column));
                polynomial[1] = plk_field_sub(
                    field, mixed, bordered_minor(exterior, grade, line->direction, index, column));
                polynomial[2] =
                    column_product(exterior, grade, moving, line->direction_rows, column);
            }
            if (polynomial[0] || polynomial[1] || polynomial[2])
                return TRUE;
        }
    }
    return FALSE;
}
