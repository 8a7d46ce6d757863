// Reads Windows' description of its serial ports.
#include <windows.h>
// This needs windows.h first.
#include <setupapi.h>

#include <array>
#include <map>

#include "common/base/text.hpp"
#include "common/platform/text_windows.hpp"
#include "plotline/ports.hpp"

namespace plotline {
namespace {

/// Of devguid.h and devpkey.h. Some boards show themselves as modems.
constexpr GUID port_class{0x4d36e978, 0xe325, 0x11ce, {0xbf, 0xc1, 8, 0, 0x2b, 0xe1, 3, 0x18}};
constexpr GUID modem_class{0x4d36e96d, 0xe325, 0x11ce, {0xbf, 0xc1, 8, 0, 0x2b, 0xe1, 3, 0x18}};
constexpr DEVPROPKEY name_on_bus{
    {0x540b947e, 0x8b40, 0x45bc, {0xa8, 0xa2, 0x6a, 0x0b, 0x89, 0x4c, 0xbd, 0xa2}}, 4};

/// What `fill` writes in a buffer of so many bytes.
template <typename Fill>
std::string text_from(Fill fill) {
    std::array<wchar_t, 512> text{};
    fill(text.data(), DWORD{sizeof text - sizeof(wchar_t)});
    return printable(trim(platform::narrow(text.data())));
}

/// From "USB\VID_04D8&PID_FD92\..." or "FTDIBUS\VID_0403+PID_6001+...".
std::string usb_id_in(const std::string& instance) {
    const std::string text = to_lower(instance);
    const std::size_t vendor = text.find("\\vid_");
    const std::size_t product = text.find("pid_", vendor);
    if (product == std::string::npos) return {};
    return text.substr(vendor + 5, 4) + ':' + text.substr(product + 4, 4);
}

Port describe_device(HDEVINFO devices, SP_DEVINFO_DATA& device) {
    Port port;
    const HKEY key =
        ::SetupDiOpenDevRegKey(devices, &device, DICS_FLAG_GLOBAL, 0, DIREG_DEV, KEY_READ);
    if (key == INVALID_HANDLE_VALUE) return port;
    port.path = text_from([&](wchar_t* text, DWORD size) {
        ::RegGetValueW(key, nullptr, L"PortName", RRF_RT_REG_SZ, nullptr, text, &size);
    });
    ::RegCloseKey(key);
    port.usb_id = usb_id_in(text_from([&](wchar_t* text, DWORD size) {
        ::SetupDiGetDeviceInstanceIdW(devices, &device, text, size / 2, nullptr);
    }));
    if (port.usb_id.empty()) return port;
    // Windows' own driver calls every board "USB Serial Device".
    port.product = text_from([&](wchar_t* text, DWORD size) {
        auto* bytes = reinterpret_cast<BYTE*>(text);
        DEVPROPTYPE type = 0;
        if (::SetupDiGetDevicePropertyW(devices, &device, &name_on_bus, &type, bytes, size, nullptr,
                                        0) == 0) {
            ::SetupDiGetDeviceRegistryPropertyW(devices, &device, SPDRP_DEVICEDESC, nullptr, bytes,
                                                size, nullptr);
        }
    });
    return port;
}

/// Every port that works now, including those whose driver has a class of its own.
std::vector<std::string> port_names() {
    std::vector<std::string> names;
    HKEY key = nullptr;
    if (::RegOpenKeyExW(HKEY_LOCAL_MACHINE, LR"(HARDWARE\DEVICEMAP\SERIALCOMM)", 0, KEY_READ,
                        &key) != ERROR_SUCCESS) {
        return names;
    }
    for (DWORD i = 0;; ++i) {
        LSTATUS status = ERROR_SUCCESS;
        const std::string name = text_from([&](wchar_t* text, DWORD size) {
            std::array<wchar_t, 512> driver{};
            DWORD length = driver.size();
            status = ::RegEnumValueW(key, i, driver.data(), &length, nullptr, nullptr,
                                     reinterpret_cast<BYTE*>(text), &size);
        });
        if (status != ERROR_SUCCESS) break;
        names.push_back(name);
    }
    ::RegCloseKey(key);
    return names;
}

}  // namespace

std::vector<Port> list_ports() {
    // By length first, so that COM9 comes before COM10.
    std::map<std::pair<std::size_t, std::string>, Port> found;
    const auto add = [&](const Port& port) { found[{port.path.size(), port.path}] = port; };
    for (const std::string& name : port_names()) add({name});
    for (const GUID& kind : {port_class, modem_class}) {
        const HDEVINFO devices = ::SetupDiGetClassDevsW(&kind, nullptr, nullptr, DIGCF_PRESENT);
        if (devices == INVALID_HANDLE_VALUE) continue;
        SP_DEVINFO_DATA device{sizeof device};
        for (DWORD i = 0; ::SetupDiEnumDeviceInfo(devices, i, &device) != 0; ++i) {
            const Port port = describe_device(devices, device);
            if (port.path.starts_with("COM")) add(port);
        }
        ::SetupDiDestroyDeviceInfoList(devices);
    }
    std::vector<Port> ports;
    ports.reserve(found.size());
    for (const auto& [order, port] : found) ports.push_back(port);
    return ports;
}

}  // namespace plotline
