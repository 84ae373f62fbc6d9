// The reports' content. test_report_pages.py opens the pages in a browser.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "harness/report/json.hpp"
#include "harness/report/page.hpp"
#include "harness/report/regression_report.hpp"
#include "harness/report/run_report.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

using Report = Scratch;

Failure sample_failure(const std::string& stage) {
  check::Grid expected{"expected"};
  expected.cells[0] = -5;
  check::Grid actual{"actual"};
  actual.cells[0] = 6;
  return {{stage,
           check::Fault::hang,
           77,
           {0, 3, 1, 16, 8, 0, "DC"},
           "-5",
           "6",
           {"<cause>"},
           {expected, actual},
           {{76, "7"}}},
          "it's here.toml",
          "a.fst",
          "a.gtkw"};
}

TEST(Markup, TextStaysText) {
  EXPECT_EQ(escape_markup("<a b=\"c\">&'é写😀"), "&#60;a b=&#34;c&#34;&#62;&#38;&#39;é写😀");
  EXPECT_EQ(escape_markup("\x1B\xE9x\xC0\xBC\xED\xA0\x80\xE2\x82"), "��x�������");
  EXPECT_EQ(data_uri("a/b", model::Bytes{'f', 'o', 'o', 'b'}), "data:a/b;base64,Zm9vYg==");
  EXPECT_EQ(data_uri("a/b", model::Bytes{0xFB, 0xFF}), "data:a/b;base64,+/8=");
  EXPECT_EQ(with_commas(1002003), "1,002,003");
  EXPECT_EQ(replay_command("out/a.toml"), "pixlock replay out/a.toml");
  EXPECT_EQ(replay_command("-it's $x"), R"(pixlock replay './-it'\''s $x')");
}

TEST(Results, SurviveJson) {
  const CaseResult before{"seed", UINT64_MAX, Outcome::timeout, 2, 3, 0.5, sample_failure("dct")};
  const auto after = Json::parse(json_text(before)).get<CaseResult>();
  EXPECT_EQ(Json(after), Json(before));
  EXPECT_EQ(after.seed, before.seed);
  const check::Mismatch mismatch = after.failure.value_or(Failure{}).mismatch;
  EXPECT_EQ(mismatch.fault, check::Fault::hang);
  EXPECT_EQ(mismatch.place.y, 8);
  EXPECT_EQ(mismatch.grids.at(0).cells, sample_failure("").mismatch.grids[0].cells);
}

TEST_F(Report, AMismatchHasTheNamesThatScriptsRelyOn) {
  RunReport report(folder);
  const model::Picture picture = make_pattern(Pattern::scene, {64, 32}, 1);
  report.add_frame(picture, picture, 100, false);
  report.set_failing_picture(picture);
  report.write(
      {.name = "caf\xE9", .cycles = 78, .stages = {{"dct", 9}}, .failure = sample_failure("dct")});
  const Json json = Json::parse(content("result.json"));
  EXPECT_EQ(json["version"], 1);
  EXPECT_EQ(json["status"], "mismatch");
  EXPECT_EQ(json["frames"], 1);
  EXPECT_EQ(json["cycles"], 78);
  EXPECT_EQ(json["stages"].dump(), R"([{"name":"dct","compared":9}])");
  EXPECT_TRUE(json["mismatch"].dump().starts_with(
      R"({"stage":"dct","fault":"hang","cycle":77,"expected":"-5","actual":"6","replay":"it's here.toml")"));
  EXPECT_TRUE(has(content("junit.xml"), R"(tests="1" failures="1" errors="0")"));
  EXPECT_TRUE(
      has(content("report.html"), R"(<rect class="marker" x="16" y="8" width="16" height="8"/>)"));
  EXPECT_EQ(content("frames.csv"), "frame,kind,bytes,psnr\n0,whole,100,inf\n");
}

TEST_F(Report, ALongVideoMakesNoLongerAPage) {
  const model::Picture input = make_pattern(Pattern::noise, {16, 8}, 1);
  const model::Picture output = make_pattern(Pattern::noise, {16, 8}, 2);
  const auto page_size = [&](int frames) {
    RunReport report(folder);
    for (int i = 0; i < frames; ++i) report.add_frame(input, output, 500, i % 4 != 0);
    report.write({});
    return content("report.html").size();
  };
  const std::size_t short_page = page_size(256);
  EXPECT_LT(page_size(256 * 64), short_page * 11 / 10);
  EXPECT_TRUE(has(content("report.html"), "frame 16320-16383: 500 bytes"));
  EXPECT_TRUE(has(content("frames.csv"), "\n16383,difference,500,"));
}

TEST_F(Report, ARegressionGroupsFailuresAndNamesHoles) {
  RegressionResult result{.coverage = {{"pad/1 bit", 3}, {"pad/7 bits", 0}}};
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    result.cases.push_back({"seed " + std::to_string(seed), seed, Outcome::mismatch, 1, 10, 0,
                            sample_failure(seed == 5 ? "dct" : "quant")});
  }
  result.cases[0].outcome = Outcome::match;
  result.cases[1].outcome = Outcome::crash;
  write_regression_report(folder, result);
  const Json json = Json::parse(content("result.json"));
  EXPECT_EQ(json["failed"], 999);
  EXPECT_EQ(json["cycles"], 10000);
  EXPECT_EQ(json["failures"]["dct"][0]["seed"], 5);
  EXPECT_EQ(json["failures"]["crash"].size(), 1);
  EXPECT_EQ(json["failures"]["quant"].size(), 997);
  EXPECT_EQ(json["coverage"]["holes"].dump(), R"(["pad/7 bits"])");
  EXPECT_TRUE(has(content("junit.xml"), R"(tests="1000" failures="998" errors="1")"));
  EXPECT_TRUE(has(content("report.html"), "7 bits"));
  EXPECT_LT(content("report.html").size(), 40'000);
}

TEST_F(Report, AMissingShardFailsEveryFile) {
  write_regression_report(folder, {.cases = {{"seed 1"}}, .problems = {"shard 2/2 is missing"}});
  EXPECT_EQ(Json::parse(content("result.json"))["status"], "mismatch");
  EXPECT_TRUE(has(content("junit.xml"), R"(tests="2" failures="0" errors="1")"));
  EXPECT_TRUE(has(content("report.html"), "shard 2/2 is missing"));
}

}  // namespace
}  // namespace pixlock::test
