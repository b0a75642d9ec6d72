/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/row-marks.h"

#include "core/base/error.h"
#include "ui/equations/choices.h"

static void mark_clear(gpointer mark)
{
    g_free(((PlkMark *)mark)->text);
}

/* Takes the text. */
static void add_own(GArray *marks, PlkTone tone, char *text)
{
    g_array_append_vals(marks, &(PlkMark){text, tone}, 1);
}

static void add(GArray *marks, PlkTone tone, const char *text)
{
    add_own(marks, tone, g_strdup(text));
}

static gboolean meets_group(const PlkSuspects *suspects, const GArray *set, const PlkGroup *group)
{
    for (guint i = 0; i < set->len; i++) {
        const PlkEquationId id = plk_suspects_id(suspects, plk_set_at(set, i));
        if (id.kind == group->kind && id.index - group->first < group->count)
            return TRUE;
    }
    return FALSE;
}

/* A folded heading stands for its equations. */
static gboolean is_in_set(const PlkRowPainter *painter, const GArray *set, PlkPlace place)
{
    const PlkSuspects *suspects = painter->suspects;
    const PlkSection *section = plk_outline_section(painter->rows->outline, place);
    guint member = 0;
    if (painter->marked.by_group)
        return place.is_heading &&
               plk_set_has(set, plk_groups_find(suspects->groups, place.kind, place.index));
    if (place.is_heading)
        return section->is_folded && meets_group(suspects, set, &section->group);
    return plk_suspects_find(suspects, place.kind, place.index, &member) &&
           plk_set_has(set, member);
}

static void add_suspicion(GArray *marks, const PlkRowPainter *painter, PlkPlace place)
{
    const PlkSuspects *suspects = painter->suspects;
    if (!suspects)
        return;
    const GPtrArray *folded =
        (painter->marked.by_group ? suspects->by_group : suspects->by_equation)->folded;
    if (painter->marked.index >= folded->len)
        return;
    const PlkAlternatives *sets = folded->pdata[painter->marked.index];
    if (is_in_set(painter, sets->common, place))
        add(marks, PLK_TONE_BAD, painter->needed ? _("in conflict") : _("to blame"));
    else if (is_in_set(painter, sets->one_of, place))
        /* Translators: any one of the equations with this mark completes a conflict, or is to
         * blame. */
        add(marks, PLK_TONE_WARNING, _("one of these"));
}

static void add_findings(GArray *marks, const PlkOutline *outline, const PlkSection *section)
{
    const size_t failing = section->failing;
    const size_t searched = section->searched;
    const gboolean is_cut = outline->searched && searched < section->group.count;
    if (is_cut && (outline->point || outline->expected))
        add_own(marks, failing ? PLK_TONE_BAD : PLK_TONE_PLAIN,
                g_strdup_printf(
                    ngettext("%zu of the first %zu fails", "%zu of the first %zu fail", failing),
                    failing, searched));
    else if (is_cut && searched)
        add_own(marks, PLK_TONE_PLAIN,
                g_strdup_printf(_("only the first %zu were searched"), searched));
    else if (failing)
        add_own(marks, PLK_TONE_BAD,
                g_strdup_printf(ngettext("%zu fails", "%zu fail", failing), failing));
}

static void add_heading_marks(GArray *marks, const PlkRowPainter *painter, PlkPlace place)
{
    const PlkOutline *outline = painter->rows->outline;
    const PlkSection *section = plk_outline_section(outline, place);
    const size_t false_count = section->classes[PLK_CLASS_FALSE];
    const size_t lucky_count = section->classes[PLK_CLASS_LUCKY];
    if (section->is_folded && false_count)
        add_own(marks, PLK_TONE_BAD,
                /* Translators: this and the next count equations. */
                g_strdup_printf(ngettext("%zu false", "%zu false", false_count), false_count));
    if (section->is_folded && lucky_count)
        add_own(marks, PLK_TONE_WARNING,
                g_strdup_printf(ngettext("%zu lucky", "%zu lucky", lucky_count), lucky_count));
    if (plk_group_is_pinned(painter->choices, outline->system, &section->group))
        add(marks, PLK_TONE_GOOD, _("pinned"));
    add_findings(marks, outline, section);
}

static void add_need(GArray *marks, const PlkNeeded *needed, PlkEquationId id)
{
    if (plk_equation_ids_contain(needed->undecided, id))
        add(marks, PLK_TONE_QUIET, _("undecided"));
    else if (!needed->contradictory && plk_needed_contains(needed, id.kind, id.index))
        add(marks, PLK_TONE_ACCENT, _("needed"));
    else if (!needed->contradictory)
        add(marks, PLK_TONE_QUIET, _("not needed"));
}

