// A cutter that cannot answer is sent each batch when the forecast says that it has room.

#include "common/base/log.hpp"
#include "common/base/text.hpp"
#include "host/drive/hpgl/channel.hpp"
#include "host/drive/hpgl/forecast.hpp"

namespace plotline::drive::hpgl {
namespace {

using namespace std::chrono_literals;

class Monologue : public Channel {
public:
    Monologue(Link& link, const Machine& machine)
        : link_(link), machine_(machine), forecast_(machine) {}

    Greeting connect(Supervisor& supervisor) override {
        // An earlier host may have left two batches behind, and half a third.
        constexpr Time longest_backlog = 1500ms;
        for (const Time end = link_.now() + longest_backlog; link_.now() < end; link_.idle(50ms)) {
            if (supervisor.request() == Request::proceed) continue;
            throw Interrupted("stopped, but a cutter cannot be told to",
                              "if it is still moving, it ends within two seconds");
        }
        return {.identity = "HP-GL cutter (it cannot answer)", .position = machine_.travel.origin};
    }

    void set_up(const std::string& instructions) override {
        send(instructions);
        flush(unsupervised());
    }

    std::optional<Box> limits() override { return std::nullopt; }

    void submit(const Batch& batch, Supervisor& supervisor) override {
        forecast_.wait_until(seconds_now());
        forecast_.submit(batch);
        send(batch.text);
        flush(supervisor);
        wait_until(forecast_.host(), supervisor);
    }

    void settle(const Holder& holder, Supervisor& supervisor) override {
        forecast_.wait_until(seconds_now());
        forecast_.settle(holder.pen_down);
        send("PU;\n");
        flush(supervisor);
        wait_until(forecast_.motion_end(), supervisor);
    }

    /// Dropping unsent bytes could cut a number short and send the pen anywhere, so all stay.
    void abort(Holder& holder) override { settle(holder, unsupervised()); }

private:
    [[nodiscard]] double seconds_now() const { return to_seconds(link_.now()); }

    void send(std::string_view text) {
        log_trace("> {}", text);
        link_.send(text);
    }

    void wait_until(double moment, Supervisor& supervisor) {
        for (const Time end = from_seconds(moment); link_.now() < end;) {
            if (supervisor.request() == Request::halt) throw CutShort{};
            (void)link_.receive(std::min(end, link_.now() + 50ms));
        }
    }

    /// A cutter that holds bytes back is behind the forecast.
    void flush(Supervisor& supervisor) {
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
                       supervisor);
        }
        forecast_.held_until(seconds_now() - 2 * glance);
    }

    Link& link_;
    const Machine& machine_;
    Forecast forecast_;
};

}  // namespace

std::unique_ptr<Channel> make_monologue(Link& link, const Machine& machine) {
    return std::make_unique<Monologue>(link, machine);
}

}  // namespace plotline::drive::hpgl
