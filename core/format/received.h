/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways to give a received space as text. */
#pragma once

#include "core/base/work.h"
#include "core/code/spec.h"
#include "core/read/doubt.h"
#include "core/read/report.h"

typedef enum {
    PLK_RECEIVED_MATRIX,

    /* All C(n, r) in lexicographic order, up to a factor; or by name, as in "x12 = 1, x34 = 2".
     * Values that are no subspace's are refused with a relation that they violate. */
    PLK_RECEIVED_COORDINATES,

    /* k elements of F_{q^ℓ}, whose coefficients are the rows of A in [I_k | A]. This needs the
     * whole spec, and builds the code. */
    PLK_RECEIVED_VECTOR,

    /* A matrix; or one of the others, where the text is no matrix of n columns. */
    PLK_RECEIVED_ANY,
} PlkReceivedForm;

/* "matrix", "coordinates", "vector" */
extern const char *const plk_received_form_names[PLK_RECEIVED_ANY];

/* Whether UTF-8 text of unknown purpose is meant as equations, rather than as a received space. */
gboolean plk_text_is_system(const PlkCodeSpec *spec, const char *text);

/* A matrix may have any width; the other forms give n columns. The report may be NULL. */
PlkMatrix *plk_received_read(const PlkCodeSpec *spec, PlkReceivedForm form, const void *data,
                             size_t length, PlkAnswers answers, PlkTextReport *report,
                             const PlkWork *work, GError **error);
