/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The faults that many rules share, and the rules that only pass over. */
#include "core/read/reader.h"
#include "core/text/text.h"

gboolean plk_fail_cut(const PlkLexer *in, size_t at)
{
    return plk_fail_at(in, (PlkTextSpan){at, at}, PLK_ERROR_INVALID,
                       _("The text is cut short here, so a part of it is missing."));
}

gboolean plk_fail_summary(const PlkLexer *in, PlkTextSpan where)
{
    return plk_fail_at(
        in, where, PLK_ERROR_INVALID,
        _("This is only a summary. Print the polynomials themselves, for example as a list."));
}

gboolean plk_fail_unrun(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where)
{
    if (!plk_is_fine(in))
        return FALSE;
    plk_fail_about(
        in, where,
        reader->goal == PLK_GOAL_SYSTEM
            ? _("“%s” is not understood, and would have to be run to know the equations. "
                "Let the program print them, and use its output.")
            : _("“%s” is not understood, and would have to be run to know the matrix. "
                "Let the program print it, and use its output."));
    in->fault->is_unrun = TRUE;
    return FALSE;
}

gboolean plk_fail_computed_field(const PlkLexer *in, PlkTextSpan where)
{
    return plk_fail_about(
        in, where, _("“%s” would have to be run to know the field. Write it out, as in GF(7)."));
}

gboolean plk_fail_gap(const PlkLexer *in, PlkTextSpan where, size_t expected)
{
    return plk_fail_at(in, where, PLK_ERROR_INVALID,
                       _("Number %zu should come next, so a part of the system is missing."),
                       expected);
}

gboolean plk_fail_second(const PlkReader *reader, size_t at)
{
    return plk_fail_at(&reader->in, (PlkTextSpan){at, at}, PLK_ERROR_INVALID, "%s",
                       reader->goal == PLK_GOAL_SYSTEM
                           ? _("A second system begins here. Keep only the one that is meant.")
                           : _("A second matrix begins here. Keep only the one that is meant."));
}

gboolean plk_fail_rest(const PlkReader *reader, PlkLexer *in)
{
    const PlkTextSpan rest = {in->start, MIN(plk_line_end(in->text, in->start), in->limit)};
    if (in->kind == PLK_TOKEN_END)
        return plk_fail_cut(in, in->last);
    if (reader->goal == PLK_GOAL_SYSTEM)
        return plk_fail_unrun(reader, in, rest);
    if (in->sign == '\'' || in->sign == '^' || plk_sees(in, ". T|transpose"))
        return plk_fail_about(in, rest,
                              _("“%s” beside the matrix is a transpose or a power, which is not "
                                "worked out; copy the result."));
    return plk_fail_about(in, rest,
                          _("“%s” beside the matrix is not understood; copy just the matrix."));
}

gboolean plk_reader_doubt(PlkReader *reader, PlkTextSpan where, PlkDoubt doubt)
{
    const gboolean is_first = !reader->fault.error;
    if (is_first)
        reader->fault = (PlkTextFault){.text = reader->text, .where = where};
    return plk_fail_in_doubt(is_first ? &reader->fault.error : NULL, doubt);
}

gboolean plk_rule_line(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_take_line(in);
    return TRUE;
}

gboolean plk_rule_quit(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_take(in, "()", NULL);
    if (!plk_at_line_end(in) && in->sign != ';')
        return FALSE;
    /* Nothing after it is run. */
    if (reader->is_script && !reader->is_session)
        plk_seek(in, in->limit);
    return TRUE;
}

gboolean plk_rule_quotient(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_fail_at(in, (PlkTextSpan){in->last - 1, in->last}, PLK_ERROR_INVALID,
                       _("This quotient ring hides some equations. Put them into the ideal."));
}
