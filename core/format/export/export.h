/* The equation system, written for people and for other programs. */
#pragma once

#include "core/system/systems.h"

/* Limits on one export, over all components of a union. */
#define PLK_MAX_EXPORT_EQUATIONS (1u << 20)
#define PLK_MAX_EXPORT_UNKNOWNS (1u << 20) /* for the formats that declare them */
#define PLK_MAX_EXPORT_TERMS (1u << 23)
#define PLK_MAX_EXPORT_BYTES (1u << 28) /* as estimated from the terms */

/* PLK_EXPORT_TEXT and so on, from the list in meson.build. */
typedef enum {
#define PLK_EXPORT(name, NAME) PLK_EXPORT_##NAME,
#include "core/format/export/export-list.h"
#undef PLK_EXPORT
    PLK_EXPORT_COUNT,
} PlkExportFormat;

/* As on the command line: "macaulay2". */
const char *plk_export_name(PlkExportFormat format);

/* For a menu, translated: "DIMACS with XOR Clauses". */
const char *plk_export_title(PlkExportFormat format);

/* Without the dot. */
const char *plk_export_extension(PlkExportFormat format);

/* Whether the format can express equations over this field; the error says why not. */
gboolean plk_export_check_field(PlkExportFormat format, const PlkField *field, GError **error);

/* The system that instance->problem->system chooses: its form and relations, without the equations
 * that are switched off and with the added ones. The caller frees it. */
char *plk_export_text(const PlkInstance *instance, PlkExportFormat format, const PlkWork *work,
                      GError **error);

/* The same for systems that are already made, also those with no code. */
char *plk_export_systems_text(const PlkSystems *source, PlkExportFormat format, const PlkWork *work,
                              GError **error);
