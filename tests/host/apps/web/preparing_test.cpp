// Changes to the drawing that overlap each other, and Start.
#include "tests/host/apps/web/site.hpp"

using namespace plotline;
using nlohmann::json;

namespace {

const char* const half_an_upload =
    "POST /api/v1/drawing?name=slow.svg HTTP/1.0\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n<";
const char* const mirrored = R"({"options": [{"name": "mirror"}]})";

}  // namespace

TEST_CASE("a cancelled upload or option leaves the drawing as it was") {
    test::HeldSite site;
    site.get_ready(1000);
    const json before = site.get("state")["drawing"];
    const json preview = site.get("preview");
    site.hold();
    const Descriptor upload = site.begin("POST /api/v1/drawing?name=second.svg", test::two_pens);
    site.await_held(1);
    const Descriptor options = site.begin("POST /api/v1/options", mirrored);
    site.await_held(2);
    const Descriptor arriving = site.send(half_an_upload);
    site.await_preparing("slow.svg");

    REQUIRE(site.post("cancel") == 200);
    for (const Descriptor* request : {&upload, &options, &arriving}) {
        CHECK(test::reply_on(*request).status == 409);
    }
    CHECK(site.get("state")["drawing"] == before);
    CHECK(site.get("preview") == preview);
    CHECK(site.post("start") == 200);
}

TEST_CASE("a new drawing keeps the options, unless it is to start afresh") {
    const test::HeldSite site;
    REQUIRE(site.post("options", R"({"options": [{"name": "mirror"}, {"name": "fit"}]})") == 200);
    REQUIRE(site.post("drawing?name=a.svg", test::two_pens) == 200);
    CHECK(site.get("state")["drawing"]["options"].size() == 2);
    REQUIRE(site.post("drawing?name=b.svg&keep=false", test::two_pens) == 200);
    CHECK(site.get("state")["drawing"]["command"] ==
          "plotline plot b.svg --machine plotline-uno --fit");
}

TEST_CASE("newer changes supersede older work, and lose neither the file nor the options") {
    test::HeldSite site;
    site.hold();
    const Descriptor older = site.begin("POST /api/v1/drawing?name=older.svg", test::two_pens);
    site.await_held(1);
    const Descriptor newer = site.begin("POST /api/v1/drawing?name=newer.svg", test::two_pens);
    CHECK(test::reply_on(older).status == 409);
    site.await_held(2);
    REQUIRE(site.post("options?wait=false", mirrored) == 200);
    site.await_held(3);
    site.release();
    const json drawing = json::parse(test::reply_on(newer).body)["drawing"];
    CHECK(drawing["command"] == "plotline plot newer.svg --machine plotline-uno --mirror");
    CHECK(drawing["revision"] == 1);
    CHECK(drawing["preparing"].is_null());
}

TEST_CASE("Start and Frame take only the drawing that the user is looking at") {
    test::HeldSite site;
    site.get_ready(1000);
    const json seen{{"instance", site.get("preview")["instance"]}, {"revision", 1}};
    const auto check_refused = [&](const json& body) {
        CHECK(site.post("start", body.dump()) == 409);
        CHECK(site.post("frame", body.dump()) == 409);
    };
    check_refused({{"instance", "of an earlier server"}, {"revision", 1}});
    {
        const Descriptor broken_off = site.send(half_an_upload);
        site.await_preparing("slow.svg");
        check_refused(seen);
    }
    site.await_preparing(nullptr);

    site.hold();
    REQUIRE(site.post("drawing?name=second.svg&wait=false", test::two_pens) == 200);
    check_refused(seen);
    check_refused(json::object());
    site.release();
    site.await_preparing(nullptr);
    check_refused(seen);
    CHECK(site.post("start") == 200);
}

TEST_CASE("each sheet of a poster has its own preview and file, and the pens' times are of all") {
    const test::HeldSite site;
    REQUIRE(site.post("options", R"({"options": [{"name": "machine", "value": "grbl-z"},
        {"name": "paper", "value": "30x40mm"}, {"name": "tile"}]})") == 200);
    REQUIRE(site.post("drawing?name=a.svg", test::two_pens) == 200);
    const json first = site.get("preview");
    const json second = site.get("preview?sheet=1");
    CHECK(first["layout"].size() == 2);
    CHECK(first["strokes"].size() == 2);
    CHECK(second["ink"] == json{0, 35, 5, 35});
    CHECK(first["pens"][0]["seconds"].get<double>() > second["stroke_ends"][0].get<double>());
    CHECK(site.get("preview?sheet=3") == second);  // As a second copy counts it.
    CHECK(site.call("GET /api/v1/preview?sheet=-1").status == 400);

    const auto file = [&](const std::string& sheet) {
        return site.call("GET /api/v1/download?format=gcode&sheet=" + sheet).body;
    };
    CHECK(file("0").find("red") != std::string::npos);
    CHECK(file("1").find("red") == std::string::npos);
}
