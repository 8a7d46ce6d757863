#include "host/model/pages.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/base/text.hpp"

namespace plotline {

NothingToDraw::NothingToDraw(FixableError why, std::size_t pages)
    : FixableError(std::move(why)), page_count(pages) {
    if (pages > 1) suggest({"draw the pages that have lines", {{"page", "all"}}});
}

std::size_t choose_page(std::optional<std::size_t> wanted, std::size_t count, std::string_view file,
                        Warnings& warnings) {
    if (!wanted && count > 1) {
        warnings.push_back(
            {fmt::format("the file has {} pages: this is the first", count),
             Warning::Kind::note,
             {{"draw the next", {{"page", "2"}}}, {"draw them all", {{"page", "all"}}}}});
    }
    const std::size_t page = wanted.value_or(1);
    if (page >= 1 && page <= count) return page - 1;
    throw InputError(
        fmt::format("{} has {}, so there is no page {}", printable(file), counted(count, "page"),
                    page),
        count > 1 ? fmt::format("give --page from 1 to {}", count) : "leave out --page");
}

}  // namespace plotline
