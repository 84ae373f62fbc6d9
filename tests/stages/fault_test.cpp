// The scoreboards see each kind of fault, at its cycle, and say where it is.
#include "scoreboards/jpeg/coder.hpp"
#include "tests/stages/bench.hpp"

namespace pixlock::test {
namespace {

using check::Cycle;
using check::Link;
using check::Mismatch;

constexpr std::uint64_t valid_bit = Link::of(true, false, 0).bits;
constexpr std::uint64_t ready_bit = Link::of(false, true, 0).bits;

struct Caught {
  Mismatch mismatch;
  Cycle meddled_at = 0;  // first
};

// `meddle` is shown each clock and the number of items so far, and says whether it changed it.
Caught catch_fault(const std::string& name, const std::function<bool(Links&, int items)>& meddle) {
  Bench bench(name, {.gaps = 20, .stalls = 40});
  Caught caught;
  bench.meddle = [&, items = 0](Links& links) mutable {
    const bool moves = links.out.moves();
    if (meddle(links, items) && caught.meddled_at == 0) caught.meddled_at = bench.cycle();
    items += moves ? 1 : 0;
  };
  caught.mismatch =
      bench.mismatch(pattern_frames(name, Pattern::noise, {32, 16}, uniform_tables(4), 2));
  EXPECT_EQ(caught.mismatch.stage, name);
  return caught;
}

Caught flip_item(const std::string& name, int item, std::uint64_t bits) {
  return catch_fault(name, [&](Links& links, int items) {
    if (items != item || !links.out.valid()) return false;
    links.out.bits ^= bits;
    return true;
  });
}

void expect_at_once(const Caught& caught, Fault fault) {
  EXPECT_EQ(caught.mismatch.fault, fault) << mismatch_screen(caught.mismatch);
  EXPECT_EQ(caught.mismatch.cycle, caught.meddled_at);
  EXPECT_NE(caught.mismatch.expected, caught.mismatch.actual);
}

class FaultIn : public testing::TestWithParam<const Design*> {
 protected:
  std::string name = GetParam()->name;
  const Stage& stage = design_named(name).stage;
  std::uint64_t data_bit = stage.gives_bytes() ? 1U << 24 : 1;  // the lowest that is sure to count

