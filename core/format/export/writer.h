/* What every format is written with. To add one, write its PlkExporter and list it in meson.build.
 */
#pragma once

#include "core/base/script.h"
#include "core/format/export/export.h"
#include "core/system/system.h"

/* After a failure nothing more is written, so a format need not check each step. */
typedef struct {
    const PlkSystems *source;
    const PlkInstance *instance; /* NULL for a system with no code */
    const char *title;           /* the user's texts, or NULL */
    const char *comment;
    const PlkField *field;
    char generator;     /* its letter */
    GPtrArray *systems; /* of PlkSystem: one, or those of the components that are not ruled out */
    gboolean only_equations;
    GString *text;     /* append here */
    size_t next_check; /* the length of the text at which to look at the work again */
    const PlkWork *work;
    GError *error;

    guint64 visits; /* of equations, for the progress */
    guint64 planned_visits;
} PlkWriter;

typedef struct {
    const char *name;
    const char *title; /* marked for translation */
    const char *extension;
    gboolean declares_unknowns; /* under names of its own; else it writes those of the user */
    gboolean only_equations; /* it has no ≠, so a cursor gives an equation for each inequation */
    guint extra_term_bytes;  /* about what a term takes beside its names */
    guint extra_passes;      /* over the equations */
    gboolean (*check_field)(const PlkField *field, GError **error); /* NULL takes any */
    void (*write)(PlkWriter *writer);
} PlkExporter;

#define PLK_EXPORT(name, NAME) extern const PlkExporter plk_##name##_exporter;
#include "core/format/export/export-list.h"
#undef PLK_EXPORT

static inline const PlkSystem *plk_writer_system(const PlkWriter *writer, size_t index)
{
    return g_ptr_array_index(writer->systems, index);
}

/* Whether the systems are those of components, whose numbers must be said. */
gboolean plk_writer_is_union(const PlkWriter *writer);
size_t plk_writer_component(const PlkSystem *system);

/* Those of the system, and after them one for each inequation that has become an equation: f ≠ 0
 * is f·t = 1, which keeps the number of solutions. Over F_2 it is f = 1, and needs none. */
guint64 plk_writer_unknown_count(PlkWriter *writer, const PlkSystem *system);
gboolean plk_writer_is_auxiliary(const PlkSystem *system, PlkUnknown unknown);

/* Whether solutions that differ only in some of the system's own unknowns count once. */
gboolean plk_writer_projects(const PlkSystem *system);

/* FALSE, with the writer's error set, for a system that is not to be written. */
gboolean plk_writer_check_limits(PlkWriter *writer, const PlkExporter *exporter);

/* FALSE after a failure, or once the work is stopped. Cheap enough to ask for every term. */
gboolean plk_writer_proceeds(PlkWriter *writer);

/* Appends a line of terms, broken at spaces so that no program meets a very long one. */
void plk_writer_append_wrapped(PlkWriter *writer, const char *line, const char *indent);

/* The equations that are on, one at a time:
 *     g_auto(PlkCursor) cursor = PLK_CURSOR(writer, system);
 *     while (plk_cursor_next(&cursor)) … cursor.equation … */
typedef struct {
    PlkWriter *writer;
    const PlkSystem *system;
    PlkEquation *equation;
    gboolean starts_kind;
    PlkKind kind;
    guint64 next_index;
    guint64 inequations; /* so far */
} PlkCursor;

#define PLK_CURSOR(writer_, system_) ((PlkCursor){.writer = (writer_), .system = (system_)})

gboolean plk_cursor_next(PlkCursor *cursor);
void plk_cursor_clear(PlkCursor *cursor);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkCursor, plk_cursor_clear)
