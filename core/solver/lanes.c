/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Evaluating equations of any degree at many points at once. A table is a packed row with a lane
 * for each point. */
#include <math.h>

#include "core/base/random.h"
#include "core/field/cpu.h"
#include "core/solver/packed.h"

#define MAX_TABLE_WORDS 64
#define MAX_BINARY_TABLE_WORDS 16
#define MAX_ENUMERATED 64

/* The samples are a word of lanes at each of x, y, z and x + y − z. */
#define SAMPLE_WORDS 4

typedef struct {
    guint64 stamp;    /* of the block for which `shift` is right; 0 before the table is made */
    PlkWord *table;   /* NULL for a slot that is the same in all lanes */
    PlkElement shift; /* what the constant and the outer columns add; the table has it */
} Slot;

/* The first `inner` live columns vary from lane to lane, and the others from block to block. */
typedef struct {
    PlkPacked *packed;
    const PlkLevel *level;
    const PlkField *field;
    size_t words;
    size_t inner;
    const PlkWord *columns; /* the table of each inner column */
    gboolean by_column;     /* they are numbered as columns, and not as live ones */
    guint8 point[MAX_ENUMERATED];
    guint64 block;
    Slot *slots;
    PlkWord *tables;
    size_t tables_made;
    guint64 operations;
    guint8 logarithms[16];
    guint8 powers[16];
    PlkWord ones[MAX_TABLE_WORDS];
    PlkWord product[MAX_TABLE_WORDS];
    PlkWord sum[MAX_TABLE_WORDS];
} Lanes;

static void lanes_init(Lanes *lanes, PlkPacked *packed, const PlkLevel *level, size_t words)
{
    const PlkField *field = packed->field;
    *lanes = (Lanes){.packed = packed, .level = level, .field = field, .words = words, .block = 1};
    lanes->slots = g_new0(Slot, packed->slots);
    lanes->tables = g_new(PlkWord, (level->open_count + 1) * words);
    for (size_t word = 0; word < words; word++)
        lanes->ones[word] = G_MAXUINT64 / (((PlkWord)1 << field->lane_bits) - 1);
    lanes->logarithms[0] = 0xff;
    for (PlkElement i = 0, power = 1; i + 1 < field->q; i++) {
        lanes->powers[i] = (guint8)power;
        lanes->logarithms[power] = (guint8)i;
        power = plk_field_mul(field, power, field->primitive);
    }
}

static void lanes_clear(Lanes *lanes)
{
    g_free(lanes->slots);
    g_free(lanes->tables);
}

static double operation_effort(const PlkField *field, size_t words)
{
    return 6 + (double)words * (field->lane_bits == 32 ? 6 : 0.3);
}

static gboolean lanes_spend(Lanes *lanes)
{
    double effort = (double)lanes->operations * operation_effort(lanes->field, lanes->words);
    lanes->operations = 0;
    return plk_solving_spend(lanes->packed->search, (guint64)effort);
}

#ifdef PLK_HAVE_VECTORS
/* The logarithm of 0 keeps its top bit, for which a shuffle gives 0. */
PLK_VECTOR_CODE static void multiply_vectors(Lanes *lanes, const PlkWord *a, const PlkWord *b)
{
    __m256i logs = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)lanes->logarithms));
    __m256i powers = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)lanes->powers));
    __m256i order = _mm256_set1_epi8((char)(lanes->field->q - 1));
    for (size_t i = 0; i < lanes->words; i += 4) {
        __m256i sum =
            _mm256_adds_epu8(_mm256_shuffle_epi8(logs, _mm256_loadu_si256((const void *)(a + i))),
                             _mm256_shuffle_epi8(logs, _mm256_loadu_si256((const void *)(b + i))));
        sum = _mm256_min_epu8(sum, _mm256_sub_epi8(sum, order));
        _mm256_storeu_si256((void *)(lanes->product + i), _mm256_shuffle_epi8(powers, sum));
    }
}
#endif

/* Either factor may be the product itself. */
static void multiply(Lanes *lanes, const PlkWord *a, const PlkWord *b)
{
    const PlkField *field = lanes->field;
    lanes->operations++;
    if (field->q == 2) {
        for (size_t i = 0, words = lanes->words; i < words; i++)
            lanes->product[i] = a[i] & b[i];
        return;
    }
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && field->lane_bits == 8) {
        multiply_vectors(lanes, a, b);
        return;
    }
#endif
    for (size_t i = 0; i < lanes->words * 64 / field->lane_bits; i++)
        plk_row_set(field, lanes->product, i,
                    plk_field_mul(field, plk_row_get(field, a, i), plk_row_get(field, b, i)));
}

static void add(Lanes *lanes, PlkWord *target, const PlkWord *source, PlkElement factor)
{
    lanes->operations += factor != 0;
    plk_row_addmul(lanes->field, target, source, factor, lanes->words);
}

