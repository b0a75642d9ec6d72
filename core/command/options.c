#include "core/command/options.h"

#include <string.h>

#include "core/base/error.h"
#include "core/code/family.h"
#include "core/command/output.h"
#include "core/decode/decode.h"
#include "core/format/export/export.h"
#include "core/format/matrix-text.h"
#include "core/format/names.h"
#include "core/text/text.h"

/* clang-format off */
#define PLAIN(name, value, group, help) {name, value, help, NULL, group, FALSE, NULL}
#define KEY(name, value, group, help, key) {name, value, help, key, group, FALSE, NULL}
#define KEY_FILE(name, value, group, help, key) {name, value, help, key, group, TRUE, NULL}
#define CHOICE(name, group, key, choices) {name, "NAME", "", key, group, FALSE, choices}
/* clang-format on */

enum {
    HELP_COLUMN = 28,
    HELP_WIDTH = 80 - HELP_COLUMN,
};

static const char *family_choice(size_t index)
{
    return index < PLK_FAMILY_COUNT ? plk_family_name((PlkFamily)index) : NULL;
}

static const char *engine_choice(size_t index)
{
    return index < PLK_ENGINE_COUNT ? plk_engine_name((PlkEngine)index) : NULL;
}

static const char *export_choice(size_t index)
{
    return index < PLK_EXPORT_COUNT ? plk_export_name((PlkExportFormat)index) : NULL;
}

static const char *dialect_choice(size_t index)
{
    return index < PLK_DIALECT_COUNT ? plk_dialect_name((PlkDialect)index) : NULL;
}

