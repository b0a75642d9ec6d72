#include "ui/lesson/examples.h"

#include "core/base/error.h"
#include "core/format/problem-file.h"

static const PlkExample examples[] = {
    {"first", N_("First worked example"),
     N_("The linear equations alone fix the two codewords of the list.")},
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
     N_("A dimension is lost, so the distances are odd. See the Channel page.")},
    {"spread", N_("A spread"),
     N_("21 codewords, in three components, that hold each non-zero vector exactly once.")},
    {"packet", N_("A packet-sized code"),
     N_("Over four billion coordinates, and the list still follows each key press.")},
    {"hunt-first", N_("A hunt: too few codewords"),
     N_("Someone’s system over F₃ loses codewords. Which equations are false, and why?")},
    {"hunt-second", N_("A hunt: the right count"),
     N_("This system has as many solutions as the list has words. Is it right?")},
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

static GtkWidget *row_new(const PlkExample *example, const char *action_name)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *row = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", _(example->title), "xalign", 0.0, NULL);
    GtkWidget *hint = g_object_new(GTK_TYPE_LABEL, "label", _(example->hint), "xalign", 0.0, NULL);

    gtk_widget_add_css_class(hint, "example-hint");
    gtk_box_append(GTK_BOX(box), title);
    gtk_box_append(GTK_BOX(box), hint);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", example->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), action_name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(example->title), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   _(example->hint), -1);
    return row;
}

GtkWidget *plk_examples_popover_new(const char *action_name)
{
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE, NULL);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL);

    gtk_widget_add_css_class(list, "example-list");
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        GtkWidget *row = row_new(&examples[i], action_name);
        g_signal_connect_swapped(row, "clicked", G_CALLBACK(gtk_popover_popdown), popover);
        gtk_box_append(GTK_BOX(list), row);
    }
    return popover;
}
