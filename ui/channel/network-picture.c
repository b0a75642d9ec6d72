/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/channel/network-picture.h"

#include "core/base/error.h"
#include "core/picture/letters.h"
#include "ui/channel/butterfly.h"
#include "ui/channel/sender.h"
#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"

#define UPRIGHT_BELOW_EM 48
#define UPRIGHT_HEIGHT 800

#define PLK_TYPE_MESSAGE_BAR (plk_message_bar_get_type())
G_DECLARE_FINAL_TYPE(PlkMessageBar, plk_message_bar, PLK, MESSAGE_BAR, AdwBin)

/* The picture's controls, which also act on its spots. */
struct _PlkMessageBar {
    AdwBin parent_instance;
    PlkSession *session;
    PlkSender *sender;
    PlkLivePicture *picture;
    gboolean updating;
    GtkWidget *refusal;
    GtkWidget *example_button;
    GtkWidget *entry;
    GtkWidget *mend_button;
};

G_DEFINE_FINAL_TYPE(PlkMessageBar, plk_message_bar, ADW_TYPE_BIN)

static const PlkDelivery *shown_delivery(PlkMessageBar *self)
{
    const PlkScene *scene = plk_live_picture_get_scene(self->picture);

    return scene ? scene->model : NULL;
}

/* A copy of the network to change. The picture may be a step behind the sender. */
static PlkNetwork *newest_network(PlkMessageBar *self)
{
    const PlkNetwork *network = plk_sender_get_network(self->sender);
    const PlkScene *scene = plk_live_picture_get_scene(self->picture);

    if (!network && scene &&
        plk_code_spec_equal(&scene->result->problem->code,
                            &plk_session_get_problem(self->session)->code))
        network = shown_delivery(self)->network;
    return network ? plk_network_copy(network) : NULL;
}

static void text_changed(PlkMessageBar *self)
{
    g_autoptr(PlkNetwork) network = self->updating ? NULL : newest_network(self);

    if (network)
        plk_sender_send(self->sender, network, gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static void mend_clicked(PlkMessageBar *self)
{
    g_autoptr(PlkNetwork) network = newest_network(self);

    if (!network)
        return;
    for (size_t link = 0; link < PLK_LINK_COUNT; link++)
        network->states[link] = PLK_LINK_SOUND;
    plk_sender_send(self->sender, network, NULL);
}

static void spot_activated(PlkMessageBar *self, guint spot)
{
    const PlkDelivery *delivery = shown_delivery(self);
    g_autoptr(PlkNetwork) network = newest_network(self);

    if (spot >= PLK_FIRST_CANDIDATE_SPOT) {
        size_t index = spot - PLK_FIRST_CANDIDATE_SPOT;
        if (plk_live_picture_is_current(self->picture) && index < delivery->candidate_count)
            plk_live_picture_select(self->picture, delivery->candidates[index].rref);
        return;
    }
    if (!network)
        return;
    if (spot >= PLK_FIRST_RECEIVER_SPOT) {
        network->receiver = spot - PLK_FIRST_RECEIVER_SPOT;
    } else {
        PlkLinkState *state = &network->states[spot / 2];
        PlkLinkState fault = spot % 2 ? PLK_LINK_CORRUPT : PLK_LINK_CUT;
        *state = *state == fault || *state == PLK_LINK_CUT ? PLK_LINK_SOUND : fault;
    }
    plk_sender_send(self->sender, network, NULL);
}

/* What is typed stays as it is for as long as it reads as the message. */
static void show_message(PlkMessageBar *self, const char *message)
{
    g_autofree char *typed = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)));

    if (!g_ascii_strcasecmp(g_strchomp(typed), message))
        return;
    self->updating = TRUE;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), message);
    self->updating = FALSE;
}

static void show_refusal(PlkMessageBar *self)
{
    const GError *refusal = plk_sender_get_refusal(self->sender);

    gtk_label_set_text(GTK_LABEL(self->refusal), refusal ? refusal->message : "");
    gtk_widget_set_tooltip_text(self->refusal, refusal ? refusal->message : NULL);
    gtk_widget_set_visible(self->refusal, refusal != NULL);
    gtk_widget_set_visible(self->example_button,
                           g_error_matches(refusal, PLK_ERROR, PLK_ERROR_LIMIT));
    plk_entry_set_wrong(self->entry, refusal != NULL);
}

