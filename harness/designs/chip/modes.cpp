#include "harness/designs/chip/scenario.hpp"

#include <string>
#include <vector>

#include "scoreboards/core/coverage.hpp"

namespace pixlock {
namespace {

struct Axis {
  std::vector<std::string> values;
  int (*of)(const ChipScenario&);
};

const std::vector<Axis>& axes() {
  using S = const ChipScenario&;
  static const std::vector<Axis> all{
      {{"discrete", "embedded"}, [](S s) { return int(s.camera.embedded); }},
      {{"uyvy", "yuyv", "vyuy", "yvyu"}, [](S s) { return int(s.camera.order); }},
      {{"colour", "chroma dropped", "luma only"},
       [](S s) { return s.camera.luma_only ? 2 : int(s.chip.framing.mono); }},
      {{"full size", "half size"}, [](S s) { return int(s.chip.framing.half); }},
      {{"direct", "differential", "bypass"},
       [](S s) { return s.chip.bypass ? 2 : int(s.chip.gop > 1); }},
      {{"fixed tables", "written tables"}, [](S s) { return int(s.chip.quality != 0); }},
      {{"continuous", "limited"}, [](S s) { return int(s.chip.limit != 0); }},
      {{"every frame", "frame skip"}, [](S s) { return int(s.chip.skip != 0); }},
      {{"linear buffer", "circular buffer"}, [](S s) { return int(s.chip.wrap); }},
      {{"spi", "i2c", "uart"}, [](S s) { return int(s.host.port); }},
      {{"silent", "audio"}, [](S s) { return int(!s.audio.input.empty()); }},
      {{"whole frames", "short line", "short frame", "stopped clock"},
       [](S s) { return int(s.camera.upset); }},
  };
  return all;
}

// Calls `visit(first axis, its value, second axis, its value)` for each bin in turn.
template <class Visit>
void for_each_pair(Visit visit) {
  for (auto a = axes().begin(); a != axes().end(); ++a) {
    for (auto b = a + 1; b != axes().end(); ++b) {
      for (int i = 0; i < std::ssize(a->values); ++i) {
        for (int k = 0; k < std::ssize(b->values); ++k) visit(*a, i, *b, k);
      }
    }
  }
}

std::vector<std::string> pair_names() noexcept {
  std::vector<std::string> names;
  for_each_pair([&names](const Axis& a, int i, const Axis& b, int k) {
    names.push_back(a.values[i] + " x " + b.values[k]);
  });
  return names;
}

check::CoverGroup mode_pairs("modes", pair_names());

}  // namespace

void cover_modes(const ChipScenario& scenario) {
  std::size_t bin = 0;
  for_each_pair([&](const Axis& a, int i, const Axis& b, int k) {
    if (a.of(scenario) == i && b.of(scenario) == k) mode_pairs.hit(bin);
    ++bin;
  });
}

}  // namespace pixlock
