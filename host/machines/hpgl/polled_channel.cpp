// Each batch goes out behind an OS. The plotter answers that only when it has read the batch
// before, so the answer paces the host, proves progress, and tells of errors and restarts. A
// plotter cannot answer two queries at once, so no other is sent until then.

#include <algorithm>
#include <utility>

#include "common/base/text.hpp"
#include "host/machines/hpgl/channel.hpp"
#include "host/machines/hpgl/replies.hpp"
#include "host/machines/text_port.hpp"

namespace plotline::machines::hpgl {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view ask_room = "\x1b.B";
constexpr std::string_view ask_line_error = "\x1b.E";
constexpr std::string_view ask_capacity = "\x1b.L";
constexpr std::string_view ask_extended_status = "\x1b.O";
constexpr std::string_view drop_reply = "\x1b.J";
constexpr std::string_view drop_instructions = "\x1b.K";
constexpr std::string_view drop_all_and_lift = "\x1b.J\x1b.KPU;";

constexpr Time silence_means_fault = 10s;
constexpr Time longest_instruction = 120s;
constexpr Time longest_view = 5s;  // When connecting. During a plot there is no limit.

/// Undoes what other programs may have set, then chooses the handshake.
std::string handshake_for(FlowControl flow) {
    const std::string reset = "\x1b.(\x1b.R";
    if (flow == FlowControl::software) {
        return reset + fmt::format("\x1b.I{};;17:\x1b.N;19:", handshake_room);
    }
    return flow == FlowControl::hardware ? reset + "\x1b.@;1:" : reset;
}

class PolledChannel : public Channel {
public:
    PolledChannel(Link& link, const Machine& machine)
        : link_(link), machine_(machine), port_(link) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        port_.send(std::string(drop_reply) + handshake_for(machine_.serial.flow));
        await_empty_buffer(observer);
        // An earlier host may have died in the middle of a number.
        port_.send(drop_instructions);
        // The panel or an earlier plot may have turned the axes. Turning them back moves nothing.
        const PlotterPoint at = find_position("RO;");
        DeviceInfo device;
        device.position = to_plotter_units(machine_).inverse()(at.exact());
        device.position_valid = (ask("OS;") & status::initialized) == 0;
        port_.send("OI;");
        device.identity = printable(trim(reply()));
        forget_errors();
        if (const int capacity = ask(ask_capacity); capacity < machine_.hpgl.buffer - 1) {
            throw DeviceError(
                fmt::format("the plotter's buffer holds {} bytes, not {}", capacity,
                            machine_.hpgl.buffer),
                fmt::format("choose its own profile, or --set hpgl.buffer={}", capacity));
        }
        const std::vector<std::string>& models = machine_.hpgl.models;
        if (!models.empty() && std::count(models.begin(), models.end(), device.identity) == 0) {
            device.warnings.push_back(
                {fmt::format("the plotter is a {}, but {} is for a {}", device.identity,
                             machine_.name, join(models, " or "))});
        }
        return device;
    }

    void set_up(const std::string& instructions) override {
        const int restarted = instructions.starts_with("IN") ? status::initialized : 0;
        check(ask(instructions + "OS;") & ~restarted);
    }

    /// The 7470A has no OH, but a window that is reset has the same corners.
    std::optional<Box> limits() override {
        port_.send("IW;OW;");
        const std::vector<int> corners = integers(reply(), 4);
        return Box{{1.0 * corners[0], 1.0 * corners[1]}, {1.0 * corners[2], 1.0 * corners[3]}};
    }

    void submit(const Batch& batch, ProgressObserver& observer) override {
        const std::string text = "OS;" + batch.text;
        if (machine_.serial.flow == FlowControl::none) await_room(text.size());
        port_.send(text);
        observer.sent(batch.end.ink_end);
        check(integers(await(1, observer), 1)[0]);
        check_line();
        busy_for_ = from_seconds(batch.seconds);
    }

    void settle(const PlotterState& state, ProgressObserver& observer) override {
        port_.send("PU;\nOA;");
        const std::vector<int> at = integers(await(3, observer), 3);
        check(ask("OS;"));
        check_line();
        busy_for_ = 0s;
        // Motors step a little differently from plotter units.
        constexpr int leeway = 3;
        const auto [x, y] = state.position;
        if (std::abs(at[0] - x) > leeway || std::abs(at[1] - y) > leeway || at[2] != 0) {
            throw DeviceError(
                fmt::format("the pen stopped at {},{} and not at {},{}", at[0], at[1], x, y),
                "check the cable, and leave the panel's arrow keys alone during a plot");
        }
    }

    void abort(PlotterState& state) override {
        link_.discard_unsent();
        port_.send(drop_all_and_lift);
        busy_for_ = 0s;
        // A reply may have been cut short, and would run into the next. This one ends its line.
        port_.send(ask_line_error);
        (void)reply();
        // A paused plotter has lifted its pen, and would answer only when it is let go.
        if (std::exchange(paused_, false)) return;
        state.position = find_position(";");
        forget_errors();
    }

private:
    std::optional<std::string> listen(Time span) { return port_.next(link_.now() + span); }

    /// For when the plotter may be drawing what an earlier host left it.
    std::optional<std::string> listen_unless_stopped(Time span, ProgressObserver& observer) {
        for (const Time end = link_.now() + span; link_.now() < end;) {
            if (observer.request() != Request::proceed) {
                port_.send(drop_all_and_lift);
                throw Interrupted();
            }
            if (auto line = listen(50ms)) return line;
        }
        return std::nullopt;
    }

