// find_wiring(), of wiring.hpp.
#include "harness/agents/recording/wiring.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "harness/agents/recording/candidates.hpp"
#include "harness/agents/recording/contents.hpp"
#include "harness/agents/recording/timing.hpp"
#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// Against a bit a byte of Likeness::cost.
constexpr double data_name_weight = 2.5;
constexpr double pin_name_weight = 1.0;
constexpr double yield_weight = 4.0;
constexpr double lost_changes_weight = 12.0;
constexpr double idle_wire_weight = 1.2;  // one that never changes saves a bit
constexpr double no_picture = -1000;

class Search {
 public:
  Search(const Trace& trace, const RecordingOptions& options)
      : trace_(trace),
        line_bytes_(options.counted_line_bytes),
        given_(parse_pins(trace, options.pins)) {}

  Wiring run() {
    const std::vector<DataCandidate> all =
        given_.data ? std::vector(1, DataCandidate{*given_.data}) : data_candidates(trace_);
    Choice best;
    for (const DataCandidate& data : all) {
      // No picture is so much better that it would make up for this name.
      if (best.worth > no_picture && data.merit < all[0].merit - 1.9) break;
      Choice choice = best_window(data, best_pins(data));
      if (choice.worth > no_picture) choice.worth += data_name_weight * data.merit;
      if (choice.worth > best.worth) best = choice;
    }
    if (best.wiring.data.empty()) {
      trace_.refuse(
          "cannot tell which probes are the camera's data. Name a bus data[7:0] or eight wires D0 "
          "to D7, or give --pins; the probes are " +
          trace_.probe_list());
    }
    return best.wiring;
  }

 private:
  struct Choice {
    Wiring wiring;
    double merit = 0;  // of its names
    double kept = 0;   // the share of the data's changes that its clock sees
    double worth = -HUGE_VAL;
  };

  static std::vector<PinCandidate> as_given(const std::vector<Tap>& taps) {
    return {taps.empty() ? PinCandidate{} : PinCandidate{taps[0]}};
  }

  // The wires that are left for data, which may be too few.
  static std::vector<Tap> left_of(const DataCandidate& data, const Wiring& wiring) {
    std::vector<Tap> wires = data.wires;
    if (wires.size() == 8) return wires;
    std::erase_if(wires, [&](Tap tap) {
      return tap == wiring.href || tap == wiring.vref || tap == wiring.clock;
    });
    return wires;
  }

  // The top of a bus; of loose wires, the highest that are in use.
  std::vector<Tap> top_eight(std::vector<Tap> wires, bool bus) const {
    const auto moves = [&](Tap tap) { return trace_[tap].changes() > 0; };
    const std::size_t idle = std::find_if(wires.rbegin(), wires.rend(), moves) - wires.rbegin();
    if (!bus || idle >= 4) wires.resize(std::max<std::size_t>(8, wires.size() - idle));
    return {wires.end() - 8, wires.end()};
  }

  Choice best_pins(const DataCandidate& data) {
    Choice best;
    for (const PinCandidate& href :
         given_.href ? as_given(*given_.href) : href_candidates(trace_, data)) {
      for (const PinCandidate& vref :
           given_.vref ? as_given(*given_.vref) : vref_candidates(trace_, data, href.tap)) {
        // The first choice finds the clock. It stands if nothing gives a picture.
        const bool first = best.wiring.data.empty();
        const bool hopeless = href.tap ? !vref.tap : vref.tap && line_bytes_ == 0;
        if (hopeless && !first) continue;
        if (best.worth <= no_picture) {
          clocks_ = given_.clock ? as_given(*given_.clock) : clock_candidates(trace_, data);
        }
        try_clocks(data, {{{}, href.tap, vref.tap}, href.merit + vref.merit}, best);
      }
    }
    return best;
  }

  // A clock that is too fast repeats bytes, which makes a smooth picture, so the first that is fast
  // enough is taken. Glitches in the data count as changes too, and a named clock may lose those.
  void try_clocks(const DataCandidate& data, const Choice& sync, Choice& best) {
    PinCandidate chosen = clocks_[0];
    for (const PinCandidate& clock : clocks_) {
      Choice choice = sync;
      choice.wiring.clock = clock.tap;
      choice.merit += clock.merit;
      const std::vector<Tap> wires = left_of(data, choice.wiring);
      if (wires.size() < 8) continue;
      choice.wiring.data = top_eight(wires, data.bus);
      if (consider(choice, best)) chosen = clock;
      if (choice.kept > (clock.merit > 0.7 ? 0.6 : 0.9)) break;
    }
    clocks_ = {chosen};
  }

  // Spare wires may be numbered like the data, above it or below.
  Choice best_window(const DataCandidate& data, Choice best) {
    if (data.bus || best.wiring.data.empty()) return best;
    const std::vector<Tap> wires = left_of(data, best.wiring);
    Choice choice = best;
    for (std::size_t low = 0; low + 8 <= wires.size() && low < 32; ++low) {
      choice.wiring.data.assign(wires.begin() + low, wires.begin() + low + 8);
      if (choice.wiring.data != best.wiring.data) consider(choice, best);
    }
    return best;
  }

  bool consider(Choice& choice, Choice& best) const {
    choice.worth = worth_of(choice);
    if (choice.worth <= best.worth) return false;
    best = choice;
    return true;
  }

  double worth_of(Choice& choice) const {
    const Wiring& wiring = choice.wiring;
    Recording recording;
    try {
      recording = sample(trace_, wiring);
    } catch (const InputError&) {
      return no_picture;
    }
    const std::vector<model::Pins>& pins = recording.pins;
    const Timing timing = find_timing(pins, line_bytes_);
    if (!timing.has_frame()) return no_picture;

    double kept = 0, recorded = 1, idle = 0;
    for (std::size_t i = 1; i < pins.size(); ++i)
      kept += std::popcount(unsigned(pins[i].data ^ pins[i - 1].data));
    for (const Tap& tap : wiring.data) {
      recorded += trace_[tap].changes();
      idle += trace_[tap].changes() == 0;
    }
    const double yield =
        double(timing.whole_frames) * timing.frame_lines * timing.line_bytes / pins.size();
    choice.kept = kept / recorded;
    return pin_name_weight * choice.merit + yield_weight * yield -
           lost_changes_weight * (1 - choice.kept) - idle_wire_weight * idle -
           likeliest(LineBytes(pins, timing)).cost;
  }

  const Trace& trace_;
  int line_bytes_;
  GivenPins given_;
  std::vector<PinCandidate> clocks_;  // that are still in question
};

}  // namespace

Wiring find_wiring(const Trace& trace, const RecordingOptions& options) {
  Wiring wiring = Search(trace, options).run();
  std::vector<std::optional<Tap>> taps{wiring.href, wiring.vref, wiring.clock};
  taps.insert(taps.begin(), wiring.data.begin(), wiring.data.end());
  for (const std::optional<Tap>& tap : taps) {
    if (tap && !trace.probes[tap->probe].fault.empty())
      throw InputError(trace.probes[tap->probe].fault);
  }
  return wiring;
}

}  // namespace pixlock
