#include "host/import/pdf/user_units.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <string>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"

namespace plotline::pdf {
namespace {

constexpr std::size_t most_inflated = std::size_t{64} << 20U;

/// Appends as much as can be unpacked, and returns how many bytes that took.
std::size_t inflate_onto(std::string& text, std::string_view packed) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    std::array<char, 4096> block{};
    for (int status = Z_OK; status == Z_OK && text.size() < most_inflated;) {
        cancellation_point();
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        text.append(block.data(), block.size() - stream.avail_out);
    }
    return packed.size() - stream.avail_in;
}

/// Since PDF 1.5, pages may be described inside compressed streams.
std::string packed_objects(std::string_view file) {
    std::string objects;
    while (objects.size() < most_inflated) {
        const std::size_t start = file.find('\n', file.find("stream", file.find("/ObjStm")));
        if (start == std::string_view::npos) break;
        file.remove_prefix(start + 1);
        file.remove_prefix(inflate_onto(objects, file));
    }
    return objects;
}

void collect_units(std::string_view text, std::vector<double>& units) {
    constexpr std::string_view key = "/UserUnit";
    constexpr double largest = 75'000;
    for (std::size_t at = text.find(key); at != std::string_view::npos; at = text.find(key)) {
        text.remove_prefix(at + key.size());
        std::string_view value = trim(text.substr(0, 40));
        const double unit = take_number(value).value_or(0);
        // A second number makes it a reference to another object.
        value = trim(value);
        if (unit > 0 && unit <= largest && !take_number(value)) units.push_back(unit);
    }
}

}  // namespace

std::vector<double> user_units(std::string_view file) {
    std::vector<double> units;
    collect_units(file, units);
    collect_units(packed_objects(file), units);
    return units;
}

}  // namespace plotline::pdf
