// The table of formats that drawings come in.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "host/import/svg/svg.hpp"

namespace plotline::read {

struct Reader {
    std::vector<std::string_view> extensions;  ///< The first is its name.
    std::vector<std::string_view> openings;    ///< In lower case. They outweigh a file's name.
    Drawing (*read)(std::string bytes, const std::string& name, const SvgOptions& options);
};

/// The first also takes every file that nothing recognises, and says what is wrong with it.
[[nodiscard]] std::span<const Reader> readers();

/// By a file's first bytes, or else by a format's name or extension. Null if there is none.
[[nodiscard]] const Reader* reader_for(std::string_view extension, std::string_view bytes = {});

/// The first of a file's text, in lower case.
[[nodiscard]] std::string head_of(std::string_view bytes);

}  // namespace plotline::read
