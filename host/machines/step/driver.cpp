#include "host/machines/step/family.hpp"

#include <fmt/core.h>

#include "common/base/log.hpp"
#include "common/stepping/kinematics.hpp"
#include "host/machines/itinerary.hpp"
#include "host/machines/step/progress_watch.hpp"
#include "host/machines/step/sender.hpp"
#include "host/machines/step/stream/replayer.hpp"

namespace plotline::machines::step {
namespace {

using protocol::Kind;
using protocol::OpKind;
using protocol::Status;

class StepDriver : public Driver {
public:
    StepDriver(Link& link, Machine machine)
        : link_(link), channel_(link), machine_(std::move(machine)) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        const protocol::Identity identity = channel_.identify(observer);
        if (identity.version < protocol::first_version || identity.version > protocol::version ||
            identity.queue_size < protocol::max_moves_size) {
            throw DeviceError(fmt::format("the plotter speaks version {} of the step protocol, and "
                                          "this plotline version {}",
                                          identity.version, protocol::version),
                              how_to_flash);
        }
        queue_size_ = identity.queue_size;
        can_hop_low_ = identity.version >= protocol::first_version_with_hops;
        Warnings warnings;
        if (machine_.pen.clear && !can_hop_low_) {
            machine_.pen.clear.reset();
            warnings.push_back(
                {fmt::format("this board's firmware is too old for pen.clear, so "
                             "every lift is full and plots take longer than "
                             "foretold; {}",
                             how_to_flash)});
        }
        channel_.command(Kind::poll);
        if (status().has(Status::busy)) brake();
        presses_ = status().presses;
        position_valid_ = status().has(Status::position_valid);
        if (observer.request() != Request::proceed) throw Interrupted();
        return {.identity = fmt::format("plotline step firmware, protocol {}", identity.version),
                .warnings = std::move(warnings),
                .position = position_on_bed(),
                .position_valid = position_valid_,
                .odometer = status().done,
                .holding = status().has(Status::holding)};
    }

    void wake() override {
        drop_queue();
        const Scale scale(machine_);
        channel_.command(Kind::configure, packed(scale.setup()));
        if (machine_.pen.clear) channel_.command(Kind::configure_hops, packed(scale.hop_setup()));
        awake_ = true;
        move_pen(OpKind::lift);
    }

    void set_origin() override { set_position({}); }

    Stop draw(std::span<const Path> strokes, PlotPosition from,
              ProgressObserver& observer) override {
        OpBuffer op_buffer = begin_drawing(from);
        Encoder encoder(machine_, op_buffer);
        encoder.draw(strokes, from);
        return play(op_buffer, &observer, from, [&] { return encoder.write_more(); });
    }

    Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                ProgressObserver& observer) override {
        const StrokeIndex strokes(plot);
        const std::size_t pass = strokes.pass_of(from.stroke);
        FileContents file = unpack_file(program.bytes, "the stored plot");
        file.machine = Machine(Itinerary(plot, file.machine).drawing(pass));
        OpBuffer op_buffer = begin_drawing(from);
        Replayer replayer(file, machine_, from, strokes.first_of(pass + 1), op_buffer);
        return play(op_buffer, &observer, from, [&] { return replayer.write_more(); });
    }

    bool travel_to(Point target, ProgressObserver& observer) override {
        OpBuffer op_buffer = begin_moving();
        Encoder(machine_, op_buffer).travel_to(target);
        return play(op_buffer, &observer).reason == Stop::Reason::finished;
    }

    void lift_pen() override { move_pen(OpKind::lift); }
    void lower_pen() override { move_pen(OpKind::lower_and_stay); }

    void release_motors() override {
        drop_queue();
        channel_.command(Kind::release);
        awake_ = position_valid_ = false;
    }

    void adjust(const Machine& machine) override {
        check();
        machine_ = machine;
        if (!can_hop_low_) machine_.pen.clear.reset();
        wake();
    }

    bool rest(Time span) override {
        for (const Time end = link_.now() + span; link_.now() < end;) {
            channel_.listen();
            check();
            if (take_press()) return true;
        }
        return false;
    }

    bool stop_and_lift() override {
        link_.discard_unsent();
        const bool was_awake = std::exchange(awake_, false);
        position_valid_ = false;
        brake();
        drop_queue();
        // Firmware that has restarted does not know where its pen is.
        if (!was_awake || !status().has(Status::configured)) wake();
        return !status().has(Status::pen_down);
    }

private:
    [[nodiscard]] const Status& status() const { return channel_.status(); }

