#include "harness/regress/bins.hpp"

#include "harness/regress/lcov.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

std::string point(const std::string& file, const std::string& rest, int hits) {
  return "C '\1f\2" + file + rest + "' " + std::to_string(hits) + "\n";
}

std::vector<CountedBin> some_points(int taken, int not_taken, int toggled) {
  const std::string file = "/home/rtl/me/rtl/jpeg/x.v";
  const std::string branch = "\1l\0027\1page\2v_branch/x\1o\2";
  return parse_code_coverage("# SystemC::Coverage-3\n" +
                                 point(file, branch + "if\1S\0027-8\1h\2a", 0) +
                                 point(file, branch + "if\1S\0027-8\1h\2b", taken) +
                                 point(file, branch + "else\1S\0029", not_taken) +
                                 point(file, "\1l\0023\1page\2v_toggle/x\1o\2q[1]", toggled) +
                                 point("/home/me/harness/board.v", branch + "if", 1),
                             false);
}

TEST(Bins, RunsThatCoverDisjointBinsAddUp) {
  std::vector<CountedBin> totals = some_points(0, 0, 0);
  add_hits(pack_hits(some_points(50, 0, 0)), totals);
  EXPECT_NE(coverage_text(totals).find("  toggle/rtl/jpeg/x.v:3 q[1]\n"), std::string::npos);
  add_hits(pack_hits(some_points(0, 0, 9)), totals);
  add_hits(pack_hits(some_points(1, 0, 0)), totals);
  EXPECT_EQ(coverage_lcov(totals),
            "TN:pixlock\nSF:rtl/jpeg/x.v\nBRDA:3,0,0,1\nBRF:1\nBRH:1\n"
            "DA:3,1\nDA:7,2\nDA:8,2\nDA:9,0\nLF:4\nLH:3\nend_of_record\n");
}

// lcov 2 refuses a branch without a line, and a line whose count contradicts its branches.
TEST(Bins, EachToggleHasALineThatAgreesWithIt) {
  const auto toggle = [](int line, std::uint64_t hits, const char* exclusion = "") {
    return CountedBin{{.name = "toggle/q", .file = "x.v", .lines = {line}, .exclusion = exclusion},
                      hits};
  };
  const std::vector<CountedBin> bins{toggle(3, 0), toggle(4, 0), toggle(3, 5),
                                     toggle(6, 0, "tied")};
  EXPECT_EQ(coverage_lcov(bins),
            "TN:pixlock\nSF:x.v\nBRDA:3,0,0,0\nBRDA:3,0,1,5\nBRDA:4,0,0,-\nBRF:3\nBRH:1\n"
            "DA:3,5\nDA:4,0\nLF:2\nLH:1\nend_of_record\n");
}

TEST_F(Scratch, AnExclusionMatchesByWildcardAndNeedsAReason) {
  const std::string text = "version = 1\n[[exclude]]\nbins = ['toggle/*:* q[1]']\n";
  std::vector<Bin> bins{{"toggle/x.v:3 q[1]"}, {"toggle/x.v:3 q1"}};
  EXPECT_THROW(apply_exclusions(file("a.toml", text), bins), InputError);
  apply_exclusions(file("a.toml", text + "reason = 'tied low'\n"), bins);
  EXPECT_EQ(bins[0].exclusion, "tied low");
  EXPECT_EQ(bins[1].exclusion, "");
}

}  // namespace
}  // namespace pixlock::test
