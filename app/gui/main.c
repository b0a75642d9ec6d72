#include <locale.h>

#include "application.h"
#include "core/base/error.h"
#include "locations.h"

int main(int argc, char **argv)
{
    (void)setlocale(LC_ALL, "");
    g_autofree char *translations = plk_find_translations();
    bindtextdomain(GETTEXT_PACKAGE, translations);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    g_autoptr(GApplication) application = plk_application_new();
    return g_application_run(application, argc, argv);
}
