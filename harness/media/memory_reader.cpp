// open_memory(), of reader.hpp: the words of a memory become bytes, and those are raw samples.
#include <fmt/format.h>

#include <algorithm>

#include "harness/base/text.hpp"
#include "harness/media/layout_guess.hpp"
#include "harness/media/memory_text.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

// Pixels of 24 bits are often kept in 32, under a byte that never changes.
int pixel_bits(const Memory& memory) {
  const auto top_is = [&](std::uint32_t top) {
    return std::ranges::all_of(memory.words, [=](std::uint32_t word) { return word >> 24 == top; });
  };
  return memory.bits > 24 && (top_is(0) || top_is(0xFF)) ? 24 : memory.bits;
}

// As written, high byte first. A layout of low-byte-first words means the words themselves.
std::string word_bytes(const Memory& memory, int bits, const RawLayout* layout) {
  const int count = (bits + 7) / 8;
  const bool low_first =
      count > 1 && layout != nullptr && layout->word == RawLayout::Word::little_endian;
  std::string bytes;
  bytes.reserve(memory.words.size() * count);
  for (const std::uint32_t word : memory.words) {
    const std::uint32_t full = bits < 8 ? to_8_bits(word, (1U << bits) - 1) : word;
    for (int i = 0; i < count; ++i)
      bytes += char(full >> 8 * ((count - 1 - i) ^ int{low_first && count != 3}));
  }
  return bytes;
}

LayoutQuestion question_for(int bits, Size size) {
  const auto among = [&](std::initializer_list<const char*> names) {
    LayoutQuestion question{size};
    for (const char* name : names) question.candidates.push_back(&raw_layout(name));
    question.usual = question.candidates[0];
    return question;
  };
  if (bits < 8) return among({"grey"});
  if (bits == 16) return among({"rgb565be", "yuyv", "uyvy"});
  if (bits == 24) return among({"rgb24"});
  if (bits == 32) return among({"uyvy", "yuyv"});
  if (bits != 8) return {size};
  LayoutQuestion question = among({"grey", "rgb332"});
  for (const RawLayout* layout : byte_layouts()) {
    if (layout != question.usual) question.candidates.push_back(layout);
  }
  return question;
}

}  // namespace

std::unique_ptr<PictureReader> open_memory(ByteSource source, std::optional<Size> size,
                                           const RawLayout* layout) {
  const std::string_view saved = source.load(max_memory_text_bytes, "a memory file");
  const Memory memory = parse_memory(plain_text(std::string(saved), source.name()), source.name());
  const std::string what = fmt::format("{} of {}-bit words", memory.kind, memory.bits);
  if (!size) {
    source.refuse(fmt::format("it is {}, {} in all. State the picture's size, as in --size 640x480",
                              what, memory.words.size()));
  }
  checked_size(source, size->width, size->height);
  const bool packed = layout != nullptr && layout->colours != RawLayout::Colours::rgb;
  const int bits = packed ? memory.bits : pixel_bits(memory);
  std::string bytes = word_bytes(memory, bits, layout);
  // A memory's depth is often a power of two, and the rest of it zeros.
  const std::size_t padding = bytes.size() - (bytes.find_last_not_of('\0') + 1);

  std::string how = what;
  if (layout == nullptr) {
    LayoutQuestion question = question_for(bits, *size);
    if (question.candidates.empty()) {
      source.refuse(
          fmt::format("it is {}, which could mean several things. If they are {}", what,
                      bits == 12 ? "RGB, give --raw rgb444" : "samples, cut them to 8 bits"));
    }
    question.length = bytes.size();
    question.padding = padding;
    const LayoutAnswer answer =
        guess_layout(std::string_view(bytes).substr(0, guess_bytes(*size)), question);
    if (answer.layout == nullptr) source.refuse(fmt::format("it is {}; {}", what, answer.why));
    layout = answer.layout;
    how += ", " +
           describe_guess(*layout, question.candidates.size() > 1 ? answer.why : "by their width");
  } else if (layout->colours == RawLayout::Colours::grey && bits > 8) {
    source.refuse(fmt::format("it is {}, and grey has 8 bits at most", what));
  }
  const std::size_t frame = layout->frame_bytes(*size);
  if (const std::size_t over = bytes.size() % frame;
      over > 0 && over <= padding && bytes.size() > frame) {
    bytes.resize(std::max(frame, (bytes.size() - padding + frame - 1) / frame * frame));
    how += "; the zeros after the last frame are left out";
  }
  return open_raw(ByteSource::holding(std::move(bytes), source.name()), *size, *layout, how);
}

}  // namespace pixlock
