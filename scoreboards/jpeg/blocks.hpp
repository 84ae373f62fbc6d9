// The scoreboard of stage `blocks`.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "scoreboards/core/hang.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

// Keeps the lines that came in, and runs the model on an MCU when the RTL begins to send it. So an
// item may come as soon as its sample is in, and must come once its strip of lines is.
class BlocksScoreboard final : public StreamScoreboard {
 public:
  explicit BlocksScoreboard(Cycle patience = default_patience)
      : StreamScoreboard("blocks"), hang_(patience) {}

  // Once for each frame, before its first sample enters. Earlier frames may still be inside.
  void start(int frame, const model::Format& format);

  [[gnu::always_inline]] void clock(Cycle cycle, Link in, Link out) {
    if (in.moves()) lines_[received_++ & line_mask_] = static_cast<Sample>(in.bits);
    if (take(cycle, out)) {
      hang_.restart();
    } else if (!idle(out)) {
      examine(cycle, out);
    } else if (hang_.expired({}, in.blocked() || owes())) {
      hang(cycle, in);
    }
  }

  bool owes() const { return due() != 0 || received_ >= strip_end_; }

  // Forgets the frames that were started.
  void reset();
  void finish(Cycle cycle);
  std::vector<StageCount> counts() const { return {count()}; }

 private:
  // Not a character type, whose stores the compiler must assume to change anything.
  enum class Sample : std::uint8_t {};

  struct Raster {
    int frame = 0;
    model::Format format;
    std::uint64_t first_sample = 0;  // of the input stream
    std::uint64_t first_item = 0;    // of the output stream

    int line_samples() const;
    int mcu_items() const { return 64 * model::blocks_per_mcu(format.sampling); }
    std::uint64_t end_item() const { return first_item + 64ULL * model::block_count(format); }
    // How many samples must have come for all up to and including this pixel's.
    std::uint64_t samples_through(int x, int y) const;
    // The same for what item `index` of the frame is made of.
    std::uint64_t samples_for(int index) const;
  };

  const Raster* raster_of(std::uint64_t item) const;
  model::Picture read_mcu(const Raster& raster, int mcu) const;
  ScanBlock model_block(const Raster& raster, const model::Picture& mcu, int block) const;
  void release();
  void examine(Cycle cycle, Link out);
  void find_strip_end();
  [[noreturn]] void hang(Cycle cycle, Link in);
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  static constexpr std::uint64_t never = ~std::uint64_t{0};

  HangWatch hang_;
  Link out_;
  std::vector<Sample> lines_ = std::vector<Sample>(8);  // a ring
  std::uint64_t line_mask_ = 7;
  std::uint64_t received_ = 0;
  std::uint64_t strip_end_ = never;  // samples that complete the strip of the next item to release
  std::deque<Raster> rasters_;
};

}  // namespace pixlock::check
