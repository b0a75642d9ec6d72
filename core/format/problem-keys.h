/* The value that each key of a problem has, from the file or from an override. */
#pragma once

#include "core/format/value.h"

typedef enum {
    KEY_FORMAT,
    KEY_CODE,
    KEY_SYSTEM,
    KEY_CHANNEL,
    KEY_SENT,
    KEY_ERASURES,
    KEY_ERRORS,
    KEY_SEED,
    /* From here on, a key can be overridden. */
    KEY_TITLE,
    KEY_COMMENT,
    KEY_E,
    KEY_RADIUS,
    KEY_RELATIONS,
    KEY_FORM,
    KEY_GIVEN,
    KEY_SOURCE,
    KEY_UNKNOWNS,
    KEY_WITHOUT,
    KEY_OFF,
    KEY_PINNED,
    KEY_ADDED,
    /* From here on, another value makes the recorded run of the channel untrue. */
    KEY_RECEIVED,
    KEY_Q,
    KEY_N,
    KEY_K,
    KEY_DELTA,
    KEY_FIELD_MODULUS,
    KEY_FAMILY,
    /* From here on, a key belongs to some families only. */
    KEY_MODULUS,
    KEY_POINTS,
    KEY_STEP,
    KEY_ETA,
    KEY_TWIST,
    KEY_SHIFT,
    KEY_LATER,
    KEY_BASIS,
    KEY_GENERATOR,
    KEY_PARITY_CHECK,
    KEY_COUNT,
} PlkKey;

/* Borrows the text and the overrides. */
typedef struct {
    PlkValue values[KEY_COUNT];
    GHashTable *overrides; /* as in PlkOverrides; may be NULL */
    GPtrArray *strings;    /* that the overridden values point into */
} PlkProblemKeys;

/* Checks the syntax, the format and the names of the keys. Clear also after a failure. */
gboolean plk_problem_keys_init(PlkProblemKeys *keys, const char *text, GHashTable *overrides,
                               GError **error);
void plk_problem_keys_clear(PlkProblemKeys *keys);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkProblemKeys, plk_problem_keys_clear)

gboolean plk_problem_key_is_overridden(const PlkProblemKeys *keys, PlkKey key);
