/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/command/blame.h"

#include <string.h>

#include "core/base/error.h"
#include "core/command/output.h"
#include "core/system/text.h"

enum {
    SHOWN_TERMS = 12,
    LONGEST_PRINTED = 160,
    SHOWN_VALUES = 64,
    SHOWN_LEFTOVERS = 40,
    MOST_WRITTEN_OUT = 24, /* of a set; a longer one is given by its numbers alone */
};

static const PlkWriting plain = {PLK_NOTATION_INTEGER, PLK_SCRIPT_ASCII};

void print_values(const PlkSystem *system, const PlkElement *values, gboolean with_auxiliary)
{
    g_autoptr(GString) text = g_string_new(NULL);
    size_t shown = 0;
    for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(system); unknown++) {
        if (!with_auxiliary && plk_system_is_auxiliary(system, unknown))
            continue;
        g_string_append(text, shown ? ", " : "");
        if (shown++ == SHOWN_VALUES) {
            g_string_append(text, "…");
            break;
        }
        plk_append_unknown(text, system, unknown, plain.script);
        g_string_append_printf(text, " = %u", values[unknown]);
    }
    output_printf("%s\n", text->str);
}

static void print_line(const PlkSystem *system, PlkEquationId id, const char *text)
{
    g_autofree char *label = g_strdup_printf("  %s:%zu", plk_kind_name(id.kind),
                                             plk_equation_number(system, id.kind, id.index));
    output_fact(label, "%s", text);
}

