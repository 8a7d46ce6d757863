#include "host/import/dxf/groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"

namespace plotline::dxf {
namespace {

constexpr std::string_view binary_signature{"AutoCAD Binary DXF\r\n\x1a\0", 22};
constexpr int comment_code = 999;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

enum class ValueKind { text, chunk, real, int8, int16, int32, int64 };

constexpr ValueKind kind_of(int code) {
    const auto in = [code](int first, int last) { return code >= first && code <= last; };
    if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059)) {
        return ValueKind::real;
    }
    if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) ||
        in(1060, 1070)) {
        return ValueKind::int16;
    }
    if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071) return ValueKind::int32;
    if (in(160, 169)) return ValueKind::int64;
    if (in(290, 299)) return ValueKind::int8;
    return in(310, 319) || code == 1004 ? ValueKind::chunk : ValueKind::text;
}

/// Some programs write numbers as their user's locale does.
double number_in_line(std::string_view line) {
    if (const auto number = parse_number(trim(line))) return *number;
    std::string text(trim(line));
    std::ranges::replace(text, ',', '.');
    return text.empty() ? 0 : parse_number(text).value_or(not_a_number);
}

class GroupReader {
public:
    GroupReader(std::string_view bytes, const Report& report)
        : rest_(bytes), size_(bytes.size()), report_(report) {}

    std::vector<Group> read() && {
        rest_.starts_with(binary_signature) ? read_binary() : read_text();
        return std::move(groups_);
    }

private:
    void read_text() {
        if (rest_.substr(0, 512).find('\n') == std::string_view::npos) line_end_ = '\r';
        const auto lines = static_cast<std::size_t>(std::ranges::count(rest_, line_end_));
        groups_.reserve(std::min(lines / 2 + 1, limits::groups.most));
        while (!rest_.empty() && !at_end_mark()) {
            const std::string_view head = trim(take_line());
            if (head.empty()) continue;
            std::int16_t code = 0;
            const auto [end, error] = std::from_chars(head.data(), head.data() + head.size(), code);
            if (error != std::errc{} || end != head.data() + head.size()) refuse_code(head);
            const LineNumber line = line_;
            const std::string_view value = take_line();
            if (kind_of(code) == ValueKind::text) {
                add_text(code, line, value);
            } else if (kind_of(code) != ValueKind::chunk) {
                add({code, line, number_in_line(value)});
            }
        }
    }

    void read_binary() {
        rest_.remove_prefix(binary_signature.size());
        // A file starts with the code 0 or 999. Up to R12 a code has one byte, and later two.
        const bool wide = rest_.size() > 1 && rest_[0] != '\xff' && rest_[1] != 'S';
        for (line_ = 1; !rest_.empty() && !at_end_mark(); line_ += 2) {
            auto code = static_cast<int>(take_bits(wide ? 2 : 1));
            if (!wide && code == 255) code = static_cast<int>(take_bits(2));
            const auto add_number = [&](auto number) {
                add({code, line_, static_cast<double>(number)});
            };
            switch (kind_of(static_cast<std::int16_t>(code))) {
                case ValueKind::text: add_text(code, line_, take_up_to('\0')); break;
                case ValueKind::chunk: take_bytes(take_bits(1)); break;
                case ValueKind::real: add_number(std::bit_cast<double>(take_bits(8))); break;
                case ValueKind::int8: add_number(take_bits(1)); break;
                case ValueKind::int16: add_number(static_cast<std::int16_t>(take_bits(2))); break;
                case ValueKind::int32: add_number(static_cast<std::int32_t>(take_bits(4))); break;
                case ValueKind::int64: add_number(static_cast<std::int64_t>(take_bits(8))); break;
            }
        }
    }

    [[nodiscard]] bool at_end_mark() const {
        return !groups_.empty() && groups_.back().code() == 0 &&
               groups_.back().text().starts_with("EOF");
    }

    std::string_view take_bytes(std::uint64_t count) {
        const std::string_view bytes =
            rest_.substr(0, static_cast<std::size_t>(std::min<std::uint64_t>(count, rest_.size())));
        rest_.remove_prefix(bytes.size());
        return bytes;
    }

    std::uint64_t take_bits(std::size_t count) {
        const std::string_view bytes = take_bytes(count);
        std::uint64_t bits = 0;
        for (std::size_t i = bytes.size(); i-- > 0;) {
            bits = bits << 8U | static_cast<unsigned char>(bytes[i]);
        }
        return bits;
    }

    std::string_view take_up_to(char end) {
        const std::string_view text = take_bytes(rest_.find(end));
        take_bytes(1);
        return text;
    }

