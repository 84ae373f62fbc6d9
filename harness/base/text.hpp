// What the readers of text files have in common.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pixlock {

// UTF-8 with "\n" line ends, whether saved with a byte-order mark, as UTF-16 or with Windows or old
// Mac line ends. Throws InputError, beginning with `name`.
std::string plain_text(std::string saved, const std::string& name);

// The same for the first bytes of a file. Empty if they are not text.
std::string text_head(std::string_view bytes);

std::string lower_case(std::string_view text);

// Empty unless all of `digits` is a number.
std::optional<std::uint64_t> parse_unsigned(std::string_view digits, int radix = 10);

// In double quotes, cut short, and with nothing that a terminal would act on.
std::string excerpt(std::string_view text);

// A command line, with the words quoted that a shell would change.
std::string shell_words(const std::vector<std::string>& words);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool made_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

// These two remove what they return from `text`, and the first also the `end` after it.
inline std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

inline std::string_view take_word(std::string_view& text) {
  const auto is_space = [](unsigned char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A;
  };
  const auto first = std::ranges::find_if_not(text, is_space);
  const auto end = std::find_if(first, text.end(), is_space);
  text = {end, text.end()};
  return {first, end};
}

}  // namespace pixlock
