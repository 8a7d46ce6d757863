// ebb-rig: an EiBotBoard's firmware image behind a pseudo-terminal.
#include "common/base/error.hpp"
#include "common/base/exit_status.hpp"
#include "common/base/files.hpp"
#include "tests/real_firmware/ebb/ebb_board.hpp"
#include "tests/real_firmware/rig/intel_hex.hpp"
#include "tests/real_firmware/rig/serve.hpp"

int main(int count, char** words) {
    using namespace plotline;
    return run_reporting_errors([&] {
        if (count != 4) {
            throw UsageError("ebb-rig takes three arguments", "ebb-rig IMAGE.hex LINK TRACE");
        }
        const std::string image = read_file(words[1], rig::largest_image_file);
        rig::Trace trace(words[3]);
        rig::EbbBoard board(rig::parse_intel_hex(image, rig::Pic18::flash_size, words[1]), trace);
        rig::serve(board, words[2], trace);
        return exit_done;
    });
}
