#include "harness/compare/scan_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cmodel/jpeg/markers.hpp"

namespace pixlock::compare {
namespace {

constexpr int longest_tail = 32;  // in blocks

class ScanReader {
 public:
  ScanReader(FileBytes file, const Reading& reading) : file_(file), reading_(reading) {}

  Decoded read(Size due, const FileHeader& earlier) && {
    try {
      std::size_t scanned = 0;
      do {
        const std::vector<int> components = read_segments(file_, at_, due, earlier, out_.header);
        scanned += components.size();
        read_scan(components, scanned == out_.header.components.size());
      } while (scanned < out_.header.components.size());
    } catch (const Break& broken) {
      out_.broken = broken;
    }
    return std::move(out_);
  }

 private:
  // The place of the scan's block `number` (A.2).
  Block locate(int number) const {
    const int mcu = number / std::ssize(mcu_);
    Block block = mcu_[number % mcu_.size()];
    const Size size = out_.header.size;
    const Size step = out_.header.components[block.component].step;
    block.index = first_block_ + number;
    block.x += mcu % columns_ * mcu_size_.width;
    block.y += mcu / columns_ * mcu_size_.height;
    block.interval = number / interval_blocks_;
    block.outside = block.x >= size.width || block.y >= size.height;
    block.on_edge =
        block.x + 8 * step.width > size.width || block.y + 8 * step.height > size.height;
    return block;
  }

  // Returns the number of blocks.
  int lay_out(const std::vector<int>& components) {
    mcu_.clear();
    for (const int index : components) {
      FileHeader::Component& component = out_.header.components[index];
      const auto [across, down] = components.size() == 1 ? Size{1, 1} : component.factors;
      const Size pixels{8 * component.step.width, 8 * component.step.height};
      mcu_size_ = {across * pixels.width, down * pixels.height};
      for (int i = 0; i < across * down; ++i)
        mcu_.push_back({0, index, i % across * pixels.width, i / across * pixels.height});
      if (reading_.codes == Reading::Codes::header) continue;
      const bool chroma = index != 0 && reading_.codes == Reading::Codes::standard;
      component.dc = FileHeader::Codes::standard(false, chroma);
      component.ac = FileHeader::Codes::standard(true, chroma);
    }
    columns_ = (out_.header.size.width - 1) / mcu_size_.width + 1;
    const int mcus = columns_ * ((out_.header.size.height - 1) / mcu_size_.height + 1);
    const int interval = out_.header.restart_interval;
    interval_blocks_ = (interval != 0 ? interval : mcus) * std::ssize(mcu_);
    first_block_ = std::ssize(out_.blocks);
    return mcus * std::ssize(mcu_);
  }

  void read_scan(const std::vector<int>& components, bool last) {
    const int count = lay_out(components);
    for (int first = 0; first < count; first += interval_blocks_) {
      const int end = std::min(first + interval_blocks_, count);
      const int due =
          end < count ? model::marker::rst0 + first / interval_blocks_ % 8 : model::marker::eoi;
      read_interval(first, end, due);
      if (end < count) block_ = locate(end);
      if (end < count || last) read_marker(due);
    }
  }

  void read_interval(int first, int end, int marker) {
    std::array<int, 3> dc{};
    for (int number = first; number < end; ++number) {
      block_ = locate(number);
      tail_ = {.all_ones = true};
      try {
        read_block(dc[block_.component]);
      } catch (const Break& broken) {
        out_.broken_block = block_;
        if (broken.kind == Break::Kind::marker && code_at(broken.byte) == marker &&
            end - number <= longest_tail) {
          tail_.blocks = {block_};
          while (++number < end) tail_.blocks.push_back(locate(number));
          out_.tail = tail_;
        }
        throw;
      }
      out_.blocks.push_back(block_);
    }
    out_.padded_with_zeros |= (~byte_ & ((1 << bits_left_) - 1)) != 0;
    bits_left_ = 0;
  }

