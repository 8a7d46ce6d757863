// A DXF file is a list of groups: a code that says what follows, and a number or a text.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "host/import/dxf/limits.hpp"
#include "host/import/dxf/projection.hpp"

namespace plotline::dxf {

/// Small, because a large file has ten million. Its text stays in the file's bytes.
class Group {
public:
    Group(int code, LineNumber line, double number);
    Group(int code, LineNumber line, std::string_view text);

    [[nodiscard]] int code() const { return code_; }

    /// In a binary file, the line that it would have as text.
    [[nodiscard]] LineNumber line() const { return line_; }

    /// The file has something else where a finite number belongs. It then reads as zero.
    [[nodiscard]] bool damaged() const;

    [[nodiscard]] double number() const;
    [[nodiscard]] int integer() const;
    [[nodiscard]] std::string_view text() const;

private:
    std::int16_t code_;
    std::uint16_t size_ = 0;
    LineNumber line_;
    union {
        double number_;
        const char* text_;
    };
};

/// Up to the end-of-file mark, without comments and binary chunks. Refuses what is not DXF.
[[nodiscard]] std::vector<Group> groups_of(std::string_view bytes, const Report& report);

/// Some groups in a row. Where a code comes twice, the first counts.
class Fields {
public:
    Fields() = default;
    explicit Fields(std::span<const Group> groups) : groups_(groups) {}

    [[nodiscard]] auto begin() const { return groups_.begin(); }
    [[nodiscard]] auto end() const { return groups_.end(); }
    [[nodiscard]] std::size_t size() const { return groups_.size(); }

    [[nodiscard]] bool has(int code) const { return find(code) != nullptr; }
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] int integer(int code, int otherwise = 0) const;
    [[nodiscard]] bool flag(int code, int bit) const { return (integer(code) & bit) != 0; }
    [[nodiscard]] std::string_view text(int code) const;

    /// A text without the blanks round it.
    [[nodiscard]] std::string_view name(int code) const;

    /// Y and Z have the codes 10 and 20 above that of X.
    [[nodiscard]] Vector3 point(int code, Vector3 otherwise = {}) const;
    [[nodiscard]] std::vector<Vector3> points(int code) const;
    [[nodiscard]] std::vector<double> numbers(int code) const;

    /// Up to the first group with this code, or all of them.
    [[nodiscard]] Fields before(int code) const;

    /// From the first group with this code, and this text if one is given. Perhaps none.
    [[nodiscard]] Fields from(int code, std::string_view text = {}) const;

    /// The runs that each start with this code.
    [[nodiscard]] std::vector<Fields> split(int code) const;

private:
    [[nodiscard]] const Group* find(int code) const;

    std::span<const Group> groups_;
};

}  // namespace plotline::dxf
