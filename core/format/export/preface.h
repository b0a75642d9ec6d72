/* The words around the equations: the user's own, and ours. */
#pragma once

#include "core/format/export/writer.h"
#include "core/space/notation.h"

/* The user's text as short lines of valid UTF-8, with each control character spelt out as
 * "<U+001B>". NULL gives no lines. */
GStrv plk_preface_user_lines(const char *text);

/* Translated lines that say which problem and which system this is. */
GStrv plk_preface_summary(const PlkWriter *writer, PlkScript script);

/* Translated: "5 equations in 6 unknowns", after the component's number for a union. */
char *plk_preface_system(const PlkWriter *writer, const PlkSystem *system);

/* Translated: "Ball (3)", or "Ball (2 of 3)". */
char *plk_preface_kind(const PlkSystem *system, PlkKind kind);

/* The summary, title and comment as line comments that start with `marker`. */
void plk_preface_write(PlkWriter *writer, const char *marker);

/* "b, c" for free unknowns, which count also where no equation holds them; else NULL. */
char *plk_preface_unknowns(const PlkSystem *system, gboolean only_auxiliary, PlkScript script);
extern const char *const plk_preface_unknowns_keys[2]; /* by only_auxiliary */
