// The scoreboards see each kind of fault, at its cycle, and say where it is.
#include "scoreboards/jpeg/coder.hpp"
#include "tests/bench/stages.hpp"

namespace pixlock::bench {
namespace {

using check::Cycle;
using check::Fault;
using check::Link;
using check::Mismatch;

constexpr std::uint64_t valid_bit = Link::of(true, false, 0).bits;
constexpr std::uint64_t ready_bit = Link::of(false, true, 0).bits;

// The lowest bit of the data that is sure to count.
std::uint64_t data_bit(Stage stage) { return stage == Stage::packer ? 1U << 24 : 1; }

struct Caught {
  Mismatch mismatch;
  Cycle meddled_at = 0;  // first
};

// `meddle` is shown each sample and the number of items so far, and says whether it changed it.
Caught catch_fault(Stage stage, const std::function<bool(StageSample&, int items)>& meddle,
                   const Rules& rules = {.gaps = 20, .stalls = 40}) {
  StageDevice device(stage, 1);
  Caught caught;
  int items = 0;
  device.after = [&](Cycle cycle, StageSample& sample) {
    const bool moves = sample.out.moves();
    if (meddle(sample, items) && caught.meddled_at == 0) caught.meddled_at = cycle;
    items += moves ? 1 : 0;
  };
  const FrameSource frames = pattern_frames(stage, Pattern::noise, {32, 16}, uniform_tables(4), 2);
  const BenchResult result = run_stage(stage, device, frames, rules);
  caught.mismatch = result.mismatch.value_or(Mismatch{"nothing was caught"});
  EXPECT_EQ(caught.mismatch.stage, shape_of(stage).name);
  return caught;
}

Caught flip_item(Stage stage, int item, std::uint64_t bits) {
  return catch_fault(stage, [&](StageSample& sample, int items) {
    if (items != item || !sample.out.valid()) return false;
    sample.out.bits ^= bits;
    return true;
  });
}

void expect_at_once(const Caught& caught, Fault fault) {
  EXPECT_EQ(caught.mismatch.fault, fault) << mismatch_screen(caught.mismatch);
  EXPECT_EQ(caught.mismatch.cycle, caught.meddled_at);
  EXPECT_NE(caught.mismatch.expected, caught.mismatch.actual);
}

class FaultIn : public testing::TestWithParam<Stage> {};

TEST_P(FaultIn, WrongData) {
  const Caught caught = flip_item(GetParam(), 100, data_bit(GetParam()));
  expect_at_once(caught, Fault::wrong);
  EXPECT_EQ(caught.mismatch.place.frame, 0);
  EXPECT_EQ(caught.mismatch.recent.size(), 8);
  EXPECT_FALSE(caught.mismatch.inputs.empty());
}

TEST_P(FaultIn, WrongLast) {
  expect_at_once(flip_item(GetParam(), 50, check::last_flag), Fault::wrong);
}

TEST_P(FaultIn, ItemBeforeAnyInput) {
  const auto meddle = [](StageSample& sample, int) {
    sample.in.bits &= ~valid_bit;
    sample.out.bits |= valid_bit;
    return true;
  };
  expect_at_once(catch_fault(GetParam(), meddle), Fault::unexpected);
}

TEST_P(FaultIn, ItemAfterTheEnd) {
  int frames = 0;
  const auto meddle = [&](StageSample& sample, int) {
    const bool ended = frames == 2;
    if (sample.out.moves() && check::last_of(sample.out.word())) ++frames;
    if (ended) sample.out.bits |= valid_bit;
    return ended;
  };
  expect_at_once(catch_fault(GetParam(), meddle), Fault::unexpected);
}

TEST_P(FaultIn, ChangeDuringAStall) {
  for (const std::uint64_t bits : {data_bit(GetParam()), valid_bit}) {
    bool was_blocked = false;
    const auto meddle = [&](StageSample& sample, int) {
      if (!std::exchange(was_blocked, sample.out.blocked())) return false;
      sample.out.bits ^= bits;
      return true;
    };
    expect_at_once(catch_fault(GetParam(), meddle), Fault::unstable);
  }
}

TEST_P(FaultIn, OutputStops) {
  const auto meddle = [](StageSample& sample, int items) {
    if (items >= 70) sample.out.bits &= ~valid_bit;
    return items >= 70;
  };
  const Caught caught = catch_fault(GetParam(), meddle);
  EXPECT_EQ(caught.mismatch.fault, Fault::hang);
  EXPECT_LT(caught.mismatch.cycle, caught.meddled_at + trace_window_clocks);
}

TEST_P(FaultIn, InputIsNeverTaken) {
  const auto meddle = [](StageSample& sample, int) {
    sample.in.bits &= ~ready_bit;
    sample.out.bits &= ~valid_bit;
    return true;
  };
  EXPECT_EQ(catch_fault(GetParam(), meddle).mismatch.fault, Fault::hang);
}

TEST_P(FaultIn, NothingCompared) {
  StageDevice device(GetParam(), 1);
  const BenchResult result = run_stage(GetParam(), device, source_of({}), {});
  EXPECT_EQ(result.mismatch.value_or(Mismatch{}).fault, Fault::unchecked);
}

INSTANTIATE_TEST_SUITE_P(Bench, FaultIn,
                         testing::Values(Stage::blocks, Stage::dct, Stage::quant, Stage::huffman,
                                         Stage::packer),
                         stage_label);

TEST(DpcmFault, AReferenceThatIsNeverTakenIsAHang) {
  const model::Picture grey = model::blank_picture({16, 8});
  BenchFrame frame = frame_from_picture(Stage::dpcm, {0, grey.format}, grey, &grey);
  frame.reference.push_back(0);
  StageDevice device(Stage::dpcm, 1);
  const BenchResult result = run_stage(Stage::dpcm, device, source_of({frame}), {});
  EXPECT_EQ(result.mismatch.value_or(Mismatch{}).fault, Fault::hang);
}

TEST(SyncFault, NamesTheLineAndByte) {
  const Caught caught = flip_item(Stage::sync, 64 * 3 + 10, 1);
  expect_at_once(caught, Fault::wrong);
  EXPECT_EQ(describe_place(caught.mismatch.place), "frame 0, pixel x=5 y=3");
}

// The frames are 32x16, so block 10 is the Cb of the MCU at x=0 y=8, and 16 begins frame 1.
TEST(MismatchDetail, BlocksNamesThePixel) {
  const Mismatch mismatch = flip_item(Stage::blocks, 64 * (16 + 10) + 19, 0x40).mismatch;
  EXPECT_EQ(describe_place(mismatch.place), "frame 1, block 10 (Cb), pixel x=6 y=10");
  const model::Picture picture = make_pattern(Pattern::noise, {32, 16}, 8, 1);
  EXPECT_EQ(mismatch.grids.at(0).cells[19], picture.planes[1].at(3, 10));
  EXPECT_EQ(mismatch.grids.at(1).cells[19], picture.planes[1].at(3, 10) ^ 0x40);
  EXPECT_FALSE(mismatch.grids.at(1).cells[20]);
}

TEST(MismatchDetail, DctNamesTheCoefficientAndShowsItsSamples) {
  const Mismatch mismatch = flip_item(Stage::dct, 64 * 5 + 25, 1).mismatch;
  EXPECT_EQ(describe_place(mismatch.place), "frame 0, block 5 (Y), pixel x=24 y=0");
  EXPECT_EQ(mismatch.place.item, "coefficient u=3 v=1");
  EXPECT_EQ(mismatch.place.cell, 8 + 3);
  EXPECT_EQ(mismatch.grids.at(0).cells[9],
            make_pattern(Pattern::noise, {32, 16}, 7).planes[0].at(25, 1));
  EXPECT_EQ(mismatch.inputs.back(), "It is off by one, as from another rounding.");
}

TEST(MismatchDetail, QuantShowsTheDivision) {
  const Mismatch mismatch = flip_item(Stage::quant, 64 * 3 + 3, 0x400).mismatch;
  EXPECT_EQ(mismatch.place.item, "coefficient u=0 v=2 (zigzag 3)");
  EXPECT_EQ(mismatch.grids.at(1).title, "chroma table");
  const int coefficient = mismatch.grids.at(0).cells[16].value_or(0);
  EXPECT_TRUE(mismatch.inputs.at(0).starts_with(std::to_string(coefficient) + " / (8 * 4) = "));
  EXPECT_EQ(mismatch.inputs.back(), "Only bit 10 is wrong.");
}

TEST(MismatchDetail, HuffmanReadsTheActualBits) {
  Blocks blocks(1);
  blocks[0].values[3] = -5;
  StageDevice device(Stage::huffman, 1);
  device.after = [](Cycle, StageSample& sample) {
    if (check::length_of(sample.out.word()) > 8) sample.out.bits ^= 7;
  };
  const BenchFrame frame = frame_from_blocks(Stage::huffman, {0, {16, 8}}, Stage::huffman, blocks);
  const Mismatch mismatch =
      run_stage(Stage::huffman, device, source_of({frame}), {}).mismatch.value_or(Mismatch{});
  EXPECT_EQ(mismatch.place.item,
            "symbol 1 (run 2, size 3, value -5), at coefficient u=0 v=2 (zigzag 3)");
  EXPECT_EQ(mismatch.expected, "1111110111010 (13 bits)");
  EXPECT_EQ(mismatch.inputs.at(1), "The actual bits read as: run 2, size 3, value 5.");
}

// The coder's links as a stage would drive them that takes one clock for an item, stage by stage.
class CoderReplay : public testing::Test {
 protected:
  CoderReplay() {
    const model::Picture picture = make_pattern(Pattern::noise, frame_.format, 1);
    links_[0] = frame_from_picture(Stage::dct, frame_, picture).in;
    int next = 1;
    for (const Stage stage : {Stage::dct, Stage::quant, Stage::huffman, Stage::packer}) {
      links_[next++] = frame_from_picture(stage, frame_, picture).out;
    }
    checks_.start(frame_.number, frame_.format, frame_.settings.luma, frame_.settings.chroma, 0);
  }

