// The squares that a rook attacks, for each square and each way to block it: 102,400 entries.
#include <array>
#include <cstdint>

class Board {
public:
    constexpr Board() = default;
    constexpr explicit Board(std::uint64_t bits) : bits_(bits) {}
    static constexpr Board of(int file, int rank) { return Board(std::uint64_t{1} << (8 * rank + file)); }
    constexpr Board &operator|=(Board other) { bits_ |= other.bits_; return *this; }
    constexpr Board operator&(Board other) const { return Board(bits_ & other.bits_); }
    constexpr Board nextSubsetOf(Board mask) const { return Board((bits_ - mask.bits_) & mask.bits_); }
    constexpr explicit operator bool() const { return bits_ != 0; }

private:
    std::uint64_t bits_ = 0;
};

struct Step { int files, ranks; };
constexpr std::array<Step, 4> steps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
constexpr bool inside(int file, int rank) { return file >= 0 && file < 8 && rank >= 0 && rank < 8; }

constexpr Board reach(int square, Board blockers, bool withEdge) {
    Board reached;
    for (auto [files, ranks] : steps) {
        for (int file = square % 8 + files, rank = square / 8 + ranks; inside(file, rank); file += files, rank += ranks) {
            if (withEdge || inside(file + files, rank + ranks)) reached |= Board::of(file, rank);
            if (blockers & Board::of(file, rank)) break;
        }
    }
    return reached;
}

constexpr auto make_attacks() {
    std::array<Board, 102'400> attacks{};
    int next = 0;
    for (int square = 0; square < 64; ++square) {
        const Board mask = reach(square, Board(), false);
        Board blockers;
        do attacks[next++] = reach(square, blockers, true);
        while ((blockers = blockers.nextSubsetOf(mask)));
    }
    return attacks;
}
extern constexpr auto table = make_attacks();
