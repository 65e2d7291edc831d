template <int length>
class Ramp {
public:
    static int array[length];
};

// No compiler accepts this initializer.
// The lightbulb turns it into one that works for every length.
template <int length>
int Ramp<length>::array[length] = {1, 2, ..., length};

int last_step() {
    return Ramp<8>::array[7];
}
