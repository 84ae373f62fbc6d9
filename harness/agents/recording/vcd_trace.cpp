// parse_vcd_trace(), of trace.hpp: the value change dump of IEEE 1364, clause 18.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <unordered_map>

#include "harness/agents/recording/trace.hpp"
#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

constexpr std::size_t max_vcd_signals = 100'000;
constexpr std::size_t max_vcd_name = 1000;

class VcdParser {
 public:
  VcdParser(std::string_view text, const std::string& name)
      : all_(text), text_(text), trace_{name} {}

  Trace parse() {
    for (std::string_view word; (word = next_word()) != "$enddefinitions";) {
      if (word.empty()) refuse("the VCD is truncated: it has no $enddefinitions");
      if (word.starts_with('$'))
        declare(word, until_end());  // sigrok begins with a line of its own
    }
    try {
      for (std::string_view word; !(word = next_word()).empty();) change(word);
    } catch (const InputError&) {
      if (!text_.empty()) throw;  // a simulator that was stopped ends in part of a word
    }
    if (trace_.times.empty()) refuse("the VCD has no values");
    trace_.add_row();
    return std::move(trace_);
  }

 private:
  static constexpr int passed_over = -1;

  std::string_view next_word() { return take_word(text_); }

  std::string_view until_end() {
    const char* start = text_.data();
    std::string_view word;
    while (!(word = next_word()).empty() && word != "$end") continue;
    return {start, word.data()};
  }

  void declare(std::string_view keyword, std::string_view words) {
    if (keyword == "$timescale") set_timescale(lower_case(words.substr(0, 80)));
    if (keyword == "$var") add_signal(words);
    if (keyword == "$scope") {
      take_word(words);
      scope_lengths_.push_back(scope_.size());
      scope_ += std::string(take_word(words)) + ".";
    }
    if (keyword == "$upscope" && !scope_lengths_.empty()) {
      scope_.resize(scope_lengths_.back());
      scope_lengths_.pop_back();
    }
  }

  void set_timescale(const std::string& scale) {
    constexpr std::string_view prefixes = "munpf";
    const std::size_t prefix = scale.find_first_of(prefixes);
    const int thousands = prefix == scale.npos ? 0 : 1 + prefixes.find(scale[prefix]);
    const double count = std::strtod(scale.c_str(), nullptr);
    trace_.tick_rate = count > 0 ? std::pow(1000, thousands) / count : 0;
  }

  void add_signal(std::string_view words) {
    const std::string_view type = take_word(words);
    const std::uint64_t bits = parse_unsigned(take_word(words)).value_or(0);
    const std::string_view code = take_word(words);
    std::string name = scope_;
    for (std::string_view part; !(part = take_word(words)).empty();) name += part;
    if (name.size() == scope_.size())
      refuse("damaged VCD: a $var needs a width, a code and a name");
    if (++signals_ > max_vcd_signals || name.size() > max_vcd_name) {
      refuse(fmt::format("a VCD may have {} signals, with names of {} characters", max_vcd_signals,
                         max_vcd_name));
    }
    const bool wires = bits >= 1 && bits <= max_probe_bits && type != "real" && type != "string" &&
                       type != "parameter" && type != "event";
    const auto [known, added] = probes_.emplace(code, wires ? trace_.probes.size() : passed_over);
    if (known->second == passed_over) return;
    if (added) {
      trace_.probes.emplace_back(ProbeName(name), bits);
    } else {
      trace_.probes[known->second].names.emplace_back(name);
    }
  }

  void change(std::string_view word) {
    const char kind = word[0];
    if (word == "$comment") {
      until_end();
    } else if (kind == '#') {
      move_to(word);
    } else if (contains("bB", {&kind, 1})) {
      set(word.substr(1), next_word());
    } else if (contains("rRsS", {&kind, 1})) {
      next_word();
    } else if (kind != '$') {
      set(word.substr(0, 1), word.substr(1));
    }
  }

  void move_to(std::string_view word) {
    std::vector<std::uint64_t>& times = trace_.times;
    const std::optional<std::uint64_t> time = parse_unsigned(word.substr(1));
    if (!time || (!times.empty() && *time < times.back())) {
      refuse(fmt::format("damaged VCD: {} is not a later time", excerpt(word)));
    }
    if (!times.empty() && *time == times.back()) return;
    if (!times.empty()) trace_.add_row();
    times.push_back(*time);
  }

  void set(std::string_view digits, std::string_view code) {
    const auto known = probes_.find(code);
    if (known == probes_.end()) refuse("damaged VCD: no signal has the code " + excerpt(code));
    if (known->second == passed_over) return;
    std::uint64_t value = 0;
    bool unknown = false;
    for (const char digit : digits) {  // VHDL adds the weak levels H and L, and U, W and -
      const bool high = digit == '1' || digit == 'H' || digit == 'h';
      value = value << 1 | std::uint64_t{high};
      if (high || digit == '0' || digit == 'L' || digit == 'l') continue;
      if (!contains("xXzZuUwW-", {&digit, 1}))
        refuse("damaged VCD: " + excerpt(digits) + " is no value");
      unknown = true;
    }
    trace_.probes[known->second].set(trace_.rows, value);
    trace_.probes[known->second].unknown.set(trace_.rows, unknown);
  }

  [[noreturn]] void refuse(const std::string& why) const {
    const auto line = 1 + std::count(all_.data(), text_.data(), '\n');
    throw InputError(fmt::format("{}, line {}: {}", trace_.name, line, why));
  }

  std::string_view all_;
  std::string_view text_;  // what is left
  Trace trace_;
  std::string scope_;
  std::vector<std::size_t> scope_lengths_;
  std::size_t signals_ = 0;
  std::unordered_map<std::string_view, int> probes_;  // by code
};

}  // namespace

Trace parse_vcd_trace(std::string_view text, const std::string& name) {
  return VcdParser(text, name).parse();
}

}  // namespace pixlock
