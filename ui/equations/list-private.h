/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For the list's own files. */
#pragma once

#include "ui/equations/equation-list.h"
#include "ui/equations/row-painter.h"

struct _PlkEquationList {
    PlkSheet parent_instance;
    PlkDebugger *debugger;
    PlkJobSlot *slot;
    PlkEquationRows *wanted; /* the last order, or NULL */
    PlkEquationRows *shown;  /* or NULL */
    guint grace_timer;
    PlkFlash flash;
    guint64 widest_number;
};

/* The judgement whose words are the columns; NULL where it is a plain list. */
const PlkJudgement *plk_equation_list_grid(PlkEquationList *self);

/* Keys, clicks and tooltips. */
void plk_equation_list_class_init_input(PlkEquationListClass *klass);
