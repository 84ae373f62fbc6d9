#include "harness/media/pnm_parser.hpp"

#include <fmt/format.h>

#include <cctype>

#include "harness/media/reader.hpp"

namespace pixlock {

PnmParser::PnmParser(ByteSource source) : source_(std::move(source)) {
  if (source_.peek(3) == "\xEF\xBB\xBF") source_.discard(3);
  read_header();
}

bool PnmParser::start_picture() {
  if (pictures_ > 0) {
    skip_space();
    if (source_.peek(1).empty()) return false;
    // A plain PBM may end with any text.
    if (type_ == 1 && peek_byte() != 'P' && std::isdigit(peek_byte()) == 0) return false;
    read_header();
  }
  ++pictures_;
  return true;
}

void PnmParser::refuse_truncated() const { source_.refuse("the PNM is truncated"); }

int PnmParser::peek_byte() {
  const std::string_view byte = source_.peek(1);
  return byte.empty() ? EOF : static_cast<unsigned char>(byte[0]);
}

void PnmParser::skip_comment() {
  for (int c = peek_byte(); c != '\n' && c != '\r' && c != EOF; c = peek_byte()) source_.discard(1);
}

void PnmParser::skip_space() {
  for (int c = peek_byte(); c == '#' || std::isspace(c) != 0; c = peek_byte()) {
    if (c == '#') {
      skip_comment();
    } else {
      source_.discard(1);
    }
  }
}

std::int64_t PnmParser::read_number(const char* what, int max_digits) {
  skip_space();
  if (peek_byte() == EOF) refuse_truncated();
  if (std::isdigit(peek_byte()) == 0)
    source_.refuse(fmt::format("damaged PNM: {} is not a whole number", what));
  std::int64_t value = 0;
  while (max_digits-- > 0 && std::isdigit(peek_byte()) != 0)
    value = 10 * value + source_.get() - '0';
  return value;
}

void PnmParser::read_header() {
  const int letter = source_.get();
  type_ = source_.get() - '0';
  if (letter != 'P' || type_ < 1 || type_ > 6) {
    source_.refuse(fmt::format("damaged PNM: picture {} has more data than its size, {}, allows",
                               pictures_, to_string(size_)));
  }
  const bool windows_lines = source_.peek(2) == "\r\n";
  const std::int64_t width = read_number("its width");
  size_ = checked_size(source_, width, read_number("its height"));
  white_ = bitmap() ? 1 : read_number("its maximum value");
  if (white_ < 1 || white_ > 65535)
    source_.refuse(
        fmt::format("damaged PNM: its maximum value, {}, is not from 1 to 65535", white_));
  // One line end follows. A first sample can be 0A, so 0D 0A counts as one only if others did.
  if (peek_byte() == '#') skip_comment();
  source_.discard(windows_lines && source_.peek(2) == "\r\n" ? 2 : 1);
}

std::uint16_t PnmParser::to_sample(std::int64_t value) const {
  if (value > white_)
    source_.refuse(
        fmt::format("damaged PNM: a sample is {}, above its maximum value of {}", value, white_));
  return bitmap() ? 1 - value : value;
}

void PnmParser::read_row(std::span<std::uint16_t> row) {
  if (type_ <= 3) {
    for (std::uint16_t& sample : row)
      sample = to_sample(read_number("a sample", bitmap() ? 1 : 18));
    return;
  }
  const bool wide = white_ > 255;
  stored_.resize(bitmap() ? (row.size() + 7) / 8 : row.size() * (wide ? 2 : 1));
  if (source_.read(stored_) != stored_.size()) refuse_truncated();
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] = to_sample(bitmap() ? stored_[i / 8] >> (7 - i % 8) & 1
                       : wide   ? stored_[2 * i] << 8 | stored_[2 * i + 1]
                                : stored_[i]);
  }
}

}  // namespace pixlock