    [[nodiscard]] stepping::LatticePoint position() const {
        return {status().position.x, status().position.y};
    }

    [[nodiscard]] Point position_on_bed() const {
        return stepping::to_motors(machine_).inverse()(to_point(position()));
    }

    bool take_press() { return std::exchange(presses_, status().presses) != status().presses; }

    void check() const {
        constexpr const char* remedy = "put the carriage at the origin before going on";
        if (awake_ && status().has(Status::alarm)) {
            throw DeviceError("the plotter's emergency stop was pressed", remedy);
        }
        if ((awake_ && !status().has(Status::configured)) ||
            (position_valid_ && !status().has(Status::position_valid))) {
            throw DeviceError("the plotter has restarted and lost its position", remedy);
        }
        if (awake_ && status().has(Status::refused)) {
            throw DeviceError("the plotter refused a command", how_to_flash);
        }
    }

    void set_position(stepping::LatticePoint place) {
        channel_.command(Kind::set_position, packed(protocol::Position{place.x, place.y}));
        position_valid_ = true;
        check();
    }

    OpBuffer begin_moving(PlotPosition from = {}) {
        if (status().has(Status::pen_down)) lift_pen();
        if (!machine_.travel.bed().grown(norm(machine_.travel.size)).contains(position_on_bed())) {
            throw DeviceError("the plotter reports a position far off the bed",
                              "put the carriage at the origin, and switch the board off and on");
        }
        return OpBuffer(position(), from);
    }

    /// From here on the job depends on the position, so a later host may too.
    OpBuffer begin_drawing(PlotPosition from) {
        if (!position_valid_) set_position(position());
        return begin_moving(from);
    }

    void move_pen(OpKind kind) {
        OpBuffer op_buffer(position());
        op_buffer.add_pen_op(kind);
        play(op_buffer, nullptr);
    }

    /// Plays the whole buffer, unless the observer or the button stops it. Progress is reported
    /// only if there is a position to count `from`.
    Stop play(OpBuffer& op_buffer, ProgressObserver* observer,
              std::optional<PlotPosition> from = std::nullopt,
              std::function<bool()> write_more = {}) {
        Sender sender(channel_, queue_size_, op_buffer, std::move(write_more));
        const std::uint32_t first_step = status().done;
        const auto ink_end = [&] {
            check();
            sender.update();
            return std::max(from.value_or(PlotPosition{}), op_buffer.ink_end_after(sender.done()));
        };
        for (ProgressWatch watch(channel_);; watch.check()) {
            const PlotPosition drawn = ink_end();
            if (from) observer->drawn(drawn);
            if (observer != nullptr) {
                const bool pressed = take_press();
                if (pressed || observer->request() != Request::proceed) {
                    interrupt(*observer);
                    return {pressed ? Stop::Reason::button : Stop::Reason::requested, ink_end()};
                }
            }
            sender.send_more([&] {
                const auto [steps, end] = op_buffer.last_milestone();
                if (from) {
                    observer->sent_with_odometer(end,
                                                 static_cast<std::uint32_t>(first_step + steps));
                }
            });
            if (sender.finished() && !status().has(Status::busy)) {
                return {Stop::Reason::finished, ink_end()};
            }
            if (status().has(Status::holding)) {
                log_debug("step: the plotter lifted its pen to wait for us; going on");
                channel_.command(Kind::resume);
            } else {
                channel_.listen();
            }
        }
    }

    void interrupt(ProgressObserver& observer) {
        const auto halts = [&] { return observer.request() == Request::halt; };
        if (!halts()) brake(halts);
        check();
        // Stopping dead may cost the position, which the firmware then says.
        if (status().has(Status::busy)) position_valid_ = false;
        drop_queue();
    }

    void brake(const std::function<bool()>& give_up = {}) {
        channel_.command(Kind::hold);
        await_rest(give_up);
    }

    void drop_queue() {
        channel_.command(Kind::abort);
        await_rest();
    }

    void await_rest(const std::function<bool()>& give_up = {}) {
        for (ProgressWatch watch(channel_); status().has(Status::busy); watch.check()) {
            if (give_up && give_up()) return;
            channel_.listen();
        }
    }

    Link& link_;
    Channel channel_;
    Machine machine_;
    std::size_t queue_size_ = 0;
    bool can_hop_low_ = false;

    // What the firmware is expected to be. If it is not, something has happened to it.
    bool awake_ = false;
    bool position_valid_ = false;

    std::uint8_t presses_ = 0;
};

}  // namespace

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return std::make_unique<StepDriver>(link, machine);
}

}  // namespace plotline::machines::step
