// Checks each JPEG file of an encoder as `pixlock compare` does, once its last byte has come.
#pragma once

#include <deque>

#include "harness/compare/comparer.hpp"
#include "harness/testbench/stage.hpp"

namespace pixlock {

class FileScoreboard final : public check::Scoreboard {
 public:
  // An RTL that gives only scans is lent a header, from the frame's settings.
  enum class Header : std::uint8_t { own, lent, lent_444 };

  FileScoreboard(std::string stage, Header header);

  void attach(const sim::Rtl& rtl, int tolerance);
  void start(const StreamFrame& frame);
  void add(check::Cycle cycle, std::uint8_t byte);
  bool at_end_marker() const;
  model::Bytes file() const;  // so far
  // Fails, or returns the file.
  model::Bytes end(check::Cycle cycle);

  void reset();
  void finish(check::Cycle cycle) const;
  std::string remarks() const { return comparer_.remarks(); }

 private:
  struct Owed {
    check::Frame frame;  // with the size of the source
    SourcePicture source;
  };

  void compare(check::Cycle cycle, const model::Bytes& file);
  void check_header(const FileHeader& header) const;
  void explain(check::Mismatch& mismatch) const override;

  bool no_header_;
  bool full_chroma_;
  Comparer comparer_{0};
  // The header must follow the ports that the RTL has.
  bool takes_restarts_ = false;
  bool takes_sampling_ = false;
  bool takes_tables_ = false;
  std::deque<Owed> owed_;
  model::Bytes bytes_;                // of the file that is coming
  std::vector<check::Cycle> cycles_;  // of each of them
};

// The source of a frame is its `detail`, if that is a SourcePicture, and else its coded picture.
class FileChecker final : public CheckerWith<FileScoreboard> {
 public:
  using CheckerWith::CheckerWith;

  void attach(const sim::Rtl& rtl, const Rules& rules) override {
    board.attach(rtl, rules.tolerance);
    can_wait_ = rtl.find("in_ready_o").exists();
  }
  bool may_start(const StreamFrame& /*frame*/, bool empty) const override {
    return empty || can_wait_;
  }
  void start(const StreamFrame& frame) override { board.start(frame); }
  void clock(check::Cycle /*cycle*/, const Links& /*links*/) override {}
  model::Bytes failing_file() const override { return board.file(); }
  std::string remarks() const override { return board.remarks(); }

 private:
  bool can_wait_ = false;
};

}  // namespace pixlock
