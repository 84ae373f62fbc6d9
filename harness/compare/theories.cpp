#include "harness/compare/theories.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

namespace pixlock::compare {
namespace {

// An encoder that does something to each spectrum before it quantizes.
template <class Change>
Predict changing_spectrum(const Frame& frame, Change change) {
  return [&frame, change](const Conversion& conversion, const Block& block) {
    Spectrum spectrum = frame.spectrum(conversion, block);
    for (int k = 0; k < 64; ++k) spectrum[k] = change(spectrum[k], k, frame.steps(block)[k]);
    return quantized(spectrum, frame.steps(block));
  };
}

// A decoder starts each interval from 0, so all its DCs lack what the encoder started from.
Predict lacking_dc(const Frame& frame, std::vector<LastDcs> lacks) {
  return [&frame, lacks = std::move(lacks)](const Conversion& conversion, const Block& block) {
    Values values = frame.expected(conversion, block);
    values[0] -= lacks[std::min<std::size_t>(block.interval, lacks.size() - 1)][block.component];
    return values;
  };
}

void add_predictor_theories(std::vector<Theory>& theories, const Frame& frame,
                            const LastDcs& earlier) {
  const auto never_reset = [&](const LastDcs& start) {
    std::vector<LastDcs> lacks{start};
    for (const Block& block : frame.file.blocks) {
      lacks.resize(std::max<std::size_t>(lacks.size(), block.interval + 2));
      lacks[block.interval + 1][block.component] =
          std::clamp(lacks[block.interval][block.component] + block.values[0], -(1 << 20), 1 << 20);
    }
    return lacking_dc(frame, std::move(lacks));
  };
  const Cause at_restart{"dc_not_reset_at_restart",
                         "The DC predictor is not reset at a restart marker."};
  if (frame.file.restarts != 0) theories.push_back({at_restart, never_reset({})});
  if (earlier == LastDcs{}) return;
  theories.push_back(
      {{"dc_not_reset_at_frame", "The DC predictor is not reset at the start of a frame.",
        "It goes on from the last block of the frame before."},
       lacking_dc(frame, {earlier, {}})});
  if (frame.file.restarts == 0) return;
  theories.push_back(
      {{at_restart.key, at_restart.words, "Nor is it reset at the start of a frame."},
       never_reset(earlier),
       4});
}

void add_sample_theories(std::vector<Theory>& theories, const Frame& frame) {
  const auto level_shift = [](const char* detail) {
    return Cause{"missing_level_shift",
                 "The level shift is missing: 128 is not subtracted before the DCT.", detail};
  };
  theories.push_back({level_shift(""), changing_spectrum(frame, [](int value, int k, int) {
                        return k == 0 ? value + 64 * 128 : value;
                      })});
  theories.push_back({level_shift("Samples from 128 up are taken as negative."),
                      [&frame](const Conversion& conversion, const Block& block) {
                        model::SampleBlock samples = frame.samples(conversion, block);
                        for (std::uint8_t& sample : samples) sample ^= 0x80;
                        return quantized(spectrum_of(samples), frame.steps(block));
                      }});
  const std::vector<FileHeader::Component>& components = frame.file.header.components;
  if (components.size() < 3 || components[1].step != components[2].step) return;
  theories.push_back({{"swapped_chroma", "The chroma is swapped: Cb and Cr have changed places."},
                      [&frame](const Conversion& conversion, const Block& block) {
                        Block other = block;
                        other.component = (3 - block.component) % 3;
                        return quantized(frame.spectrum(conversion, other), frame.steps(block));
                      }});
}

void add_bgr_theory(std::vector<Theory>& theories, const Frame& frame) {
  if (frame.sampler.source.colours != SourcePicture::Colours::rgb) return;
  const auto bgr = std::make_shared<SourcePicture>(frame.sampler.source);
  std::ranges::reverse(bgr->planes);
  theories.push_back({{"swapped_red_and_blue", "Red and blue have changed places."},
                      [&frame, bgr](const Conversion& conversion, const Block& block) {
                        const Sampler sampler{*bgr, frame.file.header};
                        return quantized(spectrum_of(sampler.samples(conversion, block.component,
                                                                     block.x, block.y)),
                                         frame.steps(block));
                      }});
}

// On a poor picture these faults, which are not in the list, look like some that are.
void add_decoys(std::vector<Theory>& theories, const Frame& frame) {
  const auto add = [&](auto change) { theories.push_back({{}, changing_spectrum(frame, change)}); };
  add([](int value, int, int) { return -value; });
  add([](int value, int k, int) { return k == 0 ? value : -value; });
  add([](int value, int k, int) { return model::zigzag[k] % 2 == 0 ? value : -value; });
  add([](int value, int k, int) { return model::zigzag[k] / 8 % 2 == 0 ? value : -value; });
  add([](int value, int k, int) { return k == 0 ? value : 0; });
  add([](int value, int, int step) { return value - value % (8 * step); });
  add([](int, int, int) { return 0; });

  // Each component's DC is off by a constant: the commonest error.
  std::array<std::map<int, int>, 3> seen;
  for (const Block* block : some_of(frame.blocks, 200))
    ++seen[block->component][frame.expected({}, *block)[0] - block->values[0]];
  LastDcs lack{};
  for (int i = 0; i < 3; ++i) {
    const auto commonest = std::ranges::max_element(seen[i], {}, [](auto e) { return e.second; });
    if (commonest != seen[i].end()) lack[i] = commonest->first;
  }
  theories.push_back({{}, lacking_dc(frame, {lack}), 8});
}

}  // namespace

std::vector<Theory> fixed_theories(const Frame& frame, const LastDcs& earlier) {
  std::vector<Theory> theories;
  add_predictor_theories(theories, frame, earlier);
  add_sample_theories(theories, frame);
  add_bgr_theory(theories, frame);
  add_decoys(theories, frame);
  return theories;
}

std::string frequencies(int k) {
  return fmt::format("u={} v={}", model::zigzag[k] % 8, model::zigzag[k] / 8);
}

}  // namespace pixlock::compare
