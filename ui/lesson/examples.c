#include "ui/lesson/examples.h"

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "ui/lesson/row-popover.h"

static const PlkExample examples[] = {
    {"first", N_("First worked example"),
     N_("Two codewords. The linear equations fix their matrices, and the relation only x₃₄.")},
    {"second", N_("Second worked example"),
     N_("Three codewords, and now the quadratic relation is needed.")},
    {"picture-word", N_("A word through the network"),
     N_("Type a word on the Channel page, then cut a link or corrupt a packet.")},
    {"signs", N_("Signs for odd q"),
     N_("Over F₃ a code coordinate can be minus its entry of A: point at x₂₃.")},
    {"four", N_("The field with four elements"),
     N_("Here 2·2 = 3. Show the elements as polynomials or powers to see why.")},
    {"shuffle", N_("Shuffle relations for k = 3"),
     N_("The system has 2048 solutions, but the list only 7. Choose the chart relations.")},
    {"worst-case", N_("The worst-case list"),
     N_("Just past unique decoding, 35 codewords share one ring on the Geometry page.")},
    {"erasure", N_("An erasure"),
     N_("A cut link loses a dimension, so the distances are odd. The Channel page shows the cut.")},
    {"spread", N_("A spread"),
     N_("21 codewords, in three components, that hold each non-zero vector exactly once.")},
    {"packet", N_("A packet-sized code"),
     N_("Over four billion coordinates, and the list still follows each key press.")},
    {"hunt-first", N_("A hunt: too few solutions"),
     N_("Someone’s system has 1 solution, but the list has 4 words. Which equations are false, and "
        "why?")},
    {"hunt-second", N_("A hunt: the right count"),
     N_("This system has as many solutions as the list has words. Is it right?")},
    {"hunt-third", N_("A hunt: support minors"),
     N_("A modelling in the message. Eight codewords are missing, and only four by a mistake.")},
};

const PlkExample *plk_examples(size_t *count)
{
    *count = G_N_ELEMENTS(examples);
    return examples;
}

PlkProblem *plk_example_load(const char *name, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        if (!g_str_equal(examples[i].name, name))
            continue;
        g_autofree char *path = g_strdup_printf("/plk/examples/%s.plucker", name);
        g_autoptr(GBytes) file = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
        PlkProblem *problem =
            file ? plk_problem_read(g_bytes_get_data(file, NULL), g_bytes_get_size(file), error)
                 : NULL;
        if (problem) {
            g_free(problem->title);
            problem->title = g_strdup(_(examples[i].title));
        }
        return problem;
    }
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("There is no example “%s”."), name);
    return NULL;
}

void plk_examples_add_to(GtkPopover *popover, const char *action_name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++)
        plk_row_popover_add(popover, _(examples[i].title), _(examples[i].hint), action_name,
                            g_variant_new_string(examples[i].name));
}

GtkWidget *plk_examples_popover_new(const char *action_name)
{
    GtkWidget *popover = plk_row_popover_new();

    plk_examples_add_to(GTK_POPOVER(popover), action_name);
    return popover;
}
