#include "harness/base/text.hpp"

#include <iconv.h>

#include <cctype>
#include <charconv>
#include <utility>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// False if it is damaged: `text` is then what came before the damage.
bool convert_if_utf16(std::string& text) {
  if (text.size() < 2) return true;
  // Without a mark, UTF-16 shows in the zero byte of its first ASCII character.
  const bool little = text.starts_with("\xFF\xFE") || (text[0] != 0 && text[1] == 0);
  const bool big = text.starts_with("\xFE\xFF") || (text[0] == 0 && text[1] != 0);
  if (!little && !big) return true;
  std::string utf8(2 * text.size(), '\0');
  char* in = text.data();
  char* out = utf8.data();
  std::size_t in_left = text.size();
  std::size_t out_left = utf8.size();
  iconv_t converter = iconv_open("UTF-8", little ? "UTF-16LE" : "UTF-16BE");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  utf8.resize(utf8.size() - out_left);
  text = std::move(utf8);
  return in_left == 0;
}

std::string with_plain_line_ends(std::string text) {
  std::size_t kept = 0;
  for (std::size_t i = text.starts_with("\xEF\xBB\xBF") ? 3 : 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
  return text;
}

}  // namespace

std::string plain_text(std::string saved, const std::string& name) {
  if (!convert_if_utf16(saved)) throw InputError(name + ": damaged UTF-16 text; save it as UTF-8");
  return with_plain_line_ends(std::move(saved));
}

std::string text_head(std::string_view bytes) {
  std::string text(bytes);
  convert_if_utf16(text);
  text = with_plain_line_ends(std::move(text));
  if (text.ends_with('\x1A')) text.pop_back();  // the end of a DOS file
  const auto count = [&](auto is) { return std::ranges::count_if(text, is); };
  const auto controls = count([](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; });
  const auto beyond_ascii = count([](unsigned char c) { return c > '~'; });
  // Samples can all be printable by chance, but then they are neither lines nor spaced numbers.
  const bool lines =
      std::ranges::count(text, '\n') > 4 * controls && 2 * beyond_ascii < std::ssize(text);
  const bool numbers = made_of(text, "0123456789abcdefABCDEFx, \t") &&
                       count([](char c) { return c < '0'; }) > std::ssize(text) / 12;
  const bool words = count([](unsigned char c) { return std::isalnum(c) != 0; }) > 0;
  return words && (lines || numbers) ? text : "";
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

std::optional<std::uint64_t> parse_unsigned(std::string_view digits, int radix) {
  std::uint64_t number = 0;
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, number, radix);
  return error == std::errc{} && end == last ? std::optional(number) : std::nullopt;
}

std::string excerpt(std::string_view text) {
  std::string shown(text.substr(0, 40));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return '"' + shown + '"';
}

std::string shell_words(const std::vector<std::string>& words) {
  constexpr const char* plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@";
  std::string line;
  for (const std::string& word : words) {
    std::string quoted;
    for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    const bool safe = !word.empty() && word.find_first_not_of(plain) == std::string::npos;
    line += (line.empty() ? "" : " ") + (safe ? word : "'" + quoted + "'");
  }
  return line;
}

}  // namespace pixlock
