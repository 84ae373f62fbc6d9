#include "harness/agents/recording/candidates.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <functional>
#include <map>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

// Each list goes from the most telling. An underscore stands for the edge of a word.
using Words = std::string_view;
constexpr Words data_words = "data dout din _d_ dat pix yuv 656";
constexpr Words href_words = "href line_valid linevalid _lv_ lval hvalid _de_ hsync h_sync _hs_";
constexpr Words vref_words = "vref vsync v_sync frame_valid framevalid _fv_ fval vvalid _vs_";
constexpr Words clock_words = "pclk pixclk pix_clk pixel_cl llc dclk _pck_";
constexpr Words camera_words = "cam sensor cmos dvp _ov";
constexpr Words other_words = "i2c iic sccb _spi_ uart vga hdmi lcd fifo addr cnt count";

constexpr std::size_t most_candidates = 4;
constexpr double named = 0.4;

// From 1 for the first word, down toward a half; 0 if it has none.
double has_word(const std::string& name, Words words) {
  std::string spelled = "_" + lower_case(name) + "_";
  std::ranges::replace_if(
      spelled, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  for (double merit = 1; !words.empty(); merit -= 0.03) {
    if (contains(spelled, take_word(words))) return merit;
  }
  return 0;
}

// A copy made inside the design, such as href_q, has a longer name than the pin.
double merit_of(const Probe& probe, Words words) {
  double best = -1;
  for (const ProbeName& name : probe.names) {
    const std::string leaf = name.leaf();
    const double own = has_word(leaf, words);
    const double place = 0.3 * (has_word(name.base, camera_words) > 0) +
                         0.2 * (has_word(leaf, camera_words) > 0) -
                         0.5 * (has_word(name.base, other_words) > 0);
    best = std::max(best, own + (own > 0 || words == data_words ? place : 0) - 0.001 * leaf.size());
  }
  return best;
}

// Wires such as D0, D1..., probe0, probe1..., or data[0], data[1]... Vivado exports a bus in pieces
// as data[7:4] and data_1[3:0].
std::map<std::string, std::map<int, Tap>> families(const Trace& trace) {
  std::map<std::string, std::map<int, Tap>> found;
  for (int i = 0; i < std::ssize(trace.probes); ++i) {
    const ProbeName& name = trace.probes[i].names[0];
    const int bits = trace.probes[i].wires.size();
    const std::string base = lower_case(name.base);
    const std::size_t end = base.find_last_of("0123456789") + 1;
    const std::size_t first = end == 0 ? 0 : base.find_last_not_of("0123456789", end - 1) + 1;
    if (bits == 1 && end > first && end - first < 7) {
      found[base.substr(0, first)].emplace(std::atoi(&base[first]), Tap{i, 0});
    }
    const bool piece = end == base.size() && first > 0 && base[first - 1] == '_';
    for (int bit = 0; name.indexed && bits < 8 && bit < bits; ++bit) {
      found[(piece ? base.substr(0, first - 1) : base) + "["].emplace(name.index(bit), Tap{i, bit});
    }
  }
  return found;
}

std::size_t busiest(const Trace& trace, const std::vector<Tap>& wires,
                    std::optional<Tap> but = {}) {
  std::size_t most = 0;
  for (const Tap& tap : wires) most = std::max(most, tap != but ? trace[tap].changes() : 0);
  return most;
}

// Each bit of a counter changes half as often as the one below.
bool counts(const Trace& trace, const std::vector<Tap>& wires) {
  for (int bit = 1; bit < 6; ++bit) {
    const double ratio =
        double(trace[wires[bit - 1]].changes()) / (trace[wires[bit]].changes() + 0.1);
    if (ratio < 1.8 || ratio > 2.2) return false;
  }
  return true;
}

// The lengths of the whole stretches at one level that are most alike.
struct Rhythm {
  std::size_t count = 0;
  double share = 0;  // of all the time
  bool level = false;
};

Rhythm rhythm_of(const Trace& trace, const Wire& wire) {
  if (wire.changes() > trace.rows / 4) return {};
  std::array<std::vector<std::uint64_t>, 2> runs;
  for (std::size_t row = wire.next_change(0), end; row != 0 && (end = wire.next_change(row)) != 0;
       row = end) {
    runs[wire[row]].push_back(trace.time(end) - trace.time(row));
  }
  const double all = 1.0 + trace.time(trace.rows - 1) - trace.time(0);
  Rhythm best;
  for (const bool level : {false, true}) {
    std::vector<std::uint64_t>& lengths = runs[level];
    if (lengths.empty()) continue;
    std::ranges::nth_element(lengths, lengths.begin() + std::ssize(lengths) / 2);
    const double usual = lengths[lengths.size() / 2];
    const std::size_t alike = std::ranges::count_if(
        lengths, [=](double length) { return std::abs(length - usual) <= 1 + usual / 50; });
    if (usual >= 8 && 3 * alike >= 2 * lengths.size() && alike * usual / all > best.share) {
      best = {alike, alike * usual / all, level};
    }
  }
  return best;
}

// `behaves` gives how well a wire suits the pin, or 0. A name counts for more, and makes the wires
// that have none needless, unless the wire that bears it does not behave.
std::vector<PinCandidate> choose(const Trace& trace, const DataCandidate& data, Words words,
                                 const std::function<double(Tap, bool has_name)>& behaves) {
  std::vector<std::pair<double, PinCandidate>> found;
  bool settled = false;
  for (int i = 0; i < std::ssize(trace.probes); ++i) {
    const Probe& probe = trace.probes[i];
    const double merit = probe.wires.size() == 1 ? merit_of(probe, words) : 0;
    for (int bit = 0; bit < std::ssize(probe.wires); ++bit) {
      const Tap tap{i, bit};
      const bool in_data = std::ranges::count(data.wires, tap) != 0;
      if (in_data ? data.wires.size() == 8 : probe.wires.size() >= 8) continue;
      if (merit > 0.7 && !probe.fault.empty()) throw InputError(probe.fault);
      const double suits =
          trace[tap].changes() == 0 || !probe.fault.empty() ? 0 : behaves(tap, merit > named);
      if (suits > 0) found.push_back({merit + suits / 2, {tap, merit}});
      settled |= merit > 0.7 && suits > 0.01;
    }
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& entry) { return entry.first; });
  std::vector<PinCandidate> list;
  for (const auto& [rank, candidate] : found) {
    if (list.size() < most_candidates && (!settled || candidate.merit > named))
      list.push_back(candidate);
  }
  list.emplace_back();
  return list;
}

}  // namespace

