/* The part of Contiki-NG's TSCH interface that the header of cells uses. tsch.c implements it.
 * Each setting has a value that suits the tests, unless they define it. */

#ifndef TSCH_SCHEDULE_WITH_6TISCH_MINIMAL
#define TSCH_SCHEDULE_WITH_6TISCH_MINIMAL 0
#endif
#ifndef TSCH_SCHEDULE_MAX_LINKS
#define TSCH_SCHEDULE_MAX_LINKS 32
#endif
#ifndef MAC_CONF_WITH_TSCH
#define MAC_CONF_WITH_TSCH 1
#endif
#ifndef TSCH_INIT_SCHEDULE_FROM_EB
#define TSCH_INIT_SCHEDULE_FROM_EB 1
#endif
#ifndef TSCH_SCHEDULE_MAX_SLOTFRAMES
#define TSCH_SCHEDULE_MAX_SLOTFRAMES 5
#endif
#ifndef TSCH_QUEUE_NUM_PER_NEIGHBOR
#define TSCH_QUEUE_NUM_PER_NEIGHBOR 64
#endif
#ifndef TSCH_MAC_MAX_FRAME_RETRIES
#define TSCH_MAC_MAX_FRAME_RETRIES 20
#endif
#ifndef TSCH_MAX_JOIN_PRIORITY
#define TSCH_MAX_JOIN_PRIORITY 32
#endif
#ifndef TSCH_EB_PERIOD
#define TSCH_EB_PERIOD 2048
#endif
#ifndef TSCH_MAX_EB_PERIOD
#define TSCH_MAX_EB_PERIOD 2048
#endif
#ifndef TSCH_KEEPALIVE_TIMEOUT
#define TSCH_KEEPALIVE_TIMEOUT 0
#endif
#ifndef TSCH_MAX_KEEPALIVE_TIMEOUT
#define TSCH_MAX_KEEPALIVE_TIMEOUT 0
#endif
#ifndef TSCH_DESYNC_THRESHOLD
#define TSCH_DESYNC_THRESHOLD (180 * CLOCK_SECOND)
#endif
#ifndef NETSTACK_CONF_MAC_SEQNO_MAX_AGE
#define NETSTACK_CONF_MAC_SEQNO_MAX_AGE (180 * CLOCK_SECOND)
#endif
#ifndef SLOT_US
#define SLOT_US 10000
#endif
#ifndef HOPS
#define HOPS 15, 25, 26, 20
#endif
#define TSCH_DEFAULT_HOPPING_SEQUENCE (uint8_t[]){ HOPS }
#define TSCH_DEFAULT_TIMESLOT_TIMING (uint16_t[]){ SLOT_US }

enum { LINK_OPTION_TX = 1, LINK_OPTION_RX = 2, LINK_OPTION_SHARED = 4, LINK_OPTION_TIME_KEEPING = 8 };
enum { tsch_ts_timeslot_length };
enum link_type { LINK_TYPE_NORMAL, LINK_TYPE_ADVERTISING, LINK_TYPE_ADVERTISING_ONLY };

typedef struct { uint8_t u8[8]; } linkaddr_t;
struct tsch_slotframe { uint16_t size; };
struct tsch_link { uint16_t timeslot; };

extern const linkaddr_t tsch_broadcast_address;

int tsch_queue_update_time_source(const linkaddr_t *address);
int tsch_schedule_remove_all_slotframes(void);
struct tsch_slotframe *tsch_schedule_add_slotframe(uint16_t handle, uint16_t size);
struct tsch_link *tsch_schedule_add_link(struct tsch_slotframe *frame, uint8_t options, enum link_type type,
                                         const linkaddr_t *address, uint16_t slot, uint16_t channel, uint8_t replace);
