#include "host/import/readers.hpp"

namespace plotline::read {

std::span<const Reader> readers() {
    static const Reader table[] = {
        {{"svg", "svgz"}, {"<", "%pdf", "%!", "‰png"}, svg},
    };
    return table;
}

}  // namespace plotline::read
