#include "firmware-sim/dialects/marlin/board.hpp"

#include <fmt/core.h>

#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/dialects/gcode/words.hpp"

namespace plotline::sim {
namespace marlin {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t receive_buffer = 127;
constexpr std::size_t longest_command = 95;
constexpr std::size_t commands_queued = 4;
constexpr Time keepalive_interval = 2s;
constexpr const char* printer_stopped =
    "Printer stopped due to errors. Fix the error and use M999 to restart. (Temperature is reset. "
    "Set it after restarting)\n";

long whole_number(std::string_view text) {
    constexpr double largest = 2e9;
    return static_cast<long>(std::clamp(take_word_value(text).value_or(0), -largest, largest));
}

}  // namespace

Board::Board(const Machine& machine, Carriage& carriage, bool has_emergency_parser)
    : GcodeFirmware(machine, carriage),
      as_built_(drivetrain_of(machine)),
      soft_endstops_(machine.travel.to_device()(machine.travel.bed())),
      has_arcs_(machine.gcode.arcs),
      has_probe_(std::any_of(machine.gcode.start.begin(), machine.gcode.start.end(),
                             [](const std::string& line) { return line.starts_with("G29"); })),
      has_emergency_parser_(has_emergency_parser),
      servo_(machine.gcode.servo),
      servo_delay_(from_seconds(machine.gcode.servo_delay)) {}

void Board::run_until(Time now) {
    GcodeFirmware::run_until(now);
    if (now >= flush_ends_ && !put_off_.empty()) obey_at_once(std::exchange(put_off_, {}));
    if (now >= motors_stop_at_) {
        motion_.abort();
        motors_stop_at_ = never;
    }
    start_when_due();
    if (now < keepalive_due_) return;
    say(awaits_user_ ? "echo:busy: paused for user\n" : "echo:busy: processing\n");
    keepalive_due_ = now + keepalive_interval;
}

Time Board::next_event() const {
    return std::min({GcodeFirmware::next_event(), first_block_due_, keepalive_due_, motors_stop_at_,
                     put_off_.empty() ? never : flush_ends_});
}

bool Board::needs_host() const {
    return GcodeFirmware::needs_host() || (first_block_due_ != never && !in_line());
}

void Board::receive(std::uint8_t byte) {
    if (booting_ || killed_) return;
    if (has_emergency_parser_ && (byte == '\n' || byte == '\r')) {
        const std::string line = std::exchange(arriving_, {});
        const std::size_t at = std::min(line.find_first_not_of("N-0123456789 "), line.size());
        obey_at_once(std::string_view(line).substr(at));
    } else if (has_emergency_parser_ && arriving_.size() < longest_command) {
        arriving_ += static_cast<char>(byte);
    }
    store(byte, receive_buffer);  // What is lost here, the checksums find.
    read_serial();
    work();
    start_when_due();
}

void Board::read_serial() {
    while (!killed_ && !received_.empty() &&
           commands_.size() + (in_line() ? 1 : 0) < commands_queued) {
        const char byte = received_.front();
        received_.pop_front();
        if (byte == '\n' || byte == '\r') {
            skipping_ = false;
            accept(std::exchange(line_, {}));
        } else if (byte == ';' || line_.size() >= longest_command) {
            skipping_ = true;
        } else if (!skipping_) {
            line_ += byte;
        }
    }
}

void Board::accept(std::string_view line) {
    if (line.empty()) return;
    while (line.starts_with(' ')) line.remove_prefix(1);
    if (line.starts_with('N') && !passes_checks(line)) return;
    if (stopped_ && word_value(line, 'G').value_or(4) <= 3) say(printer_stopped);
    if (!has_emergency_parser_) obey_at_once(line);
    commands_.emplace_back(line);
}

/// Without the emergency parser, these act as they join the queue, and then again in their turn.
void Board::obey_at_once(std::string_view line) {
    if (line.starts_with("M108")) {
        awaits_user_ = false;
        if (std::exchange(awaits_heater_, false) && abandon_line()) reply("ok\n");
    } else if (has_emergency_parser_ && now_ < flush_ends_) {
        if (line.starts_with("M112") || (line.starts_with("M410") && put_off_.empty())) {
            put_off_ = line;
        }
    } else if (line.starts_with("M410")) {
        // The line in hand goes on afterwards, even a move that was waiting for room.
        quick_stop();
        stall(1s);
        flush_ends_ = now_ + 1s;
    } else if (line.starts_with("M112")) {
        kill("M112 Shutdown");
    }
}

void Board::kill(std::string_view why) {
    motors_stop_at_ = now_ + 600ms;  // It lets its last words get out first.
    put_off_.clear();
    abandon_line();
    say(fmt::format("echo:{}\nError:Printer halted. kill() called!\n", why));
    killed_ = true;
    keepalive_due_ = never;
}

bool Board::passes_checks(std::string_view line) {
    const bool renumbers = line.find("M110") != std::string_view::npos;
    const std::size_t second_n = renumbers ? line.find('N', 4) : std::string_view::npos;
    const long number =
        whole_number(line.substr(second_n == std::string_view::npos ? 1 : second_n + 1));
    if (number != last_number_ + 1 && !renumbers) {
        // Late versions drop a line that has only just been taken, without a word.
        if (number < last_number_ - 1 || number > last_number_) {
            ask_again("Line Number is not Last Line Number+1");
        }
        return false;
    }
    const std::size_t star = line.rfind('*');
    long checksum = 0;
    for (const char byte : line.substr(0, star)) checksum ^= static_cast<std::uint8_t>(byte);
    if (star == std::string_view::npos || whole_number(line.substr(star + 1)) != checksum) {
        ask_again(star == std::string_view::npos ? "No Checksum with line number"
                                                 : "checksum mismatch");
        return false;
    }
    last_number_ = number;
    return true;
}

void Board::ask_again(std::string_view why) {
    received_.clear();
    say(fmt::format("Error:{}, Last Line: {}\nResend: {}\nok\n", why, last_number_,
                    last_number_ + 1));
}

bool Board::take_line() {
    read_serial();
    if (commands_.empty() || killed_) return false;
    keepalive_due_ = now_ + keepalive_interval;
    const std::string command = std::move(commands_.front());
    commands_.pop_front();
    run(command);
    then([this] {
        say("ok\n");
        keepalive_due_ = never;
    });
    return true;
}

/// The first move waits a little for others, so that there is something to plan.
void Board::start_when_due() {
    constexpr std::size_t enough_blocks = 3;
    if (!motion_.moving() && motion_.size() > 0) {
        first_block_due_ = std::min(first_block_due_, now_ + 100ms);
        if (motion_.size() < enough_blocks && now_ < first_block_due_) return;
        motion_.start();
    }
    first_block_due_ = never;
}

void Board::quick_stop() {
    motion_.abort();
    move_was_cut_ = true;
    position_ = motion_.position();
    for (std::size_t i = 0; i < 3; ++i) position_[i] += shift_[i];
}

void Board::raise_alarm() {
    if (booting_) return;
    say(std::string("Error:") + printer_stopped);
    stopped_ = true;
    quick_stop();
    if (abandon_line()) reply("ok\n");
    keepalive_due_ = never;
    work();
}

void Board::reset() {
    motion_.abort();
    motion_.drivetrain = as_built_;
    motion_.set_position({});
    head_.restart(now_);
    abandon_line();
    received_.clear();
    commands_.clear();
    line_.clear();
    last_number_ = 0;
    position_ = shift_ = {};
    unit_ = 1;
    obeys_soft_endstops_ = true;
    skipping_ = relative_ = stopped_ = killed_ = awaits_user_ = awaits_heater_ = false;
    homed_ = {};
    arriving_.clear();
    put_off_.clear();
    first_block_due_ = keepalive_due_ = motors_stop_at_ = never;
    booting_ = true;
    spend(900ms);
    reply("start\nMarlin 2.1.2\necho:Hardcoded Default Settings Loaded\n");
    report_settings();
    spend(100ms);
    then([this] { booting_ = false; });
    work();
}

}  // namespace marlin

std::unique_ptr<Controller> make_marlin_controller(const Machine& machine, Carriage& carriage) {
    return std::make_unique<marlin::Board>(machine, carriage, false);
}

std::unique_ptr<Controller> make_marlin_controller_with_emergency_parser(const Machine& machine,
                                                                         Carriage& carriage) {
    return std::make_unique<marlin::Board>(machine, carriage, true);
}

}  // namespace plotline::sim