static PlkWord *make_table(Lanes *lanes, const PlkWord *form)
{
    const guint32 *live = lanes->packed->survey.live;
    PlkWord *table = NULL;
    for (size_t i = 0; i < lanes->inner; i++) {
        PlkElement factor = plk_row_get(lanes->field, form, live[i]);
        if (factor && !table) {
            table = lanes->tables + lanes->tables_made++ * lanes->words;
            plk_row_zero(table, lanes->words);
        }
        if (factor)
            add(lanes, table, lanes->columns + (lanes->by_column ? live[i] : i) * lanes->words,
                factor);
    }
    return table;
}

static const Slot *open_slot(Lanes *lanes, size_t number)
{
    Slot *slot = &lanes->slots[number];
    if (slot->stamp == lanes->block)
        return slot;
    const PlkPacked *packed = lanes->packed;
    const PlkField *field = lanes->field;
    const PlkWord *form = plk_packed_form(packed, lanes->level, number);
    if (!slot->stamp)
        slot->table = make_table(lanes, form);
    PlkElement shift = plk_row_get(field, form, plk_packed_constant_lane(packed));
    for (size_t i = lanes->inner; i < packed->survey.live_count; i++)
        shift = plk_field_add(field, shift,
                              plk_field_mul(field, lanes->point[i],
                                            plk_row_get(field, form, packed->survey.live[i])));
    if (slot->table)
        add(lanes, slot->table, lanes->ones, plk_field_sub(field, shift, slot->shift));
    slot->shift = shift;
    slot->stamp = lanes->block;
    lanes->operations++;
    return slot;
}

/* Adds the term to the sum, or returns it where it is the same in all lanes. */
static PlkElement add_term(Lanes *lanes, const guint32 *term, size_t degree)
{
    const guint8 *values = lanes->level->values;
    PlkElement coefficient = term[0];
    for (size_t i = 1; i <= degree; i++)
        if (!values[term[i]])
            return 0;
    const PlkWord *product = NULL;
    /* Later factors tend to be outer ones, which may end the term before any table is used. */
    for (size_t i = degree; i > 0 && coefficient; i--) {
        const Slot *slot = values[term[i]] == PLK_OPEN ? open_slot(lanes, term[i]) : NULL;
        if (!slot || !slot->table) {
            coefficient =
                plk_field_mul(lanes->field, coefficient, slot ? slot->shift : values[term[i]]);
        } else if (product) {
            multiply(lanes, product, slot->table);
            product = lanes->product;
        } else {
            product = slot->table;
        }
    }
    if (!product)
        return coefficient;
    add(lanes, lanes->sum, product, coefficient);
    return 0;
}

static void evaluate(Lanes *lanes, const PlkPackedEquation *equation)
{
    PlkElement constant = 0;
    plk_row_zero(lanes->sum, lanes->words);
    for (const guint32 *term = equation->terms; term < equation->end; term += equation->degree + 1)
        constant = plk_field_add(lanes->field, constant, add_term(lanes, term, equation->degree));
    add(lanes, lanes->sum, lanes->ones, constant);
    lanes->operations += equation->source->polynomial->length / 4;
}

/* The lowest bit of each lane that is zero. No element has more than four bits. */
static PlkWord zero_lanes(const Lanes *lanes, PlkWord word)
{
    if (lanes->field->q == 2)
        return ~word;
    return ~(word | word >> 1 | word >> 2 | word >> 3) & lanes->ones[0];
}

typedef struct {
    size_t inner;
    size_t points;
    size_t words;
} Block;

static Block plan_block(const PlkPacked *packed)
{
    const PlkField *field = packed->field;
    size_t most = field->q == 2 ? MAX_BINARY_TABLE_WORDS : MAX_TABLE_WORDS;
    Block block = {.points = 1};
    for (; block.inner < packed->survey.live_count &&
           plk_row_words(field, block.points * field->q) <= most;
         block.inner++)
        block.points *= field->q;
    block.words = (plk_row_words(field, block.points) + 3) / 4 * 4;
    return block;
}

static double estimate(const PlkPacked *packed, const PlkLevel *level)
{
    const PlkSurvey *survey = &packed->survey;
    if (survey->live_count > MAX_ENUMERATED)
        return INFINITY;
    Block block = plan_block(packed);
    /* Each equation leaves about one in q of a block's points. */
    double share = MIN((double)(2 * block.inner + 2) / (double)level->pending_count, 1);
    double blocks = (double)plk_count_power(packed->field->q, survey->live_count - block.inner);
    double operations = share * ((double)(survey->terms * survey->degree) * blocks +
                                 (double)level->open_count * (blocks + (double)block.inner));
    return 200 + (double)(block.points * block.inner) / (packed->field->q == 2 ? 64 : 1) +
           operations * operation_effort(packed->field, block.words);
}

