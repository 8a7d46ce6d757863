// plotline's commands. Each returns its exit status, or throws an Error.
#pragma once

#include "host/apps/cli/arguments.hpp"

namespace plotline::cli {

// file_commands.cpp
int convert(const Arguments& arguments);
int simulate(const Arguments& arguments);
int info(const Arguments& arguments);

// setup_command.cpp
int setup(const Arguments& arguments);

// inkscape_setup.cpp
int setup_inkscape(const Arguments& arguments);

// plot_commands.cpp
int plot(const Arguments& arguments);
int resume(const Arguments& arguments);

// manual_commands.cpp
int pen(const Arguments& arguments);
int jog(const Arguments& arguments);
int home(const Arguments& arguments);
int frame(const Arguments& arguments);
int motors(const Arguments& arguments);

// list_commands.cpp
int machines(const Arguments& arguments);
int ports(const Arguments& arguments);

/// The values that may follow a word. With none, a shell offers files.
[[nodiscard]] std::vector<std::string> values_after(const std::string& word);

// serve_command.cpp
int serve(const Arguments& arguments);

// open_command.cpp
int open_page(const Arguments& arguments);

}  // namespace plotline::cli
