#include "recent.h"

#include "core/base/error.h"

#define MENU_LENGTH 10
#define LABEL_LENGTH 60

void plk_recent_add(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    char mime_type[] = "application/x-plucker";
    char name[] = PLK_APPLICATION_ID;
    char command[] = GETTEXT_PACKAGE " %u";
    GtkRecentData data = {.mime_type = mime_type, .app_name = name, .app_exec = command};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void plk_recent_forget(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    gtk_recent_manager_remove_item(gtk_recent_manager_get_default(), uri, NULL);
}

static int compare_newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void append_file(GMenu *menu, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    g_autofree char *basename = g_file_get_basename(file);
    g_autofree char *name = g_filename_display_name(basename);
    g_autoptr(GString) label = g_string_new(name);
    if (g_utf8_strlen(name, -1) > LABEL_LENGTH) {
        g_string_truncate(label, g_utf8_offset_to_pointer(name, LABEL_LENGTH) - name);
        g_string_append(label, "…");
    }
    g_string_replace(label, "_", "__", 0); /* not a mnemonic */
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-recent", "s", uri);
    g_menu_append_item(menu, item);
}

void plk_recent_fill_menu(GMenu *menu)
{
    g_menu_remove_all(menu);
    GList *items = gtk_recent_manager_get_items(gtk_recent_manager_get_default());
    items = g_list_sort(items, compare_newest_first);
    int count = 0;
    for (GList *item = items; item && count < MENU_LENGTH; item = item->next) {
        if (gtk_recent_info_has_application(item->data, PLK_APPLICATION_ID)) {
            append_file(menu, gtk_recent_info_get_uri(item->data));
            count++;
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    /* An item whose action does not exist is greyed out. */
    if (!count)
        g_menu_append(menu, _("No Recent Files"), "win.none");
}
