// What the golden model makes of each picture, and whether the frame buffer has room for it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "cmodel/buffer/gop_encoder.hpp"
#include "cmodel/buffer/rebuilder.hpp"
#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

model::ChipSettings chip_settings(const ChipSetup& setup);

// Rebuilds a run's frames, whose tables no configuration block need tell of.
class RunRebuilder {
 public:
  explicit RunRebuilder(const ChipSetup& setup) {
    rebuilder_.add(
        {model::Kind::configuration, model::configuration_block(chip_settings(setup).tables)});
  }
  model::Rebuilt add(const model::StoredBlock& block, const model::Picture& input) {
    return block.kind == model::Kind::raw ? model::Rebuilder(input.format).add(block)
                                          : rebuilder_.add(block);
  }

 private:
  model::Rebuilder rebuilder_;
};

constexpr std::size_t audio_ring_bytes = 4 << 10;

// With its status qword and its padding.
inline std::size_t footprint(const model::StoredBlock& block) {
  return 8 + model::padded_size(block.data.size());
}

enum class Fate : std::uint8_t {
  stored,
  overflows,             // a buffer that does not wrap is full until it is reset
  overwrites_reference,  // dropped, and the next frame is a reference
};

struct Prediction {
  model::StoredBlock block;
  Fate fate = Fate::stored;
};

// What the user is told of Fate::overwrites_reference.
std::string new_gop_note(int frame);

class Forecast {
 public:
  Forecast(std::size_t capacity, bool wrap) : capacity_(capacity), wrap_(wrap) {}

  // `seen` is what leaves the scaler, and `frame` its number for messages. Throws InputError if
  // even an empty buffer is too small for it.
  Prediction encode(const model::Picture& seen, const model::ChipSettings& settings, int frame);
  // The frame just encoded was cut short, and so not stored after all.
  void cut(const Prediction& prediction);
  Prediction configuration(const model::TableSet& tables);

  void start_new_gop() { encoder_.start_new_gop(); }
  void reset();

  // Whether these bytes fit, with the zero qword behind them.
  bool fits(std::size_t bytes) const { return bytes + 8 <= capacity_; }

 private:
  Fate place(const model::StoredBlock& block);

  std::size_t capacity_;
  bool wrap_;
  model::GopEncoder encoder_;
  std::size_t used_ = 0;  // since the reset
  std::size_t reference_at_ = 0;
};

}  // namespace pixlock
