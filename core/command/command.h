/* The commands, and what they share. */
#pragma once

#include "core/command/options.h"
#include "core/decode/decode.h"
#include "core/format/problem-file.h"

typedef struct {
    Arguments arguments;
    PlkWork work;
    gboolean json;
} Request;

/* Each prints its result, or fails with nothing printed. */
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

/* The file with the options applied. `needs` says what may be left out; its values are ignored. */
PlkProblem *input_problem(const Request *request, PlkOverrides needs, GError **error);
PlkInstance *input_instance(const Request *request, PlkOverrides needs, GError **error);

/* --engine, --threads, --force and --limit. */
gboolean input_decode_options(const Request *request, PlkDecodeOptions *options, GError **error);

/* The codeword of --message and --component. It stays NULL where no message is given. */
gboolean input_codeword(const Request *request, const PlkCode *code, PlkMatrix **codeword,
                        GError **error);
