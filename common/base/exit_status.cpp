#include "common/base/exit_status.hpp"

#include <iostream>

namespace plotline {

int print_error(const Error& error, ExitStatus status) {
    std::cout.flush();
    std::cerr << (status == exit_interrupted ? "" : "error: ") << error.what() << '\n';
    if (!error.remedy().empty()) std::cerr << "  " << error.remedy() << '\n';
    return status;
}

int run_reporting_errors(const std::function<int()>& program,
                         const std::function<int(const Error&, ExitStatus)>& report) {
    try {
        return program();
    } catch (const Interrupted& stop) {
        return report(stop, exit_interrupted);
    } catch (const UsageError& error) {
        return report(error, exit_bad_usage);
    } catch (const DeviceError& error) {
        return report(error, exit_device_fault);
    } catch (const Error& error) {
        return report(error, exit_bad_input);
    } catch (const std::bad_alloc&) {
        return report(Error("out of memory", "plot fewer layers at a time, with --layer"),
                      exit_bad_input);
    } catch (const std::exception& error) {
        return report(Error(error.what(), "this is a fault in plotline: please report it"),
                      exit_bad_input);
    }
}

}  // namespace plotline
