/* Prints one node's part of a plan, and in a Contiki build what the loader does with it. */

#include <stdio.h>

#include "plan.h"

int
main(void)
{
  const char *const ids[] = { SINRCOLOR_ID, SINRCOLOR_PARENT, SINRCOLOR_TIME_SOURCE };
  int at;
  for(at = 0; at < 3; at++) {
    printf("%s\n", ids[at] == NULL ? "None" : ids[at]);
  }
  printf("%d cells in %d\n", SINRCOLOR_CELL_COUNT, (int)(sizeof sinrcolor_cells / sizeof sinrcolor_cells[0]));
#ifdef CONTIKI
  {
    const linkaddr_t parent = { { 1 } };
    const linkaddr_t time_source = { { 2 } };
    if(!sinrcolor_load(ids[1] == NULL ? NULL : &parent, ids[2] == NULL ? NULL : &time_source)) {
      return 2;
    }
  }
#endif
  return 0;
}
