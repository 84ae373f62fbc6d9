// The screen, the waveform and its save file.

#include <sstream>

#include "harness/diagnosis/fst_index.hpp"
#include "harness/diagnosis/save_file.hpp"
#include "harness/report/histogram.hpp"
#include "tests/stages/bench.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

check::Mismatch sample_mismatch() {
  check::Mismatch mismatch{
      "dct", check::Fault::wrong, 812, {2, 17, 1, 64, 8, 9, "u=1 v=1"}, "-8192", "7", {"an input"}};
  for (const char* title : {"samples in", "expected", "actual"}) {
    mismatch.grids.push_back({title, std::vector<std::optional<int>>(64, -8192)});
  }
  mismatch.grids[2].cells[9] = 7;
  mismatch.grids[2].cells[10].reset();
  mismatch.recent = {{811, "the one before"}};
  return mismatch;
}

TEST(Screen, ShowsAllThatIsKnownInAHundredColumns) {
  const std::string screen = mismatch_screen(sample_mismatch());
  for (const char* part :
       {"MISMATCH at cycle 812: dct gave a wrong item", "frame 2, block 17 (Cb), pixel x=64 y=8",
        "u=1 v=1", "an input", "[-8192]", "[7]    . -8192", "cycle 811", "the one before"}) {
    EXPECT_NE(screen.find(part), std::string::npos) << part << " in\n" << screen;
  }
  std::istringstream lines(screen);
  for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 100) << line;
}

TEST(Screen, HasEscapesOnlyInColour) {
  EXPECT_EQ(mismatch_screen(sample_mismatch()).find('\033'), std::string::npos);
  EXPECT_NE(mismatch_screen(sample_mismatch(), true).find("\033[1;31m[7]"), std::string::npos);
}

TEST(Screen, LeavesOutWhatDoesNotApply) {
  EXPECT_EQ(mismatch_screen({"host", check::Fault::hang, 5, {}, "a byte", "nothing"}),
            "MISMATCH at cycle 5: host hangs\n\n  expected  a byte\n  actual    nothing\n");
}

TEST(Histogram, GroupsAWideRangeAndGivesItsStatistics) {
  const std::string text = error_histogram({{-30, 1}, {0, 98}, {30, 1}});
  EXPECT_NE(text.find("0..2         98 " + std::string(50, '#')), std::string::npos) << text;
  EXPECT_NE(text.find("largest error 30, mean +0.0000, RMS 4.2426"), std::string::npos) << text;
}

class Waveform : public Scratch {
 protected:
  Waveform() {
    Bench("dct", {}, {.trace = window_})
        .match(pattern_frames("dct", Pattern::noise, {128, 64}, {}, 1));
  }

  TraceWindow window_ = window_before(15'000, folder / "late one.fst");
};

TEST_F(Waveform, HoldsOnlyTheWindowBeforeALateMismatch) {
  const FstIndex index = read_fst_index(window_.file);
  EXPECT_EQ(index.start_time / chip_clock_period, 15'000 - trace_window_clocks);
  EXPECT_EQ(index.end_time / chip_clock_period, 15'000);
  EXPECT_LT(std::filesystem::file_size(window_.file), 500'000);
}

TEST_F(Waveform, GetsASaveFileWithTheStagesOwnSignals) {
  const std::string text = read_file(write_save_file(window_.file, "dct"), 1 << 20);
  EXPECT_NE(text.find("@420\nTOP.pixlock_dct.out_data_o[14:0]\n"), std::string::npos) << text;
  const std::string other = read_file(write_save_file(window_.file, "buffer"), 1 << 20);
  EXPECT_NE(other.find("TOP.pixlock_dct.in_comp_i[1:0]"), std::string::npos) << other;
}

TEST_F(Waveform, IsRefusedWhenCutShortOrUnwritable) {
  std::filesystem::resize_file(window_.file, std::filesystem::file_size(window_.file) - 9);
  EXPECT_THROW(read_fst_index(window_.file), InputError);
  EXPECT_THROW(Bench("dct", {}, {.trace = window_before(1, folder / "no" / "x.fst")}), InputError);
}

}  // namespace
}  // namespace pixlock::test
