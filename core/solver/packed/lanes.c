/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Evaluating the pending equations, of any degree, at many points at once. */
#include <math.h>

#include "core/base/random.h"
#include "core/solver/packed/enumerator.h"
#include "core/solver/packed/table.h"

#define MAX_BINARY_TABLE_WORDS 32
#define MAX_ENUMERATED 64

/* The samples are a word of lanes at each of x, y, z and x + y − z. */
#define SAMPLE_WORDS 4

typedef struct {
    guint64 stamp;    /* of the block for which `shift` is right; 0 before the table is made */
    PlkWord *table;   /* NULL for a slot that is the same in all lanes */
    PlkElement shift; /* what the constant and the outer columns add; the table has it */
} SlotTable;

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
    SlotTable *slots;
    PlkWord *storage;
    size_t tables_made;
    PlkTables tables;
    PlkWord sum[PLK_MAX_TABLE_WORDS];
} Lanes;

static void lanes_init(Lanes *lanes, PlkPacked *packed, const PlkLevel *level, size_t words)
{
    *lanes = (Lanes){
        .packed = packed, .level = level, .field = packed->field, .words = words, .block = 1};
    lanes->slots = g_new0(SlotTable, packed->slots);
    lanes->storage = g_new(PlkWord, (level->open_count + 1) * words);
    plk_tables_init(&lanes->tables, packed->field, words);
}

static void lanes_clear(Lanes *lanes)
{
    g_free(lanes->slots);
    g_free(lanes->storage);
}

static PlkWord *make_table(Lanes *lanes, const PlkWord *form)
{
    const guint32 *live = lanes->packed->survey.live;
    PlkWord *table = NULL;
    for (size_t i = 0; i < lanes->inner; i++) {
        PlkElement factor = plk_row_get(lanes->field, form, live[i]);
        if (factor && !table) {
            table = lanes->storage + lanes->tables_made++ * lanes->words;
            plk_row_zero(table, lanes->words);
        }
        if (factor)
            plk_tables_add(&lanes->tables, table,
                           lanes->columns + (lanes->by_column ? live[i] : i) * lanes->words,
                           factor);
    }
    return table;
}

static const SlotTable *open_slot(Lanes *lanes, size_t number)
{
    SlotTable *slot = &lanes->slots[number];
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
        plk_tables_add(&lanes->tables, slot->table, lanes->tables.ones,
                       plk_field_sub(field, shift, slot->shift));
    slot->shift = shift;
    slot->stamp = lanes->block;
    lanes->tables.operations++;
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
        const SlotTable *slot = values[term[i]] == PLK_OPEN ? open_slot(lanes, term[i]) : NULL;
        if (!slot || !slot->table) {
            coefficient =
                plk_field_mul(lanes->field, coefficient, slot ? slot->shift : values[term[i]]);
        } else if (product) {
            product = plk_tables_multiply(&lanes->tables, product, slot->table);
        } else {
            product = slot->table;
        }
    }
    if (!product)
        return coefficient;
    plk_tables_add(&lanes->tables, lanes->sum, product, coefficient);
    return 0;
}

static void evaluate(Lanes *lanes, const PlkPackedEquation *equation)
{
    PlkElement constant = 0;
    plk_row_zero(lanes->sum, lanes->words);
    for (const guint32 *term = equation->terms; term < equation->end; term += equation->degree + 1)
        constant = plk_field_add(lanes->field, constant, add_term(lanes, term, equation->degree));
    plk_tables_add(&lanes->tables, lanes->sum, lanes->tables.ones, constant);
    lanes->tables.operations += equation->source->polynomial->length / 4;
}

static PlkBlock plan_block(const PlkPacked *packed)
{
    return plk_block_plan(packed->field, packed->survey.live_count,
                          packed->field->q == 2 ? MAX_BINARY_TABLE_WORDS : PLK_MAX_TABLE_WORDS);
}

static double estimate(const PlkPacked *packed, const PlkLevel *level)
{
    const PlkSurvey *survey = &packed->survey;
    if (survey->live_count > MAX_ENUMERATED)
        return INFINITY;
    PlkBlock block = plan_block(packed);
    /* Each equation leaves about one in q of a block's points. */
    double share = MIN((double)(2 * block.inner + 2) / (double)level->pending_count, 1);
    double blocks = (double)plk_count_power(packed->field->q, survey->live_count - block.inner);
    double operations = share * ((double)(survey->terms * survey->degree) * blocks +
                                 (double)level->open_count * (blocks + (double)block.inner));
    return 200 + (double)(block.points * block.inner) / (packed->field->q == 2 ? 64 : 1) +
           operations * plk_tables_effort(packed->field, block.words);
}

static void report_block(Lanes *lanes)
{
    PlkSolving *search = lanes->packed->search;
    guint64 alive = plk_tables_count_alive(&lanes->tables);
    for (; alive > 0 && !plk_solving_only_counts(search) && plk_solving_goes_on(search); alive--) {
        size_t lane = plk_tables_take(&lanes->tables);
        for (size_t i = 0; i < lanes->inner; i++, lane /= lanes->field->q)
            lanes->point[i] = (guint8)(lane % lanes->field->q);
        plk_packed_accept_live(lanes->packed, lanes->point);
    }
    if (plk_solving_goes_on(search))
        plk_packed_count_points(lanes->packed, alive, lanes->packed->survey.live_count);
}

static void enumerate(PlkPacked *packed, const PlkLevel *level)
{
    PlkSolving *search = packed->search;
    PlkBlock block = plan_block(packed);
    g_autofree PlkWord *digits = plk_block_digits(packed->field, block);
    Lanes lanes;
    lanes_init(&lanes, packed, level, block.words);
    lanes.inner = block.inner;
    lanes.columns = digits;
    do {
        lanes.block++;
        plk_tables_revive(&lanes.tables, block);
        gboolean alive = TRUE;
        for (size_t i = 0; i < level->pending_count && alive; i++) {
            evaluate(&lanes, level->pending[i].equation);
            alive = plk_tables_sift(&lanes.tables, lanes.sum) != PLK_SIFTED_ALL;
            alive = plk_tables_spend(&lanes.tables, search) && alive;
        }
        if (alive)
            report_block(&lanes);
    } while (
        plk_solving_goes_on(search) &&
        plk_next_digits(lanes.point, block.inner, packed->survey.live_count, packed->field->q));
    lanes_clear(&lanes);
}

const PlkEnumerator plk_lanes_enumerator = {PLK_WAY_LANES, estimate, enumerate};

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
    for (size_t i = 0; i < level->pending_count && plk_tables_spend(&lanes.tables, packed->search);
         i++) {
        evaluate(&lanes, level->pending[i].equation);
        suspects[i] = lanes.sum[SAMPLE_WORDS - 1] == predict_sample(lanes.field, lanes.sum);
    }
    lanes_clear(&lanes);
}
