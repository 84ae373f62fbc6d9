#include "harness/stages/bt656_streams.hpp"

#include "cmodel/sensor/bt656.hpp"

namespace pixlock {
namespace {

// A decoder whose pipeline moves only with its input is flushed by so many bytes.
constexpr int trailing_bytes = 256;

void append_code(Words& words, model::TimingCode code) {
  for (const std::uint8_t byte : model::code_bytes(code)) words.push_back(byte);
}

void append_blanking(Words& words, int count) {
  for (int i = 0; i < count; ++i) words.push_back(model::blanking_byte(i));
}

// EAV, blanking and SAV. Some blanking holds the preamble of an ancillary packet, 00 FF FF.
void append_line_start(Words& words, bool field, bool vertical_blank, Random& random) {
  append_code(words, {field, vertical_blank, true});
  if (random.percent(20)) words.insert(words.end(), {0x00, 0xFF, 0xFF, 0x80});
  append_blanking(words, 4 * random.pick({0, 1, 2, 17, 67}));
  append_code(words, {field, vertical_blank, false});
}

// BT.656, Table 1, in the standard's line numbers.
struct Television {
  struct Field {
    int first_line;
    int first_active;
    int last_active;
  };
  int lines;
  int blanking_bytes;  // between EAV and SAV
  std::array<Field, 2> fields;
};
constexpr Television with_525_lines{525, 268, {{{4, 20, 263}, {266, 283, 525}}}};
constexpr Television with_625_lines{625, 280, {{{1, 23, 310}, {313, 336, 623}}}};

}  // namespace

bool is_standard_definition(Size size) {
  return size == size_of_525_lines || size == size_of_625_lines;
}

model::Bytes active_line(const model::Picture& picture, int y) {
  const model::Bytes line = model::line_656(picture, y);
  return {line.begin() + 4, line.end() - 4};
}

Words interlaced_stream(const model::Picture& picture) {
  const int height = picture.format.height;
  const Television& tv = height == size_of_525_lines.height ? with_525_lines : with_625_lines;
  Words words;
  for (int i = 0; i < tv.lines; ++i) {
    const int line = tv.fields[0].first_line + i;  // lines 1 to 3 of 525 end the second field
    const bool second = line >= tv.fields[1].first_line;
    const Television::Field& field = tv.fields[second];
    const bool blank = line < field.first_active || line > field.last_active;
    append_code(words, {second, blank, true});
    append_blanking(words, tv.blanking_bytes);
    append_code(words, {second, blank, false});
    if (blank) {
      append_blanking(words, 2 * picture.format.width);
      continue;
    }
    // 525 lines hold 487 of picture, so the last row repeats.
    const int y = std::min(2 * (line - field.first_active) + int{second}, height - 1);
    std::ranges::copy(active_line(picture, y), std::back_inserter(words));
  }
  return words;
}

Words progressive_stream(const std::vector<model::Bytes>& lines, int number) {
  Random random(number);
  const bool field = number % 2 != 0;
  Words words;
  for (int blank = random.between(1, 3); blank > 0; --blank) {
    append_line_start(words, field, true, random);
    append_blanking(words, static_cast<int>(lines[0].size()));
  }
  for (const model::Bytes& line : lines) {
    append_line_start(words, field, false, random);
    words.insert(words.end(), line.begin(), line.end());
  }
  append_line_start(words, field, true, random);
  append_blanking(words, trailing_bytes);
  return words;
}

}  // namespace pixlock