static const Option fixed_options[] = {
    KEY("q", "Q", OPTIONS_SPACE, N_("size of the field"), "q"),
    KEY("n", "N", OPTIONS_SPACE, N_("length of the rows"), "n"),
    KEY("k", "K", OPTIONS_SIZES, N_("dimension of the codewords"), "k"),
    KEY("delta", "D", OPTIONS_SIZES, N_("rank distance δ; codewords are 2δ apart"), "delta"),
    KEY("e", "E", OPTIONS_SIZES, N_("list the codewords within distance 2E"), "e"),
    KEY("radius", "R", OPTIONS_SIZES, N_("list the codewords within distance R"), "radius"),
    KEY("received", "MATRIX", OPTIONS_SPACE, N_("received matrix, as in \"1 0 1 0; 0 0 0 1\""),
        "received"),
    KEY_FILE("received-file", "PATH", OPTIONS_SPACE,
             N_("the same from a file, or - for standard input"), "received"),
    KEY("received-as", "NAME", OPTIONS_SPACE,
        N_("matrix, coordinates or vector; by default the\ntext decides"), "received_as"),
    KEY("header", "NAME", OPTIONS_SPACE,
        N_("yes or no; whether a table’s first line 0, 1, 2, …\nor 1, 2, 3, … is a header"),
        "header"),
    KEY("field-modulus", "POLY", OPTIONS_SPACE,
        N_("modulus of the field, as in \"a^2 + a + 1\" or 0x11b"), "field_modulus"),

    CHOICE("family", OPTIONS_FAMILY, "code.family", family_choice),
    /* The options of the families' keys come here. */
    KEY("packed", "ORDER", OPTIONS_FAMILY,
        N_("each row is an integer, whose highest or lowest\n"
           "digit is the first column: first-high or first-low"),
        "code.packed"),

    PLAIN("limit", "N", OPTIONS_DECODE, N_("keep the N nearest codewords (default 10000)")),
    PLAIN("show-error", NULL, OPTIONS_DECODE, N_("add each codeword's error and its rank support")),
    PLAIN("at", "INDICES", OPTIONS_COORDINATES, N_("only this coordinate, as in 1,3; repeatable")),
    CHOICE("format", OPTIONS_MATRIX, NULL, dialect_choice),
    PLAIN("rref", NULL, OPTIONS_MATRIX, N_("print the reduced row echelon form")),
    CHOICE("format", OPTIONS_EQUATIONS, NULL, export_choice),
    PLAIN("limit", "N", OPTIONS_SOLVE, N_("show N solutions (default 10)")),
    PLAIN("needed", NULL, OPTIONS_SOLVE, N_("find a subset from which no equation can be dropped")),
    KEY("expect", "VALUES", OPTIONS_SOLVE,
        N_("values that should be a solution, as in\n\"u = 1, v = 0\": show the equations to "
           "blame"),
        "system.expect"),
    PLAIN("pin", "EQUATIONS", OPTIONS_SOLVE,
          N_("trust equations, so that they are never blamed:\nball:2, 57-64, a kind or a group; "
             "repeatable")),
    PLAIN("conflicts", "N", OPTIONS_SOLVE, N_("find up to N contradictory subsets (default 3)")),
    KEY("projective", NULL, OPTIONS_SOLVE,
        N_("count the projective points of a homogeneous system"), "system.projective"),
    PLAIN("statistics", NULL, OPTIONS_SOLVE, N_("print what each way of solving did")),
    PLAIN("ways-off", "NAMES", OPTIONS_SOLVE,
          N_("solve without these ways, named as in --statistics")),
    PLAIN("force", NULL, OPTIONS_SOLVE, N_("run however long it is estimated to take")),
    PLAIN("corrected", NULL, OPTIONS_CHECK, N_("print only the corrected system")),
    KEY_FILE("system", "PATH", OPTIONS_GIVEN, N_("your own system, or - for standard input"),
             "system.given"),
    KEY("unknowns", "NAMES", OPTIONS_GIVEN,
        N_("all unknowns in order, as in a,b,c; or how to read\n"
           "them: sets-from-1, sets-from-0, running-from-1,\n"
           "running-from-0, entries-from-1, entries-from-0,\n"
           "message, free"),
        "system.unknowns"),
    KEY("auxiliary", "NAMES", OPTIONS_GIVEN, N_("unknowns that only need to exist, as in \"t,y*\""),
        "system.auxiliary"),
    KEY("integers", "NAME", OPTIONS_GIVEN,
        N_("residues or elements; what an integer from p to\nq − 1 is in your system, where q is "
           "not prime"),
        "system.integers"),
    PLAIN("count", "N", OPTIONS_EXERCISES, N_("number of exercises (default 1)")),
    PLAIN("seed", "N", OPTIONS_EXERCISES, N_("fixes every random choice (default 0)")),
    PLAIN("kind", "NAME", OPTIONS_EXERCISES,
          N_("rref, coordinates, distance, parity, ball, list\n"
             "or all; several with commas\n"
             "(default: coordinates,distance,list)")),
    PLAIN("format", "NAME", OPTIONS_EXERCISES,
          N_("text (default), json, latex, moodle or assignment")),
    KEY("title", "TEXT", OPTIONS_EXERCISES, N_("heading of the sheet"), "title"),
    PLAIN("no-keys", NULL, OPTIONS_EXERCISES, N_("leave the worked keys out")),
    KEY("form", "NAME", OPTIONS_SYSTEM, N_("full (default) or reduced"), "system.form"),
    KEY("relations", "NAME", OPTIONS_SYSTEM, N_("chart (default), plucker or shuffle"),
        "system.relations"),
    PLAIN("without", "KIND", OPTIONS_SYSTEM,
          N_("switch off normalisation, parity, ball, relation\nor added equations; repeatable")),
    PLAIN("off", "EQUATIONS", OPTIONS_SYSTEM,
          N_("switch off equations: ball:2, 57-64, a kind or a\n"
             "group; ball:2:1 is in component 1; repeatable")),
    PLAIN("add", "EQUATION", OPTIONS_SYSTEM,
          N_("add one, as in \"x13*x24 + x14 = 1\"; repeatable")),
    PLAIN("reset", NULL, OPTIONS_SYSTEM, N_("undo what the file switches off and adds")),
    PLAIN("matrices", NULL, OPTIONS_CODE, N_("print the code's matrices even if they are large")),
    PLAIN("hull", NULL, OPTIONS_CODE, N_("find the linear equations that the code satisfies")),
    PLAIN("trials", "N", OPTIONS_SIMULATE,
          N_("transmissions at each point (default 100);\n--erasures, --errors, --e and --radius "
             "take\nranges, as in 0..4 or 1,3")),
    PLAIN("format", "NAME", OPTIONS_CSV, N_("text (default), json or csv")),
    PLAIN("worst", NULL, OPTIONS_WORST, N_("find a received space with the longest list")),
    PLAIN("erasures", "N", OPTIONS_CHANNEL, N_("dimensions that are lost (default 0)")),
    PLAIN("errors", "N", OPTIONS_CHANNEL, N_("dimensions that are added (default 0)")),
    PLAIN("seed", "N", OPTIONS_CHANNEL, N_("fixes every random choice (default 0)")),
    PLAIN("sent", "MATRIX", OPTIONS_CHANNEL, N_("send this codeword instead of a random one")),
    PLAIN("message", "MATRIX", OPTIONS_MESSAGE,
          N_("encode this message, a row for each coefficient")),
    PLAIN("component", "J", OPTIONS_MESSAGE, N_("of the code, for the message (default 0)")),
    CHOICE("engine", OPTIONS_SEARCH, NULL, engine_choice),
    PLAIN("threads", "N", OPTIONS_SEARCH, N_("number of threads (default: one per processor)")),
    PLAIN("force", NULL, OPTIONS_SEARCH, N_("run however long it is estimated to take")),

    PLAIN("json", NULL, OPTIONS_GENERAL, N_("print JSON, for programs")),
    PLAIN("format", "NAME", OPTIONS_GENERAL, NULL),
    PLAIN("timeout", "SECONDS", OPTIONS_GENERAL, N_("give up after this time, with exit status 3")),
    PLAIN("help", NULL, OPTIONS_GENERAL, N_("show this help")),
};

