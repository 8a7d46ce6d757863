// Finds installed fonts with Fontconfig.
#include <fontconfig/fontconfig.h>
#include <hb.h>

#include <algorithm>
#include <map>

#include "common/base/text.hpp"
#include "host/import/font/face.hpp"

namespace plotline::font {
namespace {

const FcChar8* as_fc_text(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::string property_of(const FcPattern* font, const char* name, int which = 0) {
    FcChar8* value = nullptr;
    if (FcPatternGetString(font, name, which, &value) != FcResultMatch) return {};
    return reinterpret_cast<const char*>(value);
}

bool has_character(const FcPattern* font, char32_t character) {
    FcCharSet* set = nullptr;
    return FcPatternGetCharSet(font, FC_CHARSET, 0, &set) == FcResultMatch &&
           FcCharSetHasChar(set, character) != 0;
}

/// True if `font` is what someone who wrote `family` meant. A generic name means any font.
bool answers_to(const FcPattern* font, const std::string& family) {
    const std::string wanted = to_lower(family);
    for (const char* generic : {"serif", "sans-serif", "sans", "monospace", "system-ui"}) {
        if (wanted == generic) return true;
    }
    for (int i = 0;; ++i) {
        const std::string name = to_lower(property_of(font, FC_FAMILY, i));
        if (name.empty() || name == wanted) return !name.empty();
    }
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
        const std::vector<FcPattern*>& fonts = fonts_for(request);
        Run run;
        // A stretch of one script that one font has is shaped at a time.
        for (std::size_t first = 0, end = 0; first < text.size(); first = end) {
            const FcPattern* font = font_with(text[first], fonts);
            std::optional<hb_script_t> script;
            for (; end < text.size() && font_with(text[end], fonts) == font; ++end) {
                const std::optional<hb_script_t> own = script_of(text[end]);
                if (script && own && own != script) break;
                if (own) script = own;
            }
            Face* face = font != nullptr ? face_of(font) : nullptr;
            if (face == nullptr) {
                for (std::size_t i = first; i < end; ++i) {
                    run.glyphs.push_back({i, {}, 0.5, {}, true});
                }
                continue;
            }
            if (!request.families.empty() && !answers_to(font, request.families.front())) {
                substitutions_.emplace(request.families.front(), property_of(font, FC_FAMILY));
            }
            if (first == 0) run.metrics = face->metrics();
            face->shape(text, first, end - first, request.ligatures, run.glyphs);
        }
        return run;
    }

    [[nodiscard]] Substitutions substitutions() const override { return substitutions_; }

private:
    struct Matches {
        Owned<FcFontSet> set{nullptr, nullptr};
        std::vector<FcPattern*> fonts;
    };

    static const FcPattern* font_with(char32_t character, const std::vector<FcPattern*>& fonts) {
        for (const FcPattern* font : fonts) {
            if (has_character(font, character)) return font;
        }
        return fonts.empty() ? nullptr : fonts.front();
    }

    /// The fonts with outlines, from the best match down.
    const std::vector<FcPattern*>& fonts_for(const Request& request) {
        const auto [entry, is_new] =
            matches_.try_emplace({request.families, request.weight, request.italic});
        Matches& matches = entry->second;
        if (!is_new || !config_) return matches.fonts;
        constexpr std::size_t most_requests = 1000;
        if (matches_.size() > most_requests) {
            throw InputError("the drawing is past the limit of 1000 different fonts",
                             "convert its text to paths");
        }
        const Owned<FcPattern> pattern(FcPatternCreate(), FcPatternDestroy);
        constexpr std::size_t most_families = 16;
        for (const std::string& family :
             std::span(request.families).first(std::min(request.families.size(), most_families))) {
            FcPatternAddString(pattern.get(), FC_FAMILY, as_fc_text(family));
        }
        if (request.families.empty()) {
            FcPatternAddString(pattern.get(), FC_FAMILY, as_fc_text("serif"));
        }
        FcPatternAddString(pattern.get(), FC_LANG, as_fc_text("en"));
        FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(request.weight));
        FcPatternAddInteger(pattern.get(), FC_SLANT,
                            request.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
        FcConfigSubstitute(config_.get(), pattern.get(), FcMatchPattern);
        FcDefaultSubstitute(pattern.get());
        FcResult result = FcResultMatch;
        matches.set = {FcFontSort(config_.get(), pattern.get(), FcTrue, nullptr, &result),
                       FcFontSetDestroy};
        for (int i = 0; matches.set && i < matches.set->nfont; ++i) {
            FcBool outline = FcFalse;
            FcPatternGetBool(matches.set->fonts[i], FC_OUTLINE, 0, &outline);
            if (outline != 0) matches.fonts.push_back(matches.set->fonts[i]);
        }
        return matches.fonts;
    }

    Face* face_of(const FcPattern* font) {
        int index = 0;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        const std::string path = property_of(font, FC_FILE);
        const auto [entry, is_new] = faces_.try_emplace({path, index});
        if (is_new) entry->second = Face::open(path, index);
        return entry->second.get();
    }

    /// Fontconfig's own, read once for the whole process.
    Owned<FcConfig> config_{FcConfigReference(nullptr), FcConfigDestroy};
    std::map<std::tuple<std::vector<std::string>, int, bool>, Matches> matches_;
    std::map<std::pair<std::string, int>, std::unique_ptr<Face>> faces_;
    Substitutions substitutions_;
};

}  // namespace

std::unique_ptr<Library> system_fonts() {
    return std::make_unique<SystemFonts>();
}

}  // namespace plotline::font
