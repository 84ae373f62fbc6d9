#include "scoreboards/sensor/sync_stream.hpp"

#include <fmt/format.h>

#include <utility>

#include "cmodel/sensor/bt656.hpp"

namespace pixlock::check {

std::optional<std::uint64_t> ActiveVideo::step(std::uint8_t byte) {
  const model::SyncEvent event = sync_.step({.sync = {.embedded = true}}, {byte});
  if (event.line_start) {
    const bool second = with_field_ && model::read_code(byte).second_field;
    flags_ = line_flag | (event.frame_start ? frame_flag : 0) | (second ? field_flag : 0);
  }
  if (!event.valid) return {};
  return std::exchange(flags_, flags_ & field_flag) | event.data;
}

void SyncStreamScoreboard::reset() {
  restart();
  hang_.restart();
  model_ = ActiveVideo(with_field_);
  held_ = false;
  origins_.clear();
}

void SyncStreamScoreboard::admit(std::uint8_t byte) {
  latest_.bytes = latest_.bytes << 8 | byte;
  const std::optional<std::uint64_t> word = model_.step(byte);
  if (!word) return;
  if ((*word & frame_flag) != 0) latest_.second_field = latest_.frame == entering_;
  latest_.frame = entering_;
  if ((*word & line_flag) != 0) latest_.line = (*word & frame_flag) != 0 ? 0 : latest_.line + 1;
  latest_.byte = (*word & line_flag) != 0 ? 0 : latest_.byte + 1;
  origins_.push_back(latest_);
  expect(*word);
}

void SyncStreamScoreboard::clock(Cycle cycle, Link in, Link out) {
  if (in.valid() && !held_) admit(data_of(in.word()));
  held_ = in.blocked();
  if (observe(cycle, out)) origins_.pop_front();
  if (hang_.expired(out, in.blocked() || due() != 0)) fail_hung(cycle, hang_.symptom(in));
}

std::string SyncStreamScoreboard::describe(std::uint64_t word) const {
  return fmt::format("{:02X}{}{}{}", data_of(word), (word & line_flag) != 0 ? " (line)" : "",
                     (word & frame_flag) != 0 ? " (frame)" : "",
                     (word & field_flag) != 0 ? " (second field)" : "");
}

void SyncStreamScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  const Origin& origin = origins_.empty() ? latest_ : origins_.front();
  mismatch.place = {.frame = origin.frame, .x = origin.byte / 2, .y = origin.line};
  mismatch.place.item = origins_.empty()
                            ? "none is due: a code or blanking"
                            : fmt::format("byte {} of the line{}", origin.byte,
                                          origin.second_field ? ", in the second field" : "");
  std::string bytes = "The input up to there:";
  for (int i = 7; i >= 0; --i) bytes += fmt::format(" {:02X}", field(origin.bytes, 8 * i, 8));
  mismatch.inputs.push_back(bytes);
}

}  // namespace pixlock::check
