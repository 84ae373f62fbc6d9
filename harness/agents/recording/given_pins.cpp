// parse_pins(), of wiring.hpp: "data=D2..D9,href=cam/de,vsync=sync[1],clock=none".
#include <fmt/format.h>

#include <algorithm>

#include "harness/agents/recording/wiring.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

using Taps = std::vector<Tap>;

[[noreturn]] void refuse_pins(const Trace& trace, const std::string& why) {
  trace.refuse("--pins: " + why);
}

std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

// The end of the hierarchy is enough.
bool answers_to(const ProbeName& name, const std::string& wanted) {
  const std::string base = lower_case(name.base);
  if (!base.ends_with(wanted)) return false;
  return base == wanted || contains("/|.", base.substr(base.size() - wanted.size() - 1, 1));
}

// A probe, or some bits of it; or the wires of a bus that was exported bit by bit.
Taps taps_named(const Trace& trace, std::string_view text) {
  const ProbeName wanted{lower_case(without_spaces(text))};
  std::vector<std::pair<int, Tap>> found;
  const auto search = [&](bool exactly) {
    for (int i = 0; i < std::ssize(trace.probes); ++i) {
      const Probe& probe = trace.probes[i];
      const auto name = std::ranges::find_if(probe.names, [&](const ProbeName& known) {
        return exactly ? lower_case(known.base) == wanted.base : answers_to(known, wanted.base);
      });
      for (int bit = 0; name != probe.names.end() && bit < std::ssize(probe.wires); ++bit) {
        found.push_back({name->index(bit), {i, bit}});
      }
    }
  };
  search(true);
  if (found.empty()) search(false);
  const auto by_index = [&](int index) {
    const auto has_index = [=](const auto& entry) { return entry.first == index; };
    const auto first = std::ranges::find_if(found, has_index);
    if (first == found.end()) {
      refuse_pins(trace, fmt::format("there is no {}; the probes are {}", excerpt(text),
                                     trace.probe_list()));
    }
    const auto other = std::find_if(first + 1, found.end(), has_index);
    const auto base = [&](Tap tap) { return trace.probes[tap.probe].names[0].base; };
    if (other != found.end() && base(other->second) != base(first->second)) {
      refuse_pins(trace, fmt::format("{} could be {} or {}", excerpt(text), base(first->second),
                                     base(other->second)));
    }
    return first->second;
  };
  if (found.empty()) by_index(0);
  ProbeName range = wanted;
  if (!wanted.indexed && found.front().second.probe == found.back().second.probe) {
    range.right = found.front().first;
    range.left = found.back().first;
  } else if (!wanted.indexed) {
    range.right = std::ranges::min(found, {}, &std::pair<int, Tap>::first).first;
    range.left = std::ranges::max(found, {}, &std::pair<int, Tap>::first).first;
  }
  Taps taps;
  for (int bit = 0; bit < range.bits(); ++bit) taps.push_back(by_index(range.index(bit)));
  return taps;
}

// "D2..D9": names that differ in their last number.
Taps taps_between(const Trace& trace, std::string_view first, std::string_view last) {
  const auto split = [&](std::string_view name) {
    name = without_spaces(name);
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    const std::uint64_t number = parse_unsigned(name.substr(digits)).value_or(10'000);
    if (number >= 10'000)
      refuse_pins(trace, excerpt(name) + " does not end in a number, as D2..D9 do");
    return std::pair{name.substr(0, digits), int(number)};
  };
  const auto [prefix, from] = split(first);
  const int to = split(last).second;
  Taps taps;
  for (int step = 0; step <= std::abs(to - from); ++step) {
    taps.push_back(
        taps_named(trace, fmt::format("{}{}", prefix, from + (to < from ? -step : step)))[0]);
  }
  return taps;
}

Taps taps_of(const Trace& trace, std::string_view text) {
  Taps taps;
  if (lower_case(without_spaces(text)) == "none") return taps;
  do {
    const std::string_view part = take_until(text, '+');
    const std::size_t dots = contains(part, "[") ? part.npos : part.find("..");
    const Taps more = dots == part.npos
                          ? taps_named(trace, part)
                          : taps_between(trace, part.substr(0, dots), part.substr(dots + 2));
    taps.insert(taps.end(), more.begin(), more.end());
  } while (!text.empty());
  return taps;
}

}  // namespace

GivenPins parse_pins(const Trace& trace, std::string_view list) {
  GivenPins given;
  while (!list.empty()) {
    std::string_view probes = take_until(list, ',');
    const std::string pin = lower_case(without_spaces(take_until(probes, '=')));
    const auto is = [&](std::string_view names) { return contains(names, " " + pin + " "); };
    auto* role = is(" data sdata ")             ? &given.data
                 : is(" href shref hsync ")     ? &given.href
                 : is(" vsync vref svref ")     ? &given.vref
                 : is(" clock pclk spclk clk ") ? &given.clock
                                                : nullptr;
    if (role == nullptr || probes.empty()) {
      refuse_pins(trace, fmt::format("{} is not data=, href=, vsync= or clock= with a probe's name",
                                     excerpt(pin)));
    }
    Taps taps = taps_of(trace, probes);
    if (role == &given.data ? taps.size() < 8 : taps.size() > 1) {
      refuse_pins(trace, fmt::format("{} needs {}, and {} has {}", pin,
                                     role == &given.data ? "eight wires" : "one wire",
                                     excerpt(probes), taps.size()));
    }
    if (taps.size() > 8) taps.erase(taps.begin(), taps.end() - 8);
    *role = std::move(taps);
  }
  return given;
}

}  // namespace pixlock
