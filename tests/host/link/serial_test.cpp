#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <thread>

#include "common/base/files.hpp"
#include "firmware-sim/server/pseudo_terminal.hpp"
#include "host/link/device.hpp"
#include "host/link/link_clock.hpp"
#include "host/link/serial_link.hpp"
#include "plotline/ports.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/process.hpp"

using namespace plotline;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

TEST_CASE("every byte value crosses a port unchanged and in order, at 250000 baud too") {
    const test::TemporaryFolder folder;
    sim::PseudoTerminal plotter(folder / "port");
    const auto link = link::open_serial(folder / "port", {.baud = 250'000});
    CHECK(plotter.take_events().size() == 1);
    std::string sent;
    for (int i = 0; i < 100'000; ++i) sent += static_cast<char>(i * 7);
    link->send(sent);
    std::string echoed;
    test::await("the echo", [&] {
        plotter.write(plotter.read(2000));
        echoed += link->receive(link->now() + 1ms);
        return echoed.size() >= sent.size();
    });
    CHECK(echoed == sent);

    plotter.replug();
    CHECK_THROWS_AS(static_cast<void>(link->receive(link->now() + 1min)), DeviceError);
}

#ifdef __linux__
TEST_CASE("only the first opening raises DTR") {
    using enum sim::PseudoTerminal::Event;
    const test::TemporaryFolder folder;
    sim::PseudoTerminal plotter(folder / "port");
    static_cast<void>(link::open_serial(folder / "port", {}));
    const auto link = link::open_serial(folder / "port", {});
    CHECK(plotter.take_events() == std::vector{opened_with_dtr_rising, closed, opened});
}
#endif

TEST_CASE("probing, as on macOS, notices hosts and DTR, and loses none of their bytes") {
    using enum sim::PseudoTerminal::Event;
    const test::TemporaryFolder folder;
    sim::PseudoTerminal plotter(folder / "port", sim::PseudoTerminal::Watch::probing);
    CHECK(plotter.take_events().empty());
    for (const auto opening : {opened_with_dtr_rising, opened}) {
        auto link = link::open_serial(folder / "port", {});
        link->send("G0 X1\n");
        CHECK(plotter.take_events() == std::vector{opening});
        std::string got;
        test::await("the line", [&] {
            CHECK(plotter.take_events().empty());
            got += plotter.read(2);
            return got.size() >= 6;
        });
        CHECK(got == "G0 X1\n");
        link.reset();
        CHECK(plotter.take_events() == std::vector{closed});
    }
}

TEST_CASE("a port that is missing, busy or no port gets its remedy") {
    const test::TemporaryFolder folder;
    const auto refusal = [&](const char* name) {
        return test::error_from<DeviceError>([&] { return link::open_serial(folder / name, {}); });
    };
    CHECK_SAYS(refusal("none"), "plotline ports");
    write_file(folder / "file", "");
    CHECK_SAYS(refusal("file"), "is not a serial port");
    const sim::PseudoTerminal plotter(folder / "port");
    const auto first = link::open_serial(folder / "port", {});
    CHECK_SAYS(refusal("port"), "in use by another program, test_link (process");
}

TEST_CASE("ports are listed with their USB identity, and the one that fits is chosen") {
    const test::TemporaryFolder sys;
    for (const char* path :
         {"usb/1-1/1-1:1.0", "uart", "tty/ttyACM0", "tty/ttyS0", "tty/ttyS1", "tty/tty1"}) {
        fs::create_directories(sys / path);
    }
    write_file(sys / "usb/1-1/idVendor", "04d8\n");
    write_file(sys / "usb/1-1/idProduct", "fd92\n");
    write_file(sys / "usb/1-1/product", "EiBotBoard\n");
    write_file(sys / "tty/ttyS1/type", "0\n");
    fs::create_symlink(sys / "usb/1-1/1-1:1.0", sys / "tty/ttyACM0/device");
    fs::create_symlink(sys / "uart", sys / "tty/ttyS0/device");
    fs::create_symlink(sys / "uart", sys / "tty/ttyS1/device");

    std::vector<Port> ports = list_ports(sys / "tty");
    REQUIRE(ports.size() == 2);
    CHECK(ports[0].product == "EiBotBoard");
    Machine machine;
    machine.serial.usb_ids = {"04d8:fd92"};
    CHECK(choose_port(ports, machine) == "/dev/ttyACM0");
    ports.push_back({"/dev/ttyACM1", "04d8:fd92"});
    CHECK_THROWS_AS(static_cast<void>(choose_port(ports, machine)), UsageError);
    machine.serial.usb_ids = {"2341:0043"};
    CHECK_THROWS_AS(static_cast<void>(choose_port(ports, machine)), DeviceError);
}

#ifdef __linux__
TEST_CASE("a port that ModemManager holds is waited for, and it is named if it does not let go") {
    const test::TemporaryFolder folder;
    const sim::PseudoTerminal plotter(folder / "port");
    fs::create_symlink("/bin/sh", folder / "ModemManager");
    test::Process manager(folder, {folder / "ModemManager", "-c",
                                   "exec 3<>port; flock 3; echo held; "
                                   "until [ -e go ]; do sleep 0.02 3>&-; done"});
    test::await("the port to be held", [&] { return !manager.out().empty(); });
    CHECK_SAYS(
        test::error_from<DeviceError>([&] { return link::open_device(folder / "port", {}, 0s); }),
        "disable --now ModemManager");
    // Longer than any other holder is given.
    const std::jthread letting_go([&] {
        std::this_thread::sleep_for(1s);
        write_file(folder / "go", "");
    });
    CHECK(link::open_serial(folder / "port", {}) != nullptr);
}
#endif

TEST_CASE("a cutter that shows itself as a printer is listed and written to, but never guessed") {
    const test::TemporaryFolder sys;
    for (const char* path : {"usb/1-1/1-1:1.0", "tty", "usbmisc/lp0", "usbmisc/hiddev0"}) {
        fs::create_directories(sys / path);
    }
    write_file(sys / "usb/1-1/idVendor", "0b4d\n");
    write_file(sys / "usb/1-1/idProduct", "1121\n");
    fs::create_symlink(sys / "usb/1-1/1-1:1.0", sys / "usbmisc/lp0/device");
    const std::vector<Port> ports = list_ports(sys / "tty");
    REQUIRE(ports.size() == 1);
    CHECK(ports[0].usb_id == "0b4d:1121");
    CHECK_SAYS(test::error_from<DeviceError>([&] { return choose_port(ports, {}); }),
               "--port (found: /dev/usb/lp0)");

    REQUIRE(::mkfifo((sys / "lp0").c_str(), 0600) == 0);
    const Descriptor cutter(::open((sys / "lp0").c_str(), O_RDONLY | O_NONBLOCK));
    const auto link = link::open_serial(sys / "lp0", {});
    link->send("IN;");
    CHECK(link->receive(link->now() + 20ms).empty());
    CHECK(link->unsent() == 0);
    std::string got(3, ' ');
    CHECK(::read(cutter.get(), got.data(), got.size()) == 3);
    CHECK(got == "IN;");
}

TEST_CASE("a link's clock leaves out a suspension, and tells sleep from a stopped process") {
    std::atomic<Time> awake{5h};
    std::atomic<Time> asleep{7h};
    link::LinkClock clock([&] { return link::LinkClock::Reading{awake, asleep}; });
    awake = 5h + 1s;
    CHECK(clock.now() == 1s);
    CHECK_FALSE(clock.last_suspension());
    asleep = 7h + 5min;
    CHECK(clock.last_suspension() == Suspension{5min, true, 1s});
    awake = 6h + 1s;
    CHECK(clock.last_suspension() == Suspension{1h, false, 1s});
    CHECK(clock.now() == 1s);
}
