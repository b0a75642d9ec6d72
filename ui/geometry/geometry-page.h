/* The Geometry page: the code and the received space in several pictures, one at a time. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_GEOMETRY_PAGE (plk_geometry_page_get_type())
G_DECLARE_FINAL_TYPE(PlkGeometryPage, plk_geometry_page, PLK, GEOMETRY_PAGE, AdwBin)

GtkWidget *plk_geometry_page_new(PlkSession *session);
