/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/monomials.h"

#define FIRST_CAPACITY_BITS 5

/* Narrow lanes are quicker, but hold no degree above 127. */
#define MAX_NARROW_DEGREE 12
#define MIN_NARROW_VARIABLES 5

PlkMonomialLayout plk_monomial_layout(size_t variables, size_t degree)
{
    guint bits = degree <= MAX_NARROW_DEGREE && variables >= MIN_NARROW_VARIABLES ? 8 : 16;
    guint64 ones = G_MAXUINT64 / ((1u << bits) - 1);
    return (PlkMonomialLayout){
        .variables = variables,
        .words = 1 + (variables * bits + 63) / 64,
        .bits = bits,
        .ones = ones,
        .tops = ones << (bits - 1),
        .max_degree = (1u << (bits - 1)) - 1,
    };
}

guint64 plk_exponents_mask(const PlkMonomialLayout *layout, const guint64 *monomial)
{
    size_t share = CLAMP(64 / layout->variables, 1, 32);
    guint64 mask = 0;
    for (size_t word = 1; word < layout->words; word++) {
        size_t bit = (word - 1) * (layout->bits == 8 ? 8 : 4) * share;
        for (guint64 rest = monomial[word]; rest; rest >>= layout->bits, bit += share)
            mask |= (((guint64)1 << MIN(rest & layout->max_degree, share)) - 1) << (bit % 64);
    }
    return mask;
}

static size_t table_bytes(const PlkMonomials *table)
{
    return (table->layout.words * sizeof(guint64) + 2 * sizeof(guint32)) << table->capacity_bits;
}

/* The slot that holds the monomial's number plus 1, or the empty one where that belongs. */
static inline guint32 *find_slot(const PlkMonomials *table, const guint64 *monomial, size_t words)
{
    guint64 hash = 0;
    for (size_t i = 1; i < words; i++) {
        hash = (hash + monomial[i]) * 0x9E3779B97F4A7C15;
        hash ^= hash >> 32;
    }
    size_t last = ((size_t)2 << table->capacity_bits) - 1;
    size_t place = hash * 0xBF58476D1CE4E5B9 >> (63 - table->capacity_bits);
    for (; table->slots[place]; place = (place + 1) & last) {
        const guint64 *held = table->exponents + (table->slots[place] - 1) * words;
        guint64 difference = 0;
        for (size_t i = 1; i < words; i++)
            difference |= held[i] ^ monomial[i];
        if (!difference)
            break;
    }
    return table->slots + place;
}

static void allocate(PlkMonomials *table)
{
    size_t words = table->layout.words;
    plk_meter_hold(table->meter, table_bytes(table));
    table->exponents = g_renew(guint64, table->exponents, words << table->capacity_bits);
    g_free(table->slots);
    table->slots = g_new0(guint32, (size_t)2 << table->capacity_bits);
    for (guint32 number = 0; number < table->count; number++)
        *find_slot(table, plk_monomials_at(table, number), words) = number + 1;
}

void plk_monomials_init(PlkMonomials *table, PlkMonomialLayout layout, PlkMeter *meter)
{
    *table = (PlkMonomials){.layout = layout, .meter = meter, .capacity_bits = FIRST_CAPACITY_BITS};
    allocate(table);
}

void plk_monomials_clear(PlkMonomials *table)
{
    if (table->slots)
        table->meter->bytes -= table_bytes(table);
    g_clear_pointer(&table->exponents, g_free);
    g_clear_pointer(&table->slots, g_free);
}

static inline guint32 add(PlkMonomials *table, const guint64 *monomial, size_t words)
{
    guint32 *slot = find_slot(table, monomial, words);
    if (*slot)
        return *slot - 1;
    memcpy(table->exponents + table->count * words, monomial, words * sizeof *monomial);
    *slot = ++table->count;
    if (table->count >> table->capacity_bits) {
        table->meter->bytes -= table_bytes(table);
        table->capacity_bits++;
        allocate(table);
    }
    return table->count - 1;
}

guint32 plk_monomials_add(PlkMonomials *table, const guint64 *monomial)
{
    return add(table, monomial, table->layout.words);
}

guint32 plk_monomials_find(const PlkMonomials *table, const guint64 *monomial)
{
    guint32 slot = *find_slot(table, monomial, table->layout.words);
    return slot ? slot - 1 : PLK_NO_MONOMIAL;
}

static inline __attribute__((always_inline)) void
add_products(PlkMonomials *table, guint32 *products, const guint64 *factor, const guint64 *source,
             const guint32 *numbers, size_t count, size_t words)
{
    guint64 product[PLK_MAX_MONOMIAL_WORDS];
    for (size_t i = 0; i < count; i++) {
        for (size_t word = 0; word < words; word++)
            product[word] = factor[word] + source[numbers[i] * words + word];
        products[i] = add(table, product, words);
    }
}

void plk_monomials_add_products(PlkMonomials *table, guint32 *products, const guint64 *factor,
                                const PlkMonomials *source, const guint32 *numbers, size_t count)
{
    /* The usual lengths are compiled apart, without their inner loops. */
    if (table->layout.words == 2)
        add_products(table, products, factor, source->exponents, numbers, count, 2);
    else if (table->layout.words == 3)
        add_products(table, products, factor, source->exponents, numbers, count, 3);
    else
        add_products(table, products, factor, source->exponents, numbers, count,
                     table->layout.words);
}

/* Byte by byte, from the one that matters least; most are the same throughout, and skipped. */
guint32 *plk_monomials_sorted(const PlkMonomials *table)
{
    const size_t words = table->layout.words;
    guint32 *order = g_new0(guint32, table->count + 1);
    g_autofree guint32 *other = g_new0(guint32, table->count + 1);
    for (guint32 number = 0; number < table->count; number++)
        order[number] = number;
    for (size_t pass = 1; pass <= words; pass++) {
        const guint64 *keys = table->exponents + pass % words;
        guint64 used = 0;
        for (guint32 number = 0; number < table->count; number++)
            used |= keys[number * words];
        for (guint shift = 0; shift < 64 && used >> shift; shift += 8) {
            guint bound = used >> shift & 0xff;
            guint flip = pass == words ? bound : 0; /* degrees descend */
            if (!bound)
                continue;
            guint32 starts[257];
            memset(starts, 0, (bound + 2) * sizeof *starts);
            for (guint32 number = 0; number < table->count; number++)
                starts[((keys[number * words] >> shift & 0xff) ^ flip) + 1]++;
            for (guint digit = 0; digit < bound; digit++)
                starts[digit + 1] += starts[digit];
            for (guint32 i = 0; i < table->count; i++)
                other[starts[(keys[order[i] * words] >> shift & 0xff) ^ flip]++] = order[i];
            guint32 *sorted = other;
            other = order;
            order = sorted;
        }
    }
    return order;
}