std::vector<DataCandidate> data_candidates(const Trace& trace) {
  std::vector<DataCandidate> found;
  for (int i = 0; i < std::ssize(trace.probes); ++i) {
    const int bits = trace.probes[i].wires.size();
    if (bits < 8 || bits > 32) continue;
    DataCandidate& bus =
        found.emplace_back(DataCandidate{.bus = true, .merit = -0.02 * (bits - 8)});
    for (int bit = 0; bit < bits; ++bit) bus.wires.push_back({i, bit});
  }
  for (const auto& [prefix, family] : families(trace)) {
    if (family.size() < 8) continue;
    DataCandidate& wires = found.emplace_back();
    for (const auto& [number, tap] : family) wires.wires.push_back(tap);
  }
  double best_name = 0;
  for (DataCandidate& each : found) {
    each.merit += merit_of(trace.probes[each.wires[0].probe], data_words);
    best_name = std::max(best_name, each.merit);
  }
  // A counter is a picture only if nothing else is named more like one.
  std::erase_if(found, [&](const DataCandidate& each) {
    return each.merit < best_name - named && counts(trace, each.wires);
  });
  std::size_t most_changes = 0;
  for (const DataCandidate& each : found)
    most_changes = std::max(most_changes, busiest(trace, each.wires));
  for (DataCandidate& each : found) {
    const bool readable = trace.probes[each.wires[0].probe].fault.empty();
    each.merit -= 2.0 * counts(trace, each.wires) +
                  3.0 * (readable && 50 * busiest(trace, each.wires) < most_changes);
  }
  std::ranges::stable_sort(found, std::greater{}, &DataCandidate::merit);
  found.resize(std::min(found.size(), 2 * most_candidates));
  return found;
}

// A clock changes twice as often as data can. Of those that are fast enough, the slowest is the
// pixel clock. Whether a named one is fast enough, only the picture can tell.
std::vector<PinCandidate> clock_candidates(const Trace& trace, const DataCandidate& data) {
  return choose(trace, data, clock_words, [&](Tap tap, bool has_name) {
    const double changes = trace[tap].changes();
    const double pace = 2.0 * busiest(trace, data.wires, tap) / changes;
    return changes >= 128 && pace < 1.1 ? 0.02 + pace : has_name ? 0.01 : 0;
  });
}

std::vector<PinCandidate> href_candidates(const Trace& trace, const DataCandidate& data) {
  return choose(trace, data, href_words, [&](Tap tap, bool has_name) {
    const Rhythm rhythm = rhythm_of(trace, trace[tap]);
    return rhythm.count >= (has_name ? 1 : 7) ? rhythm.share + 0.01 : has_name ? 0.01 : 0;
  });
}

// It changes seldom, and between lines.
std::vector<PinCandidate> vref_candidates(const Trace& trace, const DataCandidate& data,
                                          std::optional<Tap> href) {
  const std::size_t line_changes = href ? trace[*href].changes() : trace.rows / 16;
  const bool in_line = href && rhythm_of(trace, trace[*href]).level;
  return choose(trace, data, vref_words, [&](Tap tap, bool has_name) {
    const Wire& wire = trace[tap];
    if (tap == href) return 0.0;
    bool suits = 3 * wire.changes() <= line_changes;
    for (std::size_t row = 0; suits && href && !has_name && (row = wire.next_change(row)) != 0;) {
      suits = trace[*href][row] != in_line || trace[*href][row - 1] != in_line;
    }
    return suits ? 0.5 + 1.0 / (1 + wire.changes()) : has_name ? 0.01 : 0;
  });
}

}  // namespace pixlock