#define MOST_OPTIONS (G_N_ELEMENTS(fixed_options) + (size_t)2 * PLK_MAX_FAMILY_KEYS)

static const char *option_name(const PlkFamilyKey *key, const char *suffix)
{
    g_autofree char *name = g_strconcat(key->name + strlen("code."), suffix, NULL);
    return g_intern_string(g_strdelimit(name, "_", '-'));
}

/* What can be long can also come from a file. */
static Option *add_key_options(Option *next, const PlkFamilyKey *key)
{
    static const char *const values[] = {"N",      "POLY",     "POLY", "POLYS",
                                         "MATRIX", "MATRICES", "JSON"};
    *next++ = (Option)KEY(option_name(key, ""), key->value ? key->value : values[key->kind],
                          OPTIONS_FAMILY, key->help, key->name);
    if (key->kind >= PLK_KEY_ROWS)
        *next++ = (Option)KEY_FILE(option_name(key, "-file"), "PATH", OPTIONS_FAMILY,
                                   N_("the same from a file, or - for standard input"), key->name);
    return next;
}

/* Up to one without a name. */
static const Option *all_options(void)
{
    static Option options[MOST_OPTIONS + 1];
    static gsize gathered;
    if (g_once_init_enter(&gathered)) {
        Option *next = options;
        for (size_t i = 0; i < G_N_ELEMENTS(fixed_options); i++) {
            *next++ = fixed_options[i];
            if (fixed_options[i].choices != family_choice)
                continue;
            for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++)
                next = (*key)->help ? add_key_options(next, *key) : next;
        }
        g_once_init_leave(&gathered, TRUE);
    }
    return options;
}

static const Option *find_option(const char *name, OptionGroups groups, GError **error)
{
    const Option *options = all_options();
    const char *names[MOST_OPTIONS] = {0};
    size_t count = 0;
    gboolean exists = FALSE;
    for (size_t i = 0; options[i].name; i++) {
        gboolean same = g_str_equal(options[i].name, name);
        exists |= same;
        if (!(options[i].group & groups))
            continue;
        if (same)
            return &options[i];
        names[count++] = options[i].name;
    }

    g_autofree char *excerpt = plk_text_excerpt(name, strlen(name));
    const char *meant = plk_name_suggest(excerpt, names, count);
    if (exists)
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("This command has no option --%s."),
                    name);
    else if (meant)
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Unknown option --%s; did you mean --%s?"), excerpt, meant);
    else
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("Unknown option --%s."), excerpt);
    return NULL;
}

/* Moves *words to the option's value, where that is a word of its own. */
static gboolean parse_option(Arguments *arguments, char ***words, OptionGroups groups,
                             GError **error)
{
    const char *word = g_str_equal(**words, "-h") ? "help" : **words + strspn(**words, "-");
    const char *equals = strchr(word, '=');
    g_autofree char *name = equals ? g_strndup(word, (size_t)(equals - word)) : g_strdup(word);
    Argument argument = {find_option(name, groups, error), equals ? equals + 1 : ""};
    if (!argument.option)
        return FALSE;
    if (equals && !argument.option->value)
        return plk_fail(error, PLK_ERROR_INVALID, _("--%s takes no value."), name);
    if (!equals && argument.option->value) {
        argument.value = *++*words;
        if (!argument.value || g_str_has_prefix(argument.value, "--"))
            return plk_fail(error, PLK_ERROR_INVALID, _("--%s needs a value."), name);
    }
    g_array_append_val(arguments->given, argument);
    return TRUE;
}

