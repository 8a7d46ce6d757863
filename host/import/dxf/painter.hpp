// Draws for one entity: in its place, on its layer, and with its colour and line type.
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "host/import/dxf/colors.hpp"
#include "host/import/dxf/scene.hpp"

namespace plotline::dxf {

/// What an entity gets from the blocks and the viewport that it is in, and passes on to a block.
struct Context {
    Projection world;
    LayerEntry* layer = nullptr;  ///< Of the block. It stands in for layer 0.
    Color color = black;
    const LineType* line_type = nullptr;
    double dash_scale = 1;
    Index clip = no_index;
    std::size_t depth = 0;
    const std::set<const Record*>* frozen_layers = nullptr;  ///< In this viewport.
};

class Painter {
public:
    Painter(Scene& shared, const Record& entity, const Context& outer);

    /// False if it is invisible, or if its layer hides it. Then the drawing lists that layer.
    [[nodiscard]] bool shows() const;

    /// From the coordinates of the block or the model that the entity is in.
    [[nodiscard]] const Projection& world() const { return context.world; }

    /// From the entity's own coordinates, which follow its extrusion direction.
    [[nodiscard]] Projection object() const;

    /// Paths are on the canvas. An empty one is ignored. The line type starts anew on each segment
    /// if `by_segment` is set. `width` is in the units that `units` takes to the canvas.
    struct Stroke {
        bool by_segment = false;
        double width = 0;
        Affine units;
    };
    void stroke(Path path) const { stroke(std::move(path), {}); }
    void stroke(Path path, const Stroke& how) const;

    /// Solid, whatever the line type.
    void lines(std::vector<Contour> contours) const { add(outline(), std::move(contours)); }

    /// By the even-odd rule.
    void fill(std::vector<Contour> contours) const;

    /// Passes on a clip to the inside of `outline`.
    void clip_to(Path outline);

    /// Tells that the entity is not drawn, and why.
    void omit(std::string_view reason) const;

    /// Counts slow work towards its limit.
    void spend(std::size_t steps) const;

    Scene& scene;
    const Record& fields;
    Context context;  ///< With the entity's own layer, colour and line type.
    InheritedColors colors;

private:
    [[nodiscard]] Shape outline() const;
    [[nodiscard]] bool admit(const std::vector<Contour>& contours) const;
    void add(Shape shape, std::vector<Contour> contours) const;
    [[nodiscard]] std::vector<Contour> dashed(Contour curve, bool by_segment) const;
};

}  // namespace plotline::dxf
