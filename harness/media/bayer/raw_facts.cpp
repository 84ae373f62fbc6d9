#include "harness/media/bayer/raw_facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <filesystem>

#include "harness/base/text.hpp"

namespace pixlock {

NamedFacts::NamedFacts(const std::string& path) {
  std::string words = lower_case(std::filesystem::path(path).filename().string());
  std::ranges::replace_if(
      words, [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
  const auto number = [](std::string_view digits) {
    return digits.size() > 9 ? 0 : int(parse_unsigned(digits).value_or(0));
  };
  std::string_view previous;
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = take_word(rest);
    std::string_view height = word;
    const int width = number(take_until(height, 'x'));
    if (width > 0 && number(height) > 0) size = Size{width, number(height)};
    // 12bit, 12bits, 12-bit or raw12
    const std::size_t unit = word.find("bit");
    const int depth = number(word.starts_with("raw") ? word.substr(3)
                             : unit == 0             ? previous
                             : unit < word.size()    ? word.substr(0, unit)
                                                     : "");
    if (depth >= 8 && depth <= 16) bits = depth;
    for (int i = 0; i < 4; ++i) {
      if (contains(word, bayer_names[i])) order = i;
    }
    previous = word;
  }
}

int choose_order(const IspInputOptions& options, const NamedFacts& named,
                 std::vector<std::string>& remarks) {
  if (options.bayer) return *options.bayer;
  remarks.push_back(named.order ? fmt::format("{} by its name", bayer_names[*named.order])
                                : "taken as rggb (give --bayer if the colours are wrong)");
  return named.order.value_or(0);
}

int depth_of(unsigned used) { return std::max(8, (int(std::bit_width(used)) + 1) & ~1); }

std::string explain_excess(unsigned used, int bits) {
  const bool top_aligned = depth_of(used) == 16 && std::countr_zero(used) >= 16 - bits;
  return fmt::format("its samples do not fit {} bits: they {}; give --bits {}", bits,
                     top_aligned ? "are probably top-aligned in their words"
                                 : fmt::format("probably have {}", depth_of(used)),
                     depth_of(used));
}

}  // namespace pixlock
