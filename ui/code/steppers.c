#include "ui/code/steppers.h"

#include "core/base/error.h"
#include "core/code/parameters.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"

typedef struct {
    PlkSteppers *owner;
    PlkParameter parameter;
    GtkWidget *entry;
    GtkWidget *less;
    GtkWidget *more;
} Stepper;

struct _PlkSteppers {
    GtkBox parent_instance;
    PlkProblem *problem;
    Stepper steppers[PLK_PARAMETER_COUNT];
    size_t count;
    GtkWidget *radius; /* or NULL */
};

G_DEFINE_FINAL_TYPE(PlkSteppers, plk_steppers, GTK_TYPE_BOX)

static guint edited_signal;
static guint remarked_signal;

static void show_value(Stepper *stepper)
{
    const PlkProblem *problem = stepper->owner->problem;
    g_autofree char *text = plk_parameter_text(problem, stepper->parameter);
    GtkEditable *entry = GTK_EDITABLE(stepper->entry);
    glong digits = g_utf8_strlen(text, -1) + (stepper->parameter == PLK_PARAMETER_E ? 2 : 0);
    guint64 next;

    if (!g_str_equal(text, gtk_editable_get_text(entry))) {
        gtk_editable_set_text(entry, text);
        gtk_editable_set_position(entry, -1);
    }
    plk_set_style_class(stepper->entry, "long", digits > 5);
    gtk_widget_set_sensitive(stepper->entry, stepper->parameter != PLK_PARAMETER_DELTA ||
                                                 plk_code_spec_needs_delta(&problem->code));
    gtk_widget_set_sensitive(stepper->less,
                             plk_parameter_step(problem, stepper->parameter, -1, &next));
    gtk_widget_set_sensitive(stepper->more,
                             plk_parameter_step(problem, stepper->parameter, 1, &next));
}

void plk_steppers_show(PlkSteppers *self, const PlkProblem *problem)
{
    g_autoptr(PlkProblem) old = self->problem;

    self->problem = plk_problem_ref(problem);
    for (size_t i = 0; i < self->count; i++)
        show_value(&self->steppers[i]);
    if (self->radius) {
        g_autofree char *text = g_strdup_printf(_("radius 2e = %zu"), problem->radius);
        plk_label_show(self->radius, text);
    }
}

static void finish_edit(Stepper *stepper, const PlkProblem *edited, const GError *error)
{
    PlkSteppers *self = stepper->owner;
    g_autofree char *followers =
        edited ? plk_parameter_followers(self->problem, edited, stepper->parameter) : NULL;

    if (edited)
        g_signal_emit(self, edited_signal, 0, edited);
    show_value(stepper);
    g_signal_emit(self, remarked_signal, 0, edited ? followers : error->message, !edited);
}

static void take_typed_value(Stepper *stepper)
{
    const PlkProblem *problem = stepper->owner->problem;
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(stepper->entry));
    g_autofree char *shown = plk_parameter_text(problem, stepper->parameter);
    g_autoptr(GError) error = NULL;

    if (g_str_equal(typed, shown))
        return;

    g_autoptr(PlkProblem) edited =
        plk_parameter_set_text(problem, stepper->parameter, typed, &error);
    finish_edit(stepper, edited, error);
}

static void on_activate(Stepper *stepper)
{
    take_typed_value(stepper);
    gtk_editable_select_region(GTK_EDITABLE(stepper->entry), 0, -1);
}

static void on_leave(Stepper *stepper)
{
    if (!gtk_widget_get_mapped(stepper->entry))
        return;
    take_typed_value(stepper);
    gtk_editable_set_position(GTK_EDITABLE(stepper->entry), -1);
}

static void step(Stepper *stepper, int direction)
{
    g_autoptr(GError) error = NULL;
    guint64 value;

    take_typed_value(stepper);
    if (!plk_parameter_step(stepper->owner->problem, stepper->parameter, direction, &value))
        return;

    g_autoptr(PlkProblem) edited =
        plk_parameter_set(stepper->owner->problem, stepper->parameter, value, &error);
    finish_edit(stepper, edited, error);
}

static void on_clicked(GtkWidget *button, Stepper *stepper)
{
    step(stepper, button == stepper->more ? 1 : -1);
}

static gboolean on_key(Stepper *stepper, guint keyval)
{
    gboolean up = keyval == GDK_KEY_Up || keyval == GDK_KEY_KP_Up;

    if (!up && keyval != GDK_KEY_Down && keyval != GDK_KEY_KP_Down)
        return FALSE;
    step(stepper, up ? 1 : -1);
    gtk_editable_select_region(GTK_EDITABLE(stepper->entry), 0, -1);
    return TRUE;
}

