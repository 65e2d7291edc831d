#ifndef __ARRAYSMITH_ARDUINO_H
#define __ARRAYSMITH_ARDUINO_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <math.h>
#include <avr/pgmspace.h>
#include <__arduino_binary.h>

typedef uint8_t byte;
typedef bool boolean;

#define LOW 0
#define HIGH 1
#define PI 3.14159265358979323846
#define HALF_PI 1.57079632679489661923
#define TWO_PI 6.28318530717958647693
#define DEG_TO_RAD 0.0174532925199432957692
#define RAD_TO_DEG 57.2957795130823208768

#define bit(index) (1UL << (index))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))

/* Each core has its own modes and pin numbers. */
#ifdef __AVR__
typedef unsigned int word;
#define _BV(index) (1 << (index))
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#endif

#ifdef __AVR_ATmega328P__
#define LED_BUILTIN 13
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
#endif

#endif
