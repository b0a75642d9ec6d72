/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the names in the user's system stand for: each reading that fits, or a list of all names.
 * With no code, it has the field too. */
#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"
#include "ui/model/given-text.h"

G_DECLARE_FINAL_TYPE(PlkReadingChooser, plk_reading_chooser, PLK, READING_CHOOSER, AdwBin)

struct _PlkReadingChooser {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkProblem *filled_from; /* what the user is typing stays until the problem changes */
    GtkWidget *buttons[PLK_NAMING_COUNT];

    GtkBox *namings;
    GtkWidget *names;
    GtkWidget *auxiliary;
    GtkWidget *projective;
    GtkWidget *field;
    GtkWidget *order;
    GtkWidget *fault;
};

G_DEFINE_FINAL_TYPE(PlkReadingChooser, plk_reading_chooser, ADW_TYPE_BIN)

static void finish(PlkReadingChooser *self, GtkWidget *control, const GError *error)
{
    GtkWidget *popover = gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER);
    plk_label_show(self->fault, error ? error->message : NULL);
    if (error)
        plk_widget_announce(control, error->message);
    else if (popover)
        gtk_popover_popdown(GTK_POPOVER(popover));
}

/* Either may be NULL. */
static void set_reading(PlkReadingChooser *self, const char *naming, const char *names)
{
    g_autofree char *both = naming ? g_strjoin(":", naming, names, NULL) : g_strdup(names);
    plk_choices_set_text(self->debugger->session, PLK_CHOICE_UNKNOWNS, both);
}

static void take_naming(PlkReadingChooser *self, GtkWidget *button)
{
    const char *names = NULL;
    plk_choices_naming(plk_debugger_choices(self->debugger), &names);
    for (PlkNaming naming = 0; naming < PLK_NAMING_COUNT; naming++)
        if (self->buttons[naming] == button)
            set_reading(self, plk_naming_name(naming), names);
    finish(self, button, NULL);
}

static void take_names(PlkReadingChooser *self)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->names))));
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) names = *text ? plk_names_split(text, &error) : NULL;
    const gboolean is_free = plk_problem_has_no_code(plk_debugger_result(self->debugger)->problem);
    if (!error)
        set_reading(self, is_free ? plk_naming_name(PLK_NAMING_FREE) : NULL, names ? text : NULL);
    finish(self, self->names, error);
}

static void take_auxiliary(PlkReadingChooser *self)
{
    plk_choices_set_text(self->debugger->session, PLK_CHOICE_AUXILIARY,
                         gtk_editable_get_text(GTK_EDITABLE(self->auxiliary)));
    finish(self, self->auxiliary, NULL);
}

static void take_projective(PlkReadingChooser *self)
{
    const gboolean is_wanted = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->projective));
    if (is_wanted != self->filled_from->system.projective)
        plk_choices_set_projective(self->debugger->session, is_wanted);
}

static void take_order(PlkReadingChooser *self)
{
    PlkSession *session = self->debugger->session;
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->order))));
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = NULL;
    guint64 order = 0;
    if (g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &order, &error))
        problem = plk_problem_over_field(plk_session_get_problem(session), order, &error);
    if (problem)
        plk_session_edit(session, problem);
    finish(self, self->order, error);
}

static void follow(GtkWidget *widget)
{
    PlkReadingChooser *self = PLK_READING_CHOOSER(widget);
    const PlkResult *result = plk_debugger_result(self->debugger);
    const PlkProblem *problem = result->problem;
    const PlkGiven *given = result->systems ? plk_systems_given(result->systems) : NULL;

    for (PlkNaming naming = 0; naming < PLK_NAMING_COUNT; naming++) {
        const gboolean is_taken = given && given->naming == naming;
        GtkWidget *button = self->buttons[naming];
        gtk_widget_set_visible(button, is_taken || naming == PLK_NAMING_FREE ||
                                           result->namings >> naming & 1);
        gtk_widget_set_opacity(gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button))),
                               is_taken);
        gtk_accessible_update_state(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_STATE_PRESSED, is_taken,
                                    -1);
    }
    if (problem == self->filled_from)
        return;
    g_clear_pointer(&self->filled_from, plk_problem_unref);
    self->filled_from = plk_problem_ref(problem);

    const char *names = NULL;
    plk_choices_naming(&problem->system, &names);
    g_autofree char *order = g_strdup_printf("%u", problem->code.q);
    gtk_editable_set_text(GTK_EDITABLE(self->order), order);
    gtk_editable_set_text(GTK_EDITABLE(self->names), names ? names : "");
    gtk_editable_set_text(GTK_EDITABLE(self->auxiliary),
                          problem->system.auxiliary ? problem->system.auxiliary : "");
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->projective), problem->system.projective);
    gtk_widget_set_visible(self->projective,
                           plk_problem_has_no_code(problem) || problem->system.projective);
    gtk_widget_set_visible(self->field, plk_problem_has_no_code(problem));
    plk_label_show(self->fault, NULL);
}

static void chooser_finalize(GObject *object)
{
    g_clear_pointer(&PLK_READING_CHOOSER(object)->filled_from, plk_problem_unref);
    G_OBJECT_CLASS(plk_reading_chooser_parent_class)->finalize(object);
}

static void plk_reading_chooser_class_init(PlkReadingChooserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = chooser_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/reading-chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, namings);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, names);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, auxiliary);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, projective);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, field);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, order);
    gtk_widget_class_bind_template_child(widget_class, PlkReadingChooser, fault);
    gtk_widget_class_bind_template_callback(widget_class, take_names);
    gtk_widget_class_bind_template_callback(widget_class, take_auxiliary);
    gtk_widget_class_bind_template_callback(widget_class, take_projective);
    gtk_widget_class_bind_template_callback(widget_class, take_order);
}

static void plk_reading_chooser_init(PlkReadingChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (PlkNaming naming = 0; naming < PLK_NAMING_COUNT; naming++) {
        const char *text = plk_naming_text(naming);
        GtkWidget *line = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 8,
                                      gtk_image_new_from_icon_name("object-select-symbolic"),
                                      plk_label_new(text, NULL), NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", line, NULL);
        plk_set_accessible_name(button, text);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(take_naming), self);
        gtk_box_append(self->namings, button);
        self->buttons[naming] = button;
    }
}

GtkWidget *plk_reading_chooser_new(PlkDebugger *debugger)
{
    PlkReadingChooser *self = g_object_new(plk_reading_chooser_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