static GtkWidget *step_button_new(Stepper *stepper, const char *icon, const char *name)
{
    GtkWidget *button = plk_icon_button_new(icon, name);

    /* Up and Down in the entry do the same, with a third of the Tab stops. */
    gtk_widget_set_focusable(button, FALSE);
    gtk_widget_set_hexpand(button, stepper->parameter != PLK_PARAMETER_E);
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), stepper);
    return button;
}

static GtkWidget *entry_new(Stepper *stepper)
{
    static const char *const names[] = {
        N_("q, order of the field"), N_("n, length"), N_("k, dimension"),
        N_("δ, rank distance"),      N_("e, errors"),
    };
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "xalign", 0.5, "has-frame", FALSE, "max-length",
                                    40, "width-chars", 1, "max-width-chars", 1, "enable-undo",
                                    FALSE, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();

    plk_set_accessible_name(entry, _(names[stepper->parameter]));
    gtk_widget_set_tooltip_text(entry, _(names[stepper->parameter]));
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), stepper);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), stepper);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activate), stepper);
    gtk_widget_add_controller(entry, keys);
    gtk_widget_add_controller(entry, focus);
    return entry;
}

static GtkWidget *symbol_new(Stepper *stepper)
{
    GtkWidget *label = gtk_label_new(NULL);
    plk_label_set_math(GTK_LABEL(label), plk_parameter_symbol(stepper->parameter), TRUE);
    gtk_widget_add_css_class(label, "symbol");
    return label;
}

static Stepper *add_stepper(PlkSteppers *self, PlkParameter parameter)
{
    const char *symbol = plk_parameter_symbol(parameter);
    /* Translators: %s is q, n, k, δ or e. */
    g_autofree char *less = g_strdup_printf(_("Lower %s"), symbol);
    /* Translators: %s is q, n, k, δ or e. */
    g_autofree char *more = g_strdup_printf(_("Raise %s"), symbol);
    Stepper *stepper = &self->steppers[self->count++];

    *stepper = (Stepper){.owner = self, .parameter = parameter};
    stepper->entry = entry_new(stepper);
    stepper->less = step_button_new(stepper, "value-decrease-symbolic", less);
    stepper->more = step_button_new(stepper, "value-increase-symbolic", more);
    return stepper;
}

/* The value above its two buttons. */
static GtkWidget *size_tile_new(Stepper *stepper)
{
    GtkWidget *buttons =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, stepper->less, stepper->more, NULL);
    GtkWidget *tile = plk_box_new(GTK_ORIENTATION_VERTICAL, 0, stepper->entry, buttons, NULL);
    gtk_widget_add_css_class(tile, "tile");
    return tile;
}

static void attach_errors(PlkSteppers *self, GtkGrid *grid)
{
    Stepper *stepper = add_stepper(self, PLK_PARAMETER_E);
    GtkWidget *symbol = symbol_new(stepper);
    GtkWidget *tile = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, symbol, stepper->less,
                                  stepper->entry, stepper->more, NULL);

    self->radius = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                "max-width-chars", 1, NULL);
    gtk_widget_set_hexpand(stepper->entry, TRUE);
    gtk_widget_add_css_class(self->radius, "radius");
    gtk_widget_add_css_class(tile, "tile");
    gtk_widget_add_css_class(tile, "errors");
    gtk_grid_attach(grid, tile, 0, 2, 2, 1);
    gtk_grid_attach(grid, self->radius, 2, 2, 2, 1);
}

GtkWidget *plk_steppers_new(gboolean with_radius)
{
    PlkSteppers *self = g_object_new(PLK_TYPE_STEPPERS, "hexpand", FALSE, NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 4, "column-homogeneous", TRUE,
                                 "halign", GTK_ALIGN_START, NULL);

    for (PlkParameter parameter = 0; parameter < PLK_PARAMETER_E; parameter++) {
        Stepper *stepper = add_stepper(self, parameter);
        gtk_grid_attach(grid, symbol_new(stepper), (int)parameter, 0, 1, 1);
        gtk_grid_attach(grid, size_tile_new(stepper), (int)parameter, 1, 1, 1);
    }
    if (with_radius)
        attach_errors(self, grid);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
    return GTK_WIDGET(self);
}

static void steppers_finalize(GObject *object)
{
    plk_problem_unref(PLK_STEPPERS(object)->problem);
    G_OBJECT_CLASS(plk_steppers_parent_class)->finalize(object);
}

static void plk_steppers_class_init(PlkSteppersClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = steppers_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "steppers");
    edited_signal = g_signal_new("edited", PLK_TYPE_STEPPERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    remarked_signal = g_signal_new("remarked", PLK_TYPE_STEPPERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
}

static void plk_steppers_init(PlkSteppers *self)
{
}
