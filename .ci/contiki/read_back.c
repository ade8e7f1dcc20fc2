/* Prints the cells of each id that it is given, and in a Contiki build what the loader does with them. */

#include <stdio.h>

#include "cells.h"

#ifdef CONTIKI
const linkaddr_t tsch_broadcast_address = { { 255, 255, 255, 255, 255, 255, 255, 255 } };
static struct tsch_slotframe only_frame;
static struct tsch_link last_link;
static int links;

int
tsch_schedule_remove_all_slotframes(void)
{
  links = 0;
  return 1;
}

struct tsch_slotframe *
tsch_schedule_add_slotframe(uint16_t handle, uint16_t size)
{
  printf("slotframe %d %d\n", handle, size);
  only_frame.size = size;
  return &only_frame;
}

struct tsch_link *
tsch_schedule_add_link(struct tsch_slotframe *frame, uint8_t options, enum link_type type,
                       const linkaddr_t *address, uint16_t slot, uint16_t channel, uint8_t replace)
{
  if(slot >= frame->size || ++links > TSCH_SCHEDULE_MAX_LINKS || address != &tsch_broadcast_address || !replace) {
    return NULL;
  }
  printf("link %d %d %d %d\n", slot, channel, options, (int)type);
  return &last_link;
}
#endif

int
main(int argc, char **argv)
{
  int at, cell;
  for(at = 1; at < argc; at++) {
    const struct sinrcolor_node *node = sinrcolor_find(argv[at]);
    if(node == NULL) {
      return 1;
    }
    for(cell = 0; cell < node->cell_count; cell++) {
      const struct sinrcolor_cell *it = &node->cells[cell];
      printf("cell %d %d %s %s\n", it->slot, it->channel, it->kind == SINRCOLOR_TX ? "tx" : "rx",
             sinrcolor_nodes[it->sender].id);
    }
#ifdef CONTIKI
    if(!sinrcolor_load(node)) {
      return 2;
    }
#endif
  }
  return 0;
}
