// What the tests of the ISP's inputs have in common.
#pragma once

#include <functional>

#include "harness/media/bayer/isp_input.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {

inline model::Image mosaic_of(Size size, const std::function<int(int, int)>& sample) {
  model::Image mosaic{size.width, size.height, 1, 16};
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) mosaic.at(x, y) = sample(x, y);
  }
  return mosaic;
}

inline model::Image shifted(model::Image mosaic, int by) {
  for (std::uint32_t& sample : mosaic.samples) sample <<= by;
  return mosaic;
}

class IspScratch : public Scratch {
 protected:
  IspInput open(const std::vector<std::string>& inputs, IspInputOptions options = {}) {
    notes.clear();
    options.note = [&](const std::string& note) { notes.push_back(note); };
    return {inputs, options};
  }

  int count_frames(const std::vector<std::string>& inputs, const IspInputOptions& options = {}) {
    IspInput input = open(inputs, options);
    int frames = 0;
    while (input.next_raw() || input.next_scene()) ++frames;
    EXPECT_EQ(input.length().value_or(frames), frames);
    EXPECT_EQ(input.is_still(), frames == 1);
    return frames;
  }

  void expect_refusal(const std::vector<std::string>& inputs, const IspInputOptions& options,
                      const std::string& cause) {
    const std::string message = refusal([&] { count_frames(inputs, options); });
    EXPECT_TRUE(message.starts_with(inputs.back() + ": ") && has(message, cause))
        << message << "\nlacks: " << cause;
  }

  void expect_note(const std::string& part) {
    ASSERT_EQ(notes.size(), 1) << part;
    EXPECT_PRED2(has, notes[0], part);
  }
};

}  // namespace pixlock::test
