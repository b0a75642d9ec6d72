/* What a "changed" signal is about. */
#pragma once

typedef enum {
    PLK_CHANGE_PROBLEM = 1 << 0,  /* at once, within the edit */
    PLK_CHANGE_RESULT = 1 << 1,   /* another result is the one to show */
    PLK_CHANGE_PROGRESS = 1 << 2, /* of the running job */
    PLK_CHANGE_ENGINE = 1 << 3,
    PLK_CHANGE_HISTORY = 1 << 4, /* can undo, can redo, modified */

    PLK_CHANGE_COORDINATE = 1 << 5,
    PLK_CHANGE_CODEWORD = 1 << 6,
    PLK_CHANGE_EQUATION = 1 << 7,
    PLK_CHANGE_PART = 1 << 8,
    PLK_CHANGE_PROBE = 1 << 9,
    PLK_CHANGE_SELECTION = PLK_CHANGE_COORDINATE | PLK_CHANGE_CODEWORD | PLK_CHANGE_EQUATION |
                           PLK_CHANGE_PART | PLK_CHANGE_PROBE,

    PLK_CHANGE_NOTATION = 1 << 10,
    PLK_CHANGE_SCALE = 1 << 11, /* zoom, or presenting */
    PLK_CHANGE_VIEW = PLK_CHANGE_NOTATION | PLK_CHANGE_SCALE,

    PLK_CHANGE_FOLLOWED = 1 << 12, /* the state of the file that the user's system comes from */
} PlkChange;
