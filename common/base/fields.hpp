// Little-endian fields, with a CRC-32 behind them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/color.hpp"

namespace plotline {

class FieldWriter {
public:
    explicit FieldWriter(std::string_view magic = {}) : bytes_(magic) {}

    void byte(std::uint8_t value) { bytes_ += static_cast<char>(value); }
    void count(std::uint64_t value) { put(value, sizeof value); }
    void number(double value);
    void text(std::string_view value);
    void texts(const std::vector<std::string>& values) {
        count(values.size());
        for (const std::string& value : values) text(value);
    }
    void color(Color value) {
        for (const std::uint8_t part : {value.red, value.green, value.blue}) byte(part);
    }

    /// The fields and their checksum.
    [[nodiscard]] std::string sealed() &&;

private:
    void put(std::uint64_t value, std::size_t size);

    std::string bytes_;
};

/// Thrown for a field that is cut short or cannot be right.
struct BadField {};

class FieldReader {
public:
    /// Throws BadField unless the checksum is right.
    explicit FieldReader(std::string_view sealed);

    void skip(std::size_t size) { static_cast<void>(take(size)); }
    [[nodiscard]] std::uint8_t byte() { return static_cast<std::uint8_t>(take(1).front()); }
    [[nodiscard]] std::uint64_t count();
    [[nodiscard]] double number();
    [[nodiscard]] std::string text() { return std::string(take(count())); }
    [[nodiscard]] std::vector<std::string> texts() {
        std::vector<std::string> values;
        for (std::uint64_t left = count(); left > 0; --left) values.push_back(text());
        return values;
    }
    /// Throws BadField if it is over `most`.
    [[nodiscard]] std::size_t count_to(std::size_t most) {
        const std::uint64_t value = count();
        if (value > most) throw BadField{};
        return static_cast<std::size_t>(value);
    }
    [[nodiscard]] Color color() { return {byte(), byte(), byte()}; }

private:
    [[nodiscard]] std::string_view take(std::uint64_t size);

    std::string_view rest_;
};

}  // namespace plotline
