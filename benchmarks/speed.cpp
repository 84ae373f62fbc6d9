// The CPU time of one VGA frame in libjpeg-turbo, the model, the encoder and the chip.
// scripts/bench runs this, and turns the times into ratios.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>

#include "harness/agents/camera/setup.hpp"
#include "harness/base/error.hpp"
#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/encoder/encoder.hpp"
#include "harness/oracle/oracle.hpp"
#include "scoreboards/encoder/encoder.hpp"

PIXLOCK_MODEL(encoder);

namespace pixlock {
namespace {

using model::Picture;

const model::JpegSettings quality_75{model::luma_table(75), model::chroma_table(75)};

void time_libjpeg(benchmark::State& state, const Picture& picture) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(oracle::encode_jfif(picture, quality_75));
}

void time_model(benchmark::State& state, const Picture& picture) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(model::encode_jfif(picture, quality_75));
}

// Stands in for the encoder's checker: its scoreboards without libjpeg-turbo, or nothing.
struct TimedChecker final : CheckerWith<check::EncoderChecks> {
  explicit TimedChecker(bool on) : scoreboards(on) {}
  void attach(const sim::Rtl& rtl, const Rules&) override {
    taps = &rtl.taps<check::EncoderTaps>();
  }
  void start(const StreamFrame& frame) override {
    if (scoreboards) board.start(frame, std::any_cast<model::FramedSamples>(frame.detail));
  }
  void clock(check::Cycle cycle, const Links& links) override {
    if (scoreboards) board.clock(cycle, *taps, links.out);
  }

  bool scoreboards;
  const check::EncoderTaps* taps = nullptr;
};

// An iteration is a whole run, from making the Verilated model to the last check.
void time_encoder(benchmark::State& state, const Picture& picture, bool scoreboards) {
  Stage stage = encoder_design().stage;
  stage.checker = [scoreboards](check::Cycle) {
    return std::make_unique<TimedChecker>(scoreboards);
  };
  while (state.KeepRunning()) {
    auto frame =
        std::make_shared<StreamFrame>(StreamFrame{{0, picture.format, quality_75}, picture});
    stage.fill(*frame, {.needs_bytes = false});
    StreamTestbench testbench(stage, {.gaps = 0, .stalls = 0, .patience = 100'000},
                              {pixlock_model_encoder});
    const Findings result = testbench.run([&] { return std::move(frame); });
    // With no scoreboards, the run rightly ends as one that compared nothing.
    if ((scoreboards && result.mismatch) || result.frames != 1)
      state.SkipWithError("the encoder does not match");
    state.counters["clocks"] = static_cast<double>(result.cycles);
  }
}

// From the camera's first edge until the frame is in the buffer.
void store_frame(Board& board, Camera& camera) {
  camera.send_frame(board.now());
  while (!camera.idle()) board.wait(100 * microsecond);
  board.wait(500 * microsecond);  // an unchecked board cannot say when it is done
}

void time_chip(benchmark::State& state, const Picture& picture, bool difference, bool checked) {
  constexpr std::uint8_t rst_comp = 0x80;
  constexpr std::uint8_t gop_of_two = 2 << 1 | 1;
  const std::uint8_t mode = difference ? gop_of_two : 0;
  Board board({.model = pixlock_model_chip, .checked = checked});
  Host& host = board.host();
  host.connect();
  Camera& camera = board.attach(Camera(
      {}, [&] { return picture; }, 1));
  for (const auto& [address, value] : register_writes(suitable_registers({}, picture.format))) {
    host.write(address, value);
  }
  host.write(reg::si_cfg_2, 0x40);  // continuous capture
  while (state.KeepRunning()) {
    state.PauseTiming();
    host.write(reg::diff_jpeg_ctrl, mode | rst_comp);
    host.write(reg::diff_jpeg_ctrl, mode);
    if (difference) store_frame(board, camera);  // the reference
    const check::Cycle start = board.cycle();
    state.ResumeTiming();
    store_frame(board, camera);
    state.counters["clocks"] = static_cast<double>(board.cycle() - start);
  }
  if (checked) board.finish();
}

void register_all(const Picture& picture) {
  benchmark::RegisterBenchmark("libjpeg", time_libjpeg, picture);
  benchmark::RegisterBenchmark("model", time_model, picture);
  benchmark::RegisterBenchmark("encoder", time_encoder, picture, true);
  benchmark::RegisterBenchmark("encoder_unchecked", time_encoder, picture, false);
  benchmark::RegisterBenchmark("direct", time_chip, picture, false, true);
  benchmark::RegisterBenchmark("direct_unchecked", time_chip, picture, false, false);
  benchmark::RegisterBenchmark("difference", time_chip, picture, true, true);
  benchmark::RegisterBenchmark("difference_unchecked", time_chip, picture, true, false);
}

}  // namespace
}  // namespace pixlock

int main(int argc, char** argv) try {
  setenv("JSIMD_FORCENONE", "1", 1);
  benchmark::Initialize(&argc, argv);
  if (argc != 2) throw pixlock::InputError("usage: pixlock-speed [--benchmark_...] PHOTOGRAPH");
  pixlock::register_all(pixlock::read_picture(argv[1]));
  benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "pixlock-speed: %s\n", error.what());
  return 2;
}
