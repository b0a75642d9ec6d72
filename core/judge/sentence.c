/* The steps of a trace in words. */
#include "core/base/error.h"
#include "core/judge/recording.h"

#define MAX_SHOWN_TERMS 8

static const PlkField *trace_field(const PlkTrace *trace)
{
    return plk_trace_recording(trace)->posed->task.field;
}

static char *unknown_text(const PlkTrace *trace, PlkUnknown unknown)
{
    GString *text = g_string_new(NULL);
    plk_append_unknown(text, trace->system, unknown, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

/* "x₁₃ = x₂₃ + x₂₄" */
static char *assignment_text(const PlkTrace *trace, size_t step, PlkNotation notation)
{
    const PlkField *field = trace_field(trace);
    const PlkPolynomial *solved = plk_trace_recording(trace)->records[step].solved;
    PlkUnknown unknown = trace->steps[step].unknown;
    g_autoptr(PlkPolynomial) value = plk_polynomial_new();
    plk_polynomial_append(value, 1, &unknown, 1);
    plk_polynomial_append_multiple(field, value, solved, plk_field_neg(field, 1));
    plk_polynomial_tidy(field, value);
    gboolean cut = value->length > MAX_SHOWN_TERMS;
    value->length = MIN(value->length, MAX_SHOWN_TERMS);

    GString *text = g_string_new(NULL);
    plk_append_unknown(text, trace->system, unknown, PLK_SCRIPT_UNICODE);
    g_string_append(text, " = ");
    if (value->length == 1 && !value->terms[0].degree && value->terms[0].coefficient > 1)
        plk_append_element(text, field, value->terms[0].coefficient, notation, PLK_SCRIPT_UNICODE);
    else
        plk_append_sum(text, trace->system, value, (PlkWriting){notation, PLK_SCRIPT_UNICODE});
    if (cut)
        g_string_append(text, " + …");
    return g_string_free(text, FALSE);
}

static char *start_sentence(const PlkTrace *trace)
{
    const PlkPosed *posed = plk_trace_recording(trace)->posed;
    size_t unknowns = posed->task.unknown_count;
    size_t equations = posed->equations->len;
    g_autofree char *unknown_count = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%zu unknown", "%zu unknowns", unknowns), unknowns);
    /* Translators: %s is a count such as "6 unknowns". */
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Start with %zu equation in %s.",
                                       "Start with %zu equations in %s.", equations),
                           equations, unknown_count);
}

static char *substitution_sentence(const PlkSolverEvent *event)
{
    if (event->linear + event->left == 1)
        return g_strdup(event->linear ? _("Substitute the solved unknowns into the non-linear "
                                          "equation. It becomes linear or constant.")
                                      : _("Substitute the solved unknowns into the non-linear "
                                          "equation. It stays non-linear."));
    if (!event->linear)
        return g_strdup(_("Substitute the solved unknowns into the non-linear equations. None of "
                          "them becomes linear."));
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE,
                    "Substitute the solved unknowns into the non-linear equations. %zu of %zu "
                    "becomes linear or constant.",
                    "Substitute the solved unknowns into the non-linear equations. %zu of %zu "
                    "become linear or constant.",
                    event->linear),
        event->linear, event->linear + event->left);
}

/* In these, `label` names the equation, or is NULL for one that was derived. */
static char *elimination_sentence(const PlkTrace *trace, size_t step, const char *label,
                                  PlkNotation notation)
{
    g_autofree char *assignment = assignment_text(trace, step, notation);
    g_autofree char *unknown = unknown_text(trace, trace->steps[step].unknown);
    if (!label)
        /* Translators: an equation such as "x₁₃ = x₂₃ + 1", then its unknown, "x₁₃". */
        return g_strdup_printf(_("A combination of the non-linear equations is linear: %s. "
                                 "Eliminate %s from the other linear equations."),
                               assignment, unknown);
    /* Translators: a name such as "ball equation 3", then "x₁₃ = x₂₃ + 1", then "x₁₃". */
    return g_strdup_printf(_("Solving %s gives %s. Eliminate %s from the other linear equations."),
                           label, assignment, unknown);
}

