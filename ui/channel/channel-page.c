#include "ui/channel/channel-page.h"

#include "core/base/error.h"
#include "ui/channel/network-picture.h"
#include "ui/channel/trials.h"
#include "ui/geometry/gallery.h"

GtkWidget *plk_channel_page_new(PlkSession *session)
{
    PlkGallery *gallery = plk_gallery_new();

    plk_gallery_add(gallery, plk_network_page_new(session), _("Network"));
    plk_gallery_add(gallery, plk_trials_new(session), _("Trials"));
    return GTK_WIDGET(gallery);
}
