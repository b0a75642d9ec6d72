/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/command/table.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/names.h"
#include "core/text/text.h"

#define LONGEST_TIMEOUT_SECONDS 1e8

const Command commands[] = {
    {"decode", command_decode, OPTIONS_DECODE | OPTIONS_SEARCH,
     N_("List the codewords near the received space"),
     "--q 2 --n 4 --k 2 --delta 2 --e 1 --received \"1 0 1 0; 0 0 0 1\"", NULL},
    {"coordinates", command_coordinates, OPTIONS_COORDINATES,
     N_("Print the Plücker coordinates of the received space"),
     "--q 2 --received \"1 0 1 0; 0 0 0 1\"", NULL},
    {"equations", command_equations, OPTIONS_EQUATIONS | OPTIONS_SYSTEM | OPTIONS_GIVEN,
     N_("Print or export the system of equations"), "problem.plucker --format singular", NULL},
    {"solve", command_solve, OPTIONS_SOLVE | OPTIONS_SYSTEM | OPTIONS_GIVEN,
     N_("Solve the system, with equations switched off or added"),
     "problem.plucker --without relation", NULL},
    {"check", command_check, OPTIONS_CHECK | OPTIONS_GIVEN | OPTIONS_SEARCH,
     N_("Compare your own system of equations with the list"), "problem.plucker --system mine.sing",
     NULL},
    {"spectrum", command_spectrum, OPTIONS_SEARCH, N_("Count the codewords at every distance"),
     "problem.plucker --json", NULL},
    {"simulate", command_simulate,
     OPTIONS_SIMULATE | OPTIONS_CSV | OPTIONS_CHANNEL | OPTIONS_MESSAGE | OPTIONS_SEARCH,
     N_("Send many codewords through the channel, and decode them"),
     "--q 2 --n 8 --k 4 --delta 3 --e 2 --erasures 2 --errors 2", NULL},
    {"merge", command_merge, OPTIONS_FILES | OPTIONS_CSV,
     N_("Add up runs of simulate that had different seeds"), "run-*.jsonl --format csv",
     N_("FILE…")},
    {"channel", command_channel, OPTIONS_CHANNEL | OPTIONS_WORST | OPTIONS_MESSAGE | OPTIONS_SEARCH,
     N_("Send one codeword, and print the problem file that results"),
     "--q 2 --n 8 --k 4 --delta 3 --errors 2 > problem.plucker", NULL},
    {"code", command_code, OPTIONS_CODE | OPTIONS_MESSAGE | OPTIONS_SEARCH,
     N_("Describe the code, or encode a message"), "--q 2 --n 6 --k 3 --delta 2", NULL},
    {"matrix", command_matrix, OPTIONS_MATRIX,
     N_("Rewrite the received matrix for another program"),
     "--q 8 --received-file from-gap.txt --format sage", NULL},
    {"exercises", command_exercises, OPTIONS_EXERCISES, N_("Make exercises with worked keys"),
     "--q 2 --n 4 --k 2 --delta 2 --count 5 --seed 1 --format latex", NULL},
    {"mark", command_mark, OPTIONS_FILES | OPTIONS_CSV,
     N_("Mark students’ copies of an assignment"), "week3.json handed-in/ --format csv",
     N_("SHEET ANSWERS…")},
};

const size_t command_count = G_N_ELEMENTS(commands);

const Command *command_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(commands)];
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        names[i] = commands[i].name;
    size_t index = 0;
    if (plk_name_choose(name, names, G_N_ELEMENTS(names), &index, error))
        return &commands[index];
    g_prefix_error(error, "%s: ", _("Unknown command"));
    return NULL;
}

static gboolean read_timeout(const Arguments *arguments, double *seconds, GError **error)
{
    const char *text = arguments_get(arguments, "timeout");
    char *end = NULL;
    if (!text)
        return TRUE;
    *seconds = g_ascii_strtod(text, &end);
    if (*seconds > 0 && *end == '\0') {
        *seconds = MIN(*seconds, LONGEST_TIMEOUT_SECONDS);
        return TRUE;
    }
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("--timeout: Expected a number of seconds above 0, but found “%s”."), excerpt);
}

static gboolean read_format(const Command *command, Request *request, GError **error)
{
    static const char *const formats[] = {"text", "json", "csv"};
    const char *format = arguments_get(&request->arguments, "format");
    gboolean format_is_json = format && g_ascii_strcasecmp(format, "json") == 0;
    request->json = format_is_json || arguments_get(&request->arguments, "json");
    if (request->json && format && !format_is_json)
        return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), "json",
                        "format");
    request->csv = format && g_ascii_strcasecmp(format, "csv") == 0;
    size_t count = G_N_ELEMENTS(formats) - !(command->groups & OPTIONS_CSV);
    size_t index = 0;
    return (command->groups & (OPTIONS_EQUATIONS | OPTIONS_MATRIX | OPTIONS_EXERCISES)) ||
           arguments_choice(&request->arguments, "format", formats, count, &index, error);
}

gboolean command_read_words(const Command *command, char **words, Request *request, double *timeout,
                            GError **error)
{
    Arguments *arguments = &request->arguments;
    OptionGroups problem = command->groups & OPTIONS_FILES ? 0 : OPTIONS_PROBLEM;
    return arguments_parse(arguments, words, command->groups | problem | OPTIONS_GENERAL, error) &&
           (arguments_get(arguments, "help") ||
            (read_timeout(arguments, timeout, error) && read_format(command, request, error)));
}
