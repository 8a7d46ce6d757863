#include "host/machines/hpgl/reader/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/base/text.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr char escape = 27;

/// Digits come lowest first, the last from another range, and the lowest bit is the sign.
std::optional<double> take_encoded_number(std::string_view& text, int base) {
    constexpr int first_digit = 63;
    const int first_last_digit = base == 64 ? 191 : 95;
    double value = 0;
    for (double weight = 1; !text.empty();) {
        const int byte = static_cast<unsigned char>(text.front()) & (base == 64 ? 255 : 127);
        text.remove_prefix(1);
        if (byte >= first_last_digit && byte < first_last_digit + base) {
            value += (byte - first_last_digit) * weight;
            return std::floor(value / 2) * (std::fmod(value, 2) == 0 ? 1 : -1);
        }
        if (byte < first_digit || byte >= first_digit + base) continue;
        value += (byte - first_digit) * weight;
        weight = std::min(weight * base, 1e30);
    }
    return std::nullopt;
}

}  // namespace

bool Scanner::next(Instruction& instruction) {
    while (rest_.size() >= 2) {
        if (rest_[0] == escape) {
            skip_escape();
        } else if (rest_.starts_with("@PJL")) {
            take_until('\n');
        } else if (is_letter(rest_[0]) && is_letter(rest_[1])) {
            instruction.offset = size_ - rest_.size();
            instruction.name = {static_cast<char>(rest_[0] & ~0x20),
                                static_cast<char>(rest_[1] & ~0x20)};
            rest_.remove_prefix(2);
            take_parameters(instruction);
            return true;
        } else {
            if (static_cast<unsigned char>(rest_[0]) > ' ' && rest_[0] != ';') ++strays_;
            rest_.remove_prefix(1);
        }
    }
    return false;
}

void Scanner::skip_escape() {
    const char kind = rest_[1];
    rest_.remove_prefix(2);
    if (kind == '.' && !rest_.empty()) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of("0123456789;:", 1), rest_.size()));
    } else if (kind >= '!' && kind <= '/') {
        // A PCL command ends at its first capital.
        const auto is_capital = [](char byte) { return byte >= '@' && byte <= 'Z'; };
        const auto skipped = std::find_if(rest_.begin(), rest_.end(), is_capital) - rest_.begin();
        rest_.remove_prefix(std::min<std::size_t>(skipped + 1, rest_.size()));
    }
}

std::string_view Scanner::take_until(char end) {
    const std::string_view taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(taken.size() + 1, rest_.size()));
    return taken;
}

void Scanner::take_label(Instruction& instruction) {
    const std::string_view before = rest_;
    instruction.text = take_until(label_end_);
    if (label_end_shows_) instruction.text = before.substr(0, before.size() - rest_.size());
}

void Scanner::take_parameters(Instruction& instruction) {
    instruction.numbers.clear();
    instruction.text = {};
    if (instruction.is("IN DF")) label_end_ = end_of_text;
    if (instruction.is("LB BL WD")) {
        take_label(instruction);
    } else if (instruction.is("PE")) {
        instruction.text = take_until(';');
    } else if (instruction.is("CO") && !rest_.empty() && is_letter(rest_[0])) {
        take_until(';');  // A comment that lacks its quotes.
    } else if (instruction.is("SM") && !rest_.empty()) {
        if (rest_[0] > ' ' && rest_[0] != ';') instruction.text = rest_.substr(0, 1);
        rest_.remove_prefix(instruction.text.size());
    } else if (instruction.is("DT") && !rest_.empty()) {
        label_end_ = rest_[0] == ';' ? end_of_text : rest_[0];
        rest_.remove_prefix(1);
        take_numbers(instruction.numbers);
        // A line end that ends a label still moves the pen.
        label_end_shows_ =
            instruction.number(0, 1) == 0 || label_end_ == '\r' || label_end_ == '\n';
    } else {
        take_numbers(instruction.numbers);
    }
}

void Scanner::take_numbers(std::vector<double>& numbers) {
    while (!rest_.empty() && !is_letter(rest_[0]) && rest_[0] != ';' && rest_[0] != escape) {
        // HP-GL has no exponents: in "1EA" a new instruction begins.
        std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789.", 1));
        const std::size_t size = digits.size();
        if (const std::optional<double> number = take_number(digits)) numbers.push_back(*number);
        const bool quote = rest_[0] == '"';
        const bool separator =
            std::string_view("0123456789.+-").find(rest_[0]) == std::string_view::npos;
        rest_.remove_prefix(separator ? 1 : size);
        if (quote) take_until('"');
    }
}

std::vector<Instruction> decode_polyline(const Instruction& encoded) {
    std::vector<Instruction> plain;
    const auto add = [&](const char* name, std::vector<double> numbers = {}) {
        plain.push_back({name, std::move(numbers), {}, encoded.offset});
    };
    std::string_view text = encoded.text;
    int base = 64;
    double scale = 1;
    bool pen_up = false;
    bool absolute = false;
    add("PR");
    while (!text.empty()) {
        const char flag = static_cast<char>(text.front() & 127);
        if (static_cast<unsigned char>(flag) >= '?' && flag != 127) {
            const std::optional<double> x = take_encoded_number(text, base);
            const std::optional<double> y = take_encoded_number(text, base);
            if (!x || !y) break;
            if (absolute) add("PA");
            add(std::exchange(pen_up, false) ? "PU" : "PD", {*x * scale, *y * scale});
            if (std::exchange(absolute, false)) add("PR");
            continue;
        }
        text.remove_prefix(1);
        if (flag == '7') base = 32;
        if (flag == '<') pen_up = true;
        if (flag == '=') absolute = true;
        if (flag == ':') add("SP", {take_encoded_number(text, base).value_or(0)});
        if (flag == '>') {
            scale =
                std::exp2(-std::clamp(take_encoded_number(text, base).value_or(0), -26.0, 26.0));
        }
    }
    return plain;
}

}  // namespace plotline::machines::hpgl
