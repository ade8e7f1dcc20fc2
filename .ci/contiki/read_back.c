/* Prints the cells of each id that it is given, and in a Contiki build what the loader does with them. */

#include <stdio.h>

#include "cells.h"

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
