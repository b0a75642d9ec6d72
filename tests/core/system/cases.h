/* Problems and systems that the tests of this folder share. */
#pragma once

#include "core/system/system.h"
#include "support/samples.h"

#define KIND_BIT(kind) (1u << (kind))

PlkInstance *case_first_example(void);
PlkInstance *case_second_example(void);
PlkInstance *case_shuffle_counterexample(void);

/* A code with every default, and random received rows. */
PlkInstance *case_random(PlkRandom *random, PlkFamily family, guint32 q, size_t n, size_t k,
                         size_t delta, size_t rows, size_t radius);

PlkSystem *case_system(const PlkInstance *instance, PlkForm form, PlkRelations relations);

/* Fails the test where the equation cannot be written. */
PlkEquation *case_equation(const PlkSystem *system, PlkKind kind, guint64 index, size_t max_terms);

/* Choices with empty arrays. */
PlkSystemChoices case_choices(PlkForm form, PlkRelations relations, guint kinds_off);
void case_switch_off(PlkSystemChoices *choices, size_t component, PlkKind kind, guint64 index);
void case_choices_clear(PlkSystemChoices *choices);

/* Counts through all vectors over F_q; FALSE after the last. */
gboolean case_next_vector(PlkElement *values, size_t length, guint32 q);

#define assert_count(count, expected)                        \
    G_STMT_START                                             \
    {                                                        \
        g_autofree char *count_text = plk_count_text(count); \
        g_assert_cmpstr(count_text, ==, expected);           \
    }                                                        \
    G_STMT_END
