/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include <string.h>

#include "core/lecture/values.h"

#define FEW_ON_SCREEN 3
#define FEW_ON_PAPER 24

PlkSystem *plk_fact_system(const PlkFacts *facts, PlkRelations relations)
{
    PlkSystemChoices choices;

    plk_choices_init(&choices);
    choices.relations = relations;
    PlkSystem *system =
        plk_system_new(facts->instance, (size_t)(facts->part - facts->instance->parts), &choices);
    plk_choices_clear(&choices);
    return system;
}

PlkFacts *plk_facts_new(const PlkSubject *subject)
{
    const PlkInstance *instance = subject->instance;
    size_t part = 0;

    plk_matrix_free(plk_code_message(instance->code, subject->word, &part));
    PlkFacts facts = {
        .subject = *subject,
        .instance = instance,
        .field = instance->field,
        .word = subject->word,
        .n = instance->code->spec.n,
        .k = instance->code->spec.k,
        .r = instance->space->rows,
        .part = plk_instance_part(instance, part),
        .component = instance->parts[part].component,
        .few = subject->medium == PLK_MEDIUM_PAPER ? FEW_ON_PAPER : FEW_ON_SCREEN,
        .kept_texts = g_ptr_array_new_with_free_func(g_free),
    };
    facts.system = plk_fact_system(&facts, subject->problem->system.relations);
    return g_memdup2(&facts, sizeof facts);
}

void plk_facts_free(PlkFacts *facts)
{
    plk_system_unref(facts->system);
    g_clear_pointer(&facts->linear_solutions, plk_solutions_unref);
    g_free(facts->mentions.coordinate);
    g_ptr_array_unref(facts->kept_texts);
    g_free(facts);
}

static const PlkLiveValue *find_value(const char *name)
{
    const PlkLiveValue *const tables[] = {plk_code_values, plk_minor_values, plk_ball_values,
                                          plk_list_values};

    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const PlkLiveValue *value = tables[i]; value->name; value++)
            if (g_str_equal(value->name, name))
                return value;
    return NULL;
}

gboolean plk_facts_know(const char *name, gboolean as_condition)
{
    const PlkLiveValue *value = find_value(name);

    return value && (as_condition || !value->holds);
}

PlkProse *plk_facts_value(PlkFacts *facts, const char *name)
{
    const PlkLiveValue *value = find_value(name);

    if (!facts || !plk_work_check(facts->subject.work, NULL))
        return plk_prose_new();
    facts->value = plk_prose_new();
    if (value->write) {
        value->write(facts);
    } else if (value->number && value->number(facts) >= 0) {
        g_autofree char *digits = g_strdup_printf("%" G_GSSIZE_FORMAT, value->number(facts));
        plk_fact_words(facts, digits);
    }
    return g_steal_pointer(&facts->value);
}

const PlkMentions *plk_facts_mentions(const PlkFacts *facts)
{
    return &facts->mentions;
}

gboolean plk_facts_hold(PlkFacts *facts, const char *name)
{
    const PlkLiveValue *value = find_value(name);

    if (value->holds)
        return value->holds(facts);

    /* To ask whether a value exists is not to speak of it. */
    PlkMentions before = facts->mentions;
    facts->mentions.coordinate = NULL;
    g_autoptr(PlkProse) written = plk_facts_value(facts, name);
    g_free(facts->mentions.coordinate);
    facts->mentions = before;
    return written->len > 0;
}

static gboolean applies(PlkFacts *facts, const PlkPiece *piece)
{
    for (char **name = piece->conditions; name && *name; name++)
        if (!facts || plk_facts_hold(facts, *name + (**name == '!')) == (**name == '!'))
            return FALSE;
    return TRUE;
}

static PlkPiece *start_like(PlkProse *filled, const PlkPiece *piece)
{
    PlkPiece *copy = plk_prose_add_copy(filled, piece);

    g_array_set_size(copy->phrases, 0);
    g_clear_pointer(&copy->conditions, g_strfreev);
    return copy;
}

/* A displayed value may leave nothing of its sentence but the full stop. */
static void finish(PlkProse *filled, PlkPiece *piece, gboolean was_parted)
{
    plk_piece_finish(piece);
    if (was_parted && !piece->text[strspn(piece->text, " .,;:")] && !piece->tag)
        g_ptr_array_set_size(filled, (gint)filled->len - 1);
}

static void append_inline(PlkPiece *piece, const PlkProse *value, guint style)
{
    for (guint i = 0; i < value->len; i++) {
        const PlkPiece *part = plk_prose_piece(value, i);
        g_autofree char *text = plk_piece_describe(part);
        guint own = part->kind == PLK_PIECE_TEXT ? 0 : PLK_PHRASE_MATH;

        plk_piece_append(piece, (PlkPhrase){i ? ", " : "", .style = style});
        plk_piece_append(piece, (PlkPhrase){text, .style = style | own});
    }
}

static gboolean needs_own_lines(const PlkProse *value, const PlkPiece *piece)
{
    const PlkPiece *first = plk_prose_piece(value, 0);

    return value->len > 1 || first->kind == PLK_PIECE_MATRIX || first->is_equation ||
           (first->kind == PLK_PIECE_FORMULA && piece->phrases->len == 1 && !piece->tag);
}

static void fill_piece(PlkFacts *facts, const PlkPiece *source, gboolean may_part, PlkProse *filled)
{
    PlkPiece *piece = start_like(filled, source);
    gboolean was_parted = FALSE;

    if (source->entries) {
        g_ptr_array_unref(piece->entries);
        piece->entries = plk_prose_new();
        for (guint i = 0; i < source->entries->len; i++)
            fill_piece(facts, plk_prose_piece(source->entries, i), FALSE, piece->entries);
    }
    for (guint i = 0; i < source->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(source, i);
        guint style = phrase->style & ~PLK_PHRASE_VALUE;
        g_autoptr(PlkProse) value =
            style == phrase->style ? NULL : plk_facts_value(facts, phrase->target);

        if (!value) {
            plk_piece_append(piece, *phrase);
        } else if (!value->len) {
            plk_piece_append(piece, (PlkPhrase){"…", .style = style});
            if (facts)
                facts->mentions.missing = TRUE;
        } else if (may_part && needs_own_lines(value, source)) {
            finish(filled, piece, was_parted = TRUE);
            for (guint j = 0; j < value->len; j++)
                plk_prose_add_copy(filled, plk_prose_piece(value, j));
            piece = start_like(filled, source);
            g_clear_pointer(&piece->tag, g_free);
        } else {
            append_inline(piece, value, style);
        }
    }
    finish(filled, piece, was_parted);
}

void plk_facts_fill(PlkFacts *facts, const PlkProse *source, PlkProse *filled)
{
    for (guint i = 0; i < source->len; i++) {
        const PlkPiece *piece = plk_prose_piece(source, i);
        if (applies(facts, piece))
            fill_piece(facts, piece, piece->kind != PLK_PIECE_HEADING, filled);
    }
}