    std::string_view take_line() {
        ++line_;
        std::string_view line = take_up_to(line_end_);
        while (line.ends_with('\r')) line.remove_suffix(1);
        return line;
    }

    void add_text(int code, LineNumber line, std::string_view text) {
        if (code == comment_code) return;
        if (text.size() > limits::text_bytes.most) report_.refuse(line, limits::text_bytes);
        add({code, line, code == 0 ? trim(text) : text});
    }

    void add(const Group& group) {
        constexpr std::size_t between_reports = 1 << 14U;
        if (groups_.size() % between_reports == 0) {
            ProgressStage::reach(size_ - rest_.size(), 2 * size_);
        }
        if (groups_.size() == limits::groups.most) report_.refuse(group.line(), limits::groups);
        groups_.push_back(group);
    }

    [[noreturn]] void refuse_code(std::string_view found) const {
        constexpr std::size_t most_shown = 30;
        report_.refuse(
            line_,
            fmt::format("{}\"{}\" stands where a group code belongs",
                        groups_.empty() ? "this is not DXF: " : "", found.substr(0, most_shown)),
            "save the drawing as DXF again");
    }

    std::string_view rest_;
    std::size_t size_;
    const Report& report_;
    char line_end_ = '\n';
    LineNumber line_ = 0;
    std::vector<Group> groups_;
};

}  // namespace

Group::Group(int code, LineNumber line, double number)
    : code_(static_cast<std::int16_t>(code)), line_(line), number_(number) {}

Group::Group(int code, LineNumber line, std::string_view text)
    : code_(static_cast<std::int16_t>(code)),
      size_(static_cast<std::uint16_t>(text.size())),
      line_(line),
      text_(text.data()) {}

bool Group::damaged() const {
    return kind_of(code_) != ValueKind::text && !std::isfinite(number_);
}

double Group::number() const {
    return kind_of(code_) != ValueKind::text && std::isfinite(number_) ? number_ : 0;
}

int Group::integer() const {
    // Colours with their top bit set are written both with and without a sign.
    constexpr double widest = 0x1p32;
    return static_cast<int>(static_cast<std::int64_t>(std::clamp(number(), -widest, widest)));
}

std::string_view Group::text() const {
    return kind_of(code_) == ValueKind::text ? std::string_view(text_, size_) : std::string_view();
}

std::vector<Group> groups_of(std::string_view bytes, const Report& report) {
    return GroupReader(bytes, report).read();
}

const Group* Fields::find(int code) const {
    for (const Group& group : groups_) {
        if (group.code() == code) return &group;
    }
    return nullptr;
}

double Fields::number(int code, double otherwise) const {
    const Group* group = find(code);
    return group != nullptr ? group->number() : otherwise;
}

int Fields::integer(int code, int otherwise) const {
    const Group* group = find(code);
    return group != nullptr ? group->integer() : otherwise;
}

std::string_view Fields::text(int code) const {
    const Group* group = find(code);
    return group != nullptr ? group->text() : std::string_view();
}

std::string_view Fields::name(int code) const {
    return trim(text(code));
}

Vector3 Fields::point(int code, Vector3 otherwise) const {
    return {number(code, otherwise.x), number(code + 10, otherwise.y),
            number(code + 20, otherwise.z)};
}

std::vector<Vector3> Fields::points(int code) const {
    std::vector<Vector3> found;
    for (const Group& group : groups_) {
        if (group.code() == code) found.push_back({group.number()});
        if (found.empty()) continue;
        if (group.code() == code + 10) found.back().y = group.number();
        if (group.code() == code + 20) found.back().z = group.number();
    }
    return found;
}

std::vector<double> Fields::numbers(int code) const {
    std::vector<double> found;
    for (const Group& group : groups_) {
        if (group.code() == code) found.push_back(group.number());
    }
    return found;
}

Fields Fields::before(int code) const {
    return Fields(groups_.first(size() - from(code).size()));
}

Fields Fields::from(int code, std::string_view text) const {
    const auto first = std::ranges::find_if(groups_, [&](const Group& group) {
        return group.code() == code && (text.empty() || trim(group.text()) == text);
    });
    return Fields({first, end()});
}

std::vector<Fields> Fields::split(int code) const {
    std::vector<Fields> runs;
    for (std::span rest = from(code).groups_; !rest.empty();) {
        const std::size_t count = 1 + Fields(rest.subspan(1)).before(code).size();
        runs.emplace_back(rest.first(count));
        rest = rest.subspan(count);
    }
    return runs;
}

}  // namespace plotline::dxf