static void scene_shown(PlkMessageBar *self)
{
    const PlkDelivery *delivery = shown_delivery(self);
    gboolean faulty = FALSE;

    for (size_t link = 0; delivery && link < PLK_LINK_COUNT; link++)
        faulty |= delivery->network->states[link] != PLK_LINK_SOUND;
    gtk_widget_set_sensitive(self->mend_button, faulty);
    gtk_widget_set_sensitive(self->entry, delivery != NULL);
    show_refusal(self);
    if (delivery && plk_live_picture_is_current(self->picture) &&
        !plk_sender_is_busy(self->sender) && !plk_sender_get_refusal(self->sender))
        show_message(self, delivery->text);
}

/* An edit refreshes the picture by its result; a fault that the receiver does not see is none. */
static void refresh_unless_edited(PlkMessageBar *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && plk_session_result_is_current(self->session))
        plk_live_picture_refresh(self->picture);
}

static void sending_done(PlkMessageBar *self)
{
    const GError *refusal = plk_sender_get_refusal(self->sender);

    show_refusal(self);
    if (!refusal)
        refresh_unless_edited(self);
    else if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        plk_widget_announce(self->entry, refusal->message);
}

static void plk_message_bar_class_init(PlkMessageBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/channel/message-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkMessageBar, refusal);
    gtk_widget_class_bind_template_child(widget_class, PlkMessageBar, example_button);
    gtk_widget_class_bind_template_child(widget_class, PlkMessageBar, entry);
    gtk_widget_class_bind_template_child(widget_class, PlkMessageBar, mend_button);
    gtk_widget_class_bind_template_callback(widget_class, text_changed);
    gtk_widget_class_bind_template_callback(widget_class, mend_clicked);
}

static void plk_message_bar_init(PlkMessageBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_entry_set_max_length(GTK_ENTRY(self->entry), PLK_MAX_LETTERS + 1);
}

static GtkWidget *message_bar_new(PlkSession *session, GtkWidget *picture)
{
    PlkMessageBar *bar = g_object_new(PLK_TYPE_MESSAGE_BAR, NULL);

    bar->session = session;
    bar->sender = plk_sender_get(session);
    bar->picture = PLK_LIVE_PICTURE(picture);
    g_signal_connect_object(picture, "shown", G_CALLBACK(scene_shown), bar, G_CONNECT_SWAPPED);
    g_signal_connect_object(picture, "spot-activated", G_CALLBACK(spot_activated), bar,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(bar->sender, "done", G_CALLBACK(sending_done), bar, G_CONNECT_SWAPPED);
    g_signal_connect_after(bar, "map", G_CALLBACK(refresh_unless_edited), NULL);
    return GTK_WIDGET(bar);
}

GtkWidget *plk_network_picture_new(PlkSession *session)
{
    GtkWidget *picture = plk_live_picture_new(session, &plk_network_scene);

    plk_live_picture_add_control(PLK_LIVE_PICTURE(picture), message_bar_new(session, picture));
    return picture;
}

GtkWidget *plk_network_page_new(PlkSession *session)
{
    GtkWidget *picture = plk_live_picture_new(session, &plk_network_scene);
    GtkWidget *bar = message_bar_new(session, picture);
    /* Holds a narrow page open, so that the upright picture scrolls instead of shrinking. */
    GtkWidget *strut = g_object_new(ADW_TYPE_BIN, "height-request", UPRIGHT_HEIGHT, NULL);
    GtkWidget *adaptive = plk_adaptive_new(
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, picture, strut, NULL), UPRIGHT_BELOW_EM);
    GtkWidget *scroller = plk_scrolled(adaptive);

    g_object_set(bar, "margin-start", 6, "margin-end", 12, "margin-top", 6, "margin-bottom", 6,
                 NULL);
    gtk_widget_set_hexpand(picture, TRUE);
    gtk_widget_set_vexpand(scroller, TRUE);
    plk_adaptive_show_when(PLK_ADAPTIVE(adaptive), strut, TRUE);
    return plk_box_new(GTK_ORIENTATION_VERTICAL, 0, bar, scroller, NULL);
}
