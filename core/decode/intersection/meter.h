/* Measures dim(U ∩ R) = r − rank(R_2 − R_1·A). Each thread needs its own. */
#pragma once

#include "core/decode/intersection/search.h"
#include "core/field/echelon.h"

typedef struct {
    const PlkSearch *search;
    PlkEchelon errors; /* starts with the pure errors, which are the same for every A */
} PlkMeter;

void plk_meter_init(PlkMeter *meter, const PlkSearch *search);
void plk_meter_clear(PlkMeter *meter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkMeter, plk_meter_clear)

size_t plk_meter_intersection(PlkMeter *meter, const PlkWord *a);

/* The same, and in `late` the dimension of the part of it that R's rows from `row` on span. */
size_t plk_meter_split_intersection(PlkMeter *meter, const PlkWord *a, size_t row, size_t *late);
