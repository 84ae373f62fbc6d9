// What the JPEG stages share: the model's blocks as the items of their streams.
#pragma once

#include <deque>

#include "harness/stages/stages.hpp"

namespace pixlock {

using Blocks = std::vector<check::ScanBlock>;

// The picture in the frame's sampling; its blocks; and those after dct, and after quant.
model::Picture coded_picture(const StreamFrame& frame);
Blocks cut_blocks(const model::Picture& coded);
Blocks transformed(Blocks blocks);
Blocks quantized(Blocks blocks, const check::Frame& frame);

// Every fourth generated frame gets blocks that are aimed at the stage.
inline bool is_directed(const StreamFrame& frame, const FillOptions& options) {
  return options.random != nullptr && frame.number % 4 == 3;
}
// The blocks that enter a stage: those that `detail` already holds, repeated as far as the format
// needs and with comp and last set, or else those of the picture.
Blocks coefficients_of(StreamFrame& frame, const FillOptions& options);
Blocks levels_of(StreamFrame& frame, const FillOptions& options);

Words block_items(const Blocks& blocks, check::Form form, const check::Dialect& dialect = {});
Words code_items(const Blocks& levels, const check::Frame& frame);
model::Bytes packed(const Words& codes);
model::Bytes jfif_file(const check::Frame& frame, const model::Bytes& scan);

// The blocks that the testbench is about to send. A scoreboard asks for each once, in order.
class BlockQueue : public check::BlockSource {
 public:
  const check::ScanBlock& block(std::uint64_t index) const override {
    for (; first_ < index; ++first_) blocks.pop_front();
    return blocks.front();
  }

  mutable std::deque<check::ScanBlock> blocks;

 private:
  mutable std::uint64_t first_ = 0;
};

template <class Board>
struct BlockChecker final : PlainChecker<Board> {
  using PlainChecker<Board>::PlainChecker;
  void start(const StreamFrame& frame) override {
    this->board.start(std::make_shared<check::Frame>(frame));
  }
};

// For a scoreboard that must know a whole block before its first item. `detail` holds the Blocks.
template <class Board>
struct LookAheadChecker final : BlockQueue, PlainChecker<Board> {
  explicit LookAheadChecker(check::Cycle patience)
      : PlainChecker<Board>(static_cast<BlockQueue&>(*this), patience) {}
  void reset() override {
    Checker::reset();
    static_cast<BlockQueue&>(*this) = {};
  }
  void start(const StreamFrame& frame) override {
    const auto& more = std::any_cast<const Blocks&>(frame.detail);
    blocks.insert(blocks.end(), more.begin(), more.end());
    this->board.start(std::make_shared<check::Frame>(frame));
  }
};

}  // namespace pixlock
