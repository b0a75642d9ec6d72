#include "ui/equations/origin-words.h"

#include "core/base/error.h"
#include "core/system/given.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"

static char *set_text(PlkIndexSet set)
{
    return plk_subset_text(set.indices, set.length);
}

static char *normalisation_words(const PlkSystem *system)
{
    g_autoptr(GString) name = g_string_new(NULL);
    plk_append_unknown(name, system, 0, PLK_SCRIPT_UNICODE);
    return g_strdup_printf(_("A codeword is the row space of [I | A], so %s is the determinant of "
                             "the identity. This also fixes the scale of the coordinates."),
                           name->str);
}

static char *ball_words(const PlkSystem *system, const PlkOrigin *origin)
{
    const PlkPart *part = plk_system_part(system);
    if (plk_system_form(system) == PLK_FORM_REDUCED) {
        g_autofree char *rows = set_text(origin->rows);
        g_autofree char *columns = set_text(origin->columns);
        if (!origin->rows.length)
            return g_strdup(_("The received space is too small for any codeword to be this near, "
                              "so the one equation is a contradiction."));
        return g_strdup_printf(
            _("The minor of R₂ − R₁A on the rows %s and the columns %s, where the received space "
              "is [R₁ | R₂]. A codeword is in the ball when all minors of this size vanish."),
            rows, columns);
    }

    g_autofree char *subset = set_text(origin->subset);
    return g_strdup_printf(
        _("T has the received space on top, so T⁻¹ moves it to the first r = %zu axes. The index "
          "set I = %s has fewer than m = %zu of them, so within the ball that coordinate is 0. "
          "Each coefficient is a minor of T⁻¹ on the columns I."),
        part->space->rows, subset, part->min_intersection);
}

static char *relation_words(const PlkSystem *system, const PlkOrigin *origin)
{
    g_autofree char *subset = set_text(origin->subset);
    g_autofree char *p = set_text(origin->p);
    g_autofree char *q = set_text(origin->q);

    switch (plk_system_relations(system)) {
    case PLK_RELATIONS_CHART:
        return g_strdup_printf(_("The Laplace expansion of the minor on the columns I = %s, along "
                                 "the last of them. It is the Plücker relation of P = %s and "
                                 "Q = %s."),
                               subset, p, q);
    case PLK_RELATIONS_PLUCKER:
        return g_strdup_printf(_("The Plücker relation of P = %s and Q = %s. Each term moves one "
                                 "index from Q to P, and the signs alternate."),
                               p, q);
    default:
        return g_strdup_printf(_("The shuffle relation of S = %s. It has a term for each way to "
                                 "split S into two halves, with the sign of that shuffle."),
                               subset);
    }
}

static char *beginning_of(const char *text)
{
    const glong most = 400;
    const glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_utf8_substring(text, 0, MIN(length, most));
    return g_strconcat(start, length > most ? "…" : "", NULL);
}

static char *given_words(const PlkPrinted *printed)
{
    g_autofree char *text = beginning_of(printed->text);
    return g_strdup_printf(_("Line %zu has it as “%s”."), printed->line, text);
}

char *plk_origin_words(const PlkSystem *system, const PlkOrigin *origin)
{
    switch (origin->id.kind) {
    case PLK_KIND_NORMALISATION:
        return normalisation_words(system);
    case PLK_KIND_PARITY:
        return g_strdup_printf(_("Row %zu of Hᵖ, the parity-check matrix of the block code Cᵖ, "
                                 "applied to the code coordinates:"),
                               (size_t)origin->id.index + 1);
    case PLK_KIND_BALL:
        return ball_words(system, origin);
    case PLK_KIND_RELATION:
        return relation_words(system, origin);
    case PLK_KIND_GIVEN:
        return given_words(plk_system_printed(system, origin->id.index));
    default: {
        g_autofree char *typed = beginning_of(origin->typed);
        return g_strdup_printf(_("You added it as “%s”."), typed);
    }
    }
}
