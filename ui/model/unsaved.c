#include "ui/model/unsaved.h"

struct _PlkUnsaved {
    GObject parent_instance;
    GPtrArray *parts;
};

G_DEFINE_FINAL_TYPE(PlkUnsaved, plk_unsaved, G_TYPE_OBJECT)

static guint changed_signal;

static void part_free(gpointer data)
{
    PlkUnsavedPart *part = data;
    g_free(part->state);
    g_free(part);
}

static PlkUnsavedPart *find_part(PlkUnsaved *self, const char *key)
{
    for (guint i = 0; i < self->parts->len; i++) {
        PlkUnsavedPart *part = self->parts->pdata[i];
        if (g_str_equal(part->kind->key, key))
            return part;
    }
    return NULL;
}

void plk_unsaved_register(PlkUnsaved *self, const PlkUnsavedKind *kind, gpointer owner)
{
    const PlkUnsavedPart part = {kind, owner, NULL};
    g_ptr_array_add(self->parts, g_memdup2(&part, sizeof part));
}

void plk_unsaved_set(PlkUnsaved *self, const PlkUnsavedKind *kind, const char *state)
{
    PlkUnsavedPart *part = find_part(self, kind->key);
    g_return_if_fail(part);
    if (g_strcmp0(part->state, state) == 0)
        return;
    g_autofree char *old = part->state;
    part->state = g_strdup(state);
    g_signal_emit(self, changed_signal, 0);
}

const PlkUnsavedPart *plk_unsaved_get_part(PlkUnsaved *self, size_t index)
{
    for (guint i = 0; i < self->parts->len; i++) {
        const PlkUnsavedPart *part = self->parts->pdata[i];
        if (part->state && index-- == 0)
            return part;
    }
    return NULL;
}

void plk_unsaved_restore(PlkUnsaved *self, const char *key, const char *state)
{
    const PlkUnsavedPart *part = find_part(self, key);
    if (!part)
        return;
    plk_unsaved_set(self, part->kind, state);
    part->kind->restore(part->owner, state);
}

static void plk_unsaved_finalize(GObject *object)
{
    g_ptr_array_unref(PLK_UNSAVED(object)->parts);
    G_OBJECT_CLASS(plk_unsaved_parent_class)->finalize(object);
}

static void plk_unsaved_class_init(PlkUnsavedClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_unsaved_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_UNSAVED, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_unsaved_init(PlkUnsaved *self)
{
    self->parts = g_ptr_array_new_with_free_func(part_free);
}
