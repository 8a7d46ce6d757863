// Pause and Stop get through. What stands in their way here never ends by itself.
#include <fcntl.h>
#include <sys/stat.h>

#include <csignal>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "host/journal/journal.hpp"
#include "host/web/views.hpp"
#include "tests/host/web/site.hpp"

using namespace plotline;

namespace {

/// An unfinished plot whose job is a pipe, so that whoever reads it waits.
class EndlessJob {
public:
    explicit EndlessJob(const test::TemporaryFolder& home)
        : shelf(home / "state/plotline/simulated-jobs") {
        std::filesystem::create_directories(shelf + "/endless");
        write_file(shelf + "/endless/progress", "");
        REQUIRE(::mkfifo((shelf + "/endless/job").c_str(), 0600) == 0);
    }

    /// The reader goes on waiting for as long as the result lives.
    [[nodiscard]] Descriptor await_reader() const {
        Descriptor pipe;
        test::await("the job to be read", [&] {
            pipe = Descriptor(
                ::open((shelf + "/endless/job").c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
            return static_cast<bool>(pipe);
        });
        return pipe;
    }

    std::string shelf;
};

void start_drawing(const test::Client& site) {
    site.get_ready(2);
    REQUIRE(site.post("start") == 200);
    test::await("ink", [&] { return site.get("state")["plotter"]["progress"]["along_mm"] > 0; });
}

}  // namespace

TEST_CASE("Pause and Stop pass any number of downloads and silent connections") {
    test::HeldSite site({test::crawling});
    start_drawing(site);
    site.hold();
    std::vector<Descriptor> others;
    for (int i = 0; i < 150; ++i) {
        others.push_back(site.begin("GET /api/v1/download?format=steps"));
        others.push_back(site.send("GET / HT"));
    }
    site.await_held(1);
    REQUIRE(site.post("pause") == 200);
    CHECK(site.await_phase("waiting")["message"] == "Paused.");
    REQUIRE(site.post("stop") == 200);
    CHECK_SAYS(site.await_phase("idle")["message"].dump(), "Stopped");
    site.release();
    CHECK(test::reply_on(others.front()).status == 200);
}

TEST_CASE("a signal stops the plotter before the server waits for anything else") {
    for (const int number : {SIGINT, SIGTERM}) {
        const test::TemporaryFolder home;
        test::Site site(home, {"--machine", "plotline-uno", "--set", test::crawling});
        start_drawing(site);
        const EndlessJob endless(home);
        const Descriptor listing = site.begin("GET /api/v1/choices");
        {
            const Descriptor pipe = endless.await_reader();
            site.server.signal(number);
            test::await("the plot to stop",
                        [&] { return journal::unfinished(endless.shelf).size() == 2; });
        }
        CHECK(site.server.wait().status == 0);
    }
}

TEST_CASE("a Stop that overtakes a resumption calls it off") {
    const test::HeldSite site({test::crawling});
    start_drawing(site);
    REQUIRE(site.post("stop") == 200);
    site.await_phase("idle");
    const EndlessJob endless(site.home);
    const std::vector<std::string> ids = journal::unfinished(endless.shelf);
    const std::string real = endless.shelf + '/' + ids.at(ids.at(0) == "endless" ? 1 : 0);
    write_file(endless.shelf + "/endless/progress", read_file(real + "/progress", 1 << 20));

    const Descriptor resume = site.begin("POST /api/v1/resume", R"({"id": "endless"})");
    {
        const Descriptor pipe = endless.await_reader();
        REQUIRE(site.post("stop") == 200);
        const std::string job = read_file(real + "/job", 1 << 20);
        REQUIRE(::write(pipe.get(), job.data(), job.size()) == std::ssize(job));
    }
    CHECK_SAYS(test::reply_on(resume).body, "stopped before it began");
    CHECK(site.get("state")["plotter"]["phase"] == "idle");
}

TEST_CASE("Continue never undoes a Stop, nor a Pause that follows it") {
    const Machine machine = load_machine("plotline-uno");
    web::RemoteOperator person;
    person.waiting({});
    person.proceed(machine, {});
    person.pause();
    CHECK(person.answer().kind == job::Answer::Kind::none_yet);

    person.proceed(machine, {});
    CHECK(person.answer().kind == job::Answer::Kind::proceed);
    person.pause();
    person.proceeding();
    CHECK(person.request() == drive::Request::pause);

    person.stop();
    person.waiting({});
    CHECK_THROWS_AS(person.proceed(machine, {}), web::Conflict);
    CHECK(person.answer().kind == job::Answer::Kind::stop);
}

TEST_CASE("connecting obeys Stop") {
    web::RemoteOperator person;
    person.stop();
    CHECK_THROWS_AS(web::Plotter(load_machine("axidraw-v3"), "simulator", 1000, person),
                    Interrupted);
}

TEST_CASE("the homing before a frame obeys Stop") {
    web::RemoteOperator person;
    web::Plotter plotter(load_machine("marlin", {"travel.homing=true"}), "simulator", 1000, person);
    person.stop();
    CHECK_THROWS_AS(plotter.frame({{10, 10}, {20, 20}}, false, person), Interrupted);
}

TEST_CASE("a driver's warning is in the state while its work goes on") {
    web::Station station;
    station.connect(load_machine("plotline-uno"), "simulator", 1000);
    test::await("idle", [&] { return station.view().phase == web::StationView::Phase::idle; });
    station.move([](web::Plotter&, drive::Supervisor& supervisor) {
        supervisor.warn({"it cannot be stopped"});
        test::await("Stop", [&] { return supervisor.request() != drive::Request::proceed; });
        return std::string();
    });
    test::await("the warning", [&] { return !station.person().view().warnings.empty(); });
    const auto plotter = nlohmann::json::parse(web::state_json("", {}, {}, station))["plotter"];
    CHECK(plotter["phase"] == "moving");
    CHECK(plotter["warnings"] == nlohmann::json::array({"it cannot be stopped"}));
}
