#include "host/link/callout_ports.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "common/base/files.hpp"
#include "tests/support/places.hpp"

namespace plotline::link {
namespace {

// An AxiDraw and a nameless adapter on a hub. ioreg prints a device again as a root of its own.
constexpr std::string_view hub_with_two_ports = R"(
+-o Hub@01100000  <class IOUSBHostDevice, id 0x100000a01, registered, matched, active, retain 20>
  | {
  |   "idProduct" = 1552
  |   "USB Product Name" = "Hub"
  |   "USB Vendor Name" = "Hubs Inc"
  |   "idVendor" = 1507
  | }
  |
  +-o AppleUSB20Hub@01100000  <class AppleUSB20Hub, id 0x100000a02, registered, retain 9>
    +-o AppleUSB20HubPort@01110000  <class AppleUSB20HubPort, id 0x100000a03, retain 9>
    | +-o EiBotBoard@01110000  <class IOUSBHostDevice, id 0x100000a04, registered, retain 30>
    |   | {
    |   |   "idProduct" = 64914
    |   |   "IOPowerManagement" = {"idVendor"=1,"CurrentPowerState"=2}
    |   |   "USB Product Name" = "EiBotBoard +-o = x"
    |   |   "USB Vendor Name" = "SchmalzHaus"
    |   |   "idVendor" = 1240
    |   | }
    |   |
    |   +-o IOUSBHostInterface@1  <class IOUSBHostInterface, id 0x100000a05, retain 7>
    |     +-o AppleUSBACMData  <class AppleUSBACMData, id 0x100000a06, retain 7>
    |       +-o IOSerialBSDClient  <class IOSerialBSDClient, id 0x100000a07, retain 5>
    |           {
    |             "IOCalloutDevice" = "/dev/cu.usbmodem11101"
    |             "IODialinDevice" = "/dev/tty.usbmodem11101"
    |           }
    |
    +-o AppleUSB20HubPort@01120000  <class AppleUSB20HubPort, id 0x100000a08, retain 9>
      +-o IOUSBHostDevice@01120000  <class IOUSBHostDevice, id 0x100000a09, retain 30>
        | {
        |   "idProduct" = 29987
        |   "idVendor" = 6790
        | }
        |
        +-o IOSerialBSDClient  <class IOSerialBSDClient, id 0x100000a0a, retain 5>
            {
              "IOCalloutDevice" = "/dev/cu.usbserial-1120"
            }

+-o IOUSBHostDevice@01120000  <class IOUSBHostDevice, id 0x100000a09, retain 30>
  | {
  |   "idProduct" = 29987
  |   "idVendor" = 6790
  | }
  |
  +-o IOSerialBSDClient  <class IOSerialBSDClient, id 0x100000a0a, retain 5>
      {
        "IOCalloutDevice" = "/dev/cu.usbserial-1120"
      }
)";

TEST_CASE("a Mac's ports are listed once each, with their own USB identity and not their hub's") {
    const test::TemporaryFolder dev;
    for (const char* name : {"cu.usbserial-1120", "cu.usbmodem11101", "tty.usbmodem11101",
                             "cu.HC-05", "cu.Bluetooth-Incoming-Port", "ttys000"}) {
        write_file(dev / name, "");
    }
    std::vector<std::string> listed;
    for (const Port& port : callout_ports(dev.path(), hub_with_two_ports)) {
        listed.push_back(fmt::format("{}|{}|{}", port.path, port.usb_id, port.product));
    }
    CHECK(listed ==
          std::vector<std::string>{"/dev/cu.HC-05||",
                                   "/dev/cu.usbmodem11101|04d8:fd92|SchmalzHaus EiBotBoard +-o = x",
                                   "/dev/cu.usbserial-1120|1a86:7523|"});

    SUBCASE("and still listed, wherever ioreg's output breaks off") {
        for (std::size_t size = 0; size < hub_with_two_ports.size(); size += 7) {
            CHECK(callout_ports(dev.path(), hub_with_two_ports.substr(0, size)).size() == 3);
        }
    }
}

TEST_CASE("a Mac's dial-in name leads to the callout port, and other names stay") {
    CHECK(callout_twin("/dev/tty.usbmodem1") == "/dev/cu.usbmodem1");
    CHECK(dial_in_twin("/dev/cu.usbmodem1") == "/dev/tty.usbmodem1");
    CHECK(callout_twin("/dev/ttys003") == "/dev/ttys003");
}

}  // namespace
}  // namespace plotline::link