  // Plays the first `count` links whole, then finishes.
  Mismatch play(int count) {
    try {
      Cycle cycle = 0;
      for (int link = 0; link < count; ++link) {
        for (const std::uint64_t word : links_[link]) {
          std::array<Link, 5> links{};
          links[link] = Link::of(true, true, word);
          checks_.clock(cycle++, std::bit_cast<check::CoderTaps>(links));
        }
      }
      checks_.finish(cycle);
    } catch (const check::MismatchError& error) {
      return error.mismatch();
    }
    return {};
  }

  check::Frame frame_{4, {16, 8}, uniform_tables(8)};
  std::array<Words, 5> links_;
  check::CoderChecks checks_;
};

TEST_F(CoderReplay, CountsEveryItem) {
  EXPECT_EQ(play(5).stage, "");
  EXPECT_EQ(checks_.counts().at(1).compared, 256);
  EXPECT_EQ(checks_.counts().at(2).compared, links_[3].size());
}

TEST_F(CoderReplay, SeesItemsLeftOver) {
  for (int count = 1; count < 5; ++count) {
    const Mismatch mismatch = play(count);
    EXPECT_EQ(mismatch.stage, checks_.counts().at(count - 1).name);
    EXPECT_EQ(mismatch.fault, Fault::missing);
    checks_.reset();
    checks_.start(frame_.number, frame_.format, frame_.settings.luma, frame_.settings.chroma, 0);
  }
}

TEST_F(CoderReplay, TracesAWrongByteToItsBlock) {
  const std::size_t word = links_[4].size() - 3;
  links_[4][word] ^= 0x100;
  const Mismatch mismatch = play(5);
  EXPECT_EQ(mismatch.place.item, "byte " + std::to_string(4 * word + 2) + " of the scan");
  EXPECT_EQ(describe_place(mismatch.place), "frame 4, block 3 (Cr), pixel x=0 y=0");
}

TEST(StartValues, AreRandomSoThatAMissingResetShows) {
  const auto actual = [](std::uint64_t seed) {
    StageDevice device(no_reset_slot, seed);
    const FrameSource frames = pattern_frames(Stage::dpcm, Pattern::flat, {16, 8});
    return run_stage(Stage::dpcm, device, frames, {}).mismatch.value_or(Mismatch{}).actual;
  };
  EXPECT_NE(actual(1), "");
  EXPECT_NE(actual(1), actual(2));
  EXPECT_EQ(actual(1), actual(1));
}

TEST(Tolerance, CountsEachErrorAndStillHasALimit) {
  const auto run = [](int tolerance, bool while_stalled) {
    StageDevice device(Stage::dct, 1);
    int items = 0;
    device.after = [&](Cycle cycle, StageSample& sample) {
      const bool moves = sample.out.moves();
      if (while_stalled ? cycle % 2 == 0 : items % 64 == 9) sample.out.bits ^= 2;
      items += moves ? 1 : 0;
    };
    const FrameSource frames = pattern_frames(Stage::dct, Pattern::flat, {16, 8}, {}, 1);
    return run_stage(Stage::dct, device, frames, {.stalls = 50, .tolerance = tolerance});
  };
  EXPECT_EQ(expect_match(run(2, false)).errors, (std::map<int, std::uint64_t>{{0, 252}, {2, 4}}));
  EXPECT_EQ(run(1, false).mismatch.value_or(Mismatch{}).actual, "2 (Y)");
  EXPECT_EQ(run(2, true).mismatch.value_or(Mismatch{}).fault, Fault::unstable);
}

}  // namespace
}  // namespace pixlock::bench
