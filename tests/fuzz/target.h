#pragma once

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry point. It aborts where the reader has broken a promise. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A failure has an error, and that is text which any view can show. */
#define assert_explained(error) \
    g_assert_true((error) && g_utf8_validate((error)->message, -1, NULL))
