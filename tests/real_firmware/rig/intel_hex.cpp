#include "tests/real_firmware/rig/intel_hex.hpp"

#include <fmt/core.h>

#include <charconv>
#include <numeric>
#include <sstream>

#include "common/base/error.hpp"

namespace plotline::rig {
namespace {

enum RecordType { data_record = 0, last_record = 1, segment_record = 2, linear_record = 4 };

/// Count, address (2), type, data and checksum. Empty if the line is not a sound record.
std::vector<std::uint8_t> record_bytes(std::string_view line) {
    if (!line.starts_with(':') || line.size() % 2 == 0) return {};
    std::vector<std::uint8_t> bytes(line.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* digits = line.data() + 1 + 2 * i;
        if (std::from_chars(digits, digits + 2, bytes[i], 16).ptr != digits + 2) return {};
    }
    if (bytes.size() < 5 || bytes.size() != bytes[0] + 5U) return {};
    if (std::accumulate(bytes.begin(), bytes.end(), 0) % 256 != 0) return {};
    return bytes;
}

}  // namespace

std::vector<std::uint8_t> parse_intel_hex(std::string_view text, std::size_t size,
                                          std::string_view name) {
    const std::string remedy = "name the firmware's whole .hex file";
    std::vector<std::uint8_t> flash(size, 0xff);
    std::istringstream lines{std::string(text)};
    std::size_t base = 0;
    int number = 1;
    for (std::string line; lines >> line; ++number) {
        const std::vector<std::uint8_t> bytes = record_bytes(line);
        if (bytes.empty()) {
            throw InputError(fmt::format("{}: record {} is not Intel HEX", name, number), remedy);
        }
        const int type = bytes[3];
        if (type == last_record) return flash;
        if ((type == segment_record || type == linear_record) && bytes[0] == 2) {
            base = std::size_t{bytes[4] * 256U + bytes[5]} << (type == linear_record ? 16 : 4);
        }
        const std::size_t address = base + bytes[1] * 256U + bytes[2];
        for (std::size_t i = 0; type == data_record && i < bytes[0] && address + i < size; ++i) {
            flash[address + i] = bytes[4 + i];
        }
    }
    throw InputError(fmt::format("{} ends before its last record", name), remedy);
}

}  // namespace plotline::rig
