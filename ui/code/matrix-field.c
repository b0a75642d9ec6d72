/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/code/matrix-field.h"

#include "core/base/error.h"
#include "ui/compat/files.h"
#include "ui/draw/widgets.h"

/* An item of the drop-down. */
typedef struct {
    const PlkFamilyKey *key;
    const PlkPreset *preset; /* or NULL, for a text */
    char *same_code;         /* the text that gives the last outcome's code, or NULL */
} Way;

struct _PlkMatrixField {
    GtkBox parent_instance;
    PlkDraft *draft;
    GArray *ways;
    gboolean filling;
    gboolean is_users_text;

    GtkWidget *title;
    GtkWidget *way;
    GtkWidget *open;
    GtkWidget *typing;
    GtkWidget *view;
    GtkWidget *hint;
    GtkWidget *packing;
};

G_DEFINE_FINAL_TYPE(PlkMatrixField, plk_matrix_field, GTK_TYPE_BOX)

static guint changed_signal;

static Way *way_at(PlkMatrixField *self, guint index)
{
    return &g_array_index(self->ways, Way, index);
}

static Way *chosen_way(PlkMatrixField *self)
{
    return way_at(self, gtk_drop_down_get_selected(GTK_DROP_DOWN(self->way)));
}

static GtkTextBuffer *buffer_of(PlkMatrixField *self)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->view));
}

static void show_text(PlkMatrixField *self, const char *text)
{
    self->filling = TRUE;
    gtk_text_buffer_set_text(buffer_of(self), text, -1);
    self->filling = FALSE;
    self->is_users_text = FALSE;
}

static void choose_quietly(PlkMatrixField *self, guint index)
{
    self->filling = TRUE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->way), index);
    self->filling = FALSE;
}

static void show_hint(PlkMatrixField *self, gboolean too_long)
{
    const Way *way = chosen_way(self);
    const PlkMatrix *value = *plk_key_matrix(way->key, &self->draft->problem->code);
    g_autofree char *unseen =
        too_long && value
            ? g_strdup_printf(_("Too long to show: their number is %zu. Type, paste or open a file "
                                "to replace them."),
                              value->rows)
            : NULL;

    plk_label_show(self->hint, unseen ? unseen : _(way->key->hint));
    gtk_widget_set_visible(self->typing, !way->preset);
}

/* With NULL, the problem's value stands again. */
static void set_typed(PlkMatrixField *self, const char *text)
{
    for (guint i = 0; i < self->ways->len; i++)
        plk_draft_set_typed(self->draft, way_at(self, i)->key, 0, NULL);
    plk_draft_set_typed(self->draft, chosen_way(self)->key, 0, text);
}

void plk_matrix_field_fill(PlkMatrixField *self)
{
    const PlkCodeSpec *spec = &self->draft->problem->code;
    const PlkFamilyKey *key = way_at(self, 0)->key;
    gboolean applies = plk_family_has_key(spec->family, key);

    gtk_widget_set_visible(GTK_WIDGET(self), applies);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->packing), self->draft->answers.packing);
    if (!applies || plk_draft_get_typed(self->draft, chosen_way(self)->key, 0) ||
        (self->draft->path && self->draft->path_key->place == key->place))
        return;

    const PlkPreset *preset = plk_key_preset(key, spec);
    g_autofree char *text = preset ? g_strdup("") : plk_key_text(key, spec);
    choose_quietly(self, preset ? (guint)(preset - key->presets) + 1 : 0);
    show_text(self, text ? text : "");
    show_hint(self, !text);
}

void plk_matrix_field_set_outcome(PlkMatrixField *self, const PlkOutcome *outcome)
{
    for (guint i = 0; i < self->ways->len; i++) {
        Way *way = way_at(self, i);
        g_free(way->same_code);
        way->same_code =
            outcome ? g_strdup(g_hash_table_lookup(outcome->same_code, way->key)) : NULL;
    }

    /* A preset is a start for typing: what it came to is there when the text is chosen. */
    if (outcome && chosen_way(self)->preset && gtk_widget_get_visible(GTK_WIDGET(self)))
        way_at(self, 0)->same_code = plk_key_text(way_at(self, 0)->key, &outcome->code->spec);
}

void plk_matrix_field_offer_same_code(PlkMatrixField *self)
{
    const Way *way = chosen_way(self);

    if (self->is_users_text || !way->key->describe)
        return;
    show_text(self, way->same_code ? way->same_code : "");
    set_typed(self, way->same_code ? way->same_code : "");
    show_hint(self, FALSE);
}

static void take_text(PlkMatrixField *self)
{
    g_autofree char *text = NULL;

    g_object_get(buffer_of(self), "text", &text, NULL);
    set_typed(self, chosen_way(self)->preset ? chosen_way(self)->preset->name : text);
    show_hint(self, FALSE);
    g_signal_emit(self, changed_signal, 0);
}

/* What was settled about one text says nothing of the next. */
static void expect_whole_text(PlkMatrixField *self)
{
    self->draft->text_is_whole = TRUE;
    self->draft->answers.header = PLK_HEADER_OPEN;
}

static void on_inserting(PlkMatrixField *self, GtkTextIter *place, const char *text, int length)
{
    if (self->filling)
        return;
    self->draft->text_is_whole = FALSE;
    if (length > 1 && memchr(text, '\n', (size_t)length))
        expect_whole_text(self);
}

