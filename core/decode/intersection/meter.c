#include "core/decode/intersection/meter.h"

void plk_meter_init(PlkMeter *meter, const PlkSearch *search)
{
    meter->search = search;
    plk_echelon_init(&meter->errors, search->field, search->words, 0, search->r);
    for (size_t i = search->left_rank; i < search->r; i++) {
        plk_row_copy(plk_echelon_next(&meter->errors), search->right + i * search->words,
                     search->words);
        plk_echelon_insert(&meter->errors);
    }
}

void plk_meter_clear(PlkMeter *meter)
{
    plk_echelon_clear(&meter->errors);
}

size_t plk_meter_split_intersection(PlkMeter *meter, const PlkWord *a, size_t row, size_t *late)
{
    const PlkSearch *search = meter->search;
    size_t intersection = 0;
    *late = 0;
    meter->errors.rank = search->r - search->left_rank;
    for (size_t i = search->left_rank; i-- > 0;) {
        plk_search_error_row(search, a, i, plk_echelon_next(&meter->errors));
        intersection += !plk_echelon_insert(&meter->errors);
        if (i >= row)
            *late = intersection;
    }
    return intersection;
}

size_t plk_meter_intersection(PlkMeter *meter, const PlkWord *a)
{
    size_t late = 0;
    return plk_meter_split_intersection(meter, a, 0, &late);
}
