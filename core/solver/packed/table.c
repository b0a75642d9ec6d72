/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/table.h"

#include "core/field/cpu.h"

PlkBlock plk_block_plan(const PlkField *field, size_t unknowns, size_t max_words)
{
    PlkBlock block = {.points = 1};
    for (; block.inner < unknowns && plk_row_words(field, block.points * field->q) <= max_words;
         block.inner++)
        block.points *= field->q;
    block.words = (plk_row_words(field, block.points) + 3) / 4 * 4;
    return block;
}

PlkWord *plk_block_digits(const PlkField *field, PlkBlock block)
{
    PlkWord *tables = plk_row_new(block.inner * block.words);
    for (size_t i = 0, run = 1; i < block.inner; i++, run *= field->q) {
        PlkWord *table = tables + i * block.words;
        for (size_t word = 0; field->q == 2 && word < block.words; word++)
            table[word] = run < 64 ? G_MAXUINT64 / (((PlkWord)1 << run) + 1) << run
                                   : -(PlkWord)(word >> (i - 6) & 1);
        for (size_t lane = 0; field->q != 2 && lane < block.points;)
            for (PlkElement digit = 0; digit < field->q; digit++)
                for (size_t end = lane + run; lane < end; lane++)
                    plk_row_set(field, table, lane, digit);
    }
    return tables;
}

gboolean plk_next_digits(guint8 *digits, size_t first, size_t count, guint32 q)
{
    for (size_t i = first; i < count; i++) {
        if (++digits[i] < q)
            return TRUE;
        digits[i] = 0;
    }
    return FALSE;
}

void plk_tables_init(PlkTables *tables, const PlkField *field, size_t words)
{
    *tables = (PlkTables){.field = field, .words = words, .logarithms = {0xff}};
    PlkWord ones = G_MAXUINT64 / (((PlkWord)1 << field->lane_bits) - 1);
    for (size_t word = 0; word < words; word++)
        tables->ones[word] = ones;
    for (PlkElement i = 0, power = 1; i + 1 < field->q; i++) {
        tables->powers[i] = (guint8)power;
        tables->logarithms[power] = (guint8)i;
        power = plk_field_mul(field, power, field->primitive);
    }
}

double plk_tables_effort(const PlkField *field, size_t words)
{
    return 6 + (double)words * (field->lane_bits == 32 ? 6 : field->q == 2 ? 0.15 : 0.3);
}

gboolean plk_tables_spend(PlkTables *tables, PlkSolving *search)
{
    double effort = (double)tables->operations * plk_tables_effort(tables->field, tables->words);
    tables->operations = 0;
    return plk_solving_spend(search, (guint64)effort);
}

#ifdef PLK_HAVE_VECTORS
PLK_VECTOR_CODE static void and_vectors(PlkWord *product, const PlkWord *a, const PlkWord *b,
                                        size_t words)
{
    for (size_t i = 0; i < words; i += 4)
        _mm256_storeu_si256((void *)(product + i),
                            _mm256_and_si256(_mm256_loadu_si256((const void *)(a + i)),
                                             _mm256_loadu_si256((const void *)(b + i))));
}

/* The logarithm of 0 keeps its top bit, for which a shuffle gives 0. */
PLK_VECTOR_CODE static void multiply_vectors(PlkTables *tables, const PlkWord *a, const PlkWord *b)
{
    __m256i logs = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)tables->logarithms));
    __m256i powers = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)tables->powers));
    __m256i order = _mm256_set1_epi8((char)(tables->field->q - 1));
    for (size_t i = 0, words = tables->words; i < words; i += 4) {
        __m256i sum =
            _mm256_adds_epu8(_mm256_shuffle_epi8(logs, _mm256_loadu_si256((const void *)(a + i))),
                             _mm256_shuffle_epi8(logs, _mm256_loadu_si256((const void *)(b + i))));
        sum = _mm256_min_epu8(sum, _mm256_sub_epi8(sum, order));
        _mm256_storeu_si256((void *)(tables->product + i), _mm256_shuffle_epi8(powers, sum));
    }
}
#endif

const PlkWord *plk_tables_multiply(PlkTables *tables, const PlkWord *a, const PlkWord *b)
{
    const PlkField *field = tables->field;
    const size_t words = tables->words;
    PlkWord *product = tables->product;
    tables->operations++;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && field->lane_bits <= 8) {
        if (field->q == 2)
            and_vectors(product, a, b, words);
        else
            multiply_vectors(tables, a, b);
        return product;
    }
#endif
    for (size_t i = 0; field->q == 2 && i < words; i++)
        product[i] = a[i] & b[i];
    for (size_t i = 0; field->q != 2 && i < words * 64 / field->lane_bits; i++)
        plk_row_set(field, product, i,
                    plk_field_mul(field, plk_row_get(field, a, i), plk_row_get(field, b, i)));
    return product;
}

void plk_tables_revive(PlkTables *tables, PlkBlock block)
{
    size_t bits = block.points * tables->field->lane_bits;
    plk_row_zero(tables->alive, tables->words);
    memcpy(tables->alive, tables->ones, bits / 64 * sizeof(PlkWord));
    if (bits % 64)
        tables->alive[bits / 64] = tables->ones[0] & (((PlkWord)1 << (bits % 64)) - 1);
}

PlkSifted plk_tables_sift(PlkTables *tables, const PlkWord *values)
{
    const gboolean binary = tables->field->q == 2;
    PlkWord ended = 0;
    PlkWord left = 0;
    for (size_t i = 0, words = tables->words; i < words; i++) {
        /* No element has more than four bits. */
        PlkWord value = values[i];
        PlkWord ending =
            tables->alive[i] & (binary ? value : value | value >> 1 | value >> 2 | value >> 3);
        ended |= ending;
        left |= tables->alive[i] ^= ending;
    }
    tables->operations += 3;
    if (!left)
        return PLK_SIFTED_ALL;
    return ended ? PLK_SIFTED_SOME : PLK_SIFTED_NONE;
}

size_t plk_tables_take(PlkTables *tables)
{
    size_t lane = plk_row_leading(tables->field, tables->alive, tables->words);
    plk_row_set(tables->field, tables->alive, lane, 0);
    return lane;
}

guint64 plk_tables_count_alive(const PlkTables *tables)
{
    guint64 count = 0;
    for (size_t i = 0; i < tables->words; i++)
        count += (guint64)__builtin_popcountll(tables->alive[i]);
    return count;
}
