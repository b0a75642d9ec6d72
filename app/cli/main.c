#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/command/output.h"
#include "core/command/table.h"
#include "watch.h"

/* A closed pipe never gets here: its signal ends the program quietly. */
static void give_up(void)
{
    (void)fprintf(stderr, "pluecker: %s: %s\n", _("Cannot write the output"), g_strerror(errno));
    _exit(STATUS_UNWRITABLE);
}

static void print(OutputKind kind, const char *text, gpointer data)
{
    watch_clear_progress();
    if ((kind == OUTPUT_RESULT ? fputs(text, stdout) : fflush(stdout)) == EOF)
        give_up();
    if (kind == OUTPUT_ASIDE)
        (void)fputs(text, stderr);
}

static void print_overview(void)
{
    output_printf(_("Usage: pluecker %s [FILE | -] [OPTIONS]\n"), _("COMMAND"));
    output_printf("%s\n\n%s\n",
                  _("List decoding of lifted Gabidulin codes through the Plücker embedding"),
                  _("Commands:"));
    for (size_t i = 0; i < command_count; i++)
        output_printf("  %-13s%s\n", commands[i].name, _(commands[i].summary));
    output_printf(
        "\n%s\n  pluecker %s %s\n\n%s\n", _("Example:"), commands[0].name, commands[0].example,
        _("“pluecker COMMAND --help” lists its options. --version prints the version.\nExit "
          "status: 0 done, 1 output failed, 2 bad input, 3 beyond a limit or timeout."));
}

static void print_help(const Command *command)
{
    gboolean uses_problem = !(command->groups & OPTIONS_FILES);
    gboolean uses_code =
        uses_problem && !(command->groups & (OPTIONS_COORDINATES | OPTIONS_MATRIX));
    if (uses_problem)
        output_printf(_("Usage: pluecker %s [FILE | -] [OPTIONS]\n"), command->name);
    else
        output_printf(_("Usage: pluecker %s %s [OPTIONS]\n"), command->name, _(command->operands));
    output_printf("%s\n", _(command->summary));
    options_print_help(_("Options:"), command->groups | OPTIONS_GENERAL);
    if (uses_problem)
        options_print_help(_("The problem, instead of the file's values:"),
                           OPTIONS_SPACE | (uses_code ? OPTIONS_SIZES : 0));
    if (uses_code)
        options_print_help(_("The code; the value “default” undoes the file's choice:"),
                           OPTIONS_FAMILY);
    output_printf("\n%s\n  pluecker %s %s\n", _("Example:"), command->name, command->example);
}

static gboolean run_command(const Command *command, char **words, GError **error)
{
    g_auto(Request) request = {0};
    double timeout = 0;
    if (!command_read_words(command, words, &request, &timeout, error))
        return FALSE;
    if (arguments_get(&request.arguments, "help")) {
        print_help(command);
        return TRUE;
    }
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
    const Command *command = command_find(words[wants_help], error);
    if (command && wants_help)
        print_help(command);
    return command && (wants_help || run_command(command, words + 1, error));
}

static ExitStatus report(const GError *error)
{
    output_aside("");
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
