#include "firmware-sim/dialects/hpgl/parser.hpp"

#include <utility>

#include "common/base/text.hpp"

namespace plotline::sim::hpgl {

void Parser::abort() {
    name_.clear();
    digits_.clear();
    numbers_.clear();
}

void Parser::reset() {
    abort();
    label_end_ = end_of_text;
}

std::optional<std::string> Parser::take(char byte, Time now) {
    constexpr std::size_t longest_number = 12;
    if (name_ == "DT") {
        label_end_ = byte == ';' ? end_of_text : byte;
        abort();
    } else if (name_ == "LB") {
        graphics_.letter(byte, now);  // Even the terminator, if it is a letter.
        if (byte == label_end_) abort();
    } else if ((byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z')) {
        auto reply = name_.size() == 2 ? end_instruction(now) : std::nullopt;
        name_ += static_cast<char>(byte & ~0x20);
        if (name_.size() == 2) begin_instruction();
        return reply;
    } else if (byte == ';') {
        return end_instruction(now);
    } else if ((byte >= '0' && byte <= '9') || byte == '.' || byte == '-' || byte == '+') {
        if (byte == '-' || byte == '+') end_number(now);
        if (name_.size() != 2) graphics_.fail(Fault::unknown);
        if (name_.size() == 2 && digits_.size() < longest_number) digits_ += byte;
    } else if (byte == ',' || byte == ' ') {
        end_number(now);
    } else if (static_cast<unsigned char>(byte) >= ' ') {
        graphics_.fail(Fault::unknown);
    }
    return std::nullopt;
}

void Parser::begin_instruction() {
    if (Graphics::takes_points(name_)) graphics_.begin_points(name_);
    if (name_ == "IN" || name_ == "DF") label_end_ = end_of_text;
}

void Parser::end_number(Time now) {
    constexpr std::size_t most_numbers = 8;
    if (digits_.empty()) return;
    const std::optional<double> number = parse_number(std::exchange(digits_, {}));
    if (!number) return graphics_.fail(Fault::range);
    if (numbers_.size() < most_numbers) numbers_.push_back(*number);
    if (numbers_.size() == 2 && Graphics::takes_points(name_)) {
        graphics_.go_to({numbers_[0], numbers_[1]}, now);
        numbers_.clear();
    }
}

std::optional<std::string> Parser::end_instruction(Time now) {
    end_number(now);
    std::optional<std::string> reply;
    if (Graphics::takes_points(name_)) {
        if (!numbers_.empty()) graphics_.fail(Fault::parameter_count);
    } else if (!name_.empty()) {
        reply = graphics_.execute(name_, numbers_, now);
    }
    abort();
    return reply;
}

}  // namespace plotline::sim::hpgl
