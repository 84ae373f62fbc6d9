#include "harness/media/memory_text.hpp"

#include <algorithm>
#include <set>

#include "harness/base/text.hpp"
#include "harness/media/memory_builder.hpp"

namespace pixlock {
namespace {

enum class Dialect : std::uint8_t { list, coe, mif, dump };

// The keywords may come after any length of comment.
Dialect dialect_of(std::string_view text) {
  if (is_hex_dump(text)) return Dialect::dump;
  for (int lines = 0; !text.empty() && lines < 1000; ++lines) {
    std::string_view line = take_until(text, '\n');
    const std::string word = lower_case(take_word(line).substr(0, 40));
    if (word.starts_with("memory_initialization_")) return Dialect::coe;
    for (const char* key : {"address_radix", "data_radix", "content"}) {
      if (word.starts_with(key)) return Dialect::mif;
    }
  }
  return Dialect::list;
}

// Turns comments into spaces, so that every word keeps its place and line.
void blank_comments(std::string& text, Dialect dialect) {
  struct Comment {
    std::string_view open, close;
  };
  std::vector<Comment> kinds{{"//", "\n"}, {"/*", "*/"}, {"#", "\n"}, {"--", "\n"}};
  if (dialect == Dialect::mif) kinds.push_back({"%", "%"});
  if (dialect == Dialect::coe) kinds.push_back({";", "\n"});
  for (std::size_t at = 0; (at = text.find_first_of("/#-%;", at)) < text.size(); ++at) {
    for (const auto& [open, close] : kinds) {
      if (text.compare(at, open.size(), open) != 0) continue;
      const std::size_t end =
          std::min(text.find(close, at + open.size()), text.size()) + close.size();
      for (; at < std::min(end, text.size()); ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
      --at;
      break;
    }
  }
}

void blank(std::string& text, std::string_view characters) {
  std::ranges::replace_if(
      text, [&](char c) { return characters.find(c) != characters.npos; }, ' ');
}

Memory parse_coe(std::string_view text, MemoryBuilder& builder) {
  int radix = 10;
  for (std::string_view word; !(word = take_word(text)).empty();) {
    const std::string key = lower_case(word);
    if (key == "memory_initialization_vector") break;
    if (key != "memory_initialization_radix")
      builder.refuse(word, "unknown keyword " + excerpt(word));
    radix = builder.number(take_word(text), 10);
    if (radix != 2 && radix != 10 && radix != 16)
      builder.refuse(word, "the radix must be 2, 10 or 16");
  }
  for (std::string_view word; !(word = take_word(text)).empty();) builder.add(word, radix);
  return builder.finish("a .coe file");
}

// Hexadecimal numbers of any variety have letters among them, and are mostly of one length.
int radix_of_list(std::string_view text) {
  std::set<std::string_view> seen;
  std::size_t shortest = text.size(), longest = 0;
  bool binary = true, bytes = true;
  for (std::string_view word; !(word = take_word(text)).empty();) {
    if (word.starts_with('@')) continue;
    if (!made_of(word, "0123456789_")) return 16;
    binary = binary && made_of(word, "01_");
    bytes = bytes && parse_unsigned(word).value_or(256) < 256;
    shortest = std::min(shortest, word.size());
    longest = std::max(longest, word.size());
    if (seen.size() <= 32) seen.insert(word);
  }
  if (binary && (longest == 1 || (shortest == longest && longest >= 8))) return 2;
  return seen.size() > 32 || (bytes && longest == 3) ? 10 : 16;
}

// As `xxd -p` prints: words too long for a number, or words of one length and a shorter last one.
bool lists_bytes(std::string_view text, MemoryOf content) {
  const std::string_view first = take_word(text);
  if (first.size() > (content == MemoryOf::bytes ? 8 : 16)) return true;
  if (content != MemoryOf::bytes || !made_of(first, "0123456789abcdefABCDEF")) return false;
  std::string_view word = first;
  while (word.size() == first.size() && !word.empty()) word = take_word(text);
  return !word.empty() && word.size() < first.size() && (word.size() | first.size()) % 2 == 0 &&
         take_word(text).empty();
}

Memory parse_list(std::string_view text, MemoryBuilder& builder, MemoryOf content) {
  const int radix = radix_of_list(text);
  const bool long_lines = radix == 16 && lists_bytes(text, content);
  for (std::string_view word; !(word = take_word(text)).empty();) {
    if (word.starts_with(':'))
      builder.refuse(word, "Intel HEX is not read; save the memory as .mif");
    if (word.starts_with('@')) {
      builder.move_to(word.substr(1), 16);
    } else if (long_lines) {
      builder.add_bytes(word);
    } else {
      builder.add(word, radix);
    }
  }
  if (long_lines) return builder.finish("a hex dump");
  return builder.finish(radix == 2    ? "$readmemb text"
                        : radix == 10 ? "decimal text"
                                      : "$readmemh text");
}

}  // namespace

bool is_memory_text(std::string_view head, std::string_view extension) {
  for (const char* known : {"hex", "mem", "coe", "mif"}) {
    if (extension == known) return true;
  }
  if (dialect_of(head) != Dialect::list) return true;
  std::string text(head);
  blank_comments(text, Dialect::list);
  return made_of(lower_case(text), "0123456789abcdefhxz_@',;: \t\n");
}

Memory parse_memory(std::string text, const std::string& name, MemoryOf content) {
  // Text from a web page has spaces that do not break.
  for (std::size_t at = 0; (at = text.find("\xC2\xA0", at)) != text.npos;)
    text.replace(at, 2, "  ");
  const Dialect dialect = dialect_of(text);
  MemoryBuilder builder(text, name, content);
  if (dialect == Dialect::dump) return parse_hex_dump(text, builder);
  blank_comments(text, dialect);
  if (dialect == Dialect::mif) return parse_mif(text, builder);
  blank(text, dialect == Dialect::coe ? ",=" : ",;");
  if (dialect == Dialect::coe) return parse_coe(text, builder);
  return parse_list(text, builder, content);
}

}  // namespace pixlock
