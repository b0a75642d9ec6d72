/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The list of commands, and the way from words to a request. */
#pragma once

#include "core/command/command.h"

typedef struct {
    const char *name;
    CommandFunc *run;
    OptionGroups groups; /* beside the problem's and the general ones */
    const char *summary;
    const char *example;
    const char *operands; /* for the usage line, with OPTIONS_FILES */
} Command;

extern const Command commands[];
extern const size_t command_count;

const Command *command_find(const char *name, GError **error);

/* `words` follow the command's name, and must outlive the request. Clear its arguments also after a
 * failure. `timeout` stays as it is where none is given. */
gboolean command_read_words(const Command *command, char **words, Request *request, double *timeout,
                            GError **error);
