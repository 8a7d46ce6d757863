// A cutter that cannot answer is sent each batch when the timing model says that it has room.

#include "host/machines/hpgl/channel.hpp"
#include "host/machines/hpgl/timing_model.hpp"
#include "host/machines/text_port.hpp"

namespace plotline::machines::hpgl {
namespace {

using namespace std::chrono_literals;

class TimedChannel : public Channel {
public:
    TimedChannel(Link& link, const Machine& machine)
        : link_(link), port_(link), machine_(machine), timing_(machine) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        // An earlier host may have left two batches behind, and half a third.
        constexpr Time longest_backlog = 1500ms;
        for (const Time end = link_.now() + longest_backlog; link_.now() < end; link_.idle(50ms)) {
            if (observer.request() == Request::proceed) continue;
            throw Interrupted("stopped, but a cutter cannot be told to",
                              "if it is still moving, it ends within two seconds");
        }
        return {.identity = "HP-GL cutter (it cannot answer)", .position = machine_.travel.origin};
    }

    void set_up(const std::string& instructions) override {
        port_.send(instructions);
        flush(unobserved());
    }

    std::optional<Box> limits() override { return std::nullopt; }

    void submit(const Batch& batch, ProgressObserver& observer) override {
        timing_.wait_until(seconds_now());
        timing_.submit(batch);
        port_.send(batch.text);
        flush(observer);
        wait_until(timing_.host(), observer);
    }

    void settle(const PlotterState& state, ProgressObserver& observer) override {
        timing_.wait_until(seconds_now());
        timing_.settle(state.pen_down);
        port_.send("PU;\n");
        flush(observer);
        wait_until(timing_.motion_end(), observer);
    }

    /// Dropping unsent bytes could cut a number short and send the pen anywhere, so all stay.
    void abort(PlotterState& state) override { settle(state, unobserved()); }

private:
    [[nodiscard]] double seconds_now() const { return to_seconds(link_.now()); }

    void wait_until(double moment, ProgressObserver& observer) {
        for (const Time end = from_seconds(moment); link_.now() < end;) {
            if (observer.request() == Request::halt) throw CutShort{};
            (void)link_.receive(std::min(end, link_.now() + 50ms));
        }
    }

    /// A cutter that holds bytes back is behind the timing model.
    void flush(ProgressObserver& observer) {
        constexpr Time patience = 120s;
        constexpr double glance = 0.002;
        const double byte_seconds = machine_.serial.byte_seconds();
        const Time deadline = link_.now() + patience;
        while (const std::size_t unsent = link_.unsent()) {
            if (link_.now() > deadline) {
                throw DeviceError("the cutter has taken no data for two minutes",
                                  "put it on line, and check the cable and serial.flow");
            }
            wait_until(seconds_now() + std::max(glance, static_cast<double>(unsent) * byte_seconds),
                       observer);
        }
        timing_.held_until(seconds_now() - 2 * glance);
    }

    Link& link_;
    TextPort port_;
    const Machine& machine_;
    TimingModel timing_;
};

}  // namespace

std::unique_ptr<Channel> make_timed_channel(Link& link, const Machine& machine) {
    return std::make_unique<TimedChannel>(link, machine);
}

}  // namespace plotline::machines::hpgl