/* Lane i is the point whose digits are those of i. */
static PlkWord *make_digit_tables(const PlkField *field, Block block)
{
    PlkWord *tables = plk_row_new(block.inner * block.words);
    for (size_t i = 0, run = 1; i < block.inner; i++, run *= field->q) {
        PlkWord *table = tables + i * block.words;
        for (size_t word = 0; field->q == 2 && word < block.words; word++)
            table[word] = run < 64 ? G_MAXUINT64 / (((PlkWord)1 << run) + 1) << run
                                   : -(PlkWord)(word / (run / 64) % 2);
        for (size_t lane = 0; field->q != 2 && lane < block.points;)
            for (PlkElement digit = 0; digit < field->q; digit++)
                for (size_t end = lane + run; lane < end; lane++)
                    plk_row_set(field, table, lane, digit);
    }
    return tables;
}

static void report_block(Lanes *lanes, PlkWord *alive)
{
    PlkPacked *packed = lanes->packed;
    guint64 counted = 0;
    for (size_t word = 0; word < lanes->words; word++) {
        for (PlkWord rest = alive[word]; rest && plk_solving_goes_on(packed->search);
             rest &= rest - 1) {
            if (plk_solving_only_counts(packed->search)) {
                counted += (guint64)__builtin_popcountll(rest);
                break;
            }
            size_t lane = (word * 64 + (size_t)__builtin_ctzll(rest)) >> packed->lane_shift;
            for (size_t i = 0; i < lanes->inner; i++, lane /= lanes->field->q)
                lanes->point[i] = (guint8)(lane % lanes->field->q);
            plk_packed_accept_point(packed, lanes->point);
        }
    }
    if (counted)
        plk_packed_count_points(packed, counted);
}

static gboolean next_block(Lanes *lanes)
{
    lanes->block++;
    for (size_t i = lanes->inner; i < lanes->packed->survey.live_count; i++) {
        if (++lanes->point[i] < lanes->field->q)
            return TRUE;
        lanes->point[i] = 0;
    }
    return FALSE;
}

static void enumerate(PlkPacked *packed, const PlkLevel *level)
{
    Block block = plan_block(packed);
    g_autofree PlkWord *digits = make_digit_tables(packed->field, block);
    Lanes lanes;
    lanes_init(&lanes, packed, level, block.words);
    lanes.inner = block.inner;
    lanes.columns = digits;
    size_t bits = block.points << packed->lane_shift;
    do {
        PlkWord alive[MAX_TABLE_WORDS] = {0};
        memcpy(alive, lanes.ones, bits / 64 * sizeof *alive);
        if (bits % 64)
            alive[bits / 64] = lanes.ones[0] & (((PlkWord)1 << (bits % 64)) - 1);
        PlkWord any = 1;
        for (size_t i = 0; i < level->pending_count && any && lanes_spend(&lanes); i++) {
            evaluate(&lanes, level->pending[i].equation);
            any = 0;
            for (size_t word = 0; word < block.words; word++)
                any |= alive[word] &= zero_lanes(&lanes, lanes.sum[word]);
        }
        if (lanes_spend(&lanes) && any)
            report_block(&lanes, alive);
    } while (plk_solving_goes_on(packed->search) && next_block(&lanes));
    lanes_clear(&lanes);
}

const PlkEnumerator plk_lanes_enumerator = {estimate, enumerate};

/* What a linear function has in the last word, given the first three. */
static PlkWord predict_sample(const PlkField *field, const PlkWord *table)
{
    PlkWord sum = table[0];
    plk_row_addmul(field, &sum, table + 1, 1, 1);
    plk_row_submul(field, &sum, table + 2, 1, 1);
    return sum;
}

static PlkWord *make_samples(const PlkPacked *packed)
{
    const PlkField *field = packed->field;
    PlkWord *samples = plk_row_new(packed->columns * SAMPLE_WORDS);
    PlkRandom random = {1};
    for (size_t column = 0; column < packed->columns; column++) {
        PlkWord *table = samples + column * SAMPLE_WORDS;
        for (size_t word = 0; word + 1 < SAMPLE_WORDS; word++) {
            PlkWord bits = plk_random_next(&random);
            table[word] = field->q == 2 ? bits : 0;
            for (size_t i = 0; field->q != 2 && i < 64 / field->lane_bits; i++, bits >>= 8)
                plk_row_set(field, table + word, i, (PlkElement)(bits & 0xff) * field->q >> 8);
        }
        table[SAMPLE_WORDS - 1] = predict_sample(field, table);
    }
    return samples;
}

void plk_lanes_find_suspects(PlkPacked *packed, const PlkLevel *level, guint8 *suspects)
{
    if (!packed->samples)
        packed->samples = make_samples(packed);
    Lanes lanes;
    lanes_init(&lanes, packed, level, SAMPLE_WORDS);
    lanes.inner = packed->survey.live_count;
    lanes.columns = packed->samples;
    lanes.by_column = TRUE;
    for (size_t i = 0; i < level->pending_count && lanes_spend(&lanes); i++) {
        evaluate(&lanes, level->pending[i].equation);
        suspects[i] = lanes.sum[SAMPLE_WORDS - 1] == predict_sample(lanes.field, lanes.sum);
    }
    lanes_clear(&lanes);
}
