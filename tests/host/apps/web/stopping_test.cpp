// Pause and Stop get through. What stands in their way here never ends by itself.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "host/apps/web/views.hpp"
#include "host/job/journal/journal.hpp"
#include "tests/host/apps/web/site.hpp"

using namespace plotline;

namespace {

/// An unfinished plot whose job is a pipe, so that whoever reads it waits.
class EndlessJob {
public:
    explicit EndlessJob(const test::TemporaryFolder& home)
        : journal_folder(home / "state/plotline/simulated-jobs") {
        std::filesystem::create_directories(journal_folder + "/endless");
        write_file(journal_folder + "/endless/progress", "");
        REQUIRE(::mkfifo((journal_folder + "/endless/job").c_str(), 0600) == 0);
    }

    /// The reader goes on waiting for as long as the result lives.
    [[nodiscard]] Descriptor await_reader() const {
        Descriptor pipe;
        test::await("the job to be read", [&] {
            pipe = Descriptor(::open((journal_folder + "/endless/job").c_str(),
                                     O_WRONLY | O_NONBLOCK | O_CLOEXEC));
            return static_cast<bool>(pipe);
        });
        return pipe;
    }

    std::string journal_folder;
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
                        [&] { return unfinished_plots(endless.journal_folder).size() == 2; });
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
    const std::vector<std::string> ids = unfinished_plots(endless.journal_folder);
    const std::string real = endless.journal_folder + '/' + ids.at(ids.at(0) == "endless" ? 1 : 0);
    write_file(endless.journal_folder + "/endless/progress",
               read_file(real + "/progress", 1 << 20));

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

TEST_CASE("Ctrl-Z on the server lifts the pen before it suspends") {
    const test::TemporaryFolder home;
    // This firmware leaves its pen down when its host falls silent.
    test::SimulatorProcess plotter(home, {"--machine", "grbl-z", "--speed", "2"});
    test::Site site(home,
                    {"--machine", "grbl-z", "--port", "port", "--set", test::crawling, "-vv"});
    REQUIRE(site.post("drawing", test::two_pens) == 200);
    REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
    site.await_phase("idle");
    REQUIRE(site.post("start") == 200);
    // The controller's last whole report, such as "<Run|MPos:5.000,35.000,0.000".
    const auto report = [&] {
        const std::string log = site.server.err();
        const std::size_t position = log.rfind("|MPos:", log.rfind('\n'));
        if (position == std::string::npos) return std::string();
        const std::size_t start = log.rfind('<', position);
        return log.substr(start, log.find_first_of("|>", position + 1) - start);
    };
    test::await("the pen to draw", [&] {
        return site.get("state")["plotter"]["progress"]["along_mm"] > 0 &&
               report().ends_with(",0.000");
    });

    site.server.signal(SIGTSTP);
    test::await("the suspension", [&] { return site.server.suspended(); });
    CAPTURE(report());
    CHECK(report().starts_with("<Idle|"));
    CHECK(report().ends_with(",5.000"));
    site.server.signal(SIGCONT);
    CHECK(site.get("state")["plotter"]["message"] == "Paused.");
    REQUIRE(site.post("continue") == 200);
    test::await("the pen to go down again", [&] { return report().ends_with(",0.000"); });
}

TEST_CASE("Continue never undoes a Stop, nor a Pause that follows it") {
    const Machine machine = load_machine("plotline-uno");
    web::RemoteOperator user;
    user.waiting({});
    user.proceed(machine, {});
    user.pause();
    CHECK(user.answer().kind == Answer::Kind::none_yet);

    user.proceed(machine, {});
    CHECK(user.answer().kind == Answer::Kind::proceed);
    user.pause();
    user.proceeding();
    CHECK(user.request() == plotline::Request::pause);

    user.stop();
    user.waiting({});
    CHECK_THROWS_AS(user.proceed(machine, {}), web::Conflict);
    CHECK(user.answer().kind == Answer::Kind::stop);
}

TEST_CASE("connecting obeys Stop") {
    web::RemoteOperator user;
    user.stop();
    CHECK_THROWS_AS(Plotter(load_machine("axidraw-v3"), "simulator", user), Interrupted);
}

TEST_CASE("the homing before a frame obeys Stop") {
    web::RemoteOperator user;
    Plotter plotter(load_machine("marlin", {"travel.homing=true"}), "simulator", user);
    user.stop();
    CHECK_THROWS_AS(plotter.frame({{10, 10}, {20, 20}}, user), Interrupted);
}

TEST_CASE("a driver's warning is in the state while its work goes on") {
    web::PlotterWorker worker;
    worker.connect(load_machine("plotline-uno"), "simulator", 1000);
    test::await("idle", [&] { return worker.view().phase == web::WorkerView::Phase::idle; });
    worker.move([](Plotter&, Operator& user) {
        user.warn({"it cannot be stopped"});
        test::await("Stop", [&] { return user.request() != plotline::Request::proceed; });
    });
    test::await("the warning", [&] { return !worker.user().view().warnings.empty(); });
    const auto plotter =
        nlohmann::json::parse(web::state_json("", {{}, {}}, {}, worker))["plotter"];
    CHECK(plotter["phase"] == "moving");
    CHECK(plotter["warnings"] == nlohmann::json::array({"it cannot be stopped"}));
}
