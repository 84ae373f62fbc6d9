// What the tests of the stream testbench share.
#pragma once

#include "harness/designs/encoder/encoder.hpp"
#include "harness/media/sound_pattern.hpp"
#include "harness/stages/scan.hpp"
#include "tests/model/samples.hpp"
#include "tests/support/checking.hpp"

namespace pixlock::test {

using check::Fault;
using model::Sampling;
using Frames = std::vector<StreamFrame>;

constexpr Rules full_rate{.gaps = 0, .stalls = 0};
constexpr std::array all_samplings{Sampling::yuv422, Sampling::mono, Sampling::yuv420};

inline const StreamDesign& design_named(const std::string& name) {
  return name == "encoder" ? encoder_design() : stage_design(name);
}

inline sim::Model model_named(const std::string& name) {
  return reinterpret_cast<sim::Model>(
      sim::load_symbol(PIXLOCK_MODELS "/" + name + ".so", "pixlock_model_" + name));
}

inline model::JpegSettings uniform_tables(int step, int restart_interval = 0) {
  return {model::uniform_table(step), model::uniform_table(step), restart_interval};
}

// Not yet filled.
inline StreamFrame pattern_frame(Pattern pattern, const check::Frame& frame) {
  model::Format input = frame.format;
  if (input.sampling == Sampling::yuv420) input.sampling = Sampling::yuv422;
  const PatternAim aim{frame.settings.luma, frame.settings.chroma};
  StreamFrame made{frame, make_pattern(pattern, input, 7 + frame.number, frame.number, aim)};
  made.sound = SoundPattern(7)(300);
  return made;
}

// `detail` may hold the blocks that enter, in place of the picture's.
inline StreamFrame filled(const std::string& name, StreamFrame frame, std::any detail = {}) {
  const Stage& stage = design_named(name).stage;
  for (const sim::SettingPort& port : stage.ports.settings) frame.own[port.name] = port.usual;
  frame.detail = std::move(detail);
  stage.fill(frame, {});
  return frame;
}

// With the same settings, so that they follow with no pause.
inline Frames pattern_frames(const std::string& name, Pattern pattern, const model::Format& format,
                             const model::JpegSettings& settings = {}, int count = 3) {
  Frames frames(count);
  for (int i = 0; i < count; ++i)
    frames[i] = filled(name, pattern_frame(pattern, {i, format, settings}));
  return frames;
}

inline Findings expect_match(const Findings& found) {
  EXPECT_FALSE(found.mismatch) << mismatch_screen(*found.mismatch);
  return found;
}

struct Bench : StreamTestbench {
  explicit Bench(const std::string& name, const Rules& rules = {}, const sim::RtlSettings& rtl = {})
      : StreamTestbench(design_named(name).stage, rules,
                        {rtl.model ? rtl.model : model_named(name), rtl.seed, rtl.trace}) {
    on_frame = [this](const StreamFrame&, const Words& out, check::Cycle began) {
      outputs.push_back({out, began, cycle()});
    };
  }

  Findings play(const Frames& frames) {
    return run([&, next = frames.begin()]() mutable {
      return next == frames.end() ? nullptr : std::make_shared<StreamFrame>(*next++);
    });
  }
  Bench& match(const Frames& frames) {
    expect_match(play(frames));
    return *this;
  }
  check::Mismatch mismatch(const Frames& frames) {
    return play(frames).mismatch.value_or(check::Mismatch{"none"});
  }

  struct Output {
    Words items;
    check::Cycle began;  // the frame's first input
    check::Cycle ended;
  };
  std::vector<Output> outputs;
};

inline std::string design_label(const testing::TestParamInfo<const Design*>& info) {
  return info.param->name;
}

}  // namespace pixlock::test
