/* Stands in for Contiki-NG's header of this name. */
#include <stdint.h>

#define CLOCK_SECOND 128
#define RTIMER_SECOND 32768
#ifndef RTIMER_CLOCK_MAX
#define RTIMER_CLOCK_MAX UINT32_MAX
#endif
