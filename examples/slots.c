#define SLOT_COUNT 100

/* Meant to mark every slot as free, but only the first becomes -1.
   Hover over the name, then open the lightbulb. */
int slots[SLOT_COUNT] = {-1};

int first_free_slot(void) {
    for (int i = 0; i < SLOT_COUNT; ++i) {
        if (slots[i] == -1) return i;
    }
    return -1;
}
