/* The limits on a problem. docs/limits.md states them for users. */
#pragma once

#define PLK_MAX_PRIME 2147483647u
#define PLK_MAX_PRIME_POWER 65536u
#define PLK_MAX_N 8192u
#define PLK_MAX_K 256u
#define PLK_MAX_RECEIVED_ROWS 8192u
#define PLK_MAX_THREADS 256u

/* Entries of one matrix: a received matrix, or the basis of a code that needs one. */
#define PLK_MAX_MATRIX_ENTRIES (1u << 25)

/* Working memory of one search, and of the codewords that one list keeps. */
#define PLK_MAX_SEARCH_BYTES (1u << 29)
#define PLK_MAX_LIST_BYTES (1u << 29)
