#include "scoreboards/sensor/sync_scoreboard.hpp"

#include <algorithm>
#include <bit>
#include <string>

#include "cmodel/sensor/bt656.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

enum SyncBin : std::uint8_t {
  embedded_frame = 0,
  discrete_frame = 1,  // and three more, by polarity
  counted_frame = 5,
  falling_edge_frame,
  corrected_bit,  // and six more
  crossing_overrun = corrected_bit + 7,
  shed_embedded,
  shed_discrete,
};

CoverGroup sync_cover("sync", {"embedded", "discrete, both rising", "discrete, SHREF falling",
                               "discrete, SVREF falling", "discrete, both falling",
                               "no line signal", "falling edge", "corrected P0", "corrected P1",
                               "corrected P2", "corrected P3", "corrected H", "corrected V",
                               "corrected F", "pixel clock too fast", "blanking shed, embedded",
                               "blanking shed, discrete"});

std::string describe_pins(model::Pins pins) {
  return "SDATA " + hex(pins.data) + " SHREF " + (pins.href ? "1" : "0") + " SVREF " +
         (pins.vref ? "1" : "0");
}

std::string describe_event(SensorTap event) {
  std::string text;
  if (event.frame_end()) text += ", frame end";
  if (event.line_end()) text += ", line end";
  if (event.frame_start()) text += ", frame start";
  if (event.line_start()) text += ", line start";
  if (event.sync_valid()) text += ", byte " + hex(event.sync_data());
  return text.empty() ? "nothing" : text.substr(2);
}

}  // namespace

void SyncScoreboard::reset() {
  model_ = {};
  next_ = {.frame_end = true};
  waited_ = 0;
  shed_ = 0;
  rewired_ = false;
  recovering_ = true;
}

void SyncScoreboard::disturb(Cycle cycle, SensorTap taps) {
  if (taps.clearing()) {
    if (!recovering_) {
      fail(Fault::unexpected, cycle, "the clock crossing", "every edge", "it was cleared");
    }
    first_ = crossed_ = sampled_;
    waited_ = 0;
    recovering_ = false;
  }
  if (taps.overrun()) {
    if (sampled_ - crossed_ <= fifo_words / 2) {
      fail(Fault::unexpected, cycle, "the clock crossing", "no overrun",
           "an overrun, with " + std::to_string(sampled_ - crossed_) + " edges waiting");
    }
    sync_cover.hit(crossing_overrun);
  }
  if (rewired_ || taps.overrun()) reset();
}

// The model is given the word all the same, so all that follows is compared with a chip that lost
// nothing.
void SyncScoreboard::shed(Cycle cycle, const model::SensorSettings& settings) {
  if (sampled_ - crossed_ < 2) reject_shed(cycle, "a word with none behind it");
  const bool overwritten = sampled_ - crossed_ > fifo_words;
  const model::Pins pins = edges_[crossed_ % edges_.size()];
  if (!overwritten) {
    if (!model_.is_blanking(settings.sync, pins)) reject_shed(cycle, describe_pins(pins));
    model_.step(settings, pins);
  }
  cycles_[crossed_++ % cycles_.size()] = cycle;
  shed_ |= 1;
  sync_cover.hit(settings.sync.embedded ? shed_embedded : shed_discrete);
}

void SyncScoreboard::reject_shed(Cycle cycle, const std::string& what) const {
  fail(Fault::wrong, cycle, "the word that the clock crossing shed", "blanking", what);
}

// A clock far above the limit overwrites words before the overrun is seen.
void SyncScoreboard::excuse_or_reject(Cycle cycle, model::Pins actual,
                                      model::Pins& expected) const {
  if (crossed_ == sampled_) {
    fail(Fault::unexpected, cycle, "the clock crossing", "nothing", describe_pins(actual));
  }
  if (sampled_ - crossed_ <= fifo_words) {
    fail(Fault::wrong, cycle, "the clock crossing", describe_pins(expected), describe_pins(actual));
  }
  expected = actual;
}

void SyncScoreboard::cover(const model::SensorSettings& settings, model::Pins pins) const {
  const model::SyncSettings& sync = settings.sync;
  if (sync.embedded && sync.correct_codes) {
    if (const auto code = model::correct_code(pins.data)) {
      const unsigned error = (model::code_byte(*code) ^ pins.data) & 0x7F;
      if (error != 0) sync_cover.hit(corrected_bit + std::countr_zero(error));
    }
  }
  if (!next_.frame_start) return;
  sync_cover.hit(sync.embedded ? embedded_frame
                 : sync.no_line_signal
                     ? counted_frame
                     : discrete_frame + sync.href_falling + 2 * sync.vref_falling);
  if (sync.falling_edge) sync_cover.hit(falling_edge_frame);
}

void SyncScoreboard::reject_event(Cycle cycle, SensorTap actual) const {
  const SensorTap expected = pack(next_);
  fail(expected.bits == 0 ? Fault::unexpected : Fault::wrong, cycle,
       "the clock after pixel clock edge " + std::to_string(crossed_), describe_event(expected),
       describe_event(actual));
}

void SyncScoreboard::explain(Mismatch& mismatch) const {
  std::string bytes;
  for (auto i = crossed_ - std::min<std::uint64_t>(crossed_ - first_, cycles_.size()); i < crossed_;
       ++i) {
    const model::Pins pins = edges_[i % edges_.size()];
    mismatch.recent.push_back({cycles_[i % cycles_.size()], describe_pins(pins)});
    bytes += " " + hex(pins.data).substr(2);
  }
  if (!bytes.empty()) mismatch.inputs.push_back("last bytes from the camera:" + bytes);
  mismatch.inputs.push_back(std::to_string(sampled_ - crossed_) + " edges are in the crossing");
}

}  // namespace pixlock::check
