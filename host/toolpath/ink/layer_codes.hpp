// The codes that AxiDraw's software reads in a layer's name, as in "2+S10+H25+D500 red".
#pragma once

#include <string>
#include <vector>

#include "host/toolpath/ink/ink.hpp"

namespace plotline::ink {

struct LayerCodes {
    std::vector<std::string> settings;  ///< As `Pass::settings`, with those of the layers round it.
    double delay = 0;                   ///< Seconds.
};

/// One for each layer. Warns of those codes that are passed over.
[[nodiscard]] std::vector<LayerCodes> codes_of(const std::vector<Layer>& layers,
                                               const Options& options, Warnings& warnings);

}  // namespace plotline::ink
