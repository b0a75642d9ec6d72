/* The options of all commands, in one table that both parsing and help go by. GOptionContext
 * cannot give one name several meanings, or suggest the name that was meant. */
#pragma once

#include <glib.h>

typedef enum {
    OPTIONS_SPACE = 1 << 0,
    OPTIONS_SIZES = 1 << 1,
    OPTIONS_FAMILY = 1 << 2,
    OPTIONS_DECODE = 1 << 3,
    OPTIONS_SEARCH = 1 << 4,
    OPTIONS_COORDINATES = 1 << 5,
    OPTIONS_MATRIX = 1 << 6,
    OPTIONS_EQUATIONS = 1 << 7,
    OPTIONS_SOLVE = 1 << 8,
    OPTIONS_SYSTEM = 1 << 9,
    OPTIONS_CODE = 1 << 10,
    OPTIONS_SIMULATE = 1 << 11,
    OPTIONS_CHANNEL = 1 << 12,
    OPTIONS_MESSAGE = 1 << 13,
    OPTIONS_GENERAL = 1 << 14,
    OPTIONS_GIVEN = 1 << 15,
    OPTIONS_CHECK = 1 << 16,
    OPTIONS_EXERCISES = 1 << 17,
    OPTIONS_WORST = 1 << 18,
    OPTIONS_CSV = 1 << 19,   /* --format takes csv too */
    OPTIONS_FILES = 1 << 20, /* any number of files, and none of the problem's options */

    /* Every command on a problem takes these, so that one set of options serves a whole script. */
    OPTIONS_PROBLEM = OPTIONS_SPACE | OPTIONS_SIZES | OPTIONS_FAMILY,
} OptionGroups;

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* what stands for it in the help; NULL for a switch */
    const char *help;
    const char *key; /* of the problem file, which it overrides; or NULL */
    OptionGroups group;
    gboolean from_file; /* the value is the path of the key's text */

    /* Its values, the default first, and NULL after the last. They are its help. May be NULL. */
    const char *(*choices)(size_t index);
} Option;

typedef struct {
    const Option *option;
    const char *value; /* borrowed from argv, in any encoding; "" for a switch */
} Argument;

typedef struct {
    const char *file; /* the first of them, or NULL */
    GPtrArray *files; /* borrowed from argv; several only with OPTIONS_FILES */
    GArray *given;    /* of Argument, in order */
} Arguments;

/* `words` follow the command's name, and end with NULL. Clear the result also after a failure. */
gboolean arguments_parse(Arguments *arguments, char **words, OptionGroups groups, GError **error);
void arguments_clear(Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)

/* The option's last value, or NULL. */
const char *arguments_get(const Arguments *arguments, const char *name);

/* These leave their result as it is where the option is not given. */
gboolean arguments_number(const Arguments *arguments, const char *name, guint64 least, guint64 most,
                          guint64 *number, GError **error);
gboolean arguments_choice(const Arguments *arguments, const char *name, const char *const *choices,
                          size_t count, size_t *index, GError **error);

/* Puts the option's name before the error. Always FALSE. */
gboolean blame_option(const char *name, GError **error);

void options_print_help(const char *heading, OptionGroups groups);
