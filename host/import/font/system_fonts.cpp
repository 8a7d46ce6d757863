// Chooses an installed font for each character.
#include <hb.h>

#include <algorithm>
#include <map>

#include "common/base/text.hpp"
#include "host/import/font/catalog.hpp"
#include "host/import/font/face.hpp"

namespace plotline::font {
namespace {

/// True if `font` is what someone who wrote `family` meant. A generic name means any font.
bool answers_to(const InstalledFont& font, const std::string& family) {
    const std::string wanted = to_lower(family);
    for (const char* generic :
         {"serif", "sans-serif", "sans", "monospace", "cursive", "fantasy", "system-ui",
          "-apple-system", "ui-serif", "ui-sans-serif", "ui-monospace"}) {
        if (wanted == generic) return true;
    }
    return std::ranges::any_of(font.families,
                               [&](const auto& name) { return to_lower(name) == wanted; });
}

/// Nothing for what belongs to the script around it, such as spaces, digits and accents.
std::optional<hb_script_t> script_of(char32_t character) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED) return std::nullopt;
    return script;
}

class SystemFonts final : public Library {
public:
    Run shape(std::u32string_view text, const Request& request) override {
        const std::vector<InstalledFont>& fonts = fonts_for(request);
        const bool backwards = request.direction == Direction::right_to_left;
        Run run;
        // A stretch of one script that one font has is shaped at a time.
        for (std::size_t first = 0, end = 0; first < text.size(); first = end) {
            const InstalledFont* font = font_with(text[first], fonts);
            std::optional<hb_script_t> script;
            for (; end < text.size() && font_with(text[end], fonts) == font; ++end) {
                const std::optional<hb_script_t> own = script_of(text[end]);
                if (script && own && own != script) break;
                if (own) script = own;
            }
            Face* face = font != nullptr ? face_of(*font) : nullptr;
            std::vector<Glyph> glyphs;
            if (face != nullptr) {
                if (first == 0) run.metrics = face->metrics();
                glyphs = face->shape(text, first, end - first, request);
            }
            for (std::size_t i = first; face == nullptr && i < end; ++i) {
                glyphs.push_back({.character = i, .advance = 0.5, .missing = true});
            }
            if (face != nullptr && !request.families.empty() &&
                !answers_to(*font, request.families.front())) {
                for (Glyph& glyph : glyphs) glyph.stand_in = font->families.front();
            }
            // The stretches are gathered in the order of reading.
            if (backwards && face != nullptr) std::ranges::reverse(glyphs);
            run.glyphs.insert(run.glyphs.end(), glyphs.begin(), glyphs.end());
        }
        if (backwards) std::ranges::reverse(run.glyphs);
        return run;
    }

private:
    static const InstalledFont* font_with(char32_t character,
                                          const std::vector<InstalledFont>& fonts) {
        for (const InstalledFont& font : fonts) {
            if (font.has(character)) return &font;
        }
        return fonts.empty() ? nullptr : &fonts.front();
    }

    const std::vector<InstalledFont>& fonts_for(const Request& request) {
        const auto [entry, is_new] =
            matches_.try_emplace({request.families, request.weight, request.italic});
        if (!is_new) return entry->second;
        constexpr std::size_t most_requests = 1000;
        if (matches_.size() > most_requests) {
            throw InputError("the drawing is past the limit of 1000 different fonts",
                             "convert its text to paths");
        }
        constexpr std::size_t most_families = 16;
        Request bounded = request;
        bounded.families.resize(std::clamp<std::size_t>(request.families.size(), 1, most_families),
                                "serif");
        return entry->second = installed_fonts(bounded);
    }

    Face* face_of(const InstalledFont& font) {
        const auto [entry, is_new] = faces_.try_emplace({font.path, font.index});
        if (is_new) entry->second = Face::open(font.path, font.index);
        return entry->second.get();
    }

    std::map<std::tuple<std::vector<std::string>, int, bool>, std::vector<InstalledFont>> matches_;
    std::map<std::pair<std::string, int>, std::unique_ptr<Face>> faces_;
};

}  // namespace

std::unique_ptr<Library> system_fonts() {
    return std::make_unique<SystemFonts>();
}

}  // namespace plotline::font