static void add_equation_marks(GArray *marks, const PlkRowPainter *painter,
                               const PlkEquationRow *row)
{
    const PlkSystem *system = painter->rows->outline->system;
    const PlkEquationId id = {plk_system_index(system), row->place.kind, row->place.index};
    const PlkEquationClass class = plk_outline_class(painter->rows->outline, row->place);
    if (row->printed && plk_system_printed(system, id.index)->is_field_equation)
        add(marks, PLK_TONE_QUIET, _("field equation"));
    else if (row->printed)
        add(marks, PLK_TONE_QUIET, _("always holds"));
    else if (class == PLK_CLASS_FALSE)
        /* Translators: an equation that a listed codeword violates. */
        add(marks, PLK_TONE_BAD, _("false"));
    else if (class == PLK_CLASS_LUCKY)
        /* Translators: an equation that holds on this list only by chance. */
        add(marks, PLK_TONE_WARNING, _("lucky"));
    else if (class == PLK_CLASS_SOUND)
        /* Translators: an equation that is right. */
        add(marks, PLK_TONE_QUIET, _("sound"));

    if (plk_equation_ids_contain(painter->choices->pinned, id))
        /* Translators: an equation that the user trusts. */
        add(marks, PLK_TONE_GOOD, _("pinned"));
    else if (painter->needed && plk_system_is_on(system, id.kind, id.index))
        add_need(marks, painter->needed, id);
}

GArray *plk_row_marks(const PlkRowPainter *painter, PlkPlace place, const PlkEquationRow *row)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(PlkMark));
    g_array_set_clear_func(marks, mark_clear);
    if (row)
        add_equation_marks(marks, painter, row);
    else
        add_heading_marks(marks, painter, place);
    add_suspicion(marks, painter, place);
    return marks;
}

char *plk_section_count_text(const PlkSystem *system, const PlkSection *section)
{
    fmpz_t exact;
    fmpz_init_set_ui(exact, section->group.count);
    if (section->group.count == PLK_COUNT_HUGE)
        plk_system_count_exact(exact, system, section->group.kind);
    g_autofree char *all = plk_count_short_text(exact);
    fmpz_clear(exact);
    if (section->count_on == section->group.count)
        return g_steal_pointer(&all);
    /* Translators: how many equations of a group are switched on. */
    return g_strdup_printf(_("%zu of %s"), (size_t)section->count_on, all);
}

const char *plk_repair_verb(const PlkOutline *outline, PlkPlace place)
{
    if (place.index >= plk_system_count(outline->system, place.kind))
        /* Translators: this and the next stand before an equation. */
        return _("also needs");
    return plk_outline_repair(outline, place)->polynomial ? _("should be")
                                                          : _("should be left out");
}

static void add_clause(GString *words, const char *clause)
{
    if (clause)
        g_string_append_printf(words, ", %s", clause);
}

static void add_marks(GString *words, const PlkRowPainter *painter, PlkPlace place,
                      const PlkEquationRow *row)
{
    g_autoptr(GArray) marks = plk_row_marks(painter, place, row);
    for (guint i = 0; i < marks->len; i++)
        add_clause(words, g_array_index(marks, PlkMark, i).text);
}

static void describe_equation(GString *words, const PlkRowPainter *painter,
                              const PlkEquationRow *row)
{
    g_autofree char *formula = row->formula ? plk_formula_text(row->formula) : NULL;
    const char *text = row->printed ? row->printed : formula;
    g_string_append_printf(words, ": %s", text ? text : row->fault);
    if (row->formula && row->formula->cut) {
        g_autofree char *length =
            plk_length_text(row->equation->length, row->equation->length_is_exact);
        add_clause(words, length);
    }
    if (!plk_system_is_on(painter->rows->outline->system, row->place.kind, row->place.index))
        add_clause(words, _("off"));
    if (row->is_open && row->leftover) {
        g_string_append(words, ", ");
        /* Translators: what is left of an equation once some values are put in. */
        g_string_append_printf(words, _("becomes %s"), row->leftover);
    } else if (row->tested && !row->is_open) {
        add_clause(words, row->leftover ? row->leftover : _("holds"));
    }
    add_marks(words, painter, row->place, row);
    add_clause(words, row->uses ? _("uses the coordinate") : NULL);
}

char *plk_row_describe(const PlkRowPainter *painter, guint64 row)
{
    const PlkOutline *outline = painter->rows->outline;
    const PlkPlace place = plk_outline_place(outline, row);
    const PlkEquationRow *filled = plk_equation_rows_get(painter->rows, row);
    GString *words = g_string_new(NULL);

    if (place.is_heading) {
        const PlkSection *section = plk_outline_section(outline, place);
        g_autofree char *count = plk_section_count_text(outline->system, section);
        g_string_printf(words, "%s (%s)", plk_group_title(&section->group), count);
        /* Translators: a group whose equations are hidden. */
        add_clause(words, section->is_folded ? _("folded") : NULL);
        add_marks(words, painter, place, NULL);
    } else if (place.is_repair) {
        g_autofree char *formula =
            filled && filled->formula ? plk_formula_text(filled->formula) : NULL;
        g_string_assign(words, plk_repair_verb(outline, place));
        if (formula)
            g_string_append_printf(words, " %s", formula);
    } else {
        g_string_printf(words, "%s %zu", plk_kind_title(place.kind),
                        plk_equation_number(outline->system, place.kind, place.index));
        if (filled)
            describe_equation(words, painter, filled);
    }
    return g_string_free(words, FALSE);
}
