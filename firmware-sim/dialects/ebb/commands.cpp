#include "firmware-sim/dialects/ebb/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace plotline::sim::ebb {
namespace {

constexpr std::int64_t most_signed = one_step - 1;
constexpr std::int64_t most_unsigned = 2 * one_step - 1;
constexpr std::int64_t ticks_per_ms = 25;

std::string in_hex(std::string_view letters) {
    std::string digits;
    for (const char letter : letters) digits += fmt::format("{:02X}", int{letter});
    return digits;
}

}  // namespace

void Commands::restart() {
    memory_ = {};
    if (version_ >= EbbVersion{2, 6, 0}) return;
    memory_.up_pulse = 12'000;
    memory_.down_pulse = 16'000;
}

void Commands::sense(bool button_down) {
    if (button_down) memory_.button_pressed = true;
    if (supply() < memory_.least_supply) memory_.power_dipped = true;
}

Outcome Commands::obey(std::string_view line) {
    const std::size_t name_size = line.size() > 1 && line[1] != ',' ? 2 : 1;
    name_ = line.substr(0, name_size);
    for (char& letter : name_) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 32) : letter;
    }
    line.remove_prefix(name_.size());
    if (name_ == "PD" && line.size() > 1) {
        port_ = line[1];
        line.remove_prefix(2);
    }
    take_numbers(line);
    try {
        if (!knows(name_)) {
            throw Rejection{fmt::format("!8 Err: Unknown command '{}:{}'", name_, in_hex(name_))};
        }
        const bool was_named = memory_.names_replies;
        Outcome outcome;
        if (auto reply = query()) {
            outcome.reply = *reply;
        } else {
            outcome.task = act();
            // The command that changes the style begins its reply in the old one.
            outcome.reply = (was_named ? name_ : "") + (memory_.names_replies ? "\n" : "OK\r\n");
        }
        // The firmware notices this only after it has obeyed.
        if (version_ >= EbbVersion{2, 6, 0} &&
            (has_leftovers_ || numbers_used_ < numbers_.size())) {
            outcome.reply += answer(
                spells_well() ? "!7 Err: Extra parameter" : "!7 Err: Extra parmater", "\r\n");
        }
        return outcome;
    } catch (const Rejection& rejection) {
        const bool acknowledges = name_ == "EM" && version_ < EbbVersion{2, 8, 0};
        return {(acknowledges ? "OK\r\n" : "") + answer(rejection.text, rejection.end)};
    }
}

void Commands::take_numbers(std::string_view text) {
    numbers_.clear();
    numbers_used_ = 0;
    while (text.size() > 1 && text[0] == ',') {
        std::int64_t value = 0;
        const char* end = std::from_chars(text.data() + 1, text.data() + text.size(), value).ptr;
        numbers_.push_back(value);
        text.remove_prefix(end - text.data());
    }
    has_leftovers_ = !text.empty();
}

std::int64_t Commands::number(std::size_t index, std::int64_t lowest, std::int64_t highest,
                              std::optional<std::int64_t> fallback) {
    if (index >= numbers_.size()) {
        if (fallback) return *fallback;
        throw Rejection{has_leftovers_ ? "!5 Err: Need comma next"
                                       : "!4 Err: Missing parameter(s)"};
    }
    numbers_used_ = std::max(numbers_used_, index + 1);
    if (numbers_[index] < lowest || numbers_[index] > highest) throw invalid_value();
    return numbers_[index];
}

bool Commands::knows(std::string_view name) const {
    if (name == "QE") return version_ >= EbbVersion{2, 8, 0};
    if (name == "LM") return version_ >= EbbVersion{2, 7, 0};
    if (name == "QG") return version_ >= EbbVersion{2, 6, 2};
    if (name == "SR" || name == "QR") return version_ >= EbbVersion{2, 6, 0};
    if (name == "QS" || name == "CS") return version_ >= EbbVersion{2, 4, 3};
    constexpr std::array always{"V",  "CU", "EM", "ES", "PD", "QB", "QC", "QL",
                                "QM", "QP", "S2", "SC", "SL", "SM", "SP", "XM"};
    return std::find(always.begin(), always.end(), name) != always.end();
}

