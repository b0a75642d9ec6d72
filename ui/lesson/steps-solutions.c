/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps from the equations to the list and its messages. */
#include "core/code/gabidulin.h"
#include "core/picture/letters.h"
#include "ui/channel/butterfly.h"
#include "ui/code/message.h"
#include "ui/draw/math-text.h"
#include "ui/export/panel.h"
#include "ui/lesson/author.h"

/* A system within these is solved in no time. */
#define MAX_UNKNOWNS_TO_SOLVE 10
#define MAX_ORDER_TO_SOLVE 5
#define MAX_WRITTEN_SOLUTIONS 12 /* at least the rows that a matrix ever shows */

#define MAX_UNKNOWNS_OF_COUNTED_POINTS 5000
#define MAX_MESSAGE_BYTES 28
#define MAX_MESSAGE_LETTERS 8

static PlkSolutions *solve_linear_equations(const PlkAuthor *author)
{
    PlkSystemChoices choices;

    if (author->instance->part_count > 1 || author->field->q > MAX_ORDER_TO_SOLVE ||
        plk_system_unknown_count(author->system) > MAX_UNKNOWNS_TO_SOLVE)
        return NULL;
    plk_choices_init(&choices);
    choices.kinds_off = 1U << PLK_KIND_RELATION;
    PlkSolutions *solutions =
        plk_instance_solve(author->instance, &choices, MAX_WRITTEN_SOLUTIONS, author->work, NULL);
    plk_choices_clear(&choices);
    if (solutions && solutions->stopped)
        g_clear_pointer(&solutions, plk_solutions_unref);
    return solutions;
}

static const char *solution_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer data)
{
    g_autofree size_t *subset = g_new(size_t, author->k);

    plk_system_unknown_subset(author->system, column, subset);
    if (!row)
        return plk_author_minor(author, "x", subset, author->k);
    return plk_author_element(
        author, plk_point_coordinate(author->linear_solutions->solutions[row - 1].point, subset));
}

void plk_write_linear_solutions(PlkAuthor *author)
{
    const PlkSolutions *solutions = author->linear_solutions = solve_linear_equations(author);
    size_t most = solutions ? author->few : author->few / 3;

    plk_author_received(author);
    plk_author_say(author, "%s", _("So far we have the normalisation, parity and the ball."));
    author->step->repeats_answers = TRUE;
    if (plk_system_check_numbered(author->system, NULL)) {
        plk_author_equations(author, PLK_KIND_NORMALISATION, 1);
        plk_author_equations(author, PLK_KIND_PARITY, most);
    }
    plk_author_equations(author, PLK_KIND_BALL, most);
    author->step->has_equation = FALSE;
    if (solutions) {
        plk_author_ask(author, "%s", _("Solve them. How many solutions are there?"));
        plk_author_say(author,
                       ngettext("Elimination leaves %s solution.",
                                "Elimination leaves %s solutions.",
                                plk_count_plural(solutions->count)),
                       plk_author_count(author, solutions->count));
        if (solutions->length)
            plk_author_table(author, NULL, MIN(fmpz_get_ui(solutions->count), G_MAXINT) + 1,
                             plk_system_unknown_count(author->system), solution_entry, NULL)
                ->figure.row_divider = 1;
    } else {
        plk_author_ask(author, "%s", _("Is every solution a codeword of the list?"));
        plk_author_say(author, "%s",
                       _("Not in general. Elimination solves them, but nothing yet says that a "
                         "solution consists of the minors of a matrix."));
    }
    author->step->notes = _("Leave time for the elimination. Then ask whether each solution can "
                            "really be the minors of a matrix: that leads to the next step.");
    author->step->suggestion = _("The Solver page steps through the solving.");
}

void plk_write_points(PlkAuthor *author)
{
    guint32 q = author->field->q;
    guint64 unknowns = plk_binomial(author->n, author->k);
    fmpz_t subspaces;
    fmpz_t points;

    plk_author_say(author, "%s",
                   _("Up to a factor, coordinates are a point of a projective space. The relations "
                     "cut out the subspaces, and each linear equation is a hyperplane."));
    author->step->repeats_answers = TRUE;
    plk_author_ask(author, "%s", _("How many points are subspaces?"));
    fmpz_init(subspaces);
    fmpz_init(points);
    plk_gaussian_binomial(subspaces, q, author->n, author->k);
    if (unknowns <= MAX_UNKNOWNS_OF_COUNTED_POINTS) {
        plk_gaussian_binomial(points, q, unknowns, 1);
        plk_author_say(author, _("%s of %s."), plk_author_count(author, subspaces),
                       plk_author_count(author, points));
    } else {
        plk_author_say(author, _("There are %s."), plk_author_count(author, subspaces));
    }
    plk_author_add(author, "%s", _("The list lies where the hyperplanes meet them."));
    fmpz_clear(subspaces);
    fmpz_clear(points);
    author->step->notes =
        _("Count the ordered bases of k vectors, and divide by the number of bases of one space. "
          "For n = 4 and k = 2 these points are the Klein quadric. Point at one to see its line.");
}

