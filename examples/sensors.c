#include <stdint.h>

enum unit { CELSIUS, PASCAL, PERCENT };

struct sensor {
    uint8_t address;
    double scale;
    enum unit unit;
    char name[6];
};

/* Hover to see the padding between the fields, then switch the target in
   the status bar to avr. */
const struct sensor sensors[4] = {
    {0x48, 0.0625, CELSIUS, "board"},
    {0x49, 0.0625, CELSIUS, "motor"},
    {0x76, 0.25, PASCAL, "air"},
    {0x40, 0.5, PERCENT, "damp"},
};
