/* One node's part of a collection plan. Made by `sinrcolor collect --cells`.
 *
 * Build each node with the macro above its table below, such as -DSINRCOLOR_NODE_17. Only that
 * table is compiled. It is plain C, and in a Contiki-NG build sinrcolor_load() installs it:
 *
 *   #define TSCH_CALLBACK_JOINING_NETWORK joined     (in project-conf.h)
 *
 *   void joined(void) {
 *     if(!sinrcolor_load(address_of(SINRCOLOR_PARENT), address_of(SINRCOLOR_TIME_SOURCE))) {
 *       LOG_ERR("no schedule\n");
 *     }
 *   }
 *
 * address_of() is yours: it gives the link-layer address of an id, and NULL for NULL. A node whose
 * SINRCOLOR_TIME_SOURCE is NULL calls tsch_set_coordinator(1) and joined() at its start.
 *
 * Each node queues SINRCOLOR_PACKETS packets for its parent some slots before each slotframe starts,
 * and passes on every packet that it receives, unless that is empty.
 */
#ifndef SINRCOLOR_PLAN_H
#define SINRCOLOR_PLAN_H

#include <stddef.h>
#include <stdint.h>

#define SINRCOLOR_FORMAT 1

enum { SINRCOLOR_TX, SINRCOLOR_RX };

struct sinrcolor_cell {
  uint16_t slot;
  uint8_t channel; /* a channel offset */
  uint8_t kind;    /* it sends to its parent, or listens to a child */
};

/* TABLES */

#ifndef SINRCOLOR_ID
#error "define the macro of one node of this plan, such as -DSINRCOLOR_NODE_17 for the id 17"
#else

/* COMMON */

/* Beacons have a slotframe of their own, which repeats this often in each of the plan's. Its first
 * SINRCOLOR_BUSY_SLOTS hold the frame, and at their end a slot for each node that sends beacons. */
static inline uint16_t
sinrcolor_beacon_rounds(uint16_t hops)
{
  uint16_t count = SINRCOLOR_PERIOD / (SINRCOLOR_BUSY_SLOTS + hops);
  while(count > 1 && !sinrcolor_visits_all(count, hops)) {
    count--;
  }
  return count > 1 ? count : 1;
}

/* The length of that slotframe. */
static inline uint16_t
sinrcolor_beacon_interval(uint16_t hops)
{
  uint16_t size = SINRCOLOR_PERIOD / sinrcolor_beacon_rounds(hops);
  while(size > SINRCOLOR_BUSY_SLOTS && !sinrcolor_visits_all(size, hops)) {
    size--;
  }
  while(size < SINRCOLOR_BUSY_SLOTS || !sinrcolor_visits_all(size, hops)) {
    size++;
  }
  return size;
}

/* The slots from one frame to the next, over a hopping sequence of `hops` channels. It is a little
 * less than the period, or a little more if the period leaves no room for beacons. */
static inline uint16_t
sinrcolor_slotframe_size(uint16_t hops)
{
  return sinrcolor_beacon_rounds(hops) * sinrcolor_beacon_interval(hops);
}

#ifdef CONTIKI
#include "net/queuebuf.h"

#if !MAC_CONF_WITH_TSCH
#error "set MAKE_MAC = MAKE_MAC_TSCH"
#endif
#if ROUTING_CONF_RPL_LITE || ROUTING_CONF_RPL_CLASSIC
#error "set MAKE_ROUTING = MAKE_ROUTING_NULLROUTING, or RPL chooses other parents and fills the queue"
#endif
#if TSCH_AUTOSELECT_TIME_SOURCE
#error "define TSCH_CONF_AUTOSELECT_TIME_SOURCE as 0, or the node leaves its time source"
#endif
#ifndef TSCH_CALLBACK_JOINING_NETWORK
#error "define TSCH_CALLBACK_JOINING_NETWORK as your function that calls sinrcolor_load"
#endif
#ifdef NETSTACK_CONF_MAC_SEQNO_HISTORY
#define SINRCOLOR_KNOWN_SENDERS NETSTACK_CONF_MAC_SEQNO_HISTORY
#else
#define SINRCOLOR_KNOWN_SENDERS 16
#endif
#ifdef NETSTACK_CONF_MAC_SEQNO_MAX_AGE
#define SINRCOLOR_KNOWN_FOR (NETSTACK_CONF_MAC_SEQNO_MAX_AGE)
#else
#define SINRCOLOR_KNOWN_FOR (20 * CLOCK_SECOND)
#endif
/* A keep-alive is sent after this long without a word from the time source, and takes a cell. */
#define SINRCOLOR_IS_RARE(timeout) ((timeout) == 0 || (timeout) / CLOCK_SECOND >= SINRCOLOR_SILENCE_S)

SINRCOLOR_REQUIRE(TSCH_SCHEDULE_MAX_SLOTFRAMES >= 2, SINRCOLOR_AT_LEAST(TSCH_SCHEDULE_CONF_MAX_SLOTFRAMES, 2));
SINRCOLOR_REQUIRE(QUEUEBUF_NUM >= SINRCOLOR_BUFFERS, SINRCOLOR_AT_LEAST(QUEUEBUF_CONF_NUM, SINRCOLOR_BUFFERS));
SINRCOLOR_REQUIRE(TSCH_QUEUE_NUM_PER_NEIGHBOR >= SINRCOLOR_BUFFERS,
                  SINRCOLOR_AT_LEAST(TSCH_QUEUE_CONF_NUM_PER_NEIGHBOR, SINRCOLOR_BUFFERS) ", and a power of 2");
