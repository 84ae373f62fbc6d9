// sample() and describe_wiring(), of wiring.hpp.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "harness/agents/recording/wiring.hpp"

namespace pixlock {
namespace {

// The pins in each row. They change far less often than there are rows, or wires.
std::vector<model::Pins> rows_of(const Trace& trace, const Wiring& wiring) {
  std::vector<model::Pins> rows(trace.rows);
  const auto for_high_rows = [&](const std::optional<Tap>& tap, auto raise) {
    if (!tap) return;
    const Wire& wire = trace[*tap];
    for (std::size_t row = 0, end = 0; row < rows.size(); row = end) {
      end = wire.next_change(row);
      if (end == 0) end = rows.size();
      if (wire[row]) std::for_each(rows.begin() + row, rows.begin() + end, raise);
    }
  };
  for (int bit = 0; bit < 8; ++bit) {
    for_high_rows(wiring.data[bit], [bit](model::Pins& pins) { pins.data |= 1 << bit; });
  }
  for_high_rows(wiring.href, [](model::Pins& pins) { pins.href = true; });
  for_high_rows(wiring.vref, [](model::Pins& pins) { pins.vref = true; });
  return rows;
}

// Leaves out the times when the clock was stopped.
double mean_period(std::vector<std::uint64_t> gaps) {
  if (gaps.empty()) return 0;
  std::ranges::nth_element(gaps, gaps.begin() + std::ssize(gaps) / 2);
  const std::uint64_t median = gaps[gaps.size() / 2];
  std::erase_if(gaps, [&](std::uint64_t gap) { return gap > median + 1 + median / 2; });
  return std::accumulate(gaps.begin(), gaps.end(), 0.0) / static_cast<double>(gaps.size());
}

class Sampler {
 public:
  Sampler(const Trace& trace, const Wiring& wiring)
      : trace_(trace), rows_(rows_of(trace, wiring)), recording_{trace.name} {
    for (const Tap& tap : wiring.data) {
      const Wire& unknown = trace.probes[tap.probe].unknown;
      if (unknown.changes() > 0 && std::ranges::count(unknown_, &unknown) == 0)
        unknown_.push_back(&unknown);
    }
  }

  // Takes the rows just after the sampling edges. That is the edge which ends the half period in
  // which the pins change.
  Recording on_edges(const Wire& clock) {
    std::array<std::size_t, 2> changes{};
    for (std::size_t i = 1; i < rows_.size(); ++i) changes[clock[i]] += rows_[i] != rows_[i - 1];
    recording_.falling_edge = changes[1] > changes[0];
    std::vector<std::uint64_t> gaps;
    for (std::size_t row = 0, last = 0; (row = clock.next_change(row)) != 0;) {
      if (clock[row] == recording_.falling_edge) continue;
      if (last != 0 && gaps.size() < 1 << 16) gaps.push_back(trace_.time(row) - trace_.time(last));
      take(last = row);
    }
    if (const double period = mean_period(gaps); period > 0)
      recording_.clock_hz = trace_.tick_rate / period;
    return std::move(recording_);
  }

  // Where rows come only with changes, a clock is the shortest time between two.
  Recording without_clock() {
    std::vector<std::size_t> starts;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (trace_.times.empty())
        take(row);
      else if (row == 0 || rows_[row] != rows_[row - 1])
        starts.push_back(row);
    }
    if (starts.empty()) return std::move(recording_);
    std::vector<std::uint64_t> gaps;
    for (std::size_t i = 2; i < starts.size(); ++i)
      gaps.push_back(trace_.time(starts[i]) - trace_.time(starts[i - 1]));
    const std::uint64_t shortest = gaps.empty() ? 0 : std::ranges::min(gaps);
    std::erase_if(
        gaps, [=](std::uint64_t gap) { return gap - shortest > shortest / 16; });  // of rounding
    const double period = mean_period(gaps);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const std::size_t end = i + 1 < starts.size() ? starts[i + 1] : rows_.size() - 1;
      const double lasts = trace_.time(end) - trace_.time(starts[i]);
      const double clocks = period > 0 ? std::max(1.0, lasts / period) : 1;
      if (clocks + recording_.pins.size() > max_recording_clocks) {
        trace_.refuse(
            fmt::format("it lasts more than {} million clocks. Record the pixel clock too",
                        max_recording_clocks >> 20));
      }
      for (long left = std::lround(clocks); left > 0; --left) take(starts[i]);
    }
    return std::move(recording_);
  }

 private:
  void take(std::size_t row) {
    recording_.pins.push_back(rows_[row]);
    if (unknown_.empty()) return;
    recording_.unknown.push_back(
        std::ranges::any_of(unknown_, [=](const Wire* wire) { return (*wire)[row]; }));
  }

  const Trace& trace_;
  std::vector<model::Pins> rows_;
  std::vector<const Wire*> unknown_;
  Recording recording_;
};

}  // namespace

Recording sample(const Trace& trace, const Wiring& wiring) {
  Sampler sampler(trace, wiring);
  Recording recording =
      wiring.clock ? sampler.on_edges(trace[*wiring.clock]) : sampler.without_clock();
  recording.layout = describe_wiring(trace, wiring);
  for (const Tap& tap : wiring.data) recording.wires.push_back(trace.name_of(tap));
  return recording;
}

std::string describe_wiring(const Trace& trace, const Wiring& wiring) {
  const Tap &low = wiring.data.front(), &high = wiring.data.back();
  const Probe& bus = trace.probes[low.probe];
  const int bits = bus.wires.size();
  const bool top_of_bus = low == Tap{high.probe, bits - 8} && high.bit == bits - 1;
  std::string text = "SDATA is ";
  text += !top_of_bus ? trace.name_of(low) + " to " + trace.name_of(high)
          : bits > 8  ? bus.names[0].whole + " (its top eight bits)"
                      : bus.names[0].whole;
  if (wiring.href) text += ", SHREF is " + trace.name_of(*wiring.href);
  if (wiring.vref) text += ", SVREF is " + trace.name_of(*wiring.vref);
  if (wiring.clock) return text + ", SPCLK is " + trace.name_of(*wiring.clock);
  return text + (trace.times.empty() ? ", one row per clock" : ", the times give the clock");
}

}  // namespace pixlock
