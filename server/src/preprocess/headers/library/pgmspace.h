#ifndef __ARRAYSMITH_PGMSPACE_H
#define __ARRAYSMITH_PGMSPACE_H

#include <stddef.h>
#include <stdint.h>

#ifndef PROGMEM
#define PROGMEM __attribute__((section(".progmem.data")))
#endif
#define PGM_P const char *
#define PSTR(text) (text)

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) (*(const uint16_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near(address) pgm_read_byte(address)
#define pgm_read_word_near(address) pgm_read_word(address)

#endif
