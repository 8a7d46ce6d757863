#include "common/base/fields.hpp"

#include <zlib.h>

#include <bit>
#include <cmath>

#include "common/base/length.hpp"

namespace plotline {
namespace {

constexpr std::size_t checksum_size = 4;

std::uint64_t checksum(std::string_view bytes) {
    return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::uint64_t little_endian(std::string_view bytes) {
    std::uint64_t value = 0;
    for (std::size_t i = bytes.size(); i-- > 0;) {
        value = value << 8U | static_cast<unsigned char>(bytes[i]);
    }
    return value;
}

}  // namespace

void FieldWriter::put(std::uint64_t value, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) byte(static_cast<std::uint8_t>(value >> (8 * i)));
}

void FieldWriter::number(double value) {
    count(std::bit_cast<std::uint64_t>(value));
}

void FieldWriter::text(std::string_view value) {
    count(value.size());
    bytes_ += value;
}

std::string FieldWriter::sealed() && {
    put(checksum(bytes_), checksum_size);
    return std::move(bytes_);
}

FieldReader::FieldReader(std::string_view sealed) {
    if (sealed.size() < checksum_size) throw BadField{};
    rest_ = sealed.substr(0, sealed.size() - checksum_size);
    if (checksum(rest_) != little_endian(sealed.substr(rest_.size()))) throw BadField{};
}

std::string_view FieldReader::take(std::uint64_t size) {
    if (size > rest_.size()) throw BadField{};
    const std::string_view taken = rest_.substr(0, static_cast<std::size_t>(size));
    rest_.remove_prefix(taken.size());
    return taken;
}

std::uint64_t FieldReader::count() {
    return little_endian(take(sizeof(std::uint64_t)));
}

double FieldReader::number() {
    // The centre of a nearly straight arc can lie far outside any bed.
    constexpr double largest = longest_length * longest_length;
    const auto value = std::bit_cast<double>(count());
    if (!(std::abs(value) <= largest)) throw BadField{};
    return value;
}

}  // namespace plotline
