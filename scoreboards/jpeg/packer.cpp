#include "scoreboards/jpeg/packer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

enum PaddingBin : std::uint8_t { padded_to_ff = 8 };

std::vector<std::string> padding_bins() noexcept {
  std::vector<std::string> bins(padded_to_ff + 1, "makes an FF");
  for (int bits = 0; bits < 8; ++bits) bins[bits] = fmt::format("{} bits", bits);
  return bins;
}

CoverGroup stuffing_cover("packer_stuffing", {"FF in lane 0", "FF in lane 1", "FF in lane 2",
                                              "FF in lane 3", "FF FF"});
constexpr std::size_t two_ffs = 4;
CoverGroup padding_cover("packer_padding", padding_bins());
CoverGroup restart_cover("packer_restart_padding", padding_bins());

// `bytes` begin at `offset` in their scan.
void cover_stuffing(const model::Bytes& bytes, std::uint64_t offset) {
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    if (bytes[i] != 0xFF || bytes[i + 1] != 0) continue;
    stuffing_cover.hit((offset + i) % 4);
    if (i >= 2 && bytes[i - 2] == 0xFF) stuffing_cover.hit(two_ffs);
  }
}

}  // namespace

void PackerScoreboard::reset() {
  restart();
  hang_.restart();
  held_ = false;
  kept_back_ = bytes_kept_back;
  packer_ = {};
  scan_start_ = admitted_ = 0;
  frames_.clear();
}

void PackerScoreboard::examine(Cycle cycle, Link in, Link out) {
  if (in.valid()) {
    if (!held_) admit(in.word());
    held_ = !in.ready();
  }
  observe(cycle, out);
  if (hang_.expired(out, in.blocked() || due() > kept_back_)) fail_hung(cycle, hang_.symptom(in));
  if (kept_back_ == 0 && frames_due() == 0) kept_back_ = bytes_kept_back;
  at_rest_ = !out.blocked() && !in.blocked() && due() <= kept_back_;
  if (at_rest_) hang_.restart();
}

void PackerScoreboard::admit(std::uint64_t word) {
  const std::uint64_t first_byte = position() + due();
  const int waiting_bits = packer_.waiting_bits();
  items_[admitted_++ % items_.size()] = {word, first_byte, frames_.empty() ? -1 : frames_.front()};
  pack_item(packer_, word);
  if (packer_.bytes().empty()) return;
  cover_stuffing(packer_.bytes(), first_byte - scan_start_);
  expect(packer_.bytes());
  if (last_of(word) || restart_of(word)) end_segment(word, waiting_bits);
  packer_.bytes().clear();
}

void PackerScoreboard::end_segment(std::uint64_t word, int waiting_bits) {
  CoverGroup& cover = last_of(word) ? padding_cover : restart_cover;
  const int padding = -(waiting_bits + length_of(word)) & 7;
  const std::size_t stuffed_end = last_of(word) ? 2 : 4;  // FF 00, and perhaps the marker
  const model::Bytes& bytes = packer_.bytes();
  cover.hit(padding);
  if (padding != 0 && bytes.size() >= stuffed_end && bytes[bytes.size() - stuffed_end] == 0xFF) {
    cover.hit(padded_to_ff);
  }
  if (!last_of(word)) return;
  expect_end();
  kept_back_ = 0;
  packer_ = {};
  scan_start_ = position() + due();
  if (!frames_.empty()) frames_.pop_front();
}

void PackerScoreboard::explain(Mismatch& mismatch) const {
  ByteStreamScoreboard::explain(mismatch);
  const auto item = [&](std::uint64_t index) { return items_[index % items_.size()]; };
  const std::uint64_t oldest = admitted_ - std::min<std::uint64_t>(admitted_, items_.size());
  std::uint64_t end = admitted_;  // after the last item that has bits in the byte
  while (end > oldest && item(end - 1).first_byte > culprit()) --end;
  if (end == oldest) return;
  const std::string byte = mismatch.place.item;
  mismatch.place = locate_(end - 1);
  mismatch.place.frame = item(end - 1).frame;
  mismatch.place.item = byte;
  for (auto i = end - std::min<std::uint64_t>(end - oldest, 6); i < end; ++i) {
    if (item(i).first_byte < frame_start()) continue;
    const Place origin = locate_(i);
    mismatch.inputs.push_back(fmt::format(
        "from byte {}: {}{}", item(i).first_byte - frame_start(), describe_code(item(i).word),
        origin.block < 0 ? "" : fmt::format(", block {}, {}", origin.block, origin.item)));
  }
}

}  // namespace pixlock::check
