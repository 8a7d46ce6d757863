// What every reader does with --page.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "common/base/fixable_error.hpp"

namespace plotline {

/// A page, or a tile of one, that has no lines. In a queue it is only passed over.
struct NothingToDraw : FixableError {
    NothingToDraw(FixableError why, std::size_t pages);

    std::size_t page_count;
};

/// Which of a file's `count` pages to read, counted from 0; `wanted` is counted from 1. If none is
/// wanted and there are several, notes that. Throws InputError if the file has no such page.
[[nodiscard]] std::size_t choose_page(std::optional<std::size_t> wanted, std::size_t count,
                                      std::string_view file, Warnings& warnings);

}  // namespace plotline
