#include "host/machines/ebb/exchange.hpp"

#include <fmt/core.h>

#include <charconv>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::ebb {
namespace {

using namespace std::chrono_literals;

constexpr Time silence_means_fault = 8s;

constexpr const char* check_the_port =
    "check the USB cable, and that no other program uses the port";

}  // namespace

std::optional<std::string> Exchange::next_line(Time deadline) {
    do {
        while_waiting_();
        if (auto line = port_.next(std::min(deadline, link_.now() + 25ms))) return line;
    } while (link_.now() < deadline);
    return std::nullopt;
}

EbbVersion Exchange::synchronise() {
    constexpr std::string_view version_follows = "Firmware Version ";
    // A line end would run what is left of a command. Backspaces erase it.
    constexpr std::size_t longest_command = 96;
    awaited_.clear();
    seconds_awaited_ = 0;
    for (int attempt = 0; attempt < 3; ++attempt) {
        port_.send(std::string(longest_command, '\b') + "V\r");
        std::optional<EbbVersion> version;
        const Time deadline = link_.now() + 2s;
        // Replies that were meant for an earlier host come first, and may hold a version too.
        while (const auto line = next_line(version ? link_.now() + 50ms : deadline)) {
            const std::size_t found = line->find(version_follows);
            if (found != std::string::npos) {
                version = parse_ebb_version(trim(line->substr(found + version_follows.size())));
                names_replies_ = line->find("V,EBB") != std::string::npos;
            }
            if (link_.now() > deadline) break;
        }
        port_.clear();
        if (version) return *version;
    }
    throw DeviceError("no AxiDraw or other EBB answers on this port",
                      "check the USB cable; `plotline ports` shows what is connected");
}

void Exchange::post(const std::string& command, double seconds, Handler on_reply) {
    if (awaited_.empty()) last_heard_ = link_.now();
    port_.send(command + '\r');
    awaited_.push_back({command.substr(0, command.find(',')), seconds, std::move(on_reply)});
    seconds_awaited_ += seconds;
    longest_command_ = std::max(longest_command_, seconds);
}

bool Exchange::is_ahead() const {
    constexpr double enough_seconds = 0.15;
    constexpr std::size_t most_commands = 32;
    return seconds_awaited_ >= enough_seconds || awaited_.size() >= most_commands;
}

void Exchange::listen() {
    const std::optional<std::string> line = next_line(link_.now() + 50ms);
    if (!line) {
        if (link_.now() < last_heard_ + silence_means_fault + from_seconds(longest_command_)) {
            return;
        }
        throw DeviceError("the plotter has stopped answering", "check the USB cable");
    }
    last_heard_ = link_.now();
    if (const std::size_t error = line->find("Err: "); error != std::string::npos) {
        throw DeviceError(fmt::format("the plotter refused {}: {}", awaited_.front().name,
                                      printable(line->substr(error + 5, 80))),
                          check_the_port);
    }
    if (!completes(awaited_.front(), *line)) return;
    const Awaited answered = std::move(awaited_.front());
    awaited_.pop_front();
    seconds_awaited_ = awaited_.empty() ? 0 : seconds_awaited_ - answered.seconds;
    if (answered.on_reply) answered.on_reply(answered.data.value_or(""));
}

void Exchange::settle() {
    while (!awaited_.empty()) listen();
}

void Exchange::expect_silence(Time span) {
    // The last reply's line end may still be on its way, so only a whole line counts.
    if (next_line(link_.now() + span)) {
        throw DeviceError("the plotter spoke out of turn", "check the USB cable");
    }
}

bool Exchange::completes(Awaited& awaited, std::string_view line) const {
    const std::string& name = awaited.name;
    const bool has_data = name[0] == 'Q';
    if (names_replies_ || name == "QM") {
        if (has_data ? !line.starts_with(name + ',') : line != name) {
            throw garbled_reply(line, check_the_port);
        }
        if (has_data) awaited.data = line.substr(name.size() + 1);
        return true;
    }
    if (has_data && !awaited.data) {
        awaited.data = line;
        return name == "QG";
    }
    if (line != "OK") throw garbled_reply(line, check_the_port);
    return true;
}

std::string Exchange::ask(const std::string& command, double seconds) {
    std::string data;
    post(command, seconds, [&](std::string_view reply) { data = reply; });
    try {
        settle();
    } catch (...) {
        awaited_.clear();
        throw;
    }
    return data;
}

std::vector<std::int64_t> integers_in(std::string_view data, std::size_t count, int base) {
    std::vector<std::int64_t> integers;
    for (const std::string_view part : split(data, ',')) {
        std::int32_t value = 0;
        const auto [end, error] =
            std::from_chars(part.data(), part.data() + part.size(), value, base);
        if (error != std::errc{} || end != part.data() + part.size()) {
            throw garbled_reply(data, check_the_port);
        }
        integers.push_back(value);
    }
    if (integers.size() != count) throw garbled_reply(data, check_the_port);
    return integers;
}

}  // namespace plotline::machines::ebb
