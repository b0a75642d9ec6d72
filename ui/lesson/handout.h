/* The lesson on paper: the whole worked problem as an A4 PDF. */
#pragma once

#include "core/space/notation.h"
#include "ui/model/result.h"

typedef struct {
    size_t part;
    PlkNotation notation;
    gboolean with_answers; /* else each task has room to work in */
} PlkHandoutOptions;

/* For a worker. The result has an instance, and for the answers a list. */
GBytes *plk_handout_write(const PlkResult *result, const PlkHandoutOptions *options,
                          const PlkWork *work, GError **error);
