// Whatever a device says, the step driver ends, and its marks never go backwards.
#include <cstdlib>

#include "common/machine/profile.hpp"
#include "host/drive/step/driver.hpp"
#include "tests/fuzz/step_messages.hpp"

namespace plotline::test {
namespace {

class ScriptedPlotter : public drive::Link, public drive::Supervisor {
public:
    explicit ScriptedPlotter(std::string_view replies) : replies_(replies) {}

    void send(std::string_view /*bytes*/) override {}
    std::size_t unsent() override { return 0; }
    void discard_unsent() override {}
    [[nodiscard]] Time now() const override { return now_; }

    std::string receive(Time deadline) override {
        if (!replies_.empty()) return take_step_frame(replies_);
        now_ = deadline;
        if (now_ > std::chrono::minutes(10)) std::abort();
        return {};
    }

    drive::Request request() override { return drive::Request::proceed; }

    void drawn(Mark mark) override {
        if (mark < mark_ || !std::isfinite(mark.along)) std::abort();
        mark_ = mark;
    }

private:
    std::string_view replies_;
    Time now_{};
    Mark mark_;
};

}  // namespace
}  // namespace plotline::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const Machine machine = load_machine("plotline-uno");
    const std::vector<Path> strokes{polyline({{1, 1}, {30, 20}, {2, 9}}), polyline({Point{3, 3}})};
    test::ScriptedPlotter plotter({reinterpret_cast<const char*>(data), size});
    const auto driver = drive::make_step_driver(plotter, machine);
    try {
        driver->connect();
        driver->wake();
        driver->draw(strokes, {}, plotter);
    } catch (const Error&) {
        driver->make_safe();
    }
    return 0;
}
