// Runs a board in real time behind a pseudo-terminal.
#pragma once

#include <string>

#include "tests/real_firmware/rig/board.hpp"
#include "tests/real_firmware/rig/trace.hpp"

namespace plotline::rig {

/// Until SIGTERM or SIGINT. The port appears at `link` once the board has started up.
/// SIGUSR1 presses the pause button.
void serve(Board& board, const std::string& link, Trace& trace);

}  // namespace plotline::rig
