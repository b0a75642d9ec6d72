#include "ui/export/picture.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#include "core/base/error.h"
#include "ui/export/bytes.h"
#include "ui/model/export-file.h"

#define PRINT_EM 14.0
#define MARGIN 12.0

/* A PNG has this many pixels per unit, or fewer where a side would pass the limit. */
#define PNG_SCALE 2.0
#define PNG_MAX_SIDE 8192.0

static const struct {
    const char *name;
    const char *menu_label;
    const char *suffix;
} formats[PLK_PICTURE_FORMAT_COUNT] = {
    {N_("SVG picture"), N_("Save as _SVG…"), "svg"},
    {N_("PDF document"), N_("Save as _PDF…"), "pdf"},
    {N_("PNG picture"), N_("Save as PN_G…"), "png"},
};

cairo_surface_t *plk_picture_record(GtkWidget *picture, PlkPictureFunc draw, PlkSize *size)
{
    cairo_surface_t *recording = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(recording);
    g_autoptr(PlkPen) pen = plk_pen_new(plk_palette_get(PLK_THEME_PRINT), PRINT_EM);

    *size = draw(picture, pen, cr);
    cairo_destroy(cr);
    if (size->width > 0 && size->height > 0)
        return recording;
    cairo_surface_destroy(recording);
    return NULL;
}

GBytes *plk_picture_render(cairo_surface_t *recording, PlkSize size, PlkPictureFormat format,
                           GError **error)
{
    double width = ceil(size.width + 2 * MARGIN);
    double height = ceil(size.height + 2 * MARGIN);
    double scale = 1;
    GByteArray *file = g_byte_array_new();
    cairo_surface_t *surface;

    if (format == PLK_PICTURE_SVG) {
        surface = cairo_svg_surface_create_for_stream(plk_bytes_append, file, width, height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    } else if (format == PLK_PICTURE_PDF) {
        surface = cairo_pdf_surface_create_for_stream(plk_bytes_append, file, width, height);
    } else {
        scale = MIN(PNG_SCALE, PNG_MAX_SIDE / MAX(width, height));
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(width * scale),
                                             (int)ceil(height * scale));
    }

    cairo_t *cr = cairo_create(surface);
    gdk_cairo_set_source_rgba(cr, &plk_palette_get(PLK_THEME_PRINT)->background);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, recording, MARGIN, MARGIN);
    cairo_paint(cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);

    if (format == PLK_PICTURE_PNG && status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, plk_bytes_append, file);
    return plk_bytes_finish(surface, status, file, error);
}

typedef struct {
    cairo_surface_t *recording;
    PlkSize size;
    PlkPictureFormat format;
} Rendering;

static gpointer rendering_run(gpointer input, const PlkWork *work, GError **error)
{
    const Rendering *rendering = input;

    return plk_picture_render(rendering->recording, rendering->size, rendering->format, error);
}

static void rendering_free(gpointer input)
{
    Rendering *rendering = input;

    cairo_surface_destroy(rendering->recording);
    g_free(rendering);
}

/* The button lives beside the picture, in a page that keeps the session alive. */
typedef struct {
    PlkSession *session;
    GtkWidget *picture;
    PlkPictureFunc draw;
    char file_stem[64];
} Source;

static void save_activated(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const Source *source = data;
    Rendering rendering = {.format = g_variant_get_uint32(parameter)};

    if (rendering.format >= PLK_PICTURE_FORMAT_COUNT)
        return;
    if (plk_session_result_is_current(source->session))
        rendering.recording = plk_picture_record(source->picture, source->draw, &rendering.size);
    if (!rendering.recording) {
        plk_session_toast(source->session, "%s", _("There is no picture to save yet"));
        return;
    }

    PlkFileType type = {_(formats[rendering.format].name), formats[rendering.format].suffix};
    g_autofree char *name = g_strconcat(source->file_stem, ".", type.suffixes, NULL);
    plk_export_file(source->session, source->picture, &type, name, rendering_run,
                    g_memdup2(&rendering, sizeof rendering), rendering_free);
}

GtkWidget *plk_picture_button_new(PlkSession *session, GtkWidget *picture, PlkPictureFunc draw,
                                  const char *accessible_name, const char *file_stem)
{
    static const GActionEntry entry = {.name = "save", save_activated, "u"};
    GtkWidget *button = gtk_menu_button_new();
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_autoptr(GMenu) menu = g_menu_new();
    Source *source = g_new(Source, 1);

    *source = (Source){.session = session, .picture = picture, .draw = draw};
    g_strlcpy(source->file_stem, file_stem, sizeof source->file_stem);
    g_object_set_data_full(G_OBJECT(actions), "source", source, g_free);
    g_action_map_add_action_entries(G_ACTION_MAP(actions), &entry, 1, source);
    gtk_widget_insert_action_group(button, "picture", G_ACTION_GROUP(actions));

    for (guint32 format = 0; format < PLK_PICTURE_FORMAT_COUNT; format++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(_(formats[format].menu_label), NULL);
        g_menu_item_set_action_and_target(item, "picture.save", "u", format);
        g_menu_append_item(menu, item);
    }

    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(button), G_MENU_MODEL(menu));
    gtk_menu_button_set_icon_name(GTK_MENU_BUTTON(button), "document-save-symbolic");
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gtk_widget_set_tooltip_text(button, accessible_name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   accessible_name, -1);
    return button;
}