static void say_list_size(PlkAuthor *author)
{
    const PlkList *list = author->result->list;

    if (list)
        plk_author_say(author,
                       ngettext("The list has %s codeword.", "The list has %s codewords.",
                                plk_count_plural(list->count)),
                       plk_author_count(author, list->count));
    else
        plk_author_say(author, "%s", plk_result_absence(author->result));
}

void plk_write_sieve(PlkAuthor *author)
{
    plk_author_say(author,
                   _("Each kind of equation sifts the values of the %s unknowns: normalisation "
                     "(1), parity (%s), ball (%s), relations (%s)."),
                   plk_author_unknown_count(author),
                   plk_author_equation_count(author, PLK_KIND_PARITY),
                   plk_author_equation_count(author, PLK_KIND_BALL),
                   plk_author_equation_count(author, PLK_KIND_RELATION));
    if (author->instance->part_count > 1)
        plk_author_add(author, "%s", _("Each component has such a system."));
    plk_author_ask(author, "%s", _("What is left in the end?"));
    say_list_size(author);
    plk_author_add(author, "%s",
                   plk_system_is_exact(author->system)
                       ? _("Exactly these are left.")
                       : _("These are left, but the shuffle relations may let others through."));
    author->step->notes = _("Each independent linear equation divides the number of candidates by "
                            "q. Let the room predict the stages before you uncover them.");
    author->step->suggestion = _("The Geometry page shows the sieve. Raise the radius, and watch "
                                 "the list grow.");
}

/* "↦ (α + 1), “C”", with the letters that the network showed, where those are few. */
static char *message_text(const PlkAuthor *author, const PlkMatrix *word)
{
    const PlkCode *code = author->instance->code;
    g_autofree char *message =
        plk_codeword_message_text(code, word, author->notation, MAX_MESSAGE_BYTES);
    g_autofree char *letters = plk_network_check(code, NULL) ? plk_letters_read(code, word) : NULL;

    if (!letters || strlen(letters) > MAX_MESSAGE_LETTERS)
        return g_strconcat("↦ ", message, NULL);
    g_autofree char *quoted = plk_quoted_message(letters);
    return g_strconcat("↦ ", message, ", ", quoted, NULL);
}

static void write_codewords(PlkAuthor *author, const PlkList *list)
{
    const PlkMatrix *sent = author->result->problem->channel.sent;
    size_t fitting = author->medium == PLK_LESSON_PAPER ? 54 : 8;
    size_t shown = MIN(list->length, CLAMP(fitting / author->k, 1, author->few + 1));
    size_t index;

    if (sent && plk_list_find(list, sent, &index))
        plk_author_add(author, _("The word that was sent is %s."),
                       plk_author_keep(author, plk_indexed_text("U", index + 1)));
    else if (sent && list->complete)
        plk_author_add(author, "%s", _("The word that was sent is not among them."));
    if (shown && fmpz_cmp_ui(list->count, shown) > 0)
        plk_author_add(author, "%s", _("It begins:"));
    for (size_t i = 0; i < shown; i++) {
        const PlkComponent *component = list->codewords[i]->component;
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        g_autofree char *name = plk_indexed_text("U", i + 1);
        PlkBlock *block = plk_author_codeword(author, name, matrix, component);

        if (component->dimension)
            block->after = message_text(author, matrix);
    }
}

void plk_write_messages(PlkAuthor *author)
{
    const PlkComponent *component = author->component;

    plk_author_received(author);
    plk_author_say(author, "%s",
                   _("In each solution, the code coordinates give A back. A is linear in the "
                     "message, so elimination gives that too."));
    if (component->gabidulin && component->message_rows == 1 && !component->gabidulin->eta) {
        plk_author_add(author, "%s", _("Here one division is enough:"));
        plk_author_formula(author, "a₀ = f(g₁) / g₁");
    }
    plk_author_ask(author, "%s", _("Which codewords are in the list, and with which messages?"));
    say_list_size(author);
    if (author->result->list)
        write_codewords(author, author->result->list);
    author->step->notes = _("Check one codeword by its distance from R. Then let the room choose "
                            "another R, type it in, and decode it by hand from the ball on.");
    author->step->suggestion = _("Now decode a problem yourself, under Practice.");
}