  void read_block(int& dc) {
    const FileHeader::Component& component = out_.header.components[block_.component];
    const int dc_size = symbol(component.dc);
    if (dc_size > 15) fail_code("a DC size of 11 at most", std::to_string(dc_size));
    dc = std::clamp(dc + value(dc_size), -32768, 32767);
    block_.values[0] = dc;
    for (int k = 1;; ++k) {
      tail_.coefficients = k;
      if (block_.index == reading_.stop_block && k > reading_.stop_coefficient) fail_code("", "");
      if (k >= 64) return;
      const int run_size = symbol(component.ac);
      const int size = run_size & 15;
      if (size == 0 && run_size != model::end_of_block && run_size != model::sixteen_zeros)
        fail_code("a run and a size", fmt::format("the symbol {:02X}", run_size));
      k = run_size == model::end_of_block ? 63 : k + (run_size >> 4);
      if (k > 63) fail_code("64 coefficients in the block", "a run of zeros that goes past them");
      block_.values[k] = value(size);
    }
  }

  int symbol(const FileHeader::Codes& codes) {
    int offset = 0;  // of the code so far, from the first of its length
    int shorter = 0;
    for (const int count : codes.counts) {
      offset = 2 * offset + bit();
      if (offset < count) return codes.values[shorter + offset];
      offset -= count;
      shorter += count;
    }
    fail_code("a Huffman code", "16 bits that begin with none");
  }

  int value(int size) {
    int bits = 0;
    for (int i = 0; i < size; ++i) bits = 2 * bits + bit();
    return size == 0 || bits >> (size - 1) != 0 ? bits : bits + 1 - (1 << size);
  }

  int bit() {
    if (bits_left_ == 0) load_byte();
    const int next = byte_ >> --bits_left_ & 1;
    ++tail_.bits;
    tail_.all_ones &= next != 0;
    return next;
  }

  void load_byte() {
    constexpr const char* due = "more bits of the block";
    if (at_ >= file_.size() || (file_[at_] == 0xFF && code_at(at_) < 0)) fail_ended(due);
    byte_at_ = at_;
    byte_ = file_[at_++];
    bits_left_ = 8;
    ++out_.scan_bytes;
    if (byte_ != 0xFF) return;
    if (file_[at_] == 0 && reading_.stuffing != Reading::Stuffing::never) {
      ++at_;
    } else if (reading_.stuffing == Reading::Stuffing::always) {
      throw Break{Break::Kind::marker, byte_at_, due, marker_name(file_[at_])};
    } else if (!out_.unstuffed) {
      out_.unstuffed = {block_, byte_at_, 0, file_[at_]};
    }
  }

  // What follows the FFs at `at`, or -1.
  int code_at(std::size_t at) const {
    while (at < file_.size() && file_[at] == 0xFF) ++at;
    return at < file_.size() ? file_[at] : -1;
  }

  void read_marker(int due) {
    out_.broken_block = block_;
    const int code = code_at(at_);
    if (code < 0) fail_ended(marker_name(due));
    if (file_[at_] != 0xFF || code == 0)
      throw Break{Break::Kind::surplus, at_, marker_name(due), fmt::format("{:02X}", file_[at_])};
    const bool restart = code >> 3 == due >> 3 && due != model::marker::eoi;
    if (code != due && !restart)
      throw Break{Break::Kind::marker, at_, marker_name(due), marker_name(code)};
    while (file_[at_++] == 0xFF) continue;
    if (code != due && !out_.misnumbered) out_.misnumbered = {block_, at_ - 1, due, code};
    out_.restarts += restart;
    out_.broken_block.reset();
  }

  [[noreturn]] void fail_code(const char* expected, std::string actual) const {
    throw Break{Break::Kind::code, byte_at_, expected, std::move(actual)};
  }
  [[noreturn]] void fail_ended(std::string expected) const {
    throw Break{Break::Kind::ended, file_.size(), std::move(expected), "the end of the file"};
  }

  FileBytes file_;
  Reading reading_;
  Decoded out_;
  std::size_t at_ = 0;

  std::vector<Block> mcu_;  // the first
  Size mcu_size_;
  int columns_ = 0;
  int interval_blocks_ = 0;
  int first_block_ = 0;

  Block block_;
  Decoded::Tail tail_;
  std::size_t byte_at_ = 0;
  int byte_ = 0;
  int bits_left_ = 0;
};

}  // namespace

Decoded read_jpeg(FileBytes file, Size due, const FileHeader& earlier, const Reading& reading) {
  return ScanReader(file, reading).read(due, earlier);
}

}  // namespace pixlock::compare
