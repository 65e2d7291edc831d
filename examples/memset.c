#include <string.h>

int total_weight(void) {
    int weights[8];
    /* memset sets bytes, not elements.
       Hover over it to see what each weight becomes. */
    memset(weights, 1, sizeof weights);

    int total = 0;
    for (int i = 0; i < 8; ++i) total += weights[i];
    return total;
}