/// Firmware 3 has 32 of them, chosen by the parameter at `index`.
std::uint8_t& Commands::variable(std::size_t index) {
    return memory_.variables.at(modern() ? static_cast<std::size_t>(number(index, 0, 31, 0)) : 0);
}

Commands::Rejection Commands::invalid_value() const {
    return {fmt::format("!6 Err: Invalid {} value", spells_well() ? "parameter" : "paramter")};
}

std::optional<Task> Commands::act() {
    if (name_ == "LM") return low_level_move();
    if (name_ == "SM" || name_ == "XM") return steady_move(name_ == "XM");
    if (name_ == "SP") return pen_move();
    if (name_ == "S2") return servo_move();
    if (name_ == "EM") return enable_motors();
    if (name_ == "CS") engine_.clear_position();
    if (name_ == "SL") {
        const auto value = static_cast<std::uint8_t>(number(0, 0, 255));
        variable(1) = value;
    }
    if (name_ == "PD") set_pin_direction();
    if (name_ == "SC") configure_servo();
    if (name_ == "CU") configure_board();
    if (name_ == "SR") {
        memory_.servo_timeout = std::chrono::milliseconds(number(0, 0, most_unsigned));
        (void)number(1, 0, 255, 0);
    }
    return std::nullopt;
}

std::optional<Task> Commands::enable_motors() {
    const std::array modes{static_cast<int>(number(0, 0, 255)),
                           static_cast<int>(number(1, 0, 255, 0))};
    if (version_ >= EbbVersion{2, 8, 0}) return Task{.kind = Task::Kind::enable, .modes = modes};
    engine_.enable(modes);
    return std::nullopt;
}

Task Commands::low_level_move() {
    Task task{.kind = Task::Kind::move};
    bool moves = false;
    for (const std::size_t motor : {0, 1}) {
        std::int64_t rate = modern() ? number(3 * motor, -one_step, most_signed)
                                     : std::min(number(3 * motor, 0, most_unsigned), most_signed);
        const std::int64_t steps = number(3 * motor + 1, -one_step, most_signed);
        std::int64_t acceleration = number(3 * motor + 2, -one_step, most_signed);
        moves = moves || (steps != 0 && (rate != 0 || acceleration != 0));
        if (modern() && steps < 0) {
            if (rate < 0) throw invalid_value();
            rate = -rate;
            acceleration = -acceleration;
        }
        if (steps == 0) continue;
        task.axes.at(motor) = {.rate = rate - acceleration / 2,
                               .acceleration = acceleration,
                               .steps_left = std::abs(steps),
                               .direction = modern()    ? 0
                                            : steps < 0 ? -1
                                                        : 1};
    }
    task.clear = static_cast<int>(std::min<std::int64_t>(number(6, 0, 255, 0), 3));
    if (!moves) throw invalid_value();
    return task;
}

Task Commands::steady_move(bool mixed) {
    constexpr std::int64_t most_in_firmware_2 = 0xffffff;
    const std::int64_t most = modern() ? most_signed : most_in_firmware_2;
    const std::int64_t ms = number(0, 1, most);
    std::array steps{number(1, -most, most), number(2, -most, most, 0)};
    if (mixed) steps = {steps[0] + steps[1], steps[0] - steps[1]};
    if (steps[0] == 0 && steps[1] == 0) return {.delay = std::chrono::milliseconds(ms)};

    // Firmware 3 does this even for a move that it then refuses.
    if (modern() && engine_.moves_enable_motors) engine_.motors_on = {true, true};
    Task task{.kind = Task::Kind::move};
    for (const std::size_t motor : {0, 1}) {
        const std::int64_t count = std::abs(steps.at(motor));
        const auto refuse = [&](const char* fault) {
            return Rejection{fmt::format("!0 Err: <axis{}> step rate {}\n\r", motor + 1, fault),
                             modern() ? "\r\n" : ""};
        };
        if (count / ms > ticks_per_ms) throw refuse(modern() ? "too high" : "> 25K steps/second.");
        if (!modern() && count != 0 && ms / 1311 >= count) throw refuse("< 1.31Hz.");
        std::int64_t rate = std::min(count, most_signed) * one_step / (ms * ticks_per_ms);
        if (ms <= 30) rate &= ~0xffffL;  // The firmware saves a division on short moves.
        task.axes.at(motor) = {.rate = std::min(rate, most_signed),
                               .steps_left = count,
                               .direction = steps.at(motor) < 0 ? -1 : 1};
    }
    if (version_ >= EbbVersion{2, 7, 0}) task.clear = static_cast<int>(number(3, 0, 255, 0) & 3);
    return task;
}

