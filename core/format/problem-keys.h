/* The value that each key of a problem has, from the file or from an override. */
#pragma once

#include "core/code/family.h"
#include "core/format/value.h"
#include "core/read/doubt.h"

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
    /* From here to KEY_ADDED, the file's values go when its system is replaced. */
    KEY_SOURCE,
    KEY_UNKNOWNS,
    KEY_INTEGERS,
    KEY_AUXILIARY,
    KEY_PROJECTIVE,
    KEY_EXPECT,
    KEY_WITHOUT,
    KEY_OFF,
    KEY_PINNED,
    KEY_ADDED,
    /* From here on, another value makes the recorded run of the channel untrue. */
    KEY_RECEIVED,
    KEY_RECEIVED_AS,
    KEY_HEADER,
    KEY_Q,
    KEY_N,
    KEY_K,
    KEY_DELTA,
    KEY_FIELD_MODULUS,
    KEY_FAMILY,
    KEY_PACKED,
    /* From here on come those of plk_all_family_keys(). */
    KEY_OF_FAMILY,
    KEY_COUNT = KEY_OF_FAMILY + PLK_MAX_FAMILY_KEYS,
} PlkKey;

/* Borrows the text and the overrides. */
typedef struct {
    PlkValue values[KEY_COUNT];
    const char *names[KEY_COUNT];
    size_t count;
    GHashTable *overrides; /* as in PlkOverrides; may be NULL */
    GPtrArray *strings;    /* that the overridden values point into */
    PlkAnswers answers;
} PlkProblemKeys;

/* Checks the syntax, the format and the names of the keys. Clear also after a failure. */
gboolean plk_problem_keys_init(PlkProblemKeys *keys, const char *text, GHashTable *overrides,
                               GError **error);
void plk_problem_keys_clear(PlkProblemKeys *keys);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkProblemKeys, plk_problem_keys_clear)

gboolean plk_problem_key_is_overridden(const PlkProblemKeys *keys, PlkKey key);

/* The rest is in problem-code.c, and goes by the families' classes. */

/* Sets `answers`, which all that reads a matrix goes by. */
gboolean plk_problem_keys_read_answers(PlkProblemKeys *keys, GError **error);

/* Also checks that no key of another family is given. */
gboolean plk_problem_keys_read_family(PlkProblemKeys *keys, PlkFamily *family, GError **error);

gboolean plk_problem_keys_read_field_modulus(const PlkProblemKeys *keys, PlkCodeSpec *spec,
                                             GError **error);

/* Where a key gives the sizes and n or k is not stated, reads that key and sets both. */
gboolean plk_problem_keys_infer_sizes(PlkProblemKeys *keys, PlkCodeSpec *spec, GError **error);

gboolean plk_problem_keys_read_code(const PlkProblemKeys *keys, PlkCodeSpec *spec, GError **error);