gboolean arguments_parse(Arguments *arguments, char **words, OptionGroups groups, GError **error)
{
    *arguments = (Arguments){.files = g_ptr_array_new(),
                             .given = g_array_new(FALSE, FALSE, sizeof(Argument))};
    for (gboolean only_files = FALSE; *words; words++) {
        const char *word = *words;
        if (!only_files && g_str_equal(word, "--")) {
            only_files = TRUE;
        } else if (!only_files && word[0] == '-' && word[1]) {
            if (!parse_option(arguments, &words, groups, error))
                return FALSE;
        } else if (!arguments->file || (groups & OPTIONS_FILES)) {
            g_ptr_array_add(arguments->files, *words);
            arguments->file = arguments->files->pdata[0];
        } else {
            g_autofree char *excerpt = plk_text_excerpt(word, strlen(word));
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("“%s” is one argument too many; give one file, and put quotation "
                              "marks around a matrix or an equation."),
                            excerpt);
        }
    }
    return TRUE;
}

void arguments_clear(Arguments *arguments)
{
    g_clear_pointer(&arguments->files, g_ptr_array_unref);
    g_clear_pointer(&arguments->given, g_array_unref);
}

const char *arguments_get(const Arguments *arguments, const char *name)
{
    for (guint i = arguments->given->len; i-- > 0;) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        if (g_str_equal(argument->option->name, name))
            return argument->value;
    }
    return NULL;
}

gboolean blame_option(const char *name, GError **error)
{
    g_prefix_error(error, "--%s: ", name);
    return FALSE;
}

gboolean arguments_number(const Arguments *arguments, const char *name, guint64 least, guint64 most,
                          guint64 *number, GError **error)
{
    const char *text = arguments_get(arguments, name);
    if (!text || g_ascii_string_to_unsigned(text, 10, least, most, number, NULL))
        return TRUE;
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    if (strspn(text, "0123456789") == strlen(text) && g_ascii_strtoull(text, NULL, 10) > least)
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("%s is beyond the limit of %zu."), excerpt,
                    (size_t)most);
    else
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Expected a whole number, %zu or more, but found “%s”."), (size_t)least,
                    excerpt);
    return blame_option(name, error);
}

gboolean arguments_choice(const Arguments *arguments, const char *name, const char *const *choices,
                          size_t count, size_t *index, GError **error)
{
    const char *text = arguments_get(arguments, name);
    return !text || plk_name_choose(text, choices, count, index, error) ||
           blame_option(name, error);
}

/* The bash completion reads these lines. */
static char *choices_text(const Option *option)
{
    GString *text = g_string_new(NULL);
    /* Translators: %s is the first of an option's values. */
    g_string_printf(text, _("%s (default)"), option->choices(0));
    for (size_t i = 1, line = 0; option->choices(i); i++) {
        gboolean fits = text->len - line + strlen(option->choices(i)) + strlen(", ,") <= HELP_WIDTH;
        g_string_append(text, fits ? ", " : ",\n");
        line = fits ? line : text->len;
        g_string_append(text, option->choices(i));
    }
    return g_string_free(text, FALSE);
}

/* The bash completion reads this line too. */
static void print_presets(const Option *option)
{
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++) {
        if (option->from_file || !(*key)->presets || g_strcmp0((*key)->name, option->key) != 0)
            continue;
        output_printf("%*s%s", HELP_COLUMN, "", _("or by name:"));
        for (const PlkPreset *preset = (*key)->presets; preset->name; preset++)
            output_printf("%s %s", preset == (*key)->presets ? "" : ",", preset->name);
        output_text("\n");
    }
}

void options_print_help(const char *heading, OptionGroups groups)
{
    output_printf("\n%s\n", heading);
    for (const Option *option = all_options(); option->name; option++) {
        if (!(option->group & groups) || !option->help)
            continue;
        g_autofree char *usage = g_strjoin(" ", option->name, option->value, NULL);
        g_autofree char *help = option->choices ? choices_text(option) : g_strdup(_(option->help));
        g_auto(GStrv) lines = g_strsplit(help, "\n", -1);
        output_printf("  --%-*s%s\n", HELP_COLUMN - 4, usage, lines[0]);
        for (size_t j = 1; lines[j]; j++)
            output_printf("%*s%s\n", HELP_COLUMN, "", lines[j]);
        print_presets(option);
    }
}
