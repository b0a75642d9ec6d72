/* The debugger's edits of a problem. Each is one step to undo. */
#pragma once

#include "core/blame/groups.h"
#include "ui/model/session.h"

void plk_choices_toggle_equation(PlkSession *session, const PlkEquationId *equation);

/* Switches all of the group on, unless they all are; then off. A whole kind switches in every
 * component. */
void plk_choices_toggle_group(PlkSession *session, const PlkSystem *system, const PlkGroup *group);

/* Switches off each PlkEquationId of the array. */
void plk_choices_switch_off(PlkSession *session, const GArray *equations);

/* A pinned equation is trusted: it is always assumed. A group is pinned unless all of it is. */
void plk_choices_toggle_pin(PlkSession *session, const PlkEquationId *equation);
void plk_choices_toggle_group_pins(PlkSession *session, const PlkSystem *system,
                                   const PlkGroup *group);
gboolean plk_group_is_pinned(const PlkSystemChoices *choices, const PlkSystem *system,
                             const PlkGroup *group);
void plk_choices_unpin_all(PlkSession *session);

/* The members of PlkSystemChoices with these names. */
typedef enum {
    PLK_CHOICE_UNKNOWNS,
    PLK_CHOICE_AUXILIARY,
    PLK_CHOICE_EXPECT,
} PlkChoiceText;

/* A blank text or NULL unsets it. */
void plk_choices_set_text(PlkSession *session, PlkChoiceText which, const char *text);
void plk_choices_set_projective(PlkSession *session, gboolean projective);

/* The user's system stays. */
void plk_choices_use_code(PlkSession *session, const PlkCodeSpec *code);

/* From the user's system back to Algorithm 1. */
void plk_choices_put_away(PlkSession *session);

void plk_choices_add(PlkSession *session, const char *equation);
void plk_choices_remove_added(PlkSession *session, guint64 index);

/* Single equations that get other numbers by these two are switched on again. */
void plk_choices_set_form(PlkSession *session, PlkForm form);
void plk_choices_set_relations(PlkSession *session, PlkRelations relations);

/* Back to a system whose solutions are the list: all on, none added, and exact relations. */
void plk_choices_restore(PlkSession *session);
