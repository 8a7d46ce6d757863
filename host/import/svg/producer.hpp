// The program that saved a file, where that changes its meaning.
#pragma once

#include "host/import/svg/document.hpp"

namespace plotline::svg {

enum class Producer { unknown, inkscape, old_inkscape, illustrator, coreldraw };

[[nodiscard]] Producer producer_of(const Document& document);

}  // namespace plotline::svg