static char *branch_sentence(const PlkTrace *trace, size_t step, const char *label,
                             PlkNotation notation)
{
    g_autofree char *assignment = assignment_text(trace, step, notation);
    gboolean is_root = plk_trace_recording(trace)->records[step].event.is_root;
    if (is_root && label)
        /* Translators: a name such as "relation 1", then an equation such as "x₁₃ = 2". */
        return g_strdup_printf(_("Only one unknown is left in %s. Try its root %s."), label,
                               assignment);
    if (is_root)
        return g_strdup_printf(
            _("A combination of the equations has only one unknown. Try its root %s."), assignment);
    if (trace->steps[step].previous + 1 == step && trace->steps[step - 1].matrix)
        /* Translators: %s is an equation such as "x₁₃ = 0". */
        return g_strdup_printf(
            _("The matrices leave infinitely many solutions over larger fields, or "
              "grow too large. So guess an unknown, and try %s."),
            assignment);
    if (trace->steps[step].previous + 1 == step)
        /* Translators: %s is an equation such as "x₁₃ = 0". */
        return g_strdup_printf(_("No linear equation is left, so branch. Try %s."), assignment);
    return g_strdup_printf(_("Go back and try the next value, %s."), assignment);
}

static char *contradiction_sentence(const PlkSolverEvent *event, const char *label)
{
    if (!label)
        return g_strdup(_("A combination of the equations has no solution."));
    if (event->is_root)
        /* Translators: %s is a name such as "relation 1". */
        return g_strdup_printf(_("Only one unknown is left in %s, and there is no root."), label);
    /* Translators: %s is a name such as "relation 1". */
    return g_strdup_printf(_("All that is left of %s is a constant that is not 0."), label);
}

static char *matrix_sentence(const PlkMatrixStep *matrix)
{
    size_t found = matrix->rank - matrix->known;
    g_autofree char *size = g_strdup_printf(
        /* Translators: the second and third numbers are a matrix's rows and columns. */
        _("Degree %zu: the multiples of the polynomials, with a column for each monomial, make a "
          "%zu × %zu matrix of rank %zu."),
        matrix->degree, matrix->rows, matrix->columns, matrix->rank);
    g_autofree char *gain =
        found
            ? g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Elimination gives %zu new polynomial.",
                                          "Elimination gives %zu new polynomials.", found),
                              found)
            : g_strdup(_("Elimination gives nothing new."));
    g_autofree char *fall =
        matrix->fallen ? g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "The degree of %zu falls.",
                                                     "The degrees of %zu fall.", matrix->fallen),
                                         matrix->fallen)
                       : NULL;
    return g_strjoin(" ", size, gain, fall, NULL);
}

static char *solution_sentence(const PlkTrace *trace, size_t unknowns_left)
{
    if (!unknowns_left)
        return g_strdup(_("Every unknown has a value and every equation holds: a solution."));
    fmpz_t count;
    fmpz_init_set_ui(count, trace_field(trace)->q);
    fmpz_pow_ui(count, count, unknowns_left);
    g_autofree char *solutions = plk_count_short_text(count);
    fmpz_clear(count);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE,
                    "Every equation holds with %zu unknown still free. Solutions here: %s.",
                    "Every equation holds with %zu unknowns still free. Solutions here: %s.",
                    unknowns_left),
        unknowns_left, solutions);
}

char *plk_trace_sentence(const PlkTrace *trace, size_t step, PlkNotation notation)
{
    const PlkRecording *recording = plk_trace_recording(trace);
    const PlkSolverEvent *event = &recording->records[step].event;
    g_autofree char *label = NULL;
    if (event->equation != PLK_NONE) {
        PlkEquationId id = plk_recording_id(recording, event->equation);
        label = id.kind == PLK_KIND_NORMALISATION ? g_strdup(_("the normalisation"))
                                                  : plk_equation_label(id.kind, id.index);
    }
    switch (event->kind) {
    case PLK_STEP_START:
        return start_sentence(trace);
    case PLK_STEP_ELIMINATION:
        return elimination_sentence(trace, step, label, notation);
    case PLK_STEP_SUBSTITUTION:
        return substitution_sentence(event);
    case PLK_STEP_BRANCH:
        return branch_sentence(trace, step, label, notation);
    case PLK_STEP_MATRIX:
        return matrix_sentence(event->matrix);
    case PLK_STEP_CONTRADICTION:
        if (label && event->equation >= recording->posed->polynomials->len)
            /* Translators: %s is a name such as "equation 4", which says that something is not 0.
             */
            return g_strdup_printf(_("What must not vanish by %s has become 0."), label);
        return contradiction_sentence(event, label);
    default:
        return solution_sentence(trace, trace->steps[step].unknowns_left);
    }
}

char *plk_trace_node_label(const PlkTrace *trace, size_t node, PlkNotation notation)
{
    return node ? assignment_text(trace, trace->nodes[node].first_step, notation) : g_strdup("");
}
