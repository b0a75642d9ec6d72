/* The limits on a problem. docs/limits.md states them for users. */
#pragma once

#define PLK_MAX_PRIME 2147483647U
#define PLK_MAX_PRIME_POWER 65536U
#define PLK_MAX_N 8192U
#define PLK_MAX_K 256U
#define PLK_MAX_RECEIVED_ROWS 8192U
#define PLK_MAX_COMPONENTS 512U
#define PLK_MAX_CHANNEL_ERRORS 512U
#define PLK_MAX_THREADS 256U

/* Entries of one matrix: a received matrix, or the basis of a code that needs one. */
#define PLK_MAX_MATRIX_ENTRIES (1U << 25)

/* Of a code whose words are listed one by one, and of their RREFs together. */
#define PLK_MAX_LISTED_WORDS 2000000U
#define PLK_MAX_LISTED_ENTRIES (1U << 26)

/* Working memory of one search, and of the codewords that one list keeps. */
#define PLK_MAX_SEARCH_BYTES (1U << 29)
#define PLK_MAX_LIST_BYTES (1U << 29)
