/* Prints what a loader asks of TSCH. An address is shown by its first byte, and 255 is the broadcast. */

#include <stdio.h>

#include "contiki.h"
#include "net/mac/tsch/tsch.h"

const linkaddr_t tsch_broadcast_address = { { 255, 255, 255, 255, 255, 255, 255, 255 } };
static struct tsch_slotframe frames[2];
static struct tsch_link last_link;
static int links;

int
tsch_queue_update_time_source(const linkaddr_t *address)
{
  printf("time source %d\n", address->u8[0]);
  return 1;
}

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
  frames[handle].size = size;
  return &frames[handle];
}

struct tsch_link *
tsch_schedule_add_link(struct tsch_slotframe *frame, uint8_t options, enum link_type type,
                       const linkaddr_t *address, uint16_t slot, uint16_t channel, uint8_t replace)
{
  if(slot >= frame->size || ++links > TSCH_SCHEDULE_MAX_LINKS || !replace) {
    return NULL;
  }
  printf("link %d %d %d %d %d %d\n", (int)(frame - frames), slot, channel, options, (int)type, address->u8[0]);
  return &last_link;
}
