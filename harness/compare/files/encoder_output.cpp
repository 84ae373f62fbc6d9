#include "harness/compare/files/encoder_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "harness/base/text.hpp"
#include "harness/media/memory_text.hpp"

namespace pixlock {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view file_start = "\xFF\xD8\xFF";
constexpr std::string_view scan_start = "\xFF\xDA\0"sv;
constexpr std::size_t sniffed_bytes = 4096;
constexpr int widest_word_bytes = 64;

// What may stand before a file or between two: padding, or the headers of a network camera.
bool is_filling(std::string_view bytes) {
  return made_of(bytes, "\0\xFF\r\n"sv) ||
         (bytes.size() < sniffed_bytes && contains(bytes, "--")) ||
         contains(bytes.substr(0, sniffed_bytes), "image/jpeg");
}

bool begins_as_jpeg(std::string_view bytes) {
  const std::size_t start = bytes.find(file_start);
  return start != bytes.npos && is_filling(bytes.substr(0, start));
}

// A last word that is not whole is turned as it is.
template <class Bytes>
void turn_words(Bytes& bytes, std::size_t word_bytes) {
  for (std::size_t at = 0; at < bytes.size(); at += word_bytes)
    std::reverse(bytes.begin() + at, bytes.begin() + std::min(at + word_bytes, bytes.size()));
}

// 0 if the start marker does not show with the low byte first in words of any size.
int little_endian_word(std::string_view bytes) {
  for (int word_bytes = 2; word_bytes <= widest_word_bytes; word_bytes *= 2) {
    std::string turned(bytes.substr(0, sniffed_bytes));
    turn_words(turned, word_bytes);
    if (begins_as_jpeg(turned)) return word_bytes;
  }
  return 0;
}

std::string bytes_of_words(const std::vector<std::uint32_t>& words, int word_bytes) {
  std::string bytes;
  bytes.reserve(words.size() * word_bytes);
  for (const std::uint32_t word : words) {
    for (int i = word_bytes - 1; i >= 0; --i) bytes += char(word >> 8 * i);
  }
  return bytes;
}

// `xxd -p` and "%02x" may give one line as long as the file.
bool is_dump_text(std::string_view head) {
  return !text_head(head).empty() || made_of(head.substr(0, 64), "0123456789abcdefABCDEF\r\n");
}

}  // namespace

EncoderOutput::EncoderOutput(ByteSource source, std::function<void(const std::string&)> note)
    : source_(std::move(source)), note_(std::move(note)) {
  const std::string_view head = source_.peek(sniffed_bytes);
  if (head.empty()) source_.refuse("it is empty");
  if (!begins_as_jpeg(head) && is_dump_text(head)) {
    read_dump();
  } else {
    bytes_ = source_.load(max_encoder_output_bytes, "a file of JPEG frames");
    find_start("");
  }
}

void EncoderOutput::read_dump() {
  const std::string_view saved = source_.load(max_memory_text_bytes, "a hex dump");
  const Memory memory =
      parse_memory(plain_text(std::string(saved), name()), name(), MemoryOf::bytes);
  // A byte may have been printed as an integer, or under flags such as `last`.
  dumped_ = bytes_of_words(memory.words, 1);
  const int word_bytes = begins_as_jpeg(dumped_) ? 1 : (memory.bits + 7) / 8;
  if (word_bytes > 1) dumped_ = bytes_of_words(memory.words, word_bytes);
  for (const char bits : bytes_of_words(memory.unknown, word_bytes)) unknown_.push_back(bits != 0);
  bytes_ = dumped_;
  find_start(memory.bits <= 8 ? memory.kind
                              : fmt::format("{} of {}-bit words{}", memory.kind, memory.bits,
                                            word_bytes == 1 ? ", each for its low byte" : ""));
}

// `what` is the kind of text, if it was text.
void EncoderOutput::find_start(const std::string& what) {
  std::string guess = what;
  if (!begins_as_jpeg(bytes_)) {
    const int word_bytes = little_endian_word(bytes_);
    if (word_bytes == 0) {
      const std::size_t later = bytes_.find(file_start);
      source_.refuse(fmt::format(
          "it is no JPEG file: {}it begins with {:02X}, where FF D8 FF is due{}",
          what.empty() ? "" : "read as " + what + ", ",
          fmt::join(FileBytes(reinterpret_cast<const std::uint8_t*>(bytes_.data()),
                              std::min<std::size_t>(bytes_.size(), 4)),
                    " "),
          later == bytes_.npos ? "" : fmt::format(". That first comes at byte {}", later)));
    }
    dumped_ = std::string(bytes_);
    turn_words(dumped_, word_bytes);
    turn_words(unknown_, word_bytes);
    bytes_ = dumped_;
    guess += fmt::format("{}, with the low byte first in each {}", what.empty() ? "bytes" : "",
                         word_bytes);
  }
  if (!guess.empty()) note_(fmt::format("{}: taken as {}", name(), guess));
  at_ = bytes_.find(file_start);
}

void EncoderOutput::note_surplus(std::size_t from, std::size_t to) {
  if (is_filling(bytes_.substr(from, to - from)) || std::exchange(surplus_noted_, true)) return;
  note_(fmt::format("{}: what follows the end marker, from byte {} to {}, is ignored", name(), from,
                    to - 1));
}

// The next start marker ends a frame too, as an end marker may be missing, or come too soon.
std::optional<EncoderOutput::Frame> EncoderOutput::next() {
  if (at_ >= bytes_.size()) return {};
  const std::size_t start = at_;
  const FileBytes rest(reinterpret_cast<const std::uint8_t*>(&bytes_[start]),
                       bytes_.size() - start);
  const std::size_t scan = start + std::max<std::size_t>(header_end(rest).value_or(0), 1);
  at_ = std::min(bytes_.find(file_start, scan), bytes_.size());
  const std::size_t end = start + file_end(rest.first(at_ - start)).value_or(at_ - start);
  // A frame whose start marker is damaged must not pass for padding.
  if (contains(bytes_.substr(end, at_ - end), scan_start)) at_ = end;
  for (std::size_t i = start; !unknown_.empty() && i < end; ++i) {
    if (unknown_[i]) return Frame{rest.first(i - start), start, true};
  }
  note_surplus(end, at_);
  return Frame{rest.first(at_ - start), start, false};
}

}  // namespace pixlock
