/* The part of Contiki-NG's TSCH interface that the header of cells uses. read_back.c implements it. */

#ifndef TSCH_SCHEDULE_WITH_6TISCH_MINIMAL
#define TSCH_SCHEDULE_WITH_6TISCH_MINIMAL 0
#endif
#ifndef TSCH_SCHEDULE_MAX_LINKS
#define TSCH_SCHEDULE_MAX_LINKS 32
#endif
#ifndef HOPS
#define HOPS 15, 25, 26, 20
#endif
#define TSCH_DEFAULT_HOPPING_SEQUENCE (uint8_t[]){ HOPS }

enum { LINK_OPTION_TX = 1, LINK_OPTION_RX = 2, LINK_OPTION_SHARED = 4, LINK_OPTION_TIME_KEEPING = 8 };
enum link_type { LINK_TYPE_NORMAL, LINK_TYPE_ADVERTISING, LINK_TYPE_ADVERTISING_ONLY };

typedef struct { uint8_t u8[8]; } linkaddr_t;
struct tsch_slotframe { uint16_t size; };
struct tsch_link { uint16_t timeslot; };

extern const linkaddr_t tsch_broadcast_address;

int tsch_schedule_remove_all_slotframes(void);
struct tsch_slotframe *tsch_schedule_add_slotframe(uint16_t handle, uint16_t size);
struct tsch_link *tsch_schedule_add_link(struct tsch_slotframe *frame, uint8_t options, enum link_type type,
                                         const linkaddr_t *address, uint16_t slot, uint16_t channel, uint8_t replace);
