// ebb-rig: an EiBotBoard's firmware image behind a pseudo-terminal.
#include <cmath>
#include <optional>

#include "common/base/error.hpp"
#include "common/base/exit_status.hpp"
#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "tests/real_firmware/ebb/ebb_board.hpp"
#include "tests/real_firmware/rig/intel_hex.hpp"
#include "tests/real_firmware/rig/serve.hpp"

int main(int count, char** words) {
    using namespace plotline;
    return run_reporting_errors([&] {
        const std::optional<double> x = count == 6 ? parse_number(words[4]) : std::nullopt;
        const std::optional<double> y = count == 6 ? parse_number(words[5]) : std::nullopt;
        if (count != 4 && !(x && y)) {
            throw UsageError("ebb-rig takes three arguments, and two numbers more for a NextDraw",
                             "ebb-rig IMAGE.hex LINK TRACE [X Y]");
        }
        const std::string image = read_file(words[1], rig::largest_image_file);
        rig::Trace trace(words[3]);
        rig::EbbBoard board(rig::parse_intel_hex(image, rig::Pic18::flash_size, words[1]), trace);
        if (x && y) board.fit_to_nextdraw(std::lround(*x), std::lround(*y));
        rig::serve(board, words[2], trace);
        return exit_done;
    });
}
