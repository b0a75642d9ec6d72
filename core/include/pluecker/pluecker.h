/* libpluecker: list decoding of lifted rank-metric codes through the Plücker embedding.
 * SPDX-License-Identifier: LGPL-3.0-or-later */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define PLK_API __attribute__((visibility("default")))

/* Every error of this library is in this domain, with a message that names the cause. */
#define PLK_ERROR (plk_error_quark())

typedef enum {
    PLK_ERROR_INVALID,   /* bad input */
    PLK_ERROR_LIMIT,     /* beyond a documented limit */
    PLK_ERROR_COSTLY,    /* not started, because the estimated time is too long */
    PLK_ERROR_CANCELLED, /* stopped through the GCancellable */
    PLK_ERROR_TIMEOUT,   /* stopped at the deadline */
    PLK_ERROR_FILE,      /* reading or writing failed */
} PlkErrorCode;

typedef enum {
    PLK_ENGINE_AUTO,
    PLK_ENGINE_PLUCKER,
    PLK_ENGINE_INTERSECTION,
    PLK_ENGINE_EXHAUSTIVE,
} PlkEngine;

/* A code, a received matrix and a radius. */
typedef struct PlkProblem PlkProblem;

/* The codewords within the radius, nearest first. */
typedef struct PlkList PlkList;

PLK_API GQuark plk_error_quark(void);

G_END_DECLS