/* People know their own equations best as they wrote them. */
static void print_equation(const PlkSystem *system, PlkEquationId id)
{
    const char *printed =
        id.kind == PLK_KIND_GIVEN ? plk_system_printed(system, id.index)->text : NULL;
    if (printed && strlen(printed) <= LONGEST_PRINTED) {
        print_line(system, id, printed);
        return;
    }
    g_autoptr(PlkEquation) equation =
        plk_system_equation(system, id.kind, id.index, SHOWN_TERMS, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    if (equation)
        plk_append_relation(text, system, equation, plain);
    print_line(system, id, text->str);
}

/* Equations that share a number stand once. */
static gboolean starts_number(const PlkSystem *system, PlkEquationId id)
{
    return id.index % plk_equations_per_number(system, id.kind) == 0;
}

static void print_ids(const PlkSystem *system, const char *heading, const GArray *ids)
{
    if (ids->len)
        output_printf("\n%s\n", heading);
    for (guint i = 0; i < ids->len; i++)
        if (starts_number(system, g_array_index(ids, PlkEquationId, i)))
            print_equation(system, g_array_index(ids, PlkEquationId, i));
}

static void print_set(const PlkSuspects *suspects, GArray *set)
{
    if (set->len <= MOST_WRITTEN_OUT) {
        for (guint i = 0; i < set->len; i++)
            print_equation(suspects->system, plk_suspects_id(suspects, plk_set_at(set, i)));
        return;
    }
    g_autoptr(GArray) none = plk_set_new();
    g_autofree char *numbers = plk_suspects_text(suspects, &(PlkAlternatives){set, none}, FALSE);
    output_printf("  %s\n", numbers);
}

static void print_alternatives(const PlkSuspects *suspects, const char *heading,
                               const PlkAlternatives *sets)
{
    output_printf("\n%s\n", heading);
    print_set(suspects, sets->common);
    if (sets->common->len && sets->one_of->len)
        /* Translators: it stands between two lists of equations. */
        output_printf("%s\n", _("together with any one of:"));
    print_set(suspects, sets->one_of);
}

static void print_groups(const PlkSuspects *suspects, const char *heading, size_t most)
{
    const GPtrArray *folded = suspects->by_group->folded;
    if (folded->len)
        output_printf("\n%s\n", heading);
    for (guint i = 0; i < MIN(folded->len, most); i++) {
        g_autofree char *text = plk_suspects_text(suspects, folded->pdata[i], TRUE);
        output_printf("  %s\n", text);
    }
    if (folded->len && (folded->len > most || !suspects->by_group->is_complete))
        output_printf("  %s\n", _("There may be others."));
}

static void print_conflicts(const PlkNeeded *needed)
{
    const PlkSuspects *conflicts = needed->conflicts;
    const GPtrArray *folded = conflicts->by_equation->folded;
    const char *heading =
        needed->pinned->len
            ? _("These contradict the pinned ones or each other, and none can be dropped:")
            : _("These contradict each other, and none can be dropped:");
    if (needed->pinned_contradict)
        output_printf("\n%s\n", _("The pinned equations contradict each other by themselves."));
    print_groups(conflicts, _("Conflicts of whole groups, one a line:"), G_MAXSIZE);
    for (guint i = 0; i < folded->len; i++) {
        const PlkAlternatives *sets = folded->pdata[i];
        const char *alone = needed->pinned->len ? _("Each of these contradicts the pinned ones:")
                                                : _("Each of these is a contradiction by itself:");
        heading = i ? _("So do these:") : heading;
        print_alternatives(conflicts, sets->common->len ? heading : alone, sets);
    }
    if (folded->len)
        output_printf("\n%s\n",
                      conflicts->by_equation->is_complete
                          ? _("There is no other conflict.")
                          : _("There may be more conflicts. --conflicts sets how many to find."));
}

void print_needed(const PlkNeeded *needed)
{
    const PlkSystem *system = needed->conflicts->system;
    print_ids(system, _("Pinned:"), needed->pinned);
    if (needed->undecided->len) {
        print_ids(system, _("Partial. Known to be needed:"), needed->needed);
        print_ids(system, _("Not decided; with those above they are enough:"), needed->undecided);
    } else if (needed->contradictory) {
        print_conflicts(needed);
    } else {
        print_ids(system,
                  plk_system_has_coordinates(system)
                      ? _("These allow the same code coordinates, and none can be dropped:")
                      : _("These have the same solutions, and none can be dropped:"),
                  needed->needed);
        print_ids(system, _("Not needed beside them:"), needed->unneeded);
    }
}

static void print_leftovers(const PlkExpected *expected, PlkLeftoverKind kind, const char *heading)
{
    size_t count = 0;
    for (guint i = 0; i < expected->leftovers->len; i++) {
        const PlkLeftover *leftover = &g_array_index(expected->leftovers, PlkLeftover, i);
        if (leftover->kind != kind || count++ >= SHOWN_LEFTOVERS)
            continue;
        if (count == 1)
            output_printf("\n%s\n", heading);
        g_autofree char *text =
            plk_leftover_text(leftover, expected->blame->system, SHOWN_TERMS, plain);
        print_line(expected->blame->system, leftover->id, text);
    }
    if (count > SHOWN_LEFTOVERS)
        output_printf(ngettext("  and %zu more, which --json has\n",
                               "  and %zu more, which --json has\n", count - SHOWN_LEFTOVERS),
                      count - SHOWN_LEFTOVERS);
}

void print_expected(const PlkExpected *expected, size_t most)
{
    const PlkSuspects *blame = expected->blame;
    const GPtrArray *folded = blame->by_equation->folded;
    g_autofree char *headline = plk_expected_headline(expected);
    output_printf("%s\n", headline);
    if (expected->solution) {
        output_text("  ");
        print_values(blame->system, expected->solution, TRUE);
        return;
    }
    print_groups(blame, _("Whole groups to blame, one choice a line:"), most);
    for (guint i = 0; i < MIN(folded->len, most); i++) {
        const PlkAlternatives *sets = folded->pdata[i];
        const char *first = sets->common->len ? _("There is such a solution without:")
                                              : _("There is such a solution without any one of:");
        print_alternatives(blame, i ? _("Or without:") : first, sets);
    }
    if (folded->len > most)
        output_printf("\n%s\n",
                      _("There are more sets to blame. --conflicts sets how many to show."));
    else if (folded->len && !blame->by_equation->is_complete)
        output_printf("\n%s\n", _("There may be more sets to blame, but no smaller one."));
    print_leftovers(expected, PLK_LEFTOVER_FAILS, _("These fail outright:"));
    print_leftovers(expected, PLK_LEFTOVER_OPEN, _("These still have unknowns:"));
}

typedef void MemberFunc(PlkJson *json, const PlkSuspects *suspects, guint member);

static void put_id(PlkJson *json, const PlkSystem *system, PlkEquationId id)
{
    plk_json_open(json, NULL, '{');
    plk_json_put_string(json, "kind", plk_kind_name(id.kind));
    plk_json_put_number(json, "number", plk_equation_number(system, id.kind, id.index));
    plk_json_close(json);
}

static void put_equation(PlkJson *json, const PlkSuspects *suspects, guint member)
{
    put_id(json, suspects->system, plk_suspects_id(suspects, member));
}

/* From 1 among all equations, on or off: as the user wrote them, or as `equations` prints them. */
static guint64 place_of(const PlkSystem *system, PlkEquationId id)
{
    if (plk_system_given(system))
        return id.kind == PLK_KIND_NORMALISATION ? 0 : plk_system_place(system, id);
    guint64 place = id.index + 1;
    for (PlkKind kind = 0; kind < id.kind; kind++)
        place += plk_system_count(system, kind);
    return place;
}

static void put_place(PlkJson *json, const PlkSuspects *suspects, guint member)
{
    plk_json_put_number(json, NULL, place_of(suspects->system, plk_suspects_id(suspects, member)));
}

static void put_group(PlkJson *json, const PlkSuspects *suspects, guint member)
{
    const PlkGroup *group = &g_array_index(suspects->groups, PlkGroup, member);
    plk_json_put_string(json, NULL, group->comment ? group->comment : plk_kind_name(group->kind));
}

static void put_set(PlkJson *json, const char *key, const PlkSuspects *suspects, const GArray *set,
                    MemberFunc *put)
{
    plk_json_open(json, key, '[');
    for (guint i = 0; i < set->len; i++)
        put(json, suspects, plk_set_at(set, i));
    plk_json_close(json);
}

/* At most `most` sets under `key`; then all of them folded, and those of groups. */
static void put_suspects(PlkJson *json, const char *key, const PlkSuspects *suspects, size_t most,
                         MemberFunc *put)
{
    const PlkSets *sets = suspects->by_equation;
    plk_json_put_number(json, "component", plk_system_index(suspects->system));
    plk_json_open(json, key, '[');
    for (guint i = 0; i < MIN(sets->sets->len, most); i++)
        put_set(json, NULL, suspects, sets->sets->pdata[i], put);
    plk_json_close(json);

    plk_json_open(json, "alternatives", '[');
    for (guint i = 0; i < sets->folded->len; i++) {
        const PlkAlternatives *alternatives = sets->folded->pdata[i];
        plk_json_open(json, NULL, '{');
        put_set(json, "common", suspects, alternatives->common, put);
        put_set(json, "one_of", suspects, alternatives->one_of, put);
        plk_json_close(json);
    }
    plk_json_close(json);

    plk_json_open(json, "groups", '[');
    for (guint i = 0; i < suspects->by_group->sets->len; i++)
        put_set(json, NULL, suspects, suspects->by_group->sets->pdata[i], put_group);
    plk_json_close(json);
}

static void put_ids(PlkJson *json, const char *key, const PlkSystem *system, const GArray *ids)
{
    plk_json_open(json, key, '[');
    for (guint i = 0; i < ids->len; i++)
        if (starts_number(system, g_array_index(ids, PlkEquationId, i)))
            put_id(json, system, g_array_index(ids, PlkEquationId, i));
    plk_json_close(json);
}

void put_needed(PlkJson *json, const PlkNeeded *needed, size_t most)
{
    const PlkSets *conflicts = needed->conflicts->by_equation;
    const PlkSystem *system = needed->conflicts->system;
    plk_json_open(json, NULL, '{');
    plk_json_put_boolean(json, "contradictory", needed->contradictory);
    put_ids(json, "needed", system, needed->needed);
    put_ids(json, "unneeded", system, needed->unneeded);
    put_ids(json, "pinned", system, needed->pinned);
    put_ids(json, "undecided", system, needed->undecided);
    put_suspects(json, "conflicts", needed->conflicts, most, put_equation);
    plk_json_put_boolean(json, "all_conflicts",
                         conflicts->is_complete && conflicts->sets->len <= most);
    plk_json_put_boolean(json, "pinned_contradict", needed->pinned_contradict);
    plk_json_put_boolean(json, "partial", needed->stopped != NULL);
    plk_json_close(json);
}

static void put_leftovers(PlkJson *json, const PlkExpected *expected)
{
    plk_json_open(json, "residues", '[');
    for (guint i = 0; i < expected->leftovers->len; i++) {
        const PlkLeftover *leftover = &g_array_index(expected->leftovers, PlkLeftover, i);
        if (leftover->kind == PLK_LEFTOVER_HOLDS)
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        plk_append_sum(text, expected->blame->system, leftover->polynomial, plain);
        plk_json_open(json, NULL, '{');
        plk_json_put_number(json, "place", place_of(expected->blame->system, leftover->id));
        plk_json_put_string(json, "leaves", text->str);
        if (leftover->kind == PLK_LEFTOVER_OPEN)
            plk_json_put_raw(json, "value", "null");
        else
            plk_json_put_number(json, "value", plk_leftover_value(leftover));
        plk_json_close(json);
    }
    plk_json_close(json);
}

void put_expected(PlkJson *json, const PlkExpected *expected)
{
    plk_json_open(json, "expected", '{');
    if (expected->outcome == PLK_EXPECTED_UNDECIDED)
        plk_json_put_raw(json, "holds", "null");
    else
        plk_json_put_boolean(json, "holds", expected->outcome == PLK_EXPECTED_HOLDS);
    put_suspects(json, "blame", expected->blame, G_MAXSIZE, put_place);
    put_leftovers(json, expected);
    if (expected->solution)
        plk_json_put_row(json, "solution", expected->solution, expected->values->unknown_count);
    else
        plk_json_put_raw(json, "solution", "null");
    plk_json_put_boolean(json, "all_blame", expected->blame->by_equation->is_complete);
    plk_json_put_boolean(json, "pinned_contradict", expected->outcome == PLK_EXPECTED_FAILS_PINNED);
    plk_json_put_boolean(json, "partial", expected->stopped != NULL);
    plk_json_close(json);
}
