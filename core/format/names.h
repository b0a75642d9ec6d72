/* Keys and choices as people spell them: in any letter case, with or without separators. */
#pragma once

#include "core/code/problem.h"

/* The index of the name that the text spells, or `count`. */
size_t plk_name_find(const char *text, const char *const *names, size_t count);

/* The name that the text is a slip for, or NULL. */
const char *plk_name_suggest(const char *text, const char *const *names, size_t count);

/* As plk_name_find(); the error lists the names. */
gboolean plk_name_choose(const char *text, const char *const *names, size_t count, size_t *index,
                         GError **error);

gboolean plk_family_parse(const char *text, PlkFamily *family, GError **error);
gboolean plk_kind_parse(const char *text, PlkKind *kind, GError **error);
gboolean plk_relations_parse(const char *text, PlkRelations *relations, GError **error);
gboolean plk_form_parse(const char *text, PlkForm *form, GError **error);
