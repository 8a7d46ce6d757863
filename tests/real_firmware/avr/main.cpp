// avr-rig: an Arduino's firmware image behind a pseudo-terminal.
#include <algorithm>
#include <sstream>

#include "common/base/error.hpp"
#include "common/base/exit_status.hpp"
#include "tests/real_firmware/avr/avr_board.hpp"
#include "tests/real_firmware/rig/serve.hpp"

namespace plotline::rig {
namespace {

UsageError bad_usage(const std::string& cause) {
    std::string boards;
    for (const BoardWiring& wiring : board_wirings) {
        boards.append(boards.empty() ? "" : "|").append(wiring.name);
    }
    return UsageError(cause, "avr-rig " + boards + " IMAGE LINK TRACE [LOW:HIGH]...");
}

Switches parse_switches(const std::string& word) {
    Switches switches;
    char colon = 0;
    std::istringstream text(word);
    if (!(text >> switches.low >> colon >> switches.high) || colon != ':' || !text.eof()) {
        throw bad_usage('"' + word + "\" is not the steps at which an axis meets its switches");
    }
    return switches;
}

int run_avr_rig(const std::vector<std::string>& words) {
    if (words.size() < 4 || words.size() > 7) throw bad_usage("avr-rig takes 4 to 7 arguments");
    const auto* wiring = std::ranges::find(board_wirings, words[0], &BoardWiring::name);
    if (wiring == board_wirings.end()) throw bad_usage("there is no board \"" + words[0] + '"');
    std::array<Switches, 3> switches;
    std::transform(words.begin() + 4, words.end(), switches.begin(), parse_switches);
    Trace trace(words[3]);
    AvrBoard board(*wiring, words[1], switches, trace);
    serve(board, words[2], trace);
    return exit_done;
}

}  // namespace
}  // namespace plotline::rig

int main(int count, char** words) {
    return plotline::run_reporting_errors([&] {
        return plotline::rig::run_avr_rig({words + 1, words + count});
    });
}