  // A stage that measures gives only a few items for a frame.
  int within_a_frame(int item) const {
    const Frames frames = pattern_frames(name, Pattern::noise, {32, 16}, uniform_tables(4), 1);
    return std::min(item, int(frames[0].out.size()) - 1);
  }
};

TEST_P(FaultIn, AnyField) {
  const Caught caught = flip_item(name, within_a_frame(100), data_bit);
  expect_at_once(caught, Fault::wrong);
  EXPECT_EQ(caught.mismatch.place.frame, stage.takes_sound ? -1 : 0);
  EXPECT_FALSE(caught.mismatch.inputs.empty());
  for (const sim::StreamField& field : stage.ports.out.fields) {
    if (field.name == "count") continue;  // any split is right
    const Caught top =
        flip_item(name, within_a_frame(50), field.slice.put(1ULL << (field.slice.bits - 1)));
    expect_at_once(top, field.name == "error" ? Fault::unexpected : Fault::wrong);
  }
}

TEST_P(FaultIn, ItemAfterTheEnd) {
  Bench bench(name);
  bench.meddle = [&](Links& links) { links.out.bits |= bench.outputs.size() == 2 ? valid_bit : 0; };
  const Mismatch mismatch = bench.mismatch(pattern_frames(name, Pattern::noise, {32, 16}, {}, 2));
  EXPECT_EQ(mismatch.fault, Fault::unexpected);
  EXPECT_EQ(mismatch.cycle, bench.outputs.back().ended + 1);
}

TEST_P(FaultIn, ItemBeforeAnyInput) {
  const auto meddle = [](Links& links, int) {
    links.in.bits &= ~valid_bit;
    links.out.bits |= valid_bit;
    return true;
  };
  const bool known_ahead = name == "framer" || name == "jfif";
  expect_at_once(catch_fault(name, meddle), known_ahead ? Fault::wrong : Fault::unexpected);
}

TEST_P(FaultIn, ChangeDuringAStall) {
  for (const std::uint64_t bits : {data_bit, valid_bit}) {
    bool was_blocked = false;
    const auto meddle = [&](Links& links, int) {
      if (!stage.ports.out.has_ready) links.out.bits &= ~ready_bit;
      if (!std::exchange(was_blocked, links.out.blocked())) return false;
      links.out.bits = (stage.ports.out.has_ready ? links.out.bits : valid_bit) ^ bits;
      return true;
    };
    expect_at_once(catch_fault(name, meddle), Fault::unstable);
  }
}

TEST_P(FaultIn, OutputStops) {
  const Caught caught = catch_fault(name, [last = within_a_frame(70)](Links& links, int items) {
    if (items >= last) links.out.bits &= ~valid_bit;
    return items >= last;
  });
  EXPECT_EQ(caught.mismatch.fault, Fault::hang);
  const Cycle silence = 2 * check::default_patience * Cycle(stage.slowness);
  // As far as the waveform reaches.
  EXPECT_LT(caught.mismatch.cycle, caught.meddled_at + trace_window_clocks + silence);
}

TEST_P(FaultIn, InputIsNeverTaken) {
  const auto meddle = [](Links& links, int) {
    links.in.bits &= ~ready_bit;
    links.out.bits &= ~valid_bit;
    return true;
  };
  EXPECT_EQ(catch_fault(name, meddle).mismatch.fault, Fault::hang);
}

TEST_P(FaultIn, NothingCompared) { EXPECT_EQ(Bench(name).mismatch({}).fault, Fault::unchecked); }

INSTANTIATE_TEST_SUITE_P(Stages, FaultIn, testing::ValuesIn(stage_designs()), design_label);

TEST(DpcmFault, AReferenceThatIsNeverTakenIsAHang) {
  Frames frames = pattern_frames("dpcm", Pattern::flat, {16, 8}, {}, 2);
  stage_design("dpcm").stage.fill(frames[1], {&frames[0]});
  frames[1].reference.push_back(0);
  EXPECT_EQ(Bench("dpcm").mismatch(frames).fault, Fault::hang);
}

TEST(SyncFault, NamesTheLineAndByte) {
  const Caught caught = flip_item("sync", 64 * 3 + 10, 1);
  expect_at_once(caught, Fault::wrong);
  EXPECT_EQ(describe_place(caught.mismatch.place), "frame 0, pixel x=5 y=3");
}

// The frames are 32x16, so block 10 is the Cb of the MCU at x=0 y=8, and 16 begins frame 1.
TEST(MismatchDetail, BlocksNamesThePixel) {
  const Mismatch mismatch = flip_item("blocks", 64 * (16 + 10) + 19, 0x40).mismatch;
  EXPECT_EQ(describe_place(mismatch.place), "frame 1, block 10 (Cb), pixel x=6 y=10");
  const model::Picture picture = make_pattern(Pattern::noise, {32, 16}, 8, 1);
  EXPECT_EQ(mismatch.grids.at(0).cells[19], picture.planes[1].at(3, 10));
  EXPECT_EQ(mismatch.grids.at(1).cells[19], picture.planes[1].at(3, 10) ^ 0x40);
  EXPECT_FALSE(mismatch.grids.at(1).cells[20]);
}

TEST(MismatchDetail, DctNamesTheCoefficientAndShowsItsSamples) {
  const Mismatch mismatch = flip_item("dct", 64 * 5 + 25, 1).mismatch;
  EXPECT_EQ(describe_place(mismatch.place), "frame 0, block 5 (Y), pixel x=24 y=0");
  EXPECT_EQ(mismatch.place.item, "coefficient u=3 v=1");
  EXPECT_EQ(mismatch.place.cell, 8 + 3);
  EXPECT_EQ(mismatch.grids.at(0).cells[9],
            make_pattern(Pattern::noise, {32, 16}, 7).planes[0].at(25, 1));
  EXPECT_EQ(mismatch.inputs.back(), "It is off by one, as from another rounding.");
}

TEST(MismatchDetail, QuantShowsTheDivision) {
  const Mismatch mismatch = flip_item("quant", 64 * 3 + 3, 0x400).mismatch;
  EXPECT_EQ(mismatch.place.item, "coefficient u=0 v=2 (zigzag 3)");
  EXPECT_EQ(mismatch.grids.at(1).title, "chroma table");
  const int coefficient = mismatch.grids.at(0).cells[16].value_or(0);
  EXPECT_TRUE(mismatch.inputs.at(0).starts_with(std::to_string(coefficient) + " / (8 * 4) = "));
  EXPECT_EQ(mismatch.inputs.back(), "Only bit 10 is wrong.");
}

// Item 203 is sample or coefficient 11 of the first Cr block.
TEST(MismatchDetail, TheDifferentialStagesPlaceAWrongValueInItsBlock) {
  for (const char* name : {"ref_huffman", "ref_idct", "dpcm"}) {
    const Mismatch found = flip_item(name, 3 * 64 + 11, 4).mismatch;
    EXPECT_TRUE(describe_place(found.place).starts_with("frame 0, block 3 (Cr)")) << name;
    const auto expected = found.grids.at(found.grids.size() - 2).cells.at(found.place.cell);
    EXPECT_EQ(expected.value_or(0) ^ found.grids.back().cells.at(found.place.cell).value_or(0), 4);
  }
}

TEST(MismatchDetail, AnImageStageShowsThePixelsAround) {
  const Mismatch mismatch = flip_item("scaler", 32 * (8 + 3) + 10, 1).mismatch;
  EXPECT_EQ(describe_place(mismatch.place), "frame 1, pixel x=5 y=3");
  EXPECT_EQ(mismatch.grids.at(1).cells.at(12), mismatch.grids.at(0).cells.at(12).value_or(0) ^ 1);
}

TEST(MismatchDetail, HuffmanReadsTheActualBits) {
  Blocks blocks(1);
  blocks[0].values[3] = -5;
  Bench bench("huffman");
  bench.meddle = [](Links& links) {
    links.out.bits ^= check::length_of(links.out.word()) > 8 ? 7 : 0;
  };
  const Mismatch mismatch = bench.mismatch({filled("huffman", {{0, {16, 8}}}, blocks)});
  EXPECT_EQ(mismatch.place.item,
            "symbol 1 (run 2, size 3, value -5), at coefficient u=0 v=2 (zigzag 3)");
  EXPECT_EQ(mismatch.expected, "1111110111010 (13 bits)");
  EXPECT_EQ(mismatch.inputs.at(1), "The actual bits read as: run 2, size 3, value 5.");
}

// The coder's links as a stage would drive them that takes one clock for an item, stage by stage.
class CoderReplay : public testing::Test {
 protected:
  CoderReplay() {
    int next = 0;
    for (const char* name : {"dct", "quant", "huffman", "packer"}) {
      const StreamFrame frame = filled(name, pattern_frame(Pattern::noise, frame_));
      links_[next] = frame.in;
      links_[++next] = frame.out;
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
  const auto start = [](std::uint64_t seed) {
    return sim::Rtl({model_named("huffman"), seed})["out_data_o"].get();
  };
  EXPECT_NE(start(1), start(2));
  EXPECT_EQ(start(1), start(1));
}

TEST(Tolerance, CountsEachErrorAndStillHasALimit) {
  std::map<int, std::uint64_t> errors;
  const auto run = [&errors](int tolerance, bool while_stalled) {
    Bench bench("dct", {.stalls = 50, .tolerance = tolerance});
    bench.meddle = [&, items = 0](Links& links) mutable {
      const bool moves = links.out.moves();
      if (while_stalled ? bench.cycle() % 2 == 0 : items % 64 == 9) links.out.bits ^= 2;
      items += moves ? 1 : 0;
    };
    Mismatch mismatch = bench.mismatch(pattern_frames("dct", Pattern::flat, {16, 8}, {}, 1));
    errors = bench.errors;
    return mismatch;
  };
  EXPECT_EQ(run(2, false).stage, "none");
  EXPECT_EQ(errors, (std::map<int, std::uint64_t>{{0, 252}, {2, 4}}));
  EXPECT_EQ(run(1, false).actual, "2 (Y)");
  EXPECT_EQ(run(2, true).fault, Fault::unstable);
}

}  // namespace
}  // namespace pixlock::test
