#include <filesystem>

#include "common/base/files.hpp"
#include "firmware-sim/server/pseudo_terminal.hpp"
#include "host/serial/ports.hpp"
#include "host/serial/serial_link.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/process.hpp"

using namespace plotline;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

TEST_CASE("every byte value crosses a port unchanged and in order, at 250000 baud too") {
    const test::TemporaryFolder folder;
    sim::PseudoTerminal plotter(folder / "port");
    const auto link = serial::open_link(folder / "port", {.baud = 250'000});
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

TEST_CASE("only the first opening raises DTR") {
    using enum sim::PseudoTerminal::Event;
    const test::TemporaryFolder folder;
    sim::PseudoTerminal plotter(folder / "port");
    static_cast<void>(serial::open_link(folder / "port", {}));
    const auto link = serial::open_link(folder / "port", {});
    CHECK(plotter.take_events() == std::vector{opened_with_dtr_rising, closed, opened});
}

TEST_CASE("a port that is missing, busy or no port gets its remedy") {
    const test::TemporaryFolder folder;
    const auto refusal = [&](const char* name) {
        return test::error_from<DeviceError>([&] { return serial::open_link(folder / name, {}); });
    };
    CHECK_SAYS(refusal("none"), "plotline ports");
    write_file(folder / "file", "");
    CHECK_SAYS(refusal("file"), "is not a serial port");
    const sim::PseudoTerminal plotter(folder / "port");
    const auto first = serial::open_link(folder / "port", {});
    CHECK_SAYS(refusal("port"), "in use by another program");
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

    std::vector<serial::Port> ports = serial::list_ports(sys / "tty");
    REQUIRE(ports.size() == 2);
    CHECK(ports[0].product == "EiBotBoard");
    Machine machine;
    machine.serial.usb_ids = {"04d8:fd92"};
    CHECK(serial::choose_port(ports, machine) == "/dev/ttyACM0");
    ports.push_back({"/dev/ttyACM1", "04d8:fd92"});
    CHECK_THROWS_AS(static_cast<void>(serial::choose_port(ports, machine)), UsageError);
    machine.serial.usb_ids = {"2341:0043"};
    CHECK_THROWS_AS(static_cast<void>(serial::choose_port(ports, machine)), DeviceError);
}
