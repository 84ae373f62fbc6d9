#include "harness/stages/directed.hpp"

#include <algorithm>
#include <array>

namespace pixlock {
namespace {

// A magnitude of exactly `size` bits, often the least or the greatest.
int magnitude_of_size(int size, Random& random) {
  if (size == 0) return 0;
  const int least = 1 << (size - 1);
  return random.pick({least, 2 * least - 1, random.between(least, 2 * least - 1)});
}

// Walks through the symbols of one component.
class SymbolWalk {
 public:
  explicit SymbolWalk(Random& random) : random_(random), pair_(random.between(0, 159)) {}

  check::ScanBlock next() {
    check::ScanBlock block;
    block.values[0] = next_dc();
    if (blocks_ % 4 == 0) {
      add_long_run(block);
    } else {
      add_pairs(block);
    }
    return block;
  }

 private:
  // Quantized DCs lie within -1024 and 1023, so size 11 needs a start at one end.
  int next_dc() {
    const int size = ++blocks_ % 13;
    if (size == 10) return dc_ = dc_ + (dc_ < 0 ? 1 : -1) * magnitude_of_size(size, random_);
    if (size == 11) return dc_ = random_.pick({-1024, 1023});
    if (size == 12) return dc_ = dc_ < 0 ? random_.pick({0, 1023}) : random_.pick({-1, -1024});
    return dc_ += (dc_ < 0 ? 1 : -1) * magnitude_of_size(size, random_);
  }

  int ac_of_size(int size) {
    const int sign = random_.pick({-1, 1});  // apart: compilers differ in the order of operands
    return sign * magnitude_of_size(size, random_);
  }

  void add_pairs(check::ScanBlock& block) {
    for (int k = 0; (k += pair_ % 16 + 1) < 64; pair_ = (pair_ + 1) % 160) {
      block.values[k] = ac_of_size(pair_ / 16 + 1);
    }
  }

  void add_long_run(check::ScanBlock& block) {
    const int run = random_.pick({15, 16, 17, 31, 32, 47, 48, 61, 62, 63});
    if (run == 63) return;
    const int size = random_.between(1, 10);
    block.values[random_.percent(70) ? run + 1 : 63 - run] = ac_of_size(size);
  }

  Random& random_;
  int pair_;
  int blocks_ = 0;
  int dc_ = 0;
};

}  // namespace

Blocks rounding_blocks(const check::Frame& frame, Random& random) {
  Blocks blocks(model::block_count(frame.format));
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const int component = model::block_place(frame.format, i).component;
    for (int k = 0; k < 64; ++k) {
      const int step = frame.settings.table(component)[k];
      const int largest = largest_coefficient(k);
      const int quotient = random.pick({0, random.between(0, largest / (8 * step)), largest});
      const int magnitude = 8 * step * quotient + 4 * step + random.between(-1, 1);
      blocks[i].values[check::cell_of(check::Form::coefficients, model::zigzag[k])] =
          random.pick({-1, 1}) * std::min(magnitude, largest);
    }
  }
  return blocks;
}

Blocks symbol_blocks(const check::Frame& frame, Random& random) {
  std::array walks{SymbolWalk(random), SymbolWalk(random), SymbolWalk(random), SymbolWalk(random)};
  Blocks blocks(model::block_count(frame.format));
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    blocks[i] = walks[model::block_place(frame.format, i).component].next();
  }
  return blocks;
}

}  // namespace pixlock
