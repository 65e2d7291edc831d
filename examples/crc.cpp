#include <array>
#include <cstdint>

// No value is written here, yet the hover shows all 256 and names the CRC.
constexpr auto crc_table = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320u : 0u);
        table[byte] = crc;
    }
    return table;
}();
