#include "ui/model/style.h"

#include <adwaita.h>

#include "ui/compat/widget.h"

static GtkCssProvider *provider;
static gboolean high_contrast_forced;

static void append_sheets(GString *css, const char *name)
{
    g_auto(GStrv) folders = g_resources_enumerate_children("/plk/", 0, NULL);
    for (char **folder = folders; folder && *folder; folder++) {
        g_autofree char *path = g_strconcat("/plk/", *folder, name, NULL);
        g_autoptr(GBytes) sheet = g_resources_lookup_data(path, 0, NULL);
        if (sheet)
            g_string_append(css, g_bytes_get_data(sheet, NULL));
    }
}

static void reload(void)
{
    g_autoptr(GString) css = g_string_new(NULL);
    append_sheets(css, "style.css");
    if (adw_style_manager_get_dark(adw_style_manager_get_default()))
        append_sheets(css, "style-dark.css");
    if (plk_style_is_high_contrast())
        append_sheets(css, "style-hc.css");
    plk_css_provider_load(provider, css->str);
}

void plk_style_load(void)
{
    provider = gtk_css_provider_new();
    AdwStyleManager *style = adw_style_manager_get_default();
    g_signal_connect(style, "notify::dark", reload, NULL);
    g_signal_connect(style, "notify::high-contrast", reload, NULL);
    reload();
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

void plk_style_force_high_contrast(gboolean forced)
{
    if (high_contrast_forced == forced)
        return;
    high_contrast_forced = forced;
    if (provider)
        reload();
}

gboolean plk_style_is_high_contrast(void)
{
    return high_contrast_forced ||
           adw_style_manager_get_high_contrast(adw_style_manager_get_default());
}
