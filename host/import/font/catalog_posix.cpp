// Finds installed fonts with Fontconfig.
#include <fontconfig/fontconfig.h>

#include "host/import/font/catalog.hpp"
#include "host/import/font/face.hpp"

namespace plotline::font {
namespace {

void add_property(FcPattern* pattern, const char* name, const std::string& value) {
    FcPatternAddString(pattern, name, reinterpret_cast<const FcChar8*>(value.c_str()));
}

std::string property_of(const FcPattern* font, const char* name, int which = 0) {
    FcChar8* value = nullptr;
    if (FcPatternGetString(font, name, which, &value) != FcResultMatch) return {};
    return reinterpret_cast<const char*>(value);
}

InstalledFont describe_font(const FcPattern* font, const std::shared_ptr<FcFontSet>& owner) {
    InstalledFont described{{property_of(font, FC_FAMILY)}, property_of(font, FC_FILE)};
    for (int i = 1; !property_of(font, FC_FAMILY, i).empty(); ++i) {
        described.families.push_back(property_of(font, FC_FAMILY, i));
    }
    FcPatternGetInteger(font, FC_INDEX, 0, &described.index);
    described.has = [font, owner](char32_t character) {
        FcCharSet* set = nullptr;
        return FcPatternGetCharSet(font, FC_CHARSET, 0, &set) == FcResultMatch &&
               FcCharSetHasChar(set, character) != 0;
    };
    return described;
}

}  // namespace

std::vector<InstalledFont> installed_fonts(const Request& request) {
    // Fontconfig's own, read once for the whole process.
    const Owned<FcConfig> config{FcConfigReference(nullptr), FcConfigDestroy};
    if (!config) return {};
    const Owned<FcPattern> pattern(FcPatternCreate(), FcPatternDestroy);
    for (const std::string& family : request.families) {
        add_property(pattern.get(), FC_FAMILY, family);
    }
    add_property(pattern.get(), FC_LANG, "en");
    FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(request.weight));
    FcPatternAddInteger(pattern.get(), FC_SLANT, request.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcConfigSubstitute(config.get(), pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result = FcResultMatch;
    const std::shared_ptr<FcFontSet> sorted = Owned<FcFontSet>(
        FcFontSort(config.get(), pattern.get(), FcTrue, nullptr, &result), FcFontSetDestroy);
    std::vector<InstalledFont> fonts;
    for (int i = 0; sorted && i < sorted->nfont; ++i) {
        FcBool outline = FcFalse;
        FcPatternGetBool(sorted->fonts[i], FC_OUTLINE, 0, &outline);
        if (outline != 0) fonts.push_back(describe_font(sorted->fonts[i], sorted));
    }
    return fonts;
}

}  // namespace plotline::font