static void on_deleting(PlkMatrixField *self)
{
    if (!self->filling)
        self->draft->text_is_whole = FALSE;
}

static void on_text_changed(PlkMatrixField *self)
{
    if (self->filling)
        return;
    self->is_users_text = TRUE;
    take_text(self);
}

static void on_way_chosen(PlkMatrixField *self)
{
    const Way *way = chosen_way(self);

    if (self->filling)
        return;
    /* The user's own text stays: it may have been pasted before its form was chosen. A key that may
     * be left out starts empty, since that is how to say so. */
    if (!self->is_users_text && !way->preset && way->same_code &&
        (way->key->required || way->key->convert))
        show_text(self, way->same_code);
    take_text(self);
}

static void on_packing_chosen(PlkMatrixField *self)
{
    self->draft->answers.packing = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->packing));
    g_signal_emit(self, changed_signal, 0);
}

static void on_file_chosen(GFile *file, gpointer data)
{
    g_autoptr(PlkMatrixField) self = data;

    if (!file || !g_file_peek_path(file) || !gtk_widget_get_root(GTK_WIDGET(self)))
        return;
    if (chosen_way(self)->preset)
        choose_quietly(self, 0);
    show_text(self, "");
    set_typed(self, NULL);
    show_hint(self, FALSE);
    expect_whole_text(self);
    g_free(self->draft->path);
    self->draft->path = g_file_get_path(file);
    self->draft->path_key = chosen_way(self)->key;
    g_signal_emit(self, changed_signal, 0);
}

static void on_open(PlkMatrixField *self)
{
    PlkFileType any = {_("All files"), NULL};

    plk_choose_file_to_open(GTK_WIDGET(self), _("Open a File"), &any, 1, on_file_chosen,
                            g_object_ref(self));
}

static void add_way(PlkMatrixField *self, GtkStringList *items, Way way, const char *title)
{
    g_array_append_val(self->ways, way);
    gtk_string_list_append(items, title);
}

GtkWidget *plk_matrix_field_new(const PlkFamilyKey *key, PlkDraft *draft)
{
    PlkMatrixField *self = g_object_new(PLK_TYPE_MATRIX_FIELD, NULL);
    g_autoptr(GtkStringList) items = gtk_string_list_new(NULL);
    /* Translators: %s is the name of a setting, such as "Words". */
    g_autofree char *open = g_strdup_printf(_("%s: Open a File…"), _(key->title));
    g_autofree char *given_by = g_strdup_printf(_("%s: given by"), _(key->title));

    self->draft = draft;
    add_way(self, items, (Way){.key = key},
            !key->presets   ? _(key->title)
            : key->required ? _("Typed, or from a file")
                            : _("None, or typed"));
    for (const PlkPreset *preset = key->presets; preset && preset->name; preset++)
        add_way(self, items, (Way){.key = key, .preset = preset}, _(preset->title));
    for (const PlkFamilyKey *const *other = plk_family_keys(plk_key_family(key)); *other; other++)
        if ((*other)->convert && (*other)->place == key->place)
            add_way(self, items, (Way){.key = *other}, _((*other)->title));

    gboolean has_ways = self->ways->len > 1;
    gtk_drop_down_set_model(GTK_DROP_DOWN(self->way), G_LIST_MODEL(items));
    gtk_label_set_text(GTK_LABEL(self->title), _(key->title));
    gtk_widget_set_visible(self->title, key->presets || !has_ways);
    gtk_widget_set_hexpand(self->title, !has_ways);
    gtk_widget_set_visible(self->way, has_ways);
    gtk_widget_set_visible(self->packing, key->gives_sizes);
    plk_set_accessible_name(self->packing, _("How rows are written"));
    plk_set_accessible_name(self->view, key->presets || !has_ways ? _(key->title) : _("Matrix"));
    plk_set_accessible_name(self->way, key->presets ? given_by : _("Given by"));
    plk_named(self->open, open);
    g_signal_connect_swapped(self->way, "notify::selected", G_CALLBACK(on_way_chosen), self);
    g_signal_connect_object(buffer_of(self), "insert-text", G_CALLBACK(on_inserting), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer_of(self), "delete-range", G_CALLBACK(on_deleting), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer_of(self), "changed", G_CALLBACK(on_text_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void way_clear(gpointer way)
{
    g_free(((Way *)way)->same_code);
}

static void field_finalize(GObject *object)
{
    g_array_unref(PLK_MATRIX_FIELD(object)->ways);
    G_OBJECT_CLASS(plk_matrix_field_parent_class)->finalize(object);
}

static void plk_matrix_field_class_init(PlkMatrixFieldClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = field_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/code/matrix-field.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, title);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, way);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, open);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, typing);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, view);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, hint);
    gtk_widget_class_bind_template_child(widget_class, PlkMatrixField, packing);
    gtk_widget_class_bind_template_callback(widget_class, on_open);
    gtk_widget_class_bind_template_callback(widget_class, on_packing_chosen);
    changed_signal = g_signal_new("changed", PLK_TYPE_MATRIX_FIELD, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void plk_matrix_field_init(PlkMatrixField *self)
{
    self->ways = g_array_new(FALSE, TRUE, sizeof(Way));
    g_array_set_clear_func(self->ways, way_clear);
    gtk_widget_init_template(GTK_WIDGET(self));
}
