/* Whether a slotframe of this size takes each cell over all of the `hops` channels of a hopping
 * sequence. It does if the two numbers share no factor. */
static inline int
sinrcolor_visits_all(uint16_t size, uint16_t hops)
{
  uint16_t factor;
  for(factor = 2; factor <= hops; factor++) {
    if(hops % factor == 0 && size % factor == 0) {
      return 0;
    }
  }
  return 1;
}

#ifdef CONTIKI
#include "contiki.h"
#include "net/mac/tsch/tsch.h"

#ifdef __cplusplus
#define SINRCOLOR_REQUIRE(condition, advice) static_assert(condition, advice)
#else
/* In strict C99, glibc puts a macro in its place that drops the advice. */
#undef _Static_assert
#define SINRCOLOR_REQUIRE(condition, advice) __extension__ _Static_assert(condition, advice)
#endif
#define SINRCOLOR_QUOTE(text) #text
#define SINRCOLOR_AT_LEAST(setting, least) \
  "define " #setting " as at least " SINRCOLOR_QUOTE(least)
#define SINRCOLOR_HOPS sizeof(TSCH_DEFAULT_HOPPING_SEQUENCE)

#if BUILD_WITH_ORCHESTRA
#error "take os/services/orchestra out of MODULES, or its cells replace this schedule"
#endif
#if TSCH_SCHEDULE_WITH_6TISCH_MINIMAL
#error "define TSCH_SCHEDULE_CONF_WITH_6TISCH_MINIMAL as 0, or joining a network replaces the schedule"
#endif
#if TSCH_PACKET_EB_WITH_SLOTFRAME_AND_LINK && TSCH_INIT_SCHEDULE_FROM_EB
#error "define TSCH_PACKET_CONF_EB_WITH_SLOTFRAME_AND_LINK as 0, or joining a network wipes the schedule"
#endif
#if TSCH_BURST_MAX_LEN > 1
#error "define TSCH_CONF_BURST_MAX_LEN as 0, or nodes send in the cells of others"
#endif
SINRCOLOR_REQUIRE(TSCH_SCHEDULE_MAX_LINKS >= SINRCOLOR_MAX_LINKS,
                  SINRCOLOR_AT_LEAST(TSCH_SCHEDULE_CONF_MAX_LINKS, SINRCOLOR_MAX_LINKS));
SINRCOLOR_REQUIRE(SINRCOLOR_HOPS >= SINRCOLOR_CHANNELS,
                  SINRCOLOR_AT_LEAST(TSCH_CONF_DEFAULT_HOPPING_SEQUENCE, SINRCOLOR_CHANNELS) " channels");

/* Whether no two channel offsets that are in use are ever on one channel. */
static inline int
sinrcolor_offsets_differ(void)
{
  uint16_t at, other;
  for(at = 0; at < SINRCOLOR_HOPS; at++) {
    for(other = 1; other < SINRCOLOR_CHANNELS; other++) {
      if((TSCH_DEFAULT_HOPPING_SEQUENCE)[at] == (TSCH_DEFAULT_HOPPING_SEQUENCE)[(at + other) % SINRCOLOR_HOPS]) {
        return 0;
      }
    }
  }
  return 1;
}
#endif /* CONTIKI */
