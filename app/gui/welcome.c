#include "welcome.h"

#include "core/base/error.h"
#include "ui/compat/alert.h"
#include "ui/draw/wrap-box.h"

struct _PlkWelcome {
    AdwBin parent_instance;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(PlkWelcome, plk_welcome, ADW_TYPE_BIN)

void plk_welcome_offer(PlkWelcome *self, GSettings *settings)
{
    g_set_object(&self->settings, settings);
    gtk_widget_set_visible(GTK_WIDGET(self), !g_settings_get_boolean(settings, "welcomed"));
}

static void leave(PlkWelcome *self, const char *action)
{
    g_settings_set_boolean(self->settings, "welcomed", TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
    if (action)
        gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
}

static void on_close(PlkWelcome *self)
{
    leave(self, NULL);
}

static void on_learn(PlkWelcome *self)
{
    leave(self, "win.lesson");
}

static void on_system_answered(size_t answer, gpointer data)
{
    static const char *const actions[] = {NULL, "win.paste-system", "win.open-system"};
    g_autoptr(PlkWelcome) self = data;
    if (answer)
        leave(self, actions[answer]);
}

static void on_check(PlkWelcome *self)
{
    const PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Paste"), ADW_RESPONSE_DEFAULT},
        {_("_Open…"), ADW_RESPONSE_SUGGESTED},
    };
    plk_ask(GTK_WIDGET(self), _("Check Your System"),
            _("Bring polynomial equations as Singular, Sage, Magma or Macaulay2 has them, or as "
              "plain text. They are solved, and compared with the list of the problem that is set "
              "in this window."),
            answers, G_N_ELEMENTS(answers), on_system_answered, g_object_ref(self));
}

static void on_matrix_answered(size_t answer, gpointer data)
{
    static const char *const actions[] = {NULL, "win.paste", "win.open", NULL};
    g_autoptr(PlkWelcome) self = data;
    if (answer)
        leave(self, actions[answer]);
}

static void on_decode(PlkWelcome *self)
{
    const PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Paste"), ADW_RESPONSE_DEFAULT},
        {_("_Open…"), ADW_RESPONSE_DEFAULT},
        {_("_Type"), ADW_RESPONSE_SUGGESTED},
    };
    plk_ask(GTK_WIDGET(self), _("Decode Your Own"),
            _("Bring a matrix whose rows span the received space, or type over the one that is "
              "shown. Set the code with q, n, k and δ, and the number of errors with e."),
            answers, G_N_ELEMENTS(answers), on_matrix_answered, g_object_ref(self));
}

static void plk_welcome_finalize(GObject *object)
{
    g_clear_object(&PLK_WELCOME(object)->settings);
    G_OBJECT_CLASS(plk_welcome_parent_class)->finalize(object);
}

static void plk_welcome_class_init(PlkWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = plk_welcome_finalize;
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/gui/welcome.ui");
    gtk_widget_class_bind_template_callback(widget_class, on_learn);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
    gtk_widget_class_bind_template_callback(widget_class, on_decode);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
}

static void plk_welcome_init(PlkWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
