/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include <string.h>

#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/practice/gradebook.h"

static gboolean add_sheets(const Request *request, PlkGradebook *book, GError **error)
{
    const GPtrArray *files = request->arguments.files;
    PlkWork work = plk_work_quiet(&request->work);
    for (guint i = 1; i < files->len; i++) {
        const char *file = files->pdata[i];
        g_autofree char *place = g_strdup_printf("%u", i);
        if (!(request->has_texts
                  ? plk_gradebook_add(book, place, file, strlen(file), &work, error)
                  : plk_gradebook_add_path(book, file, request->arguments.file, &work, error)))
            return FALSE;
    }
    return book->sheets->len ||
           plk_fail(error, PLK_ERROR_INVALID, _("There are no sheets to mark there."));
}

/* Output for programs mostly goes to a file, where nobody would see what needs a look. */
static void tell_notes(const PlkGradebook *book)
{
    for (guint i = 0; i < book->sheets->len; i++) {
        const PlkSheet *sheet = book->sheets->pdata[i];
        g_autofree char *file = plk_one_line(sheet->file);
        g_autofree char *note = plk_one_line(sheet->note->str);
        g_autofree char *line = g_strdup_printf("%s: %s\n", file, note);
        if (*note)
            output_aside(line);
    }
}

gboolean command_mark(const Request *request, GError **error)
{
    const char *own = request->arguments.file;
    if (request->arguments.files->len < 2)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Give your own copy of the assignment, and then the students’ sheets or "
                          "their folder."));
    g_autoptr(PlkGradebook) book = request->has_texts
                                       ? plk_gradebook_new(own, strlen(own), &request->work, error)
                                       : plk_gradebook_load(own, &request->work, error);
    if (!book || !add_sheets(request, book, error))
        return FALSE;
    PlkMarksFormat format = request->json  ? PLK_MARKS_JSON
                            : request->csv ? PLK_MARKS_CSV
                                           : PLK_MARKS_TEXT;
    g_autofree char *text = plk_gradebook_write(book, format);
    output_text(text);
    if (format != PLK_MARKS_TEXT)
        tell_notes(book);
    return TRUE;
}