SINRCOLOR_REQUIRE(TSCH_MAC_MAX_FRAME_RETRIES >= SINRCOLOR_RETRIES && TSCH_MAC_MAX_FRAME_RETRIES < 255,
                  SINRCOLOR_AT_LEAST(TSCH_CONF_MAC_MAX_FRAME_RETRIES, SINRCOLOR_RETRIES) ", and below 255");
SINRCOLOR_REQUIRE(SINRCOLOR_KNOWN_SENDERS >= SINRCOLOR_CHILDREN,
                  SINRCOLOR_AT_LEAST(NETSTACK_CONF_MAC_SEQNO_HISTORY, SINRCOLOR_CHILDREN) ", or duplicates pass");
SINRCOLOR_REQUIRE(SINRCOLOR_KNOWN_FOR / CLOCK_SECOND >= SINRCOLOR_SILENCE_S,
                  SINRCOLOR_AT_LEAST(NETSTACK_CONF_MAC_SEQNO_MAX_AGE, SINRCOLOR_SILENCE_S) " * CLOCK_SECOND, or duplicates pass");
SINRCOLOR_REQUIRE(TSCH_MAX_JOIN_PRIORITY >= SINRCOLOR_JOIN_PRIORITIES,
                  SINRCOLOR_AT_LEAST(TSCH_CONF_MAX_JOIN_PRIORITY, SINRCOLOR_JOIN_PRIORITIES));
SINRCOLOR_REQUIRE(TSCH_EB_PERIOD > 0, "define TSCH_CONF_EB_PERIOD as 16 * CLOCK_SECOND, or no node can join");
SINRCOLOR_REQUIRE(TSCH_MAX_EB_PERIOD > 0, "define TSCH_CONF_MAX_EB_PERIOD as 16 * CLOCK_SECOND, or no node can join");
SINRCOLOR_REQUIRE(SINRCOLOR_IS_RARE(TSCH_KEEPALIVE_TIMEOUT),
                  "define TSCH_CONF_KEEPALIVE_TIMEOUT as 0, or keep-alives take the spare cells");
SINRCOLOR_REQUIRE(SINRCOLOR_IS_RARE(TSCH_MAX_KEEPALIVE_TIMEOUT),
                  "define TSCH_CONF_MAX_KEEPALIVE_TIMEOUT as 0, or keep-alives take the spare cells");
SINRCOLOR_REQUIRE(TSCH_DESYNC_THRESHOLD / CLOCK_SECOND >= SINRCOLOR_SILENCE_S,
                  SINRCOLOR_AT_LEAST(TSCH_CONF_DESYNC_THRESHOLD, SINRCOLOR_SILENCE_S) " * CLOCK_SECOND");

/* `slot` is -1 for a node that has no such cell. */
static inline int
sinrcolor_add_beacon_cell(struct tsch_slotframe *beacons, uint8_t options, int32_t slot)
{
  return slot < 0 ||
         tsch_schedule_add_link(beacons, options, LINK_TYPE_ADVERTISING_ONLY, &tsch_broadcast_address, slot, 0, 1);
}

/* Replaces the TSCH schedule with the node's cells and those for beacons, and sets its time source.
 * Returns 0 if an address is missing, the slots have another length than the plan's, the timer cannot
 * count from one beacon cell to the next, the hopping sequence repeats a channel too soon, or TSCH refuses. */
static inline int
sinrcolor_load(const linkaddr_t *parent, const linkaddr_t *time_source)
{
  const char *const parent_id = SINRCOLOR_PARENT;
  const char *const time_source_id = SINRCOLOR_TIME_SOURCE;
  const uint16_t interval = sinrcolor_beacon_interval(SINRCOLOR_HOPS);
  const struct sinrcolor_cell *cell;
  struct tsch_slotframe *frame, *beacons;
  if((parent_id != NULL && parent == NULL) || (time_source_id != NULL && time_source == NULL) ||
     (TSCH_DEFAULT_TIMESLOT_TIMING)[tsch_ts_timeslot_length] != SINRCOLOR_SLOT_US ||
     interval * (SINRCOLOR_SLOT_US * 1ull * RTIMER_SECOND) / 1000000 >= RTIMER_CLOCK_MAX || !sinrcolor_offsets_differ()) {
    return 0;
  }
  tsch_schedule_remove_all_slotframes();
  frame = tsch_schedule_add_slotframe(0, sinrcolor_slotframe_size(SINRCOLOR_HOPS));
  beacons = tsch_schedule_add_slotframe(1, interval);
  if(frame == NULL || beacons == NULL || !sinrcolor_add_beacon_cell(beacons, LINK_OPTION_TX, SINRCOLOR_BEACON_TX) ||
     !sinrcolor_add_beacon_cell(beacons, LINK_OPTION_RX | LINK_OPTION_TIME_KEEPING, SINRCOLOR_BEACON_RX)) {
    return 0;
  }
  for(cell = sinrcolor_cells; cell != sinrcolor_cells + SINRCOLOR_CELL_COUNT; cell++) {
    const int sends = cell->kind == SINRCOLOR_TX;
    if(!tsch_schedule_add_link(frame, sends ? LINK_OPTION_TX : LINK_OPTION_RX, LINK_TYPE_NORMAL,
                               sends ? parent : &tsch_broadcast_address, cell->slot, cell->channel, 1)) {
      return 0;
    }
  }
  return time_source_id == NULL || tsch_queue_update_time_source(time_source);
}
#endif /* CONTIKI */
#endif /* SINRCOLOR_ID */

#endif /* SINRCOLOR_PLAN_H */
