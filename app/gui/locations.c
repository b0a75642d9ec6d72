#include "locations.h"

#include "config.h"
#include "gui-config.h"

/* The build tree that holds the folder, or NULL. */
static char *find_build_tree(const char *folder)
{
    g_autofree char *schema = g_build_filename(folder, "app", "gui", "gschemas.compiled", NULL);
    if (g_file_test(schema, G_FILE_TEST_EXISTS))
        return g_strdup(folder);
    g_autofree char *parent = g_path_get_dirname(folder);
    return g_str_equal(parent, folder) ? NULL : find_build_tree(parent);
}

static char *find(const char *in_build_tree, const char *in_prefix)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return g_canonicalize_filename(in_prefix, PLK_PREFIX);
    g_autofree char *folder = g_path_get_dirname(program);

    if (g_str_has_suffix(folder, "/" PLK_BINDIR)) {
        folder[strlen(folder) - strlen(PLK_BINDIR)] = '\0';
        return g_canonicalize_filename(in_prefix, folder);
    }
    g_autofree char *build_tree = find_build_tree(folder);
    return build_tree ? g_canonicalize_filename(in_build_tree, build_tree)
                      : g_canonicalize_filename(in_prefix, PLK_PREFIX);
}

char *plk_find_translations(void)
{
    return find("po", PLK_LOCALEDIR_IN_PREFIX);
}

GSettings *plk_settings_new(void)
{
    g_autofree char *folder = find("app/gui", PLK_PKGDATADIR_IN_PREFIX);
    g_autoptr(GSettingsSchemaSource) own =
        g_settings_schema_source_new_from_directory(folder, NULL, TRUE, NULL);
    GSettingsSchemaSource *source = own ? own : g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, PLK_APPLICATION_ID, TRUE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}
