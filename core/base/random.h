/* SplitMix64. Default moduli and seeded runs depend on this exact sequence, so it is ours. */
#pragma once

#include <glib.h>

/* Seed it by assignment: PlkRandom random = {seed}; */
typedef struct {
    guint64 state;
} PlkRandom;

guint64 plk_random_next(PlkRandom *random);

/* The next value modulo bound, which is not 0. */
guint64 plk_random_below(PlkRandom *random, guint64 bound);
