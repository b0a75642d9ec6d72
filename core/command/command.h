/* The commands, and what they share. */
#pragma once

#include "core/command/options.h"
#include "core/decode/decode.h"
#include "core/format/problem-file.h"

typedef struct {
    Arguments arguments;
    PlkWork work;
    gboolean json;
    gboolean csv;
    gboolean has_texts; /* the arguments hold the texts themselves, in place of paths */
} Request;

static inline void request_clear(Request *request)
{
    arguments_clear(&request->arguments);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* Each prints its result, or fails with nothing printed. Only `solve` and `check` print what they
 * know, marked as partial, when they then fail at a deadline or a limit. */
typedef gboolean CommandFunc(const Request *request, GError **error);

CommandFunc command_decode;
CommandFunc command_spectrum;
CommandFunc command_coordinates;
CommandFunc command_matrix;
CommandFunc command_equations;
CommandFunc command_solve;
CommandFunc command_check;
CommandFunc command_exercises;
CommandFunc command_code;
CommandFunc command_channel;
CommandFunc command_simulate;
CommandFunc command_merge;
CommandFunc command_mark;

/* The file with the options applied. `needs` says what may be left out; its values are ignored. */
PlkProblem *input_problem(const Request *request, PlkOverrides needs, GError **error);
PlkInstance *input_instance(const Request *request, PlkOverrides needs, GError **error);

/* One of which only the field and the system mean anything. */
PlkProblem *input_field_problem(const Request *request, GError **error);

/* Of a file, or with "-" of standard input; errors name it. The caller frees it. */
char *input_text(const Request *request, const char *path, GError **error);

/* For a message; the caller frees it. NULL where there is only a text. */
char *input_source_name(const Request *request, const char *path);

/* --engine, --threads, --force and --limit. */
gboolean input_decode_options(const Request *request, PlkDecodeOptions *options, GError **error);

/* The codeword of --message and --component. It stays NULL where no message is given. */
gboolean input_codeword(const Request *request, const PlkCode *code, PlkMatrix **codeword,
                        GError **error);
