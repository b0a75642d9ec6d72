/* How the session comes by results. */
#pragma once

#include "ui/model/job.h"
#include "ui/model/result.h"

typedef struct PlkRequest PlkRequest;

/* What still holds of the earlier result is used again. An estimate above max_seconds, unless that
 * is 0, is not started. */
PlkRequest *plk_request_new(const PlkProblem *problem, PlkEngine engine, double max_seconds,
                            const PlkResult *earlier);
void plk_request_free(gpointer request);

/* A PlkJobFunc that never fails: a refusal is a result too. It publishes a decoding result
 * before it starts on the list. */
gpointer plk_request_run(gpointer request, const PlkWork *work, GError **error);

PlkResult *plk_result_new_preparing(const PlkProblem *problem);

/* A preparing or decoding result in another state. */
PlkResult *plk_result_new_from(const PlkResult *unfinished, PlkResultState state);

/* Whether the two have the same list: the same code, received matrix and radius. */
gboolean plk_problems_decode_alike(const PlkProblem *a, const PlkProblem *b);
