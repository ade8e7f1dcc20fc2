/* Each node's cells in a TDMA frame. Made by `sinrcolor schedule --cells`.
 *
 * The tables are plain C. In a Contiki-NG build, sinrcolor_load() installs a node's cells:
 *
 *   #include "cells.h"
 *   ...
 *   if(!sinrcolor_load(sinrcolor_find("17"))) {
 *     LOG_ERR("no schedule\n");
 *   }
 */
#ifndef SINRCOLOR_CELLS_H
#define SINRCOLOR_CELLS_H

#include <stdint.h>
#include <string.h>

#define SINRCOLOR_FORMAT 1

enum { SINRCOLOR_TX, SINRCOLOR_RX };

struct sinrcolor_cell {
  uint16_t slot;
  uint8_t channel; /* a channel offset */
  uint8_t kind;
  uint32_t sender; /* its place in sinrcolor_nodes: the neighbor for RX, the node itself for TX */
};

struct sinrcolor_node {
  const char *id; /* UTF-8 */
  uint16_t cell_count;
  const struct sinrcolor_cell *cells;
};

/* TABLES */

/* COMMON */

/* The node with this id, or NULL. */
static inline const struct sinrcolor_node *
sinrcolor_find(const char *id)
{
  uint32_t at;
  for(at = 0; at < SINRCOLOR_NODE_COUNT; at++) {
    if(strcmp(sinrcolor_nodes[at].id, id) == 0) {
      return &sinrcolor_nodes[at];
    }
  }
  return NULL;
}

/* The length to run the frame at, over a hopping sequence of `hops` channels. It adds a slot for
 * beacons, and idle slots until it shares no factor with `hops`, so that each cell visits them all. */
static inline uint16_t
sinrcolor_slotframe_size(uint16_t hops)
{
  uint16_t size = SINRCOLOR_SLOTFRAME + 1;
  while(!sinrcolor_visits_all(size, hops)) {
    size++;
  }
  return size;
}

#ifdef CONTIKI
/* Replaces the TSCH schedule with the node's cells and a shared cell for beacons. Returns 0 if the
 * node is NULL, the hopping sequence repeats a channel too soon, or TSCH refuses. */
static inline int
sinrcolor_load(const struct sinrcolor_node *node)
{
  const uint8_t shared = LINK_OPTION_TX | LINK_OPTION_RX | LINK_OPTION_SHARED | LINK_OPTION_TIME_KEEPING;
  struct tsch_slotframe *frame;
  uint16_t at;
  if(node == NULL || !sinrcolor_offsets_differ()) {
    return 0;
  }
  tsch_schedule_remove_all_slotframes();
  frame = tsch_schedule_add_slotframe(0, sinrcolor_slotframe_size(SINRCOLOR_HOPS));
  if(frame == NULL) {
    return 0;
  }
  for(at = 0; at < node->cell_count; at++) {
    const struct sinrcolor_cell *cell = &node->cells[at];
    if(!tsch_schedule_add_link(frame, cell->kind == SINRCOLOR_TX ? LINK_OPTION_TX : LINK_OPTION_RX,
                               LINK_TYPE_NORMAL, &tsch_broadcast_address, cell->slot, cell->channel, 1)) {
      return 0;
    }
  }
  return tsch_schedule_add_link(frame, shared, LINK_TYPE_ADVERTISING_ONLY, &tsch_broadcast_address,
                                SINRCOLOR_SLOTFRAME, 0, 1) != NULL;
}
#endif /* CONTIKI */

#endif /* SINRCOLOR_CELLS_H */
