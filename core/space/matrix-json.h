/* SPDX-License-Identifier: LGPL-3.0-or-later */
#pragma once

#include "core/space/matrix.h"
#include "core/write/json.h"

/* As a list of rows; `null` for NULL. */
static inline void plk_json_put_matrix(PlkJson *json, const char *key, const PlkMatrix *matrix)
{
    if (matrix)
        plk_json_put_rows(json, key, matrix->entries, matrix->rows, matrix->columns);
    else
        plk_json_put_string(json, key, NULL);
}
