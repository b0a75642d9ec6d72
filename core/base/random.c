#include "core/base/random.h"

guint64 plk_random_next(PlkRandom *random)
{
    guint64 mixed = random->state += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31);
}

guint64 plk_random_below(PlkRandom *random, guint64 bound)
{
    return plk_random_next(random) % bound;
}
