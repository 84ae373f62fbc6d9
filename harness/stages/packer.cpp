#include "scoreboards/jpeg/packer.hpp"
#include "harness/stages/scan.hpp"
#include "scoreboards/core/place.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock {
namespace {

class PackerChecker final : public PlainChecker<check::PackerScoreboard> {
 public:
  explicit PackerChecker(check::Cycle patience)
      : PlainChecker([this](std::uint64_t item) { return locate(item); }, patience) {}

  void reset() override {
    Checker::reset();
    scans_.clear();
    items_ = 0;
  }
  void start(const StreamFrame& frame) override {
    const auto* levels = std::any_cast<Blocks>(&frame.detail);  // tests give bare codes
    scans_.push_back({frame, levels != nullptr ? *levels : Blocks(), items_});
    items_ += frame.in.size();
    board.start(frame.number);
  }
  void end(check::Cycle, const StreamFrame&, const Words&) override { scans_.pop_front(); }
  bool wants_input() const override { return board.due() < 8; }

 private:
  struct Scan {
    check::Frame frame;
    Blocks levels;
    std::uint64_t first_item;
  };

  check::Place locate(std::uint64_t item) const {
    for (const auto& [frame, levels, first_item] : scans_) {
      model::HuffmanCoder coder(frame.format.sampling, frame.settings.restart_interval);
      std::uint64_t index = item - first_item;
      for (int block = 0; block < std::ssize(levels); ++block) {
        const model::BlockSymbols symbols = coder.code(levels[block].values, levels[block].comp);
        if (index < std::uint64_t(symbols.count)) {
          check::Place place = check::block_place(frame.number, frame.format, block);
          place.item = check::name_symbol(symbols.items[index], index == 0);
          return place;
        }
        index -= symbols.count;
      }
    }
    return {};
  }

  std::deque<Scan> scans_;  // that are inside
  std::uint64_t items_ = 0;
};

}  // namespace

Stage packer_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    const Blocks blocks = levels_of(frame, options);
    frame.in = code_items(blocks, frame);
    frame.out = words_of_bytes(packed(frame.in));
    frame.detail = blocks;
  };
  return {.ports = ports, .fill = fill, .checker = make_checker<PackerChecker>, .bins = {"packer"}};
}

}  // namespace pixlock
