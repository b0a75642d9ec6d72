#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/format/names.h"
#include "core/text/text.h"
#include "watch.h"

#define LONGEST_TIMEOUT_SECONDS 1e8

typedef struct {
    const char *name;
    CommandFunc *run;
    OptionGroups groups; /* beside the problem's and the general ones */
    const char *summary;
    const char *example;
} Command;

static const Command commands[] = {
    {"decode", command_decode, OPTIONS_DECODE | OPTIONS_SEARCH,
     N_("List the codewords near the received space"),
     "--q 2 --n 4 --k 2 --delta 2 --e 1 --received \"1 0 1 0; 0 0 0 1\""},
    {"coordinates", command_coordinates, OPTIONS_COORDINATES,
     N_("Print the Plücker coordinates of the received space"),
     "--q 2 --received \"1 0 1 0; 0 0 0 1\""},
    {"equations", command_equations, OPTIONS_EQUATIONS | OPTIONS_SYSTEM | OPTIONS_GIVEN,
     N_("Print or export the system of equations"), "problem.plucker --format singular"},
    {"solve", command_solve, OPTIONS_SOLVE | OPTIONS_SYSTEM | OPTIONS_GIVEN,
     N_("Solve the system, with equations switched off or added"),
     "problem.plucker --without relation"},
    {"check", command_check, OPTIONS_CHECK | OPTIONS_GIVEN | OPTIONS_SEARCH,
     N_("Compare your own system of equations with the list"),
     "problem.plucker --system mine.sing"},
    {"spectrum", command_spectrum, OPTIONS_SEARCH, N_("Count the codewords at every distance"),
     "problem.plucker --json"},
    {"simulate", command_simulate,
     OPTIONS_SIMULATE | OPTIONS_CHANNEL | OPTIONS_MESSAGE | OPTIONS_SEARCH,
     N_("Send many codewords through the channel, and decode them"),
     "--q 2 --n 8 --k 4 --delta 3 --e 2 --erasures 2 --errors 2"},
    {"channel", command_channel, OPTIONS_CHANNEL | OPTIONS_MESSAGE,
     N_("Send one codeword, and print the problem file that results"),
     "--q 2 --n 8 --k 4 --delta 3 --errors 2 > problem.plucker"},
    {"code", command_code, OPTIONS_CODE | OPTIONS_MESSAGE | OPTIONS_SEARCH,
     N_("Describe the code, or encode a message"), "--q 2 --n 6 --k 3 --delta 2"},
    {"matrix", command_matrix, OPTIONS_MATRIX,
     N_("Rewrite the received matrix for another program"),
     "--q 8 --received-file from-gap.txt --format sage"},
    {"exercises", command_exercises, OPTIONS_EXERCISES, N_("Make exercises with worked keys"),
     "--q 2 --n 4 --k 2 --delta 2 --count 5 --seed 1 --format latex"},
};

/* A closed pipe never gets here: its signal ends the program quietly. */
static void give_up(void)
{
    (void)fprintf(stderr, "pluecker: %s: %s\n", _("Cannot write the output"), g_strerror(errno));
    _exit(STATUS_UNWRITABLE);
}

static void print(OutputKind kind, const char *text, gpointer data)
{
    watch_clear_progress();
    if (kind == OUTPUT_ASIDE)
        (void)fputs(text, stderr);
    else if (fputs(text, stdout) == EOF)
        give_up();
}

