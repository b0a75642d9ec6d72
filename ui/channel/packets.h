/* One run of the channel as packets: those sent, those in the network, and those that arrived. */
#pragma once

#include "core/code/channel.h"
#include "ui/draw/canvas.h"

/* Borrows all it points to. */
typedef struct {
    const PlkTransmission *transmission;
    const PlkField *field;
    PlkNotation notation;
    size_t spot; /* the packet that is pointed at; those that it is made of stand out too */
} PlkPacketsScene;

void plk_packets_draw(const PlkPacketsScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                      PlkSpots *spots);

/* Of the scene's spot; NULL if that is no packet. The caller frees it. */
char *plk_packets_describe(const PlkPacketsScene *scene);
