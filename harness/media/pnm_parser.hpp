// Internal: Netpbm's PBM, PGM and PPM, plain (P1 to P3) and binary (P4 to P6). A file may hold a
// sequence of pictures, as ffmpeg's image2pipe writes.
#pragma once

#include <cstdint>
#include <span>

#include "harness/media/byte_source.hpp"
#include "harness/media/fit.hpp"

namespace pixlock {

class PnmParser {
 public:
  // Reads the first header.
  explicit PnmParser(ByteSource source);

  // Before each picture's rows. False at the end, but never at first.
  bool start_picture();
  // From 0, which is black, to white().
  void read_row(std::span<std::uint16_t> row);

  Size size() const { return size_; }
  int channels() const { return type_ % 3 == 0 ? 3 : 1; }
  bool bitmap() const { return type_ % 3 == 1; }
  int white() const { return white_; }
  std::int64_t pictures() const { return pictures_; }  // started so far
  const ByteSource& source() const { return source_; }

 private:
  [[noreturn]] void refuse_truncated() const;
  int peek_byte();
  void skip_comment();
  void skip_space();
  std::int64_t read_number(const char* what, int max_digits = 18);
  void read_header();
  std::uint16_t to_sample(std::int64_t value) const;

  ByteSource source_;
  int type_ = 0;
  Size size_;
  std::int64_t white_ = 0;
  model::Bytes stored_;
  std::int64_t pictures_ = 0;
};

}  // namespace pixlock