    static DeviceError silence() {
        return DeviceError("the plotter does not answer",
                           "check its power, the cable (a null-modem one) and serial.baud; for a "
                           "cutter that cannot answer, --set hpgl.answers=false");
    }

    std::string reply() {
        if (auto line = listen(silence_means_fault)) return *line;
        throw silence();
    }

    static std::vector<int> integers(const std::string& line, std::size_t count) {
        if (auto numbers = integers_in(line, count)) return *numbers;
        throw garbled_reply(line, check_the_line);
    }

    int ask(std::string_view query) {
        port_.send(query);
        return integers(reply(), 1)[0];
    }

    void check(int bits) {
        if (bits < 0 || bits >= 2 * status::error) {
            throw garbled_reply(std::to_string(bits), check_the_line);
        }
        if (bits & status::initialized) {
            throw DeviceError("the plotter has restarted", "check its power");
        }
        if (machine_.hpgl.paper_lever && !(bits & status::ready)) throw lever_error();
        if (!(bits & status::error)) return;
        // A file may ask for another model's letters. The plotter then keeps those that it has.
        constexpr int unknown_character_set = 5;
        if (const int code = ask("OE;"); code != unknown_character_set) {
            throw instruction_error(code);
        }
    }

    void check_line() {
        constexpr int overlapping_queries = 10;  // Asking after an overdue answer may cause this.
        const int code = ask(ask_line_error);
        if (code != 0 && code != overlapping_queries) throw line_error(code);
    }

    void forget_errors() {
        ask("OE;");
        ask(ask_line_error);
    }

    void await_room(std::size_t bytes) {
        const Time deadline = link_.now() + longest_instruction;
        while (ask(ask_room) < static_cast<int>(bytes)) {
            if (link_.now() > deadline) {
                throw DeviceError("the plotter's buffer stays full", "check hpgl.buffer");
            }
            (void)listen(20ms);
        }
    }

    /// Noise, and answers that were meant for an earlier host, are passed over.
    void await_empty_buffer(ProgressObserver& observer) {
        const Time began = link_.now();
        for (Time heard = began; link_.now() < began + longest_instruction;) {
            port_.send(ask_extended_status);
            int bits = -1;
            const Time give_up = link_.now() + 2s;
            for (auto line = listen_unless_stopped(1s, observer); line && link_.now() < give_up;
                 line = listen_unless_stopped(50ms, observer)) {
                if (const auto numbers = integers_in(*line, 1)) bits = numbers->front();
            }
            port_.clear();
            if (bits == extended_status::buffer_empty) return;
            if (bits >= 0) heard = link_.now();
            if (link_.now() > heard + 3s) throw silence();
            const int hindrance = bits & ~extended_status::buffer_empty;
            if (hindrance == extended_status::lever_up) throw lever_error();
            if (hindrance == extended_status::paused && link_.now() > began + longest_view) {
                throw DeviceError("the plotter is paused", "release VIEW or PAUSE on its panel");
            }
        }
        throw DeviceError("the plotter is busy", "let it finish, or switch it off and on");
    }

    /// No other answer has three numbers, so earlier ones that are still on their way do no harm.
    PlotterPoint find_position(const std::string& before) {
        port_.send(before + "OA;");
        const Time deadline = link_.now() + 3 * silence_means_fault;
        while (link_.now() < deadline) {
            if (const auto at = integers_in(reply(), 3)) {
                while (listen(50ms) && link_.now() < deadline) {
                }
                return {(*at)[0], (*at)[1]};
            }
        }
        throw silence();
    }

    /// Waits for the answer, of `count` numbers, to a query that stands behind drawing.
    std::string await(std::size_t count, ProgressObserver& observer) {
        Time overdue = link_.now() + 2 * busy_for_ + 2s;
        Time deadline = overdue + longest_instruction;
        for (int times_found_idle = 0; times_found_idle < 5 && link_.now() < deadline;) {
            const Request request = observer.request();
            if (request == Request::halt || (paused_ && request == Request::pause)) {
                throw CutShort{};
            }
            std::optional<std::string> line = listen(50ms);
            if (!line && link_.now() > overdue) {
                const int bits = inquire(count, line);
                if (bits & extended_status::lever_up) throw lever_error();
                paused_ = (bits & extended_status::paused) != 0;
                if (paused_) deadline = link_.now() + longest_instruction;
                if (bits == extended_status::buffer_empty) ++times_found_idle;
                overdue = link_.now() + 1s;
            }
            if (!line) continue;
            paused_ = false;
            return *line;
        }
        throw DeviceError("the plotter has not confirmed what it was sent",
                          "check its power and the cable");
    }

    /// Asks why an answer is overdue. If that comes after all, it is put in `awaited`.
    int inquire(std::size_t count, std::optional<std::string>& awaited) {
        port_.send(ask_extended_status);
        const std::string first = reply();
        awaited = listen(700ms);
        if (!awaited) return integers(first, 1)[0];
        // Of two single numbers, OS gave the one that is not a bare "empty" or, failing that, a
        // bare "running".
        if (count == 1 ? first != "8" && (*awaited == "0" || *awaited == "8")
                       : integers_in(first, count).has_value()) {
            awaited = first;
        }
        return 0;
    }

    Link& link_;
    const Machine& machine_;
    TextPort port_;
    Time busy_for_{};
    bool paused_ = false;  ///< By VIEW or PAUSE on its own panel.
};

}  // namespace

std::unique_ptr<Channel> make_polled_channel(Link& link, const Machine& machine) {
    return std::make_unique<PolledChannel>(link, machine);
}

}  // namespace plotline::machines::hpgl
