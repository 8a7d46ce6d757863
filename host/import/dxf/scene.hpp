// What the entities of one page share while they are drawn.
#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "host/import/dxf/canvas.hpp"
#include "host/import/dxf/document.hpp"
#include "host/import/dxf/letters.hpp"

namespace plotline::dxf {

struct LineType {
    std::vector<double> lengths;
    bool has_symbols = false;  ///< Letters or shapes stand between its dashes.
};

struct LayerEntry {
    std::string_view name;
    const Record* record = nullptr;  ///< A file need not declare its layers.
    Color color = black;
    const LineType* line_type = nullptr;
    bool plots = true;       ///< False if it is off, frozen or not for plotting.
    bool frozen = false;     ///< This also hides the whole of each block that is inserted on it.
    Index index = no_index;  ///< In the drawing, once it has been used.
};

/// How much of each limit is used up.
struct Usage {
    std::size_t entities = 0, groups = 0, segments = 0, characters = 0, steps = 0;
    double pattern_lines = 0, dashes = 0;
};

class Scene {
public:
    Scene(const Document& source, Report& log, Letters font, double line_type_scale);

    [[nodiscard]] LayerEntry& layer(std::string_view name, LineNumber line);

    /// Lists the layer in the drawing, if it is not there yet.
    Index use(LayerEntry& layer);

    /// Null for a solid line.
    [[nodiscard]] const LineType* line_type(std::string_view name);

    /// Counts `copies` of all that `entities` would draw. Refuses a file that is past a limit, or
    /// whose blocks contain themselves, before any of the work is done.
    void count(const Entities& entities, double copies = 1);

    const Document& document;
    Report& report;
    Letters letters;
    Canvas canvas;
    Usage used;
    std::set<std::string_view> unknown_types;  ///< That the report has named.
    double dash_scale;                         ///< Millimetres to a unit of a line type.

private:
    struct Weight {
        double entities = 0, groups = 0;
        std::size_t depth = 0;
        bool known = false;
    };

    Weight weigh(const Record& entity, std::size_t depth);
    Weight weigh(const Block& block, std::size_t depth);

    ByName<LayerEntry> layers_;
    std::map<const Record*, LineType> line_types_;
    std::map<const Block*, Weight> weights_;
};

/// The columns and rows of an INSERT's array.
[[nodiscard]] std::pair<int, int> array_size(const Record& insert);

}  // namespace plotline::dxf