std::optional<Task> Commands::pen_move() {
    const std::int64_t state = number(0, 0, 255);
    const bool up = state != 0;
    const Task task = servo_task(
        {static_cast<int>(number(2, 0, 255, 1)), up ? memory_.up_pulse : memory_.down_pulse,
         up ? memory_.up_slew : memory_.down_slew},
        number(1, 0, 65'535, 0));
    if (state < 2 || !modern()) return task;
    if (state > 2) memory_.down_pulse = memory_.up_pulse;
    engine_.lift_at_once(task, state > 2);
    return std::nullopt;
}

Task Commands::servo_move() {
    constexpr int first_pin = 3;
    const auto word = [&](std::size_t index) {
        return static_cast<int>(number(index, 0, 65'535, 0));
    };
    return servo_task({static_cast<int>(number(1, 0, 24, 0)) - first_pin, word(0), word(2)},
                      word(3));
}

Task Commands::servo_task(const ServoSignal& signal, std::int64_t ms) {
    if (signal.pin == 1) engine_.reads_switch = false;
    if (signal.pin == 2) memory_.drives_pin_2 = true;
    const Time timeout = memory_.servo_timeout;
    memory_.servo_off_at = timeout > Time{} ? engine_.now() + timeout : never;
    return {.kind = Task::Kind::pen,
            .delay = std::chrono::milliseconds(ms),
            .signal = {signal.pin, signal.pulse, signal.slew, memory_.channels},
            .pen_up = signal.pulse == memory_.up_pulse,
            .draws = signal.pulse == memory_.down_pulse};
}

/// The port is a letter, and only port B is followed.
void Commands::set_pin_direction() {
    const bool is_switch = number(0, 0, 7) == 1 && port_ == 'B';
    const bool input = number(1, 0, 1) == 1;
    if (is_switch) engine_.reads_switch = input;
}

void Commands::configure_servo() {
    const std::int64_t key = number(0, 0, 255);
    const auto value = static_cast<int>(number(1, 0, 65'535));
    if (key == 4) memory_.up_pulse = value;
    if (key == 5) memory_.down_pulse = value;
    if (key == 8) memory_.channels = std::clamp(value, 1, 8);
    if (key == 10 || key == 11) memory_.up_slew = value;
    if (key == 10 || key == 12) memory_.down_slew = value;
}

void Commands::configure_board() {
    constexpr std::int64_t deepest_queue = 32;
    const std::int64_t key = number(0, 0, modern() ? 65'535 : 255);
    const std::int64_t value = number(1, 0, 32'767);
    if (!modern()) return;
    if (key == 4) {
        engine_.queue_depth =
            static_cast<std::size_t>(std::clamp<std::int64_t>(value, 1, deepest_queue));
    }
    if (key == 10) memory_.names_replies = number(1, 0, 1) == 1;
    if (key == 50) engine_.moves_enable_motors = value != 0;
    if (key == 51) engine_.watch_pins(value);
    if (key == 52) engine_.limit_levels = value;
    if (key == 60) memory_.least_supply = value;
    if (key == 61) engine_.motor_timeout = std::chrono::seconds(value);
}

}  // namespace plotline::sim::ebb
