/* Stands in for Contiki-NG's header of this name. */
#ifndef QUEUEBUF_NUM
#define QUEUEBUF_NUM 64
#endif
