#include "harness/foreign/file_checker.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cmodel/jpeg/markers.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

using check::Fault;

// Room for any header, and for three components of the longest codes, all stuffed.
std::size_t longest_file(Size size) {
  return (1 << 16) + std::size_t{20} * (size.width + 31) * (size.height + 31);
}

}  // namespace

FileScoreboard::FileScoreboard(std::string stage, Header header)
    : Scoreboard(std::move(stage)),
      no_header_(header != Header::own),
      full_chroma_(header == Header::lent_444) {}

void FileScoreboard::attach(const sim::Rtl& rtl, int tolerance) {
  comparer_ = Comparer(tolerance);
  takes_restarts_ = rtl.find("restart_interval_i").exists();
  takes_sampling_ = rtl.find("sampling_i").exists();
  takes_tables_ = rtl.find("table_data_i").exists();
}

void FileScoreboard::start(const StreamFrame& frame) {
  const auto* source = std::any_cast<SourcePicture>(&frame.detail);
  Owed owed{frame, source != nullptr ? *source : source_of(coded_picture(frame))};
  owed.frame.format.width = owed.source.size().width;
  owed.frame.format.height = owed.source.size().height;
  owed_.push_back(std::move(owed));
}

void FileScoreboard::reset() {
  owed_.clear();
  bytes_.clear();
  cycles_.clear();
}

void FileScoreboard::add(check::Cycle cycle, std::uint8_t byte) {
  // Some encoders fill the space between files with 00 or FF.
  if (!no_header_ && (bytes_.empty() || bytes_ == model::Bytes{0xFF}) &&
      (byte == 0 || byte == 0xFF)) {
    bytes_.clear();
    cycles_.clear();
    if (byte == 0) return;
  }
  bytes_.push_back(byte);
  cycles_.push_back(cycle);
  if (bytes_.size() <= longest_file(owed_.empty() ? Size{} : owed_.front().source.size())) return;
  const std::size_t length = bytes_.size();
  end(cycle);
  fail(Fault::unexpected, cycle, "", "out_last_o", fmt::format("{} bytes without it", length));
}

bool FileScoreboard::at_end_marker() const {
  return bytes_.size() >= 2 && bytes_.end()[-2] == 0xFF && bytes_.back() == model::marker::eoi &&
         (no_header_ || file_end(bytes_));
}

model::Bytes FileScoreboard::file() const {
  if (!no_header_ || owed_.empty()) return bytes_;
  model::Bytes whole = jfif_file(owed_.front().frame, bytes_);
  if (full_chroma_) {
    constexpr int luma_factors = 11;  // bytes into SOF0
    const model::Bytes sof0{0xFF, model::marker::sof0, 0};
    std::search(whole.begin(), whole.end(), sof0.begin(), sof0.end())[luma_factors] = 0x11;
  }
  return whole;
}

model::Bytes FileScoreboard::end(check::Cycle cycle) {
  if (owed_.empty())
    fail(Fault::unexpected, cycle, "", "nothing", fmt::format("a file of {} bytes", bytes_.size()));
  model::Bytes whole = file();
  compare(cycle, whole);
  if (!no_header_) check_header(comparer_.last_header());
  owed_.pop_front();
  bytes_.clear();
  cycles_.clear();
  return whole;
}

void FileScoreboard::compare(check::Cycle cycle, const model::Bytes& file) {
  const auto& [frame, source] = owed_.front();
  std::optional<Difference> difference = comparer_.compare(frame.number, source, file);
  compared_ = comparer_.compared();
  if (!difference) return;
  check::Mismatch& mismatch = difference->mismatch;
  const std::size_t header =
      no_header_ ? model::jfif_header(frame.format, frame.settings).size() : 0;
  const std::size_t byte = difference->byte - std::min(difference->byte, header);
  mismatch.stage = stage();
  mismatch.clocked = true;
  mismatch.cycle = byte < cycles_.size() ? cycles_[byte] : cycle;
  if (no_header_) {
    mismatch.inputs.push_back(fmt::format(
        "Bytes are counted with a header of {}, which the testbench put before the scan.", header));
  }
  throw check::MismatchError(mismatch);
}

void FileScoreboard::check_header(const FileHeader& header) const {
  const check::Frame& frame = owed_.front().frame;
  const auto require = [&](const std::string& what, const auto& expected, const auto& actual) {
    if (expected == actual) return;
    fail(Fault::wrong, cycles_.front(), what + " in the header", fmt::to_string(expected),
         fmt::to_string(actual));
  };
  constexpr std::array samplings{"4:2:2", "grey", "4:2:0"};
  if (takes_restarts_)
    require("the restart interval", frame.settings.restart_interval, header.restart_interval);
  if (takes_sampling_)
    require("the sampling", samplings[static_cast<int>(frame.format.sampling)], header.sampling());
  for (int c = 0; takes_tables_ && c < std::ssize(header.components); ++c) {
    for (int k = 0; k < 64; ++k) {
      require(fmt::format("step {} of the {} table", k, c == 0 ? "luma" : "chroma"),
              int{frame.settings.table(c)[k]}, int{header.components[c].steps[k]});
    }
  }
}

// An encoder may send the next header before it has a frame for it.
void FileScoreboard::finish(check::Cycle cycle) const {
  if (bytes_.size() <= (no_header_ ? 0 : header_end(bytes_).value_or(bytes_.size()))) return;
  fail(Fault::unexpected, cycle, "", "nothing after the last file",
       fmt::format("{} more bytes", bytes_.size()));
}

void FileScoreboard::explain(check::Mismatch& mismatch) const {
  if (owed_.empty()) return;
  const auto& [frame, source] = owed_.front();
  mismatch.place.frame = frame.number;
  if (mismatch.fault != Fault::hang) return;
  mismatch.inputs.push_back(fmt::format("{} bytes of its file have come.", bytes_.size()));
  if (bytes_.empty()) return;
  const std::optional<Difference> difference =
      Comparer(comparer_).compare(frame.number, source, file());
  if (!difference)
    return mismatch.inputs.push_back("They are right, but nothing marked their end.");
  mismatch.place = difference->mismatch.place;
  mismatch.inputs.push_back(fmt::format("Expected there: {}. Found: {}.",
                                        difference->mismatch.expected,
                                        difference->mismatch.actual));
}

}  // namespace pixlock