static void print_overview(void)
{
    output_printf(_("Usage: pluecker %s [FILE | -] [OPTIONS]\n"), _("COMMAND"));
    output_printf("%s\n\n%s\n",
                  _("List decoding of lifted Gabidulin codes through the Plücker embedding"),
                  _("Commands:"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        output_printf("  %-13s%s\n", commands[i].name, _(commands[i].summary));
    output_printf(
        "\n%s\n  pluecker %s %s\n\n%s\n", _("Example:"), commands[0].name, commands[0].example,
        _("“pluecker COMMAND --help” lists its options. --version prints the version.\nExit "
          "status: 0 done, 1 output failed, 2 bad input, 3 beyond a limit or timeout."));
}

static void print_help(const Command *command)
{
    gboolean uses_code = !(command->groups & (OPTIONS_COORDINATES | OPTIONS_MATRIX));
    output_printf(_("Usage: pluecker %s [FILE | -] [OPTIONS]\n"), command->name);
    output_printf("%s\n", _(command->summary));
    options_print_help(_("Options:"), command->groups | OPTIONS_GENERAL);
    options_print_help(_("The problem, instead of the file's values:"),
                       OPTIONS_SPACE | (uses_code ? OPTIONS_SIZES : 0));
    if (uses_code)
        options_print_help(_("The code; the value “default” undoes the file's choice:"),
                           OPTIONS_FAMILY);
    output_printf("\n%s\n  pluecker %s %s\n", _("Example:"), command->name, command->example);
}

static const Command *find_command(const char *name, GError **error)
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

static gboolean read_json_switch(const Command *command, Request *request, GError **error)
{
    static const char *const formats[] = {"text", "json"};
    const char *format = arguments_get(&request->arguments, "format");
    gboolean format_is_json = format && g_ascii_strcasecmp(format, "json") == 0;
    request->json = format_is_json || arguments_get(&request->arguments, "json");
    if (request->json && format && !format_is_json)
        return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), "json",
                        "format");
    size_t index = 0;
    return (command->groups & (OPTIONS_EQUATIONS | OPTIONS_MATRIX | OPTIONS_EXERCISES)) ||
           arguments_choice(&request->arguments, "format", formats, G_N_ELEMENTS(formats), &index,
                            error);
}

static gboolean run_command(const Command *command, char **words, GError **error)
{
    g_auto(Arguments) arguments = {0};
    if (!arguments_parse(&arguments, words, command->groups | OPTIONS_PROBLEM | OPTIONS_GENERAL,
                         error))
        return FALSE;
    if (arguments_get(&arguments, "help")) {
        print_help(command);
        return TRUE;
    }
    Request request = {.arguments = arguments};
    double timeout = 0;
    if (!read_timeout(&arguments, &timeout, error) || !read_json_switch(command, &request, error))
        return FALSE;
    request.work = watch_start(timeout);
    return command->run(&request, error);
}

static gboolean run(char **words, GError **error)
{
    static const char *const help_words[] = {"--help", "-h", "help", NULL};
    if (!words[0])
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Give a command; “pluecker --help” lists them."));
    if (g_str_equal(words[0], "--version")) {
        output_printf("pluecker (Plücker Lab) %s\n", PLK_VERSION);
        return TRUE;
    }
    gboolean wants_help = g_strv_contains(help_words, words[0]);
    if (wants_help && !words[1]) {
        print_overview();
        return TRUE;
    }
    const Command *command = find_command(words[wants_help], error);
    if (command && wants_help)
        print_help(command);
    return command && (wants_help || run_command(command, words + 1, error));
}

static ExitStatus report(const GError *error)
{
    watch_clear_progress();
    gboolean timed_out = g_error_matches(error, PLK_ERROR, PLK_ERROR_TIMEOUT);
    gboolean costly = g_error_matches(error, PLK_ERROR, PLK_ERROR_COSTLY);
    (void)fprintf(stderr, "pluecker: %s\n", timed_out ? watch_timeout_message() : error->message);
    if (costly)
        (void)fprintf(stderr, "%s\n", _("To run it anyway, add --force or --timeout SECONDS."));
    return timed_out || costly || g_error_matches(error, PLK_ERROR, PLK_ERROR_LIMIT)
               ? STATUS_BEYOND_LIMIT
               : STATUS_BAD_INPUT;
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, PLK_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");

    output_direct(print, NULL);
    g_autoptr(GError) error = NULL;
    if (!run(argv + MIN(argc, 1), &error))
        return (int)report(error);
    if (fclose(stdout) != 0)
        give_up();
    return STATUS_DONE;
}
