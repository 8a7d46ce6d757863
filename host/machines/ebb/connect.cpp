// Finds the board, and stops it if the user calls that off.
#include <fmt/core.h>

#include "host/machines/ebb/board.hpp"
#include "host/machines/scoped_callback.hpp"

namespace plotline::machines::ebb {

std::optional<Steps> Board::connect(ProgressObserver& observer) {
    constexpr EbbVersion oldest_firmware{2, 4, 4};  // The first that can tell when it has stopped.
    // What a killed plotline left in the queue is short. If it runs out, the resume is exact.
    constexpr std::chrono::milliseconds time_to_run_out{200};
    Time give_up_at = never;
    const auto watch = [&] {
        if (give_up_at == never && observer.request() != Request::proceed) {
            give_up_at = link_.now() + time_to_run_out;
        }
        if (link_.now() >= give_up_at) throw Interrupted();
    };
    std::optional<Steps> position;
    try {
        const ScopedCallback watching(while_waiting_, watch);
        firmware_ = exchange_.synchronise();
        if (firmware_ < oldest_firmware) {
            throw DeviceError(
                fmt::format("the plotter has firmware {}, and plotline needs {} or later",
                            to_string(firmware_), to_string(oldest_firmware)),
                "update its firmware with the maker's tool");
        }
        rest({});
        position = kept_position();
    } catch (const Interrupted&) {
        exchange_.post("ES");
        break_off();
    }
    if (give_up_at != never) break_off();
    button_pressed_ = false;
    return position;
}

void Board::break_off() {
    const Time deadline = link_.now() + std::chrono::milliseconds(250);
    const ScopedCallback watching(while_waiting_, [&] {
        if (link_.now() < deadline) return;
        throw Interrupted(
            "stopped, but the plotter has not answered",
            "a board with a full queue hears nothing: if it still moves, switch it off");
    });
    post_lift();
    exchange_.synchronise();
    throw Interrupted();
}

}  // namespace plotline::machines::ebb
