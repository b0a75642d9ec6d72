/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small code written out, a page at a time, in the order of core/picture/letters.h. */
#pragma once

#include "core/code/instance.h"

#define PLK_CODEBOOK_MAX_WORDS 4096
#define PLK_CODEBOOK_MAX_COORDINATES 21
#define PLK_CODEBOOK_PAGE_LENGTH 16

typedef struct {
    const PlkComponent *component;
    PlkMatrix *message;
    PlkMatrix *symbols; /* a row for each entry of the vector over the large field; or NULL */
    PlkMatrix *a;       /* the columns of `rref` after the first pivot that hold no pivot */
    PlkMatrix *rref;
    PlkMatrix *coordinates; /* one row */
    size_t distance;        /* from R */
} PlkCodebookRow;

/* Immutable. It borrows the components of the instance's code. */
typedef struct {
    size_t size; /* of the code */
    size_t page; /* from 1 */
    size_t page_count;
    size_t page_length;
    PlkCodebookRow rows[PLK_CODEBOOK_PAGE_LENGTH];
    size_t row_count;
} PlkCodebook;

/* FALSE, with PLK_ERROR_LIMIT, for too many words or coordinates. */
gboolean plk_codebook_check(const PlkCode *code, GError **error);

/* Page 0 is that of the codeword with this RREF, or the first for NULL or another subspace. One
 * beyond the last is the last. The length is from 1 to PLK_CODEBOOK_PAGE_LENGTH. */
PlkCodebook *plk_codebook_new(const PlkInstance *instance, size_t page, size_t page_length,
                              const PlkMatrix *rref, GError **error);
void plk_codebook_free(PlkCodebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCodebook, plk_codebook_free)
