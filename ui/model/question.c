#include "ui/model/question.h"

#include "core/base/error.h"
#include "ui/compat/alert.h"

enum {
    READING_COUNT = 2,
    MOST_PREVIEW_HEIGHT = 150,
};

typedef struct {
    char *option;
    char *values[READING_COUNT];
    PlkSettledFunc settled;
    gpointer data;
} Question;

static void on_answered(size_t answer, gpointer data)
{
    g_autofree Question *question = data;
    question->settled(question->option, answer ? question->values[answer - 1] : NULL,
                      question->data);
    g_free(question->option);
    for (size_t i = 0; i < READING_COUNT; i++)
        g_free(question->values[i]);
}

static GtkWidget *reading_new(const PlkDoubtReading *reading)
{
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", reading->label, "xalign", 0.0, "wrap", TRUE, NULL);
    g_autofree char *lines = g_strchomp(g_strdup(reading->preview));
    GtkWidget *preview = g_object_new(GTK_TYPE_LABEL, "label", lines, "xalign", 0.0, "yalign", 0.0,
                                      "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", preview, "propagate-natural-height", TRUE,
                     "max-content-height", MOST_PREVIEW_HEIGHT, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(scroller), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   reading->label, -1);
    gtk_widget_add_css_class(title, "heading");
    gtk_widget_add_css_class(preview, "monospace");
    gtk_widget_add_css_class(card, "reading");
    gtk_box_append(GTK_BOX(card), title);
    gtk_box_append(GTK_BOX(card), scroller);
    return card;
}

void plk_ask_which_reading(GtkWidget *parent, const PlkDoubt *doubt, PlkSettledFunc settled,
                           gpointer data)
{
    Question *question = g_new(Question, 1);
    *question = (Question){.option = g_strdup(doubt->option), .settled = settled, .data = data};
    GtkWidget *readings = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    /* Neither reading is suggested, so that Enter cannot guess. */
    PlkAnswer answers[1 + READING_COUNT] = {{_("_Cancel"), ADW_RESPONSE_DEFAULT}};
    for (size_t i = 0; i < READING_COUNT; i++) {
        question->values[i] = g_strdup(doubt->readings[i].value);
        answers[1 + i] = (PlkAnswer){doubt->readings[i].label, ADW_RESPONSE_DEFAULT};
        gtk_box_append(GTK_BOX(readings), reading_new(&doubt->readings[i]));
    }
    plk_ask_showing(parent, _("Which Is Meant?"), doubt->question, readings, answers,
                    G_N_ELEMENTS(answers), on_answered, question);
}
