#include "credits.h"

#include "core/base/error.h"
#include "ui/compat/about.h"

#define PAPER_AUTHORS "A.-L.\u00a0Trautmann, N.\u00a0Silberstein, J.\u00a0Rosenthal"
#define PAPER_TITLE "<i>List Decoding of Lifted Gabidulin Codes via the Plücker Embedding</i>"

void plk_show_credits(GtkWindow *parent)
{
    /* Translators: the title of the paper, then its authors. */
    g_autofree char *comments = g_strdup_printf(
        _("List-decodes lifted Gabidulin codes through the Plücker embedding, and shows every "
          "step.\n\nThe method is from the paper %s by %s. The manual lists where this program "
          "departs from it."),
        PAPER_TITLE, PAPER_AUTHORS);
    /* Translators: the authors of the paper; shown under the program's name. */
    g_autofree char *credit = g_strdup_printf(_("After the paper by %s"), PAPER_AUTHORS);
    plk_show_about(parent, "application-name", g_get_application_name(), "application-icon",
                   PLK_APPLICATION_ID, "version", PLK_VERSION, "developer-name", credit, "comments",
                   comments, "license-type", GTK_LICENSE_GPL_3_0, "translator-credits",
                   /* Translators: say who or what made this translation. */
                   _("translator-credits"), NULL);
}
