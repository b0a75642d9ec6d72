/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/shelf.h"

#include "ui/lesson/examples.h"
#include "ui/lesson/pictures.h"

/* Each may take steps from those before it. */
static const char *const names[] = {"lesson", "debugging", "long-lists", NULL};

static PlkLecture *lectures[G_N_ELEMENTS(names)];
static GRecMutex lock;

const char *const *plk_shelf_names(void)
{
    return names;
}

static const PlkLecture *lecture_at(size_t index)
{
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&lock);

    if (!lectures[index]) {
        g_autofree char *path = g_strdup_printf("/plk/lectures/%s.md", names[index]);
        g_autoptr(GBytes) file = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
        const char *english = g_bytes_get_data(file, NULL);
        g_autofree char *text = plk_lecture_translate(english);
        g_autoptr(GError) error = NULL;

        lectures[index] =
            plk_lecture_read(text, strlen(text), NULL, &plk_lecture_library, NULL, &error);
        if (error) {
            g_warning("The translation of %s is faulty. %s", path, error->message);
            lectures[index] =
                plk_lecture_read(english, strlen(english), NULL, &plk_lecture_library, NULL, NULL);
        }
    }
    return lectures[index];
}

const PlkLecture *plk_shelf_lecture(const char *name)
{
    for (size_t i = 0; names[i]; i++)
        if (g_str_equal(names[i], name))
            return lecture_at(i);
    return NULL;
}

static const PlkLectureStep *find_step(const char *name)
{
    for (size_t i = 0; names[i]; i++) {
        const PlkLecture *lecture = lecture_at(i);
        for (guint j = 0; j < lecture->steps->len; j++)
            if (!g_strcmp0(plk_lecture_step(lecture, j)->name, name))
                return plk_lecture_step(lecture, j);
    }
    return NULL;
}

const PlkLectureLibrary plk_lecture_library = {plk_picture_names, plk_pane_names, find_step,
                                               plk_example_load, plk_image_load};
