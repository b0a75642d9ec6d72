/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/name.h"
#include "core/read/reader.h"

#define GLANCE_BYTES (1u << 16)

#define MOST_KEPT_READINGS 6

typedef struct {
    char *options; /* the field, the names and the integers */
    PlkPrintout *printout;
    GError *error;
    guint64 order;
} Outcome;

typedef struct {
    char *text;
    Outcome outcomes[MOST_KEPT_READINGS];
    guint count;
} Kept;

/* The texts that were last asked for, newest first, with what came of them. A key press in the
 * window asks for the user's text again, after its check has read the corrected one. */
static Kept kept[3];
G_LOCK_DEFINE_STATIC(kept);

static PlkReader *run_reader(const PlkField *field, const char *text, const char *const *names,
                             const PlkWork *work)
{
    const gboolean is_too_long = strnlen(text, PLK_MAX_PRINTOUT_BYTES + 1) > PLK_MAX_PRINTOUT_BYTES;
    PlkReader *reader = plk_reader_new(PLK_GOAL_SYSTEM, field, is_too_long ? "" : text, work);
    reader->given_names = g_strdupv((GStrv)names);
    if (is_too_long)
        g_set_error(&reader->fault.error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The text is longer than %u bytes."), PLK_MAX_PRINTOUT_BYTES);
    else
        plk_reader_run(reader);
    return reader;
}

PlkPrintout *plk_printout_parse(const PlkField *field, const char *text, const char *const *names,
                                const char *integers, const PlkWork *work, GError **error)
{
    g_autoptr(PlkReader) reader = run_reader(field, text, names, work);
    reader->integers = g_intern_string(integers);
    if (plk_is_fine(&reader->in))
        plk_system_finish(reader);
    if (!plk_reader_succeeded(reader, error))
        return NULL;
    PlkPrintout *printout = g_atomic_rc_box_new0(PlkPrintout);
    printout->is_export = reader->is_export && !reader->is_foreign;
    printout->is_reduced = reader->is_reduced;
    printout->sections = g_ptr_array_new();
    for (guint i = 0; i < reader->drafts->len; i++)
        g_ptr_array_add(printout->sections, ((PlkDraft *)reader->drafts->pdata[i])->parsed->system);
    reader->work = NULL;
    printout->reader = g_steal_pointer(&reader);
    return printout;
}

static void clear_printout(gpointer data)
{
    PlkPrintout *printout = data;
    g_ptr_array_unref(printout->sections);
    plk_reader_free(printout->reader);
}

void plk_printout_unref(PlkPrintout *printout)
{
    g_atomic_rc_box_release_full(printout, clear_printout);
}

static Outcome copy_outcome(const Outcome *outcome)
{
    return (Outcome){g_strdup(outcome->options),
                     outcome->printout ? g_atomic_rc_box_acquire(outcome->printout) : NULL,
                     outcome->error ? g_error_copy(outcome->error) : NULL, outcome->order};
}

static void clear_outcome(Outcome *outcome)
{
    g_clear_pointer(&outcome->options, g_free);
    g_clear_pointer(&outcome->printout, plk_printout_unref);
    g_clear_error(&outcome->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, clear_outcome)

/* Moves the text's entry to the front, or else the oldest. Whether that is the text's. */
static gboolean bring_forward(const char *text)
{
    size_t place = 0;
    while (place + 1 < G_N_ELEMENTS(kept) && g_strcmp0(kept[place].text, text) != 0)
        place++;
    const Kept found = kept[place];
    memmove(kept + 1, kept, place * sizeof *kept);
    kept[0] = found;
    return g_strcmp0(found.text, text) == 0;
}

/* The first entry, which is then the text's. */
static Kept *entry_for(const char *text)
{
    if (!bring_forward(text)) {
        for (guint i = 0; i < MOST_KEPT_READINGS; i++)
            clear_outcome(&kept->outcomes[i]);
        g_free(kept->text);
        kept->text = g_strdup(text);
    }
    return kept;
}

static gboolean recall(const char *text, const char *options, Outcome *outcome)
{
    G_LOCK(kept);
    const Kept *entry = entry_for(text);
    for (guint i = 0; i < MOST_KEPT_READINGS && !outcome->options; i++)
        if (!g_strcmp0(entry->outcomes[i].options, options))
            *outcome = copy_outcome(&entry->outcomes[i]);
    G_UNLOCK(kept);
    return outcome->options != NULL;
}

static void keep(const char *text, const Outcome *outcome)
{
    G_LOCK(kept);
    Kept *entry = entry_for(text);
    Outcome *oldest = &entry->outcomes[entry->count++ % MOST_KEPT_READINGS];
    clear_outcome(oldest);
    *oldest = copy_outcome(outcome);
    G_UNLOCK(kept);
}

PlkPrintout *plk_printout_read(const PlkField *field, const char *text, const char *const *names,
                               const char *integers, const PlkWork *work, GError **error)
{
    g_auto(Outcome) outcome = {0};
    g_autoptr(GString) options = g_string_new(integers);
    for (guint i = 0; i <= field->degree; i++)
        g_string_append_printf(options, " %u", i == field->degree ? field->q : field->modulus[i]);
    for (size_t i = 0; names && names[i]; i++)
        g_string_append_printf(options, "\n%s", names[i]);
    if (!recall(text, options->str, &outcome)) {
        outcome.options = g_strdup(options->str);
        outcome.printout = plk_printout_parse(field, text, names, integers, work, &outcome.error);
        if (outcome.printout || outcome.error->code == PLK_ERROR_INVALID)
            keep(text, &outcome);
        if (outcome.printout)
            keep(text, &(Outcome){.options = "", .order = outcome.printout->reader->domain.order});
    }
    if (outcome.error)
        g_propagate_error(error, g_steal_pointer(&outcome.error));
    return g_steal_pointer(&outcome.printout);
}

guint64 plk_printout_declared_order(const char *text)
{
    g_auto(Outcome) outcome = {0};
    if (!recall(text, "", &outcome)) {
        g_autoptr(PlkReader) reader = run_reader(NULL, text, NULL, NULL);
        outcome = (Outcome){.options = g_strdup(""), .order = reader->domain.order};
        keep(text, &outcome);
    }
    return outcome.order;
}

gboolean plk_is_printout_text(const char *text)
{
    static const char *const signs[] = {
        "Ideal (|generated|with|of",
        "ideal (|<",
        "ideal @ =|;",
        "Polynomial Sequence",
        "p cnf",
        "Galois Field :",
        "GroebnerBasis (",
        "Eq (",
        "\"terms\"",
        "\"equations\"",
        "≡",
        "!=",
    };
    g_autofree char *start = g_utf8_make_valid(text, (gssize)strnlen(text, GLANCE_BYTES));
    g_autoptr(PlkReader) reader = plk_reader_new(PLK_GOAL_SYSTEM, NULL, start, NULL);
    g_autoptr(GString) key = g_string_new(NULL);
    g_autofree char *first = NULL;
    plk_transcript_unquote(reader);
    plk_transcript_strip(reader);
    const gboolean is_json = plk_sees(&reader->in, "{ \"\"");
    /* A matrix has at most one name in its sums and products: the generator. */
    for (PlkLexer in = reader->in; in.kind != PLK_TOKEN_END;) {
        for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
            if (plk_sees(&in, signs[i]))
                return TRUE;
        const size_t name = in.start;
        const char before = in.text[MAX(in.last, 1) - 1];
        if (in.kind != PLK_TOKEN_WORD || is_json) {
            plk_next(&in);
            continue;
        }
        const size_t stem_end = plk_name_stem_end(in.text, name);
        const size_t end = plk_name_scan(in.text, name, stem_end, key);
        plk_seek(&in, MAX(end, in.end));
        const gboolean is_operand =
            (plk_sees_sign(&in, "+*") ||
             (in.sign == '-' && (in.start == end || in.text[in.end] == ' ')) ||
             plk_sees(&in, "= 0|1 $")) &&
            !in.starts_line;
        if (stem_end > name + 2 || strchr("Z$", in.text[name]) || before == '\\' ||
            !(is_operand || before == '+'))
            continue;
        if ((in.text[name] == 'x' && end > stem_end) ||
            (first && !g_str_equal(first, key->str) &&
             (end > stem_end || !strchr(key->str, *first) || stem_end > name + 1)))
            return TRUE;
        first = first ? first : g_strdup(key->str);
    }
    return FALSE;
}
