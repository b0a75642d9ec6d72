/* The debugger's edits of a problem. Each is one step to undo. */
#pragma once

#include "ui/model/session.h"

void plk_choices_toggle_equation(PlkSession *session, const PlkEquationId *equation);

/* Switches all of the kind on, unless they all are; then off. */
void plk_choices_toggle_kind(PlkSession *session, PlkKind kind);

/* Switches off each PlkEquationId of the array. */
void plk_choices_switch_off(PlkSession *session, const GArray *equations);

/* A pinned equation is trusted: Needed always assumes it. A kind is pinned unless all of it is. */
void plk_choices_toggle_pin(PlkSession *session, const PlkEquationId *equation);
void plk_choices_toggle_kind_pins(PlkSession *session, const PlkSystem *system, PlkKind kind);
void plk_choices_unpin_all(PlkSession *session);

/* How the names of the user's system are read: a naming, or a list of all names. */
void plk_choices_set_unknowns(PlkSession *session, const char *unknowns);

/* From the user's system back to Algorithm 1. */
void plk_choices_put_away(PlkSession *session);

void plk_choices_add(PlkSession *session, const char *equation);
void plk_choices_remove_added(PlkSession *session, guint64 index);

/* Single equations that get other numbers by these two are switched on again. */
void plk_choices_set_form(PlkSession *session, PlkForm form);
void plk_choices_set_relations(PlkSession *session, PlkRelations relations);

/* Back to a system whose solutions are the list: all on, none added, and exact relations. */
void plk_choices_restore(PlkSession *session);
