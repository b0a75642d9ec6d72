/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One point of an experiment, as `simulate` prints it and `merge` reads it back. */
#pragma once

#include "core/command/command.h"
#include "core/decode/tally.h"

typedef enum {
    SETTING_Q,
    SETTING_N,
    SETTING_K,
    SETTING_DELTA,
    SETTING_RADIUS,
    SETTING_ERASURES,
    SETTING_ERRORS,
    SETTING_COUNT,
} Setting;

extern const char *const setting_names[SETTING_COUNT];

/* It owns all that it points to. Rows of release 1.1 have neither `code` nor `lengths`. */
typedef struct {
    guint64 settings[SETTING_COUNT];
    char *code;     /* a digest of the code, and of the sent word if that was fixed */
    GString *seeds; /* parted by spaces */
    PlkTally tally;
    PlkLengths *lengths;
} RunRow;

void run_row_clear(RunRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunRow, run_row_clear)

/* `previous` is the row before, or NULL. As text, a row that is alone is printed in full, and
 * several make a table. */
void run_row_print(const Request *request, const RunRow *row, const RunRow *previous,
                   gboolean is_alone);
