/* What the scripts for computer algebra systems have in common. */
#pragma once

#include "core/format/export/writer.h"

/* Up to this q the field equations x^q = x join the system from the start. Beyond it their degree
 * would swamp a Gröbner basis, so the script first finds the basis without them. Where that has
 * finitely many zeros, it gets x^q by repeated squaring modulo the basis. */
#define PLK_SCRIPT_SMALL_FIELD 16

/* A ring needs a variable, so a system with no unknown gets this one, with the equation z = 0. */
#define PLK_SCRIPT_SPARE "z"

typedef struct {
    const char *comment;    /* starts a line comment */
    const char *index_open; /* from n = 10, around and between the indices: x_1_10, x_(1,10) */
    const char *index_comma;
    const char *index_close;
    const char *suffix; /* ends each name; may be NULL */
    gboolean compact;   /* no spaces, brackets or minus signs */
} PlkScriptSyntax;

void plk_script_append_unknown(GString *text, const PlkScriptSyntax *dialect,
                               const PlkSystem *system, PlkUnknown unknown);

void plk_script_append_sum(GString *text, const PlkScriptSyntax *dialect, const PlkSystem *system,
                           const PlkPolynomial *polynomial);

/* The names of the auxiliary unknowns, or of all the others. The caller frees them. */
char *plk_script_names(PlkWriter *writer, const PlkScriptSyntax *dialect, const PlkSystem *system,
                       gboolean auxiliary, const char *separator);

/* The modulus of a field that is not prime, in the variable a. */
void plk_script_write_modulus(PlkWriter *writer);

/* "x12, x13, …", with each name between two quotes. */
void plk_script_write_unknowns(PlkWriter *writer, const PlkScriptSyntax *dialect,
                               const PlkSystem *system, const char *quote);

/* A comment with the size of the system, after an empty line. */
void plk_script_write_heading(PlkWriter *writer, const PlkScriptSyntax *dialect,
                              const PlkSystem *system);

/* The left sides, parted by commas and never none, with a comment before each kind. */
void plk_script_write_equations(PlkWriter *writer, const PlkScriptSyntax *dialect,
                                const PlkSystem *system);
