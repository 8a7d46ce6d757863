// Finds installed fonts with DirectWrite.
#include <dwrite.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "common/base/text.hpp"
#include "common/platform/text_windows.hpp"
#include "host/import/font/catalog.hpp"

namespace plotline::font {
namespace {

/// The object that `call` hands out. Null if it fails.
template <typename Interface, typename Call>
std::shared_ptr<Interface> acquire(Call call) {
    Interface* object = nullptr;
    if (FAILED(call(&object)) || object == nullptr) return nullptr;
    return {object, [](Interface* owned) { owned->Release(); }};
}

template <typename Call>
void add_names(std::vector<std::string>& names, Call call) {
    const auto strings = acquire<IDWriteLocalizedStrings>(call);
    for (UINT32 i = 0; strings && i < strings->GetCount(); ++i) {
        std::wstring name(256, L'\0');
        if (SUCCEEDED(strings->GetString(i, name.data(), 256))) {
            names.push_back(platform::narrow(name.c_str()));
        }
    }
}

/// Fills in the path and the index. False for a font that is not a file on this computer.
bool locate(IDWriteFont& font, InstalledFont& described) {
    const auto face = acquire<IDWriteFontFace>([&](auto out) { return font.CreateFontFace(out); });
    if (!face) return false;
    UINT32 count = 1;
    const auto file =
        acquire<IDWriteFontFile>([&](auto out) { return face->GetFiles(&count, out); });
    if (!file) return false;
    const auto loader =
        acquire<IDWriteFontFileLoader>([&](auto out) { return file->GetLoader(out); });
    if (!loader) return false;
    const auto local =
        acquire<IDWriteLocalFontFileLoader>([&](auto out) { return loader->QueryInterface(out); });
    const void* key = nullptr;
    UINT32 key_size = 0;
    std::wstring path(1024, L'\0');
    if (!local || FAILED(file->GetReferenceKey(&key, &key_size)) ||
        FAILED(local->GetFilePathFromKey(key, key_size, path.data(), 1024))) {
        return false;
    }
    described.path = platform::narrow(path.c_str());
    described.index = static_cast<int>(face->GetIndex());
    return true;
}

struct Listed {
    InstalledFont described;
    std::shared_ptr<IDWriteFont> font;
};

void add_family(std::vector<Listed>& all, IDWriteFontFamily& family) {
    for (UINT32 i = 0; i < family.GetFontCount(); ++i) {
        const auto font = acquire<IDWriteFont>([&](auto out) { return family.GetFont(i, out); });
        InstalledFont described;
        if (!font || font->GetSimulations() != DWRITE_FONT_SIMULATIONS_NONE ||
            !locate(*font, described)) {
            continue;
        }
        add_names(described.families, [&](auto out) { return family.GetFamilyNames(out); });
        // DirectWrite counts "Arial Black" as a weight of Arial, but drawings name it.
        add_names(described.families, [&](auto out) {
            BOOL exists = FALSE;
            return font->GetInformationalStrings(DWRITE_INFORMATIONAL_STRING_WIN32_FAMILY_NAMES,
                                                 out, &exists);
        });
        described.has = [font](char32_t character) {
            BOOL exists = FALSE;
            return SUCCEEDED(font->HasCharacter(character, &exists)) && exists != FALSE;
        };
        if (!described.families.empty()) all.push_back({std::move(described), font});
    }
}

std::vector<Listed> list_fonts() {
    std::vector<Listed> all;
    const auto factory = acquire<IUnknown>([](auto out) {
        return ::DWriteCreateFactory(DWRITE_FACTORY_TYPE_SHARED, __uuidof(IDWriteFactory), out);
    });
    if (!factory) return all;
    const auto system = acquire<IDWriteFontCollection>([&](auto out) {
        return static_cast<IDWriteFactory&>(*factory).GetSystemFontCollection(out, FALSE);
    });
    for (UINT32 i = 0; system && i < system->GetFontFamilyCount(); ++i) {
        const auto family =
            acquire<IDWriteFontFamily>([&](auto out) { return system->GetFontFamily(i, out); });
        if (family) add_family(all, *family);
    }
    return all;
}

/// The families to try, in lower case. DejaVu is what Linux takes for a generic name, so where it
/// is installed the ink is the same.
std::vector<std::string> families_to_try(const Request& request) {
    const std::vector<std::string> sans{"dejavu sans", "arial", "segoe ui", "segoe ui symbol"};
    const std::vector<std::string> serif{"dejavu serif", "times new roman"};
    const std::vector<std::string> mono{"dejavu sans mono", "consolas", "courier new"};
    const std::map<std::string, std::vector<std::string>> meanings{{"serif", serif},
                                                                   {"sans-serif", sans},
                                                                   {"sans", sans},
                                                                   {"monospace", mono},
                                                                   {"system-ui", {"segoe ui"}},
                                                                   {"helvetica", {"arial"}},
                                                                   {"times", {"times new roman"}},
                                                                   {"courier", {"courier new"}}};
    std::vector<std::string> families;
    std::vector<std::string> last_resort = sans;
    for (const std::string& family : request.families) {
        const std::string name = to_lower(family);
        families.push_back(name);
        if (const auto meant = meanings.find(name); meant != meanings.end()) {
            families.insert(families.end(), meant->second.begin(), meant->second.end());
        }
        if (name.starts_with("times") || name == "georgia") {
            last_resort.insert(last_resort.begin(), serif.begin(), serif.end());
        }
        if (name.starts_with("courier")) {
            last_resort.insert(last_resort.begin(), mono.begin(), mono.end());
        }
    }
    families.insert(families.end(), last_resort.begin(), last_resort.end());
    return families;
}

}  // namespace

std::vector<InstalledFont> installed_fonts(const Request& request) {
    static const std::vector<Listed> all = list_fonts();
    const std::vector<std::string> wanted = families_to_try(request);
    // By family, slant, weight and width; the path and index settle a tie.
    std::map<std::tuple<std::ptrdiff_t, bool, int, int, std::string, int>, const InstalledFont*>
        ranked;
    for (const auto& [described, font] : all) {
        auto family = wanted.end();
        for (const std::string& name : described.families) {
            family = std::find(wanted.begin(), family, to_lower(name));
        }
        ranked.try_emplace({family - wanted.begin(),
                            (font->GetStyle() != DWRITE_FONT_STYLE_NORMAL) != request.italic,
                            std::abs(font->GetWeight() - request.weight),
                            std::abs(font->GetStretch() - DWRITE_FONT_STRETCH_NORMAL),
                            described.path, described.index},
                           &described);
    }
    std::vector<InstalledFont> fonts;
    fonts.reserve(ranked.size());
    for (const auto& [rank, font] : ranked) fonts.push_back(*font);
    return fonts;
}

}  // namespace plotline::font
