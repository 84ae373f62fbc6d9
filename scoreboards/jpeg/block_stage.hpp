// What the scoreboards of dct, quant and huffman share: each turns blocks of 64 items into items.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>

#include "scoreboards/core/hang.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

class BlockStageScoreboard : public StreamScoreboard, public BlockSource {
 public:
  // Once for each frame, before its first item enters.
  void start(std::shared_ptr<const Frame> frame) { frames_.push_back(std::move(frame)); }
  void reset();

  // An input counts from the clock on which it is first offered, so no latency is too short.
  [[gnu::always_inline]] void clock(Cycle cycle, Link in, Link out) {
    if (in.valid()) {
      if (!held_) {
        collected_[offered_ % 64] = static_cast<std::uint16_t>(in.bits);
        if (++offered_ == next_edge_) cross_edge(cycle, in);
      }
      held_ = !in.ready();
    }
    if (take(cycle, out)) {
      hang_.restart();
    } else if (!idle(out)) {
      examine(cycle, out);
    } else if (hang_.expired({}, position() < owed_ || in.blocked())) {
      hang(cycle, in);
    }
  }

  // The model's output block, for the next stage's scoreboard.
  const ScanBlock& block(std::uint64_t index) const override {
    return entries_[index - retired_].output;
  }

 protected:
  struct Entry {
    std::shared_ptr<const Frame> frame;
    int number = 0;                // in the scan
    std::uint64_t first_item = 0;  // of the output stream
    ScanBlock input;
    ScanBlock output;     // of dct and quant
    int previous_dc = 0;  // of huffman
  };

  // With a `source` the stage may answer from a block's first item on; else only from its last.
  BlockStageScoreboard(std::string stage, Form input, const BlockSource* source, Cycle patience);

  // Runs the model on entry.input, and expects its items.
  virtual void predict(Entry& entry) = 0;
  // Output item `index` of the entry as people call it.
  virtual std::string name(const Entry& entry, int index) const = 0;
  // Adds the inputs and the grids, when that item was due.
  virtual void detail(Mismatch& mismatch, const Entry& entry, int index) const = 0;

  void expect_output(Form form, const Entry& entry) {
    const Dialect& dialect = entry.frame->dialect;
    if (!dialect.order) return expect_block(*this, form, entry.output);
    expect_block(*this, form, reorder_block(entry.output, form, dialect));
  }
  // The entry that an item of the output belongs to; null if it is long gone.
  const Entry* entry_of(std::uint64_t item) const;
  Link offered() const { return out_; }

 private:
  void cross_edge(Cycle cycle, Link in);
  void admit(Cycle cycle, const ScanBlock& block);
  ScanBlock collected(Link last) const;
  void examine(Cycle cycle, Link out);
  [[noreturn]] void hang(Cycle cycle, Link in);
  void explain(Mismatch& mismatch) const final;

  Form input_form_;
  const BlockSource* source_;

  HangWatch hang_;
  bool held_ = false;
  Link out_;
  std::uint64_t offered_ = 0;
  std::uint64_t next_edge_ = 1;  // offered_ after a block's first or last item
  std::uint64_t owed_ = 0;       // items that the blocks which are wholly in give
  std::array<std::uint16_t, 64> collected_{};
  std::deque<std::shared_ptr<const Frame>> frames_;
  int next_number_ = 0;
  std::deque<Entry> entries_;
  std::uint64_t retired_ = 0;  // entries dropped from the front
};

}  // namespace pixlock::check
